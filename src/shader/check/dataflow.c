/* Declarations, and the rule that whatever is read has been declared or written. */
#include "checker.h"

#include "shader/reads.h"

#include "ninefold/shader.h"

enum {
    MAX_REGISTERS = 32, /* in any file that is declared or written */
};

struct dataflow {
    uint8_t declared[SHADER_FILE_COUNT][MAX_REGISTERS];
    uint8_t written[SHADER_FILE_COUNT][MAX_REGISTERS];
    uint16_t semantics[2][16]; /* of inputs and outputs: for each usage, a bit an index */
    bool executing;
};

static void declare(struct checker *checker, struct dataflow *flow,
                    const struct shader_instruction *instruction)
{
    const struct shader_destination *dst = &instruction->dst;
    const struct shader_declaration *dcl = &instruction->dcl;
    uint8_t *declared = &flow->declared[dst->reg.file][dst->reg.index];
    bool output = dst->reg.file == SHADER_FILE_OUTPUT;
    bool packs = checker->version >= SHADER_3_0 && (output || checker->pixel);

    REQUIRE(!flow->executing, "every dcl must come before the first instruction");
    REQUIRE(!(*declared & (packs ? dst->mask : SHADER_MASK_ALL)), "%s is declared twice",
            NAME(&dst->reg));
    *declared |= dst->mask;

    if (dst->reg.file == SHADER_FILE_SAMPLER) {
        REQUIRE(dcl->sampler_type >= SHADER_SAMPLER_2D, "a sampler is 2d, cube or volume");
    } else if (dst->reg.file == SHADER_FILE_MISC) {
        if (dst->reg.index == SHADER_MISC_POSITION)
            REQUIRE(!(dst->mask & ~SHADER_MASK_XY), "vPos is declared as .x, .y or .xy");
        else
            REQUIRE(dst->mask == SHADER_MASK_ALL, "vFace is declared with no mask");
    } else if (checker->vertex || checker->version >= SHADER_3_0) {
        uint16_t *indices = &flow->semantics[output][dcl->usage];
        REQUIRE(!(*indices >> dcl->usage_index & 1), "this usage and index are declared twice");
        *indices |= (uint16_t)(1u << dcl->usage_index);
        if (output && !dcl->usage_index &&
            (dcl->usage == NINEFOLD_USAGE_POSITION || dcl->usage == NINEFOLD_USAGE_PSIZE))
            REQUIRE(dst->mask == SHADER_MASK_ALL, "position and psize take a whole register");
    }
}

static unsigned coordinate_lanes(const struct checker *checker,
                                 const struct shader_instruction *instruction, unsigned source)
{
    if (checker->pixel_1)
        return SHADER_MASK_XYZ;
    bool flat = checker->sampler_types[instruction->src[1].reg.index] <= SHADER_SAMPLER_2D;
    bool uses_w = source == 0 && (instruction->control || instruction->opcode == SHADER_OP_TEXLDL);
    return (flat ? SHADER_MASK_XY : SHADER_MASK_XYZ) | (uses_w ? SHADER_MASK_W : 0);
}

unsigned checker_components_read(const struct checker *checker,
                                 const struct shader_instruction *instruction, unsigned source)
{
    unsigned opcode = instruction->opcode;
    if (opcode == SHADER_OP_TEX || opcode == SHADER_OP_TEXLDD || opcode == SHADER_OP_TEXLDL)
        return shader_swizzled(instruction->src[source].swizzle,
                               coordinate_lanes(checker, instruction, source));
    return shader_components_read(instruction, source, instruction->dst.mask);
}

static void require_components(struct checker *checker, struct dataflow *flow,
                               enum shader_file file, unsigned index, unsigned components)
{
    bool computed = file == SHADER_FILE_TEMP || file == SHADER_FILE_ADDRESS ||
                    file == SHADER_FILE_PREDICATE ||
                    (file == SHADER_FILE_TEXTURE && checker->version < SHADER_1_4);
    bool declared =
        !checker->pixel_1 &&
        (file == SHADER_FILE_INPUT || file == SHADER_FILE_TEXTURE || file == SHADER_FILE_SAMPLER ||
         file == SHADER_FILE_MISC || file == SHADER_FILE_OUTPUT);
    if (!computed && !declared)
        return;
    uint8_t *known = computed ? &flow->written[file][index] : &flow->declared[file][index];
    unsigned missing = components & ~*known;
    /* A vertex input has defaults for what its declaration leaves out. */
    if (!missing || (*known && checker->vertex && file == SHADER_FILE_INPUT))
        return;
    checker_report(checker, true, "%s%s is %s",
                   shader_format_register(checker->program, file, index).text,
                   *known ? shader_format_mask(missing).text : "",
                   computed ? "read before anything is written there" : "used but not declared");
    *known |= (uint8_t)(*known ? missing : SHADER_MASK_ALL);
}

static void require_source(struct checker *checker, struct dataflow *flow,
                           const struct shader_source *source, unsigned components, unsigned rows)
{
    const struct shader_register *reg = &source->reg;
    if (reg->relative_file)
        require_components(checker, flow, reg->relative_file, 0, 1u << (reg->relative_swizzle & 3));
    for (unsigned row = 0; row < rows && !reg->relative_file; row++)
        require_components(checker, flow, reg->file, reg->index + row, components);
}

static void check_reads(struct checker *checker, struct dataflow *flow,
                        const struct shader_instruction *instruction)
{
    const struct shader_destination *dst = &instruction->dst;
    for (unsigned i = 0; i < instruction->row->src_count; i++)
        require_source(checker, flow, &instruction->src[i],
                       checker_components_read(checker, instruction, i),
                       i == 1 ? MAX(shader_matrix_rows(instruction->opcode), 1) : 1);
    if (instruction->predicated)
        require_source(checker, flow, &instruction->predicate,
                       shader_swizzled(instruction->predicate.swizzle, dst->mask), 1);

    unsigned tested = 0;
    if (instruction->opcode == SHADER_OP_TEXKILL && checker->version >= SHADER_1_4)
        tested = dst->mask & SHADER_MASK_XYZ;
    if (instruction->opcode == SHADER_OP_TEXDEPTH)
        tested = SHADER_MASK_XY;
    if (instruction->row->dst_count && dst->reg.file == SHADER_FILE_OUTPUT &&
        checker->version >= SHADER_3_0)
        tested = dst->mask;
    if (tested && !dst->reg.relative_file)
        require_components(checker, flow, dst->reg.file, dst->reg.index, tested);
}

static bool writes(const struct shader_instruction *instruction)
{
    return instruction->row->dst_count && instruction->row->category != SHADER_SETUP &&
           instruction->opcode != SHADER_OP_TEXKILL &&
           instruction->opcode != SHADER_OP_TEXM3X2PAD &&
           instruction->opcode != SHADER_OP_TEXM3X3PAD;
}

static void record_write(struct checker *checker, struct dataflow *flow,
                         const struct shader_instruction *instruction)
{
    const struct shader_register *reg = &instruction->dst.reg;
    uint8_t *written = &flow->written[reg->file][reg->index];
    if (checker->version < SHADER_3_0 &&
        (reg->file == SHADER_FILE_COLOR_OUT || reg->file == SHADER_FILE_DEPTH_OUT))
        REQUIRE(!*written, "%s can write %s only once", checker->profile, NAME(reg));
    if (instruction->opcode == SHADER_OP_SINCOS && checker->version < SHADER_3_0)
        *written &= ~SHADER_MASK_XYZ;
    *written |= instruction->dst.mask;
}

/* With subroutines, the order of the text is not the order of running. */
static void assume_subroutines_ran(const struct checker *checker, struct dataflow *flow)
{
    bool in_subroutine = false;
    for (uint32_t i = 0; i < checker->program->count; i++) {
        const struct shader_instruction *instruction = &checker->program->instructions[i];
        const struct shader_register *reg = &instruction->dst.reg;
        in_subroutine |= instruction->opcode == SHADER_OP_LABEL;
        if (in_subroutine && writes(instruction) && reg->file != SHADER_FILE_COLOR_OUT &&
            reg->file != SHADER_FILE_DEPTH_OUT)
            flow->written[reg->file][reg->index] |= instruction->dst.mask;
    }
}

static void check_results(struct checker *checker, const struct dataflow *flow)
{
    const uint8_t *colors = flow->written[SHADER_FILE_COLOR_OUT];
    if (checker->vertex && checker->version < SHADER_3_0) {
        REQUIRE(flow->written[SHADER_FILE_RASTER_OUT][SHADER_RASTER_POSITION] == SHADER_MASK_ALL,
                "a vertex shader must write all four components of oPos");
    } else if (checker->vertex) {
        ADVISE(flow->semantics[true][NINEFOLD_USAGE_POSITION] & 1,
               "with no dcl_position output, this shader suits only ProcessVertices");
    } else if (checker->pixel_1) {
        REQUIRE(flow->written[SHADER_FILE_TEMP][0] == SHADER_MASK_ALL,
                "%s must write all four components of r0, its result", checker->profile);
    } else if (checker->version < SHADER_3_0) {
        REQUIRE(colors[0], "%s must write oC0", checker->profile);
        for (unsigned i = 2; i < 4; i++)
            REQUIRE(!colors[i] || colors[i - 1], "oC%u is written, so oC%u must be too", i, i - 1);
    }
}

void check_dataflow(struct checker *checker)
{
    struct dataflow flow = {0};
    assume_subroutines_ran(checker, &flow);
    for (uint32_t i = 0; i < checker->program->count; i++) {
        const struct shader_instruction *instruction = &checker->program->instructions[i];
        checker->at = instruction;
        if (instruction->opcode == SHADER_OP_DCL)
            declare(checker, &flow, instruction);
        /* Alpha does not survive into the second phase. */
        for (unsigned r = 0; instruction->opcode == SHADER_OP_PHASE && r < MAX_REGISTERS; r++)
            flow.written[SHADER_FILE_TEMP][r] &= SHADER_MASK_XYZ;
        if (instruction->row->category == SHADER_SETUP)
            continue;
        flow.executing = true;
        check_reads(checker, &flow, instruction);
        /* The second of a co-issued pair reads before the first writes. */
        if (i + 1 < checker->program->count && instruction[1].coissue &&
            instruction[1].row->category == SHADER_ARITHMETIC) {
            checker->at = instruction + 1;
            check_reads(checker, &flow, instruction + 1);
            checker->at = instruction;
        }
        if (writes(instruction))
            record_write(checker, &flow, instruction);
    }
    checker->at = NULL;
    check_results(checker, &flow);
}
