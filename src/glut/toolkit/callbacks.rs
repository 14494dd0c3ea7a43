//! The program's callbacks, and the one way in which they are called.

use std::cell::Cell;
use std::rc::Rc;

use super::state::{self, with};
use super::windows::WindowId;
use crate::context::observer::{self, Callback as Reason, Event};
use crate::glut::constants as glut;

/// A function of the program. Several arguments come as a tuple.
pub(crate) type Callback<Arguments> = Rc<dyn Fn(Arguments)>;

/// A window's callbacks, with GLUT's arguments.
#[derive(Default)]
pub(crate) struct Callbacks {
    pub display: Option<Callback<()>>,
    pub reshape: Option<Callback<(i32, i32)>>,
    pub position: Option<Callback<(i32, i32)>>,
    pub keyboard: Option<Callback<(u8, i32, i32)>>,
    pub keyboard_up: Option<Callback<(u8, i32, i32)>>,
    pub special: Option<Callback<(i32, i32, i32)>>,
    pub special_up: Option<Callback<(i32, i32, i32)>>,
    pub mouse: Option<Callback<(i32, i32, i32, i32)>>,
    pub wheel: Option<Callback<(i32, i32, i32, i32)>>,
    pub motion: Option<Callback<(i32, i32)>>,
    pub passive_motion: Option<Callback<(i32, i32)>>,
    pub entry: Option<Callback<i32>>,
    /// The visibility callback is a form of this one.
    pub status: Option<Callback<i32>>,
    pub close: Option<Callback<()>>,
}

/// Names one of a window's callbacks.
pub(crate) type Pick<Arguments> = fn(&mut Callbacks) -> &mut Option<Callback<Arguments>>;

/// Sets or clears a callback of the current window.
pub(crate) fn register<A>(function: &str, pick: Pick<A>, mut callback: Option<Callback<A>>) {
    state::with_window(function, |window| {
        std::mem::swap(pick(&mut window.callbacks), &mut callback);
    });
}

/// `glutVisibilityFunc`'s callback, as a status callback.
pub(crate) fn as_status(visibility: Callback<i32>) -> Callback<i32> {
    let told = Cell::new(None);
    Rc::new(move |status| {
        let state = if status == glut::FULLY_RETAINED { glut::VISIBLE } else { glut::NOT_VISIBLE };
        if told.replace(Some(state)) != Some(state) {
            visibility(state);
        }
    })
}

/// Calls the program because of something that the user did.
pub(super) fn invoke<A>(callback: &Callback<A>, arguments: A) {
    invoke_for(Reason::Input, callback, arguments);
}

/// Calls the program.
pub(super) fn invoke_for<A>(reason: Reason, callback: &Callback<A>, arguments: A) {
    let begin_turn = |glut: &mut state::Glut| {
        glut.pace.begin_turn();
        glut.current
    };
    let window = with(begin_turn);
    if super::companion::owns(window) {
        return callback(arguments);
    }
    observer::tell(Event::Entered(reason));
    callback(arguments);
    let now = with(begin_turn);
    if now != window && now > 0 && with(|glut| glut.window(window).is_some()) {
        visit(window, || observer::tell(Event::Returned));
    } else {
        observer::tell(Event::Returned);
    }
}

/// Makes a window current and calls it back. False if it has no such callback.
pub(super) fn notify<A>(id: WindowId, pick: Pick<A>, arguments: A) -> bool {
    notify_for(Reason::Input, id, pick, arguments)
}

pub(super) fn notify_for<A>(reason: Reason, id: WindowId, pick: Pick<A>, arguments: A) -> bool {
    let found = with(|glut| {
        let window = glut.windows.get_mut(&id).filter(|window| !window.closing)?;
        let callback = pick(&mut window.callbacks).clone()?;
        Some((callback, glut.switch_to(id)))
    });
    let Some((callback, before)) = found else { return false };
    invoke_for(reason, &callback, arguments);
    if super::companion::owns(id) {
        with(|glut| glut.switch_to(before));
    }
    true
}

/// Runs `action` with a window current, and then brings back the one that was.
pub(super) fn visit<R>(id: WindowId, action: impl FnOnce() -> R) -> R {
    let before = with(|glut| glut.switch_to(id));
    let result = action();
    with(|glut| glut.switch_to(before));
    result
}
