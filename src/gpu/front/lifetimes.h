/* Batches as the game's thread sees them: when to submit, and what to free once one has passed. */
#pragma once

#include "driver/image.h"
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

/* Bounds the memory that waits to be freed. These three may submit and wait. */
void lifetimes_relieve(struct gpu *gpu);

/* The ways to try an allocation: the best memory, the same after freeing what is waiting, any
 * memory, and any after freeing. */
#define ALLOCATION_ATTEMPTS 4

/* Prepares for an attempt, and returns whether it is worth making. */
bool lifetimes_attempt(struct gpu *gpu, uint32_t attempt, enum memory_choice *choice);

/* A good moment to submit, since the pass is about to change. */
void lifetimes_between_passes(struct gpu *gpu);

/* Waits for the GPU and for presents too, so that the queue may be used from this thread. */
void lifetimes_idle(struct gpu *gpu);

/* Makes those attempts. */
struct range *allocate_range(struct gpu *gpu, enum memory_use use, uint32_t size);
