/* A textured, lit model on a turntable. main.rs is its port, line by line.
 *
 *     fixedgl run examples/showroom/showroom.c
 *
 * The right button opens a menu, whose entries are also keys. Dragging turns the view. */
#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>

#define SIZE 64

static int model = '1', textured = 1, lamp = 1, spinning = 1;
static float spin = 30, yaw = 0, pitch = 22;
static int last_x, last_y;
static GLuint textures[2];

static void make_texture(GLuint name, int squares, const GLubyte dark[3]) {
    GLubyte image[SIZE][SIZE][3];
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            int is_dark = (x * squares / SIZE + y * squares / SIZE) % 2;
            for (int c = 0; c < 3; c++) image[y][x][c] = is_dark ? dark[c] : 240;
        }
    }
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, SIZE, SIZE, GL_RGB, GL_UNSIGNED_BYTE, image);
}

static void init(void) {
    const GLubyte slate[] = {90, 100, 120}, blue[] = {40, 90, 200};
    const GLfloat white[] = {1, 1, 1, 1}, amber[] = {0.7, 0.4, 0.1, 1};
    glGenTextures(2, textures);
    make_texture(textures[0], 2, slate);
    make_texture(textures[1], 4, blue);

    glClearColor(0.08, 0.09, 0.12, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, amber);
    glMaterialfv(GL_FRONT, GL_SPECULAR, white);
    glMaterialf(GL_FRONT, GL_SHININESS, 60);
}

static void draw_floor(void) {
    glBindTexture(GL_TEXTURE_2D, textures[0]);
    glNormal3f(0, 1, 0);
    for (int z = -8; z < 8; z++) {
        glBegin(GL_QUAD_STRIP);
        for (int x = -8; x <= 8; x++) {
            glTexCoord2f(x / 4.0, z / 4.0);
            glVertex3f(x / 2.5, -0.8, z / 2.5);
            glTexCoord2f(x / 4.0, (z + 1) / 4.0);
            glVertex3f(x / 2.5, -0.8, (z + 1) / 2.5);
        }
        glEnd();
    }
}

static void draw_model(void) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    glBindTexture(GL_TEXTURE_2D, textures[1]);
    glRotatef(spin, 0, 1, 0);
    if (model == '1') {
        glutSolidTeapot(1);
    } else if (model == '2') {
        glRotatef(-90, 1, 0, 0);
        gluSphere(quadric, 0.8, 48, 24);
    } else {
        glTranslatef(0, -0.8, 0);
        glRotatef(-90, 1, 0, 0);
        gluCylinder(quadric, 0.9, 0, 2, 48, 12);
    }
    gluDeleteQuadric(quadric);
}

static void display(void) {
    const GLfloat sun[] = {1, 2, 2, 0}, bulb[] = {-2, 1, 1, 1};
    char status[64];
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glTranslatef(0, 0, -6);
    glRotatef(pitch, 1, 0, 0);
    glRotatef(yaw, 0, 1, 0);

    glEnable(GL_LIGHTING);
    glLightfv(GL_LIGHT0, GL_POSITION, sun);
    glLightfv(GL_LIGHT1, GL_POSITION, bulb);
    if (lamp) glEnable(GL_LIGHT1); else glDisable(GL_LIGHT1);
    if (textured) glEnable(GL_TEXTURE_2D);
    glColor3f(0.85, 0.85, 0.85);
    draw_floor();
    draw_model();

    glDisable(GL_LIGHTING);
    glDisable(GL_TEXTURE_2D);
    glLoadIdentity();
    glRasterPos3f(-0.9, 0.62, -2);
    sprintf(status, "spin %.0f; the right button opens the menu", spin);
    for (char *c = status; *c; c++) glutBitmapCharacter(GLUT_BITMAP_HELVETICA_12, *c);
    glutSwapBuffers();
}

static void reshape(int w, int h) {
    glViewport(0, 0, w, h);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(40, (double)w / h, 1, 20);
    glMatrixMode(GL_MODELVIEW);
}

static void choose(int entry) {
    switch (entry) {
    case '1': case '2': case '3': model = entry; break;
    case 't': textured = !textured; break;
    case 'l': lamp = !lamp; break;
    case 's': spinning = !spinning; break;
    case 'q': exit(0);
    }
    glutPostRedisplay();
}

static void keyboard(unsigned char key, int x, int y) { choose(key); }

static void mouse(int button, int state, int x, int y) {
    last_x = x;
    last_y = y;
}

static void motion(int x, int y) {
    yaw += (x - last_x) * 0.4f;
    pitch += (y - last_y) * 0.4f;
    last_x = x;
    last_y = y;
    glutPostRedisplay();
}

static void tick(int value) {
    if (spinning) {
        spin = spin < 359 ? spin + 1 : 0;
        glutPostRedisplay();
    }
    glutTimerFunc(20, tick, 0);
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB | GLUT_DEPTH);
    glutInitWindowSize(640, 480);
    glutCreateWindow("Showroom");
    init();

    int models = glutCreateMenu(choose);
    glutAddMenuEntry("Teapot (1)", '1');
    glutAddMenuEntry("Ball (2)", '2');
    glutAddMenuEntry("Cone (3)", '3');
    glutCreateMenu(choose);
    glutAddSubMenu("Model", models);
    glutAddMenuEntry("Textures (t)", 't');
    glutAddMenuEntry("Lamp (l)", 'l');
    glutAddMenuEntry("Spin (s)", 's');
    glutAddMenuEntry("Quit (q)", 'q');
    glutAttachMenu(GLUT_RIGHT_BUTTON);

    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutKeyboardFunc(keyboard);
    glutMouseFunc(mouse);
    glutMotionFunc(motion);
    glutTimerFunc(20, tick, 0);
    glutMainLoop();
    return 0;
}
