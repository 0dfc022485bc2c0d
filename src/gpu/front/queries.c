/* Marks queries in the ring, and answers them once their batch has passed. */
#include <stdlib.h>

#include "front/context.h"

/* A program that spins on a query without asking for a flush would otherwise wait for ever. */
#define POLLS_BEFORE_FLUSH 4

struct gpu_query *gpu_query_create(enum gpu_query_kind kind)
{
    struct gpu_query *query = calloc(1, sizeof(*query));
    if (query)
        query->kind = kind;
    return query;
}

static void set_counting(struct gpu *gpu, struct gpu_query *query, bool counting)
{
    gpu->counting_queries += (uint32_t)counting - query->counting;
    query->counting = counting;
    gpu->dirty |= DIRTY_COUNTING;
}

static void mark(struct gpu *gpu, struct gpu_query *query, enum mark_kind kind)
{
    EMIT_WORK(gpu, OP_MARK_QUERY, kind, command_query)->query = query;
}

void gpu_query_destroy(struct gpu *gpu, struct gpu_query *query)
{
    if (!query)
        return;
    set_counting(gpu, query, false);
    retire_query(gpu, query);
}

void gpu_query_begin(struct gpu *gpu, struct gpu_query *query)
{
    mark(gpu, query, MARK_BEGIN);
    set_counting(gpu, query, true);
}

void gpu_query_end(struct gpu *gpu, struct gpu_query *query)
{
    if (query->kind == GPU_QUERY_OCCLUSION) {
        if (!query->counting)
            mark(gpu, query, MARK_BEGIN);
        mark(gpu, query, MARK_END);
        set_counting(gpu, query, false);
    } else if (query->kind == GPU_QUERY_TIMESTAMP) {
        mark(gpu, query, MARK_TIMESTAMP);
    } else {
        query->result = 1;
    }
    query->sequence = lifetimes_mark(gpu);
    query->polls = 0;
}

bool gpu_query_result(struct gpu *gpu, struct gpu_query *query, bool flush, uint64_t *result)
{
    bool done = flush || ++query->polls > POLLS_BEFORE_FLUSH ? gpu_has_passed(gpu, query->sequence)
                                                             : lifetimes_poll(gpu, query->sequence);
    if (done)
        *result = query->result;
    return done;
}
