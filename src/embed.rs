//! Fixed-function drawing inside a program that has a GL context of its own.

use std::borrow::Borrow;

/// The version of glow that [`Embedded::new`] takes.
pub use glow;

use crate::context::{Buffers, Context, Rect};
use crate::render::{Canvas, DriverError, Gpu};

/// A fixedgl context that draws through someone else's `glow::Context`.
///
/// It draws into framebuffers of its own, and [`show`](Self::show) or [`overlay`](Self::overlay)
/// copies the picture to the program's. Each method leaves the program's GL state as it found it,
/// but for the bindings of uniform buffers 0 to 3, and of textures and samplers on units 0 to 5
/// other than `GL_TEXTURE_2D`'s. `examples/own_context.rs` is a whole program.
pub struct Embedded {
    gpu: Gpu,
    canvas: Canvas,
    context: Context,
}

impl Embedded {
    /// Makes buffers of `size` pixels. `gl` may be an `Rc` or an `Arc` of the context.
    ///
    /// # Errors
    /// If the context is older than OpenGL 3.3 or OpenGL ES 3.0, or cannot draw at this size.
    ///
    /// # Safety
    /// `gl`'s context is current on this thread now, and whenever the result is used or dropped.
    pub unsafe fn new(
        gl: impl Borrow<glow::Context> + 'static,
        size: [u32; 2],
        buffers: Buffers,
    ) -> Result<Self, DriverError> {
        // SAFETY: the caller's promise.
        let gpu = unsafe { Gpu::new(gl) }?;
        let turn = gpu.take_turn();
        let canvas = Canvas::new(&gpu, size, Buffers { double: false, ..buffers })?;
        drop(turn);
        Ok(Self { context: Context::with_device(Box::new(canvas.clone())), gpu, canvas })
    }

    /// Replaces the buffers, unless they have this size. As in a window, the viewport stays.
    ///
    /// # Errors
    /// If the driver cannot draw at this size.
    pub fn resize(&mut self, size: [u32; 2]) -> Result<(), DriverError> {
        let _turn = self.gpu.take_turn();
        self.canvas.resize(size)
    }

    /// Runs `draw` with the C-style functions acting on this context.
    pub fn draw<R>(&mut self, draw: impl FnOnce() -> R) -> R {
        self.draw_with(|context| context.as_current(draw))
    }

    /// Lends `draw` the context, for its methods.
    pub fn draw_with<R>(&mut self, draw: impl FnOnce(&mut Context) -> R) -> R {
        let _turn = self.gpu.take_turn();
        let result = draw(&mut self.context);
        self.context.submit();
        result
    }

    /// Fills `rect` of a framebuffer, or of the window for `None`, with the picture.
    pub fn show(&self, framebuffer: Option<glow::Framebuffer>, rect: Rect) {
        let _turn = self.gpu.take_turn();
        self.gpu.copy(&self.canvas, framebuffer, rect, false);
    }

    /// As [`show`](Self::show), but what is there stays where the picture's alpha is 0. Ask for
    /// [`Buffers::alpha`], and clear to transparent black.
    pub fn overlay(&self, framebuffer: Option<glow::Framebuffer>, rect: Rect) {
        let _turn = self.gpu.take_turn();
        self.gpu.copy(&self.canvas, framebuffer, rect, true);
    }
}

impl std::fmt::Debug for Embedded {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Embedded").field(&self.context).finish()
    }
}
