/* The assembler's tokens, and the errors that point at them. */
#include "lexer.h"

#include "shader/encoding.h"
#include "syntax.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_word_part(char c)
{
    return is_digit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool token_is_sign(const struct token *token, char sign)
{
    return token->kind == TOKEN_SIGN && token->text[0] == sign;
}

bool token_is_word(const struct token *token, const char *word)
{
    return token->kind == TOKEN_WORD && text_is(token->text, token->length, word);
}

int token_shown(const struct token *token)
{
    return token->length < 40 ? (int)token->length : 40;
}

/* How many bytes the printable UTF-8 character at `text` has, or 0 if there is none. */
static size_t printable_length(const char *text)
{
    uint8_t lead = (uint8_t)text[0];
    if (lead < 0x80)
        return lead >= ' ' && lead != 0x7f;
    if (lead < 0xc2 || lead > 0xf4 || (lead == 0xc2 && (uint8_t)text[1] < 0xa0))
        return 0;
    size_t length = 2 + (size_t)(lead >= 0xe0) + (size_t)(lead >= 0xf0);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return 0;
    }
    return length;
}

static const char *next_character(const char *text)
{
    size_t length = printable_length(text);
    return text + (length ? length : 1);
}

static void quote_line(struct shader_text_error *error, struct text_place place)
{
    enum {
        MAX_BYTES_BEFORE = 120
    };
    const char *at = place.at;
    while (at > place.file->text && at[-1] != '\n')
        at--;

    size_t used = 0;
    const char *end = place.file->text + place.file->length;
    for (; at < end && *at != '\n' && used + 5 < sizeof(error->line_text);
         at = next_character(at)) {
        error->column += at < place.at;
        if (place.at - at > MAX_BYTES_BEFORE)
            continue;
        error->caret += at < place.at;
        size_t length = printable_length(at);
        memcpy(error->line_text + used, at, length);
        used += length;
        if (!length)
            error->line_text[used++] = *at == '\t' ? ' ' : '?';
    }
}

bool lexer_fail(struct lexer *lexer, struct text_place place, const char *format, ...)
{
    if (lexer->failed)
        return false;
    lexer->failed = true;
    lexer->token = (struct token){.kind = TOKEN_END, .text = "", .place = place};

    struct shader_text_error *error = lexer->error;
    *error = (struct shader_text_error){.line = place.file ? place.line : 1, .column = 1};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof(error->message), format, arguments);
    va_end(arguments);
    snprintf(error->file, sizeof(error->file), "%s",
             place.file ? place.file->name : lexer->source->name);
    if (place.file)
        quote_line(error, place);
    return false;
}

bool lexer_expected(struct lexer *lexer, const char *what)
{
    const struct token *token = &lexer->token;
    const struct token *previous = &lexer->previous;
    if ((token->kind == TOKEN_END || token->starts_line) && previous->place.file) {
        struct text_place place = previous->place;
        if (place.at == previous->text)
            place.at += previous->length;
        return lexer_fail(lexer, place, "expected %s after '%.*s'", what, token_shown(previous),
                          previous->text);
    }
    if (token->kind == TOKEN_END)
        return lexer_fail(lexer, token->place, "expected %s, but the text is empty", what);
    if (!printable_length(token->text))
        return lexer_fail(lexer, token->place, "expected %s, not the byte 0x%02x", what,
                          (uint8_t)token->text[0]);
    return lexer_fail(lexer, token->place, "expected %s, not '%.*s'", what, token_shown(token),
                      token->text);
}

bool lexer_push(struct lexer *lexer, struct lexer_frame frame, struct text_place used_at)
{
    if (lexer->depth == LEXER_MAX_DEPTH)
        return lexer_fail(lexer, used_at, "includes and macros are nested more than %d deep",
                          LEXER_MAX_DEPTH);
    lexer->bytes_read += (size_t)(frame.end - frame.at) + sizeof(frame);
    if (lexer->bytes_read > LEXER_MAX_BYTES)
        return lexer_fail(lexer, used_at, "the text comes to more than %d MiB",
                          LEXER_MAX_BYTES >> 20);
    lexer->frames[lexer->depth++] = frame;
    return true;
}

bool lexer_push_file(struct lexer *lexer, char *name, const void *text, size_t size,
                     struct text_place used_at)
{
    struct text_file *file = name ? malloc(sizeof(*file)) : NULL;
    if (!file) {
        free(name);
        return lexer_fail(lexer, used_at, "out of memory");
    }
    *file = (struct text_file){.name = name, .next = lexer->files};
    lexer->files = file;
    file->text = shader_text_decode(text, size, &file->length);
    if (!file->text)
        return lexer_fail(lexer, used_at, "out of memory");

    lexer->at_line_start = true;
    struct lexer_frame frame = {
        .at = file->text, .end = file->text + file->length, .place = {file, file->text, 1}};
    return lexer_push(lexer, frame, used_at);
}

static void step(struct lexer_frame *frame)
{
    if (*frame->at++ == '\n' && !frame->macro)
        frame->place.line++;
}

static struct text_place place_of(const struct lexer_frame *frame)
{
    struct text_place place = frame->place;
    if (!frame->macro)
        place.at = frame->at;
    return place;
}

static void skip_block_comment(struct lexer *lexer, struct lexer_frame *frame)
{
    struct text_place start = place_of(frame);
    for (frame->at += 2; frame->at < frame->end; step(frame)) {
        if (frame->at[0] == '*' && frame->at[1] == '/') {
            frame->at += 2;
            return;
        }
    }
    lexer_fail(lexer, start, "this comment has no closing */");
}

/* Looking one byte past a frame is safe here and below: every file ends in a NUL. */
static void skip_blanks(struct lexer *lexer, struct lexer_frame *frame, bool within_line)
{
    while (frame->at < frame->end) {
        const char *at = frame->at;
        if (at[0] == ';' || (at[0] == '/' && at[1] == '/')) {
            const char *line_end = memchr(at, '\n', (size_t)(frame->end - at));
            frame->at = line_end ? line_end : frame->end;
        } else if (at[0] == '/' && at[1] == '*') {
            skip_block_comment(lexer, frame);
        } else if (at[0] == '\\' && at[1] == '\n') {
            frame->at++;
            step(frame);
        } else if (at[0] == '\n' && !within_line) {
            lexer->at_line_start = true;
            step(frame);
        } else if (at[0] == ' ' || at[0] == '\t' || at[0] == '\f' || at[0] == '\v') {
            frame->at++;
        } else {
            return;
        }
    }
}

/* As in C, a number runs on over letters and dots: 1.0f, 1e-5, 1.#INF, the .2.x of vs.2.x. */
static const char *number_end(const char *at)
{
    for (at++;; at++) {
        bool exponent_sign = (*at == '+' || *at == '-') && (at[-1] == 'e' || at[-1] == 'E');
        if (!is_word_part(*at) && *at != '.' && *at != '#' && !exponent_sign)
            return at;
    }
}

struct token lexer_scan(struct lexer *lexer, bool within_line)
{
    struct lexer_frame *frame = &lexer->frames[lexer->depth - 1];
    skip_blanks(lexer, frame, within_line);

    const char *at = frame->at;
    struct token token = {
        .text = at, .place = place_of(frame), .outer_line = lexer->frames[0].place.line};
    if (lexer->failed || at >= frame->end || *at == '\n')
        return token;

    if (is_digit(at[0]) || (at[0] == '.' && is_digit(at[1]))) {
        token.kind = TOKEN_NUMBER;
        frame->at = number_end(at);
    } else if (is_word_part(at[0])) {
        token.kind = TOKEN_WORD;
        while (is_word_part(*frame->at))
            frame->at++;
    } else {
        token.kind = TOKEN_SIGN;
        frame->at = next_character(at);
    }
    token.length = (size_t)(frame->at - at);
    return token;
}

/* As in C, a macro is not expanded inside itself. */
static bool expand(struct lexer *lexer, const struct token *token)
{
    const struct text_macro *macro = directive_find_macro(lexer, token);
    if (!macro)
        return false;
    for (unsigned i = 0; i < lexer->depth; i++) {
        if (lexer->frames[i].macro == macro)
            return false;
    }
    lexer_push(lexer, (struct lexer_frame){macro->body, macro->body_end, token->place, macro},
               token->place);
    return true;
}

void lexer_advance(struct lexer *lexer)
{
    lexer->previous = lexer->token;
    while (!lexer->failed) {
        struct token token = lexer_scan(lexer, false);
        bool in_macro = lexer->frames[lexer->depth - 1].macro != NULL;
        if (token.kind == TOKEN_END && lexer->depth > 1) {
            lexer->depth--;
        } else if (token.kind == TOKEN_END && lexer->condition_depth) {
            lexer_fail(lexer, lexer->conditions[lexer->condition_depth - 1].place,
                       "this conditional has no #endif");
        } else if (token_is_sign(&token, '#') && lexer->at_line_start && !in_macro) {
            directive_run(lexer, token.place);
        } else if (directive_skipping(lexer)) {
            lexer->at_line_start = false;
        } else if (!expand(lexer, &token)) {
            token.starts_line = lexer->at_line_start;
            lexer->at_line_start = false;
            lexer->token = token;
            return;
        }
    }
}

bool lexer_accept(struct lexer *lexer, char sign)
{
    if (!token_is_sign(&lexer->token, sign))
        return false;
    lexer_advance(lexer);
    return true;
}

/* fxc /Fh writes the listing between "#if 0" and "#endif", then the bytecode as a C array. */
static void unwrap_header(struct lexer_frame *frame)
{
    static const char opening[] = "#if 0\n";
    static const char closing[] = "\n#endif\n";
    if (strncmp(frame->at, opening, strlen(opening)) != 0)
        return;
    const char *end = strstr(frame->at, closing);
    if (!end)
        return;
    const char *after = end + strlen(closing);
    if (!strncmp(after + strspn(after, "\n "), "const ", strlen("const "))) {
        frame->at += strlen(opening) - 1;
        frame->end = end;
    }
}

void lexer_open(struct lexer *lexer, const struct shader_source_text *source,
                struct shader_text_error *error)
{
    *lexer = (struct lexer){.source = source, .error = error};
    size_t name_size = strlen(source->name) + 1;
    char *name = malloc(name_size);
    if (name)
        memcpy(name, source->name, name_size);
    if (!lexer_push_file(lexer, name, source->text, source->size, (struct text_place){0}))
        return;
    unwrap_header(&lexer->frames[0]);
    lexer_advance(lexer);
}

void lexer_close(struct lexer *lexer)
{
    while (lexer->files) {
        struct text_file *file = lexer->files;
        lexer->files = file->next;
        free(file->name);
        free(file->text);
        free(file);
    }
    for (size_t i = 0; i < LEXER_MACRO_BUCKETS; i++) {
        while (lexer->macros[i]) {
            struct text_macro *macro = lexer->macros[i];
            lexer->macros[i] = macro->next;
            free(macro);
        }
    }
}
