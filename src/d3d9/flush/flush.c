/* The order in which dirty groups reach the GPU. */
#include "flush/flush.h"

#include "flush/groups.h"

#define STAGE_GROUPS (DIRTY_VERTEX_SHADER | DIRTY_PIXEL_SHADER | DIRTY_DECLARATION)
#define INPUT_GROUPS (DIRTY_STREAMS | DIRTY_DECLARATION | DIRTY_INSTANCING)
#define OUTPUT_GROUPS                                                                     \
    (DIRTY_TARGETS | DIRTY_VIEWPORT | DIRTY_SCISSOR | DIRTY_BLEND | DIRTY_DEPTH_STENCIL | \
     DIRTY_RASTER | DIRTY_ALPHA_TEST)
/* Most draws change no more than these. */
#define FREQUENT_GROUPS (DIRTY_FLOATS | DIRTY_STREAMS | DIRTY_INDICES | DIRTY_TEXTURES)

void flush_forget_blocks(struct device *device)
{
    device->dirty |= DIRTY_FLOATS;
    device->draw.state_block_stale[STAGE_VERTEX] = true;
    device->draw.state_block_stale[STAGE_PIXEL] = true;
    fixed_blocks_lost(device);
}

static void flush_output(struct device *device, uint32_t dirty)
{
    dirty |= flush_targets(device, dirty);
    if (dirty & DIRTY_VIEWPORT)
        flush_viewport(device);
    if (dirty & (DIRTY_VIEWPORT | DIRTY_SCISSOR))
        flush_scissor(device);
    if (dirty & DIRTY_BLEND)
        flush_blend(device);
    if (dirty & DIRTY_DEPTH_STENCIL)
        flush_depth_stencil(device);
    if (dirty & DIRTY_ALPHA_TEST)
        flush_alpha_test(device);
    if (dirty & (DIRTY_RASTER | DIRTY_ALPHA_TEST))
        flush_raster(device);
}

static uint32_t flush_fixed(struct device *device, uint32_t dirty)
{
    struct draw_state *draw = &device->draw;
    const uint32_t changed = fixed_flush(device, dirty, &draw->vertex_state, &draw->pixel_state);
    if (changed & FIXED_CHANGED_VERTEX_STATE)
        draw->state_block_stale[STAGE_VERTEX] = true;
    if (changed & FIXED_CHANGED_PIXEL_STATE)
        draw->state_block_stale[STAGE_PIXEL] = true;
    if ((changed & FIXED_CHANGED_SAMPLERS) || (dirty & STAGE_GROUPS)) {
        flush_used_slots(device);
        dirty |= DIRTY_TEXTURES;
    }
    if ((changed & FIXED_CHANGED_INPUTS) || (dirty & DIRTY_VERTEX_SHADER))
        dirty |= DIRTY_DECLARATION;
    return dirty;
}

/* Returns the dirty groups with those that it has invalidated. */
static NOINLINE uint32_t flush_infrequent(struct device *device, uint32_t dirty)
{
    if (dirty & STAGE_GROUPS)
        dirty |= flush_stages(device, dirty);
    if (dirty & FIXED_DIRTY)
        dirty = flush_fixed(device, dirty);
    if (dirty & OUTPUT_GROUPS)
        flush_output(device, dirty);
    if (dirty & DIRTY_VERTEX_INTEGERS) {
        flush_integers(device, STAGE_VERTEX);
        /* Software constants of all three kinds share a block. */
        if (device->state.software_vertices)
            dirty |= DIRTY_VERTEX_FLOATS;
    }
    if (dirty & DIRTY_PIXEL_INTEGERS)
        flush_integers(device, STAGE_PIXEL);
    flush_state_blocks(device);
    return dirty;
}

bool flush_state(struct device *device)
{
    uint32_t dirty = device->dirty;
    if (UNLIKELY(dirty & STAGE_GROUPS) && flush_refuses_shader(device))
        return false;

    /* A step may mark a group for the next draw. */
    device->dirty = 0;
    if (dirty & ~(uint32_t)FREQUENT_GROUPS)
        dirty = flush_infrequent(device, dirty);
    if (dirty & DIRTY_TEXTURES)
        flush_textures(device);
    if (dirty & INPUT_GROUPS)
        flush_vertex_input(device, dirty);
    if (dirty & DIRTY_INDICES)
        flush_indices(device);
    device->dirty |= dirty & DIRTY_FLOATS;
    return true;
}
