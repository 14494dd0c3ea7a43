//! What a vertex carries.

use crate::pipeline::MAX_TEXTURE_UNITS;

/// The current values, which the next vertex takes: what `GL_CURRENT_BIT` saves, less the raster
/// position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attributes {
    pub color: [f32; 4],
    pub normal: [f32; 3],
    pub tex_coords: [[f32; 4]; MAX_TEXTURE_UNITS],
    pub secondary_color: [f32; 3],
    pub fog_coord: f32,
    pub index: f32,
    pub edge_flag: bool,
}

impl Default for Attributes {
    fn default() -> Self {
        Self {
            color: [1.0; 4],
            normal: [0.0, 0.0, 1.0],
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
        let window = [0.0, 0.0, 0.0, 1.0];
        Self { valid: true, window, distance: 0.0, color, secondary_color, index, tex_coords }
    }
}
