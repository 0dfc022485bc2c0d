/* The rules that give a decoded program a meaning: registers that exist, blocks that nest. */
#include "shader/decode.h"

#include "base/common.h"
#include "ninefold/layout.h"
#include "ninefold/shader.h"

#include <stdlib.h>

#define FILE_BIT(name) (1u << SHADER_FILE_##name)

enum {
    READABLE = FILE_BIT(TEMP) | FILE_BIT(INPUT) | FILE_BIT(CONST) | FILE_BIT(TEXTURE) |
               FILE_BIT(MISC) | FILE_BIT(LOOP) | FILE_BIT(ADDRESS),
    WRITABLE = FILE_BIT(TEMP) | FILE_BIT(RASTER_OUT) | FILE_BIT(COLOR_VARYING) | FILE_BIT(OUTPUT) |
               FILE_BIT(COLOR_OUT) | FILE_BIT(DEPTH_OUT),
    CONDITION = FILE_BIT(BOOL) | FILE_BIT(PREDICATE),
};

static const char *const file_names[SHADER_FILE_COUNT] = {
    [SHADER_FILE_TEMP] = "temporary",
    [SHADER_FILE_INPUT] = "input",
    [SHADER_FILE_CONST] = "float constant",
    [SHADER_FILE_ADDRESS] = "address",
    [SHADER_FILE_RASTER_OUT] = "rasteriser output",
    [SHADER_FILE_COLOR_VARYING] = "vertex colour",
    [SHADER_FILE_OUTPUT] = "output",
    [SHADER_FILE_INT] = "integer constant",
    [SHADER_FILE_COLOR_OUT] = "colour output",
    [SHADER_FILE_DEPTH_OUT] = "depth output",
    [SHADER_FILE_SAMPLER] = "sampler",
    [SHADER_FILE_BOOL] = "boolean constant",
    [SHADER_FILE_LOOP] = "loop counter",
    [SHADER_FILE_MISC] = "position or face",
    [SHADER_FILE_LABEL] = "label",
    [SHADER_FILE_PREDICATE] = "predicate",
    [SHADER_FILE_TEXTURE] = "texture",
};

/* clang-format off */
enum column { VS_1, VS_2_0, VS_2_X, VS_3, PS_1, PS_1_4, PS_2_0, PS_2_X, PS_3, COLUMN_COUNT };

/* Temporaries and labels have the most that any card offers, as the caps can promise that. */
static const uint16_t register_counts[COLUMN_COUNT][SHADER_FILE_COUNT] = {
#define F(name) [SHADER_FILE_##name]
#define VS_OLD_OUTPUTS F(RASTER_OUT) = 3, F(COLOR_VARYING) = 2, F(OUTPUT) = 8
#define VS_INPUTS      F(TEMP) = 32, F(INPUT) = 16, F(CONST) = 256, F(ADDRESS) = 1
#define STATIC_FLOW    F(INT) = 16, F(BOOL) = 16, F(LABEL) = SHADER_MAX_LABELS
#define PS_OUTPUTS     F(TEMP) = 32, F(SAMPLER) = 16, F(COLOR_OUT) = 4, F(DEPTH_OUT) = 1
    [VS_1]   = {VS_INPUTS, VS_OLD_OUTPUTS},
    [VS_2_0] = {VS_INPUTS, VS_OLD_OUTPUTS, STATIC_FLOW, F(LOOP) = 1},
    [VS_2_X] = {VS_INPUTS, VS_OLD_OUTPUTS, STATIC_FLOW, F(LOOP) = 1, F(PREDICATE) = 1},
    [VS_3]   = {VS_INPUTS, F(OUTPUT) = 12, STATIC_FLOW, F(LOOP) = 1, F(PREDICATE) = 1,
                F(SAMPLER) = 4},
    [PS_1]   = {F(TEMP) = 2, F(INPUT) = 2, F(CONST) = 8, F(TEXTURE) = 4},
    [PS_1_4] = {F(TEMP) = 6, F(INPUT) = 2, F(CONST) = 8, F(TEXTURE) = 6},
    [PS_2_0] = {PS_OUTPUTS, F(INPUT) = 2, F(CONST) = 32, F(TEXTURE) = 8},
    [PS_2_X] = {PS_OUTPUTS, F(INPUT) = 2, F(CONST) = 32, F(TEXTURE) = 8, STATIC_FLOW,
                F(PREDICATE) = 1},
    [PS_3]   = {PS_OUTPUTS, F(INPUT) = 10, F(CONST) = 224, STATIC_FLOW, F(PREDICATE) = 1,
                F(LOOP) = 1, F(MISC) = 2},
#undef F
};
/* clang-format on */

static enum column profile_column(enum shader_stage stage, enum shader_version version)
{
    bool vertex = stage == SHADER_VERTEX;

    if (version >= SHADER_3_0)
        return vertex ? VS_3 : PS_3;
    if (version >= SHADER_2_X)
        return vertex ? VS_2_X : PS_2_X;
    if (version == SHADER_2_0)
        return vertex ? VS_2_0 : PS_2_0;
    if (vertex)
        return VS_1;
    return version == SHADER_1_4 ? PS_1_4 : PS_1;
}

unsigned shader_register_count(enum shader_stage stage, enum shader_version version,
                               enum shader_file file, bool software)
{
    unsigned count = register_counts[profile_column(stage, version)][file];
    bool software_profile = shader_version_is_software(version);

    if (!count || !(software_profile || (software && stage == SHADER_VERTEX)))
        return count;
    if (file == SHADER_FILE_CONST)
        return NINEFOLD_SOFTWARE_FLOATS;
    if (file == SHADER_FILE_INT)
        return NINEFOLD_SOFTWARE_INTEGERS;
    if (file == SHADER_FILE_BOOL)
        return NINEFOLD_SOFTWARE_BOOLEANS;
    if (file == SHADER_FILE_OUTPUT && version == SHADER_3_SW)
        return 16;
    return count;
}

struct validator {
    const struct shader_program *program;
    const uint16_t *counts;
    bool software;
    struct shader_error *error;
    uint16_t blocks[SHADER_MAX_NESTING]; /* the opcodes that opened them */
    unsigned depth, loop_depth;
    bool has_routines;
};

#define REFUSE(validator, instruction, ...) \
    shader_fail((validator)->error, SHADER_ERROR_MALFORMED, (instruction)->offset, __VA_ARGS__)

static bool check_unusual_index(const struct validator *v, const struct shader_instruction *ins,
                                enum shader_file file, unsigned index)
{
    const struct shader_program *program = v->program;
    const char *profile = shader_profile_name(program->stage, program->version);
    unsigned count = shader_register_count(program->stage, program->version, file, v->software);

    if (!count)
        return REFUSE(v, ins, "%s has no %s registers", profile, file_names[file]);
    if (index >= count)
        return REFUSE(v, ins, "%s uses %s register %u, and the last in %s is %u", ins->row->name,
                      file_names[file], index, profile, count - 1);
    return true;
}

static inline bool check_index(const struct validator *v, const struct shader_instruction *ins,
                               enum shader_file file, unsigned index)
{
    return index < v->counts[file] || check_unusual_index(v, ins, file, index);
}

static bool check_relative(const struct validator *v, const struct shader_instruction *ins,
                           const struct shader_register *reg)
{
    bool model_3 = v->program->version >= SHADER_3_0;
    bool allowed = reg->file == SHADER_FILE_CONST ||
                   (model_3 && (reg->file == SHADER_FILE_INPUT || reg->file == SHADER_FILE_OUTPUT));

    if (!allowed)
        return REFUSE(v, ins, "%s cannot address %s registers relatively here", ins->row->name,
                      file_names[reg->file]);
    return check_index(v, ins, reg->relative_file, 0);
}

static inline bool check_register(const struct validator *v, const struct shader_instruction *ins,
                                  const struct shader_register *reg, unsigned files,
                                  const char *place)
{
    if (!(files >> reg->file & 1))
        return REFUSE(v, ins, "the %s of %s cannot be in the %s registers", place, ins->row->name,
                      file_names[reg->file]);
    return check_index(v, ins, reg->file, reg->index) &&
           (!reg->relative_file || check_relative(v, ins, reg));
}

static unsigned destination_files(const struct shader_program *program,
                                  const struct shader_instruction *ins)
{
    switch (ins->opcode) {
    case SHADER_OP_DEF:
        return FILE_BIT(CONST);
    case SHADER_OP_DEFI:
        return FILE_BIT(INT);
    case SHADER_OP_DEFB:
        return FILE_BIT(BOOL);
    case SHADER_OP_DCL:
        return FILE_BIT(INPUT) | FILE_BIT(TEXTURE) | FILE_BIT(SAMPLER) | FILE_BIT(MISC) |
               (program->version >= SHADER_3_0 ? FILE_BIT(OUTPUT) : 0);
    case SHADER_OP_MOVA:
        return FILE_BIT(ADDRESS);
    case SHADER_OP_SETP:
        return FILE_BIT(PREDICATE);
    case SHADER_OP_TEXKILL:
        return FILE_BIT(TEMP) | FILE_BIT(TEXTURE) | FILE_BIT(INPUT);
    default:
        break;
    }
    if (program->version >= SHADER_2_0)
        return WRITABLE;
    if (program->stage == SHADER_VERTEX)
        return WRITABLE | FILE_BIT(ADDRESS);
    if (program->version == SHADER_1_4)
        return FILE_BIT(TEMP);
    return FILE_BIT(TEXTURE) | (ins->row->category == SHADER_TEXTURE ? 0 : FILE_BIT(TEMP));
}

static unsigned source_files(const struct shader_instruction *ins, unsigned source)
{
    switch (ins->opcode) {
    case SHADER_OP_CALL:
    case SHADER_OP_LABEL:
        return FILE_BIT(LABEL);
    case SHADER_OP_CALLNZ:
        return source == 0 ? FILE_BIT(LABEL) : CONDITION;
    case SHADER_OP_LOOP:
        return source == 0 ? FILE_BIT(LOOP) : FILE_BIT(INT);
    case SHADER_OP_REP:
        return FILE_BIT(INT);
    case SHADER_OP_IF:
        return CONDITION;
    case SHADER_OP_BREAKP:
        return FILE_BIT(PREDICATE);
    case SHADER_OP_TEX:
    case SHADER_OP_TEXLDD:
    case SHADER_OP_TEXLDL:
        return source == 1 ? FILE_BIT(SAMPLER) : READABLE;
    default:
        return READABLE;
    }
}

static bool check_declaration(const struct validator *v, const struct shader_instruction *ins)
{
    if (ins->dst.reg.file == SHADER_FILE_SAMPLER) {
        if (ins->dcl.sampler_type > SHADER_SAMPLER_VOLUME)
            return REFUSE(v, ins, "there is no sampler type %u", ins->dcl.sampler_type);
    } else if (ins->dcl.usage > NINEFOLD_USAGE_SAMPLE) {
        return REFUSE(v, ins, "there is no usage %u", ins->dcl.usage);
    } else if (ins->dcl.usage == NINEFOLD_USAGE_POSITION && ins->dcl.usage_index == 0 &&
               ins->dst.reg.file == SHADER_FILE_INPUT && v->program->stage == SHADER_PIXEL &&
               v->program->version >= SHADER_3_0) {
        return REFUSE(v, ins, "a pixel shader cannot declare position0 as an input: use vPos");
    }
    return true;
}

static bool check_operands(const struct validator *v, const struct shader_instruction *ins)
{
    static const char *const places[] = {"first source", "second source", "third source",
                                         "fourth source"};
    const struct shader_opcode_row *row = ins->row;
    unsigned rows = shader_matrix_rows(row->opcode);

    if (row->dst_count &&
        !check_register(v, ins, &ins->dst.reg, destination_files(v->program, ins), "destination"))
        return false;
    if (ins->predicated &&
        !check_register(v, ins, &ins->predicate.reg, FILE_BIT(PREDICATE), "predicate"))
        return false;
    for (unsigned i = 0; i < row->src_count && i < SHADER_MAX_SOURCES; i++) {
        const struct shader_source *source = &ins->src[i];

        if (!check_register(v, ins, &source->reg, source_files(ins, i), places[i]))
            return false;
        if (source->modifier == SHADER_MOD_NOT && !(CONDITION >> source->reg.file & 1))
            return REFUSE(v, ins, "only a predicate or a boolean constant can take a logical not");
    }
    if (rows)
        return check_index(v, ins, ins->src[1].reg.file, ins->src[1].reg.index + rows - 1);
    return row->opcode != SHADER_OP_DCL || check_declaration(v, ins);
}

static bool open_block(struct validator *v, const struct shader_instruction *ins, unsigned opcode)
{
    if (v->depth == SHADER_MAX_NESTING)
        return shader_fail(v->error, SHADER_ERROR_LIMIT, ins->offset,
                           "blocks nest deeper than the limit of %d", SHADER_MAX_NESTING);
    v->blocks[v->depth++] = (uint16_t)opcode;
    v->loop_depth += opcode == SHADER_OP_LOOP || opcode == SHADER_OP_REP;
    return true;
}

static bool close_block(struct validator *v, const struct shader_instruction *ins, unsigned opcode)
{
    unsigned open = v->depth ? v->blocks[v->depth - 1] : SHADER_OP_NOP;

    if (open == SHADER_OP_ELSE && ins->opcode == SHADER_OP_ENDIF)
        open = SHADER_OP_IF;
    if (open != opcode)
        return REFUSE(v, ins, "%s has no open %s to belong to", ins->row->name,
                      shader_opcode_first_row(opcode)->name);
    v->depth--;
    v->loop_depth -= opcode != SHADER_OP_IF;
    return true;
}

static bool check_flow(struct validator *v, const struct shader_instruction *ins)
{
    if (ins->predicated)
        return REFUSE(v, ins, "%s cannot be predicated", ins->row->name);
    switch (ins->opcode) {
    case SHADER_OP_IF:
    case SHADER_OP_IFC:
        return open_block(v, ins, SHADER_OP_IF);
    case SHADER_OP_LOOP:
    case SHADER_OP_REP:
        return open_block(v, ins, ins->opcode);
    case SHADER_OP_ELSE:
        return close_block(v, ins, SHADER_OP_IF) && open_block(v, ins, SHADER_OP_ELSE);
    case SHADER_OP_ENDIF:
        return close_block(v, ins, SHADER_OP_IF);
    case SHADER_OP_ENDLOOP:
        return close_block(v, ins, SHADER_OP_LOOP);
    case SHADER_OP_ENDREP:
        return close_block(v, ins, SHADER_OP_REP);
    case SHADER_OP_BREAK:
    case SHADER_OP_BREAKC:
    case SHADER_OP_BREAKP:
        return v->loop_depth || REFUSE(v, ins, "%s is outside any loop or rep", ins->row->name);
    case SHADER_OP_RET:
    case SHADER_OP_LABEL:
        v->has_routines = true;
        return !v->depth || REFUSE(v, ins, "%s is inside an if, loop or rep", ins->row->name);
    default:
        v->has_routines = true;
        return true;
    }
}

struct routine {
    uint32_t inlined; /* instructions, those of its callees included: drivers inline every call */
    uint32_t depth;   /* zero until its label is met */
};

static bool check_call(const struct validator *v, const struct shader_instruction *ins,
                       struct routine *caller, const struct routine *callee)
{
    if (!callee->depth)
        return REFUSE(v, ins, "no label l%u follows this call, and calls only go forward",
                      ins->src[0].reg.index);
    caller->depth = MAX(caller->depth, callee->depth);
    caller->inlined += callee->inlined;
    if (caller->depth > SHADER_MAX_CALL_DEPTH)
        return shader_fail(v->error, SHADER_ERROR_LIMIT, ins->offset,
                           "calls nest deeper than the limit of %d", SHADER_MAX_CALL_DEPTH);
    if (caller->inlined > SHADER_MAX_INLINED)
        return shader_fail(v->error, SHADER_ERROR_LIMIT, ins->offset,
                           "calls expand to more than the limit of %d instructions",
                           SHADER_MAX_INLINED);
    return true;
}

/*
 * Calls go forward only, which rules out recursion. Walking backwards therefore measures each
 * subroutine before any call to it.
 */
static bool check_calls(const struct validator *v)
{
    struct routine *routines = calloc(SHADER_MAX_LABELS, sizeof(*routines)), current = {0};
    bool valid = routines || shader_fail(v->error, SHADER_ERROR_MEMORY, 0, "out of memory");

    for (uint32_t i = v->program->count; routines && valid && i--;) {
        const struct shader_instruction *ins = &v->program->instructions[i];
        unsigned label = ins->src[0].reg.index;

        current.inlined++;
        if (ins->opcode == SHADER_OP_CALL || ins->opcode == SHADER_OP_CALLNZ) {
            valid = check_call(v, ins, &current, &routines[label]);
        } else if (ins->opcode == SHADER_OP_LABEL) {
            valid = !routines[label].depth || REFUSE(v, ins, "label l%u is defined twice", label);
            routines[label] = (struct routine){current.inlined, current.depth + 1};
            current = (struct routine){0};
        }
    }
    free(routines);
    return valid;
}

/* The texm3x2 and texm3x3 instructions finish rows that the stages just before them began. */
static bool check_matrix_stages(const struct validator *v, const struct shader_instruction *ins)
{
    unsigned pads = shader_matrix_pads(ins->opcode);

    if (ins->dst.reg.index < pads)
        return REFUSE(v, ins, "%s needs %u stages before its own for the matrix's other rows",
                      ins->row->name, pads);
    return true;
}

bool shader_validate(const struct shader_program *program, bool software,
                     struct shader_error *error)
{
    struct validator v = {
        .program = program,
        .counts = register_counts[profile_column(program->stage, program->version)],
        .software = software,
        .error = error,
    };

    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *ins = &program->instructions[i];

        if (!check_operands(&v, ins))
            return false;
        if (ins->row->category == SHADER_FLOW && !check_flow(&v, ins))
            return false;
        if (ins->row->category == SHADER_TEXTURE && !check_matrix_stages(&v, ins))
            return false;
    }
    if (v.depth)
        return shader_fail(error, SHADER_ERROR_MALFORMED, program->size - sizeof(uint32_t),
                           "the shader ends inside an open %s",
                           shader_opcode_first_row(v.blocks[v.depth - 1])->name);
    return !v.has_routines || check_calls(&v);
}
