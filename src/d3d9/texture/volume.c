/* The methods of IDirect3DVolume9. */
#include "texture/volume.h"

#include "device/device.h"

static struct volume *self(IDirect3DVolume9 *iface)
{
    return OBJECT_OF(iface, struct volume, iface);
}

OBJECT_CHILD_METHODS(volume, IDirect3DVolume9, struct volume, object)
OBJECT_PRIVATE_DATA_METHODS(volume, IDirect3DVolume9, struct volume, object)

static HRESULT WINAPI volume_GetContainer(IDirect3DVolume9 *iface, REFIID iid, void **out)
{
    CHECK(out);
    return object_query_interface(self(iface)->object.counted, iid, out);
}

HRESULT volume_describe(const struct image_part *part, D3DVOLUME_DESC *desc)
{
    CHECK(part && desc);

    const struct image_desc *image = &part->image->desc;
    *desc = (D3DVOLUME_DESC){
        .Format = image->format,
        .Type = D3DRTYPE_VOLUME,
        .Usage = image->usage,
        .Pool = image->pool,
        .Width = part->whole.right,
        .Height = part->whole.bottom,
        .Depth = part->whole.back,
    };
    return D3D_OK;
}

static HRESULT WINAPI volume_GetDesc(IDirect3DVolume9 *iface, D3DVOLUME_DESC *desc)
{
    return volume_describe(self(iface)->part, desc);
}

HRESULT volume_lock(struct image_part *part, D3DLOCKED_BOX *out, const D3DBOX *box, DWORD flags)
{
    CHECK(out);
    *out = (D3DLOCKED_BOX){0};
    CHECK(part);

    const struct box inner = box ? box_from_d3d(box) : part->whole;
    DEVICE_LOCK(part->image->device);
    return image_lock(part, &inner, flags, out);
}

HRESULT volume_unlock(struct image_part *part)
{
    CHECK(part);
    DEVICE_LOCK(part->image->device);

    return image_unlock(part);
}

static HRESULT WINAPI volume_LockBox(IDirect3DVolume9 *iface, D3DLOCKED_BOX *out, const D3DBOX *box,
                                     DWORD flags)
{
    return volume_lock(self(iface)->part, out, box, flags);
}

static HRESULT WINAPI volume_UnlockBox(IDirect3DVolume9 *iface)
{
    return volume_unlock(self(iface)->part);
}

static IDirect3DVolume9Vtbl volume_vtable = {
    OBJECT_CHILD_ROWS(volume),           OBJECT_PRIVATE_DATA_ROWS(volume),

    .GetContainer = volume_GetContainer, .GetDesc = volume_GetDesc,
    .LockBox = volume_LockBox,           .UnlockBox = volume_UnlockBox,
};

static const struct object_class volume_class = {.interfaces = {&IID_IDirect3DVolume9}};

void volume_init_part(struct volume *volume, struct object *texture, struct image_part *part)
{
    volume->iface.lpVtbl = &volume_vtable;
    volume->part = part;
    object_init_part(&volume->object, &volume_class, &volume->iface, texture);
}
