/* Open addressing with linear probing, at most half full, and no tombstones. */
#include "base/map.h"

#include <stdlib.h>

static void place(struct map *map, struct map_entry entry)
{
    size_t mask = map->capacity - 1;
    size_t slot = (size_t)entry.hash & mask;
    while (map->entries[slot].value)
        slot = (slot + 1) & mask;
    map->entries[slot] = entry;
    map->count++;
}

static bool grow(struct map *map)
{
    struct map grown = {.capacity = map->capacity ? map->capacity * 2 : 16};
    grown.entries = calloc(grown.capacity, sizeof(*grown.entries));
    if (!grown.entries)
        return false;
    MAP_FOR_EACH (entry, map)
        place(&grown, *entry);
    free(map->entries);
    *map = grown;
    return true;
}

bool map_insert(struct map *map, uint64_t hash, void *value)
{
    if (map->count >= map->capacity / 2 && !grow(map))
        return false;
    place(map, (struct map_entry){.hash = hash, .value = value});
    return true;
}

bool map_remove(struct map *map, uint64_t hash, const void *value)
{
    if (!map->count || !value)
        return false;
    struct map_entry *entries = map->entries;
    size_t mask = map->capacity - 1;
    size_t hole = (size_t)hash & mask;
    for (; entries[hole].value != value; hole = (hole + 1) & mask) {
        if (!entries[hole].value)
            return false;
    }

    /* Pull back each later entry whose search would otherwise stop at the hole. */
    for (size_t slot = (hole + 1) & mask; entries[slot].value; slot = (slot + 1) & mask) {
        size_t from_home = (slot - (size_t)entries[slot].hash) & mask;
        if (from_home >= ((slot - hole) & mask)) {
            entries[hole] = entries[slot];
            hole = slot;
        }
    }
    entries[hole] = (struct map_entry){0};
    map->count--;
    return true;
}

void map_finish(struct map *map)
{
    free(map->entries);
    *map = (struct map){0};
}

struct map_entry *map_next(const struct map *map, const struct map_entry *entry)
{
    for (size_t slot = entry ? (size_t)(entry - map->entries) + 1 : 0; slot < map->capacity;
         slot++) {
        if (map->entries[slot].value)
            return &map->entries[slot];
    }
    return NULL;
}
