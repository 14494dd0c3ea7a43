//! The state machine, one file for each group of state. It needs no GPU.

mod error;
pub(crate) mod pixels;
mod value;

pub use error::Error;
pub(crate) use error::{allow, parse, require};
pub use pixels::{Encoding, PixelFormat, PixelType};
pub use value::{Queried, Value};

/// One GL context.
#[derive(Default)]
pub struct Context {}
