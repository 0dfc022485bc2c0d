/* Copies and fills within the default pool. */
#include "device/device.h"
#include "resource/methods.h"
#include "texture/surface.h"

/* One side of a copy or fill. */
struct area {
    struct image *image;
    struct image_part *part;
    struct box box;
};

static HRESULT find_area(const struct device *device, IDirect3DSurface9 *iface, const RECT *rect,
                         struct area *area)
{
    const struct surface *surface = surface_from(iface);

    CHECK(surface && surface->object.device == device);
    CHECK(surface->image->desc.pool == D3DPOOL_DEFAULT);
    *area = (struct area){surface->image, surface->part,
                          rect ? box_from_rect(rect) : surface->part->whole};
    CHECK(box_contains(&surface->part->whole, &area->box));
    return D3D_OK;
}

static bool is_whole(const struct area *area)
{
    return box_contains(&area->box, &area->part->whole);
}

static bool is_on_blocks(const struct area *area)
{
    return box_is_on_blocks(&area->box, &area->image->format->layout, &area->part->whole);
}

static HRESULT check_depth_copy(const struct device *device, const struct area *to,
                                const struct area *from)
{
    const struct image_desc *source = &from->image->desc, *destination = &to->image->desc;

    CHECK(source->format == destination->format && !device->state.in_scene);
    CHECK(is_whole(from) && is_whole(to) && box_same_size(&from->box, &to->box));
    CHECK(!source->discard && !destination->discard);
    CHECK(device->ex ||
          (source->type == D3DRTYPE_SURFACE && destination->type == D3DRTYPE_SURFACE));
    return D3D_OK;
}

static HRESULT check_colour_copy(const struct device *device, const struct area *to,
                                 const struct area *from)
{
    const struct pixel_layout *layout = &from->image->format->layout;
    const bool stretches = !box_same_size(&from->box, &to->box);

    CHECK(!stretches || (from->part != to->part && !pixels_are_compressed(layout)));
    CHECK(!pixels_are_compressed(layout) || is_on_blocks(from));
    if (to->image->drawable)
        return D3D_OK;

    /* What is no target takes plain copies only: from a plain surface, or on 9Ex from anything. */
    CHECK(!stretches && is_on_blocks(to));
    if (from->image->format == to->image->format)
        CHECK(is_on_blocks(from));
    if (image_is_plain(from->image) && image_is_plain(to->image))
        CHECK(pixels_can_convert(&to->image->format->layout, layout));
    else
        CHECK(device->ex && from->image->format == to->image->format);
    return D3D_OK;
}

static bool copies_on_cpu(const struct area *to, const struct area *from)
{
    if (to->image->drawable)
        return false;
    return from->image->storage != to->image->storage ||
           (!from->image->gpu_owned && !to->image->gpu_owned);
}

static bool blit(const struct area *to, const struct area *from, bool linear)
{
    if (!image_flush(from->image) || !image_flush(to->image))
        return false;

    const struct gpu_blit blit = {
        .destination = image_gpu_surface(to->part),
        .destination_rect = image_gpu_rect(&to->box),
        .source = image_gpu_surface(from->part),
        .source_rect = image_gpu_rect(&from->box),
        .linear = linear,
    };
    if (!gpu_image_blit(to->image->device->gpu, &blit))
        return false;
    image_gpu_wrote(to->part);
    return true;
}

HRESULT WINAPI device_StretchRect(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
                                  const RECT *source_rect, IDirect3DSurface9 *destination,
                                  const RECT *destination_rect, D3DTEXTUREFILTERTYPE filter)
{
    struct device *device = device_from(iface);
    struct area from, to;
    DEVICE_LOCK(device);

    CHECK((DWORD)filter <= D3DTEXF_LINEAR);
    if (FAILED(find_area(device, source, source_rect, &from)) ||
        FAILED(find_area(device, destination, destination_rect, &to)))
        return D3DERR_INVALIDCALL;
    if (box_is_empty(&from.box) || box_is_empty(&to.box))
        return D3D_OK;

    const bool is_depth = format_is_depth(from.image->format) || format_is_depth(to.image->format);
    const HRESULT result =
        is_depth ? check_depth_copy(device, &to, &from) : check_colour_copy(device, &to, &from);
    if (FAILED(result) || !from.image->storage || !to.image->storage)
        return result;
    if (copies_on_cpu(&to, &from))
        return image_copy(to.part, box_origin(&to.box), from.part, &from.box) ? D3D_OK
                                                                              : E_OUTOFMEMORY;
    return blit(&to, &from, filter == D3DTEXF_LINEAR && !is_depth) ? D3D_OK : E_OUTOFMEMORY;
}

static HRESULT fill_on_cpu(const struct area *area, D3DCOLOR colour)
{
    struct pixels pixels;

    CHECK_OR(image_map(area->part, is_whole(area) ? NULL : &area->box, &pixels), E_OUTOFMEMORY);
    pixels_fill(&pixels, &area->box, colour);
    image_cpu_wrote(area->part, &area->box);
    image_unmap(area->part);
    return D3D_OK;
}

HRESULT WINAPI device_ColorFill(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *destination,
                                const RECT *rect, D3DCOLOR colour)
{
    struct device *device = device_from(iface);
    struct area area;
    DEVICE_LOCK(device);

    if (FAILED(find_area(device, destination, rect, &area)))
        return D3DERR_INVALIDCALL;
    CHECK(image_is_plain(area.image) || (area.image->desc.usage & D3DUSAGE_RENDERTARGET));
    CHECK(is_on_blocks(&area));
    if (box_is_empty(&area.box) || !area.image->storage)
        return D3D_OK;
    if (image_is_plain(area.image))
        return fill_on_cpu(&area, colour);

    CHECK_OR(image_settle(area.image), E_OUTOFMEMORY);
    struct gpu_clear clear = {
        .surface = image_gpu_surface(area.part),
        .rect = image_gpu_rect(&area.box),
        .aspects = GPU_ASPECT_COLOR,
    };
    pixels_unpack_colour(colour, clear.color);
    gpu_image_clear(device->gpu, &clear);
    image_gpu_wrote(area.part);
    return D3D_OK;
}

/* Both surfaces must be in D3DFMT_A1, which is not offered, so no call can be valid. */
HRESULT WINAPI device_ComposeRects(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
                                   IDirect3DSurface9 *destination,
                                   IDirect3DVertexBuffer9 *source_rects, UINT count,
                                   IDirect3DVertexBuffer9 *destination_rects,
                                   D3DCOMPOSERECTSOP operation, INT x, INT y)
{
    (void)iface, (void)source, (void)destination, (void)source_rects, (void)count;
    (void)destination_rects, (void)operation, (void)x, (void)y;
    return D3DERR_INVALIDCALL;
}

/* The kernel is for filtering D3DFMT_A1 textures, and its capability bit is not set. */
HRESULT WINAPI device_SetConvolutionMonoKernel(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                               float *rows, float *columns)
{
    (void)iface, (void)width, (void)height, (void)rows, (void)columns;
    return D3DERR_INVALIDCALL;
}
