//! Finds the cause of a wrong matrix by making each known mistake on the right one.

use glam::{DMat3, DMat4, DQuat, DVec3, EulerRot};

use super::{Cause, Misprint, Tolerance};
use crate::viewing::{self, Projection, shirley, unit_cube};
use crate::{Matrix, ViewVolume};

/// A mistake is made again from recovered numbers, which have lost a digit or so.
const REMADE: f64 = 2e-5;

/// Every known mistake that turns one matrix into the other; none if they are equal.
///
/// Either may be the wrong one. A cause is named only if making that mistake gives the other
/// matrix in all sixteen entries.
///
/// ```
/// use fixedgl::Matrix;
/// use fixedgl::testing::{Cause, Tolerance, likely_causes};
///
/// let right = Matrix::perspective(60.0, 1.5, 1.0, 10.0);
/// let wrong = Matrix::perspective(60_f64.to_radians(), 1.5, 1.0, 10.0);
/// assert_eq!(likely_causes(wrong, right, Tolerance::DEFAULT), [Cause::RadiansForDegrees]);
/// ```
pub fn likely_causes(left: Matrix, right: Matrix, tolerance: impl Into<Tolerance>) -> Vec<Cause> {
    let tolerance = tolerance.into().at_least(REMADE);
    if !left.is_finite() || !right.is_finite() || tolerance.accepts(left, right) {
        return Vec::new();
    }
    let mut causes = Vec::new();
    let factor = dot(left, right) / dot(right, right);
    if factor.is_normal() && tolerance.accepts(left, right * factor) {
        causes.push(Cause::HomogeneousScale(factor));
    }
    for (wrong, right) in [(left, right), (right, left)] {
        let mut search = Search { wrong, right, tolerance, causes: &mut causes };
        search.general_mistakes();
        search.ortho_mistakes();
        search.frustum_mistakes();
        search.field_of_view_mistakes();
        search.scaling_mistakes();
        search.oblique_mistakes();
        search.rotation_mistakes();
    }
    causes
}

fn dot(a: Matrix, b: Matrix) -> f64 {
    (0..4).map(|column| a.0.col(column).dot(b.0.col(column))).sum()
}

/// `matrix` with some entries multiplied by `factor`.
fn scaled(mut matrix: Matrix, entries: &[(usize, usize)], factor: f64) -> Matrix {
    entries.iter().for_each(|&at| matrix[at] *= factor);
    matrix
}

fn affine(linear: DMat3, translation: DVec3) -> Matrix {
    Matrix(DMat4::from_mat3_translation(linear, translation))
}

struct Search<'a> {
    wrong: Matrix,
    right: Matrix,
    tolerance: Tolerance,
    causes: &'a mut Vec<Cause>,
}

impl Search<'_> {
    /// Names `cause` if `result`, which that mistake gives, is the wrong matrix.
    fn consider(&mut self, cause: Cause, result: Matrix) {
        let explains = self.tolerance.accepts(result, self.wrong) && !self.is(result);
        if explains && !self.causes.contains(&cause) {
            self.causes.push(cause);
        }
    }

    fn misprint(&mut self, misprint: Misprint, result: Matrix) {
        self.consider(Cause::Misprint(misprint), result);
    }

    /// Whether the right matrix is this one.
    fn is(&self, matrix: Matrix) -> bool {
        self.tolerance.accepts(self.right, matrix)
    }

    /// Whether the right matrix is the identity in all but these entries.
    fn varies_only_in(&self, entries: &[(usize, usize)]) -> bool {
        let mut pattern = Matrix::IDENTITY;
        entries.iter().for_each(|&at| pattern[at] = self.right[at]);
        self.is(pattern)
    }

    /// The arguments with which `call` makes the right matrix.
    fn volume_of(&self, call: fn(ViewVolume) -> Matrix) -> Option<ViewVolume> {
        Projection::recover(self.right).ok()?.volume.filter(|&volume| self.is(call(volume)))
    }

    fn general_mistakes(&mut self) {
        let right = self.right;
        self.consider(Cause::Transposed, right.transpose());
        if let Some(inverse) = right.inverse() {
            self.consider(Cause::Inverse, inverse);
        }
        self.consider(Cause::MirroredZ, viewing::reflect_xy() * right);
        self.consider(Cause::MirroredZ, right * viewing::reflect_xy());
        if self.varies_only_in(&[(3, 2), (3, 3)]) && right[(3, 2)] < 0.0 && right[(3, 3)] == 0.0 {
            self.misprint(Misprint::PlaneDistance, scaled(right, &[(2, 2), (3, 2)], -1.0));
        }
    }

    fn other_conventions(&mut self) {
        self.consider(Cause::ShirleyConvention, shirley::from_gl(self.right));
        self.consider(Cause::UnitCubeConvention, unit_cube::from_gl(self.right));
    }

    fn ortho_mistakes(&mut self) {
        // Any scaling is some glOrtho; one that is meant as such has near before far.
        let volume = self.volume_of(Matrix::ortho).filter(|volume| volume.near < volume.far);
        let Some(volume) = volume else { return };
        let right = self.right;
        self.other_conventions();
        self.misprint(Misprint::OrthoThirdRow, scaled(right, &[(2, 2), (2, 3)], -1.0));
        self.misprint(Misprint::OrthoScale, scaled(right, &[(1, 1)], -1.0));
        self.misprint(Misprint::OrthoScale, scaled(right, &[(1, 1), (1, 3)], -1.0));
        let positive = ViewVolume { near: volume.near.abs(), far: volume.far.abs(), ..volume };
        if !positive.is_flat() {
            self.misprint(Misprint::OrthoPositivePlanes, Matrix::ortho(positive));
        }
    }

    fn frustum_mistakes(&mut self) {
        // A convention shows with the camera multiplied in too.
        if Projection::recover(self.right).is_ok_and(|it| it.is_perspective && it.volume.is_some())
        {
            self.other_conventions();
        }
        let Some(volume) = self.volume_of(Matrix::frustum) else { return };
        let (right, diagonal, shear) = (self.right, [(0, 0), (1, 1)], [(0, 2), (1, 2)]);
        self.misprint(Misprint::FrustumBeta, scaled(right, &[(2, 3)], -1.0));
        self.misprint(Misprint::FrustumShear, scaled(right, &shear, volume.near / volume.far));
        // In the whole matrix, or in the S of N S H, whence the sign reaches the shear too.
        let negative = scaled(right, &diagonal, -1.0);
        self.misprint(Misprint::FrustumDiagonal, negative);
        self.misprint(Misprint::FrustumDiagonal, scaled(negative, &shear, -1.0));
    }

    fn field_of_view_mistakes(&mut self) {
        let right = self.right;
        let symmetric = self.varies_only_in(&[(0, 0), (1, 1), (2, 2), (2, 3), (3, 2), (3, 3)]);
        if !symmetric || right.rows()[3] != [0.0, 0.0, -1.0, 0.0] || right[(1, 1)] <= 0.0 {
            return;
        }
        let radians = 2.0 * right[(1, 1)].recip().atan();
        let degrees = radians.to_degrees();
        let with_half_angle =
            |half: f64| scaled(right, &[(0, 0), (1, 1)], 1.0 / (half.tan() * right[(1, 1)]));
        self.consider(Cause::RadiansForDegrees, with_half_angle(radians.to_radians() / 2.0));
        // Below π degrees this is the line above read backwards, and no sign of GLM.
        if degrees > std::f64::consts::PI {
            // The tangent magnifies what rounding did to the angle, so try it as it was typed too.
            for degrees in [degrees, (degrees * 1e3).round() / 1e3] {
                self.consider(Cause::RadiansForDegrees, with_half_angle(degrees / 2.0));
                self.misprint(Misprint::GlmDegrees, with_half_angle(degrees / 2.0));
            }
        }
        for half in [2.0 / radians, 2.0 / degrees, (2.0 / degrees).to_radians()] {
            self.misprint(Misprint::FieldOfViewTangent, with_half_angle(half));
        }
    }

    fn scaling_mistakes(&mut self) {
        let (diagonal, offsets) = ([(0, 0), (1, 1), (2, 2)], [(0, 3), (1, 3), (2, 3)]);
        let factors = diagonal.map(|at| self.right[at]);
        let is_ortho = factors[0] > 0.0 && factors[2] < 0.0;
        if is_ortho || !self.varies_only_in(&[diagonal, offsets].concat()) {
            return;
        }
        let swapped =
            Matrix::scaling(factors) * Matrix::translation(offsets.map(|at| self.right[at]));
        self.consider(Cause::ScalingAndTranslationSwapped, swapped);
        // The offset is p (1 − s), so an axis that is not scaled has none.
        let has_fixed_point =
            (0..3).all(|axis| factors[axis] != 1.0 || self.right[offsets[axis]].abs() < REMADE);
        if has_fixed_point {
            self.misprint(Misprint::ScaleAboutOrder, scaled(self.right, &offsets, -1.0));
        }
    }

    fn oblique_mistakes(&mut self) {
        let right = self.right;
        let of_ortho = [(0, 0), (1, 1), (2, 2), (0, 3), (1, 3), (2, 3)];
        if !self.varies_only_in(&[&of_ortho[..], &[(0, 2), (1, 2)]].concat()) {
            return;
        }
        let [a, b] = [0, 1].map(|row| right[(row, 2)] / right[(row, row)]);
        let length = a.hypot(b);
        let (sin, cos) = 1.0_f64.atan2(length).sin_cos();
        for shear_y in [length * sin, b] {
            let mut result = right;
            result[(0, 2)] = right[(0, 0)] * length * cos;
            result[(1, 2)] = right[(1, 1)] * shear_y;
            // A slight shear comes out as next to none, which is no sign of this misprint.
            if !self.tolerance.accepts(result, scaled(result, &[(0, 2)], 0.0)) {
                self.misprint(Misprint::ObliqueAngle, result);
            }
        }
    }

    /// For a right matrix that is T R S.
    fn rotation_mistakes(&mut self) {
        let linear = DMat3::from_mat4(self.right.0);
        let offset = self.right.0.w_axis.truncate();
        let columns = [linear.x_axis, linear.y_axis, linear.z_axis];
        let [x, y, z] = columns.map(DVec3::normalize_or_zero);
        let turn = DMat3::from_cols(x, y, z);
        let is_rotation = (turn * turn.transpose()).abs_diff_eq(DMat3::IDENTITY, REMADE);
        if !is_rotation || turn.determinant() < 0.0 || !self.is(affine(linear, offset)) {
            return;
        }
        let stretch = DMat3::from_diagonal(columns.map(DVec3::length).into());
        self.consider(Cause::RotationAndTranslationSwapped, affine(linear, turn * offset));

        let rotation = DQuat::from_mat3(&turn).normalize();
        for other in in_the_wrong_unit(rotation) {
            // A slight turn comes out as next to none, which is no sign of radians.
            if other.xyz().length() < 10.0 * REMADE {
                continue;
            }
            let other = DMat3::from_quat(other);
            for offset in [offset, other * turn.transpose() * offset] {
                self.consider(Cause::RadiansForDegrees, affine(other * stretch, offset));
            }
        }
        self.polar_mistakes(rotation, stretch, offset);
    }

    fn polar_mistakes(&mut self, rotation: DQuat, stretch: DMat3, offset: DVec3) {
        let (twist, about_x, about_y) = rotation.to_euler(EulerRot::ZXY);
        let faces_origin = offset.truncate().length() <= -REMADE * offset.z;
        let turns_twice = about_x.abs().min(about_y.abs()) > REMADE;
        if !faces_origin || (offset.z == 0.0 && !turns_twice) {
            return;
        }
        // Books differ in the signs of the angles, and in which turn comes first.
        for sign in [1.0, -1.0] {
            let (elevation, azimuth) = (sign * about_x, sign * about_y);
            for other in [
                DMat3::from_euler(EulerRot::ZYX, twist, elevation, azimuth),
                DMat3::from_euler(EulerRot::ZXY, twist, azimuth, elevation),
            ] {
                self.misprint(Misprint::AzimuthAndElevation, affine(other * stretch, offset));
            }
        }
    }
}

/// What `rotation` becomes if its one angle, or its three about the axes, are in the wrong unit.
fn in_the_wrong_unit(rotation: DQuat) -> Vec<DQuat> {
    use EulerRot::{XYZ, XZY, YXZ, YZX, ZXY, ZYX};
    use std::f64::consts::TAU;

    let (axis, angle) = rotation.to_axis_angle();
    let mut results = Vec::new();
    for factor in [1_f64.to_radians(), 1_f64.to_degrees()] {
        // 270° and −90° are one rotation, but not once they are read as radians.
        let angles = [angle, angle - TAU];
        results.extend(angles.map(|angle| DQuat::from_axis_angle(axis, angle * factor)));
        results.extend([XYZ, XZY, YXZ, YZX, ZXY, ZYX].map(|order| {
            let (a, b, c) = rotation.to_euler(order);
            DQuat::from_euler(order, a * factor, b * factor, c * factor)
        }));
    }
    results
}
