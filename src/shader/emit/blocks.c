/* Declares the blocks of ninefold/layout.h when they are first used, and loads from them. */
#include "emitter.h"

/* An array if it has a length. */
struct member {
    uint32_t offset;
    enum spirv_scalar scalar;
    uint16_t width, length;
};

#define AT(type, field) (uint32_t) offsetof(ninefold_##type, field)

static const struct member vertex_members[] = {
    [STATE_INTEGERS] = {AT(vertex_state, integers), SPIRV_UINT, 4, NINEFOLD_INTEGERS},
    [VERTEX_STATE_CLIP_PLANES] = {AT(vertex_state, clip_planes), SPIRV_FLOAT, 4,
                                  NINEFOLD_CLIP_PLANES},
    [VERTEX_STATE_POINT] = {AT(vertex_state, point_size), SPIRV_FLOAT, 3, 0},
    [VERTEX_STATE_FLOAT_COUNT] = {AT(vertex_state, float_count), SPIRV_UINT, 1, 0},
};

static const struct member pixel_members[] = {
    [STATE_INTEGERS] = {AT(pixel_state, integers), SPIRV_UINT, 4, NINEFOLD_INTEGERS},
    [PIXEL_STATE_FOG_COLOR] = {AT(pixel_state, fog_color), SPIRV_FLOAT, 3, 0},
    [PIXEL_STATE_FOG] = {AT(pixel_state, fog_end), SPIRV_FLOAT, 3, 0},
    [PIXEL_STATE_ALPHA] = {AT(pixel_state, alpha_reference), SPIRV_FLOAT, 2, 0},
    [PIXEL_STATE_BUMP_MATRICES] = {AT(pixel_state, bump_matrices), SPIRV_FLOAT, 4, NINEFOLD_STAGES},
    [PIXEL_STATE_BUMP_LUMINANCE] = {AT(pixel_state, bump_luminance), SPIRV_FLOAT, 4,
                                    NINEFOLD_STAGES},
};

static const struct member software_members[] = {
    [SOFTWARE_BOOLEANS] = {AT(software_constants, booleans), SPIRV_UINT, 1,
                           NINEFOLD_SOFTWARE_BOOLEANS / 32},
    [SOFTWARE_INTEGERS] = {AT(software_constants, integers), SPIRV_UINT, 4,
                           NINEFOLD_SOFTWARE_INTEGERS},
    [SOFTWARE_FLOATS] = {AT(software_constants, floats), SPIRV_FLOAT, 4, NINEFOLD_SOFTWARE_FLOATS},
};

/* Declares the members whose bits are in `wanted`. */
static uint32_t declare_block(struct emitter *e, unsigned binding, const char *name,
                              const struct member *members, uint32_t wanted)
{
    struct spirv_builder *b = e->spirv;
    bool storage = binding == NINEFOLD_BLOCK_SOFTWARE;
    uint32_t block = spirv_id(b), operands[1 + STATE_MEMBER_COUNT] = {block}, count = 0;

    FOR_EACH_BIT (i, wanted) {
        uint32_t type = spirv_type(b, members[i].scalar, members[i].width);

        SPIRV_EMIT(b, SPIRV_DECORATIONS, SpvOpMemberDecorate, block, count, SpvDecorationOffset,
                   members[i].offset);
        if (storage)
            SPIRV_EMIT(b, SPIRV_DECORATIONS, SpvOpMemberDecorate, block, count,
                       SpvDecorationNonWritable);
        operands[++count] = members[i].length
                                ? spirv_array(b, type, members[i].length, members[i].width * 4u)
                                : type;
    }
    spirv_emit(b, SPIRV_GLOBALS, SpvOpTypeStruct, operands, count + 1);
    SPIRV_DECORATE(b, block, SpvDecorationBlock);

    uint32_t variable = spirv_variable(
        b, storage ? SpvStorageClassStorageBuffer : SpvStorageClassUniform, block, 0);
    SPIRV_DECORATE(b, variable, SpvDecorationDescriptorSet, NINEFOLD_SET_BLOCKS);
    SPIRV_DECORATE(b, variable, SpvDecorationBinding, binding);
    spirv_name(b, variable, name);
    return variable;
}

static uint32_t load(struct emitter *e, SpvStorageClass storage, uint32_t type,
                     const uint32_t *chain, size_t length)
{
    uint32_t pointer_type = spirv_pointer(e->spirv, storage, type);
    uint32_t pointer = spirv_op(e->spirv, SpvOpAccessChain, pointer_type, chain, length);

    return SPIRV_OP(e->spirv, SpvOpLoad, type, pointer);
}

uint32_t block_float(struct emitter *e, uint32_t place)
{
    if (translation_is_software(e->translation))
        return block_software(e, SOFTWARE_FLOATS, float_type(e, 4), place);
    if (!e->float_block) {
        struct member floats = {0, SPIRV_FLOAT, 4, (uint16_t)e->translation->info.float_count};

        e->float_block =
            declare_block(e, e->pixel ? NINEFOLD_BLOCK_PIXEL_FLOATS : NINEFOLD_BLOCK_VERTEX_FLOATS,
                          "c", &floats, 1);
    }

    uint32_t type = float_type(e, 4);
    return load(e, SpvStorageClassUniform, type,
                SPIRV_WORDS(e->float_block, uint_constant(e, 0), place));
}

uint32_t block_software(struct emitter *e, enum software_member member, uint32_t type,
                        uint32_t index)
{
    if (!e->software_block)

        e->software_block = declare_block(e, NINEFOLD_BLOCK_SOFTWARE, "software", software_members,
                                          (1u << ARRAY_COUNT(software_members)) - 1);
    return load(e, SpvStorageClassStorageBuffer, type,
                SPIRV_WORDS(e->software_block, uint_constant(e, member), index));
}

/* The members that this shader may come to read. */
static uint32_t wanted_members(const struct emitter *e)
{
    const struct translation *translation = e->translation;
    uint32_t wanted =
        translation->usage.constants[NINEFOLD_REGISTERS_INT].count ? 1u << STATE_INTEGERS : 0;

    if (!e->pixel)
        return wanted | 1u << VERTEX_STATE_CLIP_PLANES | 1u << VERTEX_STATE_POINT |
               (translation->usage.relative_constants ? 1u << VERTEX_STATE_FLOAT_COUNT : 0);
    if (e->program->version < SHADER_3_0)
        wanted |= 1u << PIXEL_STATE_FOG_COLOR | 1u << PIXEL_STATE_FOG;
    if (e->pixel_1x)
        wanted |= 1u << PIXEL_STATE_BUMP_MATRICES | 1u << PIXEL_STATE_BUMP_LUMINANCE;
    return wanted | 1u << PIXEL_STATE_ALPHA;
}

static const struct member *state_members(const struct emitter *e)
{
    return e->pixel ? pixel_members : vertex_members;
}

static uint32_t member_index(struct emitter *e, enum state_member member)
{
    if (!e->state_block) {
        e->state_members = wanted_members(e);
        e->state_block =
            declare_block(e, e->pixel ? NINEFOLD_BLOCK_PIXEL_STATE : NINEFOLD_BLOCK_VERTEX_STATE,
                          "state", state_members(e), e->state_members);
    }
    return uint_constant(e, bit_count(e->state_members & ((1u << member) - 1)));
}

uint32_t state_member(struct emitter *e, enum state_member member)
{
    const struct member *layout = &state_members(e)[member];
    uint32_t index = member_index(e, member);

    return load(e, SpvStorageClassUniform, spirv_type(e->spirv, layout->scalar, layout->width),
                SPIRV_WORDS(e->state_block, index));
}

uint32_t state_element(struct emitter *e, enum state_member member, uint32_t type, uint32_t index)
{
    uint32_t member_id = member_index(e, member);

    return load(e, SpvStorageClassUniform, type, SPIRV_WORDS(e->state_block, member_id, index));
}

static void declare_words(struct emitter *e)
{
    static const struct member words = {0, SPIRV_UINT, 4, STATE_WORDS / 4};
    uint32_t type = bool_type(e, 1);

    e->word_block = declare_block(e, NINEFOLD_BLOCK_STATE_WORDS, "words", &words, 1);
    e->specialised = spirv_id(e->spirv);
    SPIRV_EMIT(e->spirv, SPIRV_GLOBALS, SpvOpSpecConstantFalse, type, e->specialised);
    SPIRV_DECORATE(e->spirv, e->specialised, SpvDecorationSpecId, NINEFOLD_CONSTANT_SPECIALISED);
}

static uint32_t word_vector(struct emitter *e, unsigned index)
{
    if (is_cached(e, e->word_vectors[index]))
        return e->word_vectors[index].id;

    uint32_t type = uint_type(e, 4), member = uint_constant(e, 0);
    return cache(e, &e->word_vectors[index],
                 load(e, SpvStorageClassUniform, type,
                      SPIRV_WORDS(e->word_block, member, uint_constant(e, index))));
}

uint32_t state_word(struct emitter *e, unsigned word, uint32_t bits_read)
{
    struct spirv_builder *b = e->spirv;
    uint32_t type = uint_type(e, 1), *constant = &e->word_constants[word];

    e->translation->state_masks[word] |= bits_read;
    if (is_cached(e, e->words[word]))
        return e->words[word].id;
    if (!e->word_block)
        declare_words(e);
    if (!*constant) {
        *constant = spirv_id(b);
        SPIRV_EMIT(b, SPIRV_GLOBALS, SpvOpSpecConstant, type, *constant, 0);
        SPIRV_DECORATE(b, *constant, SpvDecorationSpecId, word);
    }

    uint32_t loaded = SPIRV_OP(b, SpvOpCompositeExtract, type, word_vector(e, word / 4), word % 4);
    return cache(e, &e->words[word],
                 SPIRV_OP(b, SpvOpSelect, type, e->specialised, *constant, loaded));
}

uint32_t state_field(struct emitter *e, unsigned word, unsigned shift, unsigned bits)
{
    uint32_t value = state_word(e, word, ((1u << bits) - 1) << shift);
    if (!shift)
        return integer_op(e, SpvOpBitwiseAnd, value, (1u << bits) - 1);

    uint32_t offset = uint_constant(e, shift), count = uint_constant(e, bits);

    return SPIRV_OP(e->spirv, SpvOpBitFieldUExtract, uint_type(e, 1), value, offset, count);
}

uint32_t state_flag(struct emitter *e, unsigned word, unsigned bit)
{
    uint32_t masked = integer_op(e, SpvOpBitwiseAnd, state_word(e, word, 1u << bit), 1u << bit);

    return integer_test(e, SpvOpINotEqual, masked, 0);
}
