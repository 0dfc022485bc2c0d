/* The patches that Windows' drivers no longer draw. */
#include "base/log.h"
#include "draw/methods.h"

/* The capabilities offer no patches. Games that draw one anyway lose the patch, not the frame. */

HRESULT WINAPI device_DrawRectPatch(IDirect3DDevice9Ex *iface, UINT handle,
                                    const float *segment_count, const D3DRECTPATCH_INFO *patch_info)
{
    (void)iface, (void)handle, (void)segment_count, (void)patch_info;
    LOG_ONCE(LOG_LEVEL_WARNING, "rectangular patches are not drawn");
    return D3D_OK;
}

HRESULT WINAPI device_DrawTriPatch(IDirect3DDevice9Ex *iface, UINT handle,
                                   const float *segment_count, const D3DTRIPATCH_INFO *patch_info)
{
    (void)iface, (void)handle, (void)segment_count, (void)patch_info;
    LOG_ONCE(LOG_LEVEL_WARNING, "triangular patches are not drawn");
    return D3D_OK;
}

HRESULT WINAPI device_DeletePatch(IDirect3DDevice9Ex *iface, UINT handle)
{
    (void)iface, (void)handle;
    return D3DERR_INVALIDCALL;
}
