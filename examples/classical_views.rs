//! One house in every classical view. The perspectives show their vanishing lines.

mod slides;

use fixedgl::Matrix;
use fixedgl::prelude::*;
use fixedgl::viewing::{self, Side, describe};
use slides::{AXIS_COLORS, Grid, house};

const GRID: Grid = Grid { columns: 6, rows: 3 };

fn parallel_views() -> Vec<(Matrix, String)> {
    let sides =
        Side::ALL.map(|side| (viewing::multiview(side), format!("multiview(Side::{side:?})")));
    let others = [
        (viewing::isometric(), "isometric()"),
        (viewing::dimetric(15.0), "dimetric(15)"),
        (viewing::trimetric(25.0, 20.0), "trimetric(25, 20)"),
        (viewing::cavalier(225.0), "cavalier(225)"),
        (viewing::cabinet(225.0), "cabinet(225)"),
        (viewing::plan_oblique(30.0, 0.8), "plan_oblique(30, 0.8)"),
    ];
    sides.into_iter().chain(others.map(|(view, call)| (view, call.to_owned()))).collect()
}

fn draw_parallel(index: usize, view: Matrix, call: &str) {
    let view = view * viewing::translate([0.0, -0.2, 0.0]);
    // The title is what the library makes of the matrix.
    let name = describe(Matrix::IDENTITY, view).expect("a classical view has a name").kind;
    let aspect = GRID.panel(index, &name.to_string(), call);
    slides::load(slides::parallel(2.5, aspect), view);
    house::draw();
}

fn draw_perspective(
    index: usize,
    perspective: Matrix,
    place: Matrix,
    middle: [f64; 2],
    call: &str,
) {
    let name = describe(perspective, place).expect("a classical view has a name").kind;
    let aspect = GRID.wide_panel(index, 2, &name.to_string(), call);
    let half = if name == viewing::ViewKind::ThreePointPerspective { 4.6 } else { 3.2 };
    let screen = slides::parallel(half, aspect) * viewing::translate([-middle[0], -middle[1], 0.0]);
    let projection = screen * perspective;
    slides::load(projection, place);
    house::draw();

    // From each corner of the walls to each vanishing point, behind the house.
    let points = describe(projection, place).expect("it is the same view").vanishing_points;
    slides::load(Matrix::IDENTITY, Matrix::IDENTITY);
    for (point, color) in points.into_iter().zip(AXIS_COLORS) {
        let Some([x, y]) = point else { continue };
        for corner in (0..8).map(|bits| [0, 1, 2].map(|bit| f64::from((bits >> bit & 1) * 2 - 1))) {
            if let Some([from_x, from_y, _]) = (projection * place).transform_point(corner) {
                let pale = color.map(|channel| 0.45 + 0.55 * channel);
                slides::shape(GL_LINES, pale, &[[from_x, from_y, 0.99], [x, y, 0.99]]);
            }
        }
        slides::dot(color, [x, y, -0.99]);
    }
}

fn draw() {
    for (index, (view, call)) in parallel_views().into_iter().enumerate() {
        draw_parallel(index, view, &call);
    }
    let one = viewing::one_point_perspective(5.0);
    draw_perspective(
        12,
        one,
        viewing::translate([-3.5, -1.9, 0.0]),
        [-2.4, -1.1],
        "one_point_perspective(5)",
    );
    let two = viewing::two_point_perspective(5.0, 45.0);
    draw_perspective(
        14,
        two,
        viewing::translate([0.0, -0.6, 0.0]),
        [0.0, 0.0],
        "two_point_perspective(5, 45)",
    );
    let three = viewing::three_point_perspective(4.0, 45.0, 40.0);
    draw_perspective(
        16,
        three,
        Matrix::IDENTITY,
        [0.0, -0.7],
        "three_point_perspective(4, 45, 40)",
    );
}

fn main() {
    slides::open("The classical views", 1260, 780, draw);
    glutMainLoop();
}
