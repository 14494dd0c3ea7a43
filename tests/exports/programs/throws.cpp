// Throws from each kind of callback and prints what it catches. With an argument, it catches nothing.
#include <GL/freeglut.h>
#include <cstdio>
#include <cstdlib>
#include <exception>

typedef void(APIENTRY *GluFunction)();
#define ATTEMPT(call) \
    try { call; } catch (const char *what) { std::puts(what); }

static int vertices;
static void APIENTRY quadric_error() { throw "quadric"; }
static void APIENTRY nurbs_error() { throw "nurbs"; }
static void APIENTRY bad_vertex() { throw "tessellator"; }
static void APIENTRY count_vertex() { vertices++; }
static void bad_display() { throw "display"; }
static void display() {}
static void timer(int) { throw "timer"; }
// freeglut destroys the menu again at the exit.
static void menu_destroyed() { static int calls; if (!calls++) throw "menu"; }
static void closed() { glutCloseFunc(NULL); throw "close"; }

static void triangle(GLUtesselator *tess, GluFunction vertex) {
    static GLdouble corners[3][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    gluTessCallback(tess, GLU_TESS_VERTEX, vertex);
    gluTessBeginPolygon(tess, NULL);
    gluTessBeginContour(tess);
    for (int i = 0; i < 3; i++) gluTessVertex(tess, corners[i], corners[i]);
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
}

static void terminated() {
    try { throw; } catch (const char *what) { std::printf("terminate: %s\n", what); }
    std::fflush(stdout);
    std::_Exit(7);
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutCreateWindow("throws");
    glutDisplayFunc(bad_display);
    std::set_terminate(terminated);
    if (argc > 1) glutMainLoop();

    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, quadric_error);
    ATTEMPT(gluSphere(quadric, -1, 8, 8))
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsCallback(nurbs, GLU_ERROR, nurbs_error);
    ATTEMPT(gluNurbsProperty(nurbs, 0, 0))
    GLUtesselator *tess = gluNewTess();
    ATTEMPT(triangle(tess, bad_vertex))
    triangle(tess, count_vertex);

    ATTEMPT(glutMainLoop())
    glutDisplayFunc(display);
    glutTimerFunc(0, timer, 0);
    ATTEMPT(for (;;) glutMainLoopEvent())
    int menu = glutCreateMenu(timer);
    glutMenuDestroyFunc(menu_destroyed);
    ATTEMPT(glutDestroyMenu(menu))
    glutCloseFunc(closed);
    ATTEMPT(glutDestroyWindow(glutGetWindow()); glutMainLoopEvent())

    GLubyte pixel[4] = {0};
    glutCreateWindow("afterwards");
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(1, 0, 0);
    gluSphere(quadric, 0.5, 8, 8);
    glReadPixels(150, 150, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    std::printf("%d vertices, red %d\n", vertices, pixel[0]);
    return 0;
}
