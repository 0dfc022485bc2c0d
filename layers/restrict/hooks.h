/* The commands that the layer replaces: NAME by restrict_NAME. */
#pragma once

#include "profile.h"

#define INSTANCE_HOOKS(HOOK)                        \
    HOOK(vkEnumerateDeviceExtensionProperties)      \
    HOOK(vkGetPhysicalDeviceProperties)             \
    HOOK(vkGetPhysicalDeviceProperties2)            \
    HOOK(vkGetPhysicalDeviceFeatures)               \
    HOOK(vkGetPhysicalDeviceFeatures2)              \
    HOOK(vkGetPhysicalDeviceFormatProperties)       \
    HOOK(vkGetPhysicalDeviceFormatProperties2)      \
    HOOK(vkGetPhysicalDeviceImageFormatProperties)  \
    HOOK(vkGetPhysicalDeviceImageFormatProperties2) \
    HOOK(vkGetPhysicalDeviceMemoryProperties)       \
    HOOK(vkGetPhysicalDeviceMemoryProperties2)

#define DEVICE_HOOKS(HOOK)               \
    HOOK(vkGetBufferMemoryRequirements)  \
    HOOK(vkGetBufferMemoryRequirements2) \
    HOOK(vkGetImageMemoryRequirements)   \
    HOOK(vkGetImageMemoryRequirements2)  \
    HOOK(vkCmdSetViewport)               \
    HOOK(vkCreateShaderModule)           \
    HOOK(vkDestroyShaderModule)          \
    HOOK(vkCreateGraphicsPipelines)      \
    HOOK(vkAllocateMemory)               \
    HOOK(vkFreeMemory)                   \
    HOOK(vkMapMemory)                    \
    HOOK(vkFlushMappedMemoryRanges)      \
    HOOK(vkInvalidateMappedMemoryRanges)

#define HOOK_ROW(name) ROW_##name,
enum {
    INSTANCE_HOOKS(HOOK_ROW)
};
enum {
    DEVICE_HOOKS(HOOK_ROW)
};

#define HOOK_DECLARATION(name) __typeof__(*(PFN_##name)NULL) restrict_##name;
INSTANCE_HOOKS(HOOK_DECLARATION)
DEVICE_HOOKS(HOOK_DECLARATION)

/* Finds the real memory type that stands behind every imitated one. False if there is none. */
bool restrict_choose_memory(VkPhysicalDevice adapter);
