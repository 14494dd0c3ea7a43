/* Stands in for GLEW. Every function is there from the start, so there is nothing to load. */
#ifndef FIXEDGL_GLEW_H
#define FIXEDGL_GLEW_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/glu.h>
#include <string.h>

#define GLEW_OK 0
#define GLEW_NO_ERROR 0
#define GLEW_VERSION 1

static GLboolean glewExperimental;

static inline GLenum glewInit(void) {
    (void)glewExperimental;
    return GLEW_OK;
}
static inline const GLubyte *glewGetErrorString(GLenum error) {
    return (const GLubyte *)(error == GLEW_OK ? "No error" : "Unknown error");
}
static inline const GLubyte *glewGetString(GLenum name) {
    return (const GLubyte *)(name == GLEW_VERSION ? "2.1.0" : NULL);
}

static inline int fixedgl_is_supported(const char *name, size_t length) {
    const char *known = (const char *)glGetString(GL_EXTENSIONS);
    if (length == 14 && !strncmp(name, "GL_VERSION_1_", 13)) return name[13] <= '5';
    while (known && *known) {
        size_t known_length = strcspn(known, " ");
        if (known_length == length && !strncmp(known, name, length)) return 1;
        known += known_length + strspn(known + known_length, " ");
    }
    return 0;
}
static inline GLboolean glewIsSupported(const char *names) {
    while (*(names += strspn(names, " "))) {
        size_t length = strcspn(names, " ");
        if (!fixedgl_is_supported(names, length)) return GL_FALSE;
        names += length;
    }
    return GL_TRUE;
}
#define glewGetExtension glewIsSupported
#define glewIsExtensionSupported glewIsSupported

#endif
