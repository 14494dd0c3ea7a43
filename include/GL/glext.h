/* Every extension that fixedgl has is declared in gl.h. */
#include "gl.h"
