/* Prints what GLUT answers, where the answer does not depend on the machine. */
#include <GL/freeglut.h>
#include <stdio.h>

#define SHOW(value) printf("%s = %g\n", #value, (double)(value))

static void choose(int value) { SHOW(value); }

static void show_window(void) {
    SHOW(glutGetWindow());
    SHOW(glutGet(GLUT_WINDOW_X)), SHOW(glutGet(GLUT_WINDOW_Y));
    SHOW(glutGet(GLUT_WINDOW_WIDTH)), SHOW(glutGet(GLUT_WINDOW_HEIGHT));
    SHOW(glutGet(GLUT_WINDOW_PARENT)), SHOW(glutGet(GLUT_WINDOW_NUM_CHILDREN));
    SHOW(glutGet(GLUT_WINDOW_DOUBLEBUFFER)), SHOW(glutGet(GLUT_WINDOW_RGBA));
    SHOW(glutGet(GLUT_WINDOW_RED_SIZE)), SHOW(glutGet(GLUT_WINDOW_STENCIL_SIZE));
    SHOW(glutGet(GLUT_WINDOW_CURSOR)), SHOW(glutGet(GLUT_WINDOW_STEREO));
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    SHOW(viewport[2]), SHOW(viewport[3]), SHOW(glIsEnabled(GL_FOG));
}

int main(int argc, char **argv) {
    SHOW(glutGet(GLUT_INIT_STATE));
    glutInit(&argc, argv);
    for (int i = 1; i < argc; i++) puts(argv[i]);
    SHOW(glutGet(GLUT_INIT_STATE)), SHOW(glutGet(GLUT_VERSION));
    SHOW(glutGet(GLUT_INIT_WINDOW_X)), SHOW(glutGet(GLUT_INIT_WINDOW_WIDTH));
    SHOW(glutGet(GLUT_INIT_DISPLAY_MODE)), SHOW(glutGet(GLUT_ACTION_ON_WINDOW_CLOSE));
    SHOW(glutGet(GLUT_WINDOW_WIDTH)), SHOW(glutGetWindow()), SHOW(glutGetMenu());
    SHOW(glutGet(GLUT_SCREEN_WIDTH)), SHOW(glutGet(GLUT_SCREEN_HEIGHT));

    glutInitDisplayString("rgb double depth>=16 stencil");
    SHOW(glutGet(GLUT_INIT_DISPLAY_MODE)), SHOW(glutGet(GLUT_DISPLAY_MODE_POSSIBLE));
    int top = glutCreateWindow("queries");
    glEnable(GL_FOG), glutSetCursor(GLUT_CURSOR_CROSSHAIR), glutSetWindowData(&argc);
    glutCreateSubWindow(top, 10, 20, 30, 40), show_window();
    glutSetWindow(top), show_window();
    SHOW(glutGetWindowData() == &argc);

    SHOW(glutCreateMenu(choose)), SHOW(glutCreateMenu(choose));
    glutAddMenuEntry("a", 1), glutAddSubMenu("b", 1), glutAddMenuEntry("c", 3), glutRemoveMenuItem(1);
    SHOW(glutGet(GLUT_MENU_NUM_ITEMS));
    glutDestroyMenu(2);
    SHOW(glutGetMenu());

    SHOW(glutDeviceGet(GLUT_HAS_KEYBOARD)), SHOW(glutDeviceGet(GLUT_HAS_MOUSE));
    SHOW(glutDeviceGet(GLUT_HAS_TABLET)), SHOW(glutDeviceGet(GLUT_HAS_DIAL_AND_BUTTON_BOX));
    SHOW(glutLayerGet(GLUT_OVERLAY_POSSIBLE)), SHOW(glutLayerGet(GLUT_LAYER_IN_USE));
    SHOW(glutLayerGet(GLUT_OVERLAY_DAMAGED));
    SHOW(glutVideoResizeGet(GLUT_VIDEO_RESIZE_POSSIBLE)), SHOW(glutGameModeGet(GLUT_GAME_MODE_ACTIVE));
    SHOW(glutExtensionSupported("GL_ARB_multitexture")), SHOW(glutExtensionSupported("GL_ARB_multi"));
    SHOW(glutGetProcAddress("glutSolidCube") != NULL);

    void *bitmaps[] = {GLUT_BITMAP_8_BY_13, GLUT_BITMAP_9_BY_15, GLUT_BITMAP_TIMES_ROMAN_10,
                       GLUT_BITMAP_TIMES_ROMAN_24, GLUT_BITMAP_HELVETICA_10, GLUT_BITMAP_HELVETICA_12,
                       GLUT_BITMAP_HELVETICA_18, GLUT_STROKE_ROMAN, &argc};
    void *strokes[] = {GLUT_STROKE_ROMAN, GLUT_STROKE_MONO_ROMAN, GLUT_BITMAP_8_BY_13};
    const unsigned char *text = (const unsigned char *)"Two lines,\nof which this is the w\xEE" "der";
    for (int i = 0; i < 9; i++) {
        SHOW(glutBitmapHeight(bitmaps[i])), SHOW(glutBitmapLength(bitmaps[i], text));
        for (int code = 1; code < 256; code++) printf("%d ", glutBitmapWidth(bitmaps[i], code));
    }
    for (int i = 0; i < 3; i++) {
        SHOW(glutStrokeHeight(strokes[i])), SHOW(glutStrokeLength(strokes[i], text));
        for (int code = 1; code < 256; code++) printf("%d ", glutStrokeWidth(strokes[i], code));
    }
    return 0;
}
