//! GLUT callbacks that borrow a [`Global`] for as long as each call lasts.
//!
//! The main loop calls one callback at a time, so their borrows do not meet. But `glutDestroyMenu`
//! and `glutExit` call back at once, from inside a callback. Such a call waits for that one's end.

use std::cell::RefCell;
use std::fmt;
use std::panic::Location;
use std::rc::Rc;

use super::{Global, GlobalGuard};
use crate::glut::toolkit::callbacks::Callback;

/// A GLUT callback that takes a [`Global`]'s value first. [`Global::lend`] makes it.
#[must_use = "give it to a function such as `glutDisplayFunc`"]
pub struct Lent<T: 'static, F> {
    global: &'static Global<T>,
    site: &'static Location<'static>,
    function: F,
}

impl<T> Global<T> {
    /// Makes a GLUT callback of a function that takes `&mut T` before GLUT's arguments. A closure
    /// needs the types of its parameters written out.
    ///
    /// ```no_run
    /// use fixedgl::prelude::*;
    ///
    /// struct Globals {
    ///     angle: i32,
    /// }
    ///
    /// static GLOBALS: Global<Globals> = Global::new(Globals { angle: 0 });
    ///
    /// fn tick(g: &mut Globals, step: i32) {
    ///     g.angle += step;
    ///     glutTimerFunc(16, GLOBALS.lend(tick), step);
    /// }
    ///
    /// glutCreateWindow("Spin");
    /// glutTimerFunc(16, GLOBALS.lend(tick), 5);
    /// glutKeyboardFunc(GLOBALS.lend(|g: &mut Globals, _: u8, _: i32, _: i32| g.angle = 0));
    /// glutMainLoop();
    /// ```
    ///
    /// # Panics
    /// The callback panics if `glutMainLoop` or `glutMainLoopEvent` is called during a borrow.
    #[track_caller]
    pub fn lend<F>(&'static self, function: F) -> Lent<T, F> {
        Lent { global: self, site: Location::caller(), function }
    }
}

impl<T, F> Lent<T, F> {
    /// The function, and what borrows its first argument.
    pub(in crate::api) fn into_parts(
        self,
    ) -> (F, impl Fn() -> GlobalGuard<'static, T> + use<T, F>) {
        let Self { global, site, function } = self;
        let borrow = move || {
            if let Some(first) = global.borrowed_here() {
                panic!(
                    "the callback that was lent a Global at {site} cannot run: that is still \
                     borrowed, at {first}. Call glutMainLoop and glutMainLoopEvent after the \
                     borrow has ended: outside `with`, a guard's block and any lent callback"
                );
            }
            global.borrow_at(site)
        };
        (function, borrow)
    }

    /// What makes a callback wait, if it is called during a borrow, until that has ended.
    pub(in crate::api) fn postponer<A: 'static>(
        &self,
    ) -> impl FnOnce(Callback<A>) -> Callback<A> + use<A, T, F> {
        let global = self.global;
        move |callback| {
            Rc::new(move |arguments| call_when_free(global, callback.clone(), arguments))
        }
    }
}

impl<T, F: Clone> Clone for Lent<T, F> {
    fn clone(&self) -> Self {
        Self { global: self.global, site: self.site, function: self.function.clone() }
    }
}

impl<T, F: Copy> Copy for Lent<T, F> {}

impl<T, F> fmt::Debug for Lent<T, F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Lent").field("site", self.site).finish_non_exhaustive()
    }
}

thread_local! {
    static POSTPONED: RefCell<Vec<Box<dyn FnOnce()>>> = const { RefCell::new(Vec::new()) };
}

fn call_when_free<T, A: 'static>(global: &'static Global<T>, callback: Callback<A>, arguments: A) {
    if global.borrowed_here().is_none() {
        return callback(arguments);
    }
    let retry = Box::new(move || call_when_free(global, callback, arguments));
    _ = POSTPONED.try_with(|calls| calls.borrow_mut().push(retry));
}

/// Tries the postponed calls again when it is dropped, at the end of a borrow.
pub(super) struct RunPostponed;

impl Drop for RunPostponed {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            let calls = POSTPONED.try_with(RefCell::take).unwrap_or_default();
            calls.into_iter().for_each(|call| call());
        }
    }
}
