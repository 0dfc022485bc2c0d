/* The world, view and projection transforms, and vertices that come already transformed. */
#include "geometry.h"
#include "scene.h"

static const struct vec3 unit_square[] = {{0, 1, 0}, {1, 1, 0}, {0, 0, 0}, {1, 0, 0}};

TEST(order,
     "A position is multiplied by the world, the view and the projection matrix, in that order.",
     "Transforms")
{
    /* x: 0..1, plus 1, times 2, less 3, over 2: -0.5..0.5. y: 0..1, over 2. */
    set_transform(D3DTS_WORLD, TRANSLATION(1, 0, 0));
    set_transform(D3DTS_VIEW, SCALING(2, 1, 1));
    set_transform(D3DTS_PROJECTION, MATRIX({1}, {0, 1}, {0, 0, 1}, {-3, 0, 1, 2}));
    draw_vertices(D3DPT_TRIANGLESTRIP, D3DFVF_XYZ, unit_square);
    expect_only(AREA(16, 16, 48, 32), WHITE, BACKGROUND, 0);
}

TEST(changes_between_draws,
     "Each draw uses the matrices of its time, also after a draw with a shader.", "Transforms")
{
    set_transform(D3DTS_WORLD, TRANSLATION(-1, 0, 0));
    draw_vertices(D3DPT_TRIANGLESTRIP, D3DFVF_XYZ, unit_square);
    set_transform(D3DTS_VIEW, TRANSLATION(0, -1, 0));
    use_vertex_shader("vs_2_0\ndcl_position v0\nmul oPos, v0, c0\n");
    set_vertex_constant(0, 0, 0, 0, 1);
    draw_vertices(D3DPT_TRIANGLESTRIP, D3DFVF_XYZ, unit_square);
    DEVICE(SetVertexShader, NULL);
    draw_vertices(D3DPT_TRIANGLESTRIP, D3DFVF_XYZ, unit_square);
    expect_only(AREA(0, 0, 32, 64), WHITE, BACKGROUND, 0);
}

TEST(given_w_is_ignored, "An untransformed position has a w of 1, whatever the vertex holds.",
     "Wine's test_ffp_w")
{
    const struct vec4 square[] = {{0, 1, 0, 4}, {1, 1, 0, 4}, {0, 0, 0, 4}, {1, 0, 0, 4}};
    draw_vertices(D3DPT_TRIANGLESTRIP, D3DFVF_XYZW, square);
    expect_only(AREA(32, 0, 64, 32), WHITE, BACKGROUND, 0);
}

TEST(multiply, "MultiplyTransform puts its matrix before the one that is set.", "MultiplyTransform")
{
    const D3DTRANSFORMSTATETYPE states[] = {D3DTS_VIEW, D3DTS_PROJECTION, D3DTS_TEXTURE7,
                                            D3DTS_WORLD, D3DTS_WORLDMATRIX(255)};
    const D3DMATRIX expected = MATRIX({2}, {0, 3}, {0, 0, 4}, {2, 6, 12, 1});
    FOR_EACH_CASE (state, states) {
        D3DMATRIX matrix;
        DEVICE(GetTransform, *state, &matrix);
        EXPECT_BYTES(&matrix, &IDENTITY, sizeof(matrix));
        set_transform(*state, SCALING(2, 3, 4));
        DEVICE(MultiplyTransform, *state, &TRANSLATION(1, 2, 3));
        DEVICE(GetTransform, *state, &matrix);
        EXPECT_BYTES(&matrix, &expected, sizeof(matrix));
    }
}

static const struct {
    const char *name;
    const char *code;
    bool transposed;
} position_shaders[] = {
    {"m4x4", "m4x4 oPos, v0, c0\n", true},
    {"mad",
     "mul r0, v0.x, c0\nmad r0, v0.y, c1, r0\nmad r0, v0.z, c2, r0\nmad oPos, v0.w, c3, r0\n",
     false},
};

TEST_EACH(depth_equals_a_shaders, position_shaders,
          "A pass drawn with a shader lands on the depths of one drawn with fixed function.",
          OWN_PROMISE "Games that mix the two with D3DCMP_EQUAL")
{
    const D3DMATRIX matrix =
        MATRIX({0.913f, 0.117f, 0.231f, 0.173f}, {-0.127f, 1.071f, 0.113f, 0.091f},
               {0.033f, 0.071f, 0.707f, 0.613f}, {0.011f, 0.023f, 0.817f, 1.319f});
    const struct vec3 triangle[] = {
        {-9.1f, -3.3f, 0.37f}, {0.7f, 9.3f, 0.13f}, {8.9f, -3.1f, 0.71f}};
    set_transform(D3DTS_PROJECTION, matrix);
    draw_triangles(D3DFVF_XYZ, triangle);
    const struct picture *first = read_target();
    EXPECT_TRUE(picture_count(first, WHITE, 0) > 2000);

    float constants[4][4];
    for (unsigned i = 0; i < 16; i++)
        constants[i / 4][i % 4] = row->transposed ? matrix.m[i % 4][i / 4] : matrix.m[i / 4][i % 4];
    DEVICE(SetVertexShaderConstantF, 0, constants[0], 4);
    use_vertex_shader(format_text("vs_2_0\ndcl_position v0\n%s", row->code));
    clear_target(BACKGROUND);
    set_render(D3DRS_ZFUNC, D3DCMP_EQUAL);
    draw_triangles(D3DFVF_XYZ, triangle);
    expect_same_picture(read_target(), first, 0);
}

TEST(pretransformed_skips_the_stage,
     "Pre-transformed vertices are not transformed, lit, blended or given to a vertex shader.",
     "Transformed and Lit Vertices")
{
    set_transform(D3DTS_WORLD, SCALING(0, 0, 0));
    set_transform(D3DTS_PROJECTION, SCALING(0, 0, 0));
    set_render(D3DRS_LIGHTING, TRUE);
    set_render(D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    use_vertex_shader("vs_2_0\ndcl_position v0\nmul oPos, v0, c0\n");
    draw_quad(.area = {8, 4, 20, 30}, .diffuse = GREEN, .transformed = true);
    expect_only(AREA(8, 4, 20, 30), GREEN, BACKGROUND, 0);
}

TEST(rhw_corrects_perspective, "Values are interpolated in proportion to rhw.",
     "Transformed and Lit Vertices")
{
    const struct screen_vertex quad[] = {
        {0, 0, 0, 1, BLACK}, {64, 0, 0, 3, WHITE}, {0, 64, 0, 1, BLACK}, {64, 64, 0, 3, WHITE}};
    draw_vertices(D3DPT_TRIANGLESTRIP, SCREEN_FVF, quad);
    expect_centre(color_of(0.75f, 0.75f, 0.75f, 1));
}

TEST(rhw_of_zero, "An rhw of zero draws as one does.", "Wine's test_table_fog_zw")
{
    const struct screen_vertex quad[] = {
        {8, 8, 0, 0, RED}, {24, 8, 0, 0, RED}, {8, 16, 0, 0, RED}, {24, 16, 0, 0, RED}};
    draw_vertices(D3DPT_TRIANGLESTRIP, SCREEN_FVF, quad);
    expect_only(AREA(8, 8, 24, 16), RED, BACKGROUND, 0);
}

static const struct {
    const char *name;
    const char *shader;
    struct vec4 expected;
} readers[] = {
    {"alone", "ps_3_0\ndcl_binormal v0\nmov oC0, v0\n", {0.25f, 0.5f, 0.75f, 3}},
    {OWN_ROW "sharing_a_register",
     "ps_3_0\ndcl_normal1 v0.x\ndcl_tangent v3.xy\ndcl_texcoord9 v3.zw\nmul oC0, v3, v0.x\n",
     {0.5f, 1, 1.5f, 6}},
};

TEST_EACH(pretransformed_feeds_any_semantic, readers,
          "A ps_3_0 reads any element of a pre-transformed vertex.",
          "Wine's pretransformed_varying_test")
{
    need_shader_model(3);
    const D3DVERTEXELEMENT9 elements[] = {
        {0, 0, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_POSITIONT, 0},
        {0, 16, D3DDECLTYPE_FLOAT2, 0, D3DDECLUSAGE_TANGENT, 0},
        {0, 16, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_TEXCOORD, 9},
        {0, 32, D3DDECLTYPE_FLOAT1, 0, D3DDECLUSAGE_NORMAL, 1},
        {0, 16, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_BINORMAL, 0},
        D3DDECL_END(),
    };
    const struct {
        struct vec4 position, shared;
        float normal;
    } triangle[] = {
        {{0, 0, 0, 1}, {0.25f, 0.5f, 0.75f, 3}, 2},
        {{128, 0, 0, 1}, {0.25f, 0.5f, 0.75f, 3}, 2},
        {{0, 128, 0, 1}, {0.25f, 0.5f, 0.75f, 3}, 2},
    };
    use_target(TARGET_SIZE, TARGET_SIZE, D3DFMT_A32B32G32R32F);
    use_declaration(elements);
    use_pixel_shader(row->shader);
    draw_triangles(0, triangle);
    expect_value(CENTRE, CENTRE, row->expected, 1e-5);
}
