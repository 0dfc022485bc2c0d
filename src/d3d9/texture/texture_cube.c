/* The methods of IDirect3DCubeTexture9. */
#include "texture/surface.h"
#include "texture/texture_base.h"

TEXTURE_BASE_METHODS(IDirect3DCubeTexture9)

static HRESULT WINAPI texture_GetLevelDesc(IDirect3DCubeTexture9 *iface, UINT level,
                                           D3DSURFACE_DESC *desc)
{
    return surface_describe(texture_part(TEXTURE_OF(iface), 0, level), desc);
}

static HRESULT WINAPI texture_GetCubeMapSurface(IDirect3DCubeTexture9 *iface, D3DCUBEMAP_FACES face,
                                                UINT level, IDirect3DSurface9 **out)
{
    return texture_get_surface(TEXTURE_OF(iface), face, level, out);
}

static HRESULT WINAPI texture_LockRect(IDirect3DCubeTexture9 *iface, D3DCUBEMAP_FACES face,
                                       UINT level, D3DLOCKED_RECT *out, const RECT *rect,
                                       DWORD flags)
{
    return surface_lock(texture_part(TEXTURE_OF(iface), face, level), out, rect, flags);
}

static HRESULT WINAPI texture_UnlockRect(IDirect3DCubeTexture9 *iface, D3DCUBEMAP_FACES face,
                                         UINT level)
{
    return surface_unlock(texture_part(TEXTURE_OF(iface), face, level), true);
}

static HRESULT WINAPI texture_AddDirtyRect(IDirect3DCubeTexture9 *iface, D3DCUBEMAP_FACES face,
                                           const RECT *rect)
{
    return texture_add_dirty_rect(TEXTURE_OF(iface), face, rect);
}

IDirect3DCubeTexture9Vtbl texture_cube_vtable = {
    TEXTURE_BASE_ROWS,

    .GetLevelDesc = texture_GetLevelDesc,
    .GetCubeMapSurface = texture_GetCubeMapSurface,
    .LockRect = texture_LockRect,
    .UnlockRect = texture_UnlockRect,
    .AddDirtyRect = texture_AddDirtyRect,
};
