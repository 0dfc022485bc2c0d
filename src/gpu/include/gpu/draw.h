/* Binding state and drawing. State stays bound until it is set again, and a set that changes
 * nothing is dropped. A draw goes: gpu_begin_draw, any sets, uploads and blocks, gpu_draw. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "gpu/buffer.h"
#include "gpu/shader.h"
#include "gpu/state.h"

/* The most that gpu_write_block takes for a block other than the software one. */
#define GPU_MAX_BLOCK_SIZE 4096

enum gpu_topology {
    GPU_POINTS,
    GPU_LINES,
    GPU_LINE_STRIP,
    GPU_TRIANGLES,
    GPU_TRIANGLE_STRIP,
    GPU_TRIANGLE_FAN,
};

/* It may reach past its buffers: indices past the end are not drawn, and vertices past the end
 * read as the GPU's robust access has it. */
struct gpu_draw {
    enum gpu_topology topology;
    bool indexed;
    uint32_t first; /* index or vertex */
    uint32_t count;
    uint32_t instances;
    int32_t base_vertex; /* indexed only */
    uint32_t vertex_end; /* indexed only: one past the highest index that the caller expects */
};

/* Returns true when the blocks written so far are gone, as before the first draw: every block that
 * a shader reads must then be written again before that shader next draws. */
bool gpu_begin_draw(struct gpu *gpu);

/* Returns write-only memory, aligned to 16 bytes, for the new contents of a NINEFOLD_BLOCK_ other
 * than the state words. Each block may be written once between gpu_begin_draw and gpu_draw, and
 * must be filled at once. Bytes past `size` are undefined. Never fails. */
void *gpu_write_block(struct gpu *gpu, uint32_t block, uint32_t size);

/* The same for the vertex floats of a shader that indexes them. With the GPU's `bounded_blocks`,
 * all that lies past `size` reads as zero. */
void *gpu_write_indexed_floats(struct gpu *gpu, uint32_t size);

/* Replaces the bits of one state word that are in `mask`. */
void gpu_set_state_word(struct gpu *gpu, uint32_t word, uint32_t mask, uint32_t bits);

void gpu_set_shader(struct gpu *gpu, enum gpu_stage stage, struct gpu_shader *shader);
void gpu_set_vertex_layout(struct gpu *gpu, const struct gpu_vertex_layout *layout);

/* A stream with no buffer, or with an offset past its end, reads zeros. */
void gpu_set_vertex_buffer(struct gpu *gpu, uint32_t stream, struct gpu_buffer *buffer,
                           uint32_t offset);
void gpu_set_index_buffer(struct gpu *gpu, struct gpu_buffer *buffer, uint32_t index_size);

/* Bind the caller's memory for the next gpu_draw, which copies it; then nothing is bound there.
 * Attributes that reach past the end of the last vertex read zeros. */
void gpu_set_vertex_memory(struct gpu *gpu, uint32_t stream, const void *data, uint32_t size);
void gpu_set_index_memory(struct gpu *gpu, const void *data, uint32_t size, uint32_t index_size);

/* `slot` is the binding in the sampler set. */
void gpu_set_texture(struct gpu *gpu, uint32_t slot, const struct gpu_texture *texture);

void gpu_set_targets(struct gpu *gpu, const struct gpu_targets *targets);
void gpu_set_viewport(struct gpu *gpu, const struct gpu_viewport *viewport);
/* Always applies, and is cut down to the targets. */
void gpu_set_scissor(struct gpu *gpu, const struct gpu_rect *scissor);
void gpu_set_raster(struct gpu *gpu, const struct gpu_raster_state *state);
void gpu_set_depth_stencil(struct gpu *gpu, const struct gpu_depth_stencil_state *state);
void gpu_set_depth_bias(struct gpu *gpu, const struct gpu_depth_bias *bias);
void gpu_set_depth_bounds(struct gpu *gpu, float min, float max);
void gpu_set_blend(struct gpu *gpu, const struct gpu_blend_state *state);
void gpu_set_blend_color(struct gpu *gpu, const float color[4]);

/* Does nothing without both shaders and a vertex layout. */
void gpu_draw(struct gpu *gpu, const struct gpu_draw *draw);

/* Whether the bound targets have to be drawn to in turn, for want of independent blending. */
bool gpu_needs_rounds(const struct gpu *gpu);

/* As gpu_draw, but in rounds if need be. */
void gpu_draw_emulated(struct gpu *gpu, const struct gpu_draw *draw);

#define GPU_QUAD_VERTICES 4
#define GPU_MAX_POINT_QUADS 8192

/* Likewise for `count` points as squares. The streams hold GPU_QUAD_VERTICES copies of each point.
 * The index buffer has to be set again afterwards. */
void gpu_draw_point_quads(struct gpu *gpu, uint32_t count, uint32_t instances);
