/* Uploads, downloads, copies and mipmaps. */
#include "worker/transfers.h"

#define SOURCE_LAYOUT VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
#define DESTINATION_LAYOUT VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL

static const struct VolkDeviceTable *table_of(const struct pass *pass)
{
    return &pass->batch->vulkan->table;
}

/* The main tracker, outside any pass and with the image's clears done. */
static struct tracker *in_order(struct pass *pass, const struct gpu_image *image)
{
    pass_settle(pass, image);
    return &pass->batch->main;
}

static VkImageSubresourceLayers layers_of(const struct gpu_surface *surface,
                                          VkImageAspectFlags aspects)
{
    return (VkImageSubresourceLayers){aspects, surface->level, surface->layer, 1};
}

void record_init_image(struct pass *pass, const struct command_image *command)
{
    struct tracker *tracker = batch_early(pass->batch);
    struct gpu_image *image = command->image;
    tracker_adopt(tracker, image);
    if (!command->header.index)
        return;
    tracker_use_whole(tracker, image, ACCESS_COPY_DESTINATION);
    tracker_commit(tracker);
    const VkImageSubresourceRange whole = {format_aspects(image->desc.format), 0,
                                           image->desc.levels, 0, image->layers};
    const VkClearValue zero = {0};
    if (image_is_depth(image))
        table_of(pass)->vkCmdClearDepthStencilImage(
            tracker->commands, image->handle, DESTINATION_LAYOUT, &zero.depthStencil, 1, &whole);
    else
        table_of(pass)->vkCmdClearColorImage(tracker->commands, image->handle, DESTINATION_LAYOUT,
                                             &zero.color, 1, &whole);
}

static VkOffset3D far_corner(const struct gpu_image *image, uint32_t level)
{
    VkExtent3D extent = image_level_extent(image, level);
    return (VkOffset3D){(int32_t)extent.width, (int32_t)extent.height, (int32_t)extent.depth};
}

void record_generate_levels(struct pass *pass, const struct command_image *command)
{
    struct gpu_image *image = command->image;
    struct tracker *tracker = in_order(pass, image);
    for (uint32_t level = 1; level < image->desc.levels; level++) {
        for (uint32_t layer = 0; layer < image->layers; layer++) {
            tracker_use(tracker, &(struct gpu_surface){image, level - 1, layer},
                        ACCESS_COPY_SOURCE);
            tracker_use(tracker, &(struct gpu_surface){image, level, layer},
                        ACCESS_COPY_DESTINATION);
        }
        tracker_commit(tracker);
        const VkImageBlit region = {
            .srcSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level - 1, 0, image->layers},
            .srcOffsets[1] = far_corner(image, level - 1),
            .dstSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, 0, image->layers},
            .dstOffsets[1] = far_corner(image, level),
        };
        table_of(pass)->vkCmdBlitImage(tracker->commands, image->handle, SOURCE_LAYOUT,
                                       image->handle, DESTINATION_LAYOUT, 1, &region,
                                       command->header.index);
    }
}

void record_upload_buffer(struct pass *pass, const struct command_buffer_copy *command)
{
    if (!command->early)
        pass_close(pass);
    struct tracker *tracker = command->early ? batch_early(pass->batch) : &pass->batch->main;
    tracker_write_buffer(tracker, command->rewrites);
    tracker_commit(tracker);
    table_of(pass)->vkCmdCopyBuffer(tracker->commands, command->source, command->destination, 1,
                                    &command->region);
}

static VkBufferImageCopy transfer_region(const struct command_transfer *command)
{
    const struct gpu_box *box = &command->box;
    return (VkBufferImageCopy){
        .bufferOffset = command->offset,
        .imageSubresource =
            layers_of(&command->surface, format_main_aspect(command->surface.image->desc.format)),
        .imageOffset = {(int32_t)box->x, (int32_t)box->y, (int32_t)box->z},
        .imageExtent = {box->width, box->height, box->depth},
    };
}

void record_upload_image(struct pass *pass, const struct command_transfer *command)
{
    const struct gpu_image *image = command->surface.image;
    struct tracker *tracker = command->early ? batch_early(pass->batch) : in_order(pass, image);
    tracker_use(tracker, &command->surface, ACCESS_COPY_DESTINATION);
    tracker_commit(tracker);
    const VkBufferImageCopy region = transfer_region(command);
    table_of(pass)->vkCmdCopyBufferToImage(tracker->commands, command->buffer, image->handle,
                                           DESTINATION_LAYOUT, 1, &region);
}

void record_download_image(struct pass *pass, const struct command_transfer *command)
{
    const struct gpu_image *image = command->surface.image;
    struct tracker *tracker = in_order(pass, image);
    tracker_use(tracker, &command->surface, ACCESS_COPY_SOURCE);
    tracker_commit(tracker);
    const VkBufferImageCopy region = transfer_region(command);
    table_of(pass)->vkCmdCopyImageToBuffer(tracker->commands, image->handle, SOURCE_LAYOUT,
                                           command->buffer, 1, &region);
    tracker->host_will_read = true;
}

void record_copy_image(struct pass *pass, const struct command_image_copy *command)
{
    const struct gpu_image *source = command->source.image;
    const struct gpu_image *destination = command->destination.image;
    pass_settle(pass, source);
    struct tracker *tracker = in_order(pass, destination);
    tracker_use(tracker, &command->source, ACCESS_COPY_SOURCE);
    tracker_use(tracker, &command->destination, ACCESS_COPY_DESTINATION);
    tracker_commit(tracker);

    VkImageAspectFlags aspects = format_aspects(source->desc.format);
    const VkImageCopy copy = {layers_of(&command->source, aspects), command->source_offset,
                              layers_of(&command->destination, aspects),
                              command->destination_offset, command->extent};
    if (source->desc.samples == destination->desc.samples) {
        table_of(pass)->vkCmdCopyImage(tracker->commands, source->handle, SOURCE_LAYOUT,
                                       destination->handle, DESTINATION_LAYOUT, 1, &copy);
        return;
    }
    const VkImageResolve resolve = {copy.srcSubresource, copy.srcOffset, copy.dstSubresource,
                                    copy.dstOffset, copy.extent};
    table_of(pass)->vkCmdResolveImage(tracker->commands, source->handle, SOURCE_LAYOUT,
                                      destination->handle, DESTINATION_LAYOUT, 1, &resolve);
}
