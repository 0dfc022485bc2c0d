/* Showing images in a window. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "gpu/image.h"

struct gpu_presenter;
struct window;

#define GPU_MAX_OVERLAYS 2

/* A texture that is blended over the frame by its alpha. */
struct gpu_overlay {
    struct gpu_image *image;
    struct gpu_rect rect; /* in the window */
};

struct gpu_present {
    struct gpu_image *source; /* its first level; it has one sample */
    struct gpu_rect source_rect;
    uint32_t window_width, window_height; /* the client area now */
    struct gpu_rect window_rect;          /* where the source goes; may reach outside */
    bool keep_rest;    /* what earlier presents with this flag showed stays; otherwise black */
    uint32_t interval; /* vertical blanks to a frame; zero for no waiting */
    struct gpu_image *gamma; /* NULL, or a 256x1 texture that maps each channel */
    struct gpu_overlay overlays[GPU_MAX_OVERLAYS]; /* the last is on top */
    uint32_t overlay_count;
};

/* A window can have only one. Does not touch the window before the first present. */
struct gpu_presenter *gpu_presenter_create(struct window *window);

/* Blocks until its frames are shown. Accepts NULL. */
void gpu_presenter_destroy(struct gpu *gpu, struct gpu_presenter *presenter);

/* Submits the frame and returns the sequence number that passes when it is drawn; the caller
 * limits latency by waiting for an earlier frame's. A swap chain that is out of date or lost is
 * rebuilt on this thread, and a window that cannot be drawn to loses the frame and no more. */
uint64_t gpu_present(struct gpu *gpu, struct gpu_presenter *presenter,
                     const struct gpu_present *present);
