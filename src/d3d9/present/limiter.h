/* Holds frames back to a steady rate. */
#pragma once

#include <stdint.h>

/* A zeroed struct is ready for its first frame. Times are in nanoseconds. */
struct limiter {
    uint64_t due;      /* when the last frame was to be shown */
    uint64_t lateness; /* by how much the system has been oversleeping */
};

/* When the next frame is to be shown: a period after the last was due, so that errors do not add
 * up, but never so as to hurry the frames after a stall. */
uint64_t limiter_schedule(struct limiter *limiter, uint64_t period, uint64_t now);

/* Blocks until the next frame is due. */
void limiter_wait(struct limiter *limiter, uint32_t frames_per_second);
