/* GLUT 3.7 and freeglut's common additions, by fixedgl. */
#ifndef FIXEDGL_GLUT_H
#define FIXEDGL_GLUT_H

#define __glut_h__
#define __GLUT_H__

/* Programs that were written against freeglut call exit and rand on the strength of this. */
#include <stdlib.h>

#include <stdarg.h>

#include "glu.h"

#define FREEGLUT 1
#define GLUT_API_VERSION 4
#define GLUT_XLIB_IMPLEMENTATION 13

/* Numbers, as GLUT has them on Windows. The library also knows the addresses that other headers use. */
#define GLUT_STROKE_ROMAN ((void *)0)
#define GLUT_STROKE_MONO_ROMAN ((void *)1)
#define GLUT_BITMAP_9_BY_15 ((void *)2)
#define GLUT_BITMAP_8_BY_13 ((void *)3)
#define GLUT_BITMAP_TIMES_ROMAN_10 ((void *)4)
#define GLUT_BITMAP_TIMES_ROMAN_24 ((void *)5)
#define GLUT_BITMAP_HELVETICA_10 ((void *)6)
#define GLUT_BITMAP_HELVETICA_12 ((void *)7)
#define GLUT_BITMAP_HELVETICA_18 ((void *)8)

typedef void (*GLUTproc)(void);

#ifdef __cplusplus
extern "C" {
#endif

#include "../fixedgl/glut.h"

#ifdef __cplusplus
}
#endif

#endif
