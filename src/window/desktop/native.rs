//! Windows and macOS.

use winit::event_loop::EventLoop;

use crate::window::surface::SurfaceId;

pub const KEEPS_CONTROL_IN_RESIZE: bool = true;

pub fn may_have_display() -> bool {
    true
}

#[cfg(windows)]
pub fn event_loop() -> Result<EventLoop<()>, String> {
    use winit::platform::windows::EventLoopBuilderExtWindows;
    EventLoop::builder().with_any_thread(true).build().map_err(super::describe)
}

#[cfg(target_os = "macos")]
pub fn event_loop() -> Result<EventLoop<()>, String> {
    unsafe extern "C" {
        safe fn pthread_main_np() -> std::ffi::c_int;
    }
    // winit would panic.
    if pthread_main_np() == 0 {
        return Err("macOS gives windows only to the main thread".into());
    }
    EventLoop::new().map_err(super::describe)
}

pub struct Keyboard;

impl Keyboard {
    pub fn new(_: &EventLoop<()>) -> Self {
        Self
    }

    /// These systems always have a window manager, which gives the focus.
    pub fn offer_focus(&self, _: SurfaceId) {}

    /// Unknown until the first letter shows it.
    pub fn is_caps_lock_on(&self) -> Option<bool> {
        None
    }
}
