/* Vertex and index buffers: where each kind is kept, and what its locks mean. */
#include "draw/buffer.h"

#include "base/settings.h"
#include "device/device.h"
#include "draw/methods.h"
#include "gpu/buffer.h"
#include "resource/eviction.h"
#include "resource/memory.h"

#include <stdlib.h>

enum {
    /* Games write a little past the end. */
    CONTENTS_SLACK = 64,
    /* After this many rewrites a buffer is taken to be dynamic, whatever its usage says. */
    REWRITE_LIMIT = 8,
    MAX_BUFFER_SIZE = 1 << 30,
};

static void mark_bindings_dirty(struct device *device)
{
    device->dirty_streams = UINT32_MAX;
    device->dirty |= DIRTY_STREAMS | DIRTY_INDICES;
}

static void widen(uint32_t *start, uint32_t *end, uint32_t other_start, uint32_t other_end)
{
    *start = *end ? MIN(*start, other_start) : other_start;
    *end = MAX(*end, other_end);
}

static bool is_uploaded(const struct buffer *buffer)
{
    return buffer->storage == BUFFER_UPLOADED || buffer->locked_end;
}

static void mark_stale(struct buffer *buffer, uint32_t start, uint32_t end)
{
    if (!is_uploaded(buffer) || start >= end)
        return;
    widen(&buffer->stale_start, &buffer->stale_end, start, end);
    mark_bindings_dirty(buffer->object.device);
}

static unsigned char *map_contents(struct buffer *buffer)
{
    if (!buffer->contents)
        buffer->contents = cpu_copy_map(&buffer->copy);
    return buffer->contents;
}

/* Lets a copy in the store leave a 32-bit address space. */
static void rest_contents(struct buffer *buffer)
{
    if (LIKELY(!buffer->copy.slab) || !buffer->contents || buffer->locks || buffer->pinned)
        return;
    cpu_copy_unmap(&buffer->copy);
    buffer->contents = NULL;
}

void buffer_upload(struct buffer *buffer)
{
    struct device *device = buffer->object.device;
    if (!buffer->gpu)
        buffer->gpu = gpu_buffer_create(device->gpu, buffer->size, GPU_BUFFER_STATIC);
    if (buffer->gpu && map_contents(buffer) &&
        gpu_buffer_upload(device->gpu, buffer->gpu, buffer->contents, buffer->stale_start,
                          buffer->stale_end - buffer->stale_start))
        buffer->stale_end = 0;
    else
        mark_bindings_dirty(device); /* The next draw tries again. */
    rest_contents(buffer);
}

void buffer_evict(struct buffer *buffer)
{
    if (!is_uploaded(buffer))
        return;
    gpu_buffer_destroy(buffer->object.device->gpu, buffer->gpu);
    buffer->gpu = NULL;
    mark_stale(buffer, 0, buffer->size);
}

const void *buffer_read(struct buffer *buffer)
{
    if (buffer->storage == BUFFER_MAPPED)
        return gpu_buffer_map(buffer->object.device->gpu, buffer->gpu, GPU_MAP_NOW);
    buffer->pinned |= !buffer->locks;
    return map_contents(buffer);
}

void *buffer_write(struct buffer *buffer, uint32_t offset, uint32_t size)
{
    if (buffer->storage == BUFFER_MAPPED)
        return gpu_buffer_map(buffer->object.device->gpu, buffer->gpu, GPU_MAP_WAIT);
    mark_stale(buffer, offset, offset + size);
    buffer->pinned |= !buffer->locks;
    return map_contents(buffer);
}

static bool is_processed_in_software(const struct device *device, DWORD usage)
{
    return (device->behaviour & D3DCREATE_SOFTWARE_VERTEXPROCESSING) ||
           ((device->behaviour & D3DCREATE_MIXED_VERTEXPROCESSING) &&
            (usage & D3DUSAGE_SOFTWAREPROCESSING));
}

/* Windows keeps a buffer in system memory at one address, with its contents, through any lock, and
 * has read it by the time that a draw returns. Games rely on all three. */
static enum buffer_storage dynamic_storage(const struct device *device, DWORD usage, D3DPOOL pool)
{
    const bool in_system_memory =
        pool != D3DPOOL_DEFAULT || is_processed_in_software(device, usage);
    return in_system_memory || settings_get()->discard_keeps_contents ? BUFFER_STREAMED
                                                                      : BUFFER_MAPPED;
}

/* Spares a buffer that is rewritten all the time an upload, and a broken render pass, each time. */
static void make_dynamic(struct buffer *buffer)
{
    struct device *device = buffer->object.device;
    const enum buffer_storage storage = dynamic_storage(device, buffer->usage, buffer->pool);
    struct gpu_buffer *mapped = NULL;
    if (storage == BUFFER_MAPPED) {
        mapped = gpu_buffer_create(device->gpu, buffer->size, GPU_BUFFER_MAPPED);
        if (!mapped)
            return;
        memcpy(gpu_buffer_map(device->gpu, mapped, GPU_MAP_NOW), buffer->contents, buffer->size);
        cpu_copy_free(&buffer->copy);
        buffer->contents = NULL;
    }
    gpu_buffer_destroy(device->gpu, buffer->gpu);
    buffer->gpu = mapped;
    buffer->storage = storage;
    buffer->stale_end = 0;
    mark_bindings_dirty(device);
}

static void count_rewrite(struct buffer *buffer, DWORD flags)
{
    const bool drawn_since = !buffer->stale_end;
    const bool as_if_dynamic =
        buffer->pool == D3DPOOL_SYSTEMMEM ||
        (buffer->pool == D3DPOOL_DEFAULT && (flags & (D3DLOCK_DISCARD | D3DLOCK_NOOVERWRITE)));
    if (drawn_since && as_if_dynamic && !buffer->locks && ++buffer->rewrites >= REWRITE_LIMIT)
        make_dynamic(buffer);
}

static enum gpu_map_mode map_mode(const struct device *device, DWORD flags)
{
    if (flags & (D3DLOCK_NOOVERWRITE | D3DLOCK_READONLY))
        return GPU_MAP_NOW;
    return (flags & D3DLOCK_DISCARD) && !device->lost ? GPU_MAP_DISCARD : GPU_MAP_WAIT;
}

static HRESULT buffer_lock(struct buffer *buffer, UINT offset, UINT size, void **data, DWORD flags)
{
    struct device *device = buffer->object.device;
    DEVICE_LOCK(device);
    CHECK(data);
    *data = NULL;
    CHECK(offset <= buffer->size);

    if (UNLIKELY(buffer->storage == BUFFER_UPLOADED) && !(flags & D3DLOCK_READONLY))
        count_rewrite(buffer, flags);
    CHECK_OR(buffer->storage == BUFFER_MAPPED || map_contents(buffer), E_OUTOFMEMORY);
    unsigned char *start = buffer->contents;
    if (buffer->storage == BUFFER_MAPPED) {
        const enum gpu_map_mode mode = map_mode(device, flags);
        if (UNLIKELY(mode == GPU_MAP_WAIT && (flags & D3DLOCK_DONOTWAIT)) &&
            gpu_buffer_is_busy(device->gpu, buffer->gpu))
            return D3DERR_WASSTILLDRAWING;
        start = gpu_buffer_map(device->gpu, buffer->gpu, mode);
    } else if (is_uploaded(buffer) && !(flags & D3DLOCK_READONLY)) {
        /* A discard is of the whole buffer, so games take no care over its range. */
        const bool whole = (flags & D3DLOCK_DISCARD) || settings_get()->whole_buffer_locks;
        const bool to_end = whole || !size || size > buffer->size - offset;
        widen(&buffer->locked_start, &buffer->locked_end, whole ? 0 : offset,
              to_end ? buffer->size : offset + size);
        buffer->storage = BUFFER_STREAMED;
        mark_bindings_dirty(device);
    }
    buffer->locks++;
    *data = start + offset;
    return D3D_OK;
}

static HRESULT buffer_unlock(struct buffer *buffer)
{
    DEVICE_LOCK(buffer->object.device);
    if (buffer->locks)
        buffer->locks--;
    if (buffer->locked_end && !buffer->locks) {
        buffer->storage = BUFFER_UPLOADED;
        mark_stale(buffer, buffer->locked_start, buffer->locked_end);
        mark_bindings_dirty(buffer->object.device);
        buffer->locked_end = 0;
    }
    rest_contents(buffer);
    return D3D_OK;
}

static DWORD buffer_set_priority(struct buffer *buffer, DWORD priority)
{
    struct device *device = buffer->object.device;
    DEVICE_LOCK(device);
    const DWORD old = buffer->priority;
    if (eviction_has_priorities(device, buffer->pool))
        buffer->priority = priority;
    return old;
}

static void buffer_preload(struct buffer *buffer)
{
    DEVICE_LOCK(buffer->object.device);
    buffer_prepare(buffer);
}

/* The methods that the two interfaces have alike. */
/* NOLINTBEGIN(bugprone-macro-parentheses): Interface is a type. */
#define BUFFER_METHODS(prefix, Interface, type)                                                \
    OBJECT_CHILD_METHODS(prefix, Interface, struct buffer, object)                             \
    OBJECT_PRIVATE_DATA_METHODS(prefix, Interface, struct buffer, object)                      \
    static DWORD WINAPI prefix##_SetPriority(Interface *iface, DWORD priority)                 \
    {                                                                                          \
        return buffer_set_priority(OBJECT_OF(iface, struct buffer, iface), priority);          \
    }                                                                                          \
    static DWORD WINAPI prefix##_GetPriority(Interface *iface)                                 \
    {                                                                                          \
        return OBJECT_OF(iface, struct buffer, iface)->priority;                               \
    }                                                                                          \
    static void WINAPI prefix##_PreLoad(Interface *iface)                                      \
    {                                                                                          \
        buffer_preload(OBJECT_OF(iface, struct buffer, iface));                                \
    }                                                                                          \
    static D3DRESOURCETYPE WINAPI prefix##_GetType(Interface *iface)                           \
    {                                                                                          \
        (void)iface;                                                                           \
        return type;                                                                           \
    }                                                                                          \
    static HRESULT WINAPI prefix##_Lock(Interface *iface, UINT offset, UINT size, void **data, \
                                        DWORD flags)                                           \
    {                                                                                          \
        return buffer_lock(OBJECT_OF(iface, struct buffer, iface), offset, size, data, flags); \
    }                                                                                          \
    static HRESULT WINAPI prefix##_Unlock(Interface *iface)                                    \
    {                                                                                          \
        return buffer_unlock(OBJECT_OF(iface, struct buffer, iface));                          \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#define BUFFER_ROWS(prefix)                                                              \
    OBJECT_CHILD_ROWS(prefix), OBJECT_PRIVATE_DATA_ROWS(prefix),                         \
        .SetPriority = prefix##_SetPriority, .GetPriority = prefix##_GetPriority,        \
        .PreLoad = prefix##_PreLoad, .GetType = prefix##_GetType, .Lock = prefix##_Lock, \
        .Unlock = prefix##_Unlock, .GetDesc = prefix##_GetDesc

BUFFER_METHODS(vertices, IDirect3DVertexBuffer9, D3DRTYPE_VERTEXBUFFER)
BUFFER_METHODS(indices, IDirect3DIndexBuffer9, D3DRTYPE_INDEXBUFFER)

static HRESULT WINAPI vertices_GetDesc(IDirect3DVertexBuffer9 *iface, D3DVERTEXBUFFER_DESC *desc)
{
    const struct buffer *buffer = OBJECT_OF(iface, struct buffer, iface);
    CHECK(desc);
    *desc = (D3DVERTEXBUFFER_DESC){.Format = D3DFMT_VERTEXDATA,
                                   .Type = D3DRTYPE_VERTEXBUFFER,
                                   .Usage = buffer->usage,
                                   .Pool = buffer->pool,
                                   .Size = buffer->size,
                                   .FVF = buffer->fvf};
    return D3D_OK;
}

static HRESULT WINAPI indices_GetDesc(IDirect3DIndexBuffer9 *iface, D3DINDEXBUFFER_DESC *desc)
{
    const struct buffer *buffer = OBJECT_OF(iface, struct buffer, iface);
    CHECK(desc);
    *desc =
        (D3DINDEXBUFFER_DESC){.Format = buffer->index_size == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32,
                              .Type = D3DRTYPE_INDEXBUFFER,
                              .Usage = buffer->usage,
                              .Pool = buffer->pool,
                              .Size = buffer->size};
    return D3D_OK;
}

static IDirect3DVertexBuffer9Vtbl vertices_vtable = {BUFFER_ROWS(vertices)};
static IDirect3DIndexBuffer9Vtbl indices_vtable = {BUFFER_ROWS(indices)};

static void buffer_free(struct device *device, struct buffer *buffer)
{
    list_remove(&buffer->link);
    gpu_buffer_destroy(device->gpu, buffer->gpu);
    if (buffer->pool == D3DPOOL_DEFAULT)
        resource_memory_refund(device, buffer->size);
    cpu_copy_free(&buffer->copy);
    free(buffer);
}

static void buffer_destroy(struct object *object)
{
    struct buffer *buffer = OBJECT_OF(object, struct buffer, object);
    struct device *device = object->device;
    for (uint32_t i = 0; i < STREAM_COUNT; i++)
        if (device->state.streams[i].source == buffer)
            device->state.streams[i].source = NULL;
    if (device->state.index_source == buffer)
        device->state.index_source = NULL;
    mark_bindings_dirty(device);
    buffer_free(device, buffer);
}

static const struct object_class vertices_class = {
    {&IID_IDirect3DVertexBuffer9, &IID_IDirect3DResource9}, buffer_destroy};
static const struct object_class indices_class = {
    {&IID_IDirect3DIndexBuffer9, &IID_IDirect3DResource9}, buffer_destroy};

struct buffer_params {
    UINT size;
    DWORD usage;
    D3DPOOL pool;
    const HANDLE *shared;
};

static HRESULT check_params(const struct device *device, const struct buffer_params *params)
{
    CHECK_OR(!params->shared || device->ex, E_NOTIMPL);
    CHECK_OR(!params->shared || params->pool == D3DPOOL_DEFAULT, D3DERR_NOTAVAILABLE);
    CHECK(params->pool == D3DPOOL_DEFAULT || params->pool == D3DPOOL_SYSTEMMEM ||
          (params->pool == D3DPOOL_MANAGED && !device->ex));
    CHECK(!(params->usage &
            (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL | D3DUSAGE_AUTOGENMIPMAP)));
    CHECK(params->pool != D3DPOOL_MANAGED || !(params->usage & D3DUSAGE_DYNAMIC));
    CHECK(params->size != 0);
    /* Buffers cannot be shared with another device. */
    CHECK_OR(!params->shared, D3DERR_NOTAVAILABLE);
    CHECK_OR(params->size <= MAX_BUFFER_SIZE,
             params->pool == D3DPOOL_DEFAULT ? D3DERR_OUTOFVIDEOMEMORY : E_OUTOFMEMORY);
    return D3D_OK;
}

static HRESULT allocate_storage(struct device *device, struct buffer *buffer)
{
    if (buffer->storage != BUFFER_MAPPED) {
        struct cpu_store *store = buffer->pool == D3DPOOL_MANAGED ? &device->resources.store : NULL;
        CHECK_OR(cpu_copy_allocate(&buffer->copy, store, buffer->size + CONTENTS_SLACK),
                 E_OUTOFMEMORY);
        if (!buffer->copy.slab)
            map_contents(buffer);
    }
    if (buffer->storage == BUFFER_UPLOADED)
        buffer->stale_end = buffer->size;
    /* Outside the default pool, video memory is taken by the first draw. */
    if (buffer->storage == BUFFER_STREAMED || buffer->pool != D3DPOOL_DEFAULT)
        return D3D_OK;

    const enum gpu_buffer_kind kind =
        buffer->storage == BUFFER_MAPPED ? GPU_BUFFER_MAPPED : GPU_BUFFER_STATIC;
    buffer->gpu = gpu_buffer_create(device->gpu, buffer->size, kind);
    CHECK_OR(buffer->gpu, D3DERR_OUTOFVIDEOMEMORY);
    return D3D_OK;
}

static HRESULT buffer_create(struct device *device, const struct buffer_params *params,
                             const struct object_class *class, struct buffer **out)
{
    HRESULT result = check_params(device, params);
    if (FAILED(result))
        return result;
    struct buffer *buffer = calloc(1, sizeof *buffer);
    CHECK_OR(buffer, E_OUTOFMEMORY);
    if (params->pool == D3DPOOL_DEFAULT && !resource_memory_charge(device, params->size)) {
        free(buffer);
        return D3DERR_OUTOFVIDEOMEMORY;
    }
    list_append(&device->resources.buffers, &buffer->link);
    buffer->size = params->size;
    buffer->usage = params->usage;
    buffer->pool = params->pool;
    buffer->storage = params->usage & D3DUSAGE_DYNAMIC
                          ? dynamic_storage(device, params->usage, params->pool)
                          : BUFFER_UPLOADED;
    result = allocate_storage(device, buffer);
    if (FAILED(result)) {
        buffer_free(device, buffer);
        return result;
    }
    object_init(&buffer->object, class, &buffer->iface, device);
    if (params->pool == D3DPOOL_DEFAULT)
        object_block_reset(&buffer->object);
    *out = buffer;
    return D3D_OK;
}

HRESULT WINAPI device_CreateVertexBuffer(IDirect3DDevice9Ex *iface, UINT size, DWORD usage,
                                         DWORD fvf, D3DPOOL pool, IDirect3DVertexBuffer9 **buffer,
                                         HANDLE *shared_handle)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(buffer);
    *buffer = NULL;
    struct buffer *made = NULL;
    const struct buffer_params params = {size, usage, pool, shared_handle};
    const HRESULT result = buffer_create(device, &params, &vertices_class, &made);
    if (!made)
        return result;
    made->iface.vertices.lpVtbl = &vertices_vtable;
    made->fvf = fvf;
    *buffer = &made->iface.vertices;
    return D3D_OK;
}

HRESULT WINAPI device_CreateIndexBuffer(IDirect3DDevice9Ex *iface, UINT size, DWORD usage,
                                        D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DIndexBuffer9 **buffer, HANDLE *shared_handle)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(buffer);
    *buffer = NULL;
    CHECK_OR(!shared_handle || device->ex, E_NOTIMPL);
    CHECK(format == D3DFMT_INDEX16 || format == D3DFMT_INDEX32);
    struct buffer *made = NULL;
    const struct buffer_params params = {size, usage, pool, shared_handle};
    const HRESULT result = buffer_create(device, &params, &indices_class, &made);
    if (!made)
        return result;
    made->iface.indices.lpVtbl = &indices_vtable;
    made->index_size = format == D3DFMT_INDEX16 ? 2 : 4;
    *buffer = &made->iface.indices;
    return D3D_OK;
}
