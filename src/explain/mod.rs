//! Hints, traces and the inspector. They watch, and change nothing.

use crate::context::observer::Observer;

/// The observer of a thread's calls, if the environment asks for one.
pub(crate) fn start() -> Option<Box<dyn Observer>> {
    None
}
