//! How a unit's texel meets the colour that reaches the unit.

use super::Arguments;
use crate::context::{Context, Error, Value, require};
use crate::gl;
use crate::math::single::saturate;
use crate::pipeline::{
    CombineFunction, CombineOperand, CombineSource, Combiner, Environment, EnvironmentMode,
    TextureUnit,
};

/// One of the two combiners of `GL_COMBINE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channels {
    /// That of red, green and blue.
    Rgb,
    /// That of alpha.
    Alpha,
}

impl Channels {
    fn of(self, environment: &mut Environment) -> &mut Combiner {
        match self {
            Self::Rgb => &mut environment.rgb,
            Self::Alpha => &mut environment.alpha,
        }
    }
}

/// One setting of `glTexEnv`, with its value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum EnvironmentParameter {
    /// The texture function.
    Mode(EnvironmentMode),
    /// The constant colour, clamped to 0 to 1.
    Color([f32; 4]),
    /// A combiner's formula.
    Function(Channels, CombineFunction),
    /// Where its argument 0, 1 or 2 comes from.
    Source(Channels, usize, CombineSource),
    /// What that argument takes of its source.
    Operand(Channels, usize, CombineOperand),
    /// What its result is multiplied by: 1, 2 or 4.
    Scale(Channels, f32),
    /// What the unit adds to the level of detail.
    LodBias(f32),
}

/// A setting without its value.
enum Name {
    Mode,
    Color,
    Function(Channels),
    Source(Channels, usize),
    Operand(Channels, usize),
    Scale(Channels),
    LodBias,
}

impl Name {
    fn parse(target: u32, name: u32) -> Result<Self, Error> {
        use Channels::{Alpha, Rgb};
        let after = |first: u32| (name - first) as usize;
        if (target, name) == (gl::TEXTURE_FILTER_CONTROL, gl::TEXTURE_LOD_BIAS) {
            return Ok(Self::LodBias);
        }
        Ok(match name {
            _ if target != gl::TEXTURE_ENV => {
                return Err(Error::InvalidEnum("the target must be GL_TEXTURE_ENV"));
            }
            gl::TEXTURE_ENV_MODE => Self::Mode,
            gl::TEXTURE_ENV_COLOR => Self::Color,
            gl::COMBINE_RGB => Self::Function(Rgb),
            gl::COMBINE_ALPHA => Self::Function(Alpha),
            gl::SOURCE0_RGB..=gl::SOURCE2_RGB => Self::Source(Rgb, after(gl::SOURCE0_RGB)),
            gl::SOURCE0_ALPHA..=gl::SOURCE2_ALPHA => Self::Source(Alpha, after(gl::SOURCE0_ALPHA)),
            gl::OPERAND0_RGB..=gl::OPERAND2_RGB => Self::Operand(Rgb, after(gl::OPERAND0_RGB)),
            gl::OPERAND0_ALPHA..=gl::OPERAND2_ALPHA => {
                Self::Operand(Alpha, after(gl::OPERAND0_ALPHA))
            }
            gl::RGB_SCALE => Self::Scale(Rgb),
            gl::ALPHA_SCALE => Self::Scale(Alpha),
            _ => return Err(Error::InvalidEnum("the name is not one such as GL_TEXTURE_ENV_MODE")),
        })
    }
}

impl EnvironmentParameter {
    pub(crate) fn parse(target: u32, name: u32, given: &impl Arguments) -> Result<Self, Error> {
        Ok(match Name::parse(target, name)? {
            Name::Mode => Self::Mode(given.enumerant()?),
            Name::Color => Self::Color(given.color()?),
            Name::Function(channels) => Self::Function(channels, given.enumerant()?),
            Name::Source(channels, index) => Self::Source(channels, index, given.enumerant()?),
            Name::Operand(channels, index) => Self::Operand(channels, index, given.enumerant()?),
            Name::Scale(channels) => Self::Scale(channels, given.number()? as f32),
            Name::LodBias => Self::LodBias(given.number()? as f32),
        })
    }

    fn apply(self, unit: &mut TextureUnit) -> Result<(), Error> {
        use CombineFunction::{Dot3Rgb, Dot3Rgba};
        let environment = &mut unit.environment;
        match self {
            Self::Function(Channels::Alpha, Dot3Rgb | Dot3Rgba) => {
                return Err(Error::InvalidEnum("the alpha combiner has no dot product"));
            }
            Self::Operand(
                Channels::Alpha,
                _,
                CombineOperand::Color | CombineOperand::OneMinusColor,
            ) => {
                return Err(Error::InvalidEnum("the alpha combiner takes only alpha"));
            }
            Self::Source(_, 3.., _) | Self::Operand(_, 3.., _) => {
                return Err(Error::InvalidEnum("a combiner has the arguments 0, 1 and 2"));
            }
            Self::Mode(mode) => environment.mode = mode,
            Self::Color(color) => environment.color = color.map(saturate),
            Self::Function(channels, function) => channels.of(environment).function = function,
            Self::Source(channels, index, source) => {
                channels.of(environment).sources[index] = source
            }
            Self::Operand(channels, index, operand) => {
                channels.of(environment).operands[index] = operand
            }
            Self::Scale(channels, scale) => {
                require([1.0, 2.0, 4.0].contains(&scale), "the scale must be 1, 2 or 4")?;
                channels.of(environment).scale = scale as u8;
            }
            Self::LodBias(bias) => unit.lod_bias = bias,
        }
        Ok(())
    }
}

impl Context {
    /// Changes the active unit's environment.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for an argument beyond 2, or for what only the colour combiner can
    /// do in that of alpha. [`Error::InvalidValue`] for a scale other than 1, 2 or 4.
    pub fn tex_env(&mut self, parameter: EnvironmentParameter) -> Result<(), Error> {
        listed!(self.tex_env(parameter));
        self.change_unit(|unit| parameter.apply(unit))
    }

    pub(super) fn change_unit(
        &mut self,
        change: impl FnOnce(&mut TextureUnit) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let index = self.active_unit;
        let mut unit = self.pipeline.units[index];
        change(&mut unit)?;
        self.set(|p| &mut p.units[index], unit);
        Ok(())
    }

    /// A setting of the active unit's environment, by the names that `glGetTexEnv` takes.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] if there is none.
    pub fn get_tex_env(&self, target: u32, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        let TextureUnit { mut environment, lod_bias, .. } = self.pipeline.units[self.active_unit];
        Ok(match Name::parse(target, name)? {
            Name::Mode => Value::enumerant(environment.mode),
            Name::Color => Value::normalized(environment.color),
            Name::Function(channels) => Value::enumerant(channels.of(&mut environment).function),
            Name::Source(channels, index) => {
                Value::enumerant(channels.of(&mut environment).sources[index])
            }
            Name::Operand(channels, index) => {
                Value::enumerant(channels.of(&mut environment).operands[index])
            }
            Name::Scale(channels) => Value::number(channels.of(&mut environment).scale),
            Name::LodBias => Value::number(lod_bias),
        })
    }
}
