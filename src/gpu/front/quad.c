/* Puts the caller's bindings aside, draws, and puts them back. */
#include "front/quad.h"

#include "front/context.h"

#include "quad_color.spv.h"
#include "quad_depth.spv.h"
#include "quad_first_sample_depth.spv.h"
#include "quad_vertex.spv.h"

#define SOURCE_SLOT 0
#define GAMMA_SLOT 1

/* As quad.frag has it. */
struct quad_block {
    float scale[2], offset[2];
    float lowest[2], highest[2];
    float area[4];
    uint32_t apply_gamma, opaque;
};

#define WORDS(name) .words = (name), .word_count = ARRAY_COUNT(name)
static const struct gpu_shader_desc shader_descs[QUAD_SHADER_COUNT] = {
    [QUAD_VERTEX] = {GPU_STAGE_VERTEX, WORDS(quad_vertex)},
    [QUAD_COLOR] = {GPU_STAGE_PIXEL, WORDS(quad_color), 1 << SOURCE_SLOT | 1 << GAMMA_SLOT},
    [QUAD_DEPTH] = {GPU_STAGE_PIXEL, WORDS(quad_depth), 1 << SOURCE_SLOT},
    [QUAD_FIRST_SAMPLE_DEPTH] = {GPU_STAGE_PIXEL, WORDS(quad_first_sample_depth), 1 << SOURCE_SLOT},
};

static enum quad_shader pixel_shader(const struct gpu_image *source)
{
    if (!image_is_depth(source))
        return QUAD_COLOR;
    return source->desc.samples > 1 ? QUAD_FIRST_SAMPLE_DEPTH : QUAD_DEPTH;
}

static bool ensure_shader(struct gpu *gpu, enum quad_shader shader)
{
    if (!gpu->quads.shaders[shader])
        gpu->quads.shaders[shader] = gpu_shader_create(gpu, &shader_descs[shader]);
    return gpu->quads.shaders[shader];
}

bool quad_prepare(struct gpu *gpu, const struct quad *quad)
{
    if (!gpu->quads.no_attributes)
        gpu->quads.no_attributes = gpu_vertex_layout(gpu, &(struct gpu_vertex_layout_desc){0});
    lifetimes_between_passes(gpu);
    blocks_reserve(gpu);
    return gpu->quads.no_attributes && ensure_shader(gpu, QUAD_VERTEX) &&
           ensure_shader(gpu, pixel_shader(quad->blit.source.image));
}

static void write_block(struct gpu *gpu, const struct quad *quad)
{
    const struct gpu_rect *to = &quad->blit.destination_rect, *from = &quad->blit.source_rect;
    struct gpu_rect whole = surface_rect(&quad->blit.source);
    const float size[] = {(float)whole.width, (float)whole.height};
    const float to_start[] = {(float)to->x, (float)to->y};
    const float to_size[] = {(float)to->width, (float)to->height};
    const float from_start[] = {(float)from->x, (float)from->y};
    const float from_size[] = {(float)from->width, (float)from->height};
    struct quad_block block = {.apply_gamma = quad->gamma != NULL,
                               .opaque = quad->to_window && !quad->blend};
    for (size_t axis = 0; axis < 2; axis++) {
        block.scale[axis] = from_size[axis] / to_size[axis] / size[axis];
        block.offset[axis] = from_start[axis] / size[axis];
        block.lowest[axis] = (from_start[axis] + 0.5f) / size[axis];
        block.highest[axis] = (from_start[axis] + from_size[axis] - 0.5f) / size[axis];
        block.area[axis] = to_start[axis];
        block.area[axis + 2] = to_start[axis] + to_size[axis];
    }
    memcpy(gpu_write_block(gpu, NINEFOLD_BLOCK_PIXEL_FLOATS, sizeof(block)), &block, sizeof(block));
    gpu->blocks.lost = true;
}

static void bind_textures(struct gpu *gpu, const struct quad *quad)
{
    const struct gpu_surface *source = &quad->blit.source;
    struct gpu_sampler sampler = {
        .mag_linear = quad->blit.linear,
        .min_linear = quad->blit.linear,
        .address_u = GPU_ADDRESS_CLAMP,
        .address_v = GPU_ADDRESS_CLAMP,
    };
    const struct view_key view = {VIEW_SOURCE, (uint8_t)source->level, (uint8_t)source->layer,
                                  false};
    bindings_set_view(gpu, SOURCE_SLOT, source->image, view, &sampler);
    sampler.mag_linear = sampler.min_linear = true;
    gpu_set_texture(gpu, GAMMA_SLOT,
                    &(struct gpu_texture){.image = quad->gamma, .sampler = sampler});
}

static void bind_output(struct bindings *bound, const struct quad *quad)
{
    const struct gpu_surface *destination = &quad->blit.destination;
    struct gpu_rect whole = surface_rect(destination);
    bound->viewport = (struct gpu_viewport){0, 0, (float)whole.width, (float)whole.height, 0, 1};
    bound->scissor = quad->black_around ? whole : quad->blit.destination_rect;
    bound->raster.sample_mask = UINT32_MAX;
    if (image_is_depth(destination->image)) {
        bound->targets.depth = *destination;
        bound->depth_stencil = (struct gpu_depth_stencil_state){
            .depth_test = true, .depth_write = true, .depth_compare = GPU_COMPARE_ALWAYS};
        return;
    }
    bound->targets.colors[0] = *destination;
    bound->blend = (struct gpu_blend_state){
        .enable = quad->blend,
        .color = {GPU_BLEND_SOURCE_ALPHA, GPU_BLEND_INVERSE_SOURCE_ALPHA, GPU_BLEND_ADD},
        .alpha = {GPU_BLEND_ZERO, GPU_BLEND_ONE, GPU_BLEND_ADD},
        .write_masks = {0xf},
    };
}

void quad_draw(struct gpu *gpu, const struct quad *quad)
{
    struct quads *quads = &gpu->quads;
    const struct bindings saved = gpu->bound;
    gpu->bound = (struct bindings){
        .shaders = {quads->shaders[QUAD_VERTEX],
                    quads->shaders[pixel_shader(quad->blit.source.image)]},
        .layout = quads->no_attributes,
    };
    bind_output(&gpu->bound, quad);
    bind_textures(gpu, quad);
    write_block(gpu, quad);
    quads->drawing = true;
    quads->to_window = quad->to_window;
    quads->source = quad->blit.source;
    bindings_invalidate(gpu);

    gpu_draw(gpu, &(struct gpu_draw){.topology = GPU_TRIANGLES, .count = 3, .instances = 1});

    gpu->draws--; /* It is none of the caller's. */
    quads->drawing = quads->to_window = false;
    quads->source = (struct gpu_surface){0};
    gpu->bound = saved;
    bindings_invalidate(gpu);
}

void quads_finish(struct gpu *gpu)
{
    for (size_t i = 0; i < QUAD_SHADER_COUNT; i++)
        gpu_shader_destroy(gpu, gpu->quads.shaders[i]);
}
