//! GLU's three kinds of object, as the C-style functions see them: handles, properties and
//! callbacks around what `crate::glu` computes.

mod callbacks;
mod function;
mod handles;
pub mod nurbs;
pub mod quadric;
pub mod tessellator;

pub use callbacks::Datum;
pub use function::{GluCallback, IntoGluCallback};
pub use handles::{GLUnurbs, GLUquadric, GLUtesselator};
