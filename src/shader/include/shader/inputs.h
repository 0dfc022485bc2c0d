/* A shader's inputs and constants, set from text such as "c0" and "1, 0.5, 0, 1". */
#pragma once

#include "shader/interpret.h"

enum {
    SHADER_INPUTS_FLOATS = 8192,
    SHADER_INPUTS_INTEGERS = 2048,
    SHADER_INPUTS_BOOLEANS = 2048,
    SHADER_INPUTS_SAMPLERS = 16,
};

/* A register at the pixel in question, and its change to the next pixel right and down. */
struct shader_varying {
    float value[4], ddx[4], ddy[4];
};

/* Large: keep it off the stack. */
struct shader_inputs {
    float floats[SHADER_INPUTS_FLOATS][4];
    int32_t integers[SHADER_INPUTS_INTEGERS][4];
    uint32_t booleans[SHADER_INPUTS_BOOLEANS / 32];
    struct shader_varying inputs[16];
    struct shader_varying texcoords[8];
    float misc[2][4];
    float colors[SHADER_INPUTS_SAMPLERS][4]; /* of a texture that is one colour all over */
    uint32_t color_mask;                     /* the samplers that have been given one */
    struct interpreter_stage stages[INTERPRETER_STAGES];
    uint32_t float_count, integer_count, boolean_count; /* one past the highest that was set */
};

/* Constants are zero, v#, t# and the colours (0, 0, 0, 1), and vFace is 1. */
void shader_inputs_init(struct shader_inputs *inputs);

/*
 * Sets what `name` names in the profile: a register, v#.ddx, t#.ddy, bump#, luminance# or
 * projected#. Components left out keep their values, and a long list runs on into the following
 * constants. Returns NULL, or a static text that says what is wrong.
 */
const char *shader_inputs_set(struct shader_inputs *inputs, const struct shader_program *profile,
                              const char *name, const char *values);

/* Points the state at the constants and fills a quad whose first lane is the pixel in question.
 * The callbacks are left null. */
void shader_inputs_apply(const struct shader_inputs *inputs, struct interpreter_state *state,
                         struct interpreter_lane lanes[INTERPRETER_QUAD]);

/* Reads the next number of a list parted by commas or blanks; true and false are 1 and 0. Returns
 * false at the list's end, where **text is NUL, or before something else. */
bool shader_inputs_next_number(const char **text, float *value);
