/* Descriptor sets for textures, cached by contents, so that a steady frame writes none. Views and
 * samplers are looked up only when a set has to be made. */
#pragma once

#include "base/arena.h"
#include "base/map.h"
#include "commands.h"
#include "worker/samplers.h"

#define SETS_PER_POOL 128

struct texture_slot {
    struct texture_key key;
    struct gpu_image *image;
};

/* Nothing is freed singly: when too much has gone stale, the whole generation is replaced. */
struct descriptor_generation {
    struct map sets;
    struct cached_set *last; /* the one that was wanted last */
    struct arena arena;
    struct samplers samplers;
    VkDescriptorPool *pools;
    size_t pool_count, pool_capacity;
    VkDescriptorSet spare[SETS_PER_POOL];
    uint32_t spare_count;
    uint64_t last_batch;
};

struct descriptors {
    const struct vulkan *vulkan;
    struct descriptor_generation current, retired;
    uint32_t period;    /* counts runs of batches */
    size_t older_sets;  /* those made before this period */
    size_t reused_sets; /* those of them that it has used */
};

void descriptors_finish(struct descriptors *descriptors);

/* Call between batches: `sequence` is the next. Sets from before may not be bound again. */
void descriptors_collect(struct descriptors *descriptors, uint64_t sequence, uint64_t passed);

/* A set in which the `used` slots are written. Returns null when memory has run out. */
VkDescriptorSet descriptors_get(struct descriptors *descriptors, const struct texture_slot *slots,
                                uint32_t used);
