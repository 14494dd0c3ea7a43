//! What speed rests on, as counts: draw calls, uploads and allocations. Also that no short cut
//! changes a depth.

#![cfg(feature = "window")]

mod allocations;
mod draw_calls;
mod invariance;
mod scenes;
