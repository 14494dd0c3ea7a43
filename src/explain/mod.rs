//! Hints and traces. They watch a program, and change neither its pixels nor its GL state.
//!
//! A running program needs nothing from this module: hints go to standard error unless
//! `FIXEDGL_HINTS=off`, `FIXEDGL_TRACE=file` writes a trace, and F12 or `FIXEDGL_INSPECT=1` opens
//! the inspector. A test can have the hints as values:
//!
//! ```
//! use fixedgl::explain::{HintKind, collect_hints};
//! use fixedgl::prelude::*;
//!
//! let hints = collect_hints(|| gluLookAt(0, 5, 0, 0, 0, 0, 0, 1, 0));
//! assert_eq!(hints[0].kind(), HintKind::UpAlongView);
//! ```

mod attention;
mod call;
mod hints;
mod place;
pub(crate) mod trace;
mod watcher;

use std::any::Any;

use crate::context::Context;
use crate::context::observer::{self, Callback, Event, Observer};
use watcher::Watcher;

pub use hints::{Hint, HintKind};
#[cfg(feature = "window")]
pub(crate) use {
    call::KeptCall, hints::say, watcher::NewRecorder, watcher::Recorder, watcher::SeenDraw,
};

/// The observer of a thread's calls, as the environment asks for it.
pub(crate) fn start() -> Box<dyn Observer> {
    Box::new(Watcher::from_environment())
}

fn with_watcher<R>(action: impl FnOnce(&mut Watcher, &mut Context) -> R) -> Option<R> {
    let mut result = None;
    observer::notify(start, |observer, context| {
        result = (observer as &mut dyn Any).downcast_mut().map(|watcher| action(watcher, context));
    });
    result
}

/// Has every call and draw of this thread handed to a recorder for each window, or ends that.
#[cfg(feature = "window")]
pub(crate) fn record_with(new_recorder: Option<NewRecorder>) {
    with_watcher(|watcher, _| watcher.record_with(new_recorder));
}

/// Runs `calls`, and gives the hints that they earn instead of printing them.
///
/// It needs no window, and ignores `FIXEDGL_HINTS`. Every call of this thread's C-style functions
/// is watched, and `calls` counts as one [`frame`].
pub fn collect_hints(calls: impl FnOnce()) -> Vec<Hint> {
    /// Goes back to the earlier hints, also after a panic.
    struct Collecting(Option<hints::Hints>);

    impl Collecting {
        fn end(&mut self) -> Option<Vec<Hint>> {
            let earlier = self.0.take()?;
            with_watcher(|watcher, context| watcher.swap_hints(context, earlier).into_collected())
        }
    }

    impl Drop for Collecting {
        fn drop(&mut self) {
            self.end();
        }
    }

    let mut collecting = Collecting(with_watcher(|watcher, context| {
        watcher.swap_hints(context, hints::Hints::collecting())
    }));
    frame(calls);
    collecting.end().unwrap_or_default()
}

/// Runs `display` as GLUT runs a display callback, for the hints that concern a whole frame or one
/// frame after another. It also ends a frame of the trace.
///
/// ```
/// use fixedgl::explain::{HintKind, collect_hints, frame};
/// use fixedgl::prelude::*;
///
/// let display = || gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);
/// let hints = collect_hints(|| (0..2).for_each(|_| frame(display)));
/// assert_eq!(hints[0].kind(), HintKind::MissingLoadIdentity);
/// ```
pub fn frame<R>(display: impl FnOnce() -> R) -> R {
    /// Ends the callback, also after a panic.
    struct Entered;

    impl Drop for Entered {
        fn drop(&mut self) {
            observer::tell(Event::Returned);
        }
    }

    with_watcher(|watcher, context| watcher.event(context, Event::Entered(Callback::Display)));
    let _entered = Entered;
    display()
}
