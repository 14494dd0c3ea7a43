//! Texture coordinates that are made from a vertex's position or normal.

use glam::Vec4;

use super::Arguments;
use crate::context::{Context, Error, Value};
use crate::gl;
use crate::math::single::inverse_or_identity;
use crate::pipeline::TexGenMode;

const UNKNOWN: Error =
    Error::InvalidEnum("the name is not GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE or GL_EYE_PLANE");

gl_enum! {
    /// One of the four texture coordinates.
    pub enum Coordinate: "GL_S, GL_T, GL_R or GL_Q" { S = S, T = T, R = R, Q = Q }
}

impl Coordinate {
    fn index(self) -> usize {
        self as usize - Self::S as usize
    }

    fn can_be_made_by(self, mode: TexGenMode) -> bool {
        match mode {
            TexGenMode::ObjectLinear | TexGenMode::EyeLinear => true,
            TexGenMode::SphereMap => matches!(self, Self::S | Self::T),
            TexGenMode::NormalMap | TexGenMode::ReflectionMap => self != Self::Q,
        }
    }
}

/// One setting of `glTexGen`, with its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TexGenParameter {
    /// How the coordinate is made.
    Mode(TexGenMode),
    /// The plane of `GL_OBJECT_LINEAR`.
    ObjectPlane([f32; 4]),
    /// The plane of `GL_EYE_LINEAR`, which the present modelview carries into eye space.
    EyePlane([f32; 4]),
}

impl TexGenParameter {
    pub(crate) fn parse(name: u32, given: &impl Arguments) -> Result<Self, Error> {
        Ok(match name {
            gl::TEXTURE_GEN_MODE => Self::Mode(given.enumerant()?),
            gl::OBJECT_PLANE => Self::ObjectPlane(given.plane()?),
            gl::EYE_PLANE => Self::EyePlane(given.plane()?),
            _ => return Err(UNKNOWN),
        })
    }
}

impl Context {
    /// Changes how the active unit makes a coordinate, once `GL_TEXTURE_GEN_S` or its like is on.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for a sphere map of r or q, or a normal or reflection map of q.
    pub fn tex_gen(
        &mut self,
        coordinate: Coordinate,
        parameter: TexGenParameter,
    ) -> Result<(), Error> {
        listed!(self.tex_gen(coordinate, parameter));
        let modelview = *self.modelview();
        self.change_unit(|unit| {
            let generator = &mut unit.generators[coordinate.index()];
            match parameter {
                TexGenParameter::Mode(mode) if coordinate.can_be_made_by(mode) => {
                    generator.mode = mode
                }
                TexGenParameter::Mode(_) => {
                    return Err(Error::InvalidEnum("this mode does not make this coordinate"));
                }
                TexGenParameter::ObjectPlane(plane) => generator.object_plane = plane,
                TexGenParameter::EyePlane(plane) => {
                    generator.eye_plane =
                        (inverse_or_identity(&modelview).transpose() * Vec4::from(plane)).into();
                }
            }
            Ok(())
        })
    }

    /// A setting of the active unit's generator, by the names that `glGetTexGen` takes.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] if there is none.
    pub fn get_tex_gen(&self, coordinate: Coordinate, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        let generator = &self.pipeline.units[self.active_unit].generators[coordinate.index()];
        Ok(match name {
            gl::TEXTURE_GEN_MODE => Value::enumerant(generator.mode),
            gl::OBJECT_PLANE => Value::numbers(generator.object_plane),
            gl::EYE_PLANE => Value::numbers(generator.eye_plane),
            _ => return Err(UNKNOWN),
        })
    }
}
