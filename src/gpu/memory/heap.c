/* Chooses memory types, and keeps pools of blocks that grow as the program does. */
#include "memory/heap.h"

#include <stdlib.h>

#include "base/fpu.h"

#define MEBIBYTE (UINT32_C(1) << 20)
#define FIRST_BLOCK_SIZE MEBIBYTE
#define MAX_BLOCK_SIZE (64 * MEBIBYTE)
#define MAX_MAPPED_BLOCK_SIZE (16 * MEBIBYTE)
/* Discards and uploads fill several blocks a frame, which all come free together. */
#define MAX_EMPTY_BLOCKS (sizeof(void *) == 4 ? 3 : 12)
#define MAX_ALLOCATION (UINT32_MAX - MEBIBYTE)
/* One part in this many of each heap is left to the desktop, swap chains and the driver. */
#define OTHERS_SHARE 8

#define LOCAL VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
#define VISIBLE VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT
#define COHERENT VK_MEMORY_PROPERTY_HOST_COHERENT_BIT
#define CACHED VK_MEMORY_PROPERTY_HOST_CACHED_BIT

#define BUFFER_USAGE                                                        \
    (VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |  \
     VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT | \
     VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)

/* Vulkan promises every buffer a type that is visible and coherent. */
static const struct use_row {
    VkMemoryPropertyFlags required, preferred, avoided;
} uses[MEMORY_USE_COUNT] = {
    [MEMORY_IMAGES] = {0, LOCAL, VISIBLE},
    [MEMORY_BUFFERS] = {0, LOCAL, VISIBLE},
    [MEMORY_UNIFORMS] = {VISIBLE | COHERENT, LOCAL, 0},
    [MEMORY_UPLOADS] = {VISIBLE | COHERENT, CACHED, LOCAL},
    [MEMORY_DOWNLOADS] = {VISIBLE, CACHED, LOCAL},
};

struct memory_pool {
    struct ranges ranges;
    uint64_t reserved;
    struct range *empty[MAX_EMPTY_BLOCKS]; /* the free ranges of the empty blocks that are kept */
    uint32_t empty_count, empty_limit;
};

struct request {
    enum memory_use use;
    uint32_t size, alignment;
    uint32_t types;
    bool alone;
    bool overdraw; /* past a heap's budget, where many drivers go on by paging */
    VkImage image; /* what a block of its own is dedicated to */
};

static VkBuffer create_buffer(const struct vulkan *vulkan, uint32_t size)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .size = size,
        .usage = BUFFER_USAGE,
    };
    VkBuffer buffer;
    return VK_OK(vk->vkCreateBuffer(vulkan->device, &info, NULL, &buffer)) ? buffer
                                                                           : VK_NULL_HANDLE;
}

bool heap_init(struct heap *heap, struct vulkan *vulkan)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    heap->vulkan = vulkan;
    /* Buffers of one usage all allow the same types. */
    VkBuffer buffer = create_buffer(vulkan, RANGE_GRANULE);
    if (!buffer)
        return false;
    VkMemoryRequirements requirements;
    vk->vkGetBufferMemoryRequirements(vulkan->device, buffer, &requirements);
    vk->vkDestroyBuffer(vulkan->device, buffer, NULL);
    heap->buffer_types = requirements.memoryTypeBits;
    return true;
}

static uint32_t heap_of(const struct heap *heap, uint32_t type)
{
    return heap->vulkan->adapter->memory.memoryTypes[type].heapIndex;
}

static bool has_room(const struct heap *heap, const struct request *request, uint32_t type,
                     uint32_t size)
{
    const struct gpu_adapter *adapter = heap->vulkan->adapter;
    uint64_t total = adapter->memory.memoryHeaps[heap_of(heap, type)].size;
    if (size > total || heap->block_count >= adapter->limits.maxMemoryAllocationCount)
        return false;
    return request->overdraw ||
           heap->reserved_in[heap_of(heap, type)] + size <= total - total / OTHERS_SHARE;
}

static void destroy_block(struct heap *heap, struct memory_block *block)
{
    FPU_GUARD();
    const struct vulkan *vulkan = heap->vulkan;
    vulkan->table.vkDestroyBuffer(vulkan->device, block->buffer, NULL);
    vulkan->table.vkFreeMemory(vulkan->device, block->memory, NULL);
    heap->reserved -= block->whole.size;
    heap->reserved_in[heap_of(heap, block->type)] -= block->whole.size;
    heap->block_count--;
    if (block->pool)
        block->pool->reserved -= block->whole.size;
    free(block);
}

static bool back_block(const struct vulkan *vulkan, struct memory_block *block,
                       const struct request *request)
{
    FPU_GUARD();
    const struct VolkDeviceTable *vk = &vulkan->table;
    VkMemoryRequirements requirements = {.size = block->whole.size};
    if (request->use != MEMORY_IMAGES) {
        block->buffer = create_buffer(vulkan, block->whole.size);
        if (!block->buffer)
            return false;
        vk->vkGetBufferMemoryRequirements(vulkan->device, block->buffer, &requirements);
    }
    const VkMemoryDedicatedAllocateInfo dedicated = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO,
        .image = request->image,
    };
    const VkMemoryAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
        .pNext = !block->pool && request->image ? &dedicated : NULL,
        .allocationSize = requirements.size,
        .memoryTypeIndex = block->type,
    };
    /* Running out here is no error yet: the caller has other ways to try. */
    VkDeviceMemory memory;
    if (vk->vkAllocateMemory(vulkan->device, &info, NULL, &memory) != VK_SUCCESS)
        return false;
    block->memory = memory;
    if (block->buffer && !VK_OK(vk->vkBindBufferMemory(vulkan->device, block->buffer, memory, 0)))
        return false;
    void *mapped = NULL;
    if ((uses[request->use].required & VISIBLE) &&
        !VK_OK(vk->vkMapMemory(vulkan->device, memory, 0, VK_WHOLE_SIZE, 0, &mapped)))
        return false;
    block->mapped = mapped;
    return true;
}

static struct memory_block *create_block(struct heap *heap, struct memory_pool *pool,
                                         const struct request *request, uint32_t type,
                                         uint32_t size)
{
    struct memory_block *block =
        has_room(heap, request, type, size) ? calloc(1, sizeof(*block)) : NULL;
    if (!block)
        return NULL;
    block->type = type;
    block->pool = pool;
    block->whole = (struct range){.block = block, .size = size};
    heap->reserved += size;
    heap->reserved_in[heap_of(heap, type)] += size;
    heap->block_count++;
    if (pool)
        pool->reserved += size;
    if (back_block(heap->vulkan, block, request))
        return block;
    destroy_block(heap, block);
    return NULL;
}

static struct memory_pool *find_pool(struct heap *heap, enum memory_use use, uint32_t type)
{
    struct memory_pool **pool = &heap->pools[use][type];
    if (!*pool) {
        *pool = calloc(1, sizeof(**pool));
        if (*pool) {
            ranges_init(&(*pool)->ranges);
            (*pool)->empty_limit = use == MEMORY_UPLOADS ? MAX_EMPTY_BLOCKS : 1;
        }
    }
    return *pool;
}

/* Blocks grow with the pool, and shrink again as memory runs out. */
static struct memory_block *grow_pool(struct heap *heap, struct memory_pool *pool,
                                      const struct request *request, uint32_t type,
                                      uint32_t max_block_size)
{
    uint32_t least = MAX(FIRST_BLOCK_SIZE, 2 * request->size), size = FIRST_BLOCK_SIZE;
    while (size < max_block_size && size < MAX(pool->reserved, least))
        size *= 2;
    struct memory_block *block = NULL;
    for (; !block && size >= least; size /= 2)
        block = create_block(heap, pool, request, type, size);
    return block;
}

static struct range *allocate_in_pool(struct heap *heap, const struct request *request,
                                      uint32_t type, uint32_t max_block_size)
{
    struct memory_pool *pool = find_pool(heap, request->use, type);
    if (!pool)
        return NULL;
    struct range *range = ranges_allocate(&pool->ranges, request->size, request->alignment);
    if (!range) {
        struct memory_block *block = grow_pool(heap, pool, request, type, max_block_size);
        if (!block)
            return NULL;
        struct range *whole = ranges_add_block(&pool->ranges, block, block->whole.size);
        range = whole ? ranges_allocate(&pool->ranges, request->size, request->alignment) : NULL;
        if (!range) {
            if (whole)
                ranges_remove_block(&pool->ranges, whole);
            destroy_block(heap, block);
            return NULL;
        }
    }
    for (uint32_t i = 0; i < pool->empty_count; i++) {
        if (pool->empty[i]->block == range->block)
            pool->empty[i] = pool->empty[--pool->empty_count];
    }
    return range;
}

static struct range *allocate_in_type(struct heap *heap, const struct request *request,
                                      uint32_t type)
{
    uint32_t max_block_size =
        uses[request->use].required & VISIBLE ? MAX_MAPPED_BLOCK_SIZE : MAX_BLOCK_SIZE;
    if (!request->alone && request->size <= max_block_size / 2) {
        struct range *range = allocate_in_pool(heap, request, type, max_block_size);
        if (range)
            return range;
    }
    /* Vulkan counts allocations, so the crumbs of a heap are not worth one each. */
    if (!request->alone && !request->overdraw && request->size < FIRST_BLOCK_SIZE / 2)
        return NULL;
    struct memory_block *block = create_block(heap, NULL, request, type, request->size);
    return block ? &block->whole : NULL;
}

/* Zero for a type that will not do; higher is better. */
static uint32_t rank_type(const struct heap *heap, const struct request *request, uint32_t type)
{
    const struct use_row *use = &uses[request->use];
    VkMemoryPropertyFlags flags = heap->vulkan->adapter->memory.memoryTypes[type].propertyFlags;
    /* Lazy, protected and vendors' own types need features that are not enabled. */
    if ((flags & use->required) != use->required ||
        (flags & ~(LOCAL | VISIBLE | COHERENT | CACHED)))
        return 0;
    return 1 + (flags & use->preferred ? 2 : 0) + (flags & use->avoided ? 0 : 1);
}

static struct range *allocate_by_rank(struct heap *heap, const struct request *request,
                                      enum memory_choice choice)
{
    for (uint32_t rank = 4; rank > 0; rank--) {
        FOR_EACH_BIT (type, request->types) {
            if (rank_type(heap, request, type) != rank)
                continue;
            struct range *range = allocate_in_type(heap, request, type);
            if (range || choice == MEMORY_BEST)
                return range;
        }
    }
    return NULL;
}

static struct range *allocate(struct heap *heap, const struct request *request,
                              enum memory_choice choice)
{
    struct range *range = allocate_by_rank(heap, request, choice);
    if (range || choice == MEMORY_BEST)
        return range;
    struct request overdrawn = *request;
    overdrawn.overdraw = true;
    return allocate_by_rank(heap, &overdrawn, choice);
}

static struct range *allocate_buffer(struct heap *heap, enum memory_use use, uint32_t size,
                                     bool alone, enum memory_choice choice)
{
    if (size > MAX_ALLOCATION)
        return NULL;
    /* A download is invalidated in whole atoms. */
    uint32_t alignment = use == MEMORY_DOWNLOADS
                             ? (uint32_t)heap->vulkan->adapter->limits.nonCoherentAtomSize
                             : RANGE_GRANULE;
    const struct request request = {
        .use = use,
        .size = (uint32_t)align_up(MAX(size, 1), alignment),
        .alignment = alignment,
        .types = heap->buffer_types,
        .alone = alone,
    };
    return allocate(heap, &request, choice);
}

struct range *heap_allocate(struct heap *heap, enum memory_use use, uint32_t size,
                            enum memory_choice choice)
{
    return allocate_buffer(heap, use, size, false, choice);
}

struct range *heap_allocate_alone(struct heap *heap, enum memory_use use, uint32_t size,
                                  enum memory_choice choice)
{
    return allocate_buffer(heap, use, size, true, choice);
}

struct range *heap_allocate_image(struct heap *heap, VkImage image, enum memory_choice choice)
{
    const struct vulkan *vulkan = heap->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    VkMemoryDedicatedRequirements dedicated = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS,
    };
    VkMemoryRequirements2 requirements = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2,
        .pNext = &dedicated,
    };
    const VkImageMemoryRequirementsInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_REQUIREMENTS_INFO_2,
        .image = image,
    };
    vk->vkGetImageMemoryRequirements2(vulkan->device, &info, &requirements);
    const VkMemoryRequirements *needs = &requirements.memoryRequirements;
    if (needs->size > MAX_ALLOCATION)
        return NULL;

    /* Drivers count allocations, so only a large image has its wish for one of its own. */
    const struct request request = {
        .use = MEMORY_IMAGES,
        .size = (uint32_t)needs->size,
        .alignment = (uint32_t)needs->alignment,
        .types = needs->memoryTypeBits,
        .alone = dedicated.requiresDedicatedAllocation ||
                 (dedicated.prefersDedicatedAllocation && needs->size >= FIRST_BLOCK_SIZE),
        .image = image,
    };
    struct range *range = allocate(heap, &request, choice);
    if (!range)
        return NULL;
    const struct memory_block *block = range->block;
    if (VK_OK(vk->vkBindImageMemory(vulkan->device, image, block->memory, range->offset)))
        return range;
    heap_free(heap, range);
    return NULL;
}

static void drop_empty_blocks(struct heap *heap, struct memory_pool *pool, uint32_t kept)
{
    while (pool && pool->empty_count > kept) {
        struct range *whole = pool->empty[--pool->empty_count];
        struct memory_block *block = whole->block;
        ranges_remove_block(&pool->ranges, whole);
        destroy_block(heap, block);
    }
}

void heap_free(struct heap *heap, struct range *range)
{
    if (!range)
        return;
    struct memory_block *block = range->block;
    struct memory_pool *pool = block->pool;
    if (!pool) {
        destroy_block(heap, block);
        return;
    }
    struct range *merged = ranges_free(&pool->ranges, range);
    if (range_is_whole_block(merged)) {
        drop_empty_blocks(heap, pool, pool->empty_limit - 1);
        pool->empty[pool->empty_count++] = merged;
    }
}

void heap_trim(struct heap *heap)
{
    for (size_t use = 0; use < MEMORY_USE_COUNT; use++) {
        for (size_t type = 0; type < VK_MAX_MEMORY_TYPES; type++)
            drop_empty_blocks(heap, heap->pools[use][type], 0);
    }
}

void heap_finish(struct heap *heap)
{
    heap_trim(heap);
    for (size_t use = 0; use < MEMORY_USE_COUNT; use++) {
        for (size_t type = 0; type < VK_MAX_MEMORY_TYPES; type++) {
            if (heap->pools[use][type])
                ranges_finish(&heap->pools[use][type]->ranges);
            free(heap->pools[use][type]);
        }
    }
    slab_finish(&heap->images);
}

void heap_invalidate(const struct heap *heap, const struct range *range)
{
    FPU_GUARD();
    struct vulkan *vulkan = heap->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    const struct memory_block *block = range->block;
    if (vulkan->adapter->memory.memoryTypes[block->type].propertyFlags & COHERENT)
        return;
    const VkMappedMemoryRange mapped = {
        .sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE,
        .memory = block->memory,
        .offset = range->offset,
        .size = range->size,
    };
    uint32_t attempts = 0;
    while (vulkan_should_repeat(
        vulkan, vk->vkInvalidateMappedMemoryRanges(vulkan->device, 1, &mapped), &attempts))
        continue;
}
