//! What the views do to shapes, measured in the picture.

use fixedgl::viewing::{self, Axis, ClipPlane, describe, follow_vertex};
use fixedgl::{Matrix, ViewVolume};
use glam::{DVec2, DVec3};
use proptest::prelude::*;

use crate::support::*;

fn drawn(view: Matrix, point: DVec3) -> DVec2 {
    DVec3::from(view.transform_point(point.into()).unwrap()).truncate()
}

/// The three edges of a unit cube that leave `corner`, as drawn.
fn edges(view: Matrix, corner: [f64; 3]) -> [DVec2; 3] {
    let corner = DVec3::from(corner);
    DVec3::AXES.map(|axis| drawn(view, corner + axis) - drawn(view, corner))
}

fn lengths(view: Matrix, corner: [f64; 3]) -> [f64; 3] {
    edges(view, corner).map(DVec2::length)
}

#[test]
fn each_plane_clips_what_is_beyond_it() {
    use ClipPlane::{Bottom, Far, Left, Near, Right, Top};
    let frustum = gl_frustum(ViewVolume::new(-1.0, 1.0, -1.0, 1.0, 1.0, 9.0));
    let follow = |point| follow_vertex(point, frustum, Matrix::IDENTITY, [0, 0, 9, 9]).unwrap();
    for (point, planes) in [
        ([1.9, -1.9, -2.0], &[][..]),
        ([-2.1, 0.0, -2.0], &[Left]),
        ([2.1, 0.0, -2.0], &[Right]),
        ([0.0, -2.1, -2.0], &[Bottom]),
        ([0.0, 2.1, -2.0], &[Top]),
        ([0.0, 0.0, -0.9], &[Near]),
        ([10.0, 0.0, -9.1], &[Far, Right]),
    ] {
        assert_eq!(follow(point).clipped_by, planes);
        assert_eq!(follow(point).pixel().is_some(), planes.is_empty());
    }
    assert!(follow([0.0, 0.0, 3.0]).to_string().ends_with("behind the eye"));
    assert_eq!(follow([1.0, 0.0, 0.0]).device, None);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn an_isometric_cubes_edges_are_equal(corner in point()) {
        assert_near(lengths(viewing::isometric(), corner), [(2.0_f64 / 3.0).sqrt(); 3], 1e-12);
    }

    #[test]
    fn a_cabinets_depth_is_half_and_a_cavaliers_whole(corner in point(), phi in angle()) {
        assert_near(lengths(viewing::cabinet(phi), corner), [1.0, 1.0, 0.5], 1e-12);
        assert_near(lengths(viewing::cavalier(phi), corner), [1.0; 3], 1e-12);
    }

    #[test]
    fn the_plan_or_the_front_keeps_its_true_shape(a in angle(), ratio in 0.3..1.0) {
        let [x, y, z] = edges(viewing::plan_oblique(a, ratio), [0.0; 3]);
        assert_near([x.length(), z.length(), x.dot(z), y.x, y.y], [1.0, 1.0, 0.0, 0.0, ratio], 1e-12);
        let [x, y, z] = edges(viewing::elevation_oblique(a, ratio), [0.0; 3]);
        assert_eq!([x, y], DVec2::AXES);
        assert_near((-z).into(), (DVec2::from_angle(a.to_radians()) * ratio).into(), 1e-12);
    }

    #[test]
    fn wanted_ratios_are_drawn_and_reported(about_y in angle(), about_x in angle()) {
        let ratios = lengths(viewing::trimetric(about_y, about_x), [0.0; 3]);
        assert_near([DVec3::from(ratios).length_squared()], [2.0], 1e-12);
        let view = viewing::trimetric_from_ratios(ratios).unwrap();
        assert_near(lengths(view, [0.0; 3]), ratios, 1e-9);
        let screen = gl_ortho(ViewVolume::new(-4.0, 4.0, -3.0, 3.0, -9.0, 9.0));
        assert_near(describe(screen, view).unwrap().foreshortening.unwrap(), ratios, 1e-6);
    }

    #[test]
    fn a_dimetric_view_shrinks_two_axes_alike(ratio in 0.1..1.0) {
        let [x, y, z] = lengths(viewing::dimetric_from_ratio(Axis::Z, ratio).unwrap(), [0.0; 3]);
        assert_near([x, z], [y, ratio], 1e-9);
    }

    #[test]
    fn parallel_edges_meet_in_the_vanishing_point(v in volume(), shot in shot()) {
        let (projection, modelview) = (gl_frustum(v), shot.gl());
        let points = describe(projection, modelview).unwrap().vanishing_points;
        for (axis, point) in points.into_iter().enumerate() {
            for corner in DVec3::AXES.map(|offset| DVec3::from(shot.at) + offset / 4.0) {
                let ends = [corner, corner + DVec3::AXES[axis] / 4.0];
                let [a, b] = ends.map(|end| drawn(projection * modelview, end));
                let towards = (DVec2::from(point.unwrap()) - a).normalize();
                assert_near([(b - a).normalize().perp_dot(towards)], [0.0], 1e-7);
            }
        }
    }

    #[test]
    fn every_view_keeps_the_order_of_depth(a in 5.0..85.0) {
        for view in [
            viewing::isometric(),
            viewing::cabinet(a),
            viewing::oblique(a, a),
            viewing::plan_oblique(a, 1.0),
            viewing::three_point_perspective(10.0, a, a),
        ] {
            assert!(view.determinant() > 0.5, "it flattens or mirrors:\n{view}");
        }
    }
}
