//! Legacy fixed-function OpenGL, with GLU and GLUT, on a modern context.

#![allow(dead_code, unused_imports, reason = "until every part has its entry points")]

#[macro_use]
mod gl;

mod api;
pub mod context;
#[cfg(feature = "window")]
pub mod embed;
pub mod explain;
mod geometry;
pub mod glu;
pub mod glut;
mod math;
mod pipeline;
pub mod prelude;
mod render;
pub mod testing;
pub mod viewing;
#[cfg(feature = "window")]
mod window;

pub use context::{Context, Error};
pub use math::{Matrix, ViewVolume};
#[cfg(feature = "window")]
pub use render::DriverError;

/// The manual's examples are tests.
#[cfg(all(doctest, feature = "window"))]
#[doc = include_str!("../docs/porting.md")]
#[doc = include_str!("../docs/testing.md")]
#[doc = include_str!("../docs/viewing.md")]
struct Manual;
