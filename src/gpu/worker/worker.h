/* The thread that turns the ring into Vulkan commands. */
#pragma once

#include "pipeline/history.h"
#include "ring.h"
#include "timeline.h"

struct worker;

/* Returns NULL on failure. */
struct worker *worker_start(struct vulkan *vulkan, struct timeline *timeline, struct ring *ring,
                            const struct history *history);

/* Closes the ring, and waits for the thread and the GPU. Accepts NULL. */
void worker_stop(struct worker *worker);

/* How many background jobs are queued or running. Any thread may ask. */
uint32_t worker_jobs_left(const struct worker *worker);
