// Texture coordinates. `src/geometry/shade.rs` is the twin on the CPU.

layout(location = 4) in vec4 a_coordinates0;
layout(location = 5) in vec4 a_coordinates1;
layout(location = 6) in vec4 a_coordinates2;
layout(location = 7) in vec4 a_coordinates3;

const int Given = 0, ObjectLinear = 1, EyeLinear = 2, SphereMap = 3, NormalMap = 4, ReflectionMap = 5;

vec4 generate(Unit state, ivec4 modes, vec4 given, vec4 position, vec4 eye, vec3 normal) {
    vec3 reflection = reflect(unit(eye.xyz), normal);
    vec3 sphere = unit(reflection + vec3(0.0, 0.0, 1.0)) / 2.0 + 0.5;
    vec4 made = mix(given, position * state.planes, equal(modes, ivec4(ObjectLinear)));
    made = mix(made, eye * state.planes, equal(modes, ivec4(EyeLinear)));
    made = mix(made, vec4(sphere, 0.0), equal(modes, ivec4(SphereMap)));
    made = mix(made, vec4(normal, 0.0), equal(modes, ivec4(NormalMap)));
    made = mix(made, vec4(reflection, 0.0), equal(modes, ivec4(ReflectionMap)));
    return state.matrix * made;
}
