//! The time that the program sees: the real one, or in a headless run a simulated one.
//!
//! The simulated clock moves where the host would have waited, and where the program waits for it.
//! How fast the machine is has no part in that, so two runs see the same times.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::sleep::SleepDetector;
use super::state::{Host, is_busy, with};
use super::threads;
use crate::clock_rule::{ClockRule, READINGS_IN_A_BUSY_WAIT, TICK};
use crate::render::{Device, Statistics};

/// Shared, so that all of a program's threads read the same time.
static START: LazyLock<Instant> = LazyLock::new(Instant::now);
/// The simulated time of the thread with the windows, in nanoseconds, which the others follow.
static SHARED: AtomicU64 = AtomicU64::new(0);

pub struct Clock {
    rule: ClockRule,
    simulated: Option<Duration>,
    /// The simulated clock has gone at the real one's pace since then.
    in_step_since: Option<Instant>,
    stopped_at: Option<Duration>,
    /// The time spent stopped.
    lost: Duration,
    /// In this pass of the loop.
    readings: u32,
    is_read_since_flush: bool,
    sleeps: SleepDetector,
    /// How far the clock has been moved for the wait that the program is in.
    waited: Duration,
    /// What the driver had been given when the clock was last polled.
    driver_work: Statistics,
}

impl Clock {
    pub(super) fn new(rule: ClockRule) -> Self {
        LazyLock::force(&START);
        Self {
            rule,
            simulated: None,
            in_step_since: None,
            stopped_at: None,
            lost: Duration::ZERO,
            readings: 0,
            is_read_since_flush: false,
            sleeps: SleepDetector::default(),
            waited: Duration::ZERO,
            driver_work: Statistics::default(),
        }
    }

    pub(super) fn simulate(&mut self) {
        self.simulated.get_or_insert_default();
    }

    /// Whether it jumps to the end of a wait.
    pub fn is_simulated(&self) -> bool {
        self.simulated.is_some() && self.in_step_since.is_none()
    }

    /// Lets a simulated clock go at the real one's pace, or stops that.
    pub(super) fn keep_real_pace(&mut self, is_wanted: bool) {
        if self.simulated.is_some() && is_wanted != self.in_step_since.is_some() {
            (self.simulated, self.in_step_since) = (Some(self.now()), is_wanted.then(Instant::now));
        }
    }

    pub fn now(&self) -> Duration {
        match (self.simulated, self.in_step_since) {
            (Some(time), Some(since)) => time + since.elapsed(),
            (Some(time), None) => time,
            _ => self.stopped_at.unwrap_or_else(|| START.elapsed().saturating_sub(self.lost)),
        }
    }

    /// Moves a simulated clock on if the program is waiting for that.
    ///
    /// The steps are the same whenever the wait is noticed, so it always ends at the same time. They
    /// grow where each costs the program a sleep.
    fn follow_wait(&mut self, driver_work: Statistics) {
        if !self.is_simulated() {
            return;
        }
        if std::mem::replace(&mut self.driver_work, driver_work) != driver_work {
            self.end_wait();
        }
        if self.rule != ClockRule::V1 && self.sleeps.poll() {
            let step = TICK * (self.waited.as_millis() / 16).clamp(1, 1000) as u32;
            self.waited += step;
            self.wait_for(self.now() + step);
        } else if self.readings > READINGS_IN_A_BUSY_WAIT {
            self.wait_for(self.now() + TICK);
        }
    }

    /// The program has used the driver, which may block: whatever it was waiting for has come.
    pub(super) fn end_wait(&mut self) {
        (self.sleeps, self.waited) = Default::default();
    }

    /// Lets a tick pass on a simulated clock, for work that takes time on any real machine.
    pub(super) fn tick(&mut self) {
        self.tick_from(self.now());
    }

    /// As [`Clock::tick`], for work that began at `start`.
    pub(super) fn tick_from(&mut self, start: Duration) {
        if self.rule != ClockRule::V1 {
            self.wait_for(start + TICK);
        }
    }

    /// A flush takes a tick only for a program that times it: others flush for each pixel.
    pub(super) fn note_flush(&mut self) {
        if std::mem::take(&mut self.is_read_since_flush) {
            self.tick();
        }
    }

    /// The real time to wait until `time`. A simulated clock goes there at once.
    pub(super) fn wait_for(&mut self, time: Duration) -> Duration {
        if let (Some(now), None) = (&mut self.simulated, self.in_step_since) {
            *now = time.max(*now);
            if threads::has_windows() {
                SHARED.store(now.as_nanos() as u64, Ordering::Relaxed);
            }
        }
        time.saturating_sub(self.now())
    }

    pub(super) fn set_stopped(&mut self, stopped: bool) {
        match (stopped, self.stopped_at) {
            (true, None) => self.stopped_at = Some(self.now()),
            (false, Some(at)) => {
                (self.lost, self.stopped_at) = (START.elapsed().saturating_sub(at), None);
            }
            _ => {}
        }
    }
}

/// [`Host::read_clock`] for C's library, which a signal handler may call while the host is in use.
pub fn read_clock() -> Duration {
    if is_busy() { Duration::from_nanos(SHARED.load(Ordering::Relaxed)) } else { with(Host::read_clock) }
}

/// Moves a simulated clock on in place of a sleep. False if the program has to sleep after all.
///
/// Other threads than the windows' do sleep, or one that works in a loop would race ahead.
pub fn skip_sleep(duration: Duration) -> bool {
    let skip = |Host { clock, .. }: &mut Host| {
        clock.is_simulated() && clock.wait_for(clock.now().saturating_add(duration)).is_zero()
    };
    !is_busy() && !threads::is_on_other_thread() && with(skip)
}

impl Host {
    /// The time, for the program itself.
    pub fn read_clock(&mut self) -> Duration {
        let (driver_work, clock) = (self.driver_work(), &mut self.clock);
        if threads::is_on_other_thread() && clock.rule != ClockRule::V1 {
            clock.wait_for(Duration::from_nanos(SHARED.load(Ordering::Relaxed)));
        }
        (clock.readings, clock.is_read_since_flush) = (clock.readings.saturating_add(1), true);
        clock.follow_wait(driver_work);
        clock.now()
    }

    /// Ends a pass of the loop for the clock, and says whether the program has read it in that.
    pub(super) fn end_clock_pass(&mut self) -> bool {
        let (driver_work, clock) = (self.driver_work(), &mut self.clock);
        if clock.readings == 0 && self.run.has_timer {
            // An idle callback may sleep until a timer is due.
            clock.follow_wait(driver_work);
        }
        if !clock.sleeps.is_waiting() {
            clock.waited = Duration::ZERO;
        }
        clock.is_read_since_flush = false;
        std::mem::take(&mut clock.readings) > 0
    }

    /// Only a simulated clock needs it.
    fn driver_work(&self) -> Statistics {
        let window = self.windows.values().next().filter(|_| self.clock.is_simulated());
        window.map(|window| window.canvas.statistics()).unwrap_or_default()
    }
}
