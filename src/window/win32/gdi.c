/* GDI: device contexts over a surface's memory, and painting a window without Vulkan. */
#include "win32.h"

/* D3DKMT_CREATEDCFROMMEMORY and D3DKMT_DESTROYDCFROMMEMORY, which MinGW's headers lack. */
struct create_dc_call {
    void *memory;
    UINT format, width, height, pitch;
    HDC device_dc;
    PALETTEENTRY *colour_table;
    HDC dc;
    HANDLE bitmap;
};

struct destroy_dc_call {
    HDC dc;
    HANDLE bitmap;
};

static bool call_gdi(const char *name, void *arguments)
{
    typedef LONG(WINAPI * gdi_call)(void *arguments);
    const gdi_call call =
        (gdi_call)(void (*)(void))GetProcAddress(GetModuleHandleW(L"gdi32.dll"), name);

    return call && call(arguments) == 0;
}

bool window_dc_create(const struct window_dc_desc *desc, struct window_dc *dc)
{
    struct create_dc_call call = {
        .memory = desc->memory,
        .format = desc->d3d_format,
        .width = desc->size.width,
        .height = desc->size.height,
        .pitch = desc->pitch,
        .device_dc = CreateCompatibleDC(NULL),
    };
    const bool created = call_gdi("D3DKMTCreateDCFromMemory", &call);

    DeleteDC(call.device_dc);
    if (created)
        *dc = (struct window_dc){.context = call.dc, .bitmap = call.bitmap};
    return created;
}

void window_dc_destroy(struct window_dc *dc)
{
    struct destroy_dc_call call = {.dc = dc->context, .bitmap = dc->bitmap};

    if (!dc->context)
        return;
    GdiFlush();
    call_gdi("D3DKMTDestroyDCFromMemory", &call);
    *dc = (struct window_dc){0};
}

bool window_paint(struct window *window, const struct window_pixels *pixels,
                  const struct window_rect *target)
{
    const int width = (int)pixels->size.width;
    const int height = (int)pixels->size.height;
    const BITMAPINFO info = {.bmiHeader = {
                                 .biSize = sizeof(info.bmiHeader),
                                 .biWidth = width,
                                 .biHeight = -height,
                                 .biPlanes = 1,
                                 .biBitCount = 32,
                             }};
    /* A context from the cache, so that the window's own keeps its state. */
    HDC dc = window ? GetDCEx(win32_handle(window), NULL, DCX_CACHE | DCX_CLIPSIBLINGS) : NULL;

    if (!dc)
        return false;
    SetStretchBltMode(dc, COLORONCOLOR);
    StretchDIBits(dc, target->left, target->top, target->right - target->left,
                  target->bottom - target->top, 0, 0, width, height, pixels->data, &info,
                  DIB_RGB_COLORS, SRCCOPY);
    ReleaseDC(win32_handle(window), dc);
    return true;
}

bool window_can_paint(void)
{
    return true;
}
