/* The memory behind the uniform blocks. A chunk's descriptor sets are written once, and a draw
 * picks its blocks in the chunk by dynamic offsets. */
#pragma once

#include "gpu/draw.h"
#include "memory/heap.h"

struct gpu;

/* Each of a chunk's sets ends the vertex floats this much sooner than the one before. */
#define BOUND_STEP 256
#define BOUND_COUNT (GPU_MAX_BLOCK_SIZE / BOUND_STEP)

struct block_chunk {
    struct list link;
    struct range *range;
    VkDescriptorPool pool;
    VkDescriptorSet sets[BOUND_COUNT];
    uint64_t last_use;
};

struct blocks {
    uint8_t *mapped;
    uint32_t cursor, limit; /* a draw may begin while the cursor is below the limit */
    uint32_t alignment;
    uint32_t bound;     /* the index of the set in use */
    bool lost;          /* the caller has to write its blocks again */
    struct list chunks; /* in the order of their use: the last is the current one */
    uint32_t chunk_count;
    uint64_t batch; /* the last that has filled a chunk, and how many it has */
    uint32_t batch_chunks;
};

bool blocks_init(struct gpu *gpu);

/* The GPU must be idle. */
void blocks_finish(struct gpu *gpu);

/* Makes sure that there is room for one draw's blocks. May submit and wait. */
void blocks_reserve(struct gpu *gpu);
