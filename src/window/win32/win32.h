/* What the Win32 back end's files share. */
#pragma once

#include <windows.h>

#include "window/window.h"

static inline HWND win32_handle(struct window *window)
{
    return (HWND)window;
}

/* In the thread's own coordinates, which are not pixels when Windows scales the program. */
RECT win32_display_rect(const struct window_display *display);

/* Does nothing, and succeeds, when the mode is in effect already. */
bool win32_set_mode(const struct window_display *display, const struct window_mode *mode);

/* Returns every display to the mode that the registry holds for it. */
void win32_restore_modes(void);
