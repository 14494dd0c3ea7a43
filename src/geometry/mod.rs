//! Vertices become primitives, and primitives become batches. All of it is plain data.
//!
//! Most primitives go into a [`Batch`] as they were given, for the shaders to transform. What a
//! core context cannot draw takes the way through the CPU: [`Shader`], then [`Clipper`], then a
//! [`Rasterizer`] such as [`Expander`].

mod atlas;
mod batch;
mod clip;
mod expand;
mod mesh;
mod primitive;
mod shade;
mod vertex;

pub use atlas::*;
pub use batch::*;
pub use clip::*;
pub use expand::*;
pub use mesh::*;
pub use primitive::*;
pub use shade::*;
pub use vertex::*;
