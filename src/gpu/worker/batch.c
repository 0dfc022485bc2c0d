/* Begins, submits and recycles command buffers. */
#include "worker/batch.h"

#include <stdlib.h>

void batch_init(struct batch *batch, struct vulkan *vulkan, struct timeline *timeline)
{
    batch->vulkan = vulkan;
    batch->timeline = timeline;
    batch->sequence = timeline->submitted;
    list_init(&batch->recordings);
    tracker_init(&batch->early, vulkan);
    tracker_init(&batch->main, vulkan);
}

static void destroy_framebuffers(const struct vulkan *vulkan, struct recording *recording)
{
    for (size_t i = 0; i < recording->framebuffer_count; i++)
        vulkan->table.vkDestroyFramebuffer(vulkan->device, recording->framebuffers[i], NULL);
    recording->framebuffer_count = 0;
}

static void destroy_recording(const struct vulkan *vulkan, struct recording *recording)
{
    vulkan->table.vkDestroyCommandPool(vulkan->device, recording->pool, NULL);
    destroy_framebuffers(vulkan, recording);
    list_remove(&recording->link);
    free(recording->framebuffers);
    free(recording);
}

void batch_finish(struct batch *batch)
{
    LIST_FOR_EACH (recording, &batch->recordings, struct recording, link)
        destroy_recording(batch->vulkan, recording);
}

static struct recording *create_recording(const struct vulkan *vulkan)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    struct recording *recording = calloc(1, sizeof(*recording));
    if (!recording)
        return NULL;
    list_init(&recording->link);
    const VkCommandPoolCreateInfo pool_info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
        .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
        .queueFamilyIndex = vulkan->adapter->queue_family,
    };
    VkCommandBuffer buffers[2];
    VkCommandBufferAllocateInfo buffer_info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandBufferCount = ARRAY_COUNT(buffers),
    };
    if (VK_OK(
            vk->vkCreateCommandPool(vulkan->device, &pool_info, NULL, &buffer_info.commandPool))) {
        recording->pool = buffer_info.commandPool;
        if (VK_OK(vk->vkAllocateCommandBuffers(vulkan->device, &buffer_info, buffers))) {
            recording->early = buffers[0];
            recording->main = buffers[1];
            return recording;
        }
    }
    destroy_recording(vulkan, recording);
    return NULL;
}

static struct recording *take_recording(struct batch *batch)
{
    const struct vulkan *vulkan = batch->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    struct recording *oldest = LIST_FIRST_ITEM(&batch->recordings, struct recording, link);
    if (!oldest || oldest->sequence > batch->timeline->passed)
        return create_recording(vulkan);
    if (!VK_OK(vk->vkResetCommandPool(vulkan->device, oldest->pool, 0)))
        return NULL;
    destroy_framebuffers(vulkan, oldest);
    list_remove(&oldest->link);
    return oldest;
}

static bool begin_commands(struct vulkan *vulkan, VkCommandBuffer commands)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const VkCommandBufferBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
    };
    return VK_OK(vk->vkBeginCommandBuffer(commands, &info));
}

void batch_begin(struct batch *batch)
{
    batch->sequence++;
    batch->queries = &timeline_slot(batch->timeline, batch->sequence)->queries;
    batch->swapchain = NULL;
    batch->window_image = NULL;
    batch->recording = NULL;
    batch->early_used = false;
    if (vulkan_is_lost(batch->vulkan))
        return;

    struct recording *recording = take_recording(batch);
    if (recording) {
        recording->sequence = batch->sequence;
        list_append(&batch->recordings, &recording->link);
    }
    if (!recording || !begin_commands(batch->vulkan, recording->early) ||
        !begin_commands(batch->vulkan, recording->main)) {
        vulkan_lose(batch->vulkan);
        return;
    }
    batch->recording = recording;
    batch->early.commands = recording->early;
    batch->main.commands = recording->main;
}

struct tracker *batch_early(struct batch *batch)
{
    batch->early_used = true;
    return &batch->early;
}

bool batch_keep_framebuffer(struct batch *batch, VkFramebuffer framebuffer)
{
    struct recording *recording = batch->recording;
    if (!ARRAY_RESERVE(recording->framebuffers, recording->framebuffer_capacity,
                       recording->framebuffer_count + 1)) {
        batch->vulkan->table.vkDestroyFramebuffer(batch->vulkan->device, framebuffer, NULL);
        return false;
    }
    recording->framebuffers[recording->framebuffer_count++] = framebuffer;
    return true;
}

void batch_acquire(struct batch *batch, struct swapchain *swapchain)
{
    VkSemaphore ready = timeline_slot(batch->timeline, batch->sequence)->image_ready;
    struct swapchain_image *acquired = swapchain_acquire(swapchain, batch->vulkan, ready);
    if (!acquired)
        return;
    batch->swapchain = swapchain;
    batch->window_image = acquired->image;
    acquired->image->accesses[0] = ACCESS_ACQUIRED;
    tracker_adopt(&batch->main, acquired->image);
}

static bool send_to_queue(struct batch *batch, const struct batch_slot *slot)
{
    struct vulkan *vulkan = batch->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    if (query_log_uses_pools(batch->queries))
        query_log_reset_pools(batch->queries, vulkan, batch_early(batch)->commands);
    tracker_close(&batch->early);
    tracker_close(&batch->main);

    const VkCommandBuffer buffers[] = {batch->early.commands, batch->main.commands};
    VkSubmitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
        .commandBufferCount = batch->early_used ? 2 : 1,
        .pCommandBuffers = batch->early_used ? &buffers[0] : &buffers[1],
        .pWaitSemaphores = &slot->image_ready,
        .pWaitDstStageMask = &(VkPipelineStageFlags){VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT},
    };
    if (batch->swapchain) {
        info.waitSemaphoreCount = info.signalSemaphoreCount = 1;
        info.pSignalSemaphores = &batch->swapchain->images[batch->swapchain->acquired].drawn;
    }
    if (!VK_OK(vk->vkEndCommandBuffer(buffers[0])) || !VK_OK(vk->vkEndCommandBuffer(buffers[1])) ||
        !VK_OK(vk->vkResetFences(vulkan->device, 1, &slot->fence)))
        return false;
    mutex_lock(&vulkan->queue_lock);
    bool sent = VK_OK(vk->vkQueueSubmit(vulkan->queue, 1, &info, slot->fence));
    mutex_unlock(&vulkan->queue_lock);
    return sent;
}

void batch_submit(struct batch *batch)
{
    struct batch_slot *slot = timeline_slot(batch->timeline, batch->sequence);
    bool sent = !vulkan_is_lost(batch->vulkan) && send_to_queue(batch, slot);
    if (!sent) {
        vulkan_lose(batch->vulkan);
        tracker_forget(&batch->early);
        tracker_forget(&batch->main);
    }
    timeline_submitted(batch->timeline, batch->sequence);
    if (sent && batch->swapchain)
        swapchain_present(batch->swapchain, batch->vulkan);
}
