/* Vertex and index buffers: ranges of memory that are swapped for others when they are in use. */
#include <stdlib.h>

#include "front/staging.h"

/* Up to this size, sending a buffer again costs less than breaking a pass. */
#define MAX_REPLACED_SIZE (256 * 1024)
#define COPY_ALIGNMENT 16

/* Games write a little past the end of what they lock. */
#define MAPPED_SLACK 64

static uint32_t range_size(const struct gpu_buffer *buffer)
{
    return buffer->size + (buffer->use == MEMORY_UPLOADS ? MAPPED_SLACK : 0);
}

struct gpu_buffer *gpu_buffer_create(struct gpu *gpu, uint32_t size, enum gpu_buffer_kind kind)
{
    struct gpu_buffer *buffer = calloc(1, sizeof(*buffer));
    if (!buffer)
        return NULL;
    buffer->size = size;
    buffer->use = kind == GPU_BUFFER_MAPPED ? MEMORY_UPLOADS : MEMORY_BUFFERS;
    struct attempt attempt = {.may_evict = true};
    while (!buffer->range && lifetimes_attempt(gpu, &attempt))
        buffer->range = heap_allocate(&gpu->heap, buffer->use, range_size(buffer), attempt.choice);
    if (!buffer->range) {
        free(buffer);
        return NULL;
    }
    if (kind == GPU_BUFFER_MAPPED)
        memset(range_mapped(buffer->range), 0, size);
    return buffer;
}

static void release_range(struct gpu *gpu, const struct gpu_buffer *buffer)
{
    if (MAX(buffer->last_use, buffer->last_upload) <= gpu->lifetimes.passed)
        heap_free(&gpu->heap, buffer->range);
    else
        retire_range(gpu, buffer->range);
}

void gpu_buffer_destroy(struct gpu *gpu, struct gpu_buffer *buffer)
{
    if (!buffer)
        return;
    bindings_forget_buffer(gpu, buffer);
    release_range(gpu, buffer);
    free(buffer);
    lifetimes_relieve(gpu);
}

/* Gives the buffer memory that nothing uses. */
static bool replace_range(struct gpu *gpu, struct gpu_buffer *buffer)
{
    lifetimes_relieve(gpu);
    struct range *range = allocate_range(gpu, buffer->use, range_size(buffer));
    if (!range)
        return false;
    release_range(gpu, buffer);
    buffer->range = range;
    buffer->last_use = buffer->last_upload = 0;
    bindings_buffer_moved(gpu, buffer);
    return true;
}

void *gpu_buffer_map(struct gpu *gpu, struct gpu_buffer *buffer, enum gpu_map_mode mode)
{
    if (mode != GPU_MAP_NOW && buffer->last_use > gpu->lifetimes.passed &&
        !(mode == GPU_MAP_DISCARD && replace_range(gpu, buffer)))
        gpu_wait(gpu, buffer->last_use);
    return range_mapped(buffer->range);
}

uint64_t gpu_buffer_last_use(const struct gpu_buffer *buffer)
{
    return buffer->last_use;
}

bool gpu_buffer_is_busy(struct gpu *gpu, const struct gpu_buffer *buffer)
{
    return !gpu_has_passed(gpu, buffer->last_use);
}

bool gpu_buffer_upload(struct gpu *gpu, struct gpu_buffer *buffer, const void *contents,
                       uint32_t offset, uint32_t size)
{
    if (!size)
        return true;
    bool replace = buffer->last_use == gpu->sequence &&
                   (buffer->size <= MAX_REPLACED_SIZE || size >= buffer->size / 2);
    /* Reserved first: new memory must not be left unfilled. */
    if (!staging_reserve_upload(gpu, (uint64_t)(replace ? buffer->size : size) + COPY_ALIGNMENT,
                                buffer))
        return false;
    if (replace && replace_range(gpu, buffer)) {
        offset = 0;
        size = buffer->size;
    }
    struct staged staged = staging_take(&gpu->staging, size, COPY_ALIGNMENT);
    memcpy(staged.data, (const uint8_t *)contents + offset, size);

    struct command_buffer_copy *command = EMIT_WORK(gpu, OP_UPLOAD_BUFFER, 0, command_buffer_copy);
    command->early = buffer->last_use != gpu->sequence;
    command->rewrites = buffer->last_upload == gpu->sequence;
    command->source = staged.buffer;
    command->destination = range_buffer(buffer->range);
    command->region = (VkBufferCopy){staged.offset, buffer->range->offset + offset, size};
    buffer->last_upload = gpu->sequence;
    return true;
}
