//! NURBS through their callbacks, against circles and planes.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use proptest::prelude::*;

use super::tessellator::area_under;
use super::*;

const CIRCLE_KNOTS: [i32; 12] = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];
const LINEAR: [i32; 4] = [0, 0, 1, 1];
const FRAME: [[i32; 2]; 5] = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]];

/// The weighted control points of a circle, as x, y and w. A negative `turn` runs clockwise.
fn circle(center: f64, radius: f64, turn: f64) -> [[f64; 3]; 9] {
    std::array::from_fn(|i| {
        let weight = if i % 2 == 0 { 1.0 } else { FRAC_1_SQRT_2 };
        let (sin, cos) = (turn * i as f64 * PI / 4.0).sin_cos();
        [center * weight + radius * cos, center * weight + radius * sin, weight]
    })
}

struct Watched {
    nurbs: GLUnurbs,
    vertices: Log<[f64; 3]>,
    errors: Log<GLenum>,
}

impl Watched {
    fn new(method: GLenum, tolerance: f64) -> Self {
        let (nurbs, vertices, errors) = (gluNewNurbsRenderer(), Log::new(), Log::new());
        gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
        gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, method);
        for name in [GLU_SAMPLING_TOLERANCE, GLU_PARAMETRIC_TOLERANCE, GLU_U_STEP, GLU_V_STEP] {
            gluNurbsProperty(nurbs, name, tolerance);
        }
        gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, vertices.callback());
        gluNurbsCallback(nurbs, GLU_ERROR, GluCallback::error(errors.writer()));
        Self { nurbs, vertices, errors }
    }

    fn unit_circle(&self) -> Vec<[f64; 3]> {
        let points = circle(0.0, 1.0, 1.0).map(|[x, y, w]| [x, y, 0.0, w]);
        gluBeginCurve(self.nurbs);
        gluNurbsCurve(self.nurbs, 12, &CIRCLE_KNOTS, 4, &points, 3, GL_MAP1_VERTEX_4);
        gluEndCurve(self.nurbs);
        self.vertices.take()
    }

    /// The unit square, whose x and y are u and v.
    fn square(&self, trim: impl FnOnce(&Self)) -> Vec<[f64; 3]> {
        let points = [[0, 0, 0], [0, 1, 0], [1, 0, 0], [1, 1, 0]];
        gluBeginSurface(self.nurbs);
        gluNurbsSurface(self.nurbs, 4, &LINEAR, 4, &LINEAR, 6, 3, &points, 2, 2, GL_MAP2_VERTEX_3);
        trim(self);
        gluEndSurface(self.nurbs);
        self.vertices.take()
    }

    fn trim_by_lines(&self, corners: &[[i32; 2]]) {
        gluBeginTrim(self.nurbs);
        gluPwlCurve(self.nurbs, corners.len(), corners, 2, GLU_MAP1_TRIM_2);
        gluEndTrim(self.nurbs);
    }

    fn trim_by_circle(&self, center: f64, turn: f64) {
        gluBeginTrim(self.nurbs);
        gluNurbsCurve(
            self.nurbs,
            12,
            &CIRCLE_KNOTS,
            3,
            &circle(center, 0.25, turn),
            3,
            GLU_MAP1_TRIM_3,
        );
        gluEndTrim(self.nurbs);
    }
}

fn longest_edge(points: &[[f64; 3]]) -> f64 {
    points
        .windows(2)
        .map(|pair| (pair[0][0] - pair[1][0]).hypot(pair[0][1] - pair[1][1]))
        .fold(0.0, f64::max)
}

#[test]
fn a_rational_curve_is_a_true_circle() {
    let points = Watched::new(GLU_DOMAIN_DISTANCE, 10.0).unit_circle();
    // GLU gives a strip of 11 parts for each quarter.
    assert_eq!(points.len(), 48);
    points.iter().for_each(|[x, y, _]| assert_near(x.hypot(*y), 1.0, 1e-6));
}

#[test]
fn path_length_is_measured_in_pixels() {
    glViewport(0, 0, 200, 200);
    let points = Watched::new(GLU_PATH_LENGTH, 10.4).unit_circle();
    assert!(100.0 * longest_edge(&points) <= 10.4);
    // As many as GLU gives.
    assert_eq!(points.len(), 84);
}

#[test]
fn parametric_error_bounds_the_gap_to_the_curve() {
    let chord = longest_edge(&Watched::new(GLU_OBJECT_PARAMETRIC_ERROR, 1e-3).unit_circle());
    let gap = 1.0 - (1.0 - chord * chord / 4.0).sqrt();
    assert!((5e-4..=1e-3).contains(&gap), "{gap}");
}

#[test]
fn a_surface_faces_along_u_cross_v() {
    let (watched, normals) = (Watched::new(GLU_DOMAIN_DISTANCE, 2.0), Log::new());
    gluNurbsCallback(watched.nurbs, GLU_NURBS_NORMAL, normals.callback());
    assert_eq!(area(&watched.square(|_| ())), 1.0);
    assert_eq!(normals.take(), [[0.0, 0.0, 1.0]; 24]);
}

#[test]
fn trimming_keeps_what_lies_to_the_left() {
    // The area of the polygon that GLU makes of the circle.
    let (watched, disk) = (Watched::new(GLU_DOMAIN_DISTANCE, 30.0), 0.195_185);
    assert_near(area(&watched.square(|it| it.trim_by_circle(0.5, 1.0))), disk, 1e-6);
    let holed = watched.square(|it| {
        it.trim_by_lines(&FRAME);
        it.trim_by_circle(0.5, -1.0);
    });
    assert_near(area(&holed), 1.0 - disk, 1e-6);
    assert!(watched.errors.take().is_empty());
}

#[test]
fn bad_trim_loops_are_named_and_draw_nothing() {
    let cases: [(fn(&Watched), _); 3] = [
        (|it| it.trim_by_circle(0.5, -1.0), GLU_NURBS_ERROR28),
        (
            |it| [0.4, 0.6].into_iter().for_each(|center| it.trim_by_circle(center, 1.0)),
            GLU_NURBS_ERROR29,
        ),
        (|it| it.trim_by_lines(&FRAME[..4]), GLU_NURBS_ERROR31),
    ];
    let watched = Watched::new(GLU_DOMAIN_DISTANCE, 4.0);
    for (trim, error) in cases {
        assert_eq!((watched.square(trim), watched.errors.take()), (vec![], vec![error]));
    }
}

#[test]
fn bad_knots_are_named() {
    let Watched { nurbs, errors, .. } = Watched::new(GLU_DOMAIN_DISTANCE, 4.0);
    let cases: [(&[f32], _, _); 7] = [
        (&[0.0, 0.0, 1.0, 1.0], 0, GLU_NURBS_ERROR1),
        (&[0.0, 0.0, 1.0], 2, GLU_NURBS_ERROR2),
        (&[0.0, 1.0, 1.0, 2.0], 2, GLU_NURBS_ERROR3),
        (&[0.0, 0.0, 2.0, 1.0], 2, GLU_NURBS_ERROR4),
        (&[0.0, f32::NAN, 1.0, 1.0], 2, GLU_NURBS_ERROR4),
        (&[0.0, 0.0, 0.0, 1.0, 1.0], 2, GLU_NURBS_ERROR5),
        (&[0.0, 0.0, 1.0, 2.0, 3.0, 3.0], 2, GLU_NURBS_ERROR36),
    ];
    for (knots, order, error) in cases {
        gluNurbsCurve(nurbs, knots.len(), knots, 3, &[0; 9], order, GL_MAP1_VERTEX_3);
        assert_eq!(errors.take(), [error], "{knots:?}");
    }
}

#[test]
fn a_tolerance_near_zero_is_refused_and_the_object_goes_on() {
    glViewport(0, 0, 500, 500);
    for tolerance in [1e-2, 1e-30, 0.0, -0.0] {
        let watched = Watched::new(GLU_PATH_LENGTH, tolerance);
        assert!(watched.square(|_| ()).is_empty());
        assert_eq!(
            (watched.errors.take(), glGetError()),
            (vec![GLU_OUT_OF_MEMORY], GL_OUT_OF_MEMORY)
        );
        gluNurbsProperty(watched.nurbs, GLU_SAMPLING_TOLERANCE, 50);
        assert_near(area(&watched.square(|_| ())), 1.0, 1e-6);
    }
}

#[test]
fn culling_drops_only_what_is_out_of_sight() {
    let watched = Watched::new(GLU_DOMAIN_DISTANCE, 1.0);
    gluNurbsProperty(watched.nurbs, GLU_CULLING, true);
    for corners in [6, 0] {
        glTranslatef(0.9, 0, 0);
        assert_eq!(watched.square(|_| ()).len(), corners);
    }
}

#[test]
fn a_curve_in_a_list_is_drawn_and_leaves_the_current_colour_alone() {
    let (nurbs, values) = (gluNewNurbsRenderer(), SharedBuffer::new([0.0_f32; 30]));
    glNewList(1, GL_COMPILE);
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 4, &LINEAR, 3, &[0, 0, 0, 1, 0, 0], 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 4, &LINEAR, 4, &[1, 0, 0, 1, 0, 0, 1, 1], 2, GL_MAP1_COLOR_4);
    gluEndCurve(nurbs);
    glEndList();
    glFeedbackBuffer(30, GL_3D_COLOR, &values);
    glRenderMode(GL_FEEDBACK);
    glCallList(1);
    // GLU cuts a span in two at least.
    assert_eq!(glRenderMode(GL_RENDER), 30);
    let mut color = [0.0; 4];
    glGetFloatv(GL_CURRENT_COLOR, &mut color);
    assert_eq!((&values.to_vec()[26..], color), (&[0.0, 0.0, 1.0, 1.0][..], [1.0; 4]));
}

/// The unit square in 3 by 4 patches, with x and y as u and v, less what the loops trim away.
fn patched_square(
    steps: f64,
    orders: [usize; 2],
    loops: &[Vec<[f64; 2]>],
) -> (Vec<[f64; 3]>, Vec<GLenum>) {
    let Watched { nurbs, vertices, errors } = Watched::new(GLU_DOMAIN_DISTANCE, steps);
    let [(u_knots, x), (v_knots, y)] =
        [(3.0, orders[0]), (4.0, orders[1])].map(|(spans, order)| {
            let knot = |i: usize| ((i as f64 + 1.0 - order as f64) / spans).clamp(0.0, 1.0);
            let knots: Vec<f64> = (0..spans as usize + 2 * order - 1).map(knot).collect();
            let inner = knots[1..knots.len() - 1].windows(order - 1);
            let means: Vec<f64> =
                inner.map(|run| run.iter().sum::<f64>() / run.len() as f64).collect();
            (knots, means)
        });
    let points: Vec<[f64; 3]> =
        x.iter().flat_map(|&x| y.iter().map(move |&y| [x, y, 0.0])).collect();
    let ([u_order, v_order], kind) = (orders, GL_MAP2_VERTEX_3);
    gluBeginSurface(nurbs);
    gluNurbsSurface(
        nurbs,
        u_knots.len(),
        &u_knots,
        v_knots.len(),
        &v_knots,
        3 * y.len(),
        3,
        &points,
        u_order,
        v_order,
        kind,
    );
    for corners in loops {
        gluBeginTrim(nurbs);
        gluPwlCurve(
            nurbs,
            corners.len() + 1,
            &[corners, &corners[..1]].concat(),
            2,
            GLU_MAP1_TRIM_2,
        );
        gluEndTrim(nurbs);
    }
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    (vertices.take(), errors.take())
}

/// Loops about the middle of the square. On a coarse grid, their corners often lie on knot lines,
/// on grid lines and on the frame.
fn stars() -> impl Strategy<Value = Vec<[f64; 2]>> {
    let grids = prop::sample::select(vec![8.0, 12.0, 16.0, 65536.0]);
    (prop::collection::vec(0.1..0.5, 3..24), grids, 0.0..PI).prop_map(|(radii, grid, start)| {
        let corner = |(i, radius): (usize, &f64)| {
            let (sin, cos) = (start + 2.0 * PI * i as f64 / radii.len() as f64).sin_cos();
            [cos, sin].map(|along| ((0.5 + along * radius) * grid).round() / grid)
        };
        radii.iter().enumerate().map(corner).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, ..seeded() })]

    #[test]
    fn any_trim_loop_is_covered_exactly(star in stars(), steps in 1..40_u8, orders in [2..4_usize, 2..4]) {
        let flat: Vec<[f64; 3]> = star.iter().map(|&[u, v]| [u, v, 0.0]).collect();
        let fan = flat.windows(2).flat_map(|pair| [flat[0], pair[0], pair[1]]);
        let inside = area(&fan.collect::<Vec<_>>());
        let frame = FRAME[..4].iter().map(|corner| corner.map(f64::from)).collect();
        let hole = star.iter().rev().copied().collect();
        for (loops, expected) in [(vec![star], inside), (vec![frame, hole], 1.0 - inside)] {
            let (corners, errors) = patched_square(steps.into(), orders, &loops);
            // Rounding to the grid may have made the loop cross itself.
            if errors.is_empty() {
                assert_near(corners.chunks(3).map(|triangle| area(triangle).abs()).sum(), expected, 1e-5);
            } else {
                assert!(corners.is_empty());
                let covered = area_under(GLU_TESS_WINDING_NONZERO, std::slice::from_ref(&flat));
                assert!((covered - inside).abs() > 1e-9, "{errors:?} for a sound loop");
            }
        }
    }
}
