/* Copies of 16-byte constant registers, one vector instruction to a register. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#define LONG_RANGE 32

typedef uint64_t register_bits __attribute__((vector_size(16)));

/* A game has mostly just written its constants one float at a time, and one wide load of those
 * would wait until every store before it has reached the cache. */
static inline register_bits register_gather(const char *from)
{
    typedef uint32_t register_words __attribute__((vector_size(16)));
    uint32_t words[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        memcpy(&words[i], from + i * sizeof *words, sizeof *words);
        /* Keeps the compiler from joining the loads. */
        __asm__("" : "+r"(words[i]));
    }
    return (register_bits)(register_words){words[0], words[1], words[2], words[3]};
}

/* Copies `count` registers, and returns whether any bit changed. */
static inline bool registers_update(void *stored, const void *data, size_t count)
{
    /* A long range, as of bones, has nearly always changed from its start. */
    if (count >= LONG_RANGE && memcmp(stored, data, 4 * sizeof(register_bits)) != 0) {
        memcpy(stored, data, count * sizeof(register_bits));
        return true;
    }
    register_bits changed = {0, 0};
    for (size_t at = 0; at < count * sizeof changed; at += sizeof changed) {
        register_bits before, after = register_gather((const char *)data + at);
        memcpy(&before, (char *)stored + at, sizeof before);
        memcpy((char *)stored + at, &after, sizeof after);
        changed |= before ^ after;
    }
    return changed[0] | changed[1];
}

/* Fetching the cache lines of a long range, only to overwrite them, would cost more than the copy.
 * The lock that hands the draw to the worker orders these stores, as it does write-combined ones.
 */
static inline bool registers_stream(void *to, const void *from, size_t count)
{
#ifdef __SSE2__
    if (count >= LONG_RANGE) {
        for (size_t i = 0; i < count; i++)
            _mm_stream_si128((__m128i *)to + i, _mm_loadu_si128((const __m128i *)from + i));
        return true;
    }
#endif
    (void)to, (void)from, (void)count;
    return false;
}

/* Copies into a block of the GPU's. Most ranges are a few registers long, for which a call of
 * memcpy costs more than the copy. */
static inline void registers_copy(void *to, const void *from, size_t count)
{
    if (registers_stream(to, from, count))
        return;
    for (size_t at = 0; at < count * sizeof(register_bits); at += sizeof(register_bits)) {
        memcpy((char *)to + at, (const char *)from + at, sizeof(register_bits));
        /* Keeps the compiler from turning the loop back into that call. */
        __asm__("" : "+r"(at));
    }
}
