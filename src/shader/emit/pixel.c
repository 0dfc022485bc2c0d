/* The end of a pixel shader: texkill, the alpha test, fog and its outputs. */
#include "emitter.h"

#define LOG2_E 1.44269504f

static bool demotes(const struct emitter *e)
{
    return e->translation->info.flags & NINEFOLD_DEMOTE;
}

static void discard_now(struct emitter *e, uint32_t condition)
{
    uint32_t merge = spirv_if(e->spirv, condition);

    if (demotes(e)) {
        spirv_append(e->spirv, SPIRV_CODE, SpvOpDemoteToHelperInvocation, 0);
        spirv_end_if(e->spirv, merge);
        e->has_demoted = true;
    } else {
        spirv_append(e->spirv, SPIRV_CODE, SpvOpKill, 0);
        spirv_label(e->spirv, merge);
    }
}

/* A killed pixel still feeds its neighbours' gradients, so OpKill has to wait for the end. */
void pixel_discard(struct emitter *e, uint32_t condition)
{
    if (demotes(e)) {
        discard_now(e, condition);
        return;
    }

    struct value before = slot_value(e, SLOT_KILLED, SHADER_MASK_X);
    struct value killed = value_of(condition, 1);

    if (!(before.traits & VALUE_LITERAL))
        killed = value_compare(e, SpvOpLogicalOr, before, killed);
    slot_write(e, SLOT_KILLED, lanes_spread(killed, SHADER_MASK_X), SHADER_MASK_X);
}

/* Less one, a D3DCMPFUNC has a bit for each outcome that passes: less, equal, greater. */
static void test_alpha(struct emitter *e, struct value alpha)
{
    struct spirv_builder *b = e->spirv;
    uint32_t function =
        state_field(e, NINEFOLD_WORD_PIXEL, NINEFOLD_ALPHA_TEST_SHIFT, NINEFOLD_ALPHA_TEST_BITS);
    uint32_t merge = spirv_if(b, integer_test(e, SpvOpINotEqual, function, 0));
    uint32_t type = uint_type(e, 1), outcome = uint_constant(e, 4);
    struct value state = value_of(state_member(e, PIXEL_STATE_ALPHA), 2);
    struct value scaled = value_binary(e, SpvOpFMul, alpha, value_component(e, state, 1));
    struct value level = value_glsl(e, GLSLstd450RoundEven, scaled);
    struct value reference = value_component(e, state, 0);
    struct value less = value_compare(e, SpvOpFOrdLessThan, level, reference);
    struct value equal = value_compare(e, SpvOpFOrdEqual, level, reference);

    outcome = SPIRV_OP(b, SpvOpSelect, type, equal.id, uint_constant(e, 2), outcome);
    outcome = SPIRV_OP(b, SpvOpSelect, type, less.id, uint_constant(e, 1), outcome);

    uint32_t passing = integer_op(e, SpvOpISub, function, 1);
    discard_now(
        e, integer_test(e, SpvOpIEqual, SPIRV_OP(b, SpvOpBitwiseAnd, type, passing, outcome), 0));
    spirv_end_if(b, merge);
}

static struct value in_mode(struct emitter *e, uint32_t mode, unsigned wanted, struct value value,
                            struct value otherwise)
{
    return value_select(e, value_of(integer_test(e, SpvOpIEqual, mode, wanted), 1), value,
                        otherwise);
}

static struct value fog_distance(struct emitter *e)
{
    struct value position = input_frag_coord(e), depth = value_component(e, position, 2);
    struct value inverse = value_component(e, position, 3);
    struct value eye = value_binary(e, SpvOpFDiv, value_literal(e, 1, 1), inverse);

    return value_select(e, value_of(state_flag(e, NINEFOLD_WORD_PIXEL, NINEFOLD_FOG_W_SHIFT), 1),
                        eye, depth);
}

static struct value fog_factor(struct emitter *e, uint32_t mode)
{
    struct value state = value_of(state_member(e, PIXEL_STATE_FOG), 3), distance = fog_distance(e);
    struct value to_end = value_binary(e, SpvOpFSub, value_component(e, state, 0), distance);
    struct value linear = value_binary(e, SpvOpFMul, to_end, value_component(e, state, 1));
    struct value thickness = value_binary(e, SpvOpFMul, distance, value_component(e, state, 2));
    struct value squared = value_binary(e, SpvOpFMul, thickness, thickness);
    struct value power = in_mode(e, mode, NINEFOLD_FOG_EXP2, squared, thickness);
    struct value factor = value_glsl(
        e, GLSLstd450Exp2, value_binary(e, SpvOpFMul, power, value_literal(e, -LOG2_E, 1)));

    factor = in_mode(e, mode, NINEFOLD_FOG_LINEAR, linear, factor);
    factor = in_mode(e, mode, NINEFOLD_FOG_VERTEX,
                     value_component(e, input_at(e, NINEFOLD_VARYING_FOG), 0), factor);
    return value_clamp(e, factor, 0, 1);
}

static void apply_fog(struct emitter *e, uint32_t variable, struct value color)
{
    uint32_t mode = state_field(e, NINEFOLD_WORD_PIXEL, NINEFOLD_FOG_SHIFT, NINEFOLD_FOG_BITS);
    uint32_t merge = spirv_if(e->spirv, integer_test(e, SpvOpINotEqual, mode, NINEFOLD_FOG_OFF));

    scope_open(e);

    uint32_t factor = value_splat(e, SPIRV_FLOAT, fog_factor(e, mode), 3).id;
    uint32_t fog = state_member(e, PIXEL_STATE_FOG_COLOR);
    uint32_t clear = value_swizzle(e, color, SHADER_SWIZZLE_IDENTITY, 3).id;
    uint32_t mixed = SPIRV_OP(e->spirv, SpvOpExtInst, float_type(e, 3), SPIRV_GLSL, GLSLstd450FMix,
                              fog, clear, factor);
    struct lanes lanes = lanes_spread(value_of(mixed, 3), SHADER_MASK_XYZ);

    lanes.at[3] = lane_of(color, 3);
    SPIRV_DO(e->spirv, SpvOpStore, variable,
             value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_ALL).id);
    scope_close(e);
    spirv_end_if(e->spirv, merge);
}

static void write_color(struct emitter *e, const struct signature_entry *output)
{
    unsigned location = output->semantic.location;
    struct value color = slot_value(e, output->slot, SHADER_MASK_ALL);
    uint32_t variable = spirv_interface_variable(e->spirv, SpvStorageClassOutput, float_type(e, 4),
                                                 SpvDecorationLocation, location);

    SPIRV_DO(e->spirv, SpvOpStore, variable, color.id);
    if (location != 0)
        return;
    if (e->program->version < SHADER_3_0)
        apply_fog(e, variable, color);
    test_alpha(e, value_component(e, color, 3));
}

static void write_depth(struct emitter *e)
{
    struct value depth = value_clamp(e, slot_value(e, SLOT_DEPTH, SHADER_MASK_X), 0, 1);
    uint32_t variable = spirv_interface_variable(e->spirv, SpvStorageClassOutput, float_type(e, 1),
                                                 SpvDecorationBuiltIn, SpvBuiltInFragDepth);

    SPIRV_DO(e->spirv, SpvOpStore, variable, depth.id);
}

void pixel_finish(struct emitter *e)
{
    const struct signature *outputs = &e->translation->outputs;

    if (e->translation->info.kills && !demotes(e))
        discard_now(e, slot_value(e, SLOT_KILLED, SHADER_MASK_X).id);
    for (unsigned i = 0; i < outputs->count; i++) {
        if (outputs->entries[i].slot == SLOT_DEPTH)
            write_depth(e);
        else
            write_color(e, &outputs->entries[i]);
    }
}
