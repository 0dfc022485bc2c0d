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
