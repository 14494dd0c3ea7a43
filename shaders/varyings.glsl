// What goes from the vertex stage to the fragment stage. VARYING is `out` there and `in` here.

SHADING VARYING vec4 v_color;
#ifdef COLOR_SUM
SHADING VARYING vec3 v_secondary;
#endif
#ifdef TWO_SIDED
SHADING VARYING vec4 v_back_color;
#ifdef COLOR_SUM
SHADING VARYING vec3 v_back_secondary;
#endif
#endif
#ifdef UNITS
VARYING vec4 v_coordinates[UNITS];
#endif
#ifdef FOG
VARYING float v_fog;
#endif
#ifdef COVERAGE
VARYING vec4 v_coverage;
#endif
#ifdef CLIP_BY_DISCARD
VARYING float v_clip_distance[CLIP_PLANES];
#define CLIP_DISTANCE v_clip_distance
#else
#define CLIP_DISTANCE gl_ClipDistance
#endif
