/* Changes of state whose arguments are already checked. They are never recorded, and the caller
 * holds the device's lock. The setters and state blocks share them. */
#pragma once

#include "device/device.h"

enum constant_kind {
    CONSTANT_FLOAT,
    CONSTANT_INTEGER,
    CONSTANT_BOOLEAN,
};

struct constant_range {
    enum stage_kind stage;
    enum constant_kind kind;
    UINT first;
    UINT count;
};

static inline size_t constant_size(enum constant_kind kind)
{
    return kind == CONSTANT_BOOLEAN ? sizeof(BOOL) : 4 * sizeof(float);
}

void state_change_render(struct device *device, uint32_t state, DWORD value);
void state_change_sampler(struct device *device, uint32_t slot, uint32_t state, DWORD value);
void state_change_stage(struct device *device, uint32_t stage, uint32_t state, DWORD value);
void state_change_texture(struct device *device, uint32_t slot, struct texture *texture);
void state_change_shader(struct device *device, enum stage_kind stage, struct shader *shader);
void state_change_declaration(struct device *device, struct declaration *declaration);
/* A null buffer leaves the stream's offset and stride as they are. */
void state_change_stream(struct device *device, uint32_t index, struct buffer *buffer, UINT offset,
                         UINT stride);
void state_change_frequency(struct device *device, uint32_t index, UINT frequency);
void state_change_indices(struct device *device, struct buffer *buffer);
void state_change_target(struct device *device, uint32_t index, struct surface *surface);
void state_change_depth_stencil(struct device *device, struct surface *surface);
void state_change_viewport(struct device *device, const D3DVIEWPORT9 *viewport);
void state_change_scissor(struct device *device, const RECT *rect);
void state_change_clip_plane(struct device *device, uint32_t index, const float *plane);
void state_change_constants(struct device *device, const struct constant_range *range,
                            const void *data);
void *state_constants(struct state *state, const struct constant_range *range);
