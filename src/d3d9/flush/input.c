/* Matches the declaration to the vertex stage, and binds the buffers that it reads. */
#include "draw/buffer.h"
#include "draw/declaration.h"
#include "draw/fvf.h"
#include "flush/flush.h"
#include "flush/groups.h"

#define FREQUENCY_COUNT_MASK 0x007fffffu

static const uint8_t vertex_formats[D3DDECLTYPE_UNUSED] = {
    [D3DDECLTYPE_FLOAT1] = GPU_VERTEX_FLOAT1,     [D3DDECLTYPE_FLOAT2] = GPU_VERTEX_FLOAT2,
    [D3DDECLTYPE_FLOAT3] = GPU_VERTEX_FLOAT3,     [D3DDECLTYPE_FLOAT4] = GPU_VERTEX_FLOAT4,
    [D3DDECLTYPE_D3DCOLOR] = GPU_VERTEX_COLOR,    [D3DDECLTYPE_UBYTE4] = GPU_VERTEX_UBYTE4,
    [D3DDECLTYPE_SHORT2] = GPU_VERTEX_SHORT2,     [D3DDECLTYPE_SHORT4] = GPU_VERTEX_SHORT4,
    [D3DDECLTYPE_UBYTE4N] = GPU_VERTEX_UBYTE4N,   [D3DDECLTYPE_SHORT2N] = GPU_VERTEX_SHORT2N,
    [D3DDECLTYPE_SHORT4N] = GPU_VERTEX_SHORT4N,   [D3DDECLTYPE_USHORT2N] = GPU_VERTEX_USHORT2N,
    [D3DDECLTYPE_USHORT4N] = GPU_VERTEX_USHORT4N, [D3DDECLTYPE_UDEC3] = GPU_VERTEX_UDEC3,
    [D3DDECLTYPE_DEC3N] = GPU_VERTEX_DEC3N,       [D3DDECLTYPE_FLOAT16_2] = GPU_VERTEX_HALF2,
    [D3DDECLTYPE_FLOAT16_4] = GPU_VERTEX_HALF4,
};

/* No element has this usage. */
#define SEMANTIC_UNMATCHED (SEMANTIC_NONE - 1)

static struct input_semantics stage_inputs(const struct device *device)
{
    if (device->draw.stages[STAGE_VERTEX])
        return device->draw.stages[STAGE_VERTEX]->inputs;
    struct input_semantics inputs;
    for (uint32_t i = 0; i < GPU_MAX_ATTRIBUTES; i++) {
        inputs.at[i] = semantic_of(device->fixed.inputs[i].usage, device->fixed.inputs[i].index);
        /* Fixed function declares every input, so each needs an attribute. */
        if (inputs.at[i] == SEMANTIC_NONE)
            inputs.at[i] = SEMANTIC_UNMATCHED;
    }
    return inputs;
}

static void match_attributes(const struct device *device, struct cached_layout *cached)
{
    for (uint32_t location = 0; location < GPU_MAX_ATTRIBUTES; location++) {
        const uint8_t semantic = cached->inputs.at[location];
        if (semantic == SEMANTIC_NONE)
            continue;
        const D3DVERTEXELEMENT9 *element =
            declaration_find(device->state.declaration, semantic >> 4, semantic & 15);
        if (!element) {
            cached->desc.attributes[location].format = GPU_VERTEX_MISSING;
            continue;
        }
        cached->desc.attributes[location] = (struct gpu_attribute){
            vertex_formats[element->Type], (uint8_t)element->Stream, element->Offset};
        cached->streams |= 1u << element->Stream;
        cached->reach = MAX(cached->reach, element->Offset + element_size(element->Type));
    }
}

static struct cached_layout *find_layout(struct device *device)
{
    const struct input_semantics inputs = stage_inputs(device);
    const uint64_t id = device->state.declaration->id;
    uint64_t halves[2];
    memcpy(halves, &inputs, sizeof halves);
    const uint64_t hash = (halves[0] + halves[1] * 3 + id) * UINT64_C(0x9e3779b97f4a7c15);
    struct cached_layout *cached = &device->draw.layouts[(hash >> 56) % LAYOUT_CACHE_SIZE];
    if (cached->declaration_id != id || memcmp(&cached->inputs, &inputs, sizeof inputs) != 0) {
        *cached = (struct cached_layout){.declaration_id = id, .inputs = inputs};
        match_attributes(device, cached);
    }
    return cached;
}

/* Notes how the GPU steps through a stream. Returns whether that has changed. */
static inline bool update_stepping(struct device *device, uint32_t index)
{
    const struct stream *stream = &device->state.streams[index];
    uint32_t stride = stream->source ? stream->stride : index == 0 ? device->draw.memory_stride : 0;
    uint32_t divisor = 0;
    if (UNLIKELY(stream->frequency & D3DSTREAMSOURCE_INSTANCEDATA)) {
        divisor = stream->frequency & FREQUENCY_COUNT_MASK;
        /* With no count, every instance reads the first element. */
        stride = divisor ? stride : 0;
        divisor = MAX(divisor, 1);
    }
    stride = (uint32_t)align_up(MIN(stride, INT16_MAX), VERTEX_ALIGNMENT);

    struct gpu_vertex_layout_desc *desc = &device->draw.layout->desc;
    if (LIKELY(desc->strides[index] == stride && desc->divisors[index] == divisor))
        return false;
    desc->strides[index] = (uint16_t)stride;
    desc->divisors[index] = divisor;
    return true;
}

static void set_obstacle(struct draw_state *draw, enum draw_obstacle obstacle, bool present)
{
    draw->obstacles = present ? draw->obstacles | obstacle : draw->obstacles & ~(uint32_t)obstacle;
}

/* Stream 0 gives the number of instances, even when nothing reads it. */
static uint32_t count_instances(const struct device *device)
{
    const struct cached_layout *cached = device->draw.layout;
    FOR_EACH_BIT (index, cached->streams)
        if (cached->desc.divisors[index])
            return MAX(device->state.streams[0].frequency & FREQUENCY_COUNT_MASK, 1);
    return 1;
}

void flush_vertex_input(struct device *device, uint32_t dirty)
{
    struct draw_state *draw = &device->draw;
    const bool rematch = dirty & (DIRTY_DECLARATION | DIRTY_INSTANCING);
    if (rematch)
        draw->layout = find_layout(device);
    struct cached_layout *cached = draw->layout;

    bool stepping_changed = false;
    const uint32_t streams = rematch ? cached->streams : cached->streams & device->dirty_streams;
    device->dirty_streams = 0;
    FOR_EACH_BIT (index, streams) {
        stepping_changed |= update_stepping(device, index);
        const struct stream *stream = &device->state.streams[index];
        struct buffer *buffer = stream->source;
        const bool streamed = buffer && (buffer->storage == BUFFER_STREAMED ||
                                         (stream->offset | stream->stride) % VERTEX_ALIGNMENT);
        draw->streamed_streams = (draw->streamed_streams & ~(1u << index)) | (uint32_t)streamed
                                                                                 << index;
        if (LIKELY(buffer && !streamed))
            gpu_set_vertex_buffer(device->gpu, index, buffer_prepare(buffer), stream->offset);
        else
            gpu_set_vertex_buffer(device->gpu, index, NULL, 0);
    }
    draw->streamed_streams &= cached->streams;
    set_obstacle(draw, OBSTACLE_STREAMED_VERTICES, draw->streamed_streams);
    if (LIKELY(!rematch && !stepping_changed))
        return;

    if (stepping_changed || !cached->layout)
        cached->layout = gpu_vertex_layout(device->gpu, &cached->desc);
    set_obstacle(draw, OBSTACLE_LAYOUT, !cached->layout);
    if (cached->layout)
        gpu_set_vertex_layout(device->gpu, cached->layout);
    draw->instances = count_instances(device);
}

void flush_indices(struct device *device)
{
    struct buffer *buffer = device->state.index_source;
    set_obstacle(&device->draw, OBSTACLE_STREAMED_INDICES,
                 buffer && buffer->storage == BUFFER_STREAMED);
    if (buffer && buffer->storage != BUFFER_STREAMED)
        gpu_set_index_buffer(device->gpu, buffer_prepare(buffer), buffer->index_size);
}
