/* Creates the Vulkan device and its layouts. */
#include "driver/device.h"

#include "base/clock.h"
#include "base/log.h"
#include "spirv/amend.h"

/* With a millisecond between them. */
#define MAX_REPEATS 1000

static bool create_device(struct vulkan *vulkan)
{
    const struct gpu_adapter *adapter = vulkan->adapter;
    const char *names[EXTENSION_COUNT];
    uint32_t count = 0;
    FOR_EACH_BIT (extension, adapter->extensions)
        names[count++] = extension_name(extension);
    struct extension_features features;
    extensions_enable(adapter->physical, adapter->extensions, &features);

    const VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &features.core,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos =
            &(VkDeviceQueueCreateInfo){
                .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                .queueFamilyIndex = adapter->queue_family,
                .queueCount = 1,
                .pQueuePriorities = &(float){1.0f},
            },
        .enabledExtensionCount = count,
        .ppEnabledExtensionNames = names,
    };
    VkDevice device;
    if (!VK_OK(vkCreateDevice(adapter->physical, &info, NULL, &device)))
        return false;
    vulkan->device = device;
    mutex_init(&vulkan->queue_lock);
    volkLoadDeviceTable(&vulkan->table, device);
    vulkan->vkCmdSetDepthBias2EXT =
        (PFN_vkCmdSetDepthBias2EXT)vkGetDeviceProcAddr(device, "vkCmdSetDepthBias2EXT");
    vulkan->table.vkGetDeviceQueue(device, adapter->queue_family, 0, &vulkan->queue);
    return true;
}

static VkDescriptorSetLayout create_set_layout(const struct vulkan *vulkan,
                                               const VkDescriptorSetLayoutBinding *bindings,
                                               uint32_t count, bool partially_bound)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    VkDescriptorBindingFlags flags[NINEFOLD_SAMPLER_COUNT];
    for (uint32_t i = 0; i < count; i++)
        flags[i] = VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT;
    const VkDescriptorSetLayoutBindingFlagsCreateInfo partial = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO,
        .bindingCount = count,
        .pBindingFlags = flags,
    };
    const VkDescriptorSetLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .pNext = partially_bound ? &partial : NULL,
        .bindingCount = count,
        .pBindings = bindings,
    };
    VkDescriptorSetLayout layout;
    return VK_OK(vk->vkCreateDescriptorSetLayout(vulkan->device, &info, NULL, &layout))
               ? layout
               : VK_NULL_HANDLE;
}

static bool create_layouts(struct vulkan *vulkan)
{
    static const VkShaderStageFlags block_stages[NINEFOLD_BLOCK_COUNT] = {
        [NINEFOLD_BLOCK_VERTEX_FLOATS] = VK_SHADER_STAGE_VERTEX_BIT,
        [NINEFOLD_BLOCK_PIXEL_FLOATS] = VK_SHADER_STAGE_FRAGMENT_BIT,
        [NINEFOLD_BLOCK_VERTEX_STATE] = VK_SHADER_STAGE_VERTEX_BIT,
        [NINEFOLD_BLOCK_PIXEL_STATE] = VK_SHADER_STAGE_FRAGMENT_BIT,
        [NINEFOLD_BLOCK_STATE_WORDS] = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT,
        [NINEFOLD_BLOCK_FIXED_SCENE] = VK_SHADER_STAGE_VERTEX_BIT,
        [NINEFOLD_BLOCK_SOFTWARE] = VK_SHADER_STAGE_VERTEX_BIT,
    };
    const struct VolkDeviceTable *vk = &vulkan->table;
    VkDescriptorSetLayoutBinding bindings[NINEFOLD_SAMPLER_COUNT];
    for (uint32_t i = 0; i < NINEFOLD_BLOCK_COUNT; i++)
        bindings[i] =
            (VkDescriptorSetLayoutBinding){i, block_descriptor_type(i), 1, block_stages[i], NULL};
    vulkan->block_layout = create_set_layout(vulkan, bindings, NINEFOLD_BLOCK_COUNT, false);

    for (uint32_t i = 0; i < NINEFOLD_SAMPLER_COUNT; i++) {
        VkShaderStageFlags stage =
            i < NINEFOLD_PIXEL_SAMPLERS ? VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_VERTEX_BIT;
        bindings[i] = (VkDescriptorSetLayoutBinding){i, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                                     1, stage, NULL};
    }
    vulkan->sampler_layout = create_set_layout(vulkan, bindings, NINEFOLD_SAMPLER_COUNT,
                                               vulkan_has(vulkan, EXTENSION_PARTIAL_BINDING));
    if (!vulkan->block_layout || !vulkan->sampler_layout)
        return false;

    const VkDescriptorSetLayout sets[] = {
        [NINEFOLD_SET_BLOCKS] = vulkan->block_layout,
        [NINEFOLD_SET_SAMPLERS] = vulkan->sampler_layout,
    };
    const VkPipelineLayoutCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = ARRAY_COUNT(sets),
        .pSetLayouts = sets,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges =
            &(VkPushConstantRange){CONSTANT_STAGES, 0, sizeof(struct amend_constants)},
    };
    VkPipelineLayout layout;
    if (!VK_OK(vk->vkCreatePipelineLayout(vulkan->device, &info, NULL, &layout)))
        return false;
    vulkan->pipeline_layout = layout;
    return true;
}

bool vulkan_init(struct vulkan *vulkan, const struct gpu_adapter *adapter)
{
    vulkan->adapter = adapter;
    return create_device(vulkan) && create_layouts(vulkan);
}

void vulkan_finish(struct vulkan *vulkan)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    if (!vulkan->device)
        return;
    vk->vkDestroyPipelineLayout(vulkan->device, vulkan->pipeline_layout, NULL);
    vk->vkDestroyDescriptorSetLayout(vulkan->device, vulkan->sampler_layout, NULL);
    vk->vkDestroyDescriptorSetLayout(vulkan->device, vulkan->block_layout, NULL);
    vk->vkDestroyDevice(vulkan->device, NULL);
    mutex_finish(&vulkan->queue_lock);
}

VkShaderModule vulkan_create_module(const struct vulkan *vulkan, const uint32_t *words,
                                    size_t count)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const VkShaderModuleCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
        .codeSize = count * sizeof(*words),
        .pCode = words,
    };
    VkShaderModule module;
    return VK_OK(vk->vkCreateShaderModule(vulkan->device, &info, NULL, &module)) ? module
                                                                                 : VK_NULL_HANDLE;
}

void vulkan_lose(struct vulkan *vulkan)
{
    if (!atomic_exchange(&vulkan->lost, true))
        LOG_ERROR("The Vulkan device is lost. Nothing is drawn until the game resets its device.");
}

bool vulkan_should_repeat(struct vulkan *vulkan, VkResult result, uint32_t *attempts)
{
    if (result >= 0)
        return false;
    bool out_of_memory =
        result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY;
    if (out_of_memory && ++*attempts < MAX_REPEATS) {
        clock_sleep(NANOSECONDS_PER_MILLISECOND);
        return true;
    }
    if (!vulkan_is_lost(vulkan))
        vk_log_failure(result, "Waiting for the GPU");
    vulkan_lose(vulkan);
    return false;
}

void vulkan_wait_idle(struct vulkan *vulkan)
{
    uint32_t attempts = 0;
    mutex_lock(&vulkan->queue_lock);
    while (vulkan_should_repeat(vulkan, vulkan->table.vkQueueWaitIdle(vulkan->queue), &attempts))
        continue;
    mutex_unlock(&vulkan->queue_lock);
}
