//! The mouse: which window it is in, what its buttons do, and how it looks.

use super::callbacks::notify;
use super::menus;
use super::state::{Glut, warn, with, with_window};
use crate::glut::constants as glut;
use crate::host::{self, Host, Window, WindowId};
use crate::window::Cursor;

#[derive(Default)]
pub(super) struct Pointer {
    /// The top-level window that it was last seen in, and where.
    pub seen: Option<(WindowId, [i32; 2])>,
    /// The window that it has entered; 0 for none. While a button is down, that one keeps it.
    inside: WindowId,
    /// A bit for each button that is down.
    buttons: u32,
}

/// Whether a window is at a place in its top-level window.
fn covers(host: &Host, id: WindowId, at: [i32; 2]) -> bool {
    let origin = host.origin(id);
    host.windows.get(&id).is_some_and(|Window { placement, .. }| {
        let within = |axis: usize| {
            (0..placement.size[axis] as i32).contains(&at[axis].saturating_sub(origin[axis]))
        };
        !placement.hidden && within(0) && within(1)
    })
}

/// The innermost window at a place in a top-level window.
fn window_at(host: &Host, top: WindowId, at: [i32; 2]) -> WindowId {
    let covers = |id: &&WindowId| covers(host, **id, at);
    let child = |id: &WindowId| host.windows.get(id)?.children.iter().rfind(covers).copied();
    std::iter::successors(Some(top), child).last().unwrap_or(top)
}

impl Pointer {
    /// The window of `top` that has the pointer, and the pointer's place in it.
    pub fn window_under(&self, host: &Host, top: WindowId) -> (WindowId, [i32; 2]) {
        let Some((_, at)) = self.seen.filter(|(seen, _)| *seen == top) else {
            return (top, [0, 0]);
        };
        let is_held = self.buttons != 0 && host.top_of(self.inside) == top;
        let id = if is_held { self.inside } else { window_at(host, top, at) };
        let origin = host.origin(id);
        (id, [0, 1].map(|axis| at[axis].saturating_sub(origin[axis])))
    }
}

impl Glut {
    /// Gives the pointer the look that the window under it has asked for.
    fn show_cursor(&self, host: &Host, top: WindowId) {
        let lineage = host.lineage(self.input.pointer.window_under(host, top).0);
        let mut asked = lineage.filter_map(|(id, _)| Some(self.windows.get(&id)?.cursor));
        let cursor =
            asked.find(|cursor| *cursor != glut::CURSOR_INHERIT).unwrap_or(glut::CURSOR_INHERIT);
        host.windows.get(&top).inspect(|top| top.set_cursor(look_of(cursor).flatten()));
    }
}

/// `None` for a number that is no cursor, and `Some(None)` for the invisible one.
fn look_of(cursor: i32) -> Option<Option<Cursor>> {
    Some(Some(match cursor {
        glut::CURSOR_NONE => return Some(None),
        glut::CURSOR_RIGHT_ARROW | glut::CURSOR_LEFT_ARROW | glut::CURSOR_INHERIT => {
            Cursor::Default
        }
        glut::CURSOR_INFO => Cursor::Pointer,
        glut::CURSOR_DESTROY => Cursor::NotAllowed,
        glut::CURSOR_HELP => Cursor::Help,
        glut::CURSOR_CYCLE => Cursor::Move,
        glut::CURSOR_SPRAY => Cursor::Cell,
        glut::CURSOR_WAIT => Cursor::Wait,
        glut::CURSOR_TEXT => Cursor::Text,
        glut::CURSOR_CROSSHAIR | glut::CURSOR_FULL_CROSSHAIR => Cursor::Crosshair,
        glut::CURSOR_UP_DOWN => Cursor::NsResize,
        glut::CURSOR_LEFT_RIGHT => Cursor::EwResize,
        glut::CURSOR_TOP_SIDE => Cursor::NResize,
        glut::CURSOR_BOTTOM_SIDE => Cursor::SResize,
        glut::CURSOR_LEFT_SIDE => Cursor::WResize,
        glut::CURSOR_RIGHT_SIDE => Cursor::EResize,
        glut::CURSOR_TOP_LEFT_CORNER => Cursor::NwResize,
        glut::CURSOR_TOP_RIGHT_CORNER => Cursor::NeResize,
        glut::CURSOR_BOTTOM_RIGHT_CORNER => Cursor::SeResize,
        glut::CURSOR_BOTTOM_LEFT_CORNER => Cursor::SwResize,
        _ => return None,
    }))
}

/// Tells windows that the pointer has left one for another.
fn enter(top: WindowId, id: WindowId) {
    let before = with(|glut, _| std::mem::replace(&mut glut.input.pointer.inside, id));
    if before != id {
        with(|glut, host| glut.show_cursor(host, top));
        notify(before, |on| &mut on.entry, glut::LEFT);
        notify(id, |on| &mut on.entry, glut::ENTERED);
    }
}

/// A warp is a motion even if it goes nowhere.
pub(super) fn moved(top: WindowId, at: [i32; 2], is_warp: bool) {
    let (is_new, is_dragging, (id, [x, y])) = with(|glut, host| {
        let is_new = glut.input.pointer.seen.replace((top, at)) != Some((top, at));
        (
            is_new || is_warp,
            glut.input.pointer.buttons != 0,
            glut.input.pointer.window_under(host, top),
        )
    });
    // A window that gets the focus is told where the pointer is, even if that is elsewhere.
    if !is_dragging && !host::with(|host| covers(host, top, at)) {
        return enter(top, 0);
    }
    enter(top, id);
    match (is_new, is_dragging) {
        (false, _) => {}
        (true, true) => _ = notify(id, |on| &mut on.motion, (x, y)),
        (true, false) => _ = notify(id, |on| &mut on.passive_motion, (x, y)),
    }
}

pub(super) fn left(top: WindowId) {
    if with(|glut, host| {
        glut.input.pointer.buttons == 0 && host.top_of(glut.input.pointer.inside) == top
    }) {
        enter(top, 0);
    }
}

pub(super) fn press(top: WindowId, button: i32, down: bool) {
    let (id, [x, y]) = with(|glut, host| glut.input.pointer.window_under(host, top));
    if down && menus::open(id, button) {
        // The menu gets the releases of any other buttons.
        return with(|glut, _| glut.input.pointer.buttons = 0);
    }
    if down {
        enter(top, id);
    }
    let bit = 1 << button.clamp(0, 31);
    let was_down = with(|glut, _| {
        let buttons = &mut glut.input.pointer.buttons;
        std::mem::replace(buttons, if down { *buttons | bit } else { *buttons & !bit }) & bit != 0
    });
    if down || was_down {
        let state = if down { glut::DOWN } else { glut::UP };
        notify(id, |on| &mut on.mouse, (button, state, x, y));
    }
}

/// Without a wheel callback, a notch is a click of button 3, 4, 5 or 6.
pub(super) fn turn_wheel(top: WindowId, wheel: i32, direction: i32) {
    let (id, [x, y]) = with(|glut, host| glut.input.pointer.window_under(host, top));
    if !notify(id, |on| &mut on.wheel, (wheel, direction, x, y)) {
        let button = 3 + 2 * wheel + i32::from(direction < 0);
        for state in [glut::DOWN, glut::UP] {
            notify(id, |on| &mut on.mouse, (button, state, x, y));
        }
    }
}

pub(crate) fn set_cursor(cursor: i32) {
    if look_of(cursor).is_none() {
        return warn(format!("glutSetCursor: {cursor} is no GLUT_CURSOR_ value"));
    }
    let before =
        with_window("glutSetCursor", |window, _| std::mem::replace(&mut window.cursor, cursor));
    if before != Some(cursor) {
        with(|glut, host| glut.show_cursor(host, host.top_of(host.current)));
    }
}

pub(crate) fn warp_pointer(x: i32, y: i32) {
    with_window("glutWarpPointer", |_, _| ());
    with(|glut, host| {
        let (top, [left, upper]) = (host.top_of(host.current), host.origin(host.current));
        let to = [x.saturating_add(left), y.saturating_add(upper)];
        if top != 0 && !host.warp_pointer(top, to) {
            glut.input.pointer.seen = Some((top, to));
        }
    });
}
