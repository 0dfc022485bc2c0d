/* Amends a shader's words, trims them, and gives them to the driver. */
#include "pipeline/modules.h"

#include <stdlib.h>

#include "spirv/amend.h"

static VkShaderModule create(const struct vulkan *vulkan, const struct gpu_shader *shader,
                             const struct spirv_outputs *dropped)
{
    const uint32_t *words = shader->words;
    size_t count = shader->word_count;
    uint32_t *amended = NULL, *trimmed = NULL;
    if (shader->module_flags)
        words = amended =
            spirv_amend(words, &count, &(struct amendments){.flags = shader->module_flags});
    if (words && dropped)
        words = trimmed = spirv_drop_outputs(words, &count, *dropped);
    VkShaderModule module = words ? vulkan_create_module(vulkan, words, count) : VK_NULL_HANDLE;
    free(trimmed);
    free(amended);
    return module;
}

VkShaderModule module_create_whole(const struct vulkan *vulkan, const struct gpu_shader *shader)
{
    return create(vulkan, shader, NULL);
}

VkShaderModule module_create_without(const struct vulkan *vulkan, const struct gpu_shader *shader,
                                     struct spirv_outputs outputs)
{
    return create(vulkan, shader, &outputs);
}
