/* Sleeps for most of the wait and spins for the rest, as little as this system allows. */
#include "present/limiter.h"

#include "base/clock.h"
#include "base/thread.h"

#define MAX_SPIN (2 * NANOSECONDS_PER_MILLISECOND)
/* The number of sleeps over which the lateness is averaged. */
#define SMOOTHING 16

uint64_t limiter_schedule(struct limiter *limiter, uint64_t period, uint64_t now)
{
    const uint64_t due = limiter->due + period;
    limiter->due = now > due + period / 4 ? now : due;
    return limiter->due;
}

void limiter_wait(struct limiter *limiter, uint32_t frames_per_second)
{
    const uint64_t now = clock_now();
    const uint64_t due = limiter_schedule(limiter, NANOSECONDS_PER_SECOND / frames_per_second, now);
    const uint64_t wake = due - limiter->lateness;
    if (now < wake) {
        clock_sleep(wake - now);
        const uint64_t woken = clock_now();
        const uint64_t late = MIN(MAX(woken, wake) - wake, MAX_SPIN);
        limiter->lateness = (limiter->lateness * (SMOOTHING - 1) + late) / SMOOTHING;
    }
    while (clock_now() < due)
        thread_pause();
}
