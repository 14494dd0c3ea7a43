//! Fog.

use super::{Context, Error, require};
use crate::math::single::saturate;
use crate::pipeline::{FogMode, FogSource};

/// A setting of `glFog`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum FogParameter {
    /// How fog thickens with distance.
    Mode(FogMode),
    /// Where the distance comes from.
    Source(FogSource),
    /// The rate of the exponential modes.
    Density(f32),
    /// The distance at which linear fog begins.
    Start(f32),
    /// The distance at which linear fog hides everything.
    End(f32),
    /// What distant things fade to.
    Color([f32; 4]),
    /// What full fog adds to a colour index.
    Index(f32),
}

impl Context {
    /// Changes the fog.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] for a negative density.
    pub fn fog(&mut self, parameter: FogParameter) -> Result<(), Error> {
        listed!(self.fog(parameter));
        match parameter {
            FogParameter::Mode(mode) => self.set(|p| &mut p.fog.mode, mode),
            FogParameter::Source(source) => self.set(|p| &mut p.fog.source, source),
            FogParameter::Density(density) => {
                require(density >= 0.0, "the density must not be negative")?;
                self.set(|p| &mut p.fog.density, density);
            }
            FogParameter::Start(distance) => self.set(|p| &mut p.fog.start, distance),
            FogParameter::End(distance) => self.set(|p| &mut p.fog.end, distance),
            FogParameter::Color(color) => self.set(|p| &mut p.fog.color, color.map(saturate)),
            FogParameter::Index(index) => self.set(|p| &mut p.fog.index, index),
        }
        Ok(())
    }
}
