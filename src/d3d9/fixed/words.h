/* Reading and masking the fields of state words. */
#pragma once

#include <stdint.h>

static inline uint32_t word_mask(uint32_t shift, uint32_t bits)
{
    return ((1u << bits) - 1) << shift;
}

static inline uint32_t word_field(uint32_t word, uint32_t shift, uint32_t bits)
{
    return word >> shift & word_mask(0, bits);
}
