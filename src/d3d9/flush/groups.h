/* The steps of flush_state. Those that return dirty bits return the groups that they invalidate in
 * turn, all of which come later. */
#pragma once

#include "device/device.h"

/* shaders.c */
bool flush_refuses_shader(struct device *device);
uint32_t flush_stages(struct device *device, uint32_t dirty);
void flush_integers(struct device *device, enum stage_kind stage);
void flush_state_blocks(struct device *device);

/* input.c */
void flush_vertex_input(struct device *device, uint32_t dirty);
void flush_indices(struct device *device);

/* textures.c */
void flush_used_slots(struct device *device);
void flush_textures(struct device *device);

/* targets.c */
uint32_t flush_targets(struct device *device, uint32_t dirty);
void flush_viewport(struct device *device);
void flush_scissor(struct device *device);

/* output.c */
uint32_t flush_write_mask(const struct device *device, uint32_t target);
void flush_alpha_test(struct device *device);
void flush_blend(struct device *device);
void flush_depth_stencil(struct device *device);
void flush_raster(struct device *device);
