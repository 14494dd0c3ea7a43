// Colours a fragment. `src/render/gpu/key.rs` sets the #defines.

layout(location = 0) out vec4 o_color;
#ifdef TWO_OUTPUTS
layout(location = 1) out vec4 o_second_color;
#endif

#ifdef IMAGE
uniform sampler2D u_image;

vec4 image_texel() {
    return texelFetch(u_image, clamp(ivec2(v_coverage.xy), ivec2(0), textureSize(u_image, 0) - 1), 0);
}
#endif

#ifdef FOG
float Linear(float away) { return (u_fog_end - away) * u_fog_scale; }
float Exp(float away) { return exp(-u_fog_density * away); }
float Exp2(float away) { return exp(-u_fog_density * u_fog_density * away * away); }
#endif

#ifdef LOGIC_OP
uniform sampler2D u_stored;

vec4 combine_bits(vec4 color) {
    ivec2 place = ivec2(gl_FragCoord.xy);
#ifdef TOP_ROW_FIRST
    place.y = textureSize(u_stored, 0).y - 1 - place.y;
#endif
    ivec4 s = ivec4(roundEven(color * 255.0));
    ivec4 d = ivec4(roundEven(texelFetch(u_stored, place, 0) * 255.0));
    ivec4 table = -(ivec4(LOGIC_OP) >> ivec4(0, 1, 2, 3) & 1);
    return vec4((table.x & s & d | table.y & s & ~d | table.z & ~s & d | table.w & ~s & ~d) & 255) / 255.0;
}
#endif

void main() {
    vec4 color = v_color;

#ifdef TWO_SIDED
    if (!gl_FrontFacing) color = v_back_color;
#endif
#ifdef COLOR_IMAGE
    color = image_texel();
#endif
#ifdef DEPTH_IMAGE
    gl_FragDepth = image_texel().r;
#endif
#ifdef UNITS
    color = apply_textures(color);
#endif
#if defined(COLOR_SUM) && defined(TWO_SIDED)
    color.rgb = min(color.rgb + (gl_FrontFacing ? v_secondary : v_back_secondary), 1.0);
#elif defined(COLOR_SUM)
    color.rgb = min(color.rgb + v_secondary, 1.0);
#endif
#ifdef FOG
    color.rgb = mix(u_fog_color.rgb, color.rgb, clamp(FOG(v_fog), 0.0, 1.0));
#endif

#ifdef BITMAP
    if (image_texel().r < 0.5) discard;
#endif
#ifdef SMOOTH_LINE
    vec4 place = v_coverage * gl_FragCoord.w; // undoes the perspective correction
    vec2 covered = clamp(place.yw - abs(place.xz), 0.0, 1.0);
    color.a *= covered.x * covered.y;
#endif
#ifdef SMOOTH_POINT
    float away = length(v_coverage.xy);
    if (away > v_coverage.z) discard;
    color.a *= clamp(v_coverage.w - away, 0.0, 1.0);
#endif
#ifdef STIPPLE
    ivec2 cell = ivec2(gl_FragCoord.xy) & 31;
    if ((u_stipple[cell.y >> 2][cell.y & 3] >> (31 - cell.x) & 1u) == 0u) discard;
#endif
#ifdef CLIP_BY_DISCARD
    for (int i = 0; i < CLIP_PLANES; i++) if (v_clip_distance[i] < 0.0) discard;
#endif
#ifdef ALPHA_TEST
    if (!(ALPHA_TEST(roundEven(color.a * 255.0), u_alpha_reference))) discard;
#endif
#ifdef LOGIC_OP
    color = combine_bits(color);
#endif

    o_color = color;
#ifdef TWO_OUTPUTS
    o_second_color = color;
#endif
}
