//! Rotation about a line step by step; a car and its wheels; scaling, reflection and shear.
//!
//! The left and right arrow keys drive the car.

mod slides;

use fixedgl::prelude::*;
use fixedgl::{Matrix, viewing};
use slides::{GREY, Grid, INK, Point, house};

const GRID: Grid = Grid { columns: 6, rows: 2 };
const PURPLE: [f64; 3] = [0.55, 0.2, 0.75];
const WHEEL_RADIUS: f64 = 0.45;

struct Globals {
    distance: f64,
}

static GLOBALS: Global<Globals> = Global::new(Globals { distance: 0.3 });

fn panel(index: usize, span: i32, title: &str, caption: &str) {
    let aspect = GRID.wide_panel(index, span, title, caption);
    let view = viewing::trimetric(-30.0, 20.0) * viewing::translate([-0.5, -0.7, 0.0]);
    slides::load(slides::parallel(2.7, aspect), view);
    slides::axes(2.4);
}

/// A small house after `change`, and its outline before.
fn before_and_after(before: Matrix, after: Matrix) {
    let place = viewing::translate([1.3, 0.5, 0.0]) * viewing::scale([0.5; 3]);
    glDepthMask(GL_FALSE);
    slides::transformed(before * place, || house::draw_edges(GREY));
    glDepthMask(GL_TRUE);
    slides::transformed(after * place, house::draw);
}

fn rotation_about_a_line() {
    let line: [Point; 2] = [[1.0, 1.5, -0.6], [0.2, 2.2, 1.2]];
    let factors = viewing::rotation_factors(line[0], line[1], 90.0).expect("the points differ");
    for done in 0..=factors.steps().len() {
        match done.checked_sub(1).map(|last| factors.steps()[last]) {
            None => panel(0, 1, "rotation about a line", "by 90°, in five steps"),
            Some(step) => panel(done, 1, &format!("{done}. {}", step.name), step.meaning),
        }
        before_and_after(factors.after(done.saturating_sub(1)), factors.after(done));
        slides::transformed(factors.after(done), || {
            glLineWidth(3);
            slides::shape(GL_LINES, PURPLE, &line);
            glLineWidth(slides::LINE_WIDTH);
            slides::dot(PURPLE, line[0]);
        });
    }
}

fn block(color: [f64; 3], middle: Point, size: Point) {
    slides::transformed(viewing::translate(middle) * viewing::scale(size), || {
        glColor3dv(&color);
        glutSolidCube(1);
        glColor3dv(&INK);
        glutWireCube(1);
    });
}

fn wheel() {
    glColor3f(0.25, 0.26, 0.3);
    glutSolidTorus(0.12, WHEEL_RADIUS - 0.12, 12, 32);
    glColor3f(0.9, 0.9, 0.9);
    glRectf(-0.3, -0.05, 0.3, 0.05);
    glRectf(-0.05, -0.3, 0.05, 0.3);
}

/// The wheels are placed in the car's frame, so they go where it goes.
fn car(g: &Globals) {
    glTranslated(g.distance, WHEEL_RADIUS, 0);
    block([0.85, 0.3, 0.25], [0.0, 0.35, 0.0], [3.8, 0.7, 1.6]);
    block([0.55, 0.78, 0.95], [-0.3, 1.0, 0.0], [2.0, 0.6, 1.4]);
    for (x, z) in [(-1.2, -0.93), (-1.2, 0.93), (1.2, -0.93), (1.2, 0.93)] {
        glPushMatrix();
        glTranslated(x, 0, z);
        glRotated(-(g.distance / WHEEL_RADIUS).to_degrees(), 0, 0, 1);
        wheel();
        glPopMatrix();
    }
}

fn draw(g: &mut Globals) {
    rotation_about_a_line();

    panel(6, 2, "a hierarchy", "wheel = T(car) T(axle) Rz(distance / radius)");
    car(g);

    let corner = [1.8, 0.0, 0.5];
    panel(8, 1, "scaling about a point", "T(p) S T(-p)");
    before_and_after(Matrix::IDENTITY, viewing::scale_about(corner, [0.6; 3]));
    slides::dot(PURPLE, corner);

    panel(9, 1, "reflection in yz", "x' = -x");
    before_and_after(Matrix::IDENTITY, viewing::reflect_yz());
    panel(10, 1, "reflection in xz", "y' = -y");
    before_and_after(Matrix::IDENTITY, viewing::reflect_xz());
    panel(11, 1, "shear along z", "y' = y - 0.9 z");
    before_and_after(Matrix::IDENTITY, viewing::shear_z(0.0, -0.9));
}

fn special(g: &mut Globals, key: i32, _x: i32, _y: i32) {
    slides::nudge(&mut g.distance, key, 0.1);
}

fn main() {
    slides::open("Transformations: the arrow keys drive the car", 1380, 600, || GLOBALS.with(draw));
    glutSpecialFunc(GLOBALS.lend(special));
    glutMainLoop();
}
