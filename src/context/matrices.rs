//! The matrix stacks and the viewport.

use glam::Mat4;

use super::{Context, Error, Rect, require};
use crate::math::{Matrix, ViewVolume, single};
use crate::pipeline::{MAX_TEXTURE_UNITS, Viewport};

gl_enum! {
    /// One of the matrix stacks.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum MatrixMode: "GL_MODELVIEW, GL_PROJECTION or GL_TEXTURE" {
        #[default]
        Modelview = MODELVIEW,
        Projection = PROJECTION,
        Texture = TEXTURE,
    }
}

impl MatrixMode {
    /// How many matrices the stack holds, the current one included.
    pub const fn max_depth(self) -> usize {
        match self {
            Self::Modelview | Self::Projection => 32,
            Self::Texture => 10,
        }
    }
}

/// The tops of the other stacks are part of the pipeline state.
#[derive(Debug, Default)]
pub(super) struct Matrices {
    pub mode: MatrixMode,
    modelview: Mat4,
    /// What lies under the tops: modelview, projection, then one stack for each texture unit.
    saved: [Vec<Mat4>; 2 + MAX_TEXTURE_UNITS],
}

impl Context {
    /// The top of a stack; for [`MatrixMode::Texture`], of the active unit's.
    pub fn matrix(&self, mode: MatrixMode) -> Matrix {
        Matrix::from_single(*self.top(mode))
    }

    pub(crate) fn viewport_rect(&self) -> Rect {
        self.pipeline.viewport.rect
    }

    /// How many matrices a stack holds now, the current one included.
    pub fn stack_depth(&self, mode: MatrixMode) -> usize {
        self.matrices.saved[self.stack_index(mode)].len() + 1
    }

    #[inline]
    pub(super) fn modelview(&self) -> &Mat4 {
        &self.matrices.modelview
    }

    #[inline]
    pub(crate) fn top(&self, mode: MatrixMode) -> &Mat4 {
        match mode {
            MatrixMode::Modelview => &self.matrices.modelview,
            MatrixMode::Projection => &self.pipeline.projection,
            MatrixMode::Texture => &self.pipeline.units[self.active_unit].matrix,
        }
    }

    #[inline]
    fn stack_index(&self, mode: MatrixMode) -> usize {
        match mode {
            MatrixMode::Modelview => 0,
            MatrixMode::Projection => 1,
            MatrixMode::Texture => 2 + self.active_unit,
        }
    }

    /// A new modelview joins the batch; any other new matrix ends it.
    #[inline(always)]
    fn edit_matrix(&mut self, edit: impl FnOnce(&mut Mat4)) -> Result<(), Error> {
        if self.matrices.mode == MatrixMode::Modelview {
            edit(&mut self.matrices.modelview);
            self.stream.forget_object();
        } else {
            let mut matrix = *self.top(self.matrices.mode);
            edit(&mut matrix);
            self.set_pipeline_matrix(matrix);
        }
        Ok(())
    }

    #[cold]
    fn set_pipeline_matrix(&mut self, matrix: Mat4) {
        let unit = self.active_unit;
        match self.matrices.mode {
            MatrixMode::Texture => self.set(|p| &mut p.units[unit].matrix, matrix),
            _ => self.set(|p| &mut p.projection, matrix),
        }
    }

    /// Chooses the stack that the matrix commands work on.
    #[inline]
    pub fn matrix_mode(&mut self, mode: MatrixMode) -> Result<(), Error> {
        listed!(self.matrix_mode(mode));
        self.matrices.mode = mode;
        Ok(())
    }

    /// Replaces the current matrix by the identity.
    #[inline]
    pub fn load_identity(&mut self) -> Result<(), Error> {
        listed!(self.load_identity());
        self.edit_matrix(|top| *top = Mat4::IDENTITY)
    }

    /// Replaces the current matrix. The stacks hold single precision.
    pub fn load_matrix(&mut self, matrix: Matrix) -> Result<(), Error> {
        listed!(self.load_matrix(matrix));
        self.edit_matrix(|top| *top = matrix.to_single())
    }

    /// Multiplies the current matrix by `matrix`, on the right.
    pub fn multiply_matrix(&mut self, matrix: Matrix) -> Result<(), Error> {
        listed!(self.multiply_matrix(matrix));
        self.edit_matrix(|top| *top *= matrix.to_single())
    }

    /// Saves the current matrix.
    ///
    /// # Errors
    /// [`Error::StackOverflow`] at [`MatrixMode::max_depth`].
    #[inline(always)]
    pub fn push_matrix(&mut self) -> Result<(), Error> {
        listed!(self.push_matrix());
        let Matrices { mode, modelview, saved: [saved, ..] } = &mut self.matrices;
        if *mode == MatrixMode::Modelview
            && saved.len() < saved.capacity().min(mode.max_depth() - 1)
        {
            saved.push(*modelview);
            return Ok(());
        }
        self.push_any_matrix()
    }

    #[inline(never)]
    fn push_any_matrix(&mut self) -> Result<(), Error> {
        let mode = self.matrices.mode;
        if self.stack_depth(mode) == mode.max_depth() {
            return Err(Error::StackOverflow("the matrix stack is full"));
        }
        let (top, stack) = (*self.top(mode), self.stack_index(mode));
        self.matrices.saved[stack].push(top);
        Ok(())
    }

    /// Brings back the matrix that was saved last.
    ///
    /// # Errors
    /// [`Error::StackUnderflow`] if none was saved.
    #[inline(always)]
    pub fn pop_matrix(&mut self) -> Result<(), Error> {
        listed!(self.pop_matrix());
        let Matrices { mode, modelview, saved: [saved, ..] } = &mut self.matrices;
        if let Some(top) = saved.pop_if(|_| *mode == MatrixMode::Modelview) {
            *modelview = top;
            self.stream.forget_object();
            return Ok(());
        }
        self.pop_any_matrix()
    }

    #[inline(never)]
    fn pop_any_matrix(&mut self) -> Result<(), Error> {
        let stack = self.stack_index(self.matrices.mode);
        let saved = self.matrices.saved[stack].pop();
        let saved = saved.ok_or(Error::StackUnderflow("no matrix was pushed on this stack"))?;
        self.edit_matrix(|top| *top = saved)
    }

    /// Multiplies the current matrix by a translation.
    #[inline(always)]
    pub fn translate(&mut self, offset: [f32; 3]) -> Result<(), Error> {
        let [x, y, z] = offset;
        listed!(self.translate([x, y, z]));
        self.edit_matrix(move |top| single::translate(top, x, y, z))
    }

    /// Multiplies the current matrix by a rotation, counter-clockwise as seen from the tip of
    /// `axis`. An axis of no length changes nothing.
    #[inline(always)]
    pub fn rotate(&mut self, degrees: f32, axis: [f32; 3]) -> Result<(), Error> {
        let [x, y, z] = axis;
        listed!(self.rotate(degrees, [x, y, z]));
        self.edit_matrix(move |top| single::rotate(top, degrees, x, y, z))
    }

    /// Multiplies the current matrix by a scaling along the axes.
    #[inline(always)]
    pub fn scale(&mut self, factors: [f32; 3]) -> Result<(), Error> {
        let [x, y, z] = factors;
        listed!(self.scale([x, y, z]));
        self.edit_matrix(move |top| single::scale(top, x, y, z))
    }

    /// Multiplies the current matrix by the parallel projection of `volume`.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if the volume is flat.
    pub fn ortho(&mut self, volume: ViewVolume) -> Result<(), Error> {
        listed!(self.ortho(volume));
        require(!single::rounded(volume).is_flat(), "opposite planes must differ")?;
        self.edit_matrix(|top| *top *= single::ortho(volume))
    }

    /// Multiplies the current matrix by the perspective projection of `volume`.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if a clipping distance is not positive, or the volume is flat.
    pub fn frustum(&mut self, volume: ViewVolume) -> Result<(), Error> {
        listed!(self.frustum(volume));
        let volume = single::rounded(volume);
        require(!(volume.near <= 0.0 || volume.far <= 0.0), "near and far must be positive")?;
        require(!volume.is_flat(), "opposite planes must differ")?;
        self.edit_matrix(|top| *top *= single::frustum(volume))
    }

    /// Sets the pixels that normalised device coordinates span, up to the driver's largest size.
    ///
    /// # Errors
    /// [`Error::InvalidValue`] if the width or the height is negative.
    pub fn viewport(&mut self, rect: Rect) -> Result<(), Error> {
        listed!(self.viewport(rect));
        require(rect.width >= 0 && rect.height >= 0, "width and height must not be negative")?;
        let most = self.limits.viewport_size as i32;
        let rect = Rect { width: rect.width.min(most), height: rect.height.min(most), ..rect };
        self.set(|p| &mut p.viewport.rect, rect);
        Ok(())
    }

    /// Sets the window depths of the near and the far plane, each clamped to 0 to 1.
    pub fn depth_range(&mut self, near: f64, far: f64) -> Result<(), Error> {
        listed!(self.depth_range(near, far));
        let depth_range = [near, far].map(|depth| single::saturate(depth as f32));
        let viewport = Viewport { depth_range, ..self.pipeline.viewport };
        self.set(|p| &mut p.viewport, viewport);
        Ok(())
    }
}
