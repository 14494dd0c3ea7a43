//! Timers and the idle callback.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::callbacks::Callback;
use super::state::{Glut, with};
use super::threads::warn_if_on_other_thread;
use crate::host::{self, Host, Reason};

struct Timer {
    callback: Callback<i32>,
    value: i32,
    has_delay: bool,
}

#[derive(Default)]
pub(super) struct Timers {
    /// By the time when they are due, and then in the order in which they were set.
    waiting: BTreeMap<(Duration, u64), Timer>,
    set_so_far: u64,
}

impl Timers {
    pub fn next_due(&self) -> Option<Duration> {
        self.waiting.keys().next().map(|(due, _)| *due)
    }
}

pub(crate) fn set_timer(milliseconds: u32, callback: Option<Callback<i32>>, value: i32) {
    let Some(callback) = callback else { return };
    warn_if_on_other_thread("glutTimerFunc");
    let callback = host::journal::watched("glutTimerFunc", 0, callback);
    with(|glut, host| {
        let due = host.timer_due(Duration::from_millis(milliseconds.into()));
        let timer = Timer { callback, value, has_delay: milliseconds > 0 };
        glut.timers.waiting.insert((due, glut.timers.set_so_far), timer);
        glut.timers.set_so_far += 1;
        glut.offer_setup();
    });
}

pub(crate) fn set_idle(idle: Option<Callback<()>>) {
    let mut idle = idle.map(|idle| host::journal::watched("glutIdleFunc", 0, idle));
    warn_if_on_other_thread("glutIdleFunc");
    with(|glut, _| {
        std::mem::swap(&mut glut.idle, &mut idle);
        glut.offer_setup();
    });
}

/// Those that are due. One that a timer sets waits for the next pass, even with no delay.
pub(super) fn run_timers() {
    let (now, set_before) = with(|glut, host| (host.clock.now(), glut.timers.set_so_far));
    let next = |glut: &mut Glut, host: &mut Host| {
        let first = glut.timers.waiting.first_entry()?;
        let timer = (first.key().0 <= now && first.key().1 < set_before).then(|| first.remove())?;
        if timer.has_delay {
            host.note_timer();
        }
        Some(timer)
    };
    while let Some(Timer { callback, value, .. }) = with(next) {
        host::call(Reason::Time, || callback(value));
    }
}

/// Calls the idle callback, and says whether it drew.
///
/// freeglut calls it about 500 times a millisecond, and spends a core on asking for events between
/// the calls. Making them in one burst gives a computation the same rate, and leaves the core free
/// for the rest of the millisecond when the callback has nothing to do.
pub(super) fn run_idle() -> bool {
    const CALLS_IN_A_BURST: u32 = 500;
    const LONGEST_BURST: Duration = Duration::from_millis(1);
    let found = with(|glut, host| {
        let idle = glut.idle.clone()?;
        if host.current == 0 {
            host.make_current(host.first_window()?);
        }
        Some((idle, if host.clock.is_simulated() { 1 } else { CALLS_IN_A_BURST }))
    });
    let Some((idle, calls)) = found else { return false };
    let goes_on = |glut: &mut Glut, host: &mut Host| {
        glut.idle.as_ref().is_some_and(|now| Rc::ptr_eq(now, &idle))
            && !(host.is_leaving || host.has_drawn() || host.has_work())
    };
    host::call(Reason::Time, || {
        let start = Instant::now();
        for _ in 0..calls {
            idle(());
            if start.elapsed() >= LONGEST_BURST || !with(goes_on) {
                break;
            }
        }
    });
    host::end_frame()
}
