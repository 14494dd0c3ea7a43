//! What GLUT says on standard error.

use std::collections::HashSet;
use std::sync::{LazyLock, Mutex};

/// Tells of a misuse that GLUT has no error code for, once.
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
