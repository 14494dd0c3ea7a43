/* Pixels and textures. Three RGB pixels are 9 bytes, padded to 12 in all rows but the last. */
#include "check.h"

#define RGB GL_RGB, GL_UNSIGNED_BYTE
#define ROWS(count) ONES(GLubyte, 12 * (count) - 3)

static void draw_images(void) {
    glDrawPixels(3, 2, RGB, ROWS(2));
    glDrawPixels(9, 2, GL_STENCIL_INDEX, GL_BITMAP, ONES(GLubyte, 6));
    /* The floats are not aligned. */
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, ONES(GLubyte, 9) + 1);
    glBitmap(9, 2, 0, 0, 0, 0, ONES(GLubyte, 6));
    glBitmap(0, 0, 0, 0, 1, 1, NULL);
    glPolygonStipple(ONES(GLubyte, 128));
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, ONES(GLfloat, 3));
    glPixelMapuiv(GL_PIXEL_MAP_R_TO_R, 3, ONES(GLuint, 3));
    glPixelMapusv(GL_PIXEL_MAP_R_TO_R, 3, ONES(GLushort, 3));
}

void check_pixels(void) {
    OK(draw_images());
    OK(glNewList(1, GL_COMPILE); draw_images(); glEndList());
    OK(glCallList(1); glDeleteLists(1, 1));
    OK(glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, OUT(GLfloat, 3)));
    OK(glGetPixelMapuiv(GL_PIXEL_MAP_R_TO_R, OUT(GLuint, 3)));
    OK(glGetPixelMapusv(GL_PIXEL_MAP_R_TO_R, OUT(GLushort, 3)));
    OK(glGetPolygonStipple(ONES(GLubyte, 128)));
    OK(glReadPixels(0, 0, 3, 1, RGB, OUT(GLubyte, 9)));
    OK(glReadPixels(-1, 7, 3, 2, RGB, ROWS(2)));
    OK(glReadPixels(0, 0, 2, 2, GL_DEPTH_COMPONENT, GL_FLOAT, OUT(GLfloat, 4)));
    OK(glReadPixels(0, 0, 0, 0, RGB, NULL));
    FAILS(GL_INVALID_VALUE, glReadPixels(0, 0, 1, 1, RGB, NULL));
    FAILS(GL_INVALID_VALUE, glDrawPixels(1, 1, RGB, NULL));

    glPixelStorei(GL_UNPACK_ROW_LENGTH, 4);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    OK(glDrawPixels(2, 2, RGB, ROWS(3)));
}

void check_textures(void) {
    OK(glGenTextures(3, OUT(GLuint, 3)); glBindTexture(GL_TEXTURE_2D, 1));
    OK(glPrioritizeTextures(2, ONES(GLuint, 2), ONES(GLclampf, 2)));
    OK(REQUIRE(glAreTexturesResident(2, ONES(GLuint, 2), ONES(GLboolean, 2))));
    OK(glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 3, 0, RGB, ROWS(1)));
    OK(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 2, 0, RGB, NULL));
    OK(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 2, 0, RGB, ROWS(2)));
    OK(glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 64, 64, 0, RGB, ROWS(1)));
    OK(glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 3, 2, 2, 0, RGB, ROWS(4)));
    FAILS(GL_INVALID_VALUE, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1 << 20, 1, 0, RGB, ROWS(1)));

    glEnable(GL_TEXTURE_2D);
    OK(glGenerateMipmap(GL_TEXTURE_2D); glRectf(0, 0, 1, 1));
    OK(glTexSubImage1D(GL_TEXTURE_1D, 0, 0, 3, RGB, ROWS(1)));
    OK(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 1, 3, 1, RGB, ROWS(1)); glRectf(0, 0, 1, 1));
    OK(glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 1, 0, 3, 1, 2, RGB, ROWS(2)));
    OK(glGetTexImage(GL_TEXTURE_3D, 0, GL_LUMINANCE_ALPHA, GL_SHORT, OUT(GLshort, 24)));
    OK(glGetTexLevelParameterfv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, OUT(GLfloat, 1)));
    OK(glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, OUT(GLint, 1)));

    FAILS(GL_INVALID_ENUM, glCompressedTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 4, 0, 9, ROWS(1)));
    FAILS(GL_INVALID_ENUM, glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, 9, ROWS(1)));
    FAILS(GL_INVALID_ENUM, glCompressedTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 4, 4, 4, 0, 9, ROWS(1)));
    FAILS(GL_INVALID_ENUM, glCompressedTexSubImage1D(GL_TEXTURE_1D, 0, 0, 1, GL_RGB, 9, ROWS(1)));
    FAILS(GL_INVALID_ENUM, glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, 9, ROWS(1)));
    FAILS(GL_INVALID_ENUM, glCompressedTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 1, 1, 1, GL_RGB, 9, ROWS(1)));
    FAILS(GL_INVALID_OPERATION, glGetCompressedTexImage(GL_TEXTURE_2D, 0, ROWS(1)));
    const GLenum dxt1 = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    FAILS(GL_INVALID_VALUE, glCompressedTexImage2D(GL_TEXTURE_2D, 5, dxt1, 5, 3, 0, 9, ROWS(1)));
    OK(glCompressedTexImage2D(GL_TEXTURE_2D, 5, dxt1, 5, 3, 0, 16, ONES(GLubyte, 16)));
    OK(glCompressedTexSubImage2D(GL_TEXTURE_2D, 5, 4, 0, 1, 3, dxt1, 8, ONES(GLubyte, 8)));
    OK(glGetCompressedTexImage(GL_TEXTURE_2D, 5, OUT(GLubyte, 16)));

    OK(REQUIRE(!gluScaleImage(GL_RGB, 3, 2, GL_UNSIGNED_BYTE, ROWS(2), 5, 3, GL_FLOAT, OUT(GLfloat, 45))));
    OK(REQUIRE(!gluBuild1DMipmaps(GL_TEXTURE_1D, 3, 3, RGB, ROWS(1))));
    OK(REQUIRE(!gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 3, 5, RGB, ROWS(5))));
    OK(REQUIRE(!gluBuild3DMipmaps(GL_TEXTURE_3D, 3, 3, 2, 3, RGB, ROWS(6))));
    OK(REQUIRE(!gluBuild1DMipmapLevels(GL_TEXTURE_1D, 3, 2, RGB, 0, 0, 1, ONES(GLubyte, 6))));
    OK(REQUIRE(!gluBuild2DMipmapLevels(GL_TEXTURE_2D, 3, 2, 2, RGB, 0, 1, 1, ONES(GLubyte, 14))));
    OK(REQUIRE(!gluBuild3DMipmapLevels(GL_TEXTURE_3D, 3, 2, 1, 2, RGB, 1, 1, 2, ONES(GLubyte, 14))));
    OK(glDeleteTextures(3, LIST(GLuint, 1, 2, 3)));
}
