//! When a toolkit's loop makes its next pass, and the waiting in between.

use std::time::Duration;

use super::exit::stand_by_if_exiting;
use super::state::{Host, with};
use super::{frames, journal, run, threads};
use crate::clock_rule::TICK;
use crate::messages::{exit, fail};

/// What a toolkit has planned.
#[derive(Clone, Copy)]
pub struct Agenda {
    pub next_timer: Option<Duration>,
    pub has_idle_callback: bool,
}

/// A pass in which callbacks other than those for input may run.
pub struct Pass {
    start: Duration,
}

impl Host {
    /// When the next pass has something to do. `None` if only input can bring that.
    fn next_pass(&self, agenda: Agenda) -> Option<Duration> {
        let work = self.has_work().then_some(Duration::ZERO);
        if self.pause.is_paused() {
            // The clock stands, so nothing can wait for it.
            return work;
        }
        let idle = agenda.has_idle_callback.then_some(self.run.idle_rests_until);
        let planned = [work, agenda.next_timer, idle, self.input.script.next_due()];
        let planned = planned.into_iter().flatten().min().map(|due| due.max(self.held_until()));
        planned.into_iter().chain(self.input.next_warp_due()).min()
    }

    /// The program enters the toolkit's loop.
    pub fn begin_loop(&mut self) {
        self.take_requests();
        self.is_leaving = false;
        // Windows take time to appear, and programs divide by the length of their first frame.
        self.clock.tick();
    }

    /// A timer with a delay is about to fire.
    pub fn note_timer(&mut self) {
        self.pacing.is_timed = true;
    }

    /// The time at which a timer that is set now is due.
    pub fn timer_due(&self, delay: Duration) -> Duration {
        // A simulated clock must move, or a timer with no delay would stop it for good.
        let must_move = self.clock.is_simulated() && self.run.frames() > 0;
        self.clock.now() + delay.max(TICK / 10 * u32::from(must_move))
    }

    /// When an idle callback is next due, after a pass from `start` that has drawn nothing.
    fn idle_due(&self, start: Duration, has_read_the_clock: bool) -> Duration {
        // An idle callback that counts its calls to slow an animation down gets a while to do so.
        const COUNTING_TIME: Duration = Duration::from_millis(250);
        if !self.clock.is_simulated() {
            return start + TICK;
        }
        let now = self.clock.now();
        let is_counting = !has_read_the_clock && now <= self.run.last_frame_time() + COUNTING_TIME;
        let from = if self.is_on_clock_v1() { now } else { start };
        // A journal's script is long, and each of its steps would cost 16,000 passes.
        let count = if journal::is_on() { TICK / 5 } else { Duration::from_micros(1) };
        from + if is_counting { count } else { TICK }
    }
}

/// Waits for input, or until something is due. False if the run is over instead.
///
/// `redraw` is called while the window system keeps control for a resize.
pub fn wait_for_pass(agenda: Agenda, redraw: fn()) -> bool {
    threads::expect_requests();
    stand_by_if_exiting();
    let due = with(|host| {
        host.take_requests();
        host.run.has_timer = agenda.next_timer.is_some();
        if host.is_leaving { Some(Duration::ZERO) } else { host.next_pass(agenda) }
    });
    if run::end_if_over(due.is_some()) {
        return false;
    }
    wait_until(due, redraw);
    true
}

/// What [`wait_for_pass`] is for a program that has a loop of its own. If the run is over, it exits.
pub fn poll() {
    if !with(|host| std::mem::replace(&mut host.pacing.has_own_loop, true)) {
        with(|host| host.clock.tick());
    }
    // What the program has drawn since the last pass belongs to that pass.
    if let Some(start) = with(|host| host.run.last_pass) {
        let drew = frames::end_frame();
        with(|host| {
            if host.clock.is_simulated() || (drew && host.is_on_clock_v1()) {
                host.schedule_frame(start);
            }
        });
    }
    if run::end_if_over(true) {
        exit(0);
    }
    std::thread::sleep(with(|host| {
        // Such a loop may sleep or spin, and a simulated clock cannot tell: it gets a refresh a call.
        let until = if host.clock.is_simulated() { host.pacing.next_frame } else { host.held_until() };
        host.clock.wait_for(until)
    }));
    wait_until(Some(Duration::ZERO), || ());
}

/// Waits for `time` or for input, whichever comes first.
fn wait_until(time: Option<Duration>, redraw: fn()) {
    /// With no window system, nothing ends a sleep early.
    const LONGEST_SLEEP: Duration = Duration::from_millis(10);
    let (desktop, timeout) =
        with(|host| (host.desktop(), time.map(|time| host.clock.wait_for(time))));
    match desktop {
        Some(desktop) if desktop.wait(timeout, redraw).is_err() => {
            fail("the connection to the display was lost")
        }
        Some(_) => {}
        None => std::thread::sleep(timeout.unwrap_or(Duration::MAX).min(LONGEST_SLEEP)),
    }
    threads::stop_expecting_requests();
    stand_by_if_exiting();
    with(|host| {
        host.open_surfaces();
        host.take_requests();
        host.queue_due_warps();
    });
}

/// Starts the part of a pass that follows its input. `None` while a frame waits for the display.
pub fn begin_pass() -> Option<Pass> {
    with(|host| {
        let start = host.clock.now();
        if start < host.held_until() {
            host.present_all();
            return None;
        }
        (host.pacing.frame_start, host.pacing.is_timed) = (start, false);
        host.run.last_pass = Some(start);
        host.end_overtime();
        host.play_script();
        Some(Pass { start })
    })
}

/// Comes before a pass's display callbacks, which a timer may have asked for too early.
pub fn wait_for_refresh() {
    std::thread::sleep(with(|host| {
        let may_wait = !host.pacing.has_refresh && !host.is_on_clock_v1();
        let is_early = may_wait && host.clock.now() < host.held_until();
        if is_early { host.start_at_refresh() } else { Duration::ZERO }
    }));
}

impl Pass {
    /// `drew` says whether it has made a frame.
    pub fn end(self, drew: bool) {
        journal::spend(journal::WORK_OF_A_PASS);
        with(|host| {
            let has_read_the_clock = host.end_clock_pass();
            if drew && host.is_on_clock_v1() {
                host.schedule_frame(self.start);
            }
            if !drew {
                if !host.has_work() {
                    host.run.idle_rests_until = host.idle_due(self.start, has_read_the_clock);
                }
                host.note_empty_pass();
            }
        });
    }
}
