/* The one source of barriers and layouts in a command buffer.
 *
 * Say what the next command will use, commit, then record it. An image that is taken from its home
 * access is remembered, and sent back before the next pass or at the end of the batch. */
#pragma once

#include "driver/image.h"

#define TRACKER_BARRIERS 32

struct tracker {
    const struct vulkan *vulkan;
    VkCommandBuffer commands;
    struct list away;
    bool buffers_written, host_will_read;

    VkPipelineStageFlags source_stages, destination_stages;
    VkMemoryBarrier memory;
    VkImageMemoryBarrier images[TRACKER_BARRIERS];
    uint32_t image_count;
};

void tracker_init(struct tracker *tracker, const struct vulkan *vulkan);

/* Between two commits, a level may be named only once. */
void tracker_use(struct tracker *tracker, const struct gpu_surface *surface, enum access access);
void tracker_use_whole(struct tracker *tracker, struct gpu_image *image, enum access access);

/* Has the image sent home with the rest, though nothing uses it. */
void tracker_adopt(struct tracker *tracker, struct gpu_image *image);

/* A copy will write to a vertex or index buffer; `again` if one in this batch already has. */
void tracker_write_buffer(struct tracker *tracker, bool again);

/* Makes written buffers ready for draws, and sends home all but the `kept` surfaces. */
void tracker_rest(struct tracker *tracker, const struct gpu_surface *kept, size_t kept_count);

void tracker_commit(struct tracker *tracker);

/* Rests and commits everything, and shows downloads to the processor. */
void tracker_close(struct tracker *tracker);

/* Lets go of every image without recording anything, for a lost device. */
void tracker_forget(struct tracker *tracker);

VkImageLayout access_layout(enum access access);

static inline enum access surface_access(const struct gpu_surface *surface)
{
    return surface->image->accesses[surface->layer * surface->image->desc.levels + surface->level];
}
