/* The fixed-function state that translated shaders read too. Each function sets its state words and
 * fills its part of a state block. */
#pragma once

#include "device/device.h"

/* What linear fog multiplies the distance to its end by; `step` when it starts where it ends. */
static inline float fog_linear_scale(const DWORD *render, float step)
{
    const float length = state_float(render[D3DRS_FOGEND]) - state_float(render[D3DRS_FOGSTART]);
    return length != 0 ? 1 / length : step;
}

/* Whether the vertices of the coming draw appear as points. */
static inline bool common_draws_points(const struct device *device)
{
    return device->fixed.points || device->state.render[D3DRS_FILLMODE] == D3DFILL_POINT;
}

void common_flush_fog(struct device *device, ninefold_pixel_state *block);
void common_flush_bump(const struct device *device, ninefold_pixel_state *block);
void common_flush_projection(struct device *device);

/* These two return whether they changed the block. */
bool common_flush_points(struct device *device, ninefold_vertex_state *block);
bool common_flush_clip_planes(struct device *device, ninefold_vertex_state *block);

/* The smallest and the largest size of a point. */
void common_point_limits(const struct device *device, float *min, float *max);
