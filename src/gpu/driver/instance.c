/* Loads Vulkan and chooses a GPU. A process has one instance, since volk keeps the instance's
 * entry points in globals. */
#include <ctype.h>
#include <stdlib.h>

#include "base/settings.h"
#include "base/thread.h"
#include "driver/adapter.h"
#include "window/vulkan.h"

#define MAX_INSTANCE_EXTENSIONS 16
#define INSTALL_A_DRIVER                                                    \
    (sizeof(void *) == 4 ? "Install the 32-bit Vulkan driver for your GPU." \
                         : "Install the Vulkan driver for your GPU.")

static struct mutex lock = MUTEX_INIT;
static struct gpu_adapter shared_adapter;
static uint32_t users;

struct extension_list {
    const char *names[MAX_INSTANCE_EXTENSIONS];
    uint32_t count;
    VkInstanceCreateFlags flags; /* that go with them */
};

static bool add_if_offered(struct extension_list *list, const VkExtensionProperties *offered,
                           uint32_t count, const char *name)
{
    for (uint32_t i = 0; i < count && list->count < MAX_INSTANCE_EXTENSIONS; i++) {
        if (!strcmp(offered[i].extensionName, name)) {
            list->names[list->count++] = name;
            return true;
        }
    }
    return false;
}

static bool choose_extensions(struct extension_list *list)
{
    uint32_t count = 0;
    if (vkEnumerateInstanceExtensionProperties(NULL, &count, NULL) < 0)
        return false;
    VkExtensionProperties *offered = calloc(count + 1, sizeof(*offered));
    if (!offered || vkEnumerateInstanceExtensionProperties(NULL, &count, offered) < 0) {
        free(offered);
        return false;
    }

    const char *const *names;
    size_t name_count = window_vulkan_extensions(&names);
    if (add_if_offered(list, offered, count, VK_KHR_SURFACE_EXTENSION_NAME)) {
        for (size_t i = 0; i < name_count; i++)
            add_if_offered(list, offered, count, names[i]);
    }
    if (add_if_offered(list, offered, count, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME))
        list->flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
    free(offered);
    return true;
}

static VkInstance create_instance(void)
{
    if (!vkGetInstanceProcAddr && volkInitialize() != VK_SUCCESS) {
        LOG_ERROR("The Vulkan loader (vulkan-1.dll or libvulkan.so.1) is missing. %s",
                  INSTALL_A_DRIVER);
        return VK_NULL_HANDLE;
    }
    if (volkGetInstanceVersion() < VK_API_VERSION_1_1) {
        LOG_ERROR("The Vulkan loader is older than Vulkan 1.1. %s", INSTALL_A_DRIVER);
        return VK_NULL_HANDLE;
    }
    struct extension_list extensions = {0};
    if (!choose_extensions(&extensions)) {
        LOG_ERROR("Vulkan's extensions could not be listed, because memory has run out.");
        return VK_NULL_HANDLE;
    }
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .flags = extensions.flags,
        .pApplicationInfo =
            &(VkApplicationInfo){
                .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                .pEngineName = "Ninefold",
                .apiVersion = VK_API_VERSION_1_1,
            },
        .enabledExtensionCount = extensions.count,
        .ppEnabledExtensionNames = extensions.names,
    };
    VkInstance instance;
    VkResult result = vkCreateInstance(&info, NULL, &instance);
    if (result != VK_SUCCESS) {
        LOG_ERROR("No Vulkan driver could be started (%s). %s", vk_result_name(result),
                  INSTALL_A_DRIVER);
        return VK_NULL_HANDLE;
    }
    volkLoadInstanceOnly(instance);
    return instance;
}

static bool contains_in_any_case(const char *text, const char *part)
{
    for (; *text; text++) {
        size_t i = 0;
        while (part[i] && tolower((unsigned char)text[i]) == tolower((unsigned char)part[i]))
            i++;
        if (!part[i])
            return true;
    }
    return false;
}

/* Higher is better; the first of equals wins, which keeps the order that the system chose. */
static uint32_t rank(const struct gpu_adapter *adapter, const char *wanted)
{
    static const uint32_t by_type[] = {
        [VK_PHYSICAL_DEVICE_TYPE_CPU] = 1,          [VK_PHYSICAL_DEVICE_TYPE_OTHER] = 2,
        [VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU] = 3,  [VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU] = 4,
        [VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU] = 5,
    };
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(adapter->physical, &properties);
    uint32_t type = properties.deviceType;
    uint32_t score = type < ARRAY_COUNT(by_type) ? by_type[type] : 1;
    return score + (*wanted && contains_in_any_case(adapter->info.name, wanted) ? 8 : 0);
}

static bool choose_gpu(VkInstance instance, struct gpu_adapter *best)
{
    const char *wanted = settings_get()->gpu;
    VkPhysicalDevice gpus[MAX_GPUS];
    uint32_t count = MAX_GPUS, best_rank = 0;
    if (vkEnumeratePhysicalDevices(instance, &count, gpus) < 0)
        count = 0;
    for (uint32_t i = 0; i < count; i++) {
        struct gpu_adapter candidate = {.instance = instance, .physical = gpus[i]};
        const char *missing = adapter_examine(&candidate);
        if (missing) {
            LOG_WARNING("%s is passed over: it lacks %s.", candidate.info.name, missing);
        } else if (rank(&candidate, wanted) > best_rank) {
            best_rank = rank(&candidate, wanted);
            *best = candidate;
        }
    }
    if (!best_rank) {
        LOG_ERROR("No GPU offers Vulkan 1.1 and a swap chain. %s", INSTALL_A_DRIVER);
        return false;
    }
    if (*wanted && !contains_in_any_case(best->info.name, wanted))
        LOG_WARNING("No usable GPU has \"%s\" in its name, so the gpu setting is ignored.", wanted);
    return true;
}

static void log_choice(const struct gpu_adapter *adapter)
{
    /* A program may open the adapter again and again, and it is the same each time. */
    LOG_ONCE(LOG_LEVEL_INFO, "GPU: %s, on the %s tier", adapter->info.name,
             adapter->info.tier == GPU_TIER_FAST ? "fast" : "baseline");
    FOR_EACH_BIT (extension, (EXTENSION_BIT(EXTENSION_COUNT) - 1) & ~adapter->extensions)
        LOG_DEBUG("Not using %s", extension_name(extension));
}

static bool open_shared_adapter(void)
{
    VkInstance instance = create_instance();
    if (!instance)
        return false;
    if (!choose_gpu(instance, &shared_adapter)) {
        vkDestroyInstance(instance, NULL);
        return false;
    }
    log_choice(&shared_adapter);
    return true;
}

struct gpu_adapter *gpu_adapter_open(void)
{
    settings_get();
    mutex_lock(&lock);
    bool open = users || open_shared_adapter();
    users += open;
    mutex_unlock(&lock);
    return open ? &shared_adapter : NULL;
}

void gpu_adapter_close(struct gpu_adapter *adapter)
{
    if (!adapter)
        return;
    mutex_lock(&lock);
    if (!--users)
        vkDestroyInstance(adapter->instance, NULL);
    mutex_unlock(&lock);
}
