/* The registers, modifiers, swizzles, masks and read ports that each profile has. */
#include "checker.h"

#define MODIFIER(name) (1u << SHADER_MOD_##name)

static void check_register(struct checker *checker, const struct shader_register *reg)
{
    if (reg->relative_file) {
        bool by_counter = reg->relative_file == SHADER_FILE_LOOP;
        REQUIRE(checker->vertex || reg->file == SHADER_FILE_INPUT,
                "a pixel shader can index only its inputs");
        REQUIRE(by_counter || reg->file != SHADER_FILE_OUTPUT, "outputs can be indexed only by aL");
    }
    if (checker->software)
        return;
    if (reg->file == SHADER_FILE_TEMP && checker->version < SHADER_2_X && reg->index >= 12) {
        REQUIRE(checker->pixel, "%s has r0 to r11, not %s", checker->profile, NAME(reg));
        ADVISE(checker->vertex, "cards for ps_2_0 need have only r0 to r11, not %s", NAME(reg));
    }
    if (reg->file == SHADER_FILE_CONST && checker->vertex)
        ADVISE(reg->index < 256, "%s exists only in software vertex processing", NAME(reg));
    if (reg->file == SHADER_FILE_LABEL && checker->version < SHADER_3_0)
        REQUIRE(reg->index < 16, "%s has labels l0 to l15, not %s", checker->profile, NAME(reg));
    if (reg->file == SHADER_FILE_INT || reg->file == SHADER_FILE_BOOL)
        ADVISE(reg->index < 16, "%s exists only in software vertex processing", NAME(reg));
}

static unsigned source_modifiers(const struct checker *checker)
{
    unsigned modifiers = MODIFIER(NONE) | MODIFIER(NEGATE) | MODIFIER(NOT);
    if (checker->version >= SHADER_3_0)
        modifiers |= MODIFIER(ABS) | MODIFIER(ABS_NEGATE);
    if (checker->pixel_1)
        modifiers |= MODIFIER(BIAS) | MODIFIER(BIAS_NEGATE) | MODIFIER(BX2) | MODIFIER(BX2_NEGATE) |
                     MODIFIER(COMPLEMENT);
    if (checker->pixel_1 && checker->version == SHADER_1_4)
        modifiers |= MODIFIER(X2) | MODIFIER(X2_NEGATE);
    return modifiers;
}

static void check_swizzle(struct checker *checker, const struct shader_instruction *instruction,
                          const struct shader_source *source)
{
    unsigned swizzle = source->swizzle;
    if (checker->vertex || checker->version > SHADER_2_0 || swizzle == SHADER_SWIZZLE_IDENTITY)
        return;
    if (checker->version == SHADER_2_0)
        REQUIRE(shader_swizzle_replicates(swizzle) || swizzle == SWIZZLE_YZXW ||
                    swizzle == SWIZZLE_ZXYW || swizzle == SWIZZLE_WZYX,
                "ps_2_0 swizzles are one component, .yzxw, .zxyw or .wzyx; that of %s is not",
                NAME(&source->reg));
    else if (checker->version == SHADER_1_4)
        REQUIRE(shader_swizzle_replicates(swizzle), "a ps_1_4 swizzle selects one component");
    else
        REQUIRE(swizzle == SWIZZLE_W ||
                    (swizzle == SWIZZLE_Z && instruction->dst.mask == SHADER_MASK_W),
                "%s can select only .a, or .b when writing .a alone", checker->profile);
}

static void check_source(struct checker *checker, const struct shader_instruction *instruction,
                         const struct shader_source *source)
{
    const struct shader_register *reg = &source->reg;
    check_register(checker, reg);
    REQUIRE(reg->file != SHADER_FILE_ADDRESS, "a0 can be used only as an index");
    REQUIRE(reg->file != SHADER_FILE_LOOP || instruction->opcode == SHADER_OP_LOOP,
            "aL can be used only as an index");
    if (reg->file == SHADER_FILE_PREDICATE)
        REQUIRE(shader_swizzle_replicates(source->swizzle), "%s tests one component, such as p0.x",
                instruction->row->name);
    if (checker->pixel_1 && instruction->row->category == SHADER_TEXTURE)
        return;

    REQUIRE(source_modifiers(checker) >> source->modifier & 1,
            "%s does not have the modifier on %s", checker->profile, NAME(reg));
    check_swizzle(checker, instruction, source);
    if (checker->pixel_1 && reg->file == SHADER_FILE_CONST && source->modifier)
        checker_report(checker, checker->version == SHADER_1_4,
                       "a modifier on the constant %s has no defined result in %s", NAME(reg),
                       checker->profile);
}

static void check_result_modifiers(struct checker *checker,
                                   const struct shader_instruction *instruction)
{
    const struct shader_destination *dst = &instruction->dst;
    bool arithmetic = instruction->row->category == SHADER_ARITHMETIC;
    if (dst->shift) {
        bool wide = checker->version == SHADER_1_4;
        REQUIRE(checker->pixel_1 && arithmetic && dst->shift >= (wide ? -3 : -1) &&
                    dst->shift <= (wide ? 3 : 2),
                "%s cannot scale the result of %s by that factor", checker->profile,
                instruction->row->name);
    }
    if (dst->modifiers & SHADER_RESULT_SATURATE) {
        REQUIRE(checker->pixel || checker->version >= SHADER_3_0, "%s has no _sat",
                checker->profile);
        REQUIRE(arithmetic && instruction->opcode != SHADER_OP_FRC &&
                    instruction->opcode != SHADER_OP_SINCOS,
                "%s cannot take _sat", instruction->row->name);
    }
    if (dst->modifiers & (SHADER_RESULT_PARTIAL_PRECISION | SHADER_RESULT_CENTROID))
        REQUIRE(checker->pixel && !checker->pixel_1, "%s has neither _pp nor _centroid",
                checker->profile);
    if (dst->modifiers & SHADER_RESULT_CENTROID)
        REQUIRE(!arithmetic, "_centroid belongs on a dcl or a texture lookup");
}

static void check_destination(struct checker *checker, const struct shader_instruction *instruction)
{
    const struct shader_destination *dst = &instruction->dst;
    check_register(checker, &dst->reg);
    check_result_modifiers(checker, instruction);
    REQUIRE(dst->mask, "the write mask is empty");

    if (checker->pixel && checker->version < SHADER_1_4)
        REQUIRE(dst->mask == SHADER_MASK_ALL || dst->mask == SHADER_MASK_XYZ ||
                    dst->mask == SHADER_MASK_W,
                "%s can write only .rgba, .rgb or .a", checker->profile);
    if (dst->reg.file == SHADER_FILE_DEPTH_OUT ||
        (dst->reg.file == SHADER_FILE_RASTER_OUT && dst->reg.index != SHADER_RASTER_POSITION))
        REQUIRE(dst->mask == SHADER_MASK_ALL || dst->mask == SHADER_MASK_X,
                "%s is a scalar and takes no write mask", NAME(&dst->reg));
    if (dst->reg.file == SHADER_FILE_ADDRESS && checker->version < SHADER_2_0)
        REQUIRE(instruction->opcode == SHADER_OP_MOV && dst->mask == SHADER_MASK_X,
                "%s can write a0 only with mov a0.x", checker->profile);
}

/* How many different registers of a file one instruction can read. */
static unsigned read_ports(const struct checker *checker, enum shader_file file)
{
    if (file == SHADER_FILE_TEMP)
        return checker->pixel && checker->version < SHADER_1_4 ? 2 : 3;
    if (!checker->pixel_1)
        return 1;
    if (file == SHADER_FILE_TEXTURE)
        return checker->version < SHADER_1_2 ? 2 : 3;
    return 2;
}

static void check_read_ports(struct checker *checker, const struct shader_instruction *instruction)
{
    unsigned different[SHADER_FILE_COUNT] = {0};
    unsigned constants = 0, absolute_constants = 0;
    /* The other sources of sincos are a macro's, read by separate instructions. */
    unsigned count = instruction->opcode == SHADER_OP_SINCOS ? 1 : instruction->row->src_count;
    for (unsigned i = 0; i < count; i++) {
        const struct shader_source *source = &instruction->src[i];
        bool repeated = false;
        for (unsigned j = 0; j < i; j++)
            repeated |= same_register(&source->reg, &instruction->src[j].reg);
        unsigned ports = read_ports(checker, source->reg.file);
        if (!repeated && ++different[source->reg.file] == ports + 1 && !checker->software)
            checker_report(checker, true,
                           "an instruction of %s can read %u register%s like %s; copy one to a "
                           "temporary first",
                           checker->profile, ports, ports == 1 ? "" : "s", NAME(&source->reg));
        if (source->reg.file == SHADER_FILE_CONST) {
            constants++;
            absolute_constants +=
                source->modifier == SHADER_MOD_ABS || source->modifier == SHADER_MOD_ABS_NEGATE;
        }
    }
    REQUIRE(!absolute_constants || absolute_constants == constants,
            "either every constant of an instruction takes _abs, or none does");
    if (checker->version == SHADER_2_0 || checker->version == SHADER_2_X)
        REQUIRE(constants <= 2, "an instruction of %s can read a constant at most twice",
                checker->profile);
}

void check_operands(struct checker *checker, const struct shader_instruction *instruction)
{
    if (instruction->row->dst_count)
        check_destination(checker, instruction);
    for (unsigned i = 0; i < instruction->row->src_count; i++)
        check_source(checker, instruction, &instruction->src[i]);
    check_read_ports(checker, instruction);

    if (!instruction->predicated || instruction->opcode == SHADER_OP_SINCOS)
        return;
    unsigned swizzle = instruction->predicate.swizzle;
    REQUIRE(swizzle == SHADER_SWIZZLE_IDENTITY || shader_swizzle_replicates(swizzle),
            "a predicate takes no swizzle but a single component");
}
