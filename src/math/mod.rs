//! [`Matrix`], and the formulas of GL and GLU.

mod matrix;
pub(crate) mod single;

pub use matrix::{Matrix, ViewVolume};
