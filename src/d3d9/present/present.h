/* What the files of this folder offer one another. The caller holds the device's lock. */
#pragma once

#include "device/device.h"
#include "gpu/present.h"
#include "present/parameters.h"

/* reset.c */

/* Gives a new device its swap chain, its display and its default state. */
HRESULT present_start(struct device *device, const struct presentation *presentation);

/* fullscreen.c */

HRESULT fullscreen_enter(struct device *device, const struct presentation *presentation,
                         bool new_device);
/* Does nothing on a windowed device. */
void fullscreen_leave(struct device *device);
bool fullscreen_survives_focus_loss(const struct device *device);

/* status.c */
/* Whether another program has the display. */
bool present_is_away(const struct device *device);
/* What Present returns, unless D3D_OK, instead of showing a frame. */
HRESULT present_status(struct device *device);

/* output.c */

/* NULL until a frame has gone to the window through Vulkan. */
struct gpu_presenter *output_find(struct device *device, struct window *window);
/* NULL when memory has run out. */
struct gpu_presenter *output_open(struct device *device, struct window *window);
void output_close(struct device *device, struct window *window);
void outputs_close_all(struct device *device);

/* cursor.c and gamma.c */

void cursor_add_to_frame(const struct device *device, struct gpu_present *frame);
/* Drop and make again the image of a cursor that we draw. */
void cursor_evict(struct device *device);
void cursor_upload(struct device *device);
void cursor_finish(struct device *device);
void gamma_init(struct device *device);
void gamma_upload(struct device *device);
void gamma_finish(struct device *device);

/* timing.c */

/* Whether a new frame would have to wait for the GPU. */
bool timing_would_block(struct device *device);
/* Counts a frame, and waits until no more than the frame latency are unfinished. */
void timing_end_frame(struct device *device, uint64_t sequence);
uint64_t timing_refresh_count(const struct device *device);
void timing_wait_for_blank(const struct device *device);
HRESULT timing_raster_status(const struct device *device, D3DRASTER_STATUS *status);
