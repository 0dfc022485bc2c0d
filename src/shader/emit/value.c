/* Gathers lanes into values with the fewest instructions, and emits plain operations on values. */
#include "emitter.h"

static void renew_scope(struct emitter *e)
{
    e->scopes[e->depth] = ++e->scope_serial * (SCOPE_DEPTH_MASK + 1) | e->depth;
}

void scope_open(struct emitter *e)
{
    e->depth++;
    renew_scope(e);
}

void scope_close(struct emitter *e)
{
    e->scopes[e->depth--] = 0;
}

uint32_t function_begin(struct emitter *e, uint32_t id, const char *name, uint32_t result_type,
                        const uint32_t *parameter_types, size_t count)
{
    renew_scope(e);
    if (name)
        spirv_name(e->spirv, id, name);
    return spirv_function_begin(e->spirv, id, result_type, parameter_types, count);
}

struct value value_literal_bits(struct emitter *e, uint32_t bits)
{
    uint32_t exponent = bits >> 23 & 0xff;
    bool ordinary = exponent != 0 && exponent != 0xff;

    return (struct value){spirv_constant(e->spirv, SPIRV_FLOAT, bits), 1,
                          VALUE_LITERAL | (ordinary ? VALUE_ORDINARY : 0)};
}

struct value value_literal(struct emitter *e, float number, unsigned width)
{
    return value_splat(e, SPIRV_FLOAT, value_literal_bits(e, float_to_bits(number)), width);
}

struct value value_splat(struct emitter *e, enum spirv_scalar scalar, struct value value,
                         unsigned width)
{
    if (width == 1)
        return value;
    return value_gather(e, scalar, lanes_spread(value, 0), (1u << width) - 1);
}

static uint32_t extract(struct emitter *e, enum spirv_scalar scalar, uint32_t lane)
{
    if (lane_value(lane).width == 1)
        return lane_value(lane).id;
    return SPIRV_OP(e->spirv, SpvOpCompositeExtract, spirv_type(e->spirv, scalar, 1),
                    lane_value(lane).id, lane_component(lane));
}

/* Returns 0 unless the lanes come from at most two vectors. */
static uint32_t shuffle(struct emitter *e, uint32_t type, const uint32_t *lanes, unsigned count)
{
    struct value first = lane_value(lanes[0]), second = first;
    uint32_t operands[6];

    for (unsigned i = 0; i < count; i++) {
        struct value value = lane_value(lanes[i]);

        if (value.width == 1)
            return 0;
        if (value.id != first.id && second.id == first.id)
            second = value;
        if (value.id != first.id && value.id != second.id)
            return 0;
        operands[2 + i] = lane_component(lanes[i]) + (value.id == first.id ? 0 : first.width);
    }
    operands[0] = first.id;
    operands[1] = second.id;
    return spirv_op(e->spirv, SpvOpVectorShuffle, type, operands, 2 + count);
}

/* Returns 0 unless the lanes are one vector with a single component replaced. */
static uint32_t insert(struct emitter *e, enum spirv_scalar scalar, const uint32_t *lanes,
                       unsigned count)
{
    struct value base = lane_value(lanes[lane_value(lanes[0]).width == count ? 0 : 1]);
    unsigned differing = 0;

    for (unsigned i = 0; i < count; i++)
        differing |= (unsigned)(lanes[i] != lane_of(base, i)) << i;
    if (base.width != count || !is_power_of_two(differing))
        return 0;

    unsigned component = lowest_bit(differing);
    uint32_t object = extract(e, scalar, lanes[component]);
    return SPIRV_OP(e->spirv, SpvOpCompositeInsert, spirv_type(e->spirv, scalar, count), object,
                    base.id, component);
}

/* Whether the lanes begin with a whole value, in order. */
static inline bool starts_whole(const uint32_t *lanes, unsigned count)
{
    unsigned width = lane_value(lanes[0]).width;

    if (lane_component(lanes[0]) || width > count)
        return false;
    for (unsigned i = 1; i < width; i++) {
        if (lanes[i] != lanes[0] + i)
            return false;
    }
    return true;
}

static uint32_t construct(struct emitter *e, enum spirv_scalar scalar, const uint32_t *lanes,
                          unsigned count)
{
    uint32_t parts[4];
    unsigned part_count = 0;
    bool was_extracted = false;

    for (unsigned i = 0; i < count; part_count++) {
        if (starts_whole(lanes + i, count - i)) {
            parts[part_count] = lane_value(lanes[i]).id;
            i += lane_value(lanes[i]).width;
            was_extracted = false;
        } else {
            bool repeats = i && lanes[i] == lanes[i - 1] && was_extracted;

            parts[part_count] = repeats ? parts[part_count - 1] : extract(e, scalar, lanes[i]);
            was_extracted = true;
            i++;
        }
    }
    return spirv_op(e->spirv, SpvOpCompositeConstruct, spirv_type(e->spirv, scalar, count), parts,
                    part_count);
}

static uint32_t combine(struct emitter *e, enum spirv_scalar scalar, const uint32_t *lanes,
                        unsigned count, unsigned traits)
{
    if (count == 1)
        return extract(e, scalar, lanes[0]);

    uint32_t type = spirv_type(e->spirv, scalar, count), id;
    if (traits & VALUE_LITERAL) {
        uint32_t parts[4];

        for (unsigned i = 0; i < 4; i++)
            parts[i] = lane_value(lanes[i]).id;
        return spirv_intern(e->spirv, SpvOpConstantComposite, type, parts, count);
    }
    if ((id = shuffle(e, type, lanes, count)) || (id = insert(e, scalar, lanes, count)))
        return id;
    return construct(e, scalar, lanes, count);
}

struct value value_gather(struct emitter *e, enum spirv_scalar scalar, struct lanes lanes,
                          unsigned mask)
{
    struct lanes packed = {{0}};
    unsigned count = 0;
    uint32_t common = ~0u, hash = 0;

    FOR_EACH_BIT (i, mask) {
        packed.at[count++] = lanes.at[i];
        common &= lanes.at[i];
        hash = (hash + lanes.at[i]) * 0x9e3779b1;
    }

    struct value first = lane_value(packed.at[0]);
    if (first.width == count && starts_whole(packed.at, count))
        return first;

    struct value result = {0, (uint16_t)count, lane_value(common).traits};
    struct gather_memo *memo = &e->gathered[hash / (0x100000000 / GATHER_MEMO_SIZE)];

    if (!memcmp(&memo->lanes, &packed, sizeof(packed)) && is_cached(e, memo->result)) {
        result.id = memo->result.id;
    } else {
        memo->lanes = packed;
        result.id = cache(e, &memo->result, combine(e, scalar, packed.at, count, result.traits));
    }
    result.traits &= VALUE_ORDINARY;
    return result;
}

struct value value_gather_wide(struct emitter *e, struct lanes lanes, unsigned mask)
{
    if (mask == SHADER_MASK_ALL || is_power_of_two(mask))
        return value_gather(e, SPIRV_FLOAT, lanes, mask);

    unsigned first = lowest_bit(mask);
    uint32_t filler = lanes.at[first];
    bool in_place = lane_value(filler).width == 4;

    FOR_EACH_BIT (i, mask) {
        in_place &= lanes.at[i] == lanes.at[first] + i - first && lane_component(lanes.at[i]) == i;
        if (lane_value(lanes.at[i]).width == 1)
            filler = lanes.at[i];
    }
    if (in_place)
        return lane_value(filler);
    FOR_EACH_BIT (i, mask ^ SHADER_MASK_ALL)
        lanes.at[i] = filler;
    return value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_ALL);
}

struct value value_component(struct emitter *e, struct value value, unsigned component)
{
    return value_gather(e, SPIRV_FLOAT, (struct lanes){{lane_of(value, component)}}, SHADER_MASK_X);
}

struct value value_swizzle(struct emitter *e, struct value value, unsigned swizzle, unsigned width)
{
    struct lanes lanes;

    for (unsigned i = 0; i < 4; i++)
        lanes.at[i] = lane_of(value, shader_swizzle_lane(swizzle, i));
    return value_gather(e, SPIRV_FLOAT, lanes, (1u << width) - 1);
}

struct value value_unary(struct emitter *e, SpvOp op, struct value a)
{
    return value_of(SPIRV_OP(e->spirv, op, float_type(e, a.width), a.id), a.width);
}

struct value value_binary(struct emitter *e, SpvOp op, struct value a, struct value b)
{
    uint32_t id = SPIRV_OP(e->spirv, op, float_type(e, a.width), a.id, b.id);

    if (e->exact)
        SPIRV_DECORATE(e->spirv, id, SpvDecorationNoContraction);
    return value_of(id, a.width);
}

struct value value_compare(struct emitter *e, SpvOp op, struct value a, struct value b)
{
    return value_of(SPIRV_OP(e->spirv, op, bool_type(e, a.width), a.id, b.id), a.width);
}

struct value value_select(struct emitter *e, struct value condition, struct value a, struct value b)
{
    if (condition.width != a.width)
        condition = value_splat(e, SPIRV_BOOL, condition, a.width);
    return value_of(
        SPIRV_OP(e->spirv, SpvOpSelect, float_type(e, a.width), condition.id, a.id, b.id), a.width);
}

struct value value_glsl(struct emitter *e, enum GLSLstd450 op, struct value a)
{
    return value_of(SPIRV_OP(e->spirv, SpvOpExtInst, float_type(e, a.width), SPIRV_GLSL, op, a.id),
                    a.width);
}

struct value value_glsl2(struct emitter *e, enum GLSLstd450 op, struct value a, struct value b)
{
    return value_of(
        SPIRV_OP(e->spirv, SpvOpExtInst, float_type(e, a.width), SPIRV_GLSL, op, a.id, b.id),
        a.width);
}

/* Not a number gives `low`. */
struct value value_clamp(struct emitter *e, struct value a, float low, float high)
{
    uint32_t low_id = value_literal(e, low, a.width).id;
    uint32_t high_id = value_literal(e, high, a.width).id;

    return value_of(SPIRV_OP(e->spirv, SpvOpExtInst, float_type(e, a.width), SPIRV_GLSL,
                             GLSLstd450NClamp, a.id, low_id, high_id),
                    a.width);
}

uint32_t integer_op(struct emitter *e, SpvOp op, uint32_t a, uint32_t number)
{
    uint32_t b = uint_constant(e, number);

    return SPIRV_OP(e->spirv, op, uint_type(e, 1), a, b);
}

uint32_t integer_test(struct emitter *e, SpvOp op, uint32_t a, uint32_t number)
{
    uint32_t b = uint_constant(e, number);

    return SPIRV_OP(e->spirv, op, bool_type(e, 1), a, b);
}
