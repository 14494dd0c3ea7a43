//! The place where bitmaps and pixel rectangles are drawn.

use glam::Vec4;

use super::{Context, Error, RenderMode};
use crate::geometry::{RasterPosition, Shader, is_visible};
use crate::math::single::saturate;
use crate::pipeline::FogSource;
use crate::render::{DrawState, PixelRectangle};

impl Context {
    /// Transforms and lights a point, and makes it the raster position. If it is clipped, nothing
    /// is drawn at the raster position until a new one is set.
    pub fn raster_pos(&mut self, position: [f32; 4]) -> Result<(), Error> {
        listed!(self.raster_pos(position));
        let shader = Shader::new(&self.pipeline, self.modelview(), self.buffers.indexed, true);
        let shaded = shader.shade(&self.pipeline, &self.materials, position, &self.current);
        self.raster.valid = is_visible(&self.pipeline, &shaded);
        if !self.raster.valid {
            return Ok(());
        }
        let [colors, _] = shaded.colors;
        self.raster.window =
            self.pipeline.viewport.window(shaded.clip).extend(shaded.clip.w).into();
        self.raster.distance = match self.pipeline.fog.source {
            FogSource::Depth => shaded.eye.truncate().length(),
            FogSource::Coordinate => self.current.fog_coord,
        };
        self.raster.tex_coords = shaded.tex_coords.map(Vec4::into);
        if self.buffers.indexed {
            self.raster.index = colors.index().round();
        }
        (self.raster.color, self.raster.secondary_color) =
            (colors.primary.into(), colors.secondary.into());
        self.select_raster_position();
        Ok(())
    }

    /// Sets the raster position in window coordinates, with no transformation or lighting.
    pub fn window_pos(&mut self, position: [f32; 3]) -> Result<(), Error> {
        listed!(self.window_pos(position));
        let ([x, y, z], [near, far]) = (position, self.pipeline.viewport.depth_range);
        let current = &self.current;
        let indexed = crate::geometry::Colors::of_index(current.index).primary.into();
        self.raster = RasterPosition {
            valid: true,
            window: [x, y, near + saturate(z) * (far - near), 1.0],
            distance: if self.pipeline.fog.source == FogSource::Coordinate {
                current.fog_coord
            } else {
                0.0
            },
            color: if self.buffers.indexed {
                indexed
            } else {
                current.color.to_array().map(saturate)
            },
            secondary_color: current.secondary_color.map(saturate),
            index: if self.buffers.indexed { current.index } else { self.raster.index },
            tex_coords: current.tex_coords,
        };
        self.select_raster_position();
        Ok(())
    }

    fn select_raster_position(&mut self) {
        if self.render_mode == RenderMode::Select {
            self.selection.hit(self.raster.window[2]);
        }
    }

    /// Whether pixels at the raster position reach the framebuffer. In feedback mode, `token`
    /// and the position are reported in their place.
    pub(super) fn draws_at_raster_position(&mut self, token: u32) -> bool {
        if self.raster.valid && self.render_mode == RenderMode::Feedback {
            self.feedback.raster_position(token, &self.raster, self.buffers.indexed);
        }
        self.observed.tally.drew_pixels |= self.raster.valid;
        self.raster.valid && self.render_mode == RenderMode::Render
    }

    /// Draws pixels at the raster position. Ask [`Self::draws_at_raster_position`] first.
    pub(super) fn draw_rectangle(&mut self, rectangle: PixelRectangle) {
        self.submit();
        if let Some(device) = &mut self.device {
            let textures = self.textures.active(&self.pipeline);
            device.draw_pixels(
                rectangle,
                DrawState { pipeline: &self.pipeline, textures: &textures },
            );
        }
    }
}
