/* Small images of 32-bit pixels, on their way between memory and the GPU. */
#include "present/bitmap.h"

#include "device/device.h"

#include <stdlib.h>

static struct gpu_image *create(struct device *device, enum gpu_format format,
                                struct window_size size, uint32_t usage)
{
    return gpu_image_create(device->gpu, &(struct gpu_image_desc){
                                             .kind = GPU_IMAGE_2D,
                                             .format = format,
                                             .width = size.width,
                                             .height = size.height,
                                             .depth = 1,
                                             .levels = 1,
                                             .samples = 1,
                                             .usage = usage,
                                         });
}

static struct gpu_box whole(struct window_size size)
{
    return (struct gpu_box){.width = size.width, .height = size.height, .depth = 1};
}

static size_t byte_count(struct window_size size)
{
    return (size_t)size.width * size.height * sizeof(uint32_t);
}

struct gpu_image *bitmap_upload(struct device *device, enum gpu_format format,
                                struct window_size size, const void *pixels)
{
    const struct gpu_surface surface = {.image = create(device, format, size, GPU_USAGE_TEXTURE)};
    const struct gpu_box box = whole(size);
    void *upload = surface.image ? gpu_image_upload(device->gpu, &surface, &box) : NULL;

    if (!upload) {
        gpu_image_destroy(device->gpu, surface.image);
        return NULL;
    }
    memcpy(upload, pixels, byte_count(size));
    return surface.image;
}

uint32_t *bitmap_download(struct device *device, struct gpu_image *image, struct gpu_rect part,
                          struct window_size size)
{
    const struct gpu_blit blit = {
        .destination.image = create(device, GPU_FORMAT_BGRA8, size, GPU_USAGE_TARGET),
        .destination_rect = {0, 0, size.width, size.height},
        .source.image = image,
        .source_rect = part,
        .linear = part.width != size.width || part.height != size.height,
    };
    const struct gpu_box box = whole(size);
    struct gpu_download *download = NULL;
    uint32_t *pixels = NULL;

    if (blit.destination.image && gpu_image_blit(device->gpu, &blit))
        download = gpu_image_download(device->gpu, &blit.destination, &box);
    if (download) {
        pixels = malloc(byte_count(size));
        if (pixels)
            memcpy(pixels, gpu_download_read(device->gpu, download), byte_count(size));
        gpu_download_destroy(device->gpu, download);
    }
    gpu_image_destroy(device->gpu, blit.destination.image);
    return pixels;
}
