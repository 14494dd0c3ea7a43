//! The program's own clipping planes.

use glam::DVec4;

use super::{Context, Error};
use crate::math::single::inverse_or_identity;
use crate::pipeline::{ClipPlane, MAX_CLIP_PLANES};

impl Context {
    /// Sets one of the planes, which count from 0. What has a x + b y + c z + d w ≥ 0 is kept. The
    /// plane goes through the modelview of the moment, and stays put from then on.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] past plane 5.
    pub fn clip_plane(&mut self, index: usize, equation: [f64; 4]) -> Result<(), Error> {
        listed!(self.clip_plane(index, equation));
        self.clip_plane_at(index)?;
        let to_eye = inverse_or_identity(self.modelview()).transpose();
        let equation = to_eye * DVec4::from(equation).as_vec4();
        self.set(|p| &mut p.transform.clip_planes[index].equation, equation.into());
        Ok(())
    }

    /// A plane's equation, in eye space.
    ///
    /// # Errors
    /// [`Error::InvalidEnum`] past plane 5.
    pub fn get_clip_plane(&self, index: usize) -> Result<[f64; 4], Error> {
        self.outside_begin_end()?;
        Ok(self.clip_plane_at(index)?.equation.map(f64::from))
    }

    fn clip_plane_at(&self, index: usize) -> Result<&ClipPlane, Error> {
        const { assert!(MAX_CLIP_PLANES == 6, "the message names the last plane") };
        let rule = "the plane is not one of GL_CLIP_PLANE0 to GL_CLIP_PLANE5";
        self.pipeline.transform.clip_planes.get(index).ok_or(Error::InvalidEnum(rule))
    }
}
