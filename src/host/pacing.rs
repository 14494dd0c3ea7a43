//! Keeps an animation to the display's refresh rate, and lets all else run at full speed.
//!
//! The model is a driver with vertical sync: a whole new picture takes the next refresh, and the
//! program waits if that is taken. The driver's own wait is not used, since it would be paid for each
//! window and each flush, and the simulated clock needs the same rule.

use std::time::Duration;

use super::Reason;
use super::state::{Host, with};

#[derive(Default)]
pub(super) struct Pacing {
    /// No paced frame starts before this.
    pub next_frame: Duration,
    /// When the frame that is being drawn began.
    pub frame_start: Duration,
    /// This frame has its refresh, which its other windows share.
    pub has_refresh: bool,
    /// A timer with a delay has fired in this pass, and so sets the rate.
    pub is_timed: bool,
    /// The program has read pixels since its last whole picture.
    pub has_read_pixels: bool,
    /// The program drives the passes from a loop of its own.
    pub has_own_loop: bool,
}

/// How a window's whole picture is replaced.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Redraw {
    Swap,
    /// Of a single-buffered window. No driver paces that, but the authors' slow machines did.
    Clear,
}

impl Host {
    /// Holds the next frame back until the display is ready for it. This one began at `start`.
    pub(super) fn schedule_frame(&mut self, start: Duration) {
        let due = self.pacing.next_frame;
        if (self.settings.paced || self.is_headless()) && start >= due {
            let period = self.screen().period;
            // Waking a little late must not slow the rate.
            let is_on_time = start - due < period / 4 && (!due.is_zero() || self.is_on_clock_v1());
            self.pacing.next_frame = if is_on_time { due } else { start } + period;
        }
    }

    /// The time before which only input is handled, as if the program were blocked in a swap.
    pub(super) fn held_until(&self) -> Duration {
        let is_held = self.is_on_clock_v1() || self.has_display_pending();
        if is_held && !self.pause.is_paused() { self.pacing.next_frame } else { Duration::ZERO }
    }

    /// `is_repeat` says that the same callback has shown a picture already.
    fn is_animation(&self, redraw: Redraw, is_repeat: bool) -> bool {
        let pacing = &self.pacing;
        let is_in_loop = match self.frames.reason {
            Some(Reason::Display | Reason::Time) => true,
            Some(Reason::Input | Reason::Reshape) => is_repeat,
            None => pacing.has_own_loop || self.clock.is_simulated(),
        };
        // Pictures that are read back are the steps of a computation, such as accumulation.
        let has_own_rate = if is_repeat { pacing.has_read_pixels } else { pacing.is_timed };
        is_in_loop && (redraw == Redraw::Swap || !has_own_rate)
    }

    /// The real time to wait for the next refresh, with which the frame then begins.
    pub(super) fn start_at_refresh(&mut self) -> Duration {
        self.pacing.frame_start = self.pacing.frame_start.max(self.pacing.next_frame);
        self.clock.wait_for(self.pacing.next_frame)
    }
}

/// Waits, if the picture that is about to replace the current window's is an animation's next.
pub(super) fn pace(redraw: Redraw, is_repeat: bool) {
    let wait = with(|host| {
        let is_paced = host.is_animation(redraw, is_repeat) && !host.is_on_clock_v1();
        host.pacing.has_read_pixels = false;
        if !is_paced || std::mem::replace(&mut host.pacing.has_refresh, true) {
            return Duration::ZERO;
        }
        let wait = host.start_at_refresh();
        host.schedule_frame(host.pacing.frame_start);
        wait
    });
    std::thread::sleep(wait);
}

/// Clock rule 1's wait between two pictures of one callback.
pub(super) fn pace_v1(is_loop: bool) {
    std::thread::sleep(with(|host| {
        if !is_loop {
            host.schedule_frame(host.clock.now());
        }
        host.clock.wait_for(host.pacing.next_frame)
    }));
    with(|host| host.schedule_frame(host.clock.now()));
}
