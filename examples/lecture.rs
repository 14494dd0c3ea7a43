//! The lecture's projection and its side view of a coloured cube.
//!
//! Keys: `o` glOrtho, `f` glFrustum, `p` gluPerspective, `l` gluLookAt on and off, Esc ends.

use fixedgl::prelude::*;

struct Globals {
    projection: u8,
    look_at: bool,
}

static GLOBALS: Global<Globals> = Global::new(Globals { projection: b'p', look_at: false });

const FACES: [[usize; 4]; 6] =
    [[0, 2, 3, 1], [4, 5, 7, 6], [0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3]];

/// The bits of a corner's number are its red, green and blue, and also its x, y and z.
fn color_cube() {
    glBegin(GL_QUADS);
    for corner in FACES.as_flattened() {
        let [r, g, b] = [0, 1, 2].map(|bit| (corner >> bit & 1) as f32);
        glColor3f(r, g, b);
        glVertex3f(2.0 * r - 1.0, 2.0 * g - 1.0, 2.0 * b - 1.0);
    }
    glEnd();
}

fn set_projection(g: &Globals) -> &'static str {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    match g.projection {
        b'o' => {
            glOrtho(-2.666, 2.666, -2, 2, 0.1, 100);
            "glOrtho(-2.666, 2.666, -2, 2, 0.1, 100);"
        }
        b'f' => {
            glFrustum(-1, 1.666, -1.2, 0.8, 2, 100);
            "glFrustum(-1, 1.666, -1.2, 0.8, 2, 100);"
        }
        _ => {
            gluPerspective(45, 1.333, 0.1, 100);
            "gluPerspective(45, 1.333, 0.1, 100);"
        }
    }
}

fn set_camera(g: &Globals) -> &'static str {
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    if g.look_at {
        gluLookAt(4.5, 2.7, 3.2, 0, -0.1, 0, 0, 1, 0);
        "gluLookAt(4.5, 2.7, 3.2, 0, -0.1, 0, 0, 1, 0);"
    } else {
        glTranslatef(0.0, 0.0, -5.0);
        glRotatef(-90.0, 0.0, 1.0, 0.0);
        "glTranslatef(0, 0, -5); glRotatef(-90, 0, 1, 0);"
    }
}

fn print(y: i32, text: &str) {
    glColor3f(0.9, 0.9, 0.9);
    glWindowPos2i(12, y);
    glutBitmapString(GLUT_BITMAP_9_BY_15, text);
}

fn display(g: &mut Globals) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    let (projection, camera) = (set_projection(g), set_camera(g));
    color_cube();

    let top = glutGet(GLUT_WINDOW_HEIGHT);
    print(top - 22, projection);
    print(top - 42, camera);
    print(12, "o glOrtho   f glFrustum   p gluPerspective   l gluLookAt");
    glutSwapBuffers();
}

/// The projections above are for a picture of 4 by 3, so the viewport keeps that shape.
fn reshape(w: i32, h: i32) {
    let height = h.min(w * 3 / 4);
    let width = height * 4 / 3;
    glViewport((w - width) / 2, (h - height) / 2, width, height);
}

fn keyboard(g: &mut Globals, key: u8, _x: i32, _y: i32) {
    match key {
        b'o' | b'f' | b'p' => g.projection = key,
        b'l' => g.look_at = !g.look_at,
        27 => std::process::exit(0),
        _ => {}
    }
    glutPostRedisplay();
}

fn main() {
    glutInit();
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH);
    glutInitWindowSize(640, 480);
    glutCreateWindow("The lecture's cube");
    glClearColor(0.1, 0.11, 0.14, 1.0);
    glEnable(GL_DEPTH_TEST);
    glutDisplayFunc(GLOBALS.lend(display));
    glutReshapeFunc(reshape);
    glutKeyboardFunc(GLOBALS.lend(keyboard));
    glutMainLoop();
}
