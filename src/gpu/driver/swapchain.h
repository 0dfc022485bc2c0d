/* A window's surface and swap chain. The game's thread builds them, since drivers may send the
 * window messages meanwhile; the worker acquires and presents. */
#pragma once

#include "driver/image.h"

struct window;

struct swapchain_image {
    struct gpu_image *image;
    VkSemaphore drawn; /* free to use again once the image has been acquired again */
};

enum swapchain_health {
    SWAPCHAIN_GOOD,
    SWAPCHAIN_OUT_OF_DATE,
    SWAPCHAIN_SURFACE_LOST,
};

struct swapchain {
    VkSurfaceKHR surface;
    VkSwapchainKHR handle;
    struct swapchain_image *images;
    uint32_t image_count;
    uint32_t acquired;
    _Atomic enum swapchain_health health;
    atomic_bool suboptimal;
};

struct swapchain_desc {
    struct window *window;
    uint32_t width, height; /* used where the surface leaves the choice to us */
    bool vsync;
};

/* Both need the worker and the queue idle if there is a swap chain already. When building fails,
 * as for a minimised window, there is none. */
bool swapchain_build(struct swapchain *swapchain, struct heap *heap,
                     const struct swapchain_desc *desc);
void swapchain_finish(struct swapchain *swapchain, struct heap *heap);

/* False if there is none, or if it has to be built again. */
bool swapchain_is_usable(struct swapchain *swapchain, const struct gpu_adapter *adapter);

/* Returns NULL, and leaves the semaphore alone, if the frame has to be dropped. */
struct swapchain_image *swapchain_acquire(struct swapchain *swapchain, struct vulkan *vulkan,
                                          VkSemaphore ready);
void swapchain_present(struct swapchain *swapchain, struct vulkan *vulkan);
