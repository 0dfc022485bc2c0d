/* What the draws derive from Direct3D state, and keep from one draw to the next. */
#pragma once

#include "base/map.h"
#include "gpu/shader.h"
#include "gpu/state.h"

struct declaration;
struct texture;
struct translation;

/* The most of the application's memory that one draw may copy. */
#define MAX_COPY (1u << 30)

enum {
    /* What the GPU asks of offsets and strides. Other vertices are copied at each draw. */
    VERTEX_ALIGNMENT = 4,
    LAYOUT_CACHE_SIZE = 64,
    LINK_CACHE_SIZE = 64,
    ROUTE_WORD_COUNT = NINEFOLD_WORD_PIXEL - NINEFOLD_WORD_ROUTES,
    /* In a struct input_semantics, a location with no input. */
    SEMANTIC_NONE = 0xff,
};

/* The inputs of a vertex stage by location: the usage in the high four bits, then its index. */
struct input_semantics {
    uint8_t at[GPU_MAX_ATTRIBUTES];
};

static inline uint8_t semantic_of(uint32_t usage, uint32_t index)
{
    return (uint8_t)(usage << 4 | (index & 15));
}

/* A declaration matched to a vertex stage, with the strides and divisors last seen with the two. */
struct cached_layout {
    uint64_t declaration_id;
    struct input_semantics inputs;
    /* NULL when the GPU cannot read vertices laid out this way. */
    const struct gpu_vertex_layout *layout;
    uint32_t streams;
    /* The end of the furthest attribute, from the start of its vertex. */
    uint32_t reach;
    struct gpu_vertex_layout_desc desc;
};

/* The state words that join a vertex shader to a pixel stage. */
struct cached_link {
    uint64_t vertex_id, pixel_id;
    uint32_t vertex_word;
    uint32_t routes[ROUTE_WORD_COUNT];
};

/* Why a draw cannot go straight to the GPU. */
enum draw_obstacle {
    OBSTACLE_LAYOUT = 1 << 0,
    /* A stream or the indices are copied at each draw. */
    OBSTACLE_STREAMED_VERTICES = 1 << 1,
    OBSTACLE_STREAMED_INDICES = 1 << 2,
    /* Some primitives may have to be emulated. */
    OBSTACLE_LESSER_GPU = 1 << 3,
};

struct vertex_list {
    uint32_t *at; /* the vertices' numbers */
    uint32_t count;
    size_t capacity;
};

struct clip_position {
    float x, y, z, w;
};

/* The room that emulated draws work in. */
struct emulation {
    enum gpu_fill fill; /* solid, unless the GPU lacks the mode that is set */
    struct vertex_list given, listed;
    struct clip_position *positions;
    size_t position_capacity;
    /* Stream 0, during an emulated draw from the application's memory. */
    const unsigned char *memory;
    uint32_t memory_size;
};

struct draw_state {
    /* By enum stage_kind: the shader that runs, or NULL for fixed function. It may be NULL while a
     * shader is bound, as for pre-transformed vertices. Up to date when fixed_flush is called. */
    const struct translation *stages[2];
    /* One past the highest float register that each stage reads. */
    uint32_t floats_read[2];
    /* Bits of enum draw_obstacle. */
    uint32_t obstacles;
    uint32_t instances;
    /* The render targets that the pixel stage writes. */
    uint32_t written_targets;
    /* The sampler slots that the stages read, and those in which the GPU has a texture. */
    uint32_t used_slots;
    uint32_t bound_slots;
    /* Those of the pixel shader, and what is bound in place of a texture of another kind. */
    uint32_t texture_kinds;
    struct texture *zeros;
    /* Each slot's sampler before it is fitted to the texture, and its field of the state words. */
    struct gpu_sampler samplers[NINEFOLD_SAMPLER_COUNT];
    uint8_t sampler_fields[NINEFOLD_SAMPLER_COUNT];
    uint32_t streamed_streams;
    struct cached_layout *layout;
    /* The stride of stream 0 while it comes from the application's memory, or zero. */
    uint32_t memory_stride;
    /* Attachments that are left out of draws: colours from bit 0, then depth. */
    uint32_t idle_attachments;
    bool uneven_attachments;
    bool pretransformed;
    /* The bound vertex shader needs software processing, and one draw has failed for it. */
    bool shader_refused;
    /* Whether the GPU's copies of the two blocks below are out of date, by enum stage_kind. */
    bool state_block_stale[2];
    ninefold_vertex_state vertex_state;
    ninefold_pixel_state pixel_state;

    /* Numbers declarations and translations, so that the caches never mistake a reused address. */
    uint64_t last_id;
    /* The declarations behind SetFVF, each held. */
    struct map fvf_declarations;
    /* Room for each stream's vertices when their stride must be widened, or their order changed. */
    struct {
        unsigned char *bytes;
        size_t capacity;
    } widened[GPU_MAX_STREAMS];
    struct emulation emulation;
    struct cached_layout layouts[LAYOUT_CACHE_SIZE];
    struct cached_link links[LINK_CACHE_SIZE];
};
