/* What the passes of one translation share. Each pass fills in one part and reads the earlier. */
#pragma once

#include "base/arena.h"
#include "ninefold/layout.h"
#include "ninefold/shader.h"
#include "shader/decode.h"
#include "spirv/builder.h"

/* Every register that a shader can write has a slot, so that a set of them is one integer. */
enum slot {
    SLOT_TEMP = 0,
    SLOT_OUTPUT = 32,  /* vertex shaders */
    SLOT_TEXTURE = 32, /* ps_1_1 to ps_1_3 */
    SLOT_COLOR_OUT = 40,
    SLOT_DEPTH = 44,
    SLOT_RASTER = 48,
    SLOT_COLOR_VARYING = 51,
    SLOT_ADDRESS = 53,
    SLOT_PREDICATE, /* this and the next hold booleans */
    SLOT_KILLED,    /* x: a texkill has fired */
    SLOT_COUNT,
    SLOT_NONE = 63,
};

enum {
    MAX_INPUTS = 16,
    MAX_OUTPUTS = 16,
    MAX_SEMANTICS = 64, /* one for each component of sixteen registers */
    MAX_WARNINGS = 8,
    STATE_WORDS = NINEFOLD_WORD_PIXEL_SAMPLERS + 2, /* those that a translated shader can read */
    ROUTES_PER_WORD = 32 / NINEFOLD_ROUTE_BITS,
    ROUTE_MASK = (1 << NINEFOLD_ROUTE_BITS) - 1,
};

/* A semantic with the register that holds it. */
struct signature_entry {
    ninefold_semantic semantic;
    uint8_t slot; /* outputs only */
    bool centroid;
};

struct signature {
    struct signature_entry entries[MAX_SEMANTICS];
    unsigned count;
};

/* One of the float, integer and boolean constant files. */
struct constant_file {
    struct constant_register {
        uint32_t definition; /* the index of the def instruction, plus one */
        uint16_t name;       /* the index of the constant table's entry, plus one */
        uint16_t place;      /* in the block; floats only */
        bool read;
    } * registers;
    unsigned count; /* one past the highest register that the shader names */
};

struct usage {
    struct constant_file constants[3]; /* by ninefold_register_set */
    unsigned definition_count;
    unsigned vector_mads, dots[4]; /* roughly how many; dot products by their number of terms */
    uint64_t written;              /* slots */
    uint64_t in_memory;            /* slots whose value depends on the flow of control */
    uint32_t inputs_read, texcoords_read;
    uint8_t sampler_types[NINEFOLD_PIXEL_SAMPLERS];
    bool relative_constants;
};

struct translation {
    struct arena arena;
    const void *code;
    size_t size;
    ninefold_sincos sincos;
    struct shader_error error;
    ninefold_diagnostic warnings[MAX_WARNINGS];
    unsigned warning_count;

    struct shader_program program;
    struct usage usage;
    ninefold_constant *table;
    unsigned table_count;
    uint16_t sampler_names[NINEFOLD_PIXEL_SAMPLERS]; /* indices into the table, plus one */
    ninefold_range *ranges;
    unsigned range_count;
    struct signature inputs, outputs;
    bool *exact; /* for each instruction of a vertex shader: whether it leads to the position */

    struct spirv_builder spirv;
    ninefold_info info;
    uint32_t state_masks[STATE_WORDS];
};

/* The passes. One that returns false has filled in the error. */
bool usage_analyse(struct translation *translation);
bool constant_table_read(struct translation *translation);
bool ranges_lay_out(struct translation *translation);
bool signature_build(struct translation *translation);
bool exactness_find(struct translation *translation);
bool emit_module(struct translation *translation);

/* Copies the results, or the error if `failed`, out of the arena. NULL without memory. */
ninefold_module *module_create(const struct translation *translation, bool failed);

bool translation_out_of_memory(struct translation *translation);

/* `message` must be a literal. */
void translation_warn(struct translation *translation, uint32_t offset, const char *message);

extern const uint8_t usage_first_slots[SHADER_FILE_COUNT];

/* Not meaningful for t# from ps_1_4 on, where it is an input. */
static inline unsigned usage_slot(const struct shader_register *reg)
{
    unsigned first = usage_first_slots[reg->file];

    return first == SLOT_NONE ? SLOT_NONE : first + reg->index;
}

static inline uint64_t slot_bit(unsigned slot)
{
    return (uint64_t)1 << slot;
}

static inline bool translation_is_software(const struct translation *translation)
{
    return translation->info.flags & NINEFOLD_SOFTWARE_CONSTANTS;
}

/* The components of a varying that read as one, not zero, where the vertex shader writes none. */
unsigned signature_default_ones(uint32_t usage, uint32_t usage_index, bool model_3);
