/* sincos: the GPU's own functions, or Microsoft's documented macro bit for bit. */
#include "emitter.h"

static struct value macro_constant(struct emitter *e, const struct shader_instruction *ins,
                                   unsigned which)
{
    struct lanes lanes;

    if (ins->row->src_count > 1)
        return source_value(e, &ins->src[1 + which], SHADER_MASK_ALL);
    for (unsigned i = 0; i < 4; i++)
        lanes.at[i] = lane_of(value_literal_bits(e, shader_sincos_constants[which][i]), 0);
    return value_gather(e, SPIRV_FLOAT, lanes, SHADER_MASK_ALL);
}

struct lanes sincos_evaluate(struct emitter *e, const struct shader_instruction *ins)
{
    struct value angle = source_scalar(e, &ins->src[0]);
    struct lanes result = {{0}};

    if (e->translation->sincos == NINEFOLD_SINCOS_MACRO) {
        struct value first = macro_constant(e, ins, 0), second = macro_constant(e, ins, 1);
        uint32_t function = helper_id(e, &e->helpers.sincos_macro);
        uint32_t id = SPIRV_OP(e->spirv, SpvOpFunctionCall, float_type(e, 2), function, angle.id,
                               first.id, second.id);

        return lanes_spread(value_of(id, 2), SHADER_MASK_XY);
    }
    if (ins->dst.mask & SHADER_MASK_X)
        result.at[0] = lane_of(value_glsl(e, GLSLstd450Cos, angle), 0);
    if (ins->dst.mask & SHADER_MASK_Y)
        result.at[1] = lane_of(value_glsl(e, GLSLstd450Sin, angle), 0);
    return result;
}

static struct value pair(struct emitter *e, struct value vector, unsigned first, unsigned second)
{
    return value_swizzle(e, vector, SHADER_SWIZZLE(first, second, 0, 0), 2);
}

static struct value multiply_add(struct emitter *e, struct value a, struct value b, struct value c)
{
    return value_binary(e, SpvOpFAdd, value_binary(e, SpvOpFMul, a, b), c);
}

/* Taylor series for the sine and cosine of half the angle, then the double-angle formulas. */
static struct value macro(struct emitter *e, struct value angle, struct value k1, struct value k2)
{
    enum {
        X,
        Y,
        Z,
        W
    };
    struct value square = value_splat(e, SPIRV_FLOAT, value_binary(e, SpvOpFMul, angle, angle), 2);
    struct value series = pair(e, k1, X, Y);

    series = multiply_add(e, square, series, pair(e, k1, W, Z));
    series = multiply_add(e, series, square, pair(e, k2, X, Y));
    series = multiply_add(e, series, square, pair(e, k2, W, Z));

    struct value half_sine = value_binary(e, SpvOpFMul, value_component(e, series, X), angle);
    struct value u = value_binary(e, SpvOpFMul, half_sine, half_sine);
    struct value v = value_binary(e, SpvOpFMul, value_component(e, series, Y), half_sine);
    struct value twice_u = value_binary(e, SpvOpFAdd, u, u);
    struct value sine = value_binary(e, SpvOpFAdd, v, v);
    struct value cosine = value_binary(e, SpvOpFSub, value_component(e, k2, Z), twice_u);

    return value_gather(e, SPIRV_FLOAT, (struct lanes){{lane_of(cosine, 0), lane_of(sine, 0)}},
                        SHADER_MASK_XY);
}

void sincos_emit_helper(struct emitter *e)
{
    if (!e->helpers.sincos_macro)
        return;

    uint32_t scalar = float_type(e, 1), vector = float_type(e, 4);
    uint32_t first = function_begin(e, e->helpers.sincos_macro, "sincos", float_type(e, 2),
                                    SPIRV_WORDS(scalar, vector, vector));
    bool exact = e->exact;

    e->exact = true;
    spirv_function_end(
        e->spirv, macro(e, value_of(first, 1), value_of(first + 1, 4), value_of(first + 2, 4)).id);
    e->exact = exact;
}
