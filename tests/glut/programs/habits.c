/* One small program for each habit of real coursework. The first argument names it. */
#include <GL/freeglut.h>
#include <stdio.h>
#include <string.h>

static int count;

static void open_window(unsigned mode, void (*display)(void)) {
    glutInitDisplayMode(mode);
    glutInitWindowSize(100, 20);
    glutInitWindowPosition(100, 100);
    glutCreateWindow("habit");
    glutDisplayFunc(display);
}

/* The window is ten cells wide. Paints one of them white. */
static void paint(int cell) { glRectf(cell / 5.0f - 1, -1, (cell + 1) / 5.0f - 1, 1); }

static void nothing(void) {}
static void clear(void) { glClear(GL_COLOR_BUFFER_BIT); }
static void paint_next(void) { paint(count++), glFlush(); }
static void paint_next_unflushed(void) { paint(count++); }
static void paint_and_swap(void) { clear(), paint(count++), glutSwapBuffers(); }
static void add_and_swap(void) { paint(count++), glutSwapBuffers(), glutPostRedisplay(); }
static void on_timer(int delay) { paint_next(), glutTimerFunc(delay, on_timer, delay); }
static void silent_timer(int delay) { glutTimerFunc(delay, silent_timer, delay); }
static void paint_and_exit(void) { paint_and_swap(), exit(3); }
static void paint_and_ask(void) { paint_next(), puts("waiting"), fflush(stdout), getchar(); }
static void swap_forever(void) { for (;;) paint_and_swap(); }
static void flush_forever(void) { for (;;) clear(), paint_next(); }

static void on_click(int button, int state, int x, int y) {
    if (button == GLUT_LEFT_BUTTON && state == GLUT_DOWN && y >= 0) paint(x / 10), glFlush();
}

static void paint_by_the_clock(void) {
    clear(), paint(glutGet(GLUT_ELAPSED_TIME) / 100), glutSwapBuffers(), glutPostRedisplay();
}

static void wait_by_the_clock(void) {
    while (glutGet(GLUT_ELAPSED_TIME) < 400) continue;
    paint(4), glFlush();
}

static void post_every_half_second(void) {
    if (glutGet(GLUT_ELAPSED_TIME) >= 500 * count) glutPostRedisplay();
}

static void post_every_thousandth_call(void) {
    static int calls;
    if (++calls % 1000 == 0) glutPostRedisplay();
}

static void paint_by_index(void) {
    glutSetColor(20, 1, 1, 1);
    glClearIndex(0), clear(), glIndexi(20), paint(6), glFlush();
}

static void call_list(void) { clear(), glCallList(1), glFlush(); }

static int is(const char *name, char **argv) { return !strcmp(argv[1], name); }

int main(int argc, char **argv) {
    if (is("reads-first", argv) && scanf("%d", &count) != 1) return 1;
    if (is("calls-first", argv)) glColor3f(1, 0, 0), glTranslatef(1, 0, 0), clear(), glFlush();
    if (!is("no-init", argv)) glutInit(&argc, argv);

    if (is("reads-first", argv) || is("calls-first", argv) || is("no-init", argv)) {
        open_window(GLUT_SINGLE, paint_next);
    }
    if (is("no-flush", argv)) open_window(GLUT_SINGLE, paint_next_unflushed);
    if (is("no-swap", argv)) open_window(GLUT_DOUBLE, paint_next);
    if (is("swaps-single", argv)) open_window(GLUT_SINGLE, paint_and_swap);
    if (is("never-clears", argv)) open_window(GLUT_DOUBLE, add_and_swap);
    if (is("draws-in-main", argv)) open_window(GLUT_SINGLE, nothing), paint(2), glFlush();
    if (is("draws-on-click", argv)) open_window(GLUT_SINGLE, nothing), glutMouseFunc(on_click);
    if (is("draws-on-idle", argv)) open_window(GLUT_SINGLE, nothing), glutIdleFunc(paint_next);
    if (is("draws-on-timer", argv)) open_window(GLUT_SINGLE, nothing), glutTimerFunc(5000, on_timer, 5000);
    if (is("dull-idle", argv)) open_window(GLUT_SINGLE, paint_next), glutIdleFunc(nothing);
    if (is("dull-timer", argv)) open_window(GLUT_SINGLE, paint_next), glutTimerFunc(0, silent_timer, 0);
    if (is("polls-clock", argv)) open_window(GLUT_SINGLE, paint_next), glutIdleFunc(post_every_half_second);
    if (is("counts-calls", argv)) open_window(GLUT_SINGLE, paint_next), glutIdleFunc(post_every_thousandth_call);
    if (is("follows-clock", argv)) open_window(GLUT_DOUBLE, paint_by_the_clock);
    if (is("waits-for-clock", argv)) open_window(GLUT_SINGLE, wait_by_the_clock);
    if (is("exits", argv)) open_window(GLUT_DOUBLE, paint_and_exit);
    if (is("asks", argv)) open_window(GLUT_SINGLE, paint_and_ask);
    if (is("swaps-forever", argv)) open_window(GLUT_DOUBLE, swap_forever);
    if (is("flushes-forever", argv)) open_window(GLUT_SINGLE, flush_forever);
    if (is("indexed", argv)) open_window(GLUT_INDEX, paint_by_index);
    if (is("own-loop", argv)) {
        open_window(GLUT_DOUBLE, paint_and_swap);
        for (;;) glutMainLoopEvent(), glutPostRedisplay();
    }
    if (is("game-mode", argv)) {
        glutGameModeString("100x20:32@60"), glutEnterGameMode(), glutDisplayFunc(paint_next);
        glutMouseFunc(on_click);
    }
    if (is("shares-context", argv)) {
        open_window(GLUT_SINGLE, nothing);
        glNewList(1, GL_COMPILE), paint(7), glEndList();
        glutSetOption(GLUT_RENDERING_CONTEXT, GLUT_USE_CURRENT_CONTEXT);
        glutCreateSubWindow(1, 0, 0, 100, 20), glutDisplayFunc(call_list);
    }
    glutMainLoop();
    return 0;
}
