/* GLU's matrices, and its objects with their callbacks. */
#include "check.h"

#define IDENTITY(type) LIST(type, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)
#define VIEW(type) IDENTITY(type), IDENTITY(type), ONES(GLint, 4)
#define POINT OUT(GLdouble, 1), OUT(GLdouble, 1), OUT(GLdouble, 1)
#define KNOTS 4, LIST(GLfloat, 0, 0, 1, 1)

static GLenum last_error;

static void note_error(GLenum error) { last_error = error; }

static void count_vertex(GLdouble *position, int *count) {
    glVertex3dv(position);
    ++*count;
}

static void count_nurbs_vertex(GLfloat *position, int *count) { *count += position[2] == 1; }

static void combine(GLdouble at[3], GLdouble *sources[4], GLfloat weights[4], void **made, int *count) {
    GLdouble x = 0;
    for (int i = 0; i < 4; i++) x += weights[i] * sources[i][0];
    REQUIRE(x == at[0] && *count == 0);
    *made = LIST(GLdouble, at[0], at[1], at[2]);
}

static void add_bow_tie(GLUtesselator *tess) {
    for (int i = 0; i < 4; i++) {
        GLdouble *corner = LIST(GLdouble, i == 1 || i == 2, i % 2, 0);
        gluTessVertex(tess, corner, corner);
    }
}

static void check_tessellator(void) {
    int count = 0;
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)glEdgeFlag);
    gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)count_vertex);
    gluTessCallback(tess, GLU_TESS_COMBINE_DATA, (_GLUfuncptr)combine);
    gluTessCallback(tess, GLU_TESS_END, (_GLUfuncptr)glEnd);
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)note_error);
    gluTessNormal(tess, 0, 0, 1);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    OK(gluGetTessProperty(tess, GLU_TESS_WINDING_RULE, OUT(GLdouble, 1)));
    OK(gluTessBeginPolygon(tess, &count); gluTessBeginContour(tess); add_bow_tie(tess);
       gluTessEndContour(tess); gluTessEndPolygon(tess));
    REQUIRE(count == 6);

    gluTessCallback(tess, GLU_TESS_COMBINE_DATA, NULL);
    OK(gluBeginPolygon(tess); gluNextContour(tess, GLU_UNKNOWN); add_bow_tie(tess); gluEndPolygon(tess));
    REQUIRE(last_error == GLU_TESS_NEED_COMBINE_CALLBACK);
    OK(gluDeleteTess(tess));
}

static void check_nurbs(void) {
    int count = 0;
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    OK(gluGetNurbsProperty(nurbs, GLU_CULLING, OUT(GLfloat, 1)));
    OK(gluLoadSamplingMatrices(nurbs, VIEW(GLfloat)));
    OK(gluBeginSurface(nurbs); gluNurbsSurface(nurbs, KNOTS, KNOTS, 8, 4, ONES(GLfloat, 15), 2, 2, GL_MAP2_VERTEX_3));
    OK(gluBeginTrim(nurbs); gluPwlCurve(nurbs, 4, LIST(GLfloat, 0, 0, 1, 0, 0, 1, 0, 0), 2, GLU_MAP1_TRIM_2));
    OK(gluEndTrim(nurbs); gluEndSurface(nurbs));

    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX_DATA, (_GLUfuncptr)count_nurbs_vertex);
    gluNurbsCallbackData(nurbs, &count);
    OK(gluBeginCurve(nurbs); gluNurbsCurve(nurbs, KNOTS, 5, ONES(GLfloat, 8), 2, GL_MAP1_VERTEX_3); gluEndCurve(nurbs));
    REQUIRE(count == 3);
    OK(gluDeleteNurbsRenderer(nurbs));
}

static void check_quadric(void) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, (_GLUfuncptr)note_error);
    gluQuadricDrawStyle(quadric, GLU_FILL);
    gluQuadricNormals(quadric, GLU_FLAT);
    gluQuadricOrientation(quadric, GLU_INSIDE);
    gluQuadricTexture(quadric, GL_TRUE);
    OK(gluSphere(quadric, 1, 20, 20); gluCylinder(quadric, 1, 0, 1, 4, 1); gluDisk(quadric, 0, 1, 4, 1));
    OK(gluPartialDisk(quadric, 2, 1, 4, 1, 0, 90); gluDeleteQuadric(quadric));
    REQUIRE(last_error == GLU_INVALID_VALUE);
    FAILS(GL_INVALID_VALUE, gluSphere(quadric, 1, 4, 4));
    FAILS(GL_INVALID_VALUE, gluSphere(NULL, 1, 4, 4));
}

void check_glu(void) {
    OK(REQUIRE(gluProject(0, 0, 0, VIEW(GLdouble), POINT)));
    OK(REQUIRE(gluUnProject(0, 0, 0, VIEW(GLdouble), POINT)));
    OK(REQUIRE(gluUnProject4(0, 0, 0, 1, VIEW(GLdouble), 0, 1, POINT, OUT(GLdouble, 1))));
    OK(gluPickMatrix(1, 1, 1, 1, ONES(GLint, 4)));
    OK(REQUIRE(gluCheckExtension(LIST(GLubyte, 'b', 0), LIST(GLubyte, 'a', ' ', 'b', 0))));
    OK(REQUIRE(gluErrorString(GL_NO_ERROR)[0] == 'n' && gluGetString(GLU_VERSION)[0] == '1'));
    check_quadric();
    check_tessellator();
    check_nurbs();
}
