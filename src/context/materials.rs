//! Materials, and the current colour standing in for them.

use super::{Context, Error, Face, MaterialColor, require};
use crate::pipeline::{ColorMaterial, Material};

/// One property of a material, with its value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MaterialParameter {
    /// One of its colours.
    Color(MaterialColor, [f32; 4]),
    /// The specular exponent, from 0 to 128.
    Shininess(f32),
    /// The ambient, diffuse and specular index, for lighting in colour-index mode.
    ColorIndexes([f32; 3]),
}

impl Context {
    /// Front and back, as lighting would use them now.
    pub(super) fn materials(&self) -> [Material; 2] {
        self.pipeline.lighting.color_material.apply(self.materials, self.current.color.to_array())
    }

    pub(super) fn set_materials(&mut self, materials: [Material; 2]) {
        self.materials = materials;
        self.stream.forget_object();
    }

    /// Sets a property of the material, also inside a primitive.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if a shininess is not from 0 to 128.
    pub fn material(&mut self, face: Face, parameter: MaterialParameter) -> Result<(), Error> {
        if self.is_recording() {
            return self.record(0, move |context| context.material(face, parameter));
        }
        if let MaterialParameter::Shininess(exponent) = parameter {
            require((0.0..=128.0).contains(&exponent), "shininess must be from 0 to 128")?;
        }
        for material in &mut self.materials[face.sides()] {
            match parameter {
                MaterialParameter::Color(which, color) => material.set_color(which, color),
                MaterialParameter::Shininess(exponent) => material.shininess = exponent,
                MaterialParameter::ColorIndexes(indexes) => material.color_indexes = indexes,
            }
        }
        self.stream.forget_object();
        Ok(())
    }

    /// Chooses the material colour that follows the current colour under `GL_COLOR_MATERIAL`.
    pub fn color_material(&mut self, face: Face, color: MaterialColor) -> Result<(), Error> {
        listed!(self.color_material(face, color));
        self.track_color(ColorMaterial { face, color, ..self.pipeline.lighting.color_material });
        Ok(())
    }

    pub(super) fn set_color_material_enabled(&mut self, enabled: bool) {
        self.track_color(ColorMaterial { enabled, ..self.pipeline.lighting.color_material });
    }

    /// A material keeps the last colour that it followed.
    fn track_color(&mut self, tracking: ColorMaterial) {
        if tracking != self.pipeline.lighting.color_material {
            self.materials = self.materials();
            self.pipeline_mut().lighting.color_material = tracking;
        }
    }
}
