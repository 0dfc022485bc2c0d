/* ValidateDevice. */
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
    return used && depth && target && target->image->storage &&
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
