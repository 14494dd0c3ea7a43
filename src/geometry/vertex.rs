//! What a vertex carries.

use glam::{Vec3A, Vec4};

use crate::pipeline::MAX_TEXTURE_UNITS;

/// The current values, which the next vertex takes: what `GL_CURRENT_BIT` saves, less the raster
/// position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attributes {
    /// This and the normal are stored whole, so that the next vertex can read them before they
    /// have reached the cache.
    pub color: Vec4,
    pub normal: Vec3A,
    pub tex_coords: [[f32; 4]; MAX_TEXTURE_UNITS],
    pub secondary_color: [f32; 3],
    pub fog_coord: f32,
    pub index: f32,
    pub edge_flag: bool,
}

impl Default for Attributes {
    fn default() -> Self {
        Self {
            color: Vec4::ONE,
            normal: Vec3A::Z,
            tex_coords: [[0.0, 0.0, 0.0, 1.0]; MAX_TEXTURE_UNITS],
            secondary_color: [0.0; 3],
            fog_coord: 0.0,
            index: 1.0,
            edge_flag: true,
        }
    }
}

/// The current raster position and what goes with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RasterPosition {
    pub valid: bool,
    /// Window x, y and z, and clip w.
    pub window: [f32; 4],
    pub distance: f32,
    pub color: [f32; 4],
    pub secondary_color: [f32; 3],
    pub index: f32,
    pub tex_coords: [[f32; 4]; MAX_TEXTURE_UNITS],
}

impl Default for RasterPosition {
    fn default() -> Self {
        let Attributes { color, secondary_color, index, tex_coords, .. } = Attributes::default();
        let (window, color) = ([0.0, 0.0, 0.0, 1.0], color.into());
        Self { valid: true, window, distance: 0.0, color, secondary_color, index, tex_coords }
    }
}

/// A new current value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Attribute {
    Color([f32; 4]),
    Normal([f32; 3]),
    TexCoord(u8, [f32; 4]),
    SecondaryColor([f32; 3]),
    FogCoord(f32),
    Index(f32),
    EdgeFlag(bool),
}

impl Attributes {
    #[inline(always)]
    pub fn set(&mut self, attribute: Attribute) {
        match attribute {
            Attribute::Color(color) => self.color = color.into(),
            Attribute::Normal(normal) => self.normal = normal.into(),
            Attribute::TexCoord(unit, coords) => self.tex_coords[usize::from(unit)] = coords,
            Attribute::SecondaryColor(color) => self.secondary_color = color,
            Attribute::FogCoord(distance) => self.fog_coord = distance,
            Attribute::Index(index) => self.index = index,
            Attribute::EdgeFlag(flag) => self.edge_flag = flag,
        }
    }

    #[inline]
    pub fn extras(&self) -> Extras {
        let [red, green, blue] = self.secondary_color;
        Extras {
            tex_coords: self.tex_coords,
            secondary: [red, green, blue, self.fog_coord],
            coverage: [0.0; 4],
        }
    }
}

/// What every vertex of a batch has, laid out as the shader reads it.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: [f32; 4],
    pub color: [f32; 4],
    pub normal: [f32; 3],
    /// Its entry in [`super::Batch::objects`].
    pub object: u32,
}

/// What a vertex of a batch has only where the batch's [`super::Format`] says so.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extras {
    pub tex_coords: [[f32; 4]; MAX_TEXTURE_UNITS],
    /// The secondary colour, then the fog coordinate.
    pub secondary: [f32; 4],
    /// See [`super::Coverage`].
    pub coverage: [f32; 4],
}
