/* Display modes for the tests of fullscreen. */
#pragma once

#include "harness/conform.h"

static inline D3DDISPLAYMODE current_mode(void)
{
    D3DDISPLAYMODE mode;

    DO(direct3d, GetAdapterDisplayMode, 0, &mode);
    return mode;
}

#ifdef _WIN32
static inline void restore_desktop(void *unused)
{
    (void)unused;
    ChangeDisplaySettingsW(NULL, 0);
}
#endif

/* A usual mode that is narrower than the current one. Skips the test if there is none. */
static inline D3DDISPLAYMODE other_mode(void)
{
    const D3DDISPLAYMODE current = current_mode();
    D3DDISPLAYMODE mode;

#ifdef _WIN32
    /* A library that leaves the display in that mode would have later tests skip. */
    if (!own_promises)
        defer(restore_desktop, NULL);
#endif
    for (UINT i = 0; CALL(direct3d, EnumAdapterModes, 0, current.Format, i, &mode) == D3D_OK; i++) {
        if (mode.Width >= 640 && mode.Height >= 480 && mode.Width < current.Width)
            return mode;
    }
    SKIP("the display has no other mode");
}
