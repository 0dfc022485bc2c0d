/* Evaluates a scene on the interpreter, joining its stages as the rasteriser would. */
#include "scene.h"

#include "base/common.h"
#include "ninefold/shader.h"

#include <stdlib.h>

struct evaluation {
    const struct scene *scene;
    struct scene_run *run;
};

void scene_reset_inputs(struct scene *scene)
{
    shader_inputs_init(&scene->inputs);
    scene->inputs.misc[SHADER_MISC_POSITION][0] = SCENE_PIXEL_X;
    scene->inputs.misc[SHADER_MISC_POSITION][1] = SCENE_PIXEL_Y;
    memset(scene->patterns, 0, sizeof(scene->patterns));
}

static void sample(void *context, const struct interpreter_lookup *lookup, float color[4])
{
    const struct evaluation *evaluation = context;
    enum shader_sampler_type pattern = evaluation->scene->patterns[lookup->sampler];
    if (pattern)
        evaluation->run->doubtful |= !pattern_sample(pattern, lookup, color);
    else
        memcpy(color, evaluation->scene->inputs.colors[lookup->sampler], 4 * sizeof(*color));
}

static void trace(void *context, const struct interpreter_step *step)
{
    const struct scene_run *run = ((const struct evaluation *)context)->run;
    if (run->trace)
        run->trace(run->context, step);
}

/* NULL if the vertex shader does not write this semantic. */
static const float *find_output(const struct shader_program *vertex,
                                const struct interpreter_lane *lane, unsigned usage, unsigned index)
{
    if (vertex->version < SHADER_3_0) {
        if (usage == NINEFOLD_USAGE_COLOR)
            return lane->color_masks[index] ? lane->colors[index] : NULL;
        return lane->output_masks[index] ? lane->outputs[index] : NULL;
    }
    for (uint32_t i = 0; i < vertex->count; i++) {
        const struct shader_instruction *dcl = &vertex->instructions[i];
        if (dcl->opcode == SHADER_OP_DCL && dcl->dst.reg.file == SHADER_FILE_OUTPUT &&
            dcl->dcl.usage == usage && dcl->dcl.usage_index == index)
            return lane->outputs[dcl->dst.reg.index];
    }
    return NULL;
}

static void carry(const struct shader_program *vertex, const struct interpreter_lane *from,
                  unsigned usage, unsigned index, unsigned mask, float *to)
{
    static const float white[4] = {1, 1, 1, 1}, black[4] = {0, 0, 0, 1};
    const float *value = find_output(vertex, from, usage, index);
    if (!value)
        value = usage == NINEFOLD_USAGE_COLOR && !index ? white : black;
    FOR_EACH_BIT (i, mask)
        to[i] = value[i];
}

static void rasterise(const struct scene *scene, const struct interpreter_lane *from,
                      struct interpreter_lane *to)
{
    const struct shader_program *vertex = &scene->programs[SHADER_VERTEX];
    const struct shader_program *pixel = &scene->programs[SHADER_PIXEL];
    for (unsigned i = 0; pixel->version < SHADER_3_0 && i < ARRAY_COUNT(to->texcoords); i++) {
        carry(vertex, from, NINEFOLD_USAGE_TEXCOORD, i, SHADER_MASK_ALL, to->texcoords[i]);
        if (i < 2)
            carry(vertex, from, NINEFOLD_USAGE_COLOR, i, SHADER_MASK_ALL, to->inputs[i]);
    }
    for (uint32_t i = 0; pixel->version >= SHADER_3_0 && i < pixel->count; i++) {
        const struct shader_instruction *dcl = &pixel->instructions[i];
        if (dcl->opcode == SHADER_OP_DCL && dcl->dst.reg.file == SHADER_FILE_INPUT)
            carry(vertex, from, dcl->dcl.usage, dcl->dcl.usage_index, dcl->dst.mask,
                  to->inputs[dcl->dst.reg.index]);
    }
}

static void run_stage(const struct shader_program *program, const struct interpreter_state *state,
                      struct interpreter_lane *lanes)
{
    struct interpreter *interpreter = interpreter_create(program);
    if (!interpreter)
        abort();
    interpreter_run(interpreter, state, lanes,
                    program->stage == SHADER_PIXEL ? INTERPRETER_QUAD : 1);
    interpreter_destroy(interpreter);
}

static const float *probed(const struct interpreter_lane *lane, const struct probe *probe)
{
    switch (probe->file) {
    case SHADER_FILE_OUTPUT:
        return lane->outputs[probe->index];
    case SHADER_FILE_RASTER_OUT:
        return lane->raster[probe->index];
    case SHADER_FILE_DEPTH_OUT:
        return lane->depth;
    default:
        return lane->colors[probe->index];
    }
}

void scene_interpret(const struct scene *scene, struct scene_run *run, struct probe *probes,
                     unsigned count)
{
    struct interpreter_lane lanes[INTERPRETER_QUAD];
    struct interpreter_state state;
    shader_inputs_apply(&scene->inputs, &state, lanes);
    state.sincos_macro = run->sincos_macro;
    state.sample = sample;
    state.trace = trace;
    state.context = &(struct evaluation){scene, run};

    if (scene_first(scene) != scene_last(scene)) {
        struct interpreter_lane vertex = lanes[0];
        state.sample = NULL;
        run_stage(scene_first(scene), &state, &vertex);
        state.sample = sample;
        for (unsigned i = 0; i < INTERPRETER_QUAD; i++)
            rasterise(scene, &vertex, &lanes[i]);
    }
    run_stage(scene_last(scene), &state, lanes);
    for (unsigned i = 0; i < count; i++) {
        memcpy(probes[i].value, probed(&lanes[0], &probes[i]), sizeof(probes[i].value));
        probes[i].killed = lanes[0].killed;
    }
}
