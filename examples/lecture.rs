//! The lecture's projection and its side view of a coloured cube.
//!
//! Keys: `o` glOrtho, `f` glFrustum, `p` gluPerspective, `l` gluLookAt on and off, Esc ends.

use fixedgl::prelude::*;

static PROJECTION: Global<u8> = Global::new(b'p');
static LOOK_AT: Global<bool> = Global::new(false);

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

fn set_projection() -> &'static str {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    match PROJECTION.get() {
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

fn set_camera() -> &'static str {
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    if LOOK_AT.get() {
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

fn display() {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    let (projection, camera) = (set_projection(), set_camera());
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

fn keyboard(key: u8, _x: i32, _y: i32) {
    match key {
        b'o' | b'f' | b'p' => PROJECTION.set(key),
        b'l' => LOOK_AT.update(|on| !on),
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
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
}
