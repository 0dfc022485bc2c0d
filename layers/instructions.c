/* VK_LAYER_NINEFOLD_instructions: compiles each whole pipeline a second time on RADV's null device,
 * which needs no GPU, and prints "instructions STAGE COUNT" for each of its stages.
 *
 * RADV_FORCE_FAMILY names the GPU. The layer is for one device, with dynamic rendering. */
#include "layer.h"

#include "base/hash.h"
#include "base/library.h"
#include "base/map.h"
#include "base/thread.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    ROW_vkCreateShaderModule,
    ROW_vkCreateDescriptorSetLayout,
    ROW_vkCreatePipelineLayout,
    ROW_vkCreateGraphicsPipelines,
};

enum {
    MOST_ITEMS = 32
};

/* The driver is opened directly, so that the program never sees it. Its objects are never freed. */
static struct {
    PFN_vkGetInstanceProcAddr find;
    VkInstance instance;
    VkDevice device;
} radv;

#define RADV(name) ((PFN_##name)radv.find(radv.instance, #name))

/* From each of the program's handles to RADV's, by a hash that is the handle itself. */
static struct map twins;
static struct mutex twins_mutex = MUTEX_INIT;

static bool always(const void *value, const void *key)
{
    (void)value, (void)key;
    return true;
}

static void *twin_of(const void *handle)
{
    mutex_lock(&twins_mutex);
    void *twin = map_find(&twins, hash_u64((uintptr_t)handle), always, NULL);
    mutex_unlock(&twins_mutex);
    return twin;
}

static void set_twin(const void *handle, void *twin)
{
    void *stale = twin_of(handle);
    mutex_lock(&twins_mutex);
    map_remove(&twins, hash_u64((uintptr_t)handle), stale);
    if (!twin || !map_insert(&twins, hash_u64((uintptr_t)handle), twin))
        abort();
    mutex_unlock(&twins_mutex);
}

static VkResult open_radv(void)
{
    struct library *library = library_open("libvulkan_radeon.so");
    if (library && !radv.instance) {
        const VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                               .apiVersion = VK_API_VERSION_1_3};
        const VkInstanceCreateInfo info = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                           .pApplicationInfo = &application};
        radv.find = (PFN_vkGetInstanceProcAddr)library_find(library, "vk_icdGetInstanceProcAddr");
        RADV(vkCreateInstance)(&info, NULL, &radv.instance);
    }
    if (!radv.instance)
        fputs("ninefold: RADV did not load; install mesa-vulkan-drivers\n", stderr);
    return radv.instance ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED;
}

static const void *find_in_chain(const void *chain, VkStructureType type)
{
    const VkBaseInStructure *link = chain;
    while (link && link->sType != type)
        link = link->pNext;
    return link;
}

/* Of the program's features, only robust access changes the code. */
static VkResult create_radv_device(VkPhysicalDevice adapter, const VkDeviceCreateInfo *wanted)
{
    static const char *const extensions[] = {VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME,
                                             VK_EXT_ROBUSTNESS_2_EXTENSION_NAME};
    const VkPhysicalDeviceRobustness2FeaturesEXT *robust =
        find_in_chain(wanted->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_EXT);
    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext =
            &(VkPhysicalDeviceRobustness2FeaturesEXT){
                VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_EXT,
                .robustBufferAccess2 = robust && robust->robustBufferAccess2},
        .enabledExtensionCount = ARRAY_COUNT(extensions),
        .ppEnabledExtensionNames = extensions,
        .pEnabledFeatures = &(VkPhysicalDeviceFeatures){.robustBufferAccess = VK_TRUE},
    };
    uint32_t count = 1;
    if (RADV(vkEnumeratePhysicalDevices)(radv.instance, &count, &adapter) < 0 || !count) {
        fputs("ninefold: RADV has no device; set RADV_FORCE_FAMILY\n", stderr);
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    return RADV(vkCreateDevice)(adapter, &info, NULL, &radv.device);
}

/* Defines the hook for a kind of object whose description holds no handle. */
#define TWINNED(Type)                                                                           \
    static VkResult VKAPI_CALL create_##Type(VkDevice device, const Vk##Type##CreateInfo *info, \
                                             const VkAllocationCallbacks *allocator,            \
                                             Vk##Type *object)                                  \
    {                                                                                           \
        Vk##Type twin = VK_NULL_HANDLE;                                                         \
        RADV(vkCreate##Type)(radv.device, info, NULL, &twin);                                   \
        VkResult result = CALL_NEXT(vkCreate##Type, (device, info, allocator, object));         \
        if (result == VK_SUCCESS)                                                               \
            set_twin(*object, twin);                                                            \
        return result;                                                                          \
    }
TWINNED(ShaderModule)
TWINNED(DescriptorSetLayout)

static VkResult VKAPI_CALL create_layout(VkDevice device, const VkPipelineLayoutCreateInfo *info,
                                         const VkAllocationCallbacks *allocator,
                                         VkPipelineLayout *layout)
{
    VkDescriptorSetLayout sets[MOST_ITEMS];
    VkPipelineLayoutCreateInfo copy = *info;
    copy.setLayoutCount = MIN(info->setLayoutCount, MOST_ITEMS);
    copy.pSetLayouts = sets;
    for (uint32_t i = 0; i < copy.setLayoutCount; i++)
        sets[i] = twin_of(info->pSetLayouts[i]);
    VkPipelineLayout twin = VK_NULL_HANDLE;
    RADV(vkCreatePipelineLayout)(radv.device, &copy, NULL, &twin);
    VkResult result = CALL_NEXT(vkCreatePipelineLayout, (device, info, allocator, layout));
    if (result == VK_SUCCESS)
        set_twin(*layout, twin);
    return result;
}

static void print_stage(VkPipeline pipeline, uint32_t index, VkShaderStageFlags stages)
{
    const VkPipelineExecutableInfoKHR info = {VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR, NULL,
                                              pipeline, index};
    VkPipelineExecutableStatisticKHR statistics[MOST_ITEMS];
    uint32_t count = MOST_ITEMS;
    for (uint32_t i = 0; i < count; i++)
        statistics[i] = (VkPipelineExecutableStatisticKHR){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR};
    RADV(vkGetPipelineExecutableStatisticsKHR)(radv.device, &info, &count, statistics);
    for (uint32_t i = 0; i < count; i++) {
        if (!strcmp(statistics[i].name, "Instructions"))
            printf("instructions %s %" PRIu64 "\n",
                   stages & VK_SHADER_STAGE_FRAGMENT_BIT ? "pixel" : "vertex",
                   statistics[i].value.u64);
    }
    fflush(stdout);
}

static void compile_on_radv(VkGraphicsPipelineCreateInfo info)
{
    VkPipelineShaderStageCreateInfo stages[MOST_ITEMS];
    for (uint32_t i = 0; i < info.stageCount; i++) {
        stages[i] = info.pStages[i];
        stages[i].module = twin_of(stages[i].module);
    }
    info.flags = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR;
    info.pStages = stages;
    info.layout = twin_of(info.layout);
    VkPipelineInfoKHR made = {.sType = VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR};
    if (RADV(vkCreateGraphicsPipelines)(radv.device, NULL, 1, &info, NULL, &made.pipeline))
        return;

    VkPipelineExecutablePropertiesKHR parts[MOST_ITEMS];
    uint32_t count = MOST_ITEMS;
    for (uint32_t i = 0; i < count; i++)
        parts[i] = (VkPipelineExecutablePropertiesKHR){
            .sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_PROPERTIES_KHR};
    RADV(vkGetPipelineExecutablePropertiesKHR)(radv.device, &made, &count, parts);
    for (uint32_t i = 0; i < count; i++)
        print_stage(made.pipeline, i, parts[i].stages);
    RADV(vkDestroyPipeline)(radv.device, made.pipeline, NULL);
}

static VkResult VKAPI_CALL create_pipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                                            const VkGraphicsPipelineCreateInfo *infos,
                                            const VkAllocationCallbacks *allocator,
                                            VkPipeline *pipelines)
{
    for (uint32_t i = 0; i < count; i++) {
        if (infos[i].stageCount && !infos[i].renderPass &&
            !(infos[i].flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR))
            compile_on_radv(infos[i]);
    }
    return CALL_NEXT(vkCreateGraphicsPipelines,
                     (device, cache, count, infos, allocator, pipelines));
}

#define HOOK(name, function) [ROW_##name] = {#name, (PFN_vkVoidFunction)(function)}
static const struct layer_hook hooks[] = {
    HOOK(vkCreateShaderModule, create_ShaderModule),
    HOOK(vkCreateDescriptorSetLayout, create_DescriptorSetLayout),
    HOOK(vkCreatePipelineLayout, create_layout),
    HOOK(vkCreateGraphicsPipelines, create_pipelines),
};

const struct layer this_layer = {
    .device_hooks = {hooks, ARRAY_COUNT(hooks)},
    .start = open_radv,
    .check_device = create_radv_device,
};
