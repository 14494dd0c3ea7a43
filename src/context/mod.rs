//! The state machine, one file for each group of state. It needs no GPU.

mod error;

pub use error::Error;
pub(crate) use error::{allow, parse, require};

/// One GL context.
#[derive(Default)]
pub struct Context {}
