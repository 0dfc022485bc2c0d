/* What each image and vertex format is in Vulkan. */
#pragma once

#include "driver/api.h"
#include "gpu/format.h"
#include "gpu/shader.h"

struct format_info {
    VkFormat format;
    VkFormat srgb; /* VK_FORMAT_UNDEFINED where there is none */
    uint8_t size;  /* of a texel or a block, in a transfer */
    bool compressed;
    uint8_t depth_bits; /* the precision that depth bias counts in; zero for colour */
    bool stencil;
};

extern const struct format_info format_infos[GPU_FORMAT_COUNT];

struct vertex_format_info {
    VkFormat format; /* VK_FORMAT_UNDEFINED where Vulkan has none that reads the same */
    uint8_t size;
    /* Without that: a format with the same bits that every GPU has, and an enum amend_input. */
    uint8_t fetched_as, coding;
};

extern const struct vertex_format_info vertex_format_infos[GPU_VERTEX_FORMAT_COUNT];

static inline VkImageAspectFlags format_aspects(enum gpu_format format)
{
    const struct format_info *info = &format_infos[format];
    if (!info->depth_bits)
        return VK_IMAGE_ASPECT_COLOR_BIT;
    return VK_IMAGE_ASPECT_DEPTH_BIT | (info->stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
}

/* The one aspect that is sampled and transferred. */
static inline VkImageAspectFlags format_main_aspect(enum gpu_format format)
{
    return format_aspects(format) & ~(VkImageAspectFlags)VK_IMAGE_ASPECT_STENCIL_BIT;
}

static inline VkFormat format_vulkan(enum gpu_format format, bool srgb)
{
    return srgb ? format_infos[format].srgb : format_infos[format].format;
}

VkImageUsageFlags format_image_usage(enum gpu_format format, bool target);

/* Asks the GPU about every format, once its features and extensions are known. */
void formats_query(struct gpu_adapter *adapter);
