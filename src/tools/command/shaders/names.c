/* Keeps the names of shaders and output files apart. */
#include "names.h"

#include "command.h"

#include "base/file.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

struct name {
    unsigned count;
    char text[];
};

/* FNV-1a, blind to case. */
static uint64_t hash_name(const char *text)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (; *text; text++)
        hash = (hash ^ (uint64_t)tolower((unsigned char)*text)) * 0x100000001b3;
    return hash ^ hash >> 32;
}

static bool name_matches(const void *name, const void *text)
{
    return !strcasecmp(((const struct name *)name)->text, text);
}

static struct name *add(struct name_set *set, const char *text)
{
    struct name *name = map_find(&set->map, hash_name(text), name_matches, text);
    if (!name) {
        name = command_must(calloc(1, sizeof(*name) + strlen(text) + 1));
        memcpy(name->text, text, strlen(text) + 1);
        command_must(map_insert(&set->map, hash_name(text), name) ? name : NULL);
    }
    name->count++;
    return name;
}

unsigned name_set_add(struct name_set *set, const char *name)
{
    return add(set, name)->count;
}

unsigned name_set_count(const struct name_set *set, const char *name)
{
    const struct name *found = map_find(&set->map, hash_name(name), name_matches, name);
    return found ? found->count : 0;
}

const char *name_set_claim(struct name_set *set, const char *stem, const char *ending)
{
    char *text = command_must(path_format("%s%s", stem, ending));
    struct name *plain = add(set, text);
    struct name *claimed = plain;
    while (claimed->count > 1) {
        free(text);
        plain->count += claimed != plain;
        text = command_must(path_format("%s-%u%s", stem, plain->count, ending));
        claimed = add(set, text);
    }
    free(text);
    return claimed->text;
}

void name_set_finish(struct name_set *set)
{
    MAP_FOR_EACH (entry, &set->map)
        free(entry->value);
    map_finish(&set->map);
}
