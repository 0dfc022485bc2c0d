/* What a device reports when it has lost its display or its GPU. */
#include "device/recovery.h"
#include "gpu/context.h"
#include "present/methods.h"
#include "present/present.h"
#include "present/swap_chain.h"

static enum window_fullscreen_status display_status(const struct device *device)
{
    const struct window_fullscreen *fullscreen = device->present.fullscreen;

    return fullscreen ? window_fullscreen_status(fullscreen) : WINDOW_FULLSCREEN_ACTIVE;
}

bool present_is_away(const struct device *device)
{
    return !fullscreen_survives_focus_loss(device) &&
           display_status(device) == WINDOW_FULLSCREEN_AWAY;
}

/* A plain device learns that it is lost here, when it asks or presents. */
static HRESULT cooperative_level(struct device *device)
{
    const bool display_gone = !fullscreen_survives_focus_loss(device) &&
                              display_status(device) != WINDOW_FULLSCREEN_ACTIVE;

    device->lost = display_gone || device->present.reset_failed || gpu_is_lost(device->gpu);
    if (recovery_is_hopeless(device))
        return D3DERR_DRIVERINTERNALERROR;
    if (present_is_away(device))
        return D3DERR_DEVICELOST;
    return device->lost ? D3DERR_DEVICENOTRESET : D3D_OK;
}

static HRESULT extended_status(const struct device *device)
{
    const enum window_fullscreen_status status = display_status(device);

    if (gpu_is_lost(device->gpu))
        return recovery_is_hopeless(device) ? D3DERR_DEVICEREMOVED : D3DERR_DEVICEHUNG;
    if (status == WINDOW_FULLSCREEN_ACTIVE)
        return D3D_OK;
    return status == WINDOW_FULLSCREEN_AWAY ? S_PRESENT_OCCLUDED : S_PRESENT_MODE_CHANGED;
}

HRESULT present_status(struct device *device)
{
    if (device->ex)
        return extended_status(device);
    const HRESULT level = cooperative_level(device);
    return level == D3DERR_DEVICENOTRESET ? D3DERR_DEVICELOST : level;
}

HRESULT WINAPI device_TestCooperativeLevel(IDirect3DDevice9Ex *iface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    return device->ex ? D3D_OK : cooperative_level(device);
}

HRESULT WINAPI device_CheckDeviceState(IDirect3DDevice9Ex *iface, HWND window)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const HRESULT status = extended_status(device);
    const bool is_ours = window == device->present.swap_chain->parameters.hDeviceWindow;

    if (FAILED(status) || status == S_PRESENT_MODE_CHANGED)
        return status;
    if (!device->present.fullscreen)
        return window_is_minimised(window_from(window)) ? S_PRESENT_OCCLUDED : D3D_OK;
    /* Either the fullscreen window is hidden, or it hides every other. */
    return is_ours == (status == S_PRESENT_OCCLUDED) ? S_PRESENT_OCCLUDED : D3D_OK;
}

HRESULT WINAPI device_SetDialogBoxMode(IDirect3DDevice9Ex *iface, BOOL enable)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    /* Fullscreen is a window like any other here, so dialog boxes always show. */
    CHECK(!enable || !device->state.in_scene);
    return D3D_OK;
}
