/* Batches as the game's thread sees them: when to submit, and what to free once one has passed. */
#pragma once

#include "driver/image.h"
#include "gpu/context.h"
#include "timeline.h"

struct gpu;

struct retired {
    struct range *ranges;
    struct gpu_image *images;
    struct gpu_query *queries;
    uint64_t bytes;
};

struct lifetimes {
    uint64_t passed;
    uint64_t retired_bytes;
    uint64_t next_reclaim; /* the batch before which the best memory is not waited for again */
    struct gpu_evictor evictor;
    struct retired batches[BATCH_SLOTS];
};

/* Each frees the object when the batch being recorded has passed, and accepts NULL. */
void retire_range(struct gpu *gpu, struct range *range);
void retire_image(struct gpu *gpu, struct gpu_image *image);
void retire_query(struct gpu *gpu, struct gpu_query *query);

/* A sequence number that passes when all that has been recorded so far has run. */
uint64_t lifetimes_mark(const struct gpu *gpu);

/* Like gpu_has_passed, but never submits. */
bool lifetimes_poll(struct gpu *gpu, uint64_t sequence);

/* Bounds the memory that waits to be freed. May submit and wait. */
void lifetimes_relieve(struct gpu *gpu);

/* How far an allocation has come: the best memory, the same once what is waiting has been freed
 * and what is idle evicted, any memory, and any once all that can be has been evicted. */
struct attempt {
    /* The caller's. Evicting unbinds things, so it is not for the middle of a draw. */
    bool may_evict;
    bool outranks_evictable; /* it is worth evicting what is in use for the best memory */
    const void *spared;      /* an image or buffer that must not be evicted */

    enum memory_choice choice;
    bool started, reclaimed;
};

/* Prepares for the first or next try, and returns false when none is left. May submit and wait. */
bool lifetimes_attempt(struct gpu *gpu, struct attempt *attempt);

/* A good moment to submit, since the pass is about to change. */
void lifetimes_between_passes(struct gpu *gpu);

/* Waits for the worker, the GPU and presents. */
void lifetimes_idle(struct gpu *gpu);

/* Makes every attempt that evicts nothing. */
struct range *allocate_range(struct gpu *gpu, enum memory_use use, uint32_t size);
