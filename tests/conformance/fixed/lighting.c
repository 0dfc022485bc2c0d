/* Lights and materials. */
#include "scene.h"

struct lit_vertex {
    struct vec3 position, normal;
};

#define LIT_FVF (D3DFVF_XYZ | D3DFVF_NORMAL)

static const struct lit_vertex facing = {{0, 0, 4}, {0, 0, -1}};

/* With these colours red shows the diffuse term, green the ambient, and blue the specular. */
#define TERMS .Diffuse = {1, 0, 0, 0}, .Ambient = {0, 1, 0, 0}, .Specular = {0, 0, 1, 0}
#define DIRECTIONAL(x, y, z) .Type = D3DLIGHT_DIRECTIONAL, TERMS, .Direction = {x, y, z}
/* Five units from the vertex, at a cosine of 0.8 from its normal. The highlight is then 0.9. */
#define PLACED(type, range) .Type = type, TERMS, .Position = {0, 3, 0}, .Range = range
#define SPOT(inner, outer)                                                                \
    PLACED(D3DLIGHT_SPOT, 10), .Direction = {0, 0, 2}, .Attenuation0 = 1, .Theta = inner, \
                               .Phi = outer
/* Angles, by the cosine of their half. */
#define CONE_95 0.635121f
#define CONE_90 0.902054f
#define CONE_70 1.590798f
#define CONE_50 2.094395f

static const D3DLIGHT9 head_on = {DIRECTIONAL(0, 0, 1)};

static void set_white_material(float power)
{
    const D3DCOLORVALUE white = {1, 1, 1, 1};
    DEVICE(SetMaterial,
           &(D3DMATERIAL9){.Diffuse = white, .Ambient = white, .Specular = white, .Power = power});
}

static void shine(DWORD index, const D3DLIGHT9 *light)
{
    DEVICE(SetLight, index, light);
    DEVICE(LightEnable, index, TRUE);
}

static void light_with(const D3DLIGHT9 *light)
{
    set_render(D3DRS_LIGHTING, TRUE);
    set_render(D3DRS_SPECULARENABLE, TRUE);
    set_white_material(2);
    shine(0, light);
}

#define expect_terms(diffuse, ambient, specular) \
    expect_centre(color_of(diffuse, ambient, specular, 1))

static const struct {
    const char *name;
    D3DLIGHT9 light;
    float diffuse, ambient, specular;
} lights[] = {
    {"directional", {DIRECTIONAL(0, -3, 4)}, 0.8f, 1, 0.9f},
    {"from_behind", {DIRECTIONAL(0, -4, -3)}, 0, 1, 0},
    {"constant_attenuation", {PLACED(D3DLIGHT_POINT, 10), .Attenuation0 = 2}, 0.4f, 0.5f, 0.45f},
    {"linear_attenuation", {PLACED(D3DLIGHT_POINT, 10), .Attenuation1 = 0.5f}, 0.32f, 0.4f, 0.36f},
    {"quadratic_attenuation",
     {PLACED(D3DLIGHT_POINT, 10), .Attenuation2 = 0.2f},
     0.16f,
     0.2f,
     0.18f},
    {OWN_ROW "no_attenuation_factors", {PLACED(D3DLIGHT_POINT, 10)}, 1, 1, 1},
    {"within_range", {PLACED(D3DLIGHT_POINT, 5.1f), .Attenuation0 = 1}, 0.8f, 1, 0.9f},
    {"out_of_range", {PLACED(D3DLIGHT_POINT, 4.9f), .Attenuation0 = 1}, 0, 0, 0},
    {"inner_cone", {SPOT(CONE_70, CONE_50), .Falloff = 1}, 0.8f, 1, 0.9f},
    {"between_cones", {SPOT(CONE_90, CONE_50), .Falloff = 1}, 0.6f, 0.75f, 0.675f},
    {"falloff", {SPOT(CONE_90, CONE_50), .Falloff = 2}, 0.45f, 0.5625f, 0.50625f},
    {"no_falloff", {SPOT(CONE_90, CONE_50)}, 0.8f, 1, 0.9f},
    {"equal_cones", {SPOT(CONE_50, CONE_50), .Falloff = 1}, 0.8f, 1, 0.9f},
    {"outside_cones", {SPOT(CONE_95, CONE_90)}, 0, 0, 0},
    {OWN_ROW "invalid_type", {PLACED(0, 10), .Direction = {0, 0, 1}, .Attenuation0 = 1}, 0, 0, 0},
};

TEST_EACH(light, lights,
          "A light adds its diffuse, ambient and specular terms, weakened by distance and cone.",
          "Mathematics of Lighting")
{
    light_with(&row->light);
    draw_probe(LIT_FVF, facing);
    expect_terms(row->diffuse, row->ambient, row->specular);
}

TEST(material_scales_the_terms,
     "The material multiplies each term and adds its emission, and its diffuse alpha is the "
     "result's.",
     "Mathematics of Lighting")
{
    const D3DCOLORVALUE white = {1, 1, 1, 1};
    light_with(&(D3DLIGHT9){.Type = D3DLIGHT_DIRECTIONAL,
                            .Diffuse = white,
                            .Specular = white,
                            .Direction = {0, -3, 4}});
    DEVICE(SetMaterial, &(D3DMATERIAL9){.Diffuse = {0.5f, 0, 0, 0.6f},
                                        .Ambient = {0, 0.5f, 0, 1},
                                        .Specular = {0, 0, 0.5f, 1},
                                        .Emissive = {0.1f, 0.2f, 0.3f, 1},
                                        .Power = 4});
    set_render(D3DRS_AMBIENT, 0xff666666);
    draw_probe(LIT_FVF, facing);
    expect_centre(color_of(0.4f + 0.1f, 0.2f + 0.2f, 0.405f + 0.3f, 0.6f));

    set_render(D3DRS_AMBIENT, WHITE);
    draw_probe(LIT_FVF, facing);
    expect_centre(color_of(0.5f, 0.7f, 0.705f, 0.6f));
    set_white_material(0);
    draw_probe(LIT_FVF, facing);
    expect_centre(WHITE);
}

TEST(viewer, "The highlight looks from the camera, or along z without D3DRS_LOCALVIEWER.",
     "Specular Lighting")
{
    const struct lit_vertex aside = {{3, 0, 4}, {0, 0, -1}};
    light_with(&head_on);
    draw_probe(LIT_FVF, aside);
    expect_terms(1, 1, 0.9f);
    set_render(D3DRS_LOCALVIEWER, FALSE);
    draw_probe(LIT_FVF, aside);
    expect_terms(1, 1, 1);
}

TEST(no_normal, "A vertex with no normal gets ambient light only.", "Mathematics of Lighting")
{
    light_with(&head_on);
    draw_probe(D3DFVF_XYZ, facing.position);
    expect_terms(0, 1, 0);
}

static const struct {
    const char *name;
    float world[4][4];
    BOOL normalize;
    float diffuse;
} normals[] = {
    {"scaled", {{1}, {0, 1}, {0, 0, 2}, {0, 0, 0, 1}}, FALSE, 0.5f},
    {"normalized", {{1}, {0, 1}, {0, 0, 2}, {0, 0, 0, 1}}, TRUE, 1},
    {"rotated", {{1}, {0, 0.6f, 0.8f}, {0, -0.8f, 0.6f}, {0, 0, 0, 1}}, FALSE, 0.6f},
    {"sheared", {{1}, {0, 1, 0.75f}, {0, 0, 1}, {0, 0, 0, 1}}, TRUE, 0.8f},
    {"singular", {{0}, {0, 1}, {0, 0, 2}, {0, 0, 0, 1}}, FALSE, 1},
    {"projective", {{1}, {0, 1}, {0, 0, 1, -1}, {0, 0, 3, 1}}, FALSE, 0.25f},
};

TEST_EACH(
    normal, normals,
    "A normal goes through the inverse transpose of the world and view matrices, if there is one.",
    "Camera Space Transformations")
{
    D3DMATRIX world;
    memcpy(&world, row->world, sizeof(world));
    light_with(&head_on);
    set_render(D3DRS_SPECULARENABLE, FALSE);
    set_render(D3DRS_NORMALIZENORMALS, row->normalize);
    set_transform(D3DTS_WORLD, world);
    const struct lit_vertex vertex = {{0, 0, 0}, {0, 0, -1}};
    draw_probe(LIT_FVF, vertex);
    expect_terms(row->diffuse, 1, 0);
}

TEST(lights_are_in_world_space, "A light follows the view matrix but not the world matrix.",
     "Camera Space Transformations")
{
    light_with(&(D3DLIGHT9){PLACED(D3DLIGHT_POINT, 10), .Attenuation1 = 0.5f});
    set_render(D3DRS_SPECULARENABLE, FALSE);
    set_transform(D3DTS_WORLD, TRANSLATION(0, 3, 0));
    draw_probe(LIT_FVF, facing);
    expect_terms(0.5f, 0.5f, 0);
    set_transform(D3DTS_VIEW, MATRIX({0, 0, 1}, {0, 1}, {-1}, {5, 6, 7, 1}));
    draw_probe(LIT_FVF, facing);
    expect_terms(0.5f, 0.5f, 0);
}

TEST(lights_add_up, "Enabled lights add up, whatever their kinds, indices and order.",
     "Lights and Materials")
{
    const D3DLIGHT9 far_light = {PLACED(D3DLIGHT_POINT, 10), .Attenuation0 = 10};
    const D3DLIGHT9 dim = {.Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {0.1f}, .Direction = {0, 0, 1}};
    D3DLIGHT9 spot = {SPOT(CONE_90, CONE_50), .Falloff = 1};
    spot.Attenuation0 = 10;
    light_with(&far_light);
    shine(5000, &dim);
    shine(70, &spot);
    for (DWORD i = 1; i <= 5; i++)
        shine(i * 7, i % 2 ? &dim : &far_light);
    draw_probe(LIT_FVF, facing);
    expect_terms(0.4f + 0.24f + 0.06f, 0.3f + 0.075f, 0.27f + 0.0675f);

    DEVICE(LightEnable, 0, FALSE);
    DEVICE(LightEnable, 5000, FALSE);
    draw_probe(LIT_FVF, facing);
    expect_terms(0.3f + 0.16f + 0.06f, 0.2f + 0.075f, 0.18f + 0.0675f);

    spot.Attenuation0 = 2.5f;
    DEVICE(SetLight, 70, &spot);
    draw_probe(LIT_FVF, facing);
    expect_terms(0.3f + 0.16f + 0.24f, 0.2f + 0.3f, 0.18f + 0.27f);
}

TEST(surplus_lights,
     "More lights may be enabled than can shine, and one that is left alone shines.",
     OWN_PROMISE "games that enable too many")
{
    light_with(&(D3DLIGHT9){.Type = D3DLIGHT_DIRECTIONAL, .Direction = {0, 0, 1}});
    for (DWORD i = 1; i < 40; i++)
        DEVICE(LightEnable, i, TRUE);
    shine(40, &(D3DLIGHT9){DIRECTIONAL(0, -3, 4)});
    for (DWORD i = 0; i < 40; i++)
        DEVICE(LightEnable, i, FALSE);
    draw_probe(LIT_FVF, facing);
    expect_terms(0.8f, 1, 0.9f);
}

TEST(software_has_more_lights, "Software vertex processing is not limited to eight lights.",
     "D3DCAPS9")
{
    use_device(.behavior = D3DCREATE_SOFTWARE_VERTEXPROCESSING);
    SKIP_UNLESS(caps.MaxActiveLights >= 12, "the device has too few lights");
    const D3DLIGHT9 dim = {
        .Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {0.05f}, .Direction = {0, 0, 1}};
    light_with(&dim);
    for (DWORD i = 1; i < 12; i++)
        shine(i, &dim);
    draw_probe(LIT_FVF, facing);
    expect_terms(0.6f, 0, 0);
}

TEST(default_light, "Enabling a light that was never set makes a white one that shines along z.",
     "LightEnable")
{
    D3DLIGHT9 light;
    BOOL enabled;
    EXPECT_INVALID(device, GetLight, 3, &light);
    EXPECT_INVALID(device, GetLightEnable, 3, &enabled);
    DEVICE(LightEnable, 3, TRUE);
    DEVICE(GetLightEnable, 3, &enabled);
    EXPECT_EQ(enabled, 128);
    DEVICE(GetLight, 3, &light);
    const D3DLIGHT9 expected = {
        .Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {1, 1, 1, 0}, .Direction = {0, 0, 1}};
    EXPECT_BYTES(&light, &expected, sizeof(light));
    EXPECT_INVALID(device, GetLight, 2, &light);

    DEVICE(SetLight, 1, &head_on);
    DEVICE(GetLightEnable, 1, &enabled);
    EXPECT_EQ(enabled, FALSE);
}

#define BOTH_COLORS (D3DFVF_DIFFUSE | D3DFVF_SPECULAR)
#define FROM_MATERIAL 0xff204060
#define FIRST_COLOR 0xff804020
#define SECOND_COLOR 0xff10c070

static const struct {
    const char *name;
    D3DRENDERSTATETYPE state;
    size_t offset;
} material_colors[] = {
    {"diffuse", D3DRS_DIFFUSEMATERIALSOURCE, offsetof(D3DMATERIAL9, Diffuse)},
    {"ambient", D3DRS_AMBIENTMATERIALSOURCE, offsetof(D3DMATERIAL9, Ambient)},
    {"specular", D3DRS_SPECULARMATERIALSOURCE, offsetof(D3DMATERIAL9, Specular)},
    {"emissive", D3DRS_EMISSIVEMATERIALSOURCE, offsetof(D3DMATERIAL9, Emissive)},
};

TEST_EACH(source, material_colors,
          "A material colour comes from the chosen vertex colour if there is one and "
          "D3DRS_COLORVERTEX is on.",
          "D3DMATERIALCOLORSOURCE")
{
    static const struct {
        DWORD source, colors;
        BOOL color_vertex;
        D3DCOLOR expected;
    } cases[] = {
        {D3DMCS_MATERIAL, BOTH_COLORS, TRUE, FROM_MATERIAL},
        {D3DMCS_COLOR1, BOTH_COLORS, TRUE, FIRST_COLOR},
        {D3DMCS_COLOR2, BOTH_COLORS, TRUE, SECOND_COLOR},
        {D3DMCS_COLOR1, BOTH_COLORS, FALSE, FROM_MATERIAL},
        {D3DMCS_COLOR2, D3DFVF_DIFFUSE, TRUE, FROM_MATERIAL},
    };
    const D3DCOLORVALUE white = {1, 1, 1, 1};
    light_with(&(D3DLIGHT9){D3DLIGHT_DIRECTIONAL, white, white, white, .Direction = {0, 0, 1}});
    D3DMATERIAL9 material = {.Power = 1};
    const D3DCOLORVALUE color = {0x20 / 255.0f, 0x40 / 255.0f, 0x60 / 255.0f, 1};
    memcpy((char *)&material + row->offset, &color, sizeof(color));
    DEVICE(SetMaterial, &material);
    set_render(D3DRS_DIFFUSEMATERIALSOURCE, D3DMCS_MATERIAL);
    set_render(D3DRS_SPECULARMATERIALSOURCE, D3DMCS_MATERIAL);

    const struct {
        struct lit_vertex lit;
        D3DCOLOR colors[2];
    } vertex = {facing, {FIRST_COLOR, SECOND_COLOR}};
    FOR_EACH_CASE (each, cases) {
        set_render(row->state, each->source);
        set_render(D3DRS_COLORVERTEX, each->color_vertex);
        draw_probe(LIT_FVF | each->colors, vertex);
        expect_centre_rgb(each->expected);
    }
}

TEST(second_color_passes, "With highlights off, lighting passes the vertex's second colour on.",
     OWN_PROMISE "Halo: Combat Evolved")
{
    light_with(&head_on);
    set_render(D3DRS_SPECULARENABLE, FALSE);
    use_pixel_shader("ps_1_1\nmov r0, v1\n");
    draw_quad(.specular = SECOND_COLOR);
    expect_centre_rgb(SECOND_COLOR);
}

TEST(clamped_at_the_vertex, "A lit colour is clamped before it is interpolated.",
     "Mathematics of Lighting")
{
    const struct lit_vertex quad[] = {{{-1, 1, 0}, {0, 0, -1}},
                                      {{1, 1, 0}, {1, 0, 0}},
                                      {{-1, -1, 0}, {0, 0, -1}},
                                      {{1, -1, 0}, {1, 0, 0}}};
    light_with(&(D3DLIGHT9){.Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {8}, .Direction = {0, 0, 1}});
    draw_vertices(D3DPT_TRIANGLESTRIP, LIT_FVF, quad);
    expect_terms(0.5f, 0, 0);
}
