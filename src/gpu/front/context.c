/* Creates and destroys a context. */
#include "front/context.h"

#include <stdlib.h>

#include "base/log.h"
#include "front/recovery.h"
#include "front/shaders.h"
#include "pipeline/cache.h"
#include "worker/worker.h"

/* Room for an attribute at the largest offset that Direct3D can ask for. */
#define ZEROS_SIZE (UINT16_MAX + 1 + RANGE_GRANULE)

static struct gpu_image *create_stand_in(struct gpu *gpu, enum gpu_image_kind kind)
{
    static const uint8_t opaque_black[] = {0, 0, 0, 255};
    const struct gpu_image_desc desc = {
        kind, GPU_FORMAT_RGBA8, 1, 1, 1, .levels = 1, .samples = 1, .usage = GPU_USAGE_TEXTURE};
    struct gpu_surface surface = {.image = gpu_image_create(gpu, &desc)};
    for (; surface.image && surface.layer < surface.image->layers; surface.layer++) {
        void *texel = gpu_image_upload(gpu, &surface, &(struct gpu_box){0, 0, 0, 1, 1, 1});
        if (!texel) {
            gpu_image_destroy(gpu, surface.image);
            return NULL;
        }
        memcpy(texel, opaque_black, sizeof(opaque_black));
    }
    return surface.image;
}

static bool create_defaults(struct gpu *gpu)
{
    gpu->zeros = heap_allocate_alone(&gpu->heap, MEMORY_UPLOADS, ZEROS_SIZE, MEMORY_ANY);
    if (!gpu->zeros)
        return false;
    memset(range_mapped(gpu->zeros), 0, gpu->zeros->size);
    for (enum gpu_image_kind kind = 0; kind < GPU_IMAGE_KIND_COUNT; kind++) {
        gpu->stand_ins[kind] = create_stand_in(gpu, kind);
        if (!gpu->stand_ins[kind])
            return false;
    }
    for (uint32_t slot = 0; slot < NINEFOLD_SAMPLER_COUNT; slot++)
        gpu_set_texture(gpu, slot, &(struct gpu_texture){0});
    bindings_invalidate(gpu);
    return true;
}

struct gpu *context_create(const struct gpu_adapter *adapter, uint64_t passed)
{
    struct gpu *gpu = calloc(1, sizeof(*gpu));
    if (!gpu)
        return NULL;
    gpu->lifetimes.passed = passed;
    gpu->sequence = passed + 1;
    gpu->words_in_block = pipelines_specialisation(adapter) != SPECIALISE_AT_ONCE;
    history_open_own(&gpu->history, adapter);
    list_init(&gpu->blocks.chunks);
    if (vulkan_init(&gpu->vulkan, adapter) && heap_init(&gpu->heap, &gpu->vulkan) &&
        timeline_init(&gpu->timeline, &gpu->vulkan, passed) && ring_init(&gpu->ring))
        gpu->worker = worker_start(&gpu->vulkan, &gpu->timeline, &gpu->ring, &gpu->history);
    if (gpu->worker && blocks_init(gpu) && create_defaults(gpu))
        return gpu;
    LOG_ERROR("No device could be made on %s.", adapter->info.name);
    gpu_destroy(gpu);
    return NULL;
}

struct gpu *gpu_create(const struct gpu_adapter *adapter)
{
    return context_create(adapter, 0);
}

/* `successor` may be NULL. */
static void destroy(struct gpu *gpu, struct gpu *successor)
{
    if (gpu->worker) {
        if (!successor)
            quads_finish(gpu);
        gpu_buffer_destroy(gpu, gpu->quad_indices);
        for (size_t kind = 0; kind < GPU_IMAGE_KIND_COUNT; kind++)
            retire_image(gpu, gpu->stand_ins[kind]);
        retire_range(gpu, gpu->zeros);
        retire_range(gpu, gpu->staging.chunk);
        gpu_wait(gpu, gpu_flush(gpu));
        worker_stop(gpu->worker);
        if (successor)
            recovery_move(gpu, successor);
        blocks_finish(gpu);
        shaders_finish(gpu);
        heap_finish(&gpu->heap);
    }
    for (size_t i = 0; i < gpu->inherited_count; i++)
        gpu->vulkan.table.vkDestroyShaderModule(gpu->vulkan.device, gpu->inherited_modules[i],
                                                NULL);
    free(gpu->inherited_modules);
    history_close(&gpu->history);
    ring_finish(&gpu->ring);
    timeline_finish(&gpu->timeline);
    vulkan_finish(&gpu->vulkan);
    free(gpu);
}

void gpu_destroy(struct gpu *gpu)
{
    if (gpu)
        destroy(gpu, NULL);
}

void gpu_hand_over(struct gpu *lost, struct gpu *successor)
{
    destroy(lost, successor);
}

bool gpu_is_lost(const struct gpu *gpu)
{
    return vulkan_is_lost(&gpu->vulkan);
}

struct gpu_statistics gpu_statistics(const struct gpu *gpu)
{
    return (struct gpu_statistics){gpu->draws, gpu->heap.reserved, worker_jobs_left(gpu->worker)};
}
