//! Transformations of objects.

use glam::{DMat4, DVec3};

use super::error::require_finite;
use super::{ViewingError, finite_or_identity};
use crate::Matrix;

/// T(d): p' = p + d.
///
/// ```
/// let t = fixedgl::viewing::translate([1.0, 2.0, 3.0]);
/// assert_eq!(t * [1.0, 1.0, 1.0, 1.0], [2.0, 3.0, 4.0, 1.0]);
/// ```
pub fn translate(offset: [f64; 3]) -> Matrix {
    finite_or_identity("translate", Matrix::translation(offset))
}

/// S: x' = s<sub>x</sub> x, y' = s<sub>y</sub> y, z' = s<sub>z</sub> z.
///
/// ```
/// let s = fixedgl::viewing::scale([2.0, 3.0, 4.0]);
/// assert_eq!(s * [1.0, 1.0, 1.0, 1.0], [2.0, 3.0, 4.0, 1.0]);
/// ```
pub fn scale(factors: [f64; 3]) -> Matrix {
    finite_or_identity("scale", Matrix::scaling(factors))
}

/// R<sub>x</sub>(θ): y' = y cos θ − z sin θ, z' = y sin θ + z cos θ.
///
/// ```
/// assert_eq!(fixedgl::viewing::rotate_x(90.0) * [0.0, 1.0, 0.0, 1.0], [0.0, 0.0, 1.0, 1.0]);
/// ```
pub fn rotate_x(degrees: f64) -> Matrix {
    finite_or_identity("rotate_x", Matrix::rotation(degrees, [1.0, 0.0, 0.0]))
}

/// R<sub>y</sub>(θ): z' = z cos θ − x sin θ, x' = z sin θ + x cos θ.
///
/// ```
/// assert_eq!(fixedgl::viewing::rotate_y(90.0) * [0.0, 0.0, 1.0, 1.0], [1.0, 0.0, 0.0, 1.0]);
/// ```
pub fn rotate_y(degrees: f64) -> Matrix {
    finite_or_identity("rotate_y", Matrix::rotation(degrees, [0.0, 1.0, 0.0]))
}

/// R<sub>z</sub>(θ): x' = x cos θ − y sin θ, y' = x sin θ + y cos θ.
///
/// ```
/// assert_eq!(fixedgl::viewing::rotate_z(90.0) * [1.0, 0.0, 0.0, 1.0], [0.0, 1.0, 0.0, 1.0]);
/// ```
pub fn rotate_z(degrees: f64) -> Matrix {
    finite_or_identity("rotate_z", Matrix::rotation(degrees, [0.0, 0.0, 1.0]))
}

/// Scaling about a fixed point p: T(p) S T(−p).
///
/// ```
/// let m = fixedgl::viewing::scale_about([1.0, 1.0, 1.0], [2.0, 2.0, 2.0]);
/// assert_eq!(m * [1.0, 1.0, 1.0, 1.0], [1.0, 1.0, 1.0, 1.0]);
/// assert_eq!(m * [2.0, 1.0, 1.0, 1.0], [3.0, 1.0, 1.0, 1.0]);
/// ```
pub fn scale_about(point: [f64; 3], factors: [f64; 3]) -> Matrix {
    finite_or_identity("scale_about", about(point, Matrix::scaling(factors)))
}

/// Rotation about the line from p₁ to p₂, anticlockwise as seen from p₂: T(p₁) R T(−p₁).
///
/// Two equal points give the identity, as a zero axis does in `glRotate`.
/// [`rotation_factors`](super::rotation_factors) has the five steps.
///
/// ```
/// let m = fixedgl::viewing::rotate_about_line([1.0, 0.0, 0.0], [1.0, 0.0, 1.0], 180.0);
/// assert_eq!(m * [0.0, 0.0, 0.0, 1.0], [2.0, 0.0, 0.0, 1.0]);
/// ```
pub fn rotate_about_line(p1: [f64; 3], p2: [f64; 3], degrees: f64) -> Matrix {
    let axis = DVec3::from(p2) - DVec3::from(p1);
    finite_or_identity("rotate_about_line", about(p1, Matrix::rotation(degrees, axis.into())))
}

fn about(point: [f64; 3], change: Matrix) -> Matrix {
    Matrix::translation(point) * change * Matrix::translation(point.map(|coordinate| -coordinate))
}

/// Reflection in the xy plane: z' = −z.
///
/// ```
/// assert_eq!(fixedgl::viewing::reflect_xy() * [1.0, 2.0, 3.0, 1.0], [1.0, 2.0, -3.0, 1.0]);
/// ```
pub fn reflect_xy() -> Matrix {
    Matrix::scaling([1.0, 1.0, -1.0])
}

/// Reflection in the yz plane: x' = −x.
///
/// ```
/// assert_eq!(fixedgl::viewing::reflect_yz() * [1.0, 2.0, 3.0, 1.0], [-1.0, 2.0, 3.0, 1.0]);
/// ```
pub fn reflect_yz() -> Matrix {
    Matrix::scaling([-1.0, 1.0, 1.0])
}

/// Reflection in the xz plane: y' = −y.
///
/// ```
/// assert_eq!(fixedgl::viewing::reflect_xz() * [1.0, 2.0, 3.0, 1.0], [1.0, -2.0, 3.0, 1.0]);
/// ```
pub fn reflect_xz() -> Matrix {
    Matrix::scaling([1.0, -1.0, 1.0])
}

/// Shear along z: x' = x + a z, y' = y + b z, z' = z.
///
/// ```
/// let h = fixedgl::viewing::shear_z(0.5, 2.0);
/// assert_eq!(h * [0.0, 0.0, 2.0, 1.0], [1.0, 4.0, 2.0, 1.0]);
/// ```
pub fn shear_z(a: f64, b: f64) -> Matrix {
    let mut shear = Matrix::IDENTITY;
    (shear[(0, 2)], shear[(1, 2)]) = (a, b);
    finite_or_identity("shear_z", shear)
}

/// Rewrites coordinates for the frame with this origin and these axes: \[u v n origin\]⁻¹.
///
/// It is the inverse of the change that would carry an object from the old frame to the new.
/// The axes need be neither unit nor perpendicular.
///
/// ```
/// let axes = [[0.0, 1.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 0.0, 1.0]];
/// let m = fixedgl::viewing::change_of_frame([5.0, 0.0, 0.0], axes)?;
/// assert_eq!(m * [5.0, 2.0, 0.0, 1.0], [2.0, 0.0, 0.0, 1.0]);
/// # Ok::<(), fixedgl::viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::Singular`] if the axes lie in one plane, or [`ViewingError::NotFinite`].
pub fn change_of_frame(origin: [f64; 3], axes: [[f64; 3]; 3]) -> Result<Matrix, ViewingError> {
    require_finite(&origin)?;
    require_finite(axes.as_flattened())?;
    let [u, v, n] = axes.map(|axis| DVec3::from(axis).extend(0.0));
    let frame = Matrix(DMat4::from_cols(u, v, n, DVec3::from(origin).extend(1.0)));
    let spans_space = super::recover::independent(axes.map(DVec3::from));
    frame.inverse().filter(|_| spans_space).ok_or(ViewingError::Singular)
}
