/* GetFrontBufferData: the display, with the last frame where its window is and black elsewhere. */
#include "adapter/adapter.h"
#include "present/bitmap.h"
#include "present/present.h"
#include "present/swap_chain.h"

#include <stdlib.h>

#define OPAQUE_BLACK 0xff000000u

/* Where the frame lies on the display. */
static struct gpu_rect frame_place(const struct swap_chain *chain)
{
    const D3DPRESENT_PARAMETERS *parameters = &chain->parameters;
    const struct window_display *display = &chain->object.device->present.adapter->display;
    struct window *window = window_from(parameters->hDeviceWindow);
    const struct window_size client = window_client_size(window);

    if (!parameters->Windowed || !client.width || !client.height)
        return (struct gpu_rect){0, 0, parameters->BackBufferWidth, parameters->BackBufferHeight};
    const struct window_point origin = window_client_origin(window);
    const struct window_point corner = window_display_origin(display);
    return (struct gpu_rect){origin.x - corner.x, origin.y - corner.y, client.width, client.height};
}

static void compose(const D3DLOCKED_RECT *locked, struct window_size display, const uint32_t *frame,
                    struct gpu_rect place)
{
    for (uint32_t y = 0; y < display.height; y++) {
        uint32_t *row = (uint32_t *)((char *)locked->pBits + (size_t)y * (size_t)locked->Pitch);
        /* Left of or above the frame, these wrap to numbers beyond its size. */
        const uint32_t frame_y = y - (uint32_t)place.y;

        for (uint32_t x = 0; x < display.width; x++) {
            const uint32_t frame_x = x - (uint32_t)place.x;
            const bool inside = frame_x < place.width && frame_y < place.height;

            row[x] = OPAQUE_BLACK | (inside ? frame[(size_t)frame_y * place.width + frame_x] : 0);
        }
    }
}

HRESULT swap_chain_read_front(struct swap_chain *chain, IDirect3DSurface9 *destination)
{
    struct device *device = chain->object.device;
    const D3DPRESENT_PARAMETERS *parameters = &chain->parameters;
    const struct gpu_rect whole = {0, 0, parameters->BackBufferWidth, parameters->BackBufferHeight};
    const struct gpu_rect place = frame_place(chain);
    const struct window_size display =
        parameters->Windowed ? window_display_mode(&device->present.adapter->display).size
                             : (struct window_size){whole.width, whole.height};
    D3DSURFACE_DESC desc;
    D3DLOCKED_RECT locked;

    CHECK(destination);
    IDirect3DSurface9_GetDesc(destination, &desc);
    CHECK(desc.Format == D3DFMT_A8R8G8B8);
    CHECK(desc.Pool == D3DPOOL_SYSTEMMEM || desc.Pool == D3DPOOL_SCRATCH);
    CHECK(desc.Width >= display.width && desc.Height >= display.height);
    CHECK_OR(SUCCEEDED(present_status(device)), D3DERR_DEVICELOST);

    uint32_t *frame = bitmap_download(device, surface_target(chain->buffers.front).image, whole,
                                      (struct window_size){place.width, place.height});
    if (!frame)
        return E_OUTOFMEMORY;
    const HRESULT result = IDirect3DSurface9_LockRect(destination, &locked, NULL, 0);
    if (SUCCEEDED(result)) {
        compose(&locked, display, frame, place);
        IDirect3DSurface9_UnlockRect(destination);
    }
    free(frame);
    return result;
}
