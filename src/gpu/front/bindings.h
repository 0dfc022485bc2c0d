/* The state that the caller has bound, and how much of it the worker has been told. */
#pragma once

#include "commands.h"
#include "gpu/draw.h"

struct bound_stream {
    struct gpu_buffer *buffer;
    const void *memory; /* in place of a buffer, for one draw */
    uint32_t offset;    /* into the buffer */
    uint32_t size;      /* of the memory */
};

struct bound_texture {
    struct gpu_image *image; /* never NULL: an empty slot holds a stand-in */
    struct texture_key key;
};

/* Plain data, so that a blit can put it aside. */
struct bindings {
    struct gpu_shader *shaders[GPU_STAGE_COUNT];
    const struct gpu_vertex_layout *layout;
    struct bound_stream streams[GPU_MAX_STREAMS];
    uint32_t buffer_streams, memory_streams;
    struct bound_stream indices;
    uint32_t index_size;
    struct bound_texture textures[NINEFOLD_SAMPLER_COUNT];
    struct gpu_targets targets;
    struct gpu_raster_state raster;
    bool point_quads;
    struct gpu_depth_stencil_state depth_stencil;
    struct gpu_blend_state blend;
    struct gpu_viewport viewport;
    struct gpu_rect scissor;
    struct gpu_depth_bias bias;
    float depth_bounds[2];
    float blend_color[4];
};

enum dirty {
    DIRTY_PROGRAM = 1 << 0,
    DIRTY_WORDS = 1 << 1,
    DIRTY_TARGETS = 1 << 2,
    DIRTY_FIXED = 1 << 3,
    DIRTY_VALUES = 1 << 4,
    DIRTY_COUNTING = 1 << 5,
    DIRTY_STREAMS = 1 << 6,
    DIRTY_INDICES = 1 << 7,
    DIRTY_ALL = (1 << 8) - 1,
};

/* A stream that is bound from the start of its Vulkan buffer, so that a draw from any other
 * buffer in the same memory block needs only a different first vertex. */
struct shared_stream {
    struct buffer_binding exact, shared;
    int32_t first_vertex;
    uint32_t vertex_count;
};

/* What follows from the bindings. */
struct resolved {
    uint32_t used_slots;
    bool has_area; /* the viewport and scissor leave something to draw to */
    bool writes_depth;
    bool shifts_vertices; /* by the half pixel that is then taken off the viewport */
    bool may_need_variants;
    struct pass_targets targets;
    struct shared_stream only_stream;
    struct buffer_binding stepped[GPU_MAX_STREAMS];
    uint32_t first_index, index_count;

    /* As last sent in this batch. */
    struct buffer_binding streams[GPU_MAX_STREAMS];
    VkBuffer index_buffer;
    uint32_t index_size;
};

struct gpu;

/* Has everything sent, and every resource marked as used, again at the next draw. */
void bindings_invalidate(struct gpu *gpu);

void bindings_forget_buffer(struct gpu *gpu, const struct gpu_buffer *buffer);
void bindings_forget_image(struct gpu *gpu, const struct gpu_image *image);

/* The buffer's memory has been replaced. */
void bindings_buffer_moved(struct gpu *gpu, const struct gpu_buffer *buffer);

void bindings_set_view(struct gpu *gpu, uint32_t slot, struct gpu_image *image,
                       struct view_key view, const struct gpu_sampler *sampler);
