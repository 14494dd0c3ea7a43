//! What tests of graphics code assert with.

mod cause;
mod diagnose;
mod matrices;
#[cfg(feature = "window")]
mod render;
mod stacks;
mod tolerance;

pub use crate::image::{Image, ImageDifference, ImageError};
pub use cause::{Cause, Misprint};
pub use diagnose::likely_causes;
pub use matrices::{MatrixDifference, compare_matrices};
#[cfg(feature = "window")]
pub use render::{render, render_context, render_with};
pub use stacks::{modelview, projection};
pub use tolerance::Tolerance;
