/* Vulkan surfaces for SDL2 windows. They come from the native handles, because SDL's own call
 * refuses a window that was created without SDL_WINDOW_VULKAN. */
#include "sdl.h"

#include <SDL_syswm.h>

#include "window/vulkan.h"

#include <vulkan/vulkan_core.h>

#include <xcb/xcb.h>

#include <vulkan/vulkan_wayland.h>
#include <vulkan/vulkan_xcb.h>
#include <vulkan/vulkan_xlib.h>

struct surface_request {
    VkInstance instance;
    window_proc_loader get_proc;
    SDL_SysWMinfo system;
    VkSurfaceKHR surface;
};

static xcb_connection_t *xcb_connection_of(Display *display)
{
    void *library = SDL_LoadObject("libX11-xcb.so.1");
    xcb_connection_t *(*get_connection)(Display * display) = NULL;

    if (!library)
        return NULL;
    *(void **)&get_connection = SDL_LoadFunction(library, "XGetXCBConnection");
    xcb_connection_t *connection = get_connection ? get_connection(display) : NULL;
    SDL_UnloadObject(library);
    return connection;
}

static bool create_xcb_surface(struct surface_request *request)
{
    const PFN_vkCreateXcbSurfaceKHR create =
        (PFN_vkCreateXcbSurfaceKHR)request->get_proc(request->instance, "vkCreateXcbSurfaceKHR");
    const VkXcbSurfaceCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR,
        .connection = xcb_connection_of(request->system.info.x11.display),
        .window = (xcb_window_t)request->system.info.x11.window,
    };

    return create && info.connection &&
           create(request->instance, &info, NULL, &request->surface) == VK_SUCCESS;
}

static bool create_xlib_surface(struct surface_request *request)
{
    const PFN_vkCreateXlibSurfaceKHR create =
        (PFN_vkCreateXlibSurfaceKHR)request->get_proc(request->instance, "vkCreateXlibSurfaceKHR");
    const VkXlibSurfaceCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_XLIB_SURFACE_CREATE_INFO_KHR,
        .dpy = request->system.info.x11.display,
        .window = request->system.info.x11.window,
    };

    return create && create(request->instance, &info, NULL, &request->surface) == VK_SUCCESS;
}

static bool create_wayland_surface(struct surface_request *request)
{
    const PFN_vkCreateWaylandSurfaceKHR create = (PFN_vkCreateWaylandSurfaceKHR)request->get_proc(
        request->instance, "vkCreateWaylandSurfaceKHR");
    const VkWaylandSurfaceCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR,
        .display = request->system.info.wl.display,
        .surface = request->system.info.wl.surface,
    };

    return create && create(request->instance, &info, NULL, &request->surface) == VK_SUCCESS;
}

bool window_create_vulkan_surface(struct window *window, void *instance,
                                  window_proc_loader get_instance_proc, uint64_t *surface)
{
    struct surface_request request = {.instance = instance, .get_proc = get_instance_proc};
    SDL_Window *handle = sdl_handle(window);
    bool created = false;

    SDL_VERSION(&request.system.version);
    if (!handle || !SDL_GetWindowWMInfo(handle, &request.system))
        return false;
    /* XCB comes first: it is safe to use from the thread that presents. */
    if (request.system.subsystem == SDL_SYSWM_X11)
        created = create_xcb_surface(&request) || create_xlib_surface(&request);
    else if (request.system.subsystem == SDL_SYSWM_WAYLAND)
        created = create_wayland_surface(&request);
    if (created)
        *surface = (uint64_t)request.surface;
    return created;
}
