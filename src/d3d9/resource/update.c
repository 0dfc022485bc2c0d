/* Copies between system memory and the default pool. */
#include "base/settings.h"
#include "device/device.h"
#include "resource/methods.h"
#include "texture/surface.h"
#include "texture/texture.h"

static bool is_in_pool(const struct image *image, const struct device *device, D3DPOOL pool)
{
    return image->device == device && image->desc.pool == pool;
}

/* 9Ex reads and writes a depth buffer by way of a second one in a lockable format. */
static HRESULT update_depth(struct surface *to, struct surface *from, const struct box *box,
                            const struct box *target)
{
    CHECK(to->object.device->ex && format_is_depth(to->image->format));
    CHECK(format_has(to->image->format, FORMAT_LOCKABLE) !=
          format_has(from->image->format, FORMAT_LOCKABLE));

    const struct gpu_blit blit = {
        .destination = surface_target(to),
        .destination_rect = image_gpu_rect(target),
        .source = surface_target(from),
        .source_rect = image_gpu_rect(box),
    };
    CHECK_OR(blit.destination.image && blit.source.image, E_OUTOFMEMORY);
    return gpu_image_blit(to->object.device->gpu, &blit) ? D3D_OK : E_OUTOFMEMORY;
}

HRESULT WINAPI device_UpdateSurface(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
                                    const RECT *rect, IDirect3DSurface9 *destination,
                                    const POINT *point)
{
    struct device *device = device_from(iface);
    struct surface *from = surface_from(source), *to = surface_from(destination);
    DEVICE_LOCK(device);

    CHECK(from && to && from->object.device == device);
    CHECK(is_in_pool(to->image, device, D3DPOOL_DEFAULT));
    CHECK(from->image->samples == 1 && to->image->samples == 1);
    CHECK(!from->part->locked && !to->part->locked);

    const struct box box = rect ? box_from_rect(rect) : from->part->whole;
    const struct origin at = {point ? (uint32_t)point->x : 0, point ? (uint32_t)point->y : 0, 0};
    const struct box target = box_moved(&box, at);
    CHECK(!box_is_empty(&box) && box_contains(&from->part->whole, &box));
    CHECK(box_contains(&to->part->whole, &target));
    if (format_is_depth(from->image->format))
        return update_depth(to, from, &box, &target);

    const struct pixel_layout *layout = &from->image->format->layout;
    CHECK(from->image->desc.pool == D3DPOOL_SYSTEMMEM && from->image->format == to->image->format);
    CHECK(box_is_on_blocks(&box, layout, &from->part->whole));
    CHECK(box_is_on_blocks(&target, layout, &to->part->whole));
    return image_copy(to->part, at, from->part, &box) ? D3D_OK : E_OUTOFMEMORY;
}

/* A source with larger levels than the destination's first one gives only those that fit. */
static uint32_t first_matching_level(const struct image *to, const struct image *from)
{
    uint32_t level = 0;

    while (level + 1 < from->desc.levels &&
           !box_contains(&to->parts[0].whole, &from->parts[level].whole))
        level++;
    return level;
}

static bool update_part(struct image_part *to, struct image_part *from, const struct region *region)
{
    bool copied = true;

    for (uint32_t i = 0; (region->levels >> from->level & 1) && i < region->count; i++) {
        struct box box = box_scaled(&region->boxes[i], &from->image->parts[0].whole, &from->whole);

        box = box_on_blocks(&box, &to->image->format->layout, &to->whole);
        if (!box_is_empty(&box))
            copied = image_copy(to, box_origin(&box), from, &box) && copied;
    }
    return copied;
}

/* Windows checks neither sizes nor formats here, and games depend on that. */
HRESULT WINAPI device_UpdateTexture(IDirect3DDevice9Ex *iface, IDirect3DBaseTexture9 *source,
                                    IDirect3DBaseTexture9 *destination)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(source && destination);

    struct image *from = &texture_from(source)->image, *to = &texture_from(destination)->image;
    CHECK(is_in_pool(from, device, D3DPOOL_SYSTEMMEM) && is_in_pool(to, device, D3DPOOL_DEFAULT));
    CHECK(from->desc.type == to->desc.type && !format_is_depth(to->format));
    CHECK(pixels_can_convert(&to->format->layout, &from->format->layout));

    const uint32_t first = first_matching_level(to, from);
    const uint32_t count = MIN(to->desc.levels, from->desc.levels - first);
    for (uint32_t face = 0; face < from->face_count; face++) {
        struct region *region = &from->faces[face].to_update;

        for (uint32_t level = 0; level < count; level++)
            CHECK_OR(update_part(image_part(to, face, level), image_part(from, face, first + level),
                                 region),
                     E_OUTOFMEMORY);
        region->count = region->levels = 0;
    }
    return D3D_OK;
}

HRESULT WINAPI device_GetRenderTargetData(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
                                          IDirect3DSurface9 *destination)
{
    struct device *device = device_from(iface);
    struct surface *from = surface_from(source), *to = surface_from(destination);
    DEVICE_LOCK(device);

    CHECK(from && is_in_pool(from->image, device, D3DPOOL_DEFAULT));
    CHECK(to && is_in_pool(to->image, device, D3DPOOL_SYSTEMMEM));
    CHECK(from->image->format == to->image->format);
    /* A game cannot know to resolve samples that the player has forced on it. */
    CHECK(from->image->samples == 1 || settings_get()->samples > 1);
    CHECK(box_same_size(&from->part->whole, &to->part->whole));
    CHECK_OR(!device->lost, D3DERR_DEVICELOST);
    if (!from->image->storage)
        return D3D_OK;
    if (from->image->gpu_owned &&
        pixels_can_convert(&to->image->format->layout, &from->image->storage->layout))
        return image_receive(to->part, from->part) ? D3D_OK : E_OUTOFMEMORY;
    return image_copy(to->part, (struct origin){0}, from->part, &from->part->whole) ? D3D_OK
                                                                                    : E_OUTOFMEMORY;
}
