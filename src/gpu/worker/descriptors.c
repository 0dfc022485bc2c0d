/* Finds or writes the descriptor set for the bound textures. */
#include "worker/descriptors.h"

#include <stdlib.h>

#include "base/hash.h"
#include "worker/tracker.h"

#define BATCHES_PER_PERIOD 512
/* Fewer sets than this are not worth replacing, however stale. */
#define HARMLESS_SETS 512
#define MAX_SETS 32768

struct cached_set {
    VkDescriptorSet handle;
    uint32_t used;
    uint32_t period;
    struct cached_set *follower; /* the one that was wanted after it the last time */
    struct texture_key keys[];   /* one for each used slot */
};

struct set_key {
    const struct texture_slot *slots;
    uint32_t used;
};

static void destroy_generation(struct descriptor_generation *generation,
                               const struct vulkan *vulkan)
{
    for (size_t i = 0; i < generation->pool_count; i++)
        vulkan->table.vkDestroyDescriptorPool(vulkan->device, generation->pools[i], NULL);
    free(generation->pools);
    samplers_finish(&generation->samplers, vulkan);
    map_finish(&generation->sets);
    arena_finish(&generation->arena);
    *generation = (struct descriptor_generation){0};
}

void descriptors_finish(struct descriptors *descriptors)
{
    destroy_generation(&descriptors->current, descriptors->vulkan);
    destroy_generation(&descriptors->retired, descriptors->vulkan);
}

void descriptors_collect(struct descriptors *descriptors, uint64_t sequence, uint64_t passed)
{
    struct descriptor_generation *current = &descriptors->current, *retired = &descriptors->retired;
    if (retired->last_batch && retired->last_batch <= passed)
        destroy_generation(retired, descriptors->vulkan);

    bool replace = current->sets.count > MAX_SETS ||
                   samplers_running_out(&current->samplers, descriptors->vulkan);
    if (sequence % BATCHES_PER_PERIOD == 0) {
        replace |= descriptors->older_sets > HARMLESS_SETS + 2 * descriptors->reused_sets;
        descriptors->older_sets = replace ? 0 : current->sets.count;
        descriptors->period++;
        descriptors->reused_sets = 0;
    }
    if (replace && !retired->last_batch) {
        *retired = *current;
        retired->last_batch = sequence - 1;
        *current = (struct descriptor_generation){0};
    }
}

/* A pool's sets are all allocated at once, which spares a call for each. */
static bool add_pool(struct descriptor_generation *generation, const struct vulkan *vulkan)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const VkDescriptorPoolCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        .maxSets = SETS_PER_POOL,
        .poolSizeCount = 1,
        .pPoolSizes = &(VkDescriptorPoolSize){VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                              SETS_PER_POOL * NINEFOLD_SAMPLER_COUNT},
    };
    VkDescriptorPool pool;
    if (!ARRAY_RESERVE(generation->pools, generation->pool_capacity, generation->pool_count + 1) ||
        !VK_OK(vk->vkCreateDescriptorPool(vulkan->device, &info, NULL, &pool)))
        return false;

    VkDescriptorSetLayout layouts[SETS_PER_POOL];
    for (size_t i = 0; i < SETS_PER_POOL; i++)
        layouts[i] = vulkan->sampler_layout;
    const VkDescriptorSetAllocateInfo sets = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = pool,
        .descriptorSetCount = SETS_PER_POOL,
        .pSetLayouts = layouts,
    };
    if (!VK_OK(vk->vkAllocateDescriptorSets(vulkan->device, &sets, generation->spare))) {
        vk->vkDestroyDescriptorPool(vulkan->device, pool, NULL);
        return false;
    }
    generation->pools[generation->pool_count++] = pool;
    generation->spare_count = SETS_PER_POOL;
    return true;
}

static VkDescriptorSet write_set(struct descriptors *descriptors, const struct set_key *key)
{
    const struct vulkan *vulkan = descriptors->vulkan;
    struct descriptor_generation *generation = &descriptors->current;
    if (!generation->spare_count && !add_pool(generation, vulkan))
        return VK_NULL_HANDLE;
    VkDescriptorSet set = generation->spare[generation->spare_count - 1];

    VkDescriptorImageInfo images[NINEFOLD_SAMPLER_COUNT];
    FOR_EACH_BIT (index, key->used) {
        const struct texture_slot *slot = &key->slots[index];
        images[index] = (VkDescriptorImageInfo){
            samplers_get(&generation->samplers, vulkan, &slot->key.sampler, slot->image),
            image_view(vulkan, slot->image, slot->key.view),
            access_layout(image_sampled_access(slot->image))};
        if (!images[index].sampler || !images[index].imageView)
            return VK_NULL_HANDLE;
    }
    /* Vulkan lets unused descriptors stay unwritten, but lavapipe 22 reads them all. */
    FOR_EACH_BIT (index, ~key->used & ALL_SLOTS)
        images[index] = images[lowest_bit(key->used)];

    VkWriteDescriptorSet writes[GPU_STAGE_COUNT];
    for (uint32_t i = 0; i < GPU_STAGE_COUNT; i++) {
        uint32_t first = i == GPU_STAGE_VERTEX ? NINEFOLD_PIXEL_SAMPLERS : 0;
        writes[i] = (VkWriteDescriptorSet){
            .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
            .dstSet = set,
            .dstBinding = first,
            .descriptorCount = first ? NINEFOLD_VERTEX_SAMPLERS : NINEFOLD_PIXEL_SAMPLERS,
            .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
            .pImageInfo = &images[first],
        };
    }
    vulkan->table.vkUpdateDescriptorSets(vulkan->device, GPU_STAGE_COUNT, writes, 0, NULL);
    generation->spare_count--;
    return set;
}

static struct cached_set *add_set(struct descriptors *descriptors, const struct set_key *key,
                                  uint64_t hash)
{
    struct descriptor_generation *generation = &descriptors->current;
    struct cached_set *set = arena_alloc(
        &generation->arena, sizeof(*set) + bit_count(key->used) * sizeof(struct texture_key));
    if (!set)
        return NULL;
    set->handle = write_set(descriptors, key);
    set->used = key->used;
    set->period = descriptors->period;
    set->follower = NULL;
    struct texture_key *copy = set->keys;
    FOR_EACH_BIT (index, key->used)
        *copy++ = key->slots[index].key;
    return set->handle && map_insert(&generation->sets, hash, set) ? set : NULL;
}

static inline bool matches(const void *value, const void *wanted)
{
    const struct cached_set *set = value;
    const struct set_key *key = wanted;
    if (set->used != key->used)
        return false;
    const struct texture_key *stored = set->keys;
    FOR_EACH_BIT (index, key->used) {
        if (memcmp(stored++, &key->slots[index].key, sizeof(*stored)) != 0)
            return false;
    }
    return true;
}

static NOINLINE struct cached_set *find_or_add(struct descriptors *descriptors,
                                               const struct set_key *key)
{
    uint64_t hash = key->used;
    FOR_EACH_BIT (index, key->used)
        hash = hash * 31 + hash_bytes(&key->slots[index].key, sizeof(struct texture_key));
    struct cached_set *set = map_find(&descriptors->current.sets, hash, matches, key);
    return set ? set : add_set(descriptors, key, hash);
}

/* A frame mostly draws what the one before did, in the same order, so a guess spares the hash and
 * the map's cache misses. */
VkDescriptorSet descriptors_get(struct descriptors *descriptors, const struct texture_slot *slots,
                                uint32_t used)
{
    const struct set_key key = {slots, used};
    struct cached_set *last = descriptors->current.last;
    struct cached_set *set = last ? last->follower : NULL;
    if (!set || !matches(set, &key)) {
        set = find_or_add(descriptors, &key);
        if (!set)
            return VK_NULL_HANDLE;
        if (last)
            last->follower = set;
    }
    descriptors->current.last = set;
    __builtin_prefetch(set->follower);
    if (set->period != descriptors->period) {
        set->period = descriptors->period;
        descriptors->reused_sets++;
    }
    return set->handle;
}
