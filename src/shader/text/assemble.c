/* Finds the shaders in a text and encodes their instructions as tokens. */
#include "shader/assemble.h"

#include "bytecode/tokens.h"
#include "parse.h"
#include "shader/decode.h"

#include <stdlib.h>

enum {
    /* The instruction, a predicate, a destination and four sources, each with an address. */
    MAX_INSTRUCTION_TOKENS = 13,
    MAX_SHADERS = 1 << 16,
};

struct encoder {
    struct shader_assembly *out;
    size_t capacity;
    enum shader_version version;
    unsigned line;
};

static bool reserve(struct encoder *encoder)
{
    struct shader_assembly *out = encoder->out;
    if (out->token_count + MAX_INSTRUCTION_TOKENS <= encoder->capacity)
        return true;
    encoder->capacity = 2 * encoder->capacity + MAX_INSTRUCTION_TOKENS;
    uint32_t *tokens = realloc(out->tokens, encoder->capacity * sizeof(*tokens));
    if (tokens)
        out->tokens = tokens;
    unsigned *lines = realloc(out->lines, encoder->capacity * sizeof(*lines));
    if (lines)
        out->lines = lines;
    return tokens && lines;
}

static void put(struct encoder *encoder, uint32_t token)
{
    struct shader_assembly *out = encoder->out;
    out->lines[out->token_count] = encoder->line;
    out->tokens[out->token_count++] = token;
}

static uint32_t register_token(enum shader_file file, unsigned index)
{
    uint32_t type = file == SHADER_FILE_TEXTURE ? SHADER_FILE_ADDRESS : file;
    if (index >= TOKEN_CONST_BANK_SIZE)
        type = TOKEN_SECOND_CONST_BANK_TYPE + index / TOKEN_CONST_BANK_SIZE - 1;
    return TOKEN_PARAMETER_BIT | (type & 7) << 28 | (type >> 3) << 11 |
           index % TOKEN_CONST_BANK_SIZE;
}

static void put_operand(struct encoder *encoder, const struct shader_register *reg, uint32_t fields)
{
    put(encoder, register_token(reg->file, reg->index) | fields |
                     (reg->relative_file ? TOKEN_RELATIVE_BIT : 0));
    if (reg->relative_file && encoder->version >= SHADER_2_0)
        put(encoder, register_token(reg->relative_file, 0) | (uint32_t)reg->relative_swizzle << 16);
}

static void put_source(struct encoder *encoder, const struct shader_source *source)
{
    put_operand(encoder, &source->reg,
                (uint32_t)source->swizzle << 16 | (uint32_t)source->modifier << 24);
}

static void put_instruction(struct encoder *encoder, const struct shader_instruction *instruction)
{
    const struct shader_opcode_row *row = instruction->row;
    const struct shader_destination *dst = &instruction->dst;
    const struct shader_declaration *dcl = &instruction->dcl;
    size_t first = encoder->out->token_count;

    put(encoder, row->opcode | (uint32_t)instruction->control << 16 |
                     (instruction->coissue ? TOKEN_COISSUE_BIT : 0) |
                     (instruction->predicated ? TOKEN_PREDICATED_BIT : 0));
    if (row->opcode == SHADER_OP_DCL)
        put(encoder, TOKEN_PARAMETER_BIT | dcl->usage | (uint32_t)dcl->usage_index << 16 |
                         (uint32_t)dcl->sampler_type << 27);
    if (row->dst_count)
        put_operand(encoder, &dst->reg,
                    (uint32_t)dst->mask << 16 | (uint32_t)dst->modifiers << 20 |
                        ((uint32_t)dst->shift & 15) << 24);
    if (instruction->predicated)
        put_source(encoder, &instruction->predicate);
    for (unsigned i = 0; i < row->src_count; i++)
        put_source(encoder, &instruction->src[i]);
    for (unsigned i = 0; row->opcode != SHADER_OP_DCL && i < row->literal_count; i++)
        put(encoder, instruction->literal[i]);

    if (encoder->version >= SHADER_2_0)
        encoder->out->tokens[first] |= (uint32_t)(encoder->out->token_count - first - 1) << 24;
}

static bool at_shader_end(const struct lexer *lexer, bool in_block)
{
    return lexer->token.kind == TOKEN_END || (in_block && token_is_sign(&lexer->token, '}'));
}

/* A preshader runs on the CPU inside D3DX, and is no part of the shader that follows it. */
static void skip_preshader(struct lexer *lexer, bool in_block)
{
    if (!token_is_word(&lexer->token, "preshader"))
        return;
    while (!at_shader_end(lexer, in_block) && !token_starts_version(&lexer->token))
        lexer_advance(lexer);
}

static struct shader_assembly *assemble_shader(struct parser *parser, bool in_block)
{
    struct lexer *lexer = &parser->lexer;
    struct encoder encoder = {.line = lexer->token.outer_line};
    if (!parse_version(parser))
        return NULL;
    encoder.version = parser->profile.version;
    encoder.out = calloc(1, sizeof(*encoder.out));
    bool has_room = encoder.out && reserve(&encoder);
    if (has_room)
        put(&encoder, (uint32_t)(parser->profile.stage == SHADER_VERTEX ? TOKEN_VERTEX_MAGIC
                                                                        : TOKEN_PIXEL_MAGIC)
                              << 16 |
                          encoder.version);

    for (size_t count = 0; has_room && (has_room = reserve(&encoder)); count++) {
        if (at_shader_end(lexer, in_block)) {
            put(&encoder, SHADER_OP_END);
            break;
        }
        if (count == SHADER_MAX_INSTRUCTIONS)
            lexer_fail(lexer, lexer->token.place, "a shader can have at most %d instructions",
                       SHADER_MAX_INSTRUCTIONS);
        struct shader_instruction instruction;
        encoder.line = lexer->token.outer_line;
        if (!parse_instruction(parser, &instruction))
            break;
        put_instruction(&encoder, &instruction);
    }
    if (!has_room)
        lexer_fail(lexer, lexer->token.place, "out of memory");
    return encoder.out;
}

/* Returns NULL, without failing, when the text has no asm block with a shader. */
static struct shader_assembly *assemble_blocks(struct parser *parser)
{
    struct lexer *lexer = &parser->lexer;
    struct shader_assembly *first = NULL;
    struct shader_assembly **link = &first;
    for (unsigned count = 0; lexer->token.kind != TOKEN_END;) {
        bool opens = token_is_word(&lexer->token, "asm");
        lexer_advance(lexer);
        if (!opens || !lexer_accept(lexer, '{'))
            continue;
        skip_preshader(lexer, true);
        if (lexer_accept(lexer, '}'))
            continue;
        if (count++ == MAX_SHADERS)
            lexer_fail(lexer, lexer->token.place, "more than %d shaders", MAX_SHADERS);
        *link = assemble_shader(parser, true);
        if (*link)
            link = &(*link)->next;
        if (!lexer_accept(lexer, '}'))
            lexer_expected(lexer, "'}'");
    }
    return first;
}

struct shader_assembly *shader_assemble_all(const struct shader_source_text *source,
                                            struct shader_text_error *error)
{
    struct parser parser = {0};
    struct lexer *lexer = &parser.lexer;
    lexer_open(lexer, source, error);
    skip_preshader(lexer, false);

    struct shader_assembly *first = NULL;
    struct token opening = lexer->token;
    if (!token_starts_version(&opening) && !(first = assemble_blocks(&parser)) && !lexer->failed) {
        lexer->token = opening;
        lexer->previous = (struct token){0};
    }
    if (!first && !lexer->failed)
        first = assemble_shader(&parser, false);

    if (lexer->failed) {
        shader_assembly_free(first);
        first = NULL;
    }
    lexer_close(lexer);
    return first;
}

void shader_assembly_free(struct shader_assembly *first)
{
    while (first) {
        struct shader_assembly *next = first->next;
        free(first->tokens);
        free(first->lines);
        free(first);
        first = next;
    }
}

uint32_t *shader_assemble(const void *text, size_t size, size_t *token_count,
                          struct shader_text_error *error)
{
    struct shader_text_error ignored;
    struct shader_source_text source = {.name = "", .text = text, .size = size};
    struct shader_assembly *first = shader_assemble_all(&source, error ? error : &ignored);
    if (!first)
        return NULL;

    uint32_t *tokens = first->tokens;
    if (token_count)
        *token_count = first->token_count;
    first->tokens = NULL;
    shader_assembly_free(first);
    return tokens;
}
