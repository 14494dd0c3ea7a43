//! Draws batches. The only user of glow.

mod device;
#[cfg(feature = "gpu")]
mod gpu;

pub use device::*;
#[cfg(feature = "window")]
pub use gpu::{Binding, CanvasEvent, Layer, WeakGpu, is_wanted, note_exit};
#[cfg(feature = "gpu")]
pub use gpu::{Canvas, DriverError, Gpu, Turn};
