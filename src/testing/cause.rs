//! The known mistakes, and what to say about each.

use std::fmt;

use crate::math::print::{DIGITS, significant};

/// A known mistake that turns one matrix into another. It prints as one sentence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cause {
    /// Rows and columns are exchanged.
    Transposed,
    /// One is the inverse of the other.
    Inverse,
    /// The first is the second times this number.
    HomogeneousScale(f64),
    /// z is mirrored, before or after.
    MirroredZ,
    /// An angle was given in radians where degrees were meant, or the other way round.
    RadiansForDegrees,
    /// R T for T R.
    RotationAndTranslationSwapped,
    /// S T for T S.
    ScalingAndTranslationSwapped,
    /// One follows [Shirley and Marschner](crate::viewing::shirley).
    ShirleyConvention,
    /// One normalises to the [unit cube](crate::viewing::unit_cube).
    UnitCubeConvention,
    /// One follows a misprint in course notes.
    Misprint(Misprint),
}

/// A formula that course notes are known to print wrongly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Misprint {
    /// The orthographic third row as +2/(f−n), +(f+n)/(f−n).
    OrthoThirdRow,
    /// The orthographic scale as 2/(b−t).
    OrthoScale,
    /// `glOrtho`'s near and far made positive.
    OrthoPositivePlanes,
    /// The frustum's diagonal as −2n/(r−l), −2n/(t−b).
    FrustumDiagonal,
    /// β as +2fn/(f−n).
    FrustumBeta,
    /// The frustum's shear divided by f.
    FrustumShear,
    /// Scaling about p as T(−p) S T(p).
    ScaleAboutOrder,
    /// The oblique view as x' = x + L cos α.
    ObliqueAngle,
    /// Azimuth about x and elevation about y.
    AzimuthAndElevation,
    /// tan(2/θ) = t/n.
    FieldOfViewTangent,
    /// `glm::perspective(45, …)`.
    GlmDegrees,
    /// The rows `[0 0 -1 0] [0 0 1/d 0]` for the plane z = −d.
    PlaneDistance,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::Transposed => {
                "one is the other transposed: GL's arrays hold columns, and books print rows"
            }
            Self::Inverse => {
                "one is the inverse of the other: moving the camera is the inverse of moving the \
                 object"
            }
            Self::HomogeneousScale(factor) => {
                let effect = if factor < 0.0 {
                    "the points are the same, but GL clips whatever has a negative w"
                } else {
                    "the division by w gives the same points"
                };
                let factor = significant(factor, DIGITS);
                return write!(f, "they are equal up to a homogeneous scale of {factor}: {effect}");
            }
            Self::MirroredZ => {
                "z is mirrored: the eye looks down -z, but near and far are distances, and depth \
                 grows away from the eye"
            }
            Self::RadiansForDegrees => {
                "radians for degrees, or the reverse: GL and GLU take degrees, and sin, cos and tan \
                 take radians"
            }
            Self::RotationAndTranslationSwapped => {
                "rotation and translation are swapped: the last call acts on the object first"
            }
            Self::ScalingAndTranslationSwapped => {
                "scaling and translation are swapped: the last call acts on the object first"
            }
            Self::ShirleyConvention => {
                "one follows Shirley's convention, where n and f are negative z values: \
                 viewing::shirley::to_gl converts"
            }
            Self::UnitCubeConvention => {
                "one normalises to the cube from 0 to 1, and GL to that from -1 to 1: \
                 viewing::unit_cube::to_gl converts"
            }
            Self::Misprint(misprint) => return write!(f, "a known misprint: {misprint}"),
        })
    }
}

impl fmt::Display for Misprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OrthoThirdRow => {
                "the orthographic third row is -2/(f-n) and -(f+n)/(f-n), not positive"
            }
            Self::OrthoScale => "the orthographic scale of y is 2/(t-b), not 2/(b-t)",
            Self::OrthoPositivePlanes => {
                "glOrtho's near and far may be negative; only glFrustum's must be positive"
            }
            Self::FrustumDiagonal => {
                "the frustum's diagonal is 2n/(r-l) and 2n/(t-b), not negative"
            }
            Self::FrustumBeta => "the frustum's beta is -2fn/(f-n), not positive",
            Self::FrustumShear => "the frustum's shear divides by n, not by f",
            Self::ScaleAboutOrder => "scaling about a point p is T(p) S T(-p), not T(-p) S T(p)",
            Self::ObliqueAngle => {
                "an oblique view adds L cos(phi) to x and L sin(phi) to y, not L cos(alpha)"
            }
            Self::AzimuthAndElevation => {
                "azimuth turns about y and elevation about x, not the other way round"
            }
            Self::FieldOfViewTangent => {
                "the field of view has tan(theta/2) = t/n, not tan(2/theta)"
            }
            Self::GlmDegrees => "today's glm::perspective takes radians, not degrees",
            Self::PlaneDistance => {
                "onto the plane z = -d the last rows are [0 0 1 0] [0 0 -1/d 0]; \
                 [0 0 -1 0] [0 0 1/d 0] takes z as a positive distance"
            }
        })
    }
}
