/* Clear. */
#include "harness/conform.h"

TEST(rectangles, "Clear fills each of its rectangles, and skips those that are inside out.",
     "IDirect3DDevice9::Clear")
{
    const D3DRECT rects[] = {{-5, 3, 10, 9}, {40, 40, 30, 50}, {10, 3, 90, 9}};
    DEVICE(Clear, ARRAY_COUNT(rects), rects, D3DCLEAR_TARGET, RED, 0, 0);
    expect_only(AREA(0, 3, 64, 9), RED, BACKGROUND, 0);
}

TEST(count_and_pointer,
     "No rectangles at a pointer clears nothing; a count with no pointer clears all.",
     "Wine's clear_test")
{
    DEVICE(Clear, 0, &((D3DRECT){0, 0, 64, 64}), D3DCLEAR_TARGET, RED, 0, 0);
    expect_all(BACKGROUND, 0);
    DEVICE(Clear, 3, NULL, D3DCLEAR_TARGET, GREEN, 0, 0);
    expect_all(GREEN, 0);
}

TEST(viewport_and_scissor,
     "Clear stays inside the viewport, and the scissor rectangle while its test is on.",
     "IDirect3DDevice9::Clear; Scissor Test")
{
    DEVICE(SetViewport, &((D3DVIEWPORT9){8, 4, 32, 20, 0, 1}));
    DEVICE(SetScissorRect, &AREA(20, 0, 60, 10));
    set_render(D3DRS_SCISSORTESTENABLE, TRUE);
    clear_target(RED);
    expect_only(AREA(20, 4, 40, 10), RED, BACKGROUND, 0);
    set_render(D3DRS_SCISSORTESTENABLE, FALSE);
    clear_target(GREEN);
    expect_only(AREA(8, 4, 40, 24), GREEN, BACKGROUND, 0);
}

TEST(ignores_write_masks, "Write masks do not apply to Clear.", "Wine's clear_test")
{
    set_render(D3DRS_COLORWRITEENABLE, 0);
    set_render(D3DRS_ZWRITEENABLE, FALSE);
    draw_quad(.diffuse = RED);
    DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, BLUE, 0.25f, 0);
    set_render(D3DRS_COLORWRITEENABLE, 0xf);
    draw_quad(.diffuse = RED, .z = 0.5f);
    expect_all(BLUE, 0);
}

TEST(depth_and_stencil_apart,
     "Clearing depth keeps the stencil, and clearing the stencil keeps depth.", "D3DCLEAR")
{
    clear_stencil(7);
    clear_depth(0.5f);
    set_render(D3DRS_STENCILENABLE, TRUE);
    set_render(D3DRS_STENCILFUNC, D3DCMP_EQUAL);
    set_render(D3DRS_STENCILREF, 7);
    draw_quad(.diffuse = GREEN, .z = 0.375f);
    clear_stencil(7);
    draw_quad(.diffuse = RED, .z = 0.4375f);
    expect_all(GREEN, 0);
}

TEST(needs_depth_buffer,
     "Clearing depth or stencil fails with no depth buffer, and clears nothing.",
     "IDirect3DDevice9::Clear")
{
    DEVICE(SetDepthStencilSurface, NULL);
    EXPECT_INVALID(device, Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, RED, 1, 0);
    EXPECT_INVALID(device, Clear, 0, NULL, D3DCLEAR_STENCIL, RED, 1, 0);
    expect_all(BACKGROUND, 0);
}

TEST(beyond_first_target,
     "Clear reaches as far as the viewport in a depth buffer larger than the target.",
     "Wine's test_clear_different_size_surfaces")
{
    IDirect3DSurface9 *screen = current_target();
    DEVICE(SetRenderTarget, 0, make_target(8, 8, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE));
    DEVICE(SetViewport, &((D3DVIEWPORT9){0, 0, 40, 64, 0, 1}));
    clear_depth(0.25f);
    DEVICE(SetRenderTarget, 0, screen);
    draw_quad(.diffuse = GREEN, .z = 0.5f);
    expect_only(AREA(40, 0, 64, 64), GREEN, BACKGROUND, 0);
}
