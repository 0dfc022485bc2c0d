/* Takes outputs away from a finished module. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Returns a copy, to free(), in which the outputs at the locations of the mask are private
 * variables, and updates the count. Returns NULL if there is no such output, or no memory. The
 * module is valid SPIR-V before 1.4, and passes no output to a function. */
uint32_t *spirv_drop_outputs(const uint32_t *words, size_t *count, uint32_t locations);
