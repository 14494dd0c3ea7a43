// Carries a vertex from object space to clip space. `src/render/gpu/key.rs` sets the #defines.

layout(location = 0) in vec4 a_position;
layout(location = 1) in vec4 a_color;
layout(location = 2) in vec3 a_normal;
layout(location = 3) in uint a_object;
layout(location = 8) in vec4 a_secondary; // and the fog coordinate
layout(location = 9) in vec4 a_coverage;

uniform int u_first_object;

invariant gl_Position;

#if defined(OBJECT_SPACE)

// GL centres an odd point on a pixel and an even one on a corner; a core context does neither.
vec4 snap_point(vec4 clip) {
    if (any(greaterThan(abs(clip.xyz), clip.www))) return vec4(2.0, 2.0, 2.0, 1.0);
    vec2 window = clip.xy / clip.w * u_viewport.xy + u_viewport.zw;
    float odd = mod(u_point_size, 2.0) / 2.0;
    vec2 center = floor(round(window * 256.0) / 256.0 + 0.5 - odd) + odd;
    vec2 device = (center - u_viewport.zw) / u_viewport.xy;
    return vec4((u_point_size > 1.0 ? clamp(device, -1.0, 1.0) : device) * clip.w, clip.zw);
}

void main() {
#ifdef ONE_OBJECT
    const int object = 0;
#else
    int object = int(a_object) + u_first_object + gl_InstanceID;
#endif
    mat4 modelview = u_objects[object].modelview;

    gl_Position = (u_projection * modelview) * a_position;
    vec4 color = a_color * u_objects[object].tint;
    v_color = clamp(color, 0.0, 1.0);

    vec4 eye = modelview * a_position;
    mat3x4 normals = u_objects[object].normals;
    vec3 normal = mat3(normals) * a_normal;
#ifdef NORMALIZE
    normal = unit(normal);
#endif
#ifdef COLOR_SUM
    v_secondary = clamp(a_secondary.rgb, 0.0, 1.0);
#endif
#ifdef LIGHTS
    light_vertex(vec4(eye.xyz, a_position.w), normal, color, int(normals[0].w));
#endif
#ifdef FOG
    v_fog = abs(FOG_FROM_DEPTH ? eye.z : a_secondary.w);
#endif
#define COORDINATES(i, given, modes) v_coordinates[i] = generate(u_units[i], modes, given, a_position, eye, normal);
    EACH_COORDINATES
#ifdef CLIP_PLANES
    // Constant indices give gl_ClipDistance its size, with no redeclaration.
#define PLANE(i) CLIP_DISTANCE[i] = dot(u_clip_planes[i], eye);
    EACH_PLANE
#endif
#ifdef POINTS
    gl_Position = snap_point(gl_Position);
    gl_PointSize = u_point_size;
#endif
}

#else // The CPU has done the work already.

void main() {
#ifdef WINDOW_SPACE
    gl_Position = vec4(a_position.xy / u_viewport.xy - 1.0, a_position.z * 2.0 - 1.0, 1.0);
#else
    gl_Position = a_position;
#endif
    v_color = a_color;
#ifdef COLOR_SUM
    v_secondary = a_secondary.rgb;
#endif
#ifdef FOG
    v_fog = a_secondary.w;
#endif
#ifdef COVERAGE
    v_coverage = a_coverage;
#endif
#define COORDINATES(i, given, modes) v_coordinates[i] = given;
    EACH_COORDINATES
}

#endif
