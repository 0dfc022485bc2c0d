/* The state of emission, and what its parts offer one another. */
#pragma once

#include "../translate/translation.h"
#include "value.h"

enum {
    SCOPE_DEPTH_MASK = 127,
    GATHER_MEMO_SIZE = 128,
};

/* How a texture lookup finds its level of detail. */
enum lookup {
    LOOKUP_IMPLICIT,
    LOOKUP_BIAS,     /* the coordinate's w */
    LOOKUP_LEVEL,    /* the coordinate's w */
    LOOKUP_GRADIENT, /* two more vectors */
    LOOKUP_COUNT,
};

enum image_kind {
    IMAGE_2D,
    IMAGE_CUBE,
    IMAGE_VOLUME,
    IMAGE_SHADOW,
    IMAGE_KIND_COUNT,
};

enum state_member {
    STATE_INTEGERS = 0,
    VERTEX_STATE_CLIP_PLANES = 1,
    VERTEX_STATE_POINT, /* size, smallest, largest */
    VERTEX_STATE_FLOAT_COUNT,
    PIXEL_STATE_FOG_COLOR = 1,
    PIXEL_STATE_FOG,   /* end, scale, density */
    PIXEL_STATE_ALPHA, /* reference, scale */
    PIXEL_STATE_BUMP_MATRICES,
    PIXEL_STATE_BUMP_LUMINANCE,
    STATE_MEMBER_COUNT,
};

enum software_member {
    SOFTWARE_BOOLEANS,
    SOFTWARE_INTEGERS,
    SOFTWARE_FLOATS,
};

struct slot_state {
    struct lanes lanes; /* a missing lane is in the variable, or has its starting value */
    uint32_t variable;
    uint8_t ones; /* the components that start at one, not zero */
};

/* An open if, loop or rep. */
struct open_block {
    uint32_t merge;
    uint32_t next;   /* the else branch until it starts, or a loop's continue block */
    uint32_t header; /* loops only, as are the rest */
    uint32_t remaining, next_remaining, next_counter, step, outer_counter;
};

/* Functions that the code calls. An id is taken at the first call; bodies follow the shader's. */
struct helpers {
    struct product_helpers {
        uint32_t multiply[4], mad[2];
        uint32_t dot[2][4]; /* by whether plain products will do, then by the number of terms */
    } products[2];          /* by whether they are exact */
    uint32_t lookup[LOOKUP_COUNT];
    uint32_t relative_constant, sincos_macro, route, clip;
};

struct emitter {
    struct spirv_builder *spirv;
    struct translation *translation;
    const struct shader_program *program;
    bool pixel, pixel_1x;
    bool exact; /* no operation may be fused or reordered */
    bool has_demoted;

    /* The open scopes, each a serial number above its depth. */
    uint32_t scopes[SHADER_MAX_NESTING + 1];
    unsigned depth, scope_serial;
    struct open_block blocks[SHADER_MAX_NESTING];
    uint32_t loop_counter; /* aL, or 0 outside any loop */
    uint32_t *subroutines; /* function ids by label */

    struct slot_state slots[SLOT_COUNT];
    uint64_t unsaved; /* slots in memory whose variable is out of date */
    struct gather_memo {
        struct lanes lanes;
        struct cached result;
    } gathered[GATHER_MEMO_SIZE];

    uint32_t input_variables[MAX_INPUTS], frag_coord;
    struct cached inputs[MAX_INPUTS], misc_inputs[2], sprite_condition, sprite_coordinates;
    uint32_t front_facing, point_coord;
    uint32_t varyings[NINEFOLD_VARYING_COUNT]; /* a vertex shader's output variables */
    uint8_t sprite_masks[NINEFOLD_VARYING_COUNT];

    struct cached *floats;
    bool *names_used;      /* by entry of the constant table */
    struct cached address; /* `address_lane` as an integer */
    uint32_t address_lane;
    uint32_t float_block, state_block, word_block, software_block, specialised;
    uint32_t state_members; /* bit N: the block declares enum state_member N */
    uint32_t word_constants[STATE_WORDS];
    struct cached words[STATE_WORDS], word_vectors[STATE_WORDS / 4];

    uint32_t image_types[IMAGE_KIND_COUNT], sampled_image_types[IMAGE_KIND_COUNT];
    uint32_t samplers[NINEFOLD_PIXEL_SAMPLERS][IMAGE_KIND_COUNT];
    struct cached sampler_fields[NINEFOLD_PIXEL_SAMPLERS];

    struct helpers helpers;
};

static inline uint32_t float_type(struct emitter *e, unsigned width)
{
    return spirv_type(e->spirv, SPIRV_FLOAT, width);
}

static inline uint32_t uint_type(struct emitter *e, unsigned width)
{
    return spirv_type(e->spirv, SPIRV_UINT, width);
}

static inline uint32_t bool_type(struct emitter *e, unsigned width)
{
    return spirv_type(e->spirv, SPIRV_BOOL, width);
}

static inline uint32_t uint_constant(struct emitter *e, uint32_t value)
{
    return spirv_uint(e->spirv, value);
}

static inline uint32_t helper_id(struct emitter *e, uint32_t *helper)
{
    if (!*helper)
        *helper = spirv_id(e->spirv);
    return *helper;
}

static inline bool is_cached(const struct emitter *e, struct cached cached)
{
    return e->scopes[cached.scope & SCOPE_DEPTH_MASK] == cached.scope;
}

static inline uint32_t cache(const struct emitter *e, struct cached *cached, uint32_t id)
{
    *cached = (struct cached){id, e->scopes[e->depth]};
    return id;
}

/* value.c. Operands of one operation have the same width. */
void scope_open(struct emitter *e);
void scope_close(struct emitter *e);
uint32_t function_begin(struct emitter *e, uint32_t id, const char *name, uint32_t result_type,
                        const uint32_t *parameter_types, size_t count);
struct value value_literal_bits(struct emitter *e, uint32_t bits);
struct value value_literal(struct emitter *e, float number, unsigned width);
struct value value_splat(struct emitter *e, enum spirv_scalar scalar, struct value value,
                         unsigned width);
struct value value_gather(struct emitter *e, enum spirv_scalar scalar, struct lanes lanes,
                          unsigned mask);
/* As value_gather, but several lanes give four components, the others holding anything. Drivers
 * drop the work on those, and operands of one width need few shuffles and few helpers. */
struct value value_gather_wide(struct emitter *e, struct lanes lanes, unsigned mask);
struct value value_component(struct emitter *e, struct value value, unsigned component);
/* `swizzle` as in a source token; the result has its first `width` lanes. */
struct value value_swizzle(struct emitter *e, struct value value, unsigned swizzle, unsigned width);
struct value value_unary(struct emitter *e, SpvOp op, struct value a);
struct value value_binary(struct emitter *e, SpvOp op, struct value a, struct value b);
struct value value_compare(struct emitter *e, SpvOp op, struct value a, struct value b);
struct value value_select(struct emitter *e, struct value condition, struct value a,
                          struct value b);
struct value value_glsl(struct emitter *e, enum GLSLstd450 op, struct value a);
struct value value_glsl2(struct emitter *e, enum GLSLstd450 op, struct value a, struct value b);
struct value value_clamp(struct emitter *e, struct value a, float low, float high);
uint32_t integer_op(struct emitter *e, SpvOp op, uint32_t a, uint32_t number);
uint32_t integer_test(struct emitter *e, SpvOp op, uint32_t a, uint32_t number);

/* product.c: Direct3D's multiplication, where zero times anything is zero. */
struct value product_multiply(struct emitter *e, struct value a, struct value b);
struct value product_mad(struct emitter *e, struct value a, struct value b, struct value c);
/* Of the first `count` of four components. */
struct value product_dot(struct emitter *e, struct value a, struct value b, unsigned count);
void product_emit_helpers(struct emitter *e);

/* registers.c */
struct lanes slot_read(struct emitter *e, unsigned slot, unsigned mask);
struct value slot_value(struct emitter *e, unsigned slot, unsigned mask);
void slot_write(struct emitter *e, unsigned slot, struct lanes lanes, unsigned mask);
void slots_save(struct emitter *e);   /* before control leaves a block */
void slots_forget(struct emitter *e); /* where control may have come from elsewhere */

/* operands.c. A mask names lanes after the swizzle. Values are as value_gather_wide gives them. */
struct lanes source_lanes(struct emitter *e, const struct shader_source *source, unsigned mask);
struct value source_value(struct emitter *e, const struct shader_source *source, unsigned mask);
struct value source_scalar(struct emitter *e, const struct shader_source *source);
struct value source_predicate(struct emitter *e, const struct shader_source *source, unsigned mask);
void destination_write(struct emitter *e, const struct shader_instruction *ins, struct lanes result,
                       unsigned mask);

/* inputs.c */
void inputs_declare(struct emitter *e);
struct value input_at(struct emitter *e, unsigned location);
struct value input_register(struct emitter *e, unsigned index);
struct value input_relative(struct emitter *e, uint32_t index);
struct value input_misc(struct emitter *e, enum shader_misc misc);
struct value input_frag_coord(struct emitter *e);

/* blocks.c. Each access to a state word notes the bits that it reads. */
uint32_t block_float(struct emitter *e, uint32_t place);
uint32_t block_software(struct emitter *e, enum software_member member, uint32_t type,
                        uint32_t index);
uint32_t state_member(struct emitter *e, enum state_member member);
uint32_t state_element(struct emitter *e, enum state_member member, uint32_t type, uint32_t index);
uint32_t state_word(struct emitter *e, unsigned word, uint32_t bits_read);
uint32_t state_field(struct emitter *e, unsigned word, unsigned shift, unsigned bits);
uint32_t state_flag(struct emitter *e, unsigned word, unsigned bit);

/* constants.c */
bool constant_is_defined(const struct emitter *e, const struct shader_register *reg);
struct lanes constant_negated(struct emitter *e, unsigned index, unsigned mask); /* if defined */
struct lanes constant_float(struct emitter *e, unsigned index, unsigned mask);
struct value constant_relative(struct emitter *e, unsigned base, uint32_t offset);
uint32_t constant_integer(struct emitter *e, unsigned index, unsigned component);
uint32_t constant_boolean(struct emitter *e, unsigned index);
void constant_emit_helper(struct emitter *e);

/* arithmetic.c. May narrow `mask` to the components that the instruction defines. */
struct lanes arithmetic_evaluate(struct emitter *e, const struct shader_instruction *ins,
                                 unsigned *mask);
struct value arithmetic_compare(struct emitter *e, const struct shader_instruction *ins,
                                unsigned mask);

/* sincos.c */
struct lanes sincos_evaluate(struct emitter *e, const struct shader_instruction *ins);
void sincos_emit_helper(struct emitter *e);

/* sampling.c. `gradients` are two vectors, for LOOKUP_GRADIENT only. */
struct value sampling_lookup(struct emitter *e, unsigned sampler, enum lookup lookup,
                             struct value coordinate, const struct value *gradients);
void sampling_emit_helpers(struct emitter *e);

/* texture.c */
void texture_emit(struct emitter *e, const struct shader_instruction *ins);
struct value texture_perturb(struct emitter *e, unsigned stage, struct value base,
                             struct value perturbation);

/* flow.c */
void flow_emit(struct emitter *e, const struct shader_instruction *ins);
void flow_begin_subroutine(struct emitter *e, unsigned label);

/* vertex.c and pixel.c: outputs, and the fixed stages that Direct3D runs after a shader. */
void vertex_begin(struct emitter *e);
void vertex_finish(struct emitter *e);
void vertex_emit_helpers(struct emitter *e);
void pixel_discard(struct emitter *e, uint32_t condition);
void pixel_finish(struct emitter *e);
