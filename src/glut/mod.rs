//! GLUT, written on [`Context`](crate::Context).

pub(crate) mod constants;
pub(crate) mod fonts;
mod shapes;

pub use fonts::{BitmapFont, StrokeFont};
pub use shapes::Shape;
