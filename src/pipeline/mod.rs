//! The state that a draw depends on, as plain data. `context` changes it; `geometry` and `render`
//! read it.

mod fragment;
mod framebuffer;
mod lighting;
mod raster;
mod texture;
mod texture_image;
mod texturing;

use std::rc::{Rc, Weak};

use glam::Mat4;

pub use fragment::*;
pub use framebuffer::*;
pub use lighting::*;
pub use raster::*;
pub use texture::*;
pub use texture_image::*;
pub use texturing::*;

pub const MAX_LIGHTS: usize = 8;
pub const MAX_CLIP_PLANES: usize = 6;
pub const MAX_TEXTURE_UNITS: usize = 4;

/// Everything that all vertices of one batch share. The modelview and the materials are not here:
/// they travel with the vertices.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pipeline {
    /// The top of the projection stack.
    pub projection: Mat4,
    pub viewport: Viewport,
    pub transform: Transform,
    pub lighting: Lighting,
    pub fog: Fog,
    pub points: Points,
    pub lines: Lines,
    pub polygons: Polygons,
    pub multisample: Multisample,
    pub units: [TextureUnit; MAX_TEXTURE_UNITS],
    pub scissor: Scissor,
    pub depth: Depth,
    pub stencil: Stencil,
    pub color: ColorOutput,
}

impl Pipeline {
    /// Whether a secondary colour is added after texturing.
    pub fn sums_colors(&self) -> bool {
        match self.lighting.enabled {
            true => self.lighting.color_control == ColorControl::SeparateSpecular,
            false => self.fog.color_sum,
        }
    }

    /// Whether anything reads the normals.
    pub fn uses_normals(&self) -> bool {
        let generates =
            |unit: &TextureUnit| unit.generators.iter().any(|generator| generator.enabled);
        self.lighting.enabled || self.units.iter().any(generates)
    }

    /// The width that lines are drawn at. An aliased one is a whole number of pixels.
    pub fn line_width(&self, multisampled: bool) -> f32 {
        let width = self.lines.width.min(MAX_WIDTH);
        if multisampled || self.lines.smooth { width } else { width.round().max(1.0) }
    }

    /// Whether samples, rather than smoothing, decide what a primitive covers.
    pub fn multisamples(&self, buffers: Buffers) -> bool {
        buffers.multisample && self.multisample.enabled
    }
}

/// Names a texture or a mesh to the device, which frees its copy once the owner is gone.
#[derive(Debug, Default)]
pub struct Identity(Rc<()>);

impl Identity {
    /// Unique for as long as the identity or one of its watchers lives.
    pub fn key(&self) -> usize {
        Rc::as_ptr(&self.0) as usize
    }

    pub fn watch(&self) -> Weak<()> {
        Rc::downgrade(&self.0)
    }
}
