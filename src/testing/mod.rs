//! What tests of graphics code assert with.

mod image;
#[cfg(feature = "window")]
mod png;

pub use image::{Image, ImageDifference, ImageError};
