//! How a texture is sampled.

use super::Arguments;
use crate::context::{Context, Error, Value, allow, require};
use crate::gl;
use crate::math::single::saturate;
use crate::pipeline::{BaseFormat, Comparison, Filter, Sampler, TextureTarget, Wrap};

const UNKNOWN: Error =
    Error::InvalidEnum("the name is not a texture parameter such as GL_TEXTURE_MIN_FILTER");

/// One setting of `glTexParameter`, with its value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TextureParameter {
    /// The filter where texels are smaller than pixels. The default needs mipmaps.
    MinFilter(Filter),
    /// The filter where texels are larger than pixels: nearest or linear.
    MagFilter(Filter),
    /// What s reads outside 0 to 1.
    WrapS(Wrap),
    /// What t reads outside 0 to 1.
    WrapT(Wrap),
    /// What r reads outside 0 to 1.
    WrapR(Wrap),
    /// The colour beyond the edge, clamped to 0 to 1.
    BorderColor([f32; 4]),
    /// A hint from 0 to 1 on what to keep in the driver's memory.
    Priority(f32),
    /// The least level of detail.
    MinLod(f32),
    /// The greatest level of detail.
    MaxLod(f32),
    /// What is added to the level of detail.
    LodBias(f32),
    /// The largest mipmap in use.
    BaseLevel(i32),
    /// The smallest mipmap in use.
    MaxLevel(i32),
    /// Whether a change of the base level remakes the smaller ones.
    GenerateMipmap(bool),
    /// Whether a depth texture is compared with r.
    Compare(bool),
    /// That comparison.
    CompareFunction(Comparison),
    /// What a depth texture counts as: luminance, intensity or alpha.
    DepthMode(BaseFormat),
    /// How many times longer than wide a filter's footprint may be: 1 or more. It is held to
    /// `GL_MAX_TEXTURE_MAX_ANISOTROPY` when the texture is sampled.
    MaxAnisotropy(f32),
}

impl TextureParameter {
    pub(crate) fn parse(name: u32, given: &impl Arguments) -> Result<Self, Error> {
        let float = || given.number().map(|number| number as f32);
        let integer = || given.number().map(|number| number.round() as i32);
        Ok(match name {
            gl::TEXTURE_MIN_FILTER => Self::MinFilter(given.enumerant()?),
            gl::TEXTURE_MAG_FILTER => Self::MagFilter(given.enumerant()?),
            gl::TEXTURE_WRAP_S => Self::WrapS(given.enumerant()?),
            gl::TEXTURE_WRAP_T => Self::WrapT(given.enumerant()?),
            gl::TEXTURE_WRAP_R => Self::WrapR(given.enumerant()?),
            gl::TEXTURE_BORDER_COLOR => Self::BorderColor(given.color()?),
            gl::TEXTURE_PRIORITY => Self::Priority(float()?),
            gl::TEXTURE_MIN_LOD => Self::MinLod(float()?),
            gl::TEXTURE_MAX_LOD => Self::MaxLod(float()?),
            gl::TEXTURE_LOD_BIAS => Self::LodBias(float()?),
            gl::TEXTURE_BASE_LEVEL => Self::BaseLevel(integer()?),
            gl::TEXTURE_MAX_LEVEL => Self::MaxLevel(integer()?),
            gl::GENERATE_MIPMAP => Self::GenerateMipmap(float()? != 0.0),
            gl::TEXTURE_COMPARE_MODE => match integer()? as u32 {
                gl::NONE => Self::Compare(false),
                gl::COMPARE_R_TO_TEXTURE => Self::Compare(true),
                _ => {
                    return Err(Error::InvalidEnum(
                        "the value is not GL_NONE or GL_COMPARE_R_TO_TEXTURE",
                    ));
                }
            },
            gl::TEXTURE_COMPARE_FUNC => Self::CompareFunction(given.enumerant()?),
            gl::DEPTH_TEXTURE_MODE => Self::DepthMode(given.enumerant()?),
            gl::TEXTURE_MAX_ANISOTROPY => Self::MaxAnisotropy(float()?),
            _ => return Err(UNKNOWN),
        })
    }

    fn apply(self, sampler: &mut Sampler) -> Result<(), Error> {
        let level =
            |level: i32| require(level >= 0, "a level must not be negative").map(|()| level as u32);
        match self {
            Self::MinFilter(filter) => sampler.min_filter = filter,
            Self::MagFilter(filter) if filter.uses_mipmaps() => {
                return Err(Error::InvalidEnum("magnification is GL_NEAREST or GL_LINEAR"));
            }
            Self::MagFilter(filter) => sampler.mag_filter = filter,
            Self::WrapS(wrap) => sampler.wrap[0] = wrap,
            Self::WrapT(wrap) => sampler.wrap[1] = wrap,
            Self::WrapR(wrap) => sampler.wrap[2] = wrap,
            Self::BorderColor(color) => sampler.border_color = color.map(saturate),
            Self::Priority(priority) => sampler.priority = saturate(priority),
            Self::MinLod(lod) => sampler.min_lod = lod,
            Self::MaxLod(lod) => sampler.max_lod = lod,
            Self::LodBias(bias) => sampler.lod_bias = bias,
            Self::BaseLevel(base) => sampler.base_level = level(base)?,
            Self::MaxLevel(last) => sampler.max_level = level(last)?,
            Self::GenerateMipmap(on) => sampler.generate_mipmap = on,
            Self::MaxAnisotropy(ratio) => {
                require(ratio >= 1.0, "the anisotropy must be 1 or more")?;
                sampler.max_anisotropy = ratio;
            }
            Self::Compare(on) => sampler.compare = on,
            Self::CompareFunction(function) => sampler.compare_function = function,
            Self::DepthMode(
                mode @ (BaseFormat::Luminance | BaseFormat::Intensity | BaseFormat::Alpha),
            ) => {
                sampler.depth_mode = mode;
            }
            Self::DepthMode(_) => {
                return Err(Error::InvalidEnum(
                    "the value is not GL_LUMINANCE, GL_INTENSITY or GL_ALPHA",
                ));
            }
        }
        Ok(())
    }
}

fn check_rectangle(sampler: &Sampler) -> Result<(), Error> {
    let repeats =
        sampler.wrap.iter().any(|wrap| matches!(wrap, Wrap::Repeat | Wrap::MirroredRepeat));
    if repeats || sampler.min_filter.uses_mipmaps() {
        return Err(Error::InvalidEnum("a rectangle texture neither repeats nor has mipmaps"));
    }
    allow(sampler.base_level == 0, "a rectangle texture has only level 0")
}

impl Context {
    /// Changes how the bound texture is sampled.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for a mipmap filter in magnification, or a depth mode that is none.
    /// [`Error::InvalidValue`] for a negative level, or an anisotropy below 1.
    pub fn tex_parameter(
        &mut self,
        target: TextureTarget,
        parameter: TextureParameter,
    ) -> Result<(), Error> {
        listed!(self.tex_parameter(target, parameter));
        let old = self.bound_texture(target).sampler;
        let mut sampler = old;
        parameter.apply(&mut sampler)?;
        if target == TextureTarget::Rectangle {
            check_rectangle(&sampler)?;
        }
        if sampler != old {
            self.submit();
            self.textures.bound_mut(self.active_unit, target).sampler = sampler;
        }
        Ok(())
    }

    /// The bound texture's parameter of this name, such as `GL_TEXTURE_MIN_FILTER`.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] if there is none.
    pub fn get_tex_parameter(&self, target: TextureTarget, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        let sampler = &self.bound_texture(target).sampler;
        Ok(match name {
            gl::TEXTURE_MIN_FILTER => Value::enumerant(sampler.min_filter),
            gl::TEXTURE_MAG_FILTER => Value::enumerant(sampler.mag_filter),
            gl::TEXTURE_WRAP_S => Value::enumerant(sampler.wrap[0]),
            gl::TEXTURE_WRAP_T => Value::enumerant(sampler.wrap[1]),
            gl::TEXTURE_WRAP_R => Value::enumerant(sampler.wrap[2]),
            gl::TEXTURE_BORDER_COLOR => Value::normalized(sampler.border_color),
            gl::TEXTURE_PRIORITY => Value::normalized([sampler.priority]),
            gl::TEXTURE_RESIDENT => Value::number(true),
            gl::TEXTURE_MIN_LOD => Value::number(sampler.min_lod),
            gl::TEXTURE_MAX_LOD => Value::number(sampler.max_lod),
            gl::TEXTURE_LOD_BIAS => Value::number(sampler.lod_bias),
            gl::TEXTURE_BASE_LEVEL => Value::number(sampler.base_level),
            gl::TEXTURE_MAX_LEVEL => Value::number(sampler.max_level),
            gl::GENERATE_MIPMAP => Value::number(sampler.generate_mipmap),
            gl::TEXTURE_COMPARE_MODE if sampler.compare => Value::number(gl::COMPARE_R_TO_TEXTURE),
            gl::TEXTURE_COMPARE_MODE => Value::number(gl::NONE),
            gl::TEXTURE_COMPARE_FUNC => Value::enumerant(sampler.compare_function),
            gl::DEPTH_TEXTURE_MODE => Value::enumerant(sampler.depth_mode),
            gl::TEXTURE_MAX_ANISOTROPY => Value::number(sampler.max_anisotropy),
            _ => return Err(UNKNOWN),
        })
    }
}
