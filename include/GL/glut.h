/* GLUT 3.7 and freeglut's common additions, by fixedgl. */
#ifndef FIXEDGL_GLUT_H
#define FIXEDGL_GLUT_H

#define __glut_h__
#define __GLUT_H__

/* Programs that were written against freeglut call exit and rand on the strength of this. */
#include <stdlib.h>

#include "glu.h"

#define GLUT_API_VERSION 4
#define GLUT_XLIB_IMPLEMENTATION 13

#ifdef __cplusplus
extern "C" {
#endif

#include "../fixedgl/glut.h"

#ifdef __cplusplus
}
#endif

#endif
