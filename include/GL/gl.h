/* OpenGL 1.5, by fixedgl. */
#ifndef FIXEDGL_GL_H
#define FIXEDGL_GL_H

/* The guards of the systems' headers, so that none of those comes in after this one. */
#define __gl_h_
#define __GL_H__

#include <stddef.h>

#ifndef GLAPIENTRY
#ifdef _WIN32
#define GLAPIENTRY __stdcall
#else
#define GLAPIENTRY
#endif
#endif

/* Programs write these before GLU's callbacks. On Windows they are spelt as windows.h spells them,
 * so that it may come before this header, after it, or not at all. */
#ifdef _WIN32
#ifndef WINAPI
#define WINAPI __stdcall
#endif
#ifndef APIENTRY
#define APIENTRY WINAPI
#endif
#ifndef CALLBACK
#define CALLBACK __stdcall
#endif
#elif !defined(APIENTRY)
#define APIENTRY
#endif

#define FIXEDGL_API extern

#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned int GLenum;
typedef unsigned char GLboolean;
typedef unsigned int GLbitfield;
typedef void GLvoid;
typedef char GLchar;
typedef signed char GLbyte;
typedef short GLshort;
typedef int GLint;
typedef unsigned char GLubyte;
typedef unsigned short GLushort;
typedef unsigned int GLuint;
typedef int GLsizei;
typedef float GLfloat;
typedef float GLclampf;
typedef double GLdouble;
typedef double GLclampd;
typedef ptrdiff_t GLintptr;
typedef ptrdiff_t GLsizeiptr;
typedef ptrdiff_t GLintptrARB;
typedef ptrdiff_t GLsizeiptrARB;

#include "../fixedgl/gl.h"

#ifdef __cplusplus
}
#endif

#endif
