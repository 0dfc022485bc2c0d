/* The lights that shine on a draw. */
#pragma once

#include "device/device.h"

struct shining_lights {
    /* The directional ones come first, so that the order of enabling makes no new pipeline. */
    const struct light *lights[FIXED_MAX_LIGHTS];
    uint32_t directional_count;
    uint32_t count;
    bool spots;
};

/* Software vertex processing has room for more. */
void lights_find_shining(const struct device *device, bool software,
                         struct shining_lights *shining);

void light_to_camera(const struct light *light, const mat4 *view, struct fixed_light *result);
