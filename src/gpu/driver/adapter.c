/* Finds out what one GPU can do. */
#include "driver/adapter.h"

#include <math.h>
#include <stdio.h>

#include "driver/image.h"

#define MAX_QUEUE_FAMILIES 16
#define VENDOR_GOOGLE 0x1ae0
/* Measured on lavapipe 22.3, which doubles, and on 26.1 and 26.2. */
#define MESA_WITH_SINGLE_BIAS 26
/* What Direct3D drivers offer, and so how far games let near sprites grow. */
#define MAX_POINT_SIZE 256.0f

struct properties {
    VkPhysicalDeviceProperties2 core;
    VkPhysicalDeviceIDProperties id;
    VkPhysicalDeviceGraphicsPipelineLibraryPropertiesEXT library;
    VkPhysicalDeviceCustomBorderColorPropertiesEXT border;
    VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT divisor;
    VkPhysicalDeviceFloatControlsProperties float_controls;
};

static bool is_swiftshader(const struct gpu_adapter *adapter)
{
    return adapter->is_cpu && adapter->info.vendor_id == VENDOR_GOOGLE;
}

static void query_properties(const struct gpu_adapter *adapter, struct properties *properties)
{
    *properties = (struct properties){
        .core.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
        .id.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES,
        .library.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_PROPERTIES_EXT,
        .border.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_PROPERTIES_EXT,
        .divisor.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT,
        .float_controls.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FLOAT_CONTROLS_PROPERTIES,
    };
    vk_chain(&properties->core, &properties->id);
    if (adapter_has(adapter, EXTENSION_GRAPHICS_LIBRARY))
        vk_chain(&properties->core, &properties->library);
    if (adapter_has(adapter, EXTENSION_BORDER_COLOR))
        vk_chain(&properties->core, &properties->border);
    if (adapter_has(adapter, EXTENSION_DIVISOR))
        vk_chain(&properties->core, &properties->divisor);
    if (adapter_has(adapter, EXTENSION_FLOAT_CONTROLS))
        vk_chain(&properties->core, &properties->float_controls);
    vkGetPhysicalDeviceProperties2(adapter->physical, &properties->core);
}

static bool find_queue_family(struct gpu_adapter *adapter)
{
    VkQueueFamilyProperties families[MAX_QUEUE_FAMILIES];
    uint32_t count = MAX_QUEUE_FAMILIES;
    vkGetPhysicalDeviceQueueFamilyProperties(adapter->physical, &count, families);
    for (uint32_t i = 0; i < count; i++) {
        if (families[i].queueFlags & VK_QUEUE_GRAPHICS_BIT) {
            adapter->queue_family = i;
            adapter->timestamp_bits = families[i].timestampValidBits;
            return true;
        }
    }
    return false;
}

static void describe_identity(struct gpu_adapter *adapter, const struct properties *properties)
{
    const VkPhysicalDeviceProperties *core = &properties->core.properties;
    struct gpu_info *info = &adapter->info;
    info->vendor_id = core->vendorID;
    info->device_id = core->deviceID;
    memcpy(info->uuid, properties->id.deviceUUID, sizeof(info->uuid));
    memcpy(info->luid, properties->id.deviceLUID, sizeof(info->luid));
    info->has_luid = properties->id.deviceLUIDValid;
    for (uint32_t i = 0; i < adapter->memory.memoryHeapCount; i++) {
        const VkMemoryHeap *heap = &adapter->memory.memoryHeaps[i];
        uint64_t *total = heap->flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT ? &info->video_memory
                                                                        : &info->shared_memory;
        *total = MAX(*total, heap->size);
    }
}

static uint32_t only_if(bool condition, enum gpu_fallback fallback)
{
    return condition ? fallback : 0;
}

static uint32_t portability_fallbacks(const VkPhysicalDevicePortabilitySubsetFeaturesKHR *subset)
{
    return only_if(!subset->imageViewFormatSwizzle, GPU_FALLBACK_SWIZZLE) |
           only_if(!subset->samplerMipLodBias, GPU_FALLBACK_LOD_BIAS) |
           only_if(!subset->triangleFans, GPU_FALLBACK_FANS) |
           only_if(!subset->pointPolygons, GPU_FALLBACK_POINT_FILL);
}

static uint32_t find_fallbacks(const struct gpu_adapter *adapter,
                               const struct extension_features *enabled)
{
    const VkPhysicalDeviceFeatures *core = &enabled->core.features;
    uint32_t fallbacks =
        only_if(!core->shaderClipDistance, GPU_FALLBACK_CLIP) |
        only_if(!core->depthClamp, GPU_FALLBACK_DEPTH_CLAMP) |
        only_if(!core->fillModeNonSolid, GPU_FALLBACK_LINE_FILL) |
        only_if(!core->fillModeNonSolid || !core->largePoints, GPU_FALLBACK_POINT_FILL) |
        only_if(!core->largePoints, GPU_FALLBACK_LARGE_POINTS) |
        only_if(!core->independentBlend, GPU_FALLBACK_INDEPENDENT_BLEND) |
        only_if(!adapter_has(adapter, EXTENSION_BORDER_COLOR), GPU_FALLBACK_BORDER) |
        only_if(!adapter_has(adapter, EXTENSION_BORDER_SWIZZLE), GPU_FALLBACK_SWIZZLED_BORDER) |
        only_if(!adapter_has(adapter, EXTENSION_MIRROR_CLAMP), GPU_FALLBACK_MIRROR_ONCE) |
        /* CPU drivers keep a viewport's fractions, though they promise none. But they clip at its
         * edge, where a GPU clips at a guard band and then by whole pixels. */
        only_if(!adapter->limits.viewportSubPixelBits && !adapter->is_cpu,
                GPU_FALLBACK_HALF_PIXEL) |
        only_if(adapter->is_cpu || adapter->is_lavapipe, GPU_FALLBACK_EDGE_SAMPLES);
    /* SwiftShader offers to fill triangles with points, and then draws none. */
    fallbacks |= only_if(is_swiftshader(adapter), GPU_FALLBACK_POINT_FILL);
    if (adapter_has(adapter, EXTENSION_PORTABILITY_SUBSET))
        fallbacks |= portability_fallbacks(&enabled->portability);
    return fallbacks;
}

/* Vulkan promises all of these, but not every driver conforms. */
static const char *find_short_limit(const VkPhysicalDeviceLimits *limits)
{
#define NEED(member, count)                              \
    {                                                    \
#member " of " #count, limits->member >= (count) \
    }
    const struct {
        const char *text;
        bool is_met;
    } needs[] = {
        NEED(maxBoundDescriptorSets, 2),
        NEED(maxPushConstantsSize, 128),
        NEED(maxSamplerAllocationCount, 1024),
        NEED(maxPerStageDescriptorSamplers, 16),
        NEED(maxPerStageDescriptorSampledImages, 16),
        NEED(maxPerStageDescriptorUniformBuffers, 4),
        NEED(maxDescriptorSetUniformBuffersDynamic, 6),
        NEED(maxDescriptorSetStorageBuffersDynamic, 1),
        NEED(maxVertexInputAttributes, 16),
        NEED(maxVertexInputBindings, 16),
        NEED(maxVertexOutputComponents, 64),
        NEED(maxFragmentInputComponents, 60),
        NEED(maxColorAttachments, 4),
    };
#undef NEED
    for (size_t i = 0; i < ARRAY_COUNT(needs); i++) {
        if (!needs[i].is_met)
            return needs[i].text;
    }
    return NULL;
}

static void describe_abilities(struct gpu_adapter *adapter, const struct properties *properties)
{
    const VkPhysicalDeviceLimits *limits = &adapter->limits;
    const VkPhysicalDeviceFeatures *features = &adapter->features;
    struct gpu_info *info = &adapter->info;
    bool fast = (adapter->extensions & EXTENSIONS_OF_FAST_TIER) == EXTENSIONS_OF_FAST_TIER;
    info->tier = fast ? GPU_TIER_FAST : GPU_TIER_BASELINE;

    info->max_image_size = MIN(MIN(limits->maxImageDimension2D, UINT32_C(1) << (MAX_LEVELS - 1)),
                               MIN(limits->maxFramebufferWidth, limits->maxFramebufferHeight));
    info->max_cube_size = MIN(limits->maxImageDimensionCube, info->max_image_size);
    info->max_volume_size = MIN(limits->maxImageDimension3D, info->max_image_size);
    info->max_anisotropy = features->samplerAnisotropy ? (uint32_t)limits->maxSamplerAnisotropy : 1;
    info->max_vertex_index = limits->maxDrawIndexedIndexValue;
    info->max_vertex_stride = limits->maxVertexInputBindingStride;
    info->max_point_size =
        features->largePoints ? MIN(limits->pointSizeRange[1], MAX_POINT_SIZE) : MAX_POINT_SIZE;
    if (adapter->timestamp_bits && limits->timestampPeriod > 0)
        info->timestamp_frequency = (uint64_t)llround(1e9 / limits->timestampPeriod);

    info->bounded_blocks = adapter_has(adapter, EXTENSION_ROBUSTNESS_2);
    info->demote_to_helper = adapter_has(adapter, EXTENSION_DEMOTE);
    info->round_to_even = properties->float_controls.shaderRoundingModeRTEFloat32;
    info->depth_bounds = features->depthBounds;
}

const char *adapter_examine(struct gpu_adapter *adapter)
{
    VkPhysicalDeviceProperties core;
    vkGetPhysicalDeviceProperties(adapter->physical, &core);
    snprintf(adapter->info.name, sizeof(adapter->info.name), "%s", core.deviceName);
    if (core.apiVersion < VK_API_VERSION_1_1)
        return "Vulkan 1.1";
    if (!find_queue_family(adapter))
        return "a graphics queue";
    if (find_short_limit(&core.limits))
        return find_short_limit(&core.limits);
    adapter->extensions = extensions_query(adapter->physical);
    if (!adapter_has(adapter, EXTENSION_SWAPCHAIN))
        return extension_name(EXTENSION_SWAPCHAIN);

    struct properties properties;
    query_properties(adapter, &properties);
    /* Libraries are for linking during a draw, and colour inputs alone are centroid or flat. */
    if (!properties.library.graphicsPipelineLibraryFastLinking ||
        !properties.library.graphicsPipelineLibraryIndependentInterpolationDecoration)
        adapter->extensions =
            extensions_without(adapter->extensions, EXTENSION_BIT(EXTENSION_PIPELINE_LIBRARY));

    struct extension_features features;
    extensions_enable(adapter->physical, adapter->extensions, &features);
    adapter->features = features.core.features;
    adapter->limits = core.limits;
    adapter->is_cpu = core.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU;
    adapter->is_lavapipe =
        core.vendorID == VK_VENDOR_ID_MESA && strstr(core.deviceName, "llvmpipe");
    adapter->doubles_depth_bias =
        adapter->is_lavapipe && VK_API_VERSION_MAJOR(core.driverVersion) < MESA_WITH_SINGLE_BIAS;
    adapter->max_custom_borders = properties.border.maxCustomBorderColorSamplers;
    adapter->border_swizzle_from_image = features.border_swizzle.borderColorSwizzleFromImage;
    adapter->max_divisor = MAX(properties.divisor.maxVertexAttribDivisor, 1);
    vkGetPhysicalDeviceMemoryProperties(adapter->physical, &adapter->memory);

    describe_identity(adapter, &properties);
    describe_abilities(adapter, &properties);
    adapter->info.fallbacks = find_fallbacks(adapter, &features);
    /* SwiftShader does not decode a BC image that is read through an sRGB view. */
    if (is_swiftshader(adapter))
        adapter->features.textureCompressionBC = VK_FALSE;
    formats_query(adapter);
    return NULL;
}

const struct gpu_info *gpu_adapter_info(const struct gpu_adapter *adapter)
{
    return &adapter->info;
}
