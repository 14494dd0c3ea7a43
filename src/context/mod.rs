//! The state machine, one file for each group of state. It needs no GPU.

mod error;
mod value;

pub use error::Error;
pub(crate) use error::{allow, parse, require};
pub use value::{Queried, Value};

/// One GL context.
#[derive(Default)]
pub struct Context {}
