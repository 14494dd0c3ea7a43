//! Copies front buffers: to the window's surface, and to the back buffer after a swap.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use glow::HasContext;

use super::canvas::Contents;
use super::driver::{Capabilities, Driver, DriverError, Owned};
use super::fixed_state::FixedState;
use super::framebuffers::Storage;
use super::key::Defines;
use super::programs::{IMAGE_UNIT, PALETTE_UNIT, link};
use super::renderer::Renderer;
use super::source;
use super::textures::{Image, RGBA};
use super::{Canvas, Gpu};
use crate::pipeline::{Blend, BlendFactor, Pipeline, Rect};

/// A canvas's place on a surface, in the surface's pixels from the lower left.
#[derive(Clone, Copy)]
pub struct Layer<'a> {
    pub canvas: &'a Canvas,
    /// The picture is scaled to fill this.
    pub rect: Rect,
    /// Only this much of it shows.
    pub clip: Rect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Copying {
    Exact,
    Opaque,
    /// Opaque, and enlarged by other than a whole number.
    Uneven,
    ThroughPalette,
    /// The 24 bits of a depth texture, as red, green and blue.
    Depth,
    /// White, whatever the texture holds.
    White,
}

impl Copying {
    fn shown(contents: &Contents) -> Self {
        if contents.buffers.indexed { Self::ThroughPalette } else { Self::Opaque }
    }

    pub fn defines(self, can: &Capabilities) -> Defines {
        let mut defines = Defines::default();
        defines.flag("OPAQUE", matches!(self, Self::Opaque | Self::Uneven));
        defines.flag("UNEVEN", self == Self::Uneven);
        defines.flag("PALETTE", self == Self::ThroughPalette);
        defines.flag("DEPTH", self == Self::Depth);
        defines.flag("WHITE", self == Self::White);
        defines.set("UPWARDS", if can.flip_y.is_some() { "-1.0" } else { "1.0" });
        defines
    }
}

pub struct Copier {
    programs: HashMap<Copying, Owned<glow::Program>>,
    no_vertices: Owned<glow::VertexArray>,
    /// The same for all windows of a context, which share one configuration.
    window_takes_copies: Option<bool>,
}

impl Copier {
    pub fn new(gl: &Rc<Driver>) -> Result<Self, DriverError> {
        Ok(Self {
            programs: HashMap::new(),
            no_vertices: Owned::new(gl)?,
            window_takes_copies: None,
        })
    }

    /// Fills the viewport with the texture at [`IMAGE_UNIT`].
    pub fn draw(&mut self, gl: &Rc<Driver>, copying: Copying) -> Result<(), DriverError> {
        let program = match self.programs.entry(copying) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                entry.insert(link(gl, &copying.defines(&gl.can), source::COPY)?)
            }
        };
        // SAFETY: the context is current, and the program reads no vertex array.
        unsafe {
            gl.use_program(Some(program.id));
            gl.bind_vertex_array(Some(self.no_vertices.id));
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
        }
        Ok(())
    }
}

/// Whether the bound window has one sample a pixel, and no alpha that would make it translucent.
fn takes_copies(gl: &Driver) -> bool {
    // SAFETY: the context is current, and each query gives one value.
    unsafe {
        let side = if gl.get_parameter_bool(glow::DOUBLEBUFFER) {
            glow::BACK_LEFT
        } else {
            glow::FRONT_LEFT
        };
        let alpha = glow::FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE;
        gl.get_framebuffer_attachment_parameter_i32(glow::FRAMEBUFFER, side, alpha) == 0
            && gl.get_parameter_i32(glow::SAMPLE_BUFFERS) == 0
    }
}

impl Renderer {
    /// Copies a front buffer to the window as it is, unless it needs more than that.
    fn blit_front(&mut self, contents: &Contents, to: Rect) -> bool {
        let (buffers, Rect { width, height, .. }) = (contents.buffers, contents.whole());
        let is_plain = !buffers.indexed && !buffers.multisample && self.gl.can.bgra;
        if !is_plain || (to.width, to.height) != (width, height) {
            return false;
        }
        if self.seen.admit("blit").is_err() {
            return false;
        }
        self.bind_framebuffer(None);
        if !*self.copier.window_takes_copies.get_or_insert_with(|| takes_copies(&self.gl)) {
            return false;
        }
        self.set_fixed_state(FixedState::plain(to));
        let (front, gl) = (contents.framebuffers.sides[0].framebuffer.id, &self.gl);
        let (right, top) = (to.x.saturating_add(width), to.y.saturating_add(height));
        // SAFETY: the context is current, and no pointer is passed.
        unsafe {
            gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(front));
            let colors = glow::COLOR_BUFFER_BIT;
            gl.blit_framebuffer(0, 0, width, height, to.x, to.y, right, top, colors, glow::NEAREST);
        }
        true
    }

    /// Fills the viewport of `state` on `destination` with a canvas's front buffer.
    pub(super) fn copy_front(
        &mut self,
        contents: &Contents,
        destination: Option<glow::Framebuffer>,
        state: FixedState,
        copying: Copying,
    ) -> Result<(), DriverError> {
        self.seen.admit((copying, state.blend.is_some(), destination.is_some()))?;
        let gl = Rc::clone(&self.gl);
        self.set_fixed_state(FixedState { scissor: None, ..state });
        if let Storage::Single(image) =
            &contents.framebuffers.readable(&gl, 0, contents.size, glow::COLOR_BUFFER_BIT).color
        {
            image.bind(&gl, IMAGE_UNIT);
        }
        let _palette = (copying == Copying::ThroughPalette)
            .then(|| {
                Image::new(&gl, PALETTE_UNIT, RGBA, [256, 1], Some(contents.palette.as_flattened()))
            })
            .transpose()?;
        self.bind_framebuffer(destination);
        self.set_fixed_state(state);
        self.programs.forget_use();
        self.copier.draw(&gl, copying)
    }
}

impl Gpu {
    /// Has every pixel that is shown written with an alpha of one, even if the window has no alpha.
    pub fn always_write_alpha(&self) {
        self.0.borrow_mut().copier.window_takes_copies = Some(false);
    }

    /// Draws front buffers on the current surface, later layers over earlier ones.
    pub fn present(&self, size: [u32; 2], layers: &[Layer]) {
        self.draw_layers(None, size, layers);
    }

    pub(super) fn draw_layers(
        &self,
        to: Option<glow::Framebuffer>,
        size: [u32; 2],
        layers: &[Layer],
    ) {
        let (renderer, whole) = (&mut *self.0.borrow_mut(), Rect::of_size(size));
        let covers_all = |layer: &Layer| {
            layer.rect.intersection(layer.clip).and_then(|shown| shown.intersection(whole))
                == Some(whole)
        };
        if !layers.iter().any(covers_all) {
            renderer.bind_framebuffer(to);
            renderer.set_fixed_state(FixedState::plain(whole));
            // SAFETY: the context is current, and no pointer is passed.
            unsafe {
                renderer.gl.clear_color(0.0, 0.0, 0.0, 1.0);
                renderer.gl.clear(glow::COLOR_BUFFER_BIT);
            }
        }
        for layer in layers {
            let Some(shown) = layer.clip.intersection(layer.rect) else { continue };
            let contents = &*layer.canvas.contents.borrow();
            if to.is_none() && shown == layer.rect && renderer.blit_front(contents, shown) {
                continue;
            }
            let state = FixedState {
                scissor: (shown != layer.rect).then_some(shown),
                ..FixedState::plain(layer.rect)
            };
            let (from, rect) = (contents.whole(), layer.rect);
            let is_even = rect.width % from.width == 0 && rect.height % from.height == 0;
            let copying = match Copying::shown(contents) {
                Copying::Opaque if !is_even => Copying::Uneven,
                copying => copying,
            };
            let result = renderer.copy_front(contents, to, state, copying);
            renderer.record(result);
        }
    }

    /// Draws a canvas on a part of any framebuffer. A `blended` picture is taken as premultiplied.
    pub fn copy(&self, canvas: &Canvas, to: Option<glow::Framebuffer>, rect: Rect, blended: bool) {
        let contents = &*canvas.contents.borrow();
        let over = [BlendFactor::One, BlendFactor::OneMinusSourceAlpha];
        let blend =
            blended.then(|| Blend { rgb: over, alpha: over, ..Pipeline::default().color.blend });
        let is_exact = blended && contents.buffers.alpha && !contents.buffers.indexed;
        let copying = if is_exact { Copying::Exact } else { Copying::shown(contents) };
        let state = FixedState { blend, ..FixedState::plain(rect) };
        let renderer = &mut *self.0.borrow_mut();
        let result = renderer.copy_front(contents, to, state, copying);
        renderer.record(result);
    }
}
