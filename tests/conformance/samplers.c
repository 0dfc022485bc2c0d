/* Sampler states, and what a shader reads from each kind of binding. */
#include "harness/conform.h"

#define SAMPLE(kind) "ps_2_0\n dcl t0\n dcl_" kind " s0\n texld r0, t0, s0\n mov oC0, r0"

static void sample_at(float u, float v, float w)
{
    draw_quad(.coord = &VEC4(u, v, w, 1));
}

static void use_four_texels(void)
{
    const D3DCOLOR texels[] = {RED, GREEN, BLUE, WHITE};
    set_texture(0, make_texture_from(4, 1, D3DFMT_A8R8G8B8, texels, sizeof texels));
    use_pixel_shader(SAMPLE("2d"));
}

static const struct {
    const char *name;
    D3DTEXTUREADDRESS mode;
    DWORD cap;
    /* At -0.375 and at 1.375. */
    D3DCOLOR before, after;
} addresses[] = {
    {"wrap", D3DTADDRESS_WRAP, D3DPTADDRESSCAPS_WRAP, BLUE, GREEN},
    {"mirror", D3DTADDRESS_MIRROR, D3DPTADDRESSCAPS_MIRROR, GREEN, BLUE},
    {"clamp", D3DTADDRESS_CLAMP, D3DPTADDRESSCAPS_CLAMP, RED, WHITE},
    {"border", D3DTADDRESS_BORDER, D3DPTADDRESSCAPS_BORDER, 0x80c04020, 0x80c04020},
    {"mirror_once", D3DTADDRESS_MIRRORONCE, D3DPTADDRESSCAPS_MIRRORONCE, GREEN, WHITE},
};

TEST_EACH(address, addresses, "Each address mode maps coordinates outside 0 to 1 as documented.",
          "Texture Addressing Modes")
{
    SKIP_UNLESS(caps.TextureAddressCaps & row->cap, "the mode is not offered");
    use_four_texels();
    set_sampler(0, D3DSAMP_ADDRESSU, row->mode);
    set_sampler(0, D3DSAMP_BORDERCOLOR, 0x80c04020);
    sample_at(-0.375f, 0.5f, 0);
    expect_all(row->before, 0);
    sample_at(1.375f, 0.5f, 0);
    expect_all(row->after, 0);
}

TEST(magnification,
     "A linear filter weighs the two nearest texels, where a point filter takes one.",
     "Bilinear Texture Filtering")
{
    use_four_texels();
    sample_at(0.4375f, 0.5f, 0);
    expect_all(GREEN, 0);
    set_sampler(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    sample_at(0.4375f, 0.5f, 0);
    expect_all(0xff00bf40, 2);
}

/* Red, green, blue and white levels, of which a quad over the target reads the second. */
static IDirect3DTexture9 *use_levels(void)
{
    static const D3DCOLOR colors[] = {RED, GREEN, BLUE, WHITE};
    IDirect3DTexture9 *texture = make_texture(128, 128, 4, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
    for (UINT level = 0; level < 4; level++)
        fill_surface(texture_level(texture, level), colors[level]);
    set_texture(0, texture);
    use_pixel_shader(SAMPLE("2d"));
    return texture;
}

static const struct {
    const char *name;
    D3DTEXTUREFILTERTYPE filter;
    float bias;
    DWORD max_level, lod;
    D3DCOLOR color;
} levels[] = {
    {"no_mipmaps", D3DTEXF_NONE, 0, 2, 0, RED},
    {"nearest", D3DTEXF_POINT, 0, 0, 0, GREEN},
    {"biased_up", D3DTEXF_POINT, 1, 0, 0, BLUE},
    {"biased_down", D3DTEXF_POINT, -1, 0, 0, RED},
    {"between", D3DTEXF_LINEAR, 0.5f, 0, 0, 0xff008080},
    {"largest_level", D3DTEXF_POINT, 0, 2, 0, BLUE},
    {"largest_level_past_the_last", D3DTEXF_POINT, 0, 40, 0, WHITE},
    {OWN_ROW "texture_lod", D3DTEXF_POINT, 0, 1, 2, BLUE},
    {"texture_lod_without_mipmaps", D3DTEXF_NONE, 0, 3, 1, GREEN},
    {"largest_level_over_lod", D3DTEXF_POINT, 0, 3, 2, WHITE},
};

TEST_EACH(level, levels,
          "The mip filter, bias, largest level and the texture's LOD choose the level.",
          "Texture Filtering with Mipmaps; Wine's maxmip_test")
{
    IDirect3DTexture9 *texture = use_levels();
    draw_quad(.z = 0);

    set_sampler(0, D3DSAMP_MIPFILTER, row->filter);
    set_sampler(0, D3DSAMP_MIPMAPLODBIAS, float_to_bits(row->bias));
    set_sampler(0, D3DSAMP_MAXMIPLEVEL, row->max_level);
    CALL(texture, SetLOD, row->lod);
    draw_quad(.z = 0);
    expect_all(row->color, 8);
}

TEST(srgb_read, "Only the lowest bit of SRGBTEXTURE asks for colours to be decoded.",
     "Gamma; DXVK commit 973678e6b")
{
    need_format(D3DUSAGE_QUERY_SRGBREAD, D3DRTYPE_TEXTURE, D3DFMT_A8R8G8B8);
    set_texture(0, make_color_texture(0x99999999));
    use_pixel_shader(SAMPLE("2d"));
    set_sampler(0, D3DSAMP_SRGBTEXTURE, 3);
    draw_quad(.z = 0);
    /* ((0.6 + 0.055) / 1.055)^2.4 */
    expect_value(9, 9, VEC4(0.3185f, 0.3185f, 0.3185f, 0.6f), 0.008);
    set_sampler(0, D3DSAMP_SRGBTEXTURE, 2);
    draw_quad(.z = 0);
    expect_all(0x99999999, 0);
}

static const struct {
    const char *name;
    const char *shader;
} kinds[] = {{"flat", SAMPLE("2d")}, {"cube", SAMPLE("cube")}, {"volume", SAMPLE("volume")}};

TEST_EACH(unbound, kinds, "A sampler with no texture reads (0, 0, 0, 1).",
          "Wine's unbound_sampler_test")
{
    use_four_texels();
    draw_quad(.z = 0);
    set_texture(0, NULL);
    use_pixel_shader(row->shader);
    sample_at(0.5f, 0.5f, 0.5f);
    expect_all(BLACK, 0);
}

TEST(set_while_unused, "A texture and sampler set while no shader reads them apply once one does.",
     "IDirect3DDevice9::SetTexture")
{
    use_four_texels();
    const D3DCOLOR texels[] = {BLUE, YELLOW};
    set_texture(13, make_texture_from(2, 1, D3DFMT_A8R8G8B8, texels, sizeof texels));
    set_sampler(13, D3DSAMP_ADDRESSU, D3DTADDRESS_CLAMP);
    sample_at(0, 0, 0);
    use_pixel_shader("ps_2_0\n dcl t0\n dcl_2d s13\n texld r0, t0, s13\n mov oC0, r0");
    sample_at(1.25f, 0, 0);
    expect_all(YELLOW, 0);
}

static void use_cube(void)
{
    IDirect3DCubeTexture9 *cube = make_cube_texture(2, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
    for (int face = 0; face < 6; face++)
        fill_surface(cube_face(cube, face, 0), face == D3DCUBEMAP_FACE_NEGATIVE_Z ? YELLOW : BLUE);
    set_texture(0, cube);
}

TEST(kind_from_texture, "ps_1_1 samples whichever kind of texture is bound when it draws.",
     "tex - ps")
{
    use_four_texels();
    use_pixel_shader("ps_1_1\n tex t0\n mov r0, t0");
    sample_at(0.125f, 0.125f, -1);
    expect_all(RED, 0);
    use_cube();
    sample_at(0.125f, 0.125f, -1);
    expect_all(YELLOW, 0);
}

TEST(cube_has_no_border, "A cube map ignores the address modes.", "Wine's test_cube_wrap")
{
    use_cube();
    use_pixel_shader(SAMPLE("cube"));
    set_sampler(0, D3DSAMP_ADDRESSU, D3DTADDRESS_BORDER);
    set_sampler(0, D3DSAMP_BORDERCOLOR, RED);
    set_sampler(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    set_sampler(0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    sample_at(1, 0, 0.9f);
    expect_all(BLUE, 0);
}

TEST(shadow,
     "Sampling a depth texture gives 1 where the third coordinate is no greater than its depth.",
     "Wine's shadow_test")
{
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, D3DFMT_D24S8);
    IDirect3DTexture9 *map = make_texture(TARGET_SIZE, TARGET_SIZE, 1, D3DUSAGE_DEPTHSTENCIL,
                                          D3DFMT_D24S8, D3DPOOL_DEFAULT);
    DEVICE(SetDepthStencilSurface, texture_level(map, 0));
    clear_depth(0.5f);
    DEVICE(SetDepthStencilSurface, NULL);
    set_texture(0, map);
    use_pixel_shader("ps_2_0\n dcl t0\n dcl_2d s0\n texld r0, t0, s0\n mov r0, r0.x\n mov oC0, r0");
    sample_at(0.5f, 0.5f, 0.49f);
    expect_all(WHITE, 0);
    sample_at(0.5f, 0.5f, 0.51f);
    expect_all(0, 0);
}

TEST(shadow_of_the_written_depth,
     "A draw may sample the depth buffer that it writes, and reads what was there before it.",
     OWN_PROMISE "Mass Effect")
{
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, D3DFMT_D24S8);
    IDirect3DTexture9 *map = make_texture(TARGET_SIZE, TARGET_SIZE, 1, D3DUSAGE_DEPTHSTENCIL,
                                          D3DFMT_D24S8, D3DPOOL_DEFAULT);
    DEVICE(SetDepthStencilSurface, texture_level(map, 0));
    clear_depth(0.75f);
    set_texture(0, map);
    use_pixel_shader("ps_2_0\n dcl t0\n dcl_2d s0\n texld r0, t0, s0\n mov r0, r0.x\n mov oC0, r0");
    /* It samples the right half and writes only the left. */
    draw_quad(.area = AREA(0, 0, 8, 8), .z = 0.25f, .coord = &VEC4(0.75f, 0.5f, 0.5f, 1));
    expect_pixel(4, 4, WHITE, 0);
    set_render(D3DRS_ZWRITEENABLE, FALSE);
    draw_quad(.area = AREA(32, 0, 40, 8), .z = 0.25f, .coord = &VEC4(0.05f, 0.05f, 0.5f, 1));
    expect_pixel(36, 4, 0, 0);
}

TEST(border_alpha, "The border's alpha is read from a texture that has only alpha.",
     "Border Color Texture Address Mode")
{
    SKIP_UNLESS(caps.TextureAddressCaps & D3DPTADDRESSCAPS_BORDER, "borders are not offered");
    need_format(0, D3DRTYPE_TEXTURE, D3DFMT_A8);
    set_texture(0, make_texture_from(1, 1, D3DFMT_A8, &(uint8_t){0x10}, 1));
    use_pixel_shader("ps_2_0\n dcl t0\n dcl_2d s0\n texld r0, t0, s0\n mov r0, r0.w\n mov oC0, r0");
    set_sampler(0, D3DSAMP_ADDRESSU, D3DTADDRESS_BORDER);
    set_sampler(0, D3DSAMP_BORDERCOLOR, BLACK);
    sample_at(2, 0.5f, 0);
    expect_all(WHITE, 0);
}

#define BORDER_COLOR ((D3DCOLOR)0x40c08000)

static void use_border(void)
{
    SKIP_UNLESS(caps.TextureAddressCaps & D3DPTADDRESSCAPS_BORDER, "borders are not offered");
    set_sampler(0, D3DSAMP_ADDRESSU, D3DTADDRESS_BORDER);
    set_sampler(0, D3DSAMP_ADDRESSV, D3DTADDRESS_BORDER);
    set_sampler(0, D3DSAMP_BORDERCOLOR, BORDER_COLOR);
}

TEST(border_is_filtered, "A linear filter weighs the border as if it were more texels.",
     "Border Color Texture Address Mode")
{
    use_four_texels();
    use_border();
    set_sampler(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    /* Three quarters of the red texel, and then half of that in the corner. */
    sample_at(0.0625f, 0.5f, 0);
    expect_all(0xcfef2000, 2);
    sample_at(0.0625f, 1, 0);
    expect_all(0x88d85000, 2);
}

TEST(border_of_a_level, "The border blends in over one texel of the level that is read.",
     "Border Color Texture Address Mode")
{
    use_levels();
    use_border();
    set_sampler(0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    set_sampler(0, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
    /* The first column falls a quarter of a texel short of the green level's first centre. */
    const float left = -0.25f / 64, right = left + 1;
    const struct vec4 corners[] = {
        {left, 0, 0, 1}, {right, 0, 0, 1}, {left, 1, 0, 1}, {right, 1, 0, 1}};
    draw_quad(.corners = corners);
    expect_pixel(0, 30, 0xcf30df00, 3);
    expect_pixel(1, 30, GREEN, 0);
}

TEST(border_changes, "Each draw has its own border colour, with fixed function too.",
     "D3DSAMP_BORDERCOLOR")
{
    set_texture(0, make_color_texture(WHITE));
    set_stage(0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
    use_border();
    draw_quad(.coord = &VEC4(0.5f, 1.5f, 0, 1));
    set_sampler(0, D3DSAMP_BORDERCOLOR, BLUE);
    draw_quad(.area = {0, 0, 8, 8}, .coord = &VEC4(0.5f, 1.5f, 0, 1));
    expect_only(AREA(0, 0, 8, 8), BLUE, BORDER_COLOR, 0);
}

TEST(border_without_alpha, "A texture with no alpha keeps the colours of its border.",
     "Border Color Texture Address Mode")
{
    set_texture(0, make_texture_from(1, 1, D3DFMT_X8R8G8B8, &(D3DCOLOR){0}, sizeof(D3DCOLOR)));
    use_pixel_shader(SAMPLE("2d"));
    use_border();
    sample_at(-1, 0.5f, 0);
    expect_rgb(9, 9, BORDER_COLOR, 0);
}

TEST(vertex_texture, "A vertex shader has its own samplers.", "Vertex Textures in vs_3_0")
{
    need_shader_model(3);
    need_format(D3DUSAGE_QUERY_VERTEXTEXTURE, D3DRTYPE_TEXTURE, D3DFMT_A32B32G32R32F);
    const struct vec4 texels[] = {{1, 0, 0, 1}, {0, 1, 0, 1}};
    set_texture(2, make_color_texture(BLUE));
    set_texture(D3DVERTEXTEXTURESAMPLER2,
                make_texture_from(2, 1, D3DFMT_A32B32G32R32F, texels, sizeof texels));
    set_sampler(D3DVERTEXTEXTURESAMPLER2, D3DSAMP_ADDRESSU, D3DTADDRESS_CLAMP);
    use_vertex_shader("vs_3_0\n dcl_position v0\n dcl_2d s2\n dcl_position o0\n dcl_color o1\n"
                      "def c0, 1.25, 0, 0, 0\n mov o0, v0\n texldl r0, c0, s2\n mov o1, r0");
    use_pixel_shader("ps_3_0\n dcl_color v0\n mov oC0, v0");
    draw_quad(.z = 0);
    expect_all(GREEN, 0);
}

TEST(wrong_kind, "A volume sampler that is given a 2D texture reads that texture, or else zeros.",
     "Wine's test_mismatched_sample_types; Halo")
{
    use_pixel_shader(SAMPLE("volume"));
    set_texture(0, make_color_texture(GREEN));
    sample_at(0.5f, 0.5f, 0.5f);
    const D3DCOLOR seen = read_pixel(0, 0);
    EXPECT(seen == GREEN || seen == 0, "the sampler read %08x", (unsigned)seen);
}

static const struct {
    const char *name, *lookup;
} biased_lookups[] = {
    {"texldb", "mov r1, v0\n mov r1.w, c0.x\n texldb r0, r1, s0"},
    {"texldd", "texldd r0, v0, s0, c0.yzzz, c0.zyzz"},
};

TEST_EACH(bias_adds_to_the_shaders, biased_lookups,
          "The sampler's bias adds to the level that a shader's bias or gradients choose.",
          "D3DSAMPLERSTATETYPE; texldb - ps")
{
    need_shader_model(3);
    use_levels();
    use_vertex_shader("vs_3_0\n dcl_position v0\n dcl_texcoord v1\n dcl_position o0\n"
                      "dcl_texcoord o1\n mov o0, v0\n mov o1, v1");
    /* Both reach the third level: by one more than the quad's own, or by four texels a pixel. */
    use_pixel_shader(
        format_text("ps_3_0\n dcl_texcoord v0\n dcl_2d s0\n %s\n mov oC0, r0", row->lookup));
    set_pixel_constant(0, 1, 4 / 128.0f, 0, 0);
    set_sampler(0, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
    draw_quad(.z = 0);
    expect_all(BLUE, 0);
    set_sampler(0, D3DSAMP_MIPMAPLODBIAS, float_to_bits(1));
    draw_quad(.z = 0);
    expect_all(WHITE, 0);
}
