/* The game thread's half of the draw path: vertices, indices and the draw itself. */
#include "front/resolve.h"
#include "front/staging.h"

#define ATTRIBUTE_ALIGNMENT 4
#define COPY_STEP 32
#define SHORT_COPY 512

static inline void send_stream(struct gpu *gpu, uint32_t stream,
                               const struct buffer_binding *binding)
{
    struct buffer_binding *sent = &gpu->resolved.streams[stream];
    if (sent->buffer == binding->buffer && sent->offset == binding->offset &&
        sent->size == binding->size)
        return;
    *sent = *binding;
    EMIT(gpu, OP_SET_STREAM, stream, command_buffer)->binding = *binding;
}

static struct buffer_binding zeros(const struct gpu *gpu)
{
    return (struct buffer_binding){range_buffer(gpu->zeros), 0, WHOLE_BUFFER};
}

/* Attributes may reach past the stride, and so past the last vertex. */
static uint32_t overhang(const struct gpu_vertex_layout *layout, uint32_t stream)
{
    uint32_t extent = layout->extents[stream], stride = layout->desc.strides[stream];
    return extent > stride ? extent - stride : 0;
}

/* For a sprite or two, the call of memcpy would cost more than the copy. */
static inline void copy_vertices(uint8_t *to, const uint8_t *from, uint32_t size)
{
    if (size < COPY_STEP || size > SHORT_COPY) {
        memcpy(to, from, size);
        return;
    }
    for (uint32_t at = 0; at < size - COPY_STEP; at += COPY_STEP) {
        prepare_to_write_after(to + at);
        memcpy(to + at, from + at, COPY_STEP);
    }
    memcpy(to + size - COPY_STEP, from + size - COPY_STEP, COPY_STEP);
}

static struct buffer_binding locate_stream(struct gpu *gpu, uint32_t stream)
{
    const struct gpu_vertex_layout *layout = gpu->bound.layout;
    const struct bound_stream *source = &gpu->bound.streams[stream];
    struct gpu_buffer *buffer = source->buffer;
    if (buffer && source->offset < buffer->size) {
        buffer->last_use = gpu->sequence;
        return (struct buffer_binding){range_buffer(buffer->range),
                                       buffer->range->offset + source->offset,
                                       buffer->size - source->offset};
    }
    if (!source->memory || !source->size)
        return zeros(gpu);

    /* Draws that follow each other then lie a whole number of vertices apart. */
    uint32_t stride = layout->desc.strides[stream], padding = overhang(layout, stream);
    struct staged staged =
        staging_take(&gpu->staging, source->size + padding, stride ? stride : ATTRIBUTE_ALIGNMENT);
    copy_vertices(staged.data, source->memory, source->size);
    if (padding)
        memset(staged.data + source->size, 0, padding);
    return (struct buffer_binding){staged.buffer, staged.offset, source->size + padding};
}

static inline void share_stream(struct shared_stream *shared,
                                const struct gpu_vertex_layout *layout,
                                const struct buffer_binding *exact)
{
    uint32_t stride = layout->desc.strides[layout->only_stream];
    uint32_t padding = overhang(layout, layout->only_stream);
    shared->exact.buffer = exact->buffer;
    shared->exact.offset = exact->offset;
    shared->exact.size = exact->size;
    shared->shared = (struct buffer_binding){exact->buffer, exact->offset % stride, WHOLE_BUFFER};
    shared->first_vertex = (int32_t)(exact->offset / stride);
    shared->vertex_count = exact->size > padding ? (exact->size - padding) / stride : 0;
}

static void resolve_streams(struct gpu *gpu)
{
    const struct gpu_vertex_layout *layout = gpu->bound.layout;
    FOR_EACH_BIT (stream, layout->streams) {
        struct buffer_binding binding = locate_stream(gpu, stream);
        if (stream == layout->only_stream)
            share_stream(&gpu->resolved.only_stream, layout, &binding);
        else if (layout->stepped_streams & (1u << stream))
            gpu->resolved.stepped[stream] = binding;
        else
            send_stream(gpu, stream, &binding);
    }
    if (layout->zero_stream != NO_STREAM) {
        struct buffer_binding binding = zeros(gpu);
        send_stream(gpu, layout->zero_stream, &binding);
    }
}

/* The index buffer is always bound from its start, for the same reason as a shared stream. */
static void resolve_indices(struct gpu *gpu)
{
    const struct bound_stream *source = &gpu->bound.indices;
    struct resolved *resolved = &gpu->resolved;
    uint32_t index_size = gpu->bound.index_size;
    struct buffer_binding binding = {0};
    if (source->buffer) {
        const struct range *range = source->buffer->range;
        source->buffer->last_use = gpu->sequence;
        binding = (struct buffer_binding){range_buffer(range), range->offset, source->buffer->size};
    } else if (source->memory && source->size) {
        struct staged staged = staging_take(&gpu->staging, source->size, sizeof(uint32_t));
        memcpy(staged.data, source->memory, source->size);
        binding = (struct buffer_binding){staged.buffer, staged.offset, source->size};
    }
    uint32_t shift = index_size == sizeof(uint32_t) ? 2 : 1;
    resolved->first_index = binding.offset >> shift;
    resolved->index_count = binding.size >> shift;
    if (!binding.buffer ||
        (binding.buffer == resolved->index_buffer && index_size == resolved->index_size))
        return;
    resolved->index_buffer = binding.buffer;
    resolved->index_size = index_size;
    EMIT(gpu, OP_SET_INDICES, shift == 2 ? VK_INDEX_TYPE_UINT32 : VK_INDEX_TYPE_UINT16,
         command_buffer)
        ->binding = binding;
}

static bool reserve_for_memory(struct gpu *gpu)
{
    const struct bindings *bound = &gpu->bound;
    uint64_t size = bound->indices.memory ? (uint64_t)bound->indices.size + sizeof(uint32_t) : 0;
    FOR_EACH_BIT (stream, bound->memory_streams & bound->layout->streams)
        size += (uint64_t)bound->streams[stream].size + bound->layout->extents[stream] +
                bound->layout->desc.strides[stream] + ATTRIBUTE_ALIGNMENT;
    return staging_reserve(gpu, size);
}

static void unbind_memory(struct gpu *gpu)
{
    FOR_EACH_BIT (stream, gpu->bound.memory_streams)
        gpu_set_vertex_buffer(gpu, stream, NULL, 0);
    if (gpu->bound.indices.memory)
        gpu_set_index_buffer(gpu, NULL, gpu->bound.index_size);
}

/* The whole of a run of draws from the caller's memory, with nothing else changed between them. */
static inline bool resolve_only_memory(struct gpu *gpu)
{
    struct bindings *bound = &gpu->bound;
    const struct gpu_vertex_layout *layout = bound->layout;
    uint32_t size = bound->streams[0].size, stride = layout->desc.strides[0];
    if (layout->streams != 1 || layout->only_stream != 0 || overhang(layout, 0) || !size ||
        (uint64_t)size + stride > gpu->staging.end - gpu->staging.cursor)
        return false;
    struct staged staged = staging_take(&gpu->staging, size, stride);
    copy_vertices(staged.data, bound->streams[0].memory, size);
    share_stream(&gpu->resolved.only_stream, layout,
                 &(struct buffer_binding){staged.buffer, staged.offset, size});
    bound->streams[0].memory = NULL;
    bound->memory_streams = 0;
    return true;
}

/* Whatever may submit comes first, since a submission makes everything dirty again. */
static NOINLINE bool resolve(struct gpu *gpu, bool indexed)
{
    const struct bindings *bound = &gpu->bound;
    bool from_memory = bound->memory_streams || bound->indices.memory;
    if (UNLIKELY(gpu->dirty & DIRTY_TARGETS))
        lifetimes_between_passes(gpu);
    bool ready = bound->layout && (!from_memory || reserve_for_memory(gpu)) && resolve_state(gpu);
    if (ready && (gpu->dirty & DIRTY_STREAMS)) {
        resolve_streams(gpu);
        gpu->dirty &= ~(uint32_t)DIRTY_STREAMS;
    }
    if (ready && indexed && (gpu->dirty & DIRTY_INDICES)) {
        resolve_indices(gpu);
        gpu->dirty &= ~(uint32_t)DIRTY_INDICES;
    }
    if (from_memory)
        unbind_memory(gpu);
    return ready;
}

/* A list that goes on where the last one ended, with nothing set between, is the same draw. */
static ALWAYS_INLINE bool extend_last_draw(struct gpu *gpu, const struct command_draw *draw)
{
    struct command_draw *last = gpu->last_draw;
    if (!last || last->first + last->count != draw->first ||
        last->header.opcode != draw->header.opcode || last->base_vertex != draw->base_vertex ||
        last->header.index != draw->header.index || last->instances != 1 || draw->instances != 1)
        return false;
    bool whole_primitives = (draw->header.index == GPU_TRIANGLES && last->count % 3 == 0) ||
                            (draw->header.index == GPU_LINES && last->count % 2 == 0) ||
                            draw->header.index == GPU_POINTS;
    if (whole_primitives)
        last->count += draw->count;
    return whole_primitives;
}

static ALWAYS_INLINE void send_draw(struct gpu *gpu, const struct command_draw *draw)
{
    struct command_draw *command = EMIT(gpu, draw->header.opcode, draw->header.index, command_draw);
    /* Field by field, since a copy of the whole would wait for the stores that made it. */
    command->first = draw->first;
    command->count = draw->count;
    command->base_vertex = draw->base_vertex;
    command->instances = draw->instances;
    command->first_instance = draw->first_instance;
    gpu->last_draw = command;
    gpu->batch_draws++;
}

/* Without a divisor in the GPU, each run of instances that share their elements is a draw. */
static NOINLINE void send_stepped_draws(struct gpu *gpu, struct command_draw draw)
{
    const struct gpu_vertex_layout *layout = gpu->bound.layout;
    for (uint32_t instances = draw.instances; draw.first_instance < instances;
         draw.first_instance += draw.instances) {
        draw.instances = instances - draw.first_instance;
        FOR_EACH_BIT (stream, layout->stepped_streams) {
            uint32_t divisor = layout->desc.divisors[stream];
            uint64_t skipped =
                (uint64_t)(draw.first_instance / divisor) * layout->desc.strides[stream];
            struct buffer_binding binding = gpu->resolved.stepped[stream];
            if (binding.size != WHOLE_BUFFER && skipped < binding.size) {
                binding.offset += (uint32_t)skipped;
                binding.size -= (uint32_t)skipped;
            } else {
                binding = zeros(gpu);
            }
            send_stream(gpu, stream, &binding);
            draw.instances = MIN(draw.instances, divisor - draw.first_instance % divisor);
        }
        send_draw(gpu, &draw);
    }
    gpu->last_draw = NULL;
}

/* Binds the only stream, and returns how far into the binding its first vertex is. A draw that
 * reaches past the buffer gets a binding of the buffer alone, so that it reads no neighbour. */
static int32_t bind_only_stream(struct gpu *gpu, const struct gpu_draw *draw)
{
    const struct shared_stream *stream = &gpu->resolved.only_stream;
    int64_t end = draw->indexed ? (int64_t)draw->base_vertex + draw->vertex_end
                                : (int64_t)draw->first + draw->count;
    bool inside = end <= stream->vertex_count && stream->exact.size != WHOLE_BUFFER;
    send_stream(gpu, gpu->bound.layout->only_stream, inside ? &stream->shared : &stream->exact);
    return inside ? stream->first_vertex : 0;
}

void gpu_draw(struct gpu *gpu, const struct gpu_draw *draw)
{
    const struct resolved *resolved = &gpu->resolved;
    gpu->draws++;
    uint32_t ignored = draw->indexed ? 0 : DIRTY_INDICES;
    uint32_t dirty = gpu->dirty & ~ignored, slots = gpu->pending_slots & resolved->used_slots;
    if (dirty | slots) {
        bool only_memory = dirty == DIRTY_STREAMS && !slots && gpu->bound.memory_streams == 1;
        if (!(only_memory && resolve_only_memory(gpu)) && !resolve(gpu, draw->indexed))
            return;
    }
    if (UNLIKELY(!resolved->has_area))
        return;

    const struct gpu_vertex_layout *layout = gpu->bound.layout;
    int32_t first_vertex = layout->only_stream != NO_STREAM ? bind_only_stream(gpu, draw) : 0;
    struct command_draw command = {
        .header = {draw->indexed ? OP_DRAW_INDEXED : OP_DRAW, (uint8_t)draw->topology},
        .count = draw->count,
        .instances = draw->instances,
    };
    if (draw->indexed) {
        if (draw->first >= resolved->index_count)
            return;
        command.first = resolved->first_index + draw->first;
        command.count = MIN(draw->count, resolved->index_count - draw->first);
        command.base_vertex = draw->base_vertex + first_vertex;
    } else {
        command.first = draw->first + (uint32_t)first_vertex;
    }
    if (UNLIKELY(layout->stepped_streams))
        send_stepped_draws(gpu, command);
    else if (!extend_last_draw(gpu, &command))
        send_draw(gpu, &command);
}
