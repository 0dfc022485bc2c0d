/* Sub-allocates Vulkan memory. Only the game's thread allocates and frees, so there is no lock. */
#pragma once

#include "base/slab.h"
#include "driver/device.h"
#include "memory/ranges.h"

/* Each use has blocks of its own, so that images and buffers are never neighbours and only what
 * the processor touches takes up address space. */
enum memory_use {
    MEMORY_IMAGES,
    MEMORY_BUFFERS,  /* video memory, not mapped */
    MEMORY_UNIFORMS, /* mapped and coherent, and video memory where that can be */
    MEMORY_UPLOADS,  /* mapped and coherent system memory, cached where that can be */
    MEMORY_DOWNLOADS,
    MEMORY_USE_COUNT,
};

/* Unless it holds images, one buffer spans the whole block. */
struct memory_block {
    VkDeviceMemory memory;
    VkBuffer buffer;
    uint8_t *mapped;
    uint32_t type;
    struct memory_pool *pool; /* NULL when the block is one allocation's own */
    struct range whole;       /* that allocation */
};

struct heap {
    struct vulkan *vulkan;
    struct memory_pool *pools[MEMORY_USE_COUNT][VK_MAX_MEMORY_TYPES];
    uint32_t buffer_types; /* the memory types that a buffer may be in */
    uint64_t reserved;     /* bytes taken from Vulkan */
    uint64_t reserved_in[VK_MAX_MEMORY_HEAPS];
    uint32_t block_count;
    struct slab images; /* of struct gpu_image */
};

enum memory_choice {
    MEMORY_BEST, /* the best type, while its Vulkan heap has room */
    MEMORY_ANY,  /* then second choices, as system memory is for an image; then all that is given */
};

bool heap_init(struct heap *heap, struct vulkan *vulkan);

/* Everything must have been freed. */
void heap_finish(struct heap *heap);

/* These return NULL when memory has run out. */
struct range *heap_allocate(struct heap *heap, enum memory_use use, uint32_t size,
                            enum memory_choice choice);
/* The range is the whole of its buffer. */
struct range *heap_allocate_alone(struct heap *heap, enum memory_use use, uint32_t size,
                                  enum memory_choice choice);
/* Binds the memory too. */
struct range *heap_allocate_image(struct heap *heap, VkImage image, enum memory_choice choice);

/* Accepts NULL. */
void heap_free(struct heap *heap, struct range *range);

/* Gives back the empty blocks that are kept for reuse. */
void heap_trim(struct heap *heap);

/* Makes the GPU's writes to a download visible. */
void heap_invalidate(const struct heap *heap, const struct range *range);

static inline VkBuffer range_buffer(const struct range *range)
{
    return ((const struct memory_block *)range->block)->buffer;
}

static inline uint8_t *range_mapped(const struct range *range)
{
    return ((const struct memory_block *)range->block)->mapped + range->offset;
}
