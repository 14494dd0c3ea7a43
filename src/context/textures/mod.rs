//! Texture objects, their images, and the units that apply them.

mod compressed;
mod environment;
mod format;
mod generation;
mod image;
mod mipmap;
mod objects;
mod parameters;
mod query;
mod s3tc;
mod srgb;
mod store;

pub(crate) use compressed::CompressedData;
pub use environment::{Channels, EnvironmentParameter};
pub use format::{ImageShape, ImageTarget, InternalFormat};
pub use generation::{Coordinate, TexGenParameter};
pub(super) use objects::{SavedTextures, Textures};
pub use parameters::TextureParameter;
pub use query::LevelParameter;

use super::{Error, parse};
use crate::gl::GlEnum;

/// What a call such as `glTexParameterf` or `glTexEnviv` was given, read as its name decides.
pub(crate) trait Arguments {
    fn number(&self) -> Result<f64, Error>;
    fn plane(&self) -> Result<[f32; 4], Error>;
    fn color(&self) -> Result<[f32; 4], Error>;

    fn enumerant<E: GlEnum>(&self) -> Result<E, Error> {
        parse(self.number()? as i64 as u32)
    }
}
