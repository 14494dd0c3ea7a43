//! Tells a program that sleeps until the clock has moved from one that only reads the clock often.
//!
//! Counting readings cannot: a frame limiter reads it twenty times, and a particle system a thousand.

/// One or two pauses may be the disk, or a full pipe.
const SLEEPS_IN_A_WAIT: u32 = 8;
const MOST_POLLS_BETWEEN_SLEEPS: u32 = 4;

#[derive(Default)]
pub struct SleepDetector {
    last_poll: Option<system::Mark>,
    sleeps: u32,
    polls_since_sleep: u32,
}

impl SleepDetector {
    /// Notes a look at the clock. True if it follows a sleep, in a loop of sleeps and looks.
    pub fn poll(&mut self) -> bool {
        let now = system::Mark::now();
        let has_slept = self.last_poll.replace(now).is_some_and(|last| now.has_slept_since(last));
        self.count(has_slept)
    }

    fn count(&mut self, has_slept: bool) -> bool {
        if has_slept {
            (self.sleeps, self.polls_since_sleep) = (self.sleeps.saturating_add(1), 0);
        } else if self.polls_since_sleep == MOST_POLLS_BETWEEN_SLEEPS {
            self.sleeps = 0;
        } else {
            self.polls_since_sleep += 1;
        }
        has_slept && self.is_waiting()
    }

    pub fn is_waiting(&self) -> bool {
        self.sleeps >= SLEEPS_IN_A_WAIT
    }
}

/// Voluntary context switches do not depend on how busy the machine is.
#[cfg(target_os = "linux")]
mod system {
    #[derive(Clone, Copy)]
    pub struct Mark(libc::c_long);

    impl Mark {
        pub fn now() -> Self {
            // SAFETY: zero is valid for each field, and the pointer is to a local.
            unsafe {
                let mut usage = std::mem::zeroed();
                libc::getrusage(libc::RUSAGE_THREAD, &mut usage);
                Self(usage.ru_nvcsw)
            }
        }

        pub fn has_slept_since(self, earlier: Self) -> bool {
            self.0 != earlier.0
        }
    }
}

/// Elsewhere, any pause about as long as `Sleep(1)` counts.
#[cfg(not(target_os = "linux"))]
mod system {
    use std::time::{Duration, Instant};

    #[derive(Clone, Copy)]
    pub struct Mark(Instant);

    impl Mark {
        pub fn now() -> Self {
            Self(Instant::now())
        }

        pub fn has_slept_since(self, earlier: Self) -> bool {
            self.0 - earlier.0 >= Duration::from_micros(900)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sleeps_make_a_wait_only_when_they_come_close_together() {
        let finds_a_wait = |polls_to_a_sleep: u32| {
            let mut detector = SleepDetector::default();
            (0..1000).any(|poll| detector.count(poll % polls_to_a_sleep == 0))
        };
        assert_eq!([1, 2, 5, 6, 100].map(finds_a_wait), [true, true, true, false, false]);
    }
}
