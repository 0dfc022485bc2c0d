/* A decoded shader: plain instructions, with the differences between token formats evened out. */
#pragma once

#include "shader/opcodes.h"

/* Register files. Values below SHADER_FILE_TEXTURE are those of the parameter token. */
enum shader_file {
    SHADER_FILE_TEMP = 0,          /* r# */
    SHADER_FILE_INPUT = 1,         /* v# */
    SHADER_FILE_CONST = 2,         /* c#; the token's types 11 to 13 decode as c2048 to c8191 */
    SHADER_FILE_ADDRESS = 3,       /* a0 */
    SHADER_FILE_RASTER_OUT = 4,    /* oPos, oFog, oPts */
    SHADER_FILE_COLOR_VARYING = 5, /* oD# */
    SHADER_FILE_OUTPUT = 6,        /* oT#, and o# from vs_3_0 on */
    SHADER_FILE_INT = 7,           /* i# */
    SHADER_FILE_COLOR_OUT = 8,     /* oC# */
    SHADER_FILE_DEPTH_OUT = 9,     /* oDepth */
    SHADER_FILE_SAMPLER = 10,      /* s# */
    SHADER_FILE_BOOL = 14,         /* b# */
    SHADER_FILE_LOOP = 15,         /* aL */
    SHADER_FILE_MISC = 17,         /* vPos, vFace */
    SHADER_FILE_LABEL = 18,        /* l# */
    SHADER_FILE_PREDICATE = 19,    /* p0 */
    SHADER_FILE_TEXTURE = 20,      /* t#: the token's type 3 in a pixel shader */
    SHADER_FILE_COUNT,
};

enum shader_raster_out {
    SHADER_RASTER_POSITION,
    SHADER_RASTER_FOG,
    SHADER_RASTER_POINT_SIZE,
};

enum shader_misc {
    SHADER_MISC_POSITION,
    SHADER_MISC_FACE,
};

enum shader_source_modifier {
    SHADER_MOD_NONE,
    SHADER_MOD_NEGATE,
    SHADER_MOD_BIAS,
    SHADER_MOD_BIAS_NEGATE,
    SHADER_MOD_BX2,
    SHADER_MOD_BX2_NEGATE,
    SHADER_MOD_COMPLEMENT,
    SHADER_MOD_X2,
    SHADER_MOD_X2_NEGATE,
    SHADER_MOD_DIVIDE_Z,
    SHADER_MOD_DIVIDE_W,
    SHADER_MOD_ABS,
    SHADER_MOD_ABS_NEGATE,
    SHADER_MOD_NOT,
};

enum shader_result_modifier {
    SHADER_RESULT_SATURATE = 1 << 0,
    SHADER_RESULT_PARTIAL_PRECISION = 1 << 1,
    SHADER_RESULT_CENTROID = 1 << 2,
};

/* Values are those of the dcl token. */
enum shader_sampler_type {
    SHADER_SAMPLER_UNKNOWN = 0,
    SHADER_SAMPLER_1D = 1,
    SHADER_SAMPLER_2D = 2,
    SHADER_SAMPLER_CUBE = 3,
    SHADER_SAMPLER_VOLUME = 4,
};

enum {
    SHADER_MASK_X = 1,
    SHADER_MASK_Y = 2,
    SHADER_MASK_Z = 4,
    SHADER_MASK_W = 8,
    SHADER_MASK_XY = 3,
    SHADER_MASK_XYZ = 7,
    SHADER_MASK_ALL = 15,
    SHADER_SWIZZLE_IDENTITY = 0xe4,
    SHADER_MAX_SOURCES = 4,
};

struct shader_register {
    uint16_t index;
    uint8_t file;             /* enum shader_file */
    uint8_t relative_file;    /* SHADER_FILE_ADDRESS or SHADER_FILE_LOOP; 0 when not relative */
    uint8_t relative_swizzle; /* of the address token, whose x selects; vs_1_1 implies a0.x */
};

struct shader_source {
    struct shader_register reg;
    uint8_t swizzle;  /* two bits a component, x lowest */
    uint8_t modifier; /* enum shader_source_modifier */
};

struct shader_destination {
    struct shader_register reg;
    uint8_t mask;
    uint8_t modifiers; /* enum shader_result_modifier */
    int8_t shift;      /* the result is scaled by 2 to this power */
};

struct shader_declaration {
    uint8_t usage; /* D3DDECLUSAGE, which is also enum ninefold_usage */
    uint8_t usage_index;
    uint8_t sampler_type; /* enum shader_sampler_type */
};

struct shader_instruction {
    const struct shader_opcode_row *row;
    uint32_t offset; /* of the instruction token, in bytes from the version token */
    uint16_t opcode; /* enum shader_opcode */
    uint8_t control; /* enum shader_comparison or enum shader_texld_control */
    bool coissue;
    bool predicated;
    struct shader_destination dst; /* when row->dst_count is 1 */
    struct shader_source predicate;
    union {
        struct shader_source src[SHADER_MAX_SOURCES]; /* row->src_count of them */
        uint32_t literal[4];                          /* def, defi, defb */
        struct shader_declaration dcl;
    };
};

/* Bytes inside the caller's bytecode, which need not be aligned. */
struct shader_span {
    const uint8_t *data;
    size_t size;
};

struct shader_program {
    enum shader_stage stage;
    enum shader_version version;
    struct shader_instruction *instructions; /* no comments and no end token */
    uint32_t count;
    size_t size;                       /* in bytes, from the version token through the end token */
    struct shader_span constant_table; /* what follows "CTAB" in the first such comment */
};

/* The swizzle that puts these components, 0 to 3, in the four lanes. */
#define SHADER_SWIZZLE(x, y, z, w) ((x) | (y) << 2 | (z) << 4 | (w) << 6)

/* The source component that a swizzle puts in a lane. */
static inline unsigned shader_swizzle_lane(unsigned swizzle, unsigned lane)
{
    return (swizzle >> (2 * lane)) & 3;
}

static inline bool shader_swizzle_replicates(unsigned swizzle)
{
    return swizzle == (swizzle & 3) * 0x55;
}
