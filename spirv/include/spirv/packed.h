/* Modules that are built into a program at under half their size. A word is stored seven bits to a
 * byte, lowest first, with the top bit set in all its bytes but the last. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Returns the words, to free(), and sets their count. Returns NULL when out of memory. */
uint32_t *spirv_unpack(const uint8_t *bytes, size_t size, size_t *count);
