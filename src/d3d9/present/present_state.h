/* What a device keeps for presenting: creation parameters, swap chains, windows, the cursor. */
#pragma once

#include "base/list.h"
#include "present/limiter.h"
#include "window/window.h"

#include <d3d9.h>

struct adapter;
struct device;
struct direct3d;
struct gpu_image;
struct gpu_presenter;
struct hud;
struct surface;
struct swap_chain;

enum {
    DEFAULT_FRAME_LATENCY = 3,
    MAX_FRAME_LATENCY = 30,
    MAX_OUTPUTS = 32,
};

/* A window that frames have been sent to. */
struct output {
    struct list link; /* among those of every device */
    struct device *device;
    uintptr_t thread; /* that opened it */
    struct window *window;
    struct gpu_presenter *presenter;
    uint64_t last_frame;
};

struct cursor {
    struct window_cursor *hardware;
    struct gpu_image *software; /* drawn into each frame instead */
    uint32_t *software_pixels;
    struct window_size size;
    struct window_point hot_spot;
    struct window_point position;
    bool visible;
};

struct gamma {
    D3DGAMMARAMP ramp;
    struct gpu_image *table; /* NULL while the ramp changes nothing */
};

struct present_state {
    struct direct3d *direct3d; /* referenced */
    struct adapter *adapter;
    D3DDEVICE_CREATION_PARAMETERS creation;

    /* Both are held. */
    struct swap_chain *swap_chain;
    struct surface *auto_depth_stencil;

    struct window_fullscreen *fullscreen; /* NULL while windowed */
    struct window_mode mode;              /* the display's, as of the last reset */
    bool reset_failed;
    bool resetting;

    struct output outputs[MAX_OUTPUTS];
    uint64_t frame_count;
    /* The GPU's sequence number of each recent frame, by its number. */
    uint64_t frames[MAX_FRAME_LATENCY + 1];
    UINT frame_latency;
    INT gpu_priority;

    struct cursor cursor;
    struct gamma gamma;
    struct hud *hud; /* NULL unless the setting asks for one */
    struct limiter limiter;
};
