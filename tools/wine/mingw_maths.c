/* Preloaded on Linux, this rounds sines as MinGW does: once, from the x87's extended precision.
   glibc's differ in the last place now and then, which moves a colour by 1/255. */
#include <math.h>

float sinf(float angle) { return (float)sinl(angle); }
float cosf(float angle) { return (float)cosl(angle); }
double sin(double angle) { return (double)sinl(angle); }
double cos(double angle) { return (double)cosl(angle); }

void sincosf(float angle, float *sine, float *cosine) {
    *sine = sinf(angle);
    *cosine = cosf(angle);
}

void sincos(double angle, double *sine, double *cosine) {
    *sine = sin(angle);
    *cosine = cos(angle);
}
