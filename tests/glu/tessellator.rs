//! The tessellator, against areas that geometry gives.

use std::f64::consts::TAU;

use fixedgl::glu::{TessellationError, WindingRule, tessellate};
use glam::DVec2;
use proptest::prelude::*;

use super::*;

type Contours = Vec<Vec<[f64; 3]>>;

pub const RULES: [GLenum; 5] = [
    GLU_TESS_WINDING_ODD,
    GLU_TESS_WINDING_NONZERO,
    GLU_TESS_WINDING_POSITIVE,
    GLU_TESS_WINDING_NEGATIVE,
    GLU_TESS_WINDING_ABS_GEQ_TWO,
];
const BOW_TIE: [[f64; 3]; 4] = [[0.0, 0.0, 0.0], [2.0, 2.0, 0.0], [2.0, 0.0, 0.0], [0.0, 2.0, 0.0]];

/// Counterclockwise.
fn square(x: f64, y: f64, side: f64) -> Vec<[f64; 3]> {
    vec![[x, y, 0.0], [x + side, y, 0.0], [x + side, y + side, 0.0], [x, y + side, 0.0]]
}

fn give(tess: GLUtesselator, contours: &[Vec<[f64; 3]>]) {
    gluTessBeginPolygon(tess, NULL);
    for contour in contours {
        gluTessBeginContour(tess);
        contour.iter().for_each(|corner| gluTessVertex(tess, corner, corner));
        gluTessEndContour(tess);
    }
    gluTessEndPolygon(tess);
}

/// The vertices that a tessellator with these settings gives, about the z axis.
pub fn vertices(contours: &[Vec<[f64; 3]>], set_up: impl FnOnce(GLUtesselator)) -> Vec<[f64; 3]> {
    let (tess, vertices) = (gluNewTess(), Log::new());
    gluTessCallback(tess, GLU_TESS_VERTEX, vertices.callback());
    gluTessCallback(tess, GLU_TESS_COMBINE, GluCallback::combine(|at, _, _| at.to_vec()));
    gluTessNormal(tess, 0, 0, 1);
    set_up(tess);
    give(tess, contours);
    gluDeleteTess(tess);
    assert_eq!(glGetError(), GL_NO_ERROR);
    vertices.take()
}

pub fn area_under(rule: GLenum, contours: &[Vec<[f64; 3]>]) -> f64 {
    area(&vertices(contours, |tess| gluTessProperty(tess, GLU_TESS_WINDING_RULE, rule)))
}

/// Corners on a coarse grid, so that they often coincide and edges often overlap. A step of a
/// tenth, or a turned grid, leaves them a rounding error apart.
fn tangles() -> impl Strategy<Value = Contours> {
    let corner = (0..7, 0..7);
    let contours = prop::collection::vec(prop::collection::vec(corner, 3..12), 1..4);
    let steps = [DVec2::X, DVec2::X / 10.0, DVec2::X / 3.0, DVec2::from_angle(1.0)];
    (contours, prop::sample::select(steps.to_vec())).prop_map(|(contours, step)| {
        let place =
            |&(x, y): &(i32, i32)| step.rotate(DVec2::new(x.into(), y.into())).extend(0.0).into();
        contours.iter().map(|contour| contour.iter().map(place).collect()).collect()
    })
}

#[test]
fn each_winding_rule() {
    let clockwise = square(10.0, 0.0, 3.0).into_iter().rev().collect();
    let contours = [square(0.0, 0.0, 2.0), square(1.0, 1.0, 2.0), clockwise];
    assert_eq!(RULES.map(|rule| area_under(rule, &contours)), [15.0, 16.0, 7.0, 9.0, 1.0]);
}

#[test]
fn with_no_normal_triangles_turn_as_the_contour_does() {
    let mut contour = square(0.0, 0.0, 2.0);
    for expected in [4.0, -4.0] {
        assert_eq!(
            area(&vertices(&[contour.clone()], |tess| gluTessNormal(tess, 0, 0, 0))),
            expected
        );
        contour.reverse();
    }
}

#[test]
fn a_polygon_may_lie_in_any_plane() {
    let wall: Vec<_> = square(0.0, 0.0, 1.0).iter().map(|&[x, y, _]| [5.0, x, y]).collect();
    assert_eq!(tessellate(&[wall], WindingRule::Positive, None).unwrap().triangles().count(), 2);
}

#[test]
fn the_weights_of_a_crossing_give_its_position() {
    let blend = |_, data: [&[f64]; 4], weights: [f32; 4]| {
        (0..3).map(|axis| (0..4).map(|i| data[i][axis] * f64::from(weights[i])).sum()).collect()
    };
    let skewed = vec![[0.0, 0.0, 0.0], [4.0, 4.0, 0.0], [2.0, 0.0, 0.0], [0.0, 2.0, 0.0]];
    let found = vertices(&[skewed], |tess| {
        gluTessCallback(tess, GLU_TESS_COMBINE, GluCallback::combine(blend))
    });
    assert_eq!(found.iter().filter(|&&corner| corner == [1.0, 1.0, 0.0]).count(), 2);
}

#[test]
fn a_crossing_needs_the_combine_callback() {
    let errors = Log::new();
    let found = vertices(&[BOW_TIE.into()], |tess| {
        gluTessCallback(tess, GLU_TESS_COMBINE, NULL);
        gluTessCallback(tess, GLU_TESS_ERROR, GluCallback::error(errors.writer()));
    });
    assert_eq!((found, errors.take()), (vec![], vec![GLU_TESS_NEED_COMBINE_CALLBACK]));
}

#[test]
fn edge_flags_mark_the_outline() {
    let inside =
        tessellate(&[square(0.0, 0.0, 3.0), square(1.0, 1.0, 1.0)], WindingRule::Odd, None)
            .unwrap();
    let outline = inside.triangles().flatten().filter(|&(_, is_outline)| is_outline);
    assert_eq!((inside.triangles().count(), outline.count()), (8, 8));
}

#[test]
fn a_small_convex_polygon_is_a_fan_about_its_first_vertex() {
    let corners = [[2, 3], [0, 2], [0, 0], [4, 0], [5, 2]].map(|[x, y]| [x, y, 0].map(f64::from));
    assert_eq!(
        vertices(&[corners.into()], |_| ()),
        [0, 1, 2, 0, 2, 3, 0, 3, 4].map(|i| corners[i])
    );
}

#[test]
fn the_outline_of_a_union_is_one_loop() {
    let primitives = Log::new();
    let found = vertices(&[square(0.0, 0.0, 2.0), square(1.0, 1.0, 2.0)], |tess| {
        gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, true);
        gluTessCallback(tess, GLU_TESS_BEGIN, GluCallback::begin(primitives.writer()));
    });
    let fan: Vec<_> = found.windows(2).flat_map(|pair| [found[0], pair[0], pair[1]]).collect();
    assert_eq!((primitives.take(), found.len(), area(&fan)), (vec![GL_LINE_LOOP], 8, 7.0));
}

#[test]
fn calls_that_were_left_out_are_reported_and_made_up_for() {
    let (tess, errors, corners) = (gluNewTess(), Log::new(), Log::new());
    gluTessCallback(tess, GLU_TESS_ERROR, GluCallback::error(errors.writer()));
    gluTessCallback(tess, GLU_TESS_VERTEX, corners.callback());
    square(0.0, 0.0, 1.0).iter().for_each(|corner| gluTessVertex(tess, corner, corner));
    gluTessEndPolygon(tess);
    let missing = [
        GLU_TESS_MISSING_BEGIN_POLYGON,
        GLU_TESS_MISSING_BEGIN_CONTOUR,
        GLU_TESS_MISSING_END_CONTOUR,
    ];
    assert_eq!((errors.take(), area(&corners.take())), (missing.into(), 1.0));
}

#[test]
fn a_callback_may_delete_its_tessellator() {
    let tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, GluCallback::begin(move |_| gluDeleteTess(tess)));
    give(tess, &[square(0.0, 0.0, 1.0)]);
    assert_eq!(glGetError(), GL_NO_ERROR);
}

#[test]
fn polygons_with_no_inside_give_nothing() {
    let line = vec![[0.0; 3], [1.0, 1.0, 0.0], [2.0, 2.0, 0.0]];
    for contours in [vec![], vec![vec![]], vec![vec![[1.0; 3]; 3]], vec![line]] {
        assert!(vertices(&contours, |tess| gluTessNormal(tess, 0, 0, 0)).is_empty());
    }
}

#[test]
fn coordinates_may_be_tiny_or_vast_but_not_infinite() {
    for side in [1e-140, 1e149] {
        assert_near(area_under(RULES[0], &[square(side, 0.0, side)]) / (side * side), 1.0, 1e-12);
    }
    for side in [f64::NAN, f64::INFINITY] {
        let error = tessellate(&[square(0.0, 0.0, side)], WindingRule::Odd, None).unwrap_err();
        assert_eq!(error, TessellationError::CoordinateTooLarge);
    }
}

#[test]
fn too_many_vertices_are_refused() {
    let error = tessellate(&[vec![[0.0; 3]; 1_000_001]], WindingRule::Odd, None).unwrap_err();
    assert_eq!(error, TessellationError::TooComplex);
}

#[test]
fn many_corners_on_a_circle_or_a_parabola_are_within_the_limits() {
    let star = |i: u32| DVec2::from_angle(f64::from(i) * TAU / 8000.0) * f64::from(1 + i % 2);
    let parabola = |i: u32| DVec2::new(i.into(), f64::from(i * i) / 8000.0);
    for corner in [star, parabola] {
        let contour: Vec<[f64; 3]> = (0..8000).map(|i| corner(i).extend(0.0).into()).collect();
        let inside = tessellate(&[contour], WindingRule::Odd, None).unwrap();
        assert_eq!(inside.triangles().count(), 7998);
    }
}

#[test]
fn an_edge_may_pass_a_rounding_error_from_a_corner() {
    let thirds = [[0, 0], [6, 3], [1, 1], [3, 4], [0, 6], [6, 2]];
    let scaled =
        |step: f64| [thirds.map(|[x, y]| [f64::from(x) * step, f64::from(y) * step, 0.0]).into()];
    assert_near(
        9.0 * area_under(RULES[0], &scaled(1.0 / 3.0)),
        area_under(RULES[0], &scaled(1.0)),
        1e-12,
    );
}

/// The area under each rule. Between the heights of corners and crossings, every region is a
/// trapezium, and so its width halfway up gives its area.
fn areas_by_slabs(contours: &Contours) -> [f64; 5] {
    let sides =
        contours.iter().flat_map(|contour| contour.iter().zip(contour.iter().cycle().skip(1)));
    let edges: Vec<_> = sides.map(|(a, b)| [a, b].map(|end| DVec2::from_slice(end))).collect();
    let mut heights: Vec<f64> = edges.iter().map(|[a, _]| a.y).collect();
    for (&[a, b], &[c, d]) in edges.iter().flat_map(|edge| std::iter::repeat(edge).zip(&edges)) {
        let along = (c - a).perp_dot(d - c) / (b - a).perp_dot(d - c);
        heights.extend((0.0..1.0).contains(&along).then(|| a.lerp(b, along).y));
    }
    heights.sort_by(f64::total_cmp);
    let mut areas = [0.0; 5];
    for slab in heights.windows(2) {
        let y = slab[0].midpoint(slab[1]);
        let met = edges.iter().filter(|[a, b]| (a.y <= y) != (b.y <= y));
        let mut met: Vec<_> = met
            .map(|[a, b]| (a.lerp(*b, (y - a.y) / (b.y - a.y)).x, if b.y < a.y { 1 } else { -1 }))
            .collect();
        met.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut winding = 0_i32;
        for pair in met.windows(2) {
            winding += pair[0].1;
            let inside =
                [winding % 2 != 0, winding != 0, winding > 0, winding < 0, winding.abs() > 1];
            for (area, inside) in areas.iter_mut().zip(inside) {
                *area += f64::from(inside) * (pair[1].0 - pair[0].0) * (slab[1] - slab[0]);
            }
        }
    }
    areas
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_tangle_is_covered_exactly(contours in tangles()) {
        for (rule, expected) in RULES.into_iter().zip(areas_by_slabs(&contours)) {
            assert_near(area_under(rule, &contours), expected, 1e-9);
        }
    }
}
