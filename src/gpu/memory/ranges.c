/* Free ranges are listed by size: a class for each power of two, cut into equal subclasses. */
#include "memory/ranges.h"

#include <stdlib.h>

struct size_class {
    uint32_t major, minor;
};

static struct size_class class_of(uint32_t size)
{
    uint32_t major = highest_bit(size);
    return (struct size_class){major, (size >> (major - RANGE_SUBCLASS_BITS)) % RANGE_SUBCLASSES};
}

static bool is_free(const struct range *range)
{
    return range && !list_empty(&range->free_link);
}

static void list_as_free(struct ranges *ranges, struct range *range)
{
    struct size_class class = class_of(range->size);
    list_prepend(&ranges->free[class.major][class.minor], &range->free_link);
    ranges->classes |= 1u << class.major;
    ranges->subclasses[class.major] |= 1u << class.minor;
}

static void unlist(struct ranges *ranges, struct range *range)
{
    struct size_class class = class_of(range->size);
    list_remove(&range->free_link);
    if (!list_empty(&ranges->free[class.major][class.minor]))
        return;
    ranges->subclasses[class.major] &= ~(1u << class.minor);
    if (!ranges->subclasses[class.major])
        ranges->classes &= ~(1u << class.major);
}

static struct range *new_range(struct ranges *ranges)
{
    struct range *range = LIST_FIRST_ITEM(&ranges->spare, struct range, free_link);
    if (range) {
        list_remove(&range->free_link);
    } else {
        range = malloc(sizeof(*range));
        if (range)
            list_init(&range->free_link);
    }
    return range;
}

void ranges_init(struct ranges *ranges)
{
    *ranges = (struct ranges){0};
    list_init(&ranges->spare);
    for (size_t major = 0; major < RANGE_CLASSES; major++) {
        for (size_t minor = 0; minor < RANGE_SUBCLASSES; minor++)
            list_init(&ranges->free[major][minor]);
    }
}

void ranges_finish(struct ranges *ranges)
{
    LIST_FOR_EACH (range, &ranges->spare, struct range, free_link)
        free(range);
}

struct range *ranges_add_block(struct ranges *ranges, void *block, uint32_t size)
{
    struct range *range = new_range(ranges);
    if (!range)
        return NULL;
    range->block = block;
    range->offset = 0;
    range->size = size;
    range->before = range->after = NULL;
    list_as_free(ranges, range);
    return range;
}

void ranges_remove_block(struct ranges *ranges, struct range *whole)
{
    unlist(ranges, whole);
    list_prepend(&ranges->spare, &whole->free_link);
}

/* The first range of the smallest class whose every member is large enough. */
static struct range *find_free(const struct ranges *ranges, uint64_t size)
{
    size += (UINT64_C(1) << (highest_bit(size) - RANGE_SUBCLASS_BITS)) - 1;
    if (size > UINT32_MAX)
        return NULL;
    struct size_class class = class_of((uint32_t)size);
    uint32_t minors = ranges->subclasses[class.major] & (~0u << class.minor);
    if (!minors) {
        uint32_t majors = ranges->classes & (~1u << class.major);
        if (!majors)
            return NULL;
        class.major = lowest_bit(majors);
        minors = ranges->subclasses[class.major];
    }
    return CONTAINER_OF(ranges->free[class.major][lowest_bit(minors)].next, struct range,
                        free_link);
}

/* Cuts a range that is not listed after `size` bytes, and returns the second part. */
static struct range *split(struct ranges *ranges, struct range *range, uint32_t size)
{
    struct range *rest = new_range(ranges);
    if (!rest)
        return NULL;
    rest->block = range->block;
    rest->offset = range->offset + size;
    rest->size = range->size - size;
    rest->before = range;
    rest->after = range->after;
    if (rest->after)
        rest->after->before = rest;
    range->after = rest;
    range->size = size;
    return rest;
}

struct range *ranges_allocate(struct ranges *ranges, uint32_t size, uint32_t alignment)
{
    uint64_t rounded = align_up(MAX(size, 1), RANGE_GRANULE);
    alignment = MAX(alignment, RANGE_GRANULE);
    struct range *range = find_free(ranges, rounded + alignment - RANGE_GRANULE);
    if (!range)
        return NULL;
    unlist(ranges, range);

    uint32_t padding = (uint32_t)align_up(range->offset, alignment) - range->offset;
    if (padding) {
        struct range *aligned = split(ranges, range, padding);
        list_as_free(ranges, range);
        if (!aligned)
            return NULL;
        range = aligned;
    }
    /* If the rest cannot be cut off, the range is only larger than was asked. */
    struct range *rest = range->size > rounded ? split(ranges, range, (uint32_t)rounded) : NULL;
    if (rest)
        list_as_free(ranges, rest);
    return range;
}

static void absorb_next(struct ranges *ranges, struct range *range)
{
    struct range *next = range->after;
    range->size += next->size;
    range->after = next->after;
    if (range->after)
        range->after->before = range;
    list_prepend(&ranges->spare, &next->free_link);
}

struct range *ranges_free(struct ranges *ranges, struct range *range)
{
    if (is_free(range->after)) {
        unlist(ranges, range->after);
        absorb_next(ranges, range);
    }
    if (is_free(range->before)) {
        range = range->before;
        unlist(ranges, range);
        absorb_next(ranges, range);
    }
    list_as_free(ranges, range);
    return range;
}
