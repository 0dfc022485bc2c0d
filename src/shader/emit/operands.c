/* Reads sources and writes destinations: addressing, swizzles, modifiers and predication. */
#include "emitter.h"

static uint32_t relative_offset(struct emitter *e, const struct shader_register *reg)
{
    if (reg->relative_file == SHADER_FILE_LOOP)
        return e->loop_counter ? e->loop_counter : uint_constant(e, 0);

    unsigned component = reg->relative_swizzle & 3;
    struct lanes lanes = slot_read(e, SLOT_ADDRESS, 1u << component);

    if (e->address_lane != lanes.at[component] || !is_cached(e, e->address)) {
        uint32_t address = value_gather(e, SPIRV_FLOAT, lanes, 1u << component).id;

        cache(e, &e->address, SPIRV_OP(e->spirv, SpvOpConvertFToS, uint_type(e, 1), address));
        e->address_lane = lanes.at[component];
    }
    return e->address.id;
}

static uint32_t relative_index(struct emitter *e, const struct shader_register *reg)
{
    return integer_op(e, SpvOpIAdd, relative_offset(e, reg), reg->index);
}

static struct value read_only_register(struct emitter *e, const struct shader_register *reg)
{
    switch (reg->file) {
    case SHADER_FILE_CONST:
        return constant_relative(e, reg->index, relative_offset(e, reg));
    case SHADER_FILE_INPUT:
        return reg->relative_file ? input_relative(e, relative_index(e, reg))
                                  : input_register(e, reg->index);
    case SHADER_FILE_TEXTURE:
        return input_at(e, NINEFOLD_VARYING_TEXCOORD + reg->index);
    case SHADER_FILE_MISC:
        return input_misc(e, reg->index);
    default:
        return e->loop_counter ? value_unary(e, SpvOpConvertSToF, value_of(e->loop_counter, 1))
                               : value_literal(e, 0, 1);
    }
}

static bool is_negated_literal(const struct emitter *e, const struct shader_source *source)
{
    return source->modifier == SHADER_MOD_NEGATE && constant_is_defined(e, &source->reg);
}

/* Whether the lanes that `swizzled` gives still lack the source's modifier. */
static bool needs_modifying(const struct emitter *e, const struct shader_source *source)
{
    return source->modifier && !is_negated_literal(e, source);
}

static inline struct lanes swizzled(struct emitter *e, const struct shader_source *source,
                                    unsigned mask)
{
    const struct shader_register *reg = &source->reg;
    unsigned swizzle = source->swizzle, slot = usage_slot(reg), components = 0;
    struct lanes lanes;

    FOR_EACH_BIT (i, mask)
        components |= 1u << shader_swizzle_lane(swizzle, i);
    if (slot != SLOT_NONE && (reg->file != SHADER_FILE_TEXTURE || e->program->version < SHADER_1_4))
        lanes = slot_read(e, slot, components);
    else if (is_negated_literal(e, source))
        lanes = constant_negated(e, reg->index, components);
    else if (reg->file == SHADER_FILE_CONST && !reg->relative_file)
        lanes = constant_float(e, reg->index, components);
    else
        lanes = lanes_spread(read_only_register(e, reg), SHADER_MASK_ALL);
    return (struct lanes){{lanes.at[swizzle & 3], lanes.at[swizzle >> 2 & 3],
                           lanes.at[swizzle >> 4 & 3], lanes.at[swizzle >> 6]}};
}

/* ps_1_4 defines a division by zero as one. */
static struct value divide(struct emitter *e, const struct shader_source *source,
                           struct value value)
{
    unsigned mask = source->modifier == SHADER_MOD_DIVIDE_Z ? SHADER_MASK_Z : SHADER_MASK_W;
    struct value divisor = value_gather(e, SPIRV_FLOAT, swizzled(e, source, mask), mask);
    struct value is_zero = value_compare(e, SpvOpFOrdEqual, divisor, value_literal(e, 0, 1));
    struct value quotient =
        value_binary(e, SpvOpFDiv, value, value_splat(e, SPIRV_FLOAT, divisor, value.width));

    return value_select(e, is_zero, value_literal(e, 1, value.width), quotient);
}

static struct value modified(struct emitter *e, const struct shader_source *source,
                             struct value value)
{
    enum {
        NEGATING = 1 << SHADER_MOD_NEGATE | 1 << SHADER_MOD_BIAS_NEGATE |
                   1 << SHADER_MOD_BX2_NEGATE | 1 << SHADER_MOD_X2_NEGATE |
                   1 << SHADER_MOD_ABS_NEGATE,
    };
    uint16_t traits = 0;

    switch (source->modifier) {
    case SHADER_MOD_BIAS:
    case SHADER_MOD_BIAS_NEGATE:
        value = value_binary(e, SpvOpFSub, value, value_literal(e, 0.5f, value.width));
        break;
    case SHADER_MOD_BX2:
    case SHADER_MOD_BX2_NEGATE:
        value = value_binary(e, SpvOpFSub, value, value_literal(e, 0.5f, value.width));
        value = value_binary(e, SpvOpFAdd, value, value);
        break;
    case SHADER_MOD_COMPLEMENT:
        return value_binary(e, SpvOpFSub, value_literal(e, 1, value.width), value);
    case SHADER_MOD_X2:
    case SHADER_MOD_X2_NEGATE:
        value = value_binary(e, SpvOpFAdd, value, value);
        break;
    case SHADER_MOD_DIVIDE_Z:
    case SHADER_MOD_DIVIDE_W:
        return divide(e, source, value);
    case SHADER_MOD_ABS:
    case SHADER_MOD_ABS_NEGATE:
        value = value_glsl(e, GLSLstd450FAbs, value);
        break;
    default:
        traits = value.traits & VALUE_ORDINARY;
        break;
    }
    if (NEGATING >> source->modifier & 1)
        value = value_unary(e, SpvOpFNegate, value);
    value.traits = traits;
    return value;
}

struct value source_value(struct emitter *e, const struct shader_source *source, unsigned mask)
{
    struct value value = value_gather_wide(e, swizzled(e, source, mask), mask);

    return needs_modifying(e, source) ? modified(e, source, value) : value;
}

struct lanes source_lanes(struct emitter *e, const struct shader_source *source, unsigned mask)
{
    if (needs_modifying(e, source))
        return lanes_spread(source_value(e, source, mask), mask);
    return swizzled(e, source, mask);
}

struct value source_scalar(struct emitter *e, const struct shader_source *source)
{
    return source_value(e, source, SHADER_MASK_W);
}

struct value source_predicate(struct emitter *e, const struct shader_source *source, unsigned mask)
{
    struct value value = source->reg.file == SHADER_FILE_BOOL
                             ? value_of(constant_boolean(e, source->reg.index), 1)
                             : value_gather(e, SPIRV_BOOL, swizzled(e, source, mask), mask);

    if (source->modifier != SHADER_MOD_NOT)
        return value;
    return value_of(SPIRV_OP(e->spirv, SpvOpLogicalNot, bool_type(e, value.width), value.id),
                    value.width);
}

static struct lanes scale_and_saturate(struct emitter *e, const struct shader_destination *dst,
                                       struct lanes lanes, unsigned mask)
{
    unsigned first = lowest_bit(mask), distinct = 1u << first;

    FOR_EACH_BIT (i, mask) {
        if (lanes.at[i] != lanes.at[first])
            distinct = mask;
    }

    struct value value = value_gather_wide(e, lanes, distinct);
    if (dst->shift) {
        float scale = float_from_bits((uint32_t)(127 + dst->shift) << 23);

        value = value_binary(e, SpvOpFMul, value, value_literal(e, scale, value.width));
    }
    if (dst->modifiers & SHADER_RESULT_SATURATE)
        value = value_clamp(e, value, 0, 1);
    return lanes_spread(value, mask);
}

static void write_where(struct emitter *e, unsigned slot, struct value condition,
                        struct lanes lanes, unsigned mask)
{
    enum spirv_scalar scalar = slot == SLOT_PREDICATE ? SPIRV_BOOL : SPIRV_FLOAT;
    struct value before = slot_value(e, slot, mask);
    struct value after = value_gather(e, scalar, lanes, mask);
    uint32_t id = SPIRV_OP(e->spirv, SpvOpSelect, spirv_type(e->spirv, scalar, after.width),
                           condition.id, after.id, before.id);

    slot_write(e, slot, lanes_spread(value_of(id, after.width), mask), mask);
}

/* An index that names no declared output writes nothing. */
static void write_relative(struct emitter *e, const struct shader_instruction *ins,
                           struct lanes lanes, unsigned mask)
{
    const struct signature *outputs = &e->translation->outputs;
    uint32_t index = relative_index(e, &ins->dst.reg), declared = 0;

    for (unsigned i = 0; i < outputs->count; i++)
        declared |= 1u << (outputs->entries[i].slot - SLOT_OUTPUT);
    FOR_EACH_BIT (i, declared) {
        struct value chosen = value_of(integer_test(e, SpvOpIEqual, index, i), 1);

        chosen = value_splat(e, SPIRV_BOOL, chosen, mask_width(mask));
        if (ins->predicated)
            chosen = value_compare(e, SpvOpLogicalAnd, chosen,
                                   source_predicate(e, &ins->predicate, mask));
        write_where(e, SLOT_OUTPUT + i, chosen, lanes, mask);
    }
}

void destination_write(struct emitter *e, const struct shader_instruction *ins, struct lanes result,
                       unsigned mask)
{
    const struct shader_destination *dst = &ins->dst;
    unsigned slot = usage_slot(&dst->reg);

    if (!mask)
        return;
    if ((dst->shift || (dst->modifiers & SHADER_RESULT_SATURATE)) && slot != SLOT_PREDICATE)
        result = scale_and_saturate(e, dst, result, mask);
    if (dst->reg.relative_file)
        write_relative(e, ins, result, mask);
    else if (ins->predicated)
        write_where(e, slot, source_predicate(e, &ins->predicate, mask), result, mask);
    else
        slot_write(e, slot, result, mask);
}
