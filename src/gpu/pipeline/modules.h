/* The Vulkan modules of a shader, each with the amendments that it always has on this GPU. */
#pragma once

#include "pipeline/key.h"
#include "spirv/outputs.h"

/* Returns a null handle on failure. */
VkShaderModule module_create_whole(const struct vulkan *vulkan, const struct gpu_shader *shader);

/* Returns a null handle also when the shader has none of these outputs. */
VkShaderModule module_create_without(const struct vulkan *vulkan, const struct gpu_shader *shader,
                                     struct spirv_outputs outputs);
