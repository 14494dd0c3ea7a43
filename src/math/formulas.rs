//! The matrices of GL's and GLU's calls, in double precision.
//!
//! Where the call would leave the current matrix unchanged, its matrix here is the identity.

use glam::{DMat3, DMat4, DVec3};

use super::{Matrix, ViewVolume};

/// Sine and cosine of an angle in degrees, exact at the right angles.
pub fn sin_cos(degrees: f64) -> (f64, f64) {
    let quarters = (degrees % 360.0 / 90.0).round();
    let (sin, cos) = (degrees % 360.0 - quarters * 90.0).to_radians().sin_cos();
    match (quarters as i32).rem_euclid(4) {
        0 => (sin, cos),
        1 => (cos, 0.0 - sin),
        2 => (0.0 - sin, -cos),
        _ => (-cos, sin),
    }
}

/// The unit vector along `vector`, however long or short that is.
pub fn direction(vector: DVec3) -> Option<DVec3> {
    (vector / vector.abs().max_element()).try_normalize()
}

impl Matrix {
    /// `glTranslate`: adds `offset` to every point.
    pub fn translation(offset: [f64; 3]) -> Self {
        Self(DMat4::from_translation(offset.into()))
    }

    /// `glScale`: multiplies x, y and z by their factors.
    pub fn scaling([x, y, z]: [f64; 3]) -> Self {
        Self(DMat4::from_diagonal([x, y, z, 1.0].into()))
    }

    /// `glRotate`: turns anticlockwise, as seen from the tip of `axis`.
    ///
    /// An axis with no direction gives the identity.
    pub fn rotation(degrees: f64, axis: [f64; 3]) -> Self {
        let Some(axis) = direction(axis.into()) else { return Self::IDENTITY };
        let (sin, cos) = sin_cos(degrees);
        let turned = |v: DVec3| {
            let along = axis * axis.dot(v);
            along + (v - along) * cos + axis.cross(v) * sin
        };
        let [x, y, z] = DVec3::AXES.map(turned);
        Self(DMat4::from_mat3(DMat3::from_cols(x, y, z)))
    }

    /// `glOrtho`: takes a box to the cube from −1 to 1.
    ///
    /// A flat volume, which GL refuses, gives the identity.
    pub fn ortho(volume: ViewVolume) -> Self {
        if volume.is_flat() {
            return Self::IDENTITY;
        }
        let ViewVolume { left: l, right: r, bottom: b, top: t, near: n, far: f } = volume;
        Self::from_rows([
            [2.0 / (r - l), 0.0, 0.0, -(r + l) / (r - l)],
            [0.0, 2.0 / (t - b), 0.0, -(t + b) / (t - b)],
            [0.0, 0.0, -2.0 / (f - n), -(f + n) / (f - n)],
            [0.0, 0.0, 0.0, 1.0],
        ])
    }

    /// `glFrustum`: takes a truncated pyramid to the cube from −1 to 1.
    ///
    /// What GL refuses gives the identity: a flat volume, or a near or far that is not positive.
    pub fn frustum(volume: ViewVolume) -> Self {
        let ViewVolume { left: l, right: r, bottom: b, top: t, near: n, far: f } = volume;
        if volume.is_flat() || n <= 0.0 || f <= 0.0 {
            return Self::IDENTITY;
        }
        Self::from_rows([
            [2.0 * n / (r - l), 0.0, (r + l) / (r - l), 0.0],
            [0.0, 2.0 * n / (t - b), (t + b) / (t - b), 0.0],
            [0.0, 0.0, -(f + n) / (f - n), -2.0 * f * n / (f - n)],
            [0.0, 0.0, -1.0, 0.0],
        ])
    }

    /// `gluPerspective`: a symmetric frustum, `fovy` degrees high and `aspect` times as wide.
    ///
    /// What GLU ignores gives the identity: `fovy` or `aspect` of zero, or `near` equal to `far`.
    pub fn perspective(fovy: f64, aspect: f64, near: f64, far: f64) -> Self {
        let (sin, cos) = sin_cos(fovy / 2.0);
        if sin == 0.0 || aspect == 0.0 || near == far {
            return Self::IDENTITY;
        }
        let (cot, depth) = (cos / sin, far - near);
        Self::from_rows([
            [cot / aspect, 0.0, 0.0, 0.0],
            [0.0, cot, 0.0, 0.0],
            [0.0, 0.0, -(far + near) / depth, -2.0 * near * far / depth],
            [0.0, 0.0, -1.0, 0.0],
        ])
    }

    /// `gluLookAt`: puts `eye` at the origin, `at` on the −z axis and `up` in the yz plane.
    ///
    /// As in GLU, an axis that has no direction is a row of zeros: the first two if `up` lies along
    /// the gaze, and all three if `eye` is `at`.
    pub fn look_at(eye: [f64; 3], at: [f64; 3], up: [f64; 3]) -> Self {
        let n = direction(DVec3::from(eye) - DVec3::from(at)).unwrap_or_default();
        let u = direction(DVec3::from(up).cross(n)).unwrap_or_default();
        let axes = DMat3::from_cols(u, n.cross(u), n).transpose();
        Self(DMat4::from_mat3(axes)) * Self::translation(eye.map(|coordinate| -coordinate))
    }

    /// `gluPickMatrix`: makes a region of the viewport (x, y, width, height) fill all of it.
    ///
    /// A `size` that is not positive, which GLU ignores, gives the identity.
    pub fn pick(centre: [f64; 2], size: [f64; 2], viewport: [i32; 4]) -> Self {
        if size[0] <= 0.0 || size[1] <= 0.0 {
            return Self::IDENTITY;
        }
        let [x, y, width, height] = viewport.map(f64::from);
        Self::from_rows([
            [width / size[0], 0.0, 0.0, (width - 2.0 * (centre[0] - x)) / size[0]],
            [0.0, height / size[1], 0.0, (height - 2.0 * (centre[1] - y)) / size[1]],
            [0.0, 0.0, 1.0, 0.0],
            [0.0, 0.0, 0.0, 1.0],
        ])
    }
}
