/* Transforms, lights, the material and what is derived from them. */
#pragma once

#include <d3d9.h>

#include <stdbool.h>
#include <stdint.h>

#include <ninefold/layout.h>

#include "fixed/matrix.h"
#include "spirv/fixed_layout.h"

struct gpu_shader;

enum {
    FIXED_WORLD_MATRICES = 256,
    /* Lights at once in hardware vertex processing. In software it is FIXED_MAX_LIGHTS. */
    FIXED_HARDWARE_LIGHTS = 8,
    /* A usage that no declaration has. */
    FIXED_NO_USAGE = 0xff,
};

/* What must be made again before its stage next draws. Unlike the device's dirty groups, these last
 * while a shader stands in for the stage. */
enum fixed_stale {
    FIXED_STALE_OBJECT = 1 << 0,
    FIXED_STALE_SCENE = 1 << 1,
    FIXED_STALE_PALETTE = 1 << 2,
    FIXED_STALE_VERTEX_KEY = 1 << 3,
    FIXED_STALE_LINK = 1 << 4,
    FIXED_STALE_COLOURS = 1 << 5,
    FIXED_STALE_STAGES = 1 << 6,
    FIXED_STALE_VERTEX_SHADER = 1 << 7,
    FIXED_STALE_PIXEL_SHADER = 1 << 8,
    FIXED_STALE_ALL = (1 << 9) - 1,
};

enum fixed_vertex_mode {
    FIXED_MODE_SHADER,
    FIXED_MODE_TRANSFORM,
    FIXED_MODE_PRETRANSFORMED,
};

/* The builds of the two shaders, in the order in which they are compiled. */
enum fixed_shader {
    FIXED_SHADER_VERTEX,
    FIXED_SHADER_PIXEL,
    FIXED_SHADER_PIXEL_ALL_STAGES,
    FIXED_SHADER_VERTEX_CLIPPED,
    FIXED_SHADER_PIXEL_FLAT,
    FIXED_SHADER_PIXEL_FLAT_ALL_STAGES,
    FIXED_SHADER_COUNT,
};

/* The semantic that a vertex input wants. */
struct fixed_input {
    uint8_t usage; /* D3DDECLUSAGE, or FIXED_NO_USAGE */
    uint8_t index;
};

struct light {
    DWORD index;
    bool enabled;
    D3DLIGHT9 values;
    /* Of half the spotlight's angles. */
    float inner_cosine;
    float outer_cosine;
};

struct lights {
    /* Sorted by index, since a program may use any. */
    struct light *all;
    size_t capacity;
    uint32_t count;
    uint32_t enabled_count;
    /* The indices of the enabled lights, oldest first, as far as they fit. */
    DWORD active[FIXED_MAX_LIGHTS];
};

struct fixed_state {
    /* Bits of enum fixed_stale. */
    uint32_t stale;
    enum fixed_vertex_mode vertex_mode;
    bool pixel_fixed;
    bool points;
    /* The vertex stage hands its inputs to a shader model 3 pixel shader as they are. */
    bool pass_inputs;
    uint8_t clip_count;
    uint8_t stage_count;
    /* Bit N: the fixed pixel stage samples slot N. */
    uint32_t samplers;
    /* Bit N: the pixel stage, fixed or not, reads the coordinates of stage N. */
    uint32_t texcoords;
    /* What the gpu room has been given. */
    uint32_t vertex_words[FIXED_VERTEX_WORDS];
    uint32_t pixel_words[FIXED_PIXEL_WORDS];
    struct gpu_shader *shaders[FIXED_SHADER_COUNT];
    struct fixed_input inputs[FIXED_INPUT_COUNT];
    struct fixed_input passed_inputs[NINEFOLD_VARYING_COUNT];

    D3DMATERIAL9 material;
    struct lights lights;
    mat4 view;
    mat4 projection;
    /* The world matrices from this one on have never been set. */
    uint32_t world_count;
    mat4 worlds[FIXED_WORLD_MATRICES];
    mat4 texture_matrices[NINEFOLD_STAGES];
};
