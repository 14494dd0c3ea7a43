//! Clipping, the viewport, and how points, lines and polygons become fragments.

use std::ops::Range;

use glam::{Vec3, Vec4};

use super::{MAX_CLIP_PLANES, Rect};

/// The largest point size and line width; larger ones are drawn at this size.
pub const MAX_WIDTH: f32 = 255.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub rect: Rect,
    /// Near, then far.
    pub depth_range: [f32; 2],
}

impl Viewport {
    /// What scales normalised device coordinates into window coordinates.
    pub fn scale(&self) -> Vec3 {
        let [near, far] = self.depth_range;
        Vec3::new(self.rect.width as f32, self.rect.height as f32, far - near) / 2.0
    }

    /// Where the origin of normalised device coordinates lies in the window.
    pub fn center(&self) -> Vec3 {
        Vec3::new(self.rect.x as f32, self.rect.y as f32, self.depth_range[0]) + self.scale()
    }

    pub fn window(&self, clip: Vec4) -> Vec3 {
        clip.truncate() * clip.w.recip() * self.scale() + self.center()
    }
}

impl Default for Viewport {
    fn default() -> Self {
        Self { rect: Rect::default(), depth_range: [0.0, 1.0] }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ClipPlane {
    pub enabled: bool,
    /// In eye space.
    pub equation: [f32; 4],
}

/// What `GL_TRANSFORM_BIT` saves, less the matrix mode.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Transform {
    pub clip_planes: [ClipPlane; MAX_CLIP_PLANES],
    pub normalize: bool,
    pub rescale_normal: bool,
}

impl Transform {
    pub fn enabled_planes(&self) -> impl Iterator<Item = &ClipPlane> {
        self.clip_planes.iter().filter(|plane| plane.enabled)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Points {
    pub size: f32,
    pub smooth: bool,
    pub min_size: f32,
    pub max_size: f32,
    pub fade_threshold: f32,
    /// Constant, linear, quadratic.
    pub attenuation: [f32; 3],
}

impl Points {
    pub fn clamp(&self, size: f32) -> f32 {
        size.max(self.min_size).min(self.max_size).min(MAX_WIDTH)
    }

    pub fn is_attenuated(&self) -> bool {
        self.attenuation != [1.0, 0.0, 0.0]
    }
}

impl Default for Points {
    fn default() -> Self {
        Self {
            size: 1.0,
            smooth: false,
            min_size: 0.0,
            max_size: MAX_WIDTH,
            fade_threshold: 1.0,
            attenuation: [1.0, 0.0, 0.0],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lines {
    pub width: f32,
    pub smooth: bool,
    pub stipple: bool,
    pub stipple_pattern: u16,
    /// From 1 to 256.
    pub stipple_factor: u16,
}

impl Default for Lines {
    fn default() -> Self {
        Self {
            width: 1.0,
            smooth: false,
            stipple: false,
            stipple_pattern: u16::MAX,
            stipple_factor: 1,
        }
    }
}

gl_enum! {
    /// A side of a polygon, or both.
    pub enum Face: "GL_FRONT, GL_BACK or GL_FRONT_AND_BACK" {
        Front = FRONT,
        Back = BACK,
        FrontAndBack = FRONT_AND_BACK,
    }
}

impl Face {
    /// Indices into an array that holds the front, then the back.
    pub(crate) fn sides(self) -> Range<usize> {
        match self {
            Self::Front => 0..1,
            Self::Back => 1..2,
            Self::FrontAndBack => 0..2,
        }
    }
}

gl_enum! {
    /// The order of a front face's vertices on the screen.
    pub enum Winding: "GL_CW or GL_CCW" { Clockwise = CW, CounterClockwise = CCW }
}

gl_enum! {
    /// Whether a polygon is drawn as its corners, its outline or its inside.
    pub enum PolygonMode: "GL_POINT, GL_LINE or GL_FILL" { Point = POINT, Line = LINE, Fill = FILL }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Polygons {
    pub cull: bool,
    pub cull_face: Face,
    pub front_face: Winding,
    /// Front, then back.
    pub modes: [PolygonMode; 2],
    pub smooth: bool,
    pub offset_factor: f32,
    pub offset_units: f32,
    pub offset_point: bool,
    pub offset_line: bool,
    pub offset_fill: bool,
    pub stipple: bool,
    /// Rows from the bottom up; bit 31 is the leftmost pixel.
    pub stipple_pattern: [u32; 32],
}

impl Default for Polygons {
    fn default() -> Self {
        Self {
            cull: false,
            cull_face: Face::Back,
            front_face: Winding::CounterClockwise,
            modes: [PolygonMode::Fill; 2],
            smooth: false,
            offset_factor: 0.0,
            offset_units: 0.0,
            offset_point: false,
            offset_line: false,
            offset_fill: false,
            stipple: false,
            stipple_pattern: [u32::MAX; 32],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Multisample {
    pub enabled: bool,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    pub coverage: bool,
    pub coverage_value: f32,
    pub coverage_invert: bool,
}

impl Default for Multisample {
    fn default() -> Self {
        Self {
            enabled: true,
            alpha_to_coverage: false,
            alpha_to_one: false,
            coverage: false,
            coverage_value: 1.0,
            coverage_invert: false,
        }
    }
}
