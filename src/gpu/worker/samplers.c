/* Creates samplers, and keeps their number within the GPU's limits. */
#include "worker/samplers.h"

#include <stdlib.h>

#include "base/hash.h"
#include "driver/sampling.h"

/* Vulkan's recipe for reading one level while still telling magnification from minification. */
#define FIRST_LEVEL_ONLY 0.25f
/* What is left of the limit for plain samplers, once those with a bias or border have had theirs.
 */
#define PLAIN_RESERVE 256

struct sampler_key {
    struct gpu_sampler desc;
    uint32_t cube;
    VkComponentMapping swizzle; /* of the view, where the GPU has to be told */
};

struct sampler {
    struct sampler_key key;
    VkSampler handle;
};

/* Two generations of samplers may be alive at once, so each has half of a limit. */
static uint32_t sampler_budget(const struct vulkan *vulkan)
{
    return MIN(vulkan->adapter->limits.maxSamplerAllocationCount, UINT16_MAX) / 2 - PLAIN_RESERVE;
}

static uint32_t border_budget(const struct vulkan *vulkan)
{
    return vulkan->adapter->max_custom_borders / 2;
}

bool samplers_running_out(const struct samplers *samplers, const struct vulkan *vulkan)
{
    return samplers->map.count >= sampler_budget(vulkan) ||
           (samplers->custom_borders && samplers->custom_borders >= border_budget(vulkan));
}

static uint32_t nearest_plain_border(uint32_t color)
{
    uint32_t brightness = (color >> 16 & 0xff) + (color >> 8 & 0xff) + (color & 0xff);
    if (brightness > 3 * 127)
        return OPAQUE_WHITE;
    return color >> 31 ? OPAQUE_BLACK : TRANSPARENT_BLACK;
}

static struct sampler_key fit(const struct vulkan *vulkan, const struct gpu_sampler *wanted,
                              const struct gpu_image *image)
{
    const struct gpu_adapter *adapter = vulkan->adapter;
    struct sampler_key key = {sampling_divide(adapter, wanted, image).sampler,
                              .cube = image->desc.kind == GPU_IMAGE_CUBE};
    if (key.desc.border_color && adapter_has(adapter, EXTENSION_BORDER_SWIZZLE) &&
        !adapter->border_swizzle_from_image)
        key.swizzle = sampling_view_swizzle(adapter, image);
    return key;
}

static VkBorderColor border_of(uint32_t color)
{
    switch (color) {
    case TRANSPARENT_BLACK:
        return VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
    case OPAQUE_BLACK:
        return VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK;
    case OPAQUE_WHITE:
        return VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    default:
        return VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
    }
}

static float channel(uint32_t color, uint32_t shift)
{
    return (float)(color >> shift & 0xff) / 255.0f;
}

static bool create(const struct vulkan *vulkan, struct sampler *sampler)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const struct gpu_sampler *desc = &sampler->key.desc;
    uint32_t color = desc->border_color;
    VkSamplerBorderColorComponentMappingCreateInfoEXT mapping = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT,
        .components = sampler->key.swizzle,
    };
    const VkSamplerCustomBorderColorCreateInfoEXT border = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
        .customBorderColor.float32 = {channel(color, 16), channel(color, 8), channel(color, 0),
                                      channel(color, 24)},
    };
    VkSamplerCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .pNext = border_of(color) == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ? &border : NULL,
        .flags = sampler->key.cube && vulkan_has(vulkan, EXTENSION_NON_SEAMLESS_CUBE)
                     ? VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT
                     : 0,
        .magFilter = desc->mag_linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .minFilter = desc->min_linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .mipmapMode = desc->mip_filter == GPU_MIP_LINEAR ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                                         : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = desc->address_u,
        .addressModeV = desc->address_v,
        .addressModeW = desc->address_w,
        .mipLodBias = desc->lod_bias,
        .anisotropyEnable = desc->anisotropy > 1,
        .maxAnisotropy = (float)desc->anisotropy,
        .compareEnable = desc->shadow,
        .compareOp = VK_COMPARE_OP_LESS_OR_EQUAL,
        .minLod = desc->mip_filter ? (float)desc->min_level : 0.0f,
        .maxLod = desc->mip_filter ? VK_LOD_CLAMP_NONE : FIRST_LEVEL_ONLY,
        .borderColor = border_of(color),
    };
    if (mapping.components.r || mapping.components.g || mapping.components.b ||
        mapping.components.a)
        vk_chain(&info, &mapping);
    return VK_OK(vk->vkCreateSampler(vulkan->device, &info, NULL, &sampler->handle));
}

static bool matches(const void *value, const void *key)
{
    return !memcmp(&((const struct sampler *)value)->key, key, sizeof(struct sampler_key));
}

static struct sampler *find(const struct samplers *samplers, const struct sampler_key *key)
{
    return map_find(&samplers->map, hash_bytes(key, sizeof(*key)), matches, key);
}

static struct sampler *add(struct samplers *samplers, const struct vulkan *vulkan,
                           const struct sampler_key *key)
{
    struct sampler *sampler = malloc(sizeof(*sampler));
    if (!sampler)
        return NULL;
    sampler->key = *key;
    if (create(vulkan, sampler)) {
        if (map_insert(&samplers->map, hash_bytes(key, sizeof(*key)), sampler)) {
            samplers->custom_borders +=
                border_of(key->desc.border_color) == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
            return sampler;
        }
        vulkan->table.vkDestroySampler(vulkan->device, sampler->handle, NULL);
    }
    free(sampler);
    return NULL;
}

VkSampler samplers_get(struct samplers *samplers, const struct vulkan *vulkan,
                       const struct gpu_sampler *wanted, const struct gpu_image *image)
{
    struct sampler_key key = fit(vulkan, wanted, image);
    struct sampler *sampler = find(samplers, &key);
    if (sampler)
        return sampler->handle;

    bool scarce = samplers->map.count >= sampler_budget(vulkan);
    if (scarce || (samplers->custom_borders && samplers->custom_borders >= border_budget(vulkan)))
        key.desc.border_color = nearest_plain_border(key.desc.border_color);
    if (scarce)
        key.desc.lod_bias = 0.0f;
    sampler = find(samplers, &key);
    if (!sampler && samplers->map.count < sampler_budget(vulkan) + PLAIN_RESERVE)
        sampler = add(samplers, vulkan, &key);
    return sampler ? sampler->handle : VK_NULL_HANDLE;
}

void samplers_finish(struct samplers *samplers, const struct vulkan *vulkan)
{
    MAP_FOR_EACH (entry, &samplers->map) {
        struct sampler *sampler = entry->value;
        vulkan->table.vkDestroySampler(vulkan->device, sampler->handle, NULL);
        free(sampler);
    }
    map_finish(&samplers->map);
}
