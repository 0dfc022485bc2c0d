/* Present: which part of a frame goes where, and by which way. */
#include "base/clock.h"
#include "base/fpu.h"
#include "base/settings.h"
#include "gpu/context.h"
#include "present/bitmap.h"
#include "present/hud.h"
#include "present/present.h"
#include "present/swap_chain.h"

#include <stdlib.h>

/* A 9Ex flag that older MinGW headers lack. */
#ifndef D3DPRESENT_DONOTFLIP
#define D3DPRESENT_DONOTFLIP 0x4
#endif

/* Coordinates are cut to this, so that no sum of them wraps. */
enum {
    FAR_AWAY = 1 << 15
};

static struct gpu_rect clip(const RECT *rect, LONG least, LONG width, LONG height)
{
    const LONG left = CLAMP(rect->left, least, width);
    const LONG top = CLAMP(rect->top, least, height);

    return (struct gpu_rect){left, top, (uint32_t)(CLAMP(rect->right, left, width) - left),
                             (uint32_t)(CLAMP(rect->bottom, top, height) - top)};
}

static bool is_empty(const struct gpu_rect *rect)
{
    return !rect->width || !rect->height;
}

static bool covers_window(const struct gpu_present *frame)
{
    const struct gpu_rect *rect = &frame->window_rect;

    return rect->x <= 0 && rect->y <= 0 && rect->x + (int64_t)rect->width >= frame->window_width &&
           rect->y + (int64_t)rect->height >= frame->window_height;
}

/* The largest rectangle of the picture's shape in the middle of the window. */
static struct gpu_rect fit(const struct gpu_rect *picture, struct window_size window)
{
    const uint64_t width =
        MIN(window.width, (uint64_t)window.height * picture->width / picture->height);
    const uint64_t height =
        MIN(window.height, (uint64_t)window.width * picture->height / picture->width);

    return (struct gpu_rect){(int32_t)((window.width - width) / 2),
                             (int32_t)((window.height - height) / 2), (uint32_t)width,
                             (uint32_t)height};
}

static struct gpu_present describe_frame(const struct swap_chain *chain,
                                         const struct present_call *call, struct window *window)
{
    const D3DPRESENT_PARAMETERS *parameters = &chain->parameters;
    const struct device *device = chain->object.device;
    const struct window_size client = window_client_size(window);
    const bool copies = parameters->SwapEffect == D3DSWAPEFFECT_COPY;
    struct gpu_present frame = {
        .source = surface_target(chain->buffers.front).image,
        .source_rect = {0, 0, parameters->BackBufferWidth, parameters->BackBufferHeight},
        .window_width = client.width,
        .window_height = client.height,
        .window_rect = {0, 0, client.width, client.height},
        .interval = presentation_interval(parameters, call->flags),
    };

    if (!parameters->Windowed && settings_get()->borderless)
        frame.window_rect = fit(&frame.source_rect, client);
    /* A flip onto the display takes the whole buffer. */
    if (parameters->Windowed || copies) {
        if (call->source)
            frame.source_rect = clip(call->source, 0, (LONG)parameters->BackBufferWidth,
                                     (LONG)parameters->BackBufferHeight);
        if (call->destination)
            frame.window_rect = clip(call->destination, -FAR_AWAY, FAR_AWAY, FAR_AWAY);
        frame.keep_rest = copies || call->destination;
    }
    if (device->present.hud)
        hud_add_to_frame(device->present.hud, &frame);
    if (!parameters->Windowed) {
        frame.gamma = device->present.gamma.table;
        cursor_add_to_frame(device, &frame);
    }
    return frame;
}

/* A Vulkan swap chain would take the whole window from whatever else draws in it. */
static bool paint_part(struct device *device, struct window *window,
                       const struct gpu_present *frame)
{
    const struct window_size size = {frame->source_rect.width, frame->source_rect.height};
    const struct gpu_rect *rect = &frame->window_rect;
    const struct window_rect target = {rect->x, rect->y, rect->x + (int32_t)rect->width,
                                       rect->y + (int32_t)rect->height};

    if (device->present.fullscreen || covers_window(frame) || !window_can_paint() ||
        output_find(device, window))
        return false;
    uint32_t *pixels = bitmap_download(device, frame->source, frame->source_rect, size);
    const bool painted =
        pixels && window_paint(window, &(struct window_pixels){pixels, size}, &target);
    free(pixels);
    return painted;
}

/* Returns the frame's sequence number. */
static uint64_t show_frame(struct device *device, struct window *window,
                           const struct gpu_present *frame)
{
    if (window_is_minimised(window)) {
        /* Nothing else would keep a minimised game from running as fast as it can. */
        if (frame->interval)
            timing_wait_for_blank(device);
        return gpu_flush(device->gpu);
    }
    if (!window_is_visible(window) || !frame->window_width || !frame->window_height ||
        is_empty(&frame->source_rect) || is_empty(&frame->window_rect) ||
        paint_part(device, window, frame))
        return gpu_flush(device->gpu);

    struct gpu_presenter *presenter = output_open(device, window);
    return presenter ? gpu_present(device->gpu, presenter, frame) : gpu_flush(device->gpu);
}

static void count_frame(struct swap_chain *chain)
{
    D3DPRESENTSTATS *statistics = &chain->statistics;

    statistics->PresentCount++;
    statistics->PresentRefreshCount = (UINT)timing_refresh_count(chain->object.device);
    statistics->SyncRefreshCount = statistics->PresentRefreshCount;
    statistics->SyncQPCTime.QuadPart = (LONGLONG)clock_counter();
}

HRESULT swap_chain_present(struct swap_chain *chain, const struct present_call *call)
{
    FPU_GUARD();
    struct device *device = chain->object.device;
    const bool overridden = call->window && chain->parameters.Windowed;
    struct window *window =
        window_from(overridden ? call->window : chain->parameters.hDeviceWindow);
    const HRESULT status = present_status(device);

    if (FAILED(status)) {
        /* What the game goes on recording must not pile up. */
        gpu_flush(device->gpu);
        return status;
    }
    if ((call->flags & D3DPRESENT_DONOTWAIT) && timing_would_block(device))
        return D3DERR_WASSTILLDRAWING;
    if (device->present.fullscreen)
        window_fullscreen_reveal(device->present.fullscreen);
    if (!(call->flags & D3DPRESENT_DONOTFLIP)) {
        const HRESULT result = swap_chain_swap(chain);

        if (FAILED(result))
            return result;
    }

    const struct gpu_present frame = describe_frame(chain, call, window);
    timing_end_frame(device, show_frame(device, window, &frame));
    count_frame(chain);
    if (device->ex && chain->parameters.Windowed && window_is_minimised(window))
        return S_PRESENT_OCCLUDED;
    return status;
}
