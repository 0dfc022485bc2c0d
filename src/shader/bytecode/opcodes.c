/* The one table of Direct3D 9 shader instructions. */
#include "shader/opcodes.h"

#include "base/common.h"

/* clang-format off */
#define OP(name)          SHADER_OP_##name
#define MATH              SHADER_ARITHMETIC
#define FLOW              SHADER_FLOW
#define TEXTURE           SHADER_TEXTURE
#define SETUP             SHADER_SETUP
#define NEVER             {0, 0}
#define FROM(first)       {SHADER_##first, SHADER_3_SW}
#define ONLY(first, last) {SHADER_##first, SHADER_##last}
#define PLAIN             0, 0, 0
#define SCALAR            SHADER_ROW_SCALAR, 0, 0
#define COMPARES          SHADER_ROW_COMPARES, 0, 0
#define COMPARES_SCALARS  SHADER_ROW_COMPARES | SHADER_ROW_SCALAR, 0, 0
#define DOUBLE_IN_1_2     SHADER_ROW_DOUBLE_IN_1_2, 0, 0
#define CONTROL(name)     0, SHADER_TEXLD_##name, 0
#define LITERALS(count)   0, 0, count

const struct shader_opcode_row shader_opcode_table[] = {
    /* name          opcode            category dst src vertex          pixel            slots */
    {"nop",          OP(NOP),          MATH,    0, 0, {FROM(1_0),       FROM(1_0)},      {1, 1, 1}, PLAIN},
    {"mov",          OP(MOV),          MATH,    1, 1, {FROM(1_0),       FROM(1_0)},      {1, 1, 1}, PLAIN},
    {"add",          OP(ADD),          MATH,    1, 2, {FROM(1_0),       FROM(1_0)},      {1, 1, 1}, PLAIN},
    {"sub",          OP(SUB),          MATH,    1, 2, {FROM(1_0),       FROM(1_0)},      {1, 1, 1}, PLAIN},
    {"mad",          OP(MAD),          MATH,    1, 3, {FROM(1_0),       FROM(1_0)},      {1, 1, 1}, PLAIN},
    {"mul",          OP(MUL),          MATH,    1, 2, {FROM(1_0),       FROM(1_0)},      {1, 1, 1}, PLAIN},
    {"rcp",          OP(RCP),          MATH,    1, 1, {FROM(1_0),       FROM(2_0)},      {1, 1, 1}, SCALAR},
    {"rsq",          OP(RSQ),          MATH,    1, 1, {FROM(1_0),       FROM(2_0)},      {1, 1, 1}, SCALAR},
    {"dp3",          OP(DP3),          MATH,    1, 2, {FROM(1_0),       FROM(1_0)},      {1, 1, 1}, PLAIN},
    {"dp4",          OP(DP4),          MATH,    1, 2, {FROM(1_0),       FROM(1_2)},      {1, 1, 1}, DOUBLE_IN_1_2},
    {"min",          OP(MIN),          MATH,    1, 2, {FROM(1_0),       FROM(2_0)},      {1, 1, 1}, PLAIN},
    {"max",          OP(MAX),          MATH,    1, 2, {FROM(1_0),       FROM(2_0)},      {1, 1, 1}, PLAIN},
    {"slt",          OP(SLT),          MATH,    1, 2, {FROM(1_0),       NEVER},          {1, 1, 1}, PLAIN},
    {"sge",          OP(SGE),          MATH,    1, 2, {FROM(1_0),       NEVER},          {1, 1, 1}, PLAIN},
    {"exp",          OP(EXP),          MATH,    1, 1, {FROM(1_0),       FROM(2_0)},      {10, 1, 1}, SCALAR},
    {"log",          OP(LOG),          MATH,    1, 1, {FROM(1_0),       FROM(2_0)},      {10, 1, 1}, SCALAR},
    {"lit",          OP(LIT),          MATH,    1, 1, {FROM(1_0),       NEVER},          {1, 3, 3}, PLAIN},
    {"dst",          OP(DST),          MATH,    1, 2, {FROM(1_0),       NEVER},          {1, 1, 1}, PLAIN},
    {"lrp",          OP(LRP),          MATH,    1, 3, {FROM(2_0),       FROM(1_0)},      {1, 2, 2}, PLAIN},
    {"frc",          OP(FRC),          MATH,    1, 1, {FROM(1_0),       FROM(2_0)},      {3, 1, 1}, PLAIN},
    {"m4x4",         OP(M4X4),         MATH,    1, 2, {FROM(1_0),       FROM(2_0)},      {4, 4, 4}, PLAIN},
    {"m4x3",         OP(M4X3),         MATH,    1, 2, {FROM(1_0),       FROM(2_0)},      {3, 3, 3}, PLAIN},
    {"m3x4",         OP(M3X4),         MATH,    1, 2, {FROM(1_0),       FROM(2_0)},      {4, 4, 4}, PLAIN},
    {"m3x3",         OP(M3X3),         MATH,    1, 2, {FROM(1_0),       FROM(2_0)},      {3, 3, 3}, PLAIN},
    {"m3x2",         OP(M3X2),         MATH,    1, 2, {FROM(1_0),       FROM(2_0)},      {2, 2, 2}, PLAIN},
    {"call",         OP(CALL),         FLOW,    0, 1, {FROM(2_0),       FROM(2_X)},      {0, 2, 2}, PLAIN},
    {"callnz",       OP(CALLNZ),       FLOW,    0, 2, {FROM(2_0),       FROM(2_X)},      {0, 3, 3}, PLAIN},
    {"loop",         OP(LOOP),         FLOW,    0, 2, {FROM(2_0),       FROM(3_0)},      {0, 3, 3}, PLAIN},
    {"ret",          OP(RET),          FLOW,    0, 0, {FROM(2_0),       FROM(2_X)},      {0, 1, 1}, PLAIN},
    {"endloop",      OP(ENDLOOP),      FLOW,    0, 0, {FROM(2_0),       FROM(3_0)},      {0, 2, 2}, PLAIN},
    {"label",        OP(LABEL),        FLOW,    0, 1, {FROM(2_0),       FROM(2_X)},      {0, 0, 0}, PLAIN},
    {"dcl",          OP(DCL),          SETUP,   1, 0, {FROM(1_0),       FROM(2_0)},      {0, 0, 0}, LITERALS(1)},
    {"pow",          OP(POW),          MATH,    1, 2, {FROM(2_0),       FROM(2_0)},      {0, 3, 3}, SCALAR},
    {"crs",          OP(CRS),          MATH,    1, 2, {FROM(2_0),       FROM(2_0)},      {0, 2, 2}, PLAIN},
    {"sgn",          OP(SGN),          MATH,    1, 3, {FROM(2_0),       NEVER},          {0, 3, 3}, PLAIN},
    {"abs",          OP(ABS),          MATH,    1, 1, {FROM(2_0),       FROM(2_0)},      {0, 1, 1}, PLAIN},
    {"nrm",          OP(NRM),          MATH,    1, 1, {FROM(2_0),       FROM(2_0)},      {0, 3, 3}, PLAIN},
    {"sincos",       OP(SINCOS),       MATH,    1, 3, {ONLY(2_0, 2_SW), ONLY(2_0, 2_SW)}, {0, 8, 0}, PLAIN},
    {"sincos",       OP(SINCOS),       MATH,    1, 1, {FROM(3_0),       FROM(3_0)},      {0, 0, 8}, SCALAR},
    {"rep",          OP(REP),          FLOW,    0, 1, {FROM(2_0),       FROM(2_X)},      {0, 3, 3}, PLAIN},
    {"endrep",       OP(ENDREP),       FLOW,    0, 0, {FROM(2_0),       FROM(2_X)},      {0, 2, 2}, PLAIN},
    {"if",           OP(IF),           FLOW,    0, 1, {FROM(2_0),       FROM(2_X)},      {0, 3, 3}, PLAIN},
    {"if",           OP(IFC),          FLOW,    0, 2, {FROM(2_X),       FROM(2_X)},      {0, 3, 3}, COMPARES_SCALARS},
    {"else",         OP(ELSE),         FLOW,    0, 0, {FROM(2_0),       FROM(2_X)},      {0, 1, 1}, PLAIN},
    {"endif",        OP(ENDIF),        FLOW,    0, 0, {FROM(2_0),       FROM(2_X)},      {0, 1, 1}, PLAIN},
    {"break",        OP(BREAK),        FLOW,    0, 0, {FROM(2_X),       FROM(2_X)},      {0, 1, 1}, PLAIN},
    {"break",        OP(BREAKC),       FLOW,    0, 2, {FROM(2_X),       FROM(2_X)},      {0, 3, 3}, COMPARES_SCALARS},
    {"mova",         OP(MOVA),         MATH,    1, 1, {FROM(2_0),       NEVER},          {0, 1, 1}, PLAIN},
    {"defb",         OP(DEFB),         SETUP,   1, 0, {FROM(2_0),       FROM(2_X)},      {0, 0, 0}, LITERALS(1)},
    {"defi",         OP(DEFI),         SETUP,   1, 0, {FROM(2_0),       FROM(2_X)},      {0, 0, 0}, LITERALS(4)},
    {"texcoord",     OP(TEXCOORD),     TEXTURE, 1, 0, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texcrd",       OP(TEXCOORD),     TEXTURE, 1, 1, {NEVER,           ONLY(1_4, 1_4)}, {1, 0, 0}, PLAIN},
    {"texkill",      OP(TEXKILL),      TEXTURE, 1, 0, {NEVER,           FROM(1_0)},      {1, 1, 2}, PLAIN},
    {"tex",          OP(TEX),          TEXTURE, 1, 0, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texld",        OP(TEX),          TEXTURE, 1, 1, {NEVER,           ONLY(1_4, 1_4)}, {1, 0, 0}, PLAIN},
    {"texld",        OP(TEX),          TEXTURE, 1, 2, {NEVER,           FROM(2_0)},      {0, 1, 1}, PLAIN},
    {"texldp",       OP(TEX),          TEXTURE, 1, 2, {NEVER,           FROM(2_0)},      {0, 1, 3}, CONTROL(PROJECT)},
    {"texldb",       OP(TEX),          TEXTURE, 1, 2, {NEVER,           FROM(2_0)},      {0, 1, 6}, CONTROL(BIAS)},
    {"texbem",       OP(TEXBEM),       TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texbeml",      OP(TEXBEML),      TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texreg2ar",    OP(TEXREG2AR),    TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texreg2gb",    OP(TEXREG2GB),    TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texm3x2pad",   OP(TEXM3X2PAD),   TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texm3x2tex",   OP(TEXM3X2TEX),   TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texm3x3pad",   OP(TEXM3X3PAD),   TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texm3x3tex",   OP(TEXM3X3TEX),   TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texm3x3spec",  OP(TEXM3X3SPEC),  TEXTURE, 1, 2, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"texm3x3vspec", OP(TEXM3X3VSPEC), TEXTURE, 1, 1, {NEVER,           ONLY(1_0, 1_3)}, {1, 0, 0}, PLAIN},
    {"expp",         OP(EXPP),         MATH,    1, 1, {FROM(1_0),       NEVER},          {1, 1, 1}, SCALAR},
    {"logp",         OP(LOGP),         MATH,    1, 1, {FROM(1_0),       NEVER},          {1, 1, 1}, SCALAR},
    {"cnd",          OP(CND),          MATH,    1, 3, {NEVER,           ONLY(1_0, 1_4)}, {1, 0, 0}, PLAIN},
    {"def",          OP(DEF),          SETUP,   1, 0, {FROM(1_0),       FROM(1_0)},      {0, 0, 0}, LITERALS(4)},
    {"texreg2rgb",   OP(TEXREG2RGB),   TEXTURE, 1, 1, {NEVER,           ONLY(1_2, 1_3)}, {1, 0, 0}, PLAIN},
    {"texdp3tex",    OP(TEXDP3TEX),    TEXTURE, 1, 1, {NEVER,           ONLY(1_2, 1_3)}, {1, 0, 0}, PLAIN},
    {"texm3x2depth", OP(TEXM3X2DEPTH), TEXTURE, 1, 1, {NEVER,           ONLY(1_3, 1_3)}, {1, 0, 0}, PLAIN},
    {"texdp3",       OP(TEXDP3),       TEXTURE, 1, 1, {NEVER,           ONLY(1_2, 1_3)}, {1, 0, 0}, PLAIN},
    {"texm3x3",      OP(TEXM3X3),      TEXTURE, 1, 1, {NEVER,           ONLY(1_2, 1_3)}, {1, 0, 0}, PLAIN},
    {"texdepth",     OP(TEXDEPTH),     TEXTURE, 1, 0, {NEVER,           ONLY(1_4, 1_4)}, {1, 0, 0}, PLAIN},
    {"cmp",          OP(CMP),          MATH,    1, 3, {NEVER,           FROM(1_2)},      {1, 1, 1}, DOUBLE_IN_1_2},
    {"bem",          OP(BEM),          MATH,    1, 2, {NEVER,           ONLY(1_4, 1_4)}, {2, 0, 0}, PLAIN},
    {"dp2add",       OP(DP2ADD),       MATH,    1, 3, {NEVER,           FROM(2_0)},      {0, 2, 2}, PLAIN},
    {"dsx",          OP(DSX),          MATH,    1, 1, {NEVER,           FROM(2_X)},      {0, 2, 2}, PLAIN},
    {"dsy",          OP(DSY),          MATH,    1, 1, {NEVER,           FROM(2_X)},      {0, 2, 2}, PLAIN},
    {"texldd",       OP(TEXLDD),       TEXTURE, 1, 4, {NEVER,           FROM(2_X)},      {0, 3, 3}, PLAIN},
    {"setp",         OP(SETP),         MATH,    1, 2, {FROM(2_X),       FROM(2_X)},      {0, 1, 1}, COMPARES},
    {"texldl",       OP(TEXLDL),       TEXTURE, 1, 2, {FROM(3_0),       FROM(3_0)},      {0, 0, 2}, PLAIN},
    {"breakp",       OP(BREAKP),       FLOW,    0, 1, {FROM(2_X),       FROM(2_X)},      {0, 3, 3}, PLAIN},
    {"phase",        OP(PHASE),        SETUP,   0, 0, {NEVER,           ONLY(1_4, 1_4)}, {0, 0, 0}, PLAIN},
};
/* clang-format on */

const size_t shader_opcode_table_size = ARRAY_COUNT(shader_opcode_table);

bool shader_opcode_in_profile(const struct shader_opcode_row *row, enum shader_stage stage,
                              enum shader_version version)
{
    return version >= row->versions[stage].first && version <= row->versions[stage].last;
}

const struct shader_opcode_row *shader_opcode_first_row(uint32_t opcode)
{
    /* Up to sincos, which is most of any shader, an opcode is its own index. */
    if (opcode <= SHADER_OP_SINCOS)
        return &shader_opcode_table[opcode];

    size_t low = SHADER_OP_SINCOS, high = shader_opcode_table_size - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (shader_opcode_table[middle].opcode < opcode)
            low = middle + 1;
        else
            high = middle;
    }
    return shader_opcode_table[low].opcode == opcode ? &shader_opcode_table[low] : NULL;
}

const struct shader_opcode_row *shader_opcode_find(uint32_t token, enum shader_stage stage,
                                                   enum shader_version version)
{
    const struct shader_opcode_row *end = shader_opcode_table + shader_opcode_table_size;
    uint32_t opcode = token & 0xffff;
    bool selects = opcode == SHADER_OP_TEX && version >= SHADER_2_0;
    uint32_t control = selects ? (token >> 16) & (SHADER_TEXLD_PROJECT | SHADER_TEXLD_BIAS) : 0;

    for (const struct shader_opcode_row *row = shader_opcode_first_row(opcode);
         row && row < end && row->opcode == opcode; row++) {
        if (row->control == control && shader_opcode_in_profile(row, stage, version))
            return row;
    }
    return NULL;
}

unsigned shader_opcode_slots(const struct shader_opcode_row *row, enum shader_stage stage,
                             enum shader_version version)
{
    if (stage == SHADER_PIXEL && version < SHADER_2_0) {
        if (row->opcode == SHADER_OP_NOP)
            return 0;
        if ((row->flags & SHADER_ROW_DOUBLE_IN_1_2) && version < SHADER_1_4)
            return 2;
    }
    return row->slots[(version >> 8) - 1];
}

const struct shader_profile_row shader_profile_table[] = {
    {SHADER_1_0, {"vs_1_0", "ps_1_0"}}, {SHADER_1_1, {"vs_1_1", "ps_1_1"}},
    {SHADER_1_2, {NULL, "ps_1_2"}},     {SHADER_1_3, {NULL, "ps_1_3"}},
    {SHADER_1_4, {NULL, "ps_1_4"}},     {SHADER_2_0, {"vs_2_0", "ps_2_0"}},
    {SHADER_2_X, {"vs_2_x", "ps_2_x"}}, {SHADER_2_SW, {"vs_2_sw", "ps_2_sw"}},
    {SHADER_3_0, {"vs_3_0", "ps_3_0"}}, {SHADER_3_SW, {"vs_3_sw", "ps_3_sw"}},
};
const size_t shader_profile_table_size = ARRAY_COUNT(shader_profile_table);

const char *shader_profile_name(enum shader_stage stage, enum shader_version version)
{
    for (size_t i = 0; i < shader_profile_table_size; i++) {
        if (shader_profile_table[i].version == version)
            return shader_profile_table[i].names[stage];
    }
    return NULL;
}

const uint32_t shader_sincos_constants[2][4] = {
    {0xb5d00d01, 0xb7b60b61, 0x3b2aaaab, 0x39888889},
    {0xbcaaaaab, 0xbe000000, 0x3f800000, 0x3f000000},
};
