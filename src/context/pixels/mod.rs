//! Pixels on their way between a program's memory and GL.

mod codec;
mod encoding;
mod layout;
mod pack;
mod transfer;
mod unpack;

pub use encoding::{Encoding, PixelFormat, PixelType};
pub(crate) use layout::PixelLayout;
pub(crate) use pack::ClientBuffer;
pub(crate) use unpack::ClientImage;
