/* What a lesser device lacks. A profile only ever takes away from the real driver: the one
 * extension that it can add is the portability subset. */
#pragma once

#include "layer.h"

struct missing_formats {
    VkFormat first, last;
    VkFormatFeatureFlags features; /* none means all */
};

enum memory_model {
    /* Device memory cannot be mapped, and cached memory is not coherent. */
    MEMORY_DISCRETE,
    /* One heap, but cached memory is not coherent. */
    MEMORY_UNIFIED,
};

struct profile {
    const char *name;
    uint32_t version;
    const char *extensions;       /* those of its own that Ninefold knows, between spaces */
    const char *missing_features; /* names of members, between spaces */
    const struct missing_formats *missing_formats; /* ends with a zeroed row */
    VkPhysicalDeviceLimits limits;                 /* zero keeps the driver's */
    bool whole_pixel_viewports;                    /* viewportSubPixelBits is 0 */
    enum memory_model memory;
};

extern const struct profile profiles[];
extern const size_t profile_count;

/* The one that NINEFOLD_RESTRICT names. */
extern const struct profile *profile;
