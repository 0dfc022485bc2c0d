/* CPU copies on the heap. */
#include "texture/cpu_copy.h"

#include <assert.h>
#include <stdlib.h>

enum {
    ALIGNMENT = 64
};

bool cpu_copy_allocate(struct cpu_copy *copy, uint64_t size)
{
    /* Locks report pitches as signed 32-bit numbers. */
    if (size > INT32_MAX - ALIGNMENT)
        return false;
    copy->allocation = calloc(1, (size_t)size + ALIGNMENT);
    if (!copy->allocation)
        return false;
    copy->bytes = (uint8_t *)copy->allocation + (-(uintptr_t)copy->allocation & (ALIGNMENT - 1));
    return true;
}

void cpu_copy_wrap(struct cpu_copy *copy, void *memory)
{
    *copy = (struct cpu_copy){.bytes = memory};
}

void cpu_copy_free(struct cpu_copy *copy)
{
    free(copy->allocation);
    *copy = (struct cpu_copy){0};
}

uint8_t *cpu_copy_map(struct cpu_copy *copy)
{
    copy->maps++;
    return copy->bytes;
}

void cpu_copy_unmap(struct cpu_copy *copy)
{
    assert(copy->maps);
    copy->maps--;
}
