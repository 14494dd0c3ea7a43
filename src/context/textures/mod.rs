//! Texture objects, their images, and the units that apply them.

mod environment;
mod format;
mod generation;
mod image;
mod mipmap;
mod objects;
mod parameters;
mod query;

pub use environment::{Channels, EnvironmentParameter};
pub use format::{ImageShape, ImageTarget, InternalFormat};
pub use generation::{Coordinate, TexGenParameter};
pub(super) use objects::{SavedTextures, Textures};
pub use parameters::TextureParameter;
pub use query::LevelParameter;

use super::{Error, parse};
use crate::gl::GlEnum;

/// The values that a call such as `glTexParameterf` or `glTexEnviv` was given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arguments<'a> {
    pub values: &'a [f64],
    /// Whether the call's name ends in `v`; only those take a colour or a plane.
    pub is_vector: bool,
    /// What a colour component of 1 is given as: 1, or the largest integer.
    pub unit: f64,
}

impl Arguments<'_> {
    const TOO_FEW: Error = Error::InvalidValue("the array is too short for this parameter");

    fn number(self) -> Result<f64, Error> {
        self.values.first().copied().ok_or(Self::TOO_FEW)
    }

    fn enumerant<E: GlEnum>(self) -> Result<E, Error> {
        parse(self.number()? as i64 as u32)
    }

    fn vector(self) -> Result<[f64; 4], Error> {
        if !self.is_vector {
            return Err(Error::InvalidEnum(
                "this parameter has four values: use the call that ends in v",
            ));
        }
        self.values.first_chunk().copied().ok_or(Self::TOO_FEW)
    }

    fn color(self) -> Result<[f32; 4], Error> {
        Ok(self.vector()?.map(|component| (component / self.unit) as f32))
    }
}
