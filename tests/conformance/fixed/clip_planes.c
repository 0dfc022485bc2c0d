/* User clip planes. */
#include "scene.h"

static void set_plane(DWORD index, float a, float b, float c, float d)
{
    SKIP_UNLESS(index < caps.MaxUserClipPlanes, "the device has too few clip planes");
    DEVICE(SetClipPlane, index, (const float[]){a, b, c, d});
}

/* A plane through pixel centres would leave them to rounding. */
#define NUDGE (1.0f / TARGET_SIZE)

TEST(enabled_planes_cut, "What lies on the negative side of any enabled plane is cut away.",
     "SetClipPlane")
{
    set_plane(0, 0, 0, 0, -1);
    set_plane(1, 1, 0, 0, 0.5f + NUDGE);
    set_plane(3, -1, 0, 0, 0.25f - NUDGE);
    set_plane(5, 0, 1, 0, -NUDGE);
    set_render(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE1 | D3DCLIPPLANE3 | D3DCLIPPLANE5);
    draw_quad(.diffuse = GREEN);
    expect_only(AREA(16, 0, 40, 32), GREEN, BACKGROUND, 0);

    set_render(D3DRS_CLIPPLANEENABLE, 0);
    draw_quad(.diffuse = RED);
    expect_all(RED, 0);
}

TEST(world_space, "With fixed function a plane is in world space, and follows the view.",
     "SetClipPlane")
{
    set_plane(0, 1, 0, 0, NUDGE / 4);
    set_render(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE0);
    set_transform(D3DTS_WORLD, MATRIX({4}, {0, 1}, {0, 0, 1}, {1, 0, 0, 1}));
    set_transform(D3DTS_PROJECTION, SCALING(2, 1, 1));
    draw_quad(.diffuse = GREEN);
    expect_only(AREA(32, 0, 64, 64), GREEN, BACKGROUND, 0);

    set_transform(D3DTS_VIEW, MATRIX({2}, {0, 1}, {0, 0, 1}, {-0.25f, 0, 0, 1}));
    draw_quad(.diffuse = RED);
    expect_only(AREA(16, 0, 64, 64), RED, BACKGROUND, 0);
}

TEST(clip_space, "With a vertex shader a plane is in clip space.", "SetClipPlane")
{
    set_plane(0, 1, 0, 0, NUDGE);
    set_render(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE0);
    set_transform(D3DTS_VIEW, TRANSLATION(0.5f, 0, 0));
    draw_quad(.diffuse = RED);
    use_vertex_shader(PASS_COLORS);
    draw_quad(.diffuse = GREEN);
    expect_only(AREA(32, 0, 64, 64), GREEN, BACKGROUND, 0);
}

TEST(not_for_pretransformed, "Planes do not cut pre-transformed vertices.",
     OWN_PROMISE "DXVK issue 5833")
{
    set_plane(0, 0, 0, 0, -1);
    set_render(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE0);
    draw_quad(.diffuse = GREEN, .transformed = true);
    draw_quad(.diffuse = RED);
    expect_all(GREEN, 0);
}

TEST(not_without_clipping, "Planes do nothing while D3DRS_CLIPPING is off.",
     OWN_PROMISE "D3DRS_CLIPPING does not name the planes")
{
    set_plane(0, 0, 0, 0, -1);
    set_render(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE0);
    set_render(D3DRS_CLIPPING, FALSE);
    draw_quad(.diffuse = GREEN);
    expect_all(GREEN, 0);
}

TEST(zero_times_infinity,
     "An infinite term of a plane adds nothing where the shader's position has a zero.",
     OWN_PROMISE "Red Orchestra 2")
{
    set_plane(0, 1, 0, -INFINITY, NUDGE);
    set_render(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE0);
    use_vertex_shader(PASS_COLORS);
    draw_quad(.diffuse = GREEN, .z = 0);
    expect_only(AREA(32, 0, 64, 64), GREEN, BACKGROUND, 0);
}
