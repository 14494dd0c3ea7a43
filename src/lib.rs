//! Legacy fixed-function OpenGL 1.5, with GLU and GLUT, on a modern context.
//!
//! # A program
//!
//! The [`prelude`] has every function and constant under its C name. Any type of number fits any
//! numeric parameter, and nothing is `unsafe`, so a line from a slide compiles as printed.
//!
#![cfg_attr(feature = "window", doc = "```no_run")]
#![cfg_attr(not(feature = "window"), doc = "```ignore")]
//! use fixedgl::prelude::*;
//!
//! fn display() {
//!     glClear(GL_COLOR_BUFFER_BIT);
//!     glMatrixMode(GL_PROJECTION);
//!     glLoadIdentity();
//!     gluPerspective(45, 1.333, 0.1, 100);
//!     glMatrixMode(GL_MODELVIEW);
//!     glLoadIdentity();
//!     gluLookAt(2, 2, 3, 0, 0, 0, 0, 1, 0);
//!     glutWireTeapot(1);
//!     glutSwapBuffers();
//! }
//!
//! fn main() {
//!     glutInit();
//!     glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB);
//!     glutInitWindowSize(640, 480);
//!     glutCreateWindow("Teapot");
//!     glutDisplayFunc(display);
//!     glutMainLoop();
//! }
//! ```
//!
//! If the window stays black, read standard error: a hint names the call and the mistake. F12 shows
//! the camera from outside. `FIXEDGL_HEADLESS=1 FIXEDGL_SCREENSHOT=out.png` runs the same program
//! with no display.
//!
//! # A test
//!
//! Every thread has a context from its first call, so matrix code needs no window and no set-up.
//! Each call multiplies the current matrix on the right: the last one written acts on a vertex first.
//!
//! ```
//! use fixedgl::{assert_matrix_eq, prelude::*, testing::modelview};
//!
//! glTranslatef(0, 0, -5);
//! glRotatef(-90, 0, 1, 0);
//! let by_hand = modelview();
//!
//! glLoadIdentity();
//! gluLookAt(5, 0, 0, 0, 0, 0, 0, 1, 0);
//! assert_matrix_eq!(by_hand, modelview());
//! ```
//!
//! # Where to look
//!
//! | for | see |
//! | --- | --- |
//! | GL, GLU and GLUT as in C | [`prelude`] |
//! | C's `rand`, `time`, `scanf`, `printf` and files, for a port | [`c`] |
//! | a texture from a file | [`Image`] |
//! | asserting matrices and pictures | [`testing`], [`assert_matrix_eq!`] |
//! | a viewing course's transformations, cameras and projections | [`viewing`], [`Matrix`] |
//! | hints and traces as values | [`explain`] |
//! | methods with typed enums and `Result` | [`Context`], [`context`], [`glu`], [`glut`] |
//! | drawing inside your own `glow::Context` | `embed` |
//!
//! # Features
//!
//! `window` (on by default) draws and opens windows. Without it the crate keeps all state, and has
//! no winit, glutin or glow. `gpu` brings only glow, for `embed`. `images` reads BMP, JPEG, PNM and
//! TGA files. `capi` exports the C symbols, and `cli` builds the `fixedgl` command.

#![cfg_attr(not(feature = "window"), allow(dead_code, reason = "what only a driver would read"))]

#[macro_use]
mod gl;

mod allocation;
mod api;
pub mod c;
mod clock_rule;
pub mod context;
#[cfg(feature = "gpu")]
pub mod embed;
mod error;
pub mod explain;
mod geometry;
pub mod glu;
pub mod glut;
#[cfg(feature = "gpu")]
mod host;
mod image;
#[cfg(feature = "window")]
mod inspector;
mod math;
mod messages;
mod pipeline;
pub mod prelude;
mod render;
pub mod testing;
pub mod viewing;
#[cfg(feature = "window")]
mod window;

pub use self::image::{Image, ImageError};
/// The version that [`prelude::VertexStruct`] needs its `Pod` from.
pub use bytemuck;
pub use context::{Context, Error};
pub use math::{Matrix, ViewVolume};
#[cfg(feature = "gpu")]
pub use render::DriverError;

/// The manual's examples are tests.
#[cfg(all(doctest, feature = "window"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/c-library.md")]
#[doc = include_str!("../docs/glut.md")]
#[doc = include_str!("../docs/hints.md")]
#[doc = include_str!("../docs/porting.md")]
#[doc = include_str!("../docs/testing.md")]
#[doc = include_str!("../docs/viewing.md")]
struct Manual;
