//! GLUT in a program with several threads.
//!
//! freeglut has one state for the process. Ours is the thread's, because Rust's callbacks need not
//! be `Send` and tests run in parallel. Options are plain data, so those can be handed on.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

use super::options::Options;
use super::state::{Glut, warn};
use crate::host;

/// What a thread has set up that has called `glutInit` and made no window.
struct Setup {
    thread: ThreadId,
    options: Options,
    has_callbacks: bool,
}

fn setup() -> MutexGuard<'static, Option<Setup>> {
    static SETUP: Mutex<Option<Setup>> = Mutex::new(None);
    SETUP.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Glut {
    /// Offers this thread's options to another, which may be the one to make the first window.
    pub fn offer_setup(&self) {
        if self.options.initialised && self.windows.is_empty() {
            let has_callbacks =
                self.idle.is_some() || self.timers.next_due().is_some() || self.menus.has_any();
            let (thread, options) = (thread::current().id(), self.options);
            *setup() = Some(Setup { thread, options, has_callbacks });
        }
    }

    /// Takes the options of the thread that has called `glutInit`, if this one has not.
    pub fn adopt_setup(&mut self) {
        let offered = (!self.options.initialised).then(|| setup().take()).flatten();
        let Some(Setup { options, has_callbacks, .. }) = offered else { return };
        self.options = self.options.over(options);
        if has_callbacks {
            warn(
                "timers, menus and the idle callback belong to the thread that has set them, and \
                 have no effect: set them in the thread that calls glutCreateWindow"
                    .into(),
            );
        }
    }
}

/// This thread makes its own window.
pub(super) fn withdraw_setup() {
    setup().take_if(|setup| setup.thread == thread::current().id());
}

/// Says that `function` has no effect if the windows are another thread's, and whether they are.
pub(super) fn warn_if_on_other_thread(function: &str) -> bool {
    let is_on_other_thread = host::is_on_other_thread();
    if is_on_other_thread {
        warn(format!(
            "{function} has no effect in this thread: windows belong to the thread that has made them"
        ));
    }
    is_on_other_thread
}
