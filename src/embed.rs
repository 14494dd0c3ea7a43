//! Fixed-function drawing inside a program that has a GL context of its own.

use std::borrow::Borrow;
use std::cell::Cell;

/// The version of glow that [`Embedded::new`] takes.
pub use glow;

use crate::context::{Buffers, Context, Rect};
use crate::host::Offscreen;
use crate::messages::warn;
use crate::render::{Canvas, DriverError, Gpu, Turn};

/// A fixedgl context that draws through someone else's `glow::Context`.
///
/// It draws into framebuffers of its own, and [`show`](Self::show) or [`overlay`](Self::overlay)
/// copies the picture to the program's. `examples/own_context.rs` is a whole program.
///
/// # The program's state
///
/// Each method sets what it needs, and leaves the program's GL state as it found it. So the picture
/// does not depend on the program's bindings, tests, masks, blending, logical operation, pixel store,
/// clip distances, depth clamp, sample mask, rasteriser discard, primitive restart, polygon mode or
/// provoking vertex. `GL_FRAMEBUFFER_SRGB` is off meanwhile, so colours reach an sRGB framebuffer as
/// they are, except on an ES driver that lacks that switch.
///
/// A few things are out of glow's reach:
///
/// - Call no method during transform feedback, a query or conditional rendering.
/// - `glClipControl`, and a compatibility profile's `glPixelTransfer`, must be at their defaults.
/// - Blending, colour masks, viewports and scissors that were set for single draw buffers or
///   viewports all come back as those of index 0.
/// - With `GL_FIRST_VERTEX_CONVENTION`, flat shading is done on the CPU, which is slower.
pub struct Embedded {
    gpu: Gpu,
    canvas: Canvas,
    context: Context,
    failure: Cell<Option<DriverError>>,
    /// Last, so that the fields above are dropped during it.
    last_turn: Option<Turn>,
}

impl Embedded {
    /// Makes buffers of `size` pixels. `gl` may be an `Rc` or an `Arc` of the context.
    ///
    /// # Errors
    /// If the context is older than OpenGL 3.3 or OpenGL ES 3.0, or cannot draw at this size.
    ///
    /// # Safety
    /// `gl`'s context is current on this thread now, and whenever the result is used or dropped.
    /// GLUT and `testing::render` make a context of their own current, so neither may be called
    /// inside [`draw`](Self::draw).
    pub unsafe fn new(
        gl: impl Borrow<glow::Context> + 'static,
        size: [u32; 2],
        buffers: Buffers,
    ) -> Result<Self, DriverError> {
        // SAFETY: the caller's promise.
        let gpu = unsafe { Gpu::foreign(gl) }?;
        let turn = gpu.take_turn();
        let Offscreen { canvas, context } =
            Offscreen::new(&gpu, size, Buffers { double: false, ..buffers })?;
        drop(turn);
        Ok(Self { gpu, canvas, context, failure: Cell::new(None), last_turn: None })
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

    /// Lends `draw` the context, for its methods. Anywhere else, that context draws nothing.
    pub fn draw_with<R>(&mut self, draw: impl FnOnce(&mut Context) -> R) -> R {
        let _turn = self.gpu.take_turn();
        self.context.refresh_limits();
        let result = draw(&mut self.context);
        self.context.submit();
        self.note_failure();
        result
    }

    /// Fills `rect` of a framebuffer, or of the window for `None`, with the picture.
    pub fn show(&self, framebuffer: Option<glow::Framebuffer>, rect: Rect) {
        let _turn = self.gpu.take_turn();
        self.gpu.copy(&self.canvas, framebuffer, rect, false);
        self.note_failure();
    }

    /// As [`show`](Self::show), but what is there stays where the picture's alpha is 0. Ask for
    /// [`Buffers::alpha`], and clear to transparent black.
    pub fn overlay(&self, framebuffer: Option<glow::Framebuffer>, rect: Rect) {
        let _turn = self.gpu.take_turn();
        self.gpu.copy(&self.canvas, framebuffer, rect, true);
        self.note_failure();
    }

    /// Why something was left undrawn since the last call, such as a shader that the driver
    /// refused. Each cause is also told once on standard error.
    pub fn take_failure(&self) -> Option<DriverError> {
        self.failure.take()
    }

    fn note_failure(&self) {
        if let Some(error) = self.gpu.take_failure() {
            warn(error.to_string());
            self.failure.set(self.failure.take().or(Some(error)));
        }
    }
}

impl Drop for Embedded {
    fn drop(&mut self) {
        self.last_turn = Some(self.gpu.take_turn());
    }
}

impl std::fmt::Debug for Embedded {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("Embedded").field(&self.context).finish()
    }
}
