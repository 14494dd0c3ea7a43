//! GLM's functions that return a matrix, under GLM's names, so that its slides port line by line.
//!
//! Old GLM took degrees and today's takes radians, so a bare number is no angle here. Write
//! [`Degrees`] or [`Radians`] around it, or call [`radians`] as today's GLM code does.
//!
//! ```
//! use fixedgl::viewing::glm::{self, Degrees};
//!
//! let old = glm::perspective(Degrees(45.0), 1.333, 0.1, 100);
//! let new = glm::perspective(glm::radians(45.0), 1.333, 0.1, 100);
//! fixedgl::assert_matrix_eq!(old, new);
//! ```
//!
//! ```compile_fail
//! fixedgl::viewing::glm::perspective(45.0, 1.333, 0.1, 100);
//! ```
//!
//! Where GLM would divide by zero, these do as their namesakes on [`Matrix`] do.

use super::finite_or_identity;
use crate::{Matrix, ViewVolume};

/// An angle that says which unit it is in.
#[diagnostic::on_unimplemented(
    message = "is this angle in degrees or in radians?",
    label = "a bare number does not say",
    note = "write `glm::Degrees(45.0)`, `glm::Radians(0.785)` or, as in today's GLM, `glm::radians(45.0)`"
)]
pub trait Angle {
    /// The angle in degrees.
    fn degrees(self) -> f64;
}

/// An angle in degrees, as GL, GLU and old GLM take it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Degrees(pub f64);

/// An angle in radians, as today's GLM takes it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Radians(pub f64);

impl Angle for Degrees {
    fn degrees(self) -> f64 {
        self.0
    }
}

impl Angle for Radians {
    fn degrees(self) -> f64 {
        self.0.to_degrees()
    }
}

/// `glm::radians`: converts **from degrees**, by π / 180.
///
/// ```
/// assert_eq!(fixedgl::viewing::glm::radians(180).0, std::f64::consts::PI);
/// ```
pub fn radians(degrees: impl Into<f64>) -> Radians {
    Radians(degrees.into().to_radians())
}

/// `glm::vec3`.
///
/// ```
/// assert_eq!(fixedgl::viewing::glm::vec3(0, 1.5, 2), [0.0, 1.5, 2.0]);
/// ```
pub fn vec3(x: impl Into<f64>, y: impl Into<f64>, z: impl Into<f64>) -> [f64; 3] {
    [x.into(), y.into(), z.into()]
}

/// `glm::mat4`: the identity times `diagonal`.
///
/// ```
/// assert_eq!(fixedgl::viewing::glm::mat4(1.0), fixedgl::Matrix::IDENTITY);
/// ```
pub fn mat4(diagonal: impl Into<f64>) -> Matrix {
    finite_or_identity("glm::mat4", Matrix::IDENTITY * diagonal.into())
}

/// `glm::ortho`: the matrix of `glOrtho`.
///
/// ```
/// let m = fixedgl::viewing::glm::ortho(-1, 3, -2, 4, 2, 10);
/// assert_eq!(m.rows()[2], [0.0, 0.0, -0.25, -1.5]);
/// ```
pub fn ortho(
    left: impl Into<f64>,
    right: impl Into<f64>,
    bottom: impl Into<f64>,
    top: impl Into<f64>,
    near: impl Into<f64>,
    far: impl Into<f64>,
) -> Matrix {
    let volume = volume(vec3(left, bottom, near), vec3(right, top, far));
    finite_or_identity("glm::ortho", Matrix::ortho(volume))
}

/// `glm::frustum`: the matrix of `glFrustum`.
///
/// ```
/// let m = fixedgl::viewing::glm::frustum(-1, 3, -2, 4, 2, 10);
/// assert_eq!(m.rows()[2], [0.0, 0.0, -1.5, -5.0]);
/// ```
pub fn frustum(
    left: impl Into<f64>,
    right: impl Into<f64>,
    bottom: impl Into<f64>,
    top: impl Into<f64>,
    near: impl Into<f64>,
    far: impl Into<f64>,
) -> Matrix {
    let volume = volume(vec3(left, bottom, near), vec3(right, top, far));
    finite_or_identity("glm::frustum", Matrix::frustum(volume))
}

fn volume([left, bottom, near]: [f64; 3], [right, top, far]: [f64; 3]) -> ViewVolume {
    ViewVolume { left, right, bottom, top, near, far }
}

/// `glm::perspective`: the matrix of `gluPerspective`.
///
/// ```
/// use fixedgl::viewing::glm;
///
/// let m = glm::perspective(glm::radians(90), 1, 1, 3);
/// fixedgl::assert_matrix_eq!(m, glm::frustum(-1, 1, -1, 1, 1, 3));
/// ```
pub fn perspective(
    fovy: impl Angle,
    aspect: impl Into<f64>,
    near: impl Into<f64>,
    far: impl Into<f64>,
) -> Matrix {
    let matrix = Matrix::perspective(fovy.degrees(), aspect.into(), near.into(), far.into());
    finite_or_identity("glm::perspective", matrix)
}

/// `glm::lookAt`: the matrix of `gluLookAt`.
///
/// ```
/// use fixedgl::viewing::glm::{lookAt, vec3};
///
/// let m = lookAt(vec3(0, 0, 5), vec3(0, 0, 0), vec3(0, 1, 0));
/// assert_eq!(m.rows()[2], [0.0, 0.0, 1.0, -5.0]);
/// ```
#[allow(non_snake_case, reason = "GLM's spelling")]
pub fn lookAt(eye: [f64; 3], center: [f64; 3], up: [f64; 3]) -> Matrix {
    finite_or_identity("glm::lookAt", Matrix::look_at(eye, center, up))
}

/// `glm::translate`: m T(offset), as `glTranslate` does to the current matrix.
///
/// ```
/// use fixedgl::viewing::glm::{mat4, translate, vec3};
///
/// assert_eq!(translate(mat4(1), vec3(0, 0, -5)).rows()[2], [0.0, 0.0, 1.0, -5.0]);
/// ```
pub fn translate(m: Matrix, offset: [f64; 3]) -> Matrix {
    finite_or_identity("glm::translate", m * Matrix::translation(offset))
}

/// `glm::rotate`: m R(angle, axis), as `glRotate` does to the current matrix.
///
/// ```
/// use fixedgl::viewing::glm::{Degrees, mat4, rotate, vec3};
///
/// assert_eq!(rotate(mat4(1), Degrees(-90.0), vec3(0, 1, 0)).rows()[0], [0.0, 0.0, -1.0, 0.0]);
/// ```
pub fn rotate(m: Matrix, angle: impl Angle, axis: [f64; 3]) -> Matrix {
    finite_or_identity("glm::rotate", m * Matrix::rotation(angle.degrees(), axis))
}

/// `glm::scale`: m S(factors), as `glScale` does to the current matrix.
///
/// ```
/// use fixedgl::viewing::glm::{mat4, scale, vec3};
///
/// assert_eq!(scale(mat4(1), vec3(2, 3, 4)).determinant(), 24.0);
/// ```
pub fn scale(m: Matrix, factors: [f64; 3]) -> Matrix {
    finite_or_identity("glm::scale", m * Matrix::scaling(factors))
}
