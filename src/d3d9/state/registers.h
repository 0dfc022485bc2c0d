/* Copies of 16-byte constant registers, one vector instruction to a register. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint64_t register_bits __attribute__((vector_size(16)));

/* Copies `count` registers, and returns whether any bit changed. */
static inline bool registers_update(void *stored, const void *data, size_t count)
{
    register_bits changed = {0, 0};
    for (size_t at = 0; at < count * sizeof changed; at += sizeof changed) {
        register_bits before, after;
        memcpy(&before, (char *)stored + at, sizeof before);
        memcpy(&after, (const char *)data + at, sizeof after);
        memcpy((char *)stored + at, &after, sizeof after);
        changed |= before ^ after;
    }
    return changed[0] | changed[1];
}

/* Most ranges are a few registers long, for which a call of memcpy costs more than the copy. */
static inline void registers_copy(void *to, const void *from, size_t count)
{
    for (size_t at = 0; at < count * sizeof(register_bits); at += sizeof(register_bits)) {
        memcpy((char *)to + at, (const char *)from + at, sizeof(register_bits));
        /* Keeps the compiler from turning the loop back into that call. */
        __asm__("" : "+r"(at));
    }
}
