/* The order and pairing of instructions in ps_1_1 to ps_1_4. */
#include "checker.h"

struct sequence {
    bool second_phase; /* a ps_1_4 with no marker is all second phase */
    bool has_marker;
    bool began, calculating;
    unsigned stages_used;   /* a bit for each register that a texture instruction wrote */
    unsigned bump_sources;  /* a bit for each t# that texbem read */
    unsigned depth_sources; /* a bit for each register that went into the depth */
    unsigned reads_xyz, reads_xyw;
    unsigned cmp_count, bem_count, dz_count;
};

static bool is_pad(const struct shader_instruction *instruction)
{
    return instruction->opcode == SHADER_OP_TEXM3X2PAD ||
           instruction->opcode == SHADER_OP_TEXM3X3PAD;
}

static void check_pairing(struct checker *checker, const struct shader_instruction *second)
{
    const struct shader_instruction *first =
        second > checker->program->instructions ? second - 1 : second;
    if (first->coissue || first->row->category != SHADER_ARITHMETIC || !first->row->dst_count ||
        second->row->category != SHADER_ARITHMETIC || !second->row->dst_count) {
        checker_report(checker, true, "'+' pairs an arithmetic instruction with the one before it");
        return;
    }
    const struct shader_instruction *alpha = first->dst.mask == SHADER_MASK_W ? first : second;
    const struct shader_instruction *color = alpha == first ? second : first;
    REQUIRE(alpha->dst.mask == SHADER_MASK_W && !(color->dst.mask & SHADER_MASK_W),
            "of a co-issued pair, one writes only alpha and the other only colour");
    REQUIRE(alpha->opcode != SHADER_OP_DP4 && color->opcode != SHADER_OP_DP4 &&
                color->opcode != SHADER_OP_BEM && alpha->opcode != SHADER_OP_DP3,
            "dp4, bem and a dp3 into alpha cannot be co-issued");
}

static void check_arithmetic(struct checker *checker, struct sequence *sequence,
                             const struct shader_instruction *instruction)
{
    const struct shader_source *src = instruction->src;
    bool early = checker->version < SHADER_1_4;
    for (unsigned i = 0; i < instruction->row->src_count; i++) {
        REQUIRE(early || src[i].reg.file != SHADER_FILE_TEXTURE,
                "only texld, texcrd and texkill can read t# in ps_1_4");
        REQUIRE(early || sequence->second_phase || src[i].reg.file != SHADER_FILE_INPUT,
                "v0 and v1 can be read only after the phase marker");
        if (early && instruction->opcode == SHADER_OP_CMP)
            REQUIRE(!same_register(&instruction->dst.reg, &src[i].reg),
                    "cmp cannot write one of its sources in %s", checker->profile);
    }
    if (instruction->opcode == SHADER_OP_BEM) {
        REQUIRE(!sequence->second_phase, "bem must come before a phase marker");
        REQUIRE(++sequence->bem_count == 1, "a shader can use bem only once");
        REQUIRE(instruction->dst.mask == SHADER_MASK_XY, "bem must write .rg");
    }
    if (!early)
        return;
    if (instruction->opcode == SHADER_OP_CMP)
        REQUIRE(++sequence->cmp_count != 4, "%s can use cmp only three times", checker->profile);
    if (instruction->opcode == SHADER_OP_CND)
        REQUIRE(src[0].reg.file == SHADER_FILE_TEMP && !src[0].reg.index && !src[0].modifier &&
                    src[0].swizzle == SWIZZLE_W,
                "cnd must test r0.a in %s", checker->profile);
    if (instruction->opcode == SHADER_OP_DP3)
        REQUIRE(instruction->dst.mask != SHADER_MASK_W, "dp3 must write .rgb or .rgba in %s",
                checker->profile);
}

static void check_matrix_run(struct checker *checker, const struct shader_instruction *instruction)
{
    const struct shader_program *program = checker->program;
    uint32_t at = (uint32_t)(instruction - program->instructions);
    unsigned pads = shader_matrix_pads(instruction->opcode);
    enum shader_opcode pad = pads == 1 ? SHADER_OP_TEXM3X2PAD : SHADER_OP_TEXM3X3PAD;
    bool padded = at >= pads;
    for (unsigned back = 1; padded && back <= pads; back++) {
        const struct shader_instruction *earlier = instruction - back;
        padded = earlier->opcode == pad &&
                 earlier->dst.reg.index + back == instruction->dst.reg.index &&
                 same_register(&earlier->src[0].reg, &instruction->src[0].reg);
    }
    REQUIRE(padded, "%s must follow %u %s on the stages just before it, with the same source",
            instruction->row->name, pads, shader_opcode_first_row(pad)->name);

    bool finished = !is_pad(instruction);
    for (unsigned ahead = 1; !finished && ahead <= 2 && at + ahead < program->count; ahead++)
        finished = shader_matrix_pads(instruction[ahead].opcode) >= ahead;
    REQUIRE(finished, "%s must be followed by the rest of its matrix", instruction->row->name);
}

static void check_early_texture(struct checker *checker, struct sequence *sequence,
                                const struct shader_instruction *instruction)
{
    const char *name = instruction->row->name;
    const struct shader_source *source = &instruction->src[0];
    unsigned stage = instruction->dst.reg.index;
    REQUIRE(!(sequence->stages_used >> stage), "texture instructions must take t0 to t3 in order");
    REQUIRE(instruction->dst.mask == SHADER_MASK_ALL, "%s takes no write mask", name);
    if (!instruction->row->src_count)
        return;

    REQUIRE(source->reg.file == SHADER_FILE_TEXTURE && source->reg.index < stage,
            "%s must read a texture register below the one that it writes", name);
    bool matrix = is_pad(instruction) || shader_matrix_pads(instruction->opcode);
    bool takes_bx2 =
        matrix || (checker->version >= SHADER_1_2 && instruction->opcode != SHADER_OP_TEXREG2AR &&
                   instruction->opcode != SHADER_OP_TEXREG2GB);
    REQUIRE(source->swizzle == SHADER_SWIZZLE_IDENTITY &&
                (!source->modifier || (takes_bx2 && source->modifier == SHADER_MOD_BX2)),
            "the source of %s takes no swizzle, and no modifier%s", name,
            takes_bx2 ? " but _bx2" : "");
    if (instruction->opcode == SHADER_OP_TEXM3X3SPEC)
        REQUIRE(instruction->src[1].reg.file == SHADER_FILE_CONST,
                "texm3x3spec takes its eye vector from a constant");
    if (matrix)
        check_matrix_run(checker, instruction);
}

static void check_coordinates_1_4(struct checker *checker, struct sequence *sequence,
                                  const struct shader_instruction *instruction)
{
    const struct shader_source *source = &instruction->src[0];
    bool loads = instruction->opcode == SHADER_OP_TEX;
    bool dependent = source->reg.file == SHADER_FILE_TEMP;
    bool by_w = source->swizzle == SWIZZLE_XYW;

    REQUIRE(source->reg.file == SHADER_FILE_TEXTURE ||
                (dependent && loads && sequence->has_marker && sequence->second_phase),
            "%s reads t#%s", instruction->row->name, loads ? ", or r# after a phase marker" : "");
    REQUIRE(source->swizzle == SHADER_SWIZZLE_IDENTITY || source->swizzle == SWIZZLE_XYZ ||
                (by_w && !dependent),
            "coordinates are .xyz, or .xyw of a t#");
    REQUIRE(!source->modifier || (source->modifier == SHADER_MOD_DIVIDE_Z
                                      ? dependent
                                      : source->modifier == SHADER_MOD_DIVIDE_W && by_w),
            "coordinates take only _dz on r#, or _dw on t#.xyw");
    if (source->modifier == SHADER_MOD_DIVIDE_Z)
        REQUIRE(++sequence->dz_count != 3, "a shader can use _dz only twice");

    if (source->reg.file == SHADER_FILE_TEXTURE) {
        unsigned bit = 1u << source->reg.index;
        *(by_w ? &sequence->reads_xyw : &sequence->reads_xyz) |= bit;
        REQUIRE(!(sequence->reads_xyw & sequence->reads_xyz & bit),
                "%s must be read as .xyz every time, or as .xyw every time", NAME(&source->reg));
    }
    if (loads)
        REQUIRE(instruction->dst.mask == SHADER_MASK_ALL, "texld takes no write mask in ps_1_4");
    else
        REQUIRE(instruction->dst.mask == (source->modifier ? SHADER_MASK_XY : SHADER_MASK_XYZ),
                "texcrd must write .rgb, or .rg with _dw");
}

static void check_texture(struct checker *checker, struct sequence *sequence,
                          const struct shader_instruction *instruction)
{
    REQUIRE(!sequence->calculating, "texture instructions must come before the arithmetic ones");
    if (checker->version < SHADER_1_4)
        check_early_texture(checker, sequence, instruction);
    else if (instruction->row->src_count)
        check_coordinates_1_4(checker, sequence, instruction);
    else if (instruction->opcode == SHADER_OP_TEXDEPTH)
        REQUIRE(instruction->dst.reg.index == 5 && sequence->has_marker && sequence->second_phase,
                "texdepth works on r5, after a phase marker");
    sequence->stages_used |= 1u << instruction->dst.reg.index;
}

/* Bump mapping and depth replacement use their registers up. */
static void check_spent_registers(struct checker *checker, struct sequence *sequence,
                                  const struct shader_instruction *instruction)
{
    enum shader_opcode opcode = instruction->opcode;
    bool bumps = opcode == SHADER_OP_TEXBEM || opcode == SHADER_OP_TEXBEML;
    enum shader_file file = checker->version < SHADER_1_4 ? SHADER_FILE_TEXTURE : SHADER_FILE_TEMP;
    for (unsigned i = 0; i < instruction->row->src_count; i++) {
        const struct shader_register *reg = &instruction->src[i].reg;
        if (reg->file != file)
            continue;
        REQUIRE(bumps || !(sequence->bump_sources >> reg->index & 1),
                "texbem has read %s, so only texbem and texbeml can read it again", NAME(reg));
        REQUIRE(!(sequence->depth_sources >> reg->index & 1),
                "%s went into the depth and cannot be used again", NAME(reg));
        sequence->bump_sources |= (unsigned)bumps << reg->index;
    }
    if (instruction->row->dst_count && instruction->dst.reg.file == file)
        sequence->bump_sources &= ~(1u << instruction->dst.reg.index);
    if (opcode == SHADER_OP_TEXDEPTH || opcode == SHADER_OP_TEXM3X2DEPTH)
        sequence->depth_sources |= 1u << instruction->dst.reg.index;
}

void check_pixel_1(struct checker *checker)
{
    const struct shader_program *program = checker->program;
    struct sequence sequence = {0};
    for (uint32_t i = 0; i < program->count; i++)
        sequence.has_marker |= program->instructions[i].opcode == SHADER_OP_PHASE;
    sequence.second_phase = !sequence.has_marker;

    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *instruction = &program->instructions[i];
        checker->at = instruction;
        if (instruction->coissue)
            check_pairing(checker, instruction);
        if (instruction->opcode == SHADER_OP_DEF) {
            REQUIRE(!sequence.began, "every def must come before the first instruction in %s",
                    checker->profile);
            continue;
        }
        if (instruction->opcode == SHADER_OP_PHASE) {
            REQUIRE(!sequence.second_phase, "a shader has only one phase marker");
            sequence.second_phase = true;
            sequence.calculating = false;
        } else if (instruction->row->category == SHADER_TEXTURE) {
            check_texture(checker, &sequence, instruction);
        } else if (instruction->opcode != SHADER_OP_NOP) {
            check_arithmetic(checker, &sequence, instruction);
            sequence.calculating = true;
        }
        check_spent_registers(checker, &sequence, instruction);
        sequence.began = true;
    }
    checker->at = NULL;
}
