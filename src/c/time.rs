//! Time: the system's, or under `FIXEDGL_TIME` that of the run's own clock.
//!
//! `srand(time(NULL))` makes every run another, so a program could not be compared with its port.
//! With the variable, both read the host's clock through this file: the command links C programs
//! to [`exports`].

use std::sync::LazyLock;
use std::time::{Duration, SystemTime};

#[cfg(feature = "window")]
use crate::host::{read_clock, skip_sleep};
use crate::messages::say;
#[cfg(not(feature = "window"))]
use without_host::{read_clock, skip_sleep};

/// The end of the year 9999.
const LATEST_START: i64 = 253_402_300_799;

/// `FIXEDGL_TIME`: the seconds since 1970 at which the run starts.
static START: LazyLock<Option<i64>> = LazyLock::new(|| {
    let value = std::env::var_os("FIXEDGL_TIME").filter(|value| !value.is_empty())?;
    let text = value.to_string_lossy();
    let start = text.trim().parse().ok().filter(|start| (0..=LATEST_START).contains(start));
    if start.is_none() {
        say(format!(
            "FIXEDGL_TIME is ignored: it takes whole seconds since 1970, from 0 to {LATEST_START}, \
             not `{text}`"
        ));
    }
    start
});

/// How many of [`clock`]'s units make a second: 1000 on Windows, and a million elsewhere.
pub const CLOCKS_PER_SEC: i64 = if cfg!(windows) { 1000 } else { 1_000_000 };

/// `time(NULL)`: the seconds since 1970. With `FIXEDGL_TIME`, that number plus the run's clock.
pub fn time() -> i64 {
    match *START {
        Some(start) => start.saturating_add_unsigned(read_clock().as_secs()),
        None => SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs() as i64),
    }
}

/// The processor time that the program has used, in units of 1 / [`CLOCKS_PER_SEC`] seconds. With
/// `FIXEDGL_TIME`, the run's clock.
#[allow(clippy::unnecessary_cast, reason = "`clock_t` differs between systems")]
pub fn clock() -> i64 {
    unsafe extern "C" {
        safe fn clock() -> libc::clock_t;
    }
    match *START {
        Some(_) => (read_clock().as_nanos() / (1_000_000_000 / CLOCKS_PER_SEC as u128)) as i64,
        None => clock() as i64,
    }
}

/// Windows' `GetTickCount` and `timeGetTime`: the milliseconds of `GLUT_ELAPSED_TIME`.
pub fn ticks() -> u32 {
    read_clock().as_millis() as u32
}

/// `sleep`, `usleep` and Windows' `Sleep`. With `FIXEDGL_TIME`, a simulated clock moves on instead.
pub fn sleep(duration: Duration) {
    if !is_skipped(duration) {
        std::thread::sleep(duration);
    }
}

fn is_skipped(sleep: Duration) -> bool {
    // As long as C's `sleep` can be, which leaves the clock room to go on.
    START.is_some() && skip_sleep(sleep.min(Duration::from_secs(u32::MAX.into())))
}

/// C's `struct tm`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tm {
    /// From 0 to 60.
    pub tm_sec: i32,
    /// From 0 to 59.
    pub tm_min: i32,
    /// From 0 to 23.
    pub tm_hour: i32,
    /// The day of the month, from 1.
    pub tm_mday: i32,
    /// January is 0.
    pub tm_mon: i32,
    /// The years since 1900.
    pub tm_year: i32,
    /// Sunday is 0.
    pub tm_wday: i32,
    /// The first of January is 0.
    pub tm_yday: i32,
}

/// The date and time of day in this machine's time zone. All zeros where C gives a null pointer.
pub fn localtime(time: i64) -> Tm {
    let seconds = time as _;
    // SAFETY: zero is valid for each field, and both pointers are to locals.
    let (is_valid, tm) = unsafe {
        let mut tm: libc::tm = std::mem::zeroed();
        #[cfg(unix)]
        let is_valid = !libc::localtime_r(&seconds, &mut tm).is_null();
        // Outside this range Microsoft's library ends the process.
        #[cfg(windows)]
        let is_valid =
            (0..32_535_000_000).contains(&time) && libc::localtime_s(&mut tm, &seconds) == 0;
        (is_valid, tm)
    };
    let libc::tm { tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, .. } = tm;
    let tm = Tm { tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday };
    if is_valid { tm } else { Tm::default() }
}

/// What `clock.c` in the command calls. They are no part of the C library's interface.
#[cfg(all(feature = "cli", target_os = "linux"))]
mod exports {
    use super::*;

    /// False without `FIXEDGL_TIME`. A time of day is `since_1970`, and any other counts from 0.
    #[unsafe(no_mangle)]
    extern "C" fn fixedgl_read_clock(since_1970: bool, now: &mut [i64; 2]) -> bool {
        let Some(start) = *START else { return false };
        let (start, elapsed) = (if since_1970 { start } else { 0 }, read_clock());
        *now = [start.saturating_add_unsigned(elapsed.as_secs()), elapsed.subsec_nanos().into()];
        true
    }

    /// False if the caller has to sleep.
    #[unsafe(no_mangle)]
    extern "C" fn fixedgl_skip_sleep(seconds: u64, nanoseconds: u32) -> bool {
        let fraction = Duration::from_nanos(nanoseconds.into());
        is_skipped(Duration::from_secs(seconds).saturating_add(fraction))
    }
}

/// With no windows there is no run, and only sleeps and busy waits move a simulated clock.
#[cfg(not(feature = "window"))]
mod without_host {
    use std::cell::Cell;
    use std::sync::LazyLock;
    use std::time::{Duration, Instant};

    use crate::clock_rule::{READINGS_IN_A_BUSY_WAIT, TICK};

    thread_local! {
        static NOW: Cell<Duration> = const { Cell::new(Duration::ZERO) };
        static READINGS: Cell<u32> = const { Cell::new(0) };
    }

    pub fn read_clock() -> Duration {
        static FIRST_READING: LazyLock<Instant> = LazyLock::new(Instant::now);
        if super::START.is_none() {
            return FIRST_READING.elapsed();
        }
        READINGS.set(READINGS.get().saturating_add(1));
        if READINGS.get() > READINGS_IN_A_BUSY_WAIT {
            skip_sleep(TICK);
        }
        NOW.get()
    }

    pub fn skip_sleep(duration: Duration) -> bool {
        NOW.set(NOW.get().saturating_add(duration));
        true
    }
}
