/* ninefold run: one vertex or pixel through the interpreter. */
#include "input.h"

#include "shader/decode.h"
#include "shader/disassemble.h"
#include "shader/inputs.h"

#include <stdio.h>
#include <stdlib.h>

struct session {
    struct shader_program program;
    struct shader_inputs inputs;
    struct interpreter_lane lanes[INTERPRETER_QUAD];
};

static void print_register(const struct shader_program *program, enum shader_file file,
                           unsigned index, const float *values, unsigned mask)
{
    bool scalar = file == SHADER_FILE_DEPTH_OUT ||
                  (file == SHADER_FILE_RASTER_OUT && index != SHADER_RASTER_POSITION);
    if (!mask)
        return;
    printf("%s%s =", shader_format_register(program, file, index).text,
           scalar ? "" : shader_format_mask(mask).text);
    const char *separator = " ";
    FOR_EACH_BIT (i, scalar ? SHADER_MASK_X : mask) {
        printf("%s%s", separator, shader_format_float(values[i]).text);
        separator = ", ";
    }
    putchar('\n');
}

static void trace(void *context, const struct interpreter_step *step)
{
    const struct shader_program *program = &((const struct session *)context)->program;
    if (step->instruction->row->category == SHADER_SETUP)
        return;
    struct shader_text text = shader_format_instruction(program, step->instruction);
    if (!step->value) {
        puts(text.text);
        return;
    }
    printf("%-40s // ", text.text);
    print_register(program, step->file, step->index, step->value, SHADER_MASK_ALL);
}

static void sample(void *context, const struct interpreter_lookup *lookup, float color[4])
{
    const struct session *session = context;
    memcpy(color, session->inputs.colors[lookup->sampler], 4 * sizeof(*color));
}

static void print_results(const struct shader_program *program, const struct interpreter_lane *lane)
{
    if (lane->killed) {
        puts("killed");
        return;
    }
    enum shader_file color_file = SHADER_FILE_COLOR_VARYING;
    if (program->stage == SHADER_PIXEL)
        color_file = program->version < SHADER_2_0 ? SHADER_FILE_TEMP : SHADER_FILE_COLOR_OUT;
    for (unsigned i = 0; i < ARRAY_COUNT(lane->raster); i++)
        print_register(program, SHADER_FILE_RASTER_OUT, i, lane->raster[i], lane->raster_masks[i]);
    for (unsigned i = 0; i < ARRAY_COUNT(lane->colors); i++)
        print_register(program, color_file, i, lane->colors[i], lane->color_masks[i]);
    for (unsigned i = 0; i < ARRAY_COUNT(lane->outputs); i++)
        print_register(program, SHADER_FILE_OUTPUT, i, lane->outputs[i], lane->output_masks[i]);
    print_register(program, SHADER_FILE_DEPTH_OUT, 0, lane->depth, lane->depth_mask);
}

static enum exit_status assign(const struct arguments *arguments, struct session *session)
{
    shader_inputs_init(&session->inputs);
    for (size_t i = 1; i < arguments->operand_count; i++) {
        char *name = arguments->operands[i];
        char *equals = strchr(name, '=');
        if (!equals)
            return command_misuse(arguments->command,
                                  "run takes one file, then values such as c0=1,2,3,4; not '%s'",
                                  command_show(name));
        *equals = 0;
        const char *problem =
            shader_inputs_set(&session->inputs, &session->program, name, equals + 1);
        if (problem)
            return command_misuse(arguments->command, "%s=%s: %s", command_show(name),
                                  command_show(equals + 1), problem);
    }
    return STATUS_OK;
}

static enum exit_status evaluate(const struct arguments *arguments, const char *path,
                                 struct session *session)
{
    struct interpreter_state state;
    shader_inputs_apply(&session->inputs, &state, session->lanes);
    state.sincos_macro = arguments_want_macro(arguments);
    state.sample = sample;
    state.trace = arguments->options[OPTION_TRACE] ? trace : NULL;
    state.context = session;

    struct interpreter *interpreter = command_must(interpreter_create(&session->program));
    bool finished = interpreter_run(interpreter, &state, session->lanes,
                                    session->program.stage == SHADER_PIXEL ? INTERPRETER_QUAD : 1);
    interpreter_destroy(interpreter);
    if (!finished) {
        command_refuse(path, "stopped after %d instructions", INTERPRETER_MAX_STEPS);
        return STATUS_FAILED;
    }
    if (state.trace)
        putchar('\n');
    print_results(&session->program, &session->lanes[0]);
    return STATUS_OK;
}

static enum exit_status run(const struct arguments *arguments)
{
    struct input input;
    struct session *session = command_must(calloc(1, sizeof(*session)));
    bool opened = input_open(&input, arguments->operands[0], arguments->options[OPTION_SHADER]);
    enum exit_status status = STATUS_FAILED;
    if (opened && input.shader_count > 1)
        command_refuse(input.shaders[0].path, "it holds %zu shaders; choose one as in --shader=%s",
                       input.shader_count, input.shaders[0].name);
    else if (opened && input_decode(&input.shaders[0], true, &session->program))
        status = assign(arguments, session);
    if (status == STATUS_OK)
        status = evaluate(arguments, input.shaders[0].path, session);

    shader_program_free(&session->program);
    free(session);
    input_close(&input);
    return status;
}

const struct command command_run = {
    .name = "run",
    .operands = "FILE [NAME=VALUES]...",
    .summary = "Evaluate a shader on the CPU, for one vertex or pixel",
    .details = "  v0=1,2,3,1  t0=0.5,0.5     inputs, by default 0,0,0,1; also vPos and vFace\n"
               "  c0=1,0,0,0,0,1,0,0         constants, by default 0; a long list fills c1 too\n"
               "  i0=3,0,1  b0=true          loop and boolean constants\n"
               "  s0=1,0,0,1                 the colour that a sampler gives, by default 0,0,0,1\n"
               "  t0.ddx=0.1,0  v1.ddy=0,1   an input's change to the next pixel\n"
               "  bump1=1,0,0,1  luminance1=1,0  projected1=true   stage state for ps_1_x\n",
    .options = OPTION_BIT(SHADER) | OPTION_BIT(SINCOS) | OPTION_BIT(TRACE),
    .needs_operand = true,
    .run = run,
};
