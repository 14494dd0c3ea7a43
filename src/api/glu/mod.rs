//! GLU's three kinds of object, as the C-style functions see them: handles, properties and
//! callbacks around what `crate::glu` computes.

mod callbacks;
mod handles;
pub mod nurbs;
pub mod quadric;
pub mod tessellator;

pub use callbacks::{Datum, GluCallback};
pub use handles::{GLUnurbs, GLUquadric, GLUtesselator};
