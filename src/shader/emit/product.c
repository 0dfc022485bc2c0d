/* Direct3D's multiplication: zero times anything, even infinity or not a number, is zero. */
#include "emitter.h"

/* With fewer, the function is larger than what its calls save. */
enum {
    MADS_WORTH_A_FUNCTION = 7,
    DOTS_WORTH_A_FUNCTION = 3
};

static struct product_helpers *helpers(struct emitter *e)
{
    return &e->helpers.products[e->exact];
}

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
    return call(e, &helpers(e)->multiply[a.width - 1], a.width, a, b);
}

struct value product_mad(struct emitter *e, struct value a, struct value b, struct value c)
{
    bool plain = plain_will_do(a, b);

    if (a.width != 4 || e->translation->usage.vector_mads < MADS_WORTH_A_FUNCTION ||
        (plain && !e->exact))
        return value_binary(e, SpvOpFAdd, product_multiply(e, a, b), c);

    uint32_t function = helper_id(e, &helpers(e)->mad[plain]);
    return value_of(
        SPIRV_OP(e->spirv, SpvOpFunctionCall, float_type(e, 4), function, a.id, b.id, c.id), 4);
}

/* From x up, as a chain of mad instructions would add them. */
static struct value sum_of(struct emitter *e, struct value products, unsigned count)
{
    struct value sum = value_component(e, products, 0);

    for (unsigned i = 1; i < count; i++)
        sum = value_binary(e, SpvOpFAdd, sum, value_component(e, products, i));
    return sum;
}

struct value product_dot(struct emitter *e, struct value a, struct value b, unsigned count)
{
    uint32_t *helper = &helpers(e)->dot[plain_will_do(a, b)][count - 1];
    bool rare = e->translation->usage.dots[count - 1] < DOTS_WORTH_A_FUNCTION;
    struct value sum =
        rare ? sum_of(e, product_multiply(e, a, b), count) : call(e, helper, 1, a, b);

    sum.traits = a.id == b.id ? VALUE_SQUARE : 0;
    return sum;
}

static struct value multiply(struct emitter *e, bool plain, uint32_t first_parameter)
{
    struct value a = value_of(first_parameter, 4), b = value_of(first_parameter + 1, 4);

    return plain ? value_binary(e, SpvOpFMul, a, b) : product_multiply(e, a, b);
}

static void emit_mad(struct emitter *e, bool plain)
{
    uint32_t type = float_type(e, 4);
    uint32_t first =
        function_begin(e, helpers(e)->mad[plain], "mad", type, SPIRV_WORDS(type, type, type));
    struct value product = multiply(e, plain, first);

    spirv_function_end(e->spirv, value_binary(e, SpvOpFAdd, product, value_of(first + 2, 4)).id);
}

static void emit_dot(struct emitter *e, bool plain, unsigned count)
{
    static const char *const names[] = {"dp2", "dp3", "dp4"};
    uint32_t type = float_type(e, 4);
    uint32_t first = function_begin(e, helpers(e)->dot[plain][count - 1], names[count - 2],
                                    float_type(e, 1), SPIRV_WORDS(type, type));
    spirv_function_end(e->spirv, sum_of(e, multiply(e, plain, first), count).id);
}

/* Drivers know this very pattern, and make one instruction of it where the GPU has one. */
static void emit_multiply(struct emitter *e, unsigned width)
{
    uint32_t type = float_type(e, width);
    uint32_t first =
        function_begin(e, helpers(e)->multiply[width - 1], "mul", type, SPIRV_WORDS(type, type));
    struct value a = value_of(first, width), b = value_of(first + 1, width);
    struct value zero = value_literal(e, 0, width);
    struct value left = value_select(e, value_compare(e, SpvOpFOrdEqual, b, zero), zero, a);
    struct value right = value_select(e, value_compare(e, SpvOpFOrdEqual, a, zero), zero, b);

    spirv_function_end(e->spirv, value_binary(e, SpvOpFMul, left, right).id);
}

static void emit_helpers(struct emitter *e)
{
    for (unsigned plain = 0; plain < 2; plain++) {
        if (helpers(e)->mad[plain])
            emit_mad(e, plain);
        for (unsigned count = 2; count <= 4; count++) {
            if (helpers(e)->dot[plain][count - 1])
                emit_dot(e, plain, count);
        }
    }
    for (unsigned width = 1; width <= 4; width++) {
        if (helpers(e)->multiply[width - 1])
            emit_multiply(e, width);
    }
}

void product_emit_helpers(struct emitter *e)
{
    for (unsigned exact = 0; exact < 2; exact++) {
        e->exact = exact;
        emit_helpers(e);
    }
}
