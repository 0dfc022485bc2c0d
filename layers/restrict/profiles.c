/* The devices that the layer can imitate. docs/gpus.md says where the facts are from. */
#include "profile.h"

#define TARGET_FEATURES                                                                      \
    (VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT | \
     VK_FORMAT_FEATURE_BLIT_DST_BIT)

#define IMAGE_FEATURES (~(VkFormatFeatureFlags)VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT)
#define ONLY(name)                            \
    {                                         \
        VK_FORMAT_##name, VK_FORMAT_##name, 0 \
    }
#define NO_BC                                                      \
    {                                                              \
        VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_BC7_SRGB_BLOCK, 0 \
    }
#define NO_4444                                                             \
    {                                                                       \
        VK_FORMAT_A4R4G4B4_UNORM_PACK16, VK_FORMAT_A4B4G4R4_UNORM_PACK16, 0 \
    }

/* From the tables of required features, limits and formats in the Vulkan 1.1 specification. */
static const struct missing_formats optional_formats[] = {
    {VK_FORMAT_R4G4_UNORM_PACK8, VK_FORMAT_R4G4B4A4_UNORM_PACK16, 0},
    {VK_FORMAT_B4G4R4A4_UNORM_PACK16, VK_FORMAT_B4G4R4A4_UNORM_PACK16, TARGET_FEATURES},
    {VK_FORMAT_B5G6R5_UNORM_PACK16, VK_FORMAT_B5G5R5A1_UNORM_PACK16, 0},
    {VK_FORMAT_R8_USCALED, VK_FORMAT_R8_SSCALED, 0},
    {VK_FORMAT_R8G8_USCALED, VK_FORMAT_R8G8_SSCALED, 0},
    {VK_FORMAT_R8G8B8_UNORM, VK_FORMAT_B8G8R8_SRGB, 0},
    {VK_FORMAT_R8G8B8A8_USCALED, VK_FORMAT_R8G8B8A8_SSCALED, 0},
    {VK_FORMAT_B8G8R8A8_SNORM, VK_FORMAT_B8G8R8A8_SINT, 0},
    {VK_FORMAT_A2R10G10B10_UNORM_PACK32, VK_FORMAT_A2R10G10B10_SINT_PACK32, 0},
    {VK_FORMAT_A2B10G10R10_SNORM_PACK32, VK_FORMAT_A2B10G10R10_SSCALED_PACK32, 0},
    {VK_FORMAT_A2B10G10R10_UINT_PACK32, VK_FORMAT_A2B10G10R10_UINT_PACK32,
     VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT},
    {VK_FORMAT_A2B10G10R10_SINT_PACK32, VK_FORMAT_A2B10G10R10_SINT_PACK32, 0},
    {VK_FORMAT_R16_UNORM, VK_FORMAT_R16_SNORM, IMAGE_FEATURES},
    {VK_FORMAT_R16G16_UNORM, VK_FORMAT_R16G16_SNORM, IMAGE_FEATURES},
    {VK_FORMAT_R16G16B16A16_UNORM, VK_FORMAT_R16G16B16A16_SNORM, IMAGE_FEATURES},
    {VK_FORMAT_R16_USCALED, VK_FORMAT_R16_SSCALED, 0},
    {VK_FORMAT_R16G16_USCALED, VK_FORMAT_R16G16_SSCALED, 0},
    {VK_FORMAT_R16G16B16_UNORM, VK_FORMAT_R16G16B16_SFLOAT, 0},
    {VK_FORMAT_R16G16B16A16_USCALED, VK_FORMAT_R16G16B16A16_SSCALED, 0},
    {VK_FORMAT_R32_UINT, VK_FORMAT_R32G32B32A32_SFLOAT,
     VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT |
         VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT},
    /* A device may choose the 32-bit depth formats over these. */
    {VK_FORMAT_X8_D24_UNORM_PACK32, VK_FORMAT_X8_D24_UNORM_PACK32, 0},
    {VK_FORMAT_S8_UINT, VK_FORMAT_D24_UNORM_S8_UINT, 0},
    NO_BC,
    NO_4444,
    {0},
};

static const struct missing_formats no_bc[] = {NO_BC, {0}};

static const struct missing_formats no_24_bit_depth[] = {
    ONLY(X8_D24_UNORM_PACK32),
    ONLY(D24_UNORM_S8_UINT),
    {0},
};

static const struct missing_formats v3d_formats[] = {
    {VK_FORMAT_R32_UINT, VK_FORMAT_R32G32B32A32_SFLOAT,
     VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT},
    {VK_FORMAT_D16_UNORM, VK_FORMAT_D24_UNORM_S8_UINT,
     VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT},
    ONLY(D32_SFLOAT_S8_UINT),
    {VK_FORMAT_BC4_UNORM_BLOCK, VK_FORMAT_BC7_SRGB_BLOCK, 0},
    {0},
};

static const struct missing_formats metal_formats[] = {
    {VK_FORMAT_R4G4_UNORM_PACK8, VK_FORMAT_A1R5G5B5_UNORM_PACK16, 0},
    ONLY(X8_D24_UNORM_PACK32),
    ONLY(D24_UNORM_S8_UINT),
    NO_4444,
    {0},
};

/* Sets of extensions that nest, from the oldest. */
#define EXTENSIONS_2019                                                    \
    "VK_KHR_swapchain VK_KHR_image_format_list VK_KHR_create_renderpass2 " \
    "VK_KHR_depth_stencil_resolve VK_KHR_sampler_mirror_clamp_to_edge "    \
    "VK_EXT_vertex_attribute_divisor VK_EXT_robustness2 "
#define EXTENSIONS_2021                                                  \
    EXTENSIONS_2019 "VK_EXT_extended_dynamic_state VK_EXT_4444_formats " \
                    "VK_KHR_shader_float_controls VK_EXT_shader_demote_to_helper_invocation "
#define EXTENSIONS_FAST                                                                \
    EXTENSIONS_2021 "VK_KHR_dynamic_rendering VK_KHR_pipeline_library "                \
                    "VK_EXT_graphics_pipeline_library VK_EXT_extended_dynamic_state3 " \
                    "VK_EXT_custom_border_color VK_EXT_non_seamless_cube_map "

/* The coarsest that the specification allows. */
#define COARSE_ALIGNMENTS                                                           \
    .minUniformBufferOffsetAlignment = 256, .minStorageBufferOffsetAlignment = 256, \
    .nonCoherentAtomSize = 256, .bufferImageGranularity = 131072

const struct profile profiles[] = {
    {
        /* Vulkan 1.1 and a swap chain, with none of the optional features that Direct3D 9 could
         * use. The limits are the least allowed. */
        .name = "bare",
        .version = VK_API_VERSION_1_1,
        .extensions = "VK_KHR_swapchain",
        .missing_features =
            "fullDrawIndexUint32 imageCubeArray independentBlend geometryShader tessellationShader "
            "sampleRateShading dualSrcBlend logicOp multiDrawIndirect depthClamp depthBiasClamp "
            "fillModeNonSolid depthBounds wideLines largePoints alphaToOne multiViewport "
            "samplerAnisotropy textureCompressionBC occlusionQueryPrecise pipelineStatisticsQuery "
            "vertexPipelineStoresAndAtomics fragmentStoresAndAtomics shaderImageGatherExtended "
            "shaderClipDistance shaderCullDistance shaderFloat64 shaderInt64 shaderInt16 "
            "shaderDrawParameters",
        .missing_formats = optional_formats,
        .limits =
            {
                .maxImageDimension2D = 4096,
                .maxImageDimension3D = 256,
                .maxImageDimensionCube = 4096,
                .maxUniformBufferRange = 16384,
                .maxPushConstantsSize = 128,
                .maxMemoryAllocationCount = 4096,
                .maxSamplerAllocationCount = 4000,
                .maxBoundDescriptorSets = 4,
                .maxPerStageDescriptorSamplers = 16,
                .maxPerStageDescriptorSampledImages = 16,
                .maxPerStageDescriptorUniformBuffers = 12,
                .maxDescriptorSetUniformBuffersDynamic = 8,
                .maxDescriptorSetStorageBuffersDynamic = 4,
                .maxVertexInputAttributes = 16,
                .maxVertexInputBindings = 16,
                .maxVertexInputAttributeOffset = 2047,
                .maxVertexInputBindingStride = 2048,
                .maxDrawIndexedIndexValue = 0xffffff,
                .maxSamplerLodBias = 2,
                .maxFramebufferWidth = 4096,
                .maxFramebufferHeight = 4096,
                .pointSizeRange = {0, 1},
                .maxVertexOutputComponents = 64,
                .maxFragmentInputComponents = 64,
                .maxColorAttachments = 4,
                COARSE_ALIGNMENTS,
            },
        .whole_pixel_viewports = true,
        .memory = MEMORY_UNIFIED,
    },
    {
        .name = "haswell",
        .version = VK_API_VERSION_1_2,
        .extensions = EXTENSIONS_2021 "VK_KHR_dynamic_rendering VK_EXT_non_seamless_cube_map",
        .missing_features = "depthBounds shaderFloat64 shaderInt64 shaderInt16",
        .limits =
            {
                .maxImageDimension2D = 8192,
                .maxImageDimension3D = 2048,
                .maxVertexInputAttributeOffset = 2047,
                .maxVertexInputBindingStride = 2048,
                .maxFragmentInputComponents = 116,
                .pointSizeRange = {0, 255.875f},
                .nonCoherentAtomSize = 64,
            },
        .memory = MEMORY_UNIFIED,
    },
    {
        .name = "kepler",
        .version = VK_API_VERSION_1_2,
        .extensions = EXTENSIONS_2021 "VK_EXT_custom_border_color",
        .missing_features = "",
        .limits =
            {
                .maxImageDimension3D = 2048,
                .maxSamplerAllocationCount = 4000,
                .maxPerStageDescriptorUniformBuffers = 15,
                .maxDescriptorSetUniformBuffersDynamic = 15,
                .maxVertexInputAttributeOffset = 2047,
                .maxVertexInputBindingStride = 2048,
                .maxSamplerLodBias = 15,
                .minUniformBufferOffsetAlignment = 256,
                .nonCoherentAtomSize = 64,
                .bufferImageGranularity = 65536,
            },
        .memory = MEMORY_DISCRETE,
    },
    {
        /* The chip's maker decides whether it has the BC formats. */
        .name = "mali",
        .version = VK_API_VERSION_1_3,
        .extensions = EXTENSIONS_FAST "VK_EXT_border_color_swizzle",
        .missing_features = "geometryShader tessellationShader fillModeNonSolid depthBounds "
                            "textureCompressionBC shaderClipDistance shaderCullDistance "
                            "shaderFloat64 robustBufferAccess2 robustImageAccess2",
        .missing_formats = no_bc,
        .limits = {.maxUniformBufferRange = 65536, .bufferImageGranularity = 64},
        .whole_pixel_viewports = true,
        .memory = MEMORY_UNIFIED,
    },
    {
        .name = "adreno",
        .version = VK_API_VERSION_1_2,
        .extensions = EXTENSIONS_2021 "VK_EXT_custom_border_color",
        .missing_features = "wideLines",
        .limits =
            {
                .maxImageDimension3D = 2048,
                .maxVertexInputAttributeOffset = 4095,
                .maxVertexInputBindingStride = 2048,
                .maxFragmentInputComponents = 124,
                .minUniformBufferOffsetAlignment = 64,
                .minStorageBufferOffsetAlignment = 64,
                .nonCoherentAtomSize = 64,
                .bufferImageGranularity = 64,
            },
        .memory = MEMORY_UNIFIED,
    },
    {
        .name = "raspberry-pi",
        .version = VK_API_VERSION_1_3,
        .extensions = EXTENSIONS_2021 "VK_KHR_dynamic_rendering VK_EXT_custom_border_color "
                                      "VK_EXT_border_color_swizzle",
        .missing_features = "fullDrawIndexUint32 tessellationShader depthClamp depthBounds "
                            "textureCompressionBC shaderCullDistance shaderFloat64 shaderInt64 "
                            "shaderInt16 shaderDrawParameters",
        .missing_formats = v3d_formats,
        .limits =
            {
                .maxImageDimension2D = 4096,
                .maxImageDimensionCube = 4096,
                .maxFramebufferWidth = 4096,
                .maxFramebufferHeight = 4096,
                .maxPushConstantsSize = 128,
                .maxPerStageDescriptorSampledImages = 16,
                .maxPerStageDescriptorUniformBuffers = 16,
                .maxDescriptorSetUniformBuffersDynamic = 8,
                .maxDescriptorSetStorageBuffersDynamic = 4,
                .maxVertexInputAttributes = 16,
                .maxVertexInputBindings = 16,
                .maxVertexOutputComponents = 64,
                .maxFragmentInputComponents = 64,
                .maxDrawIndexedIndexValue = 0xffffff,
                .maxSamplerLodBias = 14,
                .minUniformBufferOffsetAlignment = 32,
                .minStorageBufferOffsetAlignment = 32,
            },
        .whole_pixel_viewports = true,
        .memory = MEMORY_UNIFIED,
    },
    {
        .name = "moltenvk",
        .version = VK_API_VERSION_1_1,
        .extensions = EXTENSIONS_2019 "VK_KHR_portability_subset",
        .missing_features = "geometryShader logicOp depthBounds wideLines shaderCullDistance "
                            "shaderFloat64 shaderInt64 robustBufferAccess2 nullDescriptor "
                            "imageViewFormatSwizzle imageView2DOn3DImage pointPolygons "
                            "samplerMipLodBias shaderSampleRateInterpolationFunctions triangleFans",
        .missing_formats = metal_formats,
        .limits =
            {
                .maxImageDimension3D = 2048,
                .maxSamplerAllocationCount = 1024,
                .maxBoundDescriptorSets = 8,
                .maxPerStageDescriptorSamplers = 16,
                .maxVertexInputAttributeOffset = 2047,
                .maxVertexInputBindingStride = 2048,
                .maxVertexOutputComponents = 124,
                .maxFragmentInputComponents = 124,
                .pointSizeRange = {0, 64},
                .minUniformBufferOffsetAlignment = 256,
                .nonCoherentAtomSize = 256,
                .bufferImageGranularity = 256,
            },
        .memory = MEMORY_DISCRETE,
    },
    {
        /* With the coarsest alignments, though this card's own are fine. */
        .name = "discrete",
        .version = VK_API_VERSION_1_3,
        .extensions = EXTENSIONS_FAST "VK_EXT_descriptor_indexing",
        .missing_features = "alphaToOne",
        .missing_formats = no_24_bit_depth,
        .limits = {COARSE_ALIGNMENTS},
        .memory = MEMORY_DISCRETE,
    },
};
const size_t profile_count = ARRAY_COUNT(profiles);
