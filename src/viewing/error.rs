//! Why a question about viewing has no answer.

/// Input that describes no view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ViewingError {
    /// An argument is infinite or NaN, or the result would be.
    #[error("a number is infinite or NaN")]
    NotFinite,
    /// A vector that must have a direction is zero.
    #[error("the vector has no direction: it is zero, or its two points are the same")]
    NoDirection,
    /// The up vector is zero, or parallel to the direction of view.
    #[error("the up vector is zero or lies along the direction of view")]
    UpAlongGaze,
    /// No orthographic view has these foreshortening ratios.
    #[error("no view has these ratios: each lies from 0 to 1, and their squares add up to 2")]
    ImpossibleRatios,
    /// Two opposite planes of a view volume coincide.
    #[error("the view volume is flat: opposite planes must differ")]
    FlatVolume,
    /// A length that must be positive is not.
    #[error("a length that must be positive is not: a frustum's near or far, a lens or a sensor")]
    NotPositive,
    /// The angle is one that no lens or projector has.
    #[error("the angle must lie between 0 and 180 degrees")]
    ImpossibleAngle,
    /// The matrix squeezes space so far that there is nothing to recover.
    #[error("the matrix is singular: it squeezes space into a plane, a line or a point")]
    Singular,
    /// The matrix divides by w, which no camera's placement does.
    #[error("the matrix holds a perspective: its last row is not 0 0 0 1")]
    NotAffine,
}

/// `error` unless the condition holds.
pub(super) fn require(condition: bool, error: ViewingError) -> Result<(), ViewingError> {
    if condition { Ok(()) } else { Err(error) }
}

pub(super) fn require_finite(numbers: &[f64]) -> Result<(), ViewingError> {
    require(numbers.iter().all(|number| number.is_finite()), ViewingError::NotFinite)
}
