/* The surface extensions of Linux. Apart from surface.c, so that listing GPUs links no SDL. */
#include "window/vulkan.h"

#include "base/common.h"

size_t window_vulkan_extensions(const char *const **names)
{
    static const char *const extensions[] = {
        "VK_KHR_xcb_surface",
        "VK_KHR_xlib_surface",
        "VK_KHR_wayland_surface",
    };

    *names = extensions;
    return ARRAY_COUNT(extensions);
}
