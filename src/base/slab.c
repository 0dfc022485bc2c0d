/* Cuts blocks into objects, and keeps the free ones in a list. */
#include "base/slab.h"

#include <stdlib.h>

#define OBJECTS_PER_BLOCK 128

/* AddressSanitizer can watch only what comes from malloc singly. */
#ifdef __SANITIZE_ADDRESS__
#define SINGLY true
#else
#define SINGLY false
#endif

struct slab_link {
    struct slab_link *next;
};

static void push(struct slab_link **list, void *memory)
{
    struct slab_link *link = memory;
    link->next = *list;
    *list = link;
}

static bool add_block(struct slab *slab, size_t size)
{
    /* An odd number of lines spreads the objects' first lines over all of a cache's sets. */
    size_t stride = (size_t)align_up(size, CACHE_LINE) | CACHE_LINE;
    char *block = malloc(CACHE_LINE + OBJECTS_PER_BLOCK * stride);
    if (!block)
        return false;
    push(&slab->blocks, block);
    char *first = block + (CACHE_LINE - (uintptr_t)block % CACHE_LINE);
    for (size_t i = OBJECTS_PER_BLOCK; i--;)
        push(&slab->spare, first + i * stride);
    return true;
}

void *slab_alloc(struct slab *slab, size_t size)
{
    if (SINGLY)
        return calloc(1, size);
    if (!slab->spare && !add_block(slab, size))
        return NULL;
    struct slab_link *object = slab->spare;
    slab->spare = object->next;
    slab->live++;
    return memset(object, 0, size);
}

void slab_free(struct slab *slab, void *object)
{
    if (SINGLY) {
        free(object);
        return;
    }
    push(&slab->spare, object);
    slab->live--;
}

void slab_finish(struct slab *slab)
{
    for (struct slab_link *block = slab->blocks, *next; block && !slab->live; block = next) {
        next = block->next;
        free(block);
    }
    *slab = (struct slab){0};
}
