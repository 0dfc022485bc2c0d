/* Textures of every kind: their life, and the methods of IDirect3DBaseTexture9. */
#include "device/device.h"
#include "texture/surface.h"
#include "texture/texture_base.h"
#include "texture/volume.h"

#include <stdlib.h>

struct image_part *texture_part(const struct texture *texture, UINT face, UINT level)
{
    const struct image *image = &texture->image;

    return face < image->face_count && level < image->desc.levels ? image_part(image, face, level)
                                                                  : NULL;
}

DWORD texture_set_priority(struct texture *texture, DWORD priority)
{
    DEVICE_LOCK(texture->object.device);

    return image_swap_priority(&texture->image, priority);
}

DWORD texture_get_priority(struct texture *texture)
{
    DEVICE_LOCK(texture->object.device);

    return texture->image.priority;
}

void texture_preload(struct texture *texture)
{
    DEVICE_LOCK(texture->object.device);

    if (texture->image.desc.pool == D3DPOOL_MANAGED)
        image_refresh(&texture->image);
}

DWORD texture_set_lod(struct texture *texture, DWORD lod)
{
    DEVICE_LOCK(texture->object.device);
    const DWORD before = texture->lod;

    if (texture->image.desc.pool == D3DPOOL_MANAGED)
        texture->lod = MIN(lod, texture->image.desc.levels - 1);
    if (texture->lod != before)
        device_texture_changed(texture->object.device, texture);
    return before;
}

DWORD texture_get_lod(struct texture *texture)
{
    DEVICE_LOCK(texture->object.device);

    return texture->lod;
}

HRESULT texture_set_level_filter(struct texture *texture, D3DTEXTUREFILTERTYPE filter)
{
    struct image *image = &texture->image;
    DEVICE_LOCK(texture->object.device);

    CHECK(filter >= D3DTEXF_POINT && filter <= D3DTEXF_ANISOTROPIC);
    if (filter != image->level_filter && image->gpu_levels > image->desc.levels) {
        image->levels_stale = true;
        image_mark_stale(image);
    }
    image->level_filter = filter;
    return D3D_OK;
}

D3DTEXTUREFILTERTYPE texture_get_level_filter(struct texture *texture)
{
    DEVICE_LOCK(texture->object.device);

    return texture->image.level_filter;
}

void texture_generate_levels(struct texture *texture)
{
    struct image *image = &texture->image;
    DEVICE_LOCK(texture->object.device);

    if (image->gpu_levels == image->desc.levels)
        return;
    /* It may still be bound as the target of draws that have not been reported yet. */
    if (image_is_target(image))
        image->levels_stale = true;
    image_refresh(image);
}

HRESULT texture_add_dirty(struct texture *texture, UINT face, const struct box *box)
{
    struct image_part *part = texture_part(texture, face, 0);
    DEVICE_LOCK(texture->object.device);

    CHECK(part);
    CHECK(!box || (!box_is_empty(box) && box_contains(&part->whole, box)));
    if (texture->image.desc.pool != D3DPOOL_DEFAULT)
        image_add_dirty(part, box ? box : &part->whole);
    return D3D_OK;
}

HRESULT texture_add_dirty_rect(struct texture *texture, UINT face, const RECT *rect)
{
    const struct box box = rect ? box_from_rect(rect) : (struct box){0};

    return texture_add_dirty(texture, face, rect ? &box : NULL);
}

HRESULT texture_get_surface(struct texture *texture, UINT face, UINT level, IDirect3DSurface9 **out)
{
    const struct image_part *part = texture_part(texture, face, level);

    CHECK(out);
    *out = NULL;
    CHECK(part);
    *out = object_give(&texture->surfaces[part - texture->image.parts].object);
    return D3D_OK;
}

static uint32_t part_count(const struct texture *texture)
{
    return texture->image.face_count * texture->image.desc.levels;
}

static void destroy(struct object *object)
{
    struct texture *texture = OBJECT_OF(object, struct texture, object);

    for (uint32_t i = 0; texture->surfaces && i < part_count(texture); i++)
        object_finish(&texture->surfaces[i].object);
    for (uint32_t i = 0; texture->volumes && i < part_count(texture); i++)
        object_finish(&texture->volumes[i].object);
    image_finish(&texture->image);
    free(texture->surfaces);
    free(texture->volumes);
    slab_free(&object->device->resources.textures, texture);
}

#define TEXTURE_CLASS(iid)                                                     \
    {                                                                          \
        {&(iid), &IID_IDirect3DBaseTexture9, &IID_IDirect3DResource9}, destroy \
    }

static const struct object_class classes[GPU_IMAGE_KIND_COUNT] = {
    [GPU_IMAGE_2D] = TEXTURE_CLASS(IID_IDirect3DTexture9),
    [GPU_IMAGE_CUBE] = TEXTURE_CLASS(IID_IDirect3DCubeTexture9),
    [GPU_IMAGE_VOLUME] = TEXTURE_CLASS(IID_IDirect3DVolumeTexture9),
};

static HRESULT allocate_parts(struct texture *texture)
{
    if (texture->kind == GPU_IMAGE_VOLUME)
        texture->volumes = calloc(part_count(texture), sizeof *texture->volumes);
    else
        texture->surfaces = calloc(part_count(texture), sizeof *texture->surfaces);
    return texture->volumes || texture->surfaces ? D3D_OK : E_OUTOFMEMORY;
}

static void init_object(struct texture *texture, struct device *device)
{
    if (texture->kind == GPU_IMAGE_VOLUME)
        texture->iface.volume.lpVtbl = &texture_volume_vtable;
    else if (texture->kind == GPU_IMAGE_CUBE)
        texture->iface.cube.lpVtbl = &texture_cube_vtable;
    else
        texture->iface.flat.lpVtbl = &texture_2d_vtable;
    object_init(&texture->object, &classes[texture->kind], &texture->iface, device);
    texture->image.owner = &texture->object;
    texture->image.texture = texture;
    if (texture->image.desc.pool == D3DPOOL_DEFAULT)
        object_block_reset(&texture->object);

    for (uint32_t i = 0; i < part_count(texture); i++) {
        if (texture->volumes)
            volume_init_part(&texture->volumes[i], &texture->object, &texture->image.parts[i]);
        else
            surface_init_part(&texture->surfaces[i], texture, &texture->image.parts[i]);
    }
}

HRESULT texture_create(struct device *device, const struct image_desc *desc, struct texture **out)
{
    struct texture *texture = slab_alloc(&device->resources.textures, sizeof *texture);

    CHECK_OR(texture, E_OUTOFMEMORY);
    texture->object.device = device;
    texture->kind = image_kind(desc);

    HRESULT result = image_init(&texture->image, device, desc);
    if (SUCCEEDED(result))
        result = allocate_parts(texture);
    if (FAILED(result)) {
        destroy(&texture->object);
        return result;
    }
    init_object(texture, device);
    *out = texture;
    return D3D_OK;
}
