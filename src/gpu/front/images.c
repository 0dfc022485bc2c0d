/* Creates images, and moves data to, from and between them. */
#include "front/images.h"

#include <stdlib.h>

#include "front/staging.h"

/* A multiple of every texel's and block's size. */
#define TRANSFER_ALIGNMENT 16

struct gpu_download {
    struct range *range;
    uint64_t sequence;
};

static uint64_t box_size(const struct gpu_image *image, const struct gpu_box *box)
{
    enum gpu_format format = image->desc.format;
    return (uint64_t)gpu_format_row_size(format, box->width) *
           gpu_format_row_count(format, box->height) * box->depth;
}

/* Vulkan clears no block format. */
static bool upload_zeros(struct gpu *gpu, struct gpu_image *image)
{
    struct gpu_surface surface = {.image = image};
    for (surface.layer = 0; surface.layer < image->layers; surface.layer++) {
        for (surface.level = 0; surface.level < image->desc.levels; surface.level++) {
            VkExtent3D extent = image_level_extent(image, surface.level);
            const struct gpu_box box = {0, 0, 0, extent.width, extent.height, extent.depth};
            void *data = gpu_image_upload(gpu, &surface, &box);
            if (!data)
                return false;
            memset(data, 0, (size_t)box_size(image, &box));
        }
    }
    return true;
}

struct gpu_image *gpu_image_create(struct gpu *gpu, const struct gpu_image_desc *desc)
{
    struct gpu_image *image = NULL;
    struct attempt attempt = {.may_evict = true,
                              .outranks_evictable = desc->usage & GPU_USAGE_TARGET};
    while (!image && lifetimes_attempt(gpu, &attempt))
        image = image_create(&gpu->heap, desc, attempt.choice);
    if (!image)
        return NULL;
    bool zeroed = desc->usage & GPU_USAGE_ZEROED,
         compressed = format_infos[desc->format].compressed;
    EMIT_WORK(gpu, OP_INIT_IMAGE, zeroed && !compressed, command_image)->image = image;
    if (zeroed && compressed && !upload_zeros(gpu, image)) {
        gpu_image_destroy(gpu, image);
        return NULL;
    }
    return image;
}

void gpu_image_destroy(struct gpu *gpu, struct gpu_image *image)
{
    if (!image)
        return;
    bindings_forget_image(gpu, image);
    retire_image(gpu, image);
    lifetimes_relieve(gpu);
}

const struct gpu_image_desc *gpu_image_desc(const struct gpu_image *image)
{
    return &image->desc;
}

uint64_t gpu_image_last_use(const struct gpu_image *image)
{
    return image->last_use;
}

static void send_transfer(struct gpu *gpu, enum opcode opcode, const struct gpu_surface *surface,
                          const struct gpu_box *box, VkBuffer buffer, uint32_t offset)
{
    struct command_transfer *command = EMIT_WORK(gpu, opcode, 0, command_transfer);
    command->early = surface->image->last_use != gpu->sequence;
    command->surface = *surface;
    command->box = *box;
    command->buffer = buffer;
    command->offset = offset;
}

void *gpu_image_upload(struct gpu *gpu, const struct gpu_surface *surface,
                       const struct gpu_box *box)
{
    uint64_t size = box_size(surface->image, box);
    if (!staging_reserve_upload(gpu, size + TRANSFER_ALIGNMENT, surface->image))
        return NULL;
    struct staged staged = staging_take(&gpu->staging, (uint32_t)size, TRANSFER_ALIGNMENT);
    surface->image->twin_is_current = false;
    send_transfer(gpu, OP_UPLOAD_IMAGE, surface, box, staged.buffer, staged.offset);
    return staged.data;
}

void images_copy(struct gpu *gpu, const struct gpu_surface *destination, struct gpu_rect to,
                 const struct gpu_surface *source, struct gpu_rect from)
{
    struct command_image_copy *command = EMIT_WORK(gpu, OP_COPY_IMAGE, 0, command_image_copy);
    command->source = *source;
    command->destination = *destination;
    command->source_offset = (VkOffset3D){from.x, from.y, 0};
    command->destination_offset = (VkOffset3D){to.x, to.y, 0};
    command->extent = (VkExtent3D){from.width, from.height, 1};
    source->image->last_use = destination->image->last_use = gpu->sequence;
    destination->image->twin_is_current = false;
}

struct gpu_surface images_copy_aside(struct gpu *gpu, const struct gpu_surface *surface,
                                     struct gpu_rect rect)
{
    struct gpu_image *image = surface->image;
    if (!image->twin) {
        struct gpu_image_desc desc = image->desc;
        desc.samples = 1;
        desc.usage = GPU_USAGE_TEXTURE | (desc.usage & GPU_USAGE_SRGB);
        image->twin = image_create(&gpu->heap, &desc, MEMORY_ANY);
        if (!image->twin)
            return (struct gpu_surface){0};
        EMIT_WORK(gpu, OP_INIT_IMAGE, false, command_image)->image = image->twin;
    }
    const struct gpu_surface aside = {image->twin, surface->level, surface->layer};
    images_copy(gpu, &aside, rect, surface, rect);
    return aside;
}

struct gpu_image *images_snapshot(struct gpu *gpu, struct gpu_image *image)
{
    struct gpu_surface surface = {.image = image};
    for (surface.layer = 0; surface.layer < image->layers; surface.layer++) {
        for (surface.level = 0; surface.level < image->desc.levels; surface.level++) {
            if (!images_copy_aside(gpu, &surface, surface_rect(&surface)).image)
                return NULL;
        }
    }
    return image->twin;
}

struct gpu_download *gpu_image_download(struct gpu *gpu, const struct gpu_surface *surface,
                                        const struct gpu_box *box)
{
    uint64_t size = box_size(surface->image, box);
    struct gpu_download *download = size < UINT32_MAX ? malloc(sizeof(*download)) : NULL;
    if (!download)
        return NULL;
    download->range = allocate_range(gpu, MEMORY_DOWNLOADS, (uint32_t)size);
    struct gpu_surface source = *surface;
    if (download->range && surface->image->desc.samples > 1)
        source = images_copy_aside(
            gpu, surface,
            (struct gpu_rect){(int32_t)box->x, (int32_t)box->y, box->width, box->height});
    if (!download->range || !source.image) {
        heap_free(&gpu->heap, download->range);
        free(download);
        return NULL;
    }
    source.image->last_use = download->sequence = gpu->sequence;
    send_transfer(gpu, OP_DOWNLOAD_IMAGE, &source, box, range_buffer(download->range),
                  download->range->offset);
    return download;
}

const void *gpu_download_read(struct gpu *gpu, const struct gpu_download *download)
{
    gpu_wait(gpu, download->sequence);
    heap_invalidate(&gpu->heap, download->range);
    return range_mapped(download->range);
}

void gpu_download_destroy(struct gpu *gpu, struct gpu_download *download)
{
    if (!download)
        return;
    if (download->sequence <= gpu->lifetimes.passed)
        heap_free(&gpu->heap, download->range);
    else
        retire_range(gpu, download->range);
    free(download);
    lifetimes_relieve(gpu);
}

static bool is_being_drawn_to(const struct gpu *gpu, const struct gpu_surface *surface)
{
    for (size_t i = 0; i < ATTACHMENT_COUNT; i++) {
        if (surface_equal(&gpu->resolved.targets.surfaces[i], surface))
            return true;
    }
    return false;
}

void gpu_image_clear(struct gpu *gpu, const struct gpu_clear *clear)
{
    struct gpu_image *image = clear->surface.image;
    struct gpu_clear fitted = *clear;
    fitted.rect = rect_intersect(clear->rect, surface_rect(&clear->surface));
    fitted.aspects &= format_aspects(image->desc.format);
    fitted.srgb = clear->srgb && (image->desc.usage & GPU_USAGE_SRGB);
    fitted.depth = clear->depth > 0 ? MIN(clear->depth, 1.0f) : 0.0f;
    if (!fitted.rect.width || !fitted.aspects)
        return;
    /* Submitting after the clear would part it from the pass that it belongs to. */
    if (!is_being_drawn_to(gpu, &clear->surface))
        lifetimes_between_passes(gpu);
    EMIT_WORK(gpu, OP_CLEAR, 0, command_clear)->clear = fitted;
    if (fitted.aspects & GPU_ASPECT_DEPTH)
        image->twin_is_current = false;
    image->last_use = gpu->sequence;
}

void gpu_image_generate_levels(struct gpu *gpu, struct gpu_image *image, bool linear)
{
    linear =
        linear && adapter_format_has(gpu->vulkan.adapter, image->desc.format, GPU_FEATURE_FILTER);
    EMIT_WORK(gpu, OP_GENERATE, linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST, command_image)
        ->image = image;
    image->last_use = gpu->sequence;
}
