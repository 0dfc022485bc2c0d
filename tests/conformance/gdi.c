/* Drawing into surfaces with GDI. */
#include "texels.h"

static void gdi_whiten(IDirect3DSurface9 *surface, RECT area)
{
    HDC dc = NULL;

    DO(surface, GetDC, &dc);
    EXPECT_TRUE(
        PatBlt(dc, area.left, area.top, area.right - area.left, area.bottom - area.top, WHITENESS));
    DO(surface, ReleaseDC, dc);
}

static const struct {
    const char *name;
    D3DFORMAT format;
} formats[] = {
    {"X8R8G8B8", D3DFMT_X8R8G8B8}, {"R5G6B5", D3DFMT_R5G6B5}, {"X1R5G5B5", D3DFMT_X1R5G5B5}};

TEST_EACH(texture, formats, "What GDI draws into a managed texture is seen by the next draw.",
          "Wine's add_dirty_rect_test")
{
    IDirect3DTexture9 *texture =
        make_texture(TARGET_SIZE, TARGET_SIZE, 1, 0, row->format, D3DPOOL_MANAGED);

    show_texture(texture);
    gdi_whiten(texture_level(texture, 0), AREA(3, 5, 20, 9));
    draw_quad(.diffuse = WHITE);
    expect_area(AREA(3, 5, 20, 9), WHITE, 0);
    EXPECT_EQ(picture_count(read_target(), WHITE, 0), 17 * 4);
}

TEST(back_buffer, "GDI reads and draws on a lockable back buffer, and on no other.",
     "IDirect3DSurface9::GetDC")
{
    IDirect3DSurface9 *surface = back_buffer();
    HDC dc = NULL;

    EXPECT_INVALID(surface, GetDC, &dc);
    use_device(.format = D3DFMT_X8R8G8B8, .flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER);
    surface = back_buffer();
    DO(surface, GetDC, &dc);
    EXPECT_EQ(GetPixel(dc, 9, 9), RGB(0x10, 0x20, 0x30));
    DO(surface, ReleaseDC, dc);
    gdi_whiten(surface, AREA(3, 5, 20, 9));
    expect_only(AREA(3, 5, 20, 9), WHITE, BACKGROUND, 0);
}

TEST(excludes_locks,
     "A device context and a lock exclude each other across all of a texture's levels.",
     "IDirect3DSurface9::GetDC")
{
    IDirect3DTexture9 *texture = make_texture(8, 8, 2, 0, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM);
    IDirect3DSurface9 *top = texture_level(texture, 0), *second = texture_level(texture, 1);
    D3DLOCKED_RECT locked;
    HDC dc = NULL, other = NULL;

    DO(second, LockRect, &locked, NULL, 0);
    EXPECT_INVALID(top, GetDC, &dc);
    DO(second, UnlockRect);
    DO(top, GetDC, &dc);
    EXPECT_INVALID(second, LockRect, &locked, NULL, 0);
    EXPECT_INVALID(second, GetDC, &other);
    EXPECT_INVALID(second, ReleaseDC, dc);
    DO(top, ReleaseDC, dc);
    EXPECT_INVALID(top, ReleaseDC, dc);
}

TEST(other_formats, "A format that GDI lacks has no device context.", "IDirect3DSurface9::GetDC")
{
    IDirect3DSurface9 *surface = make_plain_surface(8, 8, D3DFMT_L8, D3DPOOL_SYSTEMMEM);
    HDC dc = NULL;

    EXPECT_INVALID(surface, GetDC, &dc);
}
