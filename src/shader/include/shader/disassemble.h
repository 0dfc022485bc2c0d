/* Prints decoded shaders in Microsoft's assembly syntax. Thread-safe. */
#pragma once

#include "shader/program.h"

/* Long enough for any one instruction, register or number. */
struct shader_text {
    char text[256];
};

struct shader_text shader_format_instruction(const struct shader_program *program,
                                             const struct shader_instruction *instruction);
/* The name alone: c3 for c3[a0.x]. */
struct shader_text shader_format_register(const struct shader_program *program,
                                          enum shader_file file, unsigned index);
/* ".xz" and the like; empty for a full mask. */
struct shader_text shader_format_mask(unsigned mask);
/* The shortest spelling that reads back as the same bits. */
struct shader_text shader_format_float(float value);

/* The version and every instruction, indented, from malloc; NULL when out of memory. */
char *shader_disassemble(const struct shader_program *program);
