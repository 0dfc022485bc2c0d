/* The device extensions that Ninefold can use, and the features that it needs of each. */
#pragma once

#include "driver/api.h"

/* Each comes after those that it depends on. */
enum extension {
    EXTENSION_SWAPCHAIN,
    EXTENSION_PORTABILITY_SUBSET,
    EXTENSION_FORMAT_LIST,
    EXTENSION_RENDER_PASS_2,
    EXTENSION_DEPTH_STENCIL_RESOLVE,
    EXTENSION_DYNAMIC_RENDERING,
    EXTENSION_DYNAMIC_STATE,
    EXTENSION_DYNAMIC_RASTER,
    EXTENSION_PIPELINE_LIBRARY,
    EXTENSION_GRAPHICS_LIBRARY,
    EXTENSION_PARTIAL_BINDING,
    EXTENSION_BORDER_COLOR,
    EXTENSION_BORDER_SWIZZLE,
    EXTENSION_NON_SEAMLESS_CUBE,
    EXTENSION_DIVISOR,
    EXTENSION_4444_FORMATS,
    EXTENSION_MIRROR_CLAMP,
    EXTENSION_DEMOTE,
    EXTENSION_FLOAT_CONTROLS,
    EXTENSION_ROBUSTNESS_2,
    EXTENSION_MULTI_DRAW,
    EXTENSION_DEPTH_BIAS,
    EXTENSION_COUNT,
};

#define EXTENSION_BIT(extension) (UINT32_C(1) << (extension))

/* What the fast tier cannot do without. */
#define EXTENSIONS_OF_FAST_TIER                                                            \
    (EXTENSION_BIT(EXTENSION_DYNAMIC_RENDERING) | EXTENSION_BIT(EXTENSION_DYNAMIC_STATE) | \
     EXTENSION_BIT(EXTENSION_GRAPHICS_LIBRARY))

struct extension_features {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDevicePortabilitySubsetFeaturesKHR portability;
    VkPhysicalDeviceDynamicRenderingFeaturesKHR dynamic_rendering;
    VkPhysicalDeviceExtendedDynamicStateFeaturesEXT dynamic_state;
    VkPhysicalDeviceExtendedDynamicState3FeaturesEXT dynamic_raster;
    VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT graphics_library;
    VkPhysicalDeviceDescriptorIndexingFeaturesEXT indexing;
    VkPhysicalDeviceCustomBorderColorFeaturesEXT border_color;
    VkPhysicalDeviceBorderColorSwizzleFeaturesEXT border_swizzle;
    VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT non_seamless_cube;
    VkPhysicalDeviceVertexAttributeDivisorFeaturesEXT divisor;
    VkPhysicalDevice4444FormatsFeaturesEXT formats_4444;
    VkPhysicalDeviceShaderDemoteToHelperInvocationFeaturesEXT demote;
    VkPhysicalDeviceRobustness2FeaturesEXT robustness;
    VkPhysicalDeviceMultiDrawFeaturesEXT multi_draw;
    VkPhysicalDeviceDepthBiasControlFeaturesEXT depth_bias;
};

const char *extension_name(enum extension extension);

/* The extensions that the GPU has, with the features that we need, and that the settings allow. */
uint32_t extensions_query(VkPhysicalDevice physical);

/* Takes out `removed`, and whatever depends on it. */
uint32_t extensions_without(uint32_t extensions, uint32_t removed);

/* Fills a chain, starting at `core`, that enables what we use of these extensions and of 1.0. */
void extensions_enable(VkPhysicalDevice physical, uint32_t extensions,
                       struct extension_features *features);
