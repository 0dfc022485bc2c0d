/* Submits batches, notices when they pass, and frees what waited for them. */
#include "front/lifetimes.h"

#include <stdlib.h>

#include "base/fpu.h"
#include "front/context.h"

/* A 32-bit process has little address space to park memory in. */
#define MAX_RETIRED_BYTES ((sizeof(void *) == 4 ? UINT64_C(64) : UINT64_C(256)) << 20)
#define MAX_BATCH_BYTES (MAX_RETIRED_BYTES / 4)
/* Enough to keep the GPU busy while the next batch is recorded. */
#define DRAWS_WORTH_A_BATCH 256
#define BATCHES_BETWEEN_RECLAIMS 1024

static struct retired *retiring(struct gpu *gpu, uint64_t bytes)
{
    struct retired *retired = &gpu->lifetimes.batches[gpu->sequence % BATCH_SLOTS];
    retired->bytes += bytes;
    gpu->lifetimes.retired_bytes += bytes;
    gpu->batch_has_work = true;
    return retired;
}

void retire_range(struct gpu *gpu, struct range *range)
{
    if (!range)
        return;
    struct retired *retired = retiring(gpu, range->size);
    range->next = retired->ranges;
    retired->ranges = range;
}

void retire_image(struct gpu *gpu, struct gpu_image *image)
{
    for (; image; image = image->twin) {
        struct retired *retired = retiring(gpu, image->memory->size);
        image->next_retired = retired->images;
        retired->images = image;
    }
}

void retire_query(struct gpu *gpu, struct gpu_query *query)
{
    if (!query)
        return;
    struct retired *retired = retiring(gpu, sizeof(*query));
    query->next_retired = retired->queries;
    retired->queries = query;
}

static void free_retired(struct gpu *gpu, struct retired *retired)
{
    for (struct range *range = retired->ranges, *next; range; range = next) {
        next = range->next;
        heap_free(&gpu->heap, range);
    }
    for (struct gpu_image *image = retired->images, *next; image; image = next) {
        next = image->next_retired;
        image_destroy(&gpu->heap, image);
    }
    for (struct gpu_query *query = retired->queries, *next; query; query = next) {
        next = query->next_retired;
        free(query);
    }
    gpu->lifetimes.retired_bytes -= retired->bytes;
    *retired = (struct retired){0};
}

static bool advance(struct gpu *gpu, uint64_t sequence, bool wait)
{
    struct lifetimes *lifetimes = &gpu->lifetimes;
    while (lifetimes->passed < sequence) {
        uint64_t next = lifetimes->passed + 1;
        if (next == gpu->sequence)
            return false;
        FPU_GUARD();
        if (!timeline_check(&gpu->timeline, next, wait))
            return false;
        query_log_resolve(&timeline_slot(&gpu->timeline, next)->queries, &gpu->vulkan,
                          &gpu->query_totals);
        free_retired(gpu, &lifetimes->batches[next % BATCH_SLOTS]);
        lifetimes->passed = next;
        gpu->timeline.passed = next;
    }
    return true;
}

bool lifetimes_poll(struct gpu *gpu, uint64_t sequence)
{
    return advance(gpu, sequence, false);
}

uint64_t lifetimes_mark(const struct gpu *gpu)
{
    return gpu->batch_has_work || gpu->batch_draws ? gpu->sequence : gpu->sequence - 1;
}

static uint64_t submit(struct gpu *gpu)
{
    uint64_t sequence = gpu->sequence++;
    EMIT(gpu, OP_SUBMIT, 0, command_value);
    publish(gpu);
    gpu->batch_has_work = false;
    gpu->batch_draws = 0;
    bindings_invalidate(gpu);
    if (gpu->sequence > BATCH_SLOTS)
        advance(gpu, gpu->sequence - BATCH_SLOTS, true);
    advance(gpu, sequence, false);
    return sequence;
}

uint64_t gpu_flush(struct gpu *gpu)
{
    uint64_t mark = lifetimes_mark(gpu);
    return mark == gpu->sequence ? submit(gpu) : mark;
}

bool gpu_has_passed(struct gpu *gpu, uint64_t sequence)
{
    if (sequence == gpu->sequence)
        submit(gpu);
    return advance(gpu, sequence, false);
}

void gpu_wait(struct gpu *gpu, uint64_t sequence)
{
    if (sequence == gpu->sequence)
        submit(gpu);
    advance(gpu, sequence, true);
}

void lifetimes_relieve(struct gpu *gpu)
{
    struct lifetimes *lifetimes = &gpu->lifetimes;
    if (LIKELY(lifetimes->batches[gpu->sequence % BATCH_SLOTS].bytes < MAX_BATCH_BYTES))
        return;
    submit(gpu);
    while (lifetimes->retired_bytes > MAX_RETIRED_BYTES - MAX_BATCH_BYTES)
        advance(gpu, lifetimes->passed + 1, true);
}

void gpu_set_evictor(struct gpu *gpu, const struct gpu_evictor *evictor)
{
    gpu->lifetimes.evictor = *evictor;
}

static bool make_room(struct gpu *gpu, struct attempt *attempt)
{
    struct lifetimes *lifetimes = &gpu->lifetimes;
    const struct gpu_evictor *evictor = &lifetimes->evictor;
    bool last_chance = attempt->choice == MEMORY_ANY;
    /* Once the best memory is full it tends to stay so, and waiting every time would stall. */
    bool worth_waiting =
        !attempt->reclaimed && (last_chance || gpu->sequence >= lifetimes->next_reclaim);
    if (!worth_waiting &&
        !(attempt->may_evict && evictor->evict &&
          evictor->evict(evictor->context, last_chance || attempt->outranks_evictable,
                         attempt->spared)))
        return false;
    gpu_wait(gpu, gpu_flush(gpu));
    heap_trim(&gpu->heap);
    lifetimes->next_reclaim = gpu->sequence + BATCHES_BETWEEN_RECLAIMS;
    attempt->reclaimed = true;
    return true;
}

bool lifetimes_attempt(struct gpu *gpu, struct attempt *attempt)
{
    bool first = !attempt->started;
    attempt->started = true;
    if (first || make_room(gpu, attempt))
        return true;
    if (attempt->choice == MEMORY_ANY)
        return false;
    attempt->choice = MEMORY_ANY;
    return true;
}

void lifetimes_between_passes(struct gpu *gpu)
{
    if (gpu->batch_draws >= DRAWS_WORTH_A_BATCH)
        submit(gpu);
}

void lifetimes_idle(struct gpu *gpu)
{
    gpu_wait(gpu, gpu_flush(gpu));
    gpu->last_draw = NULL;
    ring_drain(&gpu->ring);
    vulkan_wait_idle(&gpu->vulkan);
}

struct range *allocate_range(struct gpu *gpu, enum memory_use use, uint32_t size)
{
    struct range *range = NULL;
    for (struct attempt attempt = {0}; !range && lifetimes_attempt(gpu, &attempt);)
        range = heap_allocate(&gpu->heap, use, size, attempt.choice);
    return range;
}
