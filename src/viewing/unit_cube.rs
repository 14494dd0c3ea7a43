//! The convention that normalises to the cube \[0, 1\]³, with the near plane at z = 0.

use super::finite_or_identity;
use crate::{Matrix, ViewVolume};

/// `glOrtho`'s box onto the unit cube: x' = (x − l)/(r − l), y' = (y − b)/(t − b),
/// z' = (−z − n)/(f − n). A flat volume gives [`from_gl`] of the identity.
///
/// ```
/// let m = fixedgl::viewing::unit_cube::ortho(fixedgl::ViewVolume::new(2., 6., 2., 4., 1., 9.));
/// assert_eq!(m.transform_point([2.0, 4.0, -5.0]), Some([0.0, 1.0, 0.5]));
/// ```
pub fn ortho(volume: ViewVolume) -> Matrix {
    from_gl(Matrix::ortho(volume))
}

/// `glFrustum`'s pyramid onto the unit cube: [`from_gl`] of [`Matrix::frustum`].
///
/// ```
/// let volume = fixedgl::ViewVolume::new(-1.0, 1.0, -1.0, 1.0, 1.0, 3.0);
/// let m = fixedgl::viewing::unit_cube::frustum(volume);
/// assert_eq!(m.transform_point([-1.0, 1.0, -1.0]), Some([0.0, 1.0, 0.0]));
/// ```
pub fn frustum(volume: ViewVolume) -> Matrix {
    from_gl(Matrix::frustum(volume))
}

/// This convention's projection for GL's: T(½, ½, ½) S(½, ½, ½) M.
///
/// ```
/// let m = fixedgl::viewing::unit_cube::from_gl(fixedgl::Matrix::IDENTITY);
/// assert_eq!(m * [-1.0, 0.0, 1.0, 1.0], [0.0, 0.5, 1.0, 1.0]);
/// ```
pub fn from_gl(projection: Matrix) -> Matrix {
    let shrink = Matrix::translation([0.5; 3]) * Matrix::scaling([0.5; 3]);
    finite_or_identity("unit_cube::from_gl", shrink * projection)
}

/// GL's projection for this convention's: T(−1, −1, −1) S(2, 2, 2) M.
///
/// ```
/// let m = fixedgl::viewing::unit_cube::to_gl(fixedgl::Matrix::IDENTITY);
/// assert_eq!(m * [0.0, 0.5, 1.0, 1.0], [-1.0, 0.0, 1.0, 1.0]);
/// ```
pub fn to_gl(projection: Matrix) -> Matrix {
    let grow = Matrix::translation([-1.0; 3]) * Matrix::scaling([2.0; 3]);
    finite_or_identity("unit_cube::to_gl", grow * projection)
}
