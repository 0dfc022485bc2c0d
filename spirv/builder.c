/* Sections of SPIR-V words, and the interning of types and constants. */
#include "spirv/builder.h"

#include "module.h"

enum {
    VERSION_1_3 = 0x00010300,
    FIRST_TABLE_SIZE = 256,
};

static size_t section_size(const struct spirv_section *section)
{
    return (size_t)(section->cursor - section->words);
}

bool spirv_grow(struct spirv_builder *builder, struct spirv_section *section, size_t count)
{
    size_t used = section_size(section), capacity = 2 * used + count;
    uint32_t *words = builder->failed ? NULL : ARENA_NEW(builder->arena, uint32_t, capacity);

    if (!words) {
        builder->failed = true;
        return false;
    }
    memcpy(words, section->words, used * sizeof(*words));
    *section = (struct spirv_section){words, words + used, words + capacity};
    return true;
}

static void emit_string(struct spirv_builder *builder, enum spirv_section_name section, SpvOp op,
                        uint32_t id, const char *text)
{
    size_t length = strlen(text), before = id ? 1 : 0;

    if (length > SPIRV_MAX_STRING)
        length = SPIRV_MAX_STRING;

    uint32_t *words = spirv_append(builder, section, op, before + length / 4 + 1);
    if (!words)
        return;
    words[0] = id;
    words[before + length / 4] = 0;
    memcpy(words + before, text, length);
}

bool spirv_init(struct spirv_builder *builder, struct arena *arena, size_t code_words)
{
    const size_t capacities[SPIRV_SECTION_COUNT] = {
        [SPIRV_CAPABILITIES] = 16,
        [SPIRV_EXTENSIONS] = 24,
        [SPIRV_ENTRY] = 64,
        [SPIRV_NAMES] = 192,
        [SPIRV_DECORATIONS] = 256 + code_words / 8,
        [SPIRV_GLOBALS] = 640 + code_words / 8,
        [SPIRV_CODE] = code_words,
    };
    size_t total = FIRST_TABLE_SIZE;

    for (int i = 0; i < SPIRV_SECTION_COUNT; i++)
        total += capacities[i];

    uint32_t *words = ARENA_NEW(arena, uint32_t, total);
    if (!words)
        return false;
    *builder = (struct spirv_builder){
        .arena = arena,
        .next_id = SPIRV_GLSL + 1,
        .interned = words,
        .interned_mask = FIRST_TABLE_SIZE - 1,
    };
    words += FIRST_TABLE_SIZE;
    for (int i = 0; i < SPIRV_SECTION_COUNT; i++) {
        builder->sections[i] = (struct spirv_section){words, words, words + capacities[i]};
        words += capacities[i];
    }
    spirv_capability(builder, SpvCapabilityShader);
    emit_string(builder, SPIRV_ENTRY, SpvOpExtInstImport, SPIRV_GLSL, "GLSL.std.450");
    SPIRV_EMIT(builder, SPIRV_ENTRY, SpvOpMemoryModel, SpvAddressingModelLogical,
               SpvMemoryModelGLSL450);
    return true;
}

size_t spirv_word_count(const struct spirv_builder *builder)
{
    size_t count = HEADER_WORDS;

    for (int i = 0; i < SPIRV_SECTION_COUNT; i++)
        count += section_size(&builder->sections[i]);
    return count;
}

void spirv_join(const struct spirv_builder *builder, uint32_t *words)
{
    const uint32_t header[HEADER_WORDS] = {SpvMagicNumber, VERSION_1_3, 0, builder->next_id, 0};

    memcpy(words, header, sizeof(header));
    words += HEADER_WORDS;
    for (int i = 0; i < SPIRV_SECTION_COUNT; i++) {
        size_t count = section_size(&builder->sections[i]);

        memcpy(words, builder->sections[i].words, count * sizeof(*words));
        words += count;
    }
}

/* A declaration is its first word, its type unless it is one, its id, then its operands. */
struct declaration {
    uint32_t first_word, type;
    const uint32_t *operands;
    size_t count;
};

static inline uint32_t hash_declaration(const struct declaration *declaration)
{
    const uint32_t golden = 0x9e3779b1;
    uint32_t hash = (declaration->first_word ^ declaration->type << 8) * golden;

    for (size_t i = 0; i < declaration->count; i++)
        hash = ((hash << 13 | hash >> 19) ^ declaration->operands[i]) * golden;
    return (hash ^ hash >> 16) * golden >> 10;
}

static void grow_table(struct spirv_builder *builder)
{
    uint32_t mask = builder->interned_mask * 4 + 3;
    uint32_t *table = ARENA_NEW(builder->arena, uint32_t, (size_t)mask + 1);

    if (!table) {
        builder->failed = true;
        return;
    }
    for (uint32_t i = 0; i <= builder->interned_mask; i++) {
        if (!builder->interned[i])
            continue;

        const uint32_t *words = builder->sections[SPIRV_GLOBALS].words + builder->interned[i] - 1;
        bool typed = (words[0] & SpvOpCodeMask) >= SpvOpConstantTrue;
        size_t skipped = typed ? 3 : 2;
        struct declaration declaration = {words[0], typed ? words[1] : 0, words + skipped,
                                          (words[0] >> SpvWordCountShift) - skipped};
        uint32_t slot = hash_declaration(&declaration);

        while (table[slot & mask])
            slot++;
        table[slot & mask] = builder->interned[i];
    }
    builder->interned = table;
    builder->interned_mask = mask;
}

static inline uint32_t intern(struct spirv_builder *builder, SpvOp op, uint32_t type,
                              const uint32_t *operands, size_t count)
{
    struct spirv_section *globals = &builder->sections[SPIRV_GLOBALS];
    size_t id_word = type ? 2 : 1;
    struct declaration wanted = {(uint32_t)(id_word + 1 + count) << SpvWordCountShift | op, type,
                                 operands, count};
    uint32_t slot = hash_declaration(&wanted), *entry;

    for (; *(entry = &builder->interned[slot & builder->interned_mask]); slot++) {
        const uint32_t *words = globals->words + *entry - 1;
        size_t same = 0;

        if (words[0] != wanted.first_word || (type && words[1] != type))
            continue;
        while (same < count && words[id_word + 1 + same] == operands[same])
            same++;
        if (same == count)
            return words[id_word];
    }

    uint32_t id = spirv_id(builder);
    uint32_t *words = spirv_append(builder, SPIRV_GLOBALS, op, id_word + count);
    if (!words || builder->failed)
        return id;
    words[0] = type;
    words[id_word - 1] = id;
    for (size_t i = 0; i < count; i++)
        words[id_word + i] = operands[i];
    *entry = (uint32_t)(words - globals->words);
    if (++builder->interned_count > builder->interned_mask / 2)
        grow_table(builder);
    return id;
}

uint32_t spirv_intern(struct spirv_builder *builder, SpvOp op, uint32_t type,
                      const uint32_t *operands, size_t count)
{
    return intern(builder, op, type, operands, count);
}

static uint32_t scalar_type(struct spirv_builder *builder, enum spirv_scalar scalar)
{
    uint32_t *id = &builder->types[scalar][0];

    if (*id)
        return *id;
    *id = spirv_id(builder);
    if (scalar == SPIRV_FLOAT)
        SPIRV_EMIT(builder, SPIRV_GLOBALS, SpvOpTypeFloat, *id, 32);
    else if (scalar == SPIRV_UINT)
        SPIRV_EMIT(builder, SPIRV_GLOBALS, SpvOpTypeInt, *id, 32, 0);
    else
        SPIRV_EMIT(builder, SPIRV_GLOBALS, SpvOpTypeBool, *id);
    return *id;
}

uint32_t spirv_declare_type(struct spirv_builder *builder, enum spirv_scalar scalar, unsigned width)
{
    uint32_t component = scalar_type(builder, scalar);

    if (width == 1)
        return component;

    uint32_t id = builder->types[scalar][width - 1] = spirv_id(builder);
    SPIRV_EMIT(builder, SPIRV_GLOBALS, SpvOpTypeVector, id, component, width);
    return id;
}

uint32_t spirv_void(struct spirv_builder *builder)
{
    return spirv_intern(builder, SpvOpTypeVoid, 0, NULL, 0);
}

uint32_t spirv_pointer(struct spirv_builder *builder, SpvStorageClass storage, uint32_t type)
{
    return intern(builder, SpvOpTypePointer, 0, SPIRV_WORDS(storage, type));
}

uint32_t spirv_array(struct spirv_builder *builder, uint32_t element, uint32_t length,
                     uint32_t stride)
{
    uint32_t length_id = spirv_uint(builder, length);

    if (!stride)
        return spirv_intern(builder, SpvOpTypeArray, 0, SPIRV_WORDS(element, length_id));

    uint32_t id = spirv_id(builder);
    SPIRV_EMIT(builder, SPIRV_GLOBALS, SpvOpTypeArray, id, element, length_id);
    SPIRV_DECORATE(builder, id, SpvDecorationArrayStride, stride);
    return id;
}

uint32_t spirv_constant(struct spirv_builder *builder, enum spirv_scalar scalar, uint32_t bits)
{
    uint32_t type = spirv_type(builder, scalar, 1);

    if (scalar == SPIRV_BOOL)
        return spirv_intern(builder, bits ? SpvOpConstantTrue : SpvOpConstantFalse, type, NULL, 0);
    if (scalar != SPIRV_UINT || bits >= SPIRV_SMALL_INTEGERS)
        return intern(builder, SpvOpConstant, type, &bits, 1);

    uint32_t *id = &builder->small_integers[bits];
    if (!*id) {
        *id = spirv_id(builder);
        SPIRV_EMIT(builder, SPIRV_GLOBALS, SpvOpConstant, type, *id, bits);
    }
    return *id;
}

uint32_t spirv_variable(struct spirv_builder *builder, SpvStorageClass storage, uint32_t type,
                        uint32_t initialiser)
{
    uint32_t pointer = spirv_pointer(builder, storage, type), id = spirv_id(builder);

    if (initialiser)
        SPIRV_EMIT(builder, SPIRV_GLOBALS, SpvOpVariable, pointer, id, storage, initialiser);
    else
        SPIRV_EMIT(builder, SPIRV_GLOBALS, SpvOpVariable, pointer, id, storage);
    return id;
}

void spirv_join_interface(struct spirv_builder *builder, uint32_t variable)
{
    if (builder->interface_count < SPIRV_MAX_INTERFACE)
        builder->interface[builder->interface_count++] = variable;
    else
        builder->failed = true;
}

uint32_t spirv_interface_variable(struct spirv_builder *builder, SpvStorageClass storage,
                                  uint32_t type, SpvDecoration decoration, uint32_t operand)
{
    uint32_t variable = spirv_variable(builder, storage, type, 0);

    SPIRV_DECORATE(builder, variable, decoration, operand);
    spirv_join_interface(builder, variable);
    return variable;
}

void spirv_name(struct spirv_builder *builder, uint32_t id, const char *name)
{
    emit_string(builder, SPIRV_NAMES, SpvOpName, id, name);
}

void spirv_capability(struct spirv_builder *builder, SpvCapability capability)
{
    const struct spirv_section *section = &builder->sections[SPIRV_CAPABILITIES];

    for (const uint32_t *words = section->words; words < section->cursor; words += 2) {
        if (words[1] == (uint32_t)capability)
            return;
    }
    SPIRV_EMIT(builder, SPIRV_CAPABILITIES, SpvOpCapability, capability);
}

void spirv_extension(struct spirv_builder *builder, const char *name)
{
    emit_string(builder, SPIRV_EXTENSIONS, SpvOpExtension, 0, name);
}

void spirv_entry_point(struct spirv_builder *builder, SpvExecutionModel model, uint32_t function)
{
    static const char name[8] = "main";
    size_t count = builder->interface_count;
    uint32_t *words = spirv_append(builder, SPIRV_ENTRY, SpvOpEntryPoint, 4 + count);

    if (!words)
        return;
    words[0] = model;
    words[1] = function;
    memcpy(words + 2, name, sizeof(name));
    memcpy(words + 4, builder->interface, count * sizeof(*words));
}

void spirv_label(struct spirv_builder *builder, uint32_t id)
{
    SPIRV_DO(builder, SpvOpLabel, id);
    builder->block = id;
}

uint32_t spirv_function_begin(struct spirv_builder *builder, uint32_t id, uint32_t result_type,
                              const uint32_t *parameter_types, size_t count)
{
    uint32_t signature[1 + SPIRV_MAX_PARAMETERS];

    signature[0] = result_type;
    for (size_t i = 0; i < count; i++)
        signature[i + 1] = parameter_types[i];

    uint32_t type = spirv_intern(builder, SpvOpTypeFunction, 0, signature, count + 1);
    uint32_t first = builder->next_id;

    SPIRV_DO(builder, SpvOpFunction, result_type, id, SpvFunctionControlMaskNone, type);
    for (size_t i = 0; i < count; i++)
        spirv_op(builder, SpvOpFunctionParameter, parameter_types[i], NULL, 0);
    spirv_label(builder, spirv_id(builder));
    return first;
}

void spirv_function_end(struct spirv_builder *builder, uint32_t value)
{
    if (value)
        SPIRV_DO(builder, SpvOpReturnValue, value);
    else
        spirv_append(builder, SPIRV_CODE, SpvOpReturn, 0);
    spirv_append(builder, SPIRV_CODE, SpvOpFunctionEnd, 0);
}

uint32_t spirv_if(struct spirv_builder *builder, uint32_t condition)
{
    uint32_t body = spirv_id(builder), merge = spirv_id(builder);

    SPIRV_DO(builder, SpvOpSelectionMerge, merge, SpvSelectionControlMaskNone);
    SPIRV_DO(builder, SpvOpBranchConditional, condition, body, merge);
    spirv_label(builder, body);
    return merge;
}

void spirv_end_if(struct spirv_builder *builder, uint32_t merge)
{
    SPIRV_DO(builder, SpvOpBranch, merge);
    spirv_label(builder, merge);
}
