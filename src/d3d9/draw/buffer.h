/* IDirect3DVertexBuffer9 and IDirect3DIndexBuffer9. */
#pragma once

#include "base/list.h"
#include "core/object.h"
#include "texture/cpu_copy.h"

struct gpu_buffer;

enum buffer_storage {
    /* In video memory, with a copy of our own that locks write to. Draws upload what changed. */
    BUFFER_UPLOADED,
    /* The application writes where the GPU reads. */
    BUFFER_MAPPED,
    /* Only our own copy. Each draw sends the part that it uses. An uploaded buffer is one of these
     * while it is locked for writing, since games go on writing between draws. */
    BUFFER_STREAMED,
};

struct buffer {
    union {
        IDirect3DVertexBuffer9 vertices;
        IDirect3DIndexBuffer9 indices;
    } iface;
    struct object object;
    /* An uploaded buffer has none while it is evicted, and is stale throughout. */
    struct gpu_buffer *gpu;
    /* The address of `copy`. NULL when mapped, and for a managed buffer that nothing is using. */
    unsigned char *contents;
    enum buffer_storage storage;
    /* The bytes that wait for upload. */
    uint32_t stale_start, stale_end;
    /* The bytes that the open locks may write. */
    uint32_t locked_start, locked_end;
    uint32_t locks;
    /* How often it was locked in a way that suits another storage better. */
    uint32_t rewrites;
    /* 2 or 4, and zero for a vertex buffer. */
    uint32_t index_size;
    UINT size;
    DWORD usage;
    DWORD fvf;
    D3DPOOL pool;
    DWORD priority;
    struct cpu_copy copy;
    /* It has been read or written with no lock, so `contents` must stay. */
    bool pinned;
    struct list link;
    struct gpu_buffer *successor; /* only while a lost Vulkan device is being replaced */
};

static inline struct buffer *buffer_from_vertices(IDirect3DVertexBuffer9 *iface)
{
    return iface ? OBJECT_OF(iface, struct buffer, iface) : NULL;
}

static inline struct buffer *buffer_from_indices(IDirect3DIndexBuffer9 *iface)
{
    return iface ? OBJECT_OF(iface, struct buffer, iface) : NULL;
}

/* Both give the start of the buffer, which lasts until it is next locked. Writing waits for the GPU
 * if it must, and the range lies inside the buffer. NULL when the address space has run out. */
const void *buffer_read(struct buffer *buffer);
void *buffer_write(struct buffer *buffer, uint32_t offset, uint32_t size);

void buffer_upload(struct buffer *buffer);
/* Frees the GPU's copy of an uploaded buffer. Its next use uploads everything. */
void buffer_evict(struct buffer *buffer);

/* What the GPU is to read, up to date. NULL if memory has run out. Not for a streamed buffer. */
static inline struct gpu_buffer *buffer_prepare(struct buffer *buffer)
{
    if (UNLIKELY(buffer->stale_end))
        buffer_upload(buffer);
    return buffer->gpu;
}
