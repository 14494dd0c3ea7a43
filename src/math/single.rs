//! GL's matrix formulas in single precision, as the stacks hold them.
//!
//! The order of operations is part of the result: one unit in the last place moves a line that
//! lies on a pixel boundary.

use glam::{Mat3, Mat3A, Mat4, Vec3, Vec4};

use super::ViewVolume;

#[inline]
pub fn translate(matrix: &mut Mat4, [x, y, z]: [f32; 3]) {
    matrix.w_axis = matrix.x_axis * x + matrix.y_axis * y + matrix.z_axis * z + matrix.w_axis;
}

#[inline]
pub fn scale(matrix: &mut Mat4, [x, y, z]: [f32; 3]) {
    matrix.x_axis *= x;
    matrix.y_axis *= y;
    matrix.z_axis *= z;
}

/// An axis too short to have a direction changes nothing.
#[inline]
pub fn rotate(matrix: &mut Mat4, degrees: f32, axis: [f32; 3]) {
    let (sin, cos) = ((f64::from(degrees) * std::f64::consts::PI / 180.0) as f32).sin_cos();
    let turn = |a: &mut Vec4, b: &mut Vec4, direction: f32| {
        let sin = if direction < 0.0 { -sin } else { sin };
        (*a, *b) = (*a * cos + *b * sin, *b * cos - *a * sin);
    };
    match axis {
        [0.0, 0.0, 0.0] => {}
        [x, 0.0, 0.0] => turn(&mut matrix.y_axis, &mut matrix.z_axis, x),
        [0.0, y, 0.0] => turn(&mut matrix.z_axis, &mut matrix.x_axis, y),
        [0.0, 0.0, z] => turn(&mut matrix.x_axis, &mut matrix.y_axis, z),
        _ => rotate_about_any(matrix, sin, cos, Vec3::from(axis)),
    }
}

#[inline]
fn rotate_about_any(matrix: &mut Mat4, sin: f32, cos: f32, axis: Vec3) {
    let length = axis.length();
    if length <= 1e-4 {
        return;
    }
    let [x, y, z] = (axis / length).to_array();
    let versine = 1.0 - cos;
    let (xy, yz, zx) = (versine * (x * y), versine * (y * z), versine * (z * x));
    let old = *matrix;
    let column = |a: f32, b: f32, c: f32| old.x_axis * a + old.y_axis * b + old.z_axis * c;
    matrix.x_axis = column(versine * (x * x) + cos, xy + z * sin, zx - y * sin);
    matrix.y_axis = column(xy - z * sin, versine * (y * y) + cos, yz + x * sin);
    matrix.z_axis = column(zx + y * sin, yz - x * sin, versine * (z * z) + cos);
}

fn bounds(volume: ViewVolume) -> [f32; 6] {
    let ViewVolume { left, right, bottom, top, near, far } = volume;
    [left, right, bottom, top, near, far].map(|bound| bound as f32)
}

pub fn ortho(volume: ViewVolume) -> Mat4 {
    let [l, r, b, t, n, f] = bounds(volume);
    Mat4::from_cols(
        Vec4::new(2.0 / (r - l), 0.0, 0.0, 0.0),
        Vec4::new(0.0, 2.0 / (t - b), 0.0, 0.0),
        Vec4::new(0.0, 0.0, -2.0 / (f - n), 0.0),
        Vec4::new(-(r + l) / (r - l), -(t + b) / (t - b), -(f + n) / (f - n), 1.0),
    )
}

pub fn frustum(volume: ViewVolume) -> Mat4 {
    let [l, r, b, t, n, f] = bounds(volume);
    Mat4::from_cols(
        Vec4::new(2.0 * n / (r - l), 0.0, 0.0, 0.0),
        Vec4::new(0.0, 2.0 * n / (t - b), 0.0, 0.0),
        Vec4::new((r + l) / (r - l), (t + b) / (t - b), -(f + n) / (f - n), -1.0),
        Vec4::new(0.0, 0.0, -(2.0 * f * n) / (f - n), 0.0),
    )
}

/// The inverse, or the identity where there is none, which is what drivers use then.
pub fn inverse_or_identity(matrix: &Mat4) -> Mat4 {
    let inverse = matrix.as_dmat4().try_inverse().map(|inverse| inverse.as_mat4());
    inverse.filter(Mat4::is_finite).unwrap_or(Mat4::IDENTITY)
}

/// What carries normals into eye space: the inverse's transposed upper-left corner.
#[inline]
pub fn normal_matrix(modelview: &Mat4) -> Mat3A {
    if modelview.row(3) == Vec4::W {
        let Mat3A { x_axis: x, y_axis: y, z_axis: z } = Mat3A::from_mat4(*modelview);
        let cofactors = Mat3A::from_cols(y.cross(z), z.cross(x), x.cross(y));
        let determinant = x.dot(cofactors.x_axis);
        if determinant.is_normal() {
            return cofactors * determinant.recip();
        }
    }
    Mat3::from_mat4(inverse_or_identity(modelview)).transpose().into()
}

/// The volume as single precision sees it, where bounds that differ may coincide.
pub fn rounded(volume: ViewVolume) -> ViewVolume {
    let [left, right, bottom, top, near, far] = bounds(volume).map(f64::from);
    ViewVolume { left, right, bottom, top, near, far }
}

/// Clamps to 0 to 1. NaN becomes 0.
#[inline]
pub fn saturate(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
