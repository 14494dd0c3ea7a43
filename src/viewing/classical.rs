//! The classical views. Each keeps depth, and is meant to be seen through `glOrtho`.

use std::fmt;

use super::error::{require, require_finite};
use super::{ViewingError, finite_or_identity, rotate_x, rotate_y, shear_z};
use crate::Matrix;
use crate::math::sin_cos;

/// A principal axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    /// To the right.
    X,
    /// Up.
    Y,
    /// Towards the front.
    Z,
}

/// The side of an object that faces the viewer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Seen from +z.
    Front,
    /// Seen from −z.
    Rear,
    /// Seen from −x.
    Left,
    /// Seen from +x.
    Right,
    /// Seen from +y, with the front at the bottom of the picture.
    Top,
    /// Seen from −y, with the front at the top of the picture.
    Bottom,
}

impl Side {
    /// All six.
    pub const ALL: [Self; 6] =
        [Self::Front, Self::Rear, Self::Left, Self::Right, Self::Top, Self::Bottom];
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Front => "front",
            Self::Rear => "rear",
            Self::Left => "left side",
            Self::Right => "right side",
            Self::Top => "top",
            Self::Bottom => "bottom",
        })
    }
}

/// The quarter or half turn that brings `side` to the front, its lengths and angles kept.
///
/// ```
/// use fixedgl::viewing::{Side, multiview};
///
/// assert_eq!(multiview(Side::Top) * [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]);
/// ```
pub fn multiview(side: Side) -> Matrix {
    match side {
        Side::Front => Matrix::IDENTITY,
        Side::Rear => rotate_y(180.0),
        Side::Left => rotate_y(90.0),
        Side::Right => rotate_y(-90.0),
        Side::Top => rotate_x(90.0),
        Side::Bottom => rotate_x(-90.0),
    }
}

/// R<sub>x</sub>(35.264°) R<sub>y</sub>(45°): all three axes shrink by √(2/3).
///
/// ```
/// let [x, y, _] = fixedgl::viewing::isometric().transform_direction([1.0, 0.0, 0.0]);
/// assert!((x.hypot(y) - (2.0_f64 / 3.0).sqrt()).abs() < 1e-12);
/// ```
pub fn isometric() -> Matrix {
    dimetric(0.5_f64.sqrt().atan().to_degrees())
}

/// R<sub>x</sub>(`about_x`) R<sub>y</sub>(45°): x and z shrink alike, and y by cos `about_x`.
///
/// ```
/// let view = fixedgl::viewing::dimetric(30.0); // the 2 : 1 slopes of tile games
/// let [x, y, _] = view.transform_direction([1.0, 0.0, 0.0]);
/// assert!((x / y - 2.0).abs() < 1e-12);
/// ```
pub fn dimetric(about_x: f64) -> Matrix {
    trimetric(45.0, about_x)
}

/// R<sub>x</sub>(φ) R<sub>y</sub>(θ): a turn by θ about y, then by φ about x.
///
/// The axes shrink by √(1 − sin²θ cos²φ), cos φ and √(1 − cos²θ cos²φ).
///
/// ```
/// let [x, y, _] = fixedgl::viewing::trimetric(25.0, 60.0).transform_direction([0.0, 1.0, 0.0]);
/// assert!((x.hypot(y) - 0.5).abs() < 1e-12);
/// ```
pub fn trimetric(about_y: f64, about_x: f64) -> Matrix {
    rotate_x(about_x) * rotate_y(about_y)
}

/// The view in which `axis` shrinks by `ratio`, and the other two alike by √(1 − ratio² / 2).
///
/// ```
/// use fixedgl::viewing::{Axis, dimetric_from_ratio};
///
/// let [x, y, _] = dimetric_from_ratio(Axis::Z, 0.5)?.transform_direction([0.0, 0.0, 1.0]);
/// assert!((x.hypot(y) - 0.5).abs() < 1e-12);
/// # Ok::<(), fixedgl::viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::ImpossibleRatios`] outside 0 to 1, or [`ViewingError::NotFinite`].
pub fn dimetric_from_ratio(axis: Axis, ratio: f64) -> Result<Matrix, ViewingError> {
    require_finite(&[ratio])?;
    let mut ratios = [(1.0 - ratio * ratio / 2.0).max(0.0).sqrt(); 3];
    ratios[axis as usize] = ratio;
    trimetric_from_ratios(ratios)
}

/// The [`trimetric`] view in which x, y and z shrink by these ratios, and y stays upright:
/// cos φ = f<sub>y</sub>, tan²θ = (1 − f<sub>x</sub>²) / (1 − f<sub>z</sub>²).
///
/// The squares must add up to 2. Ratios rounded to two decimals do, nearly enough.
///
/// ```
/// use fixedgl::viewing::{ViewingError, trimetric_from_ratios};
///
/// assert!(trimetric_from_ratios([0.86, 0.92, 0.64]).is_ok());
/// assert_eq!(trimetric_from_ratios([1.0, 1.0, 1.0]), Err(ViewingError::ImpossibleRatios));
/// ```
///
/// # Errors
/// [`ViewingError::ImpossibleRatios`] if no view has them, or [`ViewingError::NotFinite`].
pub fn trimetric_from_ratios(ratios: [f64; 3]) -> Result<Matrix, ViewingError> {
    require_finite(&ratios)?;
    let sum: f64 = ratios.iter().map(|ratio| ratio * ratio).sum();
    let in_range = ratios.iter().all(|ratio| (0.0..=1.0).contains(ratio));
    require(in_range && (sum - 2.0).abs() < 0.025, ViewingError::ImpossibleRatios)?;
    // What an axis loses in the picture, it has along the direction of view.
    let [x, y, z] = ratios.map(|ratio| (1.0 - 2.0 * ratio * ratio / sum).max(0.0).sqrt());
    Ok(trimetric(x.atan2(z).to_degrees(), y.atan2(x.hypot(z)).to_degrees()))
}

/// Projectors that meet the plane z = 0 at the angle α, from the direction φ:
/// x' = x + z cot α cos φ, y' = y + z cot α sin φ, z' = z.
///
/// It is +z, towards the viewer, that is drawn along φ: for depth that recedes up and to the
/// right, take φ near 225°. At α = 0 the projectors never meet the plane: that gives the identity.
///
/// ```
/// let [x, y, z, _] = fixedgl::viewing::oblique(45.0, 90.0) * [0.0, 0.0, 2.0, 1.0];
/// assert!(x == 0.0 && (y - 2.0).abs() < 1e-12 && z == 2.0);
/// ```
pub fn oblique(alpha: f64, phi: f64) -> Matrix {
    depth_along(phi, cot(alpha))
}

/// [`oblique`] with α = 45°: depth keeps its length.
///
/// ```
/// assert_eq!(fixedgl::viewing::cavalier(0.0) * [0.0, 0.0, 1.0, 1.0], [1.0, 0.0, 1.0, 1.0]);
/// ```
pub fn cavalier(phi: f64) -> Matrix {
    depth_along(phi, 1.0)
}

/// [`oblique`] with tan α = 2: depth is drawn at half its length.
///
/// ```
/// assert_eq!(fixedgl::viewing::cabinet(0.0) * [0.0, 0.0, 1.0, 1.0], [0.5, 0.0, 1.0, 1.0]);
/// ```
pub fn cabinet(phi: f64) -> Matrix {
    depth_along(phi, 0.5)
}

/// Angel's shear H(θ, φ): x' = x − z cot θ, y' = y − z cot φ, z' = z.
///
/// An angle of 0 gives the identity. [`oblique_factors`](super::oblique_factors) has the rest of
/// M<sub>ortho</sub> S T H.
///
/// ```
/// let [x, y, ..] = fixedgl::viewing::oblique_angel(45.0, 90.0) * [0.0, 0.0, -1.0, 1.0];
/// assert!((x - 1.0).abs() < 1e-12 && y == 0.0);
/// ```
pub fn oblique_angel(theta: f64, phi: f64) -> Matrix {
    shear_z(-cot(theta), -cot(phi))
}

/// The front keeps its true shape, and depth recedes along `angle` at `ratio` of its length:
/// x' = x − z ratio cos angle, y' = y − z ratio sin angle.
///
/// ```
/// let view = fixedgl::viewing::elevation_oblique(90.0, 0.75);
/// assert_eq!(view * [0.0, 0.0, -4.0, 1.0], [0.0, 3.0, -4.0, 1.0]);
/// ```
pub fn elevation_oblique(angle: f64, ratio: f64) -> Matrix {
    depth_along(angle, -ratio)
}

/// The plan keeps its true shape, turned by `angle`, and heights rise at `ratio` of their length:
/// H<sub>z</sub>(0, ratio) R<sub>x</sub>(90°) R<sub>y</sub>(angle).
///
/// ```
/// let [x, y, ..] = fixedgl::viewing::plan_oblique(30.0, 1.0) * [0.0, 2.0, 0.0, 1.0];
/// assert_eq!([x, y], [0.0, 2.0]);
/// ```
pub fn plan_oblique(angle: f64, ratio: f64) -> Matrix {
    finite_or_identity("plan_oblique", shear_z(0.0, ratio) * trimetric(angle, 90.0))
}

/// Perspective from (0, 0, d), in which the plane z = 0 keeps its size: w' = 1 − z / d.
///
/// Only z has a vanishing point. Depth keeps its order, and never goes beyond −d. Put it on the
/// projection stack, after `glOrtho`. A distance of 0 gives the identity.
///
/// ```
/// let view = fixedgl::viewing::one_point_perspective(4.0);
/// assert_eq!(view.transform_point([2.0, 2.0, -4.0]), Some([1.0, 1.0, -2.0]));
/// ```
pub fn one_point_perspective(distance: f64) -> Matrix {
    let mut perspective = Matrix::IDENTITY;
    perspective[(3, 2)] = -1.0 / distance;
    finite_or_identity("one_point_perspective", perspective)
}

/// [`one_point_perspective`] R<sub>y</sub>(`about_y`): x and z have vanishing points.
///
/// ```
/// let view = fixedgl::viewing::two_point_perspective(4.0, 30.0);
/// assert_eq!(view.rows()[3].map(|entry| entry != 0.0), [true, false, true, true]);
/// ```
pub fn two_point_perspective(distance: f64, about_y: f64) -> Matrix {
    three_point_perspective(distance, about_y, 0.0)
}

/// [`one_point_perspective`] R<sub>x</sub>(`about_x`) R<sub>y</sub>(`about_y`): all three axes have
/// vanishing points.
///
/// ```
/// let view = fixedgl::viewing::three_point_perspective(4.0, 30.0, 20.0);
/// assert!(view.rows()[3].iter().all(|&entry| entry != 0.0));
/// ```
pub fn three_point_perspective(distance: f64, about_y: f64, about_x: f64) -> Matrix {
    one_point_perspective(distance) * trimetric(about_y, about_x)
}

fn depth_along(degrees: f64, ratio: f64) -> Matrix {
    let (sin, cos) = sin_cos(degrees);
    shear_z(ratio * cos, ratio * sin)
}

pub(super) fn cot(degrees: f64) -> f64 {
    let (sin, cos) = sin_cos(degrees);
    cos / sin
}
