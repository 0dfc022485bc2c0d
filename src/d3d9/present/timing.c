/* Frame latency, and the display's beam. Vulkan does not tell where the beam is, so a clock that
 * runs at the refresh rate stands in for it. */
#include "base/clock.h"
#include "base/settings.h"
#include "gpu/context.h"
#include "present/methods.h"
#include "present/present.h"

enum {
    /* The vertical blank adds this share of the visible lines, about as it does on monitors. */
    BLANK_SHARE = 20,
    MAX_GPU_PRIORITY = 7,
};

static uint64_t *frame_sequence(struct present_state *present, uint64_t frame)
{
    return &present->frames[frame % ARRAY_COUNT(present->frames)];
}

/* The frame that must be finished before the next present returns, or zero. */
static uint64_t oldest_sequence(struct present_state *present)
{
    if (present->frame_count < present->frame_latency)
        return 0;
    return *frame_sequence(present, present->frame_count - present->frame_latency);
}

bool timing_would_block(struct device *device)
{
    const uint64_t sequence = oldest_sequence(&device->present);

    return sequence && !gpu_has_passed(device->gpu, sequence);
}

void timing_end_frame(struct device *device, uint64_t sequence)
{
    struct present_state *present = &device->present;
    const uint64_t oldest = oldest_sequence(present);

    *frame_sequence(present, present->frame_count++) = sequence;
    if (oldest)
        gpu_wait(device->gpu, oldest);
    /* Waiting after the present, not before it, lets the game read its input late. */
    if (settings_get()->frame_limit)
        limiter_wait(&present->limiter, (uint32_t)settings_get()->frame_limit);
}

static uint64_t refresh_period(const struct device *device)
{
    return NANOSECONDS_PER_SECOND / device->present.mode.refresh_rate;
}

uint64_t timing_refresh_count(const struct device *device)
{
    return clock_now() / refresh_period(device);
}

static void sleep_to_end_of(uint64_t period)
{
    clock_sleep(period - clock_now() % period);
}

void timing_wait_for_blank(const struct device *device)
{
    sleep_to_end_of(refresh_period(device));
}

HRESULT timing_raster_status(const struct device *device, D3DRASTER_STATUS *status)
{
    const uint64_t period = refresh_period(device);
    const uint32_t height = device->present.mode.size.height;
    const uint32_t blank_lines = height / BLANK_SHARE;
    /* Each period opens with the blank. */
    const uint32_t line = (uint32_t)(clock_now() % period * (blank_lines + height) / period);

    CHECK(status);
    status->InVBlank = line < blank_lines;
    status->ScanLine = status->InVBlank ? 0 : line - blank_lines;
    return D3D_OK;
}

static uint64_t locked_refresh_period(struct device *device)
{
    DEVICE_LOCK(device);

    return refresh_period(device);
}

HRESULT WINAPI device_WaitForVBlank(IDirect3DDevice9Ex *iface, UINT chain)
{
    CHECK(chain == 0);
    /* Other threads go on using the device meanwhile. */
    sleep_to_end_of(locked_refresh_period(device_from(iface)));
    return D3D_OK;
}

HRESULT WINAPI device_SetMaximumFrameLatency(IDirect3DDevice9Ex *iface, UINT latency)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(latency <= MAX_FRAME_LATENCY);
    device->present.frame_latency = latency ? latency : DEFAULT_FRAME_LATENCY;
    return D3D_OK;
}

HRESULT WINAPI device_GetMaximumFrameLatency(IDirect3DDevice9Ex *iface, UINT *latency)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(latency);
    *latency = device->present.frame_latency;
    return D3D_OK;
}

/* A hint that is only remembered: a Vulkan queue's priority is fixed when it is made. */
HRESULT WINAPI device_SetGPUThreadPriority(IDirect3DDevice9Ex *iface, INT priority)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(priority >= -MAX_GPU_PRIORITY && priority <= MAX_GPU_PRIORITY);
    device->present.gpu_priority = priority;
    return D3D_OK;
}

HRESULT WINAPI device_GetGPUThreadPriority(IDirect3DDevice9Ex *iface, INT *priority)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(priority);
    *priority = device->present.gpu_priority;
    return D3D_OK;
}
