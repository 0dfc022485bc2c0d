/* Reads tokens into instructions, never past the end of the input. */
#include "shader/decode.h"

#include "tokens.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TOKEN_SIZE = 4
};

struct reader {
    const uint8_t *code;
    size_t size, position;
    struct shader_program *program;
    struct shader_error *error;
    bool failed;
};

bool shader_fail(struct shader_error *error, enum shader_error_kind kind, size_t offset,
                 const char *format, ...)
{
    va_list arguments;

    error->kind = kind;
    error->offset = (uint32_t)offset;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof(error->message), format, arguments);
    va_end(arguments);
    return false;
}

/* Only the first fault is kept, so callers may read on and look at `failed` later. */
#define MALFORMED(reader, offset, ...)                                                 \
    do {                                                                               \
        if (!(reader)->failed)                                                         \
            shader_fail((reader)->error, SHADER_ERROR_MALFORMED, offset, __VA_ARGS__); \
        (reader)->failed = true;                                                       \
    } while (0)

static uint32_t token_at(const uint8_t *code, size_t position)
{
    uint32_t token;

    memcpy(&token, code + position, sizeof(token));
    return token;
}

static size_t comment_size(uint32_t token)
{
    return (size_t)((token >> 16) & 0x7fff) * TOKEN_SIZE;
}

/* Counts instructions, and finds the end token without trusting any length field. */
static size_t scan(const uint8_t *code, size_t limit, size_t *count)
{
    size_t position = TOKEN_SIZE;

    *count = 0;
    while (position + TOKEN_SIZE <= limit) {
        uint32_t token = token_at(code, position);

        position += TOKEN_SIZE;
        if (token & TOKEN_PARAMETER_BIT)
            continue;
        switch (token & 0xffff) {
        case SHADER_OP_END:
            return position;
        case SHADER_OP_COMMENT:
            position += comment_size(token);
            continue;
        case SHADER_OP_DEF:
        case SHADER_OP_DEFI:
            position += (size_t)5 * TOKEN_SIZE;
            break;
        case SHADER_OP_DEFB:
            position += (size_t)2 * TOKEN_SIZE;
            break;
        default:
            break;
        }
        if (++*count > SHADER_MAX_INSTRUCTIONS)
            return 0;
    }
    return 0;
}

static bool read_version(uint32_t token, enum shader_stage *stage, enum shader_version *version)
{
    if (token >> 16 != TOKEN_VERTEX_MAGIC && token >> 16 != TOKEN_PIXEL_MAGIC)
        return false;
    *stage = token >> 16 == TOKEN_VERTEX_MAGIC ? SHADER_VERTEX : SHADER_PIXEL;
    *version = (enum shader_version)(token & 0xffff);
    return shader_profile_name(*stage, *version) != NULL;
}

size_t shader_measure(const void *code, size_t limit)
{
    enum shader_stage stage;
    enum shader_version version;
    size_t count;

    if (limit < TOKEN_SIZE || !read_version(token_at(code, 0), &stage, &version))
        return 0;
    return scan(code, limit < SHADER_MAX_BYTES ? limit : SHADER_MAX_BYTES, &count);
}

static inline uint32_t read_token(struct reader *reader)
{
    if (reader->position + TOKEN_SIZE > reader->size) {
        MALFORMED(reader, reader->position, "the bytecode stops before its end token");
        return 0;
    }
    reader->position += TOKEN_SIZE;
    return token_at(reader->code, reader->position - TOKEN_SIZE);
}

static inline uint32_t read_parameter(struct reader *reader)
{
    uint32_t token = read_token(reader);

    if (!(token & TOKEN_PARAMETER_BIT))
        MALFORMED(reader, reader->position - TOKEN_SIZE,
                  "an operand is missing: a parameter token has bit 31 set, and 0x%08x does not",
                  token);
    return token;
}

static unsigned register_type(uint32_t token)
{
    return ((token >> 28) & 7) | ((token >> 8) & 0x18);
}

static void read_address(struct reader *reader, struct shader_register *reg)
{
    if (reader->program->version < SHADER_2_0) {
        reg->relative_file = SHADER_FILE_ADDRESS;
        return;
    }

    uint32_t token = read_parameter(reader);
    unsigned type = register_type(token);

    if ((type != SHADER_FILE_ADDRESS && type != SHADER_FILE_LOOP) || (token & 0x7ff))
        MALFORMED(reader, reader->position - TOKEN_SIZE, "a relative address must be a0 or aL");
    reg->relative_file = (uint8_t)type;
    reg->relative_swizzle = (uint8_t)(token >> 16);
}

static inline void read_register(struct reader *reader, uint32_t token, struct shader_register *reg)
{
    unsigned type = register_type(token), index = token & 0x7ff;

    if (type == SHADER_FILE_ADDRESS && reader->program->stage == SHADER_PIXEL) {
        type = SHADER_FILE_TEXTURE;
    } else if (type >= TOKEN_SECOND_CONST_BANK_TYPE) {
        if (type < SHADER_FILE_BOOL) {
            index += (type - TOKEN_SECOND_CONST_BANK_TYPE + 1) * TOKEN_CONST_BANK_SIZE;
            type = SHADER_FILE_CONST;
        } else if (type == SHADER_FILE_LOOP + 1 || type > SHADER_FILE_PREDICATE) {
            MALFORMED(reader, reader->position - TOKEN_SIZE, "there is no register type %u", type);
        }
    }
    reg->file = (uint8_t)type;
    reg->index = (uint16_t)index;
    if (token & TOKEN_RELATIVE_BIT)
        read_address(reader, reg);
}

static inline void read_source(struct reader *reader, struct shader_source *source)
{
    uint32_t token = read_parameter(reader);

    source->swizzle = (uint8_t)(token >> 16);
    source->modifier = (token >> 24) & 15;
    if (source->modifier > SHADER_MOD_NOT)
        MALFORMED(reader, reader->position - TOKEN_SIZE, "there is no source modifier %u",
                  source->modifier);
    read_register(reader, token, &source->reg);
}

static void read_destination(struct reader *reader, struct shader_destination *dst)
{
    uint32_t token = read_parameter(reader);

    dst->mask = (token >> 16) & 15;
    dst->modifiers = (token >> 20) & 7;
    dst->shift = (int8_t)((int)(((token >> 24) & 15) ^ 8) - 8);
    read_register(reader, token, &dst->reg);
}

static void read_operands(struct reader *reader, struct shader_instruction *instruction)
{
    const struct shader_opcode_row *row = instruction->row;

    if (row->opcode == SHADER_OP_DCL) {
        uint32_t token = read_parameter(reader);

        instruction->dcl.usage = token & 31;
        instruction->dcl.usage_index = (token >> 16) & 15;
        instruction->dcl.sampler_type = (token >> 27) & 15;
        read_destination(reader, &instruction->dst);
        return;
    }
    if (row->dst_count)
        read_destination(reader, &instruction->dst);
    if (instruction->predicated)
        read_source(reader, &instruction->predicate);
    for (unsigned i = 0; i < row->src_count; i++)
        read_source(reader, &instruction->src[i]);
    for (unsigned i = 0; i < row->literal_count; i++)
        instruction->literal[i] = read_token(reader);
}

static void refuse_opcode(struct reader *reader, uint32_t token, size_t offset)
{
    const struct shader_program *program = reader->program;
    const struct shader_opcode_row *row = shader_opcode_first_row(token & 0xffff);

    if (token & TOKEN_PARAMETER_BIT)
        MALFORMED(reader, offset, "an instruction is due here, and 0x%08x is a parameter token",
                  token);
    else if (!row)
        MALFORMED(reader, offset, "there is no opcode %u", token & 0xffff);
    else if (row->opcode == SHADER_OP_TEX && program->stage == SHADER_PIXEL)
        MALFORMED(reader, offset, "texld cannot both project and bias");
    else
        MALFORMED(reader, offset, "%s%s is not available in %s", row->name,
                  row->flags & SHADER_ROW_COMPARES ? "_comp" : "",
                  shader_profile_name(program->stage, program->version));
}

static void read_instruction(struct reader *reader, uint32_t token)
{
    struct shader_program *program = reader->program;
    size_t offset = reader->position - TOKEN_SIZE;
    const struct shader_opcode_row *row =
        shader_opcode_find(token, program->stage, program->version);

    if (!row || (token & TOKEN_PARAMETER_BIT)) {
        refuse_opcode(reader, token, offset);
        return;
    }

    bool has_length = program->version >= SHADER_2_0;
    struct shader_instruction *instruction = &program->instructions[program->count++];

    *instruction = (struct shader_instruction){
        .row = row,
        .offset = (uint32_t)offset,
        .opcode = (uint16_t)row->opcode,
        .control = row->flags & SHADER_ROW_COMPARES ? (token >> 16) & 7 : row->control,
        .coissue = (token & TOKEN_COISSUE_BIT) && !has_length && program->stage == SHADER_PIXEL,
        .predicated = (token & TOKEN_PREDICATED_BIT) && has_length,
    };
    if ((row->flags & SHADER_ROW_COMPARES) &&
        (instruction->control < SHADER_COMPARE_GT || instruction->control > SHADER_COMPARE_LE))
        MALFORMED(reader, offset, "there is no comparison %u", instruction->control);
    read_operands(reader, instruction);
    if (row->category == SHADER_SETUP &&
        (instruction->predicated || instruction->dst.reg.relative_file))
        MALFORMED(reader, offset, "%s cannot be predicated or relatively addressed", row->name);

    unsigned length = (unsigned)((reader->position - offset) / TOKEN_SIZE) - 1;
    if (has_length && length != ((token >> 24) & 15))
        MALFORMED(reader, offset, "%s takes %u operand tokens here, and its length field says %u",
                  row->name, length, (token >> 24) & 15);
}

static void read_comment(struct reader *reader, uint32_t token)
{
    struct shader_span *table = &reader->program->constant_table;
    const uint8_t *text = reader->code + reader->position;
    size_t size = comment_size(token);

    if (size > reader->size - reader->position) {
        MALFORMED(reader, reader->position - TOKEN_SIZE,
                  "a comment of %u bytes runs past the end of the bytecode", (unsigned)size);
        return;
    }
    if (!table->data && size > TOKEN_SIZE && !memcmp(text, "CTAB", TOKEN_SIZE))
        *table = (struct shader_span){text + TOKEN_SIZE, size - TOKEN_SIZE};
    reader->position += size;
}

static bool read_body(struct reader *reader)
{
    for (;;) {
        uint32_t token = read_token(reader);
        uint32_t opcode = token & (TOKEN_PARAMETER_BIT | 0xffff);

        if (reader->failed || opcode == SHADER_OP_END)
            return !reader->failed;
        if (opcode == SHADER_OP_COMMENT)
            read_comment(reader, token);
        else
            read_instruction(reader, token);
    }
}

bool shader_decode(const void *code, size_t size, struct shader_program *program,
                   struct shader_error *error)
{
    struct reader reader = {
        .code = code,
        .size = size < SHADER_MAX_BYTES ? size : SHADER_MAX_BYTES,
        .position = TOKEN_SIZE,
        .program = program,
        .error = error,
    };
    size_t count;

    *program = (struct shader_program){0};
    if (size < TOKEN_SIZE)
        return shader_fail(error, SHADER_ERROR_MALFORMED, 0, "there is no version token");
    if (!read_version(token_at(code, 0), &program->stage, &program->version))
        return shader_fail(error, SHADER_ERROR_MALFORMED, 0,
                           "0x%08x is not the version token of a Direct3D 9 shader",
                           token_at(code, 0));

    bool ends = scan(code, reader.size, &count) != 0;
    if (count > SHADER_MAX_INSTRUCTIONS)
        return shader_fail(error, SHADER_ERROR_LIMIT, 0,
                           "the shader has more than the limit of %d instructions",
                           SHADER_MAX_INSTRUCTIONS);
    if (!ends && size > SHADER_MAX_BYTES)
        return shader_fail(error, SHADER_ERROR_LIMIT, 0,
                           "the shader is larger than the limit of %d MiB", SHADER_MAX_BYTES >> 20);

    /* Reading stops at the first token that it sees otherwise than the scan did. */
    program->instructions = malloc((count + 1) * sizeof(*program->instructions));
    if (!program->instructions)
        return shader_fail(error, SHADER_ERROR_MEMORY, 0, "out of memory");
    if (!read_body(&reader)) {
        shader_program_free(program);
        return false;
    }
    program->size = reader.position;
    return true;
}

void shader_program_free(struct shader_program *program)
{
    free(program->instructions);
    program->instructions = NULL;
    program->count = 0;
}
