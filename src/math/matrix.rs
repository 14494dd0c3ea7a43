use std::ops::{Index, IndexMut, Mul, MulAssign, Neg};

use glam::{DMat4, DVec3, DVec4, Mat4};

/// A 4 × 4 matrix that acts on column vectors: in `a * b`, `b` is applied first.
///
/// It prints as a textbook does, to six significant digits, or to the decimals of `{:.2}`.
///
/// ```
/// use fixedgl::Matrix;
///
/// let camera = Matrix::translation([0.0, 0.0, -5.0]) * Matrix::rotation(-90.0, [0.0, 1.0, 0.0]);
/// assert_eq!(camera * [1.0, 2.0, 3.0, 1.0], [-3.0, 2.0, -4.0, 1.0]);
/// assert_eq!(camera[(2, 3)], -5.0);
/// assert_eq!(camera.to_string().lines().nth(2), Some("[ 1  0   0  -5 ]"));
/// ```
#[derive(Clone, Copy, PartialEq)]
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

    /// A matrix from the sixteen numbers that `glGetFloatv` gives.
    pub fn from_column_major_f32(values: [f32; 16]) -> Self {
        Self::from_column_major(values.map(f64::from))
    }

    /// The sixteen numbers that `glLoadMatrixf` takes.
    pub fn to_column_major_f32(&self) -> [f32; 16] {
        self.to_single().to_cols_array()
    }

    /// The matrix with rows and columns exchanged.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self(self.0.transpose())
    }

    /// The determinant: negative if the matrix mirrors, zero if it flattens.
    pub fn determinant(&self) -> f64 {
        self.0.determinant()
    }

    /// The inverse, or `None` if the matrix is singular or not finite.
    pub fn inverse(&self) -> Option<Self> {
        self.0.try_inverse().map(Self).filter(Self::is_finite)
    }

    /// Whether no entry is infinite or NaN.
    pub fn is_finite(&self) -> bool {
        self.0.is_finite()
    }

    /// Where a point goes, after the division by w; `None` if it goes to infinity.
    pub fn transform_point(&self, point: [f64; 3]) -> Option<[f64; 3]> {
        let image = self.0 * DVec3::from(point).extend(1.0);
        let divided = image.truncate() / image.w;
        divided.is_finite().then(|| divided.to_array())
    }

    /// Where a direction goes: the upper-left 3 × 3 corner alone acts on it.
    pub fn transform_direction(&self, direction: [f64; 3]) -> [f64; 3] {
        (self.0 * DVec3::from(direction).extend(0.0)).truncate().to_array()
    }

    pub(crate) fn from_single(matrix: Mat4) -> Self {
        Self(matrix.as_dmat4())
    }

    pub(crate) fn to_single(self) -> Mat4 {
        self.0.as_mat4()
    }
}

impl Default for Matrix {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl Mul for Matrix {
    type Output = Self;

    fn mul(self, first: Self) -> Self {
        Self(self.0 * first.0)
    }
}

/// Multiplies on the right, as `glMultMatrix` does.
impl MulAssign for Matrix {
    fn mul_assign(&mut self, first: Self) {
        self.0 *= first.0;
    }
}

impl Mul<[f64; 4]> for Matrix {
    type Output = [f64; 4];

    fn mul(self, column: [f64; 4]) -> [f64; 4] {
        (self.0 * DVec4::from(column)).to_array()
    }
}

impl Mul<f64> for Matrix {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

impl Neg for Matrix {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// Multiplies from left to right, so the last factor is applied first.
impl std::iter::Product for Matrix {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::IDENTITY, Mul::mul)
    }
}

/// The entry at `(row, column)`, counted from 0. Like an array, it panics past 3.
impl Index<(usize, usize)> for Matrix {
    type Output = f64;

    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        let DMat4 { x_axis, y_axis, z_axis, w_axis } = &self.0;
        &[x_axis, y_axis, z_axis, w_axis][column][row]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut f64 {
        &mut self.0.col_mut(column)[row]
    }
}

/// Conversions to and from mint, through which glam, cgmath and nalgebra take a matrix.
macro_rules! mint_conversions {
    ($($scalar:ty),+) => {$(
        impl From<mint::ColumnMatrix4<$scalar>> for Matrix {
            fn from(matrix: mint::ColumnMatrix4<$scalar>) -> Self {
                Self::from_column_major(<[$scalar; 16]>::from(matrix).map(f64::from))
            }
        }

        impl From<Matrix> for mint::ColumnMatrix4<$scalar> {
            fn from(matrix: Matrix) -> Self {
                matrix.to_column_major().map(|entry| entry as $scalar).into()
            }
        }

        impl From<mint::RowMatrix4<$scalar>> for Matrix {
            fn from(matrix: mint::RowMatrix4<$scalar>) -> Self {
                mint::ColumnMatrix4::from(matrix).into()
            }
        }

        impl From<Matrix> for mint::RowMatrix4<$scalar> {
            fn from(matrix: Matrix) -> Self {
                mint::ColumnMatrix4::<$scalar>::from(matrix).into()
            }
        }
    )+};
}

mint_conversions!(f32, f64);

impl mint::IntoMint for Matrix {
    type MintType = mint::ColumnMatrix4<f64>;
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
