//! `gluLookAt` written out by hand, as the slides do, beside the real one.
//!
//! The arrow keys move the eye.

use fixedgl::assert_matrix_eq;
use fixedgl::prelude::*;
use fixedgl::testing::modelview;

type Vector = [f64; 3];

struct Globals {
    azimuth: f64,
    height: f64,
}

static GLOBALS: Global<Globals> = Global::new(Globals { azimuth: 30.0, height: 2.5 });

fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn unit(v: Vector) -> Vector {
    let length = (v[0] * v[0] + v[1] * v[1] + v[2] * v[2]).sqrt();
    if length == 0.0 { v } else { v.map(|x| x / length) }
}

fn my_look_at(eye: Vector, at: Vector, up: Vector) {
    let n = unit([eye[0] - at[0], eye[1] - at[1], eye[2] - at[2]]);
    let u = unit(cross(up, n));
    let v = unit(cross(n, u));

    // u, v and n are the rows, and GL's array holds the columns.
    #[rustfmt::skip]
    let m = [
        u[0], v[0], n[0], 0.0,
        u[1], v[1], n[1], 0.0,
        u[2], v[2], n[2], 0.0,
        0.0,  0.0,  0.0,  1.0,
    ];
    glMultMatrixd(&m);
    glTranslated(-eye[0], -eye[1], -eye[2]);
}

fn draw_half(left: i32, title: &str) {
    let (width, height) = (glutGet(GLUT_WINDOW_WIDTH) / 2, glutGet(GLUT_WINDOW_HEIGHT).max(1));
    glViewport(left, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(45, f64::from(width) / f64::from(height), 1, 50);
    glMatrixMode(GL_MODELVIEW);

    glColor3f(0.3, 0.6, 1.0);
    glutWireTeapot(1.0);

    glColor3f(1, 1, 1);
    glWindowPos2i(left + 16, height - 28);
    glutBitmapString(GLUT_BITMAP_HELVETICA_18, title);
    glWindowPos2i(left + 16, 64);
    glutBitmapString(GLUT_BITMAP_8_BY_13, &format!("{:.3}", modelview()));
}

fn display(g: &mut Globals) {
    let (sin, cos) = g.azimuth.to_radians().sin_cos();
    let eye = [5.0 * sin, g.height, 5.0 * cos];
    glClear(GL_COLOR_BUFFER_BIT);

    glLoadIdentity();
    my_look_at(eye, [0.0, 0.0, 0.0], [0.0, 1.0, 0.0]);
    let mine = modelview();
    draw_half(0, "by hand");

    glLoadIdentity();
    gluLookAt(eye[0], eye[1], eye[2], 0, 0, 0, 0, 1, 0);
    assert_matrix_eq!(mine, modelview());
    draw_half(glutGet(GLUT_WINDOW_WIDTH) / 2, "gluLookAt");

    glutSwapBuffers();
}

fn special(g: &mut Globals, key: i32, _x: i32, _y: i32) {
    match key {
        GLUT_KEY_LEFT => g.azimuth -= 5.0,
        GLUT_KEY_RIGHT => g.azimuth += 5.0,
        GLUT_KEY_UP => g.height = (g.height + 0.5).min(10.0),
        GLUT_KEY_DOWN => g.height = (g.height - 0.5).max(-10.0),
        _ => {}
    }
    glutPostRedisplay();
}

fn main() {
    glutInit();
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB);
    glutInitWindowSize(800, 420);
    glutCreateWindow("gluLookAt, by hand");
    glutDisplayFunc(GLOBALS.lend(display));
    glutSpecialFunc(GLOBALS.lend(special));
    glutMainLoop();
}
