/* The part of the harness's system layer that is the same everywhere. */
#include "system.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/thread.h"
#include "text.h"

struct worker {
    void (*function)(unsigned index, void *data);
    void *data;
    unsigned index;
    struct thread *thread;
};

void system_sleep(unsigned milliseconds)
{
    clock_sleep(milliseconds * NANOSECONDS_PER_MILLISECOND);
}

uint64_t system_milliseconds(void)
{
    return clock_now() / NANOSECONDS_PER_MILLISECOND;
}

static void run_worker(void *context)
{
    const struct worker *worker = context;
    worker->function(worker->index, worker->data);
}

void run_threads(unsigned count, void (*function)(unsigned index, void *data), void *data)
{
    struct worker *workers = must_resize(NULL, count * sizeof(*workers));
    for (unsigned i = 0; i < count; i++) {
        workers[i] = (struct worker){.function = function, .data = data, .index = i};
        workers[i].thread = thread_start("conform", THREAD_NORMAL, run_worker, &workers[i]);
        if (!workers[i].thread)
            conform_abandon("cannot start a thread");
    }
    for (unsigned i = 0; i < count; i++)
        thread_join(workers[i].thread);
    free(workers);
}
