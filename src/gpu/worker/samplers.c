/* Fits sampler descriptions to the GPU and the image, and creates them. */
#include "worker/samplers.h"

#include <math.h>
#include <stdlib.h>

#include "base/hash.h"

/* Games animate the bias; hardware keeps no more steps to a level than this. */
#define BIAS_STEPS 64.0f
/* Vulkan's recipe for reading one level while still telling magnification from minification. */
#define FIRST_LEVEL_ONLY 0.25f
/* What is left of the limit for plain samplers, once those with a bias or border have had theirs.
 */
#define PLAIN_RESERVE 256

#define TRANSPARENT_BLACK UINT32_C(0x00000000)
#define OPAQUE_BLACK UINT32_C(0xff000000)
#define OPAQUE_WHITE UINT32_C(0xffffffff)

struct sampler_key {
    struct gpu_sampler desc;
    uint32_t cube;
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

static uint32_t fit_address(const struct vulkan *vulkan, uint32_t address, bool cube)
{
    if (cube)
        return GPU_ADDRESS_CLAMP;
    return address == GPU_ADDRESS_MIRROR_ONCE && !vulkan_has(vulkan, EXTENSION_MIRROR_CLAMP)
               ? GPU_ADDRESS_MIRROR
               : address;
}

/* The view's swizzle applies to the border too, so alpha goes where the view will look for it. */
static uint32_t place_border_alpha(uint32_t color, const struct gpu_image *image)
{
    enum gpu_swizzle from = image->desc.swizzle[3];
    if (image_is_depth(image) || (from != GPU_SWIZZLE_R && from != GPU_SWIZZLE_G))
        return color;
    uint32_t shift = from == GPU_SWIZZLE_R ? 16 : 8;
    return (color & ~(0xffu << shift)) | color >> 24 << shift;
}

static struct sampler_key fit(const struct vulkan *vulkan, const struct gpu_sampler *wanted,
                              const struct gpu_image *image)
{
    const struct gpu_adapter *adapter = vulkan->adapter;
    struct sampler_key key = {*wanted, image->desc.kind == GPU_IMAGE_CUBE};
    struct gpu_sampler *desc = &key.desc;
    desc->shadow = desc->shadow && image_is_depth(image) && !key.cube;
    if (!desc->shadow && !adapter_format_has(adapter, image->desc.format, GPU_FEATURE_FILTER)) {
        desc->mag_linear = desc->min_linear = desc->anisotropy = 0;
        desc->mip_filter = desc->mip_filter ? GPU_MIP_POINT : GPU_MIP_NONE;
    }
    desc->anisotropy = MIN((uint32_t)desc->anisotropy, adapter->info.max_anisotropy);
    desc->address_u = fit_address(vulkan, desc->address_u, key.cube);
    desc->address_v = fit_address(vulkan, desc->address_v, key.cube);
    desc->address_w = fit_address(vulkan, desc->address_w, key.cube);

    desc->border_color = place_border_alpha(desc->border_color, image);

    float limit = adapter->limits.maxSamplerLodBias;
    float bias = isnan(desc->lod_bias) ? 0.0f : roundf(desc->lod_bias * BIAS_STEPS) / BIAS_STEPS;
    desc->lod_bias = CLAMP(bias, -limit, limit);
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
    const VkSamplerCustomBorderColorCreateInfoEXT border = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
        .customBorderColor.float32 = {channel(color, 16), channel(color, 8), channel(color, 0),
                                      channel(color, 24)},
    };
    const VkSamplerCreateInfo info = {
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
    if (scarce || samplers->custom_borders >= border_budget(vulkan))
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
