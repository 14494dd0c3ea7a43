/* Lets piglit's test programs run on any library that offers GL and GLUT.
 *
 * Preloaded, it answers the few Waffle calls that piglit makes by opening a GLUT
 * window. GL_SUBJECT names the library; every function comes from it alone, so
 * one that it lacks fails the test and never falls through to the system's GL.
 * Each subject is shown to the tests as OpenGL 1.5 at most, with only the
 * extensions that 1.5 took in and textures of any size, so that all subjects are
 * asked the same things. */
#define _GNU_SOURCE
#include <GL/freeglut.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <waffle.h>

/* Waffle fixes the signatures, and GLUT has no use for most of their parameters. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

static const char *const CORE_EXTENSIONS[] = {
    "GL_ARB_depth_texture", "GL_ARB_multisample", "GL_ARB_multitexture",
    "GL_ARB_occlusion_query", "GL_ARB_point_parameters", "GL_ARB_shadow",
    "GL_ARB_texture_border_clamp", "GL_ARB_texture_cube_map",
    "GL_ARB_texture_env_add", "GL_ARB_texture_env_combine",
    "GL_ARB_texture_env_crossbar", "GL_ARB_texture_env_dot3",
    "GL_ARB_texture_mirrored_repeat", "GL_ARB_texture_non_power_of_two",
    "GL_ARB_transpose_matrix", "GL_ARB_vertex_buffer_object", "GL_ARB_window_pos",
    "GL_EXT_bgra", "GL_EXT_blend_color", "GL_EXT_blend_func_separate",
    "GL_EXT_blend_minmax", "GL_EXT_blend_subtract", "GL_EXT_fog_coord",
    "GL_EXT_secondary_color", "GL_EXT_separate_specular_color",
    "GL_EXT_shadow_funcs", "GL_EXT_stencil_wrap", "GL_EXT_texture3D",
    "GL_EXT_texture_lod_bias", "GL_EXT_vertex_array", "GL_SGIS_generate_mipmap",
};

static void *subject;
static unsigned display_mode;
static char handle; /* piglit only checks Waffle's handles against NULL */

static void *from_subject(const char *name) {
    void *function = dlsym(subject, name);
    if (!function) {
        fprintf(stderr, "the subject lacks %s\n", name);
    }
    return function;
}
#define CALL(name) ((__typeof__(name) *)from_subject(#name))

static bool lists(const char *words, const char *word) {
    size_t length = strlen(word);
    for (const char *at = words; (at = strstr(at, word)); at += length) {
        bool starts_word = at == words || at[-1] == ' ';
        if (starts_word && (at[length] == ' ' || at[length] == '\0')) return true;
    }
    return false;
}

static const GLubyte *get_string_as_1_5(GLenum name) {
    static char extensions[2048];
    const char *real = (const char *)CALL(glGetString)(name);
    if (real && name == GL_VERSION && strncmp(real, "1.5", 3) > 0) {
        return (const GLubyte *)"1.5";
    }
    if (real && name == GL_EXTENSIONS) {
        extensions[0] = '\0';
        for (size_t i = 0; i < sizeof CORE_EXTENSIONS / sizeof *CORE_EXTENSIONS; i++) {
            if (lists(real, CORE_EXTENSIONS[i])) strcat(strcat(extensions, CORE_EXTENSIONS[i]), " ");
        }
        return (const GLubyte *)extensions;
    }
    return (const GLubyte *)real;
}

static void draw_nothing(void) {}

bool waffle_init(const int32_t *attributes) {
    const char *path = getenv("GL_SUBJECT");
    subject = dlopen(path ? path : "libglut.so", RTLD_NOW | RTLD_DEEPBIND);
    if (!subject) {
        fprintf(stderr, "%s\n", dlerror());
        exit(1);
    }
    int argc = 1;
    char *argv[] = {"piglit", NULL};
    CALL(glutInit)(&argc, argv);
    return true;
}

struct waffle_config *waffle_config_choose(struct waffle_display *display, const int32_t *attribute) {
    display_mode = GLUT_RGBA | GLUT_DOUBLE;
    for (; *attribute; attribute += 2) {
        int32_t key = attribute[0], value = attribute[1];
        if (key == WAFFLE_CONTEXT_PROFILE && value == WAFFLE_CONTEXT_CORE_PROFILE) return NULL;
        if (key == WAFFLE_DOUBLE_BUFFERED && !value) display_mode &= ~GLUT_DOUBLE;
        if (key == WAFFLE_ALPHA_SIZE && value) display_mode |= GLUT_ALPHA;
        if (key == WAFFLE_DEPTH_SIZE && value) display_mode |= GLUT_DEPTH;
        if (key == WAFFLE_STENCIL_SIZE && value) display_mode |= GLUT_STENCIL;
        if (key == WAFFLE_ACCUM_BUFFER && value) display_mode |= GLUT_ACCUM;
        if (key == WAFFLE_SAMPLES && value > 1) display_mode |= GLUT_MULTISAMPLE;
    }
    return (void *)&handle;
}

struct waffle_window *waffle_window_create(struct waffle_config *config, int32_t width, int32_t height) {
    CALL(glutInitDisplayMode)(display_mode);
    CALL(glutInitWindowSize)(width, height);
    CALL(glutCreateWindow)("piglit");
    CALL(glutDisplayFunc)(draw_nothing);
    return (void *)&handle;
}

bool waffle_window_swap_buffers(struct waffle_window *window) {
    CALL(glutSwapBuffers)();
    return true;
}

void *waffle_get_proc_address(const char *name) {
    return strcmp(name, "glGetString") ? from_subject(name) : (void *)get_string_as_1_5;
}

void *waffle_dl_sym(int32_t library, const char *name) { return waffle_get_proc_address(name); }

/* Left alone, piglit would look GL's functions up in the system's libraries. */
void piglit_dispatch_init(int api, void *core, void *extension, void *unsupported, void *failure) {
    __typeof__(piglit_dispatch_init) *real = dlsym(RTLD_NEXT, "piglit_dispatch_init");
    real(api, waffle_get_proc_address, waffle_get_proc_address, unsupported, failure);
}

struct waffle_display *waffle_display_connect(const char *name) { return (void *)&handle; }
struct waffle_context *waffle_context_create(struct waffle_config *config, struct waffle_context *shared) { return (void *)&handle; }
bool waffle_make_current(struct waffle_display *display, struct waffle_window *window, struct waffle_context *context) { return true; }
bool waffle_window_show(struct waffle_window *window) { return true; }
bool waffle_window_destroy(struct waffle_window *window) { return true; }
bool waffle_context_destroy(struct waffle_context *context) { return true; }
bool waffle_config_destroy(struct waffle_config *config) { return true; }
bool waffle_display_disconnect(struct waffle_display *display) { return true; }
