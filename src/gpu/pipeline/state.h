/* The state of a draw as Vulkan needs it, and which of it is dynamic on this device. */
#pragma once

#include "driver/device.h"
#include "gpu/state.h"

/* What may have to be part of a pipeline. */
struct fixed_state {
    struct gpu_raster_state raster;
    struct gpu_depth_stencil_state depth_stencil;
    struct gpu_blend_state blend;
    uint8_t topology;       /* enum gpu_topology */
    uint8_t topology_class; /* the list of the same primitive, which is never dynamic */
    uint8_t unused[2];
};

/* What never is. */
struct state_values {
    VkViewport viewport;
    VkRect2D scissor;
    struct gpu_depth_bias bias; /* the constant is in the device's units */
    float depth_bounds[2];
    float blend_color[4];
};

struct draw_state {
    struct fixed_state fixed;
    struct state_values values;
};

#define MAX_STATE_ROWS 24

struct dynamic_states {
    VkDynamicState states[MAX_STATE_ROWS];
    uint32_t count;
    uint32_t fixed_rows, value_rows; /* the rows of the table that are dynamic, by struct */
    struct fixed_state key_mask;     /* all ones in what is not dynamic */
};

void dynamic_states_init(struct dynamic_states *dynamic, const struct vulkan *vulkan);

/* `state` with what is dynamic set to zero. */
struct fixed_state dynamic_states_strip(const struct dynamic_states *dynamic,
                                        const struct fixed_state *state);

/* Records the wanted rows in which `state` differs from `recorded`, or all with `force`, and
 * brings `recorded` up to date. */
void dynamic_states_record(const struct vulkan *vulkan, VkCommandBuffer commands,
                           uint32_t wanted_rows, bool force, const struct draw_state *state,
                           struct draw_state *recorded);
