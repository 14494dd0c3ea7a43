//! A robot arm: each part is placed in the frame of the one before it.
//!
//! Keys: `b` base, `s` shoulder, `e` elbow, `w` wrist, `g` grip. With Shift they turn back.

use fixedgl::prelude::*;

const KEYS: &[u8; 5] = b"bsewg";

struct Globals {
    angles: [f32; 5],
}

static GLOBALS: Global<Globals> =
    Global::new(Globals { angles: [-20.0, 20.0, -85.0, -40.0, 25.0] });

/// A box that stands on the origin. Afterwards the origin is at its top.
fn limb(width: f32, length: f32, depth: f32) {
    glTranslatef(0, length / 2.0, 0);
    glPushMatrix();
    glScalef(width, length, depth);
    glutSolidCube(1);
    glPopMatrix();
    glTranslatef(0, length / 2.0, 0);
}

fn joint(radius: f32, angle: f32) {
    glColor3f(0.35, 0.38, 0.45);
    glutSolidSphere(radius, 32, 16);
    glRotatef(angle, 0, 0, 1);
    glColor3f(1.0, 0.55, 0.1);
}

fn display(g: &mut Globals) {
    let [base, shoulder, elbow, wrist, grip] = g.angles;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(0.6, 3.5, 7, 0.6, 1.6, 0, 0, 1, 0);

    glRotatef(base, 0, 1, 0);
    glColor3f(0.5, 0.52, 0.58);
    limb(1.6, 0.3, 1.6);
    joint(0.45, shoulder);
    limb(0.45, 2.2, 0.45);
    joint(0.36, elbow);
    limb(0.35, 1.8, 0.35);
    joint(0.28, wrist);
    limb(0.25, 0.5, 0.25);
    for side in [-1.0, 1.0] {
        glPushMatrix();
        joint(0.16, side * grip);
        limb(0.08, 0.5, 0.2);
        glRotatef(-side * 35.0, 0, 0, 1);
        limb(0.08, 0.3, 0.2);
        glPopMatrix();
    }
    glutSwapBuffers();
}

fn reshape(w: i32, h: i32) {
    glViewport(0, 0, w, h);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, w as f32 / h.max(1) as f32, 1, 30);
    glMatrixMode(GL_MODELVIEW);
}

fn keyboard(g: &mut Globals, key: u8, _x: i32, _y: i32) {
    if let Some(joint) = KEYS.iter().position(|name| name.eq_ignore_ascii_case(&key)) {
        g.angles[joint] += if key.is_ascii_uppercase() { -5.0 } else { 5.0 };
        glutPostRedisplay();
    }
}

fn main() {
    glutInit();
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH);
    glutInitWindowSize(640, 480);
    glutCreateWindow("Robot arm: b, s, e, w and g turn the joints");

    glClearColor(0.9, 0.92, 0.95, 1);
    glLightfv(GL_LIGHT0, GL_POSITION, &[0.4, 0.8, 1.0, 0.0]);
    for capability in [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_NORMALIZE] {
        glEnable(capability);
    }

    glutDisplayFunc(GLOBALS.lend(display));
    glutReshapeFunc(reshape);
    glutKeyboardFunc(GLOBALS.lend(keyboard));
    glutMainLoop();
}
