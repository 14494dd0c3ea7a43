use glam::{DMat4, Mat4};

/// A 4 × 4 matrix that acts on column vectors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix(pub(crate) DMat4);

impl Matrix {
    /// The matrix that changes nothing.
    pub const IDENTITY: Self = Self(DMat4::IDENTITY);

    /// A matrix from its rows, as a textbook prints it.
    pub fn from_rows(rows: [[f64; 4]; 4]) -> Self {
        Self(DMat4::from_cols_array_2d(&rows).transpose())
    }

    /// The rows, as a textbook prints them.
    pub fn rows(&self) -> [[f64; 4]; 4] {
        self.0.transpose().to_cols_array_2d()
    }

    /// A matrix from sixteen numbers in GL's order: column after column.
    pub fn from_column_major(values: [f64; 16]) -> Self {
        Self(DMat4::from_cols_array(&values))
    }

    /// The sixteen numbers in GL's order: column after column.
    pub fn to_column_major(&self) -> [f64; 16] {
        self.0.to_cols_array()
    }

    pub(crate) fn from_single(matrix: Mat4) -> Self {
        Self(matrix.as_dmat4())
    }

    pub(crate) fn to_single(self) -> Mat4 {
        self.0.as_mat4()
    }
}

/// The six numbers of `glOrtho` and `glFrustum`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ViewVolume {
    /// x of the left plane; in a frustum, where it meets the near plane.
    pub left: f64,
    /// x of the right plane.
    pub right: f64,
    /// y of the bottom plane.
    pub bottom: f64,
    /// y of the top plane.
    pub top: f64,
    /// Distance of the near plane along −z.
    pub near: f64,
    /// Distance of the far plane along −z.
    pub far: f64,
}

impl ViewVolume {
    /// The volume with `glOrtho`'s and `glFrustum`'s arguments, in their order.
    pub const fn new(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64) -> Self {
        Self { left, right, bottom, top, near, far }
    }

    /// Whether two opposite planes coincide.
    pub fn is_flat(&self) -> bool {
        self.left == self.right || self.bottom == self.top || self.near == self.far
    }
}
