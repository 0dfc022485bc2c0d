/* What every layer shares: joining the loader's chain, and finding the next layer's functions. */
#pragma once

#include "base/common.h"

#include <stdatomic.h>
#include <vulkan/vulkan_core.h>

/* A command that the layer replaces, where the driver has it. */
struct layer_hook {
    const char *name;
    PFN_vkVoidFunction function;
};

struct layer_hooks {
    const struct layer_hook *rows;
    size_t count;
};

/* Each layer defines this. Any member may be empty. */
extern const struct layer {
    struct layer_hooks instance_hooks, device_hooks;
    /* Run before an instance or a device is made. A failure stops that. */
    VkResult (*start)(void);
    VkResult (*check_device)(VkPhysicalDevice adapter, const VkDeviceCreateInfo *info);
    void (*device_destroyed)(void);
} this_layer;

/* The next layer's function for a row of the instance hooks, given a physical device, or of the
 * device hooks, given a device or its queue or command buffer. */
PFN_vkVoidFunction layer_next(const void *dispatchable, size_t row);

/* The layer's own, for each instance or device. It starts as false. */
atomic_bool *layer_flag(const void *dispatchable);

/* How many instances and devices there are. */
size_t layer_chain_count(void);

/* Calls the next layer's `name`, whose row is ROW_name, with arguments in parentheses. */
#define CALL_NEXT(name, arguments) \
    ((PFN_##name)layer_next(FIRST_OF arguments, ROW_##name)) arguments
#define FIRST_OF(...) FIRST_OF_MANY(__VA_ARGS__, 0)
#define FIRST_OF_MANY(first, ...) first
