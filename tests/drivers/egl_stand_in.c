/* A libEGL that passes calls on to the system's, which is at SYSTEM_EGL. It tells on standard error
 * what is used, and lacks the things that the words of EGL_LACKS name. */

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glcorearb.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef void (*Function)(void);

static Function real(const char *name) {
    void *library = dlopen(SYSTEM_EGL, RTLD_NOW);
    return ((PFNEGLGETPROCADDRESSPROC)dlsym(library, "eglGetProcAddress"))(name);
}

#define REAL(type, name) ((PFN##type##PROC)real(#name))

static int lacks(const char *word) {
    return getenv("EGL_LACKS") && strstr(getenv("EGL_LACKS"), word);
}

static const char *query_string(EGLDisplay display, EGLint name) {
    const char *text = REAL(EGLQUERYSTRING, eglQueryString)(display, name);
    if (!text || name != EGL_EXTENSIONS) return text;
    char *all = strdup(text), *kept = calloc(strlen(text) + 2, 1);
    for (char *word = strtok(all, " "); word; word = strtok(NULL, " "))
        if (!lacks(word)) strcat(strcat(kept, word), " ");
    free(all);
    return kept;
}

static EGLDisplay get_platform_display(EGLenum platform, void *native, const EGLint *attributes) {
    if (platform == EGL_PLATFORM_DEVICE_EXT) fputs("EGL: device\n", stderr);
    if (platform == EGL_PLATFORM_SURFACELESS_MESA) fputs("EGL: surfaceless\n", stderr);
    if (platform == EGL_PLATFORM_DEVICE_EXT && lacks("working-device")) return EGL_NO_DISPLAY;
    return REAL(EGLGETPLATFORMDISPLAYEXT, eglGetPlatformDisplayEXT)(platform, native, attributes);
}

/* As ANGLE's, the default display needs no server. */
static EGLDisplay get_display(EGLNativeDisplayType native) {
    fputs("EGL: default\n", stderr);
    return REAL(EGLGETPLATFORMDISPLAYEXT, eglGetPlatformDisplayEXT)(
        EGL_PLATFORM_SURFACELESS_MESA, native, NULL);
}

static EGLBoolean choose_config(
    EGLDisplay display, const EGLint *wanted, EGLConfig *configs, EGLint room, EGLint *count) {
    EGLint apis = EGL_OPENGL_ES_BIT;
    for (const EGLint *pair = wanted; *pair != EGL_NONE; pair += 2)
        if (pair[0] == EGL_RENDERABLE_TYPE) apis = pair[1];
    *count = 0;
    if (lacks("desktop-api") && (apis & EGL_OPENGL_BIT)) return EGL_TRUE;
    if (lacks("es-api") && (apis & ~EGL_OPENGL_BIT)) return EGL_TRUE;
    return REAL(EGLCHOOSECONFIG, eglChooseConfig)(display, wanted, configs, room, count);
}

static void get_integers(GLenum name, GLint *values) {
    REAL(GLGETINTEGERV, glGetIntegerv)(name, values);
    if (name == GL_MAX_SAMPLES && lacks("multisampling")) *values = 0;
}

static int compiles_continuations(void) {
    const char *source = "#version 330\n#define ONE \\\n1.0\nvoid main() { gl_FragDepth = ONE; }\n";
    GLuint shader = REAL(GLCREATESHADER, glCreateShader)(GL_FRAGMENT_SHADER);
    GLint status = 0;
    REAL(GLSHADERSOURCE, glShaderSource)(shader, 1, &source, NULL);
    REAL(GLCOMPILESHADER, glCompileShader)(shader);
    REAL(GLGETSHADERIV, glGetShaderiv)(shader, GL_COMPILE_STATUS, &status);
    REAL(GLDELETESHADER, glDeleteShader)(shader);
    return status;
}

static EGLBoolean make_current(
    EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context) {
    static int told;
    if (context && !draw && lacks("EGL_KHR_surfaceless_context")) return EGL_FALSE;
    if (!REAL(EGLMAKECURRENT, eglMakeCurrent)(display, draw, read, context)) return EGL_FALSE;
    if (context && !told++) {
        PFNGLGETSTRINGPROC get = REAL(GLGETSTRING, glGetString);
        int es = strstr((const char *)get(GL_VERSION), " ES ") != NULL;
        const char *language = es ? "ES" : compiles_continuations() ? "lenient" : "strict";
        fprintf(stderr, "EGL: %s %s\n", language, get(GL_RENDERER));
    }
    return EGL_TRUE;
}

/* Both glutin and fixedgl ask here for what is not a symbol. */
Function eglGetProcAddress(const char *name) {
    if (!strcmp(name, "eglQueryString")) return (Function)query_string;
    if (!strcmp(name, "eglGetPlatformDisplayEXT")) return (Function)get_platform_display;
    if (!strcmp(name, "eglGetDisplay")) return (Function)get_display;
    if (!strcmp(name, "eglChooseConfig")) return (Function)choose_config;
    if (!strcmp(name, "eglMakeCurrent")) return (Function)make_current;
    if (!strcmp(name, "glGetIntegerv")) return (Function)get_integers;
    return real(name);
}
