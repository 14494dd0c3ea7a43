// Sampling, and the texture environments, each of which arrives here as a combiner.
#ifdef UNITS

#define SAMPLER(type, name) uniform type name;
EACH_SAMPLER

const int D1 = 0, D2 = 1, Rectangle = 2, D3 = 3, CubeMap = 4;
const int Rgba = 0, Luminance = 1, Intensity = 2, Alpha = 3;

// GL_CLAMP is a clamp of the coordinate, then a filter that reaches into the border.
vec3 locate(vec4 coordinates, int target, ivec2 size, bvec3 clamped) {
    vec3 place = target == CubeMap ? coordinates.xyz : coordinates.xyz / coordinates.w;
    if (target == Rectangle) place.xy /= vec2(size);
    place = mix(place, clamp(place, 0.0, 1.0), clamped);
    return target == D1 ? vec3(place.x, 0.5, place.z) : place;
}

vec4 fetch(sampler2D image, vec3 place, float bias) {
    return texture(image, place.xy, bias);
}

vec4 fetch(sampler2DShadow image, vec3 place, float bias) {
    return vec4(texture(image, vec3(place.xy, clamp(place.z, 0.0, 1.0)), bias));
}

vec4 fetch(sampler3D image, vec3 place, float bias) {
    return texture(image, place, bias);
}

vec4 fetch(samplerCube image, vec3 place, float bias) {
    return texture(image, place, bias);
}

// For a driver that has no border colour, and has clamped to the edge in its place.
vec4 add_border(vec4 texel, vec3 place, bvec3 bordered, Border border) {
    if (!any(bordered)) return texel;
    vec3 inside = clamp(place * border.sharpness.xyz + 0.5, 0.0, 1.0)
        - clamp((place - 1.0) * border.sharpness.xyz + 0.5, 0.0, 1.0);
    inside = mix(vec3(1.0), inside, bordered);
    return mix(border.color, texel, inside.x * inside.y * inside.z);
}

// Colour textures are stored spread out already; a depth texture has its value in red.
vec4 spread(vec4 texel, int as) {
    return as == Luminance ? vec4(texel.rrr, 1.0)
        : as == Intensity ? texel.rrrr
        : as == Alpha ? vec4(0.0, 0.0, 0.0, texel.r)
        : texel;
}

vec4 Replace(vec4 a, vec4 b, vec4 c) { return a; }
vec4 Modulate(vec4 a, vec4 b, vec4 c) { return a * b; }
vec4 Add(vec4 a, vec4 b, vec4 c) { return a + b; }
vec4 AddSigned(vec4 a, vec4 b, vec4 c) { return a + b - 0.5; }
vec4 Interpolate(vec4 a, vec4 b, vec4 c) { return a * c + b * (1.0 - c); }
vec4 Subtract(vec4 a, vec4 b, vec4 c) { return a - b; }
vec4 Dot3(vec4 a, vec4 b, vec4 c) { return vec4(4.0 * dot(a.rgb - 0.5, b.rgb - 0.5)); }

vec4 apply_textures(vec4 primary) {
    vec4 texels[4] = vec4[4](vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0));
    vec3 place;
#define LOCATE(i, image, target, clamped) place = locate(v_coordinates[i], target, textureSize(image, 0).xy, clamped);
#define FETCH(i, image) texels[i] = fetch(image, place, u_lod_biases[i]);
#define FINISH(i, bordered, as) texels[i] = spread(add_border(texels[i], place, bordered, u_borders[i]), as);
#define TEXEL(i, image, target, clamped, bordered, as) LOCATE(i, image, target, clamped) FETCH(i, image) FINISH(i, bordered, as)
    EACH_TEXEL

    vec4 previous = primary;
#define STAGE(color, alpha) previous = clamp(vec4((color).rgb, (alpha).a), 0.0, 1.0);
    EACH_STAGE
    return previous;
}

#endif
