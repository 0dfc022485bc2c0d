/* The mouse cursor on Win32. */
#include "win32.h"

#include <stdlib.h>

struct window_cursor *window_cursor_create(const struct window_pixels *pixels,
                                           struct window_point hot_spot)
{
    const uint32_t width = pixels->size.width;
    const uint32_t height = pixels->size.height;
    const size_t mask_pitch = ((size_t)width + 15) / 16 * 2;
    uint8_t *mask = calloc(height, mask_pitch);

    if (!mask)
        return NULL;
    /* A cursor whose alpha is zero throughout is drawn by its mask, so the mask must agree. */
    for (size_t y = 0; y < height; y++) {
        for (size_t x = 0; x < width; x++) {
            if (!(pixels->data[y * width + x] >> 24))
                mask[y * mask_pitch + x / 8] |= 0x80 >> (x % 8);
        }
    }

    ICONINFO info = {
        .xHotspot = (DWORD)hot_spot.x,
        .yHotspot = (DWORD)hot_spot.y,
        .hbmMask = CreateBitmap((int)width, (int)height, 1, 1, mask),
        .hbmColor = CreateBitmap((int)width, (int)height, 1, 32, pixels->data),
    };
    HCURSOR cursor = CreateIconIndirect(&info);

    DeleteObject(info.hbmMask);
    DeleteObject(info.hbmColor);
    free(mask);
    return (struct window_cursor *)cursor;
}

void window_cursor_destroy(struct window_cursor *cursor)
{
    if (!cursor)
        return;
    /* A cursor in use cannot be destroyed. The next move of the mouse brings the window's back. */
    if (GetCursor() == (HCURSOR)cursor)
        SetCursor(NULL);
    DestroyCursor((HCURSOR)cursor);
}

void window_cursor_show(struct window_cursor *cursor)
{
    SetCursor((HCURSOR)cursor);
}

void window_cursor_move(struct window_point position)
{
    POINT now;

    if (!GetCursorPos(&now) || now.x != position.x || now.y != position.y)
        SetCursorPos(position.x, position.y);
}
