/* The four draw calls. */
#include "draw/buffer.h"
#include "draw/emulate.h"
#include "draw/methods.h"
#include "flush/flush.h"
#include "state/change.h"

/* Three vertices for each of this many primitives still fit a 32-bit count. */
#define MAX_PRIMITIVES (1u << 30)
/* Those that matter to a draw from there. */
#define MEMORY_OBSTACLES (OBSTACLE_LAYOUT | OBSTACLE_LESSER_GPU)

static const struct {
    uint8_t topology;
    /* A draw takes `each` vertices a primitive, and `extra` more. */
    uint8_t each, extra;
} primitives[] = {
    [D3DPT_POINTLIST] = {GPU_POINTS, 1, 0},
    [D3DPT_LINELIST] = {GPU_LINES, 2, 0},
    [D3DPT_LINESTRIP] = {GPU_LINE_STRIP, 1, 1},
    [D3DPT_TRIANGLELIST] = {GPU_TRIANGLES, 3, 0},
    [D3DPT_TRIANGLESTRIP] = {GPU_TRIANGLE_STRIP, 1, 2},
    [D3DPT_TRIANGLEFAN] = {GPU_TRIANGLE_FAN, 1, 2},
};

static inline bool can_draw(const struct device *device, D3DPRIMITIVETYPE type,
                            UINT primitive_count)
{
    return device->state.declaration && type >= D3DPT_POINTLIST && type <= D3DPT_TRIANGLEFAN &&
           primitive_count <= MAX_PRIMITIVES;
}

static inline struct gpu_draw describe(D3DPRIMITIVETYPE type, UINT primitive_count)
{
    return (struct gpu_draw){.topology = primitives[type].topology,
                             .count =
                                 primitive_count * primitives[type].each + primitives[type].extra,
                             .instances = 1};
}

static NOINLINE void send_widened(struct device *device, uint32_t index, const unsigned char *data,
                                  uint32_t size, uint32_t stride)
{
    struct draw_state *derived = &device->draw;
    const uint32_t wide = (uint32_t)align_up(stride, VERTEX_ALIGNMENT);
    const uint64_t wide_size = (uint64_t)divide_up(size, stride) * wide;
    if (wide_size > MAX_COPY ||
        !ARRAY_RESERVE(derived->widened[index].bytes, derived->widened[index].capacity, wide_size))
        return;
    unsigned char *to = derived->widened[index].bytes;
    for (uint32_t at = 0; at < size; at += stride, to += wide) {
        memset(to, 0, wide);
        memcpy(to, data + at, MIN(wide, size - at));
    }
    gpu_set_vertex_memory(device->gpu, index, derived->widened[index].bytes, (uint32_t)wide_size);
}

static inline void send_vertices(struct device *device, uint32_t index, const unsigned char *data,
                                 uint32_t size, uint32_t stride)
{
    if (LIKELY(stride % VERTEX_ALIGNMENT == 0))
        gpu_set_vertex_memory(device->gpu, index, data, size);
    else
        send_widened(device, index, data, size, stride);
}

/* Sends elements `first` up to `end` of a streamed buffer, as far as it has them. */
static void send_stream(struct device *device, uint32_t index, uint64_t first, uint64_t end)
{
    const struct stream *stream = &device->state.streams[index];
    struct buffer *buffer = stream->source;
    const uint64_t from = stream->offset + first * stream->stride;
    const uint64_t to = stream->offset + (end - 1) * stream->stride + device->draw.layout->reach;
    const unsigned char *contents = buffer_read(buffer);
    if (contents && from < buffer->size)
        send_vertices(device, index, contents + from, (uint32_t)(MIN(to, buffer->size) - from),
                      device->draw.layout->desc.strides[index] ? stream->stride : 0);
}

/* Sends the vertices from `first` up to `end` of each streamed buffer. Returns the number of the
 * vertex that the GPU will know as 0: `first`, unless a stream that is not sent would be shifted.
 */
static uint32_t send_streams(struct device *device, const struct gpu_draw *draw, uint32_t first,
                             uint64_t end)
{
    const struct draw_state *derived = &device->draw;
    const uint32_t *divisors = derived->layout->desc.divisors;
    FOR_EACH_BIT (index, derived->layout->streams & ~derived->streamed_streams)
        if (!divisors[index])
            first = 0;
    FOR_EACH_BIT (index, derived->streamed_streams) {
        if (divisors[index])
            send_stream(device, index, 0, divide_up(draw->instances, divisors[index]));
        else
            send_stream(device, index, first, end);
    }
    return first;
}

static bool send_indices(struct device *device, struct gpu_draw *draw)
{
    const struct buffer *buffer = device->state.index_source;
    const uint32_t available = buffer->size / buffer->index_size;
    if (draw->first >= available)
        return false;
    draw->count = MIN(draw->count, available - draw->first);
    gpu_set_index_memory(device->gpu, buffer->contents + (size_t)draw->first * buffer->index_size,
                         draw->count * buffer->index_size, buffer->index_size);
    draw->first = 0;
    return true;
}

/* The way of a draw that has obstacles, as buffers that are kept in system memory are. */
static NOINLINE void draw_streamed(struct device *device, struct gpu_draw *draw, UINT min_vertex)
{
    const uint32_t obstacles = device->draw.obstacles;
    const int64_t first = draw->indexed ? (int64_t)draw->base_vertex + min_vertex : draw->first;
    const int64_t end =
        draw->indexed ? (int64_t)draw->base_vertex + draw->vertex_end : first + draw->count;
    if ((obstacles & OBSTACLE_LAYOUT) || end <= MAX(first, 0) || first > INT32_MAX)
        return;
    if ((obstacles & OBSTACLE_LESSER_GPU) && emulate_draw(device, draw, &(struct draw_memory){0}))
        return;
    if (draw->indexed && (obstacles & OBSTACLE_STREAMED_INDICES) && !send_indices(device, draw))
        return;

    const uint32_t shift = send_streams(device, draw, (uint32_t)MAX(first, 0), (uint64_t)end);
    if (draw->indexed)
        draw->base_vertex = (int32_t)((int64_t)draw->base_vertex - shift);
    else
        draw->first -= shift;
    gpu_draw(device->gpu, draw);
}

HRESULT WINAPI device_DrawPrimitive(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                    UINT start_vertex, UINT primitive_count)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(can_draw(device, type, primitive_count));
    if (UNLIKELY(!primitive_count || device->lost))
        return D3D_OK;

    struct gpu_draw draw = describe(type, primitive_count);
    draw.first = start_vertex;
    CHECK(flush_for_draw(device, draw.topology));
    if (UNLIKELY(device->draw.obstacles & ~(uint32_t)OBSTACLE_STREAMED_INDICES))
        draw_streamed(device, &draw, 0);
    else
        gpu_draw(device->gpu, &draw);
    return D3D_OK;
}

static inline uint32_t vertex_end(UINT min_vertex, UINT vertex_count)
{
    return (uint32_t)MIN((uint64_t)min_vertex + vertex_count, UINT32_MAX);
}

HRESULT WINAPI device_DrawIndexedPrimitive(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                           INT base_vertex, UINT min_vertex, UINT vertex_count,
                                           UINT start_index, UINT primitive_count)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(can_draw(device, type, primitive_count));
    if (UNLIKELY(!primitive_count || !vertex_count || !device->state.index_source || device->lost))
        return D3D_OK;

    struct gpu_draw draw = describe(type, primitive_count);
    CHECK(flush_for_draw(device, draw.topology));
    draw.indexed = true;
    draw.first = start_index;
    draw.base_vertex = base_vertex;
    draw.vertex_end = vertex_end(min_vertex, vertex_count);
    draw.instances = device->draw.instances;
    if (UNLIKELY(device->draw.obstacles))
        draw_streamed(device, &draw, min_vertex);
    else
        gpu_draw(device->gpu, &draw);
    return D3D_OK;
}

/* Makes stream 0 read the application's memory, and leaves it as getters then see it: empty. */
static inline void use_memory_stream(struct device *device, UINT stride)
{
    struct stream *stream = &device->state.streams[0];
    if (LIKELY(!stream->source && !stream->stride && device->draw.memory_stride == stride))
        return;
    *stream = (struct stream){.frequency = stream->frequency};
    device->draw.memory_stride = stride;
    device->dirty_streams |= 1;
    device->dirty |= DIRTY_STREAMS;
}

/* Returns whether the draw is over, because it is impossible or has been emulated. */
static NOINLINE bool meet_obstacles(struct device *device, const struct gpu_draw *draw,
                                    struct draw_memory memory)
{
    return (device->draw.obstacles & OBSTACLE_LAYOUT) || emulate_draw(device, draw, &memory);
}

/* Draws vertices `first` up to `end` of `data`. Any other stream is read as it is bound. */
static inline void draw_from_memory(struct device *device, struct gpu_draw *draw, const void *data,
                                    uint32_t first, uint32_t end)
{
    const struct draw_state *derived = &device->draw;
    if (UNLIKELY(derived->layout->streams != 1)) {
        first = 0;
        send_streams(device, draw, 0, end);
    }
    const uint32_t stride = derived->memory_stride;
    send_vertices(device, 0, (const unsigned char *)data + (size_t)first * stride,
                  (end - first) * stride, stride);
    draw->base_vertex = -(int32_t)first;
    gpu_draw(device->gpu, draw);
}

HRESULT WINAPI device_DrawPrimitiveUP(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                      UINT primitive_count, const void *data, UINT stride)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(stride != 0);
    if (UNLIKELY(device->state.streams[0].buffer))
        state_change_stream(device, 0, NULL, 0, 0);
    CHECK(can_draw(device, type, primitive_count) && (data || !primitive_count));
    struct gpu_draw draw = describe(type, primitive_count);
    CHECK_OR((uint64_t)draw.count * stride <= MAX_COPY, E_OUTOFMEMORY);
    use_memory_stream(device, stride);
    if (UNLIKELY(!primitive_count || device->lost))
        return D3D_OK;

    CHECK(flush_for_draw(device, draw.topology));
    if (LIKELY(!(device->draw.obstacles & MEMORY_OBSTACLES)) ||
        !meet_obstacles(device, &draw, (struct draw_memory){.vertices = data}))
        draw_from_memory(device, &draw, data, 0, draw.count);
    return D3D_OK;
}

HRESULT WINAPI device_DrawIndexedPrimitiveUP(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                             UINT min_vertex, UINT vertex_count,
                                             UINT primitive_count, const void *index_data,
                                             D3DFORMAT index_format, const void *data, UINT stride)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(stride != 0 && (index_format == D3DFMT_INDEX16 || index_format == D3DFMT_INDEX32));
    state_change_stream(device, 0, NULL, 0, 0);
    state_change_indices(device, NULL);
    CHECK(can_draw(device, type, primitive_count) && ((data && index_data) || !primitive_count));
    struct gpu_draw draw = describe(type, primitive_count);
    draw.indexed = true;
    draw.vertex_end = vertex_end(min_vertex, vertex_count);
    const uint32_t index_size = index_format == D3DFMT_INDEX16 ? 2 : 4;
    CHECK_OR((uint64_t)draw.vertex_end * stride <= MAX_COPY && draw.count <= MAX_COPY / index_size,
             E_OUTOFMEMORY);
    use_memory_stream(device, stride);
    if (device->state.index_source) {
        device->state.index_source = NULL;
        device->dirty |= DIRTY_INDICES;
    }
    if (UNLIKELY(!primitive_count || !vertex_count || device->lost))
        return D3D_OK;

    CHECK(flush_for_draw(device, draw.topology));
    draw.instances = device->draw.instances;
    if (UNLIKELY(device->draw.obstacles & MEMORY_OBSTACLES) &&
        meet_obstacles(device, &draw, (struct draw_memory){data, index_data, index_size}))
        return D3D_OK;
    gpu_set_index_memory(device->gpu, index_data, draw.count * index_size, index_size);
    draw_from_memory(device, &draw, data, min_vertex, draw.vertex_end);
    return D3D_OK;
}
