/* The methods of IDirect3DVolumeTexture9. */
#include "texture/texture_base.h"
#include "texture/volume.h"

TEXTURE_BASE_METHODS(IDirect3DVolumeTexture9)

static HRESULT WINAPI texture_GetLevelDesc(IDirect3DVolumeTexture9 *iface, UINT level,
                                           D3DVOLUME_DESC *desc)
{
    return volume_describe(texture_part(TEXTURE_OF(iface), 0, level), desc);
}

static HRESULT WINAPI texture_GetVolumeLevel(IDirect3DVolumeTexture9 *iface, UINT level,
                                             IDirect3DVolume9 **out)
{
    struct texture *texture = TEXTURE_OF(iface);

    CHECK(out);
    *out = NULL;
    CHECK(texture_part(texture, 0, level));
    *out = object_give(&texture->volumes[level].object);
    return D3D_OK;
}

static HRESULT WINAPI texture_LockBox(IDirect3DVolumeTexture9 *iface, UINT level,
                                      D3DLOCKED_BOX *out, const D3DBOX *box, DWORD flags)
{
    return volume_lock(texture_part(TEXTURE_OF(iface), 0, level), out, box, flags);
}

static HRESULT WINAPI texture_UnlockBox(IDirect3DVolumeTexture9 *iface, UINT level)
{
    return volume_unlock(texture_part(TEXTURE_OF(iface), 0, level));
}

static HRESULT WINAPI texture_AddDirtyBox(IDirect3DVolumeTexture9 *iface, const D3DBOX *box)
{
    const struct box dirty = box ? box_from_d3d(box) : (struct box){0};

    return texture_add_dirty(TEXTURE_OF(iface), 0, box ? &dirty : NULL);
}

IDirect3DVolumeTexture9Vtbl texture_volume_vtable = {
    TEXTURE_BASE_ROWS,

    .GetLevelDesc = texture_GetLevelDesc,
    .GetVolumeLevel = texture_GetVolumeLevel,
    .LockBox = texture_LockBox,
    .UnlockBox = texture_UnlockBox,
    .AddDirtyBox = texture_AddDirtyBox,
};
