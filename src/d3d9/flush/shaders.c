/* Which shaders run, how they are joined, and their constants other than the floats. */
#include "draw/declaration.h"
#include "flush/flush.h"
#include "flush/groups.h"

#define ROUTED_BIT (1u << NINEFOLD_ROUTED_SHIFT)

/* On a mixed device in hardware mode, Windows fails the first draw with a shader that needs
 * software processing, and does the later ones with fixed function. */
bool flush_refuses_shader(struct device *device)
{
    const struct state *state = &device->state;
    const struct shader *shader = state->shaders[STAGE_VERTEX];
    const bool unusable = shader && !shader->plain && !state->software_vertices &&
                          !state->declaration->pretransformed;
    const bool first = unusable && !device->draw.shader_refused;
    device->draw.shader_refused = unusable;
    return first;
}

static const struct translation *choose_vertex(const struct state *state)
{
    struct shader *shader = state->shaders[STAGE_VERTEX];
    if (!shader || state->declaration->pretransformed)
        return NULL;
    if (LIKELY(!state->software_vertices))
        return shader->plain;
    /* The large block is slow to fill, so it is used only when it could make a difference. */
    const bool reaches_further = state->constants[STAGE_VERTEX].floats_written > VERTEX_FLOAT_COUNT;
    if (shader->plain && !(shader->plain->relative && reaches_further))
        return shader->plain;
    return shader_variant(shader) ? shader->variant : shader->plain;
}

static const struct translation *choose_pixel(const struct state *state)
{
    struct shader *shader = state->shaders[STAGE_PIXEL];
    if (!shader)
        return NULL;
    if (UNLIKELY(state->render[D3DRS_SHADEMODE] == D3DSHADE_FLAT) && shader_variant(shader))
        return shader->variant;
    return shader->plain;
}

/* Returns whether the vertex shader has to follow routes. */
static bool link_stages(struct device *device, const struct translation *vertex,
                        const struct translation *pixel)
{
    const uint64_t pixel_id = pixel ? pixel->id : 0;
    struct cached_link *link = &device->draw.links[(vertex->id * 5 + pixel_id) % LINK_CACHE_SIZE];
    if (link->vertex_id != vertex->id || link->pixel_id != pixel_id) {
        uint32_t words[NINEFOLD_WORD_COUNT] = {0};
        ninefold_link(vertex->module, pixel ? pixel->module : NULL, words);
        link->vertex_id = vertex->id;
        link->pixel_id = pixel_id;
        link->vertex_word = words[NINEFOLD_WORD_VERTEX];
        memcpy(link->routes, &words[NINEFOLD_WORD_ROUTES], sizeof link->routes);
    }
    gpu_set_state_word(device->gpu, NINEFOLD_WORD_VERTEX, ROUTED_BIT, link->vertex_word);
    for (uint32_t i = 0; i < ROUTE_WORD_COUNT; i++)
        gpu_set_state_word(device->gpu, NINEFOLD_WORD_ROUTES + i, UINT32_MAX, link->routes[i]);
    return link->vertex_word & ROUTED_BIT;
}

static void set_stage(struct device *device, enum stage_kind stage,
                      const struct translation *translation)
{
    struct draw_state *draw = &device->draw;
    draw->stages[stage] = translation;
    draw->floats_read[stage] = translation ? translation->floats_read : 0;
    if (!translation)
        return;
    gpu_set_shader(device->gpu, stage == STAGE_VERTEX ? GPU_STAGE_VERTEX : GPU_STAGE_PIXEL,
                   translation->gpu);
    if (!translation->relative)
        return;

    /* The shader reads zero past this count, which is what those registers hold. */
    const uint32_t written = MAX(device->state.constants[stage].floats_written, 1);
    draw->floats_read[stage] =
        MIN(MAX(written, translation->floats_named), translation->floats_read);
    if (draw->vertex_state.float_count != draw->floats_read[stage]) {
        draw->vertex_state.float_count = draw->floats_read[stage];
        draw->state_block_stale[STAGE_VERTEX] = true;
    }
}

uint32_t flush_stages(struct device *device, uint32_t dirty)
{
    struct draw_state *draw = &device->draw;
    const struct state *state = &device->state;
    uint32_t more = 0;
    if (draw->pretransformed != state->declaration->pretransformed) {
        draw->pretransformed = state->declaration->pretransformed;
        more |= DIRTY_VERTEX_SHADER | DIRTY_VIEWPORT | DIRTY_RASTER;
    }
    dirty |= more;

    if (dirty & DIRTY_VERTEX_SHADER) {
        set_stage(device, STAGE_VERTEX, choose_vertex(state));
        more |= DIRTY_VERTEX_FLOATS;
    }
    if (dirty & DIRTY_PIXEL_SHADER) {
        const struct translation *pixel = choose_pixel(state);
        const uint32_t targets = pixel ? pixel->targets : 1;
        set_stage(device, STAGE_PIXEL, pixel);
        more |= targets == draw->written_targets ? DIRTY_PIXEL_FLOATS
                                                 : DIRTY_PIXEL_FLOATS | DIRTY_BLEND;
        draw->written_targets = targets;
    }
    const struct translation *vertex = draw->stages[STAGE_VERTEX];
    if ((dirty & (DIRTY_VERTEX_SHADER | DIRTY_PIXEL_SHADER)) && vertex &&
        link_stages(device, vertex, draw->stages[STAGE_PIXEL]) && UNLIKELY(vertex->lacks_routes))
        set_stage(device, STAGE_VERTEX, shader_add_routes(state->shaders[STAGE_VERTEX], vertex));
    return more;
}

static uint32_t pack_booleans(const BOOL *booleans, uint32_t count)
{
    uint32_t bits = 0;
    for (uint32_t i = 0; i < count; i++)
        bits |= (uint32_t)(booleans[i] != 0) << i;
    return bits;
}

void flush_integers(struct device *device, enum stage_kind stage)
{
    struct draw_state *draw = &device->draw;
    const struct constants *constants = &device->state.constants[stage];
    const bool vertex = stage == STAGE_VERTEX;
    gpu_set_state_word(device->gpu,
                       vertex ? NINEFOLD_WORD_VERTEX_BOOLEANS : NINEFOLD_WORD_PIXEL_BOOLEANS,
                       UINT32_MAX, pack_booleans(constants->booleans, BOOLEAN_COUNT));
    if (registers_update(vertex ? draw->vertex_state.integers : draw->pixel_state.integers,
                         constants->integers, INTEGER_COUNT))
        draw->state_block_stale[stage] = true;
}

void flush_state_blocks(struct device *device)
{
    struct draw_state *draw = &device->draw;
    if (draw->state_block_stale[STAGE_VERTEX])
        memcpy(gpu_write_block(device->gpu, NINEFOLD_BLOCK_VERTEX_STATE, sizeof draw->vertex_state),
               &draw->vertex_state, sizeof draw->vertex_state);
    if (draw->state_block_stale[STAGE_PIXEL])
        memcpy(gpu_write_block(device->gpu, NINEFOLD_BLOCK_PIXEL_STATE, sizeof draw->pixel_state),
               &draw->pixel_state, sizeof draw->pixel_state);
    draw->state_block_stale[STAGE_VERTEX] = draw->state_block_stale[STAGE_PIXEL] = false;
}

static void write_software_block(struct device *device)
{
    const struct constants *constants = &device->state.constants[STAGE_VERTEX];
    const size_t float_bytes = device->draw.floats_read[STAGE_VERTEX] * sizeof *constants->floats;
    ninefold_software_constants *block =
        gpu_write_block(device->gpu, NINEFOLD_BLOCK_SOFTWARE,
                        (uint32_t)(offsetof(ninefold_software_constants, floats) + float_bytes));
    for (size_t word = 0; word < ARRAY_COUNT(block->booleans); word++)
        block->booleans[word] = pack_booleans(constants->booleans + 32 * word, 32);
    memcpy(block->integers, constants->integers, sizeof block->integers);
    memcpy(block->floats, constants->floats, float_bytes);
}

void flush_indexed_floats(struct device *device)
{
    if (device->draw.stages[STAGE_VERTEX]->software) {
        write_software_block(device);
        return;
    }
    float(*floats)[4] = device->state.constants[STAGE_VERTEX].floats;
    const uint32_t count = device->draw.floats_read[STAGE_VERTEX];
    float(*to)[4] = gpu_write_indexed_floats(device->gpu, count * sizeof *floats);
    registers_copy(to, floats, count);

    const ninefold_definition *definition;
    const ninefold_module *module = device->draw.stages[STAGE_VERTEX]->module;
    for (size_t i = 0; (definition = ninefold_module_definition(module, i)); i++)
        if (definition->set == NINEFOLD_REGISTERS_FLOAT)
            memcpy(to[definition->index], definition->bits, sizeof *to);
}
