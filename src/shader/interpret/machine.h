/* What the parts of the interpreter share. */
#pragma once

#include "base/common.h"
#include "shader/decode.h"
#include "shader/interpret.h"

struct vector {
    float v[4];
};

/* An open if, loop, rep or call. */
struct frame {
    uint32_t resume;       /* the first instruction of a loop's body, or the one after a call */
    uint8_t entered;       /* the lanes that were active when it opened */
    uint8_t other;         /* those waiting for else, or those that had left the outer loop */
    int32_t remaining;     /* iterations */
    int32_t step;          /* of aL */
    int32_t outer_counter; /* aL outside this loop */
};

struct interpreter {
    const struct shader_program *program;
    uint32_t labels[SHADER_MAX_LABELS];
    /* For float, integer and boolean constants: the literals of each register's def, or NULL. */
    struct definitions {
        const uint32_t **literals;
        uint32_t count;
    } floats, integers, booleans;
    uint8_t sampler_types[16];
    uint32_t declared_inputs;

    const struct interpreter_state *state;
    struct interpreter_lane *lanes;
    unsigned lane_count;
    uint8_t active;
    uint8_t broken; /* lanes that have left the innermost loop */
    int32_t counter;
    float matrix_rows[INTERPRETER_QUAD][INTERPRETER_STAGES]; /* left by texm3x2pad and texm3x3pad */
    unsigned depth;
    struct frame frames[(SHADER_MAX_NESTING + 1) * (SHADER_MAX_CALL_DEPTH + 1)];
};

/* Direct3D's product: zero times anything is zero. */
static inline float multiply(float a, float b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

/* NaN gives zero. */
static inline float saturate(float value)
{
    return value > 0 ? MIN(value, 1) : 0;
}

static inline struct vector splat(float value)
{
    return (struct vector){{value, value, value, value}};
}

static inline bool machine_is_pixel_1(const struct interpreter *machine)
{
    return machine->program->stage == SHADER_PIXEL && machine->program->version < SHADER_2_0;
}

/* registers.c. `row` is added to the register's number, for the matrix instructions. */
struct vector machine_read(const struct interpreter *machine, unsigned lane,
                           const struct shader_source *source, unsigned row);
struct vector machine_read_register(const struct interpreter *machine, unsigned lane,
                                    const struct shader_register *reg, unsigned row);
void machine_read_integers(const struct interpreter *machine, unsigned index, int32_t values[4]);
/* The components that the instruction's mask and predicate let through. */
unsigned machine_write_mask(const struct interpreter *machine, unsigned lane,
                            const struct shader_instruction *instruction);
/* Applies the result modifiers, and says in *step what it wrote. */
void machine_write(struct interpreter *machine, unsigned lane,
                   const struct shader_instruction *instruction, struct vector result,
                   struct interpreter_step *step);

/* arithmetic.c */
float machine_dot(struct vector a, struct vector b, unsigned count);
bool machine_compare(enum shader_comparison comparison, float a, float b);
struct vector machine_calculate(const struct interpreter *machine, unsigned lane,
                                const struct shader_instruction *instruction);

/* texture.c */
struct vector machine_bump(const struct interpreter *machine, unsigned stage, struct vector base,
                           struct vector offset);
/* Returns false for an instruction that leaves its destination alone. */
bool machine_texture(struct interpreter *machine, const struct shader_instruction *instruction,
                     struct vector results[INTERPRETER_QUAD]);
