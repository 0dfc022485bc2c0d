/* The end of a vertex shader: position, point size, clip planes, and routing its varyings. */
#include "emitter.h"

void vertex_begin(struct emitter *e)
{
    const struct signature *outputs = &e->translation->outputs;
    bool model_3 = e->program->version >= SHADER_3_0;

    for (unsigned i = 0; i < outputs->count; i++) {
        const ninefold_semantic *semantic = &outputs->entries[i].semantic;

        e->slots[outputs->entries[i].slot].ones |=
            (uint8_t)(signature_default_ones(semantic->usage, semantic->usage_index, model_3) &
                      semantic->mask);
    }
}

static const struct signature_entry *built_in_output(const struct emitter *e, ninefold_usage usage)
{
    const struct signature *outputs = &e->translation->outputs;

    for (unsigned i = 0; i < outputs->count; i++) {
        const ninefold_semantic *semantic = &outputs->entries[i].semantic;

        if (semantic->usage == usage && semantic->usage_index == 0 && semantic->mask)
            return &outputs->entries[i];
    }
    return NULL;
}

static uint32_t store_built_in(struct emitter *e, SpvBuiltIn built_in, uint32_t type,
                               uint32_t value)
{
    uint32_t variable = spirv_interface_variable(e->spirv, SpvStorageClassOutput, type,
                                                 SpvDecorationBuiltIn, built_in);

    SPIRV_DO(e->spirv, SpvOpStore, variable, value);
    return variable;
}

/* Returns the position, moved out of view for a point of no size, which Vulkan would draw. */
static struct value write_point_size(struct emitter *e, struct value position)
{
    const struct signature_entry *output = built_in_output(e, NINEFOLD_USAGE_PSIZE);
    struct value state = value_of(state_member(e, VERTEX_STATE_POINT), 3);
    struct value size = output
                            ? slot_value(e, output->slot, 1u << lowest_bit(output->semantic.mask))
                            : value_component(e, state, 0);
    struct value largest = value_component(e, state, 2), zero = value_literal(e, 0, 1);

    size = value_glsl2(e, GLSLstd450NMax, size, value_component(e, state, 1));
    size = value_glsl2(e, GLSLstd450NMin, size, largest);
    store_built_in(e, SpvBuiltInPointSize, float_type(e, 1), size.id);

    /* A block left at zero must not make triangles vanish. */
    struct value empty = value_compare(e, SpvOpFOrdLessThanEqual, size, zero);
    struct value sized = value_compare(e, SpvOpFOrdGreaterThan, largest, zero);
    struct value hidden = value_compare(e, SpvOpLogicalAnd, empty, sized);
    struct value no_points =
        value_of(state_flag(e, NINEFOLD_WORD_VERTEX, NINEFOLD_NO_POINTS_SHIFT), 1);
    struct value w = value_component(e, position, 3);
    struct value point_w = value_select(e, hidden, value_literal(e, -1, 1), w);
    struct lanes lanes = lanes_spread(position, SHADER_MASK_ALL);

    lanes.at[3] = lane_of(value_select(e, no_points, w, point_w), 0);
    return value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_ALL);
}

static void write_clip_distances(struct emitter *e, struct value position)
{
    struct spirv_builder *b = e->spirv;
    uint32_t count =
        state_field(e, NINEFOLD_WORD_VERTEX, NINEFOLD_CLIP_COUNT_SHIFT, NINEFOLD_CLIP_COUNT_BITS);
    uint32_t function = helper_id(e, &e->helpers.clip), scalar = float_type(e, 1);
    uint32_t distances[NINEFOLD_CLIP_PLANES];

    for (unsigned i = 0; i < NINEFOLD_CLIP_PLANES; i++)
        distances[i] = SPIRV_OP(b, SpvOpFunctionCall, scalar, function, position.id, count,
                                uint_constant(e, i));

    uint32_t type = spirv_array(b, scalar, NINEFOLD_CLIP_PLANES, 0);
    store_built_in(e, SpvBuiltInClipDistance, type,
                   spirv_op(b, SpvOpCompositeConstruct, type, distances, NINEFOLD_CLIP_PLANES));
    spirv_capability(b, SpvCapabilityClipDistance);
}

static void emit_clip_helper(struct emitter *e)
{
    uint32_t vector = float_type(e, 4), integer = uint_type(e, 1);
    uint32_t position = function_begin(e, e->helpers.clip, "clip", float_type(e, 1),
                                       SPIRV_WORDS(vector, integer, integer));
    struct value count = value_of(position + 1, 1), index = value_of(position + 2, 1);
    struct value plane = value_of(state_element(e, VERTEX_STATE_CLIP_PLANES, vector, index.id), 4);
    struct value distance = product_dot(e, value_of(position, 4), plane, 4);
    struct value enabled = value_compare(e, SpvOpULessThan, index, count);

    spirv_function_end(e->spirv, value_select(e, enabled, distance, value_literal(e, 0, 1)).id);
}

/* Bit N: the shader has its own output N. */
static uint32_t own_outputs(const struct emitter *e)
{
    const struct signature *outputs = &e->translation->outputs;
    uint32_t mask = 0;

    for (unsigned i = 0; i < outputs->count; i++) {
        if (outputs->entries[i].semantic.location != NINEFOLD_NO_LOCATION)
            mask |= 1u << outputs->entries[i].semantic.location;
    }
    return mask;
}

static struct value unwritten_varying(struct emitter *e, unsigned location)
{
    bool color = location >= NINEFOLD_VARYING_COLOR;
    unsigned ones = signature_default_ones(
        color ? NINEFOLD_USAGE_COLOR : NINEFOLD_USAGE_TEXCOORD,
        location - (color ? NINEFOLD_VARYING_COLOR : NINEFOLD_VARYING_TEXCOORD), false);
    uint32_t digits[] = {lane_of(value_literal(e, 0, 1), 0), lane_of(value_literal(e, 1, 1), 0)};
    struct lanes lanes;

    for (unsigned i = 0; i < 4; i++)
        lanes.at[i] = digits[ones >> i & 1];
    return value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_ALL);
}

static void collect_varyings(struct emitter *e, struct value *varyings)
{
    const struct signature *outputs = &e->translation->outputs;
    bool model_3 = e->program->version >= SHADER_3_0;
    struct value *fog = &varyings[NINEFOLD_VARYING_FOG];
    const struct value *specular = &varyings[NINEFOLD_VARYING_COLOR + 1];

    for (unsigned i = 0; i < outputs->count; i++) {
        const struct signature_entry *output = &outputs->entries[i];
        unsigned location = output->semantic.location;

        if (location == NINEFOLD_NO_LOCATION)
            continue;
        varyings[location] = slot_value(e, output->slot, SHADER_MASK_ALL);
        if (!model_3 && location >= NINEFOLD_VARYING_COLOR)
            varyings[location] = value_clamp(e, varyings[location], 0, 1);
    }
    if (!model_3 && !fog->id && specular->id)
        *fog = value_swizzle(e, *specular, SHADER_SWIZZLE(3, 3, 3, 3), 4);
    if (!fog->id)
        *fog = value_literal(e, 0, 4);

    /* All texture coordinates start alike, so one constant serves. */
    struct value coordinates = unwritten_varying(e, NINEFOLD_VARYING_TEXCOORD);
    for (unsigned i = 0; i < NINEFOLD_VARYING_FOG; i++) {
        if (!varyings[i].id)
            varyings[i] = i < NINEFOLD_VARYING_COLOR ? coordinates : unwritten_varying(e, i);
    }
}

static uint32_t uint_vector(struct emitter *e, uint32_t first, uint32_t step)
{
    uint32_t parts[4];

    for (unsigned i = 0; i < 4; i++)
        parts[i] = uint_constant(e, first + i * step);
    return spirv_intern(e->spirv, SpvOpConstantComposite, uint_type(e, 4), parts, 4);
}

/* The helper reads the outputs as they stand, so none is stored until all are routed. */
static void route_varyings(struct emitter *e)
{
    uint32_t function = helper_id(e, &e->helpers.route), type = float_type(e, 4);
    uint32_t routed[NINEFOLD_VARYING_COUNT];

    for (unsigned i = 0; i < NINEFOLD_VARYING_COUNT; i++) {
        unsigned shift = 4 * i % ROUTES_PER_WORD * NINEFOLD_ROUTE_BITS;
        uint32_t routes =
            state_word(e, NINEFOLD_WORD_ROUTES + 4 * i / ROUTES_PER_WORD, 0xffffu << shift);

        if (shift)
            routes = integer_op(e, SpvOpShiftRightLogical, routes, shift);
        routed[i] = SPIRV_OP(e->spirv, SpvOpFunctionCall, type, function, routes);
    }
    for (unsigned i = 0; i < NINEFOLD_VARYING_COUNT; i++)
        SPIRV_DO(e->spirv, SpvOpStore, e->varyings[i], routed[i]);
}

static void write_varyings(struct emitter *e)
{
    struct value varyings[NINEFOLD_VARYING_COUNT] = {{0}};

    collect_varyings(e, varyings);
    for (unsigned i = 0; i < NINEFOLD_VARYING_COUNT; i++) {
        e->varyings[i] = spirv_interface_variable(e->spirv, SpvStorageClassOutput, float_type(e, 4),
                                                  SpvDecorationLocation, i);
        SPIRV_DO(e->spirv, SpvOpStore, e->varyings[i], varyings[i].id);
    }
    if (e->translation->info.flags & NINEFOLD_NO_ROUTES)
        return;

    uint32_t merge = spirv_if(e->spirv, state_flag(e, NINEFOLD_WORD_VERTEX, NINEFOLD_ROUTED_SHIFT));
    scope_open(e);
    route_varyings(e);
    scope_close(e);
    spirv_end_if(e->spirv, merge);
}

void vertex_finish(struct emitter *e)
{
    const struct signature_entry *output = built_in_output(e, NINEFOLD_USAGE_POSITION);
    struct value position =
        output ? slot_value(e, output->slot, SHADER_MASK_ALL) : value_literal(e, 0, 4);
    uint32_t variable =
        store_built_in(e, SpvBuiltInPosition, float_type(e, 4), write_point_size(e, position).id);

    SPIRV_DECORATE(e->spirv, variable, SpvDecorationInvariant);
    if (!(e->translation->info.flags & NINEFOLD_NO_CLIP_DISTANCES))
        write_clip_distances(e, position);
    write_varyings(e);
}

static struct value where_routed(struct emitter *e, uint32_t routes, unsigned route,
                                 struct value value, struct value otherwise)
{
    struct value wanted = value_of(uint_vector(e, route, 0), 4);

    return value_select(e, value_compare(e, SpvOpIEqual, value_of(routes, 4), wanted), value,
                        otherwise);
}

/* Selects, not an indexed array, so that an unspecialised shader needs no scratch memory. */
static void emit_route_helper(struct emitter *e)
{
    struct spirv_builder *b = e->spirv;
    uint32_t integer = uint_type(e, 1), vector = uint_type(e, 4), type = float_type(e, 4);
    uint32_t word = function_begin(e, e->helpers.route, "route", type, SPIRV_WORDS(integer));
    uint32_t words = value_splat(e, SPIRV_UINT, value_of(word, 1), 4).id;
    uint32_t shifted =
        SPIRV_OP(b, SpvOpShiftRightLogical, vector, words, uint_vector(e, 0, NINEFOLD_ROUTE_BITS));
    uint32_t routes = SPIRV_OP(b, SpvOpBitwiseAnd, vector, shifted, uint_vector(e, ROUTE_MASK, 0));
    struct value result = value_literal(e, 0, 4);

    result = where_routed(e, routes, NINEFOLD_ROUTE_ONE, value_literal(e, 1, 4), result);
    FOR_EACH_BIT (i, own_outputs(e))
        result = where_routed(e, routes, i,
                              value_of(SPIRV_OP(b, SpvOpLoad, type, e->varyings[i]), 4), result);
    spirv_function_end(b, result.id);
}

void vertex_emit_helpers(struct emitter *e)
{
    if (e->helpers.clip)
        emit_clip_helper(e);
    if (e->helpers.route)
        emit_route_helper(e);
}
