//! Vertices become primitives, and primitives become batches. All of it is plain data.

mod batch;
mod primitive;
mod vertex;

pub use batch::*;
pub use primitive::*;
pub use vertex::*;
