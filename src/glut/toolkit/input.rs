//! Takes events to the callbacks of the window that they are meant for.

use super::callbacks::notify;
use super::state::{with, with_window};
use super::{menus, pointer, windows};
use crate::glut::constants as glut;
use crate::host::{self, WindowId};
use crate::window::{Event, Key, Modifiers, SpecialKey};

#[derive(Default)]
pub(super) struct Input {
    /// `glutSetKeyRepeat(GLUT_KEY_REPEAT_OFF)`.
    pub no_repeat: bool,
    pub pointer: pointer::Pointer,
}

/// Hands out the events that the host has.
pub(super) fn dispatch_events() {
    while let Some((top, event)) = host::next_event(with(|glut, _| glut.options.skip_stale_motion))
    {
        if menus::intercept(top, event) {
            continue;
        }
        match event {
            Event::CloseRequested => close(top),
            Event::Key { key, down, repeat } => press_key(top, key, down, repeat),
            Event::Pointer(at) => pointer::moved(top, at, false),
            Event::PointerWarped(at) => pointer::moved(top, at, true),
            Event::PointerLeft => pointer::left(top),
            Event::Button { button, down } => pointer::press(top, button, down),
            Event::Wheel { wheel, direction } => pointer::turn_wheel(top, wheel, direction),
            _ => {}
        }
    }
}

/// The user has closed a window.
fn close(top: WindowId) {
    let action = with(|glut, _| glut.options.on_close);
    if action != glut::ACTION_CONTINUE_EXECUTION {
        host::save_screenshots();
        host::request_leave();
    }
    windows::close(top);
    windows::destroy_closed_windows();
    // A program with a loop of its own must end too.
    if action == glut::ACTION_EXIT {
        super::main_loop::discard_windows();
        crate::messages::exit(0);
    }
}

/// Keys go to the sub-window under the pointer.
fn press_key(top: WindowId, key: Key, down: bool, repeat: bool) {
    let target = with(|glut, host| {
        let (id, [x, y]) = glut.input.pointer.window_under(host, top);
        let no_repeat = glut.input.no_repeat;
        let window = glut.window(host, id)?;
        let is_unclaimed =
            window.callbacks.special.is_none() || host.modifiers().any_of(Modifiers::CONTROL);
        let is_for_tool = key == Key::Special(SpecialKey::F12) && is_unclaimed;
        let is_ignored = repeat && (no_repeat || window.ignores_repeat);
        (!is_ignored).then_some((id, x, y, is_for_tool))
    });
    let Some((id, x, y, is_for_tool)) = target else { return };
    match (key, down) {
        _ if is_for_tool && down && !repeat => host::tool::toggle(),
        _ if is_for_tool && down => {}
        (Key::Character(code), true) => _ = notify(id, |on| &mut on.keyboard, (code, x, y)),
        (Key::Character(code), false) => _ = notify(id, |on| &mut on.keyboard_up, (code, x, y)),
        (Key::Special(code), true) => _ = notify(id, |on| &mut on.special, (code as i32, x, y)),
        (Key::Special(code), false) => _ = notify(id, |on| &mut on.special_up, (code as i32, x, y)),
    }
}

/// `glutGetModifiers`. Caps Lock counts as Shift (GLUT 3, section 9.4).
pub(crate) fn modifiers() -> i32 {
    let modifiers = host::with(|host| host.modifiers());
    let shift = if modifiers.any_of(Modifiers::CAPS_LOCK) { Modifiers::SHIFT } else { 0 };
    (modifiers.0 & !Modifiers::CAPS_LOCK | shift).into()
}

pub(crate) fn ignore_key_repeat(ignore: i32) {
    with_window("glutIgnoreKeyRepeat", |window, _| window.ignores_repeat = ignore != 0);
}

pub(crate) fn set_key_repeat(mode: i32) {
    with(|glut, _| glut.input.no_repeat = mode == glut::KEY_REPEAT_OFF);
}
