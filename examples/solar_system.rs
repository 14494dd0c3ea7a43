//! A solar system, lit by its sun. The space bar stops and starts it.

use fixedgl::prelude::*;

struct Body {
    radius: f32,
    orbit: f32,
    /// In days.
    period: f32,
    color: [f32; 4],
    moons: &'static [Body],
}

const MOON: Body =
    Body { radius: 0.13, orbit: 0.75, period: 27.3, color: [0.8, 0.8, 0.8, 1.0], moons: &[] };
const PLANETS: [Body; 4] = [
    Body { radius: 0.2, orbit: 1.9, period: 88.0, color: [0.7, 0.6, 0.5, 1.0], moons: &[] },
    Body { radius: 0.36, orbit: 2.9, period: 225.0, color: [0.95, 0.8, 0.5, 1.0], moons: &[] },
    Body { radius: 0.42, orbit: 4.4, period: 365.0, color: [0.2, 0.5, 1.0, 1.0], moons: &[MOON] },
    Body { radius: 0.3, orbit: 5.9, period: 687.0, color: [0.9, 0.35, 0.2, 1.0], moons: &[] },
];

struct Globals {
    day: f32,
    running: bool,
}

static GLOBALS: Global<Globals> = Global::new(Globals { day: 1_500.0, running: true });

fn draw_orbit(radius: f32) {
    glDisable(GL_LIGHTING);
    glColor3f(0.25, 0.27, 0.35);
    glBegin(GL_LINE_LOOP);
    for step in 0..120 {
        let (sin, cos) = (step as f32 * 3.0).to_radians().sin_cos();
        glVertex3f(radius * cos, 0, radius * sin);
    }
    glEnd();
    glEnable(GL_LIGHTING);
}

fn draw_body(g: &Globals, body: &Body) {
    draw_orbit(body.orbit);
    glPushMatrix();
    glRotatef(360.0 * (g.day / body.period).fract(), 0, 1, 0);
    glTranslatef(body.orbit, 0, 0);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, &body.color);
    glutSolidSphere(body.radius, 32, 24);
    for moon in body.moons {
        draw_body(g, moon);
    }
    glPopMatrix();
}

fn display(g: &mut Globals) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    gluLookAt(0, 6, 12.5, 0, -0.6, 0, 0, 1, 0);

    // Set after the camera, the light stays at the origin of the world, inside the sun.
    glLightfv(GL_LIGHT0, GL_POSITION, &[0, 0, 0, 1]);
    glMaterialfv(GL_FRONT, GL_EMISSION, &[1.0, 0.8, 0.2, 1.0]);
    glutSolidSphere(1, 48, 32);
    glMaterialfv(GL_FRONT, GL_EMISSION, &[0, 0, 0, 1]);

    for planet in &PLANETS {
        draw_body(g, planet);
    }
    glutSwapBuffers();
}

fn reshape(w: i32, h: i32) {
    glViewport(0, 0, w, h);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(36, w as f32 / h.max(1) as f32, 1, 40);
    glMatrixMode(GL_MODELVIEW);
}

fn tick(g: &mut Globals, _value: i32) {
    if g.running {
        g.day += 0.5;
        glutPostRedisplay();
    }
    glutTimerFunc(16, GLOBALS.lend(tick), 0);
}

fn keyboard(g: &mut Globals, key: u8, _x: i32, _y: i32) {
    g.running ^= key == b' ';
}

fn main() {
    glutInit();
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH);
    glutInitWindowSize(800, 480);
    glutCreateWindow("Solar system");

    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, &[0.3, 0.3, 0.3, 1.0]);

    glutDisplayFunc(GLOBALS.lend(display));
    glutReshapeFunc(reshape);
    glutKeyboardFunc(GLOBALS.lend(keyboard));
    glutTimerFunc(16, GLOBALS.lend(tick), 0);
    glutMainLoop();
}
