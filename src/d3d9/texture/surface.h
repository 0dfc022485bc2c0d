/* IDirect3DSurface9: a level of a texture, or a surface with an image of its own. */
#pragma once

#include "core/object.h"
#include "texture/image.h"

struct surface {
    IDirect3DSurface9 iface;
    struct object object;
    struct image *image;
    struct image_part *part;
    uint32_t width, height;
    /* NULL for a surface of its own. */
    struct texture *texture;
    /* What GetContainer gives. It is not held: a swap chain that goes names the device. */
    struct object *container;
};

static inline struct surface *surface_from(IDirect3DSurface9 *iface)
{
    return iface ? OBJECT_OF(iface, struct surface, iface) : NULL;
}

/* What to draw to. It has no image if the format keeps nothing, or memory has run out. */
static inline struct gpu_surface surface_target(const struct surface *surface)
{
    return image_settle(surface->image) ? image_gpu_surface(surface->part)
                                        : (struct gpu_surface){0};
}

/* Call it after drawing to a target, at the latest when the target is unbound. */
static inline void surface_rendered(struct surface *surface)
{
    if (UNLIKELY(surface->image->desc.usage & D3DUSAGE_AUTOGENMIPMAP))
        image_gpu_wrote(surface->part);
}

/* A surface for the application, with one reference. Its container is the device. `desc` needs no
 * type, depth or levels. */
HRESULT surface_create(struct device *device, const struct image_desc *desc, struct surface **out);

/* A back buffer, front buffer or automatic depth buffer. It has one hold and no reference, and
 * does not block Reset. */
HRESULT surface_create_held(struct device *device, const struct image_desc *desc,
                            struct object *container, struct surface **out);

/* Starts the surface for one part of a texture. */
void surface_init_part(struct surface *surface, struct texture *texture, struct image_part *part);

/* Exchanges the contents of two targets made alike, as a flip does, and marks the device's
 * targets dirty. */
void surface_swap_contents(struct surface *a, struct surface *b);

/* Methods that textures offer too. They take the device's lock, and refuse a NULL part. */
HRESULT surface_describe(const struct image_part *part, D3DSURFACE_DESC *desc);
HRESULT surface_lock(struct image_part *part, D3DLOCKED_RECT *out, const RECT *rect, DWORD flags);
/* Textures are `forgiving`: they let a level that is not locked be unlocked. */
HRESULT surface_unlock(struct image_part *part, bool forgiving);
