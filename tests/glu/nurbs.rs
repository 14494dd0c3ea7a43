//! NURBS through their callbacks, against circles and planes.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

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
    assert_eq!(points.len(), 41);
    points.iter().for_each(|[x, y, _]| assert_near(x.hypot(*y), 1.0, 1e-6));
}

#[test]
fn path_length_is_measured_in_pixels() {
    glViewport(0, 0, 200, 200);
    let pixels = 100.0 * longest_edge(&Watched::new(GLU_PATH_LENGTH, 10.0).unit_circle());
    assert!((8.0..=10.0).contains(&pixels), "{pixels}");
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
    let (watched, disk) = (Watched::new(GLU_DOMAIN_DISTANCE, 30.0), PI / 16.0);
    assert_near(area(&watched.square(|it| it.trim_by_circle(0.5, 1.0))), disk, 1e-3);
    let holed = watched.square(|it| {
        it.trim_by_lines(&FRAME);
        it.trim_by_circle(0.5, -1.0);
    });
    assert_near(area(&holed), 1.0 - disk, 1e-3);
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
    for tolerance in [1e-2, 1e-30, 0.0] {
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
    let (nurbs, values) = (gluNewNurbsRenderer(), SharedBuffer::new([0.0_f32; 15]));
    glNewList(1, GL_COMPILE);
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 4, &LINEAR, 3, &[0, 0, 0, 1, 0, 0], 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 4, &LINEAR, 4, &[1, 0, 0, 1, 0, 0, 1, 1], 2, GL_MAP1_COLOR_4);
    gluEndCurve(nurbs);
    glEndList();
    glFeedbackBuffer(15, GL_3D_COLOR, &values);
    glRenderMode(GL_FEEDBACK);
    glCallList(1);
    assert_eq!(glRenderMode(GL_RENDER), 15);
    let mut color = [0.0; 4];
    glGetFloatv(GL_CURRENT_COLOR, &mut color);
    assert_eq!((&values.to_vec()[11..], color), (&[0.0, 0.0, 1.0, 1.0][..], [1.0; 4]));
}
