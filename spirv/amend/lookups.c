/* Borders, mirroring, bias and swizzles, done around each texture look-up.
 *
 * One function may sample for several bindings, so each use of a sampler first stores its binding's
 * amendments in private variables. They are constants, which a driver folds once it has inlined. */
#include "editor.h"

#define SWIZZLES (((1u << 4 * AMEND_SWIZZLE_BITS) - 1) << AMEND_SWIZZLE_SHIFT)
#define BORDERS (AMEND_AXES * AMEND_BORDER)

/* As VkComponentSwizzle has them. */
enum swizzle {
    SWIZZLE_SAME,
    SWIZZLE_ZERO,
    SWIZZLE_ONE,
    SWIZZLE_RED,
};

struct lookups {
    struct editor *editor;
    uint32_t needed;             /* of enum amend_lookup, by any binding */
    uint32_t mode, border, bias; /* the private variables */
};

/* One instruction, taken apart. A value that it lacks is 0. */
struct lookup {
    SpvOp opcode;
    uint32_t result_type, result, sampled_image, image_type;
    uint32_t dimensions;
    uint32_t coordinates[3], coordinate;
    uint32_t reference;
    uint32_t bias, level, gradients[2];
    uint32_t mode;
};

static uint32_t integer(struct editor *e)
{
    return spirv_type(e->spirv, SPIRV_UINT, 1);
}

static uint32_t bit_field(struct editor *e, SpvOp op, uint32_t word, uint32_t shift, uint32_t bits)
{
    uint32_t offset = spirv_uint(e->spirv, shift), count = spirv_uint(e->spirv, bits);
    return SPIRV_OP(e->spirv, op, integer(e), word, offset, count);
}

static uint32_t has(struct editor *e, const struct lookup *lookup, uint32_t flags)
{
    uint32_t mask = spirv_uint(e->spirv, flags), zero = spirv_uint(e->spirv, 0);
    return test(e, SpvOpINotEqual,
                SPIRV_OP(e->spirv, SpvOpBitwiseAnd, integer(e), lookup->mode, mask), zero);
}

static uint32_t to_float(struct editor *e, uint32_t number)
{
    return SPIRV_OP(e->spirv, SpvOpConvertSToF, floats(e, 1), number);
}

/* Stores the amendments of a sampler variable's binding, or returns false for any other id. */
static bool select_binding(const struct lookups *lookups, uint32_t variable)
{
    struct editor *e = lookups->editor;
    if (!editor_is_variable(e, variable, SpvStorageClassUniformConstant))
        return false;
    uint32_t binding = e->notes[variable].binding, mode = e->amendments->lookups[binding];
    uint32_t border = spirv_uint(e->spirv, 0), bias = literal(e, 0);
    if (mode & BORDERS)
        border = editor_constant_word(e, offsetof(struct amend_constants, borders) +
                                             binding * sizeof(uint32_t));
    if (mode & AMEND_BIAS) {
        uint32_t offset = offsetof(struct amend_constants, biases) + binding * sizeof(int16_t);
        uint32_t word = editor_constant_word(e, offset);
        uint32_t steps = to_float(e, bit_field(e, SpvOpBitFieldSExtract, word, offset % 4 * 8, 16));
        bias = arithmetic(e, SpvOpFMul, steps, literal(e, 1.0f / AMEND_BIAS_STEPS));
    }
    SPIRV_DO(e->spirv, SpvOpStore, lookups->mode, spirv_uint(e->spirv, mode));
    SPIRV_DO(e->spirv, SpvOpStore, lookups->border, border);
    SPIRV_DO(e->spirv, SpvOpStore, lookups->bias, bias);
    return true;
}

static bool is_implicit(SpvOp opcode)
{
    return opcode == SpvOpImageSampleImplicitLod || opcode == SpvOpImageSampleDrefImplicitLod;
}

static struct lookup take_apart(const struct editor *e, const uint32_t *at)
{
    struct lookup lookup = {instruction_opcode(at), at[1], at[2], at[3], .coordinate = at[4]};
    lookup.image_type = e->notes[e->notes[at[3]].definition[1]].definition[2];
    lookup.dimensions = e->notes[lookup.image_type].definition[3] == SpvDim2D ? 2 : 3;
    const uint32_t *next = at + 5;
    if (lookup.opcode >= SpvOpImageSampleDrefImplicitLod)
        lookup.reference = *next++;
    uint32_t mask = next < at + instruction_length(at) ? *next++ : 0;
    if (mask & SpvImageOperandsBiasMask)
        lookup.bias = *next;
    if (mask & SpvImageOperandsLodMask)
        lookup.level = *next;
    if (mask & SpvImageOperandsGradMask)
        memcpy(lookup.gradients, next, sizeof(lookup.gradients));
    return lookup;
}

static void mirror(struct editor *e, struct lookup *lookup)
{
    for (uint32_t axis = 0; axis < lookup->dimensions; axis++) {
        uint32_t given = component(e, lookup->coordinate, axis), mirrored = GLSL(e, FAbs, given);
        lookup->coordinates[axis] =
            choose(e, has(e, lookup, AMEND_MIRROR_ONCE << axis), mirrored, given);
    }
    lookup->coordinate = vector(e, lookup->coordinates, lookup->dimensions);
}

static void add_bias(struct editor *e, struct lookup *lookup, uint32_t bias)
{
    if (is_implicit(lookup->opcode)) {
        lookup->bias = lookup->bias ? arithmetic(e, SpvOpFAdd, lookup->bias, bias) : bias;
    } else if (lookup->level) {
        lookup->level = arithmetic(e, SpvOpFAdd, lookup->level, bias);
    } else {
        uint32_t scale = GLSL(e, Exp2, bias);
        for (size_t i = 0; i < 2; i++)
            lookup->gradients[i] =
                SPIRV_OP(e->spirv, SpvOpVectorTimesScalar, floats(e, lookup->dimensions),
                         lookup->gradients[i], scale);
    }
}

static uint32_t sample(struct editor *e, const struct lookup *lookup)
{
    uint32_t operands[6] = {lookup->sampled_image, lookup->coordinate};
    size_t count = 2;
    if (lookup->reference)
        operands[count++] = lookup->reference;
    if (lookup->gradients[0]) {
        operands[count++] = SpvImageOperandsGradMask;
        operands[count++] = lookup->gradients[0];
        operands[count++] = lookup->gradients[1];
    } else if (lookup->bias || lookup->level) {
        operands[count++] = lookup->bias ? SpvImageOperandsBiasMask : SpvImageOperandsLodMask;
        operands[count++] = lookup->bias ? lookup->bias : lookup->level;
    }
    return spirv_op(e->spirv, lookup->opcode, lookup->result_type, operands, count);
}

static uint32_t swizzle(struct editor *e, const struct lookup *lookup, uint32_t texel)
{
    uint32_t channels[4], result[4];
    for (uint32_t i = 0; i < 4; i++)
        channels[i] = component(e, texel, i);
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t from = bit_field(e, SpvOpBitFieldUExtract, lookup->mode,
                                  AMEND_SWIZZLE_SHIFT + i * AMEND_SWIZZLE_BITS, AMEND_SWIZZLE_BITS);
        result[i] = channels[i];
        for (uint32_t each = SWIZZLE_ZERO; each < SWIZZLE_RED + 4; each++) {
            uint32_t value = each < SWIZZLE_RED ? literal(e, each == SWIZZLE_ONE ? 1 : 0)
                                                : channels[each - SWIZZLE_RED];
            result[i] =
                choose(e, test(e, SpvOpIEqual, from, spirv_uint(e->spirv, each)), value, result[i]);
        }
    }
    return vector(e, result, 4);
}

/* Before it is clamped to the levels that exist. */
static uint32_t level_of_detail(struct editor *e, const struct lookup *lookup, uint32_t size)
{
    if (lookup->level)
        return lookup->level;
    if (is_implicit(lookup->opcode)) {
        uint32_t both = SPIRV_OP(e->spirv, SpvOpImageQueryLod, floats(e, 2), lookup->sampled_image,
                                 lookup->coordinate);
        uint32_t detail = component(e, both, 1);
        return lookup->bias ? arithmetic(e, SpvOpFAdd, detail, lookup->bias) : detail;
    }
    uint32_t steps[2], type = floats(e, lookup->dimensions);
    for (size_t i = 0; i < 2; i++)
        steps[i] = GLSL(e, Length, SPIRV_OP(e->spirv, SpvOpFMul, type, lookup->gradients[i], size));
    return GLSL(e, Log2, GLSL(e, FMax, steps[0], steps[1]));
}

static uint32_t level_read(struct editor *e, const struct lookup *lookup, uint32_t image,
                           uint32_t detail)
{
    uint32_t count = to_float(e, SPIRV_OP(e->spirv, SpvOpImageQueryLevels, integer(e), image));
    uint32_t last = arithmetic(e, SpvOpFSub, count, literal(e, 1));
    uint32_t first = to_float(e, bit_field(e, SpvOpBitFieldUExtract, lookup->mode,
                                           AMEND_MIN_LEVEL_SHIFT, AMEND_MIN_LEVEL_BITS));
    uint32_t level = GLSL(e, NMin, GLSL(e, NMax, detail, first), last);
    uint32_t nearest = GLSL(e, RoundEven, level), zero = literal(e, 0);
    level = choose(e, has(e, lookup, AMEND_MIP_LINEAR), level, zero);
    return choose(e, has(e, lookup, AMEND_MIP_POINT), nearest, level);
}

/* The share of the filter's footprint that lies on the texture, along one axis. */
static uint32_t share_on_axis(struct editor *e, uint32_t at, uint32_t texels, uint32_t linear)
{
    uint32_t zero = literal(e, 0), one = literal(e, 1);
    uint32_t to_edge = GLSL(e, FMin, at, arithmetic(e, SpvOpFSub, one, at));
    uint32_t in_texels = arithmetic(e, SpvOpFMul, to_edge, texels);
    uint32_t blended =
        GLSL(e, NClamp, arithmetic(e, SpvOpFAdd, in_texels, literal(e, 0.5f)), zero, one);
    uint32_t inside = test(e, SpvOpFOrdEqual, GLSL(e, Floor, at), zero);
    return choose(e, linear, blended, choose(e, inside, one, zero));
}

static uint32_t share_on_texture(struct editor *e, const struct lookup *lookup)
{
    struct spirv_builder *spirv = e->spirv;
    uint32_t image = SPIRV_OP(spirv, SpvOpImage, lookup->image_type, lookup->sampled_image);
    uint32_t size_type = spirv_type(spirv, SPIRV_UINT, lookup->dimensions);
    uint32_t whole =
        SPIRV_OP(spirv, SpvOpImageQuerySizeLod, size_type, image, spirv_uint(spirv, 0));
    uint32_t size = SPIRV_OP(spirv, SpvOpConvertUToF, floats(e, lookup->dimensions), whole);
    uint32_t detail = level_of_detail(e, lookup, size);
    uint32_t shrink = GLSL(e, Exp2, level_read(e, lookup, image, detail));

    uint32_t minifies = test(e, SpvOpFOrdGreaterThan, detail, literal(e, 0));
    uint32_t min_linear = has(e, lookup, AMEND_MIN_LINEAR);
    uint32_t mag_linear = has(e, lookup, AMEND_MAG_LINEAR);
    uint32_t linear = SPIRV_OP(spirv, SpvOpSelect, spirv_type(spirv, SPIRV_BOOL, 1), minifies,
                               min_linear, mag_linear);
    uint32_t one = literal(e, 1), share = one;
    for (uint32_t axis = 0; axis < lookup->dimensions; axis++) {
        uint32_t texels = arithmetic(e, SpvOpFDiv, component(e, size, axis), shrink);
        uint32_t part =
            share_on_axis(e, lookup->coordinates[axis], GLSL(e, FMax, texels, one), linear);
        part = choose(e, has(e, lookup, AMEND_BORDER << axis), part, one);
        share = arithmetic(e, SpvOpFMul, share, part);
    }
    return share;
}

/* The sampler has clamped to the edge, so the border takes the share that fell outside. */
static uint32_t blend_border(struct editor *e, const struct lookup *lookup, uint32_t packed,
                             uint32_t texel)
{
    uint32_t share = share_on_texture(e, lookup), one = literal(e, 1);
    uint32_t whole = test(e, SpvOpFOrdEqual, share, one), result[4];
    uint32_t border = SPIRV_OP(e->spirv, SpvOpExtInst, floats(e, 4), SPIRV_GLSL,
                               GLSLstd450UnpackUnorm4x8, packed);
    if (lookup->reference) {
        uint32_t depth = component(e, border, 0);
        uint32_t passes = test(e, SpvOpFOrdLessThanEqual, lookup->reference, depth);
        return GLSL(e, FMix, choose(e, passes, one, literal(e, 0)), texel, share);
    }
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t channel = component(e, texel, i);
        result[i] =
            choose(e, whole, channel, GLSL(e, FMix, component(e, border, i), channel, share));
    }
    return vector(e, result, 4);
}

static void amend_lookup(const struct lookups *lookups, const uint32_t *at)
{
    struct editor *e = lookups->editor;
    struct lookup lookup = take_apart(e, at);
    bool is_cube = e->notes[lookup.image_type].definition[3] == SpvDimCube;
    select_binding(lookups, e->notes[lookup.sampled_image].definition[3]);
    lookup.mode = SPIRV_OP(e->spirv, SpvOpLoad, integer(e), lookups->mode);
    if (!is_cube)
        mirror(e, &lookup);
    if (lookups->needed & AMEND_BIAS)
        add_bias(e, &lookup, SPIRV_OP(e->spirv, SpvOpLoad, floats(e, 1), lookups->bias));

    uint32_t texel = sample(e, &lookup);
    if ((lookups->needed & SWIZZLES) && !lookup.reference)
        texel = swizzle(e, &lookup, texel);
    if ((lookups->needed & BORDERS) && !is_cube)
        texel = blend_border(e, &lookup, SPIRV_OP(e->spirv, SpvOpLoad, integer(e), lookups->border),
                             texel);
    SPIRV_DO(e->spirv, SpvOpCopyObject, lookup.result_type, lookup.result, texel);
}

static void copy_instruction(const struct lookups *lookups, const uint32_t *at)
{
    SpvOp opcode = instruction_opcode(at);
    if (opcode >= SpvOpImageSampleImplicitLod && opcode <= SpvOpImageSampleDrefExplicitLod) {
        amend_lookup(lookups, at);
        return;
    }
    for (uint32_t i = 4; opcode == SpvOpFunctionCall && i < instruction_length(at); i++) {
        if (select_binding(lookups, at[i]))
            break;
    }
    editor_copy_code(lookups->editor, at);
}

void lookups_copy_code(struct editor *e)
{
    struct lookups lookups = {.editor = e};
    for (size_t i = 0; i < NINEFOLD_SAMPLER_COUNT; i++)
        lookups.needed |= e->amendments->lookups[i];
    if (lookups.needed) {
        spirv_capability(e->spirv, SpvCapabilityImageQuery);
        lookups.mode = spirv_variable(e->spirv, SpvStorageClassPrivate, integer(e), 0);
        lookups.border = spirv_variable(e->spirv, SpvStorageClassPrivate, integer(e), 0);
        lookups.bias = spirv_variable(e->spirv, SpvStorageClassPrivate, floats(e, 1), 0);
    }
    FOR_EACH_INSTRUCTION (at, e->code, e->end) {
        if (lookups.needed)
            copy_instruction(&lookups, at);
        else
            editor_copy_code(e, at);
    }
}
