/* Direct3D's multiplication: zero times anything, even infinity or not a number, is zero. */
#include "emitter.h"

/* Whether zero cannot meet infinity or not a number. */
static bool plain_will_do(struct value a, struct value b)
{
    return ((a.traits | b.traits) & VALUE_ORDINARY) || a.id == b.id;
}

static struct value call(struct emitter *e, uint32_t *helper, unsigned width, struct value a,
                         struct value b)
{
    uint32_t function = helper_id(e, helper);

    return value_of(
        SPIRV_OP(e->spirv, SpvOpFunctionCall, float_type(e, width), function, a.id, b.id), width);
}

struct value product_multiply(struct emitter *e, struct value a, struct value b)
{
    if (plain_will_do(a, b))
        return value_binary(e, SpvOpFMul, a, b);
    return call(e, &e->helpers.multiply[a.width - 1], a.width, a, b);
}

struct value product_dot(struct emitter *e, struct value a, struct value b)
{
    return call(e, &e->helpers.dot[plain_will_do(a, b)][a.width - 1], 1, a, b);
}

/* The sum runs from x up, as a chain of mad instructions would. */
static void emit_dot(struct emitter *e, bool plain, unsigned width)
{
    uint32_t type = float_type(e, width);
    uint32_t first = function_begin(e, e->helpers.dot[plain][width - 1], "dot", float_type(e, 1),
                                    SPIRV_WORDS(type, type));
    struct value a = value_of(first, width), b = value_of(first + 1, width);
    struct value products = plain ? value_binary(e, SpvOpFMul, a, b) : product_multiply(e, a, b);
    struct value sum = value_component(e, products, 0);

    for (unsigned i = 1; i < width; i++)
        sum = value_binary(e, SpvOpFAdd, sum, value_component(e, products, i));
    spirv_function_end(e->spirv, sum.id);
}

/* Drivers know this very pattern, and make one instruction of it where the GPU has one. */
static void emit_multiply(struct emitter *e, unsigned width)
{
    uint32_t type = float_type(e, width);
    uint32_t first =
        function_begin(e, e->helpers.multiply[width - 1], "mul", type, SPIRV_WORDS(type, type));
    struct value a = value_of(first, width), b = value_of(first + 1, width);
    struct value zero = value_literal(e, 0, width);
    struct value left = value_select(e, value_compare(e, SpvOpFOrdEqual, b, zero), zero, a);
    struct value right = value_select(e, value_compare(e, SpvOpFOrdEqual, a, zero), zero, b);

    spirv_function_end(e->spirv, value_binary(e, SpvOpFMul, left, right).id);
}

void product_emit_helpers(struct emitter *e)
{
    for (unsigned width = 1; width <= 4; width++) {
        if (e->helpers.dot[false][width - 1])
            emit_dot(e, false, width);
        if (e->helpers.dot[true][width - 1])
            emit_dot(e, true, width);
        if (e->helpers.multiply[width - 1])
            emit_multiply(e, width);
    }
}
