/* Moves a device's resources to a new context: all of them, or none. */
#include "device/recovery.h"

#include "base/clock.h"
#include "draw/buffer.h"
#include "gpu/adapter.h"
#include "gpu/buffer.h"
#include "gpu/context.h"
#include "present/hud.h"
#include "present/present.h"
#include "resource/eviction.h"
#include "texture/image.h"

/* A GPU takes some seconds to be reset, and games call Reset in a tight loop meanwhile. */
#define PAUSE_AFTER_FAILURE (100 * NANOSECONDS_PER_MILLISECOND)
#define MOST_FAILURES 100

/* A read-back may have finished before the loss, so its pixels are taken. */
static void finish_downloads(struct image *image)
{
    for (uint32_t i = 0; i < image->face_count * image->desc.levels; i++) {
        struct image_part *part = &image->parts[i];
        struct pixels pixels;

        part->gpu_is_newer = false;
        if (part->incoming && image_map(part, &part->whole, &pixels))
            image_unmap(part);
        gpu_download_destroy(image->device->gpu, part->incoming);
        part->incoming = NULL;
    }
}

/* Frees all that can be made again when it is next needed. */
static void let_go(struct device *device)
{
    outputs_close_all(device);
    hud_destroy(device->present.hud);
    gamma_finish(device);
    cursor_evict(device);
    eviction_take_all(device);
    LIST_FOR_EACH (image, &device->resources.images, struct image, link)
        finish_downloads(image);
    LIST_FOR_EACH (buffer, &device->resources.buffers, struct buffer, link)
        buffer_evict(buffer);
}

static bool create_successors(struct device *device, struct gpu *gpu)
{
    LIST_FOR_EACH (image, &device->resources.images, struct image, link) {
        if (!image->gpu || image->shared_from)
            continue;
        struct gpu_image_desc desc = *gpu_image_desc(image->gpu);
        desc.usage |= GPU_USAGE_ZEROED;
        image->successor = gpu_image_create(gpu, &desc);
        if (!image->successor)
            return false;
    }
    LIST_FOR_EACH (buffer, &device->resources.buffers, struct buffer, link) {
        if (!buffer->gpu)
            continue;
        buffer->successor = gpu_buffer_create(gpu, buffer->size, GPU_BUFFER_MAPPED);
        if (!buffer->successor)
            return false;
        memcpy(gpu_buffer_map(gpu, buffer->successor, GPU_MAP_NOW), buffer_read(buffer),
               buffer->size);
    }
    return true;
}

/* Afterwards the `successor` members hold what was the lost context's. */
static void swap_in_successors(struct device *device)
{
    LIST_FOR_EACH (image, &device->resources.images, struct image, link) {
        /* An image comes after the one that it was opened from. */
        if (image->shared_from) {
            image->gpu = image->shared_from->gpu;
        } else {
            struct gpu_image *lost = image->gpu;
            image->gpu = image->successor;
            image->successor = lost;
        }
        if (!image->gpu_owned && cpu_copy_exists(&image->copy))
            image_upload_all_next(image);
    }
    LIST_FOR_EACH (buffer, &device->resources.buffers, struct buffer, link) {
        struct gpu_buffer *lost = buffer->gpu;
        buffer->gpu = buffer->successor;
        buffer->successor = lost;
    }
}

static void destroy_successors(struct device *device, struct gpu *gpu)
{
    LIST_FOR_EACH (image, &device->resources.images, struct image, link) {
        gpu_image_destroy(gpu, image->successor);
        image->successor = NULL;
    }
    LIST_FOR_EACH (buffer, &device->resources.buffers, struct buffer, link) {
        gpu_buffer_destroy(gpu, buffer->successor);
        buffer->successor = NULL;
    }
}

static bool replace_context(struct device *device)
{
    struct gpu *lost = device->gpu, *successor = gpu_create_successor(lost);

    if (!successor)
        return false;
    if (!create_successors(device, successor)) {
        destroy_successors(device, successor);
        gpu_destroy(successor);
        return false;
    }
    swap_in_successors(device);
    destroy_successors(device, lost);
    gpu_hand_over(lost, successor);
    device->gpu = successor;
    return true;
}

bool recovery_run(struct device *device)
{
    if (!gpu_is_lost(device->gpu))
        return true;

    let_go(device);
    const bool replaced = replace_context(device);
    device_mark_all_dirty(device);
    device->present.hud = hud_create(device->gpu, gpu_adapter_info(device->adapter)->name);
    if (!replaced) {
        device->failed_recoveries++;
        clock_sleep(PAUSE_AFTER_FAILURE);
        return false;
    }
    gamma_upload(device);
    cursor_upload(device);
    device->failed_recoveries = 0;
    LOG_WARNING("A new Vulkan device has taken the place of the lost one.");
    return true;
}

bool recovery_is_hopeless(const struct device *device)
{
    return device->failed_recoveries >= MOST_FAILURES;
}
