/* The fences of the batches in flight. */
#include "timeline.h"

#include "base/clock.h"

/* Long waits are made in steps, to notice a loss that the worker found. */
#define WAIT_STEP NANOSECONDS_PER_SECOND

bool timeline_init(struct timeline *timeline, struct vulkan *vulkan)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const VkFenceCreateInfo fence_info = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    const VkSemaphoreCreateInfo semaphore_info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    timeline->vulkan = vulkan;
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

bool timeline_check(struct timeline *timeline, uint64_t sequence, bool wait)
{
    struct vulkan *vulkan = timeline->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    if (process_is_exiting()) {
        vulkan->lost = true;
        return true;
    }
    if (timeline->submitted < sequence) {
        if (!wait)
            return false;
        mutex_lock(&timeline->lock);
        while (timeline->submitted < sequence)
            condition_wait(&timeline->progress, &timeline->lock);
        mutex_unlock(&timeline->lock);
    }
    struct batch_slot *slot = timeline_slot(timeline, sequence);
    if (!slot->reached_queue)
        return true;
    VkResult result;
    do {
        result = wait ? vk->vkWaitForFences(vulkan->device, 1, &slot->fence, VK_TRUE, WAIT_STEP)
                      : vk->vkGetFenceStatus(vulkan->device, slot->fence);
    } while (result == VK_TIMEOUT && !vulkan_is_lost(vulkan));
    if (!vk_succeeded(result, "vkWaitForFences"))
        vulkan_lose(vulkan);
    return result != VK_NOT_READY;
}
