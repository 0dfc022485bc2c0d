/* Keeps objects of one size side by side, each at the start of a cache line. Thousands that are
 * visited in turn then lie on few pages, and not one to a page among other allocations.
 * Not thread-safe. */
#pragma once

#include "base/common.h"

/* A zeroed struct is an empty slab. */
struct slab {
    struct slab_link *blocks, *spare;
    size_t live;
};

/* Zeroed memory, or NULL when there is none. Every call on a slab gives the same size. */
void *slab_alloc(struct slab *slab, size_t size);
void slab_free(struct slab *slab, void *object);

/* Frees nothing if an object is left, so that a leak checker sees it. */
void slab_finish(struct slab *slab);
