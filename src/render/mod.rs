//! Draws batches. The only user of glow.

mod device;

pub use device::*;
