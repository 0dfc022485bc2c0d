/* Fills Vulkan's create-infos from a key, one function for each of a pipeline's four parts. */
#include "pipeline/build.h"

#include "driver/formats.h"
#include "pipeline/modules.h"

struct recipe {
    const struct vulkan *vulkan;
    const struct pipeline_key *key;
    VkGraphicsPipelineCreateInfo info;

    uint32_t binding_count, divisor_count;
    VkVertexInputBindingDescription bindings[GPU_MAX_STREAMS];
    VkVertexInputBindingDivisorDescriptionEXT divisors[GPU_MAX_STREAMS];
    VkVertexInputAttributeDescription attributes[GPU_MAX_ATTRIBUTES];
    VkPipelineVertexInputDivisorStateCreateInfoEXT divisor_state;
    VkPipelineVertexInputStateCreateInfo vertex_input;
    VkPipelineInputAssemblyStateCreateInfo assembly;

    uint32_t constants[NINEFOLD_WORD_COUNT + 1];
    VkSpecializationMapEntry constant_entries[NINEFOLD_WORD_COUNT + 1];
    VkSpecializationInfo specialisation;
    VkShaderModule trimmed_modules[GPU_STAGE_COUNT];
    VkPipelineShaderStageCreateInfo stages[GPU_STAGE_COUNT];
    VkPipelineViewportStateCreateInfo viewport;
    VkPipelineRasterizationStateCreateInfo raster;
    VkPipelineDepthStencilStateCreateInfo depth_stencil;

    VkFormat color_formats[GPU_MAX_TARGETS];
    VkPipelineRenderingCreateInfoKHR rendering;
    VkPipelineColorBlendAttachmentState blends[GPU_MAX_TARGETS];
    VkPipelineColorBlendStateCreateInfo blend;
    VkPipelineMultisampleStateCreateInfo multisample;
};

/* A divisor of zero is for data by vertex. */
static void add_binding(struct recipe *recipe, uint32_t stream, uint32_t stride, uint32_t divisor)
{
    const struct gpu_adapter *adapter = recipe->vulkan->adapter;
    /* The portability subset has no stride of zero, so there a huge divisor stands for it. */
    if (!stride && adapter_has(adapter, EXTENSION_PORTABILITY_SUBSET) && adapter->max_divisor > 1) {
        stride = (uint32_t)align_up(MAX(recipe->key->layout->extents[stream], 1), sizeof(float));
        divisor = adapter->max_divisor;
    }
    recipe->bindings[recipe->binding_count++] = (VkVertexInputBindingDescription){
        stream, stride, divisor ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX};
    if (divisor > 1)
        recipe->divisors[recipe->divisor_count++] =
            (VkVertexInputBindingDivisorDescriptionEXT){stream, divisor};
}

static void add_streams(struct recipe *recipe)
{
    const struct gpu_vertex_layout *layout = recipe->key->layout;
    FOR_EACH_BIT (stream, layout->streams & ~layout->stepped_streams)
        add_binding(recipe, stream, layout->desc.strides[stream], layout->desc.divisors[stream]);
    FOR_EACH_BIT (stream, layout->stepped_streams)
        add_binding(recipe, stream, 0, 0);
    if (layout->zero_stream != NO_STREAM)
        add_binding(recipe, layout->zero_stream, 0, 0);
    recipe->divisor_state = (VkPipelineVertexInputDivisorStateCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO_EXT,
        .vertexBindingDivisorCount = recipe->divisor_count,
        .pVertexBindingDivisors = recipe->divisors,
    };
    recipe->vertex_input = (VkPipelineVertexInputStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .pNext = recipe->divisor_count ? &recipe->divisor_state : NULL,
        .vertexBindingDescriptionCount = recipe->binding_count,
        .pVertexBindingDescriptions = recipe->bindings,
        .pVertexAttributeDescriptions = recipe->attributes,
    };
}

static void add_input(struct recipe *recipe)
{
    const struct pipeline_key *key = recipe->key;
    add_streams(recipe);
    for (uint32_t location = 0; location < GPU_MAX_ATTRIBUTES; location++) {
        const struct gpu_attribute *attribute = &key->layout->desc.attributes[location];
        enum gpu_vertex_format format = key->layout->formats[location];
        if (format == GPU_VERTEX_UNUSED)
            continue;
        bool zeros = format == GPU_VERTEX_MISSING;
        recipe->attributes[recipe->vertex_input.vertexAttributeDescriptionCount++] =
            (VkVertexInputAttributeDescription){
                location, zeros ? key->layout->zero_stream : attribute->stream,
                vertex_format_infos[format].format, zeros ? 0 : attribute->offset};
    }
    /* A dynamic topology is zero in the key, and no topology is lower than its class. */
    recipe->assembly = (VkPipelineInputAssemblyStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = MAX(key->fixed.topology, key->fixed.topology_class),
    };
    recipe->info.pVertexInputState = &recipe->vertex_input;
    recipe->info.pInputAssemblyState = &recipe->assembly;
}

static void add_specialisation(struct recipe *recipe)
{
    for (uint32_t i = 0; i <= NINEFOLD_WORD_COUNT; i++) {
        bool is_word = i < NINEFOLD_WORD_COUNT;
        recipe->constants[i] = is_word ? recipe->key->words[i] : VK_TRUE;
        recipe->constant_entries[i] =
            (VkSpecializationMapEntry){is_word ? i : NINEFOLD_CONSTANT_SPECIALISED,
                                       i * (uint32_t)sizeof(uint32_t), sizeof(uint32_t)};
    }
    recipe->specialisation =
        (VkSpecializationInfo){ARRAY_COUNT(recipe->constant_entries), recipe->constant_entries,
                               sizeof(recipe->constants), recipe->constants};
}

/* The stage's module has none of the `unwanted` outputs. A generic pipeline's words are zero, so
 * where samplers cannot share a binding it keeps the 2D ones. */
static void add_stage(struct recipe *recipe, enum gpu_stage stage, VkShaderStageFlagBits bit,
                      struct spirv_outputs unwanted)
{
    const struct pipeline_key *key = recipe->key;
    bool specialised = key->kind == PIPELINE_SPECIALISED;
    bool all_kinds = !specialised && vulkan_has(recipe->vulkan, EXTENSION_PARTIAL_BINDING);
    VkShaderModule trimmed = recipe->trimmed_modules[stage] =
        module_create_trimmed(recipe->vulkan, key->shaders[stage],
                              &(struct trimming){unwanted, all_kinds ? NULL : key->words});
    recipe->stages[recipe->info.stageCount++] = (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = bit,
        .module = trimmed ? trimmed : key->shaders[stage]->module,
        .pName = "main",
        .pSpecializationInfo = specialised ? &recipe->specialisation : NULL,
    };
    recipe->info.pStages = recipe->stages;
    recipe->info.layout = recipe->vulkan->pipeline_layout;
}

/* A GPU exports and clips by a distance even when it is a constant. */
static struct spirv_outputs unwanted_vertex_outputs(const struct pipeline_key *key)
{
    if (key->kind != PIPELINE_SPECIALISED)
        return (struct spirv_outputs){0};
    return (struct spirv_outputs){
        .clip_distances = !words_enable_clipping(key->words),
        .point_size = key->words[NINEFOLD_WORD_VERTEX] >> NINEFOLD_NO_POINTS_SHIFT & 1,
    };
}

static void add_vertex(struct recipe *recipe)
{
    const struct gpu_raster_state *raster = &recipe->key->fixed.raster;
    add_stage(recipe, GPU_STAGE_VERTEX, VK_SHADER_STAGE_VERTEX_BIT,
              unwanted_vertex_outputs(recipe->key));
    recipe->viewport = (VkPipelineViewportStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .scissorCount = 1,
    };
    recipe->raster = (VkPipelineRasterizationStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .depthClampEnable = raster->depth_clamp,
        .polygonMode = raster->fill,
        .cullMode = raster->cull,
        .frontFace = VK_FRONT_FACE_CLOCKWISE,
        .depthBiasEnable = VK_TRUE,
        .lineWidth = 1.0f,
    };
    recipe->info.pViewportState = &recipe->viewport;
    recipe->info.pRasterizationState = &recipe->raster;
}

static VkStencilOpState stencil_ops(const struct gpu_stencil_face *face)
{
    return (VkStencilOpState){.failOp = face->fail,
                              .passOp = face->pass,
                              .depthFailOp = face->depth_fail,
                              .compareOp = face->compare};
}

/* Writing to an attachment that is not there is allowed, but the validation layer warns of it in a
 * subpass, or in a gap between other attachments. */
static struct spirv_outputs unwanted_pixel_outputs(const struct pipeline_key *key)
{
    if (key->kind == PIPELINE_PIXEL_LIBRARY && !attachments_have_gap(&key->attachments))
        return (struct spirv_outputs){0};
    uint32_t wanted = key->fixed.raster.alpha_to_coverage;
    for (uint32_t i = 0; i < GPU_MAX_TARGETS; i++)
        wanted |= key->attachments.formats[i] ? 1u << i : 0;
    return (struct spirv_outputs){.locations = ~wanted};
}

static void add_pixel(struct recipe *recipe)
{
    const struct gpu_depth_stencil_state *state = &recipe->key->fixed.depth_stencil;
    add_stage(recipe, GPU_STAGE_PIXEL, VK_SHADER_STAGE_FRAGMENT_BIT,
              unwanted_pixel_outputs(recipe->key));
    recipe->depth_stencil = (VkPipelineDepthStencilStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = state->depth_test,
        .depthWriteEnable = state->depth_write,
        .depthCompareOp = state->depth_compare,
        .depthBoundsTestEnable = state->bounds_test,
        .stencilTestEnable = state->stencil_test,
        .front = stencil_ops(&state->front),
        .back = stencil_ops(&state->back),
    };
    recipe->info.pDepthStencilState = &recipe->depth_stencil;
}

static VkBlendFactor blend_factor(enum gpu_blend_factor factor, bool opaque)
{
    if (opaque && factor == GPU_BLEND_TARGET_ALPHA)
        return VK_BLEND_FACTOR_ONE;
    if (opaque &&
        (factor == GPU_BLEND_INVERSE_TARGET_ALPHA || factor == GPU_BLEND_SOURCE_ALPHA_SATURATE))
        return VK_BLEND_FACTOR_ZERO;
    return (VkBlendFactor)factor;
}

static VkPipelineColorBlendAttachmentState attachment_blend(const struct recipe *recipe,
                                                            uint32_t index)
{
    const struct attachment_formats *attachments = &recipe->key->attachments;
    const struct gpu_blend_state *blend = &recipe->key->fixed.blend;
    bool opaque = attachments->opaque & (1u << index);
    return (VkPipelineColorBlendAttachmentState){
        .blendEnable =
            blend->enable && adapter_format_has(recipe->vulkan->adapter,
                                                attachments->formats[index], GPU_FEATURE_BLEND),
        .srcColorBlendFactor = blend_factor(blend->color.source, opaque),
        .dstColorBlendFactor = blend_factor(blend->color.target, opaque),
        .colorBlendOp = blend->color.op,
        .srcAlphaBlendFactor = blend_factor(blend->alpha.source, opaque),
        .dstAlphaBlendFactor = blend_factor(blend->alpha.target, opaque),
        .alphaBlendOp = blend->alpha.op,
        .colorWriteMask = blend->write_masks[index],
    };
}

static void add_output(struct recipe *recipe)
{
    const struct attachment_formats *attachments = &recipe->key->attachments;
    const struct gpu_raster_state *raster = &recipe->key->fixed.raster;
    uint32_t count = attachment_color_count(attachments);
    bool independent = recipe->vulkan->adapter->features.independentBlend;
    for (uint32_t i = 0; i < count; i++) {
        recipe->color_formats[i] =
            format_vulkan(attachments->formats[i], attachments->srgb & (1u << i));
        /* The last is never a gap, and the caller has seen to it that the others are like it. */
        recipe->blends[i] = attachment_blend(recipe, independent ? i : count - 1);
    }
    const struct format_info *depth = &format_infos[attachments->formats[DEPTH_ATTACHMENT]];
    recipe->rendering.colorAttachmentCount = count;
    recipe->rendering.pColorAttachmentFormats = recipe->color_formats;
    recipe->rendering.depthAttachmentFormat = depth->format;
    recipe->rendering.stencilAttachmentFormat =
        depth->stencil ? depth->format : VK_FORMAT_UNDEFINED;
    recipe->blend = (VkPipelineColorBlendStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = count,
        .pAttachments = recipe->blends,
    };
    recipe->multisample = (VkPipelineMultisampleStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = attachments->samples,
        .pSampleMask = attachments->samples > 1 ? &raster->sample_mask : NULL,
        .alphaToCoverageEnable = raster->alpha_to_coverage,
    };
    recipe->info.pColorBlendState = &recipe->blend;
    recipe->info.pMultisampleState = &recipe->multisample;
}

static const struct {
    void (*add)(struct recipe *recipe);
    VkGraphicsPipelineLibraryFlagsEXT flag;
} parts[PIPELINE_LIBRARY_COUNT] = {
    [PIPELINE_INPUT_LIBRARY] = {add_input,
                                VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT},
    [PIPELINE_VERTEX_LIBRARY] = {add_vertex,
                                 VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT},
    [PIPELINE_PIXEL_LIBRARY] = {add_pixel, VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT},
    [PIPELINE_OUTPUT_LIBRARY] = {add_output,
                                 VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT},
};

static VkPipeline create(const struct vulkan *vulkan, const VkGraphicsPipelineCreateInfo *info)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    VkPipeline pipeline;
    return VK_OK(vk->vkCreateGraphicsPipelines(vulkan->device, VK_NULL_HANDLE, 1, info, NULL,
                                               &pipeline))
               ? pipeline
               : VK_NULL_HANDLE;
}

VkPipeline pipeline_compile(const struct vulkan *vulkan, const struct dynamic_states *dynamic,
                            const struct pipeline_key *key, VkRenderPass render_pass)
{
    const VkPipelineDynamicStateCreateInfo dynamic_info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = dynamic->count,
        .pDynamicStates = dynamic->states,
    };
    struct recipe recipe = {
        .vulkan = vulkan,
        .key = key,
        .info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                 .pDynamicState = &dynamic_info,
                 .renderPass = render_pass},
        .rendering.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
    };
    VkGraphicsPipelineLibraryCreateInfoEXT library = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT,
    };
    add_specialisation(&recipe);
    if (key->kind < PIPELINE_LIBRARY_COUNT) {
        parts[key->kind].add(&recipe);
        library.flags = parts[key->kind].flag;
        recipe.info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
        vk_chain(&recipe.info, &library);
    } else {
        for (size_t i = 0; i < ARRAY_COUNT(parts); i++)
            parts[i].add(&recipe);
    }
    if (!render_pass)
        vk_chain(&recipe.info, &recipe.rendering);
    VkPipeline pipeline = create(vulkan, &recipe.info);
    for (size_t stage = 0; stage < GPU_STAGE_COUNT; stage++)
        vulkan->table.vkDestroyShaderModule(vulkan->device, recipe.trimmed_modules[stage], NULL);
    return pipeline;
}

VkPipeline pipeline_link(const struct vulkan *vulkan,
                         const VkPipeline libraries[PIPELINE_LIBRARY_COUNT])
{
    const VkPipelineLibraryCreateInfoKHR library_info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR,
        .libraryCount = PIPELINE_LIBRARY_COUNT,
        .pLibraries = libraries,
    };
    const VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &library_info,
        .layout = vulkan->pipeline_layout,
    };
    return create(vulkan, &info);
}
