/* Growable arrays. */
#include "base/common.h"

#include <stdlib.h>

bool array_grow(void *items_address, size_t *capacity, size_t count, size_t item_size)
{
    size_t limit = PTRDIFF_MAX / item_size;
    if (count > limit)
        return false;
    size_t grown = MIN(MAX(MAX(count, *capacity * 2), 8), limit);

    void *items;
    memcpy(&items, items_address, sizeof(items));
    items = realloc(items, grown * item_size);
    if (!items)
        return false;
    memcpy(items_address, &items, sizeof(items));
    *capacity = grown;
    return true;
}
