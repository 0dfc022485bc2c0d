/* IDirect3D9: adapters, their modes and identity, and the rules of CreateDevice. */
#include "harness/conform.h"

static D3DPRESENT_PARAMETERS windowed(void)
{
    return (D3DPRESENT_PARAMETERS){
        .BackBufferWidth = 48,
        .BackBufferHeight = 40,
        .SwapEffect = D3DSWAPEFFECT_DISCARD,
        .Windowed = TRUE,
    };
}

/* The device, if one is made, is owned and becomes the current one. */
static HRESULT create(D3DDEVTYPE type, HWND focus, DWORD behaviour,
                      D3DPRESENT_PARAMETERS *parameters)
{
    IDirect3DDevice9 *made = NULL;
    const HRESULT result =
        CALL(direct3d, CreateDevice, 0, type, focus, behaviour, parameters, &made);

    EXPECT_EQ(made != NULL, SUCCEEDED(result));
    if (made)
        device = own(made);
    return result;
}

TEST(ordinal_out_of_range, "Every method refuses an adapter that does not exist.", "IDirect3D9")
{
    const UINT beyond = CALL(direct3d, GetAdapterCount);
    D3DADAPTER_IDENTIFIER9 identifier;
    D3DDISPLAYMODE mode;
    D3DCAPS9 adapter_caps;

    EXPECT_TRUE(beyond >= 1);
    EXPECT_TRUE(CALL(direct3d, GetAdapterMonitor, beyond - 1) != NULL);
    EXPECT_PTR(CALL(direct3d, GetAdapterMonitor, beyond), NULL);
    EXPECT_EQ(CALL(direct3d, GetAdapterModeCount, beyond, D3DFMT_X8R8G8B8), 0);
    EXPECT_INVALID(direct3d, GetAdapterIdentifier, beyond, 0, &identifier);
    EXPECT_INVALID(direct3d, GetAdapterDisplayMode, beyond, &mode);
    EXPECT_INVALID(direct3d, EnumAdapterModes, beyond, D3DFMT_X8R8G8B8, 0, &mode);
    EXPECT_INVALID(direct3d, GetDeviceCaps, beyond, D3DDEVTYPE_HAL, &adapter_caps);
}

TEST(modes_listed_once, "Each mode is listed once, the desktop's among them.",
     "IDirect3D9::EnumAdapterModes")
{
    const UINT count = CALL(direct3d, GetAdapterModeCount, 0, D3DFMT_X8R8G8B8);
    D3DDISPLAYMODE *modes = scratch((count + 1) * sizeof(*modes));
    D3DDISPLAYMODE desktop;
    bool desktop_listed = false;

    DO(direct3d, GetAdapterDisplayMode, 0, &desktop);
    EXPECT_EQ(desktop.Format, D3DFMT_X8R8G8B8);
    for (UINT i = 0; i < count; i++) {
        DO(direct3d, EnumAdapterModes, 0, D3DFMT_X8R8G8B8, i, &modes[i]);
        EXPECT_EQ(modes[i].Format, D3DFMT_X8R8G8B8);
        desktop_listed |= !memcmp(&modes[i], &desktop, sizeof(desktop));
        for (UINT earlier = 0; earlier < i; earlier++)
            EXPECT(memcmp(&modes[earlier], &modes[i], sizeof(*modes)) != 0, "mode %u repeats", i);
    }
    EXPECT_TRUE(desktop_listed);
    EXPECT_INVALID(direct3d, EnumAdapterModes, 0, D3DFMT_X8R8G8B8, count, &modes[count]);
}

TEST(no_modes_with_alpha, "A display format has no alpha.", "IDirect3D9::EnumAdapterModes")
{
    EXPECT_EQ(CALL(direct3d, GetAdapterModeCount, 0, D3DFMT_A8R8G8B8), 0);
    EXPECT_CALL(D3DERR_NOTAVAILABLE, direct3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_A8R8G8B8,
                D3DFMT_A8R8G8B8, FALSE);
    EXPECT_CALL(D3D_OK, direct3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
                D3DFMT_A8R8G8B8, FALSE);
}

TEST(extended_modes_agree, "9Ex lists the same progressive modes, and wants sizes filled in.",
     "IDirect3D9Ex::EnumAdapterModesEx; Wine's test_get_adapter_displaymode_ex")
{
    IDirect3D9Ex *extended = make_direct3d_ex();
    const D3DDISPLAYMODEFILTER filter = {sizeof(filter), D3DFMT_X8R8G8B8,
                                         D3DSCANLINEORDERING_PROGRESSIVE};
    const UINT count = CALL(extended, GetAdapterModeCountEx, 0, &filter);
    D3DDISPLAYMODEEX mode = {0};
    D3DDISPLAYMODE plain;

    EXPECT_EQ(count, CALL(extended, GetAdapterModeCount, 0, D3DFMT_X8R8G8B8));
    EXPECT_INVALID(extended, GetAdapterDisplayModeEx, 0, &mode, NULL);
    mode.Size = sizeof(mode);
    DO(extended, EnumAdapterModesEx, 0, &filter, count - 1, &mode);
    DO(extended, EnumAdapterModes, 0, D3DFMT_X8R8G8B8, count - 1, &plain);
    EXPECT_EQ(mode.Width, plain.Width);
    EXPECT_EQ(mode.Height, plain.Height);
    EXPECT_EQ(mode.RefreshRate, plain.RefreshRate);
}

TEST(identity_is_stable, "An adapter has a name, and the same identity for every IDirect3D9.",
     "D3DADAPTER_IDENTIFIER9")
{
    IDirect3D9Ex *first = make_direct3d_ex();
    IDirect3D9Ex *second = make_direct3d_ex();
    D3DADAPTER_IDENTIFIER9 *identifiers = scratch(2 * sizeof(*identifiers));
    LUID luids[2];

    DO(first, GetAdapterIdentifier, 0, 0, &identifiers[0]);
    DO(second, GetAdapterIdentifier, 0, 0, &identifiers[1]);
    EXPECT_BYTES(&identifiers[1], &identifiers[0], sizeof(*identifiers));
    EXPECT_TRUE(identifiers[0].Description[0] && identifiers[0].Driver[0]);
    EXPECT_BYTES(identifiers[0].DeviceName, "\\\\.\\DISPLAY", 11);
    DO(first, GetAdapterLUID, 0, &luids[0]);
    DO(second, GetAdapterLUID, 0, &luids[1]);
    EXPECT_BYTES(&luids[1], &luids[0], sizeof(*luids));
    EXPECT_TRUE(luids[0].LowPart || luids[0].HighPart);
}

TEST(shader_model_3_minimums, "Shader model 3 comes with the capabilities that it requires.",
     "Shader Model 3")
{
    need_shader_model(3);
    EXPECT_TRUE(caps.MaxVertexShaderConst >= 256);
    EXPECT_TRUE(caps.MaxVertexShader30InstructionSlots >= 512);
    EXPECT_TRUE(caps.MaxPixelShader30InstructionSlots >= 512);
    EXPECT_TRUE(caps.MaxTextureWidth >= 4096 && caps.MaxTextureHeight >= 4096);
    EXPECT_EQ(caps.VS20Caps.NumTemps, 32);
    EXPECT_EQ(caps.PS20Caps.DynamicFlowControlDepth, 24);
    EXPECT_TRUE(caps.DevCaps2 & D3DDEVCAPS2_STREAMOFFSET);
}

/* The tests of these would only skip without them. */
TEST(capabilities_of_every_gpu, "What needs nothing of the GPU is always offered.",
     OWN_PROMISE "games ask before they start")
{
    const DWORD caps2 =
        D3DCAPS2_FULLSCREENGAMMA | D3DCAPS2_DYNAMICTEXTURES | D3DCAPS2_CANAUTOGENMIPMAP;
    EXPECT_TRUE(caps.Caps & D3DCAPS_READ_SCANLINE);
    EXPECT_EQ(caps.Caps2 & caps2, caps2);
    EXPECT_TRUE(caps.CursorCaps & D3DCURSORCAPS_COLOR);
    EXPECT_TRUE(caps.DevCaps & D3DDEVCAPS_HWTRANSFORMANDLIGHT);
    EXPECT_TRUE(caps.MaxTextureAspectRatio >= caps.MaxTextureWidth);
}

TEST(largest_texture_exists, "A texture can be as wide as the capabilities say.", "D3DCAPS9")
{
    set_texture(0, make_texture(caps.MaxTextureWidth, 1, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8,
                                D3DPOOL_DEFAULT));
}

static const struct {
    const char *name;
    DWORD behaviour;
    HRESULT result;
} behaviours[] = {
    {"mixed", D3DCREATE_MIXED_VERTEXPROCESSING, D3D_OK},
    {"pure", D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_PUREDEVICE, D3D_OK},
    {"none", D3DCREATE_FPU_PRESERVE, D3DERR_INVALIDCALL},
    {"two", D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_SOFTWARE_VERTEXPROCESSING,
     D3DERR_INVALIDCALL},
};

TEST_EACH(vertex_processing, behaviours, "A device has exactly one kind of vertex processing.",
          "D3DCREATE")
{
    D3DPRESENT_PARAMETERS parameters = windowed();
    D3DDEVICE_CREATION_PARAMETERS creation;

    const HRESULT creating = create(D3DDEVTYPE_HAL, window, row->behaviour, &parameters);
    EXPECT_HR(creating, row->result);
    if (FAILED(row->result))
        return;
    DEVICE(GetCreationParameters, &creation);
    EXPECT_EQ(creation.BehaviorFlags, row->behaviour);
    EXPECT_PTR(creation.hFocusWindow, window);
}

TEST(parameters_filled_in,
     "Zeros become the window's size, the desktop's format and one buffer, but not the focus "
     "window.",
     "D3DPRESENT_PARAMETERS; Wine's test_swapchain_parameters")
{
    D3DPRESENT_PARAMETERS parameters = {.SwapEffect = D3DSWAPEFFECT_COPY, .Windowed = TRUE};

    EXPECT_HR(create(D3DDEVTYPE_HAL, make_window(210, 130, false),
                     D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters),
              D3D_OK);
    EXPECT_EQ(parameters.BackBufferWidth, 210);
    EXPECT_EQ(parameters.BackBufferHeight, 130);
    EXPECT_EQ(parameters.BackBufferFormat, D3DFMT_X8R8G8B8);
    EXPECT_EQ(parameters.BackBufferCount, 1);
    EXPECT_PTR(parameters.hDeviceWindow, NULL);
}

static const struct {
    const char *name;
    D3DPRESENT_PARAMETERS parameters;
} refused[] = {
    {"no_swap_effect", {.BackBufferCount = 1}},
    {"flipex", {.SwapEffect = D3DSWAPEFFECT_FLIPEX}},
    {"copy_of_two", {.SwapEffect = D3DSWAPEFFECT_COPY, .BackBufferCount = 2}},
    {"four_buffers", {.SwapEffect = D3DSWAPEFFECT_FLIP, .BackBufferCount = 4}},
    {"two_intervals", {.SwapEffect = D3DSWAPEFFECT_FLIP, .PresentationInterval = 6}},
    {"compressed", {.SwapEffect = D3DSWAPEFFECT_FLIP, .BackBufferFormat = D3DFMT_DXT1}},
    {"multisampled_copy",
     {.SwapEffect = D3DSWAPEFFECT_COPY, .MultiSampleType = D3DMULTISAMPLE_4_SAMPLES}},
    {"colour_as_depth",
     {.SwapEffect = D3DSWAPEFFECT_FLIP,
      .EnableAutoDepthStencil = TRUE,
      .AutoDepthStencilFormat = D3DFMT_X8R8G8B8}},
};

TEST_EACH(parameters_refused, refused, "Parameters that break a rule make no device.",
          "D3DPRESENT_PARAMETERS")
{
    D3DPRESENT_PARAMETERS parameters = row->parameters;
    const unsigned references = reference_count(direct3d);

    parameters.Windowed = TRUE;
    const HRESULT creating =
        create(D3DDEVTYPE_HAL, window, D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters);
    if (own_promises || creating != D3DERR_NOTAVAILABLE)
        EXPECT_HR(creating, D3DERR_INVALIDCALL);
    if (own_promises)
        EXPECT_EQ(reference_count(direct3d), references);
}

TEST(device_without_window, "A windowed 9Ex device needs no window to draw.", "Wine's d3d9ex tests")
{
    D3DPRESENT_PARAMETERS parameters = windowed();

    direct3d = (IDirect3D9 *)make_direct3d_ex();
    EXPECT_HR(create(D3DDEVTYPE_HAL, NULL, D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters),
              D3D_OK);
    clear_target(GREEN);
    expect_rgb(47, 39, GREEN, 0);
}

TEST(null_reference_device,
     "A NULLREF device is made whatever its parameters, and makes resources.",
     OWN_PROMISE "Black Desert")
{
    D3DPRESENT_PARAMETERS parameters = {0};

    EXPECT_HR(create(D3DDEVTYPE_NULLREF, NULL, D3DCREATE_SOFTWARE_VERTEXPROCESSING, &parameters),
              D3D_OK);
    make_texture(8, 8, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_SCRATCH);
}

TEST(plain_objects_are_not_extended, "Only Direct3DCreate9Ex leads to the Ex interfaces.",
     "Wine's d3d9ex tests")
{
    void *found = &found;

    EXPECT_CALL(E_NOINTERFACE, direct3d, QueryInterface, &IID_IDirect3D9Ex, &found);
    EXPECT_PTR(found, NULL);
    EXPECT_CALL(E_NOINTERFACE, device, QueryInterface, &IID_IDirect3DDevice9Ex, &found);
    use_device(.ex = true);
    DEVICE(QueryInterface, &IID_IDirect3DDevice9Ex, &found);
    EXPECT_PTR(own(found), device);
}

#if defined(__i386__) || defined(__x86_64__)

struct float_control {
    uint16_t x87;
    uint32_t sse;
};

static struct float_control read_control(void)
{
    struct float_control control;

    __asm__ volatile("fnstcw %0; stmxcsr %1" : "=m"(control.x87), "=m"(control.sse));
    return control;
}

static void write_control(void *data)
{
    const struct float_control *control = data;

    __asm__ volatile("fldcw %0; ldmxcsr %1" : : "m"(control->x87), "m"(control->sse));
}

static const struct {
    const char *name;
    DWORD behaviour;
    uint16_t x87_in_32_bits;
} fpu_modes[] = {{"default", 0, 0x007f}, {"preserved", D3DCREATE_FPU_PRESERVE, 0x0a7f}};

TEST_EACH(fpu_mode, fpu_modes,
          "Only a 32-bit CreateDevice without FPU_PRESERVE changes the x87 mode, and nothing "
          "changes SSE's.",
          "D3DCREATE; Wine's test_fpu_setup")
{
    /* Both round up, and the x87 has double precision. */
    struct float_control wanted = {0x0a7f, 0x5f80};
    struct float_control *before = scratch(sizeof(*before));
    const uint32_t sse_flags = 0x3f;

    *before = read_control();
    defer(write_control, before);
    write_control(&wanted);
    use_device(.behavior = row->behaviour);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    EXPECT_EQ(read_control().x87, sizeof(void *) == 4 ? row->x87_in_32_bits : wanted.x87);
    EXPECT_EQ(read_control().sse & ~sse_flags, wanted.sse);
}

#endif
