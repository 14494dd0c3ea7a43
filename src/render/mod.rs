//! Draws batches. The only user of glow.

mod device;
#[cfg(feature = "window")]
mod gpu;

pub use device::*;
#[cfg(feature = "window")]
pub use gpu::{Canvas, DriverError, FrontBuffer, Gpu, Layer};
