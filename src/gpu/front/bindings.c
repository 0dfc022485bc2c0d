/* Stores what the caller binds, and marks what that changes. */
#include "front/bindings.h"

#include "front/context.h"

/* Copies `*value` to a member of the bindings, and marks `groups` if it differs. */
#define UPDATE(member, value, groups)                                            \
    do {                                                                         \
        if (memcmp(&gpu->bound.member, value, sizeof(gpu->bound.member)) != 0) { \
            memcpy(&gpu->bound.member, value, sizeof(gpu->bound.member));        \
            gpu->dirty |= (groups);                                              \
        }                                                                        \
    } while (0)

void bindings_invalidate(struct gpu *gpu)
{
    gpu->dirty = DIRTY_ALL;
    gpu->pending_slots = ALL_SLOTS;
    memset(gpu->resolved.streams, 0, sizeof(gpu->resolved.streams));
    gpu->resolved.index_buffer = VK_NULL_HANDLE;
}

void gpu_set_state_word(struct gpu *gpu, uint32_t word, uint32_t mask, uint32_t bits)
{
    uint32_t changed = (gpu->words[word] ^ bits) & mask;
    if (!changed)
        return;
    gpu->words[word] ^= changed;
    gpu->dirty_words |= UINT64_C(1) << word;
    gpu->dirty |= DIRTY_WORDS;
}

void gpu_set_shader(struct gpu *gpu, enum gpu_stage stage, struct gpu_shader *shader)
{
    if (gpu->bound.shaders[stage] == shader)
        return;
    gpu->bound.shaders[stage] = shader;
    gpu->dirty |= DIRTY_PROGRAM;
}

void gpu_set_vertex_layout(struct gpu *gpu, const struct gpu_vertex_layout *layout)
{
    if (gpu->bound.layout == layout)
        return;
    gpu->bound.layout = layout;
    gpu->dirty |= DIRTY_PROGRAM | DIRTY_STREAMS;
}

static void set_stream(struct gpu *gpu, uint32_t stream, struct bound_stream source)
{
    struct bindings *bound = &gpu->bound;
    uint32_t bit = 1u << stream;
    bound->streams[stream] = source;
    bound->buffer_streams = (bound->buffer_streams & ~bit) | (source.buffer ? bit : 0);
    bound->memory_streams = (bound->memory_streams & ~bit) | (source.memory ? bit : 0);
    gpu->dirty |= DIRTY_STREAMS;
}

void gpu_set_vertex_buffer(struct gpu *gpu, uint32_t stream, struct gpu_buffer *buffer,
                           uint32_t offset)
{
    const struct bound_stream *bound = &gpu->bound.streams[stream];
    if (bound->buffer != buffer || bound->offset != offset || bound->memory)
        set_stream(gpu, stream, (struct bound_stream){.buffer = buffer, .offset = offset});
}

void gpu_set_vertex_memory(struct gpu *gpu, uint32_t stream, const void *data, uint32_t size)
{
    set_stream(gpu, stream, (struct bound_stream){.memory = data, .size = size});
}

static void set_indices(struct gpu *gpu, struct bound_stream source, uint32_t index_size)
{
    gpu->bound.indices = source;
    gpu->bound.index_size = index_size;
    gpu->dirty |= DIRTY_INDICES;
}

void gpu_set_index_buffer(struct gpu *gpu, struct gpu_buffer *buffer, uint32_t index_size)
{
    const struct bindings *bound = &gpu->bound;
    if (bound->indices.buffer != buffer || bound->index_size != index_size || bound->indices.memory)
        set_indices(gpu, (struct bound_stream){.buffer = buffer}, index_size);
}

void gpu_set_index_memory(struct gpu *gpu, const void *data, uint32_t size, uint32_t index_size)
{
    set_indices(gpu, (struct bound_stream){.memory = data, .size = size}, index_size);
}

void bindings_forget_buffer(struct gpu *gpu, const struct gpu_buffer *buffer)
{
    FOR_EACH_BIT (stream, gpu->bound.buffer_streams) {
        if (gpu->bound.streams[stream].buffer == buffer)
            gpu_set_vertex_buffer(gpu, stream, NULL, 0);
    }
    if (gpu->bound.indices.buffer == buffer)
        gpu_set_index_buffer(gpu, NULL, gpu->bound.index_size);
}

void bindings_buffer_moved(struct gpu *gpu, const struct gpu_buffer *buffer)
{
    gpu->dirty |= DIRTY_STREAMS | (gpu->bound.indices.buffer == buffer ? DIRTY_INDICES : 0);
}

void bindings_set_view(struct gpu *gpu, uint32_t slot, struct gpu_image *image,
                       struct view_key view, const struct gpu_sampler *sampler)
{
    struct bound_texture *bound = &gpu->bound.textures[slot];
    if (bound->image == image && !memcmp(&bound->key.view, &view, sizeof(view)) &&
        !memcmp(&bound->key.sampler, sampler, sizeof(*sampler)))
        return;
    *bound = (struct bound_texture){image, {image->id, view, *sampler}};
    gpu->pending_slots |= 1u << slot;
}

void gpu_set_texture(struct gpu *gpu, uint32_t slot, const struct gpu_texture *texture)
{
    static const struct gpu_sampler plain;
    struct gpu_image *image = texture->image;
    struct view_key view = {.kind = VIEW_TEXTURE};
    if (!image) {
        bindings_set_view(gpu, slot, gpu->stand_ins[texture->null_kind], view, &plain);
        return;
    }
    view.level = (uint8_t)MIN(texture->first_level, image->desc.levels - 1);
    view.srgb = texture->srgb && (image->desc.usage & GPU_USAGE_SRGB);
    bindings_set_view(gpu, slot, image, view, &texture->sampler);
}

void gpu_set_targets(struct gpu *gpu, const struct gpu_targets *targets)
{
    UPDATE(targets, targets, DIRTY_TARGETS);
}

void bindings_forget_image(struct gpu *gpu, const struct gpu_image *image)
{
    for (uint32_t slot = 0; slot < NINEFOLD_SAMPLER_COUNT; slot++) {
        if (gpu->bound.textures[slot].image == image)
            gpu_set_texture(gpu, slot,
                            &(struct gpu_texture){.null_kind = (uint8_t)image->desc.kind});
    }
    struct gpu_targets targets = gpu->bound.targets;
    for (size_t i = 0; i < ATTACHMENT_COUNT; i++) {
        struct gpu_surface *surface = i == DEPTH_ATTACHMENT ? &targets.depth : &targets.colors[i];
        if (surface->image == image)
            *surface = (struct gpu_surface){0};
    }
    gpu_set_targets(gpu, &targets);
}

void gpu_set_viewport(struct gpu *gpu, const struct gpu_viewport *viewport)
{
    UPDATE(viewport, viewport, DIRTY_VALUES);
}

void gpu_set_scissor(struct gpu *gpu, const struct gpu_rect *scissor)
{
    UPDATE(scissor, scissor, DIRTY_VALUES);
}

void gpu_set_raster(struct gpu *gpu, const struct gpu_raster_state *state)
{
    UPDATE(raster, state, DIRTY_FIXED);
}

void gpu_set_depth_stencil(struct gpu *gpu, const struct gpu_depth_stencil_state *state)
{
    UPDATE(depth_stencil, state, DIRTY_FIXED);
}

void gpu_set_depth_bias(struct gpu *gpu, const struct gpu_depth_bias *bias)
{
    UPDATE(bias, bias, DIRTY_VALUES);
}

void gpu_set_depth_bounds(struct gpu *gpu, float min, float max)
{
    const float bounds[] = {min, max};
    UPDATE(depth_bounds, bounds, DIRTY_VALUES);
}

void gpu_set_blend(struct gpu *gpu, const struct gpu_blend_state *state)
{
    UPDATE(blend, state, DIRTY_FIXED);
}

void gpu_set_blend_color(struct gpu *gpu, const float color[4])
{
    UPDATE(blend_color, color, DIRTY_VALUES);
}
