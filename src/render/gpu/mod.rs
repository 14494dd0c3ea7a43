//! The device that draws through a core 3.3 or ES 3.0 driver.
//!
//! Every driver call here needs the driver's context to be alive and current. Safe code can carry a
//! canvas anywhere on its thread, so neither is left to the caller:
//!
//! - A context of ours is owned by every object made in it, and a thread has one such at a time.
//! - A program's own context is called only during a [`Turn`].

mod buffers;
mod canvas;
mod driver;
mod fixed_state;
mod framebuffers;
mod key;
mod logic;
mod meshes;
mod pacer;
mod present;
mod programs;
mod readback;
mod rectangles;
mod renderer;
mod saved_state;
mod shared_picture;
mod shutdown;
mod source;
mod texture_key;
mod textures;
mod uniforms;

use std::borrow::Borrow;
use std::cell::RefCell;
use std::rc::{Rc, Weak};

pub use canvas::Canvas;
#[cfg(feature = "window")]
pub use canvas::CanvasEvent;
use driver::Driver;
#[cfg(feature = "window")]
pub use driver::is_wanted;
pub use driver::{Binding, DriverError};
#[cfg(feature = "window")]
pub use present::Layer;
use renderer::Renderer;
use saved_state::SavedState;
#[cfg(feature = "window")]
pub use shutdown::note_exit;

/// What all canvases on one driver context share: programs, buffers and textures.
#[derive(Clone)]
pub struct Gpu(Rc<RefCell<Renderer>>);

/// Finds a [`Gpu`] for as long as it or one of its canvases lives.
pub struct WeakGpu(Weak<RefCell<Renderer>>);

impl WeakGpu {
    pub const NONE: Self = Self(Weak::new());

    pub fn upgrade(&self) -> Option<Gpu> {
        self.0.upgrade().map(Gpu)
    }
}

impl Gpu {
    /// Draws through a context of our own, which it makes current and keeps alive.
    ///
    /// # Safety
    /// The thread makes no other `Gpu` of this kind while this one or one of its canvases lives.
    pub unsafe fn own(binding: Rc<dyn Binding>) -> Result<Self, DriverError> {
        binding.make_current()?;
        // SAFETY: the context is current, and the functions are its own.
        let driver = unsafe {
            let gl = glow::Context::from_loader_function_cstr(|name| binding.function(name));
            Driver::new(Box::new(gl), Some(binding))
        };
        Self::with_driver(Rc::new(driver?))
    }

    /// Draws through someone else's glow context, without the few functions that glow lacks.
    ///
    /// # Safety
    /// That context is current on this thread now, and throughout each [`Turn`].
    pub unsafe fn foreign(gl: impl Borrow<glow::Context> + 'static) -> Result<Self, DriverError> {
        // SAFETY: the caller's promise.
        let driver = Rc::new(unsafe { Driver::new(Box::new(gl), None) }?);
        let _turn = Turn::begin(&driver);
        Self::with_driver(driver)
    }

    fn with_driver(driver: Rc<Driver>) -> Result<Self, DriverError> {
        Ok(Self(Rc::new(RefCell::new(Renderer::new(driver)?))))
    }

    pub fn downgrade(&self) -> WeakGpu {
        WeakGpu(Rc::downgrade(&self.0))
    }

    /// Makes a context of our own current again.
    pub fn make_current(&self) -> Result<(), DriverError> {
        RefCell::borrow(&self.0).gl.make_current()
    }

    /// Why something was left undrawn since the last call, such as a shader that the driver
    /// refused. GL has no error for that, so whoever shows or returns a picture must ask.
    pub fn take_failure(&self) -> Option<DriverError> {
        self.0.borrow_mut().failure.take()
    }

    /// Takes the driver's state over from another user of its context, until the result is dropped.
    pub fn take_turn(&self) -> Turn {
        let mut renderer = self.0.borrow_mut();
        let turn = Turn::begin(&renderer.gl);
        renderer.acquire();
        turn
    }
}

/// A time in which a program's own context is ours to call.
pub struct Turn {
    gl: Rc<Driver>,
    _state: SavedState,
}

impl Turn {
    fn begin(gl: &Rc<Driver>) -> Self {
        gl.is_current.set(true);
        Self { gl: Rc::clone(gl), _state: SavedState::take(gl) }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        self.gl.is_current.set(false);
    }
}
