//! The ways to place a camera, and its lens.

use glam::DVec3;

use super::error::{require, require_finite};
use super::{ViewingError, finite_or_identity, rotate_x, rotate_y, rotate_z, translate};
use crate::{Matrix, ViewVolume};

/// What the default camera sees: `glOrtho(-1, 1, -1, 1, 1, -1)`, whose matrix is the identity.
///
/// Course notes say that it looks down −z. In GL near and far are the other way round, so that
/// smaller z is nearer.
///
/// ```
/// use fixedgl::Matrix;
///
/// assert_eq!(Matrix::ortho(fixedgl::viewing::DEFAULT_VOLUME), Matrix::IDENTITY);
/// ```
pub const DEFAULT_VOLUME: ViewVolume = ViewVolume::new(-1.0, 1.0, -1.0, 1.0, 1.0, -1.0);

/// The camera at the view reference point, with the view-plane normal pointing back from the scene.
///
/// n = VPN, u = VUP × n and v = n × u, made unit, are the rows of R; V = R T(−VRP).
///
/// As in `gluLookAt`, an axis with no direction is a row of zeros: u and v if `vup` lies along
/// `vpn`, all three if `vpn` is zero. [`view_orientation_factors`](super::view_orientation_factors)
/// gives an error instead.
///
/// ```
/// let v = fixedgl::viewing::view_orientation([5.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
/// assert_eq!(v * [0.0, 0.0, 0.0, 1.0], [0.0, 0.0, -5.0, 1.0]);
/// ```
pub fn view_orientation(vrp: [f64; 3], vpn: [f64; 3], vup: [f64; 3]) -> Matrix {
    let rotation = Matrix::look_at([0.0; 3], (-DVec3::from(vpn)).into(), vup);
    finite_or_identity("view_orientation", rotation * Matrix::translation(vrp.map(|x| -x)))
}

/// The camera at `eye` that looks along `gaze`: [`view_orientation`] with w = −gaze as the normal.
///
/// ```
/// let v = fixedgl::viewing::eye_gaze_up([5.0, 0.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
/// assert_eq!(v * [0.0, 0.0, 0.0, 1.0], [0.0, 0.0, -5.0, 1.0]);
/// ```
pub fn eye_gaze_up(eye: [f64; 3], gaze: [f64; 3], up: [f64; 3]) -> Matrix {
    view_orientation(eye, gaze.map(|x| -x), up)
}

/// The camera at `eye` that starts out looking down −z, then turns about its own y, x and z:
/// V = R<sub>z</sub>(−roll) R<sub>x</sub>(−pitch) R<sub>y</sub>(−yaw) T(−eye).
///
/// Positive yaw turns it to the left, positive pitch upwards, and positive roll anticlockwise.
///
/// ```
/// let v = fixedgl::viewing::yaw_pitch_roll([0.0; 3], 90.0, 0.0, 0.0);
/// assert_eq!(v * [-3.0, 0.0, 0.0, 1.0], [0.0, 0.0, -3.0, 1.0]); // what was left is ahead
/// ```
pub fn yaw_pitch_roll(eye: [f64; 3], yaw: f64, pitch: f64, roll: f64) -> Matrix {
    let turn = rotate_z(-roll) * rotate_x(-pitch) * rotate_y(-yaw);
    finite_or_identity("yaw_pitch_roll", turn * Matrix::translation(eye.map(|x| -x)))
}

/// The camera on a sphere about the origin, at which it looks:
/// V = T(0, 0, −distance) R<sub>z</sub>(−twist) R<sub>x</sub>(elevation) R<sub>y</sub>(−azimuth).
///
/// Azimuth carries the eye about y, from +z towards +x; elevation lifts it above the xz plane.
///
/// ```
/// let v = fixedgl::viewing::polar_view(5.0, 90.0, 0.0, 0.0);
/// assert_eq!(v * [5.0, 0.0, 0.0, 1.0], [0.0, 0.0, 0.0, 1.0]); // the eye is on the x axis
/// ```
pub fn polar_view(distance: f64, azimuth: f64, elevation: f64, twist: f64) -> Matrix {
    translate([0.0, 0.0, -distance]) * rotate_z(-twist) * rotate_x(elevation) * rotate_y(-azimuth)
}

/// The angle that a lens takes in: tan(fov / 2) = (sensor / 2) / focal length.
///
/// A frustum is the same triangle, tan(fovy / 2) = t / n, so its fovy is `field_of_view(2 t, n)`.
///
/// ```
/// assert_eq!(fixedgl::viewing::field_of_view(36.0, 20.0)?.round(), 84.0);
/// # Ok::<(), fixedgl::viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::NotPositive`] or [`ViewingError::NotFinite`] for either length.
pub fn field_of_view(sensor: f64, focal_length: f64) -> Result<f64, ViewingError> {
    require_finite(&[sensor, focal_length])?;
    require(sensor > 0.0 && focal_length > 0.0, ViewingError::NotPositive)?;
    Ok(2.0 * (sensor / 2.0).atan2(focal_length).to_degrees())
}

/// The lens that takes in an angle: focal length = (sensor / 2) / tan(fov / 2).
///
/// ```
/// assert_eq!(fixedgl::viewing::focal_length(36.0, 23.9)?.round(), 85.0);
/// # Ok::<(), fixedgl::viewing::ViewingError>(())
/// ```
///
/// # Errors
/// [`ViewingError::NotPositive`] for the sensor, [`ViewingError::ImpossibleAngle`] outside 0° to
/// 180°, or [`ViewingError::NotFinite`].
pub fn focal_length(sensor: f64, field_of_view: f64) -> Result<f64, ViewingError> {
    require_finite(&[sensor, field_of_view])?;
    require(sensor > 0.0, ViewingError::NotPositive)?;
    require(field_of_view > 0.0 && field_of_view < 180.0, ViewingError::ImpossibleAngle)?;
    let length = sensor / 2.0 / (field_of_view / 2.0).to_radians().tan();
    require_finite(&[length]).map(|()| length)
}
