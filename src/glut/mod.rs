//! GLUT, written on [`Context`](crate::Context): its shapes and fonts, and behind the prelude's
//! functions its windows, menus and main loop.

pub(crate) mod constants;
pub(crate) mod fonts;
mod shapes;
#[cfg(feature = "window")]
pub(crate) mod toolkit;

pub use fonts::{BitmapFont, StrokeFont};
pub use shapes::Shape;
