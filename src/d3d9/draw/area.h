/* The part of the targets that draws and clears may touch. */
#pragma once

#include "base/common.h"
#include "gpu/image.h"
#include "state/state.h"

/* Beyond any surface, and far from overflow. */
#define AREA_LIMIT (1 << 24)

static inline RECT area_intersect(RECT a, RECT b)
{
    return (RECT){MAX(a.left, b.left), MAX(a.top, b.top), MIN(a.right, b.right),
                  MIN(a.bottom, b.bottom)};
}

/* The viewport, cut down by the scissor rectangle while its test is on. It may be inside out. */
static inline RECT area_of_state(const struct state *state)
{
    const D3DVIEWPORT9 *viewport = &state->viewport;
    const LONG x = (LONG)MIN(viewport->X, AREA_LIMIT);
    const LONG y = (LONG)MIN(viewport->Y, AREA_LIMIT);
    const RECT area = {x, y, x + (LONG)MIN(viewport->Width, AREA_LIMIT),
                       y + (LONG)MIN(viewport->Height, AREA_LIMIT)};
    return state->render[D3DRS_SCISSORTESTENABLE] ? area_intersect(area, state->scissor) : area;
}

/* All zeros if the area is empty. */
static inline struct gpu_rect area_to_gpu(RECT area)
{
    if (area.right <= area.left || area.bottom <= area.top)
        return (struct gpu_rect){0};
    return (struct gpu_rect){area.left, area.top, (uint32_t)(area.right - area.left),
                             (uint32_t)(area.bottom - area.top)};
}

/* Clamps to 0..1; NaN gives 0. */
static inline float unit_range(float value)
{
    return value > 0.0f ? MIN(value, 1.0f) : 0.0f;
}
