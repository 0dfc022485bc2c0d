/* ValidateDevice, and the patches that Windows' drivers no longer draw. */
#include "device/device.h"
#include "draw/methods.h"
#include "texture/surface.h"
#include "texture/texture.h"

static HRESULT validate_sampler(const struct device *device, uint32_t slot)
{
    const DWORD *sampler = device->state.samplers[slot];
    CHECK_OR(sampler[D3DSAMP_MAGFILTER] != D3DTEXF_NONE &&
                 sampler[D3DSAMP_MINFILTER] != D3DTEXF_NONE,
             D3DERR_UNSUPPORTEDTEXTUREFILTER);

    const struct texture *texture = device->state.textures[slot];
    const bool filtered = sampler[D3DSAMP_MAGFILTER] > D3DTEXF_POINT ||
                          sampler[D3DSAMP_MINFILTER] > D3DTEXF_POINT ||
                          sampler[D3DSAMP_MIPFILTER] > D3DTEXF_POINT;
    if (!filtered || !texture || !texture->image.storage || format_is_depth(texture->image.format))
        return D3D_OK;
    const uint32_t features =
        gpu_format_support(device->adapter, texture->image.storage->gpu).features;
    CHECK_OR(features & GPU_FEATURE_FILTER, E_FAIL);
    return D3D_OK;
}

static bool depth_buffer_is_too_small(const struct state *state)
{
    const struct surface *depth = state->depth_stencil;
    const struct surface *target = state->targets[0];
    const bool used = state->render[D3DRS_ZENABLE] || state->render[D3DRS_STENCILENABLE];
    return used && depth && target && surface_target(target).image &&
           (depth->width < target->width || depth->height < target->height);
}

HRESULT WINAPI device_ValidateDevice(IDirect3DDevice9Ex *iface, DWORD *pass_count)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(pass_count);
    if (device->lost)
        return D3DERR_DEVICELOST;
    for (uint32_t slot = 0; slot < SLOT_DISPLACEMENT; slot++) {
        const HRESULT result =
            slot == 0 || device->state.textures[slot] ? validate_sampler(device, slot) : D3D_OK;
        if (FAILED(result))
            return result;
    }
    CHECK_OR(!depth_buffer_is_too_small(&device->state), D3DERR_CONFLICTINGRENDERSTATE);
    *pass_count = 1;
    return D3D_OK;
}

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
