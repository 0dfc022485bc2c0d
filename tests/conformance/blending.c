/* Blending, write masks, the alpha test and sRGB writes. */
#include "comparisons.h"

/* In fifths: the source is (1, 2, 3) with alpha 2, the target (4, 3, 1) with alpha 4. */
#define SOURCE ((D3DCOLOR)0x66336699)
#define TARGET ((D3DCOLOR)0xcccc9933)

static void blend(DWORD source, DWORD target)
{
    set_render(D3DRS_ALPHABLENDENABLE, TRUE);
    set_render(D3DRS_SRCBLEND, source);
    set_render(D3DRS_DESTBLEND, target);
    clear_target(TARGET);
    draw_quad(.diffuse = SOURCE);
}

static const struct {
    const char *name;
    D3DBLEND factor;
    struct vec4 value;
} factors[] = {
    {"zero", D3DBLEND_ZERO, {0, 0, 0, 0}},
    {"one", D3DBLEND_ONE, {1, 1, 1, 1}},
    {"source_color", D3DBLEND_SRCCOLOR, {0.2f, 0.4f, 0.6f, 0.4f}},
    {"inverse_source_color", D3DBLEND_INVSRCCOLOR, {0.8f, 0.6f, 0.4f, 0.6f}},
    {"source_alpha", D3DBLEND_SRCALPHA, {0.4f, 0.4f, 0.4f, 0.4f}},
    {"inverse_source_alpha", D3DBLEND_INVSRCALPHA, {0.6f, 0.6f, 0.6f, 0.6f}},
    {"target_alpha", D3DBLEND_DESTALPHA, {0.8f, 0.8f, 0.8f, 0.8f}},
    {"inverse_target_alpha", D3DBLEND_INVDESTALPHA, {0.2f, 0.2f, 0.2f, 0.2f}},
    {"target_color", D3DBLEND_DESTCOLOR, {0.8f, 0.6f, 0.2f, 0.8f}},
    {"inverse_target_color", D3DBLEND_INVDESTCOLOR, {0.2f, 0.4f, 0.8f, 0.2f}},
    {"saturated_alpha", D3DBLEND_SRCALPHASAT, {0.2f, 0.2f, 0.2f, 1}},
    {"constant", D3DBLEND_BLENDFACTOR, {1, 0.2f, 0, 0.6f}},
    {"inverse_constant", D3DBLEND_INVBLENDFACTOR, {0, 0.8f, 1, 0.4f}},
};

TEST_EACH(factor, factors, "Each blend factor scales the colour as documented.", "D3DBLEND")
{
    set_render(D3DRS_BLENDFACTOR, 0x99ff3300);
    blend(row->factor, D3DBLEND_ZERO);
    const struct vec4 f = row->value;
    expect_value(9, 9, VEC4(0.2f * f.x, 0.4f * f.y, 0.6f * f.z, 0.4f * f.w), 0.006);
}

TEST(both_source_alpha, "BOTHSRCALPHA and BOTHINVSRCALPHA set the target's factor too.", "D3DBLEND")
{
    blend(D3DBLEND_BOTHSRCALPHA, D3DBLEND_ZERO);
    expect_value(9, 9, VEC4(0.56f, 0.52f, 0.36f, 0.64f), 0.006);
    blend(D3DBLEND_BOTHINVSRCALPHA, D3DBLEND_ZERO);
    expect_value(9, 9, VEC4(0.44f, 0.48f, 0.44f, 0.56f), 0.006);
}

static const struct {
    const char *name;
    D3DBLENDOP op;
    D3DCOLOR result;
} operations[] = {
    {"add", D3DBLENDOP_ADD, 0xffffffcc},
    {"subtract", D3DBLENDOP_SUBTRACT, 0x00000066},
    {"reverse_subtract", D3DBLENDOP_REVSUBTRACT, 0x66993300},
    {"min", D3DBLENDOP_MIN, 0x66336633},
    {"max", D3DBLENDOP_MAX, 0xcccc9999},
};

TEST_EACH(operation, operations, "Each blend operation joins source and target as documented.",
          "D3DBLENDOP")
{
    set_render(D3DRS_BLENDOP, row->op);
    blend(D3DBLEND_ONE, D3DBLEND_ONE);
    expect_all(row->result, 1);
}

TEST(separate_alpha, "Alpha has its own factors and operation while separate blending is on.",
     "D3DRENDERSTATETYPE")
{
    set_render(D3DRS_SRCBLENDALPHA, D3DBLEND_SRCALPHA);
    set_render(D3DRS_DESTBLENDALPHA, D3DBLEND_ONE);
    set_render(D3DRS_BLENDOPALPHA, D3DBLENDOP_REVSUBTRACT);
    blend(D3DBLEND_ONE, D3DBLEND_ZERO);
    expect_all(SOURCE, 0);
    set_render(D3DRS_SEPARATEALPHABLENDENABLE, TRUE);
    blend(D3DBLEND_ONE, D3DBLEND_ZERO);
    expect_value(9, 9, VEC4(0.2f, 0.4f, 0.6f, 0.64f), 0.006);
}

TEST(target_without_alpha, "A target with no alpha blends as if its alpha were 1.",
     "Wine's test_blend")
{
    use_target(16, 16, D3DFMT_X8R8G8B8);
    blend(D3DBLEND_DESTALPHA, D3DBLEND_INVDESTALPHA);
    expect_rgb(9, 9, SOURCE, 1);
}

TEST(write_mask, "Only the channels in the write mask change.", "D3DRENDERSTATETYPE")
{
    clear_target(TARGET);
    set_render(D3DRS_COLORWRITEENABLE, D3DCOLORWRITEENABLE_RED | D3DCOLORWRITEENABLE_ALPHA);
    draw_quad(.diffuse = SOURCE);
    expect_all(0x66339933, 0);
}

TEST_EACH(alpha_test, comparisons,
          "A shader's alpha, rounded to the target's steps, is compared with the low byte of the "
          "reference.",
          OWN_PROMISE "DXVK issues 1432 and 2817")
{
    use_pixel_shader("ps_2_0\n mov oC0, c0");
    set_render(D3DRS_ALPHATESTENABLE, TRUE);
    set_render(D3DRS_ALPHAFUNC, row->function);
    set_render(D3DRS_ALPHAREF, 0x3f000000 | 100);
    for (LONG i = 0; i < 3; i++) {
        set_pixel_constant(0, 0, 1, 0, (99.2f + (float)i) / 255);
        draw_quad(.area = {8 * i, 0, 8 * i + 8, 8});
        expect_rgb(8 * i + 4, 4, row->passes[i] ? GREEN : BACKGROUND, 0);
    }
}

TEST(srgb_write, "With sRGB writes on, colours are encoded and alpha is not.", "Gamma")
{
    need_format(D3DUSAGE_QUERY_SRGBWRITE, D3DRTYPE_TEXTURE, D3DFMT_A8R8G8B8);
    set_render(D3DRS_SRGBWRITEENABLE, TRUE);
    draw_quad(.diffuse = SOURCE);
    /* 1.055 * x^(1 / 2.4) - 0.055 */
    expect_value(9, 9, VEC4(0.4845f, 0.6652f, 0.7977f, 0.4f), 0.008);
    set_render(D3DRS_SRGBWRITEENABLE, FALSE);
    draw_quad(.diffuse = SOURCE);
    expect_all(SOURCE, 0);
}
