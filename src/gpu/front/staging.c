/* Replaces the staging chunk. */
#include "front/staging.h"

#define CHUNK_SIZE (UINT32_C(1) << 20)

bool staging_renew(struct gpu *gpu, uint64_t size)
{
    retire_range(gpu, gpu->staging.chunk);
    gpu->staging = (struct staging){0};
    lifetimes_relieve(gpu);
    struct range *chunk = size < UINT32_MAX
                              ? allocate_range(gpu, MEMORY_UPLOADS, MAX((uint32_t)size, CHUNK_SIZE))
                              : NULL;
    if (chunk)
        gpu->staging = (struct staging){chunk, chunk->offset, chunk->offset + chunk->size};
    return chunk;
}

bool staging_reserve_upload(struct gpu *gpu, uint64_t size, const void *target)
{
    /* Reserving makes all the attempts but the last kind by itself. */
    struct attempt attempt = {
        .may_evict = true, .spared = target, .choice = MEMORY_ANY, .reclaimed = true};
    while (lifetimes_attempt(gpu, &attempt)) {
        if (staging_reserve(gpu, size))
            return true;
    }
    return false;
}
