//! The device that draws through a core 3.3 or ES 3.0 driver.
//!
//! Every driver call here rests on one promise, made to [`Gpu::load`] or [`Gpu::new`]: the driver's
//! context is current on this thread whenever a `Gpu` or a `Canvas` of it is used or dropped.

mod buffers;
mod canvas;
mod driver;
mod fixed_state;
mod framebuffers;
mod host;
mod key;
mod logic;
mod meshes;
mod pacer;
mod present;
mod programs;
mod readback;
mod rectangles;
mod renderer;
mod source;
mod texture_key;
mod textures;
mod uniforms;

use std::borrow::Borrow;
use std::cell::RefCell;
use std::ffi::{CStr, c_void};
use std::rc::Rc;

pub use canvas::Canvas;
#[cfg(feature = "window")]
pub use canvas::FrontBuffer;
use driver::Driver;
pub use driver::DriverError;
use host::HostState;
#[cfg(feature = "window")]
pub use present::Layer;
use renderer::Renderer;

/// What all canvases on one driver context share: programs, buffers and textures.
#[derive(Clone)]
pub struct Gpu(Rc<RefCell<Renderer>>);

impl Gpu {
    /// Draws through the context whose functions `loader` finds.
    ///
    /// # Safety
    /// That context is current on this thread now, and whenever the result or one of its canvases
    /// is used or dropped.
    pub unsafe fn load(
        mut loader: impl FnMut(&CStr) -> *const c_void,
    ) -> Result<Self, DriverError> {
        // SAFETY: the caller's promise.
        let driver = unsafe {
            Driver::new(
                Box::new(glow::Context::from_loader_function_cstr(&mut loader)),
                &mut loader,
            )
        };
        Self::with_driver(Rc::new(driver?))
    }

    /// Draws through someone else's glow context, without the few functions that glow lacks.
    ///
    /// # Safety
    /// As for [`Gpu::load`].
    pub unsafe fn new(gl: impl Borrow<glow::Context> + 'static) -> Result<Self, DriverError> {
        // SAFETY: the caller's promise.
        let driver = Rc::new(unsafe { Driver::new(Box::new(gl), &mut |_| std::ptr::null()) }?);
        let _host = HostState::save(&driver);
        Self::with_driver(driver)
    }

    fn with_driver(driver: Rc<Driver>) -> Result<Self, DriverError> {
        Ok(Self(Rc::new(RefCell::new(Renderer::new(driver)?))))
    }

    /// Takes the driver's state over from another user of its context, until the result is dropped.
    pub fn take_turn(&self) -> HostState {
        let mut renderer = self.0.borrow_mut();
        let host = HostState::save(&renderer.gl);
        renderer.acquire();
        host
    }
}
