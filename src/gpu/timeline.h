/* How far the worker and the GPU have come: what the two threads share besides the ring.
 *
 * The worker submits batches in order. The game's thread alone looks at their fences, and it does
 * not start a batch before the last one in the same slot has passed. */
#pragma once

#include "base/thread.h"
#include "query_log.h"

#define BATCH_SLOTS 32

struct batch_slot {
    VkFence fence;
    VkSemaphore image_ready; /* for a batch that presents */
    struct query_log queries;
};

struct timeline {
    struct vulkan *vulkan;
    struct batch_slot slots[BATCH_SLOTS];
    _Atomic uint64_t submitted; /* written by the worker */
    _Atomic uint64_t passed;    /* written by the game's thread */
    struct mutex lock;
    struct condition progress;
};

/* The first batch will be the one after `passed`. Finishing accepts what a failed start leaves. */
bool timeline_init(struct timeline *timeline, struct vulkan *vulkan, uint64_t passed);
void timeline_finish(struct timeline *timeline);

static inline struct batch_slot *timeline_slot(struct timeline *timeline, uint64_t sequence)
{
    return &timeline->slots[sequence % BATCH_SLOTS];
}

/* For the worker, whether the submission worked or the device is lost. */
void timeline_submitted(struct timeline *timeline, uint64_t sequence);

/* Blocks until the worker has submitted a batch that it has been given. */
void timeline_await_submission(struct timeline *timeline, uint64_t sequence);

/* Whether the GPU has run a batch that the worker has been given, or will never run it. */
bool timeline_check(struct timeline *timeline, uint64_t sequence, bool wait);
