//! GLUT, windows and rendering with no window.

#![cfg(feature = "window")]

mod offscreen;
