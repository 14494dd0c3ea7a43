//! From a matrix back to the numbers that made it.

use std::fmt;

use glam::{DMat3, DMat4, DVec3};

use super::ViewingError;
use super::error::require;
use crate::math::direction;
use crate::math::print::{DIGITS, significant, tuple};
use crate::{Matrix, ViewVolume};

/// A cosine below this is a right angle that single precision has blurred.
pub(super) const ROUNDING: f64 = 1e-5;

/// Whether three vectors span space, whatever their lengths.
pub(super) fn independent(vectors: [DVec3; 3]) -> bool {
    let [a, b, c] = vectors.map(|vector| direction(vector).unwrap_or_default());
    a.dot(b.cross(c)).abs() > 1e-12
}

fn perpendicular(a: DVec3, b: DVec3) -> bool {
    direction(a).zip(direction(b)).is_some_and(|(a, b)| a.dot(b).abs() < ROUNDING)
}

/// The first three entries of each row.
fn row_vectors(matrix: Matrix) -> [DVec3; 4] {
    [0, 1, 2, 3].map(|row| matrix.0.row(row).truncate())
}

pub(super) fn is_affine(matrix: Matrix) -> bool {
    row_vectors(matrix)[3] == DVec3::ZERO
}

/// Where a camera stands and how it is turned, in object coordinates. It prints as one line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// The eye, or view reference point.
    pub eye: [f64; 3],
    /// The unit vector to the right of the picture.
    pub u: [f64; 3],
    /// The unit vector up the picture.
    pub v: [f64; 3],
    /// The unit vector from the scene back to the eye: the view-plane normal.
    pub n: [f64; 3],
    /// How much the modelview stretches the object's x, y and z before it places the camera.
    /// The axes are those of the stretched object. They are left-handed if it is mirrored.
    pub scale: [f64; 3],
}

impl Camera {
    /// The camera of a modelview: the rows of R, and the point that goes to the origin.
    ///
    /// ```
    /// use fixedgl::viewing::{Camera, rotate_y, translate};
    ///
    /// let camera = Camera::recover(translate([0.0, 0.0, -5.0]) * rotate_y(-90.0))?;
    /// assert_eq!((camera.eye, camera.gaze()), ([5.0, 0.0, 0.0], [-1.0, 0.0, 0.0]));
    /// # Ok::<(), fixedgl::viewing::ViewingError>(())
    /// ```
    ///
    /// # Errors
    /// [`ViewingError::Singular`], as after a `gluLookAt` along its up vector,
    /// [`ViewingError::NotAffine`] or [`ViewingError::NotFinite`].
    pub fn recover(modelview: Matrix) -> Result<Self, ViewingError> {
        require(modelview.is_finite(), ViewingError::NotFinite)?;
        require(is_affine(modelview), ViewingError::NotAffine)?;
        let [x, y, z, _] = row_vectors(modelview);
        require(independent([x, y, z]), ViewingError::Singular)?;
        Ok(Split::of(Matrix::IDENTITY, modelview)?.camera)
    }

    /// The direction of view: −n.
    pub fn gaze(&self) -> [f64; 3] {
        self.n.map(|component| 0.0 - component)
    }
}

impl fmt::Display for Camera {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [eye, gaze, up] = [self.eye, self.gaze(), self.v].map(tuple);
        write!(f, "eye {eye}, gaze {gaze}, up {up}")
    }
}

/// What a projection matrix is. It prints as the call that would make it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Projection {
    /// Whether the projectors meet in an eye, and are not parallel.
    pub is_perspective: bool,
    /// l, r, b, t, n and f. `far` is infinite if nothing is too far. `None` if depth is lost, as
    /// it is with a near plane at 0, or if the volume is skewed as no call of GL's would skew it.
    pub volume: Option<ViewVolume>,
    /// In a perspective, the angle from the bottom plane to the top plane, in degrees.
    pub fovy: Option<f64>,
    /// The width of the volume over its height.
    pub aspect: f64,
    /// In a parallel projection, a and b of the [`shear_z`](super::shear_z) that acts before
    /// `glOrtho`; zero unless it is oblique.
    pub shear: [f64; 2],
    /// Whether the matrix also turns or moves the eye, as after a `gluLookAt` on its stack.
    /// The other fields describe what is left without that.
    pub holds_camera: bool,
}

impl Projection {
    /// Reads a projection backwards. For a frustum with the third row `[0 0 α β]`,
    /// n = β / (α − 1) and f = β / (α + 1).
    ///
    /// ```
    /// use fixedgl::viewing::Projection;
    /// use fixedgl::{Matrix, ViewVolume};
    ///
    /// let projection = Projection::recover(Matrix::perspective(45.0, 1.5, 1.0, 100.0))?;
    /// assert_eq!(projection.to_string(), "gluPerspective(45, 1.5, 1, 100)");
    /// # Ok::<(), fixedgl::viewing::ViewingError>(())
    /// ```
    ///
    /// # Errors
    /// [`ViewingError::Singular`] if the picture is a line or a point, or
    /// [`ViewingError::NotFinite`].
    pub fn recover(projection: Matrix) -> Result<Self, ViewingError> {
        let split = Split::of(projection, Matrix::IDENTITY)?;
        let [x, y, ..] = split.lens.rows();
        let (sx, sy) = (x[0], y[1]);
        let Camera { eye, u, v, .. } = split.camera;
        let unmoved = DVec3::from(eye).length() < ROUNDING
            && DVec3::from(u).abs_diff_eq(DVec3::X, ROUNDING)
            && DVec3::from(v).abs_diff_eq(DVec3::Y, ROUNDING);
        let slope = |edge: f64| ((y[2] + edge) / sy).atan().to_degrees();
        let aspect = (sy / sx).abs();
        require(aspect.is_finite(), ViewingError::NotFinite)?;
        Ok(Self {
            is_perspective: split.is_perspective,
            volume: split.volume(),
            fovy: split.is_perspective.then(|| (slope(1.0) - slope(-1.0)).abs()),
            aspect,
            shear: split.shear(),
            holds_camera: !unmoved,
        })
    }
}

impl fmt::Display for Projection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The far plane of a deep frustum has lost digits to single precision.
        let call = |name: &str, numbers: &[f64]| {
            let numbers: Vec<_> = numbers.iter().map(|&x| significant(x, DIGITS - 2)).collect();
            format!("{name}({})", numbers.join(", "))
        };
        let kind = if self.is_perspective { "a perspective" } else { "a parallel projection" };
        let text = match self.volume {
            None => format!("{kind} with no near and far planes of the usual kind"),
            Some(ViewVolume { left: l, right: r, bottom: b, top: t, near: n, far }) => {
                let centred = |low: f64, high: f64| (low + high).abs() < ROUNDING * (high - low);
                match self.fovy {
                    None => call("glOrtho", &[l, r, b, t, n, far]),
                    Some(fovy) if centred(l, r) && centred(b, t) => {
                        call("gluPerspective", &[fovy, self.aspect, n, far])
                    }
                    Some(_) => call("glFrustum", &[l, r, b, t, n, far]),
                }
            }
        };
        f.write_str(&text)?;
        if self.shear != [0.0; 2] {
            write!(f, ", after a shear along z by {}", tuple(self.shear))?;
        }
        f.write_str(if self.holds_camera { ", with a camera multiplied in" } else { "" })
    }
}

/// A projection times a modelview, taken apart again as lens × camera × the object's scaling.
///
/// It makes no difference on which stack each part was given.
pub(super) struct Split {
    pub is_perspective: bool,
    /// From the camera's frame to clip coordinates, with ±1 in the last row.
    pub lens: Matrix,
    pub camera: Camera,
}

impl Split {
    pub fn of(projection: Matrix, modelview: Matrix) -> Result<Self, ViewingError> {
        let scale = object_scale(modelview);
        let placement = modelview * Matrix::scaling(scale.recip().into());
        let whole = projection * placement;
        require(whole.is_finite(), ViewingError::NotFinite)?;
        let split = Self::of_product(whole, projection, placement, scale)?;
        // A matrix and its negative project alike; Shirley's has w < 0 in front of the eye.
        let [_, _, [_, _, alpha, beta], _] = split.lens.rows();
        if split.is_perspective && beta / (alpha - 1.0) < 0.0 && beta / (alpha + 1.0) < 0.0 {
            return Self::of_product(-whole, -projection, placement, scale);
        }
        Ok(split)
    }

    fn of_product(
        whole: Matrix,
        projection: Matrix,
        placement: Matrix,
        scale: DVec3,
    ) -> Result<Self, ViewingError> {
        let is_perspective = !is_affine(whole);
        let size = if is_perspective { row_vectors(whole)[3].length() } else { whole[(3, 3)] };
        let whole = whole * size.recip();
        require(whole.is_finite(), ViewingError::Singular)?;
        let [x, y, z, w] = row_vectors(whole);
        let depth = if is_perspective { -w } else { picture_normal(x, y, z) };
        require(independent([x, y, depth]), ViewingError::Singular)?;
        let axes = axes([x, y, depth], is_perspective, projection, placement)
            .ok_or(ViewingError::Singular)?;

        let eye = if is_perspective {
            let offsets = DVec3::new(whole[(0, 3)], whole[(1, 3)], whole[(3, 3)]);
            let rows = DMat3::from_cols(x, y, w).transpose();
            rows.try_inverse().ok_or(ViewingError::Singular)? * -offsets
        } else {
            let origin = placement.inverse().and_then(|back| back.transform_point([0.0; 3]));
            origin.unwrap_or_default().into()
        };
        let [u, v, n] = axes.map(|axis| axis.extend(0.0));
        let lens = whole * Matrix(DMat4::from_cols(u, v, n, eye.extend(1.0)));
        let eye = eye / scale;
        require(lens.is_finite() && eye.is_finite(), ViewingError::NotFinite)?;
        require(lens[(0, 0)].is_normal() && lens[(1, 1)].is_normal(), ViewingError::Singular)?;
        let [eye, u, v, n] = [eye, axes[0], axes[1], axes[2]].map(|v| (v + 0.0).to_array());
        Ok(Self { is_perspective, lens, camera: Camera { eye, u, v, n, scale: scale.into() } })
    }

    /// Whether a square in the picture plane is drawn as something other than a rectangle.
    pub fn is_skewed(&self) -> bool {
        self.lens[(1, 0)].abs() > ROUNDING * self.lens[(1, 1)].abs()
    }

    pub fn shear(&self) -> [f64; 2] {
        let shear = [0, 1].map(|row| self.lens[(row, 2)] / self.lens[(row, row)]);
        let counts = |part: f64| !self.is_perspective && part.abs() > ROUNDING && part.is_finite();
        shear.map(|part| if counts(part) { part } else { 0.0 })
    }

    fn volume(&self) -> Option<ViewVolume> {
        let [x, y, [tilt_x, tilt_y, alpha, beta], _] = self.lens.rows();
        if self.is_skewed() || tilt_x.hypot(tilt_y) > ROUNDING * alpha.abs().max(beta.abs()) {
            return None;
        }
        let (near, far, unit, centre) = if self.is_perspective {
            let (near, far) = (beta / (alpha - 1.0), beta / (alpha + 1.0));
            (near, if far < 0.0 { f64::INFINITY } else { far }, near, [x[2], y[2]])
        } else {
            ((beta + 1.0) / alpha, (beta - 1.0) / alpha, 1.0, [-x[3], -y[3]])
        };
        let [l, r] = [-1.0, 1.0].map(|edge| unit * (centre[0] + edge) / x[0]);
        let [b, t] = [-1.0, 1.0].map(|edge| unit * (centre[1] + edge) / y[1]);
        let volume = ViewVolume::new(l, r, b, t, near, far);
        let finite = [l, r, b, t, near].iter().all(|bound| bound.is_finite()) && !far.is_nan();
        (finite && unit > 0.0 && !volume.is_flat()).then_some(volume)
    }
}

/// The S of a modelview that is T R S. Any other has none that could be told from the view.
fn object_scale(modelview: Matrix) -> DVec3 {
    let [x, y, z, _] = row_vectors(modelview.transpose());
    let upright = perpendicular(x, y) && perpendicular(y, z) && perpendicular(z, x);
    let lengths = [x, y, z].map(DVec3::length);
    if upright && is_affine(modelview) && lengths.iter().all(|length| length.is_normal()) {
        lengths.into()
    } else {
        DVec3::ONE
    }
}

/// The normal of a parallel projection's picture plane, given its first three rows.
fn picture_normal(x: DVec3, y: DVec3, z: DVec3) -> DVec3 {
    if z != DVec3::ZERO {
        return z;
    }
    // With depth lost, take a plane in which the picture's own axes are at right angles.
    let keeps_shape = |n: &DVec3| perpendicular(x.reject_from(*n), y.reject_from(*n));
    let candidates = [x.cross(y), DVec3::Z, DVec3::Y, DVec3::X];
    candidates.into_iter().find(keeps_shape).unwrap_or(candidates[0])
}

/// u, v and n from the rows that give the picture's x, its y, and depth.
fn axes(
    [x, y, depth]: [DVec3; 3],
    is_perspective: bool,
    projection: Matrix,
    placement: Matrix,
) -> Option<[DVec3; 3]> {
    let n = direction(depth)?;
    let u = direction(x.reject_from_normalized(n))?;
    let like = |axis: DVec3, model: DVec3| if axis.dot(model) < 0.0 { -axis } else { axis };
    let v = like(n.cross(u), y);

    // The product cannot tell l > r or b > t from a camera turned over; the stacks can.
    let [px, py, pz, pw] = row_vectors(projection);
    let turns_nothing = [px.y, py.x, pz.x, pz.y, pw.x, pw.y] == [0.0; 6];
    let [right, up, back, _] = row_vectors(placement);
    // Both l > r and n > f is rather a half turn to the rear.
    let is_half_turn = u.dot(right) < 0.0 && n.dot(back) > 0.0 && v.dot(up) > 0.0;
    Some(match (turns_nothing, is_perspective) {
        (true, false) if back != DVec3::ZERO && !is_half_turn => {
            [like(u, right), like(v, up), like(n, back)]
        }
        (true, true) if n.dot(back) > 0.0 => [like(u, right), like(v, up), n],
        (_, false) => [u, v, u.cross(v)],
        (_, true) => [u, n.cross(u), n],
    })
}
