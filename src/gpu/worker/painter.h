/* Holds the state that the ring has set, and records what has changed of it before each draw. */
#pragma once

#include "gpu/draw.h"
#include "pipeline/cache.h"
#include "worker/descriptors.h"
#include "worker/pass.h"

enum stale {
    STALE_PASS = 1 << 0,
    STALE_COUNTING = 1 << 1,
    STALE_PIPELINE = 1 << 2,
    STALE_FIXED = 1 << 3,
    STALE_VALUES = 1 << 4,
    STALE_COMMAND_BUFFER = 1 << 5, /* nothing at all is recorded in it yet */
    STALE_TEXTURES = 1 << 6,
    STALE_STREAMS = 1 << 7,
    STALE_BLOCKS = 1 << 8,
    STALE_ALL = (1 << 9) - 1,
    STALE_CONSTANTS = 1 << 9, /* not among those: each batch that needs them is sent them */
};

struct painter {
    const struct vulkan *vulkan;
    struct pass *pass;
    struct pipelines *pipelines;
    struct descriptors descriptors;
    VkCommandBuffer commands;
    uint32_t stale; /* of enum stale */

    VkDescriptorSet sets[2];
    uint32_t block_offsets[NINEFOLD_BLOCK_COUNT];
    uint32_t used_slots;
    uint32_t stale_streams;
    uint8_t counting; /* as OP_SET_COUNTING has it */
    VkPipeline pipeline;
    struct draw_state state, recorded;
    uint32_t words[NINEFOLD_WORD_COUNT];
    struct pipeline_key key;
    struct pass_targets targets;
    struct texture_slot textures[NINEFOLD_SAMPLER_COUNT];
    struct buffer_binding streams[GPU_MAX_STREAMS];
    struct amend_constants constants;
};

/* State carries over into a new command buffer, but for the vertex and index buffers. */
void painter_restart(struct painter *painter, VkCommandBuffer commands);

/* Records all that is stale, and returns whether the draw can go ahead. */
bool painter_prepare(struct painter *painter);

static inline void painter_set_topology(struct painter *painter, enum gpu_topology topology)
{
    if (painter->state.fixed.topology == topology)
        return;
    painter->state.fixed.topology = (uint8_t)topology;
    painter->stale |= STALE_FIXED;
}
