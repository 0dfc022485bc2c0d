/*
 * Texture lookups. One function for each way of finding the level of detail switches on the
 * sampler's state field, which a specialised pipeline folds to a single instruction.
 */
#include "emitter.h"

enum {
    FIELDS_PER_WORD = 32 / NINEFOLD_SAMPLER_BITS,
    FETCH4_SWIZZLE = SHADER_SWIZZLE(2, 0, 1, 3), /* right, below, diagonal, the texel itself */
};

/* Just under half a texel, so that the first texel gathered is the one a point filter picks. */
#define FETCH4_SHIFT (0.5f - 1.0f / 512)

struct lookup_arguments {
    enum lookup lookup;
    uint32_t variables; /* the first of IMAGE_KIND_COUNT consecutive ids */
    struct value coordinate, gradients[2];
};

static void declare_image_types(struct emitter *e)
{
    static const SpvDim dimensions[] = {
        [IMAGE_2D] = SpvDim2D,
        [IMAGE_CUBE] = SpvDimCube,
        [IMAGE_VOLUME] = SpvDim3D,
        [IMAGE_SHADOW] = SpvDim2D,
    };
    struct spirv_builder *b = e->spirv;
    uint32_t texel = float_type(e, 1);

    for (unsigned kind = 0; kind < IMAGE_KIND_COUNT; kind++) {
        uint32_t image = e->image_types[kind] = spirv_id(b);
        uint32_t sampled = e->sampled_image_types[kind] = spirv_id(b);

        SPIRV_EMIT(b, SPIRV_GLOBALS, SpvOpTypeImage, image, texel, dimensions[kind],
                   kind == IMAGE_SHADOW, 0, 0, 1, SpvImageFormatUnknown);
        SPIRV_EMIT(b, SPIRV_GLOBALS, SpvOpTypeSampledImage, sampled, image);
    }
    spirv_capability(b, SpvCapabilityImageQuery);
}

/* The kind that a sampler's declaration asks for, as a state field has it. */
static unsigned declared_kind(const struct emitter *e, unsigned sampler)
{
    switch (e->translation->usage.sampler_types[sampler]) {
    case SHADER_SAMPLER_CUBE:
        return NINEFOLD_SAMPLER_CUBE;
    case SHADER_SAMPLER_VOLUME:
        return NINEFOLD_SAMPLER_VOLUME;
    default:
        return NINEFOLD_SAMPLER_2D;
    }
}

static enum image_kind declared_image(const struct emitter *e, unsigned sampler)
{
    return declared_kind(e, sampler) - NINEFOLD_SAMPLER_2D;
}

static bool has_one_kind(const struct emitter *e)
{
    return e->translation->info.flags & NINEFOLD_DECLARED_SAMPLERS;
}

static void declare_sampler(struct emitter *e, unsigned sampler)
{
    struct translation *translation = e->translation;
    unsigned name = translation->sampler_names[sampler];

    if (!translation->info.sampler_mask)
        declare_image_types(e);
    translation->info.sampler_mask |= 1u << sampler;
    for (unsigned kind = 0; kind < IMAGE_KIND_COUNT; kind++) {
        if (has_one_kind(e) && kind != declared_image(e, sampler))
            continue;

        uint32_t variable = e->samplers[sampler][kind] = spirv_variable(
            e->spirv, SpvStorageClassUniformConstant, e->sampled_image_types[kind], 0);

        SPIRV_DECORATE(e->spirv, variable, SpvDecorationDescriptorSet, NINEFOLD_SET_SAMPLERS);
        SPIRV_DECORATE(e->spirv, variable, SpvDecorationBinding,
                       sampler + (e->pixel ? 0 : NINEFOLD_PIXEL_SAMPLERS));
    }
    if (name)
        spirv_name(e->spirv, e->samplers[sampler][declared_image(e, sampler)],
                   translation->table[name - 1].name);
}

static uint32_t sampler_field(struct emitter *e, unsigned sampler)
{
    unsigned word = NINEFOLD_WORD_PIXEL_SAMPLERS + sampler / FIELDS_PER_WORD;
    unsigned shift = sampler % FIELDS_PER_WORD * NINEFOLD_SAMPLER_BITS;

    if (is_cached(e, e->sampler_fields[sampler]))
        return e->sampler_fields[sampler].id;
    if (!e->pixel) {
        word = NINEFOLD_WORD_VERTEX;
        shift += NINEFOLD_VERTEX_SAMPLERS_SHIFT;
    }

    uint32_t field = state_field(e, word, shift, NINEFOLD_SAMPLER_BITS);
    if (declared_kind(e, sampler) != NINEFOLD_SAMPLER_2D) {
        uint32_t unset = integer_test(e, SpvOpIEqual, field, NINEFOLD_SAMPLER_DECLARED);
        uint32_t kind = uint_constant(e, declared_kind(e, sampler));

        field = SPIRV_OP(e->spirv, SpvOpSelect, uint_type(e, 1), unset, kind, field);
    }
    return cache(e, &e->sampler_fields[sampler], field);
}

static uint32_t load_image(struct emitter *e, const struct lookup_arguments *arguments,
                           enum image_kind kind)
{
    return SPIRV_OP(e->spirv, SpvOpLoad, e->sampled_image_types[kind], arguments->variables + kind);
}

static struct value sample(struct emitter *e, const struct lookup_arguments *arguments,
                           enum image_kind kind)
{
    static const SpvImageOperandsMask operand_masks[] = {
        [LOOKUP_BIAS] = SpvImageOperandsBiasMask,
        [LOOKUP_LEVEL] = SpvImageOperandsLodMask,
        [LOOKUP_GRADIENT] = SpvImageOperandsGradMask,
    };
    enum lookup lookup = arguments->lookup;
    bool explicit = lookup == LOOKUP_LEVEL || lookup == LOOKUP_GRADIENT;
    unsigned dimensions = kind == IMAGE_2D || kind == IMAGE_SHADOW ? 2 : 3;
    uint32_t operands[6] = {load_image(e, arguments, kind), arguments->coordinate.id};
    size_t count = 2;

    if (kind == IMAGE_SHADOW)
        operands[count++] = value_clamp(e, value_component(e, arguments->coordinate, 2), 0, 1).id;
    if (lookup != LOOKUP_IMPLICIT)
        operands[count++] = operand_masks[lookup];
    if (lookup == LOOKUP_BIAS || lookup == LOOKUP_LEVEL)
        operands[count++] = value_component(e, arguments->coordinate, 3).id;
    for (unsigned i = 0; lookup == LOOKUP_GRADIENT && i < 2; i++)
        operands[count++] =
            value_swizzle(e, arguments->gradients[i], SHADER_SWIZZLE_IDENTITY, dimensions).id;
    if (kind != IMAGE_SHADOW) {
        SpvOp op = explicit ? SpvOpImageSampleExplicitLod : SpvOpImageSampleImplicitLod;

        return value_of(spirv_op(e->spirv, op, float_type(e, 4), operands, count), 4);
    }

    SpvOp op = explicit ? SpvOpImageSampleDrefExplicitLod : SpvOpImageSampleDrefImplicitLod;
    struct value passed = value_of(spirv_op(e->spirv, op, float_type(e, 1), operands, count), 1);
    return value_splat(e, SPIRV_FLOAT, passed, 4);
}

static struct value sample_as_declared(struct emitter *e, unsigned sampler, enum lookup lookup,
                                       struct value coordinate, const struct value *gradients)
{
    enum image_kind kind = declared_image(e, sampler);
    struct lookup_arguments arguments = {
        .lookup = lookup,
        .variables = e->samplers[sampler][kind] - kind,
        .coordinate = coordinate,
    };

    if (gradients)
        memcpy(arguments.gradients, gradients, sizeof(arguments.gradients));
    return sample(e, &arguments, kind);
}

struct value sampling_lookup(struct emitter *e, unsigned sampler, enum lookup lookup,
                             struct value coordinate, const struct value *gradients)
{
    uint32_t operands[1 + IMAGE_KIND_COUNT + 4];
    size_t count = 0;

    if (!(e->translation->info.sampler_mask >> sampler & 1))
        declare_sampler(e, sampler);
    if (has_one_kind(e))
        return sample_as_declared(e, sampler, lookup, coordinate, gradients);
    operands[count++] = helper_id(e, &e->helpers.lookup[lookup]);
    for (unsigned kind = 0; kind < IMAGE_KIND_COUNT; kind++)
        operands[count++] = e->samplers[sampler][kind];
    operands[count++] = sampler_field(e, sampler);
    operands[count++] = coordinate.id;
    for (unsigned i = 0; gradients && i < 2; i++)
        operands[count++] = gradients[i].id;
    return value_of(spirv_op(e->spirv, SpvOpFunctionCall, float_type(e, 4), operands, count), 4);
}

static struct value fetch4(struct emitter *e, const struct lookup_arguments *arguments)
{
    struct spirv_builder *b = e->spirv;
    uint32_t sampled = load_image(e, arguments, IMAGE_2D), zero = uint_constant(e, 0);
    uint32_t image = SPIRV_OP(b, SpvOpImage, e->image_types[IMAGE_2D], sampled);
    struct value texels =
        value_of(SPIRV_OP(b, SpvOpImageQuerySizeLod, uint_type(e, 2), image, zero), 2);
    struct value size = value_unary(e, SpvOpConvertUToF, texels);
    struct value shift = value_binary(e, SpvOpFDiv, value_literal(e, FETCH4_SHIFT, 2), size);
    struct value centre = value_swizzle(e, arguments->coordinate, SHADER_SWIZZLE_IDENTITY, 2);
    struct value corner = value_binary(e, SpvOpFAdd, centre, shift);
    uint32_t gathered = SPIRV_OP(b, SpvOpImageGather, float_type(e, 4), sampled, corner.id, zero);

    return value_swizzle(e, value_of(gathered, 4), FETCH4_SWIZZLE, 4);
}

static struct value switch_on_field(struct emitter *e, const struct lookup_arguments *arguments,
                                    uint32_t field)
{
    enum {
        CASE_FETCH4 = IMAGE_KIND_COUNT,
        CASE_COUNT
    };
    struct spirv_builder *b = e->spirv;
    uint32_t labels[CASE_COUNT], incoming[CASE_COUNT][2], merge = spirv_id(b);

    for (unsigned i = 0; i < CASE_COUNT; i++)
        labels[i] = spirv_id(b);
    SPIRV_DO(b, SpvOpSelectionMerge, merge, SpvSelectionControlMaskNone);
    /* clang-format off */
    SPIRV_DO(b, SpvOpSwitch, field, labels[IMAGE_2D],
             NINEFOLD_SAMPLER_CUBE, labels[IMAGE_CUBE],
             NINEFOLD_SAMPLER_VOLUME, labels[IMAGE_VOLUME],
             NINEFOLD_SAMPLER_SHADOW, labels[IMAGE_SHADOW],
             NINEFOLD_SAMPLER_SHADOW | NINEFOLD_SAMPLER_2D, labels[IMAGE_SHADOW],
             NINEFOLD_SAMPLER_FETCH4, labels[CASE_FETCH4],
             NINEFOLD_SAMPLER_FETCH4 | NINEFOLD_SAMPLER_2D, labels[CASE_FETCH4]);
    /* clang-format on */
    for (unsigned i = 0; i < CASE_COUNT; i++) {
        spirv_label(b, labels[i]);
        scope_open(e);
        incoming[i][0] = (i == CASE_FETCH4 ? fetch4(e, arguments) : sample(e, arguments, i)).id;
        incoming[i][1] = labels[i];
        scope_close(e);
        SPIRV_DO(b, SpvOpBranch, merge);
    }
    spirv_label(b, merge);

    uint32_t operands[2 * CASE_COUNT];
    memcpy(operands, incoming, sizeof(operands));
    return value_of(spirv_op(b, SpvOpPhi, float_type(e, 4), operands, ARRAY_COUNT(operands)), 4);
}

static void emit_lookup(struct emitter *e, enum lookup lookup)
{
    enum {
        FIELD = IMAGE_KIND_COUNT,
        COORDINATE,
        GRADIENT_X,
        GRADIENT_Y,
        MOST
    };
    static const char *const names[] = {"texld", "texldb", "texldl", "texldd"};
    uint32_t types[MOST];

    for (unsigned kind = 0; kind < IMAGE_KIND_COUNT; kind++)
        types[kind] =
            spirv_pointer(e->spirv, SpvStorageClassUniformConstant, e->sampled_image_types[kind]);
    types[FIELD] = uint_type(e, 1);
    types[COORDINATE] = types[GRADIENT_X] = types[GRADIENT_Y] = float_type(e, 4);

    uint32_t first = function_begin(e, e->helpers.lookup[lookup], names[lookup], types[COORDINATE],
                                    types, lookup == LOOKUP_GRADIENT ? MOST : GRADIENT_X);
    struct lookup_arguments arguments = {
        .lookup = lookup,
        .variables = first,
        .coordinate = value_of(first + COORDINATE, 4),
        .gradients = {value_of(first + GRADIENT_X, 4), value_of(first + GRADIENT_Y, 4)},
    };

    spirv_function_end(e->spirv, switch_on_field(e, &arguments, first + FIELD).id);
}

void sampling_emit_helpers(struct emitter *e)
{
    for (enum lookup lookup = 0; lookup < LOOKUP_COUNT; lookup++) {
        if (e->helpers.lookup[lookup])
            emit_lookup(e, lookup);
    }
}
