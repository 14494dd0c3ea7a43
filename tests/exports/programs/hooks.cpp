// Hooks that print their message and call GLUT. The argument says how the error hook ends.
#include <GL/freeglut.h>
#include <cstdio>
#include <string>
#include <sys/stat.h>
#include <unistd.h>

static std::string ending;

static void print(const char *kind, const char *format, va_list list) {
    std::printf("%s: ", kind);
    std::vprintf(format, list);
    std::printf("\n");
}

static void warned(const char *format, va_list list, void *data) {
    print((const char *)data, format, list);
    std::printf("window %d\n", glutGetWindow());
    if (ending == "warning") throw 1;
}

static void failed(const char *format, va_list list) {
    print("error", format, list);
    glutGetWindow();
    if (ending == "throw") throw 2;
    if (ending == "exit") exit(5);
}

// The screenshot loses its folder in the middle of the run.
static void display() { rmdir("%s%n"), glutSwapBuffers(); }

int main(int argc, char **argv) {
    ending = argv[1];
    mkdir("%s%n", 0700);
    glutInitWarningFuncUcall(warned, (void *)"warning");
    glutInitErrorFunc(failed);
    glutInit(&argc, argv);
    glutCreateWindow("hooks");
    glutDisplayFunc(display);
    if (ending == "warning") {
        for (int round = 0; round < 2; round++) {
            try { glutInitDisplayString("%s%n"); } catch (int) { std::puts("caught"); }
        }
        glutInitWarningFunc(NULL);
        glutSetWindow(99);
        return 0;
    }
    try { glutMainLoop(); } catch (int) { std::printf("caught in window %d\n", glutGetWindow()); }
    return 0;
}
