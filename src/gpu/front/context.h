/* The half of a context that runs on the game's thread. */
#pragma once

#include "base/map.h"
#include "front/bindings.h"
#include "front/blocks.h"
#include "front/lifetimes.h"
#include "front/quad.h"
#include "front/variants.h"
#include "gpu/context.h"
#include "pipeline/history.h"
#include "ring.h"
#include "timeline.h"

struct gpu_buffer {
    struct range *range;
    uint32_t size;
    enum memory_use use;
    uint64_t last_use, last_upload;
};

/* Memory for one use by the GPU, handed out in order from a chunk that is then retired. */
struct staging {
    struct range *chunk;
    uint32_t cursor, end; /* offsets in the chunk's Vulkan buffer */
};

struct gpu {
    uint32_t dirty;         /* of enum dirty */
    uint32_t pending_slots; /* textures that the worker has not been told of */
    uint64_t dirty_words;
    uint64_t sequence; /* of the batch being recorded */
    uint64_t draws;
    uint32_t batch_draws;
    bool batch_has_work;
    struct command_draw *last_draw; /* while it is the last command and not yet published */
    struct blocks blocks;
    struct staging staging;
    struct bindings bound;
    struct resolved resolved;
    uint32_t words[NINEFOLD_WORD_COUNT];
    bool words_in_block; /* some pipelines read them from there */

    struct lifetimes lifetimes;
    uint32_t counting_queries;
    struct query_totals query_totals;
    struct quads quads;
    struct variants variants;
    struct gpu_buffer *quad_indices; /* for points as squares; made on first need */
    struct gpu_image *stand_ins[GPU_IMAGE_KIND_COUNT];
    struct range *zeros; /* a Vulkan buffer of nothing else */
    struct map shaders, layouts;
    struct history history;
    VkShaderModule *inherited_modules; /* for a lost context's shaders, until the hand-over */
    size_t inherited_count;
    struct heap heap;

    struct ring ring;
    struct vulkan vulkan;
    struct timeline timeline;
    struct worker *worker;
};

/* gpu_create, with the sequence number after `passed` as the first. */
struct gpu *context_create(const struct gpu_adapter *adapter, uint64_t passed);

static ALWAYS_INLINE void *emit(struct gpu *gpu, enum opcode opcode, uint32_t index, size_t size)
{
    size = (size_t)align_up(size, RING_ALIGNMENT);
    struct command *command = ring_reserve(&gpu->ring, size);
    *command = (struct command){(uint8_t)opcode, (uint8_t)index, (uint16_t)size};
    gpu->last_draw = NULL;
    return command;
}

/* Appends a command and returns it, for the caller to fill in before the next. */
#define EMIT(gpu, opcode, index, type) \
    ((struct type *)emit(gpu, opcode, index, sizeof(struct type)))

/* The same, for one that the GPU has to carry out. */
#define EMIT_WORK(gpu, opcode, index, type) \
    ((gpu)->batch_has_work = true, EMIT(gpu, opcode, index, type))

/* Gives the worker what has been written so far. */
static inline void publish(struct gpu *gpu)
{
    gpu->last_draw = NULL;
    ring_publish(&gpu->ring);
}
