//! WGL makes a context only for a window, so this one has a window that is never shown. It is not
//! winit's, whose one event loop could not serve tests on many threads.

use std::ffi::{CStr, c_void};
use std::num::NonZeroIsize;
use std::ptr::null;

use glutin::config::GetGlConfig;
use glutin::context::PossiblyCurrentContext;
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, WindowSurface};
use raw_window_handle::{RawWindowHandle, Win32WindowHandle, WindowsDisplayHandle};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CS_OWNDC, CreateWindowExW, DefWindowProcW, DestroyWindow, RegisterClassW, WNDCLASSW, WS_POPUP,
};

use crate::render::{Binding, DriverError};
use crate::window::config::best_context;
use crate::window::driver::failed;

pub struct Offscreen {
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    _window: HiddenWindow,
}

struct HiddenWindow(Win32WindowHandle);

impl HiddenWindow {
    fn new() -> std::io::Result<Self> {
        let name = windows_sys::w!("fixedgl offscreen");
        // SAFETY: zero is a valid value for each field of the class, and the name is static. A class
        // that is registered already stays as it is.
        let (instance, window) = unsafe {
            let instance = GetModuleHandleW(null());
            RegisterClassW(&WNDCLASSW {
                style: CS_OWNDC,
                lpfnWndProc: Some(DefWindowProcW),
                hInstance: instance,
                lpszClassName: name,
                ..std::mem::zeroed()
            });
            (instance, CreateWindowExW(0, name, name, WS_POPUP, 0, 0, 1, 1, 0, 0, instance, null()))
        };
        let window = NonZeroIsize::new(window).ok_or_else(std::io::Error::last_os_error)?;
        let mut handle = Win32WindowHandle::new(window);
        handle.hinstance = NonZeroIsize::new(instance);
        Ok(Self(handle))
    }
}

impl Drop for HiddenWindow {
    fn drop(&mut self) {
        // SAFETY: this thread made the window, and nothing else destroys it.
        unsafe { DestroyWindow(self.0.hwnd.get()) };
    }
}

impl Offscreen {
    pub fn open() -> Result<Self, DriverError> {
        let window = HiddenWindow::new().map_err(failed("making a hidden window"))?;
        let (handle, one) = (RawWindowHandle::Win32(window.0), std::num::NonZeroU32::MIN);
        // SAFETY: the window outlives the context and the surface, which are dropped before it.
        let context = unsafe { best_context(WindowsDisplayHandle::new().into(), Some(handle)) }?;
        let (display, config) = (context.display(), context.config());
        let attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, one, one);
        // SAFETY: as above.
        let surface = unsafe { display.create_window_surface(&config, &attributes) }
            .map_err(failed("making the hidden window's surface"))?;
        Ok(Self { context, surface, _window: window })
    }
}

impl Binding for Offscreen {
    fn make_current(&self) -> Result<(), DriverError> {
        self.context.make_current(&self.surface).map_err(failed("making the context current"))
    }

    fn function(&self, name: &CStr) -> *const c_void {
        self.context.display().get_proc_address(name)
    }
}

impl Drop for Offscreen {
    fn drop(&mut self) {
        _ = self.context.make_not_current_in_place();
    }
}
