//! Warnings and fatal errors, on standard error.

use std::collections::HashSet;
use std::sync::{LazyLock, Mutex};

/// Tells of a misuse that has no GL error, once.
pub(crate) fn warn(message: String) {
    const MOST: usize = 100;
    static TOLD: LazyLock<Mutex<HashSet<String>>> = LazyLock::new(Mutex::default);
    if let Ok(mut told) = TOLD.lock()
        && told.len() < MOST
        && !told.contains(&message)
    {
        say(&message);
        told.insert(message);
    }
}

pub(crate) fn say(message: impl std::fmt::Display) {
    use std::io::Write;
    // Standard error may be closed, and that is no reason to panic.
    _ = writeln!(std::io::stderr(), "fixedgl: {message}");
}

/// Ends the program, as GLUT does when it cannot go on.
pub(crate) fn fail(message: impl std::fmt::Display) -> ! {
    say(message);
    exit(1)
}

/// C's `exit`. Rust's own passes over the C library's handlers and buffers on Windows.
pub(crate) fn exit(code: i32) -> ! {
    use std::io::Write;
    unsafe extern "C" {
        #[link_name = "exit"]
        fn c_exit(code: std::ffi::c_int) -> !;
    }
    _ = std::io::stdout().flush();
    // SAFETY: GLUT programs end this way; nothing of ours is freed under another thread.
    unsafe { c_exit(code) }
}
