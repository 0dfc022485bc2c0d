/* What every layer shares: joining the loader's chain, and finding the next layer's functions. */
#pragma once

#include "base/common.h"

#include <stdatomic.h>
#include <vulkan/vulkan_core.h>

/* A device command that the layer replaces, where the driver has it. */
struct layer_hook {
    const char *name;
    PFN_vkVoidFunction function;
};

/* Each layer defines this. Either function may be NULL. */
extern const struct layer {
    const struct layer_hook *hooks;
    size_t hook_count;
    void (*device_created)(void);
    void (*device_destroyed)(void);
} this_layer;

/* The next layer's function for hooks[index], given a device or its queue or command buffer. */
PFN_vkVoidFunction layer_next(const void *dispatchable, size_t index);
