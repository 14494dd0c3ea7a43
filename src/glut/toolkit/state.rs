//! All that GLUT keeps for a thread.
//!
//! It is never borrowed while the program is called back: code that calls back is written as free
//! functions, which take short looks through [`with`].

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::rc::Rc;

use super::callbacks::Callback;
use super::clock::Clock;
use super::companion::Companion;
use super::frames::Pace;
use super::game_mode::GameMode;
use super::input::Input;
use super::main_loop::Timers;
use super::menus::Menus;
use super::options::Options;
use super::run::Run;
use super::windows::{Seat, Window, WindowId};
pub(super) use crate::messages::{exit, fail, say, warn};
use crate::window::{Desktop, Driver, Screen};

/// Where windows appear.
#[derive(Default)]
pub(super) enum Host {
    #[default]
    Unknown,
    Desktop(Rc<Desktop>),
    /// Nowhere. Holds the reason until it has been told, unless this was asked for.
    Headless(Option<String>),
}

#[derive(Default)]
pub(super) struct Glut {
    pub options: Options,
    pub windows: BTreeMap<WindowId, Window>,
    pub last_window: WindowId,
    /// 0 if there is none.
    pub current: WindowId,
    /// Where the thread's current context goes when another takes its place.
    pub seat: Seat,
    pub menus: Menus,
    pub input: Input,
    pub idle: Option<Callback<()>>,
    pub timers: Timers,
    pub game_mode: GameMode,
    pub leaving: bool,
    /// The main loop has returned. Its windows are out of sight, and come back if it is entered again.
    pub dormant: bool,

    pub clock: Clock,
    pub pace: Pace,
    pub run: Run,
    pub companion: Companion,
    pub host: Host,
    pub driver: Option<Rc<Driver>>,
}

thread_local! {
    // Never dropped: `exit` from a callback comes while windows are in use, and exit handlers draw.
    static GLUT: ManuallyDrop<Box<RefCell<Glut>>> = ManuallyDrop::default();
}

/// `action` must not call the program back, nor drop one of its closures.
pub(super) fn with<R>(action: impl FnOnce(&mut Glut) -> R) -> R {
    GLUT.with(|glut| action(&mut glut.borrow_mut()))
}

/// For code that can be reached from inside [`with`], and has nothing to do there.
pub(super) fn unless_busy<R>(action: impl FnOnce(&mut Glut) -> R) -> Option<R> {
    GLUT.try_with(|glut| Some(action(&mut *glut.try_borrow_mut().ok()?))).ok()?
}

/// Acts on the current window. If there is none, says so in the name of `function`.
pub(super) fn with_window<R>(function: &str, action: impl FnOnce(&mut Window) -> R) -> Option<R> {
    let result = with(|glut| glut.windows.get_mut(&glut.current).map(action));
    if result.is_none() {
        warn(format!("{function} needs a current window, and has no effect"));
    }
    result
}

impl Glut {
    /// The window system, which the first call connects to.
    pub fn desktop(&mut self) -> Option<Rc<Desktop>> {
        if let Host::Unknown = self.host {
            let connection = (!self.run.settings.headless).then(Desktop::connect).transpose();
            self.host = match connection {
                Ok(Some(desktop)) => Host::Desktop(Rc::new(desktop)),
                Ok(None) => Host::Headless(None),
                Err(reason) => Host::Headless(Some(reason)),
            };
            if self.is_headless() {
                self.clock.simulate();
            }
        }
        match &self.host {
            Host::Desktop(desktop) => Some(Rc::clone(desktop)),
            _ => None,
        }
    }

    pub fn is_headless(&self) -> bool {
        matches!(self.host, Host::Headless(_))
    }

    pub fn screen(&mut self) -> Screen {
        self.desktop().map(|desktop| desktop.screen()).unwrap_or_default()
    }
}
