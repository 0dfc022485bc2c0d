/* Going to another program and back, for the tests of fullscreen on Win32. */
#pragma once

#include "other_mode.h"

enum {
    SETTLE_ROUNDS = 4,
    MOST_ROUNDS = 200,
};

static inline bool is_in_front(void)
{
    return GetForegroundWindow() == window && !IsIconic(window);
}

/* A window manager answers late on a busy machine, and its answer can undo what was asked since. */
static inline void switch_back(void)
{
    unsigned quiet = 0;
    pump_messages(200);
    for (unsigned round = 0; quiet < SETTLE_ROUNDS; round++) {
        REQUIRE(round < MOST_ROUNDS, "the window does not keep the focus");
        quiet = is_in_front() ? quiet + 1 : 0;
        if (!quiet) {
            ShowWindow(window, SW_RESTORE);
            SetForegroundWindow(window);
        }
        pump_messages(50);
    }
}

static inline void switch_away(void)
{
    REQUIRE(SetForegroundWindow(GetDesktopWindow()), "the focus could not be given away");
}

static inline D3DDISPLAYMODE use_other_mode(bool ex)
{
    const D3DDISPLAYMODE mode = other_mode();

    use_device(.fullscreen = true, .width = mode.Width, .height = mode.Height, .ex = ex);
    switch_back();
    if (CALL(device, TestCooperativeLevel) == D3DERR_DEVICENOTRESET)
        DEVICE(Reset, &present_parameters);
    return mode;
}

static inline void expect_window_covers(D3DDISPLAYMODE mode)
{
    RECT rect;
    GetWindowRect(window, &rect);
    EXPECT_BYTES(&rect, &AREA(0, 0, (LONG)mode.Width, (LONG)mode.Height), sizeof(rect));
}
