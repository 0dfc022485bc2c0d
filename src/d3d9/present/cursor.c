/* The Direct3D cursor: the system's pointer where Windows would use that, else drawn by us. */
#include "adapter/adapter.h"
#include "present/bitmap.h"
#include "present/methods.h"
#include "present/present.h"
#include "texture/surface.h"

#include <stdlib.h>

/* In fullscreen, other sizes do not depend on the system's pointer, which games then hide. */
enum {
    HARDWARE_CURSOR_SIZE = 32
};

void cursor_evict(struct device *device)
{
    gpu_image_destroy(device->gpu, device->present.cursor.software);
    device->present.cursor.software = NULL;
}

void cursor_upload(struct device *device)
{
    struct cursor *cursor = &device->present.cursor;

    cursor_evict(device);
    if (cursor->software_pixels)
        cursor->software =
            bitmap_upload(device, GPU_FORMAT_BGRA8, cursor->size, cursor->software_pixels);
}

void cursor_finish(struct device *device)
{
    struct cursor *cursor = &device->present.cursor;

    window_cursor_destroy(cursor->hardware);
    cursor_evict(device);
    free(cursor->software_pixels);
    *cursor = (struct cursor){0};
}

void cursor_add_to_frame(const struct device *device, struct gpu_present *frame)
{
    const struct cursor *cursor = &device->present.cursor;

    if (!cursor->visible || !cursor->software || !device->present.fullscreen)
        return;
    struct gpu_overlay *overlay = &frame->overlays[frame->overlay_count++];
    overlay->image = cursor->software;
    overlay->rect = (struct gpu_rect){
        .x = cursor->position.x - cursor->hot_spot.x,
        .y = cursor->position.y - cursor->hot_spot.y,
        .width = cursor->size.width,
        .height = cursor->size.height,
    };
}

static void replace_shape(struct device *device, const struct window_pixels *pixels,
                          struct window_point hot_spot)
{
    struct cursor *cursor = &device->present.cursor;
    struct window_cursor *old = cursor->hardware;
    const bool drawn = device->present.fullscreen && (pixels->size.width != HARDWARE_CURSOR_SIZE ||
                                                      pixels->size.height != HARDWARE_CURSOR_SIZE);

    cursor->hardware = drawn ? NULL : window_cursor_create(pixels, hot_spot);
    if (cursor->visible)
        window_cursor_show(cursor->hardware);
    window_cursor_destroy(old);

    const size_t bytes = sizeof(uint32_t) * pixels->size.width * pixels->size.height;
    free(cursor->software_pixels);
    cursor->software_pixels = drawn ? malloc(bytes) : NULL;
    if (cursor->software_pixels)
        memcpy(cursor->software_pixels, pixels->data, bytes);
    cursor->size = pixels->size;
    cursor->hot_spot = hot_spot;
    cursor_upload(device);
}

HRESULT WINAPI device_SetCursorProperties(IDirect3DDevice9Ex *iface, UINT hot_x, UINT hot_y,
                                          IDirect3DSurface9 *bitmap)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const struct window_size display = device->present.mode.size;
    struct surface *surface = surface_from(bitmap);
    struct pixels pixels;

    CHECK(surface && surface->object.device == device);
    const struct window_size size = {surface->width, surface->height};
    CHECK(surface->image->desc.format == D3DFMT_A8R8G8B8);
    CHECK(is_power_of_two(size.width) && is_power_of_two(size.height));
    CHECK(size.width <= display.width && size.height <= display.height);
    CHECK_OR(image_map(surface->part, &surface->part->whole, &pixels), E_OUTOFMEMORY);

    /* Rows of 32-bit pixels have no gap between them. */
    replace_shape(device, &(struct window_pixels){(const uint32_t *)pixels.data, size},
                  (struct window_point){(int32_t)MIN(hot_x, size.width - 1),
                                        (int32_t)MIN(hot_y, size.height - 1)});
    image_unmap(surface->part);
    return D3D_OK;
}

void WINAPI device_SetCursorPosition(IDirect3DDevice9Ex *iface, int x, int y, DWORD flags)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct cursor *cursor = &device->present.cursor;

    (void)flags; /* Every update is immediate. */
    cursor->position =
        (struct window_point){CLAMP(x, INT16_MIN, INT16_MAX), CLAMP(y, INT16_MIN, INT16_MAX)};
    if (!cursor->hardware)
        return;
    /* Fullscreen positions are on the display, others on the desktop. */
    struct window_point origin = {0, 0};
    if (device->present.fullscreen)
        origin = window_display_origin(&device->present.adapter->display);
    window_cursor_move(
        (struct window_point){origin.x + cursor->position.x, origin.y + cursor->position.y});
}

BOOL WINAPI device_ShowCursor(IDirect3DDevice9Ex *iface, BOOL show)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct cursor *cursor = &device->present.cursor;
    const bool was_visible = cursor->visible;

    if (!cursor->size.width)
        return FALSE;
    cursor->visible = show;
    if (cursor->hardware)
        window_cursor_show(show ? cursor->hardware : NULL);
    return was_visible;
}
