/* GLU 1.3, by fixedgl. */
#ifndef FIXEDGL_GLU_H
#define FIXEDGL_GLU_H

#define __glu_h__
#define __GLU_H__

#include "gl.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct GLUnurbs GLUnurbs, GLUnurbsObj;
typedef struct GLUquadric GLUquadric, GLUquadricObj;
typedef struct GLUtesselator GLUtesselator, GLUtesselatorObj, GLUtriangulatorObj;
typedef void (GLAPIENTRY *_GLUfuncptr)();

#define GLU_TESS_MAX_COORD 1.0e150

#include "../fixedgl/glu.h"

#ifdef __cplusplus
}
#endif

#endif
