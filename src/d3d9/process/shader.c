/* ProcessVertices with a vertex shader, which the interpreter runs. */
#include <stdlib.h>

#include "base/common.h"
#include "base/settings.h"
#include "core/check.h"
#include "draw/shader.h"
#include "process/element.h"
#include "process/process.h"
#include "process/sample.h"
#include "shader/decode.h"
#include "shader/interpret.h"

enum {
    REGISTERS = 16,
    ALPHA_COMPONENT = 1 << 3,
};

/* A register of the lane, as an element of the result sees it. */
struct result {
    const float *value; /* NULL if the shader has none */
    const uint8_t *written;
    uint8_t mask;
    bool clamped;
};

/* On the heap, because programs call with little stack left. */
struct shader_run {
    struct shader_program program;
    struct interpreter_state state;
    struct interpreter_lane lane;
    struct element_source sources[REGISTERS];
    uint32_t source_mask;
    struct result outputs[MAXD3DDECLLENGTH];
    uint32_t booleans[SOFTWARE_BOOLEAN_COUNT / 32];
};

static struct result declared_output(const struct shader_run *run, BYTE usage, BYTE index)
{
    for (uint32_t i = 0; i < run->program.count; i++) {
        const struct shader_instruction *at = &run->program.instructions[i];
        if (at->opcode == SHADER_OP_DCL && at->dst.reg.file == SHADER_FILE_OUTPUT &&
            at->dcl.usage == usage && at->dcl.usage_index == index) {
            const uint32_t number = at->dst.reg.index % REGISTERS;
            return (struct result){run->lane.outputs[number], &run->lane.output_masks[number],
                                   at->dst.mask, false};
        }
    }
    return (struct result){0};
}

static struct result raster_output(const struct interpreter_lane *lane,
                                   enum shader_raster_out which)
{
    return (struct result){lane->raster[which], &lane->raster_masks[which],
                           which == SHADER_RASTER_POSITION ? SHADER_MASK_ALL : SHADER_MASK_X,
                           false};
}

/* Below shader model 3 the register implies the semantic. */
static struct result implied_output(const struct interpreter_lane *lane, BYTE usage, BYTE index)
{
    if (usage == D3DDECLUSAGE_TEXCOORD && index < STAGE_COUNT)
        return (struct result){lane->outputs[index], &lane->output_masks[index], SHADER_MASK_ALL,
                               false};
    if (usage == D3DDECLUSAGE_COLOR && index < 2)
        return (struct result){lane->colors[index], &lane->color_masks[index], SHADER_MASK_ALL,
                               true};
    if (usage == D3DDECLUSAGE_POSITION && index == 0)
        return raster_output(lane, SHADER_RASTER_POSITION);
    if (usage == D3DDECLUSAGE_FOG && index == 0)
        return raster_output(lane, SHADER_RASTER_FOG);
    if (usage == D3DDECLUSAGE_PSIZE && index == 0)
        return raster_output(lane, SHADER_RASTER_POINT_SIZE);
    return (struct result){0};
}

static struct result find_output(const struct shader_run *run, BYTE usage, BYTE index)
{
    return run->program.version >= SHADER_3_0 ? declared_output(run, usage, index)
                                              : implied_output(&run->lane, usage, index);
}

static void bind_registers(const struct process_job *job, const struct shader *shader,
                           struct shader_run *run)
{
    const ninefold_module *module = (shader->plain ? shader->plain : shader->variant)->module;
    const ninefold_semantic *input;
    for (size_t i = 0; (input = ninefold_module_input(module, i)); i++) {
        run->sources[input->location] =
            element_source_open(job->device, (BYTE)input->usage, (BYTE)input->usage_index);
        run->source_mask |= 1u << input->location;
    }
    for (uint32_t i = 0; i < job->element_count; i++) {
        const D3DVERTEXELEMENT9 *element = &job->elements[i];
        const BYTE usage =
            element->Usage == D3DDECLUSAGE_POSITIONT ? D3DDECLUSAGE_POSITION : element->Usage;
        run->outputs[i] = find_output(run, usage, element->UsageIndex);
    }
}

static void load_constants(struct device *device, struct shader_run *run)
{
    const struct constants *constants = &device->state.constants[STAGE_VERTEX];
    for (uint32_t i = 0; i < constants->boolean_count; i++)
        run->booleans[i / 32] |= (uint32_t)(constants->booleans[i] != 0) << i % 32;
    run->state = (struct interpreter_state){
        .floats = constants->floats[0],
        .float_count = constants->float_count,
        .integers = constants->integers[0],
        .integer_count = constants->integer_count,
        .booleans = run->booleans,
        .boolean_count = constants->boolean_count,
        .sincos_macro = settings_get()->sincos == SETTING_SINCOS_MACRO,
        .sample = process_sample,
        .context = device,
    };
}

/* What the shader does not write is left as it is. */
static void store_vertex(const struct process_job *job, const struct shader_run *run, uint32_t n)
{
    const struct interpreter_lane *lane = &run->lane;
    for (uint32_t i = 0; i < job->element_count; i++) {
        const D3DVERTEXELEMENT9 *element = &job->elements[i];
        const struct result *output = &run->outputs[i];
        if (!output->value)
            continue;
        vec4 value = vector_load(output->value);
        uint32_t mask = *output->written & output->mask;
        /* A later draw of the result takes its fog factor from the specular alpha. */
        if (output->value == lane->colors[1] && lane->raster_masks[SHADER_RASTER_FOG]) {
            value[3] = lane->raster[SHADER_RASTER_FOG][0];
            mask |= ALPHA_COMPONENT;
        }
        process_store(job, n, element, output->clamped ? vector_saturate(value) : value, mask);
    }
}

static bool run_vertices(const struct process_job *job, struct shader_run *run)
{
    struct interpreter *interpreter = interpreter_create(&run->program);
    if (!interpreter)
        return false;
    load_constants(job->device, run);
    const float *position = find_output(run, D3DDECLUSAGE_POSITION, 0).value;
    for (uint32_t n = 0; n < job->count; n++) {
        FOR_EACH_BIT (i, run->source_mask) {
            const vec4 value = element_source_read(&run->sources[i], job->first + n);
            memcpy(run->lane.inputs[i], &value, sizeof value);
        }
        /* A shader that will not end on one vertex would not on the others. */
        if (!interpreter_run(interpreter, &run->state, &run->lane, 1))
            break;
        if (position)
            clipper_add(&job->clipper, vector_load(position), vector_load(position));
        store_vertex(job, run, n);
    }
    interpreter_destroy(interpreter);
    return true;
}

HRESULT process_shader(const struct process_job *job, const struct shader *shader)
{
    CHECK(job->element_count <= MAXD3DDECLLENGTH);
    struct shader_run *run = calloc(1, sizeof *run);
    CHECK_OR(run, E_OUTOFMEMORY);

    /* The shader was validated when it was created, so only memory can fail here. */
    struct shader_error error;
    bool done = shader_decode(shader->code, shader->size, &run->program, &error);
    if (done) {
        bind_registers(job, shader, run);
        done = run_vertices(job, run);
        shader_program_free(&run->program);
    }
    free(run);
    return done ? D3D_OK : E_OUTOFMEMORY;
}
