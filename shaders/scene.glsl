// What the vertex stage knows. `src/render/gpu/uniforms.rs` and `src/geometry/batch.rs` fill it in.

struct Light {
    vec4 ambient, diffuse, specular;
    vec4 position;    // or the unit vector to a light at infinity
    vec4 halfway;     // for a light and a viewer at infinity
    vec4 spot;        // its direction, and the cosine of its cutoff
    vec4 attenuation; // constant, linear, quadratic, and the spot's exponent
};

struct Unit {
    mat4 matrix;
    mat4 planes;
};

layout(std140) uniform Scene {
    mat4 u_projection;
    vec4 u_viewport; // half its size, and its centre
    vec4 u_ambient;
    vec4 u_clip_planes[6];
    Light u_lights[8];
    Unit u_units[4];
    float u_point_size;
};

// One draw call spans many modelviews and materials, and each vertex names its own.
struct Object {
    mat4 modelview;
    mat3x4 normals; // with the index of the materials in normals[0].w
    vec4 tint;
};

struct Material {
    vec4 ambient, diffuse, specular, emission;
    vec4 shininess;
};

layout(std140) uniform Objects {
    Object u_objects[MAX_OBJECTS];
};

layout(std140) uniform Materials {
    Material u_materials[2 * MAX_MATERIALS];
};

// Like normalize, but a zero vector stays zero.
vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-36));
}
