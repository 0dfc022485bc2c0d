/* Direct3D's fixed-function pixel stage. FLAT_COLORS builds it for flat shading. Without ALL_STAGES
 * it has two stages, which serves most draws with a quarter of the code and of the samplers. */
#version 450
#extension GL_GOOGLE_include_directive : require

#include "common.glsl"

#include "pixel_interface.glsl"

#include "combiners.glsl"
#include "sampling.glsl"

#define STAGE(n)                                                                             \
    {                                                                                        \
        uint color = WORD(color##n);                                                         \
        if (FIELD(color, FIXED_OP_SHIFT, FIXED_OP_BITS) == FIXED_OP_DISABLE)                 \
            return registers.current;                                                        \
        vec4 before = registers.texel;                                                       \
        registers.texel = vec4(0.0);                                                         \
        if (FLAG(color, FIXED_SAMPLES)) {                                                    \
            vec3 at = stage_position(n, color, in_texcoord##n, before);                      \
            registers.texel = sample_stage(n, at, plane##n, shadow##n, cube##n, volume##n) * \
                              stage_luminance(n, color, before);                             \
        }                                                                                    \
        combine_stage(n, color, WORD(alpha##n), registers);                                  \
    }

vec4 run_stages()
{
    stage_registers registers = stage_registers(in_diffuse, vec4(0.0), vec4(0.0));
    STAGE(0)
    STAGE(1)
#ifdef ALL_STAGES
    STAGE(2)
    STAGE(3)
    STAGE(4)
    STAGE(5)
    STAGE(6)
    STAGE(7)
#endif
    return registers.current;
}

/* Each bit of a D3DCMPFUNC less one admits an outcome: less, equal, greater. */
bool alpha_passes(uint test, float alpha)
{
    float value = roundEven(alpha * state.alpha_scale);
    uint outcome = value < state.alpha_reference ? 1u : value == state.alpha_reference ? 2u : 4u;
    return FLAG(test - 1u, outcome);
}

vec3 apply_fog(uint pixel, vec3 color)
{
    uint mode = FIELD(pixel, NINEFOLD_FOG_SHIFT, NINEFOLD_FOG_BITS);
    if (mode == NINEFOLD_FOG_OFF)
        return color;
    float factor = clamp(in_fog.x, 0.0, 1.0);
    if (mode != NINEFOLD_FOG_VERTEX) {
        float depth =
            FLAG(pixel, 1u << NINEFOLD_FOG_W_SHIFT) ? 1.0 / gl_FragCoord.w : gl_FragCoord.z;
        factor = fog_factor(mode, depth, state.fog_end, state.fog_scale, state.fog_density);
    }
    return mix(state.fog_color.rgb, color, factor);
}

void main()
{
    uint pixel = WORD(pixel);
    vec4 color = run_stages();
    if (FLAG(WORD(alpha0), FIXED_ADD_SPECULAR))
        color.rgb = min(color.rgb + in_specular.rgb, 1.0);
    out_color = vec4(apply_fog(pixel, color.rgb), color.a);

    uint test = FIELD(pixel, NINEFOLD_ALPHA_TEST_SHIFT, NINEFOLD_ALPHA_TEST_BITS);
    if (test != 0 && !alpha_passes(test, color.a))
        discard;
}
