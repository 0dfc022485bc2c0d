/* Vulkan's entry points, and one way to report a call that failed. */
#pragma once

#include <volk.h>

#include "base/common.h"
#include "driver/newer_api.h"

const char *vk_result_name(VkResult result);

__attribute__((cold)) void vk_log_failure(VkResult result, const char *call);

static inline bool vk_succeeded(VkResult result, const char *call)
{
    if (UNLIKELY(result < 0))
        vk_log_failure(result, call);
    return result >= 0;
}

/* Makes the call, and is true unless it returns an error, which is logged with the call's name. */
#define VK_OK(call) vk_succeeded(call, #call)

/* Puts a struct at the head of a pNext chain. */
static inline void vk_chain(void *parent, void *child)
{
    void *next;
    memcpy(&next, (char *)parent + offsetof(VkBaseOutStructure, pNext), sizeof(next));
    memcpy((char *)child + offsetof(VkBaseOutStructure, pNext), &next, sizeof(next));
    memcpy((char *)parent + offsetof(VkBaseOutStructure, pNext), &child, sizeof(child));
}
