// Both stages of a program that fills the viewport with one of the buffers.

VARYING vec2 v_place;

#ifdef VERTEX_STAGE

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    gl_Position = vec4(corner, 0.0, 1.0);
    v_place = corner * vec2(0.5, 0.5 * UPWARDS) + 0.5; // -1 where the top row comes first
}

#else

uniform sampler2D u_image;
uniform sampler2D u_palette;

layout(location = 0) out vec4 o_color;

// Not `texture`: llvmpipe 22 has a short cut for so plain a shader, which swaps red and blue.
vec4 color_at(vec2 place) {
    vec4 color = texelFetch(u_image, clamp(ivec2(place), ivec2(0), textureSize(u_image, 0) - 1), 0);
#ifdef PALETTE
    color = texelFetch(u_palette, ivec2(round(color.r * 255.0), 0), 0);
#endif
    return color;
}

void main() {
    vec2 place = v_place * vec2(textureSize(u_image, 0));
#ifdef UNEVEN
    // A screen pixel that lies across an edge gets its share of each side, so lines keep one weight.
    vec2 width = min(fwidth(place), 1.0);
    vec2 low = place - 0.5 * width, high = place + 0.5 * width;
    vec2 share = clamp(fract(high) / width, 0.0, 1.0);
    o_color = mix(
        mix(color_at(low), color_at(vec2(high.x, low.y)), share.x),
        mix(color_at(vec2(low.x, high.y)), color_at(high), share.x),
        share.y);
#else
    o_color = color_at(place);
#endif
#ifdef DEPTH
    uint depth = uint(round(o_color.r * 16777215.0));
    o_color = vec4(uvec4(depth, depth >> 8, depth >> 16, 0u) & 255u) / 255.0;
#endif
#ifdef WHITE
    o_color = vec4(1.0);
#endif
#ifdef OPAQUE
    o_color.a = 1.0;
#endif
}

#endif
