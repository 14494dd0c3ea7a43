//! Pixels on their way between a program's memory and GL.

mod accumulation;
mod codec;
mod draw;
mod encoding;
mod layout;
mod pack;
mod read;
mod state;
mod stipple;
mod transfer;
mod unpack;

pub use accumulation::AccumOperation;
pub(crate) use accumulation::Accumulation;
pub(crate) use codec::from_byte;
pub use draw::CopiedBuffer;
pub use encoding::{Encoding, PixelFormat, PixelType};
pub(crate) use layout::PixelLayout;
pub(crate) use pack::{ClientBuffer, Luminance};
pub(crate) use state::{PixelState, PixelStore};
pub use state::{StoreParameter, TransferParameter};
pub use transfer::PixelMap;
pub(crate) use transfer::{MAX_PIXEL_MAP, PixelMaps};
pub(crate) use unpack::{ClientImage, Unpacked};
