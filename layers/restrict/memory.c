/* Imitated memory types. Memory that is not coherent is mapped as a copy, which only a flush or an
 * invalidation brings into step, so that leaving one out gives wrong results. */
#include "hooks.h"

#include "base/list.h"
#include "base/thread.h"

#include <stdlib.h>

#define LOCAL VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
#define COHERENT (VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT)
#define CACHED (VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_CACHED_BIT)
#define GIBIBYTE (UINT64_C(1) << 30)

enum {
    STALE_BYTE = 0xa5,
    MAP_ALIGNMENT = 4096,
};

static const VkPhysicalDeviceMemoryProperties models[] = {
    [MEMORY_DISCRETE] = {3,
                         {{LOCAL, 0}, {COHERENT, 1}, {CACHED, 1}},
                         2,
                         {{GIBIBYTE, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}, {2 * GIBIBYTE, 0}}},
    [MEMORY_UNIFIED] = {2,
                        {{LOCAL | COHERENT, 0}, {LOCAL | CACHED, 0}},
                        1,
                        {{GIBIBYTE, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}}},
};

/* An allocation that is not coherent. Both pointers stand for its byte 0 while it is mapped. */
struct shadow {
    struct list link;
    VkDeviceMemory memory;
    size_t size;
    char *real, *copy;
};

static struct list shadows = {&shadows, &shadows};
static struct mutex shadows_mutex = MUTEX_INIT;
static uint32_t real_type;

bool restrict_choose_memory(VkPhysicalDevice adapter)
{
    VkPhysicalDeviceMemoryProperties real;
    CALL_NEXT(vkGetPhysicalDeviceMemoryProperties, (adapter, &real));
    for (uint32_t type = 0; type < real.memoryTypeCount; type++) {
        if ((real.memoryTypes[type].propertyFlags & (LOCAL | COHERENT)) == (LOCAL | COHERENT)) {
            real_type = type;
            return true;
        }
    }
    return false;
}

void restrict_vkGetPhysicalDeviceMemoryProperties(VkPhysicalDevice adapter,
                                                  VkPhysicalDeviceMemoryProperties *result)
{
    (void)adapter;
    *result = models[profile->memory];
}

void restrict_vkGetPhysicalDeviceMemoryProperties2(VkPhysicalDevice adapter,
                                                   VkPhysicalDeviceMemoryProperties2 *result)
{
    result->memoryProperties = models[profile->memory];
    (void)adapter;
}

/* Images cannot be in cached memory, which is the last type. */
static void restrict_types(VkMemoryRequirements *requirements, bool is_image)
{
    requirements->memoryTypeBits = (1u << (models[profile->memory].memoryTypeCount - is_image)) - 1;
}

void restrict_vkGetBufferMemoryRequirements(VkDevice device, VkBuffer buffer,
                                            VkMemoryRequirements *result)
{
    CALL_NEXT(vkGetBufferMemoryRequirements, (device, buffer, result));
    restrict_types(result, false);
}

void restrict_vkGetBufferMemoryRequirements2(VkDevice device,
                                             const VkBufferMemoryRequirementsInfo2 *info,
                                             VkMemoryRequirements2 *result)
{
    CALL_NEXT(vkGetBufferMemoryRequirements2, (device, info, result));
    restrict_types(&result->memoryRequirements, false);
}

void restrict_vkGetImageMemoryRequirements(VkDevice device, VkImage image,
                                           VkMemoryRequirements *result)
{
    CALL_NEXT(vkGetImageMemoryRequirements, (device, image, result));
    restrict_types(result, true);
}

void restrict_vkGetImageMemoryRequirements2(VkDevice device,
                                            const VkImageMemoryRequirementsInfo2 *info,
                                            VkMemoryRequirements2 *result)
{
    CALL_NEXT(vkGetImageMemoryRequirements2, (device, info, result));
    restrict_types(&result->memoryRequirements, true);
}

static struct shadow *find_shadow(VkDeviceMemory memory)
{
    struct shadow *found = NULL;
    mutex_lock(&shadows_mutex);
    LIST_FOR_EACH (shadow, &shadows, struct shadow, link) {
        if (shadow->memory == memory)
            found = shadow;
    }
    mutex_unlock(&shadows_mutex);
    return found;
}

VkResult restrict_vkAllocateMemory(VkDevice device, const VkMemoryAllocateInfo *info,
                                   const VkAllocationCallbacks *allocator, VkDeviceMemory *memory)
{
    VkMemoryAllocateInfo real_info = *info;
    real_info.memoryTypeIndex = real_type;
    VkResult result = CALL_NEXT(vkAllocateMemory, (device, &real_info, allocator, memory));
    VkMemoryPropertyFlags flags =
        models[profile->memory].memoryTypes[info->memoryTypeIndex].propertyFlags;
    if (result != VK_SUCCESS || !(flags & VK_MEMORY_PROPERTY_HOST_CACHED_BIT))
        return result;

    struct shadow *shadow = calloc(1, sizeof(*shadow));
    if (!shadow)
        abort();
    shadow->memory = *memory;
    shadow->size = info->allocationSize;
    mutex_lock(&shadows_mutex);
    list_append(&shadows, &shadow->link);
    mutex_unlock(&shadows_mutex);
    return VK_SUCCESS;
}

void restrict_vkFreeMemory(VkDevice device, VkDeviceMemory memory,
                           const VkAllocationCallbacks *allocator)
{
    struct shadow *shadow = find_shadow(memory);
    if (shadow) {
        mutex_lock(&shadows_mutex);
        list_remove(&shadow->link);
        mutex_unlock(&shadows_mutex);
        free(shadow->copy);
        free(shadow);
    }
    CALL_NEXT(vkFreeMemory, (device, memory, allocator));
}

VkResult restrict_vkMapMemory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset,
                              VkDeviceSize size, VkMemoryMapFlags flags, void **data)
{
    struct shadow *shadow = find_shadow(memory);
    if (!shadow)
        return CALL_NEXT(vkMapMemory, (device, memory, offset, size, flags, data));

    VkResult result = CALL_NEXT(vkMapMemory, (device, memory, 0, VK_WHOLE_SIZE, flags, data));
    if (result != VK_SUCCESS)
        return result;
    shadow->real = *data;
    if (!shadow->copy) {
        shadow->copy = aligned_alloc(MAP_ALIGNMENT, align_up(shadow->size, MAP_ALIGNMENT));
        if (!shadow->copy)
            abort();
        memset(shadow->copy, STALE_BYTE, shadow->size);
    }
    *data = shadow->copy + offset;
    return VK_SUCCESS;
}

static void bring_into_step(const VkMappedMemoryRange *ranges, uint32_t count, bool flush)
{
    for (uint32_t i = 0; i < count; i++) {
        const struct shadow *shadow = find_shadow(ranges[i].memory);
        if (!shadow)
            continue;
        char *real = shadow->real + ranges[i].offset, *copy = shadow->copy + ranges[i].offset;
        memcpy(flush ? real : copy, flush ? copy : real,
               MIN(ranges[i].size, shadow->size - ranges[i].offset));
    }
}

VkResult restrict_vkFlushMappedMemoryRanges(VkDevice device, uint32_t count,
                                            const VkMappedMemoryRange *ranges)
{
    (void)device;
    bring_into_step(ranges, count, true);
    return VK_SUCCESS;
}

VkResult restrict_vkInvalidateMappedMemoryRanges(VkDevice device, uint32_t count,
                                                 const VkMappedMemoryRange *ranges)
{
    (void)device;
    bring_into_step(ranges, count, false);
    return VK_SUCCESS;
}
