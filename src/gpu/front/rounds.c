/* The draws that a lesser GPU cannot do as they come: points as squares, and targets in turn. */
#include "front/context.h"

static const uint8_t quad_corners[] = {0, 1, 2, 0, 2, 3};

static uint32_t bound_targets(const struct gpu *gpu)
{
    uint32_t targets = 0;
    for (uint32_t i = 0; i < GPU_MAX_TARGETS; i++)
        targets |= gpu->bound.targets.colors[i].image ? 1u << i : 0;
    return targets;
}

static bool blend_alike(const struct gpu *gpu, uint32_t a, uint32_t b)
{
    const struct gpu_adapter *adapter = gpu->vulkan.adapter;
    const struct gpu_blend_state *blend = &gpu->bound.blend;
    const struct gpu_image_desc *first = &gpu->bound.targets.colors[a].image->desc;
    const struct gpu_image_desc *second = &gpu->bound.targets.colors[b].image->desc;
    if (blend->write_masks[a] != blend->write_masks[b])
        return false;
    return !blend->enable || (first->swizzle[3] == second->swizzle[3] &&
                              adapter_format_has(adapter, first->format, GPU_FEATURE_BLEND) ==
                                  adapter_format_has(adapter, second->format, GPU_FEATURE_BLEND));
}

/* Those of the targets that one draw can serve together with the first of them. */
static uint32_t next_round(const struct gpu *gpu, uint32_t targets)
{
    if (!(gpu->vulkan.adapter->info.fallbacks & GPU_FALLBACK_INDEPENDENT_BLEND))
        return targets;
    uint32_t round = 0;
    FOR_EACH_BIT (i, targets)
        round |= blend_alike(gpu, lowest_bit(targets), i) ? 1u << i : 0;
    return round;
}

bool gpu_needs_rounds(const struct gpu *gpu)
{
    uint32_t targets = bound_targets(gpu);
    return next_round(gpu, targets) != targets;
}

/* Only the last round writes depth and stencil, and is counted, so that all test alike. */
static void draw_in_rounds(struct gpu *gpu, const struct gpu_draw *draw)
{
    const struct bindings saved = gpu->bound;
    const uint32_t counting_queries = gpu->counting_queries;
    const uint64_t draws = gpu->draws;
    for (uint32_t left = bound_targets(gpu); left;) {
        gpu->bound = saved;
        uint32_t round = next_round(gpu, left);
        left &= ~round;
        FOR_EACH_BIT (i, bound_targets(gpu) & ~round)
            gpu->bound.targets.colors[i] = (struct gpu_surface){0};
        if (left) {
            gpu->bound.depth_stencil.depth_write = false;
            gpu->bound.depth_stencil.stencil_write_mask = 0;
        }
        gpu->counting_queries = left ? 0 : counting_queries;
        bindings_invalidate(gpu);
        gpu_draw(gpu, draw);
    }
    gpu->draws = draws + 1;
    gpu->bound.targets = saved.targets;
    gpu->dirty |= DIRTY_TARGETS;
}

void gpu_draw_emulated(struct gpu *gpu, const struct gpu_draw *draw)
{
    if (gpu_needs_rounds(gpu))
        draw_in_rounds(gpu, draw);
    else
        gpu_draw(gpu, draw);
}

static struct gpu_buffer *create_quad_indices(struct gpu *gpu)
{
    const uint32_t count = GPU_MAX_POINT_QUADS * ARRAY_COUNT(quad_corners);
    struct gpu_buffer *buffer = gpu_buffer_create(gpu, count * sizeof(uint16_t), GPU_BUFFER_MAPPED);
    uint16_t *index = buffer ? gpu_buffer_map(gpu, buffer, GPU_MAP_NOW) : NULL;
    for (uint32_t quad = 0; index && quad < GPU_MAX_POINT_QUADS; quad++) {
        for (size_t i = 0; i < ARRAY_COUNT(quad_corners); i++)
            *index++ = (uint16_t)(quad * GPU_QUAD_VERTICES + quad_corners[i]);
    }
    return buffer;
}

static void set_point_quads(struct gpu *gpu, bool point_quads)
{
    gpu->bound.point_quads = point_quads;
    gpu->dirty |= DIRTY_PROGRAM | DIRTY_FIXED;
}

void gpu_draw_point_quads(struct gpu *gpu, uint32_t count, uint32_t instances)
{
    if (!gpu->quad_indices)
        gpu->quad_indices = create_quad_indices(gpu);
    gpu_set_index_buffer(gpu, gpu->quad_indices, sizeof(uint16_t));
    set_point_quads(gpu, true);
    gpu_draw_emulated(gpu, &(struct gpu_draw){.topology = GPU_TRIANGLES,
                                              .indexed = true,
                                              .count = count * ARRAY_COUNT(quad_corners),
                                              .instances = instances,
                                              .vertex_end = count * GPU_QUAD_VERTICES});
    set_point_quads(gpu, false);
}
