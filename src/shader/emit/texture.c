/* The texture instructions: where each finds its coordinates, and what it does with the texel. */
#include "emitter.h"

static struct value texcoord(struct emitter *e, unsigned stage)
{
    return input_at(e, NINEFOLD_VARYING_TEXCOORD + stage);
}

static struct lanes all_lanes(struct value value)
{
    return lanes_spread(value, SHADER_MASK_ALL);
}

/* Samples with the first `count` lanes as coordinates, and zeros for the rest. */
static struct lanes lookup_at(struct emitter *e, unsigned stage, struct lanes lanes, unsigned count)
{
    for (unsigned i = count; i < 4; i++)
        lanes.at[i] = lane_of(value_literal(e, 0, 1), 0);

    struct value coordinate = value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_ALL);
    return all_lanes(sampling_lookup(e, stage, LOOKUP_IMPLICIT, coordinate, NULL));
}

/* A stage's coordinates under D3DTTFF_PROJECTED. A divisor of zero gives zero. */
static struct value projected(struct emitter *e, unsigned stage)
{
    struct value coordinate = texcoord(e, stage), zero = value_literal(e, 0, 1);
    uint32_t component = state_field(e, NINEFOLD_WORD_PIXEL,
                                     NINEFOLD_PROJECTION_SHIFT + stage * NINEFOLD_PROJECTION_BITS,
                                     NINEFOLD_PROJECTION_BITS);
    struct value divisor = value_of(
        SPIRV_OP(e->spirv, SpvOpVectorExtractDynamic, float_type(e, 1), coordinate.id, component),
        1);
    struct value inverse = value_binary(e, SpvOpFDiv, value_literal(e, 1, 1), divisor);
    struct value scale =
        value_select(e, value_compare(e, SpvOpFOrdEqual, divisor, zero), zero, inverse);
    struct value unprojected = value_of(integer_test(e, SpvOpIEqual, component, 0), 1);

    scale = value_select(e, unprojected, value_literal(e, 1, 1), scale);
    return value_binary(e, SpvOpVectorTimesScalar, coordinate, scale);
}

static struct value bump_state(struct emitter *e, enum state_member member, unsigned stage)
{
    uint32_t type = float_type(e, 4);

    e->translation->info.bump_mask |= 1u << stage;
    return value_of(state_element(e, member, type, uint_constant(e, stage)), 4);
}

struct value texture_perturb(struct emitter *e, unsigned stage, struct value base,
                             struct value perturbation)
{
    struct value matrix = bump_state(e, PIXEL_STATE_BUMP_MATRICES, stage);
    struct value terms =
        product_multiply(e, matrix, value_swizzle(e, perturbation, SHADER_SWIZZLE(0, 0, 1, 1), 4));

    base = value_binary(e, SpvOpFAdd, base, value_swizzle(e, terms, SHADER_SWIZZLE(0, 1, 0, 0), 4));
    return value_binary(e, SpvOpFAdd, base, value_swizzle(e, terms, SHADER_SWIZZLE(2, 3, 0, 0), 4));
}

static struct lanes bump_lookup(struct emitter *e, const struct shader_instruction *ins)
{
    unsigned stage = ins->dst.reg.index;
    struct value coordinate = projected(e, stage);

    struct value moved =
        texture_perturb(e, stage, coordinate, source_value(e, &ins->src[0], SHADER_MASK_XY));
    struct lanes lanes = all_lanes(coordinate);

    lanes.at[0] = lane_of(moved, 0);
    lanes.at[1] = lane_of(moved, 1);
    lanes = lookup_at(e, stage, lanes, 4);
    if (ins->opcode == SHADER_OP_TEXBEM)
        return lanes;

    struct value state = bump_state(e, PIXEL_STATE_BUMP_LUMINANCE, stage);
    struct value blue = source_value(e, &ins->src[0], SHADER_MASK_Z);
    struct value scaled = product_multiply(e, blue, value_component(e, state, 0));
    struct value luminance = value_binary(e, SpvOpFAdd, scaled, value_component(e, state, 1));

    return all_lanes(
        product_multiply(e, lane_value(lanes.at[0]), value_splat(e, SPIRV_FLOAT, luminance, 4)));
}

static struct value row_product(struct emitter *e, const struct shader_instruction *ins)
{
    struct value row = texcoord(e, ins->dst.reg.index);

    return product_dot(e, row, source_value(e, &ins->src[0], SHADER_MASK_XYZ), 3);
}

/* The pad instructions left their rows' products in their own registers. */
static struct lanes matrix_product(struct emitter *e, const struct shader_instruction *ins)
{
    unsigned pads = shader_matrix_pads(ins->opcode), first = ins->dst.reg.index - pads;
    struct lanes lanes = all_lanes(value_literal(e, 1, 1));

    for (unsigned i = 0; i < pads; i++)
        lanes.at[i] = slot_read(e, SLOT_TEXTURE + first + i, SHADER_MASK_X).at[0];
    lanes.at[pads] = lane_of(row_product(e, ins), 0);
    return lanes;
}

static struct value eye_ray(struct emitter *e, const struct shader_instruction *ins)
{
    struct lanes lanes = {{0}};

    if (ins->opcode == SHADER_OP_TEXM3X3SPEC)
        return source_value(e, &ins->src[1], SHADER_MASK_XYZ);
    for (unsigned i = 0; i < 3; i++)
        lanes.at[i] = lane_of(texcoord(e, ins->dst.reg.index - 2 + i), 3);
    return value_gather_wide(e, lanes, SHADER_MASK_XYZ);
}

static struct lanes reflection(struct emitter *e, const struct shader_instruction *ins)
{
    struct value normal = value_gather_wide(e, matrix_product(e, ins), SHADER_MASK_XYZ);
    struct value eye = eye_ray(e, ins), along = product_dot(e, normal, eye, 3);
    struct value ratio = value_binary(e, SpvOpFDiv, along, product_dot(e, normal, normal, 3));
    struct value twice = value_splat(e, SPIRV_FLOAT, value_binary(e, SpvOpFAdd, ratio, ratio), 4);

    return all_lanes(value_binary(e, SpvOpFSub, product_multiply(e, twice, normal), eye));
}

/* The first lane over the second, or one where that is zero. */
static void write_depth(struct emitter *e, struct lanes lanes)
{
    struct value z = value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_X);
    struct value w = value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_Y);
    struct value is_zero = value_compare(e, SpvOpFOrdEqual, w, value_literal(e, 0, 1));
    struct value quotient = value_binary(e, SpvOpFDiv, z, w);

    slot_write(e, SLOT_DEPTH, all_lanes(value_select(e, is_zero, value_literal(e, 1, 1), quotient)),
               SHADER_MASK_X);
}

static struct lanes color_from_coordinates(struct emitter *e, unsigned stage)
{
    struct lanes lanes = all_lanes(value_clamp(e, texcoord(e, stage), 0, 1));

    lanes.at[3] = lane_of(value_literal(e, 1, 1), 0);
    return lanes;
}

/* ps_1_1 to ps_1_3, where the destination's number names the sampler and the coordinates. */
static struct lanes evaluate_by_stage(struct emitter *e, const struct shader_instruction *ins)
{
    unsigned stage = ins->dst.reg.index;
    struct lanes texel;

    switch (ins->opcode) {
    case SHADER_OP_TEXCOORD:
        return color_from_coordinates(e, stage);
    case SHADER_OP_TEX:
        return lookup_at(e, stage, all_lanes(projected(e, stage)), 4);
    case SHADER_OP_TEXBEM:
    case SHADER_OP_TEXBEML:
        return bump_lookup(e, ins);
    case SHADER_OP_TEXREG2AR:
        texel = source_lanes(e, &ins->src[0], SHADER_MASK_ALL);
        return lookup_at(e, stage, (struct lanes){{texel.at[3], texel.at[0]}}, 2);
    case SHADER_OP_TEXREG2GB:
        texel = source_lanes(e, &ins->src[0], SHADER_MASK_ALL);
        return lookup_at(e, stage, (struct lanes){{texel.at[1], texel.at[2]}}, 2);
    case SHADER_OP_TEXREG2RGB:
        return lookup_at(e, stage, source_lanes(e, &ins->src[0], SHADER_MASK_XYZ), 3);
    case SHADER_OP_TEXDP3TEX:
    case SHADER_OP_TEXM3X2TEX:
    case SHADER_OP_TEXM3X3TEX:
        return lookup_at(e, stage, matrix_product(e, ins), shader_matrix_pads(ins->opcode) + 1);
    case SHADER_OP_TEXM3X3:
        return matrix_product(e, ins);
    case SHADER_OP_TEXM3X3SPEC:
    case SHADER_OP_TEXM3X3VSPEC:
        return lookup_at(e, stage, reflection(e, ins), 3);
    default:
        return all_lanes(row_product(e, ins));
    }
}

/* ps_1_4 and later */
static struct lanes evaluate_by_operands(struct emitter *e, const struct shader_instruction *ins)
{
    if (ins->opcode == SHADER_OP_TEXCOORD)
        return source_lanes(e, &ins->src[0], ins->dst.mask);

    struct value coordinate = source_value(e, &ins->src[0], SHADER_MASK_ALL), gradients[2];
    enum lookup lookup = LOOKUP_IMPLICIT;

    if (e->pixel_1x)
        return all_lanes(sampling_lookup(e, ins->dst.reg.index, lookup, coordinate, NULL));
    if (ins->opcode == SHADER_OP_TEXLDD) {
        lookup = LOOKUP_GRADIENT;
        gradients[0] = source_value(e, &ins->src[2], SHADER_MASK_XYZ);
        gradients[1] = source_value(e, &ins->src[3], SHADER_MASK_XYZ);
    } else if (ins->opcode == SHADER_OP_TEXLDL) {
        lookup = LOOKUP_LEVEL;
    } else if (ins->control == SHADER_TEXLD_BIAS) {
        lookup = LOOKUP_BIAS;
    } else if (ins->control == SHADER_TEXLD_PROJECT) {
        struct value w = value_component(e, coordinate, 3);
        struct value inverse = value_binary(e, SpvOpFDiv, value_literal(e, 1, 1), w);

        coordinate = product_multiply(e, coordinate, value_splat(e, SPIRV_FLOAT, inverse, 4));
    }

    struct value texel = sampling_lookup(e, ins->src[1].reg.index, lookup, coordinate,
                                         lookup == LOOKUP_GRADIENT ? gradients : NULL);
    struct lanes lanes;
    for (unsigned i = 0; i < 4; i++)
        lanes.at[i] = lane_of(texel, shader_swizzle_lane(ins->src[1].swizzle, i));
    return lanes;
}

static void kill_negative(struct emitter *e, const struct shader_instruction *ins)
{
    const struct shader_source source = {.reg = ins->dst.reg, .swizzle = SHADER_SWIZZLE_IDENTITY};
    unsigned mask = e->pixel_1x ? SHADER_MASK_XYZ : ins->dst.mask;

    if (!mask)
        return;

    struct lanes lanes = source.reg.file == SHADER_FILE_TEXTURE
                             ? all_lanes(texcoord(e, source.reg.index))
                             : source_lanes(e, &source, mask);
    struct value tested = value_gather(e, SPIRV_FLOAT, lanes, mask);
    struct value negative =
        value_compare(e, SpvOpFOrdLessThan, tested, value_literal(e, 0, tested.width));

    if (ins->predicated)
        negative =
            value_compare(e, SpvOpLogicalAnd, negative, source_predicate(e, &ins->predicate, mask));
    pixel_discard(e, negative.width == 1
                         ? negative.id
                         : SPIRV_OP(e->spirv, SpvOpAny, bool_type(e, 1), negative.id));
}

void texture_emit(struct emitter *e, const struct shader_instruction *ins)
{
    if (ins->opcode == SHADER_OP_TEXKILL)
        kill_negative(e, ins);
    else if (ins->opcode == SHADER_OP_TEXDEPTH)
        write_depth(e, slot_read(e, usage_slot(&ins->dst.reg), SHADER_MASK_XY));
    else if (ins->opcode == SHADER_OP_TEXM3X2DEPTH)
        write_depth(e, matrix_product(e, ins));
    else if (!ins->dst.mask)
        return;
    else if (e->program->version < SHADER_1_4)
        destination_write(e, ins, evaluate_by_stage(e, ins), ins->dst.mask);
    else
        destination_write(e, ins, evaluate_by_operands(e, ins), ins->dst.mask);
}
