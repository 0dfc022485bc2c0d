/* Win32 windows: their geometry, and their Vulkan surfaces. */
#include "win32.h"

#include "window/vulkan.h"

#include <vulkan/vulkan_core.h>

#include <vulkan/vulkan_win32.h>

bool window_exists(struct window *window)
{
    return window && IsWindow(win32_handle(window));
}

bool window_is_minimised(struct window *window)
{
    return window && IsIconic(win32_handle(window));
}

bool window_is_visible(struct window *window)
{
    return window && IsWindowVisible(win32_handle(window));
}

bool window_has_focus(struct window *window)
{
    return window && GetForegroundWindow() == win32_handle(window);
}

struct window_size window_client_size(struct window *window)
{
    RECT rect;

    if (!window || !GetClientRect(win32_handle(window), &rect))
        return (struct window_size){0, 0};
    return (struct window_size){(uint32_t)rect.right, (uint32_t)rect.bottom};
}

struct window_point window_client_origin(struct window *window)
{
    POINT origin = {0, 0};

    if (window)
        ClientToScreen(win32_handle(window), &origin);
    return (struct window_point){origin.x, origin.y};
}

size_t window_vulkan_extensions(const char *const **names)
{
    static const char *const extensions[] = {VK_KHR_WIN32_SURFACE_EXTENSION_NAME};

    *names = extensions;
    return ARRAYSIZE(extensions);
}

bool window_create_vulkan_surface(struct window *window, void *instance,
                                  window_proc_loader get_instance_proc, uint64_t *surface)
{
    const PFN_vkCreateWin32SurfaceKHR create =
        (PFN_vkCreateWin32SurfaceKHR)get_instance_proc(instance, "vkCreateWin32SurfaceKHR");
    const VkWin32SurfaceCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_WIN32_SURFACE_CREATE_INFO_KHR,
        .hinstance = GetModuleHandleW(NULL),
        .hwnd = win32_handle(window),
    };
    VkSurfaceKHR handle;

    /* Programs that only render off screen name the desktop, which takes no swap chain. */
    if (!create || !window_exists(window) || info.hwnd == GetDesktopWindow())
        return false;
    if (create(instance, &info, NULL, &handle) != VK_SUCCESS)
        return false;
    *surface = (uint64_t)handle;
    return true;
}
