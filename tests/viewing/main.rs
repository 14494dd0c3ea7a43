//! The viewing course and the assertions on matrices, held against the GL calls and against
//! geometry.

mod diagnosis;
mod geometry;
mod identities;
mod impossible;
#[cfg(feature = "window")]
mod pictures;
mod recovery;
mod support;
mod tolerance;
