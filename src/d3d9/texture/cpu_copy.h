/* The bytes that a resource keeps in system memory.
 *
 * They have an address only between a map and its unmap, and it may differ the next time. That
 * leaves this module free to move unmapped copies out of a 32-bit address space. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* All zeros is a copy that has no bytes yet. */
struct cpu_copy {
    void *allocation;
    uint8_t *bytes;
    uint32_t maps;
};

/* The bytes start as zeros, aligned for any vector load. Fails when memory has run out. */
bool cpu_copy_allocate(struct cpu_copy *copy, uint64_t size);
/* Stands for memory that the application owns. */
void cpu_copy_wrap(struct cpu_copy *copy, void *memory);
void cpu_copy_free(struct cpu_copy *copy);

static inline bool cpu_copy_exists(const struct cpu_copy *copy)
{
    return copy->bytes != 0;
}

/* Maps nest, and all of them give the same address. NULL when there is no room. */
uint8_t *cpu_copy_map(struct cpu_copy *copy);
void cpu_copy_unmap(struct cpu_copy *copy);
