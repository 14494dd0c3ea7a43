//! X11 and Wayland.

use raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
use winit::event_loop::EventLoop;
use winit::platform::wayland::EventLoopBuilderExtWayland;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, EventMask, InputFocus, KeyButMask};
use x11rb::rust_connection::RustConnection;

use crate::window::surface::SurfaceId;

pub const KEEPS_CONTROL_IN_RESIZE: bool = false;

pub fn may_have_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}

pub fn event_loop() -> Result<EventLoop<()>, String> {
    if !may_have_display() {
        return Err("neither DISPLAY nor WAYLAND_DISPLAY is set".into());
    }
    // The setting is X11's too. winit panics where it cannot load the keyboard library.
    std::panic::catch_unwind(|| EventLoop::builder().with_any_thread(true).build())
        .map_err(|_| "a library is missing: install libxkbcommon-x11-0")?
        .map_err(super::describe)
}

/// What winit does not do for the keyboard on X11.
pub struct Keyboard(Option<Server>);

struct Server {
    connection: RustConnection,
    root: u32,
    has_window_manager: bool,
}

impl Keyboard {
    pub fn new(event_loop: &EventLoop<()>) -> Self {
        let connect = || {
            let RawDisplayHandle::Xlib(_) = event_loop.display_handle().ok()?.as_raw() else {
                return None;
            };
            let (connection, screen) = x11rb::connect(None).ok()?;
            let root = connection.setup().roots.get(screen)?.root;
            let wanted = connection.get_window_attributes(root).ok()?.reply().ok()?.all_event_masks;
            let has_window_manager = wanted.contains(EventMask::SUBSTRUCTURE_REDIRECT);
            Some(Server { connection, root, has_window_manager })
        };
        Self(connect())
    }

    /// The window has opened, or the pointer has entered it.
    ///
    /// An X server with no window manager, as on a test machine, gives no window the focus, and
    /// winit drops the keys of a window that lacks it. There, we give it as GLUT programs expect.
    pub fn offer_focus(&self, window: SurfaceId) {
        if let Some(Server { connection, has_window_manager: false, .. }) = &self.0 {
            let window = u64::from(window) as u32;
            let request =
                connection.set_input_focus(InputFocus::POINTER_ROOT, window, x11rb::CURRENT_TIME);
            // It fails if the window has closed meanwhile.
            _ = request.map(|request| request.check());
        }
    }

    pub fn is_caps_lock_on(&self) -> Option<bool> {
        let Server { connection, root, .. } = self.0.as_ref()?;
        Some(connection.query_pointer(*root).ok()?.reply().ok()?.mask.contains(KeyButMask::LOCK))
    }
}
