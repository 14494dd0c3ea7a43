// GL's lighting equation. `src/geometry/shade.rs` is its twin on the CPU.
#ifdef LIGHTS

// Like pow, with 0 to the power 0 being 1.
float power(float base, float exponent) {
    return exponent == 0.0 ? 1.0 : base > 0.0 ? pow(base, exponent) : 0.0;
}

// The light that reaches a vertex, before the material colours it.
struct Sum {
    vec3 ambient, diffuse, specular;
};

void add_light(inout Sum sum, Light light, bool positional, bool attenuated, bool spot,
               vec3 eye, vec3 normal, float shininess) {
    vec3 to_light = positional ? unit(light.position.xyz - eye) : light.position.xyz;
    float reach = 1.0;
    if (attenuated) {
        float away = distance(light.position.xyz, eye);
        reach /= dot(light.attenuation.xyz, vec3(1.0, away, away * away));
    }
    if (spot) {
        float aim = -dot(to_light, light.spot.xyz);
        reach *= aim >= light.spot.w ? power(aim, light.attenuation.w) : 0.0;
    }
    float facing = dot(normal, to_light);
    sum.ambient += reach * light.ambient.rgb;
    sum.diffuse += reach * max(facing, 0.0) * light.diffuse.rgb;
#ifdef HIGHLIGHTS
    vec3 to_viewer = LOCAL_VIEWER ? -unit(eye) : vec3(0.0, 0.0, 1.0);
    vec3 halfway = positional || LOCAL_VIEWER ? unit(to_light + to_viewer) : light.halfway.xyz;
    float glint = facing > 0.0 ? power(dot(normal, halfway), shininess) : 0.0;
    sum.specular += reach * glint * light.specular.rgb;
#endif
}

// `tracked` says which of ambient, diffuse, specular and emission follow the vertex's colour.
vec4 light_side(vec3 eye, vec3 normal, int entry, bvec4 tracked, vec4 color, out vec3 highlight) {
    Sum sum = Sum(u_ambient.rgb, vec3(0.0), vec3(0.0));
    float shininess = u_materials[entry].shininess.x;
#define LIGHT(i, positional, attenuated, spot) add_light(sum, u_lights[i], positional, attenuated, spot, eye, normal, shininess);
    LIGHTS

    vec4 diffuse = tracked.y ? color : u_materials[entry].diffuse;
    vec3 lit = (tracked.w ? color : u_materials[entry].emission).rgb
        + sum.ambient * (tracked.x ? color : u_materials[entry].ambient).rgb
        + sum.diffuse * diffuse.rgb;
    highlight = sum.specular * (tracked.z ? color : u_materials[entry].specular).rgb;
#ifndef COLOR_SUM
    lit += highlight;
#endif
    highlight = clamp(highlight, 0.0, 1.0);
    return clamp(vec4(lit, diffuse.a), 0.0, 1.0);
}

// `position` is in eye space, with the w that the program gave. A modelview that changes w is a
// projection on the wrong stack, which drivers light as if it were none.
void light_vertex(vec4 position, vec3 normal, vec4 color, int materials) {
    vec3 eye = position.w == 0.0 ? position.xyz : position.xyz / position.w;
    int entry = MANY_MATERIALS ? 2 * materials : 0;
    vec3 highlight;
    v_color = light_side(eye, normal, entry, FRONT_TRACKED, color, highlight);
#ifdef COLOR_SUM
    v_secondary = highlight;
#endif
#ifdef TWO_SIDED
    v_back_color = light_side(eye, -normal, entry + 1, BACK_TRACKED, color, highlight);
#ifdef COLOR_SUM
    v_back_secondary = highlight;
#endif
#endif
}

#endif
