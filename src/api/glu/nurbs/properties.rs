//! The properties of a NURBS object.

use crate::glu::{NurbsDisplay, NurbsView, Sampling, constants as glu};
use crate::math::Matrix;

/// Each is kept as the number that the program gave.
#[derive(Clone, Copy, Debug)]
pub struct Properties {
    values: [(u32, f32); 9],
    /// What `gluLoadSamplingMatrices` gave.
    pub view: NurbsView,
}

impl Default for Properties {
    fn default() -> Self {
        let values = [
            (glu::AUTO_LOAD_MATRIX, 1.0),
            (glu::CULLING, 0.0),
            (glu::DISPLAY_MODE, glu::FILL as f32),
            (glu::NURBS_MODE, glu::NURBS_RENDERER as f32),
            (glu::PARAMETRIC_TOLERANCE, 0.5),
            (glu::SAMPLING_METHOD, glu::PATH_LENGTH as f32),
            (glu::SAMPLING_TOLERANCE, 50.0),
            (glu::U_STEP, 100.0),
            (glu::V_STEP, 100.0),
        ];
        Self { values, view: NurbsView { matrix: Matrix::IDENTITY, size: [2.0; 2] } }
    }
}

impl Properties {
    pub fn get(&self, name: u32) -> Option<f32> {
        self.values.iter().find(|property| property.0 == name).map(|property| property.1)
    }

    /// Fails with GLU's code.
    pub fn set(&mut self, name: u32, value: f32) -> Result<(), u32> {
        let (_, slot) =
            self.values.iter_mut().find(|property| property.0 == name).ok_or(glu::INVALID_ENUM)?;
        let choices: &[u32] = match name {
            glu::DISPLAY_MODE => &[glu::FILL, glu::OUTLINE_POLYGON, glu::OUTLINE_PATCH],
            glu::NURBS_MODE => &[glu::NURBS_RENDERER, glu::NURBS_TESSELLATOR],
            glu::SAMPLING_METHOD => &[
                glu::PATH_LENGTH,
                glu::PARAMETRIC_ERROR,
                glu::DOMAIN_DISTANCE,
                glu::OBJECT_PATH_LENGTH,
                glu::OBJECT_PARAMETRIC_ERROR,
            ],
            _ => &[],
        };
        *slot = match name {
            glu::AUTO_LOAD_MATRIX | glu::CULLING => (value != 0.0).into(),
            _ if choices.is_empty() || choices.contains(&(value as u32)) => value,
            _ => return Err(glu::INVALID_VALUE),
        };
        Ok(())
    }

    fn number(&self, name: u32) -> f64 {
        self.get(name).unwrap_or_default().into()
    }

    pub fn is_on(&self, name: u32) -> bool {
        self.number(name) != 0.0
    }

    pub fn calls_back(&self) -> bool {
        self.number(glu::NURBS_MODE) as u32 == glu::NURBS_TESSELLATOR
    }

    pub fn display(&self) -> NurbsDisplay {
        match self.number(glu::DISPLAY_MODE) as u32 {
            glu::OUTLINE_POLYGON => NurbsDisplay::OutlinePolygon,
            glu::OUTLINE_PATCH => NurbsDisplay::OutlinePatch,
            _ => NurbsDisplay::Fill,
        }
    }

    pub fn sampling(&self, view: NurbsView) -> Sampling {
        let (length, error) =
            (self.number(glu::SAMPLING_TOLERANCE), self.number(glu::PARAMETRIC_TOLERANCE));
        match self.number(glu::SAMPLING_METHOD) as u32 {
            glu::PARAMETRIC_ERROR => Sampling::ParametricError(error, Some(view)),
            glu::OBJECT_PARAMETRIC_ERROR => Sampling::ParametricError(error, None),
            glu::OBJECT_PATH_LENGTH => Sampling::PathLength(length, None),
            glu::DOMAIN_DISTANCE => {
                Sampling::DomainDistance([self.number(glu::U_STEP), self.number(glu::V_STEP)])
            }
            _ => Sampling::PathLength(length, Some(view)),
        }
    }
}
