/* What older compilers' headers brought along without being asked. */
#ifndef FIXEDGL_LENIENT_H
#define FIXEDGL_LENIENT_H

#include <ctype.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#ifdef __cplusplus
#include <algorithm>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <string>
#endif

#endif
