/* The device's methods that create textures and surfaces. */
#include "device/device.h"
#include "resource/methods.h"
#include "texture/surface.h"
#include "texture/texture.h"

/* All that the Ex methods accept as usage. */
#define PROTECTION_USAGE                                               \
    (D3DUSAGE_RESTRICTED_CONTENT | D3DUSAGE_RESTRICT_SHARED_RESOURCE | \
     D3DUSAGE_RESTRICT_SHARED_RESOURCE_DRIVER | D3DUSAGE_NONSECURE)

static HRESULT create_texture(IDirect3DDevice9Ex *iface, const struct image_desc *desc, void **out)
{
    struct device *device = device_from(iface);
    struct texture *texture = NULL;
    DEVICE_LOCK(device);

    CHECK(out);

    const HRESULT result = texture_create(device, desc, &texture);
    *out = texture ? &texture->iface : NULL;
    return result;
}

static HRESULT create_surface(IDirect3DDevice9Ex *iface, const struct image_desc *desc,
                              IDirect3DSurface9 **out)
{
    struct device *device = device_from(iface);
    struct surface *surface = NULL;
    DEVICE_LOCK(device);

    CHECK(out);

    const HRESULT result = surface_create(device, desc, &surface);
    *out = surface ? &surface->iface : NULL;
    return result;
}

HRESULT WINAPI device_CreateTexture(IDirect3DDevice9Ex *iface, UINT width, UINT height, UINT levels,
                                    DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                    IDirect3DTexture9 **out, HANDLE *shared)
{
    const struct image_desc desc = {
        .type = D3DRTYPE_TEXTURE,
        .format = format,
        .pool = pool,
        .usage = usage,
        .width = width,
        .height = height,
        .depth = 1,
        .levels = levels,
        .shared = shared,
    };

    return create_texture(iface, &desc, (void **)out);
}

HRESULT WINAPI device_CreateVolumeTexture(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                          UINT depth, UINT levels, DWORD usage, D3DFORMAT format,
                                          D3DPOOL pool, IDirect3DVolumeTexture9 **out,
                                          HANDLE *shared)
{
    const struct image_desc desc = {
        .type = D3DRTYPE_VOLUMETEXTURE,
        .format = format,
        .pool = pool,
        .usage = usage,
        .width = width,
        .height = height,
        .depth = depth,
        .levels = levels,
        .shared = shared,
    };

    return create_texture(iface, &desc, (void **)out);
}

HRESULT WINAPI device_CreateCubeTexture(IDirect3DDevice9Ex *iface, UINT side, UINT levels,
                                        DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DCubeTexture9 **out, HANDLE *shared)
{
    const struct image_desc desc = {
        .type = D3DRTYPE_CUBETEXTURE,
        .format = format,
        .pool = pool,
        .usage = usage,
        .width = side,
        .height = side,
        .depth = 1,
        .levels = levels,
        .shared = shared,
    };

    return create_texture(iface, &desc, (void **)out);
}

HRESULT WINAPI device_CreateRenderTargetEx(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                           D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                           DWORD quality, BOOL lockable, IDirect3DSurface9 **out,
                                           HANDLE *shared, DWORD usage)
{
    const struct image_desc desc = {
        .format = format,
        .usage = usage | D3DUSAGE_RENDERTARGET,
        .width = width,
        .height = height,
        .multisample = multisample,
        .quality = quality,
        .lockable = lockable,
        .shared = shared,
    };

    CHECK(!(usage & ~(DWORD)PROTECTION_USAGE));
    return create_surface(iface, &desc, out);
}

HRESULT WINAPI device_CreateRenderTarget(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                         D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                         DWORD quality, BOOL lockable, IDirect3DSurface9 **out,
                                         HANDLE *shared)
{
    return device_CreateRenderTargetEx(iface, width, height, format, multisample, quality, lockable,
                                       out, shared, 0);
}

HRESULT WINAPI device_CreateDepthStencilSurfaceEx(IDirect3DDevice9Ex *iface, UINT width,
                                                  UINT height, D3DFORMAT format,
                                                  D3DMULTISAMPLE_TYPE multisample, DWORD quality,
                                                  BOOL discard, IDirect3DSurface9 **out,
                                                  HANDLE *shared, DWORD usage)
{
    const struct image_desc desc = {
        .format = format,
        .usage = usage | D3DUSAGE_DEPTHSTENCIL,
        .width = width,
        .height = height,
        .multisample = multisample,
        .quality = quality,
        .discard = discard,
        .shared = shared,
    };

    CHECK(!(usage & ~(DWORD)PROTECTION_USAGE));
    return create_surface(iface, &desc, out);
}

HRESULT WINAPI device_CreateDepthStencilSurface(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                                D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                                DWORD quality, BOOL discard,
                                                IDirect3DSurface9 **out, HANDLE *shared)
{
    return device_CreateDepthStencilSurfaceEx(iface, width, height, format, multisample, quality,
                                              discard, out, shared, 0);
}

HRESULT WINAPI device_CreateOffscreenPlainSurfaceEx(IDirect3DDevice9Ex *iface, UINT width,
                                                    UINT height, D3DFORMAT format, D3DPOOL pool,
                                                    IDirect3DSurface9 **out, HANDLE *shared,
                                                    DWORD usage)
{
    const struct image_desc desc = {
        .format = format,
        .pool = pool,
        .usage = usage,
        .width = width,
        .height = height,
        .shared = shared,
    };

    CHECK(out);
    *out = NULL;
    CHECK(!(usage & ~(DWORD)PROTECTION_USAGE));
    return create_surface(iface, &desc, out);
}

HRESULT WINAPI device_CreateOffscreenPlainSurface(IDirect3DDevice9Ex *iface, UINT width,
                                                  UINT height, D3DFORMAT format, D3DPOOL pool,
                                                  IDirect3DSurface9 **out, HANDLE *shared)
{
    return device_CreateOffscreenPlainSurfaceEx(iface, width, height, format, pool, out, shared, 0);
}
