/* Undoes pack.py. */
#include "spirv/packed.h"

#include <stdlib.h>

#define MORE 0x80u

uint32_t *spirv_unpack(const uint8_t *bytes, size_t size, size_t *count)
{
    uint32_t *words = calloc(size, sizeof(*words)), shift = 0;
    *count = 0;
    for (size_t i = 0; words && i < size; i++) {
        words[*count] |= (bytes[i] & ~MORE) << shift;
        shift = bytes[i] & MORE ? shift + 7 : 0;
        *count += !shift;
    }
    return words;
}
