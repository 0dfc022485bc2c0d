/* Holds a shader to the documented rules and limits of its profile. Thread-safe. */
#pragma once

#include "shader/program.h"

struct shader_finding {
    uint32_t offset; /* of the instruction in bytes; of the end token for the shader as a whole */
    bool is_error;   /* otherwise only advice, or a limit that depends on the card */
    char message[200];
};

struct shader_check_result {
    unsigned errors, warnings;
    unsigned slots;
    unsigned texture_slots; /* included in slots */
};

/* Any decoded program will do: what shader_validate refuses is reported as the only finding.
 * `report` may be NULL. */
struct shader_check_result
shader_check(const struct shader_program *program,
             void (*report)(void *context, const struct shader_finding *finding), void *context);
