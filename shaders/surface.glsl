// What the fragment stage knows. `src/render/gpu/uniforms.rs` fills it in.

struct Border {
    vec4 color;
    vec4 sharpness; // how many blends of edge and border would fit across the texture
};

layout(std140) uniform Surface {
    vec4 u_fog_color;
    vec4 u_environment_colors[4];
    Border u_borders[4];
    vec4 u_lod_biases;
    uvec4 u_stipple[8];
    float u_fog_density, u_fog_end, u_fog_scale;
    float u_alpha_reference; // from 0 to 255
};
