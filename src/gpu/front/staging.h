/* Memory that the GPU reads once: uploads, and vertices drawn from the caller's memory. */
#pragma once

#include "front/context.h"

struct staged {
    uint8_t *data;
    VkBuffer buffer;
    uint32_t offset;
};

/* May submit. */
bool staging_renew(struct gpu *gpu, uint64_t size);

/* Makes room for takes of this much in all, their alignments included. */
static inline bool staging_reserve(struct gpu *gpu, uint64_t size)
{
    return LIKELY(size <= gpu->staging.end - gpu->staging.cursor) || staging_renew(gpu, size);
}

/* The same for an upload to `target`, for which other things may be evicted. */
bool staging_reserve_upload(struct gpu *gpu, uint64_t size, const void *target);

/* The offset is a multiple of `alignment`, which need not be a power of two. The memory must be
 * used before the next reservation. */
static inline struct staged staging_take(struct staging *staging, uint32_t size, uint32_t alignment)
{
    uint32_t offset = divide_up(staging->cursor, alignment) * alignment;
    staging->cursor = offset + size;
    return (struct staged){range_mapped(staging->chunk) + (offset - staging->chunk->offset),
                           range_buffer(staging->chunk), offset};
}
