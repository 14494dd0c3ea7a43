/* A libGL with no extensions, so that it cannot be asked for a version of OpenGL. So is WGL on a
 * Windows with no graphics driver. The other functions come from libGLX, which this is linked to. */

const char *glXGetClientString(void *display, int name) {
    (void)display, (void)name;
    return "";
}
