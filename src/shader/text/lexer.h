/* Splits assembly text into tokens, after comments, macros, conditionals and includes. */
#pragma once

#include "base/common.h"
#include "shader/assemble.h"

enum {
    LEXER_MAX_DEPTH = 32,       /* includes and macros inside one another; also #if inside #if */
    LEXER_MAX_BYTES = 64 << 20, /* read in all, counting each use of an include or a macro */
    LEXER_MAX_MACROS = 16384,
    LEXER_MAX_INCLUDES = 1024,
    LEXER_MACRO_BUCKETS = 512,
};

enum token_kind {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_NUMBER,
    TOKEN_SIGN, /* any other single character */
};

struct text_file {
    char *name;
    char *text;
    size_t length;
    struct text_file *next;
};

struct text_place {
    const struct text_file *file;
    const char *at;
    unsigned line;
};

struct token {
    enum token_kind kind;
    const char *text;
    size_t length;
    struct text_place place; /* for a token out of a macro, where the macro was used */
    unsigned outer_line;     /* the line of the outermost file */
    bool starts_line;
};

struct text_macro {
    const char *name;
    size_t name_length;
    const char *body;
    const char *body_end;
    struct text_macro *next;
};

/* A file or a macro's body that is being read. */
struct lexer_frame {
    const char *at;
    const char *end;
    struct text_place place;
    const struct text_macro *macro;
};

enum condition_state {
    CONDITION_TAKING,
    CONDITION_SEEKING, /* no branch has been taken yet */
    CONDITION_DONE,
};

struct lexer {
    const struct shader_source_text *source;
    struct shader_text_error *error;
    bool failed;
    struct token token;
    struct token previous;

    struct text_file *files;
    unsigned include_count;
    size_t bytes_read;
    bool at_line_start;
    struct lexer_frame frames[LEXER_MAX_DEPTH];
    unsigned depth;

    struct {
        enum condition_state state;
        struct text_place place;
    } conditions[LEXER_MAX_DEPTH];
    unsigned condition_depth;
    struct text_macro *macros[LEXER_MACRO_BUCKETS];
    unsigned macro_count;
};

/* Reads the first token. After any failure `failed` stays set and every token is TOKEN_END. */
void lexer_open(struct lexer *lexer, const struct shader_source_text *source,
                struct shader_text_error *error);
void lexer_close(struct lexer *lexer);
void lexer_advance(struct lexer *lexer);
/* Steps over the current token if it is that sign. */
bool lexer_accept(struct lexer *lexer, char sign);
/* Records the first failure only. Returns false. */
PRINTF_LIKE(3, 4)
bool lexer_fail(struct lexer *lexer, struct text_place place, const char *format, ...);
/* Fails with "expected WHAT", naming what stands there instead. */
bool lexer_expected(struct lexer *lexer, const char *what);

bool token_is_sign(const struct token *token, char sign);
bool token_is_word(const struct token *token, const char *word);
/* The precision for printing a token with %.*s. */
int token_shown(const struct token *token);

/* Between lexer.c and directive.c. */
struct token lexer_scan(struct lexer *lexer, bool within_line);
bool lexer_push(struct lexer *lexer, struct lexer_frame frame, struct text_place used_at);
/* Takes `name`, which comes from malloc. */
bool lexer_push_file(struct lexer *lexer, char *name, const void *text, size_t size,
                     struct text_place used_at);
void directive_run(struct lexer *lexer, struct text_place hash);
bool directive_skipping(const struct lexer *lexer);
const struct text_macro *directive_find_macro(struct lexer *lexer, const struct token *name);
