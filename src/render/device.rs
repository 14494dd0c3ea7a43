//! What a context needs from whatever draws for it.

use crate::geometry::{Batch, RasterPosition};
use crate::pipeline::{ActiveTextures, Buffers, ColorBuffer, Pipeline, Rect};

/// What the driver underneath can do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub texture_size: u32,
    pub texture_3d_size: u32,
    pub cube_map_size: u32,
    pub viewport_size: u32,
    /// 1 if there is no anisotropic filter.
    pub anisotropy: f32,
    /// Wider lines and points are drawn as triangles.
    pub line_width: f32,
    pub point_size: f32,
    /// The provoking vertex is the last one. Otherwise the CPU shades flat primitives.
    pub flat_shading: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            texture_size: 8192,
            texture_3d_size: 512,
            cube_map_size: 4096,
            viewport_size: 16384,
            anisotropy: 1.0,
            line_width: 1.0,
            point_size: 1.0,
            flat_shading: true,
        }
    }
}

/// The state that a draw or a pixel rectangle goes through.
#[derive(Clone, Copy)]
pub struct DrawState<'a> {
    pub pipeline: &'a Pipeline,
    pub textures: &'a ActiveTextures<'a>,
}

/// The buffers to clear, each with its value.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clear {
    pub color: Option<[f32; 4]>,
    pub depth: Option<f32>,
    pub stencil: Option<u8>,
}

/// The values of a pixel rectangle, in rows from the bottom up.
#[derive(Clone, Copy, Debug)]
pub enum Pixels<'a> {
    /// Fragments of these colours, at the raster position's depth.
    Color(&'a [[u8; 4]]),
    /// Fragments of the raster colour, at these depths.
    Depth(&'a [f32]),
    /// Written to the depth buffer, under the scissor and the depth mask alone.
    BareDepth(&'a [f32]),
    /// Written to the stencil buffer, under the scissor and the stencil mask alone.
    Stencil(&'a [u8]),
    /// Written to the draw buffers, under the scissor and the colour mask alone.
    Accumulated(&'a [[u8; 4]]),
}

impl Pixels<'_> {
    /// Whether they go through the tests that fragments go through.
    pub fn are_fragments(&self) -> bool {
        matches!(self, Self::Color(_) | Self::Depth(_))
    }
}

/// The work that has been handed to the driver so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Draw calls, not counting those that show a finished picture.
    pub draw_calls: u64,
    /// Bytes of vertices, indices, uniforms and texels.
    pub bytes_uploaded: u64,
}

/// A rectangle of pixels on its way to the framebuffer.
#[derive(Clone, Copy, Debug)]
pub struct PixelRectangle<'a> {
    pub pixels: Pixels<'a>,
    /// At most [`Limits::texture_size`] each way.
    pub size: [u32; 2],
    pub zoom: [f32; 2],
    /// Gives the lower left corner, and the attributes that the pixels lack.
    pub at: &'a RasterPosition,
}

/// A set of framebuffers, and the means to draw into them. Rectangles that are read lie inside
/// [`Device::size`], and come back in rows from the bottom up.
pub trait Device {
    fn limits(&self) -> Limits;
    fn buffers(&self) -> Buffers;
    /// The samples of each pixel; 0 without [`Buffers::multisample`].
    fn samples(&self) -> u32;
    fn size(&self) -> [u32; 2];
    /// The name of the driver underneath.
    fn driver(&self) -> String;
    fn statistics(&self) -> Statistics;
    /// Whether a texture or a mesh was left out for want of memory, since this was last asked.
    fn take_out_of_memory(&mut self) -> bool;

    fn draw(&mut self, batch: &Batch, state: DrawState);
    fn draw_pixels(&mut self, rectangle: PixelRectangle, state: DrawState);
    fn clear(&mut self, clear: Clear, pipeline: &Pipeline);

    fn read_color(&mut self, buffer: ColorBuffer, rect: Rect) -> Vec<[u8; 4]>;
    fn read_depth(&mut self, rect: Rect) -> Vec<f32>;
    fn read_stencil(&mut self, rect: Rect) -> Vec<u8>;

    /// Starts to count the samples that pass the depth test.
    fn begin_count(&mut self);
    /// Waits for the count.
    fn end_count(&mut self) -> u32;

    fn flush(&mut self);
    fn finish(&mut self);
    /// Makes the back buffer's picture the front one. The back buffer keeps it too.
    fn swap(&mut self);
}
