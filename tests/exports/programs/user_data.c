/* Callbacks that take user data print it. With an argument, the program also waits for a key. */
#include <GL/freeglut.h>
#include <stdio.h>

static int waits_for_key;
static void plain(void *data) { puts(data); }
static void timer(int value, void *data) { printf("%s %d\n", (char *)data, value); }
static void reshape(int width, int height, void *data) { printf("%s %d %d\n", (char *)data, width, height); }
static void initialised(void *data) { printf("%s %d\n", (char *)data, glutGetWindow()); }
static void leave(int value, void *data) { timer(value, data), exit(0); }

static void key(unsigned char character, int x, int y, void *data) {
    (void)x, (void)y;
    leave(character, data);
}

static void idle(void *data) {
    puts(data);
    glutIdleFuncUcall(NULL, NULL);
    if (!waits_for_key) glutTimerFuncUcall(1, leave, 7, "timer");
}

static void display(void *data) {
    static int frames;
    if (!frames++) puts(data), glutIdleFuncUcall(idle, "idle");
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    waits_for_key = argc > 1;
    glutInitWindowSize(200, 100);
    glutCreateWindow("user data");
    glutDisplayFuncUcall(display, "display");
    glutReshapeFuncUcall(reshape, "reshape");
    glutKeyboardFuncUcall(key, "key");
    glutInitContextFuncUcall(initialised, "replaced");
    glutInitContextFuncUcall(initialised, "context");
    int menu = glutCreateMenuUcall(timer, "menu");
    glutMenuDestroyFuncUcall(plain, "menu destroyed");
    glutDestroyMenu(menu);
    glutMainLoop();
    return 1;
}
