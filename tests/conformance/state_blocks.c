/* Recorded state blocks, and the three ready-made kinds. */
#include "harness/conform.h"

static IDirect3DStateBlock9 *end_block(void)
{
    IDirect3DStateBlock9 *block = NULL;
    DEVICE(EndStateBlock, &block);
    return own(block);
}

static float vertex_constant(UINT index)
{
    float value[4] = {0};
    DEVICE(GetVertexShaderConstantF, index, value, 1);
    return value[0];
}

TEST(recording_defers, "While recording, a setter changes the block and not the device.",
     "IDirect3DDevice9::BeginStateBlock")
{
    DEVICE(BeginStateBlock);
    set_render(D3DRS_STENCILREF, 3);
    set_render(D3DRS_STENCILREF, 4);
    EXPECT_EQ(render_state(D3DRS_STENCILREF), 0);
    IDirect3DStateBlock9 *block = end_block();
    set_render(D3DRS_ALPHAREF, 9);
    DO(block, Apply);
    EXPECT_EQ(render_state(D3DRS_STENCILREF), 4);
    EXPECT_EQ(render_state(D3DRS_ALPHAREF), 9);
}

TEST(redundant_set_is_recorded, "A state is recorded even if the device has that value already.",
     "IDirect3DDevice9::BeginStateBlock")
{
    DEVICE(BeginStateBlock);
    set_render(D3DRS_STENCILREF, 0);
    IDirect3DStateBlock9 *block = end_block();
    set_render(D3DRS_STENCILREF, 6);
    DO(block, Apply);
    EXPECT_EQ(render_state(D3DRS_STENCILREF), 0);
}

TEST(capture_refreshes,
     "Capture takes new values for the states that the block holds, and no others.",
     "IDirect3DStateBlock9::Capture")
{
    DEVICE(BeginStateBlock);
    set_render(D3DRS_STENCILREF, 1);
    IDirect3DStateBlock9 *block = end_block();
    set_render(D3DRS_STENCILREF, 2);
    set_render(D3DRS_ALPHAREF, 2);
    DO(block, Capture);
    set_render(D3DRS_STENCILREF, 3);
    set_render(D3DRS_ALPHAREF, 3);
    DO(block, Apply);
    EXPECT_EQ(render_state(D3DRS_STENCILREF), 2);
    EXPECT_EQ(render_state(D3DRS_ALPHAREF), 3);
}

TEST(overlapping_constants, "Of recorded constants the last write to each register counts.",
     "IDirect3DDevice9::BeginStateBlock")
{
    const float ones[2][4] = {{1}, {1}}, twos[2][4] = {{2}, {2}}, threes[2][4] = {{3}, {3}};
    DEVICE(BeginStateBlock);
    DEVICE(SetVertexShaderConstantF, 4, ones[0], 2);
    DEVICE(SetVertexShaderConstantF, 5, twos[0], 2);
    DEVICE(SetVertexShaderConstantF, 4, threes[0], 2);
    IDirect3DStateBlock9 *block = end_block();
    set_vertex_constant(7, 8, 0, 0, 0);
    DO(block, Apply);
    const float expected[] = {3, 3, 2, 8};
    for (UINT i = 0; i < ARRAY_COUNT(expected); i++)
        EXPECT_NEAR(vertex_constant(4 + i), expected[i], 0);
}

TEST(one_at_a_time, "While recording, no block can be begun, created, captured or applied.",
     "Wine's test_begin_end_state_block")
{
    IDirect3DStateBlock9 *block = make_state_block(D3DSBT_PIXELSTATE), *other = NULL;
    EXPECT_INVALID(device, EndStateBlock, &other);
    DEVICE(BeginStateBlock);
    EXPECT_INVALID(device, BeginStateBlock);
    EXPECT_INVALID(device, CreateStateBlock, D3DSBT_ALL, &other);
    EXPECT_INVALID(block, Capture);
    EXPECT_INVALID(block, Apply);
    end_block();
}

static const struct {
    const char *name;
    D3DSTATEBLOCKTYPE type;
    bool vertex, pixel;
} kinds[] = {
    {"all", D3DSBT_ALL, true, true},
    {"vertex", D3DSBT_VERTEXSTATE, true, false},
    {"pixel", D3DSBT_PIXELSTATE, false, true},
};

TEST_EACH(kind_holds, kinds, "Each kind of block restores its own part of the state.",
          "State Blocks Save and Restore State")
{
    DEVICE(LightEnable, 5, FALSE);
    IDirect3DStateBlock9 *block = make_state_block(row->type);
    set_render(D3DRS_AMBIENT, 1);
    set_render(D3DRS_ALPHAREF, 1);
    set_render(D3DRS_FOGSTART, 1);
    set_sampler(2, D3DSAMP_MAXMIPLEVEL, 1);
    set_vertex_constant(200, 1, 0, 0, 0);
    DEVICE(LightEnable, 5, TRUE);
    DEVICE(SetScissorRect, &AREA(1, 2, 3, 4));
    set_texture(4, make_color_texture(RED));
    DO(block, Apply);

    DWORD level = 9;
    BOOL lit = FALSE;
    RECT scissor = {0};
    IDirect3DBaseTexture9 *texture = NULL;
    DEVICE(GetSamplerState, 2, D3DSAMP_MAXMIPLEVEL, &level);
    DEVICE(GetLightEnable, 5, &lit);
    DEVICE(GetScissorRect, &scissor);
    DEVICE(GetTexture, 4, &texture);
    EXPECT_EQ(render_state(D3DRS_FOGSTART), 0);
    EXPECT_EQ(render_state(D3DRS_AMBIENT), !row->vertex);
    EXPECT_NEAR(vertex_constant(200), !row->vertex, 0);
    EXPECT_EQ(lit != 0, !row->vertex);
    EXPECT_EQ(render_state(D3DRS_ALPHAREF), !row->pixel);
    EXPECT_EQ(level, !row->pixel);
    EXPECT_EQ(scissor.left, row->type != D3DSBT_ALL);
    EXPECT_EQ(own(texture) != NULL, row->type != D3DSBT_ALL);
}

TEST(null_declaration_is_not_applied,
     "A block that captured no declaration leaves the device's alone.", "Wine's test_vdecl_apply")
{
    DEVICE(SetVertexDeclaration, NULL);
    IDirect3DStateBlock9 *block = make_state_block(D3DSBT_ALL);
    DEVICE(SetFVF, D3DFVF_XYZW);
    DO(block, Apply);
    DWORD fvf = 0;
    DEVICE(GetFVF, &fvf);
    EXPECT_EQ(fvf, D3DFVF_XYZW);
}

TEST(stream_offset_is_captured_once,
     "Capture leaves the stream offsets of a ready-made block as they were.",
     "Wine's test_state_management")
{
    IDirect3DVertexBuffer9 *buffer = make_vertex_buffer(NULL, 256, 0, D3DPOOL_MANAGED);
    DEVICE(SetStreamSource, 0, buffer, 12, 20);
    IDirect3DStateBlock9 *block = make_state_block(D3DSBT_ALL);
    DEVICE(SetStreamSource, 0, buffer, 32, 40);
    DO(block, Capture);
    DO(block, Apply);
    UINT offset = 0, stride = 0;
    DEVICE(GetStreamSource, 0, &buffer, &offset, &stride);
    own(buffer);
    EXPECT_EQ(offset, 12);
    EXPECT_EQ(stride, 40);
}

TEST(applied_state_draws,
     "A block keeps its objects alive, and what it applies reaches the next draw.",
     "IDirect3DStateBlock9::Apply")
{
    IDirect3DTexture9 *texture = make_color_texture(YELLOW);
    DEVICE(BeginStateBlock);
    set_texture(0, texture);
    set_render(D3DRS_COLORWRITEENABLE, D3DCOLORWRITEENABLE_GREEN);
    IDirect3DStateBlock9 *block = end_block();
    EXPECT_EQ(release(texture), 0);

    draw_quad(.diffuse = BLUE);
    DO(block, Apply);
    draw_quad(.diffuse = WHITE);
    expect_all(GREEN | BLUE, 0);
}

TEST(multiply_is_not_recorded,
     "While recording, MultiplyTransform changes the device and not the block.",
     "Wine's test_multiply_transform")
{
    const D3DMATRIX twice = {.m = {{2}, {0, 2}, {0, 0, 2}, {0, 0, 0, 2}}};
    const D3DMATRIX thrice = {.m = {{3}, {0, 3}, {0, 0, 3}, {0, 0, 0, 3}}};
    IDirect3DStateBlock9 *block = NULL;
    D3DMATRIX seen;
    DEVICE(BeginStateBlock);
    DEVICE(MultiplyTransform, D3DTS_VIEW, &twice);
    DEVICE(EndStateBlock, &block);
    own(block);
    DEVICE(GetTransform, D3DTS_VIEW, &seen);
    EXPECT_BYTES(&seen, &twice, sizeof seen);

    DEVICE(SetTransform, D3DTS_VIEW, &thrice);
    DO(block, Apply);
    DEVICE(GetTransform, D3DTS_VIEW, &seen);
    EXPECT_BYTES(&seen, &thrice, sizeof seen);
}

TEST(whole_state_returns,
     "A block of all state restores the viewport, material, transforms, clip planes and indices.",
     "Saving All Device States with a StateBlock")
{
    const D3DVIEWPORT9 viewport = {1, 2, 30, 40, 0.25f, 0.5f};
    const D3DMATERIAL9 material = {.Power = 7};
    const D3DMATRIX matrix = {.m = {{2}, {0, 3}}};
    const float plane[4] = {1, 2, 3, 4};
    IDirect3DIndexBuffer9 *indices = make_index_buffer(NULL, 8, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED);
    DEVICE(SetViewport, &viewport);
    DEVICE(SetMaterial, &material);
    DEVICE(SetTransform, D3DTS_TEXTURE3, &matrix);
    DEVICE(SetClipPlane, 0, plane);
    DEVICE(SetIndices, indices);
    IDirect3DStateBlock9 *block = make_state_block(D3DSBT_ALL);

    D3DVIEWPORT9 other_viewport = {0, 0, 8, 8, 0, 1};
    D3DMATERIAL9 other_material = {0};
    D3DMATRIX other_matrix = {0};
    float other_plane[4] = {0};
    IDirect3DIndexBuffer9 *other_indices = NULL;
    DEVICE(SetViewport, &other_viewport);
    DEVICE(SetMaterial, &other_material);
    DEVICE(SetTransform, D3DTS_TEXTURE3, &other_matrix);
    DEVICE(SetClipPlane, 0, other_plane);
    DEVICE(SetIndices, other_indices);
    DO(block, Apply);

    DEVICE(GetViewport, &other_viewport);
    DEVICE(GetMaterial, &other_material);
    DEVICE(GetTransform, D3DTS_TEXTURE3, &other_matrix);
    DEVICE(GetClipPlane, 0, other_plane);
    DEVICE(GetIndices, &other_indices);
    EXPECT_BYTES(&other_viewport, &viewport, sizeof viewport);
    EXPECT_BYTES(&other_material, &material, sizeof material);
    EXPECT_BYTES(&other_matrix, &matrix, sizeof matrix);
    EXPECT_BYTES(other_plane, plane, sizeof plane);
    EXPECT_PTR(own(other_indices), indices);
}

TEST(every_sampler_returns,
     "A block of all state restores the states of each pixel sampler, and every texture.",
     "Saving All Device States with a StateBlock")
{
    IDirect3DTexture9 *texture = make_color_texture(RED);
    for (DWORD i = 0; i <= 16 + D3DVERTEXTEXTURESAMPLER3 - D3DDMAPSAMPLER; i++) {
        const DWORD sampler = i < 16 ? i : D3DDMAPSAMPLER + i - 16;
        IDirect3DBaseTexture9 *bound = NULL;
        DWORD border = 0;
        set_context("sampler %u", (unsigned)sampler);
        set_texture(sampler, texture);
        set_sampler(sampler, D3DSAMP_BORDERCOLOR, GREEN);
        IDirect3DStateBlock9 *block = make_state_block(D3DSBT_ALL);
        set_texture(sampler, NULL);
        set_sampler(sampler, D3DSAMP_BORDERCOLOR, 0);
        DO(block, Apply);
        DEVICE(GetTexture, sampler, &bound);
        DEVICE(GetSamplerState, sampler, D3DSAMP_BORDERCOLOR, &border);
        EXPECT_PTR(own(bound), texture);
        /* Of the other samplers' states, the source lists only DMAPOFFSET. */
        if (i < 16 || own_promises)
            EXPECT_EQ(border, GREEN);
    }
}

TEST(last_units_return,
     "A block of all state reaches the last stream, stage, clip plane and transform of each kind.",
     "Saving All Device States with a StateBlock")
{
    static const D3DTRANSFORMSTATETYPE transforms[] = {D3DTS_VIEW, D3DTS_PROJECTION, D3DTS_TEXTURE7,
                                                       D3DTS_WORLDMATRIX(255)};
    SKIP_UNLESS(caps.MaxUserClipPlanes, "there are no clip planes");
    const DWORD stream = caps.MaxStreams - 1, plane = caps.MaxUserClipPlanes - 1;
    IDirect3DStateBlock9 *block = make_state_block(D3DSBT_ALL);
    DEVICE(SetStreamSource, stream, make_vertex_buffer(NULL, 64, 0, D3DPOOL_MANAGED), 0, 16);
    DEVICE(SetStreamSourceFreq, stream, 2);
    DEVICE(SetClipPlane, plane, (const float[4]){1, 2, 3, 4});
    set_stage(7, D3DTSS_COLOROP, D3DTOP_ADD);
    FOR_EACH_CASE (transform, transforms)
        DEVICE(SetTransform, *transform, &(D3DMATRIX){.m = {{2}}});
    DO(block, Apply);

    IDirect3DVertexBuffer9 *buffer = NULL;
    UINT offset, stride, frequency = 0;
    DWORD operation = 0;
    float equation[4];
    DEVICE(GetStreamSource, stream, &buffer, &offset, &stride);
    DEVICE(GetStreamSourceFreq, stream, &frequency);
    DEVICE(GetClipPlane, plane, equation);
    DEVICE(GetTextureStageState, 7, D3DTSS_COLOROP, &operation);
    EXPECT_PTR(own(buffer), NULL);
    EXPECT_EQ(frequency, 1);
    EXPECT_NEAR(equation[3], 0, 0);
    EXPECT_EQ(operation, D3DTOP_DISABLE);
    FOR_EACH_CASE (transform, transforms) {
        D3DMATRIX matrix;
        DEVICE(GetTransform, *transform, &matrix);
        EXPECT_NEAR(matrix.m[0][0], 1, 0);
    }
}
