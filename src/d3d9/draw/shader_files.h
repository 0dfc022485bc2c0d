/* Shaders as files named by their hash, for the `shader_dump` and `shader_replace` settings. */
#pragma once

#include <ninefold/shader.h>

/* Writes the bytecode, its assembly and, if there is a module, its SPIR-V to the dump folder. */
void shader_files_dump(const void *code, size_t size, const ninefold_module *module);

/* The bytecode to use in this one's place, to free(), or NULL. It is of the same stage. */
uint32_t *shader_files_replacement(const void *code, size_t size, size_t *replacement_size);
