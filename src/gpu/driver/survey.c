/* Examines every GPU of an instance, for a report. */
#include "gpu/survey.h"

#include "driver/adapter.h"

void gpu_survey(const struct gpu_adapter *adapter,
                void (*visit)(void *context, const struct gpu_survey_entry *entry), void *context)
{
    VkPhysicalDevice gpus[MAX_GPUS];
    uint32_t count = MAX_GPUS;
    if (!VK_OK(vkEnumeratePhysicalDevices(adapter->instance, &count, gpus)))
        return;
    for (uint32_t i = 0; i < count; i++) {
        struct gpu_adapter candidate = {.instance = adapter->instance, .physical = gpus[i]};
        if (adapter_examine(&candidate))
            continue;
        const char *lacks[EXTENSION_COUNT + 1] = {0}, **next = lacks;
        FOR_EACH_BIT (extension, EXTENSIONS_OF_FAST_TIER & ~candidate.extensions)
            *next++ = extension_name(extension);
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(gpus[i], &properties);
        visit(context, &(struct gpu_survey_entry){
                           .info = &candidate.info,
                           .is_chosen = gpus[i] == adapter->physical,
                           .is_cpu = candidate.is_cpu,
                           .vulkan_major = VK_API_VERSION_MAJOR(properties.apiVersion),
                           .vulkan_minor = VK_API_VERSION_MINOR(properties.apiVersion),
                           .fast_tier_lacks = lacks,
                       });
    }
}
