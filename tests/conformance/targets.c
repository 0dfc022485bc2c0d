/* Binding render targets: viewport and scissor, several targets, unequal sizes and samples. */
#include "geometry.h"
#include "texels.h"

static IDirect3DSurface9 *plain_target(UINT width, UINT height)
{
    return make_target(width, height, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE);
}

TEST(binding_resets_area,
     "Setting target 0, even to itself, resets the viewport and scissor to its size.",
     "IDirect3DDevice9::SetRenderTarget")
{
    IDirect3DSurface9 *level = texture_level(
        make_texture(40, 24, 2, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT), 1);
    for (int i = 0; i < 2; i++) {
        DEVICE(SetViewport, &((D3DVIEWPORT9){1, 2, 3, 4, 0.25f, 0.5f}));
        DEVICE(SetScissorRect, &AREA(1, 2, 3, 4));
        DEVICE(SetRenderTarget, 0, level);
        D3DVIEWPORT9 viewport;
        RECT scissor;
        DEVICE(GetViewport, &viewport);
        DEVICE(GetScissorRect, &scissor);
        EXPECT_BYTES(&viewport, &((D3DVIEWPORT9){0, 0, 20, 12, 0, 1}), sizeof viewport);
        EXPECT_BYTES(&scissor, &AREA(0, 0, 20, 12), sizeof scissor);
    }
}

TEST(binding_rules, "Target 0 cannot be unset, and a target must have been created as one.",
     "IDirect3DDevice9::SetRenderTarget")
{
    EXPECT_INVALID(device, SetRenderTarget, 0, NULL);
    EXPECT_INVALID(device, SetRenderTarget, caps.NumSimultaneousRTs, plain_target(4, 4));
    EXPECT_INVALID(device, SetRenderTarget, 0,
                   make_plain_surface(4, 4, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT));
    IDirect3DSurface9 *unset = NULL;
    EXPECT_CALL(D3DERR_NOTFOUND, device, GetRenderTarget, 1, &unset);
}

TEST(scissor, "The scissor test cuts draws down to its rectangle, which may reach off the target.",
     "Scissor Test")
{
    set_render(D3DRS_SCISSORTESTENABLE, TRUE);
    if (own_promises) {
        DEVICE(SetScissorRect, &AREA(30, 30, 10, 10));
        draw_quad(.diffuse = RED);
    }
    DEVICE(SetScissorRect, &AREA(-20, 11, 17, 900));
    draw_quad(.diffuse = GREEN);
    expect_only(AREA(0, 11, 17, 64), GREEN, BACKGROUND, 0);
}

TEST(viewport_cuts_transformed,
     "Transformed vertices keep their place, and are cut down to the viewport.",
     "Viewports and Clipping")
{
    DEVICE(SetViewport, &((D3DVIEWPORT9){10, 12, 30, 30, 0, 1}));
    draw_quad(.area = {2, 20, 25, 60}, .diffuse = GREEN, .transformed = true);
    expect_only(AREA(10, 20, 25, 42), GREEN, BACKGROUND, 0);
}

TEST(empty_viewport, "Nothing is drawn into a viewport of no width.", "D3DVIEWPORT9")
{
    const struct strip strip = tile_strip(0, RED);
    DEVICE(SetViewport, &((D3DVIEWPORT9){2, 2, 0, 30, 0, 1}));
    draw_vertices(D3DPT_TRIANGLESTRIP, SCREEN_FVF, strip.corners);
    expect_all(BACKGROUND, 0);
}

TEST(several, "Each target gets its own output of the pixel shader, through its own write mask.",
     "Multiple Render Targets")
{
    SKIP_UNLESS(caps.NumSimultaneousRTs >= 4, "fewer than four targets");
    IDirect3DSurface9 *targets[4] = {current_target()};
    for (DWORD i = 1; i < 4; i++)
        DEVICE(SetRenderTarget, i, targets[i] = plain_target(TARGET_SIZE, TARGET_SIZE));
    clear_target(BLUE);
    use_pixel_shader("ps_2_0\n def c0, 1, 0, 0, 1\n def c1, 1, 1, 0, 1\n mov oC0, c0\n mov oC1, "
                     "c1\n mov oC2, c1");
    set_render(D3DRS_COLORWRITEENABLE2, D3DCOLORWRITEENABLE_GREEN);
    draw_quad(.z = 0);
    const D3DCOLOR expected[] = {RED, YELLOW, GREEN | BLUE, BLUE};
    for (int i = 0; i < 4; i++)
        expect_all_in(read_surface(targets[i]), expected[i], 0);
}

TEST(several_with_a_gap, "An output with no target is dropped, and those after it keep theirs.",
     OWN_PROMISE "the documentation does not speak of a gap between targets")
{
    SKIP_UNLESS(caps.NumSimultaneousRTs >= 3, "fewer than three targets");
    IDirect3DSurface9 *third = plain_target(TARGET_SIZE, TARGET_SIZE);
    DEVICE(SetRenderTarget, 2, third);
    use_pixel_shader("ps_2_0\n def c0, 1, 0, 0, 1\n def c1, 0, 1, 0, 1\n def c2, 0, 0, 1, 1\n"
                     "mov oC0, c0\n mov oC1, c1\n mov oC2, c2");
    draw_quad(.z = 0);
    expect_all(RED, 0);
    expect_all_in(read_surface(third), BLUE, 0);
}

TEST(several_test_alike, "Targets with different write masks share one depth test and one count.",
     "Multiple Render Targets")
{
    SKIP_UNLESS(caps.NumSimultaneousRTs >= 2, "only one target");
    IDirect3DSurface9 *second = plain_target(TARGET_SIZE, TARGET_SIZE);
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_OCCLUSION);
    DEVICE(SetRenderTarget, 1, second);
    clear_target(BLACK);
    use_pixel_shader("ps_2_0\n dcl v0\n mov oC0, v0\n mov oC1, v0");
    set_render(D3DRS_COLORWRITEENABLE1, D3DCOLORWRITEENABLE_GREEN);
    set_render(D3DRS_ZFUNC, D3DCMP_LESS);
    DO(query, Issue, D3DISSUE_BEGIN);
    draw_quad(.area = tile(9), .diffuse = WHITE, .z = 0.5f);
    draw_quad(.area = tile(9), .diffuse = BLUE, .z = 0.5f);
    DO(query, Issue, D3DISSUE_END);
    DWORD count = 0;
    wait_for_query(query, &count, sizeof count);
    EXPECT_EQ(count, 8 * 8);
    expect_only(tile(9), WHITE, BLACK, 0);
    expect_only_in(read_surface(second), tile(9), GREEN, BLACK, 0);
}

TEST(bound_twice,
     "A surface that is also left bound as a target that nothing writes is drawn to as usual.",
     OWN_PROMISE "the documentation is silent")
{
    SKIP_UNLESS(caps.NumSimultaneousRTs >= 2, "only one target");
    DEVICE(SetRenderTarget, 1, current_target());
    draw_quad(.area = tile(9), .diffuse = GREEN);
    expect_only(tile(9), GREEN, BACKGROUND, 0);
}

TEST(larger_depth_buffer, "A smaller target uses the top left of the depth buffer.",
     "Wine's depth_buffer_test")
{
    IDirect3DSurface9 *screen = current_target();
    DEVICE(SetRenderTarget, 0, plain_target(24, 16));
    draw_quad(.z = 0.25f);
    DEVICE(SetRenderTarget, 0, screen);
    draw_quad(.diffuse = GREEN, .z = 0.5f);
    expect_only(AREA(0, 0, 24, 16), BACKGROUND, GREEN, 0);
}

TEST(unused_target_does_not_cut,
     "A tiny target with its writes off does not limit what is drawn to the depth buffer.",
     OWN_PROMISE "Dead Space")
{
    IDirect3DSurface9 *screen = current_target();
    DEVICE(SetRenderTarget, 0, plain_target(1, 1));
    DEVICE(SetViewport, &((D3DVIEWPORT9){0, 0, 48, 40, 0, 1}));
    set_render(D3DRS_COLORWRITEENABLE, 0);
    draw_quad(.z = 0.25f);
    DEVICE(SetRenderTarget, 0, screen);
    set_render(D3DRS_COLORWRITEENABLE, 0xf);
    draw_quad(.diffuse = GREEN, .z = 0.5f);
    expect_only(AREA(0, 0, 48, 40), BACKGROUND, GREEN, 0);
}

TEST(unused_depth_does_not_cut,
     "A small depth buffer does not limit draws while its tests are off.",
     OWN_PROMISE "Wine's ds_size_test records only a clear")
{
    DEVICE(SetDepthStencilSurface, make_depth(8, 8, D3DFMT_D24S8, D3DMULTISAMPLE_NONE));
    set_render(D3DRS_ZENABLE, D3DZB_FALSE);
    draw_quad(.diffuse = GREEN);
    expect_all(GREEN, 0);
}

static const struct {
    const char *name;
    D3DMULTISAMPLE_TYPE samples;
    DWORD mask;
    float covered;
} masks[] = {
    {"one_of_two", D3DMULTISAMPLE_2_SAMPLES, 0xfe, 0.5f},
    {"three_of_four", D3DMULTISAMPLE_4_SAMPLES, 0x0d, 0.75f},
    {"none_of_four", D3DMULTISAMPLE_4_SAMPLES, 0xf0, 0},
    {"not_multisampled", D3DMULTISAMPLE_NONE, 0, 1},
};

TEST_EACH(sample_mask, masks,
          "Only the samples in the mask are drawn, and only a multisampled target has one.",
          "D3DRENDERSTATETYPE")
{
    need_samples(row->samples);
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(SetRenderTarget, 0, make_target(16, 16, D3DFMT_A8R8G8B8, row->samples));
    clear_target(0);
    set_render(D3DRS_MULTISAMPLEMASK, row->mask);
    draw_quad(.diffuse = WHITE);
    expect_value(5, 9, VEC4(row->covered, row->covered, row->covered, row->covered), 0.01);
}

TEST(edge_samples, "A triangle that reaches past the viewport covers every sample at its edges.",
     OWN_PROMISE "Rasterization Rules says nothing of samples")
{
    const struct screen_vertex triangle[] = {
        {-4, -4, 0, 1, GREEN}, {60, -4, 0, 1, GREEN}, {-4, 60, 0, 1, GREEN}};
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(SetRenderTarget, 0, make_target(16, 16, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_4_SAMPLES));
    clear_target(BLACK);
    draw_triangles(SCREEN_FVF, triangle);
    expect_all(GREEN, 0);
}

TEST(sampling_the_target, "A draw may read the pixel of the target that it writes.",
     "Wine's test_sample_attached_rendertarget")
{
    IDirect3DTexture9 *texture =
        make_texture(16, 16, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT);
    DEVICE(SetRenderTarget, 0, texture_level(texture, 0));
    clear_target(0x10203040);
    set_texture(0, texture);
    use_pixel_shader(
        "ps_2_0\n dcl t0\n dcl_2d s0\n texld r0, t0, s0\n add r0, r0, r0\n mov oC0, r0");
    draw_quad(.z = 0);
    expect_all(0x20406080, 1);
}

TEST(sampled_depth_is_still_written, "A depth texture that is being sampled still takes writes.",
     OWN_PROMISE "the documentation is silent")
{
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, FORMAT_INTZ);
    IDirect3DTexture9 *depth = make_texture(TARGET_SIZE, TARGET_SIZE, 1, D3DUSAGE_DEPTHSTENCIL,
                                            FORMAT_INTZ, D3DPOOL_DEFAULT);
    DEVICE(SetDepthStencilSurface, texture_level(depth, 0));
    clear_depth(1.0f);
    set_texture(0, depth);
    draw_quad(.area = {0, 0, 24, 16}, .diffuse = WHITE, .z = 0.25f);

    set_texture(0, NULL);
    clear_target(BACKGROUND);
    draw_quad(.diffuse = GREEN, .z = 0.5f);
    expect_only(AREA(0, 0, 24, 16), BACKGROUND, GREEN, 0);
}

TEST(sampled_depth_is_current, "A bound depth texture is read as the last clear or draw left it.",
     "Advanced DX9 Capabilities for ATI Radeon Cards")
{
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, FORMAT_INTZ);
    IDirect3DTexture9 *depth = make_texture(TARGET_SIZE, TARGET_SIZE, 1, D3DUSAGE_DEPTHSTENCIL,
                                            FORMAT_INTZ, D3DPOOL_DEFAULT);
    DEVICE(SetDepthStencilSurface, texture_level(depth, 0));
    set_texture(0, depth);
    use_pixel_shader("ps_2_0\n dcl t0\n dcl_2d s0\n texld r0, t0, s0\n mov r0, r0.x\n mov oC0, r0");
    set_render(D3DRS_ZWRITEENABLE, FALSE);
    clear_depth(0.8f);
    draw_quad(.area = tile(0));
    clear_depth(0.6f);
    draw_quad(.area = tile(1));

    set_texture(0, NULL);
    set_render(D3DRS_ZWRITEENABLE, TRUE);
    set_render(D3DRS_COLORWRITEENABLE, 0);
    draw_quad(.z = 0.4f);
    set_texture(0, depth);
    set_render(D3DRS_ZWRITEENABLE, FALSE);
    set_render(D3DRS_COLORWRITEENABLE, 0xf);
    draw_quad(.area = tile(2));
    expect_area(tile(0), 0xcccccccc, 1);
    expect_area(tile(1), 0x99999999, 1);
    expect_area(tile(2), 0x66666666, 1);
}
