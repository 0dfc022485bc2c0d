/* IDirect3DSwapChain9 and IDirect3DSwapChain9Ex. */
#include "present/swap_chain.h"

#include "adapter/adapter.h"
#include "present/methods.h"
#include "present/present.h"

#include <stdlib.h>

OBJECT_CHILD_METHODS(chain, IDirect3DSwapChain9Ex, struct swap_chain, object)

static struct swap_chain *chain_from(IDirect3DSwapChain9Ex *iface)
{
    return OBJECT_OF(iface, struct swap_chain, iface);
}

static HOOKABLE HRESULT WINAPI chain_Present(IDirect3DSwapChain9Ex *iface, const RECT *source,
                                             const RECT *destination, HWND window,
                                             const RGNDATA *dirty, DWORD flags)
{
    struct swap_chain *chain = chain_from(iface);
    DEVICE_LOCK(chain->object.device);

    (void)dirty; /* A hint: showing more than it is allowed. */
    return swap_chain_present(chain, &(struct present_call){source, destination, window, flags});
}

static HRESULT WINAPI chain_GetFrontBufferData(IDirect3DSwapChain9Ex *iface,
                                               IDirect3DSurface9 *destination)
{
    struct swap_chain *chain = chain_from(iface);
    DEVICE_LOCK(chain->object.device);

    return swap_chain_read_front(chain, destination);
}

HRESULT swap_chain_give_back_buffer(struct swap_chain *chain, UINT index, IDirect3DSurface9 **out)
{
    CHECK(out);
    CHECK(index < chain->buffers.count);
    *out = object_give(&chain->buffers.back[index]->object);
    return D3D_OK;
}

static HRESULT WINAPI chain_GetBackBuffer(IDirect3DSwapChain9Ex *iface, UINT index,
                                          D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **out)
{
    struct swap_chain *chain = chain_from(iface);
    DEVICE_LOCK(chain->object.device);

    (void)type; /* Direct3D 9 has no stereo. */
    return swap_chain_give_back_buffer(chain, index, out);
}

static HRESULT WINAPI chain_GetRasterStatus(IDirect3DSwapChain9Ex *iface, D3DRASTER_STATUS *status)
{
    struct device *device = chain_from(iface)->object.device;
    DEVICE_LOCK(device);

    return timing_raster_status(device, status);
}

static HRESULT WINAPI chain_GetDisplayMode(IDirect3DSwapChain9Ex *iface, D3DDISPLAYMODE *mode)
{
    return adapter_current_mode(chain_from(iface)->object.device->present.adapter, mode);
}

static HRESULT WINAPI chain_GetPresentParameters(IDirect3DSwapChain9Ex *iface,
                                                 D3DPRESENT_PARAMETERS *parameters)
{
    struct swap_chain *chain = chain_from(iface);
    DEVICE_LOCK(chain->object.device);

    CHECK(parameters);
    *parameters = chain->parameters;
    return D3D_OK;
}

static HRESULT WINAPI chain_GetLastPresentCount(IDirect3DSwapChain9Ex *iface, UINT *count)
{
    struct swap_chain *chain = chain_from(iface);
    DEVICE_LOCK(chain->object.device);

    CHECK(count);
    *count = chain->statistics.PresentCount;
    return D3D_OK;
}

static HRESULT WINAPI chain_GetPresentStats(IDirect3DSwapChain9Ex *iface, D3DPRESENTSTATS *stats)
{
    struct swap_chain *chain = chain_from(iface);
    DEVICE_LOCK(chain->object.device);
    /* Windows keeps them only for frames that are flipped onto the display. */
    const bool kept =
        !chain->parameters.Windowed || chain->parameters.SwapEffect == D3DSWAPEFFECT_FLIPEX;

    CHECK(stats);
    *stats = kept ? chain->statistics : (D3DPRESENTSTATS){0};
    return D3D_OK;
}

static HRESULT WINAPI chain_GetDisplayModeEx(IDirect3DSwapChain9Ex *iface, D3DDISPLAYMODEEX *mode,
                                             D3DDISPLAYROTATION *rotation)
{
    return adapter_current_mode_ex(chain_from(iface)->object.device->present.adapter, mode,
                                   rotation);
}

/* Not const, as the typedef is: overlays replace its entries. */
static struct IDirect3DSwapChain9ExVtbl chain_vtable = {
    OBJECT_CHILD_ROWS(chain),
    /* IDirect3DSwapChain9 */
    .Present = chain_Present,
    .GetFrontBufferData = chain_GetFrontBufferData,
    .GetBackBuffer = chain_GetBackBuffer,
    .GetRasterStatus = chain_GetRasterStatus,
    .GetDisplayMode = chain_GetDisplayMode,
    .GetPresentParameters = chain_GetPresentParameters,
    /* IDirect3DSwapChain9Ex */
    .GetLastPresentCount = chain_GetLastPresentCount,
    .GetPresentStats = chain_GetPresentStats,
    .GetDisplayModeEx = chain_GetDisplayModeEx,
};

static void destroy_chain(struct object *object)
{
    struct swap_chain *chain = OBJECT_OF(object, struct swap_chain, object);
    struct device *device = object->device;
    HWND window = chain->parameters.hDeviceWindow;

    if (process_is_exiting())
        return;
    if (window != device->present.swap_chain->parameters.hDeviceWindow)
        output_close(device, window_from(window));
    chain_buffers_drop(&chain->buffers);
    free(chain);
}

static const struct object_class *class_for(const struct device *device)
{
    static const struct object_class plain = {{&IID_IDirect3DSwapChain9}, destroy_chain};
    static const struct object_class ex = {{&IID_IDirect3DSwapChain9, &IID_IDirect3DSwapChain9Ex},
                                           destroy_chain};

    return device->ex ? &ex : &plain;
}

struct swap_chain *swap_chain_create(struct device *device)
{
    struct swap_chain *chain = calloc(1, sizeof(*chain));

    if (!chain)
        return NULL;
    chain->iface.lpVtbl = &chain_vtable;
    object_init_held(&chain->object, class_for(device), &chain->iface, device);
    return chain;
}

HRESULT WINAPI device_CreateAdditionalSwapChain(IDirect3DDevice9Ex *iface,
                                                D3DPRESENT_PARAMETERS *parameters,
                                                IDirect3DSwapChain9 **out)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const struct present_state *present = &device->present;
    HWND focus_window = present->creation.hFocusWindow;
    const struct presentation_request request = {
        .adapter = present->adapter,
        .focus_window = focus_window ? focus_window : present->swap_chain->parameters.hDeviceWindow,
        .ex = device->ex,
    };
    struct presentation presentation;

    CHECK(out);
    *out = NULL;
    CHECK(parameters && parameters->Windowed && !present->fullscreen);
    HRESULT result = presentation_resolve(&request, parameters, &presentation);
    if (FAILED(result))
        return result;

    struct swap_chain *chain = swap_chain_create(device);
    if (!chain)
        return E_OUTOFMEMORY;
    result = chain_buffers_create(chain, &presentation.parameters, &chain->buffers);
    if (SUCCEEDED(result)) {
        chain->parameters = presentation.parameters;
        object_block_reset(&chain->object);
        *out = object_give(&chain->object);
    }
    object_drop(&chain->object);
    return result;
}
