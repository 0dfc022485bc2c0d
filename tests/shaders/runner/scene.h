/* Shaders with all their inputs, and what can be observed of them. */
#pragma once

#include "shader/inputs.h"

enum {
    SCENE_PIXEL_X = 16, /* the pixel that is observed, in the middle of the target */
    SCENE_PIXEL_Y = 8,
    SCENE_TEXTURE_SIZE = 8,
    SCENE_TEXTURE_LEVELS = 4,
    SCENE_MAX_PROBES = 4,
};

struct scene {
    struct shader_program programs[SHADER_STAGE_COUNT]; /* of size zero where missing */
    const uint32_t *code[SHADER_STAGE_COUNT];
    struct shader_inputs inputs; /* v# and t# go to the first stage; constants to both */
    /* Which patterned texture each sampler of the last stage has, if any. */
    enum shader_sampler_type patterns[SHADER_INPUTS_SAMPLERS];
};

/* An output register, and after an evaluation its value. */
struct probe {
    enum shader_file file;
    unsigned index;
    float value[4];
    bool killed;
};

static inline bool scene_has(const struct scene *scene, enum shader_stage stage)
{
    return scene->programs[stage].size != 0;
}

static inline const struct shader_program *scene_first(const struct scene *scene)
{
    return &scene->programs[scene_has(scene, SHADER_VERTEX) ? SHADER_VERTEX : SHADER_PIXEL];
}

static inline const struct shader_program *scene_last(const struct scene *scene)
{
    return &scene->programs[scene_has(scene, SHADER_PIXEL) ? SHADER_PIXEL : SHADER_VERTEX];
}

/* Whether one draw can observe this probe together with others. */
static inline bool probe_is_vector(const struct probe *probe)
{
    return probe->file != SHADER_FILE_RASTER_OUT && probe->file != SHADER_FILE_DEPTH_OUT;
}

void scene_reset_inputs(struct scene *scene);

/* A cube has one level; the other patterns have SCENE_TEXTURE_LEVELS. For a cube, z is the face. */
void pattern_texel(enum shader_sampler_type type, unsigned sampler, unsigned level,
                   const unsigned position[3], float color[4]);
/* Point-samples, with clamping. Returns false if rounding could make a GPU choose another texel. */
bool pattern_sample(enum shader_sampler_type type, const struct interpreter_lookup *lookup,
                    float color[4]);

struct scene_run {
    bool sincos_macro;
    void (*trace)(void *context, const struct interpreter_step *step); /* may be NULL */
    void *context;
    bool doubtful; /* set when a lookup was too close to call */
};

/* Evaluates the probes on the interpreter. */
void scene_interpret(const struct scene *scene, struct scene_run *run, struct probe *probes,
                     unsigned count);
