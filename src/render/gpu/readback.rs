//! Reads a canvas's buffers.

use bytemuck::Pod;
use glow::{HasContext, PixelPackData};

use super::canvas::Contents;
use super::fixed_state::FixedState;
use super::renderer::Renderer;
use crate::pipeline::{ColorBuffer, Rect};

/// `format` and `kind` must describe a `T`.
fn read<T: Pod>(
    renderer: &mut Renderer,
    contents: &Contents,
    side: usize,
    rect: Rect,
    [mask, format, kind]: [u32; 3],
) -> Vec<T> {
    renderer.set_fixed_state(FixedState::plain(contents.whole()));
    let side = contents.framebuffers.readable(&renderer.gl, side, contents.size, mask);
    renderer.bind_framebuffer(Some(side.framebuffer.id));
    let mut values = vec![T::zeroed(); rect.area()];
    let data = PixelPackData::Slice(Some(bytemuck::cast_slice_mut(&mut values)));
    // SAFETY: the context is current, rows are packed tightly, and there is a `T` for each pixel.
    unsafe { renderer.gl.read_pixels(rect.x, rect.y, rect.width, rect.height, format, kind, data) };
    values
}

pub fn color(
    renderer: &mut Renderer,
    contents: &Contents,
    buffer: ColorBuffer,
    rect: Rect,
) -> Vec<[u8; 4]> {
    read(
        renderer,
        contents,
        contents.side(buffer),
        rect,
        [glow::COLOR_BUFFER_BIT, glow::RGBA, glow::UNSIGNED_BYTE],
    )
}

pub fn depth(renderer: &mut Renderer, contents: &Contents, rect: Rect) -> Vec<f32> {
    read(renderer, contents, 0, rect, [glow::DEPTH_BUFFER_BIT, glow::DEPTH_COMPONENT, glow::FLOAT])
}

pub fn stencil(renderer: &mut Renderer, contents: &Contents, rect: Rect) -> Vec<u8> {
    read(
        renderer,
        contents,
        0,
        rect,
        [glow::STENCIL_BUFFER_BIT, glow::STENCIL_INDEX, glow::UNSIGNED_BYTE],
    )
}
