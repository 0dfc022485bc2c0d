/* A hash map of pointers to values that hold their own keys. Not thread-safe; needs only libc. */
#pragma once

#include "base/common.h"

struct map_entry {
    uint64_t hash;
    void *value; /* NULL in a free slot */
};

/* A zeroed struct is an empty map. The low bits of hashes must be well mixed. */
struct map {
    struct map_entry *entries;
    size_t capacity; /* zero or a power of two */
    size_t count;
};

/* The value of this hash that `matches` the key, or NULL. */
static ALWAYS_INLINE void *map_find(const struct map *map, uint64_t hash,
                                    bool (*matches)(const void *value, const void *key),
                                    const void *key)
{
    if (!map->count)
        return NULL;
    size_t mask = map->capacity - 1;
    for (size_t slot = (size_t)hash & mask;; slot = (slot + 1) & mask) {
        const struct map_entry *entry = &map->entries[slot];
        if (!entry->value || (entry->hash == hash && matches(entry->value, key)))
            return entry->value;
    }
}

/* Adds a value that is not NULL, without looking for its key. False when memory runs out. */
bool map_insert(struct map *map, uint64_t hash, void *value);

/* Removes this very value. False if it is not there. */
bool map_remove(struct map *map, uint64_t hash, const void *value);

/* Leaves the map empty and the values alone. */
void map_finish(struct map *map);

/* The first entry in use after `entry`, or from the start for NULL; NULL at the end. */
struct map_entry *map_next(const struct map *map, const struct map_entry *entry);

/* Declares `struct map_entry *entry` and runs the body for each. It must not insert or remove. */
#define MAP_FOR_EACH(entry, map) \
    for (struct map_entry *entry = map_next(map, NULL); entry; (entry) = map_next(map, entry))
