//! The one driver context that draws for all of a desktop's windows.
//!
//! It moves from one window's surface to the next to show their pictures. Where it cannot, it stays
//! on the first window, and each other has a context of its own that only copies a shared texture.

use std::cell::{OnceCell, RefCell};
use std::ffi::{CStr, c_void};
use std::num::NonZeroU32;
use std::rc::Rc;

use glutin::config::{Config, GetGlConfig};
use glutin::context::PossiblyCurrentContext;
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::GlWindow;
use raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawWindowHandle};
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

use super::config::{best_context, shared_context};
use super::driver::{Driver, apis, failed, with_advice};
use crate::render::{Binding, DriverError, Gpu, Layer, is_wanted};

/// A window that the context can draw on.
pub struct Drawable {
    // These are dropped in this order.
    /// Only where the main context cannot move here.
    own_context: Option<PossiblyCurrentContext>,
    surface: Surface<WindowSurface>,
    pub window: Window,
}

pub struct Onscreen {
    context: PossiblyCurrentContext,
    config: Config,
    bound: RefCell<Option<Rc<Drawable>>>,
    /// Lives as long as the process: programs draw in their exit handlers.
    driver: OnceCell<Rc<Driver>>,
}

/// The capability `surface_switching`. On macOS, glutin would move one `NSOpenGLContext` between
/// layer-backed views with `setView`, which is reported to leave all but one of them blank.
fn can_switch_surfaces() -> bool {
    cfg!(not(target_os = "macos")) && is_wanted("surface_switching")
}

impl Onscreen {
    /// Makes the context, together with the first window, which some platforms need for that.
    pub fn start(
        active: &ActiveEventLoop,
        attributes: WindowAttributes,
    ) -> Result<(Rc<Self>, Window), DriverError> {
        apis()?; // A misspelt setting is not a missing driver.
        Driver::retire()?;
        let create = || active.create_window(attributes.clone()).map_err(failed("making a window"));
        let early = cfg!(windows).then(create).transpose()?;
        let handle = early.as_ref().and_then(|window| Some(window.window_handle().ok()?.as_raw()));
        let display = active.display_handle().map_err(failed("reaching the display"))?.as_raw();
        // SAFETY: the display and the window outlive the context, which is never dropped.
        let context = unsafe { best_context(display, handle) }.map_err(with_advice)?;
        let gl = Self {
            config: context.config(),
            context,
            bound: RefCell::default(),
            driver: OnceCell::new(),
        };
        let window = early.map_or_else(|| gl.create_window(active, attributes), Ok)?;
        Ok((Rc::new(gl), window))
    }

    pub fn create_window(
        &self,
        active: &ActiveEventLoop,
        attributes: WindowAttributes,
    ) -> Result<Window, DriverError> {
        glutin_winit::finalize_window(active, attributes, &self.config)
            .map_err(failed("making a window"))
    }

    /// Gives a window its surface.
    pub fn adopt(self: &Rc<Self>, window: Window) -> Result<Rc<Drawable>, DriverError> {
        let attributes = window
            .build_surface_attributes(Default::default())
            .map_err(failed("reaching the window"))?;
        // SAFETY: `Drawable` keeps the window for as long as the surface.
        let surface =
            unsafe { self.config.display().create_window_surface(&self.config, &attributes) }
                .map_err(failed("making the window's surface"))?;
        let handle = window.window_handle().ok().map(|handle| handle.as_raw());
        let needs_own = self.driver.get().is_some() && !can_switch_surfaces();
        let own_context = needs_own.then(|| shared_context(&self.context, handle)).transpose()?;
        let drawable = Rc::new(Drawable { own_context, surface, window });
        // GLUT paces frames itself. A driver's wait would be paid for each window and each flush,
        // and on Wayland never ends while the window is hidden.
        let entered = self.enter(&drawable).map(|context| {
            _ = drawable.surface.set_swap_interval(context, SwapInterval::DontWait);
        });
        entered.and(self.make_current())?;
        if self.driver.get().is_none() {
            let driver = Driver::new(Rc::<Self>::clone(self))?;
            // Weston's screenshots take the unused byte of an opaque window for its alpha.
            if let Some(RawWindowHandle::Wayland(_)) = handle {
                driver.gpu().always_write_alpha();
            }
            _ = self.driver.set(driver);
        }
        Ok(drawable)
    }

    /// Makes the window's surface current, and gives the context that draws on it.
    fn enter<'a>(
        &'a self,
        drawable: &'a Rc<Drawable>,
    ) -> Result<&'a PossiblyCurrentContext, DriverError> {
        let Some(own) = &drawable.own_context else {
            return self.bind(drawable).map(|()| &self.context);
        };
        own.make_current(&drawable.surface).map(|()| own).map_err(failed("drawing on the window"))
    }

    /// Draws `layers` on a window of so many pixels, and swaps its buffers.
    pub fn show(
        &self,
        drawable: &Rc<Drawable>,
        gpu: &Gpu,
        size: [u32; 2],
        layers: &[Layer],
    ) -> Result<(), DriverError> {
        let swap =
            |context| drawable.surface.swap_buffers(context).map_err(failed("showing the picture"));
        if drawable.own_context.is_none() {
            self.bind(drawable)?;
            gpu.present(size, layers);
            return swap(&self.context);
        }
        let picture = gpu.compose(size, layers)?;
        let shown = self.enter(drawable).and_then(|context| {
            picture.copy_to_window()?;
            swap(context)
        });
        gpu.make_current().and(shown)
    }

    /// Has the driver let go of a buffer of the window's old size, after a swap.
    pub fn renew_buffer(&self, drawable: &Rc<Drawable>, gpu: &Gpu, size: [u32; 2]) {
        // Mesa looks at the window's size for a clear, but not for a draw like the last one. It also
        // looks whenever a window's own context is made current.
        if drawable.own_context.is_none() {
            gpu.present(size, &[]);
        }
    }

    pub fn resize(&self, drawable: &Drawable, width: NonZeroU32, height: NonZeroU32) {
        let context = drawable.own_context.as_ref().unwrap_or(&self.context);
        drawable.surface.resize(context, width, height);
    }

    fn bind(&self, drawable: &Rc<Drawable>) -> Result<(), DriverError> {
        if !self.is_bound(drawable) {
            self.context
                .make_current(&drawable.surface)
                .map_err(failed("drawing on the window"))?;
            self.bound.replace(Some(Rc::clone(drawable)));
        }
        Ok(())
    }

    fn is_bound(&self, drawable: &Rc<Drawable>) -> bool {
        self.bound.borrow().as_ref().is_some_and(|bound| Rc::ptr_eq(bound, drawable))
    }

    /// Lets go of a window that closes. The context stays current.
    pub fn release(&self, drawable: &Rc<Drawable>) {
        if !self.is_bound(drawable) {
            return;
        }
        if self.bind_nothing() {
            self.bound.take();
        } else {
            // It stays, unseen, until another takes its place.
            drawable.window.set_visible(false);
        }
    }

    fn bind_nothing(&self) -> bool {
        match &self.context {
            #[cfg(not(any(windows, target_os = "macos")))]
            PossiblyCurrentContext::Glx(context) => context.make_current_surfaceless().is_ok(),
            #[cfg(not(target_os = "macos"))]
            PossiblyCurrentContext::Egl(context) => context.make_current_surfaceless().is_ok(),
            #[cfg(target_os = "macos")]
            PossiblyCurrentContext::Cgl(context) => context.make_current_surfaceless().is_ok(),
            // A failed attempt would leave no context current, and most drivers do fail.
            #[cfg(windows)]
            PossiblyCurrentContext::Wgl(_) => false,
        }
    }
}

impl Binding for Onscreen {
    fn make_current(&self) -> Result<(), DriverError> {
        if self.context.is_current() {
            return Ok(());
        }
        match &*self.bound.borrow() {
            Some(bound) => self.context.make_current(&bound.surface).is_ok(),
            None => self.bind_nothing(),
        }
        .then_some(())
        .ok_or_else(|| DriverError("the window's context cannot be made current".into()))
    }

    fn function(&self, name: &CStr) -> *const c_void {
        self.config.display().get_proc_address(name)
    }
}
