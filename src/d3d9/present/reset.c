/* Reset and ResetEx, and the first setting-up that they repeat. */
#include "adapter/adapter.h"
#include "base/fpu.h"
#include "base/settings.h"
#include "device/recovery.h"
#include "present/methods.h"
#include "present/present.h"
#include "present/swap_chain.h"
#include "state/methods.h"

static HRESULT create_depth_stencil(struct device *device, const D3DPRESENT_PARAMETERS *parameters,
                                    struct surface **out)
{
    const struct image_desc desc = {
        .format = parameters->AutoDepthStencilFormat,
        .usage = D3DUSAGE_DEPTHSTENCIL,
        .width = parameters->BackBufferWidth,
        .height = parameters->BackBufferHeight,
        .multisample = parameters->MultiSampleType,
        .quality = presentation_quality(parameters),
        .discard = parameters->Flags & D3DPRESENTFLAG_DISCARD_DEPTHSTENCIL,
    };

    if (!parameters->EnableAutoDepthStencil)
        return D3D_OK;
    return surface_create_held(device, &desc, &device->object, out);
}

static HRESULT take_display(struct device *device, const struct presentation *presentation,
                            bool new_device)
{
    struct present_state *present = &device->present;
    const D3DPRESENT_PARAMETERS *old = &present->swap_chain->parameters;
    HRESULT result = D3D_OK;

    if (old->hDeviceWindow != presentation->parameters.hDeviceWindow)
        output_close(device, window_from(old->hDeviceWindow));
    if (presentation->parameters.Windowed)
        fullscreen_leave(device);
    else
        result = fullscreen_enter(device, presentation, new_device);
    present->mode = window_display_mode(&present->adapter->display);
    return result;
}

/* Changes all or nothing, so that a device whose reset fails still has buffers. */
static HRESULT replace_buffers(struct device *device, const struct presentation *presentation,
                               bool new_device)
{
    struct present_state *present = &device->present;
    struct surface *depth_stencil = NULL;
    struct chain_buffers buffers;

    CHECK_OR(new_device || recovery_run(device), D3DERR_DEVICELOST);
    HRESULT result = chain_buffers_create(present->swap_chain, &presentation->parameters, &buffers);
    if (FAILED(result))
        return result;
    result = create_depth_stencil(device, &presentation->parameters, &depth_stencil);
    if (SUCCEEDED(result))
        result = take_display(device, presentation, new_device);
    if (FAILED(result)) {
        object_drop(OBJECT_IN(depth_stencil));
        chain_buffers_drop(&buffers);
        return result;
    }
    chain_buffers_drop(&present->swap_chain->buffers);
    present->swap_chain->buffers = buffers;
    present->swap_chain->parameters = presentation->parameters;
    object_drop(OBJECT_IN(present->auto_depth_stencil));
    present->auto_depth_stencil = depth_stencil;
    return D3D_OK;
}

static void bind_implicit_surfaces(struct device *device)
{
    const struct present_state *present = &device->present;
    struct surface *depth_stencil = present->auto_depth_stencil;

    for (DWORD i = 1; i < TARGET_COUNT; i++)
        device_SetRenderTarget(&device->iface, i, NULL);
    device_SetRenderTarget(&device->iface, 0, present->swap_chain->buffers.back[0]->object.iface);
    device_SetDepthStencilSurface(&device->iface,
                                  depth_stencil ? depth_stencil->object.iface : NULL);
}

static void restore_default_state(struct device *device)
{
    device_reset_state(device, device->present.auto_depth_stencil != NULL);
    bind_implicit_surfaces(device);
}

HRESULT present_start(struct device *device, const struct presentation *presentation)
{
    device->present.swap_chain = swap_chain_create(device);
    if (!device->present.swap_chain)
        return E_OUTOFMEMORY;
    const HRESULT result = replace_buffers(device, presentation, true);
    if (SUCCEEDED(result))
        restore_default_state(device);
    return result;
}

static bool is_referenced(const struct surface *surface)
{
    return surface && surface->object.references;
}

static bool holds_video_memory(const struct device *device)
{
    const struct chain_buffers *buffers = &device->present.swap_chain->buffers;

    for (UINT i = 0; i < buffers->count; i++) {
        if (is_referenced(buffers->back[i]))
            return true;
    }
    return device->reset_blockers || is_referenced(device->present.auto_depth_stencil);
}

static HRESULT reset_plain(struct device *device, const struct presentation *presentation)
{
    HRESULT result = D3DERR_INVALIDCALL;

    device_unbind_all(device);
    if (holds_video_memory(device) && settings_get()->strict_reset)
        LOG_ONCE(LOG_LEVEL_WARNING,
                 "Reset failed, because the game still holds default-pool resources, state blocks "
                 "or swap chains. If it stops there, set strict_reset to false");
    else
        result = replace_buffers(device, presentation, false);
    restore_default_state(device);
    return result;
}

static HRESULT reset_extended(struct device *device, const struct presentation *presentation)
{
    const D3DVIEWPORT9 viewport = device->state.viewport;
    const HRESULT result = replace_buffers(device, presentation, false);

    if (FAILED(result))
        return result;
    bind_implicit_surfaces(device);
    device->state.viewport.MinZ = viewport.MinZ;
    device->state.viewport.MaxZ = viewport.MaxZ;
    return D3D_OK;
}

static HRESULT reset(struct device *device, D3DPRESENT_PARAMETERS *parameters,
                     const D3DDISPLAYMODEEX *mode)
{
    DEVICE_LOCK(device);
    FPU_GUARD();
    struct present_state *present = &device->present;
    const struct presentation_request request = {
        .adapter = present->adapter,
        .focus_window = present->creation.hFocusWindow,
        .ex = device->ex,
        .mode = mode,
    };
    struct presentation presentation;

    CHECK(parameters);
    /* A window procedure that hears of the new mode may ask for another reset from inside. */
    CHECK(!present->resetting);
    CHECK_OR(!present_is_away(device), D3DERR_DEVICELOST);

    present->resetting = true;
    HRESULT result = presentation_resolve(&request, parameters, &presentation);
    if (SUCCEEDED(result))
        result =
            device->ex ? reset_extended(device, &presentation) : reset_plain(device, &presentation);
    present->resetting = false;
    present->reset_failed = !device->ex && FAILED(result);
    device->lost = present->reset_failed;
    return result;
}

HOOKABLE HRESULT WINAPI device_Reset(IDirect3DDevice9Ex *iface, D3DPRESENT_PARAMETERS *parameters)
{
    return reset(device_from(iface), parameters, NULL);
}

HOOKABLE HRESULT WINAPI device_ResetEx(IDirect3DDevice9Ex *iface, D3DPRESENT_PARAMETERS *parameters,
                                       D3DDISPLAYMODEEX *mode)
{
    CHECK(parameters);
    CHECK(parameters->Windowed ? !mode : mode != NULL);
    return reset(device_from(iface), parameters, mode);
}
