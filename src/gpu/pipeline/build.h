/* Turns keys into Vulkan pipelines. Any thread may call these; they return null on failure. */
#pragma once

#include "pipeline/key.h"

/* `render_pass` is null with dynamic rendering. */
VkPipeline pipeline_compile(const struct vulkan *vulkan, const struct dynamic_states *dynamic,
                            const struct pipeline_key *key, VkRenderPass render_pass);

/* Quick enough for a draw to wait for. */
VkPipeline pipeline_link(const struct vulkan *vulkan,
                         const VkPipeline libraries[PIPELINE_LIBRARY_COUNT]);
