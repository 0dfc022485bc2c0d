/* The methods of IDirect3DTexture9. */
#include "texture/surface.h"
#include "texture/texture_base.h"

TEXTURE_BASE_METHODS(IDirect3DTexture9)

static HRESULT WINAPI texture_GetLevelDesc(IDirect3DTexture9 *iface, UINT level,
                                           D3DSURFACE_DESC *desc)
{
    return surface_describe(texture_part(TEXTURE_OF(iface), 0, level), desc);
}

static HRESULT WINAPI texture_GetSurfaceLevel(IDirect3DTexture9 *iface, UINT level,
                                              IDirect3DSurface9 **out)
{
    return texture_get_surface(TEXTURE_OF(iface), 0, level, out);
}

static HRESULT WINAPI texture_LockRect(IDirect3DTexture9 *iface, UINT level, D3DLOCKED_RECT *out,
                                       const RECT *rect, DWORD flags)
{
    return surface_lock(texture_part(TEXTURE_OF(iface), 0, level), out, rect, flags);
}

static HRESULT WINAPI texture_UnlockRect(IDirect3DTexture9 *iface, UINT level)
{
    return surface_unlock(texture_part(TEXTURE_OF(iface), 0, level), true);
}

static HRESULT WINAPI texture_AddDirtyRect(IDirect3DTexture9 *iface, const RECT *rect)
{
    return texture_add_dirty_rect(TEXTURE_OF(iface), 0, rect);
}

IDirect3DTexture9Vtbl texture_2d_vtable = {
    TEXTURE_BASE_ROWS,

    .GetLevelDesc = texture_GetLevelDesc,
    .GetSurfaceLevel = texture_GetSurfaceLevel,
    .LockRect = texture_LockRect,
    .UnlockRect = texture_UnlockRect,
    .AddDirtyRect = texture_AddDirtyRect,
};
