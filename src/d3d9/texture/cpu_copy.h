/* The bytes that a resource keeps in system memory.
 *
 * They have an address only between a map and its unmap, and it may differ the next time. Copies
 * in a store lie in sections, and the store unmaps those that have been idle longest, which keeps
 * them out of a 32-bit address space. The others lie on the heap. */
#pragma once

#include "base/list.h"

struct cpu_slab;

struct cpu_store {
    struct list slabs_with_room;
    /* Copies that still have a view but no map, the oldest first. */
    struct list idle;
    /* Bytes of address space. Only copies that are mapped can take it over the budget. */
    size_t used, budget;
};

/* All zeros is a copy that has no bytes yet. */
struct cpu_copy {
    uint8_t *bytes; /* NULL while a copy in a store has no view */
    void *allocation;
    uint32_t maps;

    struct cpu_slab *slab;
    uint32_t slot;
    bool needs_zeros;
    struct list link;
};

/* With no budget the store leaves every copy on the heap. It is empty once its copies are freed. */
void cpu_store_init(struct cpu_store *store, size_t budget);

/* The bytes start as zeros, aligned for any vector load. `store` may be NULL. Fails when memory
 * has run out. */
bool cpu_copy_allocate(struct cpu_copy *copy, struct cpu_store *store, uint64_t size);
/* Stands for memory that the application owns. */
void cpu_copy_wrap(struct cpu_copy *copy, void *memory);
/* It may still be mapped. */
void cpu_copy_free(struct cpu_copy *copy);

static inline bool cpu_copy_exists(const struct cpu_copy *copy)
{
    return copy->bytes || copy->slab;
}

/* Maps nest, and all of them give the same address. NULL when there is no room. */
uint8_t *cpu_copy_map(struct cpu_copy *copy);
void cpu_copy_unmap(struct cpu_copy *copy);
