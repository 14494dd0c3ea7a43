//! Draws pixel rectangles, each as a quad that reads a texture of its pixels.

use super::driver::DriverError;
use super::key::ImageKind;
use super::programs::IMAGE_UNIT;
use super::renderer::{Renderer, Target};
use super::textures::{Image, RED, RED_FLOAT, RGBA};
use crate::geometry::{Batch, Coverage, Format, Space};
use crate::pipeline::{BufferName, Comparison, Pipeline, Stencil, StencilOp};
use crate::render::{DrawState, PixelRectangle, Pixels};

pub fn draw(
    renderer: &mut Renderer,
    target: Target,
    rectangle: PixelRectangle,
    state: DrawState,
) -> Result<(), DriverError> {
    let mut quad = |state: DrawState, kind, bytes: &[u8]| {
        let layout = match kind {
            ImageKind::Bitmap => RED,
            ImageKind::Color => RGBA,
            ImageKind::Depth => RED_FLOAT,
        };
        let _image = Image::new(&renderer.gl, IMAGE_UNIT, layout, rectangle.size, Some(bytes))?;
        renderer.statistics.bytes_uploaded += bytes.len() as u64;
        let PixelRectangle { at, zoom, .. } = rectangle;
        let size = rectangle.size.map(|length| length as f32);
        let mut batch = Batch {
            format: Format::new(state.pipeline, Space::Window, Coverage::Bitmap),
            ..Batch::default()
        };
        batch.push_window_quad(
            at,
            [[at.window[0], at.window[1]], [size[0] * zoom[0], size[1] * zoom[1]]],
            [[0.0; 2], size],
        );
        renderer.draw(target, &batch, state, Some(kind))
    };
    let mut bare = Pipeline { scissor: state.pipeline.scissor, ..Pipeline::default() };
    let textures = &Default::default();
    match rectangle.pixels {
        Pixels::Color(colors) => quad(state, ImageKind::Color, colors.as_flattened()),
        Pixels::Depth(depths) => quad(state, ImageKind::Depth, bytemuck::cast_slice(depths)),
        Pixels::Accumulated(colors) => {
            (bare.color.mask, bare.color.draw_buffer) =
                (state.pipeline.color.mask, state.pipeline.color.draw_buffer);
            quad(DrawState { pipeline: &bare, textures }, ImageKind::Color, colors.as_flattened())
        }
        Pixels::BareDepth(depths) => {
            bare.color.draw_buffer = BufferName::None;
            (bare.depth.test, bare.depth.function) = (true, Comparison::Always);
            bare.depth.write = state.pipeline.depth.write;
            quad(
                DrawState { pipeline: &bare, textures },
                ImageKind::Depth,
                bytemuck::cast_slice(depths),
            )
        }
        // A shader cannot write stencil values, so they are zeroed and then set bit by bit.
        Pixels::Stencil(values) => {
            bare.color.draw_buffer = BufferName::None;
            let passes = (0..8)
                .map(|bit| 1u8 << bit)
                .filter(|bit| values.iter().any(|value| value & bit != 0));
            for bit in [0].into_iter().chain(passes) {
                let write_mask =
                    state.pipeline.stencil.write_mask & if bit == 0 { 0xFF } else { bit.into() };
                bare.stencil = Stencil {
                    test: true,
                    reference: bit.into(),
                    write_mask,
                    on_pass: StencilOp::Replace,
                    ..Stencil::default()
                };
                let covered: Vec<u8> =
                    values.iter().map(|value| if value & bit == bit { 255 } else { 0 }).collect();
                quad(DrawState { pipeline: &bare, textures }, ImageKind::Bitmap, &covered)?;
            }
            Ok(())
        }
    }
}
