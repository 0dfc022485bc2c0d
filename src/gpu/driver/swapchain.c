/* Builds swap chains, and sorts their errors into those that rebuilding cures and the rest. */
#include "driver/swapchain.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/log.h"
#include "window/vulkan.h"

#define MAX_SURFACE_FORMATS 128
#define MAX_PRESENT_MODES 16
/* One on the screen, one queued and one being drawn. */
#define WANTED_IMAGES 3
/* A hidden window may never give an image back. */
#define ACQUIRE_TIMEOUT NANOSECONDS_PER_SECOND

static void destroy_images(struct swapchain *swapchain, struct heap *heap)
{
    const struct vulkan *vulkan = heap->vulkan;
    for (uint32_t i = 0; i < swapchain->image_count; i++) {
        image_destroy(heap, swapchain->images[i].image);
        vulkan->table.vkDestroySemaphore(vulkan->device, swapchain->images[i].drawn, NULL);
    }
    free(swapchain->images);
    if (swapchain->handle)
        vulkan->table.vkDestroySwapchainKHR(vulkan->device, swapchain->handle, NULL);
    swapchain->images = NULL;
    swapchain->image_count = 0;
    swapchain->handle = VK_NULL_HANDLE;
}

void swapchain_finish(struct swapchain *swapchain, struct heap *heap)
{
    destroy_images(swapchain, heap);
    if (swapchain->surface)
        vkDestroySurfaceKHR(heap->vulkan->adapter->instance, swapchain->surface, NULL);
    swapchain->surface = VK_NULL_HANDLE;
}

static bool create_surface(struct swapchain *swapchain, const struct gpu_adapter *adapter,
                           struct window *window)
{
    uint64_t handle;
    if (!window_create_vulkan_surface(window, adapter->instance, vkGetInstanceProcAddr, &handle))
        return false;
    memcpy(&swapchain->surface, &handle, sizeof(handle));
    VkBool32 supported = VK_FALSE;
    if (vkGetPhysicalDeviceSurfaceSupportKHR(adapter->physical, adapter->queue_family,
                                             swapchain->surface, &supported) < 0)
        return false;
    if (!supported)
        LOG_ONCE(LOG_LEVEL_ERROR,
                 "%s cannot show pictures on this display. Choose another GPU "
                 "with the gpu setting.",
                 adapter->info.name);
    return supported;
}

/* Back buffers hold encoded values already, so the format must not encode them again. */
static enum gpu_format choose_format(const struct gpu_adapter *adapter, VkSurfaceKHR surface)
{
    static const enum gpu_format wanted[] = {
        GPU_FORMAT_BGRA8,       GPU_FORMAT_RGBA8,  GPU_FORMAT_A2R10G10B10,
        GPU_FORMAT_A2B10G10R10, GPU_FORMAT_R5G6B5,
    };
    VkSurfaceFormatKHR offered[MAX_SURFACE_FORMATS];
    uint32_t count = MAX_SURFACE_FORMATS;
    if (vkGetPhysicalDeviceSurfaceFormatsKHR(adapter->physical, surface, &count, offered) < 0)
        return GPU_FORMAT_NONE;
    for (size_t i = 0; i < ARRAY_COUNT(wanted); i++) {
        for (uint32_t j = 0; j < count; j++) {
            if (offered[j].format == format_vulkan(wanted[i], false) &&
                offered[j].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
                return wanted[i];
        }
    }
    LOG_ONCE(LOG_LEVEL_ERROR, "The display offers no plain 8-, 10- or 16-bit colour format.");
    return GPU_FORMAT_NONE;
}

static VkPresentModeKHR choose_mode(const struct gpu_adapter *adapter, VkSurfaceKHR surface,
                                    bool vsync)
{
    VkPresentModeKHR offered[MAX_PRESENT_MODES], best = VK_PRESENT_MODE_FIFO_KHR;
    uint32_t count = MAX_PRESENT_MODES;
    if (vsync ||
        vkGetPhysicalDeviceSurfacePresentModesKHR(adapter->physical, surface, &count, offered) < 0)
        return best;
    for (uint32_t i = 0; i < count; i++) {
        if (offered[i] == VK_PRESENT_MODE_IMMEDIATE_KHR)
            return offered[i];
        if (offered[i] == VK_PRESENT_MODE_MAILBOX_KHR)
            best = offered[i];
    }
    return best;
}

static bool wrap_images(struct swapchain *swapchain, struct heap *heap,
                        const struct gpu_image_desc *desc)
{
    const struct vulkan *vulkan = heap->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    uint32_t count = 0;
    if (!VK_OK(vk->vkGetSwapchainImagesKHR(vulkan->device, swapchain->handle, &count, NULL)))
        return false;
    VkImage *handles = calloc(count, sizeof(VkImage));
    swapchain->images = calloc(count, sizeof(*swapchain->images));
    bool ok =
        handles && swapchain->images &&
        VK_OK(vk->vkGetSwapchainImagesKHR(vulkan->device, swapchain->handle, &count, handles));
    for (uint32_t i = 0; ok && i < count; i++) {
        struct swapchain_image *entry = &swapchain->images[swapchain->image_count++];
        VkSemaphore drawn;
        entry->image = image_wrap(heap, desc, handles[i]);
        ok = entry->image && VK_OK(vk->vkCreateSemaphore(vulkan->device, &info, NULL, &drawn));
        if (ok) {
            entry->image->home = ACCESS_PRESENT;
            entry->drawn = drawn;
        }
    }
    free(handles);
    return ok;
}

static bool create_swapchain(struct swapchain *swapchain, struct heap *heap,
                             const struct swapchain_desc *desc)
{
    struct vulkan *vulkan = heap->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    const struct gpu_adapter *adapter = vulkan->adapter;
    VkSurfaceCapabilitiesKHR caps;
    if (vkGetPhysicalDeviceSurfaceCapabilitiesKHR(adapter->physical, swapchain->surface, &caps) < 0)
        return false;
    VkExtent2D extent = caps.currentExtent;
    if (extent.width == UINT32_MAX) {
        extent.width = CLAMP(desc->width, caps.minImageExtent.width, caps.maxImageExtent.width);
        extent.height = CLAMP(desc->height, caps.minImageExtent.height, caps.maxImageExtent.height);
    }
    enum gpu_format format = choose_format(adapter, swapchain->surface);
    if (!format || !extent.width || !extent.height)
        return false;

    uint32_t image_count = MAX(caps.minImageCount, WANTED_IMAGES);
    const VkSwapchainCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = swapchain->surface,
        .minImageCount = caps.maxImageCount ? MIN(image_count, caps.maxImageCount) : image_count,
        .imageFormat = format_vulkan(format, false),
        .imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
        .imageExtent = extent,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .preTransform = caps.supportedTransforms & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                            ? VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
                            : caps.currentTransform,
        /* Opaque is the lowest bit, and the picture's alpha is one in any case. */
        .compositeAlpha = 1u << lowest_bit(caps.supportedCompositeAlpha),
        .presentMode = choose_mode(adapter, swapchain->surface, desc->vsync),
        .clipped = VK_TRUE,
    };
    VkSwapchainKHR handle;
    VkResult result = vk->vkCreateSwapchainKHR(vulkan->device, &info, NULL, &handle);
    if (result == VK_ERROR_DEVICE_LOST)
        vulkan_lose(vulkan);
    if (result != VK_SUCCESS) {
        LOG_ONCE(LOG_LEVEL_ERROR, "The window has no swap chain: %s", vk_result_name(result));
        return false;
    }
    swapchain->handle = handle;
    const struct gpu_image_desc image_desc = {
        .format = format,
        .width = extent.width,
        .height = extent.height,
        .depth = 1,
        .levels = 1,
        .samples = 1,
        .usage = GPU_USAGE_TARGET,
    };
    return wrap_images(swapchain, heap, &image_desc);
}

bool swapchain_build(struct swapchain *swapchain, struct heap *heap,
                     const struct swapchain_desc *desc)
{
    if (atomic_exchange(&swapchain->health, SWAPCHAIN_GOOD) == SWAPCHAIN_SURFACE_LOST)
        swapchain_finish(swapchain, heap);
    else
        destroy_images(swapchain, heap);
    if ((swapchain->surface || create_surface(swapchain, heap->vulkan->adapter, desc->window)) &&
        create_swapchain(swapchain, heap, desc))
        return true;
    swapchain_finish(swapchain, heap);
    return false;
}

/* Some systems call every swap chain suboptimal. It matters where the surface has changed size
 * after the window said so, as under X11, which does not scale the picture. */
bool swapchain_is_usable(struct swapchain *swapchain, const struct gpu_adapter *adapter)
{
    if (!swapchain->handle || swapchain->health != SWAPCHAIN_GOOD)
        return false;
    if (!atomic_exchange(&swapchain->suboptimal, false))
        return true;
    VkSurfaceCapabilitiesKHR caps;
    if (vkGetPhysicalDeviceSurfaceCapabilitiesKHR(adapter->physical, swapchain->surface, &caps) < 0)
        return false;
    const struct gpu_image_desc *built = &swapchain->images[0].image->desc;
    return caps.currentExtent.width == UINT32_MAX ||
           (caps.currentExtent.width == built->width && caps.currentExtent.height == built->height);
}

static bool note_result(struct swapchain *swapchain, struct vulkan *vulkan, VkResult result)
{
    if (result == VK_ERROR_DEVICE_LOST)
        vulkan_lose(vulkan);
    else if (result == VK_ERROR_SURFACE_LOST_KHR)
        swapchain->health = SWAPCHAIN_SURFACE_LOST;
    else if (result < 0)
        swapchain->health = SWAPCHAIN_OUT_OF_DATE;
    else if (result == VK_SUBOPTIMAL_KHR)
        swapchain->suboptimal = true;
    return result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR;
}

struct swapchain_image *swapchain_acquire(struct swapchain *swapchain, struct vulkan *vulkan,
                                          VkSemaphore ready)
{
    if (swapchain->health != SWAPCHAIN_GOOD)
        return NULL;
    VkResult result =
        vulkan->table.vkAcquireNextImageKHR(vulkan->device, swapchain->handle, ACQUIRE_TIMEOUT,
                                            ready, VK_NULL_HANDLE, &swapchain->acquired);
    return note_result(swapchain, vulkan, result) ? &swapchain->images[swapchain->acquired] : NULL;
}

void swapchain_present(struct swapchain *swapchain, struct vulkan *vulkan)
{
    const VkPresentInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
        .waitSemaphoreCount = 1,
        .pWaitSemaphores = &swapchain->images[swapchain->acquired].drawn,
        .swapchainCount = 1,
        .pSwapchains = &swapchain->handle,
        .pImageIndices = &swapchain->acquired,
    };
    mutex_lock(&vulkan->queue_lock);
    VkResult result = vulkan->table.vkQueuePresentKHR(vulkan->queue, &info);
    mutex_unlock(&vulkan->queue_lock);
    note_result(swapchain, vulkan, result);
}
