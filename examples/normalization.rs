//! A view volume and what is in it, deformed a factor at a time into the cube, beside the picture.
//!
//! The space bar plays each step again. The arrow keys turn the view.

mod slides;

use fixedgl::prelude::*;
use fixedgl::viewing::{self, Factors, ViewingError};
use fixedgl::{Matrix, ViewVolume};
use slides::{GREY, Grid, INK, Point, house};

const GRID: Grid = Grid { columns: 5, rows: 3 };
const STEPS: usize = 3;
#[rustfmt::skip]
const CUBE: [Point; 8] = [
    [-1., -1., -1.], [1., -1., -1.], [1., 1., -1.], [-1., 1., -1.],
    [-1., -1., 1.], [1., -1., 1.], [1., 1., 1.], [-1., 1., 1.],
];

struct Globals {
    /// How far each step has gone, from 0 to 1.
    progress: f64,
    azimuth: f64,
}

static GLOBALS: Global<Globals> = Global::new(Globals { progress: 1.0, azimuth: 65.0 });

fn derivations() -> Result<[(&'static str, Factors); 3], ViewingError> {
    Ok([
        (
            "glFrustum = N S H",
            viewing::frustum_factors(ViewVolume::new(-0.5, 0.9, -0.1, 1.1, 1.5, 4.0))?,
        ),
        (
            "glOrtho = R S T",
            viewing::ortho_factors(ViewVolume::new(-1.0, 1.8, -0.2, 2.4, 1.5, 5.0))?,
        ),
        (
            "oblique = S T H",
            viewing::oblique_factors(ViewVolume::new(-0.2, 2.4, -0.4, 2.0, 1.5, 4.5), 105.0, 70.0)?,
        ),
    ])
}

/// Two houses of one size in the volume that `projection` makes the cube, one near and one far.
fn draw_contents(projection: Matrix) {
    let back = projection.inverse().expect("the volume has depth");
    for place in [[-0.35, -0.55, -0.3], [0.45, 0.4, 0.7]] {
        let place = back.transform_point(place).expect("the place is inside the volume");
        let size = viewing::scale([0.26; 3]);
        slides::transformed(viewing::translate(place) * size, house::draw);
    }
}

/// The volume after `deformation`, from outside, with the cube in grey for scale.
fn draw_from_outside(g: &Globals, aspect: f64, projection: Matrix, deformation: Matrix) {
    let back = deformation * projection.inverse().expect("the volume has depth");
    let corners = CUBE.map(|corner| back.transform_point(corner).expect("w stays positive"));
    let turn = viewing::polar_view(0.0, g.azimuth, 18.0, 0.0);
    slides::load(framing(turn, &[corners, CUBE].concat(), aspect), turn);

    slides::transformed(deformation, || draw_contents(projection));
    // The volume may lie on the cube, and drivers give lines of two widths unequal depths.
    glDepthMask(GL_FALSE);
    slides::outline(GREY, CUBE);
    glDepthMask(GL_TRUE);
    slides::axes(1.5);
    glLineWidth(2);
    slides::outline(INK, corners);
    slides::shape(GL_LINE_LOOP, [0.95, 0.55, 0.0], &corners[..4]);
    glLineWidth(slides::LINE_WIDTH);
}

/// A parallel projection that shows all of `points`.
fn framing(view: Matrix, points: &[Point], aspect: f64) -> Matrix {
    let [(x, width), (y, height)] = [0, 1].map(|axis| {
        let values = || points.iter().map(|&point| view.transform_direction(point)[axis]);
        let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        ((low + high) / 2.0, high - low)
    });
    let half = 0.5 * height.max(width / aspect) + 0.45;
    slides::parallel(half, aspect) * viewing::translate([-x, -y, 0.0])
}

fn between(from: Matrix, to: Matrix, part: f64) -> Matrix {
    let [from, to] = [from, to].map(|matrix| matrix.to_column_major());
    Matrix::from_column_major(std::array::from_fn(|i| from[i] + (to[i] - from[i]) * part))
}

fn draw(g: &mut Globals) {
    // The orange near plane is drawn over the black outline.
    glDepthFunc(GL_LEQUAL);
    for (row, (title, factors)) in derivations().expect("the volumes are sound").iter().enumerate()
    {
        let (first, projection) = (row * (STEPS + 2), factors.after(STEPS));
        let aspect = GRID.panel(first, title, "eye coordinates; near plane in orange");
        draw_from_outside(g, aspect, projection, Matrix::IDENTITY);

        for (done, step) in factors.steps()[..STEPS].iter().enumerate() {
            let aspect =
                GRID.panel(first + 1 + done, &format!("after {}", step.name), step.meaning);
            let deformation = between(factors.after(done), factors.after(done + 1), g.progress);
            draw_from_outside(g, aspect, projection, deformation);
        }

        let aspect = GRID.panel(first + STEPS + 1, "the picture", "the cube, seen along z");
        let square = viewing::scale([0.85 / aspect, 0.85, 1.0]);
        slides::load(square, viewing::scale([1.0, 1.0, 0.0]));
        slides::shape(GL_LINE_LOOP, [0.95, 0.55, 0.0], &CUBE[..4]);
        slides::load(square * projection, Matrix::IDENTITY);
        draw_contents(projection);
    }
}

fn advance(g: &mut Globals, _value: i32) {
    g.progress = (g.progress + 0.01).min(1.0);
    if g.progress < 1.0 {
        glutTimerFunc(16, GLOBALS.lend(advance), 0);
    }
    glutPostRedisplay();
}

fn keyboard(g: &mut Globals, key: u8, _x: i32, _y: i32) {
    if key == b' ' && g.progress == 1.0 {
        g.progress = 0.0;
        advance(g, 0);
    }
}

fn special(g: &mut Globals, key: i32, _x: i32, _y: i32) {
    slides::nudge(&mut g.azimuth, key, 5.0);
}

fn main() {
    slides::open("Normalisation: space plays the steps, arrows turn", 1300, 780, || {
        GLOBALS.with(draw)
    });
    glutKeyboardFunc(GLOBALS.lend(keyboard));
    glutSpecialFunc(GLOBALS.lend(special));
    glutMainLoop();
}
