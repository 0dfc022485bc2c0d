/* Builds a SPIR-V 1.3 module a word at a time, in sections that are joined at the end. */
#pragma once

#include "base/arena.h"

#include <spirv/unified1/GLSL.std.450.h>
#include <spirv/unified1/spirv.h>
#include <string.h>

/* In the order in which a module holds them. */
enum spirv_section_name {
    SPIRV_CAPABILITIES,
    SPIRV_EXTENSIONS,
    SPIRV_ENTRY, /* the import, the memory model, the entry point and its modes */
    SPIRV_NAMES,
    SPIRV_DECORATIONS,
    SPIRV_GLOBALS,
    SPIRV_CODE,
    SPIRV_SECTION_COUNT,
};

/* Integers are unsigned: the operation says how they are read. */
enum spirv_scalar {
    SPIRV_FLOAT,
    SPIRV_UINT,
    SPIRV_BOOL,
    SPIRV_SCALAR_COUNT,
};

enum {
    SPIRV_GLSL = 1,               /* the id of GLSL.std.450 */
    SPIRV_MAX_ID = (1 << 22) - 1, /* the largest that every driver must take */
    SPIRV_MAX_STRING = 255,       /* longer ones are cut */
    SPIRV_SMALL_INTEGERS = 32,
    SPIRV_MAX_INTERFACE = 64, /* inputs and outputs together */
    SPIRV_MAX_PARAMETERS = 16,
};

struct spirv_section {
    uint32_t *words, *cursor, *end;
};

/* Running out of memory sets `failed`. Every call stays safe after it, so callers check once. */
struct spirv_builder {
    struct arena *arena;
    struct spirv_section sections[SPIRV_SECTION_COUNT];
    uint32_t next_id;
    uint32_t block; /* the label of the block that code goes to */
    bool failed;
    uint32_t *interned; /* a hash table of offsets into the globals, plus one */
    uint32_t interned_mask, interned_count;
    uint32_t types[SPIRV_SCALAR_COUNT][4];
    uint32_t small_integers[SPIRV_SMALL_INTEGERS];
    uint32_t interface[SPIRV_MAX_INTERFACE], interface_count;
};

/* `code_words` is a guess that saves regrowing. */
bool spirv_init(struct spirv_builder *builder, struct arena *arena, size_t code_words);

size_t spirv_word_count(const struct spirv_builder *builder);
void spirv_join(const struct spirv_builder *builder, uint32_t *words);

/* False if there is no memory for `count` more words. */
bool spirv_grow(struct spirv_builder *builder, struct spirv_section *section, size_t count);

static inline uint32_t spirv_id(struct spirv_builder *builder)
{
    return builder->next_id++;
}

/* Appends an instruction of `count` operands, and returns them to be filled in, or NULL. */
static inline uint32_t *spirv_append(struct spirv_builder *builder, enum spirv_section_name name,
                                     SpvOp op, size_t count)
{
    struct spirv_section *section = &builder->sections[name];

    if ((size_t)(section->end - section->cursor) <= count &&
        !spirv_grow(builder, section, count + 1))
        return NULL;

    uint32_t *words = section->cursor;
    section->cursor += count + 1;
    words[0] = (uint32_t)(count + 1) << SpvWordCountShift | op;
    return words + 1;
}

static inline void spirv_emit(struct spirv_builder *builder, enum spirv_section_name name, SpvOp op,
                              const uint32_t *operands, size_t count)
{
    uint32_t *words = spirv_append(builder, name, op, count);

    for (size_t i = 0; words && i < count; i++)
        words[i] = operands[i];
}

/* Appends code that has a result, and returns its id. */
static inline uint32_t spirv_op(struct spirv_builder *builder, SpvOp op, uint32_t type,
                                const uint32_t *operands, size_t count)
{
    uint32_t id = spirv_id(builder);
    uint32_t *words = spirv_append(builder, SPIRV_CODE, op, count + 2);

    if (words) {
        words[0] = type;
        words[1] = id;
        for (size_t i = 0; i < count; i++)
            words[i + 2] = operands[i];
    }
    return id;
}

/* Declares a type (`type` is 0) or a constant, unless the same one has been declared. */
uint32_t spirv_intern(struct spirv_builder *builder, SpvOp op, uint32_t type,
                      const uint32_t *operands, size_t count);

/* Operands are evaluated once, but in no set order: at most one may emit anything. */
#define SPIRV_WORDS(...) \
    (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t)
#define SPIRV_EMIT(builder, section, op, ...) \
    spirv_emit(builder, section, op, SPIRV_WORDS(__VA_ARGS__))
#define SPIRV_DO(builder, op, ...) SPIRV_EMIT(builder, SPIRV_CODE, op, __VA_ARGS__)
#define SPIRV_OP(builder, op, type, ...) spirv_op(builder, op, type, SPIRV_WORDS(__VA_ARGS__))
#define SPIRV_DECORATE(builder, ...) \
    SPIRV_EMIT(builder, SPIRV_DECORATIONS, SpvOpDecorate, __VA_ARGS__)

uint32_t spirv_declare_type(struct spirv_builder *builder, enum spirv_scalar scalar,
                            unsigned width);

/* A scalar, for a width of 1, or a vector. */
static inline uint32_t spirv_type(struct spirv_builder *builder, enum spirv_scalar scalar,
                                  unsigned width)
{
    uint32_t id = builder->types[scalar][width - 1];

    return id ? id : spirv_declare_type(builder, scalar, width);
}

uint32_t spirv_void(struct spirv_builder *builder);
uint32_t spirv_pointer(struct spirv_builder *builder, SpvStorageClass storage, uint32_t type);

/* A stride of 0 gives an array with no layout. */
uint32_t spirv_array(struct spirv_builder *builder, uint32_t element, uint32_t length,
                     uint32_t stride);

uint32_t spirv_constant(struct spirv_builder *builder, enum spirv_scalar scalar, uint32_t bits);

static inline uint32_t spirv_uint(struct spirv_builder *builder, uint32_t value)
{
    if (value < SPIRV_SMALL_INTEGERS && builder->small_integers[value])
        return builder->small_integers[value];
    return spirv_constant(builder, SPIRV_UINT, value);
}

/* An initialiser of 0 is none. */
uint32_t spirv_variable(struct spirv_builder *builder, SpvStorageClass storage, uint32_t type,
                        uint32_t initialiser);
/* An input or output with a Location or BuiltIn decoration. It joins the entry point's interface.
 */
uint32_t spirv_interface_variable(struct spirv_builder *builder, SpvStorageClass storage,
                                  uint32_t type, SpvDecoration decoration, uint32_t operand);
void spirv_join_interface(struct spirv_builder *builder, uint32_t variable);

void spirv_name(struct spirv_builder *builder, uint32_t id, const char *name);
void spirv_capability(struct spirv_builder *builder, SpvCapability capability);
void spirv_extension(struct spirv_builder *builder, const char *name);
/* Lists the interface, so it comes after the last input and output. */
void spirv_entry_point(struct spirv_builder *builder, SpvExecutionModel model, uint32_t function);

/* Opens a function and its first block. The parameters get consecutive ids; returns the first. */
uint32_t spirv_function_begin(struct spirv_builder *builder, uint32_t id, uint32_t result_type,
                              const uint32_t *parameter_types, size_t count);

/* Returns `value`, or nothing if it is 0. */
void spirv_function_end(struct spirv_builder *builder, uint32_t value);

/* Opens a block that runs if `condition` holds, and returns the label for spirv_end_if. */
uint32_t spirv_if(struct spirv_builder *builder, uint32_t condition);
void spirv_end_if(struct spirv_builder *builder, uint32_t merge);

void spirv_label(struct spirv_builder *builder, uint32_t id);
