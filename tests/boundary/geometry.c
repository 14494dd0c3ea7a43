/* Vertices, the state that they go through, and arrays. */
#include "check.h"

/* A family's member for each type, with `count` values after any leading arguments. */
#define MEMBER(name, type, count, ...) OK(name(__VA_ARGS__ ONES(type, count)))
#define FD(name, count, ...) \
    MEMBER(name##fv, GLfloat, count, __VA_ARGS__); \
    MEMBER(name##dv, GLdouble, count, __VA_ARGS__)
#define SIFD(name, count, ...) \
    MEMBER(name##sv, GLshort, count, __VA_ARGS__); \
    MEMBER(name##iv, GLint, count, __VA_ARGS__); \
    FD(name, count, __VA_ARGS__)
#define COLORS(name, count) \
    MEMBER(name##bv, GLbyte, count, ); \
    MEMBER(name##ubv, GLubyte, count, ); \
    MEMBER(name##usv, GLushort, count, ); \
    MEMBER(name##uiv, GLuint, count, ); \
    SIFD(name, count, )
#define SETS(name, count, ...) \
    MEMBER(name##fv, GLfloat, count, __VA_ARGS__, ); \
    MEMBER(name##iv, GLint, count, __VA_ARGS__, )
#define SETS_AND_GETS(name, count, ...) \
    SETS(gl##name, count, __VA_ARGS__); \
    OK(glGet##name##fv(__VA_ARGS__, OUT(GLfloat, count))); \
    OK(glGet##name##iv(__VA_ARGS__, OUT(GLint, count)))
#define SIZES_2_TO_4(name, ...) \
    SIFD(name##2, 2, __VA_ARGS__); \
    SIFD(name##3, 3, __VA_ARGS__); \
    SIFD(name##4, 4, __VA_ARGS__)
#define RECT(name, type) OK(name(ONES(type, 2), ONES(type, 2)))
#define MATRIX(name) MEMBER(name##f, GLfloat, 16, ); MEMBER(name##d, GLdouble, 16, )

void check_vertices(void) {
    SIZES_2_TO_4(glVertex, );
    SIZES_2_TO_4(glRasterPos, );
    SIZES_2_TO_4(glTexCoord, );
    SIZES_2_TO_4(glMultiTexCoord, GL_TEXTURE1, );
    SIFD(glTexCoord1, 1, );
    SIFD(glMultiTexCoord1, 1, GL_TEXTURE1, );
    SIFD(glWindowPos2, 2, );
    SIFD(glWindowPos3, 3, );
    SIFD(glNormal3, 3, );
    SIFD(glIndex, 1, );
    COLORS(glColor3, 3);
    COLORS(glColor4, 4);
    COLORS(glSecondaryColor3, 3);
    FD(glFogCoord, 1, );
    FD(glEvalCoord1, 1, );
    FD(glEvalCoord2, 2, );
    OK(glNormal3bv(ONES(GLbyte, 3)); glIndexubv(ONES(GLubyte, 1)); glEdgeFlagv(ONES(GLboolean, 1)));
    RECT(glRectsv, GLshort);
    RECT(glRectiv, GLint);
    RECT(glRectfv, GLfloat);
    RECT(glRectdv, GLdouble);
    FAILS(GL_INVALID_VALUE, glVertex3fv(NULL));
}

static void check_queries(void) {
    OK(glGetBooleanv(GL_COLOR_WRITEMASK, OUT(GLboolean, 4)));
    OK(glGetIntegerv(GL_POLYGON_MODE, OUT(GLint, 2)));
    OK(glGetIntegerv(GL_COMPRESSED_TEXTURE_FORMATS, OUT(GLint, 3)));
    OK(glGetFloatv(GL_CURRENT_NORMAL, OUT(GLfloat, 3)));
    OK(glGetDoublev(GL_PROJECTION_MATRIX, OUT(GLdouble, 16)));
    OK(glGetPointerv(GL_VERTEX_ARRAY_POINTER, OUT(void *, 1)));
    OK(REQUIRE(glGetString(GL_VERSION)[0] == '1'));
    FAILS(GL_INVALID_VALUE, glGetFloatv(GL_LINE_WIDTH, NULL));

    OK(glGenQueries(3, OUT(GLuint, 3)); glBeginQuery(GL_SAMPLES_PASSED, 1); glEndQuery(GL_SAMPLES_PASSED));
    OK(glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, OUT(GLint, 1)));
    OK(glGetQueryObjectiv(1, GL_QUERY_RESULT, OUT(GLint, 1)));
    OK(glGetQueryObjectuiv(1, GL_QUERY_RESULT, OUT(GLuint, 1)));
    OK(glDeleteQueries(2, ONES(GLuint, 2)));
}

/* Both buffers are too short for what is drawn. */
static void check_selection_and_feedback(void) {
    OK(glSelectBuffer(3, OUT(GLuint, 3)); glRenderMode(GL_SELECT); glPushName(1); glRectf(0, 0, 1, 1);
       REQUIRE(glRenderMode(GL_RENDER) < 0));
    OK(glFeedbackBuffer(5, GL_3D, OUT(GLfloat, 5)); glRenderMode(GL_FEEDBACK); glRectf(0, 0, 1, 1);
       REQUIRE(glRenderMode(GL_RENDER) < 0));
}

void check_state(void) {
    MATRIX(glLoadMatrix);
    MATRIX(glMultMatrix);
    MATRIX(glLoadTransposeMatrix);
    MATRIX(glMultTransposeMatrix);
    glLoadIdentity();
    SETS_AND_GETS(Light, 4, GL_LIGHT0, GL_POSITION);
    SETS_AND_GETS(Light, 3, GL_LIGHT0, GL_SPOT_DIRECTION);
    SETS_AND_GETS(Light, 1, GL_LIGHT0, GL_SPOT_CUTOFF);
    SETS_AND_GETS(Material, 4, GL_BACK, GL_DIFFUSE);
    SETS_AND_GETS(Material, 3, GL_BACK, GL_COLOR_INDEXES);
    SETS_AND_GETS(Material, 1, GL_BACK, GL_SHININESS);
    SETS_AND_GETS(TexParameter, 4, GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR);
    SETS_AND_GETS(TexParameter, 1, GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD);
    SETS_AND_GETS(TexEnv, 4, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR);
    SETS_AND_GETS(TexEnv, 1, GL_TEXTURE_ENV, GL_RGB_SCALE);
    SETS_AND_GETS(TexGen, 4, GL_S, GL_EYE_PLANE);
    OK(glTexGendv(GL_S, GL_TEXTURE_GEN_MODE, LIST(GLdouble, GL_SPHERE_MAP)));
    OK(glGetTexGendv(GL_S, GL_TEXTURE_GEN_MODE, OUT(GLdouble, 1)));
    SETS(glLightModel, 4, GL_LIGHT_MODEL_AMBIENT);
    SETS(glLightModel, 1, GL_LIGHT_MODEL_TWO_SIDE);
    SETS(glFog, 4, GL_FOG_COLOR);
    SETS(glFog, 1, GL_FOG_END);
    SETS(glPointParameter, 3, GL_POINT_DISTANCE_ATTENUATION);
    SETS(glPointParameter, 1, GL_POINT_SIZE_MIN);
    OK(glClipPlane(GL_CLIP_PLANE0, ONES(GLdouble, 4)); glGetClipPlane(GL_CLIP_PLANE0, OUT(GLdouble, 4)));
    OK(glCallLists(3, GL_3_BYTES, ONES(GLubyte, 9)); glCallLists(0, GL_INT, NULL));

    /* The last point has no padding after it. */
    OK(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 5, 2, ONES(GLfloat, 8)));
    OK(glMap1d(GL_MAP1_VERTEX_3, 0, 1, 5, 2, ONES(GLdouble, 8)));
    OK(glMap2f(GL_MAP2_NORMAL, 0, 1, 4, 2, 0, 1, 9, 2, ONES(GLfloat, 16)));
    OK(glMap2d(GL_MAP2_NORMAL, 0, 1, 4, 2, 0, 1, 9, 2, ONES(GLdouble, 16)));
    OK(glGetMapfv(GL_MAP2_NORMAL, GL_COEFF, OUT(GLfloat, 12)));
    OK(glGetMapdv(GL_MAP1_VERTEX_3, GL_DOMAIN, OUT(GLdouble, 2)));
    OK(glGetMapiv(GL_MAP1_VERTEX_3, GL_ORDER, OUT(GLint, 1)));
    check_queries();
    check_selection_and_feedback();
}

static void draw_three_vertices(void) {
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, LIST(GLubyte, 2, 1, 0));
    /* The range promises more than the indices use. */
    glDrawRangeElements(GL_LINES, 0, 100, 2, GL_UNSIGNED_SHORT, LIST(GLushort, 0, 2));
    glMultiDrawArrays(GL_LINES, LIST(GLint, 0, 1), LIST(GLsizei, 2, 2), 2);
    glMultiDrawElements(GL_LINES, LIST(GLsizei, 2), GL_UNSIGNED_INT, LIST(const void *, LIST(GLuint, 2, 0)), 1);
    glBegin(GL_POINTS);
    glArrayElement(2);
    glEnd();
}

static void point_at_three_vertices(void) {
    glVertexPointer(3, GL_FLOAT, 16, ONES(GLfloat, 11));
    glNormalPointer(GL_BYTE, 0, ONES(GLbyte, 9));
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, ONES(GLubyte, 9));
    glSecondaryColorPointer(3, GL_SHORT, 0, ONES(GLshort, 9));
    glTexCoordPointer(1, GL_DOUBLE, 0, ONES(GLdouble, 3));
    glFogCoordPointer(GL_FLOAT, 0, ONES(GLfloat, 3));
    glIndexPointer(GL_INT, 0, ONES(GLint, 3));
    glEdgeFlagPointer(0, ONES(GLboolean, 3));
    for (GLenum array = GL_VERTEX_ARRAY; array <= GL_EDGE_FLAG_ARRAY; array++) glEnableClientState(array);
    glEnableClientState(GL_SECONDARY_COLOR_ARRAY);
    glEnableClientState(GL_FOG_COORD_ARRAY);
}

void check_arrays(void) {
    OK(point_at_three_vertices(); draw_three_vertices());
    OK(point_at_three_vertices(); glNewList(1, GL_COMPILE); draw_three_vertices(); glEndList());
    OK(glCallList(1); glDeleteLists(1, 1));
    OK(glInterleavedArrays(GL_T2F_N3F_V3F, 0, ONES(GLfloat, 24)); draw_three_vertices());

    OK(glGenBuffers(2, OUT(GLuint, 2)); glBindBuffer(GL_ARRAY_BUFFER, 1));
    OK(glBufferData(GL_ARRAY_BUFFER, 7, NULL, GL_STATIC_DRAW));
    OK(glBufferData(GL_ARRAY_BUFFER, 7, ONES(char, 7), GL_STATIC_DRAW));
    OK(glBufferSubData(GL_ARRAY_BUFFER, 4, 3, ONES(char, 3)));
    OK(glGetBufferSubData(GL_ARRAY_BUFFER, 2, 5, OUT(char, 5)));
    OK(glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, OUT(GLint, 1)));
    OK(((char *)glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY))[6] = 2);
    OK(glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, OUT(void *, 1)));
    OK(glUnmapBuffer(GL_ARRAY_BUFFER); glDeleteBuffers(1, ONES(GLuint, 1)));
}
