//! Shirley and Marschner's wireframe algorithm on the CPU, over the same edges drawn by GL.
//!
//! `p` switches between perspective and orthographic. The arrow keys walk round the house.

mod slides;

use fixedgl::ViewVolume;
use fixedgl::prelude::*;
use fixedgl::viewing::shirley;
use slides::{INK, house};

const BLUE: [f64; 3] = [0.62, 0.8, 1.0];
const RED: [f64; 3] = [0.8, 0.1, 0.1];

struct Globals {
    perspective: bool,
    azimuth: f64,
}

static GLOBALS: Global<Globals> = Global::new(Globals { perspective: true, azimuth: 30.0 });

fn draw(g: &mut Globals) {
    let (nx, ny) = (glutGet(GLUT_WINDOW_WIDTH).max(1), glutGet(GLUT_WINDOW_HEIGHT).max(1));
    let (sin, cos) = g.azimuth.to_radians().sin_cos();
    let (eye, gaze, up) =
        ([7.0 * sin, 2.4, 7.0 * cos], [-7.0 * sin, -2.3, -7.0 * cos], [0.0, 1.0, 0.0]);
    let (t, n, f) = (if g.perspective { 0.66 } else { 2.3 }, 2.0, 20.0);
    let r = t * f64::from(nx) / f64::from(ny);

    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    if g.perspective {
        glFrustum(-r, r, -t, t, n, f);
    } else {
        glOrtho(-r, r, -t, t, n, f);
    }
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(eye[0], eye[1], eye[2], 0, 0.1, 0, 0, 1, 0);
    glLineWidth(7);
    house::draw_edges(BLUE);

    // The book's n and f are negative z values: the conversion sees to that.
    let volume = shirley::Volume::from(ViewVolume::new(-r, r, -t, t, n, f));
    let (projection, formula) = if g.perspective {
        (shirley::m_per(volume), "the CPU: M = M_vp M_orth P M_cam")
    } else {
        (shirley::m_orth(volume), "the CPU: M = M_vp M_orth M_cam")
    };
    let m = shirley::m_vp(nx as u32, ny as u32) * projection * shirley::m_cam(eye, gaze, up);
    let lines = shirley::wireframe(m, &house::edges());

    // The book's screen has its pixel centres on the integers.
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(-0.5, f64::from(nx) - 0.5, -0.5, f64::from(ny) - 0.5);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    legend(44.0, BLUE, "OpenGL's pipeline");
    glLineWidth(1.5);
    legend(18.0, RED, formula);
    let ends: Vec<_> = lines.as_flattened().iter().map(|&[x, y]| [x, y, 0.0]).collect();
    slides::shape(GL_LINES, RED, &ends);
}

fn legend(y: f64, color: [f64; 3], text: &str) {
    slides::shape(GL_LINES, color, &[[16.0, y + 6.0, 0.0], [56.0, y + 6.0, 0.0]]);
    glColor3dv(&INK);
    glRasterPos2d(68, y);
    glutBitmapString(GLUT_BITMAP_HELVETICA_18, text);
}

fn keyboard(g: &mut Globals, key: u8, _x: i32, _y: i32) {
    g.perspective ^= key == b'p';
    glutPostRedisplay();
}

fn special(g: &mut Globals, key: i32, _x: i32, _y: i32) {
    slides::nudge(&mut g.azimuth, key, 5.0);
}

fn main() {
    slides::open("Wireframe: p switches the projection, arrows turn", 640, 540, || {
        GLOBALS.with(draw)
    });
    glDisable(GL_DEPTH_TEST);
    glutKeyboardFunc(GLOBALS.lend(keyboard));
    glutSpecialFunc(GLOBALS.lend(special));
    glutMainLoop();
}
