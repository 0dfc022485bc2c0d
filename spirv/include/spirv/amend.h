/* Rewrites a finished shader so that it does what the GPU itself cannot. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "device_layout.h"

#define AMEND_INPUT_COUNT 16
#define AMEND_BIAS_STEPS 64

enum amend_flag {
    /* A vertex shader no longer writes ClipDistance. */
    AMEND_HIDE_CLIP = 1 << 0,
    /* Both stages: the distances are varyings, and pixels are discarded by them. */
    AMEND_CLIP_PIXELS = 1 << 1,
    /* Both stages: each point comes as four equal vertices, which become its corners, clockwise. */
    AMEND_POINT_QUADS = 1 << 2,
    AMEND_CLAMP_DEPTH = 1 << 3,
    /* Vertices move half a pixel right and down. */
    AMEND_HALF_PIXEL = 1 << 4,
};

/* What an input holds, though it is fetched as unsigned fractions of the same bits. */
enum amend_input {
    AMEND_AS_FETCHED,
    AMEND_UBYTE4,
    AMEND_SHORT2,
    AMEND_SHORT4,
    AMEND_UDEC3,
    AMEND_DEC3N,
    AMEND_INPUT_KINDS,
};

/* What a look-up does itself. The sampler clamps to the edge on an axis that is named here. */
enum amend_lookup {
    AMEND_BORDER = 1 << 0,      /* and the next two bits, for v and w */
    AMEND_MIRROR_ONCE = 1 << 3, /* likewise */
    AMEND_BIAS = 1 << 6,
    /* How the sampler filters, which says how a border blends in. */
    AMEND_MAG_LINEAR = 1 << 7,
    AMEND_MIN_LINEAR = 1 << 8,
    AMEND_MIP_POINT = 1 << 9,
    AMEND_MIP_LINEAR = 1 << 10,
};
#define AMEND_AXES 7u
#define AMEND_MIN_LEVEL_SHIFT 12
#define AMEND_MIN_LEVEL_BITS 4
#define AMEND_SWIZZLE_SHIFT 16 /* a VkComponentSwizzle for each of red to alpha */
#define AMEND_SWIZZLE_BITS 3

/* Compared as bytes. */
struct amendments {
    uint32_t flags;                           /* of enum amend_flag */
    uint8_t inputs[AMEND_INPUT_COUNT];        /* enum amend_input, by location */
    uint32_t lookups[NINEFOLD_SAMPLER_COUNT]; /* of enum amend_lookup, by binding */
};

/* The push constants of an amended shader. They fill the 128 bytes that Vulkan promises. */
struct amend_constants {
    float half_pixel[2];                      /* in clip space */
    int16_t biases[NINEFOLD_SAMPLER_COUNT];   /* in AMEND_BIAS_STEPS to a level */
    uint32_t borders[NINEFOLD_SAMPLER_COUNT]; /* as the shader sees them; red is the low byte */
};

bool spirv_writes_clip_distances(const uint32_t *words, size_t count);

/* Returns a copy, to free(), and updates the count; or NULL when memory has run out. The module is
 * valid SPIR-V before 1.4 that follows ninefold/layout.h. It passes no input or output to a
 * function, and to each function the samplers of at most one binding. */
uint32_t *spirv_amend(const uint32_t *words, size_t *count, const struct amendments *amendments);
