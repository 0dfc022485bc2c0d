/* Reading and writing the interpreter's registers, with swizzles, modifiers and masks. */
#include "machine.h"

#include <math.h>

static struct vector load(const void *values)
{
    struct vector vector;
    memcpy(&vector, values, sizeof(vector));
    return vector;
}

static const uint32_t *defined(const struct definitions *definitions, uint32_t index)
{
    return index < definitions->count ? definitions->literals[index] : NULL;
}

/* A negative index wraps to one that no file has. */
static uint32_t index_of(const struct interpreter *machine, const struct interpreter_lane *lane,
                         const struct shader_register *reg)
{
    int32_t offset = 0;
    if (reg->relative_file == SHADER_FILE_LOOP)
        offset = machine->counter;
    else if (reg->relative_file)
        offset = (int32_t)lane->address[shader_swizzle_lane(reg->relative_swizzle, 0)];
    return reg->index + (uint32_t)offset;
}

static struct vector read_float(const struct interpreter *machine, uint32_t index)
{
    const struct interpreter_state *state = machine->state;
    struct vector value = {{0}};
    if (defined(&machine->floats, index))
        value = load(defined(&machine->floats, index));
    else if (index < state->float_count)
        value = load(state->floats + (size_t)4 * index);
    for (unsigned i = 0; i < 4 && machine_is_pixel_1(machine); i++)
        value.v[i] = CLAMP(value.v[i], -1, 1);
    return value;
}

static bool read_boolean(const struct interpreter *machine, uint32_t index)
{
    const uint32_t *literal = defined(&machine->booleans, index);
    if (literal)
        return *literal != 0;
    return index < machine->state->boolean_count &&
           (machine->state->booleans[index / 32] >> index % 32 & 1);
}

void machine_read_integers(const struct interpreter *machine, unsigned index, int32_t values[4])
{
    const size_t size = 4 * sizeof(*values);
    if (defined(&machine->integers, index))
        memcpy(values, defined(&machine->integers, index), size);
    else if (index < machine->state->integer_count)
        memcpy(values, machine->state->integers + (size_t)4 * index, size);
    else
        memset(values, 0, size);
}

static struct vector read_input(const struct interpreter *machine,
                                const struct interpreter_lane *lane, uint32_t index)
{
    if (index >= ARRAY_COUNT(lane->inputs))
        return splat(0);
    struct vector value = load(lane->inputs[index]);
    bool is_color =
        machine->program->stage == SHADER_PIXEL && machine->program->version < SHADER_3_0;
    for (unsigned i = 0; i < 4 && is_color; i++)
        value.v[i] = saturate(value.v[i]);
    return value;
}

struct vector machine_read_register(const struct interpreter *machine, unsigned lane_index,
                                    const struct shader_register *reg, unsigned row)
{
    const struct interpreter_lane *lane = &machine->lanes[lane_index];
    uint32_t index = index_of(machine, lane, reg) + row;
    switch (reg->file) {
    case SHADER_FILE_TEMP:
        return load(lane->temps[index]);
    case SHADER_FILE_INPUT:
        /* Direct3D leaves an index past the declared inputs undefined; it reads zero. */
        if (reg->relative_file && (index >= 32 || !(machine->declared_inputs >> index & 1)))
            return splat(0);
        return read_input(machine, lane, index);
    case SHADER_FILE_CONST:
        return read_float(machine, index);
    case SHADER_FILE_TEXTURE:
        return load(lane->textures[index]);
    case SHADER_FILE_MISC:
        return index == SHADER_MISC_FACE ? splat(lane->misc[index][0]) : load(lane->misc[index]);
    case SHADER_FILE_ADDRESS:
        return load(lane->address);
    case SHADER_FILE_PREDICATE:
        return load(lane->predicate);
    case SHADER_FILE_LOOP:
        return splat((float)machine->counter);
    case SHADER_FILE_BOOL:
        return splat(read_boolean(machine, index));
    default:
        return splat(0);
    }
}

static float modify(enum shader_source_modifier modifier, float value, const struct vector *all)
{
    switch (modifier) {
    case SHADER_MOD_NONE:
        break;
    case SHADER_MOD_NEGATE:
        return -value;
    case SHADER_MOD_BIAS:
        return value - 0.5f;
    case SHADER_MOD_BIAS_NEGATE:
        return -(value - 0.5f);
    case SHADER_MOD_BX2:
        return 2 * (value - 0.5f);
    case SHADER_MOD_BX2_NEGATE:
        return -2 * (value - 0.5f);
    case SHADER_MOD_COMPLEMENT:
        return 1 - value;
    case SHADER_MOD_X2:
        return 2 * value;
    case SHADER_MOD_X2_NEGATE:
        return -2 * value;
    case SHADER_MOD_DIVIDE_Z:
        return all->v[2] == 0 ? 1 : value / all->v[2];
    case SHADER_MOD_DIVIDE_W:
        return all->v[3] == 0 ? 1 : value / all->v[3];
    case SHADER_MOD_ABS:
        return fabsf(value);
    case SHADER_MOD_ABS_NEGATE:
        return -fabsf(value);
    case SHADER_MOD_NOT:
        return value == 0;
    }
    return value;
}

struct vector machine_read(const struct interpreter *machine, unsigned lane,
                           const struct shader_source *source, unsigned row)
{
    struct vector stored = machine_read_register(machine, lane, &source->reg, row);
    struct vector swizzled, result;
    for (unsigned i = 0; i < 4; i++)
        swizzled.v[i] = stored.v[shader_swizzle_lane(source->swizzle, i)];
    for (unsigned i = 0; i < 4; i++)
        result.v[i] = modify(source->modifier, swizzled.v[i], &swizzled);
    return result;
}

unsigned machine_write_mask(const struct interpreter *machine, unsigned lane,
                            const struct shader_instruction *instruction)
{
    unsigned mask = instruction->dst.mask;
    unsigned rows = shader_matrix_rows(instruction->opcode);
    if (rows)
        mask &= (1u << rows) - 1;
    else if (instruction->opcode == SHADER_OP_SINCOS || instruction->opcode == SHADER_OP_BEM)
        mask &= SHADER_MASK_XY;
    else if (instruction->opcode == SHADER_OP_CRS)
        mask &= SHADER_MASK_XYZ;

    if (instruction->predicated) {
        struct vector predicate = machine_read(machine, lane, &instruction->predicate, 0);
        for (unsigned i = 0; i < 4; i++)
            mask &= ~((unsigned)(predicate.v[i] == 0) << i);
    }
    return mask;
}

struct place {
    float *values;
    uint8_t *written;
};

static struct place find_place(struct interpreter_lane *lane, enum shader_file file, uint32_t index)
{
    switch (file) {
    case SHADER_FILE_TEMP:
        return (struct place){lane->temps[index], NULL};
    case SHADER_FILE_TEXTURE:
        return (struct place){lane->textures[index], NULL};
    case SHADER_FILE_ADDRESS:
        return (struct place){lane->address, NULL};
    case SHADER_FILE_PREDICATE:
        return (struct place){lane->predicate, NULL};
    case SHADER_FILE_RASTER_OUT:
        return (struct place){lane->raster[index], &lane->raster_masks[index]};
    case SHADER_FILE_COLOR_VARYING:
    case SHADER_FILE_COLOR_OUT:
        return (struct place){lane->colors[index], &lane->color_masks[index]};
    case SHADER_FILE_DEPTH_OUT:
        return (struct place){lane->depth, &lane->depth_mask};
    case SHADER_FILE_OUTPUT:
        if (index < ARRAY_COUNT(lane->outputs))
            return (struct place){lane->outputs[index], &lane->output_masks[index]};
        break;
    default:
        break;
    }
    return (struct place){0};
}

/* vs_1_1's mov rounds down and mova to nearest. Anything too large is far outside every file. */
static float to_address(enum shader_opcode opcode, float value)
{
    const float far = 1 << 24;
    float whole = opcode == SHADER_OP_MOVA ? floorf(value + 0.5f) : floorf(value);
    return whole > -far ? MIN(whole, far) : -far;
}

void machine_write(struct interpreter *machine, unsigned lane_index,
                   const struct shader_instruction *instruction, struct vector result,
                   struct interpreter_step *step)
{
    struct interpreter_lane *lane = &machine->lanes[lane_index];
    const struct shader_destination *dst = &instruction->dst;
    uint32_t index = index_of(machine, lane, &dst->reg);
    struct place place = find_place(lane, dst->reg.file, index);
    *step = (struct interpreter_step){instruction, place.values, dst->reg.file, index};
    if (!place.values)
        return;

    unsigned mask = machine_write_mask(machine, lane_index, instruction);
    FOR_EACH_BIT (i, mask) {
        float value = dst->shift ? ldexpf(result.v[i], dst->shift) : result.v[i];
        if ((dst->modifiers & SHADER_RESULT_SATURATE) || dst->reg.file == SHADER_FILE_COLOR_VARYING)
            value = saturate(value);
        if (dst->reg.file == SHADER_FILE_ADDRESS)
            value = to_address(instruction->opcode, value);
        place.values[i] = value;
    }
    if (place.written)
        *place.written |= (uint8_t)mask;
}
