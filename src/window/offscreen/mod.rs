//! A driver's context that needs no display, and that any thread can make.

mod egl;

pub(super) use egl::Offscreen;
