//! The derivations, as named factors that can be shown one at a time.

use std::fmt;

use glam::DVec3;

use super::classical::cot;
use super::error::{require, require_finite};
use super::{ViewingError, flatten, reflect_xy, rotate_x, rotate_y, rotate_z};
use crate::math::direction;
use crate::{Matrix, ViewVolume};

/// One step of a derivation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factor {
    /// Its letter in the notes, in ASCII so that GLUT's fonts can draw it.
    pub name: &'static str,
    /// What it does, in a few words.
    pub meaning: &'static str,
    /// Its matrix.
    pub matrix: Matrix,
}

/// A matrix as a product of named factors. It prints as the product, then each factor.
#[derive(Clone, Debug, PartialEq)]
pub struct Factors(Vec<Factor>);

impl Factors {
    fn new(steps: &[(&'static str, &'static str, Matrix)]) -> Result<Self, ViewingError> {
        let factor = |&(name, meaning, matrix)| Factor { name, meaning, matrix };
        let factors = Self(steps.iter().map(factor).collect());
        require(factors.product().is_finite(), ViewingError::NotFinite).map(|()| factors)
    }

    /// The factors in the order in which they act on a point: the rightmost first.
    pub fn steps(&self) -> &[Factor] {
        &self.0
    }

    /// The factor of this name.
    pub fn get(&self, name: &str) -> Option<Matrix> {
        self.0.iter().find(|factor| factor.name == name).map(|factor| factor.matrix)
    }

    /// What the first `count` steps do together: the identity for none.
    pub fn after(&self, count: usize) -> Matrix {
        self.0.iter().take(count).rev().map(|factor| factor.matrix).product()
    }

    /// What all the steps do together.
    pub fn product(&self) -> Matrix {
        self.after(self.0.len())
    }
}

impl fmt::Display for Factors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.0.iter().rev().map(|factor| factor.name).collect();
        f.write_str(&names.join(" "))?;
        self.0.iter().try_for_each(|Factor { name, meaning, matrix }| {
            write!(f, "\n\n{name} {meaning}\n")?;
            matrix.fmt(f)
        })
    }
}

fn bounds(volume: ViewVolume) -> Result<[f64; 6], ViewingError> {
    let ViewVolume { left, right, bottom, top, near, far } = volume;
    let bounds = [left, right, bottom, top, near, far];
    require_finite(&bounds)?;
    require(!volume.is_flat(), ViewingError::FlatVolume).map(|()| bounds)
}

fn shear(a: f64, b: f64) -> Result<Matrix, ViewingError> {
    require_finite(&[a, b]).map(|()| super::shear_z(a, b))
}

/// T and S of R S T.
fn centre_and_scale(volume: ViewVolume) -> Result<(Matrix, Matrix), ViewingError> {
    let [l, r, b, t, n, f] = bounds(volume)?;
    Ok((
        Matrix::translation([-(r + l) / 2.0, -(t + b) / 2.0, (f + n) / 2.0]),
        Matrix::scaling([2.0 / (r - l), 2.0 / (t - b), 2.0 / (f - n)]),
    ))
}

/// `glOrtho` = R S T.
///
/// `T` moves by (−(r+l)/2, −(t+b)/2, (f+n)/2), `S` scales by (2/(r−l), 2/(t−b), 2/(f−n)), and `R`
/// mirrors z, which makes the canonical volume left-handed.
///
/// ```
/// use fixedgl::{Matrix, ViewVolume, assert_matrix_eq, viewing};
///
/// let volume = ViewVolume::new(-1.0, 3.0, -2.0, 4.0, 2.0, 10.0);
/// let factors = viewing::ortho_factors(volume)?;
/// assert_eq!(factors.get("T"), Some(viewing::translate([-1.0, -1.0, 6.0])));
/// assert_matrix_eq!(factors.product(), Matrix::ortho(volume));
/// # Ok::<(), viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::FlatVolume`] or [`ViewingError::NotFinite`].
pub fn ortho_factors(volume: ViewVolume) -> Result<Factors, ViewingError> {
    let (centre, scale) = centre_and_scale(volume)?;
    Factors::new(&[
        ("T", "moves the centre to the origin", centre),
        ("S", "scales each side to 2", scale),
        ("R", "mirrors z", reflect_xy()),
    ])
}

/// `glFrustum` = N S H.
///
/// `H` shears by (r+l)/2n and (t+b)/2n, `S` scales by 2n/(r−l) and 2n/(t−b), and the last rows of
/// `N` are `[0 0 α β] [0 0 -1 0]`, with α = −(f+n)/(f−n) and β = −2fn/(f−n).
///
/// ```
/// use fixedgl::{Matrix, ViewVolume, assert_matrix_eq, viewing};
///
/// let volume = ViewVolume::new(-1.0, 3.0, -2.0, 4.0, 2.0, 10.0);
/// let factors = viewing::frustum_factors(volume)?;
/// assert_eq!(factors.after(1), viewing::shear_z(0.5, 0.5));
/// assert_matrix_eq!(factors.product(), Matrix::frustum(volume));
/// # Ok::<(), viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::NotPositive`] for near or far, [`ViewingError::FlatVolume`] or
/// [`ViewingError::NotFinite`].
pub fn frustum_factors(volume: ViewVolume) -> Result<Factors, ViewingError> {
    let [l, r, b, t, n, f] = bounds(volume)?;
    require(n > 0.0 && f > 0.0, ViewingError::NotPositive)?;
    let scale = Matrix::scaling([2.0 * n / (r - l), 2.0 * n / (t - b), 1.0]);
    let normalise = Matrix::frustum(ViewVolume::new(-n, n, -n, n, n, f));
    Factors::new(&[
        ("H", "shears the axis onto z", shear((r + l) / (2.0 * n), (t + b) / (2.0 * n))?),
        ("S", "opens the sides to 45 degrees", scale),
        ("N", "turns the pyramid into the cube", normalise),
    ])
}

/// Angel's oblique projection in full: M<sub>ortho</sub> S T H.
///
/// `H` is [`oblique_angel`](super::oblique_angel), `S` `T` is `glOrtho`, and `M_ortho` flattens onto
/// z = 0. To keep depth for drawing, stop [`after`](Factors::after) three steps.
///
/// ```
/// use fixedgl::{Matrix, ViewVolume, assert_matrix_eq, viewing};
///
/// let volume = ViewVolume::new(-1.0, 3.0, -2.0, 4.0, 2.0, 10.0);
/// let factors = viewing::oblique_factors(volume, 60.0, 70.0)?;
/// assert_matrix_eq!(factors.after(3), Matrix::ortho(volume) * viewing::oblique_angel(60.0, 70.0));
/// # Ok::<(), viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::ImpossibleAngle`] if the projectors lie in the plane,
/// [`ViewingError::FlatVolume`] or [`ViewingError::NotFinite`].
pub fn oblique_factors(volume: ViewVolume, theta: f64, phi: f64) -> Result<Factors, ViewingError> {
    require_finite(&[theta, phi])?;
    let (centre, scale) = centre_and_scale(volume)?;
    let upright = shear(-cot(theta), -cot(phi)).map_err(|_| ViewingError::ImpossibleAngle)?;
    Factors::new(&[
        ("H", "shears the projectors onto z", upright),
        ("T", "moves the centre to the origin", centre),
        ("S", "scales each side to 2, mirrors z", reflect_xy() * scale),
        ("M_ortho", "drops z", flatten::orthographic(0.0)),
    ])
}

/// The turns about x, and then about y, that bring `vector` onto +z.
fn onto_z(vector: DVec3) -> Result<(Matrix, Matrix), ViewingError> {
    require_finite(&vector.to_array())?;
    let DVec3 { x, y, z } = direction(vector).ok_or(ViewingError::NoDirection)?;
    Ok((rotate_x(y.atan2(z).to_degrees()), rotate_y(-x.atan2(y.hypot(z)).to_degrees())))
}

/// The five steps of [`rotate_about_line`](super::rotate_about_line): T⁻¹ A⁻¹ R<sub>z</sub> A T.
///
/// Their names are `T`, `A`, `Rz`, `A^-1` and `T^-1`. A turns about x and then about y.
///
/// ```
/// use fixedgl::{assert_matrix_eq, viewing};
///
/// let (p1, p2) = ([1.0, 2.0, 3.0], [2.0, 4.0, 5.0]);
/// let factors = viewing::rotation_factors(p1, p2, 40.0)?;
/// assert_eq!(factors.steps().len(), 5);
/// assert_matrix_eq!(factors.product(), viewing::rotate_about_line(p1, p2, 40.0));
/// # Ok::<(), viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::NoDirection`] if the points are the same, or [`ViewingError::NotFinite`].
pub fn rotation_factors(p1: [f64; 3], p2: [f64; 3], degrees: f64) -> Result<Factors, ViewingError> {
    require_finite(&[degrees])?;
    let (about_x, about_y) = onto_z(DVec3::from(p2) - DVec3::from(p1))?;
    let align = about_y * about_x;
    Factors::new(&[
        ("T", "moves the line to the origin", Matrix::translation(p1.map(|x| -x))),
        ("A", "aligns it with z", align),
        ("Rz", "turns about z", rotate_z(degrees)),
        ("A^-1", "turns the line back", align.transpose()),
        ("T^-1", "moves it back", Matrix::translation(p1)),
    ])
}

/// [`view_orientation`](super::view_orientation) as V = `R` `T`.
///
/// ```
/// use fixedgl::viewing::{ViewingError, view_orientation_factors};
///
/// let (vrp, up) = ([0.0, 5.0, 0.0], [0.0, 1.0, 0.0]);
/// assert_eq!(view_orientation_factors(vrp, [0.0, 0.0, 1.0], up)?.steps()[0].name, "T");
/// assert_eq!(view_orientation_factors(vrp, up, up), Err(ViewingError::UpAlongGaze));
/// # Ok::<(), ViewingError>(())
/// ```
///
/// # Errors
/// As [`camera_factors`].
pub fn view_orientation_factors(
    vrp: [f64; 3],
    vpn: [f64; 3],
    vup: [f64; 3],
) -> Result<Factors, ViewingError> {
    let translation = camera_factors(vrp, vpn, vup)?.0[0];
    let rotation = super::view_orientation([0.0; 3], vpn, vup);
    Factors::new(&[
        (translation.name, translation.meaning, translation.matrix),
        ("R", "turns u, v, n onto x, y, z", rotation),
    ])
}

/// [`view_orientation`](super::view_orientation) as one translation and three rotations:
/// V = `Rz` `Ry` `Rx` `T`.
///
/// ```
/// use fixedgl::{assert_matrix_eq, viewing};
///
/// let (vrp, vpn, vup) = ([1.0, 2.0, 3.0], [1.0, 1.0, 1.0], [0.0, 1.0, 0.0]);
/// let factors = viewing::camera_factors(vrp, vpn, vup)?;
/// assert_matrix_eq!(factors.product(), viewing::view_orientation(vrp, vpn, vup));
/// # Ok::<(), viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::NoDirection`] for `vpn`, [`ViewingError::UpAlongGaze`] or
/// [`ViewingError::NotFinite`].
pub fn camera_factors(
    vrp: [f64; 3],
    vpn: [f64; 3],
    vup: [f64; 3],
) -> Result<Factors, ViewingError> {
    require_finite(&vup)?;
    let (about_x, about_y) = onto_z(vpn.into())?;
    let up = direction(vup.into()).unwrap_or_default();
    let [x, y, _] = (about_y * about_x).transform_direction(up.into());
    require(x.hypot(y) > 1e-12, ViewingError::UpAlongGaze)?;
    Factors::new(&[
        ("T", "moves the eye to the origin", Matrix::translation(vrp.map(|x| -x))),
        ("Rx", "turns n into the xz plane", about_x),
        ("Ry", "turns n onto z", about_y),
        ("Rz", "turns v onto y", rotate_z(x.atan2(y).to_degrees())),
    ])
}
