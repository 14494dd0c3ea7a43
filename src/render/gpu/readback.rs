//! Reads a canvas's buffers.

use std::rc::Rc;

use bytemuck::Pod;
use glow::{HasContext, PixelPackData};

use super::canvas::Contents;
use super::driver::DriverError;
use super::fixed_state::FixedState;
use super::framebuffers::{Storage, assemble};
use super::present::Copying;
use super::programs::IMAGE_UNIT;
use super::renderer::Renderer;
use super::textures::RGBA;
use crate::pipeline::{Blend, BlendEquation, BlendFactor, ColorBuffer, Comparison, Rect, Stencil};

const BYTES: [u32; 2] = [glow::RGBA, glow::UNSIGNED_BYTE];

/// Binds a single-sampled framebuffer that holds what `mask` names of a side.
fn bind_readable(renderer: &mut Renderer, contents: &Contents, side: usize, mask: u32) {
    renderer.set_fixed_state(FixedState::plain(contents.whole()));
    let side = contents.framebuffers.readable(&renderer.gl, side, contents.size, mask);
    renderer.bind_framebuffer(Some(side.framebuffer.id));
}

/// Reads the bound framebuffer. `format` and `kind` must describe a `T`.
fn read<T: Pod>(renderer: &Renderer, rect: Rect, [format, kind]: [u32; 2]) -> Vec<T> {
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
    bind_readable(renderer, contents, contents.side(buffer), glow::COLOR_BUFFER_BIT);
    let mut pixels: Vec<[u8; 4]> = read(renderer, rect, BYTES);
    if !contents.buffers.alpha {
        pixels.iter_mut().for_each(|pixel| pixel[3] = 255);
    }
    pixels
}

/// As it is stored: without an alpha buffer, the fourth byte means nothing.
#[cfg(feature = "window")]
pub fn front(renderer: &mut Renderer, contents: &Contents) -> Vec<[u8; 4]> {
    bind_readable(renderer, contents, contents.side(ColorBuffer::Front), glow::COLOR_BUFFER_BIT);
    read(renderer, contents.whole(), BYTES)
}

pub fn depth(renderer: &mut Renderer, contents: &Contents, rect: Rect) -> Vec<f32> {
    bind_readable(renderer, contents, 0, glow::DEPTH_BUFFER_BIT);
    if renderer.gl.can.read_depth_stencil {
        return read(renderer, rect, [glow::DEPTH_COMPONENT, glow::FLOAT]);
    }
    let colors = as_colors(renderer, contents, rect, None, |renderer, _| {
        if let Some(Storage::Single(image)) = single_depth_stencil(contents) {
            image.bind(&renderer.gl, IMAGE_UNIT);
        }
        renderer.seen.admit(Copying::Depth)?;
        renderer.copier.draw(&renderer.gl, Copying::Depth)
    });
    colors.into_iter().map(|bytes| u32::from_le_bytes(bytes) as f32 / 16_777_215.0).collect()
}

pub fn stencil(renderer: &mut Renderer, contents: &Contents, rect: Rect) -> Vec<u8> {
    bind_readable(renderer, contents, 0, glow::STENCIL_BUFFER_BIT);
    if renderer.gl.can.read_depth_stencil {
        return read(renderer, rect, [glow::STENCIL_INDEX, glow::UNSIGNED_BYTE]);
    }
    // No shader can read stencil values, so each bit that passes the test adds its worth.
    let colors =
        as_colors(renderer, contents, rect, single_depth_stencil(contents), |renderer, state| {
            (0..8).map(|place| 1_u8 << place).try_for_each(|bit| {
                let factors = [BlendFactor::ConstantColor, BlendFactor::One];
                let color = [f32::from(bit) / 255.0; 4];
                renderer.set_fixed_state(FixedState {
                    stencil: Stencil {
                        test: true,
                        function: Comparison::NotEqual,
                        value_mask: bit.into(),
                        ..Stencil::default()
                    },
                    blend: Some(Blend {
                        enabled: true,
                        rgb: factors,
                        alpha: factors,
                        equation: BlendEquation::Add,
                        color,
                    }),
                    ..state
                });
                renderer.seen.admit(Copying::White)?;
                renderer.copier.draw(&renderer.gl, Copying::White)
            })
        });
    colors.into_iter().map(|[value, ..]| value).collect()
}

fn single_depth_stencil(contents: &Contents) -> Option<&Storage> {
    let framebuffers = &contents.framebuffers;
    framebuffers.resolved.as_deref().unwrap_or(framebuffers).depth_stencil.as_ref()
}

/// What `draw` leaves in a rectangle of a new, black colour buffer.
fn as_colors(
    renderer: &mut Renderer,
    contents: &Contents,
    rect: Rect,
    depth_stencil: Option<&Storage>,
    draw: impl FnOnce(&mut Renderer, FixedState) -> Result<(), DriverError>,
) -> Vec<[u8; 4]> {
    let (gl, mut colors) = (Rc::clone(&renderer.gl), vec![[0; 4]; rect.area()]);
    let result = Storage::new(&gl, RGBA, contents.size, 0).and_then(|storage| {
        let _framebuffer = assemble(&gl, &[&storage], depth_stencil, contents.size)?;
        let state = FixedState { scissor: Some(rect), ..FixedState::plain(contents.whole()) };
        renderer.set_fixed_state(state);
        renderer.programs.forget_use();
        // SAFETY: the context is current, and the colour has the four values that are read.
        unsafe { gl.clear_buffer_f32_slice(glow::COLOR, 0, &[0.0; 4]) };
        draw(renderer, state)?;
        colors = read(renderer, rect, BYTES);
        Ok(())
    });
    renderer.record(result);
    colors
}
