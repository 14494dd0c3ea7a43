//! Draws batches. The only user of glow.

mod device;
#[cfg(feature = "gpu")]
mod gpu;

pub use device::*;
#[cfg(feature = "gpu")]
pub use gpu::{Canvas, DriverError, Gpu};
#[cfg(feature = "window")]
pub use gpu::{FrontBuffer, Layer};
