/* Bringing the GPU's fixed function up to date before a draw. */
#include <stdlib.h>

#include "base/common.h"
#include "draw/declaration.h"
#include "fixed/common_state.h"
#include "fixed/fixed.h"
#include "fixed/link.h"
#include "fixed/shaders.h"
#include "fixed/stages.h"
#include "fixed/vertex.h"
#include "gpu/draw.h"

enum {
    STALE_VERTEX_BLOCKS = FIXED_STALE_OBJECT | FIXED_STALE_SCENE | FIXED_STALE_PALETTE,
    STALE_VERTEX =
        STALE_VERTEX_BLOCKS | FIXED_STALE_VERTEX_KEY | FIXED_STALE_LINK | FIXED_STALE_VERTEX_SHADER,
    STALE_PIXEL = FIXED_STALE_COLOURS | FIXED_STALE_STAGES | FIXED_STALE_PIXEL_SHADER,
    /* What changes from one object to the next. */
    DIRTY_OFTEN = DIRTY_TRANSFORMS | DIRTY_MATERIAL | DIRTY_FIXED_PIXEL | DIRTY_FIXED_COLOURS,
    DIRTY_STAGE_KINDS = DIRTY_DECLARATION | DIRTY_VERTEX_SHADER | DIRTY_PIXEL_SHADER,
};

void fixed_reset(struct device *device)
{
    struct fixed_state *fixed = &device->fixed;
    fixed->view = fixed->projection = matrix_identity;
    for (size_t i = 0; i < ARRAY_COUNT(fixed->worlds); i++)
        fixed->worlds[i] = matrix_identity;
    for (size_t i = 0; i < ARRAY_COUNT(fixed->texture_matrices); i++)
        fixed->texture_matrices[i] = matrix_identity;
    fixed->world_count = 0;
    fixed->material = (D3DMATERIAL9){0};
    fixed->lights.count = fixed->lights.enabled_count = 0;
    fixed->stale = FIXED_STALE_ALL;
    device->dirty |= FIXED_DIRTY;
    fixed_shaders_prepare(device);
}

void fixed_finish(struct device *device)
{
    fixed_shaders_destroy(device);
    free(device->fixed.lights.all);
    device->fixed.lights = (struct lights){0};
}

/* Gives the GPU the words that differ from `current`, and returns whether any did. */
static inline bool send_words(struct gpu *gpu, uint32_t first, uint32_t count, uint32_t *current,
                              const uint32_t *words)
{
    bool changed = false;
    for (uint32_t i = 0; i < count; i++) {
        if (current[i] != words[i]) {
            current[i] = words[i];
            gpu_set_state_word(gpu, first + i, UINT32_MAX, words[i]);
            changed = true;
        }
    }
    return changed;
}

/* Notes which stages are fixed. Returns the dirty groups that a change of that adds. */
static uint32_t choose_stages(struct device *device, uint32_t dirty)
{
    struct fixed_state *fixed = &device->fixed;
    uint32_t added = 0;

    enum fixed_vertex_mode mode = FIXED_MODE_SHADER;
    if (!device->draw.stages[STAGE_VERTEX])
        mode = device->state.declaration->pretransformed ? FIXED_MODE_PRETRANSFORMED
                                                         : FIXED_MODE_TRANSFORM;
    if (fixed->vertex_mode != mode) {
        fixed->vertex_mode = mode;
        /* A vertex shader does not begin the wraps that the pixel stage would finish. */
        send_words(device->gpu, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_WRAP, 1,
                   &fixed->vertex_words[FIXED_WORD_WRAP], &(uint32_t){0});
        fixed->stale |= STALE_VERTEX;
        added |= DIRTY_CLIP_PLANES | DIRTY_TEXCOORDS;
    }

    const bool pixel_fixed = !device->draw.stages[STAGE_PIXEL];
    if (fixed->pixel_fixed != pixel_fixed) {
        fixed->pixel_fixed = pixel_fixed;
        fixed->stale |= STALE_PIXEL;
        added |= DIRTY_TEXCOORDS;
    }

    if (dirty & DIRTY_PIXEL_SHADER)
        fixed->stale |= FIXED_STALE_LINK | FIXED_STALE_PIXEL_SHADER;
    if (dirty & DIRTY_VERTEX_SHADER)
        fixed->stale |= FIXED_STALE_VERTEX_SHADER;
    if (dirty & DIRTY_DECLARATION)
        fixed->stale |= FIXED_STALE_VERTEX_KEY | (fixed->pass_inputs ? FIXED_STALE_LINK : 0);
    return added;
}

static NOINLINE uint32_t flush_seldom(struct device *device, uint32_t dirty,
                                      ninefold_vertex_state *vertex_state,
                                      ninefold_pixel_state *pixel_state)
{
    struct fixed_state *fixed = &device->fixed;
    uint32_t changed = 0;
    if (dirty & DIRTY_STAGE_KINDS)
        dirty |= choose_stages(device, dirty);

    if (dirty & (DIRTY_FOG | DIRTY_POINTS | DIRTY_LIGHTS | DIRTY_FIXED_VERTEX | DIRTY_TEXCOORDS))
        fixed->stale |= FIXED_STALE_VERTEX_KEY;
    if (dirty & (DIRTY_FOG | DIRTY_POINTS | DIRTY_LIGHTS | DIRTY_VIEWPORT))
        fixed->stale |= FIXED_STALE_SCENE;
    if (dirty & (DIRTY_FIXED_VERTEX | DIRTY_VIEWPORT))
        fixed->stale |= FIXED_STALE_OBJECT;

    if (dirty & DIRTY_FOG)
        common_flush_fog(device, pixel_state);
    if (dirty & DIRTY_BUMP)
        common_flush_bump(device, pixel_state);
    if (dirty & (DIRTY_FOG | DIRTY_BUMP))
        changed |= FIXED_CHANGED_PIXEL_STATE;
    if (dirty & DIRTY_TEXCOORDS)
        common_flush_projection(device);
    if (dirty & DIRTY_POINTS && common_flush_points(device, vertex_state))
        changed |= FIXED_CHANGED_VERTEX_STATE;
    if (dirty & DIRTY_CLIP_PLANES) {
        fixed->stale |= FIXED_STALE_VERTEX_SHADER;
        if (common_flush_clip_planes(device, vertex_state))
            changed |= FIXED_CHANGED_VERTEX_STATE;
    }
    return changed;
}

static uint32_t flush_stages(struct device *device)
{
    struct fixed_state *fixed = &device->fixed;
    struct stage_program program;
    stages_reduce(&device->state, &program);

    /* The first stage's words count even when it is disabled, since they add the specular. */
    const uint32_t count = MAX(program.count, MAX(fixed->stage_count, 1u));
    send_words(device->gpu, NINEFOLD_WORD_FIXED_PIXEL, 2 * count, fixed->pixel_words,
               program.words);
    if (fixed->stage_count != program.count)
        fixed->stale |= FIXED_STALE_PIXEL_SHADER;
    fixed->stage_count = (uint8_t)program.count;
    if (fixed->samplers == program.samplers)
        return 0;

    fixed->samplers = program.samplers;
    fixed->stale |= FIXED_STALE_LINK;
    common_flush_projection(device);
    return FIXED_CHANGED_SAMPLERS;
}

static void write_colours(struct device *device)
{
    uint32_t *colours = gpu_write_block(device->gpu, NINEFOLD_BLOCK_PIXEL_FLOATS,
                                        FIXED_COLOR_COUNT * sizeof *colours);
    for (uint32_t i = 0; i < STAGE_COUNT; i++)
        colours[i] = device->state.stages[i][D3DTSS_CONSTANT];
    colours[FIXED_COLOR_FACTOR] = device->state.render[D3DRS_TEXTUREFACTOR];
}

static void bind_pixel_shader(struct device *device)
{
    static const enum fixed_shader shaders[2][2] = {
        {FIXED_SHADER_PIXEL, FIXED_SHADER_PIXEL_ALL_STAGES},
        {FIXED_SHADER_PIXEL_FLAT, FIXED_SHADER_PIXEL_FLAT_ALL_STAGES},
    };
    const bool flat = device->state.render[D3DRS_SHADEMODE] == D3DSHADE_FLAT;
    fixed_shader_bind(device, shaders[flat][device->fixed.stage_count > FIXED_FEW_STAGES]);
}

static uint32_t flush_pixel(struct device *device)
{
    struct fixed_state *fixed = &device->fixed;
    const uint32_t changed = fixed->stale & FIXED_STALE_STAGES ? flush_stages(device) : 0;
    if (fixed->stale & FIXED_STALE_PIXEL_SHADER)
        bind_pixel_shader(device);
    if (fixed->stale & FIXED_STALE_COLOURS)
        write_colours(device);
    fixed->stale &= ~STALE_PIXEL;
    return changed;
}

static NOINLINE uint32_t flush_vertex_key(struct device *device)
{
    struct fixed_state *fixed = &device->fixed;
    if (fixed->stale & FIXED_STALE_LINK)
        fixed_link(device);

    const struct vertex_request request = {
        .texcoords = fixed->texcoords,
        .points = common_draws_points(device),
        .wraps = fixed->pixel_fixed,
        .software = device->state.software_vertices,
    };
    struct vertex_key key;
    vertex_key_make(device, &request, &key);
    if (fixed->pass_inputs) {
        key.words[FIXED_WORD_GEOMETRY] |= FIXED_PASS_INPUTS;
        memcpy(key.inputs, fixed->passed_inputs, sizeof fixed->passed_inputs);
    }

    if (send_words(device->gpu, NINEFOLD_WORD_FIXED_VERTEX, FIXED_VERTEX_WORDS, fixed->vertex_words,
                   key.words))
        fixed->stale |= STALE_VERTEX_BLOCKS;
    if (memcmp(fixed->inputs, key.inputs, sizeof key.inputs) == 0)
        return 0;
    memcpy(fixed->inputs, key.inputs, sizeof key.inputs);
    return FIXED_CHANGED_INPUTS;
}

static uint32_t flush_vertex(struct device *device)
{
    struct fixed_state *fixed = &device->fixed;
    struct gpu *gpu = device->gpu;
    const uint32_t *words = fixed->vertex_words;
    uint32_t changed = 0;

    if (fixed->stale & (FIXED_STALE_VERTEX_KEY | FIXED_STALE_LINK))
        changed = flush_vertex_key(device);
    if (fixed->stale & FIXED_STALE_VERTEX_SHADER)
        fixed_shader_bind(device,
                          fixed->clip_count ? FIXED_SHADER_VERTEX_CLIPPED : FIXED_SHADER_VERTEX);
    if (fixed->stale & FIXED_STALE_OBJECT)
        vertex_write_object(
            device, words,
            gpu_write_block(gpu, NINEFOLD_BLOCK_VERTEX_FLOATS, vertex_object_size(words)));
    if (fixed->stale & FIXED_STALE_SCENE)
        vertex_write_scene(
            device, words, device->state.software_vertices,
            gpu_write_block(gpu, NINEFOLD_BLOCK_FIXED_SCENE, vertex_scene_size(words)));
    if (fixed->stale & FIXED_STALE_PALETTE && vertex_blend_count(words)) {
        const uint32_t size = vertex_palette_count(fixed, words) * sizeof(mat4);
        memcpy(gpu_write_block(gpu, NINEFOLD_BLOCK_SOFTWARE, size), fixed->worlds, size);
    }
    fixed->stale &= ~STALE_VERTEX;
    return changed;
}

uint32_t fixed_flush(struct device *device, uint32_t dirty, ninefold_vertex_state *vertex_state,
                     ninefold_pixel_state *pixel_state)
{
    struct fixed_state *fixed = &device->fixed;
    uint32_t changed = 0;
    if (dirty & FIXED_DIRTY & ~DIRTY_OFTEN)
        changed = flush_seldom(device, dirty, vertex_state, pixel_state);
    if (dirty & DIRTY_MATERIAL && fixed->vertex_words[FIXED_WORD_LIGHTING])
        fixed->stale |= FIXED_STALE_OBJECT;
    if (dirty & DIRTY_FIXED_PIXEL)
        fixed->stale |= FIXED_STALE_STAGES;
    if (dirty & DIRTY_FIXED_COLOURS)
        fixed->stale |= FIXED_STALE_COLOURS;

    /* The pixel stage goes first, because it decides which coordinates the vertex stage makes. */
    if (fixed->pixel_fixed && fixed->stale & STALE_PIXEL)
        changed |= flush_pixel(device);
    if (fixed->vertex_mode != FIXED_MODE_SHADER && fixed->stale & STALE_VERTEX)
        changed |= flush_vertex(device);
    return changed;
}
