//! All that GLUT keeps for a thread, beside what the host does.
//!
//! It is never borrowed while the program is called back: code that calls back is written as free
//! functions, which take short looks through [`with`].

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;

use super::callbacks::Callback;
use super::game_mode::GameMode;
use super::input::Input;
use super::menus::Menus;
use super::options::Options;
use super::threads;
use super::timers::Timers;
use super::windows::Window;
use crate::host::{self, Host, WindowId};
pub(super) use crate::messages::warn;

#[derive(Default)]
pub(super) struct Glut {
    pub options: Options,
    /// One for each of the host's windows that the program has made.
    pub windows: BTreeMap<WindowId, Window>,
    pub last_window: WindowId,
    pub menus: Menus,
    pub input: Input,
    pub idle: Option<Callback<()>>,
    pub timers: Timers,
    pub game_mode: GameMode,
    /// The main loop has returned. Its windows are out of sight, and come back if it is entered again.
    pub has_returned: bool,
}

thread_local! {
    // Never dropped: `exit` from a callback comes while windows are in use, and exit handlers draw.
    static GLUT: ManuallyDrop<Box<RefCell<Glut>>> = ManuallyDrop::default();
}

/// `action` must not call the program back, nor drop one of its closures.
pub(super) fn with<R>(action: impl FnOnce(&mut Glut, &mut Host) -> R) -> R {
    host::with(|host| GLUT.with(|glut| action(&mut glut.borrow_mut(), host)))
}

/// Acts on the current window. If there is none, says so in the name of `function`.
pub(super) fn with_window<R>(
    function: &str,
    action: impl FnOnce(&mut Window, &mut host::Window) -> R,
) -> Option<R> {
    let result = with(|glut, host| {
        Some(action(glut.windows.get_mut(&host.current)?, host.windows.get_mut(&host.current)?))
    });
    if result.is_none() && !threads::warn_if_on_other_thread(function) {
        warn(format!("{function} needs a current window, and has no effect"));
    }
    result
}
