/* Vulkan samplers, one for each distinct description. */
#pragma once

#include "base/map.h"
#include "driver/image.h"
#include "gpu/state.h"

/* A zeroed struct is empty. */
struct samplers {
    struct map map;
    uint32_t custom_borders;
};

/* The nearest sampler that the GPU allows for this image. Returns null on failure. */
VkSampler samplers_get(struct samplers *samplers, const struct vulkan *vulkan,
                       const struct gpu_sampler *wanted, const struct gpu_image *image);

/* Whether to start afresh soon, to stay within the GPU's limits. */
bool samplers_running_out(const struct samplers *samplers, const struct vulkan *vulkan);

void samplers_finish(struct samplers *samplers, const struct vulkan *vulkan);
