/* Choosing, generating, transforming and projecting texture coordinates. */
#include "scene.h"

TEST(index_chooses_the_set,
     "A stage reads the set of coordinates that its index names, and zeros if there is none.",
     "D3DTSS_TEXCOORDINDEX")
{
    const float vertex[] = {0, 0, 0, 1, 2, 3, 4, 5, 6};
    show_coordinates(5);
    set_stage(5, D3DTSS_TEXCOORDINDEX, 2);
    draw_probe(D3DFVF_XYZ | D3DFVF_TEX3, vertex);
    expect_xyz(CENTRE, CENTRE, VEC4(5, 6, 0, 0), 1e-5);
    set_stage(5, D3DTSS_TEXCOORDINDEX, 0);
    draw_probe(D3DFVF_XYZ | D3DFVF_TEX3, vertex);
    expect_xyz(CENTRE, CENTRE, VEC4(1, 2, 0, 0), 1e-5);

    set_stage(5, D3DTSS_TEXCOORDINDEX, 3);
    draw_probe(D3DFVF_XYZ | D3DFVF_TEX3, vertex);
    const struct vec4 value = picture_value(read_target(), CENTRE, CENTRE);
    EXPECT_TRUE(value.x == 0 && value.y == 0 && value.z == 0);
}

static const struct {
    const char *name;
    DWORD source;
    BOOL local_viewer;
    struct vec4 expected;
} sources[] = {
    /* In camera space the vertex is at (3, 0, 4), and its normal is (0, 0.6, -0.8). */
    {"position", D3DTSS_TCI_CAMERASPACEPOSITION, TRUE, {3, 0, 4, 0}},
    {"normal", D3DTSS_TCI_CAMERASPACENORMAL, TRUE, {0, 0.6f, -0.8f, 0}},
    {"reflection", D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR, TRUE, {0.6f, 0.768f, -0.224f, 0}},
    /* The documented formula has the viewer at +z, which gives the opposite vector. */
    {OWN_ROW "distant_reflection",
     D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR,
     FALSE,
     {0, 0.96f, -0.28f, 0}},
    /* The reflection's x and y, over twice its distance from (0, 0, 1), plus a half. */
    {"sphere", D3DTSS_TCI_SPHEREMAP, TRUE, {0.691741f, 0.745429f, 0, 0}},
};

TEST_EACH(generated, sources,
          "Coordinates can be made from the position and the normal in camera space.",
          "Cubic Environment Mapping; Wine's test_generated_texcoords")
{
    const float vertex[] = {0, -2, 1, 0.6f, 0, -0.8f};
    show_coordinates(0);
    set_transform(D3DTS_WORLD, MATRIX({0, 1}, {-1}, {0, 0, 1}, {0, 0, 0, 1}));
    set_transform(D3DTS_VIEW, TRANSLATION(1, 0, 3));
    set_render(D3DRS_LOCALVIEWER, row->local_viewer);
    set_stage(0, D3DTSS_TEXCOORDINDEX, row->source);
    draw_probe(D3DFVF_XYZ | D3DFVF_NORMAL, vertex);
    expect_xyz(CENTRE, CENTRE, row->expected, 1e-4);
}

TEST(missing_w_is_zero, "Fixed function gives a w of 0 to coordinates that have none.",
     "Wine's test_texture_transform_flags")
{
    static const DWORD indices[] = {0, D3DTSS_TCI_CAMERASPACENORMAL};
    const float vertex[] = {0, 0, 0, 1, 2, 0, 1, 2};
    show_coordinates(0);
    FOR_EACH_CASE (index, indices) {
        set_stage(0, D3DTSS_TEXCOORDINDEX, *index);
        draw_probe(D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1, vertex);
        expect_value(CENTRE, CENTRE, VEC4(1, 2, 0, 0), 1e-5);
    }
}

#define SIZE(n) D3DFVF_TEXCOORDSIZE##n(0)

static const struct {
    const char *name;
    DWORD size, source, flags;
    struct vec4 expected;
} transforms[] = {
    /* The coordinates are (1, 2, 3, 4), the position is (5, 6, 7), and the matrix is below. */
    {"one_is_padded_in_y", SIZE(1), 0, D3DTTFF_COUNT2, {11, 22, 0, 0}},
    {"two_are_padded_in_z", SIZE(2), 0, D3DTTFF_COUNT3, {121, 242, 363, 0}},
    {"three_are_padded_in_w", SIZE(3), 0, D3DTTFF_COUNT4, {1321, 2642, 3963, 5284}},
    {"four_are_cut_to_the_count", SIZE(4), 0, D3DTTFF_COUNT2, {4321, 8642, 0, 0}},
    {"generated", SIZE(1), D3DTSS_TCI_CAMERASPACEPOSITION, D3DTTFF_COUNT2, {1765, 3530, 0, 0}},
    {"count_of_one_does_nothing", SIZE(3), 0, D3DTTFF_COUNT1, {1, 2, 3, 0}},
    {"divisor_goes_to_w", SIZE(2), 0, D3DTTFF_COUNT3 | D3DTTFF_PROJECTED, {121, 242, 363, 363}},
    {"divisor_with_no_count", SIZE(3), 0, D3DTTFF_PROJECTED, {1, 2, 3, 3}},
};

TEST_EACH(
    transformed, transforms,
    "The matrix takes the coordinates with a 1 after them, and gives as many as the flags count.",
    "Wine's test_texture_transform_flags")
{
    const float vertex[] = {5, 6, 7, 1, 2, 3, 4};
    show_coordinates(1);
    set_transform(D3DTS_TEXTURE1, MATRIX({1, 2, 3, 4}, {10, 20, 30, 40}, {100, 200, 300, 400},
                                         {1000, 2000, 3000, 4000}));
    set_stage(1, D3DTSS_TEXCOORDINDEX, row->source);
    set_stage(1, D3DTSS_TEXTURETRANSFORMFLAGS, row->flags);
    draw_probe(D3DFVF_XYZ | D3DFVF_TEX1 | row->size, vertex);
    expect_value(CENTRE, CENTRE, row->expected, 1e-2);
}

TEST(matrix_changes_between_draws, "A new texture matrix applies to the next draw.",
     "Texture Coordinate Transformations")
{
    set_texture(0, make_grid_texture());
    set_stage(0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    for (unsigned i = 0; i < 3; i++) {
        set_transform(D3DTS_TEXTURE0, MATRIX({1}, {0, 1}, {0.25f * (float)i, 0.5f}, {0}));
        draw_quad(.diffuse = WHITE, .coord = &VEC4(0.1f, 0.1f, 0, 0), .coord_size = 2);
        expect_centre(GRID_TEXEL(i, 2));
    }
}

#define PASS_COORDINATES "vs_1_1\ndcl_position v0\ndcl_texcoord v1\nmov oPos, v0\nmov oT0, v1\n"

static const struct {
    const char *name;
    DWORD flags;
    const char *vertex_shader, *pixel_shader;
    bool transformed;
    D3DCOLOR expected;
} projections[] = {
    /* The coordinates are (0.3, 0.2, 0.5, 0.35). */
    {"off", D3DTTFF_COUNT3, .expected = GRID_TEXEL(1, 0)},
    {"by_z", D3DTTFF_COUNT3 | D3DTTFF_PROJECTED, .expected = GRID_TEXEL(2, 1)},
    {"by_w", D3DTTFF_COUNT4 | D3DTTFF_PROJECTED, .expected = GRID_TEXEL(3, 2)},
    {"with_no_count", D3DTTFF_PROJECTED, .expected = GRID_TEXEL(3, 2)},
    {OWN_ROW "pretransformed", D3DTTFF_COUNT4 | D3DTTFF_PROJECTED, .transformed = true,
     .expected = GRID_TEXEL(3, 2)},
    {"by_w_after_a_shader", D3DTTFF_COUNT3 | D3DTTFF_PROJECTED, PASS_COORDINATES,
     .expected = GRID_TEXEL(3, 2)},
    {"in_ps_1_1", D3DTTFF_COUNT3 | D3DTTFF_PROJECTED, NULL, "ps_1_1\ntex t0\nmov r0, t0\n",
     .expected = GRID_TEXEL(2, 1)},
    {"not_in_ps_1_4", D3DTTFF_COUNT3 | D3DTTFF_PROJECTED, NULL, "ps_1_4\ntexld r0, t0\n",
     .expected = GRID_TEXEL(1, 0)},
};

TEST_EACH(projected, projections,
          "D3DTTFF_PROJECTED divides by the last coordinate, in fixed function and below ps_1_4.",
          "D3DTEXTURETRANSFORMFLAGS; Wine's test_texture_transform_flags")
{
    if (row->vertex_shader)
        use_vertex_shader(row->vertex_shader);
    if (row->pixel_shader)
        use_pixel_shader(row->pixel_shader);
    set_texture(0, make_grid_texture());
    set_stage(0, D3DTSS_TEXTURETRANSFORMFLAGS, row->flags);
    draw_quad(.diffuse = WHITE, .coord = &VEC4(0.3f, 0.2f, 0.5f, 0.35f),
              .transformed = row->transformed);
    expect_centre(row->expected);
}

TEST(pretransformed_are_not_transformed,
     "The coordinates of pre-transformed vertices skip the texture matrix.",
     "Wine's test_texture_transform_flags")
{
    show_coordinates(0);
    set_transform(D3DTS_TEXTURE0, SCALING(2, 2, 2));
    set_stage(0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    draw_quad(.coord = &VEC4(1, 2, 3, 0), .coord_size = 3, .transformed = true);
    expect_value(CENTRE, CENTRE, VEC4(1, 2, 3, 1), 1e-5);
}

TEST(reach_shader_model_3, "A ps_3_0 finds fixed function's outputs by their semantics.",
     OWN_PROMISE "games do this, though Shader Model 3 forbids it")
{
    need_shader_model(3);
    use_target(TARGET_SIZE, TARGET_SIZE, D3DFMT_A32B32G32R32F);
    use_pixel_shader("ps_3_0\ndcl_color0 v0\ndcl_texcoord1 v4\nadd oC0, v0, v4\n");
    draw_quad(.diffuse = RED, .coord = &VEC4(1, 2, 3, 4), .coord_sets = 2);
    expect_value(CENTRE, CENTRE, VEC4(2, 2, 3, 5), 1e-5);
}

static const struct {
    const char *name;
    DWORD wrap;
    float from, to;
    bool transformed;
    /* The texel of the grid's diagonal, across and down, a quarter and three quarters of the way.
     */
    D3DCOLOR early, late;
} wraps[] = {
    {"off", 0, 0.85f, 0.15f, false, GRID_TEXEL(2, 2), GRID_TEXEL(1, 1)},
    {"u", D3DWRAP_U, 0.85f, 0.15f, false, GRID_TEXEL(3, 2), GRID_TEXEL(0, 1)},
    {"v", D3DWRAP_V, 0.85f, 0.15f, false, GRID_TEXEL(2, 3), GRID_TEXEL(1, 0)},
    {"pretransformed", D3DWRAP_U | D3DWRAP_V, 0.15f, 0.85f, true, GRID_TEXEL(0, 0),
     GRID_TEXEL(3, 3)},
    {"short_already", D3DWRAP_U | D3DWRAP_V, 0.3f, 0.7f, false, GRID_TEXEL(1, 1), GRID_TEXEL(2, 2)},
};

TEST_EACH(wrap, wraps,
          "The WRAP state of a stage's set makes its coordinates take the short way round.",
          "Texture Wrapping")
{
    const struct vec4 corners[] = {{row->from, row->from, 0, 1},
                                   {row->to, row->from, 0, 1},
                                   {row->from, row->to, 0, 1},
                                   {row->to, row->to, 0, 1}};
    set_texture(0, make_grid_texture());
    set_stage(0, D3DTSS_TEXCOORDINDEX, 1);
    set_render(D3DRS_WRAP0, ~row->wrap & (D3DWRAP_U | D3DWRAP_V));
    for (int pass = 0; pass < 2; pass++) {
        set_render(D3DRS_WRAP1, pass ? row->wrap : 0);
        draw_quad(.diffuse = WHITE, .corners = corners, .coord_size = 2, .coord_sets = 2,
                  .transformed = row->transformed);
    }
    expect_pixel(16, 16, row->early, 0);
    expect_pixel(48, 48, row->late, 0);
}

TEST(wrap_then_shader, "A vertex shader's coordinates arrive whole after a wrapped draw.",
     "Texture Wrapping")
{
    const struct vec4 corners[] = {
        {0.3f, 0.3f, 0, 1}, {0.7f, 0.3f, 0, 1}, {0.3f, 0.7f, 0, 1}, {0.7f, 0.7f, 0, 1}};
    set_texture(0, make_grid_texture());
    set_render(D3DRS_WRAP0, D3DWRAP_U | D3DWRAP_V);
    draw_quad(.diffuse = WHITE);
    use_vertex_shader("vs_2_0\ndcl_position v0\ndcl_color v1\ndcl_texcoord v2\nmov oPos, v0\n"
                      "mov oD0, v1\nmov oT0, v2\n");
    draw_quad(.diffuse = WHITE, .corners = corners, .coord_size = 2);
    expect_pixel(48, 16, GRID_TEXEL(2, 1), 0);
}
