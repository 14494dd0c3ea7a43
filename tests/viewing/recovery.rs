//! From the matrices on GL's stacks back to what was asked for.

use fixedgl::prelude::*;
use fixedgl::viewing::{
    self, Axis, Camera, Projection, Side, ViewKind, describe, flatten, shirley,
};
use fixedgl::{Matrix, ViewVolume};
use glam::DVec3;
use proptest::prelude::*;

use crate::support::*;

const BOX: ViewVolume = ViewVolume::new(-4.0, 4.0, -3.0, 3.0, -10.0, 10.0);

fn named_views() -> Vec<(Matrix, ViewKind)> {
    let mut views = vec![
        (viewing::isometric(), ViewKind::Isometric),
        (viewing::trimetric(-135.0, 35.26), ViewKind::Isometric),
        (viewing::dimetric(30.0), ViewKind::Dimetric),
        (viewing::dimetric_from_ratio(Axis::X, 0.5).unwrap(), ViewKind::Dimetric),
        (viewing::trimetric(25.0, 40.0), ViewKind::Trimetric),
        (viewing::cavalier(30.0), ViewKind::Cavalier),
        (viewing::cabinet(225.0), ViewKind::Cabinet),
        (viewing::oblique(63.4, 45.0), ViewKind::Cabinet),
        (viewing::oblique(55.0, 45.0), ViewKind::Oblique),
        (viewing::plan_oblique(30.0, 0.75), ViewKind::Oblique),
        (viewing::one_point_perspective(20.0), ViewKind::OnePointPerspective),
        (viewing::two_point_perspective(20.0, 30.0), ViewKind::TwoPointPerspective),
        (viewing::three_point_perspective(20.0, 30.0, 20.0), ViewKind::ThreePointPerspective),
    ];
    views.extend(Side::ALL.map(|side| (viewing::multiview(side), ViewKind::Multiview(side))));
    views
}

#[test]
fn a_view_has_its_name_on_either_stack_and_wherever_the_object_is() {
    for (view, kind) in named_views() {
        let view = gl(|| glLoadMatrixd(&view.to_column_major()));
        let placed = viewing::translate([1.0, -2.0, 0.5]) * viewing::scale([2.0; 3]);
        for (projection, modelview) in [
            (gl_ortho(BOX), view),
            (gl_ortho(BOX) * view, Matrix::IDENTITY),
            (gl_ortho(BOX), view * placed),
            (Matrix::IDENTITY, view),
        ] {
            assert_eq!(describe(projection, modelview).unwrap().kind, kind, "{modelview}");
        }
    }
}

#[test]
fn plan_and_elevation_obliques_say_which_side_is_true() {
    let side = |view| describe(gl_ortho(BOX), view).unwrap().oblique.unwrap().true_shape;
    assert_eq!(side(viewing::plan_oblique(30.0, 1.0)), Some(Side::Top));
    assert_eq!(side(viewing::elevation_oblique(30.0, 0.75)), Some(Side::Front));
}

#[test]
fn matrices_that_lose_depth_are_named_but_have_no_volume() {
    for (projection, kind) in [
        (flatten::orthographic(0.0), ViewKind::Multiview(Side::Front)),
        (flatten::orthographic(0.0) * viewing::isometric(), ViewKind::Isometric),
        (flatten::orthographic(0.0) * viewing::cabinet(45.0), ViewKind::Cabinet),
        (flatten::from_origin(-2.0), ViewKind::OnePointPerspective),
        (gl(|| gluPerspective(45, 1, 0, 100)), ViewKind::OnePointPerspective),
    ] {
        let view = describe(projection, Matrix::IDENTITY).unwrap();
        assert_eq!((view.kind, view.projection.volume, view.corners), (kind, None, None));
    }
}

#[test]
fn a_projection_prints_as_the_call_that_made_it() {
    let calls: [(fn(), &str); 6] = [
        (|| gluPerspective(45, 1.333, 0.1, 100), "gluPerspective(45, 1.333, 0.1, 100)"),
        (|| glFrustum(-1, 3, -2, 4, 2, 10), "glFrustum(-1, 3, -2, 4, 2, 10)"),
        (|| glFrustum(-1, 3, -2, 4, 10, 2), "glFrustum(-1, 3, -2, 4, 10, 2)"),
        (|| glOrtho(-1, 3, -2, 4, -2, 10), "glOrtho(-1, 3, -2, 4, -2, 10)"),
        (|| gluOrtho2D(0, 640, 480, 0), "glOrtho(0, 640, 480, 0, -1, 1)"),
        (|| {}, "glOrtho(-1, 1, -1, 1, 1, -1)"),
    ];
    for (call, text) in calls {
        assert_eq!(Projection::recover(gl(call)).unwrap().to_string(), text);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_random_camera_and_projection_come_back(v in volume(), shot in shot(), perspective: bool) {
        let projection = if perspective { gl_frustum(v) } else { gl_ortho(v) };
        let view = describe(projection, shot.gl()).unwrap();
        assert_eq!(view.projection.is_perspective, perspective);
        assert!(!view.projection.holds_camera);
        assert_near(bounds(view.projection.volume.unwrap()), bounds(v), 1e-4);

        let gaze = shot.gaze().normalize();
        let right = gaze.cross(shot.up.into()).normalize();
        for camera in [view.camera, Camera::recover(shot.gl()).unwrap()] {
            assert_near(camera.eye, shot.eye, 1e-4);
            assert_near(camera.gaze(), gaze.into(), 1e-5);
            assert_near(camera.u, right.into(), 1e-5);
            assert_near(camera.v, right.cross(gaze).into(), 1e-5);
        }
    }

    #[test]
    fn a_camera_on_the_projection_stack_comes_back(v in volume(), shot in shot()) {
        let view = describe(gl_frustum(v) * shot.gl(), Matrix::IDENTITY).unwrap();
        assert!(view.projection.holds_camera);
        assert_near(view.camera.eye, shot.eye, 1e-4);
        assert_near(bounds(view.projection.volume.unwrap()), bounds(v), 1e-4);
    }

    #[test]
    fn a_field_of_view_comes_back(fovy in 1.0..170.0, aspect in 0.2..5.0, v in volume()) {
        let found = Projection::recover(gl(|| gluPerspective(fovy, aspect, v.near, v.far))).unwrap();
        assert_near([found.fovy.unwrap(), found.aspect], [fovy, aspect], 1e-5);
    }

    #[test]
    fn shirleys_perspective_is_read_with_near_and_far_exchanged(v in volume()) {
        let found = Projection::recover(shirley::m_per(v.into())).unwrap().volume.unwrap();
        assert_near([found.far, found.near], [v.near, v.far], 1e-9);
    }

    #[test]
    fn oblique_angles_come_back(v in volume(), alpha in 10.0..85.0, phi in 1.0..359.0) {
        let view = describe(gl_ortho(v) * viewing::oblique(alpha, phi), Matrix::IDENTITY).unwrap();
        let found = view.oblique.unwrap();
        assert_near([found.alpha, found.phi], [alpha, phi], 1e-5);
        assert_near(bounds(view.projection.volume.unwrap()), bounds(v), 1e-4);
    }

    #[test]
    fn the_corners_are_those_of_the_frustum_in_the_world(v in volume(), shot in shot()) {
        let corners = describe(gl_frustum(v), shot.gl()).unwrap().corners.unwrap();
        let [l, r, b, t, n, f] = bounds(v);
        let near = [[l, b], [r, b], [r, t], [l, t]].map(|[x, y]| DVec3::new(x, y, -n));
        for (corner, in_eye) in corners.into_iter().zip([near, near.map(|p| p * f / n)].concat()) {
            assert_near(shot.gl().transform_point(corner).unwrap(), in_eye.into(), 1e-4);
        }
    }
}
