/* Lists the vertices of the primitives that stand in for a draw's, and copies them in that order.
 */
#include "draw/emulate.h"

#include "base/fpu.h"
#include "draw/buffer.h"
#include "gpu/adapter.h"
#include "process/element.h"
#include "process/process.h"

#include <stdlib.h>

enum {
    /* Enough for the most primitives that the capabilities allow. */
    MAX_VERTICES = 1 << 25,
    /* Triangles whose vertices lie further apart than this are not culled. */
    MAX_CULLED_RANGE = 1 << 20,
};

void emulate_set_fill(struct device *device, enum gpu_fill fill)
{
    struct draw_state *draw = &device->draw;
    const uint32_t fallbacks = gpu_adapter_info(device->adapter)->fallbacks;
    const uint32_t standing =
        GPU_FALLBACK_FANS | GPU_FALLBACK_LARGE_POINTS | GPU_FALLBACK_INDEPENDENT_BLEND;
    draw->emulation.fill = fallbacks & gpu_fill_fallback(fill) ? fill : GPU_FILL_SOLID;
    draw->obstacles &= ~(uint32_t)OBSTACLE_LESSER_GPU;
    if (fallbacks & (standing | gpu_fill_fallback(fill)))
        draw->obstacles |= OBSTACLE_LESSER_GPU;
}

void emulate_finish(struct emulation *emulation)
{
    free(emulation->given.at);
    free(emulation->listed.at);
    free(emulation->positions);
}

static bool make_room(struct vertex_list *list, uint64_t count)
{
    list->count = 0;
    return count <= MAX_VERTICES && ARRAY_RESERVE(list->at, list->capacity, count);
}

static bool list_given(struct device *device, const struct gpu_draw *draw,
                       const struct draw_memory *memory, struct vertex_list *list)
{
    const unsigned char *indices = memory->indices;
    uint32_t index_size = memory->index_size, count = draw->count;
    if (draw->indexed && !indices) {
        struct buffer *buffer = device->state.index_source;
        const uint32_t available = buffer->size / buffer->index_size;
        indices = buffer_read(buffer);
        index_size = buffer->index_size;
        count = indices && draw->first < available ? MIN(count, available - draw->first) : 0;
    }
    if (!make_room(list, count))
        return false;
    for (; list->count < count; list->count++) {
        uint32_t number = draw->first + list->count;
        if (indices) {
            uint32_t index = 0;
            memcpy(&index, indices + (size_t)number * index_size, index_size);
            number = index + (uint32_t)draw->base_vertex;
        }
        list->at[list->count] = number;
    }
    return true;
}

/* Runs the vertex stage on the CPU. A position has y up, as in clip space. */
static bool find_positions(struct device *device, uint32_t first, uint32_t count)
{
    static const D3DVERTEXELEMENT9 position = {.Type = D3DDECLTYPE_FLOAT4,
                                               .Usage = D3DDECLUSAGE_POSITION};
    struct emulation *emulation = &device->draw.emulation;
    if (!ARRAY_RESERVE(emulation->positions, emulation->position_capacity, count))
        return false;
    memset(emulation->positions, 0, count * sizeof *emulation->positions);
    const struct process_job job = {
        .device = device,
        .first = first,
        .count = count,
        .elements = &position,
        .element_count = 1,
        .target = (uint8_t *)emulation->positions,
        .stride = sizeof *emulation->positions,
    };
    if (device->draw.stages[STAGE_VERTEX])
        return SUCCEEDED(process_shader(&job, device->state.shaders[STAGE_VERTEX]));
    if (!device->draw.pretransformed) {
        process_fixed(&job);
        return true;
    }
    const struct element_source source = element_source_open(device, D3DDECLUSAGE_POSITIONT, 0);
    for (uint32_t i = 0; i < count; i++) {
        const vec4 screen = element_source_read(&source, (uint64_t)first + i);
        emulation->positions[i] = (struct clip_position){screen[0], -screen[1], 0, 1};
    }
    return true;
}

/* Returns the position of vertex `*first` and those after it, or NULL if nothing is to be culled.
 */
static const struct clip_position *positions_to_cull(struct device *device,
                                                     const struct gpu_draw *draw, uint32_t *first)
{
    const struct emulation *emulation = &device->draw.emulation;
    const DWORD cull = device->state.render[D3DRS_CULLMODE];
    if (!emulation->fill || (cull != D3DCULL_CW && cull != D3DCULL_CCW) || draw->instances > 1)
        return NULL;
    uint32_t last = 0;
    *first = UINT32_MAX;
    for (uint32_t i = 0; i < emulation->given.count; i++) {
        *first = MIN(*first, emulation->given.at[i]);
        last = MAX(last, emulation->given.at[i]);
    }
    return last - *first < MAX_CULLED_RANGE && find_positions(device, *first, last - *first + 1)
               ? emulation->positions
               : NULL;
}

/* The determinant gives the winding even of a triangle that reaches behind the eye. */
static bool is_culled(DWORD cull, const struct clip_position *a, const struct clip_position *b,
                      const struct clip_position *c)
{
    const double turn = a->x * ((double)b->y * c->w - (double)b->w * c->y) -
                        a->y * ((double)b->x * c->w - (double)b->w * c->x) +
                        a->w * ((double)b->x * c->y - (double)b->y * c->x);
    return cull == D3DCULL_CW ? !(turn > 0) : !(turn < 0);
}

/* In its winding, starting with the one that gives a flat triangle its colour. */
static void find_corners(enum gpu_topology topology, const uint32_t *given, size_t triangle,
                         uint32_t corners[3])
{
    if (topology == GPU_TRIANGLES) {
        memcpy(corners, given + 3 * triangle, 3 * sizeof *corners);
    } else if (topology == GPU_TRIANGLE_STRIP) {
        corners[0] = given[triangle];
        corners[1] = given[triangle + 1 + triangle % 2];
        corners[2] = given[triangle + 2 - triangle % 2];
    } else {
        corners[0] = given[triangle + 1];
        corners[1] = given[triangle + 2];
        corners[2] = given[0];
    }
}

/* Lists triangles, edges or corners, and changes the draw's topology to match. */
static bool list_triangles(struct device *device, struct gpu_draw *draw)
{
    static const struct {
        uint8_t topology, count, corners[6];
    } shapes[GPU_FILL_COUNT] = {
        [GPU_FILL_SOLID] = {GPU_TRIANGLES, 3, {0, 1, 2}},
        [GPU_FILL_LINES] = {GPU_LINES, 6, {0, 1, 1, 2, 2, 0}},
        [GPU_FILL_POINTS] = {GPU_POINTS, 3, {0, 1, 2}},
    };
    struct emulation *emulation = &device->draw.emulation;
    const struct vertex_list *given = &emulation->given;
    struct vertex_list *listed = &emulation->listed;
    const enum gpu_fill fill = emulation->fill;
    if (given->count < 3)
        return false;
    const uint32_t count = draw->topology == GPU_TRIANGLES ? given->count / 3 : given->count - 2;
    if (!make_room(listed, (uint64_t)count * shapes[fill].count))
        return false;

    uint32_t first = 0, corners[3];
    const struct clip_position *positions = positions_to_cull(device, draw, &first);
    for (uint32_t triangle = 0; triangle < count; triangle++) {
        find_corners(draw->topology, given->at, triangle, corners);
        if (positions &&
            is_culled(device->state.render[D3DRS_CULLMODE], &positions[corners[0] - first],
                      &positions[corners[1] - first], &positions[corners[2] - first]))
            continue;
        for (uint32_t i = 0; i < shapes[fill].count; i++)
            listed->at[listed->count++] = corners[shapes[fill].corners[i]];
    }
    draw->topology = shapes[fill].topology;
    return true;
}

/* Sends each listed vertex `repeats` times. A stream that does not go by vertex is sent as it is.
 */
static bool send_stream(struct device *device, uint32_t index, const struct vertex_list *list,
                        uint32_t repeats, uint32_t instances)
{
    struct draw_state *derived = &device->draw;
    const struct element_source source = element_stream_open(device, index);
    const uint32_t stride = derived->layout->desc.strides[index];
    const uint32_t divisor = derived->layout->desc.divisors[index];
    const uint32_t size = stride ? stride : derived->layout->reach;
    const bool listed = stride && !divisor;
    const uint32_t count = listed   ? list->count * repeats
                           : stride ? divide_up(instances, divisor)
                                    : 1;
    if (!source.data)
        return true;
    if ((uint64_t)count * size > MAX_COPY ||
        !ARRAY_RESERVE(derived->widened[index].bytes, derived->widened[index].capacity,
                       (size_t)count * size))
        return false;

    unsigned char *to = derived->widened[index].bytes;
    for (uint32_t i = 0; i < count; i++, to += size) {
        const uint64_t number = listed ? list->at[i / repeats] : i;
        const uint64_t from = source.offset + number * source.stride;
        const size_t available = from < source.size ? (size_t)MIN(size, source.size - from) : 0;
        if (available)
            memcpy(to, source.data + from, available);
        memset(to + available, 0, size - available);
    }
    gpu_set_vertex_memory(device->gpu, index, derived->widened[index].bytes, count * size);
    return true;
}

static bool send_streams(struct device *device, const struct vertex_list *list, uint32_t repeats,
                         uint32_t instances)
{
    const uint32_t streams = device->draw.layout->streams;
    device->dirty_streams |= streams;
    device->dirty |= DIRTY_STREAMS | DIRTY_INDICES;
    FOR_EACH_BIT (index, streams)
        if (!send_stream(device, index, list, repeats, instances))
            return false;
    return true;
}

static void draw_listed(struct device *device, const struct gpu_draw *wanted,
                        const struct vertex_list *list, uint32_t fallbacks)
{
    const struct gpu_draw draw = {
        .topology = wanted->topology, .count = list->count, .instances = wanted->instances};
    if (draw.topology != GPU_POINTS || !(fallbacks & GPU_FALLBACK_LARGE_POINTS)) {
        if (draw.count && send_streams(device, list, 1, draw.instances))
            gpu_draw_emulated(device->gpu, &draw);
        return;
    }
    for (uint32_t first = 0; first < list->count; first += GPU_MAX_POINT_QUADS) {
        const struct vertex_list part = {.at = list->at + first,
                                         .count = MIN(list->count - first, GPU_MAX_POINT_QUADS)};
        if (send_streams(device, &part, GPU_QUAD_VERTICES, draw.instances))
            gpu_draw_point_quads(device->gpu, part.count, draw.instances);
    }
}

bool emulate_draw(struct device *device, const struct gpu_draw *draw,
                  const struct draw_memory *memory)
{
    struct emulation *emulation = &device->draw.emulation;
    const uint32_t fallbacks = gpu_adapter_info(device->adapter)->fallbacks;
    const bool reshapes = (draw->topology >= GPU_TRIANGLES && emulation->fill) ||
                          (draw->topology == GPU_TRIANGLE_FAN && (fallbacks & GPU_FALLBACK_FANS));
    if (!reshapes && !(draw->topology == GPU_POINTS && (fallbacks & GPU_FALLBACK_LARGE_POINTS)) &&
        !gpu_needs_rounds(device->gpu))
        return false;

    FPU_GUARD();
    struct gpu_draw reshaped = *draw;
    emulation->memory = memory->vertices;
    emulation->memory_size =
        (draw->indexed ? draw->vertex_end : draw->count) * device->draw.memory_stride;
    if (list_given(device, draw, memory, &emulation->given) &&
        (!reshapes || list_triangles(device, &reshaped)))
        draw_listed(device, &reshaped, reshapes ? &emulation->listed : &emulation->given,
                    fallbacks);
    emulation->memory = NULL;
    return true;
}
