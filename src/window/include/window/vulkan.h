/* Makes Vulkan surfaces for windows, without naming a Vulkan or a platform type. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The same calling convention as VKAPI_PTR. */
#ifdef _WIN32
#define WINDOW_VKAPI __stdcall
#else
#define WINDOW_VKAPI
#endif

/* An HWND, cast: a Win32 window on Windows, an SDL_Window elsewhere. */
struct window;

/* VkInstance points to this, so vkGetInstanceProcAddr is a window_proc_loader without a cast. */
struct VkInstance_T;
typedef void(WINDOW_VKAPI *window_proc)(void);
typedef window_proc(WINDOW_VKAPI *window_proc_loader)(struct VkInstance_T *instance,
                                                      const char *name);

/* Returns how many platform surface extensions are worth enabling, and their static names. The
 * caller enables those that the loader has, and VK_KHR_surface. Needs no display. */
size_t window_vulkan_extensions(const char *const **names);

/* Stores a new VkSurfaceKHR, which the caller destroys. Fails for NULL, for a window that is gone,
 * and when the instance lacks the extension that the window needs. Any thread may call it. */
bool window_create_vulkan_surface(struct window *window, void *instance,
                                  window_proc_loader get_instance_proc, uint64_t *surface);
