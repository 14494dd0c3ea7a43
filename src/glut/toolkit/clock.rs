//! The time that the program sees: the real one, or in a headless run a simulated one, which
//! moves only when GLUT would have waited.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use super::run::Settings;
use crate::window::Desktop;

/// Shared, so that all of a program's threads read the same time.
static START: LazyLock<Instant> = LazyLock::new(Instant::now);

pub(super) struct Clock {
    simulated: Option<Duration>,
    stopped_at: Option<Duration>,
    /// The time spent stopped.
    lost: Duration,
    /// How often the program has looked since this was last taken.
    readings: u32,
}

impl Default for Clock {
    fn default() -> Self {
        LazyLock::force(&START);
        let simulated =
            (Settings::asks_for_headless() || !Desktop::may_exist()).then_some(Duration::ZERO);
        Self { simulated, stopped_at: None, lost: Duration::ZERO, readings: 0 }
    }
}

impl Clock {
    pub fn simulate(&mut self) {
        self.simulated.get_or_insert_default();
    }

    pub fn now(&self) -> Duration {
        self.simulated
            .or(self.stopped_at)
            .unwrap_or_else(|| START.elapsed().saturating_sub(self.lost))
    }

    /// `GLUT_ELAPSED_TIME`.
    pub fn read(&mut self) -> i32 {
        /// A program that looks more often than this in one pass is waiting for the time to change.
        const PATIENCE: u32 = 10_000;
        self.readings = self.readings.saturating_add(1);
        if let Some(now) = self.simulated.as_mut().filter(|_| self.readings > PATIENCE) {
            *now += Duration::from_millis(1);
        }
        self.now().as_millis() as i32
    }

    /// Whether the program has looked at the time since the last call.
    pub fn take_was_read(&mut self) -> bool {
        std::mem::take(&mut self.readings) > 0
    }

    /// The real time to wait until `time`. A simulated clock goes there at once.
    pub fn wait_for(&mut self, time: Duration) -> Duration {
        if let Some(now) = &mut self.simulated {
            *now = time.max(*now);
        }
        time.saturating_sub(self.now())
    }

    pub fn set_stopped(&mut self, stopped: bool) {
        match (stopped, self.stopped_at) {
            (true, None) => self.stopped_at = Some(self.now()),
            (false, Some(at)) => {
                (self.lost, self.stopped_at) = (START.elapsed().saturating_sub(at), None);
            }
            _ => {}
        }
    }
}
