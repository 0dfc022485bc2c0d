/* Fog, bump mapping, projection, points and clip planes, for any kind of shader. */
#include "fixed/common_state.h"

#include "base/common.h"
#include "fixed/vertex.h"
#include "gpu/adapter.h"
#include "gpu/draw.h"

static uint32_t fog_bits(const struct device *device)
{
    const DWORD *render = device->state.render;
    const DWORD table = render[D3DRS_FOGTABLEMODE];
    if (!render[D3DRS_FOGENABLE])
        return NINEFOLD_FOG_OFF;
    if (table < D3DFOG_EXP || table > D3DFOG_LINEAR)
        return NINEFOLD_FOG_VERTEX << NINEFOLD_FOG_SHIFT;
    /* The projection decides even for vertices that it does not transform. */
    return table << NINEFOLD_FOG_SHIFT |
           (matrix_is_affine(&device->fixed.projection) ? 0 : 1 << NINEFOLD_FOG_W_SHIFT);
}

void common_flush_fog(struct device *device, ninefold_pixel_state *block)
{
    const DWORD *render = device->state.render;
    gpu_set_state_word(device->gpu, NINEFOLD_WORD_PIXEL,
                       word_mask(NINEFOLD_FOG_SHIFT, NINEFOLD_FOG_BITS) | 1 << NINEFOLD_FOG_W_SHIFT,
                       fog_bits(device));

    const vec4 color = vector_from_color(render[D3DRS_FOGCOLOR]);
    memcpy(block->fog_color, &color, sizeof color);
    block->fog_end = state_float(render[D3DRS_FOGEND]);
    /* Table fog with no length is clear in front and solid behind. */
    block->fog_scale = fog_linear_scale(render, FIXED_HUGE);
    block->fog_density = state_float(render[D3DRS_FOGDENSITY]);
}

void common_flush_bump(const struct device *device, ninefold_pixel_state *block)
{
    for (uint32_t i = 0; i < STAGE_COUNT; i++) {
        const DWORD *stage = device->state.stages[i];
        memcpy(block->bump_matrices[i], &stage[D3DTSS_BUMPENVMAT00], 4 * sizeof(float));
        memcpy(block->bump_luminance[i], &stage[D3DTSS_BUMPENVLSCALE], 2 * sizeof(float));
    }
}

/* The divisor is w, where the fixed vertex stage copies the last component. Only pre-transformed
 * coordinates arrive as they were given. */
void common_flush_projection(struct device *device)
{
    const struct fixed_state *fixed = &device->fixed;
    uint32_t bits = 0;
    FOR_EACH_BIT (i, fixed->pixel_fixed ? fixed->samplers : word_mask(0, STAGE_COUNT)) {
        const DWORD flags = device->state.stages[i][D3DTSS_TEXTURETRANSFORMFLAGS];
        if (!(flags & D3DTTFF_PROJECTED))
            continue;
        const uint32_t count =
            fixed->vertex_mode == FIXED_MODE_PRETRANSFORMED ? vertex_transform_count(flags) : 0;
        bits |= (count ? count - 1 : 3) << i * NINEFOLD_PROJECTION_BITS;
    }
    gpu_set_state_word(device->gpu, NINEFOLD_WORD_PIXEL,
                       word_mask(NINEFOLD_PROJECTION_SHIFT, STAGE_COUNT * NINEFOLD_PROJECTION_BITS),
                       bits << NINEFOLD_PROJECTION_SHIFT);
}

void common_point_limits(const struct device *device, float *min, float *max)
{
    const DWORD *render = device->state.render;
    *max = fminf(state_float(render[D3DRS_POINTSIZE_MAX]),
                 gpu_adapter_info(device->adapter)->max_point_size);
    *min = fminf(fmaxf(state_float(render[D3DRS_POINTSIZE_MIN]), 0), *max);
}

bool common_flush_points(struct device *device, ninefold_vertex_state *block)
{
    /* Vulkan gives no coordinates across the corners of a triangle filled with points. */
    const bool sprites = device->fixed.points && device->state.render[D3DRS_POINTSPRITEENABLE];
    gpu_set_state_word(device->gpu, NINEFOLD_WORD_PIXEL, 1 << NINEFOLD_SPRITE_SHIFT,
                       (uint32_t)sprites << NINEFOLD_SPRITE_SHIFT);

    gpu_set_state_word(device->gpu, NINEFOLD_WORD_VERTEX, 1 << NINEFOLD_NO_POINTS_SHIFT,
                       (uint32_t)!common_draws_points(device) << NINEFOLD_NO_POINTS_SHIFT);

    /* A shader drops a vertex of no size, so only points may have none. */
    float size = 1;
    float min = 1;
    float max = 1;
    if (common_draws_points(device)) {
        size = fmaxf(state_float(device->state.point_size), 0);
        common_point_limits(device, &min, &max);
    }
    if (block->point_size == size && block->point_size_min == min && block->point_size_max == max)
        return false;
    block->point_size = size;
    block->point_size_min = min;
    block->point_size_max = max;
    return true;
}

bool common_flush_clip_planes(struct device *device, ninefold_vertex_state *block)
{
    struct fixed_state *fixed = &device->fixed;
    const DWORD *render = device->state.render;
    uint32_t enabled = render[D3DRS_CLIPPLANEENABLE] & word_mask(0, NINEFOLD_CLIP_PLANES);
    if (!enabled || !render[D3DRS_CLIPPING] || fixed->vertex_mode == FIXED_MODE_PRETRANSFORMED)
        enabled = 0;

    fixed->clip_count = (uint8_t)bit_count(enabled);
    gpu_set_state_word(device->gpu, NINEFOLD_WORD_VERTEX,
                       word_mask(NINEFOLD_CLIP_COUNT_SHIFT, NINEFOLD_CLIP_COUNT_BITS),
                       fixed->clip_count << NINEFOLD_CLIP_COUNT_SHIFT);
    if (!enabled)
        return false;

    /* A shader's planes are in clip space already. Fixed function's are in world space. */
    const bool in_world = fixed->vertex_mode == FIXED_MODE_TRANSFORM;
    const mat4 to_camera = in_world ? matrix_inverse_transpose(&fixed->view) : matrix_identity;
    uint32_t count = 0;
    FOR_EACH_BIT (i, enabled) {
        vec4 plane = vector_load(device->state.clip_planes[i]);
        if (in_world)
            plane = vector_transform(plane, &to_camera);
        memcpy(block->clip_planes[count++], &plane, sizeof plane);
    }
    return true;
}
