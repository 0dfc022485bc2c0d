/* The Vulkan queries of one batch, and where the program's queries begin and end among them.
 *
 * A program's occlusion query may overlap others and span passes and batches, which a Vulkan query
 * may not. So samples are counted in segments that are cut at each such point, and a query is the
 * difference of a running total. The worker writes the log; the game's thread reads it once the
 * batch has passed. */
#pragma once

#include "driver/device.h"
#include "gpu/query.h"

/* The game thread's. */
struct gpu_query {
    enum gpu_query_kind kind;
    bool counting;
    uint32_t polls;
    uint64_t sequence; /* the batch of its last end */
    uint64_t start, result;
    struct gpu_query *next_retired;
};

enum mark_kind {
    MARK_BEGIN,
    MARK_END,
    MARK_TIMESTAMP,
};

struct query_mark {
    struct gpu_query *query;
    enum mark_kind kind;
    uint32_t index; /* the segments before it, or its timestamp */
};

struct query_pools {
    VkQueryPool *pools;
    size_t pool_count, pool_capacity;
    uint32_t used;
};

struct query_log {
    struct query_pools segments, timestamps;
    struct query_mark *marks;
    size_t mark_count, mark_capacity;
    uint8_t *oversampling; /* for each segment: how many of its samples count as one */
    size_t oversampling_capacity;
    bool segment_open;
};

/* These fail when memory has run out. A segment lies within one pass, and no mark within one. */
bool query_log_open_segment(struct query_log *log, const struct vulkan *vulkan,
                            VkCommandBuffer commands, uint8_t oversampling);
void query_log_close_segment(struct query_log *log, const struct vulkan *vulkan,
                             VkCommandBuffer commands);
bool query_log_mark(struct query_log *log, const struct vulkan *vulkan, VkCommandBuffer commands,
                    struct gpu_query *query, enum mark_kind kind);

static inline bool query_log_uses_pools(const struct query_log *log)
{
    return log->segments.used || log->timestamps.used;
}

/* Resets the queries that were used, in a command buffer that runs before their own. */
void query_log_reset_pools(const struct query_log *log, const struct vulkan *vulkan,
                           VkCommandBuffer commands);

struct query_totals {
    uint64_t samples;
    uint64_t ticks; /* goes on where a GPU's clock of as few as 36 bits wraps */
};

/* Gives each marked query its result, adds to the totals, and empties the log. */
void query_log_resolve(struct query_log *log, struct vulkan *vulkan, struct query_totals *totals);

void query_log_finish(struct query_log *log, const struct vulkan *vulkan);
