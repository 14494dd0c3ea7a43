//! GL, GLU and GLUT under their C names, so that a C line stays one line.
//!
//! ```
//! use fixedgl::prelude::*;
//!
//! glMatrixMode(GL_PROJECTION);
//! glLoadIdentity();
//! gluPerspective(45, 1.333, 0.1, 100);
//! assert_eq!(glGetError(), GL_NO_ERROR);
//! ```
//!
//! - A numeric parameter takes any [`Number`], and converts it as C does.
//! - A pointer is a reference to an array, a slice, a `Vec` or one number ([`Numbers`]). One that
//!   is too short gives `GL_INVALID_VALUE`.
//! - Where GL keeps the pointer, pass a [`SharedBuffer`]: a plain array is copied at the call.
//! - An array of your own structs fits as vertex data once they are [`VertexStruct`]s.
//! - C's mutable globals become the fields of one struct, in a [`Global`].
//!
//! The functions act on the thread's current context. Every thread has one from its first call,
//! which keeps all state and draws nowhere; a window brings a fresh one.

pub use crate::api::public::*;
