/* Prints instructions so that the assembler gives back the same tokens. */
#include "shader/disassemble.h"

#include "base/common.h"
#include "syntax.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char components[] = "xyzw";

PRINTF_LIKE(2, 3)
static void put(struct shader_text *out, const char *format, ...)
{
    size_t used = strlen(out->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out->text + used, sizeof(out->text) - used, format, arguments);
    va_end(arguments);
}

/* A value with no name is printed as its number. */
static void put_suffix(struct shader_text *out, const char *const *names, size_t count,
                       unsigned value)
{
    if (value < count && names[value])
        put(out, "_%s", names[value]);
    else
        put(out, "_unknown%u", value);
}

struct shader_text shader_format_mask(unsigned mask)
{
    struct shader_text out = {""};
    if (mask == SHADER_MASK_ALL)
        return out;
    put(&out, mask ? "." : "._");
    for (unsigned lane = 0; lane < 4; lane++) {
        if (mask >> lane & 1)
            put(&out, "%c", components[lane]);
    }
    return out;
}

static void put_swizzle(struct shader_text *out, unsigned swizzle)
{
    if (swizzle == SHADER_SWIZZLE_IDENTITY)
        return;
    put(out, ".");
    for (unsigned lane = 0; lane < (shader_swizzle_replicates(swizzle) ? 1 : 4); lane++)
        put(out, "%c", components[shader_swizzle_lane(swizzle, lane)]);
}

static void put_register(struct shader_text *out, const struct shader_program *program,
                         const struct shader_register *reg, const char *suffix)
{
    put(out, "%s%s", shader_format_register(program, reg->file, reg->index).text, suffix);
    if (!reg->relative_file)
        return;
    put(out, "[%s", shader_format_register(program, reg->relative_file, 0).text);
    put_swizzle(out, reg->relative_swizzle);
    put(out, "]");
}

static void put_source(struct shader_text *out, const struct shader_program *program,
                       const struct shader_source *source)
{
    struct syntax_source_modifier modifier = {"", "_unknown"};
    if (source->modifier < SYNTAX_SOURCE_MODIFIER_COUNT)
        modifier = syntax_source_modifiers[source->modifier];
    put(out, "%s", modifier.prefix);
    put_register(out, program, &source->reg, modifier.suffix);
    put_swizzle(out, source->swizzle);
}

static void put_declaration(struct shader_text *out, const struct shader_program *program,
                            const struct shader_instruction *instruction)
{
    const struct shader_declaration *dcl = &instruction->dcl;
    if (instruction->dst.reg.file == SHADER_FILE_SAMPLER) {
        if (dcl->sampler_type)
            put_suffix(out, syntax_sampler_types, SYNTAX_SAMPLER_TYPE_COUNT, dcl->sampler_type);
    } else if (dcl->usage || dcl->usage_index ||
               syntax_declares_usage(program, instruction->dst.reg.file)) {
        put_suffix(out, syntax_usages, SYNTAX_USAGE_COUNT, dcl->usage);
        if (dcl->usage_index)
            put(out, "%u", dcl->usage_index);
    }
}

static void put_destination(struct shader_text *out, const struct shader_program *program,
                            const struct shader_destination *dst)
{
    if (dst->shift)
        put(out, "_%c%d", dst->shift > 0 ? 'x' : 'd', 1 << abs(dst->shift));
    for (unsigned bit = 0; bit < SYNTAX_RESULT_MODIFIER_COUNT; bit++) {
        if (dst->modifiers >> bit & 1)
            put(out, "_%s", syntax_result_modifiers[bit]);
    }
    put(out, " ");
    put_register(out, program, &dst->reg, "");
    put(out, "%s", shader_format_mask(dst->mask).text);
}

static void put_literal(struct shader_text *out, enum shader_opcode opcode, uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof(value));
    if (opcode == SHADER_OP_DEF)
        put(out, ", %s", shader_format_float(value).text);
    else if (opcode == SHADER_OP_DEFB && bits <= 1)
        put(out, ", %s", bits ? "true" : "false");
    else
        put(out, ", %d", (int)bits);
}

struct shader_text shader_format_instruction(const struct shader_program *program,
                                             const struct shader_instruction *instruction)
{
    const struct shader_opcode_row *row = instruction->row;
    struct shader_text out = {""};
    if (instruction->coissue)
        put(&out, "+ ");
    if (instruction->predicated) {
        put(&out, "(");
        put_source(&out, program, &instruction->predicate);
        put(&out, ") ");
    }
    put(&out, "%s", row->name);
    if (row->flags & SHADER_ROW_COMPARES)
        put_suffix(&out, syntax_comparisons, SYNTAX_COMPARISON_COUNT, instruction->control);
    if (row->opcode == SHADER_OP_DCL)
        put_declaration(&out, program, instruction);
    if (row->dst_count)
        put_destination(&out, program, &instruction->dst);
    for (unsigned i = 0; i < row->src_count; i++) {
        put(&out, i || row->dst_count ? ", " : " ");
        put_source(&out, program, &instruction->src[i]);
    }
    for (unsigned i = 0; row->opcode != SHADER_OP_DCL && i < row->literal_count; i++)
        put_literal(&out, row->opcode, instruction->literal[i]);
    return out;
}

char *shader_disassemble(const struct shader_program *program)
{
    enum {
        MARGIN = 4,
        MAX_LEVELS = 32,
        LONGEST_LINE = MARGIN + 2 * MAX_LEVELS + sizeof(struct shader_text) + 1,
    };
    size_t capacity = (program->count + (size_t)1) * LONGEST_LINE;
    char *text = malloc(capacity);
    if (!text)
        return NULL;

    size_t used = (size_t)snprintf(text, capacity, "%*s%s\n", MARGIN, "",
                                   shader_profile_name(program->stage, program->version));
    int level = 0;
    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *instruction = &program->instructions[i];
        enum shader_opcode op = instruction->opcode;
        if (level && (op == SHADER_OP_ELSE || shader_depth_change(op) < 0))
            level--;
        int indent = MARGIN + 2 * (level < MAX_LEVELS ? level : MAX_LEVELS);
        used += (size_t)snprintf(text + used, capacity - used, "%*s%s\n",
                                 indent - (instruction->coissue ? 2 : 0), "",
                                 shader_format_instruction(program, instruction).text);
        level += op == SHADER_OP_ELSE || shader_depth_change(op) > 0;
    }
    return text;
}
