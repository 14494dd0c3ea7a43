/* freeglut's additions are declared in glut.h. */
#include "glut.h"
