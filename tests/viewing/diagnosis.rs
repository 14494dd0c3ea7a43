//! Each known mistake is made as a student would make it, and must be named.

use fixedgl::prelude::*;
use fixedgl::testing::{Cause, Misprint, Tolerance, likely_causes};
use fixedgl::viewing::{self, flatten, shirley, unit_cube};
use fixedgl::{Matrix, ViewVolume, assert_matrix_eq};
use proptest::prelude::*;

use crate::support::*;

fn causes(wrong: Matrix, right: Matrix) -> Vec<Cause> {
    likely_causes(wrong, right, Tolerance::DEFAULT)
}

/// Whichever side of the assertion the wrong matrix is on, and after single precision.
#[track_caller]
fn assert_named(cause: Cause, wrong: Matrix, right: Matrix) {
    let wrong = Matrix::from_column_major_f32(wrong.to_column_major_f32());
    for found in [causes(wrong, right), causes(right, wrong)] {
        assert!(found.contains(&cause), "{found:?} lacks {cause:?}\n{wrong}\n\n{right}");
    }
}

#[track_caller]
fn assert_misprint(misprint: Misprint, wrong: Matrix, right: Matrix) {
    assert_named(Cause::Misprint(misprint), wrong, right);
}

fn with(mut matrix: Matrix, entries: &[((usize, usize), f64)]) -> Matrix {
    entries.iter().for_each(|&(at, value)| matrix[at] = value);
    matrix
}

fn perspective(fovy: f64) -> Matrix {
    gl(|| gluPerspective(fovy, 1.5, 1, 50))
}

/// A perspective written by hand, with this for the tangent of half its angle.
fn with_tangent(tangent: f64) -> Matrix {
    with(perspective(45.0), &[((0, 0), 1.0 / tangent / 1.5), ((1, 1), 1.0 / tangent)])
}

#[test]
fn a_failed_assertion_shows_both_matrices_and_every_cause() {
    let volume = ViewVolume::new(-1.0, 3.0, -2.0, 4.0, 2.0, 10.0);
    let (mine, expected) = (shirley::m_orth(volume.into()), gl_ortho(volume));
    let panic = std::panic::catch_unwind(|| assert_matrix_eq!(mine, expected)).unwrap_err();
    let report = panic.downcast::<String>().unwrap();
    for part in
        ["left: mine", "right: expected", "*0.25*", "*-1.5*", "0.333333 ", "row 3, column 4"]
    {
        assert!(report.contains(part), "no {part:?} in {report}");
    }
    let named: Vec<_> = report.lines().filter(|line| line.starts_with("likely cause")).collect();
    assert_eq!(named.len(), 3, "{report}");
    for (line, word) in named.iter().zip(["mirrored", "Shirley", "misprint"]) {
        assert!(line.contains(word), "{report}");
    }
}

#[test]
fn a_wrong_number_is_given_no_cause() {
    type Calls = fn();
    let pairs: [(Calls, Calls); 10] = [
        (|| glTranslatef(1, 2, 3), || glTranslatef(1, 2, 4)),
        (|| glTranslatef(0.001, 0, 0), || {}),
        (|| glScalef(2, 2, 2), || glScalef(3, 3, 3)),
        (|| glRotatef(30, 0, 0, 1), || glRotatef(31, 0, 0, 1)),
        (|| glRotatef(30, 0, 0, 1), || {}),
        (|| glRotatef(30, 1, 0, 0), || glRotatef(30, 0, 1, 0)),
        (|| gluPerspective(45, 1, 1, 10), || gluPerspective(60, 1, 1, 10)),
        (|| gluPerspective(45, 1, 1, 10), || gluPerspective(45, 1.333, 1, 10)),
        (|| glOrtho(-1, 1, -1, 1, 1, 9), || glFrustum(-1, 1, -1, 1, 1, 9)),
        (|| glOrtho(-1, 3, -2, 4, 2, 10), || glOrtho(-1, 3, -2, 4, 2, 11)),
    ];
    for (index, (one, other)) in pairs.into_iter().enumerate() {
        assert_eq!(causes(gl(one), gl(other)), [], "pair {index}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn general_mistakes(shot in shot(), v in volume(), factor in 1.1..9.0) {
        for right in [shot.gl(), gl_frustum(v), gl_frustum(v) * shot.gl()] {
            assert_named(Cause::Transposed, right.transpose(), right);
            assert_named(Cause::Inverse, right.inverse().unwrap(), right);
            assert_named(Cause::MirroredZ, viewing::reflect_xy() * right, right);
            let [Cause::HomogeneousScale(found)] = causes(right * factor, right)[..] else {
                panic!("a scale by {factor} is not the one cause")
            };
            assert_near([found], [factor], 1e-9);
        }
    }

    #[test]
    fn swapped_calls(p in point(), a in 10.0..350.0) {
        let (shift, turn) = (gl(|| gl_translate(p)), gl(|| glRotated(a, 1, 2, 3)));
        assert_named(Cause::RotationAndTranslationSwapped, turn * shift, shift * turn);
        let scale = gl(|| glScalef(2, 3, 4));
        assert_named(Cause::ScalingAndTranslationSwapped, scale * shift, shift * scale);
    }

    #[test]
    fn radians_for_degrees(a in 5.0..170.0_f64, p in point()) {
        let turn = |a: f64| gl(|| {
            gl_translate(p);
            glRotated(a, 1, 2, 3);
        });
        assert_named(Cause::RadiansForDegrees, turn(a.to_radians()), turn(a));
        assert_named(Cause::RadiansForDegrees, perspective(a.to_radians()), perspective(a));
    }

    #[test]
    fn degrees_given_to_sin_and_cos(a in 5..170, p in point()) {
        let (sin, cos) = f64::from(a).sin_cos();
        let by_hand = [((0, 0), cos), ((0, 1), -sin), ((1, 0), sin), ((1, 1), cos)];
        let right = gl(|| {
            gl_translate(p);
            glRotated(a, 0, 0, 1);
        });
        assert_named(Cause::RadiansForDegrees, with(right, &by_hand), right);
    }

    #[test]
    fn other_conventions(v in volume(), shot in shot()) {
        let (cause, book) = (Cause::ShirleyConvention, v.into());
        assert_named(cause, shirley::m_orth(book), gl_ortho(v));
        assert_named(cause, shirley::m_per(book), gl_frustum(v));
        assert_named(cause, shirley::m_per(book) * shot.gl(), gl_frustum(v) * shot.gl());
        assert_named(Cause::UnitCubeConvention, unit_cube::ortho(v), gl_ortho(v));
        assert_named(Cause::UnitCubeConvention, unit_cube::frustum(v), gl_frustum(v));
    }

    #[test]
    fn misprinted_orthographic_matrices(v in volume()) {
        let ([_, _, b, t, n, f], right) = (bounds(v), gl_ortho(v));
        let third_row = with(right, &[((2, 2), 2.0 / (f - n)), ((2, 3), (f + n) / (f - n))]);
        assert_misprint(Misprint::OrthoThirdRow, third_row, right);
        assert_named(Cause::ShirleyConvention, third_row, right);
        assert_named(Cause::MirroredZ, third_row, right);
        assert_misprint(Misprint::OrthoScale, with(right, &[((1, 1), 2.0 / (b - t))]), right);
        assert_misprint(Misprint::OrthoPositivePlanes, right, gl_ortho(ViewVolume { near: -n, ..v }));
    }

    #[test]
    fn misprinted_frustums(v in volume()) {
        let ([l, r, b, t, n, f], right) = (bounds(v), gl_frustum(v));
        let diagonal = [((0, 0), -2.0 * n / (r - l)), ((1, 1), -2.0 * n / (t - b))];
        assert_misprint(Misprint::FrustumDiagonal, with(right, &diagonal), right);
        let beta = [((2, 3), 2.0 * f * n / (f - n))];
        assert_misprint(Misprint::FrustumBeta, with(right, &beta), right);
        let factor = |name| viewing::frustum_factors(v).unwrap().get(name).unwrap();
        let shear = viewing::shear_z((r + l) / (2.0 * f), (t + b) / (2.0 * f));
        assert_misprint(Misprint::FrustumShear, factor("N") * factor("S") * shear, right);
    }

    #[test]
    fn misprinted_fields_of_view(fovy in 10..150_i32) {
        let (fovy, right) = (f64::from(fovy), perspective(fovy.into()));
        let upside_down = with_tangent((2.0 / fovy.to_radians()).tan());
        assert_misprint(Misprint::FieldOfViewTangent, upside_down, right);
        assert_misprint(Misprint::GlmDegrees, with_tangent((fovy / 2.0).tan()), right);
    }

    #[test]
    fn misprinted_scaling(p in point(), s in prop::array::uniform3(0.2..5.0)) {
        let wrong = viewing::translate(p.map(|x| -x)) * viewing::scale(s) * viewing::translate(p);
        assert_misprint(Misprint::ScaleAboutOrder, wrong, viewing::scale_about(p, s));
    }

    #[test]
    fn misprinted_oblique_view(alpha in 40.0..70.0_f64, phi in 10.0..35.0_f64) {
        let (length, (sin, cos)) = (1.0 / alpha.to_radians().tan(), alpha.to_radians().sin_cos());
        let wrong = viewing::shear_z(length * cos, length * sin);
        assert_misprint(Misprint::ObliqueAngle, wrong, viewing::oblique(alpha, phi));
    }

    #[test]
    fn misprinted_polar_view(d in 1.0..20.0_f64, azimuth in 10.0..170.0_f64, elevation in 10.0..80.0) {
        let wrong = gl(|| {
            glTranslated(0, 0, -d);
            glRotated(elevation, 0, 1, 0);
            glRotated(-azimuth, 1, 0, 0);
        });
        let right = viewing::polar_view(d, azimuth, elevation, 0.0);
        assert_misprint(Misprint::AzimuthAndElevation, wrong, right);
    }

    #[test]
    fn misprinted_plane(d in 0.5..20.0_f64) {
        let rows = [((2, 2), -1.0), ((3, 2), 1.0 / d), ((3, 3), 0.0)];
        let wrong = with(Matrix::IDENTITY, &rows);
        assert_misprint(Misprint::PlaneDistance, wrong, flatten::from_origin(-d));
    }

    #[test]
    fn no_cause_is_invented(
        v in volume(), w in volume(), one in shot(), other in shot(),
        at in (0..4_usize, 0..4_usize), error in 0.01..3.0,
    ) {
        let rights = [gl_ortho(v), gl_frustum(v), one.gl(), viewing::cabinet(v.far), perspective(v.far)];
        for right in rights {
            assert_eq!(causes(right, right), []);
            for wrong in [with(right, &[(at, right[at] + error)]), gl_ortho(w), gl_frustum(w), other.gl()] {
                assert_eq!(causes(wrong, right), [], "\n{wrong}\n\n{right}");
            }
        }
    }
}
