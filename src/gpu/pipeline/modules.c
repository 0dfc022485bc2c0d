/* Amends a shader's words, trims them, and gives them to the driver. */
#include "pipeline/modules.h"

#include <stdlib.h>

#include "spirv/amend.h"
#include "spirv/samplers.h"

#define FIELDS_PER_WORD (32 / NINEFOLD_SAMPLER_BITS)
#define IN_EACH_FIELD(bits) (UINT32_MAX / ((1u << NINEFOLD_SAMPLER_BITS) - 1) * (bits))

static enum spirv_sampler_kind sampler_kind(const uint32_t *words, uint32_t slot)
{
    uint32_t fields = slot < NINEFOLD_PIXEL_SAMPLERS
                          ? words[NINEFOLD_WORD_PIXEL_SAMPLERS + slot / FIELDS_PER_WORD]
                          : words[NINEFOLD_WORD_VERTEX] >> NINEFOLD_VERTEX_SAMPLERS_SHIFT;
    uint32_t field = fields >> slot % FIELDS_PER_WORD * NINEFOLD_SAMPLER_BITS;
    switch (field & NINEFOLD_SAMPLER_KIND_MASK) {
    case NINEFOLD_SAMPLER_CUBE:
        return SPIRV_SAMPLER_CUBE;
    case NINEFOLD_SAMPLER_VOLUME:
        return SPIRV_SAMPLER_VOLUME;
    default:
        return field & NINEFOLD_SAMPLER_SHADOW ? SPIRV_SAMPLER_SHADOW : SPIRV_SAMPLER_2D;
    }
}

bool words_sample_only_2d(const uint32_t *words)
{
    const uint32_t *pixel = &words[NINEFOLD_WORD_PIXEL_SAMPLERS];
    uint32_t fields =
        pixel[0] | pixel[1] | words[NINEFOLD_WORD_VERTEX] >> NINEFOLD_VERTEX_SAMPLERS_SHIFT;
    return !(fields & ~IN_EACH_FIELD(NINEFOLD_SAMPLER_2D | NINEFOLD_SAMPLER_FETCH4));
}

/* The words of a shader on their way through the rewrites. */
struct draft {
    const uint32_t *words;
    size_t count;
    uint32_t *owned;
};

/* Takes the result of a rewrite, and returns whether there was one. */
static bool adopt(struct draft *draft, uint32_t *rewritten)
{
    if (!rewritten)
        return false;
    free(draft->owned);
    draft->words = draft->owned = rewritten;
    return true;
}

static bool amend(struct draft *draft, uint32_t flags)
{
    return !flags || adopt(draft, spirv_amend(draft->words, &draft->count,
                                              &(struct amendments){.flags = flags}));
}

static bool trim(struct draft *draft, uint32_t samplers, const struct trimming *trimming)
{
    bool trimmed = adopt(draft, spirv_drop_outputs(draft->words, &draft->count, trimming->outputs));
    if (!trimming->words || !samplers)
        return trimmed;
    struct spirv_samplers kept = {{0}};
    FOR_EACH_BIT (slot, samplers)
        kept.kinds[slot] = (uint8_t)sampler_kind(trimming->words, slot);
    return adopt(draft, spirv_keep_samplers(draft->words, &draft->count, &kept)) || trimmed;
}

VkShaderModule module_create_trimmed(const struct vulkan *vulkan, const struct gpu_shader *shader,
                                     const struct trimming *trimming)
{
    struct draft draft = {shader->words, shader->word_count, NULL};
    VkShaderModule module = VK_NULL_HANDLE;
    if (amend(&draft, shader->module_flags) && trim(&draft, shader->samplers, trimming))
        module = vulkan_create_module(vulkan, draft.words, draft.count);
    free(draft.owned);
    return module;
}

VkShaderModule module_create_whole(const struct vulkan *vulkan, const struct gpu_shader *shader)
{
    struct draft draft = {shader->words, shader->word_count, NULL};
    VkShaderModule module = VK_NULL_HANDLE;
    if (amend(&draft, shader->module_flags))
        module = vulkan_create_module(vulkan, draft.words, draft.count);
    free(draft.owned);
    return module;
}
