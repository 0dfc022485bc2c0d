/* The tables of image and vertex formats, and the GPU's support for each row. */
#include "driver/formats.h"

#include "driver/adapter.h"
#include "spirv/amend.h"

#define PLAIN(name, bytes)                          \
    {                                               \
        .format = VK_FORMAT_##name, .size = (bytes) \
    }
#define COLOR(name, srgb_name, bytes)                                              \
    {                                                                              \
        .format = VK_FORMAT_##name, .srgb = VK_FORMAT_##srgb_name, .size = (bytes) \
    }
#define BLOCK(name, srgb_name, bytes)                                               \
    {                                                                               \
        .format = VK_FORMAT_##name, .srgb = VK_FORMAT_##srgb_name, .size = (bytes), \
        .compressed = true                                                          \
    }
#define DEPTH(name, bytes, bits, has_stencil)                              \
    {                                                                      \
        .format = VK_FORMAT_##name, .size = (bytes), .depth_bits = (bits), \
        .stencil = (has_stencil)                                           \
    }

const struct format_info format_infos[GPU_FORMAT_COUNT] = {
    [GPU_FORMAT_R8] = PLAIN(R8_UNORM, 1),
    [GPU_FORMAT_RG8] = PLAIN(R8G8_UNORM, 2),
    [GPU_FORMAT_RGBA8] = COLOR(R8G8B8A8_UNORM, R8G8B8A8_SRGB, 4),
    [GPU_FORMAT_BGRA8] = COLOR(B8G8R8A8_UNORM, B8G8R8A8_SRGB, 4),
    [GPU_FORMAT_R16] = PLAIN(R16_UNORM, 2),
    [GPU_FORMAT_RG16] = PLAIN(R16G16_UNORM, 4),
    [GPU_FORMAT_RGBA16] = PLAIN(R16G16B16A16_UNORM, 8),
    [GPU_FORMAT_RG8_SIGNED] = PLAIN(R8G8_SNORM, 2),
    [GPU_FORMAT_RGBA8_SIGNED] = PLAIN(R8G8B8A8_SNORM, 4),
    [GPU_FORMAT_RG16_SIGNED] = PLAIN(R16G16_SNORM, 4),
    [GPU_FORMAT_RGBA16_SIGNED] = PLAIN(R16G16B16A16_SNORM, 8),
    [GPU_FORMAT_R16_FLOAT] = PLAIN(R16_SFLOAT, 2),
    [GPU_FORMAT_RG16_FLOAT] = PLAIN(R16G16_SFLOAT, 4),
    [GPU_FORMAT_RGBA16_FLOAT] = PLAIN(R16G16B16A16_SFLOAT, 8),
    [GPU_FORMAT_R32_FLOAT] = PLAIN(R32_SFLOAT, 4),
    [GPU_FORMAT_RG32_FLOAT] = PLAIN(R32G32_SFLOAT, 8),
    [GPU_FORMAT_RGBA32_FLOAT] = PLAIN(R32G32B32A32_SFLOAT, 16),
    [GPU_FORMAT_R5G6B5] = PLAIN(R5G6B5_UNORM_PACK16, 2),
    [GPU_FORMAT_A1R5G5B5] = PLAIN(A1R5G5B5_UNORM_PACK16, 2),
    [GPU_FORMAT_A4R4G4B4] = PLAIN(A4R4G4B4_UNORM_PACK16_EXT, 2),
    [GPU_FORMAT_A2R10G10B10] = PLAIN(A2R10G10B10_UNORM_PACK32, 4),
    [GPU_FORMAT_A2B10G10R10] = PLAIN(A2B10G10R10_UNORM_PACK32, 4),
    [GPU_FORMAT_BC1] = BLOCK(BC1_RGBA_UNORM_BLOCK, BC1_RGBA_SRGB_BLOCK, 8),
    [GPU_FORMAT_BC2] = BLOCK(BC2_UNORM_BLOCK, BC2_SRGB_BLOCK, 16),
    [GPU_FORMAT_BC3] = BLOCK(BC3_UNORM_BLOCK, BC3_SRGB_BLOCK, 16),
    [GPU_FORMAT_BC4] = BLOCK(BC4_UNORM_BLOCK, UNDEFINED, 8),
    [GPU_FORMAT_BC5] = BLOCK(BC5_UNORM_BLOCK, UNDEFINED, 16),
    [GPU_FORMAT_D16] = DEPTH(D16_UNORM, 2, 16, false),
    [GPU_FORMAT_D24X8] = DEPTH(X8_D24_UNORM_PACK32, 4, 24, false),
    [GPU_FORMAT_D24S8] = DEPTH(D24_UNORM_S8_UINT, 4, 24, true),
    /* A float's step depends on its exponent: this is the step between 0.5 and 1. */
    [GPU_FORMAT_D32_FLOAT] = DEPTH(D32_SFLOAT, 4, 24, false),
    [GPU_FORMAT_D32_FLOAT_S8] = DEPTH(D32_SFLOAT_S8_UINT, 4, 24, true),
};

const struct vertex_format_info vertex_format_infos[GPU_VERTEX_FORMAT_COUNT] = {
    /* Both are read from a buffer of zeros, and Vulkan fills in what the format lacks. */
    [GPU_VERTEX_MISSING] = {VK_FORMAT_R32_SFLOAT, 4},
    [GPU_VERTEX_FLOAT1] = {VK_FORMAT_R32_SFLOAT, 4},
    [GPU_VERTEX_FLOAT2] = {VK_FORMAT_R32G32_SFLOAT, 8},
    [GPU_VERTEX_FLOAT3] = {VK_FORMAT_R32G32B32_SFLOAT, 12},
    [GPU_VERTEX_FLOAT4] = {VK_FORMAT_R32G32B32A32_SFLOAT, 16},
    [GPU_VERTEX_COLOR] = {VK_FORMAT_B8G8R8A8_UNORM, 4},
    [GPU_VERTEX_UBYTE4] = {VK_FORMAT_R8G8B8A8_USCALED, 4, GPU_VERTEX_UBYTE4N, AMEND_UBYTE4},
    [GPU_VERTEX_SHORT2] = {VK_FORMAT_R16G16_SSCALED, 4, GPU_VERTEX_USHORT2N, AMEND_SHORT2},
    [GPU_VERTEX_SHORT4] = {VK_FORMAT_R16G16B16A16_SSCALED, 8, GPU_VERTEX_USHORT4N, AMEND_SHORT4},
    [GPU_VERTEX_UBYTE4N] = {VK_FORMAT_R8G8B8A8_UNORM, 4},
    [GPU_VERTEX_SHORT2N] = {VK_FORMAT_R16G16_SNORM, 4},
    [GPU_VERTEX_SHORT4N] = {VK_FORMAT_R16G16B16A16_SNORM, 8},
    [GPU_VERTEX_USHORT2N] = {VK_FORMAT_R16G16_UNORM, 4},
    [GPU_VERTEX_USHORT4N] = {VK_FORMAT_R16G16B16A16_UNORM, 8},
    [GPU_VERTEX_UDEC4N] = {VK_FORMAT_A2B10G10R10_UNORM_PACK32, 4},
    /* Vulkan's formats would take w from the top two bits. */
    [GPU_VERTEX_UDEC3] = {VK_FORMAT_UNDEFINED, 4, GPU_VERTEX_UDEC4N, AMEND_UDEC3},
    [GPU_VERTEX_DEC3N] = {VK_FORMAT_UNDEFINED, 4, GPU_VERTEX_UDEC4N, AMEND_DEC3N},
    [GPU_VERTEX_HALF2] = {VK_FORMAT_R16G16_SFLOAT, 4},
    [GPU_VERTEX_HALF4] = {VK_FORMAT_R16G16B16A16_SFLOAT, 8},
};

uint32_t gpu_format_row_size(enum gpu_format format, uint32_t width)
{
    return gpu_format_row_count(format, width) * format_infos[format].size;
}

uint32_t gpu_format_row_count(enum gpu_format format, uint32_t height)
{
    return format_infos[format].compressed ? divide_up(height, 4) : height;
}

VkImageUsageFlags format_image_usage(enum gpu_format format, bool target)
{
    /* Any image may be the source of a blit, which samples it. */
    VkImageUsageFlags usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                              VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    if (!target)
        return usage;
    return usage | (format_infos[format].depth_bits ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                                    : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
}

static bool has_features(const struct gpu_adapter *adapter, VkFormat format,
                         VkFormatFeatureFlags wanted)
{
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(adapter->physical, format, &properties);
    return (properties.optimalTilingFeatures & wanted) == wanted;
}

/* The sample counts that such an image may have; zero if there can be none. */
static uint32_t image_samples(const struct gpu_adapter *adapter, enum gpu_format format,
                              VkImageType type, bool target)
{
    VkImageFormatProperties properties;
    VkResult result = vkGetPhysicalDeviceImageFormatProperties(
        adapter->physical, format_infos[format].format, type, VK_IMAGE_TILING_OPTIMAL,
        format_image_usage(format, target), 0, &properties);
    return result == VK_SUCCESS ? properties.sampleCounts : 0;
}

static struct gpu_format_support query_format(const struct gpu_adapter *adapter,
                                              enum gpu_format format)
{
    static const struct {
        enum gpu_format_feature feature;
        VkFormatFeatureFlags flags;
    } features[] = {
        {GPU_FEATURE_SAMPLE, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT |
                                 VK_FORMAT_FEATURE_TRANSFER_SRC_BIT |
                                 VK_FORMAT_FEATURE_TRANSFER_DST_BIT},
        {GPU_FEATURE_FILTER, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT},
        {GPU_FEATURE_TARGET, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT},
        {GPU_FEATURE_TARGET, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT},
        {GPU_FEATURE_BLEND, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT},
        {GPU_FEATURE_MIPMAP, VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT},
    };
    const struct format_info *info = &format_infos[format];
    struct gpu_format_support support = {0};
    if ((info->compressed && !adapter->features.textureCompressionBC) ||
        (format == GPU_FORMAT_A4R4G4B4 && !adapter_has(adapter, EXTENSION_4444_FORMATS)))
        return support;

    for (size_t i = 0; i < ARRAY_COUNT(features); i++) {
        if (has_features(adapter, info->format, features[i].flags))
            support.features |= features[i].feature;
    }
    if (!(support.features & GPU_FEATURE_SAMPLE) ||
        (info->depth_bits && !(support.features & GPU_FEATURE_TARGET)))
        return (struct gpu_format_support){0};
    if (info->srgb && has_features(adapter, info->srgb, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT))
        support.features |= GPU_FEATURE_SRGB;
    if (info->depth_bits)
        support.features &= ~(uint32_t)GPU_FEATURE_MIPMAP;
    else if (image_samples(adapter, format, VK_IMAGE_TYPE_3D, false))
        support.features |= GPU_FEATURE_VOLUME;
    if (support.features & GPU_FEATURE_TARGET)
        support.samples = image_samples(adapter, format, VK_IMAGE_TYPE_2D, true);
    return support;
}

void formats_query(struct gpu_adapter *adapter)
{
    for (enum gpu_format format = GPU_FORMAT_NONE + 1; format < GPU_FORMAT_COUNT; format++)
        adapter->formats[format] = query_format(adapter, format);

    for (uint32_t format = GPU_VERTEX_UNUSED + 1; format < GPU_VERTEX_FORMAT_COUNT; format++) {
        VkFormatProperties properties = {0};
        if (vertex_format_infos[format].format)
            vkGetPhysicalDeviceFormatProperties(adapter->physical,
                                                vertex_format_infos[format].format, &properties);
        if (properties.bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT)
            adapter->vertex_formats |= 1u << format;
    }
}

struct gpu_format_support gpu_format_support(const struct gpu_adapter *adapter,
                                             enum gpu_format format)
{
    return adapter->formats[format];
}
