/* The headers, with the real windows.h before them, after them or not at all. As C and as C++. */
#ifdef BEFORE
#include <windows.h>
#endif
#include <GL/freeglut.h>
#include <GL/glext.h>
#ifdef AFTER
#include <windows.h>
#endif

static void CALLBACK begin(GLenum primitive) { glBegin(primitive); }
static void APIENTRY end(void) { glEnd(); }

int main(void) {
    GLUtesselator *tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (void(CALLBACK *)())(void (*)(void))begin);
    gluTessCallback(tessellator, GLU_TESS_END, end);
    gluDeleteTess(tessellator);
    return glutBitmapWidth(GLUT_BITMAP_9_BY_15, 'x') == 9 ? 0 : 1;
}
