/* The loader's entry points, and the names of Vulkan's errors. */
#include "driver/api.h"

#include "base/log.h"

#include <volk.c> /* NOLINT(bugprone-suspicious-include): volk is shipped as source */

const char *vk_result_name(VkResult result)
{
#define NAME(value) \
    case value:     \
        return #value
    switch (result) {
        NAME(VK_ERROR_OUT_OF_HOST_MEMORY);
        NAME(VK_ERROR_OUT_OF_DEVICE_MEMORY);
        NAME(VK_ERROR_INITIALIZATION_FAILED);
        NAME(VK_ERROR_DEVICE_LOST);
        NAME(VK_ERROR_MEMORY_MAP_FAILED);
        NAME(VK_ERROR_LAYER_NOT_PRESENT);
        NAME(VK_ERROR_EXTENSION_NOT_PRESENT);
        NAME(VK_ERROR_FEATURE_NOT_PRESENT);
        NAME(VK_ERROR_INCOMPATIBLE_DRIVER);
        NAME(VK_ERROR_TOO_MANY_OBJECTS);
        NAME(VK_ERROR_FORMAT_NOT_SUPPORTED);
        NAME(VK_ERROR_FRAGMENTED_POOL);
        NAME(VK_ERROR_OUT_OF_POOL_MEMORY);
        NAME(VK_ERROR_SURFACE_LOST_KHR);
        NAME(VK_ERROR_NATIVE_WINDOW_IN_USE_KHR);
        NAME(VK_ERROR_OUT_OF_DATE_KHR);
    default:
        return "an unknown error";
    }
#undef NAME
}

void vk_log_failure(VkResult result, const char *call)
{
    const char *name = strstr(call, "vk->");
    name = name ? name + strlen("vk->") : call;
    LOG_ERROR("%.*s failed: %s (%d)", (int)strcspn(name, "("), name, vk_result_name(result),
              result);
}
