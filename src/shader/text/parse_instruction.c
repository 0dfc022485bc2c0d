/* Versions and instructions. Line ends mean nothing, as in D3DX: a row's operands end it. */
#include "base/common.h"
#include "parse.h"
#include "syntax.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

/* What the parts of a name such as dcl_texcoord1_pp have said. */
struct mnemonic {
    struct token word;
    size_t name_length;
    bool declared;
    bool by_predicate;
};

bool token_starts_version(const struct token *token)
{
    return token->kind == TOKEN_WORD && token->length >= 2 &&
           (text_is(token->text, 2, "vs") || text_is(token->text, 2, "ps")) &&
           (token->length == 2 ||
            (token->text[2] == '_' && token->text[3] >= '0' && token->text[3] <= '9'));
}

static bool find_profile(const char *name, struct shader_program *profile)
{
    profile->stage = text_is(name, 1, "v") ? SHADER_VERTEX : SHADER_PIXEL;
    for (size_t i = 0; i < shader_profile_table_size; i++) {
        const char *known = shader_profile_table[i].names[profile->stage];
        profile->version = shader_profile_table[i].version;
        if (known && text_is(name, strlen(name), known))
            return true;
    }
    /* The compiler's targets 2_a and 2_b are both written as 2_x. */
    profile->version = SHADER_2_X;
    return text_is(name + 2, strlen(name + 2), "_2_a") || text_is(name, strlen(name), "ps_2_b");
}

bool parse_version(struct parser *parser)
{
    struct lexer *lexer = &parser->lexer;
    struct token first = lexer->token;
    if (!token_starts_version(&first))
        return lexer_expected(lexer, "a version such as vs_3_0 or ps.1.4");
    lexer_advance(lexer);

    bool dotted = first.length == 2 && lexer->token.kind == TOKEN_NUMBER;
    char name[24];
    snprintf(name, sizeof(name), "%.*s%.*s", token_shown(&first), first.text,
             dotted ? token_shown(&lexer->token) : 0, lexer->token.text);
    if (dotted)
        lexer_advance(lexer);
    for (char *dot; (dot = strchr(name, '.'));)
        *dot = '_';

    if (find_profile(name, &parser->profile))
        return !lexer->failed;
    if (strlen(name) > 3 && name[3] >= '4' && name[3] <= '6')
        return lexer_fail(lexer, first.place, "%s is for Direct3D 10 or later, not Direct3D 9",
                          name);
    return lexer_fail(lexer, first.place, "there is no profile '%s'", name);
}

static bool take_shift(const char *text, size_t length, struct shader_destination *dst)
{
    uint32_t factor;
    if (length < 2 || dst->shift || !syntax_parse_unsigned(text + 1, length - 1, 256, &factor))
        return false;
    for (int shift = -8; shift < 8; shift++) {
        if (shift && factor == 1u << (shift < 0 ? -shift : shift) &&
            text_is(text, 1, shift < 0 ? "d" : "x"))
            dst->shift = (int8_t)shift;
    }
    return dst->shift != 0;
}

static bool take_declaration(const char *text, size_t length, struct shader_declaration *dcl)
{
    int type = syntax_find(syntax_sampler_types, SYNTAX_SAMPLER_TYPE_COUNT, text, length);
    if (type >= 0) {
        dcl->sampler_type = (uint8_t)type;
        return true;
    }
    size_t letters = length;
    while (letters && text[letters - 1] >= '0' && text[letters - 1] <= '9')
        letters--;
    int usage = syntax_find(syntax_usages, SYNTAX_USAGE_COUNT, text, letters);
    uint32_t index = 0;
    if (usage < 0 ||
        (letters < length && !syntax_parse_unsigned(text + letters, length - letters, 15, &index)))
        return false;
    *dcl = (struct shader_declaration){.usage = (uint8_t)usage, .usage_index = (uint8_t)index};
    return true;
}

static bool take_suffix(struct mnemonic *mnemonic, const char *text, size_t length,
                        struct shader_instruction *instruction)
{
    int found = syntax_find(syntax_result_modifiers, SYNTAX_RESULT_MODIFIER_COUNT, text, length);
    if (found >= 0) {
        instruction->dst.modifiers |= (uint8_t)(1 << found);
        return true;
    }
    if (text_is(mnemonic->word.text, mnemonic->name_length, "dcl") && !mnemonic->declared &&
        take_declaration(text, length, &instruction->dcl)) {
        mnemonic->declared = true;
        return true;
    }
    found = syntax_find(syntax_comparisons, SYNTAX_COMPARISON_COUNT, text, length);
    if (found >= 0 && !instruction->control) {
        instruction->control = (uint8_t)found;
        return true;
    }
    if (text_is(text, length, "pred")) {
        mnemonic->by_predicate = true;
        return true;
    }
    return take_shift(text, length, &instruction->dst);
}

static bool parse_suffixes(struct lexer *lexer, struct mnemonic *mnemonic,
                           struct shader_instruction *instruction)
{
    const struct token *word = &mnemonic->word;
    const char *end = word->text + word->length;
    for (const char *at = word->text + mnemonic->name_length; at < end;) {
        const char *next = memchr(at + 1, '_', (size_t)(end - at - 1));
        struct token suffix = {.text = at, .length = (size_t)((next ? next : end) - at)};
        struct text_place place = word->place;
        if (place.at == word->text)
            place.at = at;
        if (!take_suffix(mnemonic, at + 1, suffix.length - 1, instruction))
            return lexer_fail(lexer, place, "'%.*s' takes no '%.*s'", (int)mnemonic->name_length,
                              word->text, token_shown(&suffix), at);
        at += suffix.length;
    }
    return true;
}

static const struct shader_opcode_row *first_row_named(const char *name, size_t length)
{
    for (size_t i = 0; i < shader_opcode_table_size; i++) {
        if (text_is(name, length, shader_opcode_table[i].name))
            return &shader_opcode_table[i];
    }
    return NULL;
}

/* Rows of one name are neighbours in the table. */
static bool choose_row(struct parser *parser, const struct shader_opcode_row *first,
                       struct text_place place, struct shader_instruction *instruction)
{
    const struct shader_program *profile = &parser->profile;
    bool in_some_profile = false;
    for (const struct shader_opcode_row *row = first;
         row < shader_opcode_table + shader_opcode_table_size && !strcmp(row->name, first->name);
         row++) {
        if (!(row->flags & SHADER_ROW_COMPARES) != !instruction->control)
            continue;
        in_some_profile = true;
        if (!shader_opcode_in_profile(row, profile->stage, profile->version))
            continue;
        if (!row->dst_count && (instruction->dst.modifiers || instruction->dst.shift))
            return lexer_fail(&parser->lexer, place, "'%s' has no result to modify", row->name);
        instruction->row = row;
        instruction->opcode = (uint16_t)row->opcode;
        instruction->control |= row->control;
        return true;
    }
    if (in_some_profile)
        return lexer_fail(&parser->lexer, place, "%s has no '%s'%s",
                          shader_profile_name(profile->stage, profile->version), first->name,
                          instruction->control ? " with a comparison" : "");
    return lexer_fail(&parser->lexer, place, "'%s' %s", first->name,
                      instruction->control ? "takes no comparison"
                                           : "needs a comparison such as _gt");
}

static bool fail_unknown(struct lexer *lexer, const struct token *word, size_t name_length)
{
    char name[16] = "";
    for (size_t i = 0; i < name_length && i + 1 < sizeof(name); i++)
        name[i] = (char)(word->text[i] | 0x20);
    for (size_t i = 0; i < shader_opcode_table_size; i++) {
        const char *known = shader_opcode_table[i].name;
        if (text_distance(name, known) <= 1)
            return lexer_fail(lexer, word->place, "unknown instruction '%.*s'; is it '%s'?",
                              token_shown(word), word->text, known);
    }
    return lexer_fail(lexer, word->place, "unknown instruction '%.*s'", token_shown(word),
                      word->text);
}

static bool parse_mnemonic(struct parser *parser, struct mnemonic *mnemonic,
                           struct shader_instruction *instruction)
{
    struct lexer *lexer = &parser->lexer;
    const struct token word = lexer->token;
    const char *underscore = memchr(word.text, '_', word.length);
    *mnemonic = (struct mnemonic){
        .word = word, .name_length = underscore ? (size_t)(underscore - word.text) : word.length};

    const struct shader_opcode_row *row = first_row_named(word.text, mnemonic->name_length);
    if (token_starts_version(&word))
        return lexer_fail(lexer, word.place, "a shader has only one version");
    if (!row && word.kind == TOKEN_WORD && word.starts_line)
        return fail_unknown(lexer, &word, mnemonic->name_length);
    if (!row) {
        lexer->previous = (struct token){0};
        return lexer_expected(lexer, "an instruction");
    }
    if (!parse_suffixes(lexer, mnemonic, instruction))
        return false;
    lexer_advance(lexer);

    if (row->opcode == SHADER_OP_BREAK && !instruction->control &&
        (mnemonic->by_predicate || token_is_word(&lexer->token, "p0") ||
         token_is_sign(&lexer->token, '!')))
        row = shader_opcode_first_row(SHADER_OP_BREAKP);
    return choose_row(parser, row, word.place, instruction);
}

static bool fail_operand_count(struct parser *parser, const struct shader_opcode_row *row)
{
    unsigned count = row->dst_count + row->src_count;
    if (row->opcode != SHADER_OP_DCL)
        count += row->literal_count;
    struct lexer *lexer = &parser->lexer;
    char what[80];
    snprintf(what, sizeof(what), "%s ('%s' takes %u operand%s in %s)",
             token_is_sign(&lexer->token, ',') ? "no more" : "','", row->name, count,
             count == 1 ? "" : "s",
             shader_profile_name(parser->profile.stage, parser->profile.version));
    return lexer_expected(lexer, what);
}

static bool parse_operands(struct parser *parser, struct shader_instruction *instruction)
{
    struct lexer *lexer = &parser->lexer;
    const struct shader_opcode_row *row = instruction->row;
    if (row->dst_count && !parse_destination(parser, &instruction->dst))
        return false;
    for (unsigned i = 0; i < row->src_count; i++) {
        if ((i || row->dst_count) && !lexer_accept(lexer, ','))
            return fail_operand_count(parser, row);
        if (!parse_source(parser, &instruction->src[i]))
            return false;
    }
    for (unsigned i = 0; row->opcode != SHADER_OP_DCL && i < row->literal_count; i++) {
        /* Microsoft's own examples leave out the first comma. */
        if (!lexer_accept(lexer, ',') && i)
            return fail_operand_count(parser, row);
        if (!parse_literal(parser, row->opcode, &instruction->literal[i]))
            return false;
    }
    return !token_is_sign(&lexer->token, ',') || fail_operand_count(parser, row);
}

static bool check_declaration(struct parser *parser, const struct mnemonic *mnemonic,
                              const struct shader_instruction *instruction)
{
    enum shader_file file = instruction->dst.reg.file;
    const char *problem = NULL;
    if (file == SHADER_FILE_SAMPLER && mnemonic->declared && !instruction->dcl.sampler_type)
        problem = "a sampler is declared with dcl_2d, dcl_cube or dcl_volume";
    else if (file != SHADER_FILE_SAMPLER && instruction->dcl.sampler_type)
        problem = "only a sampler has a texture type";
    else if (!mnemonic->declared && syntax_declares_usage(&parser->profile, file))
        problem = "this dcl needs a usage, as in dcl_texcoord1";
    return !problem || lexer_fail(&parser->lexer, mnemonic->word.place, "%s", problem);
}

bool parse_instruction(struct parser *parser, struct shader_instruction *instruction)
{
    struct lexer *lexer = &parser->lexer;
    const struct shader_program *profile = &parser->profile;
    struct text_place start = lexer->token.place;
    memset(instruction, 0, sizeof(*instruction));

    instruction->coissue = lexer_accept(lexer, '+');
    if (instruction->coissue && (profile->stage != SHADER_PIXEL || profile->version >= SHADER_2_0))
        return lexer_fail(lexer, start, "only ps_1_1 to ps_1_4 can co-issue with '+'");
    instruction->predicated = lexer_accept(lexer, '(');
    if (instruction->predicated) {
        if (profile->version < SHADER_2_X)
            return lexer_fail(lexer, start, "predication needs shader model 2_x or later");
        if (parse_source(parser, &instruction->predicate) && !lexer_accept(lexer, ')'))
            return lexer_expected(lexer, "')'");
    }
    if (lexer->token.kind == TOKEN_END)
        return lexer_expected(lexer, "an instruction");

    struct mnemonic mnemonic;
    if (!parse_mnemonic(parser, &mnemonic, instruction) || !parse_operands(parser, instruction))
        return false;
    if (instruction->row->category == SHADER_SETUP &&
        (instruction->predicated || instruction->dst.reg.relative_file))
        return lexer_fail(lexer, start, "'%s' takes neither a predicate nor an index register",
                          instruction->row->name);
    if (instruction->opcode == SHADER_OP_DCL && !check_declaration(parser, &mnemonic, instruction))
        return false;
    return !lexer->failed;
}
