//! The lights and the light model.

use glam::{Vec3, Vec4};

use super::{Context, Error, Value, require};
use crate::gl;
use crate::pipeline::{ColorControl, Face, Light, MAX_LIGHTS};

/// A setting of one light.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LightParameter {
    /// What it adds wherever it reaches, whichever way a surface faces.
    Ambient([f32; 4]),
    /// Its colour on matt surfaces.
    Diffuse([f32; 4]),
    /// The colour of its highlights.
    Specular([f32; 4]),
    /// A point, or with w = 0 the direction towards a distant light. It goes through the modelview
    /// of the moment.
    Position([f32; 4]),
    /// The axis of the spot's cone. It goes through the modelview of the moment.
    SpotDirection([f32; 3]),
    /// How quickly the spot dims away from its axis, from 0 to 128.
    SpotExponent(f32),
    /// Half the cone's angle: 0 to 90 degrees, or 180 for no cone.
    SpotCutoff(f32),
    /// At distance d the light is divided by a + b d + c d². This is a.
    ConstantAttenuation(f32),
    /// This is b.
    LinearAttenuation(f32),
    /// This is c.
    QuadraticAttenuation(f32),
}

/// A setting that all lights share.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LightModel {
    /// The light that comes from no source.
    Ambient([f32; 4]),
    /// Whether highlights are seen from the eye's position, rather than from infinitely far.
    LocalViewer(bool),
    /// Whether back faces are lit with the back material and reversed normals.
    TwoSided(bool),
    /// Whether highlights are added before texturing or after it.
    ColorControl(ColorControl),
}

impl LightParameter {
    fn check(self) -> Result<(), Error> {
        match self {
            Self::SpotExponent(exponent) => {
                require((0.0..=128.0).contains(&exponent), "the exponent must be from 0 to 128")
            }
            Self::SpotCutoff(degrees) => require(
                (0.0..=90.0).contains(&degrees) || degrees == 180.0,
                "the cutoff must be from 0 to 90, or 180",
            ),
            Self::ConstantAttenuation(term)
            | Self::LinearAttenuation(term)
            | Self::QuadraticAttenuation(term) => {
                require(term >= 0.0, "an attenuation must not be negative")
            }
            _ => Ok(()),
        }
    }
}

impl Context {
    /// Changes one of the lights, which count from 0.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] past light 7, [`Error::InvalidValue`] for a number out of range.
    pub fn light(&mut self, index: usize, parameter: LightParameter) -> Result<(), Error> {
        use LightParameter::*;
        listed!(self.light(index, parameter));
        let mut light = *self.light_at(index)?;
        parameter.check()?;
        match parameter {
            Ambient(color) => light.ambient = color,
            Diffuse(color) => light.diffuse = color,
            Specular(color) => light.specular = color,
            Position(point) => light.position = (*self.modelview() * Vec4::from(point)).into(),
            SpotDirection(axis) => {
                let axis = *self.modelview() * Vec3::from(axis).extend(0.0);
                light.spot_direction = axis.truncate().into();
            }
            SpotExponent(exponent) => light.spot_exponent = exponent,
            SpotCutoff(degrees) => light.spot_cutoff = degrees,
            ConstantAttenuation(term) => light.attenuation[0] = term,
            LinearAttenuation(term) => light.attenuation[1] = term,
            QuadraticAttenuation(term) => light.attenuation[2] = term,
        }
        self.set(|p| &mut p.lighting.lights[index], light);
        Ok(())
    }

    /// Changes the light model.
    pub fn light_model(&mut self, setting: LightModel) -> Result<(), Error> {
        listed!(self.light_model(setting));
        match setting {
            LightModel::Ambient(color) => self.set(|p| &mut p.lighting.ambient, color),
            LightModel::LocalViewer(local) => self.set(|p| &mut p.lighting.local_viewer, local),
            LightModel::TwoSided(both) => self.set(|p| &mut p.lighting.two_sided, both),
            LightModel::ColorControl(when) => self.set(|p| &mut p.lighting.color_control, when),
        }
        Ok(())
    }

    /// A light's setting, by a name such as `GL_POSITION`. Positions and directions are in eye
    /// space.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for an unknown light or name.
    pub fn get_light(&self, index: usize, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        let light = self.light_at(index)?;
        Ok(match name {
            gl::AMBIENT => Value::normalized(light.ambient),
            gl::DIFFUSE => Value::normalized(light.diffuse),
            gl::SPECULAR => Value::normalized(light.specular),
            gl::POSITION => Value::numbers(light.position),
            gl::SPOT_DIRECTION => Value::numbers(light.spot_direction),
            gl::SPOT_EXPONENT => Value::number(light.spot_exponent),
            gl::SPOT_CUTOFF => Value::number(light.spot_cutoff),
            gl::CONSTANT_ATTENUATION => Value::number(light.attenuation[0]),
            gl::LINEAR_ATTENUATION => Value::number(light.attenuation[1]),
            gl::QUADRATIC_ATTENUATION => Value::number(light.attenuation[2]),
            _ => return Err(Error::InvalidEnum("the name is not one of a light's settings")),
        })
    }

    /// A setting of one side's material, by a name such as `GL_DIFFUSE`.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] for both sides at once, or an unknown name.
    pub fn get_material(&self, face: Face, name: u32) -> Result<Value, Error> {
        self.outside_begin_end()?;
        if face == Face::FrontAndBack {
            return Err(Error::InvalidEnum("the face is not GL_FRONT or GL_BACK"));
        }
        let material = self.materials()[face.sides().start];
        Ok(match name {
            gl::AMBIENT => Value::normalized(material.ambient),
            gl::DIFFUSE => Value::normalized(material.diffuse),
            gl::SPECULAR => Value::normalized(material.specular),
            gl::EMISSION => Value::normalized(material.emission),
            gl::SHININESS => Value::number(material.shininess),
            gl::COLOR_INDEXES => Value::numbers(material.color_indexes),
            _ => return Err(Error::InvalidEnum("the name is not one of a material's settings")),
        })
    }

    fn light_at(&self, index: usize) -> Result<&Light, Error> {
        const { assert!(MAX_LIGHTS == 8, "the message names the last light") };
        let unknown = Error::InvalidEnum("the light is not one of GL_LIGHT0 to GL_LIGHT7");
        self.pipeline.lighting.lights.get(index).ok_or(unknown)
    }
}
