/* The Vulkan modules of a shader, each with the amendments that it always has on this GPU. */
#pragma once

#include "pipeline/key.h"
#include "spirv/outputs.h"

/* What a pipeline can do without. */
struct trimming {
    struct spirv_outputs outputs;
    /* State words, which name the one kind that each sampler keeps. NULL keeps all kinds. */
    const uint32_t *words;
};

/* Returns a null handle on failure. */
VkShaderModule module_create_whole(const struct vulkan *vulkan, const struct gpu_shader *shader);

/* Returns a null handle also when there is nothing to trim. */
VkShaderModule module_create_trimmed(const struct vulkan *vulkan, const struct gpu_shader *shader,
                                     const struct trimming *trimming);

/* Whether the state words have every sampler read a 2D texture, with no comparison. */
bool words_sample_only_2d(const uint32_t *words);
