//! Input that describes no view: no panic, and no NaN.

use fixedgl::testing::compare_matrices;
use fixedgl::viewing::{
    self, Axis, Camera, Projection, ViewingError, flatten, glm, shirley, unit_cube,
};
use fixedgl::{Matrix, ViewVolume};
use proptest::prelude::*;

use crate::support::seeded;

fn awkward() -> impl Strategy<Value = f64> {
    let edges = [f64::NAN, f64::INFINITY, -f64::INFINITY, f64::MAX, 1e-320, 1e200, -1e-200];
    prop_oneof![
        6 => prop::sample::select(vec![0.0, 0.0, 0.0, 1.0, 1.0, -1.0, 2.0, 90.0, 180.0]),
        1 => prop::sample::select(edges.to_vec()),
    ]
}

#[track_caller]
fn assert_no_nan(answer: impl std::fmt::Debug) {
    let text = format!("{answer:?}");
    assert!(!text.contains("NaN"), "{text}");
}

#[test]
fn each_impossibility_has_its_error() {
    let (origin, y) = ([0.0; 3], [0.0, 1.0, 0.0]);
    let at_the_eye = ViewVolume::new(-1.0, 1.0, -1.0, 1.0, 0.0, 1.0);
    let (flat, lens) =
        (ViewVolume { far: 0.0, ..at_the_eye }, Matrix::perspective(45.0, 1.0, 1.0, 9.0));
    for (found, expected) in [
        (viewing::trimetric_from_ratios([0.5; 3]).err(), ViewingError::ImpossibleRatios),
        (viewing::dimetric_from_ratio(Axis::Y, 1.2).err(), ViewingError::ImpossibleRatios),
        (viewing::camera_factors(origin, y, y).err(), ViewingError::UpAlongGaze),
        (viewing::rotation_factors(y, y, 10.0).err(), ViewingError::NoDirection),
        (viewing::frustum_factors(at_the_eye).err(), ViewingError::NotPositive),
        (viewing::ortho_factors(flat).err(), ViewingError::FlatVolume),
        (viewing::focal_length(36.0, 180.0).err(), ViewingError::ImpossibleAngle),
        (viewing::change_of_frame(origin, [y; 3]).err(), ViewingError::Singular),
        (viewing::describe(lens, Matrix::look_at(y, origin, y)).err(), ViewingError::Singular),
        (Camera::recover(lens).err(), ViewingError::NotAffine),
        (Projection::recover(lens * f64::NAN).err(), ViewingError::NotFinite),
    ] {
        assert_eq!(found, Some(expected));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, ..seeded() })]

    #[test]
    fn every_matrix_is_finite([a, b, c, d, e, f, g, h, i] in prop::array::uniform9(awkward())) {
        let (p, q, r, volume) = ([a, b, c], [d, e, f], [g, h, i], ViewVolume::new(a, b, c, d, e, f));
        let matrices = [
            viewing::translate(p),
            viewing::scale_about(p, q),
            viewing::rotate_about_line(p, q, g),
            viewing::view_orientation(p, q, r),
            viewing::yaw_pitch_roll(p, d, e, f),
            viewing::polar_view(a, b, c, d),
            viewing::oblique(a, b),
            viewing::oblique_angel(a, b),
            viewing::elevation_oblique(a, b),
            viewing::plan_oblique(a, b),
            viewing::three_point_perspective(a, b, c),
            flatten::perspective(a, b),
            shirley::m_per(volume.into()),
            unit_cube::frustum(volume),
            glm::perspective(glm::Radians(a), b, c, d),
            glm::lookAt(p, q, r),
        ];
        assert_eq!(matrices.iter().position(|matrix| !matrix.is_finite()), None);
        assert_no_nan((viewing::ortho_factors(volume), viewing::frustum_factors(volume)));
        assert_no_nan((viewing::oblique_factors(volume, g, h), viewing::rotation_factors(p, q, g)));
        assert_no_nan((viewing::view_orientation_factors(p, q, r), viewing::trimetric_from_ratios(p)));
        assert_no_nan((viewing::field_of_view(a, b), viewing::change_of_frame(p, [p, q, r])));
    }

    #[test]
    fn any_two_matrices_are_described_or_refused(
        one in prop::array::uniform16(awkward()), other in prop::array::uniform16(awkward()),
        affine: bool,
    ) {
        let [one, mut other] = [one, other].map(Matrix::from_column_major);
        if affine {
            (0..4).for_each(|column| other[(3, column)] = Matrix::IDENTITY[(3, column)]);
        }
        for projection in [one, other, Matrix::IDENTITY] {
            assert_no_nan(viewing::describe(projection, other));
            assert_no_nan(viewing::follow_vertex([1.0, 0.0, 2.0], projection, other, [0, 0, 9, 9]));
        }
        assert_no_nan((Camera::recover(other), Projection::recover(one)));
        assert_no_nan(compare_matrices(one, other, 0.0).causes());
    }
}
