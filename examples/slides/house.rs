//! A house whose walls are the cube from -1 to 1, with its door towards +z.

use super::{INK, Point, shape};
use fixedgl::prelude::*;

pub struct Part {
    pub color: [f64; 3],
    pub corners: &'static [Point],
    /// The way out of the house from here.
    pub outwards: Point,
}

const fn part(color: [f64; 3], outwards: Point, corners: &'static [Point]) -> Part {
    Part { color, corners, outwards }
}

const GABLE: [f64; 3] = [0.99, 0.91, 0.72];
const WALL: [f64; 3] = [0.88, 0.76, 0.55];
const GLASS: [f64; 3] = [0.55, 0.78, 0.95];
/// Doors and windows lie just outside their walls.
const OUT: f64 = 1.004;
const RIDGE: f64 = 1.8;

#[rustfmt::skip]
pub const PARTS: [Part; 11] = [
    part(GABLE, [0., 0., 1.], &[[-1., -1., 1.], [1., -1., 1.], [1., 1., 1.], [0., RIDGE, 1.], [-1., 1., 1.]]),
    part(GABLE, [0., 0., -1.], &[[1., -1., -1.], [-1., -1., -1.], [-1., 1., -1.], [0., RIDGE, -1.], [1., 1., -1.]]),
    part(WALL, [1., 0., 0.], &[[1., -1., 1.], [1., -1., -1.], [1., 1., -1.], [1., 1., 1.]]),
    part(WALL, [-1., 0., 0.], &[[-1., -1., -1.], [-1., -1., 1.], [-1., 1., 1.], [-1., 1., -1.]]),
    part([0.7, 0.7, 0.72], [0., -1., 0.], &[[-1., -1., -1.], [1., -1., -1.], [1., -1., 1.], [-1., -1., 1.]]),
    part([0.8, 0.33, 0.27], [0.6, 1., 0.], &[[1., 1., 1.], [1., 1., -1.], [0., RIDGE, -1.], [0., RIDGE, 1.]]),
    part([0.9, 0.45, 0.36], [-0.6, 1., 0.], &[[-1., 1., -1.], [-1., 1., 1.], [0., RIDGE, 1.], [0., RIDGE, -1.]]),
    part([0.3, 0.52, 0.42], [0., 0., 1.], &[[-0.7, -1., OUT], [-0.1, -1., OUT], [-0.1, 0.3, OUT], [-0.7, 0.3, OUT]]),
    part(GLASS, [0., 0., 1.], &[[0.2, -0.2, OUT], [0.7, -0.2, OUT], [0.7, 0.3, OUT], [0.2, 0.3, OUT]]),
    part(GLASS, [1., 0., 0.], &[[OUT, -0.2, 0.5], [OUT, -0.2, -0.5], [OUT, 0.5, -0.5], [OUT, 0.5, 0.5]]),
    part(GLASS, [-1., 0., 0.], &[[-OUT, -0.2, -0.3], [-OUT, -0.2, 0.3], [-OUT, 0.5, 0.3], [-OUT, 0.5, -0.3]]),
];

impl Part {
    pub fn draw(&self) {
        shape(GL_POLYGON, self.color, self.corners);
        shape(GL_LINE_LOOP, INK, self.corners);
    }
}

pub fn draw() {
    PARTS.iter().for_each(Part::draw);
}

/// Each edge once.
pub fn edges() -> Vec<[Point; 2]> {
    let mut edges = Vec::new();
    for Part { corners, .. } in &PARTS {
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            if !edges.contains(&[b, a]) {
                edges.push([a, b]);
            }
        }
    }
    edges
}

pub fn draw_edges(color: [f64; 3]) {
    shape(GL_LINES, color, edges().as_flattened());
}
