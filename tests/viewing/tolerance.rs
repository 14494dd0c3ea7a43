//! What the default tolerance lets through, and what it stops.

use fixedgl::prelude::*;
use fixedgl::testing::{Tolerance, compare_matrices};
use fixedgl::{Matrix, ViewVolume, assert_matrix_eq, viewing};
use proptest::prelude::*;

use crate::support::*;

fn differ(left: Matrix, right: Matrix) -> bool {
    !compare_matrices(left, right, Tolerance::DEFAULT).matches()
}

#[test]
fn one_per_cent_in_any_bound_of_gl_ortho_fails() {
    for right in [
        [-1.0, 3.0, -2.0, 4.0, 2.0, 10.0],
        [-1e-3, 2e-3, -1e-3, 1e-3, 1e-3, 5e-3],
        [-5e5, 5e5, -4e5, 4e5, -1e6, 1e6],
        [1.0, 1920.0, 1.0, 1080.0, 0.1, 100.0],
        [-100.0, 100.0, -100.0, 100.0, 0.1, 1000.0],
    ] {
        let ortho = |[l, r, b, t, n, f]: [f64; 6]| ViewVolume::new(l, r, b, t, n, f);
        assert_matrix_eq!(gl_ortho(ortho(right)), Matrix::ortho(ortho(right)));
        for bound in 0..6 {
            let mut wrong = right;
            wrong[bound] *= 1.01;
            assert!(differ(gl_ortho(ortho(wrong)), Matrix::ortho(ortho(right))), "{wrong:?}");
        }
    }
}

#[test]
fn a_tolerance_can_be_given() {
    let moved = viewing::translate([0.05, 0.0, 0.0]);
    assert_matrix_eq!(moved, Matrix::IDENTITY, 0.1);
    assert_matrix_eq!(&moved, &Matrix::IDENTITY, tolerance = 0.1_f32);
    assert!(!compare_matrices(moved, Matrix::IDENTITY, 0.01).matches());
}

#[test]
fn nan_equals_nothing_and_infinity_hides_nothing() {
    let [nan, far] = [f64::NAN, f64::INFINITY].map(|x| Matrix::scaling([x, 1.0, 1.0]));
    assert!(differ(nan, nan) && differ(nan, Matrix::IDENTITY) && differ(far, Matrix::IDENTITY));
    assert!(compare_matrices(nan, far, 1.0).to_string().contains("*NaN*"));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn single_precision_passes(shot in shot(), p in point(), a in angle(), size in 0.1..100.0) {
        let [eye, at, p] = [shot.eye, shot.at, p].map(|point| point.map(|x| x * size));
        let calls = gl(|| {
            gluLookAt(eye[0], eye[1], eye[2], at[0], at[1], at[2], shot.up[0], shot.up[1], shot.up[2]);
            gl_translate(p);
            glRotated(a, 1, 2, 3);
        });
        let placed = Matrix::translation(p) * Matrix::rotation(a, [1.0, 2.0, 3.0]);
        assert_matrix_eq!(calls, Matrix::look_at(eye, at, shot.up) * placed);
    }

    #[test]
    fn a_translation_by_a_thousandth_fails(p in point(), axis in 0..3_usize) {
        let mut moved = p.map(|x| x * 10.0);
        let right = viewing::translate(moved);
        moved[axis] += 0.001;
        assert!(differ(gl(|| gl_translate(moved)), right));
    }
}
