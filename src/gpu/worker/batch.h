/* The command buffers of the batch being recorded, and its submission. */
#pragma once

#include "driver/swapchain.h"
#include "timeline.h"
#include "worker/tracker.h"

/* What one batch records into. It is used again once that batch has passed. */
struct recording {
    struct list link;
    uint64_t sequence;
    VkCommandPool pool;
    VkCommandBuffer early, main;
    VkFramebuffer *framebuffers;
    size_t framebuffer_count, framebuffer_capacity;
};

/* Uploads to what the batch has not used go to the early command buffer, which runs before the
 * main one, so they do not break a pass. */
struct batch {
    struct vulkan *vulkan;
    struct timeline *timeline;
    uint64_t sequence;
    struct recording *recording; /* NULL on a lost device */
    struct list recordings;      /* in the order of their use */
    struct tracker early, main;
    bool early_used;
    struct query_log *queries;
    struct swapchain *swapchain; /* set once an image has been acquired */
    struct gpu_image *window_image;
};

void batch_init(struct batch *batch, struct vulkan *vulkan, struct timeline *timeline);
void batch_finish(struct batch *batch);

/* Starts the next batch. On failure the device is lost. */
void batch_begin(struct batch *batch);

/* The early tracker. Its command buffer is submitted only if this was called. */
struct tracker *batch_early(struct batch *batch);

/* Destroys the framebuffer when the batch has passed, or at once on failure. */
bool batch_keep_framebuffer(struct batch *batch, VkFramebuffer framebuffer);

void batch_acquire(struct batch *batch, struct swapchain *swapchain);

/* Submits, and presents what was acquired. No pass may be open. */
void batch_submit(struct batch *batch);
