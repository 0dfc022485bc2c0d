/* The methods of IDirect3DSurface9, and surfaces with an image of their own. */
#include "texture/surface.h"

#include "device/device.h"
#include "texture/texture.h"

#include <stdlib.h>

struct lone_surface {
    struct surface surface;
    struct image image;
};

static struct surface *self(IDirect3DSurface9 *iface)
{
    return OBJECT_OF(iface, struct surface, iface);
}

OBJECT_CHILD_METHODS(surface, IDirect3DSurface9, struct surface, object)
OBJECT_PRIVATE_DATA_METHODS(surface, IDirect3DSurface9, struct surface, object)

static DWORD WINAPI surface_SetPriority(IDirect3DSurface9 *iface, DWORD priority)
{
    struct surface *surface = self(iface);
    DEVICE_LOCK(surface->object.device);

    return surface->texture ? 0 : image_swap_priority(surface->image, priority);
}

static DWORD WINAPI surface_GetPriority(IDirect3DSurface9 *iface)
{
    struct surface *surface = self(iface);
    DEVICE_LOCK(surface->object.device);

    return surface->texture ? 0 : surface->image->priority;
}

static void WINAPI surface_PreLoad(IDirect3DSurface9 *iface)
{
    struct surface *surface = self(iface);
    DEVICE_LOCK(surface->object.device);

    if (surface->image->desc.pool == D3DPOOL_MANAGED)
        image_refresh(surface->image);
}

static D3DRESOURCETYPE WINAPI surface_GetType(IDirect3DSurface9 *iface)
{
    (void)iface;
    return D3DRTYPE_SURFACE;
}

static HRESULT WINAPI surface_GetContainer(IDirect3DSurface9 *iface, REFIID iid, void **out)
{
    struct surface *surface = self(iface);
    DEVICE_LOCK(surface->object.device);

    CHECK(out);
    return object_query_interface(surface->container, iid, out);
}

HRESULT surface_describe(const struct image_part *part, D3DSURFACE_DESC *desc)
{
    CHECK(part && desc);

    const struct image_desc *image = &part->image->desc;
    *desc = (D3DSURFACE_DESC){
        .Format = image->format,
        .Type = D3DRTYPE_SURFACE,
        .Usage = image->usage,
        .Pool = image->pool,
        .MultiSampleType = image->multisample,
        .MultiSampleQuality = image->quality,
        .Width = part->whole.right,
        .Height = part->whole.bottom,
    };
    return D3D_OK;
}

static HRESULT WINAPI surface_GetDesc(IDirect3DSurface9 *iface, D3DSURFACE_DESC *desc)
{
    return surface_describe(self(iface)->part, desc);
}

HRESULT surface_lock(struct image_part *part, D3DLOCKED_RECT *out, const RECT *rect, DWORD flags)
{
    CHECK(part && out);

    const struct box box = rect ? box_from_rect(rect) : part->whole;
    D3DLOCKED_BOX locked = {0};
    DEVICE_LOCK(part->image->device);

    /* A second lock leaves the first one's answer alone. */
    CHECK(!part->locked);

    const HRESULT result = image_lock(part, rect ? &box : NULL, flags, &locked);
    *out = (D3DLOCKED_RECT){.Pitch = locked.RowPitch, .pBits = locked.pBits};
    return result;
}

HRESULT surface_unlock(struct image_part *part, bool forgiving)
{
    CHECK(part);
    DEVICE_LOCK(part->image->device);

    if (part->image->dc_part || (forgiving && part->image->lockable && !part->locked))
        return D3D_OK;
    return image_unlock(part);
}

static HRESULT WINAPI surface_LockRect(IDirect3DSurface9 *iface, D3DLOCKED_RECT *out,
                                       const RECT *rect, DWORD flags)
{
    return surface_lock(self(iface)->part, out, rect, flags);
}

static HRESULT WINAPI surface_UnlockRect(IDirect3DSurface9 *iface)
{
    struct surface *surface = self(iface);

    return surface_unlock(surface->part, surface->image->desc.type == D3DRTYPE_TEXTURE);
}

static HRESULT WINAPI surface_GetDC(IDirect3DSurface9 *iface, HDC *out)
{
    struct surface *surface = self(iface);
    DEVICE_LOCK(surface->object.device);

    return image_get_dc(surface->part, out);
}

static HRESULT WINAPI surface_ReleaseDC(IDirect3DSurface9 *iface, HDC dc)
{
    struct surface *surface = self(iface);
    DEVICE_LOCK(surface->object.device);

    return image_release_dc(surface->part, dc);
}

static IDirect3DSurface9Vtbl surface_vtable = {
    OBJECT_CHILD_ROWS(surface),
    OBJECT_PRIVATE_DATA_ROWS(surface),
    .SetPriority = surface_SetPriority,
    .GetPriority = surface_GetPriority,
    .PreLoad = surface_PreLoad,
    .GetType = surface_GetType,

    .GetContainer = surface_GetContainer,
    .GetDesc = surface_GetDesc,
    .LockRect = surface_LockRect,
    .UnlockRect = surface_UnlockRect,
    .GetDC = surface_GetDC,
    .ReleaseDC = surface_ReleaseDC,
};

static void destroy_lone(struct object *object)
{
    struct lone_surface *surface = OBJECT_OF(object, struct lone_surface, surface.object);

    image_finish(&surface->image);
    free(surface);
}

static const struct object_class surface_class = {
    .interfaces = {&IID_IDirect3DSurface9, &IID_IDirect3DResource9},
    .destroy = destroy_lone,
};

static void attach(struct surface *surface, struct image_part *part, struct object *container)
{
    surface->iface.lpVtbl = &surface_vtable;
    surface->image = part->image;
    surface->part = part;
    surface->width = part->whole.right;
    surface->height = part->whole.bottom;
    surface->container = container;
}

void surface_init_part(struct surface *surface, struct texture *texture, struct image_part *part)
{
    attach(surface, part, &texture->object);
    surface->texture = texture;
    object_init_part(&surface->object, &surface_class, &surface->iface, &texture->object);
}

HRESULT surface_create_held(struct device *device, const struct image_desc *desc,
                            struct object *container, struct surface **out)
{
    struct lone_surface *made = calloc(1, sizeof *made);
    struct image_desc flat = *desc;

    CHECK_OR(made, E_OUTOFMEMORY);
    flat.type = D3DRTYPE_SURFACE;
    flat.depth = flat.levels = 1;

    const HRESULT result = image_init(&made->image, device, &flat);
    if (FAILED(result)) {
        destroy_lone(&made->surface.object);
        return result;
    }
    attach(&made->surface, made->image.parts, container);
    object_init_held(&made->surface.object, &surface_class, &made->surface.iface, device);
    made->image.owner = &made->surface.object;
    *out = &made->surface;
    return D3D_OK;
}

HRESULT surface_create(struct device *device, const struct image_desc *desc, struct surface **out)
{
    const HRESULT result = surface_create_held(device, desc, &device->object, out);

    if (FAILED(result))
        return result;
    object_add_ref(&(*out)->object);
    object_drop(&(*out)->object);
    if (desc->pool == D3DPOOL_DEFAULT)
        object_block_reset(&(*out)->object);
    return D3D_OK;
}

void surface_swap_contents(struct surface *a, struct surface *b)
{
    struct gpu_image *contents = a->image->gpu;

    a->image->gpu = b->image->gpu;
    b->image->gpu = contents;
    a->object.device->dirty |= DIRTY_TARGETS;
}
