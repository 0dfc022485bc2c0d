/* Turns Microsoft's shader assembly into bytecode. Thread-safe; needs only libc. */
#pragma once

#include "shader/program.h"

/* Line and column count from 1, the column in characters. The strings are UTF-8. */
struct shader_text_error {
    char file[260];
    unsigned line;
    unsigned column;
    char message[200];
    char line_text[200]; /* the line, or the part of a long one that holds the mistake */
    unsigned caret;      /* how many characters of line_text come before the mistake */
};

/* Assembles one shader, checking its syntax only. Returns its tokens, which the caller frees with
 * free(), or NULL with *error filled in. token_count and error may be NULL. */
uint32_t *shader_assemble(const void *text, size_t size, size_t *token_count,
                          struct shader_text_error *error);

/* A file that #include asked for. Both pointers come from malloc and pass to the assembler. */
struct shader_include {
    char *path;
    void *text;
    size_t size;
};

struct shader_source_text {
    const char *name;
    const void *text; /* UTF-8, UTF-16, UTF-32 or any code page that extends ASCII */
    size_t size;
    /* Finds the file `name` that the file `from` includes. NULL makes #include an error. */
    bool (*include)(const char *from, const char *name, struct shader_include *found);
};

struct shader_assembly {
    uint32_t *tokens;
    unsigned *lines; /* for each token, the line of the outermost file that gave it */
    size_t token_count;
    struct shader_assembly *next;
};

/* Like shader_assemble, but also takes an effect's listing, which has a shader in each asm block.
 * Returns the first of the list, or NULL with *error filled in. */
struct shader_assembly *shader_assemble_all(const struct shader_source_text *source,
                                            struct shader_text_error *error);
void shader_assembly_free(struct shader_assembly *first);

/* Reads a float as def spells it: 0.5, -1e+010, 1.0f, 1.#INF, nan. */
bool shader_parse_float(const char *text, size_t length, float *value);
/* Reads a register's plain name, such as c12 or oDepth, in any letter case. */
bool shader_parse_register(const char *text, size_t length, const struct shader_program *profile,
                           struct shader_register *reg);
