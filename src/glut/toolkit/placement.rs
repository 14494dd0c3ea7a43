//! GLUT's functions that move, size, show and hide the current window.

use super::state::{warn, with_window};
use crate::host::{self, Host, Window};

/// Changes the current window, and has its surface shown again.
fn change(function: &str, action: impl FnOnce(&mut Window)) {
    with_window(function, |_, window| action(window));
    host::with(|host| host.refresh(host.current));
}

pub(crate) fn set_window_title(title: &str) {
    with_window("glutSetWindowTitle", |_, window| window.set_title(title));
}

pub(crate) fn reshape_window(width: i32, height: i32) {
    if width <= 0 || height <= 0 {
        return warn(format!("glutReshapeWindow needs a positive size, not {width} x {height}"));
    }
    with_window("glutReshapeWindow", |_, window| {
        window.request_size([width as u32, height as u32])
    });
}

pub(crate) fn position_window(x: i32, y: i32) {
    change("glutPositionWindow", |window| window.set_position([x, y]));
}

/// `glutFullScreen` and its kin. `wanted` is given whether the window fills the screen now.
pub(crate) fn set_full_screen(wanted: fn(bool) -> bool) {
    if with_window("glutFullScreen", |_, _| ()).is_none() {
        return;
    }
    let screen = host::with(Host::screen).size;
    with_window("glutFullScreen", |_, window| match window.parent {
        0 => window.set_full_screen(wanted(window.placement.full_screen), screen),
        _ => warn("a sub-window cannot fill the screen".into()),
    });
}

pub(crate) fn show_window() {
    change("glutShowWindow", Window::show);
}

pub(crate) fn hide_window() {
    change("glutHideWindow", Window::hide);
}

pub(crate) fn iconify_window() {
    with_window("glutIconifyWindow", |_, window| window.iconify());
}

/// `glutPopWindow` and `glutPushWindow`.
pub(crate) fn restack_window(on_top: bool) {
    with_window("glutPopWindow or glutPushWindow", |_, _| ());
    host::with(|host| host.restack(host.current, on_top));
}
