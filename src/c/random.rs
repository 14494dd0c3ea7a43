//! Random numbers. Each system's C library has its own sequence, so these call that library.

use std::sync::{Mutex, PoisonError};

mod system {
    use std::ffi::{c_int, c_uint};

    unsafe extern "C" {
        pub fn rand() -> c_int;
        pub fn srand(seed: c_uint);
    }

    #[cfg(unix)]
    unsafe extern "C" {
        pub fn random() -> std::ffi::c_long;
        pub fn srandom(seed: c_uint);
        pub fn drand48() -> f64;
        pub fn srand48(seed: std::ffi::c_long);
    }
}

/// C does not promise that its generators are thread-safe.
fn locked<R>(call: impl FnOnce() -> R) -> R {
    static LOCK: Mutex<()> = Mutex::new(());
    let _guard = LOCK.lock().unwrap_or_else(PoisonError::into_inner);
    call()
}

/// The largest number that [`rand`] gives: 32767 on Windows, and `i32::MAX` on Linux and macOS.
pub const RAND_MAX: i32 = libc::RAND_MAX;

/// The next number from 0 to [`RAND_MAX`], as a C program on this machine gets it.
pub fn rand() -> i32 {
    // SAFETY: it touches only the generator's state, which is locked.
    locked(|| unsafe { system::rand() })
}

/// Starts [`rand`]'s sequence anew. A program that never calls it has the seed 1.
pub fn srand(seed: u32) {
    // SAFETY: it touches only the generator's state, which is locked.
    locked(|| unsafe { system::srand(seed) });
}

/// Unix's `random`: the next number from 0 to 2³¹ − 1.
#[cfg(unix)]
#[allow(clippy::useless_conversion, reason = "a long may have 32 bits")]
pub fn random() -> i64 {
    // SAFETY: it touches only the generator's state, which is locked.
    locked(|| unsafe { system::random() }).into()
}

/// Starts [`random`]'s sequence anew.
#[cfg(unix)]
pub fn srandom(seed: u32) {
    // SAFETY: it touches only the generator's state, which is locked.
    locked(|| unsafe { system::srandom(seed) });
}

/// Unix's `drand48`: the next number from 0 up to, but not including, 1.
#[cfg(unix)]
pub fn drand48() -> f64 {
    // SAFETY: it touches only the generator's state, which is locked.
    locked(|| unsafe { system::drand48() })
}

/// Starts [`drand48`]'s sequence anew, from the low 32 bits of `seed`.
#[cfg(unix)]
pub fn srand48(seed: i64) {
    // SAFETY: it touches only the generator's state, which is locked.
    locked(|| unsafe { system::srand48(seed as _) });
}
