/* The part of the C preprocessor that hand-written shaders use. */
#include "lexer.h"

#include "base/common.h"

#include <stdlib.h>
#include <string.h>

/* Returns the link that holds the macro, or the empty one at the end of its chain. */
static struct text_macro **macro_link(struct lexer *lexer, const struct token *name)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < name->length; i++)
        hash = hash * 31 + (uint8_t)name->text[i];
    struct text_macro **link = &lexer->macros[hash % LEXER_MACRO_BUCKETS];
    while (*link && ((*link)->name_length != name->length ||
                     memcmp((*link)->name, name->text, name->length) != 0))
        link = &(*link)->next;
    return link;
}

const struct text_macro *directive_find_macro(struct lexer *lexer, const struct token *name)
{
    return name->kind == TOKEN_WORD && lexer->macro_count ? *macro_link(lexer, name) : NULL;
}

bool directive_skipping(const struct lexer *lexer)
{
    return lexer->condition_depth &&
           lexer->conditions[lexer->condition_depth - 1].state != CONDITION_TAKING;
}

/* Returns where the line's last token ends, or NULL if none is left. */
static const char *finish_line(struct lexer *lexer)
{
    const char *end = NULL;
    for (struct token token; (token = lexer_scan(lexer, true)).kind != TOKEN_END;)
        end = token.text + token.length;
    return end;
}

static bool scan_name(struct lexer *lexer, struct token *name)
{
    *name = lexer_scan(lexer, true);
    return name->kind == TOKEN_WORD || lexer_fail(lexer, name->place, "expected a macro's name");
}

static void define(struct lexer *lexer)
{
    struct token name;
    if (!scan_name(lexer, &name))
        return;
    const char *body = name.text + name.length;
    if (*body == '(') {
        lexer_fail(lexer, name.place,
                   "'%.*s' has parameters; run the text through a C preprocessor first",
                   token_shown(&name), name.text);
        return;
    }
    struct text_macro **link = macro_link(lexer, &name);
    if (!*link && lexer->macro_count++ < LEXER_MAX_MACROS)
        *link = calloc(1, sizeof(**link));
    if (!*link) {
        lexer_fail(lexer, name.place, "no room for more macros (%d at most)", LEXER_MAX_MACROS);
        return;
    }
    const char *end = finish_line(lexer);
    **link = (struct text_macro){name.text, name.length, body, end ? end : body, (*link)->next};
}

static void undefine(struct lexer *lexer)
{
    struct token name;
    if (!scan_name(lexer, &name))
        return;
    struct text_macro **link = macro_link(lexer, &name);
    struct text_macro *macro = *link;
    if (macro)
        *link = macro->next;
    free(macro);
}

static void include(struct lexer *lexer)
{
    struct token open = lexer_scan(lexer, true);
    char name[260];
    char close = token_is_sign(&open, '<') ? '>' : '"';
    bool opened = close == '>' || token_is_sign(&open, '"');
    size_t length = opened ? strcspn(open.text + 1, "\">\n") : 0;
    if (!length || length >= sizeof(name) || open.text[1 + length] != close) {
        lexer_fail(lexer, open.place, "expected a file name in quotes");
        return;
    }
    memcpy(name, open.text + 1, length);
    name[length] = 0;
    lexer->frames[lexer->depth - 1].at += length + 1;
    finish_line(lexer);

    struct shader_include found;
    if (lexer->include_count++ == LEXER_MAX_INCLUDES) {
        lexer_fail(lexer, open.place, "more than %d includes", LEXER_MAX_INCLUDES);
    } else if (!lexer->source->include ||
               !lexer->source->include(open.place.file->name, name, &found)) {
        lexer_fail(lexer, open.place,
                   "cannot open this file, relative to the one that includes it");
    } else {
        lexer_push_file(lexer, found.path, found.text, found.size, open.place);
        free(found.text);
    }
}

/* A number, a macro that holds one, or defined(NAME), each with any number of ! before it. */
static long scan_value(struct lexer *lexer)
{
    unsigned nots = 0;
    struct token token;
    while (token = lexer_scan(lexer, true), token_is_sign(&token, '!'))
        nots++;

    long value = 0;
    if (token_is_word(&token, "defined")) {
        token = lexer_scan(lexer, true);
        if (token_is_sign(&token, '(') && scan_name(lexer, &token))
            lexer_scan(lexer, true);
        value = directive_find_macro(lexer, &token) != NULL;
    } else if (token.kind == TOKEN_NUMBER) {
        value = strtol(token.text, NULL, 0);
    } else if (token.kind == TOKEN_WORD) {
        const struct text_macro *macro = directive_find_macro(lexer, &token);
        char *end = NULL;
        value = macro ? strtol(macro->body, &end, 0) : 0;
        if (macro && (end != macro->body_end || end == macro->body))
            lexer_fail(lexer, token.place, "'%.*s' is not a whole number", token_shown(&token),
                       token.text);
    } else {
        lexer_fail(lexer, token.place,
                   "#if takes numbers, macros, defined(), !, comparisons, && and ||");
    }
    return nots ? (value != 0) != (nots % 2 != 0) : value;
}

static bool scan_operator(struct lexer *lexer, const char *operator)
{
    struct lexer_frame *frame = &lexer->frames[lexer->depth - 1];
    const char *at = frame->at + strspn(frame->at, " \t");
    if (lexer->failed || strncmp(at, operator, strlen(operator)) != 0)
        return false;
    frame->at = at + strlen(operator);
    return true;
}

static bool scan_comparison(struct lexer *lexer)
{
    static const struct {
        char operator[3];
        bool less, equal, greater;
    } comparisons[] = {{"==", 0, 1, 0}, {"!=", 1, 0, 1}, {"<=", 1, 1, 0},
                       {">=", 0, 1, 1}, {"<", 1, 0, 0},  {">", 0, 0, 1}};

    long left = scan_value(lexer);
    for (size_t i = 0; i < ARRAY_COUNT(comparisons); i++) {
        if (!scan_operator(lexer, comparisons[i].operator))
            continue;
        long right = scan_value(lexer);
        if (left == right)
            return comparisons[i].equal;
        return left < right ? comparisons[i].less : comparisons[i].greater;
    }
    return left != 0;
}

static bool scan_condition(struct lexer *lexer, const struct token *directive)
{
    struct token token;
    if (token_is_word(directive, "ifdef") || token_is_word(directive, "ifndef"))
        return scan_name(lexer, &token) &&
               (directive_find_macro(lexer, &token) != NULL) == token_is_word(directive, "ifdef");

    bool any = false;
    do {
        bool all = true;
        do {
            all &= scan_comparison(lexer);
        } while (scan_operator(lexer, "&&"));
        any |= all;
    } while (scan_operator(lexer, "||"));

    token = lexer_scan(lexer, true);
    if (token.kind != TOKEN_END)
        lexer_fail(lexer, token.place, "expected a comparison, && or ||");
    return any;
}

static void open_conditional(struct lexer *lexer, const struct token *directive,
                             struct text_place hash)
{
    if (lexer->condition_depth == LEXER_MAX_DEPTH) {
        lexer_fail(lexer, hash, "conditionals are nested more than %d deep", LEXER_MAX_DEPTH);
        return;
    }
    enum condition_state state = CONDITION_DONE;
    if (!directive_skipping(lexer))
        state = scan_condition(lexer, directive) ? CONDITION_TAKING : CONDITION_SEEKING;
    lexer->conditions[lexer->condition_depth].state = state;
    lexer->conditions[lexer->condition_depth++].place = hash;
}

static void continue_conditional(struct lexer *lexer, const struct token *directive,
                                 struct text_place hash)
{
    if (!lexer->condition_depth) {
        lexer_fail(lexer, hash, "#%.*s has no #if", token_shown(directive), directive->text);
        return;
    }
    enum condition_state *state = &lexer->conditions[lexer->condition_depth - 1].state;
    if (token_is_word(directive, "endif"))
        lexer->condition_depth--;
    else if (*state != CONDITION_SEEKING)
        *state = CONDITION_DONE;
    else if (token_is_word(directive, "else") || scan_condition(lexer, directive))
        *state = CONDITION_TAKING;
}

void directive_run(struct lexer *lexer, struct text_place hash)
{
    struct token name = lexer_scan(lexer, true);
    if (token_is_word(&name, "if") || token_is_word(&name, "ifdef") ||
        token_is_word(&name, "ifndef")) {
        open_conditional(lexer, &name, hash);
    } else if (token_is_word(&name, "elif") || token_is_word(&name, "else") ||
               token_is_word(&name, "endif")) {
        continue_conditional(lexer, &name, hash);
    } else if (directive_skipping(lexer) || token_is_word(&name, "line") ||
               token_is_word(&name, "pragma") || name.kind != TOKEN_WORD) {
        /* #line is passed over so that errors point at the file that the user can open. */
    } else if (token_is_word(&name, "define")) {
        define(lexer);
    } else if (token_is_word(&name, "undef")) {
        undefine(lexer);
    } else if (token_is_word(&name, "include")) {
        include(lexer);
        return;
    } else if (token_is_word(&name, "error")) {
        lexer_fail(lexer, hash, "the text stops itself with #error");
    } else {
        lexer_fail(lexer, hash, "unknown directive '#%.*s'", token_shown(&name), name.text);
    }
    finish_line(lexer);
}
