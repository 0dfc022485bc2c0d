/* The arithmetic instructions. */
#include "emitter.h"

#include <float.h>

/* The documented bound on the power that lit raises to. */
#define LIT_POWER_LIMIT 127.9961f

static struct value binary(struct emitter *e, const struct shader_instruction *ins, unsigned mask,
                           SpvOp op)
{
    struct value a = source_value(e, &ins->src[0], mask);

    return value_binary(e, op, a, source_value(e, &ins->src[1], mask));
}

static bool is_negated(const struct shader_source *source)
{
    return source->modifier == SHADER_MOD_NEGATE || source->modifier == SHADER_MOD_ABS_NEGATE;
}

/* The value before its negation, which a subtraction or a comparison can then take over. */
static struct value unnegated(struct emitter *e, const struct shader_source *source, unsigned mask)
{
    struct shader_source plain = *source;

    if (is_negated(source))
        plain.modifier = source->modifier == SHADER_MOD_NEGATE ? SHADER_MOD_NONE : SHADER_MOD_ABS;
    return source_value(e, &plain, mask);
}

static struct value add_source(struct emitter *e, struct value a,
                               const struct shader_source *source, unsigned mask)
{
    return value_binary(e, is_negated(source) ? SpvOpFSub : SpvOpFAdd, a,
                        unnegated(e, source, mask));
}

static struct value add(struct emitter *e, const struct shader_source *src, unsigned mask)
{
    unsigned first = is_negated(&src[0]);

    return add_source(e, source_value(e, &src[first], mask), &src[!first], mask);
}

static struct value multiply_add(struct emitter *e, const struct shader_source *src, unsigned mask)
{
    struct value a = unnegated(e, &src[0], mask), b = unnegated(e, &src[1], mask);

    if (is_negated(&src[0]) != is_negated(&src[1])) {
        struct value product = product_multiply(e, a, b);

        return value_binary(e, SpvOpFSub, source_value(e, &src[2], mask), product);
    }
    if (is_negated(&src[2]))
        return add_source(e, product_multiply(e, a, b), &src[2], mask);
    return product_mad(e, a, b, source_value(e, &src[2], mask));
}

static struct value multiply(struct emitter *e, const struct shader_instruction *ins, unsigned mask)
{
    struct value a = source_value(e, &ins->src[0], mask);

    return product_multiply(e, a, source_value(e, &ins->src[1], mask));
}

static struct value dot(struct emitter *e, const struct shader_instruction *ins, unsigned mask)
{
    struct value a = source_value(e, &ins->src[0], mask);

    return product_dot(e, a, source_value(e, &ins->src[1], mask), mask_width(mask));
}

static struct value extreme(struct emitter *e, const struct shader_instruction *ins, unsigned mask,
                            enum GLSLstd450 op)
{
    struct value a = source_value(e, &ins->src[0], mask);

    return value_glsl2(e, op, a, source_value(e, &ins->src[1], mask));
}

static struct value compare(struct emitter *e, const struct shader_instruction *ins, unsigned mask,
                            enum shader_comparison comparison)
{
    static const SpvOp ops[] = {
        [SHADER_COMPARE_GT] = SpvOpFOrdGreaterThan,
        [SHADER_COMPARE_EQ] = SpvOpFOrdEqual,
        [SHADER_COMPARE_GE] = SpvOpFOrdGreaterThanEqual,
        [SHADER_COMPARE_LT] = SpvOpFOrdLessThan,
        [SHADER_COMPARE_NE] = SpvOpFUnordNotEqual,
        [SHADER_COMPARE_LE] = SpvOpFOrdLessThanEqual,
    };
    struct value a = source_value(e, &ins->src[0], mask);

    return value_compare(e, ops[comparison], a, source_value(e, &ins->src[1], mask));
}

struct value arithmetic_compare(struct emitter *e, const struct shader_instruction *ins,
                                unsigned mask)
{
    return compare(e, ins, mask, ins->control);
}

static struct value one_where(struct emitter *e, struct value condition)
{
    struct value one = value_literal(e, 1, condition.width);

    return value_select(e, condition, one, value_literal(e, 0, condition.width));
}

/* cmp and cnd */
static struct value choose(struct emitter *e, const struct shader_instruction *ins, unsigned mask,
                           SpvOp op, float threshold)
{
    struct value tested = unnegated(e, &ins->src[0], mask);
    bool negated = is_negated(&ins->src[0]);
    struct value limit = value_literal(e, negated ? 0 - threshold : threshold, tested.width);
    struct value condition =
        value_compare(e, op, negated ? limit : tested, negated ? tested : limit);
    struct value first = source_value(e, &ins->src[1], mask);

    return value_select(e, condition, first, source_value(e, &ins->src[2], mask));
}

static struct value interpolate(struct emitter *e, const struct shader_instruction *ins,
                                unsigned mask)
{
    struct value factor = source_value(e, &ins->src[0], mask);
    struct value to = source_value(e, &ins->src[1], mask);
    struct value from = source_value(e, &ins->src[2], mask);
    return product_mad(e, factor, value_binary(e, SpvOpFSub, to, from), from);
}

static struct value magnitude(struct emitter *e, const struct shader_source *source)
{
    struct value value = source_scalar(e, source);

    if ((value.traits & VALUE_SQUARE) || source->modifier == SHADER_MOD_ABS)
        return value;
    return value_glsl(e, GLSLstd450FAbs, value);
}

/* Direct3D's product makes anything to the power of zero one, even zero. */
static struct value power(struct emitter *e, struct value base, struct value exponent)
{
    struct value logarithm = value_glsl(e, GLSLstd450Log2, base);
    bool was_exact = e->exact;

    /* Or a driver may fold the three steps into its pow, which is undefined for a base of zero. */
    e->exact = true;
    struct value product = product_multiply(e, logarithm, exponent);
    e->exact = was_exact;
    return value_glsl(e, GLSLstd450Exp2, product);
}

static struct value logarithm(struct emitter *e, const struct shader_source *source)
{
    struct value size = magnitude(e, source);
    /* Vulkan does not define the logarithm of zero, and SwiftShader gives -127. */
    struct value is_zero = value_compare(e, SpvOpFOrdEqual, size, value_literal(e, 0, 1));
    struct value exact = value_glsl(e, GLSLstd450Log2, size);

    return value_select(e, is_zero, value_literal(e, -FLT_MAX, 1), exact);
}

static struct value normalise(struct emitter *e, const struct shader_source *source, unsigned mask)
{
    struct value vector = source_value(e, source, SHADER_MASK_XYZ);
    struct value scale = value_glsl(e, GLSLstd450InverseSqrt, product_dot(e, vector, vector, 3));

    scale = value_glsl2(e, GLSLstd450FMin, scale, value_literal(e, FLT_MAX, 1));
    if (mask != SHADER_MASK_XYZ)
        vector = source_value(e, source, mask);
    return product_multiply(e, vector, value_splat(e, SPIRV_FLOAT, scale, vector.width));
}

static struct value round_address(struct emitter *e, struct value value)
{
    struct value half = value_literal(e, 0.5f, value.width);

    return value_glsl(e, GLSLstd450Floor, value_binary(e, SpvOpFAdd, value, half));
}

/* Instructions that give one value: a component for each lane of the mask, or one for all. */
static struct value evaluate_value(struct emitter *e, const struct shader_instruction *ins,
                                   unsigned mask)
{
    const struct shader_source *src = ins->src;
    struct value a;

    switch (ins->opcode) {
    case SHADER_OP_ADD:
        return add(e, src, mask);
    case SHADER_OP_SUB:
        return binary(e, ins, mask, SpvOpFSub);
    case SHADER_OP_MUL:
        return multiply(e, ins, mask);
    case SHADER_OP_MAD:
        return multiply_add(e, src, mask);
    case SHADER_OP_DP2ADD:
        return add_source(e, dot(e, ins, SHADER_MASK_XY), &src[2], SHADER_MASK_W);
    case SHADER_OP_DP3:
        return dot(e, ins, SHADER_MASK_XYZ);
    case SHADER_OP_DP4:
        return dot(e, ins, SHADER_MASK_ALL);
    case SHADER_OP_LRP:
        return interpolate(e, ins, mask);
    case SHADER_OP_NRM:
        return normalise(e, &src[0], mask);
    case SHADER_OP_MIN:
        return extreme(e, ins, mask, GLSLstd450NMin);
    case SHADER_OP_MAX:
        return extreme(e, ins, mask, GLSLstd450NMax);
    case SHADER_OP_SLT:
        return one_where(e, compare(e, ins, mask, SHADER_COMPARE_LT));
    case SHADER_OP_SGE:
        return one_where(e, compare(e, ins, mask, SHADER_COMPARE_GE));
    case SHADER_OP_SETP:
        return arithmetic_compare(e, ins, mask);
    case SHADER_OP_CMP:
        return choose(e, ins, mask, SpvOpFOrdGreaterThanEqual, 0);
    case SHADER_OP_CND:
        return choose(e, ins, mask, SpvOpFOrdGreaterThan, 0.5f);
    case SHADER_OP_RCP:
        a = source_scalar(e, &src[0]);
        return value_binary(e, SpvOpFDiv, value_literal(e, 1, 1), a);
    case SHADER_OP_RSQ:
        return value_glsl(e, GLSLstd450InverseSqrt, magnitude(e, &src[0]));
    case SHADER_OP_EXP:
    case SHADER_OP_EXPP:
        return value_glsl(e, GLSLstd450Exp2, source_scalar(e, &src[0]));
    case SHADER_OP_LOG:
    case SHADER_OP_LOGP:
        return logarithm(e, &src[0]);
    case SHADER_OP_POW:
        a = magnitude(e, &src[0]);
        return power(e, a, source_scalar(e, &src[1]));
    case SHADER_OP_FRC:
        return value_glsl(e, GLSLstd450Fract, source_value(e, &src[0], mask));
    case SHADER_OP_ABS:
        return value_glsl(e, GLSLstd450FAbs, source_value(e, &src[0], mask));
    case SHADER_OP_SGN:
        return value_glsl(e, GLSLstd450FSign, source_value(e, &src[0], mask));
    case SHADER_OP_DSX:
        return value_unary(e, SpvOpDPdx, source_value(e, &src[0], mask));
    case SHADER_OP_DSY:
        return value_unary(e, SpvOpDPdy, source_value(e, &src[0], mask));
    default:
        return round_address(e, source_value(e, &src[0], mask));
    }
}

static uint32_t literal_lane(struct emitter *e, float number)
{
    return lane_of(value_literal(e, number, 1), 0);
}

static struct lanes matrix(struct emitter *e, const struct shader_instruction *ins, unsigned mask)
{
    bool four = ins->opcode == SHADER_OP_M4X4 || ins->opcode == SHADER_OP_M4X3;
    unsigned columns = four ? SHADER_MASK_ALL : SHADER_MASK_XYZ;
    struct value vector = source_value(e, &ins->src[0], columns);
    struct lanes result = {{0}};

    FOR_EACH_BIT (i, mask) {
        struct shader_source row = ins->src[1];

        row.reg.index += (uint16_t)i;
        result.at[i] =
            lane_of(product_dot(e, vector, source_value(e, &row, columns), mask_width(columns)), 0);
    }
    return result;
}

static struct lanes cross(struct emitter *e, const struct shader_instruction *ins)
{
    struct value a = source_value(e, &ins->src[0], SHADER_MASK_XYZ);
    struct value b = source_value(e, &ins->src[1], SHADER_MASK_XYZ);
    struct value a_yzx = value_swizzle(e, a, SHADER_SWIZZLE(1, 2, 0, 0), 4);
    struct value a_zxy = value_swizzle(e, a, SHADER_SWIZZLE(2, 0, 1, 0), 4);
    struct value left =
        product_multiply(e, a_yzx, value_swizzle(e, b, SHADER_SWIZZLE(2, 0, 1, 0), 4));
    struct value right =
        product_multiply(e, a_zxy, value_swizzle(e, b, SHADER_SWIZZLE(1, 2, 0, 0), 4));

    return lanes_spread(value_binary(e, SpvOpFSub, left, right), SHADER_MASK_XYZ);
}

static struct lanes lighting(struct emitter *e, const struct shader_source *source, unsigned mask)
{
    uint32_t one = literal_lane(e, 1);
    struct value zero = value_literal(e, 0, 1);
    struct value diffuse = source_value(e, source, SHADER_MASK_X);
    struct lanes result = {{one, 0, 0, one}};

    if (mask & SHADER_MASK_Y)
        result.at[1] = lane_of(value_glsl2(e, GLSLstd450NMax, diffuse, zero), 0);
    if (mask & SHADER_MASK_Z) {
        struct value base = source_value(e, source, SHADER_MASK_Y);
        struct value exponent =
            value_clamp(e, source_scalar(e, source), -LIT_POWER_LIMIT, LIT_POWER_LIMIT);
        struct value facing = value_compare(e, SpvOpFOrdGreaterThan, diffuse, zero);
        struct value shining = value_compare(e, SpvOpFOrdGreaterThan, base, zero);
        struct value both = value_compare(e, SpvOpLogicalAnd, facing, shining);

        result.at[2] = lane_of(value_select(e, both, power(e, base, exponent), zero), 0);
    }
    return result;
}

static struct lanes distance(struct emitter *e, const struct shader_instruction *ins, unsigned mask)
{
    struct lanes result = {{literal_lane(e, 1)}};

    if (mask & SHADER_MASK_Y)
        result.at[1] = lane_of(multiply(e, ins, SHADER_MASK_Y), 0);
    if (mask & SHADER_MASK_Z)
        result.at[2] = source_lanes(e, &ins->src[0], SHADER_MASK_Z).at[2];
    if (mask & SHADER_MASK_W)
        result.at[3] = source_lanes(e, &ins->src[1], SHADER_MASK_W).at[3];
    return result;
}

/* expp in vs_1_1 */
static struct lanes exponent_parts(struct emitter *e, const struct shader_source *source)
{
    struct value value = source_scalar(e, source), whole = value_glsl(e, GLSLstd450Floor, value);
    struct lanes result;

    result.at[0] = lane_of(value_glsl(e, GLSLstd450Exp2, whole), 0);
    result.at[1] = lane_of(value_binary(e, SpvOpFSub, value, whole), 0);
    result.at[2] = lane_of(value_glsl(e, GLSLstd450Exp2, value), 0);
    result.at[3] = literal_lane(e, 1);
    return result;
}

static struct lanes bump(struct emitter *e, const struct shader_instruction *ins)
{
    struct value base = source_value(e, &ins->src[0], SHADER_MASK_XY);
    struct value perturbation = source_value(e, &ins->src[1], SHADER_MASK_XY);

    return lanes_spread(texture_perturb(e, ins->dst.reg.index, base, perturbation), SHADER_MASK_XY);
}

static unsigned defined_components(unsigned opcode)
{
    if (shader_matrix_rows(opcode))
        return (1u << shader_matrix_rows(opcode)) - 1;
    if (opcode == SHADER_OP_SINCOS || opcode == SHADER_OP_BEM)
        return SHADER_MASK_XY;
    if (opcode == SHADER_OP_NOP)
        return 0;
    return opcode == SHADER_OP_CRS ? SHADER_MASK_XYZ : SHADER_MASK_ALL;
}

/* One lane of the mask if every source gives all its lanes the same component, else the mask. */
static unsigned distinct_lanes(const struct shader_instruction *ins, unsigned mask)
{
    unsigned first = lowest_bit(mask);

    for (unsigned i = 0; i < ins->row->src_count; i++) {
        unsigned swizzle = ins->src[i].swizzle;

        FOR_EACH_BIT (lane, mask) {
            if (shader_swizzle_lane(swizzle, lane) != shader_swizzle_lane(swizzle, first))
                return mask;
        }
    }
    return 1u << first;
}

struct lanes arithmetic_evaluate(struct emitter *e, const struct shader_instruction *ins,
                                 unsigned *written)
{
    unsigned mask = *written = ins->dst.mask & defined_components(ins->opcode);
    enum shader_version version = e->program->version;

    if (!mask)
        return (struct lanes){{0}};
    switch (ins->opcode) {
    case SHADER_OP_MOV:
        if (ins->dst.reg.file != SHADER_FILE_ADDRESS)
            return source_lanes(e, &ins->src[0], mask);
        return lanes_spread(value_glsl(e, GLSLstd450Floor, source_value(e, &ins->src[0], mask)),
                            mask);
    case SHADER_OP_M4X4:
    case SHADER_OP_M4X3:
    case SHADER_OP_M3X4:
    case SHADER_OP_M3X3:
    case SHADER_OP_M3X2:
        return matrix(e, ins, mask);
    case SHADER_OP_CRS:
        return cross(e, ins);
    case SHADER_OP_LIT:
        return lighting(e, &ins->src[0], mask);
    case SHADER_OP_DST:
        return distance(e, ins, mask);
    case SHADER_OP_SINCOS:
        return sincos_evaluate(e, ins);
    case SHADER_OP_BEM:
        return bump(e, ins);
    case SHADER_OP_EXPP:
        if (version < SHADER_2_0)
            return exponent_parts(e, &ins->src[0]);
        break;
    case SHADER_OP_CND:
        /* Windows drivers always take the first choice in a co-issued colour cnd. */
        if (ins->coissue && version < SHADER_1_4 && mask != SHADER_MASK_W)
            return source_lanes(e, &ins->src[1], mask);
        break;
    default:
        break;
    }
    return lanes_spread(evaluate_value(e, ins, distinct_lanes(ins, mask)), mask);
}
