/* All that is known of the chosen GPU before a device is made. */
#pragma once

#include "driver/extensions.h"
#include "gpu/adapter.h"
#include "gpu/format.h"

#define MAX_GPUS 16

struct gpu_adapter {
    VkInstance instance;
    VkPhysicalDevice physical;
    uint32_t queue_family;
    uint32_t timestamp_bits;
    uint32_t extensions; /* those in use */
    bool is_cpu;
    bool is_lavapipe; /* even where a layer passes it off as a GPU */
    /* A unit of depth bias is two steps of a fixed-point format, the most that Vulkan allows. */
    bool doubles_depth_bias;
    VkPhysicalDeviceFeatures features; /* those in use */
    VkPhysicalDeviceLimits limits;
    VkPhysicalDeviceMemoryProperties memory;
    uint32_t max_custom_borders;
    bool border_swizzle_from_image; /* otherwise a sampler has to be told of its view's swizzle */
    uint32_t max_divisor;
    struct gpu_format_support formats[GPU_FORMAT_COUNT];
    uint32_t vertex_formats; /* bit N: the GPU can fetch vertex format N as it is */
    struct gpu_info info;
};

static inline bool adapter_has(const struct gpu_adapter *adapter, enum extension extension)
{
    return adapter->extensions & EXTENSION_BIT(extension);
}

static inline bool adapter_format_has(const struct gpu_adapter *adapter, enum gpu_format format,
                                      enum gpu_format_feature feature)
{
    return adapter->formats[format].features & feature;
}

/* Fills in everything after `physical`. Returns what the GPU lacks, or NULL if it is usable. */
const char *adapter_examine(struct gpu_adapter *adapter);
