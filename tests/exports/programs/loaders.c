/* Draws from a buffer object, between calls that fixedgl lacks. With -DGLEW every later function
 * comes from GLEW, with -DLOADER=name from that function, and otherwise from the linker. */
#ifdef GLEW
#include <GL/glew.h>
#else
#define GL_GLEXT_PROTOTYPES
#endif
#include <GL/freeglut.h>
#include <stdio.h>

#ifdef LOADER
extern void *LOADER(const char *);
#define GL(name) ((__typeof__(name) *)LOADER(#name))
#else
#define GL(name) name
#endif

int main(int argc, char **argv) {
    static const GLint corners[] = {-1, -1, 1, -1, 1, 1, -1, 1};
    GLuint buffer = 0, framebuffer = 0;
    GLubyte pixel[4] = {0};
    glutInit(&argc, argv);
    glutCreateWindow("loaders");
#ifdef GLEW
    glewExperimental = GL_TRUE;
    if (glewInit() != GLEW_OK || !GLEW_VERSION_1_5) return 1;
#endif
    GL(glGenBuffers)(1, &buffer);
    GL(glBindBuffer)(GL_ARRAY_BUFFER, buffer);
    GL(glBufferData)(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_INT, 0, NULL);
    for (int round = 0; round < 2; round++) {
        glDrawArrays(GL_QUADS, 0, 4);
        glReadPixels(9, 9, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("red %d\n", pixel[0]);
        glColor3ub(51, 0, 0);
        GL(glBindVertexArray)(0);
        GL(glGenFramebuffersEXT)(1, &framebuffer);
    }
    printf("framebuffer %s\n", framebuffer ? "made" : "not made");
    printf("shader %s\n", GL(glCreateShader)(GL_VERTEX_SHADER) ? "made" : "not made");
    return 0;
}
