/* Bytecode to a struct shader_program, and the rules without which a shader has no meaning. */
#pragma once

#include "shader/program.h"

/* Limits well above real shaders. Past them a shader is refused at once. */
enum {
    SHADER_MAX_BYTES = 16 << 20,
    SHADER_MAX_INSTRUCTIONS = 1 << 16,
    SHADER_MAX_NESTING = 64,    /* if, loop and rep inside one another, in one routine */
    SHADER_MAX_CALL_DEPTH = 32, /* subroutines inside one another */
    SHADER_MAX_LABELS = 2048,
    SHADER_MAX_INLINED = 1 << 20, /* instructions once every call is replaced by its subroutine */
};

enum shader_error_kind {
    SHADER_ERROR_MALFORMED = 1,
    SHADER_ERROR_LIMIT,
    SHADER_ERROR_MEMORY,
};

struct shader_error {
    enum shader_error_kind kind;
    uint32_t offset; /* of the token at fault, in bytes */
    char message[160];
};

/* Fills in the error and returns false. */
bool shader_fail(struct shader_error *error, enum shader_error_kind kind, size_t offset,
                 const char *format, ...) __attribute__((format(printf, 4, 5)));

/*
 * Reads tokens up to the end token, and never past `size` bytes. Every instruction of the result
 * has a row of its profile and that row's operands; register numbers and the flow of control are
 * not checked. The program points into `code`. After a failure there is nothing to free.
 */
bool shader_decode(const void *code, size_t size, struct shader_program *program,
                   struct shader_error *error);
void shader_program_free(struct shader_program *program);

/* The bytes through the end token, or 0 if there is none in `limit`. Reads nothing after it. */
size_t shader_measure(const void *code, size_t limit);

/*
 * Checks what running a decoded program relies on: each register exists and suits its place,
 * blocks nest, a break is inside a loop, and each call has a label and cannot recurse. Slot limits
 * and the other documented rules are left to the checker. `software` allows any vertex shader the
 * constants of software vertex processing.
 */
bool shader_validate(const struct shader_program *program, bool software,
                     struct shader_error *error);

/* How many registers of a file shader_validate accepts: 0 where the profile has no such file. */
unsigned shader_register_count(enum shader_stage stage, enum shader_version version,
                               enum shader_file file, bool software);
