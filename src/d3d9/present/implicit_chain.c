/* The device's methods that stand for those of its implicit swap chain. */
#include "adapter/adapter.h"
#include "present/methods.h"
#include "present/present.h"
#include "present/swap_chain.h"

UINT WINAPI device_GetNumberOfSwapChains(IDirect3DDevice9Ex *iface)
{
    (void)iface;
    return 1;
}

HRESULT WINAPI device_GetSwapChain(IDirect3DDevice9Ex *iface, UINT chain, IDirect3DSwapChain9 **out)
{
    CHECK(out);
    *out = NULL;
    CHECK(chain == 0);
    *out = object_give(&device_from(iface)->present.swap_chain->object);
    return D3D_OK;
}

/* Both go round the swap chain's vtable, or an overlay that hooks both would draw twice. */
HOOKABLE HRESULT WINAPI device_Present(IDirect3DDevice9Ex *iface, const RECT *source,
                                       const RECT *destination, HWND window, const RGNDATA *dirty)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    (void)dirty;
    return swap_chain_present(device->present.swap_chain,
                              &(struct present_call){source, destination, window, 0});
}

HOOKABLE HRESULT WINAPI device_PresentEx(IDirect3DDevice9Ex *iface, const RECT *source,
                                         const RECT *destination, HWND window, const RGNDATA *dirty,
                                         DWORD flags)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    (void)dirty;
    return swap_chain_present(device->present.swap_chain,
                              &(struct present_call){source, destination, window, flags});
}

HRESULT WINAPI device_GetBackBuffer(IDirect3DDevice9Ex *iface, UINT chain, UINT index,
                                    D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **out)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    (void)type;
    CHECK(out);
    *out = NULL;
    CHECK(chain == 0);
    return swap_chain_give_back_buffer(device->present.swap_chain, index, out);
}

HRESULT WINAPI device_GetFrontBufferData(IDirect3DDevice9Ex *iface, UINT chain,
                                         IDirect3DSurface9 *destination)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(chain == 0);
    return swap_chain_read_front(device->present.swap_chain, destination);
}

HRESULT WINAPI device_GetRasterStatus(IDirect3DDevice9Ex *iface, UINT chain,
                                      D3DRASTER_STATUS *status)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(chain == 0);
    return timing_raster_status(device, status);
}

HRESULT WINAPI device_GetDisplayMode(IDirect3DDevice9Ex *iface, UINT chain, D3DDISPLAYMODE *mode)
{
    CHECK(chain == 0);
    return adapter_current_mode(device_from(iface)->present.adapter, mode);
}

HRESULT WINAPI device_GetDisplayModeEx(IDirect3DDevice9Ex *iface, UINT chain,
                                       D3DDISPLAYMODEEX *mode, D3DDISPLAYROTATION *rotation)
{
    CHECK(chain == 0);
    return adapter_current_mode_ex(device_from(iface)->present.adapter, mode, rotation);
}
