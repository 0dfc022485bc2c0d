/* IDirect3DVolume9: a level of a volume texture. */
#pragma once

#include "core/object.h"
#include "texture/image.h"

struct volume {
    IDirect3DVolume9 iface;
    struct object object;
    struct image_part *part;
};

void volume_init_part(struct volume *volume, struct object *texture, struct image_part *part);

/* Methods that textures offer too. They take the device's lock, and refuse a NULL part. */
HRESULT volume_describe(const struct image_part *part, D3DVOLUME_DESC *desc);
HRESULT volume_lock(struct image_part *part, D3DLOCKED_BOX *out, const D3DBOX *box, DWORD flags);
HRESULT volume_unlock(struct image_part *part);
