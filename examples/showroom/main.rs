//! A textured, lit model on a turntable: the port of `showroom.c`, line by line.
//!
//! The right button opens a menu, whose entries are also keys. Dragging turns the view.

use fixedgl::prelude::*;

const SIZE: usize = 64;

struct Globals {
    model: u8,
    textured: bool,
    lamp: bool,
    spinning: bool,
    spin: f32,
    yaw: f32,
    pitch: f32,
    last_x: i32,
    last_y: i32,
    textures: [u32; 2],
}

static GLOBALS: Global<Globals> = Global::new(Globals {
    model: b'1',
    textured: true,
    lamp: true,
    spinning: true,
    spin: 30.0,
    yaw: 0.0,
    pitch: 22.0,
    last_x: 0,
    last_y: 0,
    textures: [0; 2],
});

fn make_texture(name: u32, squares: usize, dark: [u8; 3]) {
    let mut image = [[[0_u8; 3]; SIZE]; SIZE];
    for (y, row) in image.iter_mut().enumerate() {
        for (x, texel) in row.iter_mut().enumerate() {
            let is_dark = (x * squares / SIZE + y * squares / SIZE) % 2 == 1;
            *texel = if is_dark { dark } else { [240; 3] };
        }
    }
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, SIZE, SIZE, GL_RGB, GL_UNSIGNED_BYTE, &image);
}

fn init(g: &mut Globals) {
    let (slate, blue) = ([90, 100, 120], [40, 90, 200]);
    let (white, amber) = ([1, 1, 1, 1], [0.7, 0.4, 0.1, 1.0]);
    glGenTextures(2, &mut g.textures);
    make_texture(g.textures[0], 2, slate);
    make_texture(g.textures[1], 4, blue);

    glClearColor(0.08, 0.09, 0.12, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, &amber);
    glMaterialfv(GL_FRONT, GL_SPECULAR, &white);
    glMaterialf(GL_FRONT, GL_SHININESS, 60);
}

fn draw_floor(g: &Globals) {
    glBindTexture(GL_TEXTURE_2D, g.textures[0]);
    glNormal3f(0, 1, 0);
    for z in (-8..8).map(f64::from) {
        glBegin(GL_QUAD_STRIP);
        for x in (-8..=8).map(f64::from) {
            glTexCoord2f(x / 4.0, z / 4.0);
            glVertex3f(x / 2.5, -0.8, z / 2.5);
            glTexCoord2f(x / 4.0, (z + 1.0) / 4.0);
            glVertex3f(x / 2.5, -0.8, (z + 1.0) / 2.5);
        }
        glEnd();
    }
}

fn draw_model(g: &Globals) {
    let quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    glBindTexture(GL_TEXTURE_2D, g.textures[1]);
    glRotatef(g.spin, 0, 1, 0);
    if g.model == b'1' {
        glutSolidTeapot(1);
    } else if g.model == b'2' {
        glRotatef(-90, 1, 0, 0);
        gluSphere(quadric, 0.8, 48, 24);
    } else {
        glTranslatef(0, -0.8, 0);
        glRotatef(-90, 1, 0, 0);
        gluCylinder(quadric, 0.9, 0, 2, 48, 12);
    }
    gluDeleteQuadric(quadric);
}

fn display(g: &mut Globals) {
    let (sun, bulb) = ([1, 2, 2, 0], [-2, 1, 1, 1]);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glTranslatef(0, 0, -6);
    glRotatef(g.pitch, 1, 0, 0);
    glRotatef(g.yaw, 0, 1, 0);

    glEnable(GL_LIGHTING);
    glLightfv(GL_LIGHT0, GL_POSITION, &sun);
    glLightfv(GL_LIGHT1, GL_POSITION, &bulb);
    if g.lamp {
        glEnable(GL_LIGHT1)
    } else {
        glDisable(GL_LIGHT1)
    }
    if g.textured {
        glEnable(GL_TEXTURE_2D);
    }
    glColor3f(0.85, 0.85, 0.85);
    draw_floor(g);
    draw_model(g);

    glDisable(GL_LIGHTING);
    glDisable(GL_TEXTURE_2D);
    glLoadIdentity();
    glRasterPos3f(-0.9, 0.62, -2);
    let status = format!("spin {:.0}; the right button opens the menu", g.spin);
    for c in status.chars() {
        glutBitmapCharacter(GLUT_BITMAP_HELVETICA_12, c);
    }
    glutSwapBuffers();
}

fn reshape(w: i32, h: i32) {
    glViewport(0, 0, w, h);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, w as f64 / h as f64, 1, 20);
    glMatrixMode(GL_MODELVIEW);
}

fn choose(g: &mut Globals, entry: i32) {
    match entry as u8 {
        entry @ b'1'..=b'3' => g.model = entry,
        b't' => g.textured = !g.textured,
        b'l' => g.lamp = !g.lamp,
        b's' => g.spinning = !g.spinning,
        b'q' => std::process::exit(0),
        _ => {}
    }
    glutPostRedisplay();
}

fn keyboard(g: &mut Globals, key: u8, _x: i32, _y: i32) {
    choose(g, key.into());
}

fn mouse(g: &mut Globals, _button: i32, _state: i32, x: i32, y: i32) {
    g.last_x = x;
    g.last_y = y;
}

fn motion(g: &mut Globals, x: i32, y: i32) {
    g.yaw += (x - g.last_x) as f32 * 0.4;
    g.pitch += (y - g.last_y) as f32 * 0.4;
    g.last_x = x;
    g.last_y = y;
    glutPostRedisplay();
}

fn tick(g: &mut Globals, _value: i32) {
    if g.spinning {
        g.spin = if g.spin < 359.0 { g.spin + 1.0 } else { 0.0 };
        glutPostRedisplay();
    }
    glutTimerFunc(20, GLOBALS.lend(tick), 0);
}

fn main() {
    glutInit();
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH);
    glutInitWindowSize(640, 480);
    glutCreateWindow("Showroom");
    GLOBALS.with(init);

    let models = glutCreateMenu(GLOBALS.lend(choose));
    glutAddMenuEntry("Teapot (1)", '1');
    glutAddMenuEntry("Ball (2)", '2');
    glutAddMenuEntry("Cone (3)", '3');
    glutCreateMenu(GLOBALS.lend(choose));
    glutAddSubMenu("Model", models);
    glutAddMenuEntry("Textures (t)", 't');
    glutAddMenuEntry("Lamp (l)", 'l');
    glutAddMenuEntry("Spin (s)", 's');
    glutAddMenuEntry("Quit (q)", 'q');
    glutAttachMenu(GLUT_RIGHT_BUTTON);

    glutDisplayFunc(GLOBALS.lend(display));
    glutReshapeFunc(reshape);
    glutKeyboardFunc(GLOBALS.lend(keyboard));
    glutMouseFunc(GLOBALS.lend(mouse));
    glutMotionFunc(GLOBALS.lend(motion));
    glutTimerFunc(20, GLOBALS.lend(tick), 0);
    glutMainLoop();
}
