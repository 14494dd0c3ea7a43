/* Pointers into GL: vertex arrays, picking, a texture, a menu and standard input. */
#include <GL/glut.h>
#include <stdio.h>

struct { GLfloat x, y, z; } light = {1, 1, 1};
GLfloat points[2][3][2] = {{{0, 0}, {0.5, 0}, {0, 0.5}}, {{0, 0}, {-0.5, 0}, {0, -0.5}}};
GLfloat glow[3] = {0.2, 0.4, 0.6};
GLubyte image[4][4][3];
GLuint hits[32], texture;
GLenum style = GL_FILL;
GLUquadricObj *ball;
void *font = GLUT_BITMAP_8_BY_13;
int picked = -1, size[2];
char label[20];

void draw(GLenum mode) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, &points[0][0][0]);
    for (int k = 0; k < 2; k++) {
        if (mode == GL_SELECT) glLoadName(k);
        glColor3ub(k == picked ? 255 : 80, rand() % 256, rand() % 256);
        glDrawArrays(GL_TRIANGLES, 3 * k, 3);
    }
}

void display() {
    glClear(GL_COLOR_BUFFER_BIT);
    glPolygonMode(GL_FRONT_AND_BACK, style);
    draw(GL_RENDER);
    glNormal3fv(&light.x);
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_EMISSION, glow);
    glEnable(GL_TEXTURE_2D);
    gluSphere(ball, 0.1 * size[0], size[1], 8);
    glDisable(GL_TEXTURE_2D);
    glDisable(GL_LIGHTING);
    sprintf(label, "picked %d%c!", picked, picked < 0 ? 0 : '?');
    glRasterPos2f(-0.9, 0.8);
    for (int i = 0; label[i]; i++) glutBitmapCharacter(font, label[i]);
    glFlush();
}

void mouse(int button, int state, int x, int y) {
    GLint viewport[4];
    if (button != GLUT_LEFT_BUTTON || state != GLUT_DOWN) return;
    glGetIntegerv(GL_VIEWPORT, viewport);
    glSelectBuffer(32, hits);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(0);
    glPushMatrix();
    gluPickMatrix(x, viewport[3] - y, 100, 100, viewport);
    draw(GL_SELECT);
    glPopMatrix();
    picked = glRenderMode(GL_RENDER) > 0 ? hits[3] : -1;
    glutPostRedisplay();
}

void key(char k) {
    if (k == 'w') points[0][1][0] += 0.1;
    if (k == 27) exit(3);
    glutPostRedisplay();
}

void complain(GLenum code) { puts((const char *)gluErrorString(code)); }
void menu(int choice) { style = choice; glutPostRedisplay(); }

int main(int argc, char *argv[]) {
    printf("size, slices: ");
    if (scanf("%d,%d", &size[0], &size[1]) != 2) return 1;
    glutInit(&argc, argv);
    glutCreateWindow(argv[0]);
    for (int i = 0; i < 16; i++) image[i / 4][i % 4][i % 3] = 40 * i;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, image);
    ball = gluNewQuadric();
    gluQuadricCallback(ball, GLU_ERROR, complain);
    gluQuadricTexture(ball, GL_TRUE);
    glutCreateMenu(menu);
    glutAddMenuEntry("lines", GL_LINE);
    glutAddMenuEntry("fill", GL_FILL);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutDisplayFunc(display);
    glutMouseFunc(mouse);
    glutKeyboardFunc(key);
    glutMainLoop();
}
