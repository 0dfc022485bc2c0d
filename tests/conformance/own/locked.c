/* What stays locked, where Windows' drivers differ or Linux does. */
#include "../geometry.h"

static const struct {
    const char *name;
    D3DPOOL pool;
} pools[] = {
    {"default", D3DPOOL_DEFAULT},
    {"managed", D3DPOOL_MANAGED},
    {"system", D3DPOOL_SYSTEMMEM},
};

TEST_EACH(every_draw_sees_the_writes, pools,
          "Each draw reads what a locked buffer then holds, and the unlock keeps it all.",
          "docs/drawing.md")
{
    IDirect3DVertexBuffer9 *vertices =
        make_vertex_buffer(NULL, 4 * sizeof(struct strip), 0, row->pool);
    IDirect3DIndexBuffer9 *indices = make_index_buffer(NULL, 8, 0, D3DFMT_INDEX16, row->pool);
    struct strip *strips = NULL;
    WORD *numbers = NULL;
    use_screen_vertices(vertices);
    DEVICE(SetIndices, indices);
    DO(vertices, Lock, 0, 0, (void **)&strips, 0);
    DO(indices, Lock, 0, 0, (void **)&numbers, 0);
    for (unsigned n = 0; n < 4; n++) {
        strips[n] = tile_strip(n, GREEN);
        for (unsigned corner = 0; corner < 4; corner++)
            numbers[corner] = (WORD)(4 * n + corner);
        if (n == 3) {
            DO(vertices, Unlock);
            DO(indices, Unlock);
        }
        DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 4 * n, 4, 0, 2);
    }
    expect_only(AREA(0, 0, 32, 8), GREEN, BACKGROUND, 0);
}

TEST(no_gdi_on_linux, "GetDC fails where there is no GDI, and leaves the surface unlocked.",
     "docs/playing.md")
{
    IDirect3DSurface9 *surface = make_plain_surface(4, 4, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM);
    HDC context = NULL;
    EXPECT_INVALID(surface, GetDC, &context);
    fill_surface(surface, GREEN);
}
