/* Hashes for maps and caches: the same values on every system. Inline, so a fixed size is cheap. */
#pragma once

#include "base/common.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

static inline uint64_t hash_bytes(const void *data, size_t size)
{
    return XXH3_64bits(data, size);
}

/* Continues from an earlier hash. */
static inline uint64_t hash_more(uint64_t hash, const void *data, size_t size)
{
    return XXH3_64bits_withSeed(data, size, hash);
}

static inline uint64_t hash_u64(uint64_t value)
{
    return hash_bytes(&value, sizeof(value));
}
