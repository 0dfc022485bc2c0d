/* The table of device extensions. */
#include "driver/extensions.h"

#include <stdlib.h>

#include "base/settings.h"

struct extension_row {
    const char *name;
    uint32_t depends_on;
    bool mandatory;       /* enabled wherever it is offered, whatever the settings say */
    VkStructureType type; /* of its feature struct, or zero */
    size_t features;      /* the struct's offset, and those of the flags that must be set */
    size_t needs[2];
};

#define AT(member) offsetof(struct extension_features, member)
#define FEATURES(structure, member) \
    .type = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##structure, .features = AT(member)

static const struct extension_row rows[EXTENSION_COUNT] = {
    [EXTENSION_SWAPCHAIN] = {"VK_KHR_swapchain", .mandatory = true},
    [EXTENSION_PORTABILITY_SUBSET] = {"VK_KHR_portability_subset", .mandatory = true,
                                      FEATURES(PORTABILITY_SUBSET_FEATURES_KHR, portability)},
    [EXTENSION_FORMAT_LIST] = {.name = "VK_KHR_image_format_list"},
    [EXTENSION_RENDER_PASS_2] = {.name = "VK_KHR_create_renderpass2"},
    [EXTENSION_DEPTH_STENCIL_RESOLVE] = {.name = "VK_KHR_depth_stencil_resolve",
                                         .depends_on = EXTENSION_BIT(EXTENSION_RENDER_PASS_2)},
    [EXTENSION_DYNAMIC_RENDERING] = {"VK_KHR_dynamic_rendering",
                                     EXTENSION_BIT(EXTENSION_DEPTH_STENCIL_RESOLVE),
                                     FEATURES(DYNAMIC_RENDERING_FEATURES, dynamic_rendering),
                                     .needs = {AT(dynamic_rendering.dynamicRendering)}},
    [EXTENSION_DYNAMIC_STATE] = {"VK_EXT_extended_dynamic_state",
                                 FEATURES(EXTENDED_DYNAMIC_STATE_FEATURES_EXT, dynamic_state),
                                 .needs = {AT(dynamic_state.extendedDynamicState)}},
    [EXTENSION_DYNAMIC_RASTER] =
        {"VK_EXT_extended_dynamic_state3", EXTENSION_BIT(EXTENSION_DYNAMIC_STATE),
         FEATURES(EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT, dynamic_raster),
         .needs = {AT(dynamic_raster.extendedDynamicState3PolygonMode),
                   AT(dynamic_raster.extendedDynamicState3DepthClampEnable)}},
    [EXTENSION_PIPELINE_LIBRARY] = {.name = "VK_KHR_pipeline_library"},
    [EXTENSION_GRAPHICS_LIBRARY] = {"VK_EXT_graphics_pipeline_library",
                                    EXTENSION_BIT(EXTENSION_PIPELINE_LIBRARY) |
                                        EXTENSION_BIT(EXTENSION_DYNAMIC_RENDERING) |
                                        EXTENSION_BIT(EXTENSION_DYNAMIC_STATE),
                                    FEATURES(GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT,
                                             graphics_library),
                                    .needs = {AT(graphics_library.graphicsPipelineLibrary)}},
    /* Lets the samplers of a generic pipeline share their bindings. */
    [EXTENSION_PARTIAL_BINDING] = {"VK_EXT_descriptor_indexing",
                                   EXTENSION_BIT(EXTENSION_GRAPHICS_LIBRARY),
                                   FEATURES(DESCRIPTOR_INDEXING_FEATURES, indexing),
                                   .needs = {AT(indexing.descriptorBindingPartiallyBound)}},
    [EXTENSION_BORDER_COLOR] = {"VK_EXT_custom_border_color",
                                FEATURES(CUSTOM_BORDER_COLOR_FEATURES_EXT, border_color),
                                .needs = {AT(border_color.customBorderColors),
                                          AT(border_color.customBorderColorWithoutFormat)}},
    [EXTENSION_BORDER_SWIZZLE] = {"VK_EXT_border_color_swizzle",
                                  EXTENSION_BIT(EXTENSION_BORDER_COLOR),
                                  FEATURES(BORDER_COLOR_SWIZZLE_FEATURES_EXT, border_swizzle),
                                  .needs = {AT(border_swizzle.borderColorSwizzle)}},
    [EXTENSION_NON_SEAMLESS_CUBE] = {"VK_EXT_non_seamless_cube_map",
                                     FEATURES(NON_SEAMLESS_CUBE_MAP_FEATURES_EXT,
                                              non_seamless_cube),
                                     .needs = {AT(non_seamless_cube.nonSeamlessCubeMap)}},
    [EXTENSION_DIVISOR] = {"VK_EXT_vertex_attribute_divisor",
                           FEATURES(VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT, divisor),
                           .needs = {AT(divisor.vertexAttributeInstanceRateDivisor)}},
    [EXTENSION_4444_FORMATS] = {"VK_EXT_4444_formats",
                                FEATURES(4444_FORMATS_FEATURES_EXT, formats_4444),
                                .needs = {AT(formats_4444.formatA4R4G4B4)}},
    [EXTENSION_MIRROR_CLAMP] = {.name = "VK_KHR_sampler_mirror_clamp_to_edge"},
    [EXTENSION_DEMOTE] = {"VK_EXT_shader_demote_to_helper_invocation",
                          FEATURES(SHADER_DEMOTE_TO_HELPER_INVOCATION_FEATURES, demote),
                          .needs = {AT(demote.shaderDemoteToHelperInvocation)}},
    [EXTENSION_FLOAT_CONTROLS] = {.name = "VK_KHR_shader_float_controls"},
    [EXTENSION_ROBUSTNESS_2] = {"VK_EXT_robustness2",
                                FEATURES(ROBUSTNESS_2_FEATURES_EXT, robustness),
                                .needs = {AT(robustness.robustBufferAccess2)}},
    [EXTENSION_MULTI_DRAW] = {"VK_EXT_multi_draw", FEATURES(MULTI_DRAW_FEATURES_EXT, multi_draw),
                              .needs = {AT(multi_draw.multiDraw)}},
    [EXTENSION_DEPTH_BIAS] = {"VK_EXT_depth_bias_control",
                              FEATURES(DEPTH_BIAS_CONTROL_FEATURES_EXT, depth_bias),
                              .needs = {AT(depth_bias.depthBiasControl),
                                        AT(depth_bias.floatRepresentation)}},
};

/* The optional features of Vulkan 1.0 that are enabled where the GPU has them. */
#define CORE(member)                      \
    {                                     \
#member, AT(core.features.member) \
    }
static const struct core_feature {
    const char *name;
    size_t offset;
} core_features[] = {
    CORE(robustBufferAccess),   CORE(fullDrawIndexUint32),
    CORE(independentBlend),     CORE(depthClamp),
    CORE(fillModeNonSolid),     CORE(depthBounds),
    CORE(largePoints),          CORE(samplerAnisotropy),
    CORE(textureCompressionBC), CORE(occlusionQueryPrecise),
    CORE(shaderClipDistance),
};

const char *extension_name(enum extension extension)
{
    return rows[extension].name;
}

static VkBool32 *flag_at(struct extension_features *features, size_t offset)
{
    return (VkBool32 *)(void *)((char *)features + offset);
}

static void chain_features(uint32_t extensions, struct extension_features *features)
{
    *features =
        (struct extension_features){.core.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    FOR_EACH_BIT (index, extensions) {
        const struct extension_row *row = &rows[index];
        if (!row->type)
            continue;
        void *child = (char *)features + row->features;
        memcpy(child, &row->type, sizeof(row->type));
        vk_chain(&features->core, child);
    }
}

static uint32_t offered_extensions(VkPhysicalDevice physical)
{
    uint32_t count = 0, offered = 0;
    if (!VK_OK(vkEnumerateDeviceExtensionProperties(physical, NULL, &count, NULL)))
        return 0;
    VkExtensionProperties *properties = calloc(count + 1, sizeof(*properties));
    if (!properties ||
        !VK_OK(vkEnumerateDeviceExtensionProperties(physical, NULL, &count, properties)))
        count = 0;
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t index = 0; index < EXTENSION_COUNT; index++) {
            if (!strcmp(properties[i].extensionName, rows[index].name))
                offered |= EXTENSION_BIT(index);
        }
    }
    free(properties);
    return offered;
}

uint32_t extensions_without(uint32_t extensions, uint32_t removed)
{
    extensions &= ~removed;
    FOR_EACH_BIT (index, extensions) {
        if (rows[index].depends_on & ~extensions)
            extensions &= ~EXTENSION_BIT(index);
    }
    return extensions;
}

uint32_t extensions_query(VkPhysicalDevice physical)
{
    const struct settings *settings = settings_get();
    uint32_t offered = offered_extensions(physical), removed = 0;
    struct extension_features features;
    chain_features(offered, &features);
    vkGetPhysicalDeviceFeatures2(physical, &features.core);

    FOR_EACH_BIT (index, offered) {
        const struct extension_row *row = &rows[index];
        bool usable =
            row->mandatory || (settings->tier != SETTING_TIER_BASELINE &&
                               !settings_list_has(settings->disable_extensions, row->name));
        for (size_t i = 0; i < ARRAY_COUNT(row->needs); i++)
            usable = usable && (!row->needs[i] || *flag_at(&features, row->needs[i]));
        if (!usable)
            removed |= EXTENSION_BIT(index);
    }
    if (settings_list_has(settings->disable_extensions, "robustBufferAccess"))
        removed |= EXTENSION_BIT(EXTENSION_ROBUSTNESS_2);
    return extensions_without(offered, removed);
}

void extensions_enable(VkPhysicalDevice physical, uint32_t extensions,
                       struct extension_features *features)
{
    struct extension_features offered;
    chain_features(extensions, &offered);
    vkGetPhysicalDeviceFeatures2(physical, &offered.core);

    chain_features(extensions, features);
    for (size_t i = 0; i < ARRAY_COUNT(core_features); i++) {
        const struct core_feature *feature = &core_features[i];
        if (!settings_list_has(settings_get()->disable_extensions, feature->name))
            *flag_at(features, feature->offset) = *flag_at(&offered, feature->offset);
    }
    FOR_EACH_BIT (index, extensions) {
        for (size_t i = 0; i < ARRAY_COUNT(rows[index].needs) && rows[index].needs[i]; i++)
            *flag_at(features, rows[index].needs[i]) = VK_TRUE;
    }
    features->border_swizzle.borderColorSwizzleFromImage =
        offered.border_swizzle.borderColorSwizzleFromImage;
    /* The subset's flags lift restrictions, so all that are offered are wanted. */
    offered.portability.pNext = features->portability.pNext;
    features->portability = offered.portability;
}
