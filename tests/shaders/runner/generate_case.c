/* Gives a random shader random inputs, and writes down what the interpreter makes of them. */
#include "generate.h"

#include "scene.h"

#include "base/common.h"
#include "shader/decode.h"
#include "shader/disassemble.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    EVALUATIONS = 3,
    ATTEMPTS = 12,
    LARGEST_VALUE = 64,
    MAX_TEXT = 1 << 16,
};

/* Of a value's size, or absolute below 1. The first leaves room for fused multiplies and adds. */
#define EXACT_TOLERANCE "0.0001"
#define APPROXIMATE_TOLERANCE "0.002"

struct writer {
    struct generator generator;
    struct scene scene;
    struct scene_run run;
    size_t length;
    char text[MAX_TEXT];
};

PRINTF_LIKE(2, 3) static void put(struct writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int added =
        vsnprintf(writer->text + writer->length, MAX_TEXT - writer->length, format, arguments);
    va_end(arguments);
    writer->length += (size_t)added;
    if (writer->length >= MAX_TEXT)
        abort();
}

static unsigned pick(struct writer *writer, unsigned count)
{
    return generator_pick(&writer->generator, count);
}

static void set(struct writer *writer, const char *file, unsigned index, const char *part,
                const char *values)
{
    char name[32];
    snprintf(name, sizeof(name), "%s%u%s", file, index, part);
    if (shader_inputs_set(&writer->scene.inputs, &writer->generator.program, name, values))
        abort();
    put(writer, "set %s = %s\n", name, values);
}

/* Multiples of 1/1024, which a rasteriser interpolates exactly; now and then a zero or a one. */
static void set_random(struct writer *writer, const char *file, unsigned index, const char *part,
                       float low, float high)
{
    char values[128] = "";
    for (unsigned i = 0; i < 4; i++) {
        float value = low + (float)pick(writer, (unsigned)((high - low) * 1024) + 1) / 1024;
        if (high >= 1 && !pick(writer, 16))
            value = (float)pick(writer, 2);
        snprintf(values + strlen(values), sizeof(values) - strlen(values), "%s%.10g", i ? ", " : "",
                 (double)value);
    }
    set(writer, file, index, part, values);
}

static void set_inputs(struct writer *writer)
{
    const struct shader_program *program = &writer->generator.program;
    bool pixel = program->stage == SHADER_PIXEL;
    bool has_texcoords = pixel && program->version < SHADER_3_0;
    const char *file = has_texcoords ? "t" : "v";
    float reach = pixel && program->version < SHADER_2_0 ? 1.25f : 2;

    for (unsigned i = 0; i < GENERATOR_CONSTANTS; i++)
        set_random(writer, "c", i, "", -reach, reach);
    for (unsigned i = 0; i < 4; i++) {
        set_random(writer, file, i, "", pixel ? -0.5f : -reach, reach);
        if (has_texcoords && i < 2)
            set_random(writer, "v", i, "", 0, 1);
        if (pixel && program->version >= SHADER_2_0) {
            float slope = pick(writer, 4) ? 1.0f / 64 : 0.25f;
            set_random(writer, file, i, ".ddx", -slope, slope);
            set_random(writer, file, i, ".ddy", -slope, slope);
        }
    }
    /* aL stays between 0 and 3, where v0[aL] is declared. */
    static const char *const loops[] = {"0, 0, 1", "1, 2, 0", "2, 1, 2", "3, 3, -1", "3, 1, 0"};
    for (unsigned i = 0; i < 3 && program->version >= (pixel ? SHADER_2_X : SHADER_2_0); i++)
        set(writer, "i", i, "", loops[pick(writer, ARRAY_COUNT(loops))]);
}

/* What a GPU would compile the shader again for stays the same throughout. */
static void set_state(struct writer *writer)
{
    static const char *const kinds[] = {"", "", "2d", "cube", "volume"};
    const struct shader_program *program = &writer->generator.program;
    bool pixel = program->stage == SHADER_PIXEL;
    for (unsigned i = 0; i < 4; i++) {
        writer->scene.patterns[i] = writer->generator.patterns[i];
        if (writer->scene.patterns[i])
            put(writer, "texture s%u = %s\n", i, kinds[writer->scene.patterns[i]]);
        if (program->version >= (pixel ? SHADER_2_X : SHADER_2_0))
            set(writer, "b", i, "", pick(writer, 2) ? "true" : "false");
        if (pixel && program->version < SHADER_2_0 && i) {
            set_random(writer, "bump", i, "", -0.5f, 0.5f);
            set(writer, "luminance", i, "", pick(writer, 2) ? "0.5, 0.25" : "-0.125, 0.75");
        }
    }
}

/* Infinities, NaNs and denormals are left to the written cases, as GPUs differ on them. */
static void watch(void *context, const struct interpreter_step *step)
{
    struct scene_run *run = context;
    for (unsigned i = 0; step->value && i < 4; i++) {
        float size = fabsf(step->value[i]);
        run->doubtful |= !(size <= LARGEST_VALUE) || (size != 0 && size < 1e-20f);
    }
}

static void put_expectations(struct writer *writer, const struct probe *probes, unsigned count)
{
    const struct shader_program *program = &writer->generator.program;
    if (probes[0].killed) {
        put(writer, "expect killed\n");
        return;
    }
    for (unsigned i = 0; i < count; i++) {
        put(writer, "expect %s =",
            count == 1 ? "r0" : shader_format_register(program, probes[i].file, i).text);
        for (unsigned c = 0; c < 4; c++) {
            float value = count == 1 ? CLAMP(probes[i].value[c], 0, 1) : probes[i].value[c];
            put(writer, "%s %s", c ? "," : "", shader_format_float(value).text);
        }
        put(writer, " within %s\n", i < 2 ? EXACT_TOLERANCE : APPROXIMATE_TOLERANCE);
    }
}

/* Inputs that leave the result in doubt are taken back. */
static bool try_inputs(struct writer *writer)
{
    const struct shader_program *program = &writer->generator.program;
    bool pixel = program->stage == SHADER_PIXEL;
    unsigned count = pixel && program->version < SHADER_2_0 ? 1 : SCENE_MAX_PROBES;
    struct probe probes[SCENE_MAX_PROBES];
    for (unsigned i = 0; i < count; i++)
        probes[i] =
            (struct probe){.file = pixel ? SHADER_FILE_COLOR_OUT : SHADER_FILE_OUTPUT, .index = i};

    size_t before = writer->length;
    set_inputs(writer);
    writer->run = (struct scene_run){.trace = watch, .context = &writer->run};
    scene_interpret(&writer->scene, &writer->run, probes, count);
    if (writer->run.doubtful)
        writer->length = before;
    else
        put_expectations(writer, probes, count);
    return !writer->run.doubtful;
}

static bool try_shader(struct writer *writer, uint32_t seed)
{
    struct shader_program *program = &writer->generator.program;
    generate_shader(&writer->generator);
    memset(writer->scene.programs, 0, sizeof(writer->scene.programs));
    writer->scene.programs[program->stage] = *program;
    scene_reset_inputs(&writer->scene);

    char *listing = shader_disassemble(program);
    if (!listing)
        abort();
    writer->length = 0;
    put(writer,
        "case seed_%u: A random shader gives what the interpreter gives.\n"
        "source Ninefold's interpreter\n%s",
        (unsigned)seed, listing);
    free(listing);
    set_state(writer);

    unsigned evaluations = 0;
    for (unsigned attempt = 0; attempt < ATTEMPTS && evaluations < EVALUATIONS; attempt++)
        evaluations += try_inputs(writer);
    shader_program_free(program);
    return evaluations == EVALUATIONS;
}

char *generate_case(uint32_t seed)
{
    struct writer *writer = malloc(sizeof(*writer));
    if (!writer)
        abort();
    writer->generator.random = (uint64_t)seed << 32;
    while (!try_shader(writer, seed))
        continue;
    char *text = strdup(writer->text);
    free(writer);
    return text;
}
