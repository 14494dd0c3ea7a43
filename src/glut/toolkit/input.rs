//! Takes events to the window that they are meant for.

use super::callbacks::notify;
use super::state::{self, Glut, with, with_window};
use super::windows::{self, WindowId};
use super::{companion, menus, pointer};
use crate::glut::constants as glut;
use crate::window::{Event, Key, Modifiers, SpecialKey};

#[derive(Default)]
pub(super) struct Input {
    pub modifiers: Modifiers,
    /// `glutSetKeyRepeat(GLUT_KEY_REPEAT_OFF)`.
    pub no_repeat: bool,
    pub pointer: pointer::Pointer,
}

/// Hands out the events that the window system has sent.
pub(super) fn dispatch_events() {
    let Some(desktop) = with(Glut::desktop) else { return };
    while let Some((surface, event)) = desktop.next_event() {
        let is_stale = matches!(event, Event::Pointer(_))
            && matches!(desktop.peek_event(), Some((next, Event::Pointer(_))) if next == surface);
        let found = with(|glut| {
            let owns = |window: &windows::Window| {
                window.surface.as_ref().is_some_and(|own| own.id() == surface)
            };
            let (top, window) = glut.windows.iter().find(|(_, window)| owns(window))?;
            let event = match event {
                Event::Pointer(_) if is_stale && glut.options.skip_stale_motion => return None,
                Event::Pointer(at) => Event::Pointer(window.unstretch(at)),
                other => other,
            };
            Some((*top, event))
        });
        if let Some((top, event)) = found {
            dispatch(top, event);
        }
    }
}

/// Acts on an event of a top-level window.
pub(super) fn dispatch(top: WindowId, event: Event) {
    let is_input = matches!(event, Event::Key { .. } | Event::Button { .. } | Event::Wheel { .. });
    if !companion::owns(top) && is_input {
        with(|glut| glut.companion.allow_display());
    }
    if menus::intercept(top, event) {
        return;
    }
    // winit has no event for minimising, but one of these comes with it.
    if matches!(event, Event::Refocused | Event::Occluded(_) | Event::Exposed) {
        change(top, windows::Window::follow_iconic);
    }
    match event {
        Event::Refocused => {}
        Event::Resized(pixels) => change(top, |window| window.follow_surface(pixels)),
        Event::Moved => change(top, |window| window.placement.moved = true),
        Event::Exposed => change(top, |window| {
            window.needs_present = true;
            window.surface.as_ref().inspect(|surface| surface.expose());
        }),
        Event::Occluded(occluded) => change(top, |window| window.placement.occluded = occluded),
        Event::CloseRequested => close(top),
        Event::Modifiers(modifiers) => with(|glut| glut.input.modifiers = modifiers),
        Event::Key { key, down, repeat } => press_key(top, key, down, repeat),
        Event::Pointer(at) => pointer::moved(top, at),
        Event::PointerLeft => pointer::left(top),
        Event::Button { button, down } => pointer::press(top, button, down),
        Event::Wheel { wheel, direction } => pointer::turn_wheel(top, wheel, direction),
    }
}

fn change(top: WindowId, action: impl FnOnce(&mut windows::Window)) {
    with(|glut| glut.window(top).map(action));
}

/// The user has closed a window.
fn close(top: WindowId) {
    let action = with(|glut| glut.options.on_close);
    if companion::owns(top) || action == glut::ACTION_CONTINUE_EXECUTION {
        with(|glut| glut.close(top));
        return windows::bury_closed();
    }
    with(|glut| {
        glut.save_screenshots();
        glut.close(top);
        glut.leaving = true;
    });
    windows::bury_closed();
    // A program with a loop of its own must end too.
    if action == glut::ACTION_EXIT {
        super::main_loop::discard_windows();
        state::exit(0);
    }
}

/// Keys go to the sub-window under the pointer.
fn press_key(top: WindowId, key: Key, down: bool, repeat: bool) {
    let target = with(|glut| {
        let (id, [x, y]) = glut.under_pointer(top);
        let (no_repeat, modifiers) = (glut.input.no_repeat, glut.input.modifiers);
        let window =
            glut.window(id).filter(|window| !(repeat && (no_repeat || window.ignores_repeat)))?;
        let is_unclaimed =
            window.callbacks.special.is_none() || modifiers.any_of(Modifiers::CONTROL);
        let is_ours = key == Key::Special(SpecialKey::F12) && is_unclaimed && !companion::owns(id);
        Some((id, x, y, is_ours && glut.companion.hooks.is_some()))
    });
    let Some((id, x, y, is_ours)) = target else { return };
    match (key, down) {
        _ if is_ours && down && !repeat => companion::tell(|hooks| hooks.summoned),
        _ if is_ours && down => {}
        (Key::Character(code), true) => _ = notify(id, |on| &mut on.keyboard, (code, x, y)),
        (Key::Character(code), false) => _ = notify(id, |on| &mut on.keyboard_up, (code, x, y)),
        (Key::Special(code), true) => _ = notify(id, |on| &mut on.special, (code as i32, x, y)),
        (Key::Special(code), false) => _ = notify(id, |on| &mut on.special_up, (code as i32, x, y)),
    }
}

pub(crate) fn modifiers() -> i32 {
    with(|glut| glut.input.modifiers.0.into())
}

pub(crate) fn ignore_key_repeat(ignore: i32) {
    with_window("glutIgnoreKeyRepeat", |window| window.ignores_repeat = ignore != 0);
}

pub(crate) fn set_key_repeat(mode: i32) {
    with(|glut| glut.input.no_repeat = mode == glut::KEY_REPEAT_OFF);
}
