/* Inputs and constants by name, for `ninefold run` and the shader cases. */
#include "shader/inputs.h"

#include "base/common.h"
#include "shader/assemble.h"
#include "shader/decode.h"
#include "text/syntax.h"

#include <math.h>

void shader_inputs_init(struct shader_inputs *inputs)
{
    memset(inputs, 0, sizeof(*inputs));
    for (size_t i = 0; i < ARRAY_COUNT(inputs->inputs); i++)
        inputs->inputs[i].value[3] = 1;
    for (size_t i = 0; i < ARRAY_COUNT(inputs->texcoords); i++)
        inputs->texcoords[i].value[3] = 1;
    for (size_t i = 0; i < ARRAY_COUNT(inputs->colors); i++)
        inputs->colors[i][3] = 1;
    inputs->misc[SHADER_MISC_FACE][0] = 1;
}

bool shader_inputs_next_number(const char **text, float *value)
{
    const char *at = *text + strspn(*text, " \t");
    at += *at == ',';
    at += strspn(at, " \t");
    size_t length = strcspn(at, ", \t");
    *text = at;
    *value = text_is(at, length, "true");
    if (*value == 0 && !text_is(at, length, "false") && !shader_parse_float(at, length, value))
        return false;
    *text += length;
    return true;
}

static const char *finish(const char *rest, size_t count)
{
    float value;
    if (shader_inputs_next_number(&rest, &value))
        return "there are too many values";
    return *rest || !count ? "the values must be numbers parted by commas, with . for decimals"
                           : NULL;
}

static const char *set_floats(float *floats, size_t capacity, const char *values, size_t *count)
{
    float value;
    for (*count = 0; *count < capacity && shader_inputs_next_number(&values, &value);)
        floats[(*count)++] = value;
    return finish(values, *count);
}

static const char *set_vector(float *floats, size_t capacity, const char *values)
{
    size_t count;
    return set_floats(floats, capacity, values, &count);
}

static const char *set_whole_numbers(struct shader_inputs *inputs, struct shader_register reg,
                                     unsigned available, const char *values)
{
    unsigned width = reg.file == SHADER_FILE_INT ? 4 : 1;
    unsigned at = reg.index * width;
    for (float value; at < available * width && shader_inputs_next_number(&values, &value); at++) {
        if (value != floorf(value) || fabsf(value) > 1 << 24)
            return "the values must be whole numbers";
        if (reg.file == SHADER_FILE_INT) {
            inputs->integers[at / 4][at % 4] = (int32_t)value;
            inputs->integer_count = MAX(inputs->integer_count, at / 4 + 1);
        } else {
            inputs->booleans[at / 32] &= ~(1u << at % 32);
            inputs->booleans[at / 32] |= (uint32_t)(value != 0) << at % 32;
            inputs->boolean_count = MAX(inputs->boolean_count, at + 1);
        }
    }
    return finish(values, at - reg.index * width);
}

static const char *set_varying(struct shader_varying *varying, const char *part, const char *values)
{
    if (!*part)
        return set_vector(varying->value, 4, values);
    if (text_is(part, strlen(part), ".ddx"))
        return set_vector(varying->ddx, 4, values);
    if (text_is(part, strlen(part), ".ddy"))
        return set_vector(varying->ddy, 4, values);
    return "set the whole register, or its .ddx or .ddy";
}

static const char *set_stage(struct shader_inputs *inputs, const char *name, const char *values)
{
    size_t letters = strcspn(name, "0123456789");
    uint32_t index;
    if (syntax_parse_unsigned(name + letters, strlen(name + letters), INTERPRETER_STAGES - 1,
                              &index)) {
        struct interpreter_stage *stage = &inputs->stages[index];
        float pair[2] = {0};
        if (text_is(name, letters, "bump"))
            return set_vector(stage->bump_matrix, 4, values);
        if (text_is(name, letters, "luminance")) {
            const char *problem = set_vector(pair, 2, values);
            stage->luminance_scale = pair[0];
            stage->luminance_offset = pair[1];
            return problem;
        }
        if (text_is(name, letters, "projected")) {
            const char *problem = set_vector(pair, 1, values);
            stage->projected = pair[0] != 0;
            return problem;
        }
    }
    return "there is no such register in this profile";
}

const char *shader_inputs_set(struct shader_inputs *inputs, const struct shader_program *profile,
                              const char *name, const char *values)
{
    const char *part = name + strcspn(name, ".");
    struct shader_register reg;
    if (!shader_parse_register(name, (size_t)(part - name), profile, &reg))
        return set_stage(inputs, name, values);

    /* ps_1_x names no samplers, but has one for each texture register. */
    bool implied = reg.file == SHADER_FILE_SAMPLER && profile->version < SHADER_2_0;
    unsigned available = shader_register_count(profile->stage, profile->version,
                                               implied ? SHADER_FILE_TEXTURE : reg.file, true);
    if (reg.index >= available)
        return "there is no such register in this profile";
    if (reg.file == SHADER_FILE_INPUT)
        return set_varying(&inputs->inputs[reg.index], part, values);
    if (reg.file == SHADER_FILE_TEXTURE)
        return set_varying(&inputs->texcoords[reg.index], part, values);
    if (*part)
        return "set the whole register";

    size_t count;
    const char *problem;
    switch (reg.file) {
    case SHADER_FILE_CONST:
        problem = set_floats(&inputs->floats[0][0] + (size_t)4 * reg.index,
                             (size_t)4 * (available - reg.index), values, &count);
        inputs->float_count = MAX(inputs->float_count, reg.index + divide_up((uint32_t)count, 4));
        return problem;
    case SHADER_FILE_INT:
    case SHADER_FILE_BOOL:
        return set_whole_numbers(inputs, reg, available, values);
    case SHADER_FILE_MISC:
        return set_vector(inputs->misc[reg.index], reg.index == SHADER_MISC_FACE ? 1 : 2, values);
    case SHADER_FILE_SAMPLER:
        inputs->color_mask |= 1u << reg.index;
        return set_vector(inputs->colors[reg.index], 4, values);
    default:
        return "this register is not an input";
    }
}

static void interpolate(const struct shader_varying *varying, unsigned lane, float out[4])
{
    for (unsigned i = 0; i < 4; i++) {
        out[i] = varying->value[i];
        if (lane & 1)
            out[i] += varying->ddx[i];
        if (lane & 2)
            out[i] += varying->ddy[i];
    }
}

void shader_inputs_apply(const struct shader_inputs *inputs, struct interpreter_state *state,
                         struct interpreter_lane lanes[INTERPRETER_QUAD])
{
    *state = (struct interpreter_state){
        .floats = &inputs->floats[0][0],
        .float_count = inputs->float_count,
        .integers = &inputs->integers[0][0],
        .integer_count = inputs->integer_count,
        .booleans = inputs->booleans,
        .boolean_count = inputs->boolean_count,
    };
    memcpy(state->stages, inputs->stages, sizeof(state->stages));
    for (unsigned lane = 0; lane < INTERPRETER_QUAD; lane++) {
        for (size_t i = 0; i < ARRAY_COUNT(inputs->inputs); i++)
            interpolate(&inputs->inputs[i], lane, lanes[lane].inputs[i]);
        for (size_t i = 0; i < ARRAY_COUNT(inputs->texcoords); i++)
            interpolate(&inputs->texcoords[i], lane, lanes[lane].texcoords[i]);
        memcpy(lanes[lane].misc, inputs->misc, sizeof(inputs->misc));
        lanes[lane].misc[SHADER_MISC_POSITION][0] += (float)(lane & 1);
        lanes[lane].misc[SHADER_MISC_POSITION][1] += (float)(lane >> 1);
    }
}
