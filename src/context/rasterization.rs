//! How points, lines and polygons become fragments.

use super::{Context, Error, require};
use crate::pipeline::{Face, PolygonMode, ShadeModel, Winding};

/// A setting of `glPointParameter`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PointParameter {
    /// No point is drawn smaller than this.
    MinSize(f32),
    /// No point is drawn larger than this.
    MaxSize(f32),
    /// Under multisampling, a point below this size fades instead of shrinking.
    FadeThreshold(f32),
    /// At distance d from the eye, the size is divided by the root of a + b d + c d².
    DistanceAttenuation([f32; 3]),
}

impl Context {
    /// Sets the diameter of points, in pixels.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if it is zero or less.
    pub fn point_size(&mut self, size: f32) -> Result<(), Error> {
        listed!(self.point_size(size));
        require(size > 0.0, "the size must be positive")?;
        self.set(|p| &mut p.points.size, size);
        Ok(())
    }

    /// Sets how the size of points depends on their distance.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if a size is negative.
    pub fn point_parameter(&mut self, parameter: PointParameter) -> Result<(), Error> {
        use PointParameter::*;
        listed!(self.point_parameter(parameter));
        if let MinSize(size) | MaxSize(size) | FadeThreshold(size) = parameter {
            require(size >= 0.0, "the size must not be negative")?;
        }
        match parameter {
            MinSize(size) => self.set(|p| &mut p.points.min_size, size),
            MaxSize(size) => self.set(|p| &mut p.points.max_size, size),
            FadeThreshold(size) => self.set(|p| &mut p.points.fade_threshold, size),
            DistanceAttenuation(terms) => self.set(|p| &mut p.points.attenuation, terms),
        }
        Ok(())
    }

    /// Sets the width of lines, in pixels.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if it is zero or less.
    pub fn line_width(&mut self, width: f32) -> Result<(), Error> {
        listed!(self.line_width(width));
        require(width > 0.0, "the width must be positive")?;
        self.set(|p| &mut p.lines.width, width);
        Ok(())
    }

    /// Sets the dashes of stippled lines. Each bit of `pattern`, the lowest first, stands for
    /// `factor` pixels; the factor is clamped to 1..=256.
    pub fn line_stipple(&mut self, factor: i32, pattern: u16) -> Result<(), Error> {
        listed!(self.line_stipple(factor, pattern));
        self.set(|p| &mut p.lines.stipple_factor, factor.clamp(1, 256) as u16);
        self.set(|p| &mut p.lines.stipple_pattern, pattern);
        Ok(())
    }

    /// Chooses the polygons that culling discards.
    pub fn cull_face(&mut self, face: Face) -> Result<(), Error> {
        listed!(self.cull_face(face));
        self.set(|p| &mut p.polygons.cull_face, face);
        Ok(())
    }

    /// Sets the order in which a polygon's vertices appear when it faces the eye.
    pub fn front_face(&mut self, winding: Winding) -> Result<(), Error> {
        listed!(self.front_face(winding));
        self.set(|p| &mut p.polygons.front_face, winding);
        Ok(())
    }

    /// Sets whether polygons that show this face are filled, outlined or drawn as their corners.
    pub fn polygon_mode(&mut self, face: Face, mode: PolygonMode) -> Result<(), Error> {
        listed!(self.polygon_mode(face, mode));
        for side in face.sides() {
            self.set(|p| &mut p.polygons.modes[side], mode);
        }
        Ok(())
    }

    /// Draws with both faces in one mode, and puts the program's modes back.
    pub(crate) fn with_polygon_mode<T>(
        &mut self,
        mode: PolygonMode,
        draw: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = self.pipeline.polygons.modes;
        self.set(|p| &mut p.polygons.modes, [mode; 2]);
        let result = draw(self);
        self.set(|p| &mut p.polygons.modes, before);
        result
    }

    /// Sets what polygon offset adds to a depth: `factor` times the polygon's slope, and `units`
    /// times the smallest difference that the depth buffer can tell.
    pub fn polygon_offset(&mut self, factor: f32, units: f32) -> Result<(), Error> {
        listed!(self.polygon_offset(factor, units));
        self.set(|p| &mut p.polygons.offset_factor, factor);
        self.set(|p| &mut p.polygons.offset_units, units);
        Ok(())
    }

    /// Sets whether a primitive takes one vertex's colour or blends them all.
    pub fn shade_model(&mut self, model: ShadeModel) -> Result<(), Error> {
        listed!(self.shade_model(model));
        self.set(|p| &mut p.lighting.shade_model, model);
        Ok(())
    }
}
