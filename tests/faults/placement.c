/* Looks inside the gpu room's objects. */
#include "placement.h"

#include "front/context.h"

static uint32_t heap_of(const struct gpu_adapter *adapter, const struct range *range)
{
    const struct memory_block *block = range->block;
    return adapter->memory.memoryTypes[block->type].heapIndex;
}

uint32_t heap_of_buffer(const struct gpu_adapter *adapter, const struct gpu_buffer *buffer)
{
    return heap_of(adapter, buffer->range);
}

uint32_t heap_of_image(const struct gpu_adapter *adapter, const struct gpu_image *image)
{
    return heap_of(adapter, image->memory);
}
