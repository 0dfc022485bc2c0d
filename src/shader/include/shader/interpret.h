/* Runs decoded shaders on the CPU. It shares no lowering with the translator, so each checks the
 * other. An interpreter belongs to one thread at a time. */
#pragma once

#include "shader/program.h"

enum {
    INTERPRETER_QUAD = 4, /* lanes: left and right of the upper row, then of the lower */
    INTERPRETER_STAGES = 8,
    INTERPRETER_MAX_STEPS = 1 << 24, /* instructions in one run */
};

/* One vertex or pixel. The caller fills the first group, and a run sets all the rest. */
struct interpreter_lane {
    float inputs[16][4];   /* v# */
    float texcoords[8][4]; /* t# */
    float misc[2][4];      /* vPos and vFace, by enum shader_misc */

    float outputs[16][4];     /* oT# or o# */
    float raster[3][4];       /* oPos, oFog and oPts, by enum shader_raster_out; scalars in x */
    float colors[4][4];       /* oD# or oC#; ps_1_x leaves its r0 in the first */
    float depth[4];           /* oDepth, or what texdepth and texm3x2depth give, in x */
    uint8_t output_masks[16]; /* the components that were written; the others are zero */
    uint8_t raster_masks[3];
    uint8_t color_masks[4];
    uint8_t depth_mask;
    bool killed;

    float temps[32][4];
    float textures[8][4]; /* t# as instructions leave it */
    float address[4];
    float predicate[4]; /* 0 or 1 */
};

struct interpreter_lookup {
    unsigned sampler;              /* N of sN */
    enum shader_sampler_type type; /* as declared; unknown in ps_1_x */
    float coordinates[4];          /* already projected */
    float ddx[4], ddy[4];          /* zero with an explicit level */
    bool explicit_level;
    float level; /* the level of detail, or the bias on the one that the gradients give */
};

/* An instruction that has just run on the first lane. */
struct interpreter_step {
    const struct shader_instruction *instruction;
    const float *value; /* the whole register that it wrote, or NULL */
    enum shader_file file;
    unsigned index;
};

/* The texture stage state that ps_1_x reads. */
struct interpreter_stage {
    float bump_matrix[4]; /* m00, m01, m10, m11 */
    float luminance_scale, luminance_offset;
    bool projected;
};

/* All zeros is valid. A constant past its count reads as zero, and def overrides any. */
struct interpreter_state {
    const float *floats; /* four to a register */
    uint32_t float_count;
    const int32_t *integers; /* four to a register */
    uint32_t integer_count;
    const uint32_t *booleans; /* bN is bit N % 32 of word N / 32 */
    uint32_t boolean_count;
    struct interpreter_stage stages[INTERPRETER_STAGES];
    bool sincos_macro;

    /* Without this, every lookup gives (0, 0, 0, 1), as a sampler with no texture does. */
    void (*sample)(void *context, const struct interpreter_lookup *lookup, float color[4]);
    void (*trace)(void *context, const struct interpreter_step *step);
    void *context;
};

struct interpreter;

/* The program has passed shader_validate and outlives the interpreter. NULL when out of memory. */
struct interpreter *interpreter_create(const struct shader_program *program);
void interpreter_destroy(struct interpreter *interpreter);

/* Runs one to four lanes in step. Gradients need a whole quad, and are zero without one. Returns
 * false if it gave up after INTERPRETER_MAX_STEPS. */
bool interpreter_run(struct interpreter *interpreter, const struct interpreter_state *state,
                     struct interpreter_lane *lanes, unsigned lane_count);
