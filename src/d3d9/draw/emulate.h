/* Draws what the GPU has no primitive for: fans, wireframes, points at corners and large points. */
#pragma once

#include "device/device.h"
#include "gpu/draw.h"

/* What a draw reads in place of stream 0 and the index buffer. Either may be NULL. */
struct draw_memory {
    const void *vertices, *indices;
    uint32_t index_size;
};

/* Sets or clears OBSTACLE_LESSER_GPU, by the fill mode that is about to apply. */
void emulate_set_fill(struct device *device, enum gpu_fill fill);

/* The state is flushed. Returns false, having done nothing, if the GPU can do this draw itself. */
bool emulate_draw(struct device *device, const struct gpu_draw *draw,
                  const struct draw_memory *memory);

void emulate_finish(struct emulation *emulation);
