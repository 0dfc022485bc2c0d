/* Divides the work of sampling between the GPU's sampler and an amended shader. */
#pragma once

#include "driver/image.h"
#include "gpu/state.h"

#define TRANSPARENT_BLACK UINT32_C(0x00000000)
#define OPAQUE_BLACK UINT32_C(0xff000000)
#define OPAQUE_WHITE UINT32_C(0xffffffff)

#define SAMPLING_FALLBACKS                                                           \
    (GPU_FALLBACK_BORDER | GPU_FALLBACK_SWIZZLED_BORDER | GPU_FALLBACK_MIRROR_ONCE | \
     GPU_FALLBACK_SWIZZLE | GPU_FALLBACK_LOD_BIAS)

struct sampling {
    struct gpu_sampler sampler; /* asks for nothing that the GPU lacks */
    /* The shader's part, as spirv/amend.h has it. All zero where it has none. */
    uint32_t lookup, border;
    int16_t bias;
};

struct sampling sampling_divide(const struct gpu_adapter *adapter, const struct gpu_sampler *wanted,
                                const struct gpu_image *image);

/* A quick test that errs towards true. */
static inline bool sampling_may_need_shader(const struct gpu_adapter *adapter,
                                            const struct gpu_sampler *wanted)
{
    return (adapter->info.fallbacks & (GPU_FALLBACK_SWIZZLE | GPU_FALLBACK_LOD_BIAS)) ||
           wanted->address_u > GPU_ADDRESS_CLAMP || wanted->address_v > GPU_ADDRESS_CLAMP ||
           wanted->address_w > GPU_ADDRESS_CLAMP;
}

/* The swizzle of the views through which the image is sampled. */
VkComponentMapping sampling_view_swizzle(const struct gpu_adapter *adapter,
                                         const struct gpu_image *image);
