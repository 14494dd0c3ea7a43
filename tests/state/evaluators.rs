//! Evaluators against the Bernstein polynomials.

use fixedgl::prelude::*;

use crate::{get, points, positions};

#[test]
fn a_quadratic_curve_is_a_parabola() {
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 3, &[[0, 0, 0], [16, 0, 0], [32, 16, 0]]);
    glEnable(GL_MAP1_VERTEX_3);
    glMapGrid1f(4, 0, 1);
    let drawn = positions(|| glEvalMesh1(GL_POINT, 0, 4));
    assert_eq!(drawn, [[0.0, 0.0], [8.0, 1.0], [16.0, 4.0], [24.0, 9.0], [32.0, 16.0]]);
}

#[test]
fn a_color_map_colors_its_vertex_and_no_other() {
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, &[0, 0, 0, 8, 0, 0, 0, 4, 0, 8, 4, 0]);
    glMap2f(GL_MAP2_COLOR_4, 0, 1, 4, 2, 0, 1, 4, 1, &[0, 0, 0, 1, 1, 0, 0, 1]);
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_MAP2_COLOR_4);
    let drawn = points(|| {
        glBegin(GL_POINTS);
        glEvalCoord2f(0.25, 0.5);
        glEnd();
    });
    assert_eq!(drawn, [([2.0, 2.0], [0.25, 0.0, 0.0, 1.0])]);
    assert_eq!(get(GL_CURRENT_COLOR), [1.0; 4]);
}
