/* Direct3D state as the application set it, and the groups in which it reaches the GPU. */
#pragma once

#include <d3d9.h>
#include <ninefold/layout.h>

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct buffer;
struct declaration;
struct shader;
struct surface;
struct texture;

enum {
    RENDER_STATE_COUNT = D3DRS_BLENDOPALPHA + 1,
    SAMPLER_STATE_COUNT = D3DSAMP_DMAPOFFSET + 1,
    STAGE_STATE_COUNT = D3DTSS_CONSTANT + 1,
    STAGE_COUNT = NINEFOLD_STAGES,
    /* Sampler slots: 16 for pixels, 4 for vertices, then the displacement map. */
    SLOT_FIRST_VERTEX = NINEFOLD_PIXEL_SAMPLERS,
    SLOT_DISPLACEMENT = NINEFOLD_SAMPLER_COUNT,
    SLOT_COUNT = SLOT_DISPLACEMENT + 1,
    STREAM_COUNT = 16,
    TARGET_COUNT = 4,
    CLIP_PLANE_COUNT = NINEFOLD_CLIP_PLANES,
    VERTEX_FLOAT_COUNT = NINEFOLD_VERTEX_FLOATS,
    PIXEL_FLOAT_COUNT = NINEFOLD_PIXEL_FLOATS,
    INTEGER_COUNT = NINEFOLD_INTEGERS,
    BOOLEAN_COUNT = NINEFOLD_BOOLEANS,
    SOFTWARE_FLOAT_COUNT = NINEFOLD_SOFTWARE_FLOATS,
    SOFTWARE_INTEGER_COUNT = NINEFOLD_SOFTWARE_INTEGERS,
    SOFTWARE_BOOLEAN_COUNT = NINEFOLD_SOFTWARE_BOOLEANS,
};

/* Bits of the device's `dirty`. A setter marks them and a draw clears them. */
enum dirty {
    DIRTY_VERTEX_FLOATS = 1 << 0,
    DIRTY_PIXEL_FLOATS = 1 << 1,
    DIRTY_STREAMS = 1 << 2,
    DIRTY_INDICES = 1 << 3,
    /* Some slot of `dirty_textures` or `dirty_samplers` is set. */
    DIRTY_TEXTURES = 1 << 4,
    DIRTY_DECLARATION = 1 << 5,
    DIRTY_VERTEX_SHADER = 1 << 6,
    DIRTY_PIXEL_SHADER = 1 << 7,
    DIRTY_TARGETS = 1 << 8,
    DIRTY_VIEWPORT = 1 << 9,
    DIRTY_SCISSOR = 1 << 10,
    DIRTY_BLEND = 1 << 11,
    DIRTY_DEPTH_STENCIL = 1 << 12,
    DIRTY_RASTER = 1 << 13,
    DIRTY_ALPHA_TEST = 1 << 14,
    DIRTY_CLIP_PLANES = 1 << 15,
    /* Integer and boolean constants. */
    DIRTY_VERTEX_INTEGERS = 1 << 16,
    DIRTY_PIXEL_INTEGERS = 1 << 17,
    /* The rest belong to fixed function. Fog, points and bump mapping also reach shaders. */
    DIRTY_FOG = 1 << 18,
    DIRTY_POINTS = 1 << 19,
    DIRTY_BUMP = 1 << 20,
    DIRTY_TRANSFORMS = 1 << 21,
    DIRTY_LIGHTS = 1 << 22,
    DIRTY_MATERIAL = 1 << 23,
    /* Lighting switches, material sources, vertex blending, tweening. */
    DIRTY_FIXED_VERTEX = 1 << 24,
    /* TEXCOORDINDEX and TEXTURETRANSFORMFLAGS. */
    DIRTY_TEXCOORDS = 1 << 25,
    /* Stage operations and arguments, SPECULARENABLE, and whether a stage has a texture. */
    DIRTY_FIXED_PIXEL = 1 << 26,
    /* TEXTUREFACTOR and the stages' constants. */
    DIRTY_FIXED_COLOURS = 1 << 27,
    /* Stream frequencies; not fixed function's. */
    DIRTY_INSTANCING = 1 << 28,
    DIRTY_ALL = (1 << 29) - 1,
};

struct stream {
    struct buffer *buffer;
    /* What draws read. As on Windows, it outlasts setting a null buffer; it is not held, and is
     * cleared when the buffer is destroyed. */
    struct buffer *source;
    UINT offset;
    UINT stride;
    UINT frequency;
};

enum stage_kind {
    STAGE_VERTEX,
    STAGE_PIXEL,
};

/* One stage's constant registers. A device that can process vertices in software has more. */
struct constants {
    float (*floats)[4];
    int (*integers)[4];
    BOOL *booleans;
    UINT float_count;
    UINT integer_count;
    UINT boolean_count;
    /* Every float register from this one on is zero. */
    UINT floats_written;
};

/* Every object here is held with object_hold. */
struct state {
    struct constants constants[2];
    struct shader *shaders[2];
    struct declaration *declaration;
    struct buffer *indices;
    /* Like a stream's source, and not held either. */
    struct buffer *index_source;
    struct stream streams[STREAM_COUNT];
    struct texture *textures[SLOT_COUNT];
    struct surface *targets[TARGET_COUNT];
    struct surface *depth_stencil;
    D3DVIEWPORT9 viewport;
    RECT scissor;
    DWORD render[RENDER_STATE_COUNT];
    DWORD samplers[SLOT_COUNT][SAMPLER_STATE_COUNT];
    DWORD stages[STAGE_COUNT][STAGE_STATE_COUNT];
    float clip_planes[CLIP_PLANE_COUNT][4];
    D3DCLIPSTATUS9 clip_status;
    float patch_segments;
    /* The last D3DRS_POINTSIZE that was a size and not a command to the driver. */
    DWORD point_size;
    /* What those commands have switched on. */
    uint32_t fetch4_slots;
    bool alpha_to_coverage;
    bool software_vertices;
    bool in_scene;
};

/* The float whose bits a state value holds. */
static inline float state_float(DWORD value)
{
    float result;
    memcpy(&result, &value, sizeof result);
    return result;
}
