/* Copies a module into a builder, under a new entry point that calls the old one. An input or
 * output that is captured becomes a private variable, for the new entry point to fill or read. */
#pragma once

#include "module.h"
#include "spirv/amend.h"
#include "spirv/builder.h"

#define EDITOR_NONE UINT32_MAX

struct id_note {
    const uint32_t *definition; /* of a type, a variable or a load */
    uint32_t location, binding; /* or EDITOR_NONE */
    bool built_in;              /* a variable, or a struct with such members */
    bool captured;              /* a variable, or a pointer into one */
};

struct editor {
    struct spirv_builder *spirv;
    const struct amendments *amendments;
    const uint32_t *start, *code, *end; /* `code` is where the functions begin */
    const uint32_t *entry_point, *old_main;
    struct id_note *notes;
    uint32_t bound;
    uint32_t new_main, constants;
};

/* The steps, in order. Variables are captured between the first two. */
bool editor_open(struct editor *e, struct spirv_builder *spirv, const uint32_t *words,
                 size_t count);
void editor_copy_declarations(struct editor *e);
void editor_copy_code(struct editor *e, const uint32_t *instruction);
void editor_begin_main(struct editor *e);
void editor_call_old_main(struct editor *e);
void editor_end_main(struct editor *e);

/* Whether the id is an input or output variable of this storage class. */
bool editor_is_variable(const struct editor *e, uint32_t id, SpvStorageClass storage);

/* The type that a variable holds. */
uint32_t editor_pointee(const struct editor *e, uint32_t variable);

/* What the old entry point left in a captured built-in output, or 0 if it has none. */
uint32_t editor_load_built_in(struct editor *e, SpvBuiltIn built_in);

/* The input variable of a built-in, or 0. */
uint32_t editor_find_input(const struct editor *e, SpvBuiltIn built_in);

/* The word of struct amend_constants that holds the byte at `offset`. */
uint32_t editor_constant_word(struct editor *e, size_t offset);

/* Shorthand for code on floats. */
static inline uint32_t floats(struct editor *e, unsigned width)
{
    return spirv_type(e->spirv, SPIRV_FLOAT, width);
}

static inline uint32_t literal(struct editor *e, float number)
{
    return spirv_constant(e->spirv, SPIRV_FLOAT, float_to_bits(number));
}

static inline uint32_t component(struct editor *e, uint32_t composite, uint32_t index)
{
    return SPIRV_OP(e->spirv, SpvOpCompositeExtract, floats(e, 1), composite, index);
}

static inline uint32_t vector(struct editor *e, const uint32_t *components, unsigned width)
{
    return spirv_op(e->spirv, SpvOpCompositeConstruct, floats(e, width), components, width);
}

static inline uint32_t arithmetic(struct editor *e, SpvOp op, uint32_t a, uint32_t b)
{
    return SPIRV_OP(e->spirv, op, floats(e, 1), a, b);
}

static inline uint32_t test(struct editor *e, SpvOp op, uint32_t a, uint32_t b)
{
    return SPIRV_OP(e->spirv, op, spirv_type(e->spirv, SPIRV_BOOL, 1), a, b);
}

static inline uint32_t choose(struct editor *e, uint32_t condition, uint32_t a, uint32_t b)
{
    return SPIRV_OP(e->spirv, SpvOpSelect, floats(e, 1), condition, a, b);
}

#define GLSL(e, name, ...) \
    SPIRV_OP((e)->spirv, SpvOpExtInst, floats(e, 1), SPIRV_GLSL, GLSLstd450##name, __VA_ARGS__)

/* lookups.c: copies the functions, with their look-ups amended. */
void lookups_copy_code(struct editor *e);
