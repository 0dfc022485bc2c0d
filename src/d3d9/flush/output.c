/* Rasterisation, the tests and blending. A nonsense value gets a harmless meaning here, and state
 * that has no effect is left zero, so that it makes no more pipelines. */
#include "draw/area.h"
#include "draw/emulate.h"
#include "draw/vendor.h"
#include "fixed/matrix.h"
#include "flush/groups.h"
#include "gpu/adapter.h"
#include "gpu/draw.h"
#include "texture/surface.h"

#include <math.h>

static uint8_t compare_of(DWORD function)
{
    const bool valid = function >= D3DCMP_NEVER && function <= D3DCMP_ALWAYS;
    return valid ? (uint8_t)(GPU_COMPARE_NEVER + function - D3DCMP_NEVER) : GPU_COMPARE_NEVER;
}

static bool is_multisampled(const struct state *state)
{
    return state->targets[0] && state->targets[0]->image->desc.multisample != D3DMULTISAMPLE_NONE;
}

/* NVIDIA's way to ask for alpha to coverage, which takes the place of the alpha test. */
static bool alpha_test_is_coverage(const struct state *state)
{
    return state->render[D3DRS_ADAPTIVETESS_Y] == VENDOR_COVERAGE &&
           state->render[D3DRS_ALPHATESTENABLE] && is_multisampled(state);
}

/* The steps of the target's alpha to one step of the eight-bit reference. */
static float alpha_steps(const struct surface *target)
{
    switch (target ? target->image->format->gpu : GPU_FORMAT_NONE) {
    case GPU_FORMAT_RG16:
    case GPU_FORMAT_RGBA16:
    case GPU_FORMAT_R16_FLOAT:
    case GPU_FORMAT_RG16_FLOAT:
    case GPU_FORMAT_RGBA16_FLOAT:
    case GPU_FORMAT_R32_FLOAT:
    case GPU_FORMAT_RG32_FLOAT:
    case GPU_FORMAT_RGBA32_FLOAT:
        return 257.0f;
    default:
        return 1.0f;
    }
}

void flush_alpha_test(struct device *device)
{
    const struct state *state = &device->state;
    const bool enabled = state->render[D3DRS_ALPHATESTENABLE] && !alpha_test_is_coverage(state);
    const uint32_t mask = (1u << NINEFOLD_ALPHA_TEST_BITS) - 1;
    const uint32_t function =
        enabled ? (compare_of(state->render[D3DRS_ALPHAFUNC]) + D3DCMP_NEVER) & mask : 0;
    gpu_set_state_word(device->gpu, NINEFOLD_WORD_PIXEL, mask << NINEFOLD_ALPHA_TEST_SHIFT,
                       function << NINEFOLD_ALPHA_TEST_SHIFT);
    if (!function)
        return;

    ninefold_pixel_state *block = &device->draw.pixel_state;
    const float steps = alpha_steps(state->targets[0]);
    const float reference = (float)(state->render[D3DRS_ALPHAREF] & 0xff) * steps;
    if (block->alpha_reference != reference || block->alpha_scale != 255.0f * steps) {
        block->alpha_reference = reference;
        block->alpha_scale = 255.0f * steps;
        device->draw.state_block_stale[STAGE_PIXEL] = true;
    }
}

static uint8_t factor_of(DWORD factor)
{
    static const uint8_t factors[] = {
        [D3DBLEND_ZERO] = GPU_BLEND_ZERO,
        [D3DBLEND_ONE] = GPU_BLEND_ONE,
        [D3DBLEND_SRCCOLOR] = GPU_BLEND_SOURCE_COLOR,
        [D3DBLEND_INVSRCCOLOR] = GPU_BLEND_INVERSE_SOURCE_COLOR,
        [D3DBLEND_SRCALPHA] = GPU_BLEND_SOURCE_ALPHA,
        [D3DBLEND_INVSRCALPHA] = GPU_BLEND_INVERSE_SOURCE_ALPHA,
        [D3DBLEND_DESTALPHA] = GPU_BLEND_TARGET_ALPHA,
        [D3DBLEND_INVDESTALPHA] = GPU_BLEND_INVERSE_TARGET_ALPHA,
        [D3DBLEND_DESTCOLOR] = GPU_BLEND_TARGET_COLOR,
        [D3DBLEND_INVDESTCOLOR] = GPU_BLEND_INVERSE_TARGET_COLOR,
        [D3DBLEND_SRCALPHASAT] = GPU_BLEND_SOURCE_ALPHA_SATURATE,
        [D3DBLEND_BOTHSRCALPHA] = GPU_BLEND_SOURCE_ALPHA,
        [D3DBLEND_BOTHINVSRCALPHA] = GPU_BLEND_INVERSE_SOURCE_ALPHA,
        [D3DBLEND_BLENDFACTOR] = GPU_BLEND_CONSTANT,
        [D3DBLEND_INVBLENDFACTOR] = GPU_BLEND_INVERSE_CONSTANT,
    };
    return factor < ARRAY_COUNT(factors) ? factors[factor] : GPU_BLEND_ZERO;
}

static struct gpu_blend_equation equation_of(DWORD source, DWORD target, DWORD op)
{
    if (source == D3DBLEND_BOTHSRCALPHA)
        target = D3DBLEND_INVSRCALPHA;
    else if (source == D3DBLEND_BOTHINVSRCALPHA)
        target = D3DBLEND_SRCALPHA;
    const bool valid = op >= D3DBLENDOP_ADD && op <= D3DBLENDOP_MAX;
    return (struct gpu_blend_equation){factor_of(source), factor_of(target),
                                       valid ? (uint8_t)(GPU_BLEND_ADD + op - D3DBLENDOP_ADD)
                                             : GPU_BLEND_ADD};
}

uint32_t flush_write_mask(const struct device *device, uint32_t target)
{
    const uint32_t state = target ? D3DRS_COLORWRITEENABLE1 + target - 1 : D3DRS_COLORWRITEENABLE;
    return device->draw.written_targets & 1u << target ? device->state.render[state] & 0xf : 0;
}

void flush_blend(struct device *device)
{
    const DWORD *render = device->state.render;
    struct gpu_blend_state blend = {.enable = render[D3DRS_ALPHABLENDENABLE] != 0};
    for (uint32_t i = 0; i < TARGET_COUNT; i++)
        blend.write_masks[i] = (uint8_t)flush_write_mask(device, i);
    if (blend.enable) {
        blend.color =
            equation_of(render[D3DRS_SRCBLEND], render[D3DRS_DESTBLEND], render[D3DRS_BLENDOP]);
        blend.alpha = render[D3DRS_SEPARATEALPHABLENDENABLE]
                          ? equation_of(render[D3DRS_SRCBLENDALPHA], render[D3DRS_DESTBLENDALPHA],
                                        render[D3DRS_BLENDOPALPHA])
                          : blend.color;
        const vec4 colour = vector_from_color(render[D3DRS_BLENDFACTOR]);
        gpu_set_blend_color(device->gpu,
                            (const float[]){colour[0], colour[1], colour[2], colour[3]});
    }
    gpu_set_blend(device->gpu, &blend);
}

static uint8_t stencil_op_of(DWORD op)
{
    const bool valid = op >= D3DSTENCILOP_KEEP && op <= D3DSTENCILOP_DECR;
    return valid ? (uint8_t)(GPU_STENCIL_KEEP + op - D3DSTENCILOP_KEEP) : GPU_STENCIL_KEEP;
}

/* Both faces have their four states in a row: fail, depth fail, pass, function. */
static struct gpu_stencil_face face_of(const DWORD *states)
{
    return (struct gpu_stencil_face){.fail = stencil_op_of(states[0]),
                                     .depth_fail = stencil_op_of(states[1]),
                                     .pass = stencil_op_of(states[2]),
                                     .compare = compare_of(states[3])};
}

static bool set_depth_bounds(struct device *device)
{
    const DWORD *render = device->state.render;
    const float min = state_float(render[D3DRS_ADAPTIVETESS_Z]);
    const float max = state_float(render[D3DRS_ADAPTIVETESS_W]);
    if (render[D3DRS_ADAPTIVETESS_X] != VENDOR_DEPTH_BOUNDS || !(min <= max) ||
        !gpu_adapter_info(device->adapter)->depth_bounds)
        return false;
    gpu_set_depth_bounds(device->gpu, unit_range(min), unit_range(max));
    return true;
}

void flush_depth_stencil(struct device *device)
{
    const DWORD *render = device->state.render;
    const struct surface *surface = device->state.depth_stencil;
    struct gpu_depth_stencil_state tests = {0};
    if (surface && render[D3DRS_ZENABLE]) {
        tests.depth_test = true;
        tests.depth_write = render[D3DRS_ZWRITEENABLE] != 0;
        tests.depth_compare = compare_of(render[D3DRS_ZFUNC]);
    }
    tests.bounds_test = surface && set_depth_bounds(device);

    const uint32_t stencil_bits = surface ? (1u << surface->image->format->stencil_bits) - 1 : 0;
    if (stencil_bits && render[D3DRS_STENCILENABLE]) {
        tests.stencil_test = true;
        tests.stencil_reference = (uint8_t)(render[D3DRS_STENCILREF] & stencil_bits);
        tests.stencil_read_mask = (uint8_t)(render[D3DRS_STENCILMASK] & stencil_bits);
        tests.stencil_write_mask = (uint8_t)(render[D3DRS_STENCILWRITEMASK] & stencil_bits);
        tests.front = face_of(&render[D3DRS_STENCILFAIL]);
        tests.back = render[D3DRS_TWOSIDEDSTENCILMODE] ? face_of(&render[D3DRS_CCW_STENCILFAIL])
                                                       : tests.front;
    }
    gpu_set_depth_stencil(device->gpu, &tests);
}

/* The GPU may have more samples than were asked for. Each bit then stands for several. */
static uint32_t sample_mask(const struct state *state)
{
    const DWORD wanted = state->render[D3DRS_MULTISAMPLEMASK];
    const struct image *image = state->targets[0] ? state->targets[0]->image : NULL;
    if (wanted == UINT32_MAX || !image || image->desc.multisample <= D3DMULTISAMPLE_NONMASKABLE)
        return UINT32_MAX;
    uint32_t mask = 0;
    for (uint32_t sample = 0; sample < MIN(image->samples, 32); sample++)
        mask |= (wanted >> (sample * image->desc.multisample / image->samples) & 1) << sample;
    return mask;
}

static float finite_or_zero(DWORD value)
{
    return isfinite(state_float(value)) ? state_float(value) : 0.0f;
}

void flush_raster(struct device *device)
{
    const struct state *state = &device->state;
    const DWORD cull = state->render[D3DRS_CULLMODE];
    const DWORD fill = state->render[D3DRS_FILLMODE];
    const bool depth_test = state->depth_stencil && state->render[D3DRS_ZENABLE];
    const struct gpu_raster_state raster = {
        .cull = cull == D3DCULL_CW    ? GPU_CULL_CLOCKWISE
                : cull == D3DCULL_CCW ? GPU_CULL_COUNTERCLOCKWISE
                                      : GPU_CULL_NONE,
        .fill = fill == D3DFILL_POINT       ? GPU_FILL_POINTS
                : fill == D3DFILL_WIREFRAME ? GPU_FILL_LINES
                                            : GPU_FILL_SOLID,
        .depth_clamp = device->draw.pretransformed && !depth_test,
        .alpha_to_coverage =
            (state->alpha_to_coverage && is_multisampled(state)) || alpha_test_is_coverage(state),
        .sample_mask = sample_mask(state),
    };
    gpu_set_raster(device->gpu, &raster);
    emulate_set_fill(device, raster.fill);

    const struct gpu_depth_bias bias = {finite_or_zero(state->render[D3DRS_DEPTHBIAS]),
                                        finite_or_zero(state->render[D3DRS_SLOPESCALEDEPTHBIAS])};
    gpu_set_depth_bias(device->gpu, &bias);
}
