//! [`Matrix`], the formulas of GL and GLU, and C's conversions of numbers.

mod formulas;
mod matrix;
pub(crate) mod number;
pub(crate) mod print;
pub(crate) mod single;

pub(crate) use formulas::{direction, sin_cos};
pub use matrix::{Matrix, ViewVolume};
