//! GLU's projections and camera, and the way between object and window coordinates.
//!
//! Each formula keeps GLU's precision and order of operations, so that the matrices agree with
//! GLU's to the last bit.

use std::f64::consts::PI;

use glam::{DVec3, DVec4, Mat4, Vec3, Vec4};

use crate::context::{Context, Error};
use crate::math::{Matrix, ViewVolume};

impl Context {
    /// `gluPerspective`: multiplies the current matrix by a symmetric perspective projection, with
    /// `fovy` in degrees. A zero `fovy` or `aspect`, or `near == far`, changes nothing.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn perspective(
        &mut self,
        fovy: f64,
        aspect: f64,
        near: f64,
        far: f64,
    ) -> Result<(), Error> {
        let (sin, cos) = (fovy / 2.0 * PI / 180.0).sin_cos();
        let depth = far - near;
        if sin == 0.0 || aspect == 0.0 || depth == 0.0 {
            return Ok(());
        }
        let cot = cos / sin;
        self.multiply_matrix(Matrix::from_rows([
            [cot / aspect, 0.0, 0.0, 0.0],
            [0.0, cot, 0.0, 0.0],
            [0.0, 0.0, -(far + near) / depth, -2.0 * near * far / depth],
            [0.0, 0.0, -1.0, 0.0],
        ]))
    }

    /// `gluOrtho2D`: multiplies the current matrix by the orthographic projection of a rectangle,
    /// with z from −1 to 1.
    ///
    /// # Errors
    /// As [`Context::ortho`].
    pub fn ortho_2d(&mut self, left: f64, right: f64, bottom: f64, top: f64) -> Result<(), Error> {
        self.ortho(ViewVolume::new(left, right, bottom, top, -1.0, 1.0))
    }

    /// `gluLookAt`: multiplies the current matrix by the view from `eye` towards `center`. An `up`
    /// along the line of sight is no error, but makes the first two rows zero.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn look_at(&mut self, eye: [f64; 3], center: [f64; 3], up: [f64; 3]) -> Result<(), Error> {
        let unit = |v: Vec3| if v.length() == 0.0 { v } else { v / v.length() };
        let forward = unit((DVec3::from(center) - DVec3::from(eye)).as_vec3());
        let side = unit(forward.cross(DVec3::from(up).as_vec3()));
        let [x, y, z] = [side, side.cross(forward), -forward].map(|axis| axis.extend(0.0));
        self.multiply_matrix(Matrix::from_single(Mat4::from_cols(x, y, z, Vec4::W).transpose()))?;
        self.translate(eye.map(|coordinate| -coordinate as f32))
    }

    /// `gluPickMatrix`: multiplies the current matrix so that the region of `size` pixels around
    /// `center` fills the view volume. A size that is not positive changes nothing.
    ///
    /// # Errors
    /// [`Error::InvalidOperation`] between `begin` and `end`.
    pub fn pick_matrix(
        &mut self,
        center: [f64; 2],
        size: [f64; 2],
        viewport: [i32; 4],
    ) -> Result<(), Error> {
        if size[0] <= 0.0 || size[1] <= 0.0 {
            return Ok(());
        }
        let viewport = viewport.map(f64::from);
        let shift = |i: usize| (viewport[i + 2] - 2.0 * (center[i] - viewport[i])) / size[i];
        let zoom = |i: usize| viewport[i + 2] / size[i];
        self.translate([shift(0) as f32, shift(1) as f32, 0.0])?;
        self.scale([zoom(0) as f32, zoom(1) as f32, 1.0])
    }
}

/// `gluProject`: the window coordinates of an object's point, with depth from 0 to 1, or `None`
/// for a point in the eye's plane.
pub fn project(
    point: [f64; 3],
    modelview: Matrix,
    projection: Matrix,
    viewport: [i32; 4],
) -> Option<[f64; 3]> {
    let clip = projection.0 * (modelview.0 * DVec3::from(point).extend(1.0));
    let [left, bottom, width, height] = viewport.map(f64::from);
    let unit = clip.truncate() / clip.w * 0.5 + 0.5;
    (clip.w != 0.0).then_some([unit.x * width + left, unit.y * height + bottom, unit.z])
}

/// `gluUnProject`: the object's point at these window coordinates, or `None` if the matrices have
/// no inverse or the point lies at infinity.
pub fn unproject(
    window: [f64; 3],
    modelview: Matrix,
    projection: Matrix,
    viewport: [i32; 4],
) -> Option<[f64; 3]> {
    let [x, y, z] = window;
    let [x, y, z, w] = unproject4([x, y, z, 1.0], modelview, projection, viewport, [0.0, 1.0])?;
    Some([x / w, y / w, z / w])
}

/// `gluUnProject4`: as [`unproject`], from window x, y and z and clip w under any depth range, and
/// without the last division.
pub fn unproject4(
    window: [f64; 4],
    modelview: Matrix,
    projection: Matrix,
    viewport: [i32; 4],
    depth_range: [f64; 2],
) -> Option<[f64; 4]> {
    let inverse = (projection.0 * modelview.0).try_inverse()?;
    let ([left, bottom, width, height], [near, far]) = (viewport.map(f64::from), depth_range);
    let window = DVec4::from(window);
    let unit = (window.truncate() - DVec3::new(left, bottom, near))
        / DVec3::new(width, height, far - near);
    let object = inverse * (unit * 2.0 - 1.0).extend(window.w);
    (object.w != 0.0).then_some(object.to_array())
}
