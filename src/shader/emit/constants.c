/* Float, integer and boolean constants: from a def where there is one, else from the caller. */
#include "emitter.h"

#define SIGN_BIT 0x80000000u

static const struct constant_file *file_of(const struct emitter *e, ninefold_register_set set)
{
    return &e->translation->usage.constants[set];
}

/* The words of the def that gives a register its value, or NULL. */
static const uint32_t *definition(const struct emitter *e, ninefold_register_set set,
                                  unsigned index)
{
    uint32_t number = file_of(e, set)->registers[index].definition;

    return number ? e->program->instructions[number - 1].literal : NULL;
}

/* A variable's name goes on the first value that is loaded from it. */
static uint32_t named(struct emitter *e, uint32_t id, ninefold_register_set set, unsigned index)
{
    unsigned name = file_of(e, set)->registers[index].name;

    if (name && !e->names_used[name - 1]) {
        spirv_name(e->spirv, id, e->translation->table[name - 1].name);
        e->names_used[name - 1] = true;
    }
    return id;
}

static uint32_t clamp_bits(uint32_t bits)
{
    const uint32_t one = 0x3f800000;

    return (bits & ~SIGN_BIT) > one ? (bits & SIGN_BIT) | one : bits;
}

static struct lanes literal_lanes(struct emitter *e, const uint32_t *bits, uint32_t sign,
                                  unsigned mask)
{
    struct lanes lanes = {{0}};

    FOR_EACH_BIT (i, mask)
        lanes.at[i] =
            lane_of(value_literal_bits(e, sign ^ (e->pixel_1x ? clamp_bits(bits[i]) : bits[i])), 0);
    return lanes;
}

bool constant_is_defined(const struct emitter *e, const struct shader_register *reg)
{
    return reg->file == SHADER_FILE_CONST && !reg->relative_file &&
           definition(e, NINEFOLD_REGISTERS_FLOAT, reg->index);
}

struct lanes constant_negated(struct emitter *e, unsigned index, unsigned mask)
{
    return literal_lanes(e, definition(e, NINEFOLD_REGISTERS_FLOAT, index), SIGN_BIT, mask);
}

struct lanes constant_float(struct emitter *e, unsigned index, unsigned mask)
{
    const uint32_t *bits = definition(e, NINEFOLD_REGISTERS_FLOAT, index);

    if (bits)
        return literal_lanes(e, bits, 0, mask);
    if (!is_cached(e, e->floats[index])) {
        unsigned place = file_of(e, NINEFOLD_REGISTERS_FLOAT)->registers[index].place;
        uint32_t id =
            named(e, block_float(e, uint_constant(e, place)), NINEFOLD_REGISTERS_FLOAT, index);

        cache(e, &e->floats[index], e->pixel_1x ? value_clamp(e, value_of(id, 4), -1, 1).id : id);
    }
    return lanes_spread(value_of(e->floats[index].id, 4), SHADER_MASK_ALL);
}

struct value constant_relative(struct emitter *e, unsigned base, uint32_t offset)
{
    uint32_t function = helper_id(e, &e->helpers.relative_constant), first = uint_constant(e, base);
    uint32_t id = SPIRV_OP(e->spirv, SpvOpFunctionCall, float_type(e, 4), function, first, offset);

    return value_of(named(e, id, NINEFOLD_REGISTERS_FLOAT, base), 4);
}

static struct value defined_vector(struct emitter *e, unsigned index)
{
    const uint32_t *bits = definition(e, NINEFOLD_REGISTERS_FLOAT, index);

    return value_gather(e, SPIRV_FLOAT, literal_lanes(e, bits, 0, SHADER_MASK_ALL),
                        SHADER_MASK_ALL);
}

static uint32_t select_index(struct emitter *e, uint32_t inside, uint32_t index)
{
    uint32_t zero = uint_constant(e, 0);

    return SPIRV_OP(e->spirv, SpvOpSelect, uint_type(e, 1), inside, index, zero);
}

/* Lets `count` defined registers in a row take the place of the caller's. */
static struct value override(struct emitter *e, struct value value, uint32_t index, unsigned first,
                             unsigned count)
{
    struct spirv_builder *b = e->spirv;

    if (count == 1) {
        struct value defined = defined_vector(e, first);

        return value_select(e, value_of(integer_test(e, SpvOpIEqual, index, first), 1), defined,
                            value);
    }

    uint32_t *elements = ARENA_NEW(b->arena, uint32_t, count);
    if (!elements) {
        b->failed = true;
        return value;
    }
    for (unsigned i = 0; i < count; i++)
        elements[i] = defined_vector(e, first + i).id;

    uint32_t type = float_type(e, 4), array = spirv_array(b, type, count, 0);
    uint32_t table =
        spirv_variable(b, SpvStorageClassPrivate, array,
                       spirv_intern(b, SpvOpConstantComposite, array, elements, count));
    uint32_t offset = integer_op(e, SpvOpISub, index, first);
    uint32_t inside = integer_test(e, SpvOpULessThan, offset, count);
    uint32_t element = select_index(e, inside, offset);
    uint32_t pointer = SPIRV_OP(b, SpvOpAccessChain, spirv_pointer(b, SpvStorageClassPrivate, type),
                                table, element);

    return value_select(e, value_of(inside, 1), value_of(SPIRV_OP(b, SpvOpLoad, type, pointer), 4),
                        value);
}

static struct value override_all(struct emitter *e, struct value value, uint32_t index)
{
    const struct constant_file *file = file_of(e, NINEFOLD_REGISTERS_FLOAT);

    for (unsigned first = 0, end; first < file->count; first = end + 1) {
        end = first;
        while (end < file->count && file->registers[end].definition)
            end++;
        if (end > first)
            value = override(e, value, index, first, end - first);
    }
    return value;
}

/* Outside the register file, on either side, a constant reads as zero. */
static struct value read_relative(struct emitter *e, uint32_t index)
{
    if (!e->pixel && !translation_is_software(e->translation) &&
        (e->translation->info.flags & NINEFOLD_BOUNDED_CONSTANTS))
        return value_of(block_float(e, index), 4);

    uint32_t limit = uint_constant(e, e->translation->info.float_count);
    if (!e->pixel) {
        uint32_t supplied = state_member(e, VERTEX_STATE_FLOAT_COUNT), integer = uint_type(e, 1);

        limit =
            SPIRV_OP(e->spirv, SpvOpExtInst, integer, SPIRV_GLSL, GLSLstd450UMin, limit, supplied);
    }

    uint32_t inside = SPIRV_OP(e->spirv, SpvOpULessThan, bool_type(e, 1), index, limit);
    struct value value = value_of(block_float(e, select_index(e, inside, index)), 4);

    return value_select(e, value_of(inside, 1), value, value_literal(e, 0, 4));
}

void constant_emit_helper(struct emitter *e)
{
    if (!e->helpers.relative_constant)
        return;

    uint32_t integer = uint_type(e, 1);
    uint32_t base = function_begin(e, e->helpers.relative_constant, "relative", float_type(e, 4),
                                   SPIRV_WORDS(integer, integer));
    uint32_t index = SPIRV_OP(e->spirv, SpvOpIAdd, integer, base, base + 1);
    struct value value = read_relative(e, index);

    if (!(e->translation->info.flags & NINEFOLD_COPY_DEFINITIONS))
        value = override_all(e, value, index);
    spirv_function_end(e->spirv, value.id);
}

uint32_t constant_integer(struct emitter *e, unsigned index, unsigned component)
{
    const uint32_t *bits = definition(e, NINEFOLD_REGISTERS_INT, index);
    uint32_t vector;

    if (bits)
        return uint_constant(e, bits[component]);

    uint32_t type = uint_type(e, 4);
    if (index < NINEFOLD_INTEGERS)
        e->translation->info.int_mask |= 1u << index;
    if (translation_is_software(e->translation))
        vector = block_software(e, SOFTWARE_INTEGERS, type, uint_constant(e, index));
    else
        vector = state_element(e, STATE_INTEGERS, type, uint_constant(e, index));
    named(e, vector, NINEFOLD_REGISTERS_INT, index);
    return SPIRV_OP(e->spirv, SpvOpCompositeExtract, uint_type(e, 1), vector, component);
}

uint32_t constant_boolean(struct emitter *e, unsigned index)
{
    const uint32_t *bits = definition(e, NINEFOLD_REGISTERS_BOOL, index);
    uint32_t id;

    if (bits)
        return spirv_constant(e->spirv, SPIRV_BOOL, bits[0]);
    if (index < NINEFOLD_BOOLEANS)
        e->translation->info.bool_mask |= 1u << index;
    if (translation_is_software(e->translation)) {
        uint32_t type = uint_type(e, 1);
        uint32_t word = block_software(e, SOFTWARE_BOOLEANS, type, uint_constant(e, index / 32));

        id = integer_test(e, SpvOpINotEqual, integer_op(e, SpvOpBitwiseAnd, word, 1u << index % 32),
                          0);
    } else {
        id = state_flag(e, e->pixel ? NINEFOLD_WORD_PIXEL_BOOLEANS : NINEFOLD_WORD_VERTEX_BOOLEANS,
                        index);
    }
    return named(e, id, NINEFOLD_REGISTERS_BOOL, index);
}
