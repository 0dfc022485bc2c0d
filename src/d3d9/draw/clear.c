/* Clear. */
#include "device/device.h"
#include "draw/area.h"
#include "draw/methods.h"
#include "texture/surface.h"

static void clear_surface(struct device *device, struct surface *surface, RECT area,
                          struct gpu_clear *clear)
{
    if (!surface || !clear->aspects)
        return;
    clear->surface = surface_target(surface);
    clear->rect = area_to_gpu(
        area_intersect(area, (RECT){0, 0, (LONG)surface->width, (LONG)surface->height}));
    if (!clear->surface.image || !clear->rect.width)
        return;
    gpu_image_clear(device->gpu, clear);
    surface_rendered(surface);
}

static void clear_area(struct device *device, RECT area, DWORD flags, struct gpu_clear *clear)
{
    const struct state *state = &device->state;
    clear->aspects = flags & D3DCLEAR_TARGET ? GPU_ASPECT_COLOR : 0;
    for (uint32_t i = 0; i < TARGET_COUNT; i++)
        clear_surface(device, state->targets[i], area, clear);
    clear->aspects = (flags & D3DCLEAR_ZBUFFER ? GPU_ASPECT_DEPTH : 0) |
                     (flags & D3DCLEAR_STENCIL ? GPU_ASPECT_STENCIL : 0);
    clear_surface(device, state->depth_stencil, area, clear);
}

HRESULT WINAPI device_Clear(IDirect3DDevice9Ex *iface, DWORD rect_count, const D3DRECT *rects,
                            DWORD flags, D3DCOLOR colour, float z, DWORD stencil)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const struct state *state = &device->state;
    if (rects && !rect_count)
        return D3D_OK;
    CHECK(state->depth_stencil || !(flags & (D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL)));
    if (device->lost)
        return D3D_OK;

    struct gpu_clear clear = {.srgb = state->render[D3DRS_SRGBWRITEENABLE] != 0,
                              .depth = unit_range(z)};
    pixels_unpack_colour(colour, clear.color);
    if (state->depth_stencil)
        clear.stencil =
            (uint8_t)(stencil & ((1u << state->depth_stencil->image->format->stencil_bits) - 1));

    const RECT allowed = area_of_state(state);
    if (!rects)
        clear_area(device, allowed, flags, &clear);
    for (DWORD i = 0; rects && i < rect_count; i++) {
        const RECT rect = {rects[i].x1, rects[i].y1, rects[i].x2, rects[i].y2};
        clear_area(device, area_intersect(allowed, rect), flags, &clear);
    }
    return D3D_OK;
}
