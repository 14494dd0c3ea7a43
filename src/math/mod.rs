//! [`Matrix`], and the formulas of GL and GLU.

mod formulas;
mod matrix;
pub(crate) mod print;
pub(crate) mod single;

pub(crate) use formulas::{direction, sin_cos};
pub use matrix::{Matrix, ViewVolume};
