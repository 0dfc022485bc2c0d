/* Declares and reads what comes into a shader: attributes, varyings and built-in values. */
#include "emitter.h"

static void choose_interpolation(struct emitter *e)
{
    const struct signature *inputs = &e->translation->inputs;
    uint32_t colors = 0, others = 0, centroid = 0, flat = 0;

    for (unsigned i = 0; i < inputs->count; i++) {
        const ninefold_semantic *semantic = &inputs->entries[i].semantic;

        if (semantic->usage == NINEFOLD_USAGE_COLOR)
            colors |= 1u << semantic->location;
        else
            others |= 1u << semantic->location;
        if (semantic->usage == NINEFOLD_USAGE_TEXCOORD)
            e->sprite_masks[semantic->location] |= (uint8_t)semantic->mask;
        centroid |= (uint32_t)inputs->entries[i].centroid << semantic->location;
    }
    if (e->translation->info.flags & NINEFOLD_FLAT_COLORS)
        flat = colors & ~others;
    FOR_EACH_BIT (i, colors | centroid)
        SPIRV_DECORATE(e->spirv, e->input_variables[i],
                       flat >> i & 1 ? SpvDecorationFlat : SpvDecorationCentroid);
}

void inputs_declare(struct emitter *e)
{
    uint32_t locations =
        e->pixel ? (1u << NINEFOLD_VARYING_COUNT) - 1 : e->translation->info.input_mask;

    FOR_EACH_BIT (i, locations)
        e->input_variables[i] = spirv_interface_variable(
            e->spirv, SpvStorageClassInput, float_type(e, 4), SpvDecorationLocation, i);
    if (e->pixel)
        choose_interpolation(e);
}

static struct value load_built_in(struct emitter *e, uint32_t *variable, SpvBuiltIn built_in,
                                  enum spirv_scalar scalar, unsigned width)
{
    uint32_t type = spirv_type(e->spirv, scalar, width);

    if (!*variable)
        *variable = spirv_interface_variable(e->spirv, SpvStorageClassInput, type,
                                             SpvDecorationBuiltIn, built_in);
    return value_of(SPIRV_OP(e->spirv, SpvOpLoad, type, *variable), width);
}

static struct value apply_sprite(struct emitter *e, struct value varying, unsigned mask)
{
    if (!is_cached(e, e->sprite_condition)) {
        struct value point =
            load_built_in(e, &e->point_coord, SpvBuiltInPointCoord, SPIRV_FLOAT, 2);
        struct value flag = value_of(state_flag(e, NINEFOLD_WORD_PIXEL, NINEFOLD_SPRITE_SHIFT), 1);
        struct lanes lanes = lanes_spread(point, SHADER_MASK_XY);

        lanes.at[2] = lane_of(value_literal(e, 0, 1), 0);
        lanes.at[3] = lane_of(value_literal(e, 1, 1), 0);
        cache(e, &e->sprite_coordinates, value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_ALL).id);
        cache(e, &e->sprite_condition, value_splat(e, SPIRV_BOOL, flag, 4).id);
    }

    struct value sprite = value_of(e->sprite_coordinates.id, 4);
    if (mask != SHADER_MASK_ALL) {
        struct lanes lanes;

        for (unsigned i = 0; i < 4; i++)
            lanes.at[i] = lane_of(mask >> i & 1 ? sprite : varying, i);
        sprite = value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_ALL);
    }
    return value_select(e, value_of(e->sprite_condition.id, 4), sprite, varying);
}

struct value input_at(struct emitter *e, unsigned location)
{
    if (is_cached(e, e->inputs[location]))
        return value_of(e->inputs[location].id, 4);

    struct value value =
        value_of(SPIRV_OP(e->spirv, SpvOpLoad, float_type(e, 4), e->input_variables[location]), 4);
    if (e->pixel && e->sprite_masks[location])
        value = apply_sprite(e, value, e->sprite_masks[location]);
    cache(e, &e->inputs[location], value.id);
    return value;
}

struct value input_register(struct emitter *e, unsigned index)
{
    if (!(e->translation->info.input_mask >> index & 1))
        return value_literal(e, 0, 4);
    if (e->pixel && e->program->version < SHADER_3_0)
        return input_at(e, NINEFOLD_VARYING_COLOR + index);
    return input_at(e, index);
}

struct value input_relative(struct emitter *e, uint32_t index)
{
    struct value result = value_literal(e, 0, 4);

    FOR_EACH_BIT (i, e->translation->info.input_mask) {
        struct value input = input_at(e, i);

        result =
            value_select(e, value_of(integer_test(e, SpvOpIEqual, index, i), 1), input, result);
    }
    return result;
}

struct value input_frag_coord(struct emitter *e)
{
    return load_built_in(e, &e->frag_coord, SpvBuiltInFragCoord, SPIRV_FLOAT, 4);
}

/* Direct3D 9 puts pixel centres at whole numbers. */
static struct value position(struct emitter *e)
{
    uint32_t half = lane_of(value_literal(e, 0.5f, 1), 0),
             zero = lane_of(value_literal(e, 0, 1), 0);
    struct value offset =
        value_gather(e, SPIRV_FLOAT, (struct lanes){{half, half, zero, zero}}, SHADER_MASK_ALL);

    return value_binary(e, SpvOpFSub, input_frag_coord(e), offset);
}

static struct value face(struct emitter *e)
{
    struct value front = load_built_in(e, &e->front_facing, SpvBuiltInFrontFacing, SPIRV_BOOL, 1);
    struct value one = value_literal(e, 1, 1);

    return value_select(e, front, one, value_literal(e, -1, 1));
}

struct value input_misc(struct emitter *e, enum shader_misc misc)
{
    bool is_face = misc == SHADER_MISC_FACE;

    if (!is_cached(e, e->misc_inputs[misc]))
        cache(e, &e->misc_inputs[misc], (is_face ? face(e) : position(e)).id);
    return value_of(e->misc_inputs[misc].id, is_face ? 1 : 4);
}
