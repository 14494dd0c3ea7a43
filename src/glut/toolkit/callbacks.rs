//! The program's callbacks, and the one way in which they are called.

use std::cell::Cell;
use std::rc::Rc;

use super::state::{with, with_window};
use crate::glut::constants as glut;
use crate::host::{self, Reason, WindowId};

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
    /// Called once, before the next display.
    pub init_context: Option<Callback<()>>,
    pub close: Option<Callback<()>>,
}

/// Names one of a window's callbacks.
pub(crate) type Pick<Arguments> = fn(&mut Callbacks) -> &mut Option<Callback<Arguments>>;

/// Sets or clears a callback of the current window.
pub(crate) fn register<A: 'static>(function: &str, pick: Pick<A>, callback: Option<Callback<A>>) {
    let id = super::windows::current_window();
    let mut callback = callback.map(|callback| host::journal::watched(function, id, callback));
    with_window(function, |window, _| {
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
    host::call(Reason::Input, || callback(arguments));
}

/// Makes a window current and calls it back. False if it has no such callback.
pub(super) fn notify<A>(id: WindowId, pick: Pick<A>, arguments: A) -> bool {
    notify_for(Reason::Input, id, pick, arguments)
}

pub(super) fn notify_for<A>(reason: Reason, id: WindowId, pick: Pick<A>, arguments: A) -> bool {
    let found = with(|glut, host| {
        let callback = pick(&mut glut.window(host, id)?.callbacks).clone()?;
        host.make_current(id);
        Some(callback)
    });
    let Some(callback) = found else { return false };
    host::call(reason, || callback(arguments));
    true
}

/// Runs `action` with a window current, and then brings back the one that was.
pub(super) fn visit<R>(id: WindowId, action: impl FnOnce() -> R) -> R {
    let before = host::with(|host| host.make_current(id));
    let result = action();
    host::with(|host| host.make_current(before));
    result
}
