/* Vertex and index buffers. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct gpu;
struct gpu_buffer;

enum gpu_buffer_kind {
    GPU_BUFFER_STATIC, /* video memory, written by gpu_buffer_upload */
    GPU_BUFFER_MAPPED, /* cached system memory that the GPU reads in place; starts as zeros */
};

enum gpu_map_mode {
    GPU_MAP_WAIT,    /* blocks until the GPU has finished with the buffer */
    GPU_MAP_NOW,     /* the caller only reads, or writes what no draw has used */
    GPU_MAP_DISCARD, /* gives other memory, of undefined contents, if the buffer is in use */
};

/* Returns NULL when memory has run out. */
struct gpu_buffer *gpu_buffer_create(struct gpu *gpu, uint32_t size, enum gpu_buffer_kind kind);

/* Unbinds the buffer too. Accepts NULL. */
void gpu_buffer_destroy(struct gpu *gpu, struct gpu_buffer *buffer);

/* The start of a mapped buffer, aligned to 64 bytes and valid until the next discard. There is no
 * unmapping, and a bound buffer stays bound through a discard. Never fails. */
void *gpu_buffer_map(struct gpu *gpu, struct gpu_buffer *buffer, enum gpu_map_mode mode);

/* The sequence number of the last batch that drew with it, or zero. */
uint64_t gpu_buffer_last_use(const struct gpu_buffer *buffer);

/* Whether GPU_MAP_WAIT would block. */
bool gpu_buffer_is_busy(struct gpu *gpu, const struct gpu_buffer *buffer);

/* Brings a range of a static buffer up to date. `contents` is the caller's copy of the whole
 * buffer: a small buffer in use is replaced whole, which keeps the render pass open. */
bool gpu_buffer_upload(struct gpu *gpu, struct gpu_buffer *buffer, const void *contents,
                       uint32_t offset, uint32_t size);
