/* Fits a sampler to the image and the GPU, and notes what is then left for the shader. */
#include "driver/sampling.h"

#include <math.h>

#include "spirv/amend.h"

#define AXES 3
#define CHANNELS 4
#define MAX_SHADER_BIAS 16.0f

_Static_assert((int)GPU_SWIZZLE_SAME == (int)VK_COMPONENT_SWIZZLE_IDENTITY &&
                   (int)GPU_SWIZZLE_ONE == (int)VK_COMPONENT_SWIZZLE_ONE &&
                   (int)GPU_SWIZZLE_A == (int)VK_COMPONENT_SWIZZLE_A,
               "swizzles have Vulkan's values");

/* Where red to alpha lie in a border colour. */
static const uint8_t channel_shifts[CHANNELS] = {16, 8, 0, 24};

VkComponentMapping sampling_view_swizzle(const struct gpu_adapter *adapter,
                                         const struct gpu_image *image)
{
    const uint8_t *swizzle = image->desc.swizzle;
    if (adapter->info.fallbacks & GPU_FALLBACK_SWIZZLE)
        return (VkComponentMapping){0};
    return (VkComponentMapping){swizzle[0], swizzle[1], swizzle[2], swizzle[3]};
}

static uint32_t packed_swizzle(const struct gpu_image *image)
{
    uint32_t packed = 0;
    for (uint32_t i = 0; i < CHANNELS; i++)
        packed |= (uint32_t)image->desc.swizzle[i] << i * AMEND_SWIZZLE_BITS;
    return packed;
}

/* The view's swizzle applies to the border too, so alpha goes where the view will look for it. */
static uint32_t place_border_alpha(uint32_t color, const struct gpu_image *image)
{
    enum gpu_swizzle from = image->desc.swizzle[3];
    if (image_is_depth(image) || (from != GPU_SWIZZLE_R && from != GPU_SWIZZLE_G))
        return color;
    uint32_t shift = channel_shifts[from - GPU_SWIZZLE_R];
    return (color & ~(0xffu << shift)) | color >> 24 << shift;
}

/* A border as a shader reads it, with red in the low byte. */
static uint32_t border_seen(uint32_t color, const struct gpu_image *image)
{
    uint32_t seen = 0;
    for (uint32_t i = 0; i < CHANNELS; i++) {
        uint32_t from = image->desc.swizzle[i] ? image->desc.swizzle[i] : GPU_SWIZZLE_R + i;
        uint32_t value = from == GPU_SWIZZLE_ONE ? 0xff : 0;
        if (from >= GPU_SWIZZLE_R)
            value = color >> channel_shifts[from - GPU_SWIZZLE_R] & 0xff;
        seen |= value << 8 * i;
    }
    return seen;
}

/* Returns false if no sampler of this GPU gives the border. */
static bool fit_border(uint32_t fallbacks, const struct gpu_image *image, uint32_t *color)
{
    /* Vulkan defines only these two through any swizzle. */
    static const uint32_t plain[] = {TRANSPARENT_BLACK, OPAQUE_WHITE};
    *color = place_border_alpha(*color, image);
    for (size_t i = 0; i < ARRAY_COUNT(plain); i++) {
        if (border_seen(*color, image) == border_seen(plain[i], image)) {
            *color = plain[i];
            return true;
        }
    }
    if (packed_swizzle(image) && (fallbacks & GPU_FALLBACK_SWIZZLED_BORDER) &&
        !(fallbacks & GPU_FALLBACK_SWIZZLE))
        return false;
    return *color == OPAQUE_BLACK || !(fallbacks & GPU_FALLBACK_BORDER);
}

static void fit_filters(const struct gpu_adapter *adapter, const struct gpu_image *image,
                        struct gpu_sampler *sampler)
{
    sampler->shadow =
        sampler->shadow && image_is_depth(image) && image->desc.kind != GPU_IMAGE_CUBE;
    if (!sampler->shadow && !adapter_format_has(adapter, image->desc.format, GPU_FEATURE_FILTER)) {
        sampler->mag_linear = sampler->min_linear = sampler->anisotropy = 0;
        sampler->mip_filter = sampler->mip_filter ? GPU_MIP_POINT : GPU_MIP_NONE;
    }
    sampler->anisotropy = MIN((uint32_t)sampler->anisotropy, adapter->info.max_anisotropy);
}

static uint32_t filter_bits(const struct gpu_sampler *sampler)
{
    return (sampler->mag_linear ? AMEND_MAG_LINEAR : 0) |
           (sampler->min_linear ? AMEND_MIN_LINEAR : 0) |
           (sampler->mip_filter == GPU_MIP_POINT ? AMEND_MIP_POINT : 0) |
           (sampler->mip_filter == GPU_MIP_LINEAR ? AMEND_MIP_LINEAR : 0) |
           (uint32_t)sampler->min_level << AMEND_MIN_LEVEL_SHIFT;
}

static void fit_addresses(uint32_t fallbacks, const struct gpu_image *image,
                          struct sampling *sampling)
{
    static const uint8_t axis_counts[] = {[GPU_IMAGE_2D] = 2, [GPU_IMAGE_VOLUME] = AXES};
    struct gpu_sampler *sampler = &sampling->sampler;
    uint32_t modes[AXES] = {sampler->address_u, sampler->address_v, sampler->address_w};
    uint32_t color = sampler->border_color;
    bool has_border = fit_border(fallbacks, image, &color);
    sampler->border_color = 0;
    for (uint32_t axis = 0; axis < AXES; axis++) {
        uint32_t part = 0;
        if (axis >= axis_counts[image->desc.kind])
            modes[axis] = GPU_ADDRESS_CLAMP;
        else if (modes[axis] == GPU_ADDRESS_BORDER && has_border)
            sampler->border_color = color;
        else if (modes[axis] == GPU_ADDRESS_BORDER)
            part = AMEND_BORDER;
        else if (modes[axis] == GPU_ADDRESS_MIRROR_ONCE && (fallbacks & GPU_FALLBACK_MIRROR_ONCE))
            part = AMEND_MIRROR_ONCE;
        modes[axis] = part ? GPU_ADDRESS_CLAMP : modes[axis];
        sampling->lookup |= part << axis;
    }
    sampler->address_u = modes[0];
    sampler->address_v = modes[1];
    sampler->address_w = modes[2];
    if (sampling->lookup & AMEND_AXES * AMEND_BORDER) {
        sampling->lookup |= filter_bits(sampler);
        sampling->border = border_seen(color, image);
    }
}

/* Games animate the bias; hardware keeps no more steps to a level than AMEND_BIAS_STEPS. */
static void fit_bias(const struct gpu_adapter *adapter, struct sampling *sampling)
{
    bool in_shader = adapter->info.fallbacks & GPU_FALLBACK_LOD_BIAS;
    float limit =
        (in_shader ? MAX_SHADER_BIAS : adapter->limits.maxSamplerLodBias) * AMEND_BIAS_STEPS;
    float steps = roundf(sampling->sampler.lod_bias * AMEND_BIAS_STEPS);
    steps = isnan(steps) ? 0.0f : CLAMP(steps, -limit, limit);
    if (steps != 0 && in_shader) {
        sampling->lookup |= AMEND_BIAS;
        sampling->bias = (int16_t)steps;
        steps = 0;
    }
    sampling->sampler.lod_bias = steps / AMEND_BIAS_STEPS;
}

struct sampling sampling_divide(const struct gpu_adapter *adapter, const struct gpu_sampler *wanted,
                                const struct gpu_image *image)
{
    struct sampling sampling = {.sampler = *wanted};
    fit_filters(adapter, image, &sampling.sampler);
    fit_addresses(adapter->info.fallbacks, image, &sampling);
    fit_bias(adapter, &sampling);
    if (adapter->info.fallbacks & GPU_FALLBACK_SWIZZLE)
        sampling.lookup |= packed_swizzle(image) << AMEND_SWIZZLE_SHIFT;
    return sampling;
}
