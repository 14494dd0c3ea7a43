//! GL's matrix formulas in single precision, as the stacks hold them.
//!
//! The order of operations is part of the result: one unit in the last place moves a line that
//! lies on a pixel boundary.

use glam::{Mat3, Mat3A, Mat4, Vec4, Vec4Swizzles};

use super::ViewVolume;

#[inline(always)]
pub fn translate(matrix: &mut Mat4, x: f32, y: f32, z: f32) {
    matrix.w_axis = matrix.x_axis * x + matrix.y_axis * y + matrix.z_axis * z + matrix.w_axis;
}

#[inline(always)]
pub fn scale(matrix: &mut Mat4, x: f32, y: f32, z: f32) {
    matrix.x_axis *= x;
    matrix.y_axis *= y;
    matrix.z_axis *= z;
}

/// An axis too short to have a direction changes nothing.
pub fn rotate(matrix: &mut Mat4, degrees: f32, x: f32, y: f32, z: f32) {
    let (sin, cos) = ((f64::from(degrees) * std::f64::consts::PI / 180.0) as f32).sin_cos();
    let turn = |a: &mut Vec4, b: &mut Vec4, direction: f32| {
        let sin = if direction < 0.0 { -sin } else { sin };
        (*a, *b) = (*a * cos + *b * sin, *b * cos - *a * sin);
    };
    match [x, y, z] {
        [0.0, 0.0, 0.0] => {}
        [x, 0.0, 0.0] => turn(&mut matrix.y_axis, &mut matrix.z_axis, x),
        [0.0, y, 0.0] => turn(&mut matrix.z_axis, &mut matrix.x_axis, y),
        [0.0, 0.0, z] => turn(&mut matrix.x_axis, &mut matrix.y_axis, z),
        _ => rotate_about_any(matrix, sin, cos, Vec4::new(x, y, z, 0.0)),
    }
}

#[inline(always)]
fn rotate_about_any(matrix: &mut Mat4, sin: f32, cos: f32, axis: Vec4) {
    let length = (axis.x * axis.x + axis.y * axis.y + axis.z * axis.z).sqrt();
    if length <= 1e-4 {
        return;
    }
    let (axis, versine, old) = (axis / length, 1.0 - cos, *matrix);
    let [x, y, z, _] = (axis * sin).to_array();
    let column = |along: Vec4, skew: Vec4| {
        let turn = versine * (axis * along) + skew;
        old.x_axis * turn.xxxx() + old.y_axis * turn.yyyy() + old.z_axis * turn.zzzz()
    };
    matrix.x_axis = column(axis.xxxx(), Vec4::new(cos, z, -y, 0.0));
    matrix.y_axis = column(axis.yyyy(), Vec4::new(-z, cos, x, 0.0));
    matrix.z_axis = column(axis.zzzz(), Vec4::new(y, -x, cos, 0.0));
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
