/* The arithmetic instructions, as Microsoft's reference pages define them. */
#include "machine.h"

#include <float.h>
#include <math.h>

float machine_dot(struct vector a, struct vector b, unsigned count)
{
    float sum = multiply(a.v[0], b.v[0]);
    for (unsigned i = 1; i < count; i++)
        sum += multiply(a.v[i], b.v[i]);
    return sum;
}

bool machine_compare(enum shader_comparison comparison, float a, float b)
{
    switch (comparison) {
    case SHADER_COMPARE_GT:
        return a > b;
    case SHADER_COMPARE_EQ:
        return a == b;
    case SHADER_COMPARE_GE:
        return a >= b;
    case SHADER_COMPARE_LT:
        return a < b;
    case SHADER_COMPARE_NE:
        return a != b;
    case SHADER_COMPARE_LE:
        return a <= b;
    }
    return false;
}

static float per_component(const struct shader_instruction *instruction, float a, float b, float c)
{
    switch (instruction->opcode) {
    case SHADER_OP_ADD:
        return a + b;
    case SHADER_OP_SUB:
        return a - b;
    case SHADER_OP_MUL:
        return multiply(a, b);
    case SHADER_OP_MAD:
        return multiply(a, b) + c;
    case SHADER_OP_LRP:
        return multiply(a, b - c) + c;
    case SHADER_OP_MIN:
        return a < b || isnan(b) ? a : b;
    case SHADER_OP_MAX:
        return a >= b || isnan(b) ? a : b;
    case SHADER_OP_SLT:
        return a < b;
    case SHADER_OP_SGE:
        return a >= b;
    case SHADER_OP_SETP:
        return machine_compare(instruction->control, a, b);
    case SHADER_OP_FRC:
        return a - floorf(a);
    case SHADER_OP_ABS:
        return fabsf(a);
    case SHADER_OP_SGN:
        return a < 0 ? -1.0f : (float)(a != 0);
    case SHADER_OP_CMP:
        return a >= 0 ? b : c;
    case SHADER_OP_CND:
        return a > 0.5f ? b : c;
    default: /* mov and mova */
        return a;
    }
}

static float reciprocal_root(float value)
{
    return (float)(1 / sqrt(fabs((double)value)));
}

static struct vector lit(struct vector source)
{
    const float max_power = 127.9961f;
    struct vector result = {{1, 0, 0, 1}};
    if (source.v[0] > 0) {
        result.v[1] = source.v[0];
        if (source.v[1] > 0)
            result.v[2] = powf(source.v[1], CLAMP(source.v[3], -max_power, max_power));
    }
    return result;
}

static struct vector normalise(struct vector source)
{
    float length_squared = machine_dot(source, source, 3);
    float scale = length_squared == 0 ? FLT_MAX : reciprocal_root(length_squared);
    for (unsigned i = 0; i < 4; i++)
        source.v[i] = multiply(source.v[i], scale);
    return source;
}

static struct vector cross(struct vector a, struct vector b)
{
    struct vector result = {{0}};
    for (unsigned i = 0; i < 3; i++) {
        unsigned next = (i + 1) % 3, last = (i + 2) % 3;
        result.v[i] = multiply(a.v[next], b.v[last]) - multiply(a.v[last], b.v[next]);
    }
    return result;
}

/* The half-angle Taylor series of Microsoft's driver documentation. */
static struct vector sincos_macro(float angle, struct vector k1, struct vector k2)
{
    float square = angle * angle;
    float sine = square * k1.v[0] + k1.v[3];
    float cosine = square * k1.v[1] + k1.v[2];
    sine = sine * square + k2.v[0];
    cosine = cosine * square + k2.v[1];
    sine = (sine * square + k2.v[3]) * angle;
    cosine = cosine * square + k2.v[2];
    return (struct vector){{k2.v[2] - (sine * sine + sine * sine), cosine * sine + cosine * sine}};
}

static struct vector sine_and_cosine(const struct interpreter *machine,
                                     const struct shader_instruction *instruction,
                                     const struct vector *sources)
{
    static const struct vector k1 = {
        {-1.0f / (5040 * 128), -1.0f / (720 * 64), 1.0f / (24 * 16), 1.0f / (120 * 32)}};
    static const struct vector k2 = {{-1.0f / (6 * 8), -1.0f / (2 * 4), 1, 0.5f}};

    float angle = sources[0].v[3];
    if (!machine->state->sincos_macro)
        return (struct vector){{cosf(angle), sinf(angle)}};
    if (instruction->row->src_count == 1)
        return sincos_macro(angle, k1, k2);
    return sincos_macro(angle, sources[1], sources[2]);
}

static struct vector transform(const struct interpreter *machine, unsigned lane,
                               const struct shader_instruction *instruction, struct vector source)
{
    enum shader_opcode opcode = instruction->opcode;
    unsigned columns = opcode == SHADER_OP_M4X4 || opcode == SHADER_OP_M4X3 ? 4 : 3;
    struct vector result = {{0}};
    for (unsigned row = 0; row < shader_matrix_rows(opcode); row++)
        result.v[row] =
            machine_dot(source, machine_read(machine, lane, &instruction->src[1], row), columns);
    return result;
}

static struct vector gradient(const struct interpreter *machine, unsigned lane,
                              const struct shader_instruction *instruction)
{
    if (machine->lane_count < INTERPRETER_QUAD)
        return splat(0);
    unsigned axis = instruction->opcode == SHADER_OP_DSX ? 1 : 2;
    struct vector from = machine_read(machine, lane & ~axis, &instruction->src[0], 0);
    struct vector to = machine_read(machine, lane | axis, &instruction->src[0], 0);
    for (unsigned i = 0; i < 4; i++)
        to.v[i] -= from.v[i];
    return to;
}

/* Below ps_1_4, Windows drivers give a co-issued colour cnd its first choice, whatever r0.a is. */
static bool ignores_condition(const struct interpreter *machine,
                              const struct shader_instruction *instruction)
{
    return instruction->opcode == SHADER_OP_CND && instruction->coissue &&
           machine->program->version < SHADER_1_4 && instruction->dst.mask != SHADER_MASK_W;
}

struct vector machine_calculate(const struct interpreter *machine, unsigned lane,
                                const struct shader_instruction *instruction)
{
    struct vector sources[SHADER_MAX_SOURCES] = {{{0}}};
    for (unsigned i = 0; i < instruction->row->src_count; i++)
        sources[i] = machine_read(machine, lane, &instruction->src[i], 0);
    const struct vector a = sources[0], b = sources[1], c = sources[2];
    const float scalar = a.v[3];

    if (shader_matrix_rows(instruction->opcode))
        return transform(machine, lane, instruction, a);
    if (ignores_condition(machine, instruction))
        return b;
    switch (instruction->opcode) {
    case SHADER_OP_RCP:
        return splat(1 / scalar);
    case SHADER_OP_RSQ:
        return splat(reciprocal_root(scalar));
    case SHADER_OP_EXPP:
        if (machine->program->version >= SHADER_2_0)
            return splat(exp2f(scalar));
        return (struct vector){{exp2f(floorf(scalar)), scalar - floorf(scalar), exp2f(scalar), 1}};
    case SHADER_OP_EXP:
        return splat(exp2f(scalar));
    case SHADER_OP_LOG:
    case SHADER_OP_LOGP:
        return splat(scalar == 0 ? -FLT_MAX : log2f(fabsf(scalar)));
    case SHADER_OP_POW:
        return splat(powf(fabsf(scalar), b.v[3]));
    case SHADER_OP_DP2ADD:
        return splat(machine_dot(a, b, 2) + c.v[3]);
    case SHADER_OP_DP3:
        return splat(machine_dot(a, b, 3));
    case SHADER_OP_DP4:
        return splat(machine_dot(a, b, 4));
    case SHADER_OP_DST:
        return (struct vector){{1, multiply(a.v[1], b.v[1]), a.v[2], b.v[3]}};
    case SHADER_OP_LIT:
        return lit(a);
    case SHADER_OP_NRM:
        return normalise(a);
    case SHADER_OP_CRS:
        return cross(a, b);
    case SHADER_OP_SINCOS:
        return sine_and_cosine(machine, instruction, sources);
    case SHADER_OP_BEM:
        return machine_bump(machine, instruction->dst.reg.index, a, b);
    case SHADER_OP_DSX:
    case SHADER_OP_DSY:
        return gradient(machine, lane, instruction);
    default:
        break;
    }
    struct vector result;
    for (unsigned i = 0; i < 4; i++)
        result.v[i] = per_component(instruction, a.v[i], b.v[i], c.v[i]);
    return result;
}
