/* Small images of 32-bit pixels, on their way between memory and the GPU. */
#pragma once

#include "gpu/image.h"
#include "window/window.h"

struct device;

/* A texture that holds the pixels, or NULL when memory has run out. */
struct gpu_image *bitmap_upload(struct device *device, enum gpu_format format,
                                struct window_size size, const void *pixels);

/* Stretches a part of an image to `size` and reads it back as A8R8G8B8, to free(). Blocks. NULL
 * when memory has run out. */
uint32_t *bitmap_download(struct device *device, struct gpu_image *image, struct gpu_rect part,
                          struct window_size size);
