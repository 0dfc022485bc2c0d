/* ProcessVertices with no vertex shader: which result goes to which element. */
#include "base/common.h"
#include "draw/fvf.h"
#include "fixed/common_state.h"
#include "fixed/vertex.h"
#include "process/cpu_vertex.h"
#include "process/element.h"
#include "process/process.h"

/* The sets of coordinates that the result has. With none, it has those of the source. */
struct coordinate_sets {
    uint32_t count;
    uint8_t stages[STAGE_COUNT];
};

struct fixed_run {
    const struct process_job *job;
    struct vertex_key key;
    struct coordinate_sets sets;
};

static bool computes_coordinates(const DWORD *stage)
{
    return stage[D3DTSS_TEXCOORDINDEX] >> 16 ||
           vertex_transform_count(stage[D3DTSS_TEXTURETRANSFORMFLAGS]);
}

/* Once any stage computes its coordinates, each textured stage gets a set, in order, except that
 * stages which pass the same input on share one. Returns those stages as a mask. */
static uint32_t choose_sets(const struct state *state, struct coordinate_sets *sets)
{
    uint32_t stages = 0;
    uint32_t passed = 0;
    bool computes = false;
    *sets = (struct coordinate_sets){0};
    for (uint32_t i = 0; i < STAGE_COUNT; i++) {
        const DWORD *stage = state->stages[i];
        if (stage[D3DTSS_COLOROP] == D3DTOP_DISABLE && !state->shaders[STAGE_PIXEL])
            break;
        const uint32_t input =
            computes_coordinates(stage) ? 0 : 1u << stage[D3DTSS_TEXCOORDINDEX] % 32;
        if (!state->textures[i] || passed & input)
            continue;
        computes |= !input;
        passed |= input;
        stages |= 1u << i;
        sets->stages[sets->count++] = (uint8_t)i;
    }
    if (!computes)
        sets->count = 0;
    return computes ? stages : 0;
}

static void store_coordinates(const struct fixed_run *run, uint32_t n,
                              const D3DVERTEXELEMENT9 *element, const struct cpu_vertex *vertex)
{
    const uint32_t stage = run->sets.stages[element->UsageIndex];
    const uint32_t word = vertex_texcoord_word(run->key.words, stage);
    const uint32_t size = word_field(word, FIXED_TEXCOORD_SIZE_SHIFT, FIXED_TEXCOORD_SIZE_BITS);
    const uint32_t count = word_field(word, FIXED_TEXCOORD_COUNT_SHIFT, FIXED_TEXCOORD_SIZE_BITS);
    if (run->job->copy_data || computes_coordinates(run->job->device->state.stages[stage]))
        process_store(run->job, n, element, vertex->texcoords[stage],
                      word ? word_mask(0, count ? count : size) : ALL_COMPONENTS);
}

/* The fog factor takes the place of the specular alpha. */
static void store_specular(const struct fixed_run *run, uint32_t n,
                           const D3DVERTEXELEMENT9 *element, const struct cpu_vertex *vertex)
{
    const uint32_t *words = run->key.words;
    const uint32_t fog = word_field(words[FIXED_WORD_GEOMETRY], FIXED_FOG_SHIFT, FIXED_FOG_BITS);
    if (run->job->copy_data || words[FIXED_WORD_LIGHTING] & FIXED_SPECULAR ||
        (fog != NINEFOLD_FOG_OFF && fog != FIXED_FOG_SPECULAR))
        process_store(run->job, n, element,
                      fog ? vector_with_w(vertex->specular, vertex->fog) : vertex->specular,
                      ALL_COMPONENTS);
}

/* What the source lacks is zero. Components that it lacks are left alone. */
static void copy_element(const struct process_job *job, uint32_t n,
                         const D3DVERTEXELEMENT9 *element)
{
    const struct element_source source =
        element_source_open(job->device, element->Usage, element->UsageIndex);
    if (source.type == D3DDECLTYPE_UNUSED)
        process_store(job, n, element, (vec4){0}, ALL_COMPONENTS);
    else
        process_store(job, n, element, element_source_read(&source, job->first + n),
                      word_mask(0, element_components(source.type)));
}

static void store_element(const struct fixed_run *run, uint32_t n, const D3DVERTEXELEMENT9 *element,
                          const struct cpu_vertex *vertex)
{
    const struct process_job *job = run->job;
    const BYTE usage = element->Usage;
    const BYTE index = element->UsageIndex;
    if ((usage == D3DDECLUSAGE_POSITIONT || usage == D3DDECLUSAGE_POSITION) && index == 0) {
        process_store(job, n, element, vertex->clip, ALL_COMPONENTS);
    } else if (usage == D3DDECLUSAGE_COLOR && index == 0) {
        if (job->copy_data || run->key.words[FIXED_WORD_LIGHTING])
            process_store(job, n, element, vertex->diffuse, ALL_COMPONENTS);
    } else if (usage == D3DDECLUSAGE_COLOR && index == 1) {
        store_specular(run, n, element, vertex);
    } else if (usage == D3DDECLUSAGE_TEXCOORD && index < run->sets.count) {
        store_coordinates(run, n, element, vertex);
    } else if (usage == D3DDECLUSAGE_FOG && index == 0) {
        process_store(job, n, element, (vec4){vertex->fog}, 1);
    } else if (usage == D3DDECLUSAGE_PSIZE && index == 0) {
        process_store(job, n, element, (vec4){vertex->point_size}, 1);
    } else if (job->copy_data) {
        copy_element(job, n, element);
    }
}

void process_fixed(const struct process_job *job)
{
    struct device *device = job->device;
    struct fixed_run run = {.job = job};
    const struct vertex_request request = {
        .texcoords = choose_sets(&device->state, &run.sets), .points = true, .software = true};
    vertex_key_make(device, &request, &run.key);

    struct cpu_stage stage = {
        .words = run.key.words,
        .worlds = device->fixed.worlds,
        .point_size = state_float(device->state.point_size),
    };
    vertex_write_object(device, stage.words, &stage.object);
    vertex_write_scene(device, stage.words, request.software, &stage.scene);
    common_point_limits(device, &stage.point_size_min, &stage.point_size_max);

    struct element_source sources[FIXED_INPUT_COUNT];
    for (uint32_t i = 0; i < FIXED_INPUT_COUNT; i++)
        sources[i] = element_source_open(device, run.key.inputs[i].usage, run.key.inputs[i].index);

    for (uint32_t n = 0; n < job->count; n++) {
        vec4 inputs[FIXED_INPUT_COUNT];
        for (uint32_t i = 0; i < FIXED_INPUT_COUNT; i++)
            inputs[i] = element_source_read(&sources[i], job->first + n);
        struct cpu_vertex vertex;
        cpu_vertex_run(&stage, inputs, &vertex);
        clipper_add(&job->clipper, vertex.clip, vertex.eye);
        for (uint32_t i = 0; i < job->element_count; i++)
            store_element(&run, n, &job->elements[i], &vertex);
    }
}
