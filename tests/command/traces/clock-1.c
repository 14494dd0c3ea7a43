/* Its matrices depend on all that clock rule 1 decides: the time of each frame, how often a short
 * timer fires or draws, which window is current, and whether a warp is a motion.
 * clock-1.jsonl is its trace. */
#include <GL/glut.h>

static int steps, motions;

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity();
    glRotatef(glutGet(GLUT_ELAPSED_TIME), 0, 0, 1);
    glTranslatef(steps, motions, 0);
    glRectf(0, 0, 1, 1);
    glFlush();
}

static void step(int delay) {
    steps++;
    glutWarpPointer(5, 5);
    if (steps == 2) display(), display();
    glutPostRedisplay();
    glutTimerFunc(delay, step, delay);
}

static void move(int x, int y) { motions++; }

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    int top = glutCreateWindow("clock");
    glutDisplayFunc(display);
    glutPassiveMotionFunc(move);
    glutCreateSubWindow(top, 100, 100, 50, 50);
    glutDisplayFunc(display);
    glutPassiveMotionFunc(move);
    glutTimerFunc(5, step, 5);
    glutMainLoop();
}
