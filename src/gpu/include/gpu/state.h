/* The state that a draw uses. The structs are compared and hashed as bytes and have no padding.
 * Enums are kept in bytes and bit fields, and have Vulkan's values. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "gpu/adapter.h"
#include "gpu/image.h"

#define GPU_MAX_TARGETS 4

enum gpu_compare {
    GPU_COMPARE_NEVER,
    GPU_COMPARE_LESS,
    GPU_COMPARE_EQUAL,
    GPU_COMPARE_LESS_EQUAL,
    GPU_COMPARE_GREATER,
    GPU_COMPARE_NOT_EQUAL,
    GPU_COMPARE_GREATER_EQUAL,
    GPU_COMPARE_ALWAYS,
};

enum gpu_stencil_op {
    GPU_STENCIL_KEEP,
    GPU_STENCIL_ZERO,
    GPU_STENCIL_REPLACE,
    GPU_STENCIL_INCREMENT_CLAMP,
    GPU_STENCIL_DECREMENT_CLAMP,
    GPU_STENCIL_INVERT,
    GPU_STENCIL_INCREMENT_WRAP,
    GPU_STENCIL_DECREMENT_WRAP,
};

enum gpu_blend_factor {
    GPU_BLEND_ZERO,
    GPU_BLEND_ONE,
    GPU_BLEND_SOURCE_COLOR,
    GPU_BLEND_INVERSE_SOURCE_COLOR,
    GPU_BLEND_TARGET_COLOR,
    GPU_BLEND_INVERSE_TARGET_COLOR,
    GPU_BLEND_SOURCE_ALPHA,
    GPU_BLEND_INVERSE_SOURCE_ALPHA,
    GPU_BLEND_TARGET_ALPHA,
    GPU_BLEND_INVERSE_TARGET_ALPHA,
    GPU_BLEND_CONSTANT,
    GPU_BLEND_INVERSE_CONSTANT,
    GPU_BLEND_SOURCE_ALPHA_SATURATE = 14,
};

enum gpu_blend_op {
    GPU_BLEND_ADD,
    GPU_BLEND_SUBTRACT,
    GPU_BLEND_REVERSE_SUBTRACT,
    GPU_BLEND_MIN,
    GPU_BLEND_MAX,
};

/* A triangle that is clockwise on the screen faces the front. */
enum gpu_cull {
    GPU_CULL_NONE,
    GPU_CULL_CLOCKWISE,
    GPU_CULL_COUNTERCLOCKWISE,
};

enum gpu_fill {
    GPU_FILL_SOLID,
    GPU_FILL_LINES,
    GPU_FILL_POINTS,
    GPU_FILL_COUNT,
};

/* The fallback of a GPU that lacks this way of filling, and so fills solid. */
static inline uint32_t gpu_fill_fallback(enum gpu_fill fill)
{
    return (fill == GPU_FILL_LINES ? GPU_FALLBACK_LINE_FILL : 0) |
           (fill == GPU_FILL_POINTS ? GPU_FALLBACK_POINT_FILL : 0);
}

enum gpu_address {
    GPU_ADDRESS_WRAP,
    GPU_ADDRESS_MIRROR,
    GPU_ADDRESS_CLAMP,
    GPU_ADDRESS_BORDER,
    GPU_ADDRESS_MIRROR_ONCE,
};

enum gpu_mip_filter {
    GPU_MIP_NONE,
    GPU_MIP_POINT,
    GPU_MIP_LINEAR,
};

struct gpu_raster_state {
    uint8_t cull;     /* enum gpu_cull */
    uint8_t fill;     /* enum gpu_fill */
    bool depth_clamp; /* clamp depth instead of clipping by it */
    bool alpha_to_coverage;
    uint32_t sample_mask; /* ignored on a target with one sample */
};

struct gpu_stencil_face {
    uint8_t fail, pass, depth_fail; /* enum gpu_stencil_op */
    uint8_t compare;                /* enum gpu_compare */
};

/* What the bound targets lack is switched off. */
struct gpu_depth_stencil_state {
    bool depth_test;
    bool depth_write;
    uint8_t depth_compare; /* enum gpu_compare */
    bool bounds_test;
    bool stencil_test;
    uint8_t stencil_reference;
    uint8_t stencil_read_mask;
    uint8_t stencil_write_mask;
    struct gpu_stencil_face front, back;
};

struct gpu_blend_equation {
    uint8_t source, target; /* enum gpu_blend_factor */
    uint8_t op;             /* enum gpu_blend_op */
};

struct gpu_blend_state {
    bool enable;
    uint8_t unused;
    struct gpu_blend_equation color, alpha;
    uint8_t write_masks[GPU_MAX_TARGETS]; /* red is bit 0; zero where the shader writes nothing */
};

/* Top left is the origin and y runs down, while clip space has y up. The caller adds Direct3D's
 * half pixel. It is cut down to what the GPU allows, and depths are in 0 to 1. */
struct gpu_viewport {
    float x, y, width, height;
    float min_depth, max_depth;
};

struct gpu_depth_bias {
    float constant; /* in depth, whatever the format */
    float slope;
};

struct gpu_sampler {
    uint32_t mag_linear : 1;
    uint32_t min_linear : 1;
    uint32_t mip_filter : 2; /* enum gpu_mip_filter; NONE reads the view's first level */
    uint32_t address_u : 3;  /* enum gpu_address */
    uint32_t address_v : 3;
    uint32_t address_w : 3;
    uint32_t anisotropy : 5; /* off below 2 */
    uint32_t shadow : 1;     /* compare: reference <= texel */
    uint32_t min_level : 4;  /* the largest level that may be read, counted from the view's first */
    uint32_t unused : 9;
    uint32_t border_color; /* A8R8G8B8; leave it zero unless an address mode is BORDER */
    float lod_bias;
};

/* With no image the slot reads as (0, 0, 0, 1), through a stand-in of the given kind. */
struct gpu_texture {
    struct gpu_image *image;
    struct gpu_sampler sampler;
    uint8_t first_level;
    bool srgb;         /* ignored unless the image has GPU_USAGE_SRGB */
    uint8_t null_kind; /* enum gpu_image_kind */
    uint8_t unused;
};

/* Draws reach the area that all the surfaces share. A surface whose sample count differs from the
 * first one's is left out. A target may also be bound as a texture. */
struct gpu_targets {
    struct gpu_surface colors[GPU_MAX_TARGETS]; /* any may have no image */
    struct gpu_surface depth;
    uint32_t srgb;          /* bit N: encode writes to colour N, if it has GPU_USAGE_SRGB */
    uint32_t width, height; /* the area when there is no surface at all */
    uint32_t oversampling;  /* how many samples an occlusion query counts as one; zero means 1 */
};
