// Both stages of a program that fills the viewport with one of the buffers.

VARYING vec2 v_place;

#ifdef VERTEX_STAGE

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    gl_Position = vec4(corner, 0.0, 1.0);
    v_place = corner * vec2(0.5, 0.5 * UPWARDS) + 0.5; // -1 where the top row comes first
}

#else

uniform highp sampler2D u_image;
uniform highp sampler2D u_palette;

layout(location = 0) out vec4 o_color;

void main() {
    o_color = texture(u_image, v_place);
#ifdef PALETTE
    o_color = texelFetch(u_palette, ivec2(round(o_color.r * 255.0), 0), 0);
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
