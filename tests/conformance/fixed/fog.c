/* Vertex fog and table fog. */
#include "scene.h"

static void start_fog(D3DRENDERSTATETYPE kind, DWORD mode, float start, float end)
{
    set_render(D3DRS_FOGENABLE, TRUE);
    set_render(D3DRS_FOGCOLOR, 0x000000ff);
    set_render(kind, mode);
    set_render_float(D3DRS_FOGSTART, start);
    set_render_float(D3DRS_FOGEND, end);
    set_render_float(D3DRS_FOGDENSITY, 2);
    /* Some drivers choose the kind of table fog only when a projection is set. */
    set_transform(D3DTS_PROJECTION, IDENTITY);
}

/* Red in blue fog, which leaves alpha alone. */
#define FOGGED(factor) color_of(factor, 0, 1 - (factor), 1)

static const struct {
    const char *name;
    DWORD mode;
    float start, end, factor;
} formulas[] = {
    /* At a distance of 0.4, with a density of 2. */
    {"linear", D3DFOG_LINEAR, 0.2f, 1, 0.75f},   {"before_the_start", D3DFOG_LINEAR, 0.5f, 1, 1},
    {"past_the_end", D3DFOG_LINEAR, 0, 0.3f, 0}, {"exp", D3DFOG_EXP, 0, 1, 0.449329f},
    {"exp2", D3DFOG_EXP2, 0, 1, 0.527292f},
};

TEST_EACH(formula, formulas,
          "Vertex and table fog follow the same formulas, with or without a pixel shader.",
          "Fog Formulas")
{
    IDirect3DPixelShader9 *shader = make_pixel_shader(SHOW_DIFFUSE);
    for (int table = 0; table < 2; table++) {
        const D3DRENDERSTATETYPE kind = table ? D3DRS_FOGTABLEMODE : D3DRS_FOGVERTEXMODE;
        set_context(table ? "table fog" : "vertex fog");
        start_fog(kind, row->mode, row->start, row->end);
        DEVICE(SetPixelShader, NULL);
        draw_quad(.area = {0, 0, 32, 64}, .z = 0.4f, .diffuse = RED);
        DEVICE(SetPixelShader, shader);
        draw_quad(.area = {32, 0, 64, 64}, .z = 0.4f, .diffuse = RED);
        expect_all(FOGGED(row->factor), 2);
        set_render(kind, D3DFOG_NONE);
    }
}

struct colored_vertex {
    struct vec3 position;
    D3DCOLOR color;
};

#define COLORED_FVF (D3DFVF_XYZ | D3DFVF_DIFFUSE)

TEST(vertex_distance, "Vertex fog goes by the size of z in camera space, or by the range.",
     "Vertex Fog")
{
    const struct colored_vertex vertex = {{3, 0, -1}, RED};
    start_fog(D3DRS_FOGVERTEXMODE, D3DFOG_LINEAR, 0, 10);
    set_transform(D3DTS_VIEW, TRANSLATION(0, 0, -3));
    draw_probe(COLORED_FVF, vertex);
    expect_centre(FOGGED(0.6f));
    set_render(D3DRS_RANGEFOGENABLE, TRUE);
    draw_probe(COLORED_FVF, vertex);
    expect_centre(FOGGED(0.5f));
    set_render_float(D3DRS_FOGEND, 20);
    draw_probe(COLORED_FVF, vertex);
    expect_centre(FOGGED(0.75f));
}

static const struct colored_vertex slope[] = {
    {{-1, 1, 0}, RED}, {{1, 1, 1}, RED}, {{-1, -1, 0}, RED}, {{1, -1, 1}, RED}};

TEST(where_it_is_computed,
     "Vertex fog interpolates the factor, even in flat shading; table fog interpolates the "
     "distance, and wins.",
     "Vertex Fog; Pixel Fog; Wine's test_fog_interpolation")
{
    start_fog(D3DRS_FOGVERTEXMODE, D3DFOG_EXP, 0, 1);
    set_render(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    draw_vertices(D3DPT_TRIANGLESTRIP, COLORED_FVF, slope);
    expect_centre(FOGGED((1 + 0.135335f) / 2));
    set_render(D3DRS_FOGTABLEMODE, D3DFOG_EXP);
    draw_vertices(D3DPT_TRIANGLESTRIP, COLORED_FVF, slope);
    expect_centre(FOGGED(0.367879f));
}

TEST(no_length,
     "Where linear fog starts at its end, vertex fog hides everything and table fog is a step.",
     "Wine's fog_special_test")
{
    start_fog(D3DRS_FOGVERTEXMODE, D3DFOG_LINEAR, 0.49f, 0.49f);
    draw_vertices(D3DPT_TRIANGLESTRIP, COLORED_FVF, slope);
    expect_all(BLUE, 1);
    set_render(D3DRS_FOGTABLEMODE, D3DFOG_LINEAR);
    draw_vertices(D3DPT_TRIANGLESTRIP, COLORED_FVF, slope);
    expect_only(AREA(0, 0, 32, 64), RED, BLUE, 1);
}

TEST(table_distance,
     "Table fog goes by w if the projection has perspective and by depth if not, whatever made the "
     "position.",
     "Pixel Fog; Wine's test_fog")
{
    const struct {
        struct vec4 position;
        D3DCOLOR color;
    } screen[] = {
        {{0, 0, 0.4f, 0.5f}, RED}, {{128, 0, 0.4f, 0.5f}, RED}, {{0, 128, 0.4f, 0.5f}, RED}};
    start_fog(D3DRS_FOGTABLEMODE, D3DFOG_LINEAR, 0, 4);
    draw_triangles(D3DFVF_XYZRHW | D3DFVF_DIFFUSE, screen);
    expect_centre(FOGGED(0.9f));

    set_transform(D3DTS_PROJECTION, MATRIX({3}, {0, 3}, {0, 0, 0, 4}, {0, 0, 0.3f, 1}));
    draw_triangles(D3DFVF_XYZRHW | D3DFVF_DIFFUSE, screen);
    expect_centre(FOGGED(0.5f));
    draw_quad(.z = 0.5f, .diffuse = RED);
    expect_centre(FOGGED(0.25f));
    use_vertex_shader(PASS_COLORS);
    draw_quad(.z = 0.05f, .diffuse = RED);
    expect_centre(FOGGED(0.75f));
}

static const struct {
    const char *name;
    DWORD mode;
    bool transformed;
    const char *shader;
    float factor;
} factors[] = {
    {"with_no_mode", D3DFOG_NONE, false, NULL, 0.4f},
    {"pretransformed", D3DFOG_LINEAR, true, NULL, 0.4f},
    {"shader_writes_none", D3DFOG_LINEAR, false, PASS_COLORS, 0.4f},
    {"shader_writes_it", D3DFOG_LINEAR, false, PASS_COLORS "mov oFog, c0.x\n", 0.8f},
};

TEST_EACH(given_factor, factors,
          "A factor that is not computed is a shader's oFog, or else the specular alpha.",
          "Wine's test_fog")
{
    start_fog(D3DRS_FOGVERTEXMODE, row->mode, 0, 1);
    if (row->shader)
        use_vertex_shader(row->shader);
    set_vertex_constant(0, 0.8f, 0, 0, 0);
    draw_quad(.diffuse = RED, .specular = 0x66000000, .transformed = row->transformed);
    expect_centre(FOGGED(row->factor));
}

TEST(comes_after_specular,
     "The specular colour is fogged with the rest, and nothing is once fog is off.", "Fog Blending")
{
    start_fog(D3DRS_FOGTABLEMODE, D3DFOG_LINEAR, 0, 1);
    set_render(D3DRS_SPECULARENABLE, TRUE);
    /* Nothing says whether the sum is clamped before the fog. */
    draw_quad(.z = 0.5f, .diffuse = RED, .specular = own_promises ? YELLOW : GREEN);
    expect_centre(color_of(0.5f, 0.5f, 0.5f, 1));
    set_render(D3DRS_FOGENABLE, FALSE);
    draw_quad(.z = 0.5f, .diffuse = RED, .specular = YELLOW);
    expect_centre(YELLOW);
}

TEST(factor_of_pretransformed,
     "A pre-transformed vertex's factor is its FOG element, and zero if it has neither that nor a "
     "specular.",
     OWN_PROMISE "D3DDECLUSAGE; Trails in the Sky SC")
{
    const D3DVERTEXELEMENT9 elements[] = {
        {0, 0, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_POSITIONT, 0},
        {0, 16, D3DDECLTYPE_D3DCOLOR, 0, D3DDECLUSAGE_COLOR, 0},
        {0, 20, D3DDECLTYPE_FLOAT1, 0, D3DDECLUSAGE_FOG, 0},
        D3DDECL_END(),
    };
    const struct {
        struct vec4 position;
        D3DCOLOR color;
        float fog;
    } triangle[] = {
        {{0, 0, 0, 1}, RED, 0.4f}, {{128, 0, 0, 1}, RED, 0.4f}, {{0, 128, 0, 1}, RED, 0.4f}};
    start_fog(D3DRS_FOGVERTEXMODE, D3DFOG_NONE, 0, 1);
    draw_triangles(D3DFVF_XYZRHW | D3DFVF_DIFFUSE, triangle);
    expect_centre(FOGGED(0));
    SKIP_UNLESS(caps.PrimitiveMiscCaps & D3DPMISCCAPS_FOGANDSPECULARALPHA,
                "fog has no element of its own");
    use_declaration(elements);
    draw_triangles(0, triangle);
    expect_centre(FOGGED(0.4f));
}

TEST(not_in_shader_model_3, "No fog is added to what a ps_3_0 shader writes.", "Shader Model 3")
{
    need_shader_model(3);
    use_vertex_shader("vs_3_0\n dcl_position v0\n dcl_position o0\n mov o0, v0");
    use_pixel_shader("ps_3_0\n def c0, 1, 0, 0, 1\n mov oC0, c0");
    for (int table = 0; table < 2; table++) {
        set_context(table ? "table fog" : "vertex fog");
        start_fog(table ? D3DRS_FOGTABLEMODE : D3DRS_FOGVERTEXMODE, D3DFOG_LINEAR, 0, 0.5f);
        clear_target(BACKGROUND);
        draw_quad(.z = 0.4f);
        expect_all(RED, 0);
    }
}
