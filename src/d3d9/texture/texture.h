/* The object behind IDirect3DTexture9, IDirect3DCubeTexture9 and IDirect3DVolumeTexture9. */
#pragma once

#include "core/object.h"
#include "texture/image.h"

struct surface;
struct volume;

struct texture {
    union {
        IDirect3DBaseTexture9 base;
        IDirect3DTexture9 flat;
        IDirect3DCubeTexture9 cube;
        IDirect3DVolumeTexture9 volume;
    } iface;
    struct object object;
    enum gpu_image_kind kind;
    /* The first level that sampling may read. */
    DWORD lod;
    struct image image;
    /* One of the two, with an entry for each of the image's parts. */
    struct surface *surfaces;
    struct volume *volumes;
};

static inline struct texture *texture_from(IDirect3DBaseTexture9 *iface)
{
    return iface ? OBJECT_OF(iface, struct texture, iface) : NULL;
}

/* The image to sample, up to date, or NULL if there is none. It has GPU_USAGE_SRGB exactly when
 * its format can be read as sRGB. */
static inline struct gpu_image *texture_prepare(struct texture *texture)
{
    if (UNLIKELY(texture->image.stale))
        image_refresh(&texture->image);
    return texture->image.gpu;
}

/* The texture has one reference, for the application. */
HRESULT texture_create(struct device *device, const struct image_desc *desc, struct texture **out);
