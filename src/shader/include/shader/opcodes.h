/* The one table of Direct3D 9 shader instructions. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum shader_stage {
    SHADER_VERTEX,
    SHADER_PIXEL,
    SHADER_STAGE_COUNT,
};

/* The low half of the version token. Later profiles compare greater. */
enum shader_version {
    SHADER_1_0 = 0x100,
    SHADER_1_1 = 0x101,
    SHADER_1_2 = 0x102,
    SHADER_1_3 = 0x103,
    SHADER_1_4 = 0x104,
    SHADER_2_0 = 0x200,
    SHADER_2_X = 0x201,
    SHADER_2_SW = 0x2ff,
    SHADER_3_0 = 0x300,
    SHADER_3_SW = 0x3ff,
};

/* Values are those of the instruction token. */
enum shader_opcode {
    SHADER_OP_NOP = 0,
    SHADER_OP_MOV = 1,
    SHADER_OP_ADD = 2,
    SHADER_OP_SUB = 3,
    SHADER_OP_MAD = 4,
    SHADER_OP_MUL = 5,
    SHADER_OP_RCP = 6,
    SHADER_OP_RSQ = 7,
    SHADER_OP_DP3 = 8,
    SHADER_OP_DP4 = 9,
    SHADER_OP_MIN = 10,
    SHADER_OP_MAX = 11,
    SHADER_OP_SLT = 12,
    SHADER_OP_SGE = 13,
    SHADER_OP_EXP = 14,
    SHADER_OP_LOG = 15,
    SHADER_OP_LIT = 16,
    SHADER_OP_DST = 17,
    SHADER_OP_LRP = 18,
    SHADER_OP_FRC = 19,
    SHADER_OP_M4X4 = 20,
    SHADER_OP_M4X3 = 21,
    SHADER_OP_M3X4 = 22,
    SHADER_OP_M3X3 = 23,
    SHADER_OP_M3X2 = 24,
    SHADER_OP_CALL = 25,
    SHADER_OP_CALLNZ = 26,
    SHADER_OP_LOOP = 27,
    SHADER_OP_RET = 28,
    SHADER_OP_ENDLOOP = 29,
    SHADER_OP_LABEL = 30,
    SHADER_OP_DCL = 31,
    SHADER_OP_POW = 32,
    SHADER_OP_CRS = 33,
    SHADER_OP_SGN = 34,
    SHADER_OP_ABS = 35,
    SHADER_OP_NRM = 36,
    SHADER_OP_SINCOS = 37,
    SHADER_OP_REP = 38,
    SHADER_OP_ENDREP = 39,
    SHADER_OP_IF = 40,
    SHADER_OP_IFC = 41,
    SHADER_OP_ELSE = 42,
    SHADER_OP_ENDIF = 43,
    SHADER_OP_BREAK = 44,
    SHADER_OP_BREAKC = 45,
    SHADER_OP_MOVA = 46,
    SHADER_OP_DEFB = 47,
    SHADER_OP_DEFI = 48,
    SHADER_OP_TEXCOORD = 64, /* texcrd in ps_1_4 */
    SHADER_OP_TEXKILL = 65,
    SHADER_OP_TEX = 66, /* texld, texldp and texldb from ps_1_4 on */
    SHADER_OP_TEXBEM = 67,
    SHADER_OP_TEXBEML = 68,
    SHADER_OP_TEXREG2AR = 69,
    SHADER_OP_TEXREG2GB = 70,
    SHADER_OP_TEXM3X2PAD = 71,
    SHADER_OP_TEXM3X2TEX = 72,
    SHADER_OP_TEXM3X3PAD = 73,
    SHADER_OP_TEXM3X3TEX = 74,
    SHADER_OP_TEXM3X3SPEC = 76,
    SHADER_OP_TEXM3X3VSPEC = 77,
    SHADER_OP_EXPP = 78,
    SHADER_OP_LOGP = 79,
    SHADER_OP_CND = 80,
    SHADER_OP_DEF = 81,
    SHADER_OP_TEXREG2RGB = 82,
    SHADER_OP_TEXDP3TEX = 83,
    SHADER_OP_TEXM3X2DEPTH = 84,
    SHADER_OP_TEXDP3 = 85,
    SHADER_OP_TEXM3X3 = 86,
    SHADER_OP_TEXDEPTH = 87,
    SHADER_OP_CMP = 88,
    SHADER_OP_BEM = 89,
    SHADER_OP_DP2ADD = 90,
    SHADER_OP_DSX = 91,
    SHADER_OP_DSY = 92,
    SHADER_OP_TEXLDD = 93,
    SHADER_OP_SETP = 94,
    SHADER_OP_TEXLDL = 95,
    SHADER_OP_BREAKP = 96,
    SHADER_OP_PHASE = 0xfffd,
    SHADER_OP_COMMENT = 0xfffe, /* no row */
    SHADER_OP_END = 0xffff,     /* no row */
};

/* The control bits of an instruction whose row has SHADER_ROW_COMPARES. */
enum shader_comparison {
    SHADER_COMPARE_GT = 1,
    SHADER_COMPARE_EQ = 2,
    SHADER_COMPARE_GE = 3,
    SHADER_COMPARE_LT = 4,
    SHADER_COMPARE_NE = 5,
    SHADER_COMPARE_LE = 6,
};

/* The control bits of texld. */
enum shader_texld_control {
    SHADER_TEXLD_PROJECT = 1,
    SHADER_TEXLD_BIAS = 2,
};

/* What an instruction's slots count as. */
enum shader_category {
    SHADER_SETUP,
    SHADER_ARITHMETIC,
    SHADER_TEXTURE,
    SHADER_FLOW,
};

enum shader_row_flag {
    SHADER_ROW_COMPARES = 1 << 0,      /* the name takes a suffix such as _gt */
    SHADER_ROW_SCALAR = 1 << 1,        /* reads one component of each source: the swizzle's w */
    SHADER_ROW_DOUBLE_IN_1_2 = 1 << 2, /* takes two slots in ps_1_2 and ps_1_3 */
};

/* Both ends are included. A range of zeros is empty. */
struct shader_version_range {
    uint16_t first, last;
};

/* An opcode that changed its name or shape between profiles has a row for each form. */
struct shader_opcode_row {
    const char *name;
    enum shader_opcode opcode;
    enum shader_category category;
    uint8_t dst_count; /* the operand of texkill is encoded as a destination */
    uint8_t src_count;
    struct shader_version_range versions[SHADER_STAGE_COUNT];
    uint8_t slots[3];      /* in shader models 1, 2 and 3 */
    uint8_t flags;         /* enum shader_row_flag */
    uint8_t control;       /* the enum shader_texld_control that selects this row */
    uint8_t literal_count; /* raw words: before the operand in dcl, after it in def, defi, defb */
};

/* Sorted by opcode. */
extern const struct shader_opcode_row shader_opcode_table[];
extern const size_t shader_opcode_table_size;

bool shader_opcode_in_profile(const struct shader_opcode_row *row, enum shader_stage stage,
                              enum shader_version version);

/* The row of an instruction token in a profile, or NULL. */
const struct shader_opcode_row *shader_opcode_find(uint32_t token, enum shader_stage stage,
                                                   enum shader_version version);

/* The first row of an opcode, whatever the profile, or NULL. */
const struct shader_opcode_row *shader_opcode_first_row(uint32_t opcode);

/* Slots that cube maps add to texture instructions are not counted. */
unsigned shader_opcode_slots(const struct shader_opcode_row *row, enum shader_stage stage,
                             enum shader_version version);

struct shader_profile_row {
    enum shader_version version;
    const char *names[SHADER_STAGE_COUNT]; /* NULL for a stage that lacks the version */
};

extern const struct shader_profile_row shader_profile_table[];
extern const size_t shader_profile_table_size;

/* A name such as "ps_2_x", or NULL where there is no such profile. */
const char *shader_profile_name(enum shader_stage stage, enum shader_version version);

/* The bits of D3DSINCOSCONST1 and D3DSINCOSCONST2, which shader model 3 implies. */
extern const uint32_t shader_sincos_constants[2][4];

static inline bool shader_version_is_software(enum shader_version version)
{
    return version == SHADER_2_SW || version == SHADER_3_SW;
}

/* 1 for an opcode that opens a block, -1 for one that closes it; `else` does neither. */
static inline int shader_depth_change(unsigned opcode)
{
    switch (opcode) {
    case SHADER_OP_IF:
    case SHADER_OP_IFC:
    case SHADER_OP_LOOP:
    case SHADER_OP_REP:
        return 1;
    case SHADER_OP_ENDIF:
    case SHADER_OP_ENDLOOP:
    case SHADER_OP_ENDREP:
        return -1;
    default:
        return 0;
    }
}

/* How many registers the second source of m4x4 and its kin spans; 0 for other opcodes. */
static inline unsigned shader_matrix_rows(unsigned opcode)
{
    static const uint8_t rows[] = {4, 3, 4, 3, 2};

    return opcode >= SHADER_OP_M4X4 && opcode <= SHADER_OP_M3X2 ? rows[opcode - SHADER_OP_M4X4] : 0;
}

/* How many texm3x2pad or texm3x3pad instructions lead up to an opcode. */
static inline unsigned shader_matrix_pads(unsigned opcode)
{
    switch (opcode) {
    case SHADER_OP_TEXM3X2TEX:
    case SHADER_OP_TEXM3X2DEPTH:
        return 1;
    case SHADER_OP_TEXM3X3:
    case SHADER_OP_TEXM3X3TEX:
    case SHADER_OP_TEXM3X3SPEC:
    case SHADER_OP_TEXM3X3VSPEC:
        return 2;
    default:
        return 0;
    }
}
