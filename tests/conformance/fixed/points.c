/* Point size and point sprites. */
#include "scene.h"

#define SIZED_SHADER "vs_2_0\ndcl_position v0\ndcl_psize v1\nmov oPos, v0\nmov oPts, v1.x\n"

/* An odd size around the centre covers whole pixels. */
static RECT square_of(LONG size)
{
    return AREA(CENTRE - size / 2, CENTRE - size / 2, CENTRE - size / 2 + size,
                CENTRE - size / 2 + size);
}

static const struct {
    const char *name;
    DWORD fvf;
    const char *shader;
    float state, own, min, max;
    LONG expected;
} sizes[] = {
    {"from_the_state", D3DFVF_XYZ, NULL, 7, 11, 1, 32, 7},
    {"from_the_vertex", D3DFVF_XYZ | D3DFVF_PSIZE, NULL, 7, 11, 1, 32, 11},
    {"raised", D3DFVF_XYZ, NULL, 3, 0, 9, 32, 9},
    {"lowered", D3DFVF_XYZ | D3DFVF_PSIZE, NULL, 3, 21, 1, 5, 5},
    {"zero", D3DFVF_XYZ | D3DFVF_PSIZE, NULL, 3, 0, 0, 32, 0},
    {"shader_writes_none", D3DFVF_XYZ | D3DFVF_PSIZE, PASS_POSITION, 7, 11, 1, 32, 7},
    {"from_a_shader", D3DFVF_XYZ | D3DFVF_PSIZE, SIZED_SHADER, 7, 11, 1, 32, 11},
    {"from_a_shader_lowered", D3DFVF_XYZ | D3DFVF_PSIZE, SIZED_SHADER, 7, 11, 1, 5, 5},
    {"zero_from_a_shader", D3DFVF_XYZ | D3DFVF_PSIZE, SIZED_SHADER, 7, 0, 0, 32, 0},
};

TEST_EACH(size, sizes,
          "A point has its vertex's size or else the state's, kept between the limits.",
          "Point Sprites")
{
    SKIP_UNLESS(caps.MaxPointSize >= 32, "the device has only small points");
    const struct vec4 point[] = {{0, 0, 0, row->own}};
    if (row->shader)
        use_vertex_shader(row->shader);
    set_render_float(D3DRS_POINTSIZE, row->state);
    set_render_float(D3DRS_POINTSIZE_MIN, row->min);
    set_render_float(D3DRS_POINTSIZE_MAX, row->max);
    draw_vertices(D3DPT_POINTLIST, row->fvf, point);
    /* Wine found that WARP draws a point of no size as one pixel. */
    const bool as_warp = !row->expected && !own_promises && read_pixel(CENTRE, CENTRE) == WHITE;
    expect_only(square_of(as_warp ? 1 : row->expected), WHITE, BACKGROUND, 0);
}

TEST(scale,
     "A scaled point's size is multiplied by the viewport's height, over the root of A + B d + C d "
     "d.",
     "Point Sprites")
{
    /* At a distance of 5 the root is 8. */
    const struct vec3 point[] = {{0, 3, 4}};
    set_transform(D3DTS_PROJECTION, SCALING(0, 0, 0));
    set_render(D3DRS_POINTSCALEENABLE, TRUE);
    set_render_float(D3DRS_POINTSCALE_A, 4);
    set_render_float(D3DRS_POINTSCALE_B, 2);
    set_render_float(D3DRS_POINTSCALE_C, 2);
    set_render_float(D3DRS_POINTSIZE, 2.75f);
    DEVICE(SetViewport, &(D3DVIEWPORT9){0, 16, 64, 32, 0, 1});
    draw_vertices(D3DPT_POINTLIST, D3DFVF_XYZ, point);
    expect_only(square_of(11), WHITE, BACKGROUND, 0);
}

TEST(pretransformed_are_not_scaled, "The size of a pre-transformed point is in pixels.",
     "Point Sprites")
{
    const struct vec4 point[] = {{CENTRE, CENTRE, 0, 1}};
    set_render(D3DRS_POINTSCALEENABLE, TRUE);
    set_render_float(D3DRS_POINTSIZE, 5);
    draw_vertices(D3DPT_POINTLIST, D3DFVF_XYZRHW, point);
    expect_only(square_of(5), WHITE, BACKGROUND, 0);
}

static const struct {
    const char *name;
    const char *vertex_shader, *pixel_shader;
} stage_kinds[] = {
    {"fixed", NULL, NULL},
    {"vertex_shader", "vs_1_1\ndcl_position v0\ndcl_texcoord v1\nmov oPos, v0\nmov oT0, v1\n",
     NULL},
    {"pixel_shader", NULL, "ps_1_1\ntex t0\nmov r0, t0\n"},
};

TEST_EACH(sprite, stage_kinds,
          "A sprite shows the whole texture, upright, and a plain point one texel.",
          "Point Sprites")
{
    const struct {
        float x, y, z, u, v;
    } point[] = {{0, 0, 0, 0.6f, 0.3f}};
    if (row->vertex_shader)
        use_vertex_shader(row->vertex_shader);
    if (row->pixel_shader)
        use_pixel_shader(row->pixel_shader);
    set_texture(0, make_grid_texture());
    set_render_float(D3DRS_POINTSIZE, 17);
    draw_vertices(D3DPT_POINTLIST, D3DFVF_XYZ | D3DFVF_TEX1, point);
    expect_only(square_of(17), GRID_TEXEL(2, 1), BACKGROUND, 0);

    set_render(D3DRS_POINTSPRITEENABLE, TRUE);
    draw_vertices(D3DPT_POINTLIST, D3DFVF_XYZ | D3DFVF_TEX1, point);
    const struct picture *picture = read_target();
    for (unsigned i = 0; i < 16; i++)
        expect_pixel_in(picture, CENTRE - 6 + i % 4 * 4, CENTRE - 6 + i / 4 * 4,
                        GRID_TEXEL(i % 4, i / 4), 0);
}

TEST_EACH(triangles_are_not_points, stage_kinds, "Point size and sprites do not affect triangles.",
          "Point Sprites")
{
    if (row->vertex_shader)
        use_vertex_shader(row->vertex_shader);
    if (row->pixel_shader)
        use_pixel_shader(row->pixel_shader);
    const struct vec3 point[] = {{0, 0, 0}};
    set_texture(0, make_grid_texture());
    set_render(D3DRS_POINTSPRITEENABLE, TRUE);
    set_render_float(D3DRS_POINTSIZE, 0);
    set_render_float(D3DRS_POINTSIZE_MIN, 0);
    draw_vertices(D3DPT_POINTLIST, D3DFVF_XYZ, point);
    draw_quad(.diffuse = WHITE, .coord = &VEC4(0.6f, 0.3f, 0, 1));
    expect_all(GRID_TEXEL(2, 1), 0);
}

TEST(fill_mode, "The corners of a triangle filled with points have the point size.",
     OWN_PROMISE "the documentation is silent")
{
    const struct vec3 triangle[] = {{0, 0, 0}, {0.5f, 0, 0}, {0, -0.5f, 0}};
    set_render_float(D3DRS_POINTSIZE, 5);
    draw_triangles(D3DFVF_XYZ, triangle);
    clear_target(BACKGROUND);
    set_render(D3DRS_FILLMODE, D3DFILL_POINT);
    draw_triangles(D3DFVF_XYZ, triangle);
    EXPECT_EQ(picture_count(read_target(), WHITE, 0), 3 * 5 * 5);
}
