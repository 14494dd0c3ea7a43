/* Opens the window that a proof needs. What is tested is the output before that. */
#include <GL/glut.h>
static void display(void) {
    glRectf(0, 0, 0.5f, 0.5f);
    glFlush();
}
static void show(int *argc, char **argv) {
    glutInit(argc, argv);
    glutCreateWindow("test");
    glutDisplayFunc(display);
    glutMainLoop();
}
