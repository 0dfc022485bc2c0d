/* Reset and ResetEx in a window: what they keep, and what stands in their way. */
#include "harness/conform.h"

static HRESULT reset_to(UINT width, UINT height)
{
    D3DPRESENT_PARAMETERS parameters = present_parameters;

    parameters.BackBufferWidth = width;
    parameters.BackBufferHeight = height;
    return CALL(device, Reset, &parameters);
}

static void expect_viewport(const D3DVIEWPORT9 *expected)
{
    D3DVIEWPORT9 viewport;
    RECT scissor;

    DEVICE(GetViewport, &viewport);
    EXPECT_BYTES(&viewport, expected, sizeof(viewport));
    DEVICE(GetScissorRect, &scissor);
    EXPECT_BYTES(&scissor, &AREA(0, 0, (LONG)expected->Width, (LONG)expected->Height),
                 sizeof(scissor));
}

static void disturb_state(void)
{
    set_render(D3DRS_CULLMODE, D3DCULL_NONE);
    DEVICE(SetViewport, &(D3DVIEWPORT9){3, 4, 10, 11, 0.25f, 0.5f});
    DEVICE(SetScissorRect, &AREA(1, 2, 3, 4));
    DEVICE(BeginScene);
}

TEST(restores_defaults, "Reset restores the default state and ends the scene.",
     "IDirect3DDevice9::Reset; Wine's test_scene")
{
    disturb_state();
    EXPECT_HR(reset_to(100, 36), D3D_OK);
    EXPECT_EQ(render_state(D3DRS_CULLMODE), D3DCULL_CCW);
    EXPECT_EQ(render_state(D3DRS_ZENABLE), D3DZB_TRUE);
    expect_viewport(&(D3DVIEWPORT9){0, 0, 100, 36, 0.0f, 1.0f});
    EXPECT_INVALID(device, EndScene);
    clear_target(BLUE);
    expect_pixel(99, 35, BLUE, 0);
}

TEST(unbinds_shaders, "After Reset, fixed function draws again.", "IDirect3DDevice9::Reset")
{
    use_pixel_shader("ps_2_0\ndef c0, 1, 0, 0, 1\nmov oC0, c0");
    draw_quad(.z = 0);
    EXPECT_HR(reset_to(TARGET_SIZE, TARGET_SIZE), D3D_OK);
    set_render(D3DRS_LIGHTING, FALSE);
    clear_depth(1.0f);
    draw_quad(.diffuse = GREEN);
    expect_all(GREEN, 0);
}

TEST(extended_keeps_state, "On a 9Ex device, Reset changes the targets and their rectangles alone.",
     "Wine's test_reset, test_scene and test_backbuffer_resize for 9Ex")
{
    use_device(.ex = true);
    IDirect3DSurface9 *old = back_buffer();
    void *container = NULL;

    use_target(8, 8, D3DFMT_A8R8G8B8);
    disturb_state();
    EXPECT_HR(reset_to(100, 36), D3D_OK);
    EXPECT_EQ(render_state(D3DRS_CULLMODE), D3DCULL_NONE);
    expect_viewport(&(D3DVIEWPORT9){0, 0, 100, 36, 0.25f, 0.5f});
    DEVICE(EndScene);
    EXPECT_PTR(current_target(), back_buffer());
    if (own_promises)
        expect_all_in(read_surface(old), BACKGROUND, 0);
    DO(old, GetContainer, &IID_IDirect3DDevice9, &container);
    EXPECT_PTR(own(container), device);
}

static void *hold_texture(void)
{
    return make_texture(4, 4, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT);
}

static void *hold_vertex_buffer(void)
{
    return make_vertex_buffer(NULL, 64, 0, D3DPOOL_DEFAULT);
}

static void *hold_back_buffer(void)
{
    return back_buffer();
}

static void *hold_depth_buffer(void)
{
    return current_depth();
}

static void *hold_state_block(void)
{
    return make_state_block(D3DSBT_PIXELSTATE);
}

static void *hold_swap_chain(void)
{
    D3DPRESENT_PARAMETERS parameters = present_parameters;
    IDirect3DSwapChain9 *chain = NULL;

    DEVICE(CreateAdditionalSwapChain, &parameters, &chain);
    return own(chain);
}

static const struct {
    const char *name;
    void *(*hold)(void);
} blockers[] = {
    {"texture", hold_texture},
    {"vertex_buffer", hold_vertex_buffer},
    {"back_buffer", hold_back_buffer},
    {"depth_buffer", hold_depth_buffer},
    {OWN_ROW "state_block", hold_state_block},
    {"swap_chain", hold_swap_chain},
};

TEST_EACH(blocked_by, blockers,
          "Reset fails while video memory is held, and the device is lost until one succeeds.",
          "Lost Devices")
{
    void *held = row->hold();

    EXPECT_HR(reset_to(32, 32), D3DERR_INVALIDCALL);
    EXPECT_CALL(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    /* On Windows a Present may now raise an exception. */
    if (own_promises)
        EXPECT_TRUE(FAILED(CALL(device, Present, NULL, NULL, NULL, NULL)));
    release(held);
    EXPECT_HR(reset_to(32, 32), D3D_OK);
    DEVICE(TestCooperativeLevel);
}

TEST(binding_does_not_block, "A resource that only the device still holds is let go by Reset.",
     "Wine's device tests")
{
    IDirect3DTexture9 *texture = hold_texture();

    set_texture(2, texture);
    release(texture);
    EXPECT_HR(reset_to(32, 32), D3D_OK);
}

TEST(managed_resources_survive, "Managed textures and shaders work on after a Reset.",
     "Lost Devices")
{
    IDirect3DTexture9 *texture = make_color_texture(YELLOW);
    IDirect3DPixelShader9 *shader =
        use_pixel_shader("ps_2_0\ndcl t0\ndcl_2d s0\ntexld r0, t0, s0\nmov oC0, r0");

    set_texture(0, texture);
    draw_quad(.z = 0);
    EXPECT_HR(reset_to(20, 20), D3D_OK);
    clear_depth(1.0f);
    set_texture(0, texture);
    DEVICE(SetPixelShader, shader);
    draw_quad(.z = 0);
    expect_all(YELLOW, 0);
}

TEST(depth_buffer_follows,
     "The automatic depth buffer and the depth test follow the new parameters.", "D3DRS_ZENABLE")
{
    IDirect3DSurface9 *depth = NULL;

    present_parameters.EnableAutoDepthStencil = FALSE;
    EXPECT_HR(reset_to(32, 32), D3D_OK);
    EXPECT_CALL(D3DERR_NOTFOUND, device, GetDepthStencilSurface, &depth);
    EXPECT_EQ(render_state(D3DRS_ZENABLE), D3DZB_FALSE);
}

TEST(mode_only_in_fullscreen,
     "ResetEx takes a mode in fullscreen and none in a window, and a refusal loses nothing.",
     "Wine's test_reset_ex")
{
    use_device(.ex = true);
    D3DPRESENT_PARAMETERS parameters = present_parameters;
    D3DDISPLAYMODEEX mode = {.Size = sizeof(mode)};

    DO(device_ex, GetDisplayModeEx, 0, &mode, NULL);
    EXPECT_INVALID(device_ex, ResetEx, &parameters, &mode);
    parameters.Windowed = FALSE;
    EXPECT_INVALID(device_ex, ResetEx, &parameters, NULL);
    EXPECT_INVALID(device_ex, ResetEx, &parameters, &mode);
    DEVICE(TestCooperativeLevel);
    if (own_promises)
        expect_all(BACKGROUND, 0);
}

TEST(further_targets_are_unbound, "Reset leaves no render target bound but the back buffer.",
     "IDirect3DDevice9::Reset; Wine's test_reset_resources")
{
    /* A plain device cannot be reset while such targets exist. */
    use_device(.ex = true);
    SKIP_UNLESS(caps.NumSimultaneousRTs > 1, "there is only one target");
    for (DWORD i = 1; i < caps.NumSimultaneousRTs; i++)
        DEVICE(SetRenderTarget, i,
               make_target(TARGET_SIZE, TARGET_SIZE, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE));
    EXPECT_HR(reset_to(TARGET_SIZE, TARGET_SIZE), D3D_OK);
    for (DWORD i = 1; i < caps.NumSimultaneousRTs; i++) {
        IDirect3DSurface9 *target = NULL;
        set_context("target %u", (unsigned)i);
        EXPECT_CALL(D3DERR_NOTFOUND, device, GetRenderTarget, i, &target);
        own(target);
    }
}
