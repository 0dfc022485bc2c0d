/* Turns changes of access into as few barriers as will do. */
#include "worker/tracker.h"

#define SHADER_STAGES (VK_PIPELINE_STAGE_VERTEX_SHADER_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT)
#define DEPTH_STAGES \
    (VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT)
#define COLOR_STAGE VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT
#define COPY_STAGE VK_PIPELINE_STAGE_TRANSFER_BIT
#define INPUT_STAGE VK_PIPELINE_STAGE_VERTEX_INPUT_BIT

static const struct access_row {
    VkImageLayout layout;
    VkPipelineStageFlags stages;
    VkAccessFlags reads, writes;
} rows[ACCESS_COUNT] = {
    [ACCESS_UNDEFINED] = {VK_IMAGE_LAYOUT_UNDEFINED, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0, 0},
    [ACCESS_SAMPLED] = {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, SHADER_STAGES,
                        VK_ACCESS_SHADER_READ_BIT, 0},
    /* For a view of depth alone, this layout matches ACCESS_STENCIL_TARGET's too. */
    [ACCESS_SAMPLED_DEPTH] = {VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL, SHADER_STAGES,
                              VK_ACCESS_SHADER_READ_BIT, 0},
    [ACCESS_COLOR_TARGET] = {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, COLOR_STAGE,
                             VK_ACCESS_COLOR_ATTACHMENT_READ_BIT,
                             VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT},
    [ACCESS_DEPTH_TARGET] = {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL, DEPTH_STAGES,
                             VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT,
                             VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT},
    [ACCESS_STENCIL_TARGET] = {VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL,
                               DEPTH_STAGES | SHADER_STAGES,
                               VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT |
                                   VK_ACCESS_SHADER_READ_BIT,
                               VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT},
    [ACCESS_COPY_SOURCE] = {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, COPY_STAGE,
                            VK_ACCESS_TRANSFER_READ_BIT, 0},
    [ACCESS_COPY_DESTINATION] = {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, COPY_STAGE, 0,
                                 VK_ACCESS_TRANSFER_WRITE_BIT},
    /* The stage is the one at which the batch waits for the image. */
    [ACCESS_ACQUIRED] = {VK_IMAGE_LAYOUT_UNDEFINED, COLOR_STAGE, 0, 0},
    [ACCESS_PRESENT] = {VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, COLOR_STAGE, 0, 0},
};

VkImageLayout access_layout(enum access access)
{
    return rows[access].layout;
}

void tracker_init(struct tracker *tracker, const struct vulkan *vulkan)
{
    *tracker = (struct tracker){
        .vulkan = vulkan,
        .memory.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
    };
    list_init(&tracker->away);
}

void tracker_commit(struct tracker *tracker)
{
    if (!tracker->source_stages)
        return;
    tracker->vulkan->table.vkCmdPipelineBarrier(
        tracker->commands, tracker->source_stages, tracker->destination_stages, 0,
        tracker->memory.dstAccessMask ? 1 : 0, &tracker->memory, 0, NULL, tracker->image_count,
        tracker->images);
    tracker->source_stages = tracker->destination_stages = 0;
    tracker->memory.srcAccessMask = tracker->memory.dstAccessMask = 0;
    tracker->image_count = 0;
}

static void add_image_barrier(struct tracker *tracker, const struct gpu_surface *surface,
                              enum access from, enum access to)
{
    const struct gpu_image *image = surface->image;
    if (tracker->image_count) {
        VkImageMemoryBarrier *last = &tracker->images[tracker->image_count - 1];
        VkImageSubresourceRange *range = &last->subresourceRange;
        if (last->image == image->handle && last->oldLayout == rows[from].layout &&
            last->newLayout == rows[to].layout && range->baseArrayLayer == surface->layer &&
            range->baseMipLevel + range->levelCount == surface->level) {
            range->levelCount++;
            return;
        }
    }
    if (tracker->image_count == TRACKER_BARRIERS)
        tracker_commit(tracker);
    tracker->source_stages |= rows[from].stages;
    tracker->destination_stages |= rows[to].stages;
    tracker->images[tracker->image_count++] = (VkImageMemoryBarrier){
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = rows[from].writes,
        .dstAccessMask = rows[to].reads | rows[to].writes,
        .oldLayout = rows[from].layout,
        .newLayout = rows[to].layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image->handle,
        .subresourceRange = {format_aspects(image->desc.format), surface->level, 1, surface->layer,
                             1},
    };
}

static void move(struct tracker *tracker, const struct gpu_surface *surface, enum access to)
{
    struct gpu_image *image = surface->image;
    enum access from = surface_access(surface);
    if (from == to && !rows[to].writes)
        return;
    add_image_barrier(tracker, surface, from, to);
    image->accesses[surface->layer * image->desc.levels + surface->level] = (uint8_t)to;
}

static bool is_kept(const struct gpu_surface *surface, const struct gpu_surface *kept, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (surface_equal(surface, &kept[i]))
            return true;
    }
    return false;
}

static void release(struct gpu_image *image)
{
    list_remove(&image->away_link);
    image->away_in = NULL;
}

static void send_home(struct tracker *tracker, struct gpu_image *image,
                      const struct gpu_surface *kept, size_t kept_count)
{
    bool stays_away = false;
    struct gpu_surface surface = {.image = image};
    for (surface.layer = 0; surface.layer < image->layers; surface.layer++) {
        for (surface.level = 0; surface.level < image->desc.levels; surface.level++) {
            if (surface_access(&surface) == image->home)
                continue;
            if (is_kept(&surface, kept, kept_count))
                stays_away = true;
            else
                move(tracker, &surface, image->home);
        }
    }
    if (!stays_away)
        release(image);
}

void tracker_adopt(struct tracker *tracker, struct gpu_image *image)
{
    if (image->away_in == tracker)
        return;
    /* The earlier command buffer is done with the image once this one has used it. */
    if (image->away_in)
        send_home(image->away_in, image, NULL, 0);
    image->away_in = tracker;
    list_append(&tracker->away, &image->away_link);
}

void tracker_use(struct tracker *tracker, const struct gpu_surface *surface, enum access access)
{
    tracker_adopt(tracker, surface->image);
    move(tracker, surface, access);
}

void tracker_use_whole(struct tracker *tracker, struct gpu_image *image, enum access access)
{
    struct gpu_surface surface = {.image = image};
    for (surface.layer = 0; surface.layer < image->layers; surface.layer++) {
        for (surface.level = 0; surface.level < image->desc.levels; surface.level++)
            tracker_use(tracker, &surface, access);
    }
}

static void add_memory_barrier(struct tracker *tracker, VkPipelineStageFlags from_stages,
                               VkPipelineStageFlags to_stages, VkAccessFlags to_access)
{
    tracker->source_stages |= from_stages;
    tracker->destination_stages |= to_stages;
    tracker->memory.srcAccessMask |= VK_ACCESS_TRANSFER_WRITE_BIT;
    tracker->memory.dstAccessMask |= to_access;
}

void tracker_write_buffer(struct tracker *tracker, bool again)
{
    if (!tracker->buffers_written || again)
        add_memory_barrier(tracker, INPUT_STAGE | COPY_STAGE, COPY_STAGE,
                           VK_ACCESS_TRANSFER_WRITE_BIT);
    tracker->buffers_written = true;
}

void tracker_rest(struct tracker *tracker, const struct gpu_surface *kept, size_t kept_count)
{
    if (tracker->buffers_written)
        add_memory_barrier(tracker, COPY_STAGE, INPUT_STAGE,
                           VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_INDEX_READ_BIT);
    tracker->buffers_written = false;
    LIST_FOR_EACH (image, &tracker->away, struct gpu_image, away_link)
        send_home(tracker, image, kept, kept_count);
}

void tracker_close(struct tracker *tracker)
{
    tracker_rest(tracker, NULL, 0);
    if (tracker->host_will_read)
        add_memory_barrier(tracker, COPY_STAGE, VK_PIPELINE_STAGE_HOST_BIT,
                           VK_ACCESS_HOST_READ_BIT);
    tracker->host_will_read = false;
    tracker_commit(tracker);
}

void tracker_forget(struct tracker *tracker)
{
    LIST_FOR_EACH (image, &tracker->away, struct gpu_image, away_link)
        release(image);
}
