/* Operands: registers with their indices, modifiers, swizzles and masks, and def's numbers. */
#include "parse.h"
#include "syntax.h"

#include <stdlib.h>
#include <string.h>

/* A word cut at its first underscore: the r0 and the _bx2 of r0_bx2. */
struct word_parts {
    struct token stem;
    struct token suffix;
};

static struct word_parts split_word(const struct token *word)
{
    struct word_parts parts = {*word, *word};
    const char *underscore = memchr(word->text, '_', word->length);
    parts.stem.length = underscore ? (size_t)(underscore - word->text) : word->length;
    parts.suffix.text += parts.stem.length;
    parts.suffix.length -= parts.stem.length;
    if (word->place.at == word->text)
        parts.suffix.place.at = parts.suffix.text;
    return parts;
}

static int component_of(char letter)
{
    static const char letters[] = "xyzwrgbaXYZWRGBA";
    const char *found = strchr(letters, letter);
    return found ? (int)(found - letters) % 4 : -1;
}

/* Takes the word after a dot. Returns how many components it names, or 0. */
static unsigned parse_components(struct lexer *lexer, unsigned components[4], struct token *suffix)
{
    if (lexer->token.kind != TOKEN_WORD || lexer->token.starts_line)
        return lexer_expected(lexer, "components from xyzw or rgba");
    struct word_parts parts = split_word(&lexer->token);
    const struct token *stem = &parts.stem;
    bool valid = stem->length >= 1 && stem->length <= 4 && (suffix || !parts.suffix.length);
    for (size_t i = 0; valid && i < stem->length; i++) {
        valid = component_of(stem->text[i]) >= 0;
        components[i] = (unsigned)component_of(stem->text[i]) % 4;
    }
    if (!valid)
        return lexer_expected(lexer, "one to four components from xyzw or rgba");
    if (parts.suffix.length && suffix->length)
        return lexer_fail(lexer, parts.suffix.place, "a source takes only one such modifier");
    if (parts.suffix.length)
        *suffix = parts.suffix;
    lexer_advance(lexer);
    return (unsigned)stem->length;
}

/* A short swizzle repeats its last component. */
static bool parse_swizzle(struct lexer *lexer, uint8_t *swizzle, struct token *suffix)
{
    *swizzle = SHADER_SWIZZLE_IDENTITY;
    if (!lexer_accept(lexer, '.'))
        return !lexer->failed;
    unsigned components[4] = {0};
    unsigned count = parse_components(lexer, components, suffix);
    *swizzle = 0;
    for (unsigned lane = 0; count && lane < 4; lane++)
        *swizzle |= (uint8_t)(components[lane < count ? lane : count - 1] << 2 * lane);
    return !lexer->failed;
}

static bool parse_address(struct parser *parser, struct shader_register *reg)
{
    struct lexer *lexer = &parser->lexer;
    struct token name = lexer->token;
    struct shader_register address;
    if (!shader_parse_register(name.text, name.length, &parser->profile, &address) ||
        (address.file != SHADER_FILE_ADDRESS && address.file != SHADER_FILE_LOOP) || address.index)
        return lexer_expected(lexer, parser->profile.stage == SHADER_VERTEX ? "a number, a0 or aL"
                                                                            : "a number or aL");
    if (reg->relative_file)
        return lexer_fail(lexer, name.place, "an index can add only one register");
    lexer_advance(lexer);
    reg->relative_file = address.file;
    if (!parse_swizzle(lexer, &reg->relative_swizzle, NULL))
        return false;
    if (parser->profile.version < SHADER_2_0 &&
        (address.file != SHADER_FILE_ADDRESS || shader_swizzle_lane(reg->relative_swizzle, 0)))
        return lexer_fail(lexer, name.place, "shader model 1 can index only by a0.x");
    return true;
}

/* The sum between [ and ]. */
static bool parse_index(struct parser *parser, struct shader_register *reg)
{
    struct lexer *lexer = &parser->lexer;
    struct text_place start = lexer->token.place;
    int64_t index = reg->index;
    bool subtract = false;
    do {
        uint32_t number;
        const struct token *token = &lexer->token;
        if (syntax_parse_unsigned(token->text, token->length, UINT32_MAX, &number)) {
            index += subtract ? -(int64_t)number : number;
            lexer_advance(lexer);
        } else if (subtract) {
            return lexer_expected(lexer, "a number");
        } else if (!parse_address(parser, reg)) {
            return false;
        }
        subtract = lexer_accept(lexer, '-');
    } while (subtract || lexer_accept(lexer, '+'));

    if (!lexer_accept(lexer, ']'))
        return lexer_expected(lexer, "']'");
    if (index < 0 || index > syntax_index_limit(reg->file))
        return lexer_fail(lexer, start, "the register's number must come to between 0 and %u",
                          syntax_index_limit(reg->file));
    reg->index = (uint16_t)index;
    return true;
}

static bool parse_register(struct parser *parser, struct shader_register *reg, struct token *suffix)
{
    struct lexer *lexer = &parser->lexer;
    if (lexer->token.kind != TOKEN_WORD)
        return lexer_expected(lexer, "a register");
    struct word_parts parts = split_word(&lexer->token);
    const struct token *stem = &parts.stem;
    *suffix = parts.suffix;

    bool named = shader_parse_register(stem->text, stem->length, &parser->profile, reg);
    char first[4] = {0}; /* c[3] counts from c0 */
    if (!named && stem->length <= 2) {
        memcpy(first, stem->text, stem->length);
        first[stem->length] = '0';
    }
    if (!named && !shader_parse_register(first, strlen(first), &parser->profile, reg)) {
        if (lexer->token.starts_line)
            return lexer_expected(lexer, "a register");
        return lexer_fail(lexer, stem->place, "'%.*s' is not a register of %s",
                          token_shown(&lexer->token), stem->text,
                          shader_profile_name(parser->profile.stage, parser->profile.version));
    }
    lexer_advance(lexer);
    if (!lexer_accept(lexer, '['))
        return named || lexer_fail(lexer, stem->place, "'%.*s' needs a register number",
                                   token_shown(stem), stem->text);
    if (!parse_index(parser, reg))
        return false;
    if (!suffix->length && lexer->token.kind == TOKEN_WORD && lexer->token.text[0] == '_') {
        *suffix = lexer->token;
        lexer_advance(lexer);
    }
    return true;
}

bool parse_destination(struct parser *parser, struct shader_destination *dst)
{
    struct lexer *lexer = &parser->lexer;
    struct token suffix = {.text = ""};
    if (!parse_register(parser, &dst->reg, &suffix))
        return false;
    if (suffix.length)
        return lexer_fail(lexer, suffix.place,
                          "a destination takes no '%.*s'; result modifiers follow the instruction",
                          token_shown(&suffix), suffix.text);
    dst->mask = SHADER_MASK_ALL;
    if (!lexer_accept(lexer, '.'))
        return true;

    dst->mask = 0;
    if (token_is_word(&lexer->token, "_")) {
        lexer_advance(lexer);
        return true;
    }
    struct text_place place = lexer->token.place;
    unsigned components[4] = {0};
    unsigned count = parse_components(lexer, components, NULL);
    for (unsigned i = 0; i < count; i++) {
        if (dst->mask >> components[i])
            return lexer_fail(lexer, place, "a write mask lists components once, in xyzw order");
        dst->mask |= (uint8_t)(1u << components[i]);
    }
    return count > 0;
}

static const char *parse_prefix(struct lexer *lexer)
{
    if (lexer_accept(lexer, '-'))
        return "-";
    if (lexer_accept(lexer, '!'))
        return "!";
    if (lexer->token.kind != TOKEN_NUMBER)
        return "";

    struct token number = lexer->token;
    float value;
    lexer_advance(lexer);
    if (!shader_parse_float(number.text, number.length, &value) || value != 1 ||
        !lexer_accept(lexer, '-'))
        lexer_fail(lexer, number.place, "a source must be a register; put numbers in a def");
    return "1-";
}

bool parse_source(struct parser *parser, struct shader_source *source)
{
    struct lexer *lexer = &parser->lexer;
    const char *prefix = parse_prefix(lexer);
    struct token suffix = {.text = ""};
    if (!parse_register(parser, &source->reg, &suffix) ||
        !parse_swizzle(lexer, &source->swizzle, &suffix))
        return false;

    struct token meant = suffix;
    if (text_is(suffix.text, suffix.length, "_db"))
        meant.text = "_dz";
    if (text_is(suffix.text, suffix.length, "_da"))
        meant.text = "_dw";
    bool known = false;
    for (unsigned i = 0; i < SYNTAX_SOURCE_MODIFIER_COUNT; i++) {
        if (!text_is(meant.text, meant.length, syntax_source_modifiers[i].suffix))
            continue;
        known = true;
        source->modifier = (uint8_t)i;
        if (!strcmp(prefix, syntax_source_modifiers[i].prefix))
            return true;
    }
    if (known)
        return lexer_fail(lexer, suffix.place, "'%.*s' cannot be combined with '%s'",
                          token_shown(&suffix), suffix.text, prefix);
    return lexer_fail(lexer, suffix.place, "unknown source modifier '%.*s'", token_shown(&suffix),
                      suffix.text);
}

static bool read_integer(const struct token *token, uint32_t *value)
{
    if (token->length < 3 || token->length > 10 || !text_is(token->text, 2, "0x"))
        return syntax_parse_unsigned(token->text, token->length, UINT32_MAX, value);
    char *end;
    *value = (uint32_t)strtoul(token->text, &end, 16);
    return end == token->text + token->length;
}

bool parse_literal(struct parser *parser, enum shader_opcode opcode, uint32_t *bits)
{
    struct lexer *lexer = &parser->lexer;
    const struct token *token = &lexer->token;
    bool negative = lexer_accept(lexer, '-');
    if (!negative)
        lexer_accept(lexer, '+');

    if (opcode == SHADER_OP_DEF) {
        float value;
        if (!shader_parse_float(token->text, token->length, &value))
            return lexer_expected(lexer, "a number");
        memcpy(bits, &value, sizeof(*bits));
        *bits ^= (uint32_t)negative << 31;
    } else if (opcode == SHADER_OP_DEFB && !negative && token->kind == TOKEN_WORD) {
        *bits = token_is_word(token, "true");
        if (!*bits && !token_is_word(token, "false"))
            return lexer_expected(lexer, "true or false");
    } else if (read_integer(token, bits)) {
        *bits = negative ? -*bits : *bits;
    } else {
        return lexer_expected(lexer, opcode == SHADER_OP_DEFB ? "true or false" : "a whole number");
    }
    lexer_advance(lexer);
    return !lexer->failed;
}
