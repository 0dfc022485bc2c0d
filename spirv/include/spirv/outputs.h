/* Takes outputs away from a finished module. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct spirv_outputs {
    uint32_t locations; /* a mask */
    /* These count only as variables of their own, not as members of a block. */
    bool clip_distances, point_size;
};

/* Returns a copy, to free(), in which these outputs are private
 * variables, and updates the count. Returns NULL if there is no such output, or no memory. The
 * module is valid SPIR-V before 1.4, and passes no output to a function. */
uint32_t *spirv_drop_outputs(const uint32_t *words, size_t *count, struct spirv_outputs outputs);
