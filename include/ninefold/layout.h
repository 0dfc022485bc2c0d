/* What Ninefold's SPIR-V expects of its caller: bindings, blocks, state words and varyings.
 * GLSL may include this file too, after defining NINEFOLD_GLSL.
 *
 * Keep at zero whatever is reserved or has no name here. A later version gives it a meaning only
 * where zero does what this one does, and reads a new binding or a longer block only under a new
 * ninefold_flag. */
#ifndef NINEFOLD_LAYOUT_H
#define NINEFOLD_LAYOUT_H

/* Set 0 holds the blocks: uniform buffers, but for the last, a read-only storage buffer. */
#define NINEFOLD_SET_BLOCKS 0
#define NINEFOLD_BLOCK_VERTEX_FLOATS 0 /* vec4[]: the module's constant ranges, end to end */
#define NINEFOLD_BLOCK_PIXEL_FLOATS 1
#define NINEFOLD_BLOCK_VERTEX_STATE 2 /* ninefold_vertex_state */
#define NINEFOLD_BLOCK_PIXEL_STATE 3  /* ninefold_pixel_state */
#define NINEFOLD_BLOCK_STATE_WORDS 4  /* uvec4[NINEFOLD_WORD_COUNT / 4] */
#define NINEFOLD_BLOCK_SOFTWARE 6     /* ninefold_software_constants; 5 is reserved */
#define NINEFOLD_BLOCK_COUNT 7

/* Set 1 holds combined image samplers. The 2D, cube, volume and shadow variables of one sampler
 * share its binding, and only the one that the state words choose is accessed: see
 * NINEFOLD_DECLARED_SAMPLERS. */
#define NINEFOLD_SET_SAMPLERS 1
#define NINEFOLD_PIXEL_SAMPLERS 16 /* bindings 0 to 15 */
#define NINEFOLD_VERTEX_SAMPLERS 4 /* bindings 16 to 19 */
#define NINEFOLD_SAMPLER_COUNT (NINEFOLD_PIXEL_SAMPLERS + NINEFOLD_VERTEX_SAMPLERS)

#define NINEFOLD_VERTEX_FLOATS 256
#define NINEFOLD_PIXEL_FLOATS 224
#define NINEFOLD_INTEGERS 16
#define NINEFOLD_BOOLEANS 16
#define NINEFOLD_SOFTWARE_FLOATS 8192
#define NINEFOLD_SOFTWARE_INTEGERS 2048
#define NINEFOLD_SOFTWARE_BOOLEANS 2048
#define NINEFOLD_CLIP_PLANES 6
#define NINEFOLD_STAGES 8 /* texture stages */

/* Vertex input vN is a vec4 at location N. Every vertex shader writes, and every pixel shader
 * declares, all the vec4 varyings. A shader model 3 pixel shader reads vN at location N; the
 * others read these: */
#define NINEFOLD_VARYING_TEXCOORD 0 /* eight of them */
#define NINEFOLD_VARYING_COLOR 8    /* two */
#define NINEFOLD_VARYING_FOG 10     /* the factor is x */
#define NINEFOLD_VARYING_COUNT 11

/* State words hold the Direct3D state that changes what a shader does. Word N is the uint
 * specialisation constant N while the boolean one below is true, and is read from the block
 * otherwise. Zero is the default of every field. */
#define NINEFOLD_WORD_VERTEX 0
#define NINEFOLD_WORD_VERTEX_BOOLEANS 1 /* bit N is bN */
#define NINEFOLD_WORD_ROUTES 2          /* six words */
#define NINEFOLD_WORD_PIXEL 8
#define NINEFOLD_WORD_PIXEL_BOOLEANS 9
#define NINEFOLD_WORD_PIXEL_SAMPLERS 10 /* two words of sampler fields */
#define NINEFOLD_WORD_COUNT 36          /* those from 12 on are reserved */
#define NINEFOLD_CONSTANT_SPECIALISED 64

/* NINEFOLD_WORD_VERTEX */
#define NINEFOLD_CLIP_COUNT_SHIFT 0 /* how many of clip_planes apply */
#define NINEFOLD_CLIP_COUNT_BITS 3
#define NINEFOLD_ROUTED_SHIFT 3           /* one bit: the routes apply */
#define NINEFOLD_NO_POINTS_SHIFT 4        /* one bit: no points are drawn, so none needs a size */
#define NINEFOLD_VERTEX_SAMPLERS_SHIFT 16 /* four sampler fields */

/* A vertex shader has NINEFOLD_VARYING_COUNT outputs of its own, and without routes output N goes
 * to location N. With them, component C of location L is component C of the output that route
 * 4 * L + C names. Routes are packed eight to a word, lowest first. */
#define NINEFOLD_ROUTE_BITS 4
#define NINEFOLD_ROUTE_ZERO 11
#define NINEFOLD_ROUTE_ONE 12

/* NINEFOLD_WORD_PIXEL */
#define NINEFOLD_ALPHA_TEST_SHIFT 0 /* D3DCMPFUNC modulo 8, so that zero always passes */
#define NINEFOLD_ALPHA_TEST_BITS 3
#define NINEFOLD_FOG_SHIFT 3
#define NINEFOLD_FOG_BITS 3
#define NINEFOLD_FOG_OFF 0
#define NINEFOLD_FOG_EXP 1
#define NINEFOLD_FOG_EXP2 2
#define NINEFOLD_FOG_LINEAR 3
#define NINEFOLD_FOG_VERTEX 4   /* the factor comes from the fog varying */
#define NINEFOLD_FOG_W_SHIFT 6  /* one bit: table fog goes by eye distance, not by depth */
#define NINEFOLD_SPRITE_SHIFT 7 /* one bit: texture coordinates run across the point */
/* Two bits a stage, for ps_1_1 to ps_1_3: the component that divides the stage's coordinates, or
 * zero for none. */
#define NINEFOLD_PROJECTION_SHIFT 16
#define NINEFOLD_PROJECTION_BITS 2

/* A sampler field: the kind of the bound texture in two bits, then how it is read. */
#define NINEFOLD_SAMPLER_BITS 4
#define NINEFOLD_SAMPLER_KIND_MASK 3
#define NINEFOLD_SAMPLER_DECLARED 0 /* 2D where the shader declares none */
#define NINEFOLD_SAMPLER_2D 1
#define NINEFOLD_SAMPLER_CUBE 2
#define NINEFOLD_SAMPLER_VOLUME 3
#define NINEFOLD_SAMPLER_SHADOW 4 /* 2D only; needs a comparing sampler */
#define NINEFOLD_SAMPLER_FETCH4 8 /* 2D only */

#ifndef NINEFOLD_GLSL
#include <stdint.h>

typedef struct ninefold_vertex_state {
    int32_t integers[NINEFOLD_INTEGERS][4];
    float clip_planes[NINEFOLD_CLIP_PLANES][4]; /* the enabled ones first */
    float point_size;                           /* where the shader writes none */
    float point_size_min;
    float point_size_max;
    uint32_t float_count; /* a relatively addressed constant at or past this reads as zero */
} ninefold_vertex_state;

typedef struct ninefold_pixel_state {
    int32_t integers[NINEFOLD_INTEGERS][4];
    float fog_color[4];
    float fog_end; /* linear fog is (fog_end - distance) * fog_scale */
    float fog_scale;
    float fog_density;
    float reserved0;
    float alpha_reference; /* the test compares roundEven(alpha * alpha_scale) with this */
    float alpha_scale;
    float reserved1[2];
    float bump_matrices[NINEFOLD_STAGES][4];  /* m00, m01, m10, m11 */
    float bump_luminance[NINEFOLD_STAGES][4]; /* scale, offset */
} ninefold_pixel_state;

/* Takes the place of the vertex floats, integers and booleans in software vertex processing. */
typedef struct ninefold_software_constants {
    uint32_t booleans[NINEFOLD_SOFTWARE_BOOLEANS / 32];
    int32_t integers[NINEFOLD_SOFTWARE_INTEGERS][4];
    float floats[NINEFOLD_SOFTWARE_FLOATS][4];
} ninefold_software_constants;
#endif

#endif
