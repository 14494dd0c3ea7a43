/* Prints every callback that it gets. Words among its arguments choose what it sets up, and keys
 * make it act. It builds against any GLUT, so freeglut can say what is right. */
#include <GL/freeglut.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static int word_count;
static char **words;

static int has(const char *word) {
    for (int i = 1; i < word_count; i++) {
        if (!strcmp(words[i], word)) return 1;
    }
    return 0;
}

static void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%d ", glutGetWindow());
    vprintf(format, arguments);
    putchar('\n');
    fflush(stdout);
    va_end(arguments);
}

static void show(void) { has("single") ? glFlush() : glutSwapBuffers(); }

/* Blue, green or yellow by the window's id, with a red lower left quarter. Alpha is 0 throughout. */
static void display(void) {
    int id = glutGetWindow();
    glClearColor(id == 3, id > 1, id == 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor4f(1, 0, 0, 0);
    glRectf(-1, -1, 0, 0);
    if (has("text")) {
        glColor3f(1, 1, 1);
        glRasterPos2f(-0.9f, 0.5f);
        glutBitmapString(GLUT_BITMAP_HELVETICA_18, (const unsigned char *)"Agy");
        glutBitmapCharacter(GLUT_BITMAP_8_BY_13, 'Q');
        say("widths %d %d", glutBitmapWidth(GLUT_BITMAP_TIMES_ROMAN_24, 'W'),
            glutStrokeWidth(GLUT_STROKE_ROMAN, 'W'));
    }
    show();
    say("display");
}

static void reshape(int width, int height) {
    if (has("fixed-viewport")) glViewport(0, 0, 200, 100);
    else glViewport(0, 0, width, height);
    say("reshape %d %d", width, height);
}

static void act(unsigned char key) {
    switch (key) {
    case 'p': glutPostRedisplay(), glutPostRedisplay(), glutPostRedisplay(); break;
    case 'd': glColor3f(1, 1, 1), glRectf(0, 0, 1, 1), show(); break;
    case 'r': glutReshapeWindow(260, 140); break;
    case 'm': glutPositionWindow(30, 20); break;
    case 'h': glutHideWindow(); break;
    case 'i': glutIconifyWindow(); break;
    case 'f': glutFullScreenToggle(); break;
    case 'w': glutWarpPointer(33, 44); break;
    case 'n': glutIgnoreKeyRepeat(1); break;
    case 't': glutSetWindowTitle("renamed"); break;
    case 'x': glutDestroyWindow(glutGetWindow()); break;
    case 'l': glutLeaveMainLoop(); break;
    case 'q': exit(7);
    }
}

static void keyboard(unsigned char key, int x, int y) {
    say("key %d %d %d modifiers %d", key, x, y, glutGetModifiers());
    act(key);
}

static void mouse(int button, int state, int x, int y) {
    say("mouse %d %d %d %d", button, state, x, y);
    if (has("read") && state == GLUT_DOWN) {
        unsigned char pixel[4];
        glReadPixels(x, glutGet(GLUT_WINDOW_HEIGHT) - 1 - y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        say("pixel %d %d %d", pixel[0], pixel[1], pixel[2]);
    }
}

static void key_up(unsigned char key, int x, int y) { say("key-up %d %d %d", key, x, y); }
static void special(int key, int x, int y) { say("special %d %d %d", key, x, y); }
static void special_up(int key, int x, int y) { say("special-up %d %d %d", key, x, y); }
static void wheel(int number, int turn, int x, int y) { say("wheel %d %d %d %d", number, turn, x, y); }
static void motion(int x, int y) { say("motion %d %d", x, y); }
static void passive(int x, int y) { say("passive %d %d", x, y); }
static void entry(int state) { say("entry %d", state); }
static void visibility(int state) { say("visibility %d", state); }
static void closed(void) { say("close"); }
static void choose(int value) { say("menu %d chose %d", glutGetMenu(), value); }
static void menu_state(int state) { say("menu-state %d", state); }
static void idle(void) { glutPostRedisplay(); }
static void at_exit(void) { puts("exit handler"); }

static void tick(int count) {
    say("timer %d at %d", count, glutGet(GLUT_ELAPSED_TIME));
    if (has("blink") && count == 2) glutHideWindow();
    if (has("blink") && count == 6) glutShowWindow();
    if (has("minimise") && count == 2) glutIconifyWindow();
    glutPostRedisplay();
    glutTimerFunc(100, tick, count + 1);
}

static void listen_to_window(void) {
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutKeyboardFunc(keyboard);
    glutKeyboardUpFunc(key_up);
    glutSpecialFunc(special);
    glutSpecialUpFunc(special_up);
    glutMouseFunc(mouse);
    glutMotionFunc(motion);
    glutPassiveMotionFunc(passive);
    glutEntryFunc(entry);
    glutVisibilityFunc(visibility);
    glutCloseFunc(closed);
    if (has("wheel")) glutMouseWheelFunc(wheel);
}

static void make_menus(void) {
    int inner = glutCreateMenu(choose);
    glutAddMenuEntry("Ten", 10);
    glutAddMenuEntry("Eleven", 11);
    glutCreateMenu(choose);
    glutAddMenuEntry("Gone", 0);
    glutAddMenuEntry("One", 1);
    glutAddMenuEntry("Old", 0);
    glutAddSubMenu("More", inner);
    glutRemoveMenuItem(1);
    glutChangeToMenuEntry(2, "Two", 2);
    for (int value = 100; value < 140 && has("long"); value++) glutAddMenuEntry("Far", value);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutMenuStateFunc(menu_state);
}

static void run(void) {
    glutInit(&word_count, words);
    glutInitDisplayMode(GLUT_RGBA | GLUT_ALPHA | (has("single") ? GLUT_SINGLE : GLUT_DOUBLE));
    if (!has("sized")) glutInitWindowSize(200, has("menu") ? 200 : 100);
    glutInitWindowPosition(100, 100);
    int first = glutCreateWindow("probe");
    listen_to_window();
    if (has("menu")) make_menus();
    if (has("sub")) glutCreateSubWindow(first, 120, 10, 60, 40), listen_to_window();
    if (has("two")) glutInitWindowPosition(500, 100), glutCreateWindow("second"), listen_to_window();
    if (has("idle")) glutIdleFunc(idle);
    if (has("timer")) glutTimerFunc(100, tick, 1);
    if (has("return")) glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
    if (has("continue")) glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_CONTINUE_EXECUTION);
    if (has("sized")) say("%d arguments", word_count);
    glutMainLoop();
    puts("returned");
}

int main(int argc, char **argv) {
    word_count = argc, words = argv;
    atexit(at_exit);
    run();
    if (has("again")) run();
    return 0;
}
