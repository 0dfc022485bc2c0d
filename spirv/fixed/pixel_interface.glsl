/* The pixel stage's inputs, output, state words, blocks and samplers. */

#ifdef FLAT_COLORS
#define COLOR_INTERPOLATION flat
#else
#define COLOR_INTERPOLATION centroid
#endif

layout(location = NINEFOLD_VARYING_TEXCOORD + 0) in vec4 in_texcoord0;
layout(location = NINEFOLD_VARYING_TEXCOORD + 1) in vec4 in_texcoord1;
layout(location = NINEFOLD_VARYING_TEXCOORD + 2) in vec4 in_texcoord2;
layout(location = NINEFOLD_VARYING_TEXCOORD + 3) in vec4 in_texcoord3;
layout(location = NINEFOLD_VARYING_TEXCOORD + 4) in vec4 in_texcoord4;
layout(location = NINEFOLD_VARYING_TEXCOORD + 5) in vec4 in_texcoord5;
layout(location = NINEFOLD_VARYING_TEXCOORD + 6) in vec4 in_texcoord6;
layout(location = NINEFOLD_VARYING_TEXCOORD + 7) in vec4 in_texcoord7;
layout(location = NINEFOLD_VARYING_COLOR) COLOR_INTERPOLATION in vec4 in_diffuse;
layout(location = NINEFOLD_VARYING_COLOR + 1) COLOR_INTERPOLATION in vec4 in_specular;
layout(location = NINEFOLD_VARYING_FOG) in vec4 in_fog;

layout(location = 0) out vec4 out_color;

DECLARE_WORD(pixel, NINEFOLD_WORD_PIXEL);
DECLARE_WORD(samplers, NINEFOLD_WORD_PIXEL_SAMPLERS);
DECLARE_WORD(wrap, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_WRAP);

layout(set = NINEFOLD_SET_BLOCKS, binding = NINEFOLD_BLOCK_PIXEL_FLOATS) uniform colors_block
{
    uvec4 colors[FIXED_COLOR_COUNT / 4];
};

/* ninefold_pixel_state */
layout(set = NINEFOLD_SET_BLOCKS, binding = NINEFOLD_BLOCK_PIXEL_STATE) uniform state_block
{
    ivec4 integers[NINEFOLD_INTEGERS];
    vec4 fog_color;
    float fog_end;
    float fog_scale;
    float fog_density;
    float reserved0;
    float alpha_reference;
    float alpha_scale;
    vec4 bump_matrices[NINEFOLD_STAGES];
    vec4 bump_luminance[NINEFOLD_STAGES];
}
state;

#define SAMPLER(n) layout(set = NINEFOLD_SET_SAMPLERS, binding = n) uniform
#define DECLARE_STAGE(n)                                           \
    DECLARE_WORD(color##n, NINEFOLD_WORD_FIXED_PIXEL + 2 * n);     \
    DECLARE_WORD(alpha##n, NINEFOLD_WORD_FIXED_PIXEL + 2 * n + 1); \
    SAMPLER(n) sampler2D plane##n;                                 \
    SAMPLER(n) sampler2DShadow shadow##n;                          \
    SAMPLER(n) samplerCube cube##n;                                \
    SAMPLER(n) sampler3D volume##n

DECLARE_STAGE(0);
DECLARE_STAGE(1);
#ifdef ALL_STAGES
DECLARE_STAGE(2);
DECLARE_STAGE(3);
DECLARE_STAGE(4);
DECLARE_STAGE(5);
DECLARE_STAGE(6);
DECLARE_STAGE(7);
#endif
