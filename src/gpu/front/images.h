/* Copies between images, for the rest of the front. */
#pragma once

#include "front/context.h"

/* Copies, or resolves, a rectangle between two surfaces of one format. Never submits. */
void images_copy(struct gpu *gpu, const struct gpu_surface *destination, struct gpu_rect to,
                 const struct gpu_surface *source, struct gpu_rect from);

/* Copies or resolves a rectangle into the same place in the image's twin, and returns that surface.
 * It has no image if memory has run out. Never submits. */
struct gpu_surface images_copy_aside(struct gpu *gpu, const struct gpu_surface *surface,
                                     struct gpu_rect rect);

/* The same for a whole image. */
struct gpu_image *images_snapshot(struct gpu *gpu, struct gpu_image *image);
