/* Which pixels a triangle covers. */
#include "geometry.h"

static void draw_screen_rectangle(float left, float top, float right, float bottom)
{
    const struct screen_vertex corners[] = {
        {left, top, 0, 1, RED},
        {right, top, 0, 1, RED},
        {left, bottom, 0, 1, RED},
        {right, bottom, 0, 1, RED},
    };
    draw_vertices(D3DPT_TRIANGLESTRIP, SCREEN_FVF, corners);
}

TEST(viewport_maps_clip_space, "Clip space maps onto the viewport, with y pointing up.",
     "Viewports and Clipping")
{
    draw_quad(.area = {8, 16, 24, 40}, .diffuse = GREEN);
    expect_only(AREA(8, 16, 24, 40), GREEN, BACKGROUND, 0);
}

static const struct {
    const char *name;
    float low, high;
    LONG first, end;
} edges[] = {
    {"between_centres", 3.5f, 8.5f, 4, 9},
    {"on_centres", 4.0f, 9.0f, 4, 9},
    {"just_past_centres", 4.125f, 9.125f, 5, 10},
    {"just_short_of_centres", 3.875f, 8.875f, 4, 9},
};

TEST_EACH(
    top_left_rule, edges,
    "A pixel is drawn if its centre, at whole coordinates, is inside or on a top or left edge.",
    "Rasterization Rules")
{
    draw_screen_rectangle(row->low, row->low, row->high, row->high);
    expect_only(AREA(row->first, row->first, row->end, row->end), RED, BACKGROUND, 0);
}

TEST(texels_meet_pixels, "A quad moved by half a pixel puts each texel on one pixel, unblurred.",
     "Directly Mapping Texels to Pixels")
{
    const D3DCOLOR texels[] = {RED, GREEN, BLUE, YELLOW};
    set_texture(0, make_texture_from(2, 2, D3DFMT_A8R8G8B8, texels, sizeof(texels)));
    set_sampler(0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    set_sampler(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    draw_quad(.area = {10, 20, 12, 22}, .diffuse = WHITE, .transformed = true);

    const struct picture *picture = read_target();
    for (unsigned i = 0; i < ARRAY_COUNT(texels); i++)
        expect_pixel_in(picture, 10 + i % 2, 20 + i / 2, texels[i], 2);
}
