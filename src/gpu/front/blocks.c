/* Hands out block memory, and goes round the chunks. */
#include "front/blocks.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/fpu.h"
#include "front/context.h"

#define CHUNK_SIZE (UINT32_C(2) << 20)
#define MAX_CHUNKS (sizeof(void *) == 4 ? 24 : 128)
/* Vulkan asks for no larger alignment. */
#define MAX_ALIGNMENT 256
/* The most that one draw can write, and that its descriptors can reach. */
#define DRAW_RESERVE                             \
    (NINEFOLD_BLOCK_COUNT * GPU_MAX_BLOCK_SIZE + \
     (uint32_t)align_up(sizeof(ninefold_software_constants), MAX_ALIGNMENT))
#define MAX_BATCH_DRAWS 16384
/* A batch is sent when it has filled this many, so that they come free sooner. */
#define MAX_BATCH_CHUNKS 3
/* Enough to fill one batch while another runs. */
#define USUAL_CHUNKS (2 * MAX_BATCH_CHUNKS)

static void write_set(const struct vulkan *vulkan, const struct block_chunk *chunk, uint32_t bound)
{
    VkDescriptorBufferInfo buffers[NINEFOLD_BLOCK_COUNT];
    VkWriteDescriptorSet writes[NINEFOLD_BLOCK_COUNT];
    for (uint32_t block = 0; block < NINEFOLD_BLOCK_COUNT; block++) {
        buffers[block] =
            (VkDescriptorBufferInfo){range_buffer(chunk->range), 0, GPU_MAX_BLOCK_SIZE};
        writes[block] = (VkWriteDescriptorSet){
            .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
            .dstSet = chunk->sets[bound],
            .dstBinding = block,
            .descriptorCount = 1,
            .descriptorType = block_descriptor_type(block),
            .pBufferInfo = &buffers[block],
        };
    }
    buffers[NINEFOLD_BLOCK_VERTEX_FLOATS].range -= (VkDeviceSize)bound * BOUND_STEP;
    buffers[NINEFOLD_BLOCK_SOFTWARE].range = sizeof(ninefold_software_constants);
    vulkan->table.vkUpdateDescriptorSets(vulkan->device, NINEFOLD_BLOCK_COUNT, writes, 0, NULL);
}

static bool create_sets(const struct vulkan *vulkan, struct block_chunk *chunk)
{
    FPU_GUARD();
    const struct VolkDeviceTable *vk = &vulkan->table;
    const VkDescriptorPoolSize sizes[] = {
        {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, BOUND_COUNT * (NINEFOLD_BLOCK_COUNT - 1)},
        {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC, BOUND_COUNT},
    };
    const VkDescriptorPoolCreateInfo pool_info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = BOUND_COUNT,
        .poolSizeCount = ARRAY_COUNT(sizes),
        .pPoolSizes = sizes,
    };
    VkDescriptorSetLayout layouts[BOUND_COUNT];
    for (size_t i = 0; i < BOUND_COUNT; i++)
        layouts[i] = vulkan->block_layout;
    VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorSetCount = BOUND_COUNT,
        .pSetLayouts = layouts,
    };
    if (!VK_OK(vk->vkCreateDescriptorPool(vulkan->device, &pool_info, NULL, &info.descriptorPool)))
        return false;
    chunk->pool = info.descriptorPool;
    if (!VK_OK(vk->vkAllocateDescriptorSets(vulkan->device, &info, chunk->sets)))
        return false;
    for (uint32_t bound = 0; bound < BOUND_COUNT; bound++)
        write_set(vulkan, chunk, bound);
    return true;
}

static void destroy_chunk(struct gpu *gpu, struct block_chunk *chunk)
{
    gpu->vulkan.table.vkDestroyDescriptorPool(gpu->vulkan.device, chunk->pool, NULL);
    heap_free(&gpu->heap, chunk->range);
    free(chunk);
}

static struct block_chunk *create_chunk(struct gpu *gpu)
{
    struct block_chunk *chunk = calloc(1, sizeof(*chunk));
    if (!chunk)
        return NULL;
    list_init(&chunk->link);
    chunk->range = heap_allocate_alone(&gpu->heap, MEMORY_UNIFORMS, CHUNK_SIZE, MEMORY_ANY);
    if (!chunk->range || !create_sets(&gpu->vulkan, chunk)) {
        destroy_chunk(gpu, chunk);
        return NULL;
    }
    gpu->blocks.chunk_count++;
    return chunk;
}

static struct block_chunk *current_chunk(const struct gpu *gpu)
{
    return CONTAINER_OF(gpu->blocks.chunks.previous, struct block_chunk, link);
}

static void start_chunk(struct gpu *gpu, struct block_chunk *chunk)
{
    struct blocks *blocks = &gpu->blocks;
    list_remove(&chunk->link);
    list_append(&blocks->chunks, &chunk->link);
    blocks->mapped = range_mapped(chunk->range);
    blocks->cursor = 0;
    blocks->limit = CHUNK_SIZE - DRAW_RESERVE;
    blocks->lost = true;
    gpu->dirty |= DIRTY_WORDS;
    blocks->bound = 0;
    EMIT(gpu, OP_SET_BLOCK_SET, true, command_block_set)->set = chunk->sets[0];
}

bool blocks_init(struct gpu *gpu)
{
    const VkPhysicalDeviceLimits *limits = &gpu->vulkan.adapter->limits;
    /* Whole cache lines suit write-combined memory. */
    gpu->blocks.alignment = (uint32_t)MAX(
        MAX(limits->minUniformBufferOffsetAlignment, limits->minStorageBufferOffsetAlignment),
        CACHE_LINE);
    struct block_chunk *chunk = create_chunk(gpu);
    if (chunk)
        start_chunk(gpu, chunk);
    return chunk;
}

void blocks_finish(struct gpu *gpu)
{
    LIST_FOR_EACH (chunk, &gpu->blocks.chunks, struct block_chunk, link)
        destroy_chunk(gpu, chunk);
}

/* More memory helps only when the GPU is behind. A worker that is behind would just fall further
 * back, and a moment's wait costs no more than making a chunk and touching its pages. */
static bool comes_free_soon(struct gpu *gpu, const struct block_chunk *chunk)
{
    if (gpu->blocks.chunk_count < USUAL_CHUNKS)
        return lifetimes_poll(gpu, chunk->last_use);
    if (gpu_has_passed(gpu, chunk->last_use))
        return true;
    timeline_await_submission(&gpu->timeline, chunk->last_use);
    if (!lifetimes_poll(gpu, chunk->last_use))
        clock_sleep(NANOSECONDS_PER_MILLISECOND);
    return lifetimes_poll(gpu, chunk->last_use);
}

void blocks_reserve(struct gpu *gpu)
{
    struct blocks *blocks = &gpu->blocks;
    if (blocks->cursor <= blocks->limit)
        return;
    current_chunk(gpu)->last_use = gpu->sequence;
    blocks->batch_chunks = blocks->batch == gpu->sequence ? blocks->batch_chunks + 1 : 1;
    blocks->batch = gpu->sequence;
    if (blocks->batch_chunks == MAX_BATCH_CHUNKS)
        gpu_flush(gpu);
    struct block_chunk *oldest = CONTAINER_OF(blocks->chunks.next, struct block_chunk, link);
    struct block_chunk *next = NULL;
    if (blocks->chunk_count < MAX_CHUNKS && !comes_free_soon(gpu, oldest))
        next = create_chunk(gpu);
    if (!next) {
        gpu_wait(gpu, oldest->last_use);
        next = oldest;
    }
    start_chunk(gpu, next);
}

static NOINLINE bool begin_draw_slowly(struct gpu *gpu)
{
    if (gpu->batch_draws >= MAX_BATCH_DRAWS)
        gpu_flush(gpu);
    blocks_reserve(gpu);
    bool lost = gpu->blocks.lost;
    gpu->blocks.lost = false;
    return lost;
}

bool gpu_begin_draw(struct gpu *gpu)
{
    const struct blocks *blocks = &gpu->blocks;
    if (LIKELY(blocks->cursor <= blocks->limit && !blocks->lost &&
               gpu->batch_draws < MAX_BATCH_DRAWS))
        return false;
    return begin_draw_slowly(gpu);
}

static NOINLINE void set_bound(struct gpu *gpu, uint32_t bound)
{
    gpu->blocks.bound = bound;
    EMIT(gpu, OP_SET_BLOCK_SET, false, command_block_set)->set = current_chunk(gpu)->sets[bound];
}

static inline void *take_block(struct gpu *gpu, uint32_t block, uint32_t size)
{
    struct blocks *blocks = &gpu->blocks;
    uint32_t offset = blocks->cursor;
    blocks->cursor = (offset + size + blocks->alignment - 1) & ~(blocks->alignment - 1);
    EMIT(gpu, OP_SET_BLOCK, block, command_value)->value = offset;
    prepare_to_write_after(blocks->mapped + offset);
    return blocks->mapped + offset;
}

void *gpu_write_block(struct gpu *gpu, uint32_t block, uint32_t size)
{
    if (block == NINEFOLD_BLOCK_VERTEX_FLOATS && UNLIKELY(gpu->blocks.bound))
        set_bound(gpu, 0);
    return take_block(gpu, block, size);
}

void *gpu_write_indexed_floats(struct gpu *gpu, uint32_t size)
{
    if (!gpu->vulkan.adapter->info.bounded_blocks)
        return take_block(gpu, NINEFOLD_BLOCK_VERTEX_FLOATS, size);
    uint32_t range = (uint32_t)align_up(size, BOUND_STEP);
    uint32_t bound = (GPU_MAX_BLOCK_SIZE - range) / BOUND_STEP;
    if (bound != gpu->blocks.bound)
        set_bound(gpu, bound);
    uint8_t *block = take_block(gpu, NINEFOLD_BLOCK_VERTEX_FLOATS, range);
    memset(block + size, 0, range - size);
    return block;
}
