/* The Vulkan device, and the one pipeline layout that every shader shares. Any thread may use it.
 */
#pragma once

#include <stdatomic.h>

#include <ninefold/layout.h>

#include "base/thread.h"
#include "driver/adapter.h"

/* The stages that may read the push constants. */
#define CONSTANT_STAGES (VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT)

struct vulkan {
    const struct gpu_adapter *adapter;
    VkDevice device;
    VkQueue queue;
    struct mutex queue_lock;
    struct VolkDeviceTable table;
    PFN_vkCmdSetDepthBias2EXT vkCmdSetDepthBias2EXT; /* which the table may be too old for */
    VkDescriptorSetLayout block_layout;
    VkDescriptorSetLayout sampler_layout;
    VkPipelineLayout pipeline_layout;
    atomic_bool lost;
};

bool vulkan_init(struct vulkan *vulkan, const struct gpu_adapter *adapter);

/* Accepts a zeroed or half-built device. */
void vulkan_finish(struct vulkan *vulkan);

/* Returns null on failure. */
VkShaderModule vulkan_create_module(const struct vulkan *vulkan, const uint32_t *words,
                                    size_t count);

static inline bool vulkan_has(const struct vulkan *vulkan, enum extension extension)
{
    return adapter_has(vulkan->adapter, extension);
}

static inline bool vulkan_is_lost(const struct vulkan *vulkan)
{
    return atomic_load_explicit(&vulkan->lost, memory_order_relaxed);
}

/* For a failure after which recorded work can no longer be trusted to run. */
void vulkan_lose(struct vulkan *vulkan);

/* For a call that only waits or reads: whether to make it again, after a pause, because memory may
 * have come free. `attempts` starts at zero. Any failure that it gives up on loses the device. */
bool vulkan_should_repeat(struct vulkan *vulkan, VkResult result, uint32_t *attempts);

/* Returns once the GPU uses nothing that has been submitted, on a lost device too. */
void vulkan_wait_idle(struct vulkan *vulkan);

static inline VkDescriptorType block_descriptor_type(uint32_t block)
{
    return block == NINEFOLD_BLOCK_SOFTWARE ? VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC
                                            : VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
}
