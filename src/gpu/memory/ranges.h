/* Hands out ranges of blocks in constant time, by segregated fit. Knows nothing of Vulkan. */
#pragma once

#include "base/list.h"

#define RANGE_GRANULE 64
#define RANGE_CLASSES 32
#define RANGE_SUBCLASS_BITS 3
#define RANGE_SUBCLASSES (1 << RANGE_SUBCLASS_BITS)

struct range {
    void *block;
    uint32_t offset, size;
    struct range *before, *after; /* its neighbours in the block */
    struct list free_link;        /* empty while it is in use */
    struct range *next;           /* for whoever holds it to make lists with */
};

struct ranges {
    uint32_t classes; /* a bit for each class, and each subclass, that has a free range */
    uint8_t subclasses[RANGE_CLASSES];
    struct list free[RANGE_CLASSES][RANGE_SUBCLASSES];
    struct list spare; /* unused structs, so that a steady load never calls malloc */
};

void ranges_init(struct ranges *ranges);

/* Every block must have been removed. */
void ranges_finish(struct ranges *ranges);

/* Adds a block whose size is a multiple of the granule, and returns its one free range. */
struct range *ranges_add_block(struct ranges *ranges, void *block, uint32_t size);

/* Takes the one free range of an empty block. */
void ranges_remove_block(struct ranges *ranges, struct range *whole);

/* The alignment is a power of two. Returns NULL when nothing fits, or host memory has run out. */
struct range *ranges_allocate(struct ranges *ranges, uint32_t size, uint32_t alignment);

/* Returns the free range that it has become part of. */
struct range *ranges_free(struct ranges *ranges, struct range *range);

static inline bool range_is_whole_block(const struct range *range)
{
    return !range->before && !range->after;
}
