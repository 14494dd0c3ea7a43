//! Which rule the simulated clock keeps to. The host follows it, and a trace records it.
//!
//! The matrices of an animation depend on when its callbacks run. So a change to that gets a new
//! rule, and the old ones stay for the traces that were recorded under them.

use std::time::Duration;

const VARIABLE: &str = "FIXEDGL_CLOCK";

/// The least time that a program can see pass.
pub const TICK: Duration = Duration::from_millis(1);
/// A program that reads the clock more often than this in one pass is waiting for it to move.
pub const READINGS_IN_A_BUSY_WAIT: u32 = 10_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClockRule {
    /// Every frame lasts one refresh, and holds back all callbacks. `docs/check.md` has the rest.
    V1 = 1,
    /// As `docs/glut.md` describes.
    #[default]
    V2 = 2,
}

impl ClockRule {
    pub fn from_environment() -> Result<Self, String> {
        match std::env::var_os(VARIABLE).unwrap_or_default().to_string_lossy().trim() {
            "" => Ok(Self::default()),
            "1" => Ok(Self::V1),
            "2" => Ok(Self::V2),
            other => Err(format!("{VARIABLE} is 1 or 2, not `{other}`")),
        }
    }
}
