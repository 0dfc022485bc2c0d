/* Records and reads the Vulkan queries behind the program's. */
#include "query_log.h"

#include <stdlib.h>

#define POOL_SIZE 256

static bool reserve_query(struct query_pools *pools, const struct vulkan *vulkan, VkQueryType type)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    if (pools->used < pools->pool_count * POOL_SIZE)
        return true;
    const VkQueryPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
        .queryType = type,
        .queryCount = POOL_SIZE,
    };
    if (!ARRAY_RESERVE(pools->pools, pools->pool_capacity, pools->pool_count + 1) ||
        !VK_OK(
            vk->vkCreateQueryPool(vulkan->device, &info, NULL, &pools->pools[pools->pool_count])))
        return false;
    pools->pool_count++;
    return true;
}

bool query_log_open_segment(struct query_log *log, const struct vulkan *vulkan,
                            VkCommandBuffer commands, uint8_t oversampling)
{
    if (log->segment_open)
        return true;
    if (!reserve_query(&log->segments, vulkan, VK_QUERY_TYPE_OCCLUSION) ||
        !ARRAY_RESERVE(log->oversampling, log->oversampling_capacity, log->segments.used + 1))
        return false;
    uint32_t index = log->segments.used++;
    log->oversampling[index] = oversampling;
    vulkan->table.vkCmdBeginQuery(
        commands, log->segments.pools[index / POOL_SIZE], index % POOL_SIZE,
        vulkan->adapter->features.occlusionQueryPrecise ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    log->segment_open = true;
    return true;
}

void query_log_close_segment(struct query_log *log, const struct vulkan *vulkan,
                             VkCommandBuffer commands)
{
    if (!log->segment_open)
        return;
    uint32_t index = log->segments.used - 1;
    vulkan->table.vkCmdEndQuery(commands, log->segments.pools[index / POOL_SIZE],
                                index % POOL_SIZE);
    log->segment_open = false;
}

bool query_log_mark(struct query_log *log, const struct vulkan *vulkan, VkCommandBuffer commands,
                    struct gpu_query *query, enum mark_kind kind)
{
    if (!ARRAY_RESERVE(log->marks, log->mark_capacity, log->mark_count + 1))
        return false;
    uint32_t index = log->segments.used;
    if (kind == MARK_TIMESTAMP) {
        if (!reserve_query(&log->timestamps, vulkan, VK_QUERY_TYPE_TIMESTAMP))
            return false;
        index = log->timestamps.used++;
        vulkan->table.vkCmdWriteTimestamp(commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT,
                                          log->timestamps.pools[index / POOL_SIZE],
                                          index % POOL_SIZE);
    } else {
        query_log_close_segment(log, vulkan, commands);
    }
    log->marks[log->mark_count++] = (struct query_mark){query, kind, index};
    return true;
}

static void reset_pools(const struct query_pools *pools, const struct vulkan *vulkan,
                        VkCommandBuffer commands)
{
    for (uint32_t first = 0; first < pools->used; first += POOL_SIZE)
        vulkan->table.vkCmdResetQueryPool(commands, pools->pools[first / POOL_SIZE], 0,
                                          MIN(pools->used - first, POOL_SIZE));
}

void query_log_reset_pools(const struct query_log *log, const struct vulkan *vulkan,
                           VkCommandBuffer commands)
{
    reset_pools(&log->segments, vulkan, commands);
    reset_pools(&log->timestamps, vulkan, commands);
}

/* Reads results in order, a pool at a time. */
struct reader {
    struct vulkan *vulkan;
    const struct query_pools *pools;
    uint32_t next;
    uint64_t results[POOL_SIZE];
};

static void read_pool(struct reader *reader, VkQueryPool pool, uint32_t count)
{
    struct vulkan *vulkan = reader->vulkan;
    size_t size = count * sizeof(uint64_t);
    for (uint32_t attempts = 0; !vulkan_is_lost(vulkan);) {
        VkResult result = vulkan->table.vkGetQueryPoolResults(
            vulkan->device, pool, 0, count, size, reader->results, sizeof(uint64_t),
            VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT);
        if (result >= 0)
            return;
        vulkan_should_repeat(vulkan, result, &attempts);
    }
    memset(reader->results, 0, size);
}

static uint64_t read_next(struct reader *reader)
{
    uint32_t index = reader->next++;
    if (index % POOL_SIZE == 0)
        read_pool(reader, reader->pools->pools[index / POOL_SIZE],
                  MIN(reader->pools->used - index, POOL_SIZE));
    return reader->results[index % POOL_SIZE];
}

/* Rounds up, so that what is visible is never counted as hidden. */
static uint64_t read_segment(const struct query_log *log, struct reader *segments)
{
    uint32_t oversampling = log->oversampling[segments->next];
    return (read_next(segments) + oversampling - 1) / oversampling;
}

void query_log_resolve(struct query_log *log, struct vulkan *vulkan, struct query_totals *totals)
{
    if (!log->mark_count && !log->segments.used)
        return;
    struct reader segments = {.vulkan = vulkan, .pools = &log->segments};
    struct reader timestamps = {.vulkan = vulkan, .pools = &log->timestamps};
    for (size_t i = 0; i < log->mark_count; i++) {
        const struct query_mark *mark = &log->marks[i];
        if (mark->kind == MARK_TIMESTAMP) {
            uint64_t valid = UINT64_MAX >> (64 - vulkan->adapter->timestamp_bits);
            totals->ticks += (read_next(&timestamps) - totals->ticks) & valid;
            mark->query->result = totals->ticks;
            continue;
        }
        while (segments.next < mark->index)
            totals->samples += read_segment(log, &segments);
        if (mark->kind == MARK_BEGIN)
            mark->query->start = totals->samples;
        else
            mark->query->result = totals->samples - mark->query->start;
    }
    while (segments.next < log->segments.used)
        totals->samples += read_segment(log, &segments);
    log->mark_count = 0;
    log->segments.used = log->timestamps.used = 0;
}

static void finish_pools(struct query_pools *pools, const struct vulkan *vulkan)
{
    for (size_t i = 0; i < pools->pool_count; i++)
        vulkan->table.vkDestroyQueryPool(vulkan->device, pools->pools[i], NULL);
    free(pools->pools);
}

void query_log_finish(struct query_log *log, const struct vulkan *vulkan)
{
    finish_pools(&log->segments, vulkan);
    finish_pools(&log->timestamps, vulkan);
    free(log->marks);
    free(log->oversampling);
}
