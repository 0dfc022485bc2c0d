/* The rules that single instructions add to those of their profile. */
#include "checker.h"

#include <math.h>

static void require_scalar(struct checker *checker, const struct shader_instruction *instruction,
                           unsigned index)
{
    const struct shader_source *source = &instruction->src[index];
    /* Shaders for Direct3D 8 leave the component out, and vFace has only one. */
    bool implied = source->swizzle == SHADER_SWIZZLE_IDENTITY &&
                   (checker->version < SHADER_2_0 || (source->reg.file == SHADER_FILE_MISC &&
                                                      source->reg.index == SHADER_MISC_FACE));
    REQUIRE(shader_swizzle_replicates(source->swizzle) || implied,
            "%s reads one component of %s, so name one, as in .x", instruction->row->name,
            NAME(&source->reg));
}

static void require_temporary(struct checker *checker, const struct shader_instruction *instruction)
{
    REQUIRE(instruction->dst.reg.file == SHADER_FILE_TEMP, "%s must write a temporary register",
            instruction->row->name);
}

static void require_apart(struct checker *checker, const struct shader_instruction *instruction,
                          unsigned index)
{
    REQUIRE(!same_register(&instruction->dst.reg, &instruction->src[index].reg),
            "%s cannot write %s while reading it as source %u", instruction->row->name,
            NAME(&instruction->dst.reg), index);
}

static void check_matrix(struct checker *checker, const struct shader_instruction *instruction)
{
    const struct shader_register *dst = &instruction->dst.reg, *matrix = &instruction->src[1].reg;
    unsigned rows = shader_matrix_rows(instruction->opcode);
    REQUIRE(instruction->dst.mask == (1u << rows) - 1, "%s must write .%.*s",
            instruction->row->name, (int)rows, "xyzw");
    REQUIRE(source_is_plain(&instruction->src[1]), "the matrix of %s takes no swizzle or modifier",
            instruction->row->name);
    require_apart(checker, instruction, 0);
    REQUIRE(dst->file != matrix->file || (unsigned)(dst->index - matrix->index) >= rows,
            "%s cannot write %s, a row of its matrix", instruction->row->name, NAME(dst));
}

static const uint32_t *find_definition(const struct checker *checker,
                                       const struct shader_register *reg)
{
    /* Compilers put every def first, and stopping there keeps the check linear. */
    const struct shader_program *program = checker->program;
    for (uint32_t i = 0; i < MIN(program->count, 512); i++) {
        const struct shader_instruction *def = &program->instructions[i];
        if (def->opcode == SHADER_OP_DEF && same_register(&def->dst.reg, reg))
            return def->literal;
    }
    return NULL;
}

static void check_sincos_constants(struct checker *checker, const struct shader_source *source,
                                   unsigned which)
{
    REQUIRE(source->reg.file == SHADER_FILE_CONST || source->reg.file == SHADER_FILE_TEMP,
            "source %u of sincos is the constant or temporary that holds D3DSINCOSCONST%u", which,
            which);
    const uint32_t *literal = find_definition(checker, &source->reg);
    bool standard_values = source_is_plain(source);
    for (unsigned i = 0; literal && i < 4; i++) {
        float ratio =
            float_from_bits(literal[i]) / float_from_bits(shader_sincos_constants[which - 1][i]);
        standard_values &= fabsf(ratio - 1) < 1e-4f;
    }
    REQUIRE(standard_values, "%s must give sincos the values of D3DSINCOSCONST%u, unmodified",
            NAME(&source->reg), which);
}

static void check_sincos(struct checker *checker, const struct shader_instruction *instruction)
{
    const struct shader_source *angle = &instruction->src[0];
    require_temporary(checker, instruction);
    REQUIRE(!(instruction->dst.mask & ~SHADER_MASK_XY), "sincos must write .x, .y or .xy");
    ADVISE(!same_register(&instruction->dst.reg, &angle->reg),
           "sincos should not write %s, which holds its angle", NAME(&angle->reg));
    const uint32_t *literal = find_definition(checker, &angle->reg);
    if (literal)
        REQUIRE(fabsf(float_from_bits(literal[angle->swizzle & 3])) <= (float)M_PI,
                "the angle of sincos must lie between -pi and pi");
    if (checker->version >= SHADER_3_0)
        return;

    require_scalar(checker, instruction, 0);
    REQUIRE(!instruction->predicated || shader_swizzle_replicates(instruction->predicate.swizzle),
            "the predicate of sincos in %s is one component, such as p0.x", checker->profile);
    REQUIRE(!same_register(&instruction->src[1].reg, &instruction->src[2].reg),
            "the two constants of sincos must be in different registers");
    check_sincos_constants(checker, &instruction->src[1], 1);
    check_sincos_constants(checker, &instruction->src[2], 2);
}

static void check_lookup(struct checker *checker, const struct shader_instruction *instruction)
{
    const char *name = instruction->row->name;
    const struct shader_source *coordinates = &instruction->src[0], *sampler = &instruction->src[1];
    REQUIRE(!sampler->modifier, "a sampler takes no modifier");
    /* The reference demands it, but Microsoft's compiler writes texldl straight to an output. */
    ADVISE(instruction->opcode != SHADER_OP_TEXLDL || instruction->dst.reg.file == SHADER_FILE_TEMP,
           "texldl should write a temporary register");
    if (checker->version >= SHADER_3_0 || instruction->opcode != SHADER_OP_TEX)
        return;
    require_temporary(checker, instruction);
    REQUIRE(instruction->dst.mask == SHADER_MASK_ALL, "%s takes no write mask in %s", name,
            checker->profile);
    REQUIRE(coordinates->reg.file == SHADER_FILE_TEMP ||
                coordinates->reg.file == SHADER_FILE_TEXTURE,
            "the coordinates of %s in %s come from r# or t#", name, checker->profile);
    /* The compiler's ps_2_a target swizzles them, on cards with arbitrary swizzles. */
    REQUIRE(!coordinates->modifier && (checker->version > SHADER_2_0 ||
                                       (source_is_plain(coordinates) && source_is_plain(sampler))),
            "the sources of %s take no swizzle or modifier in %s", name, checker->profile);
}

static void check_pixel_output(struct checker *checker,
                               const struct shader_instruction *instruction)
{
    const struct shader_destination *dst = &instruction->dst;
    bool moves = instruction->opcode == SHADER_OP_MOV;
    if (dst->reg.file == SHADER_FILE_DEPTH_OUT && moves)
        require_scalar(checker, instruction, 0);
    if (checker->version >= SHADER_3_0)
        return;
    REQUIRE(moves && !instruction->src[0].modifier && !(dst->modifiers & SHADER_RESULT_SATURATE),
            "%s can write %s only by a mov with no modifier", checker->profile, NAME(&dst->reg));
    if (dst->reg.file == SHADER_FILE_COLOR_OUT && moves)
        REQUIRE(dst->mask == SHADER_MASK_ALL &&
                    instruction->src[0].swizzle == SHADER_SWIZZLE_IDENTITY,
                "%s writes %s whole, with no mask or swizzle", checker->profile, NAME(&dst->reg));
}

static void check_by_opcode(struct checker *checker, const struct shader_instruction *instruction)
{
    const struct shader_source *src = instruction->src;
    unsigned mask = instruction->dst.mask;
    switch (instruction->opcode) {
    case SHADER_OP_SINCOS:
        check_sincos(checker, instruction);
        break;
    case SHADER_OP_CRS:
        require_temporary(checker, instruction);
        require_apart(checker, instruction, 0);
        require_apart(checker, instruction, 1);
        REQUIRE(!(mask & SHADER_MASK_W), "crs cannot write w, so it needs a mask such as .xyz");
        REQUIRE(src[0].swizzle == SHADER_SWIZZLE_IDENTITY &&
                    src[1].swizzle == SHADER_SWIZZLE_IDENTITY,
                "the sources of crs take no swizzle");
        break;
    case SHADER_OP_NRM:
        require_temporary(checker, instruction);
        require_apart(checker, instruction, 0);
        break;
    case SHADER_OP_POW:
        ADVISE(instruction->dst.reg.file == SHADER_FILE_TEMP &&
                   !same_register(&instruction->dst.reg, &src[1].reg),
               "pow should write a temporary other than the one that holds its exponent");
        break;
    case SHADER_OP_SGN:
        REQUIRE(src[1].reg.file == SHADER_FILE_TEMP && src[2].reg.file == SHADER_FILE_TEMP &&
                    !same_register(&src[1].reg, &src[2].reg),
                "sgn needs two different temporaries to work in");
        break;
    case SHADER_OP_FRC:
        REQUIRE(checker->version >= SHADER_2_0 || mask == SHADER_MASK_Y || mask == SHADER_MASK_XY,
                "frc must write .y or .xy in %s", checker->profile);
        break;
    case SHADER_OP_DP2ADD:
        require_scalar(checker, instruction, 2);
        break;
    case SHADER_OP_TEX:
    case SHADER_OP_TEXLDD:
    case SHADER_OP_TEXLDL:
        if (!checker->pixel_1)
            check_lookup(checker, instruction);
        break;
    default:
        break;
    }
}

void check_instruction(struct checker *checker, const struct shader_instruction *instruction)
{
    const struct shader_opcode_row *row = instruction->row;
    for (unsigned i = 0; (row->flags & SHADER_ROW_SCALAR) && i < row->src_count; i++)
        require_scalar(checker, instruction, i);
    if (shader_matrix_rows(row->opcode))
        check_matrix(checker, instruction);
    if (row->dst_count && (instruction->dst.reg.file == SHADER_FILE_COLOR_OUT ||
                           instruction->dst.reg.file == SHADER_FILE_DEPTH_OUT))
        check_pixel_output(checker, instruction);
    REQUIRE(!instruction->predicated || checker->version >= SHADER_2_X, "%s has no predication",
            checker->profile);
    check_by_opcode(checker, instruction);
}
