/* A device's hold on its display. */
#include "adapter/adapter.h"
#include "base/settings.h"
#include "present/present.h"

bool fullscreen_survives_focus_loss(const struct device *device)
{
    return device->ex || !settings_get()->device_loss;
}

HRESULT fullscreen_enter(struct device *device, const struct presentation *presentation,
                         bool new_device)
{
    struct present_state *present = &device->present;
    struct window *window = window_from(presentation->parameters.hDeviceWindow);
    struct window *focus = window_from(present->creation.hFocusWindow);
    struct window_fullscreen_desc desc = {
        .focus_window = focus ? focus : window,
        .device_window = window,
        .display = present->adapter->display,
        .mode = presentation->mode,
        .leave_window_alone = device->behaviour & D3DCREATE_NOWINDOWCHANGES,
        .resumes = fullscreen_survives_focus_loss(device),
    };
    /* Windows raises a new device's window only in part while the focus is still on its way. */
    const bool settled = !new_device || window_has_focus(desc.focus_window);
    const bool was_windowed = !present->fullscreen;

    desc.show = settled || !device->ex;
    desc.topmost = settled || (!device->ex && !window_is_visible(window));
    if (settings_get()->borderless) {
        desc.mode = window_display_mode(&desc.display);
        desc.topmost = false;
    }
    if (was_windowed)
        present->fullscreen = window_fullscreen_create(desc.focus_window);
    if (!present->fullscreen)
        return E_OUTOFMEMORY;
    if (!window_fullscreen_apply(present->fullscreen, &desc)) {
        LOG_ERROR("The display refused the mode %ux%u; choose another, or play in a window",
                  desc.mode.size.width, desc.mode.size.height);
        if (was_windowed)
            fullscreen_leave(device);
        return D3DERR_NOTAVAILABLE;
    }
    present->adapter->fullscreen_format =
        display_format_of(presentation->parameters.BackBufferFormat);
    return D3D_OK;
}

void fullscreen_leave(struct device *device)
{
    struct window_fullscreen *fullscreen = device->present.fullscreen;

    if (!fullscreen)
        return;
    device->present.fullscreen = NULL;
    device->present.adapter->fullscreen_format = D3DFMT_UNKNOWN;
    window_fullscreen_destroy(fullscreen);
}
