/* VK_LAYER_NINEFOLD_restrict: hides what the device that NINEFOLD_RESTRICT names would not have.
 * With the validation layer above it, any use of what is hidden is reported. */
#include "hooks.h"

#include "base/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <vulkan/vulkan_beta.h>

const struct profile *profile;

static const struct feature {
    VkStructureType structure;
    size_t offset;
    const char *name;
    uint32_t version; /* from which it is core */
    const char *extensions;
} features[] = {
#define FEATURE(tag, type, member, version, extensions) \
    {tag, offsetof(type, member), #member, version, extensions},
#include "feature_rows.h"
};

static bool has_extension(const char *name)
{
    return settings_list_has(profile->extensions, name);
}

static bool has_any_extension(const char *names)
{
    char name[VK_MAX_EXTENSION_NAME_SIZE];
    for (int length; sscanf(names, "%255s%n", name, &length) == 1; names += length) {
        if (has_extension(name))
            return true;
    }
    return false;
}

static bool has_feature(const struct feature *feature)
{
    if (settings_list_has(profile->missing_features, feature->name))
        return false;
    return feature->version <= profile->version || has_any_extension(feature->extensions);
}

/* The next hidden feature that is set in a structure, after `*index`; or NULL. */
static VkBool32 *next_hidden(VkStructureType structure, const void *members, size_t *index)
{
    for (; *index < ARRAY_COUNT(features); ++*index) {
        const struct feature *feature = &features[*index];
        VkBool32 *value = (VkBool32 *)((const char *)members + feature->offset);
        if (feature->structure == structure && *value && !has_feature(feature))
            return value;
    }
    return NULL;
}

static const void *members_of(const VkBaseInStructure *link)
{
    if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2)
        return &((const VkPhysicalDeviceFeatures2 *)link)->features;
    return link;
}

static void hide_features(VkStructureType structure, const void *members)
{
    size_t index = 0;
    for (VkBool32 *value; (value = next_hidden(structure, members, &index));)
        *value = VK_FALSE;
}

void restrict_vkGetPhysicalDeviceFeatures(VkPhysicalDevice adapter,
                                          VkPhysicalDeviceFeatures *result)
{
    CALL_NEXT(vkGetPhysicalDeviceFeatures, (adapter, result));
    hide_features(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, result);
}

/* The driver knows nothing of the subset. All that follows the structure's header is flags. */
static void offer_portability(VkPhysicalDevicePortabilitySubsetFeaturesKHR *subset)
{
    for (size_t at = sizeof(VkBaseOutStructure); at < sizeof(*subset); at += sizeof(VkBool32))
        memcpy((char *)subset + at, &(VkBool32){VK_TRUE}, sizeof(VkBool32));
}

void restrict_vkGetPhysicalDeviceFeatures2(VkPhysicalDevice adapter,
                                           VkPhysicalDeviceFeatures2 *result)
{
    CALL_NEXT(vkGetPhysicalDeviceFeatures2, (adapter, result));
    for (VkBaseOutStructure *link = (void *)result; link; link = link->pNext) {
        if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR)
            offer_portability((void *)link);
        hide_features(link->sType, members_of((void *)link));
    }
}

VkResult restrict_vkEnumerateDeviceExtensionProperties(VkPhysicalDevice adapter, const char *layer,
                                                       uint32_t *count,
                                                       VkExtensionProperties *result)
{
    enum {
        MOST_EXTENSIONS = 1024
    };
    uint32_t total = MOST_EXTENSIONS, kept = 0;
    VkExtensionProperties *all = calloc(total + 1, sizeof(*all));
    if (!all)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    VkResult status =
        CALL_NEXT(vkEnumerateDeviceExtensionProperties, (adapter, layer, &total, all));
    if (status == VK_SUCCESS && !layer)
        all[total++] = (VkExtensionProperties){VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME,
                                               VK_KHR_PORTABILITY_SUBSET_SPEC_VERSION};
    for (uint32_t i = 0; i < total && status == VK_SUCCESS; i++) {
        if (!has_extension(all[i].extensionName))
            continue;
        if (result && kept == *count)
            status = VK_INCOMPLETE;
        else if (result)
            result[kept++] = all[i];
        else
            kept++;
    }
    *count = kept;
    free(all);
    return status;
}

static void restrict_properties(VkPhysicalDeviceProperties *properties)
{
    VkPhysicalDeviceLimits *limits = &properties->limits;
#define LOWER(member) \
    limits->member =  \
        profile->limits.member ? MIN(limits->member, profile->limits.member) : limits->member
#define RAISE(member) limits->member = MAX(limits->member, profile->limits.member)
    LOWER(maxImageDimension2D);
    LOWER(maxImageDimension3D);
    LOWER(maxImageDimensionCube);
    LOWER(maxUniformBufferRange);
    LOWER(maxPushConstantsSize);
    LOWER(maxMemoryAllocationCount);
    LOWER(maxSamplerAllocationCount);
    LOWER(maxBoundDescriptorSets);
    LOWER(maxPerStageDescriptorSamplers);
    LOWER(maxPerStageDescriptorSampledImages);
    LOWER(maxPerStageDescriptorUniformBuffers);
    LOWER(maxDescriptorSetUniformBuffersDynamic);
    LOWER(maxDescriptorSetStorageBuffersDynamic);
    LOWER(maxVertexInputAttributes);
    LOWER(maxVertexInputBindings);
    LOWER(maxVertexInputAttributeOffset);
    LOWER(maxVertexInputBindingStride);
    LOWER(maxDrawIndexedIndexValue);
    LOWER(maxSamplerLodBias);
    LOWER(maxFramebufferWidth);
    LOWER(maxFramebufferHeight);
    LOWER(pointSizeRange[1]);
    LOWER(maxVertexOutputComponents);
    LOWER(maxFragmentInputComponents);
    LOWER(maxColorAttachments);
    RAISE(minUniformBufferOffsetAlignment);
    RAISE(minStorageBufferOffsetAlignment);
    RAISE(nonCoherentAtomSize);
    RAISE(bufferImageGranularity);

    limits->viewportSubPixelBits =
        profile->whole_pixel_viewports ? 0 : limits->subPixelPrecisionBits;
    properties->deviceType = profile->memory == MEMORY_DISCRETE
                                 ? VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU
                                 : VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    properties->apiVersion = MIN(properties->apiVersion, profile->version);
    size_t length = strlen(properties->deviceName);
    snprintf(properties->deviceName + length, sizeof(properties->deviceName) - length, " as %s",
             profile->name);
}

void restrict_vkGetPhysicalDeviceProperties(VkPhysicalDevice adapter,
                                            VkPhysicalDeviceProperties *result)
{
    CALL_NEXT(vkGetPhysicalDeviceProperties, (adapter, result));
    restrict_properties(result);
}

void restrict_vkGetPhysicalDeviceProperties2(VkPhysicalDevice adapter,
                                             VkPhysicalDeviceProperties2 *result)
{
    CALL_NEXT(vkGetPhysicalDeviceProperties2, (adapter, result));
    restrict_properties(&result->properties);
    for (VkBaseOutStructure *link = result->pNext; link; link = link->pNext) {
        if (link->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR)
            ((VkPhysicalDevicePortabilitySubsetPropertiesKHR *)link)
                ->minVertexInputBindingStrideAlignment = sizeof(float);
    }
}

/* The validation layer does not look at this limit, so the fractions are really dropped. */
void restrict_vkCmdSetViewport(VkCommandBuffer commands, uint32_t first, uint32_t count,
                               const VkViewport *viewports)
{
    for (uint32_t i = 0; i < count; i++) {
        VkViewport viewport = viewports[i];
        if (profile->whole_pixel_viewports) {
            viewport.x = (float)(int32_t)viewport.x;
            viewport.y = (float)(int32_t)viewport.y;
        }
        CALL_NEXT(vkCmdSetViewport, (commands, first + i, 1, &viewport));
    }
}

/* The features that a format keeps. */
static VkFormatFeatureFlags2 format_mask(VkFormat format)
{
    for (const struct missing_formats *row = profile->missing_formats; row && row->first; row++) {
        if (format >= row->first && format <= row->last)
            return row->features ? ~(VkFormatFeatureFlags2)row->features : 0;
    }
    return UINT64_MAX;
}

#define MASK_FORMAT(properties, format)                          \
    ((properties)->linearTilingFeatures &= format_mask(format),  \
     (properties)->optimalTilingFeatures &= format_mask(format), \
     (properties)->bufferFeatures &= format_mask(format))

void restrict_vkGetPhysicalDeviceFormatProperties(VkPhysicalDevice adapter, VkFormat format,
                                                  VkFormatProperties *result)
{
    CALL_NEXT(vkGetPhysicalDeviceFormatProperties, (adapter, format, result));
    MASK_FORMAT(result, format);
}

void restrict_vkGetPhysicalDeviceFormatProperties2(VkPhysicalDevice adapter, VkFormat format,
                                                   VkFormatProperties2 *result)
{
    CALL_NEXT(vkGetPhysicalDeviceFormatProperties2, (adapter, format, result));
    MASK_FORMAT(&result->formatProperties, format);
    for (VkBaseOutStructure *link = result->pNext; link; link = link->pNext) {
        if (link->sType == VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3)
            MASK_FORMAT((VkFormatProperties3 *)link, format);
    }
}

static bool allows_image(VkFormat format, VkImageUsageFlags usage)
{
    if (usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
        return format_mask(format) & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT;
    return format_mask(format) & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT;
}

VkResult restrict_vkGetPhysicalDeviceImageFormatProperties(
    VkPhysicalDevice adapter, VkFormat format, VkImageType type, VkImageTiling tiling,
    VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *result)
{
    if (!allows_image(format, usage))
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    return CALL_NEXT(vkGetPhysicalDeviceImageFormatProperties,
                     (adapter, format, type, tiling, usage, flags, result));
}

VkResult
restrict_vkGetPhysicalDeviceImageFormatProperties2(VkPhysicalDevice adapter,
                                                   const VkPhysicalDeviceImageFormatInfo2 *info,
                                                   VkImageFormatProperties2 *result)
{
    if (!allows_image(info->format, info->usage))
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    return CALL_NEXT(vkGetPhysicalDeviceImageFormatProperties2, (adapter, info, result));
}

static bool asks_for_hidden(VkStructureType structure, const void *members)
{
    size_t index = 0;
    if (!members || !next_hidden(structure, members, &index))
        return false;
    LOG_ERROR("the %s profile lacks %s", profile->name, features[index].name);
    return true;
}

static VkResult check_device(VkPhysicalDevice adapter, const VkDeviceCreateInfo *info)
{
    for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
        if (!has_extension(info->ppEnabledExtensionNames[i])) {
            LOG_ERROR("the %s profile lacks %s", profile->name, info->ppEnabledExtensionNames[i]);
            return VK_ERROR_EXTENSION_NOT_PRESENT;
        }
    }
    bool hidden =
        asks_for_hidden(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, info->pEnabledFeatures);
    for (const VkBaseInStructure *link = info->pNext; link; link = link->pNext)
        hidden |= asks_for_hidden(link->sType, members_of(link));
    if (hidden)
        return VK_ERROR_FEATURE_NOT_PRESENT;
    if (!restrict_choose_memory(adapter)) {
        LOG_ERROR("the %s profile needs a driver with unified memory, such as lavapipe",
                  profile->name);
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    return VK_SUCCESS;
}

static VkResult choose_profile(void)
{
    const char *name = getenv("NINEFOLD_RESTRICT");
    for (size_t i = 0; name && i < profile_count; i++) {
        if (strcmp(profiles[i].name, name) == 0) {
            profile = &profiles[i];
            return VK_SUCCESS;
        }
    }
    for (size_t i = 0; i < profile_count; i++)
        LOG_ERROR("name a profile, such as NINEFOLD_RESTRICT=%s", profiles[i].name);
    return VK_ERROR_INITIALIZATION_FAILED;
}

#define HOOK(name) {#name, (PFN_vkVoidFunction)restrict_##name},
/* The validation layer may ask by an extension's name for what is core in Vulkan 1.1. */
#define ALIAS(name) {#name "KHR", (PFN_vkVoidFunction)restrict_##name},
static const struct layer_hook instance_hooks[] = {INSTANCE_HOOKS(HOOK) INSTANCE_HOOKS(ALIAS)};
static const struct layer_hook device_hooks[] = {DEVICE_HOOKS(HOOK) DEVICE_HOOKS(ALIAS)};

const struct layer this_layer = {
    .instance_hooks = {instance_hooks, ARRAY_COUNT(instance_hooks)},
    .device_hooks = {device_hooks, ARRAY_COUNT(device_hooks)},
    .start = choose_profile,
    .check_device = check_device,
};
