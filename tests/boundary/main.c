/* Calls every function of GL and GLU that takes a pointer. tools/test-boundary runs it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <valgrind/memcheck.h>

#include "check.h"

static struct {
    void *start;
    size_t bytes;
    enum Expectation expectation;
} blocks[64];
static size_t block_count;
static int failures;

void *block(size_t bytes, enum Expectation expectation) {
    if (block_count == sizeof blocks / sizeof *blocks) abort();
    blocks[block_count].bytes = bytes;
    blocks[block_count].expectation = expectation;
    return blocks[block_count++].start = malloc(bytes);
}

void *repeated(const void *value, size_t bytes, size_t count) {
    char *start = block(bytes * count, ANYTHING);
    for (size_t i = 0; i < count; i++) memcpy(start + i * bytes, value, bytes);
    return start;
}

void require(int condition, const char *text) {
    if (!condition) fprintf(stderr, "failed: %s\n", text);
    failures += !condition;
}

void conclude(GLenum error, const char *calls) {
    require(glGetError() == error, calls);
    while (block_count > 0) {
        block_count--;
        if (blocks[block_count].expectation == FILLED) {
            require(!VALGRIND_CHECK_MEM_IS_DEFINED(blocks[block_count].start, blocks[block_count].bytes), calls);
        }
        free(blocks[block_count].start);
    }
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGBA | GLUT_ALPHA | GLUT_DEPTH | GLUT_STENCIL);
    glutInitWindowSize(8, 8);
    int window = glutCreateWindow("boundary");

    void (*const parts[])(void) = {check_vertices, check_state, check_arrays, check_pixels, check_textures, check_glu};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
        parts[i]();
        OK(glPopClientAttrib(); glPopAttrib(); glFinish());
    }
    glutDestroyWindow(window);
    return failures > 0;
}
