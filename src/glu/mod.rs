//! GLU 1.3, written on [`Context`](crate::Context).

mod arrangement;
pub(crate) mod constants;
mod crossings;
mod images;
mod matrices;
pub(crate) mod nurbs;
mod quadric;
pub(crate) mod strings;
mod sweep;
pub(crate) mod tessellation;

pub use images::MipmapLevels;
pub use matrices::{project, unproject, unproject4};
pub use nurbs::{Knots, Nurbs, NurbsDisplay, NurbsError, NurbsMap, NurbsView, Sampling, Spline};
pub use quadric::{DrawStyle, Normals, Orientation, Quadric, QuadricStyle};
pub use tessellation::{Source, Tessellation, TessellationError, WindingRule, tessellate};

use crate::context::Error;

/// The most vertices that one shape, curve or surface may have.
const MAX_VERTICES: f64 = 2_000_000.0;

/// Refuses a shape that would take unreasonable time and memory.
pub(crate) fn require_drawable(vertices: f64) -> Result<(), Error> {
    if vertices <= MAX_VERTICES {
        Ok(())
    } else {
        Err(Error::OutOfMemory("the shape is cut into more than two million vertices"))
    }
}
