//! All that the host keeps for a thread.
//!
//! It is never borrowed while the program is called back or the thread sleeps: such code is written
//! as free functions, which take short looks through [`with`].

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::rc::Rc;
use std::sync::atomic::{Ordering, compiler_fence};

use super::capture::Capture;
use super::clock::Clock;
use super::frames::Frames;
use super::input::Input;
use super::overtime::Overtime;
use super::pacing::Pacing;
use super::run::Run;
use super::settings::Settings;
use super::tool::Pause;
use super::windows::{ParkedContext, Window, WindowId};
use crate::clock_rule::ClockRule;
use crate::render::Gpu;
use crate::window::{Desktop, Driver, Screen};

/// Where windows appear.
pub(super) enum Display {
    Unknown,
    Desktop(Rc<Desktop>),
    /// Nowhere. Holds the reason until it has been told, unless this was asked for.
    Headless(Option<String>),
}

pub struct Host {
    pub windows: BTreeMap<WindowId, Window>,
    /// 0 if there is none.
    pub current: WindowId,
    /// The program has asked its loop to end.
    pub is_leaving: bool,
    pub clock: Clock,
    /// Where the thread's current context goes when another takes its place.
    pub(super) parked: ParkedContext,
    pub(super) settings: Settings,
    pub(super) run: Run,
    pub(super) frames: Frames,
    pub(super) pacing: Pacing,
    pub(super) overtime: Overtime,
    pub(super) capture: Capture,
    pub(super) input: Input,
    pub(super) journal: super::journal::Notes,
    pub(super) pause: Pause,
    pub(super) display: Display,
    pub(super) driver: Option<Rc<Driver>>,
}

thread_local! {
    // Never dropped: `exit` from a callback comes while windows are in use, and exit handlers draw.
    static HOST: ManuallyDrop<Box<RefCell<Host>>> =
        ManuallyDrop::new(Box::new(RefCell::new(Host::new())));
    /// Repeats the `RefCell`'s flag where a signal handler can rely on it.
    static IS_BUSY: Cell<bool> = const { Cell::new(false) };
}

/// `action` must not call the program back, nor drop one of its closures.
pub fn with<R>(action: impl FnOnce(&mut Host) -> R) -> R {
    struct Busy;

    impl Drop for Busy {
        fn drop(&mut self) {
            compiler_fence(Ordering::SeqCst);
            IS_BUSY.set(false);
        }
    }

    IS_BUSY.set(true);
    compiler_fence(Ordering::SeqCst);
    let _busy = Busy;
    HOST.with(|host| action(&mut host.borrow_mut()))
}

/// Whether [`with`] is running further down this thread's stack.
pub fn is_busy() -> bool {
    IS_BUSY.get()
}

impl Host {
    fn new() -> Self {
        let settings = Settings::from_environment();
        let mut clock = Clock::new(settings.clock_rule);
        if settings.headless || !Desktop::may_exist() {
            clock.simulate();
        }
        Self {
            windows: BTreeMap::new(),
            current: 0,
            is_leaving: false,
            clock,
            parked: ParkedContext::default(),
            settings,
            run: Run::default(),
            frames: Frames::default(),
            pacing: Pacing::default(),
            overtime: Overtime::default(),
            capture: Capture::default(),
            input: Input::default(),
            journal: Default::default(),
            pause: Pause::default(),
            display: Display::Unknown,
            driver: None,
        }
    }

    /// The window system, which the first call connects to.
    pub(super) fn desktop(&mut self) -> Option<Rc<Desktop>> {
        if let Display::Unknown = self.display {
            let connection = (!self.settings.headless).then(Desktop::connect).transpose();
            self.display = match connection {
                Ok(Some(desktop)) => Display::Desktop(Rc::new(desktop)),
                Ok(None) => Display::Headless(None),
                Err(reason) => Display::Headless(Some(reason)),
            };
            if self.is_headless() {
                self.clock.simulate();
            }
        }
        match &self.display {
            Display::Desktop(desktop) => Some(Rc::clone(desktop)),
            _ => None,
        }
    }

    /// Whether windows appear nowhere. Known once there is a window.
    pub fn is_headless(&self) -> bool {
        matches!(self.display, Display::Headless(_))
    }

    pub fn screen(&mut self) -> Screen {
        self.desktop().map(|desktop| desktop.screen()).unwrap_or_default()
    }

    /// There is one from the first window on.
    pub fn gpu(&self) -> Option<&Gpu> {
        self.driver.as_ref().map(|driver| driver.gpu())
    }

    /// Whether the run has to repeat one that an old trace was recorded from.
    pub fn is_on_clock_v1(&self) -> bool {
        self.settings.clock_rule == ClockRule::V1
    }
}
