//! From a name and its values to the settings of lights, fog, points and evaluators.

use super::arrays::{Input, Output};
use super::parameters::count;
use crate::allocation;
use crate::context::{
    Context, Error, FogParameter, GridAxis, LightModel, LightParameter, MapAxis, MapKind,
    PointParameter, parse,
};
use crate::gl;
use crate::math::number::Scalar;
use crate::math::number::sealed::Cast;

/// The most names that one call hands out.
const MAX_NAMES: usize = 1 << 22;

pub fn light<T: Scalar>(name: u32, values: Input<T>) -> Result<LightParameter, Error> {
    use LightParameter::*;
    Ok(match name {
        gl::AMBIENT => Ambient(values.color()?),
        gl::DIFFUSE => Diffuse(values.color()?),
        gl::SPECULAR => Specular(values.color()?),
        gl::POSITION => Position(values.floats()?),
        gl::SPOT_DIRECTION => SpotDirection(values.floats()?),
        gl::SPOT_EXPONENT => SpotExponent(values.first()?),
        gl::SPOT_CUTOFF => SpotCutoff(values.first()?),
        gl::CONSTANT_ATTENUATION => ConstantAttenuation(values.first()?),
        gl::LINEAR_ATTENUATION => LinearAttenuation(values.first()?),
        gl::QUADRATIC_ATTENUATION => QuadraticAttenuation(values.first()?),
        _ => return Err(Error::InvalidEnum("the name is not one of a light's settings")),
    })
}

pub fn light_model<T: Scalar>(name: u32, values: Input<T>) -> Result<LightModel, Error> {
    Ok(match name {
        gl::LIGHT_MODEL_AMBIENT => LightModel::Ambient(values.color()?),
        gl::LIGHT_MODEL_LOCAL_VIEWER => LightModel::LocalViewer(values.first::<f32>()? != 0.0),
        gl::LIGHT_MODEL_TWO_SIDE => LightModel::TwoSided(values.first::<f32>()? != 0.0),
        gl::LIGHT_MODEL_COLOR_CONTROL => LightModel::ColorControl(parse(values.first()?)?),
        _ => return Err(Error::InvalidEnum("the name is not one such as GL_LIGHT_MODEL_AMBIENT")),
    })
}

pub fn fog<T: Scalar>(name: u32, values: Input<T>) -> Result<FogParameter, Error> {
    Ok(match name {
        gl::FOG_MODE => FogParameter::Mode(parse(values.first()?)?),
        gl::FOG_COORD_SRC => FogParameter::Source(parse(values.first()?)?),
        gl::FOG_DENSITY => FogParameter::Density(values.first()?),
        gl::FOG_START => FogParameter::Start(values.first()?),
        gl::FOG_END => FogParameter::End(values.first()?),
        gl::FOG_COLOR => FogParameter::Color(values.color()?),
        gl::FOG_INDEX => FogParameter::Index(values.first()?),
        _ => return Err(Error::InvalidEnum("the name is not one such as GL_FOG_DENSITY")),
    })
}

pub fn point_parameter<T: Scalar>(name: u32, values: Input<T>) -> Result<PointParameter, Error> {
    Ok(match name {
        gl::POINT_SIZE_MIN => PointParameter::MinSize(values.first()?),
        gl::POINT_SIZE_MAX => PointParameter::MaxSize(values.first()?),
        gl::POINT_FADE_THRESHOLD_SIZE => PointParameter::FadeThreshold(values.first()?),
        gl::POINT_DISTANCE_ATTENUATION => PointParameter::DistanceAttenuation(values.floats()?),
        _ => return Err(Error::InvalidEnum("the name is not one such as GL_POINT_SIZE_MIN")),
    })
}

pub fn map_axis<T: Scalar>(domain: [T; 2], stride: i32, order: i32) -> MapAxis {
    MapAxis { domain: domain.map(Cast::cast), stride, order }
}

pub fn grid_axis<T: Scalar>(segments: i32, domain: [T; 2]) -> GridAxis {
    GridAxis { segments, domain: domain.map(Cast::cast) }
}

pub fn define_map<T: Scalar>(
    context: &mut Context,
    target: u32,
    axes: &[MapAxis],
    points: Input<T>,
) -> Result<(), Error> {
    let kind = MapKind::from_target(target, axes.len())?;
    let length = MapAxis::extent(axes, kind)?;
    points.get(length - 1)?;
    context.define_map(kind, axes, length, |index| points.get(index).map_or(0.0, Cast::cast))
}

/// Has `fill` make `length` names for a `glGen` function.
pub fn generate(
    length: i32,
    target: Output<u32>,
    fill: impl FnOnce(&mut [u32]) -> Result<(), Error>,
) -> Result<(), Error> {
    let length = count(length)?;
    target.require(length)?;
    if length > MAX_NAMES {
        return Err(Error::OutOfMemory("one call may ask for 4,194,304 names"));
    }
    let mut names = allocation::zeroed(length)?;
    fill(&mut names)?;
    target.write(&names)
}
