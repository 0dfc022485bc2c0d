/* Refuses a pipeline whose sampler variables share a binding, where the device could not take it.
 * Debian 12's validation layer does not look for that. */
#include "hooks.h"

#include "base/log.h"
#include "base/settings.h"
#include "base/thread.h"

#include <spirv/unified1/spirv.h>
#include <stdlib.h>

#define HEADER_WORDS 5
#define BOUND_WORD 3

/* The live modules that have such variables. */
static struct {
    VkShaderModule *items;
    size_t count, capacity;
} sharing;
static struct mutex sharing_mutex = MUTEX_INIT;

static bool shares_a_binding(const uint32_t *words, size_t count)
{
    uint64_t *places = calloc(words[BOUND_WORD], sizeof(*places)); /* set and binding, by id */
    uint64_t *taken = calloc(words[BOUND_WORD], sizeof(*taken));
    if (!places || !taken)
        abort();
    size_t taken_count = 0;
    bool shares = false;
    for (size_t i = HEADER_WORDS; i < count; i += words[i] >> SpvWordCountShift) {
        const uint32_t *at = &words[i];
        SpvOp opcode = at[0] & SpvOpCodeMask;
        if (opcode == SpvOpDecorate && at[2] == SpvDecorationDescriptorSet) {
            places[at[1]] |= (uint64_t)at[3] << 32;
        } else if (opcode == SpvOpDecorate && at[2] == SpvDecorationBinding) {
            places[at[1]] |= at[3];
        } else if (opcode == SpvOpVariable && at[3] == SpvStorageClassUniformConstant) {
            for (size_t j = 0; j < taken_count; j++)
                shares |= taken[j] == places[at[2]];
            taken[taken_count++] = places[at[2]];
        }
    }
    free(taken);
    free(places);
    return shares;
}

/* Returns whether the module is among those. */
static bool look_up(VkShaderModule module, bool forget)
{
    mutex_lock(&sharing_mutex);
    size_t i = 0;
    while (i < sharing.count && sharing.items[i] != module)
        i++;
    bool found = i < sharing.count;
    if (found && forget)
        sharing.items[i] = sharing.items[--sharing.count];
    mutex_unlock(&sharing_mutex);
    return found;
}

VkResult restrict_vkCreateShaderModule(VkDevice device, const VkShaderModuleCreateInfo *info,
                                       const VkAllocationCallbacks *allocator,
                                       VkShaderModule *module)
{
    VkResult result = CALL_NEXT(vkCreateShaderModule, (device, info, allocator, module));
    if (result != VK_SUCCESS ||
        settings_list_has(profile->extensions, VK_EXT_DESCRIPTOR_INDEXING_EXTENSION_NAME) ||
        !shares_a_binding(info->pCode, info->codeSize / sizeof(uint32_t)))
        return result;
    mutex_lock(&sharing_mutex);
    if (!ARRAY_RESERVE(sharing.items, sharing.capacity, sharing.count + 1))
        abort();
    sharing.items[sharing.count++] = *module;
    mutex_unlock(&sharing_mutex);
    return VK_SUCCESS;
}

void restrict_vkDestroyShaderModule(VkDevice device, VkShaderModule module,
                                    const VkAllocationCallbacks *allocator)
{
    look_up(module, true);
    CALL_NEXT(vkDestroyShaderModule, (device, module, allocator));
}

VkResult restrict_vkCreateGraphicsPipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                            const VkGraphicsPipelineCreateInfo *infos,
                                            const VkAllocationCallbacks *allocator,
                                            VkPipeline *pipelines)
{
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t stage = 0; stage < infos[i].stageCount; stage++) {
            if (!look_up(infos[i].pStages[stage].module, false))
                continue;
            LOG_ERROR("the %s profile cannot compile samplers that share a binding", profile->name);
            memset(pipelines, 0, count * sizeof(VkPipeline));
            return VK_ERROR_UNKNOWN;
        }
    }
    return CALL_NEXT(vkCreateGraphicsPipelines,
                     (device, cache, count, infos, allocator, pipelines));
}
