/* The vertex colours on their way to the target: defaults, flat shading, specular and the alpha
 * test. */
#include "comparisons.h"
#include "scene.h"

TEST(
    default_colors,
    "A vertex with no colours, or from a shader that writes none, is white, with a black specular.",
    "Wine's test_default_diffuse")
{
    const struct vec3 vertex = {0};
    draw_probe(D3DFVF_XYZ, vertex);
    expect_centre(WHITE);
    set_stage(0, D3DTSS_COLORARG1, D3DTA_SPECULAR);
    set_stage(0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
    draw_probe(D3DFVF_XYZ, vertex);
    expect_centre_rgb(BLACK);

    use_vertex_shader(PASS_POSITION);
    draw_quad(.diffuse = RED, .specular = GREEN);
    expect_centre_rgb(BLACK);
    set_stage(0, D3DTSS_COLORARG1, D3DTA_DIFFUSE);
    draw_quad(.diffuse = RED, .specular = GREEN);
    expect_centre(WHITE);
}

TEST(specular_is_added,
     "The specular colour, but not its alpha, is added after the stages, and not after a pixel "
     "shader.",
     "D3DRS_SPECULARENABLE")
{
    draw_quad(.diffuse = 0x40102030, .specular = 0x80f8a000);
    expect_centre(0x40102030);
    set_render(D3DRS_SPECULARENABLE, TRUE);
    draw_quad(.diffuse = 0x40102030, .specular = 0x80f8a000);
    expect_centre(0x40ffc030);
    use_vertex_shader(PASS_COLORS);
    draw_quad(.diffuse = 0x40102030, .specular = 0x80101010);
    expect_centre(0x40203040);
    use_pixel_shader(SHOW_DIFFUSE);
    draw_quad(.diffuse = 0x40102030, .specular = 0x80f8a000);
    expect_centre(0x40102030);
}

static const struct {
    const char *name;
    D3DPRIMITIVETYPE type;
    DWORD stages;
    D3DCOLOR upper_left, lower_right;
} flat_draws[] = {
    {"strip", D3DPT_TRIANGLESTRIP, 1, 0xff100001, 0xff200002},
    {"fan", D3DPT_TRIANGLEFAN, 1, 0xff200002, 0xff300003},
    {"many_stages", D3DPT_TRIANGLESTRIP, 4, 0xff100001, 0xff200002},
};

TEST_EACH(flat, flat_draws,
          "A flat triangle has both colours of its first vertex, or in a fan of its second.",
          "D3DSHADEMODE")
{
    const bool fan = row->type == D3DPT_TRIANGLEFAN;
    const struct {
        struct vec3 position;
        D3DCOLOR diffuse, specular;
    } quad[] = {
        {{-1, fan ? -1 : 1, 0}, 0xff100000, 1},
        {{fan ? -1 : 1, 1, 0}, 0xff200000, 2},
        {{fan ? 1 : -1, fan ? 1 : -1, 0}, 0xff300000, 3},
        {{1, -1, 0}, 0xff400000, 4},
    };
    for (DWORD i = 0; i < row->stages; i++)
        set_stage(i, D3DTSS_COLOROP, D3DTOP_SELECTARG2);
    set_render(D3DRS_SPECULARENABLE, TRUE);
    draw_vertices(row->type, D3DFVF_XYZ | D3DFVF_DIFFUSE | D3DFVF_SPECULAR, quad);
    set_render(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    draw_vertices(row->type, D3DFVF_XYZ | D3DFVF_DIFFUSE | D3DFVF_SPECULAR, quad);
    expect_area(AREA(0, 0, 24, 24), row->upper_left, 0);
    expect_area(AREA(40, 40, 64, 64), row->lower_right, 0);
}

TEST_EACH(
    alpha_test, comparisons,
    "The alpha test compares with the low byte of D3DRS_ALPHAREF, with or without a pixel shader.",
    "Alpha Testing State")
{
    set_render(D3DRS_ALPHATESTENABLE, TRUE);
    set_render(D3DRS_ALPHAFUNC, row->function);
    set_render(D3DRS_ALPHAREF, 0x3f000053);
    for (LONG y = 0; y < 2; y++) {
        if (y == 1)
            use_pixel_shader(SHOW_DIFFUSE);
        for (LONG x = 0; x < 3; x++)
            draw_quad(.area = {x * 8, y * 8, x * 8 + 8, y * 8 + 8},
                      .diffuse = D3DCOLOR_ARGB(0x52 + x, 0, 255, 0));
    }
    const struct picture *picture = read_target();
    for (LONG x = 0; x < 3; x++)
        expect_area_in(picture, AREA(x * 8, 0, x * 8 + 8, 16),
                       row->passes[x] ? D3DCOLOR_ARGB(0x52 + x, 0, 255, 0) : BACKGROUND, 0);
}

TEST(alpha_is_rounded_first, "The alpha test sees alpha at the target's precision.",
     OWN_PROMISE "Games that test for equality")
{
    /* 0x80 times 0xa6 is 83.3 of 255. */
    set_render(D3DRS_TEXTUREFACTOR, 0xa6000000);
    set_stage(0, D3DTSS_COLOROP, D3DTOP_SELECTARG2);
    set_stage(0, D3DTSS_ALPHAOP, D3DTOP_MODULATE);
    set_stage(0, D3DTSS_ALPHAARG1, D3DTA_TFACTOR);
    set_render(D3DRS_ALPHATESTENABLE, TRUE);
    set_render(D3DRS_ALPHAFUNC, D3DCMP_EQUAL);
    set_render(D3DRS_ALPHAREF, 83);
    draw_quad(.diffuse = 0x8000ff00);
    expect_all(0x5300ff00, 0);
}

TEST(rejected_pixels_keep_depth, "A pixel that fails the alpha test writes no depth.",
     "Alpha Testing State")
{
    set_render(D3DRS_ALPHATESTENABLE, TRUE);
    set_render(D3DRS_ALPHAFUNC, D3DCMP_GREATER);
    draw_quad(.z = 0.25f, .diffuse = 0x00ff0000);
    draw_quad(.z = 0.5f, .diffuse = GREEN);
    expect_all(GREEN, 0);
}

TEST(colors_are_centroid,
     "At a multisampled edge a colour is taken inside the triangle, though no declaration says so.",
     OWN_PROMISE "Centroid sampling")
{
    /* It covers the right of column 8, whose centre would be given a red of about -0.3. */
    const struct {
        float x, y, z, rhw;
        D3DCOLOR color;
    } corners[] = {{8.1f, -1, 0, 1, BLACK},
                   {8.45f, -1, 0, 1, RED},
                   {8.1f, 70, 0, 1, BLACK},
                   {8.45f, 70, 0, 1, RED}};
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(SetRenderTarget, 0, make_target(16, 16, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_4_SAMPLES));
    clear_target(BLACK);
    /* Red where the colour is below zero, and otherwise green. */
    use_pixel_shader("ps_2_0\ndef c0, 0, 1, 0, 1\ndef c1, 1, 0, 0, 1\ndcl v0\nmov r1, c1\n"
                     "cmp r0, v0.x, c0, r1\nmov oC0, r0\n");
    draw_vertices(D3DPT_TRIANGLESTRIP, D3DFVF_XYZRHW | D3DFVF_DIFFUSE, corners);
    const struct vec4 seen = picture_value(read_target(), 8, 8);
    EXPECT(seen.x == 0 && seen.y > 0, "red is %g and green %g", seen.x, seen.y);
}
