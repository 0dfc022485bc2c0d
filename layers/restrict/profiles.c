/* The devices that the layer can imitate. */
#include "profile.h"

#define TARGET_FEATURES                                                                      \
    (VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT | \
     VK_FORMAT_FEATURE_BLIT_DST_BIT)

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
    {VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_BC7_SRGB_BLOCK, 0},
    {VK_FORMAT_A4R4G4B4_UNORM_PACK16, VK_FORMAT_A4B4G4R4_UNORM_PACK16, 0},
    {0},
};

static const struct missing_formats no_24_bit_depth[] = {
    {VK_FORMAT_X8_D24_UNORM_PACK32, VK_FORMAT_X8_D24_UNORM_PACK32, 0},
    {VK_FORMAT_D24_UNORM_S8_UINT, VK_FORMAT_D24_UNORM_S8_UINT, 0},
    {0},
};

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
                .maxVertexOutputComponents = 64,
                .maxFragmentInputComponents = 64,
                .maxColorAttachments = 4,
                COARSE_ALIGNMENTS,
            },
        .memory = MEMORY_UNIFIED,
    },
    {
        /* The real driver's abilities, with the memory of a card whose own the CPU cannot reach,
         * and with no 24-bit depth, as on AMD's. */
        .name = "discrete",
        .missing_formats = no_24_bit_depth,
        .limits = {COARSE_ALIGNMENTS},
        .memory = MEMORY_DISCRETE,
    },
};
const size_t profile_count = ARRAY_COUNT(profiles);
