//! The one driver context that draws on all of a desktop's windows.

use std::cell::{OnceCell, RefCell};
use std::ffi::{CStr, c_void};
use std::rc::Rc;

use glutin::config::{Config, ConfigTemplateBuilder};
use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, DisplayApiPreference, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::GlWindow;
use raw_window_handle::{HasDisplayHandle, HasWindowHandle, RawWindowHandle};
use winit::event_loop::ActiveEventLoop;
use winit::window::{Window, WindowAttributes};

use super::driver::{Driver, apis, create_context, failed, first_success, with_advice};
use crate::render::{Binding, DriverError};

/// A window that the context can draw on.
pub struct Drawable {
    // First, so that it is dropped before its window.
    pub surface: Surface<WindowSurface>,
    pub window: Window,
}

pub struct Onscreen {
    pub context: PossiblyCurrentContext,
    config: Config,
    bound: RefCell<Option<Rc<Drawable>>>,
    /// Lives as long as the process: programs draw in their exit handlers.
    driver: OnceCell<Rc<Driver>>,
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
        let (config, context) = first_success(preferences(handle), "display", |preference| {
            // SAFETY: the display and the window outlive the context, which is never dropped.
            let display = unsafe { Display::new(display, preference) }
                .map_err(failed("opening the driver's display"))?;
            let config = plain_config(&display, handle)?;
            Ok((config.clone(), create_context(&config, handle)?.treat_as_possibly_current()))
        })
        .map_err(with_advice)?;
        let gl = Self { context, config, bound: RefCell::default(), driver: OnceCell::new() };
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

    /// Gives a window its surface, and makes that the current one.
    pub fn adopt(self: &Rc<Self>, window: Window) -> Result<Rc<Drawable>, DriverError> {
        let attributes = window
            .build_surface_attributes(Default::default())
            .map_err(failed("reaching the window"))?;
        // SAFETY: `Drawable` keeps the window for as long as the surface.
        let surface =
            unsafe { self.config.display().create_window_surface(&self.config, &attributes) }
                .map_err(failed("making the window's surface"))?;
        let drawable = Rc::new(Drawable { surface, window });
        self.bind(&drawable)?;
        // GLUT paces frames itself. A driver's wait would be paid for each window and each flush,
        // and on Wayland never ends while the window is hidden.
        _ = drawable.surface.set_swap_interval(&self.context, SwapInterval::DontWait);
        if self.driver.get().is_none() {
            let driver = Driver::new(Rc::<Self>::clone(self))?;
            // Weston's screenshots take the unused byte of an opaque window for its alpha.
            let handle = drawable.window.window_handle().map(|handle| handle.as_raw());
            if let Ok(RawWindowHandle::Wayland(_)) = handle {
                driver.gpu().always_write_alpha();
            }
            _ = self.driver.set(driver);
        }
        Ok(drawable)
    }

    pub fn bind(&self, drawable: &Rc<Drawable>) -> Result<(), DriverError> {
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

/// The driver interfaces to try, best first.
#[cfg(not(any(windows, target_os = "macos")))]
fn preferences(_: Option<RawWindowHandle>) -> Vec<DisplayApiPreference> {
    // On X11, Mesa's software GLX shows a picture through shared memory, and its EGL does not.
    let hook = Box::new(winit::platform::x11::register_xlib_error_hook);
    vec![DisplayApiPreference::Glx(hook), DisplayApiPreference::Egl]
}

#[cfg(windows)]
fn preferences(window: Option<RawWindowHandle>) -> Vec<DisplayApiPreference> {
    vec![DisplayApiPreference::Wgl(window), DisplayApiPreference::Egl]
}

#[cfg(target_os = "macos")]
fn preferences(_: Option<RawWindowHandle>) -> Vec<DisplayApiPreference> {
    vec![DisplayApiPreference::Cgl]
}

/// Eight bits a colour and as little else as can be had: programs draw into our own buffers.
pub(super) fn plain_config(
    display: &Display,
    window: Option<RawWindowHandle>,
) -> Result<Config, DriverError> {
    let template =
        ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
    let template = window.into_iter().fold(template, |t, w| t.compatible_with_native_window(w));
    // SAFETY: the window, if there is one, is alive.
    let configs = unsafe { display.find_configs(template.build()) }
        .map_err(failed("listing the driver's pixel formats"))?;
    let eight_bits = glutin::config::ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 };
    let mut flawed = Vec::new();
    for config in configs {
        let unusual = config.color_buffer_type() != Some(eight_bits);
        let extras = (config.num_samples(), config.alpha_size(), config.depth_size());
        let flaws = (!config.hardware_accelerated(), unusual, extras);
        // Drivers list hundreds, and each question about one is a search, so stop at a flawless one.
        if flaws == Default::default() {
            return Ok(config);
        }
        flawed.push((flaws, config));
    }
    flawed
        .into_iter()
        .min_by_key(|(flaws, _)| *flaws)
        .map(|(_, config)| config)
        .ok_or_else(|| DriverError("the driver has no pixel format for a window".into()))
}
