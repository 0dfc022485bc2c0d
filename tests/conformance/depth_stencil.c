/* The depth and stencil tests, depth ranges and bias. */
#include "comparisons.h"
#include "geometry.h"

TEST_EACH(depth_function, comparisons,
          "The depth function compares the new depth with the stored one.", "D3DCMPFUNC")
{
    draw_quad(.diffuse = BLUE, .z = 0.5f);
    set_render(D3DRS_ZFUNC, row->function);
    for (unsigned i = 0; i < 3; i++) {
        draw_quad(.area = tile(i), .diffuse = GREEN, .z = 0.25f * (float)(i + 1));
        expect_area(tile(i), row->passes[i] ? GREEN : BLUE, 0);
    }
}

TEST_EACH(stencil_function, comparisons,
          "The stencil function compares the masked reference with the masked stored value.",
          "Stencil Buffer Techniques")
{
    clear_stencil(0xa5);
    set_render(D3DRS_STENCILENABLE, TRUE);
    set_render(D3DRS_STENCILMASK, 0xff0f);
    set_render(D3DRS_STENCILFUNC, row->function);
    for (unsigned i = 0; i < 3; i++) {
        set_render(D3DRS_STENCILREF, 0x134 + i);
        draw_quad(.area = tile(i), .diffuse = GREEN);
        expect_area(tile(i), row->passes[i] ? GREEN : BACKGROUND, 0);
    }
}

/* Whether the depth of tile 0 is within 0.002 of this. It changes the colours and depth state. */
static void expect_depth(float depth)
{
    DEVICE(SetViewport, &((D3DVIEWPORT9){0, 0, TARGET_SIZE, TARGET_SIZE, 0, 1}));
    set_render(D3DRS_DEPTHBIAS, 0);
    set_render(D3DRS_SLOPESCALEDEPTHBIAS, 0);
    set_render(D3DRS_ZENABLE, D3DZB_TRUE);
    set_render(D3DRS_ZWRITEENABLE, FALSE);
    set_render(D3DRS_ZFUNC, D3DCMP_LESS);
    clear_target(BACKGROUND);
    draw_quad(.diffuse = GREEN, .z = depth - 0.002f);
    draw_quad(.diffuse = RED, .z = depth + 0.002f);
    expect_pixel(4, 4, GREEN, 0);
}

TEST(no_write_without_test, "With the depth test off, depth is not written either.",
     "Wine's zwriteenable_test")
{
    clear_depth(0.75f);
    set_render(D3DRS_ZENABLE, D3DZB_FALSE);
    draw_quad(.diffuse = RED, .z = 0.25f);
    expect_depth(0.75f);
}

TEST(viewport_range, "Depth is scaled into the viewport's range.", "Viewports and Clipping")
{
    DEVICE(SetViewport, &((D3DVIEWPORT9){0, 0, TARGET_SIZE, TARGET_SIZE, 0.25f, 0.75f}));
    draw_quad(.z = 0.25f);
    expect_depth(0.375f);
}

TEST(inverted_range, "A range that ends below its start shrinks to its start.",
     "Wine's test_viewport")
{
    DEVICE(SetViewport, &((D3DVIEWPORT9){0, 0, TARGET_SIZE, TARGET_SIZE, 0.75f, 0.125f}));
    draw_quad(.z = 0.5f);
    expect_depth(0.75f);
}

TEST(transformed_depth, "The depth of a transformed vertex is not scaled.",
     OWN_PROMISE "DXVK issue 2056")
{
    DEVICE(SetViewport, &((D3DVIEWPORT9){0, 0, TARGET_SIZE, TARGET_SIZE, 0.5f, 1}));
    draw_quad(.z = 0.25f, .transformed = true);
    expect_depth(0.25f);
}

TEST(transformed_unclipped,
     "With the depth test off, transformed vertices are not clipped by depth.",
     "Wine's zenable_test")
{
    set_render(D3DRS_ZENABLE, D3DZB_FALSE);
    draw_quad(.area = tile(0), .diffuse = GREEN, .z = 3, .transformed = true);
    draw_quad(.area = tile(1), .diffuse = RED, .z = 3);
    expect_only(tile(0), GREEN, BACKGROUND, 0);
}

static const struct {
    const char *name;
    D3DFORMAT format;
} depth_formats[] = {{"d16", D3DFMT_D16}, {"d24s8", D3DFMT_D24S8}, {"d24x8", D3DFMT_D24X8}};

TEST_EACH(bias, depth_formats, "The depth bias is in units of depth, whatever the format.",
          "Depth Bias")
{
    DEVICE(SetDepthStencilSurface,
           make_depth(TARGET_SIZE, TARGET_SIZE, row->format, D3DMULTISAMPLE_NONE));
    clear_depth(1);
    set_render_float(D3DRS_DEPTHBIAS, -0.125f);
    draw_quad(.z = 0.75f);
    expect_depth(0.625f);
}

TEST(slope_bias, "The slope bias is scaled by the change of depth from one pixel to the next.",
     "Depth Bias")
{
    const struct screen_vertex slope[] = {
        {0, 0, 0, 1, RED}, {64, 0, 1, 1, RED}, {0, 64, 0, 1, RED}};
    set_render_float(D3DRS_SLOPESCALEDEPTHBIAS, 6);
    draw_triangles(SCREEN_FVF, slope);
    expect_depth((4 + 6) / 64.0f);
}

static void expect_stencil(RECT area, DWORD value)
{
    set_render(D3DRS_ZENABLE, D3DZB_FALSE);
    set_render(D3DRS_TWOSIDEDSTENCILMODE, FALSE);
    set_render(D3DRS_STENCILWRITEMASK, 0);
    set_render(D3DRS_STENCILFUNC, D3DCMP_EQUAL);
    set_render(D3DRS_STENCILREF, value);
    clear_target(BACKGROUND);
    draw_quad(.diffuse = GREEN);
    expect_area(area, GREEN, 0);
}

static const struct {
    const char *name;
    D3DSTENCILOP op;
    DWORD before, after;
} operations[] = {
    {"keep", D3DSTENCILOP_KEEP, 9, 9},
    {"zero", D3DSTENCILOP_ZERO, 9, 0},
    {"replace", D3DSTENCILOP_REPLACE, 9, 0x42},
    {"invert", D3DSTENCILOP_INVERT, 9, 0xf6},
    {"increment", D3DSTENCILOP_INCRSAT, 9, 10},
    {"increment_stops", D3DSTENCILOP_INCRSAT, 255, 255},
    {"decrement", D3DSTENCILOP_DECRSAT, 9, 8},
    {"decrement_stops", D3DSTENCILOP_DECRSAT, 0, 0},
    {"increment_wraps", D3DSTENCILOP_INCR, 255, 0},
    {"decrement_wraps", D3DSTENCILOP_DECR, 0, 255},
};

TEST_EACH(stencil_operation, operations,
          "Each stencil operation changes the stored value as documented.", "D3DSTENCILOP")
{
    clear_stencil(row->before);
    set_render(D3DRS_STENCILENABLE, TRUE);
    set_render(D3DRS_STENCILREF, 0x42);
    set_render(D3DRS_STENCILPASS, row->op);
    draw_quad(.area = tile(0));
    expect_stencil(tile(0), row->after);
}

TEST(stencil_outcomes,
     "Failing the stencil test, failing the depth test and passing each have their operation.",
     "Stencil Buffer Techniques")
{
    DEVICE(Clear, 0, NULL, D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0, 0.5f, 0x14);
    set_render(D3DRS_STENCILENABLE, TRUE);
    set_render(D3DRS_STENCILWRITEMASK, 0x0f);
    set_render(D3DRS_STENCILFAIL, D3DSTENCILOP_INVERT);
    set_render(D3DRS_STENCILZFAIL, D3DSTENCILOP_DECR);
    set_render(D3DRS_STENCILPASS, D3DSTENCILOP_INCR);
    draw_quad(.area = tile(0), .z = 0.25f);
    draw_quad(.area = tile(1), .z = 0.75f);
    set_render(D3DRS_STENCILFUNC, D3DCMP_NEVER);
    draw_quad(.area = tile(2), .z = 0.25f);
    expect_stencil(tile(0), 0x15);
    expect_stencil(tile(1), 0x13);
    expect_stencil(tile(2), 0x1b);
}

TEST(two_sided_stencil,
     "Counter-clockwise triangles have their own operations only in two-sided mode.",
     "Two-Sided Stencil")
{
    clear_stencil(20);
    set_render(D3DRS_CULLMODE, D3DCULL_NONE);
    set_render(D3DRS_STENCILENABLE, TRUE);
    set_render(D3DRS_STENCILPASS, D3DSTENCILOP_INCR);
    set_render(D3DRS_CCW_STENCILPASS, D3DSTENCILOP_DECR);
    draw_quad(.area = tile(0), .backward = true);
    set_render(D3DRS_TWOSIDEDSTENCILMODE, TRUE);
    draw_quad(.area = tile(1));
    draw_quad(.area = tile(2), .backward = true);
    expect_stencil(AREA(0, 0, 16, 8), 21);
    expect_stencil(tile(2), 19);
}

TEST(stencil_needs_bits, "A depth buffer with no stencil passes every stencil test.",
     OWN_PROMISE "the documentation is silent")
{
    DEVICE(SetDepthStencilSurface,
           make_depth(TARGET_SIZE, TARGET_SIZE, D3DFMT_D24X8, D3DMULTISAMPLE_NONE));
    clear_depth(1);
    set_render(D3DRS_STENCILENABLE, TRUE);
    set_render(D3DRS_STENCILFUNC, D3DCMP_NEVER);
    draw_quad(.diffuse = GREEN);
    expect_all(GREEN, 0);
}
