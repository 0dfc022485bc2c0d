/* The fences of the batches in flight. */
#include "timeline.h"

#include "base/clock.h"

/* Long waits are made in steps, to notice a loss that the worker found. */
#define WAIT_STEP NANOSECONDS_PER_SECOND

bool timeline_init(struct timeline *timeline, struct vulkan *vulkan, uint64_t passed)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const VkFenceCreateInfo fence_info = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    const VkSemaphoreCreateInfo semaphore_info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    timeline->vulkan = vulkan;
    timeline->submitted = timeline->passed = passed;
    mutex_init(&timeline->lock);
    condition_init(&timeline->progress);
    for (size_t i = 0; i < BATCH_SLOTS; i++) {
        VkFence fence;
        VkSemaphore semaphore;
        if (!VK_OK(vk->vkCreateFence(vulkan->device, &fence_info, NULL, &fence)))
            return false;
        timeline->slots[i].fence = fence;
        if (!VK_OK(vk->vkCreateSemaphore(vulkan->device, &semaphore_info, NULL, &semaphore)))
            return false;
        timeline->slots[i].image_ready = semaphore;
    }
    return true;
}

void timeline_finish(struct timeline *timeline)
{
    const struct vulkan *vulkan = timeline->vulkan;
    if (!vulkan)
        return;
    for (size_t i = 0; i < BATCH_SLOTS; i++) {
        struct batch_slot *slot = &timeline->slots[i];
        vulkan->table.vkDestroyFence(vulkan->device, slot->fence, NULL);
        vulkan->table.vkDestroySemaphore(vulkan->device, slot->image_ready, NULL);
        query_log_finish(&slot->queries, vulkan);
    }
    condition_finish(&timeline->progress);
    mutex_finish(&timeline->lock);
}

void timeline_submitted(struct timeline *timeline, uint64_t sequence)
{
    mutex_lock(&timeline->lock);
    timeline->submitted = sequence;
    mutex_unlock(&timeline->lock);
    condition_signal(&timeline->progress);
}

void timeline_await_submission(struct timeline *timeline, uint64_t sequence)
{
    if (timeline->submitted >= sequence || process_is_exiting())
        return;
    mutex_lock(&timeline->lock);
    while (timeline->submitted < sequence)
        condition_wait(&timeline->progress, &timeline->lock);
    mutex_unlock(&timeline->lock);
}

bool timeline_check(struct timeline *timeline, uint64_t sequence, bool wait)
{
    struct vulkan *vulkan = timeline->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    if (process_is_exiting()) {
        vulkan->lost = true;
        return true;
    }
    if (wait)
        timeline_await_submission(timeline, sequence);
    else if (timeline->submitted < sequence)
        return false;
    VkFence fence = timeline_slot(timeline, sequence)->fence;
    for (uint32_t attempts = 0; !vulkan_is_lost(vulkan);) {
        VkResult result = wait ? vk->vkWaitForFences(vulkan->device, 1, &fence, VK_TRUE, WAIT_STEP)
                               : vk->vkGetFenceStatus(vulkan->device, fence);
        if (result == VK_SUCCESS || result == VK_NOT_READY)
            return result == VK_SUCCESS;
        vulkan_should_repeat(vulkan, result, &attempts);
    }
    /* The fence may never be signalled. But a device that we gave up on is still running. */
    vulkan_wait_idle(vulkan);
    return true;
}
