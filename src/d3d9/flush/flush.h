/* Turns dirty Direct3D state into state of the GPU, just before a draw. */
#pragma once

#include "device/device.h"
#include "draw/shader.h"
#include "fixed/fixed.h"
#include "gpu/draw.h"
#include "state/registers.h"

#define DIRTY_FLOATS (DIRTY_VERTEX_FLOATS | DIRTY_PIXEL_FLOATS)

/* Flushes every dirty group but the floats. False if the draw must fail. */
bool flush_state(struct device *device);
void flush_forget_blocks(struct device *device);
/* For a vertex shader whose registers are not packed. */
void flush_indexed_floats(struct device *device);

static ALWAYS_INLINE void flush_floats(struct device *device, enum stage_kind stage, uint32_t block)
{
    const struct translation *translation = device->draw.stages[stage];
    if (!translation)
        return;
    if (stage == STAGE_VERTEX && UNLIKELY(translation->software || translation->relative)) {
        flush_indexed_floats(device);
        return;
    }
    if (!translation->float_count)
        return;
    float(*floats)[4] = device->state.constants[stage].floats;
    float(*to)[4] = gpu_write_block(device->gpu, block, translation->float_count * sizeof *to);
    const struct register_range *end = translation->ranges + translation->range_count;
    for (const struct register_range *range = translation->ranges; range < end; range++) {
        registers_copy(to, floats + range->first, range->count);
        to += range->count;
    }
}

/* A declaration is bound. Returns false if the draw must fail; otherwise gpu_draw may follow, once
 * the caller has dealt with the draw state's obstacles. */
static ALWAYS_INLINE bool flush_for_draw(struct device *device, enum gpu_topology topology)
{
    device->lock.drew = true;
    if (UNLIKELY(gpu_begin_draw(device->gpu)))
        flush_forget_blocks(device);
    fixed_set_points(device, topology == GPU_POINTS);
    if ((device->dirty & ~(uint32_t)DIRTY_FLOATS) && !flush_state(device))
        return false;

    const uint32_t dirty = device->dirty;
    device->dirty = dirty & ~(uint32_t)DIRTY_FLOATS;
    if (dirty & DIRTY_VERTEX_FLOATS)
        flush_floats(device, STAGE_VERTEX, NINEFOLD_BLOCK_VERTEX_FLOATS);
    if (dirty & DIRTY_PIXEL_FLOATS)
        flush_floats(device, STAGE_PIXEL, NINEFOLD_BLOCK_PIXEL_FLOATS);
    return true;
}
