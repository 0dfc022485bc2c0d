/* Random calls about adapters, swap chains, presenting and Reset. */
#include "session.h"

D3DPRESENT_PARAMETERS any_present_parameters(bool sound)
{
    D3DPRESENT_PARAMETERS parameters = {
        .BackBufferWidth = ONE_OF(16, 32, 64),
        .BackBufferHeight = ONE_OF(16, 32, 64),
        .BackBufferFormat = ONE_OF(D3DFMT_UNKNOWN, D3DFMT_A8R8G8B8, D3DFMT_X8R8G8B8),
        .SwapEffect = D3DSWAPEFFECT_DISCARD,
        .hDeviceWindow = session.window,
        .Windowed = TRUE,
        .EnableAutoDepthStencil = !one_in(4),
        .AutoDepthStencilFormat = ONE_OF(D3DFMT_D24S8, D3DFMT_D16),
        .PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE,
    };
    if (sound)
        return parameters;
    parameters.BackBufferWidth = any_extent();
    parameters.BackBufferCount = mostly_below(3);
    parameters.MultiSampleType = any_samples();
    parameters.MultiSampleQuality = mostly(0);
    parameters.SwapEffect = mostly_between(D3DSWAPEFFECT_DISCARD, D3DSWAPEFFECT_COPY);
    parameters.Flags =
        some_of(D3DPRESENTFLAG_LOCKABLE_BACKBUFFER | D3DPRESENTFLAG_DISCARD_DEPTHSTENCIL);
    parameters.PresentationInterval = mostly(D3DPRESENT_INTERVAL_IMMEDIATE);
    if (one_in(4))
        parameters.BackBufferFormat = any_target_format();
    if (one_in(4))
        parameters.AutoDepthStencilFormat = any_depth_format();
    return parameters;
}

void act_ask_adapter(void)
{
    IDirect3D9 *direct3d = session.direct3d;
    const UINT adapter = mostly(0);
    const D3DDEVTYPE type = mostly(D3DDEVTYPE_HAL);
    const D3DFORMAT screen = mostly(D3DFMT_X8R8G8B8);
    D3DADAPTER_IDENTIFIER9 identifier;
    D3DDISPLAYMODE mode;
    D3DCAPS9 caps;
    DWORD levels = 0;
    switch (below(6)) {
    case 0:
        TRY(direct3d, CheckDeviceFormat, adapter, type, screen, some_of(0x7f0603), mostly_below(8),
            any_format());
        break;
    case 1:
        TRY(direct3d, CheckDeviceMultiSampleType, adapter, type, any_format(), one_in(2),
            mostly_below(17), MAYBE_NULL(&levels));
        break;
    case 2:
        TRY(direct3d, CheckDepthStencilMatch, adapter, type, screen, any_format(), any_format());
        TRY(direct3d, CheckDeviceFormatConversion, adapter, type, any_format(), any_format());
        break;
    case 3:
        TRY(direct3d, CheckDeviceType, adapter, type, screen, any_format(), one_in(2));
        TRY(direct3d, GetDeviceCaps, adapter, type, MAYBE_NULL(&caps));
        break;
    case 4:
        TRY(direct3d, EnumAdapterModes, adapter, screen, mostly_below(4), MAYBE_NULL(&mode));
        TRY(direct3d, GetAdapterDisplayMode, adapter, MAYBE_NULL(&mode));
        break;
    default:
        TRY(direct3d, GetAdapterIdentifier, adapter, mostly(0), MAYBE_NULL(&identifier));
        TELL(direct3d, GetAdapterMonitor, adapter);
    }
}

static void read_front_buffer(IDirect3DSwapChain9 *chain)
{
    D3DDISPLAYMODE mode;
    IDirect3DSurface9 *screen = NULL;
    if (one_in(8) && DEVICE(GetDisplayMode, 0, &mode))
        DEVICE(CreateOffscreenPlainSurface, mode.Width, mode.Height, D3DFMT_A8R8G8B8,
               D3DPOOL_SYSTEMMEM, &screen, NULL);
    if (chain)
        TRY(chain, GetFrontBufferData, screen ? screen : held_surface());
    else
        DEVICE(GetFrontBufferData, mostly(0), screen ? screen : held_surface());
    if (screen)
        TELL(screen, Release);
}

void act_display(void)
{
    RECT rects[2];
    D3DGAMMARAMP ramp;
    D3DRASTER_STATUS raster;
    IDirect3DSurface9 *surface = NULL;
    switch (below(10)) {
    case 0:
        DEVICE(GetBackBuffer, mostly(0), mostly_below(2), mostly(0), MAYBE_NULL(&surface));
        hold(KIND_TARGET, surface);
        break;
    case 1:
        fill_floats(&ramp, sizeof(ramp));
        TELL(session.device, SetGammaRamp, mostly(0), mostly_below(2), MAYBE_NULL(&ramp));
        TELL(session.device, GetGammaRamp, mostly(0), MAYBE_NULL(&ramp));
        break;
    case 2:
        DEVICE(SetCursorProperties, mostly_below(4), mostly_below(4), held_surface());
        TELL(session.device, ShowCursor, one_in(2));
        break;
    case 3:
        read_front_buffer(NULL);
        break;
    case 4:
        DEVICE(GetRasterStatus, mostly(0), MAYBE_NULL(&raster));
        DEVICE(TestCooperativeLevel);
        DEVICE(SetDialogBoxMode, one_in(2));
        break;
    case 5:
        DEVICE(EvictManagedResources);
        TELL(session.device, GetAvailableTextureMem);
        break;
    default:
        DEVICE(Present, any_rect(&rects[0], 32, 32), any_rect(&rects[1], 64, 64),
               one_in(4) ? session.window : NULL, NULL);
    }
}

void act_swap_chain(void)
{
    IDirect3DSwapChain9 *chain = held(KIND_SWAP_CHAIN);
    D3DPRESENT_PARAMETERS parameters = any_present_parameters(one_in(2));
    IDirect3DSwapChain9 *made = NULL;
    IDirect3DSurface9 *surface = NULL;
    RECT rects[2];
    if (!chain && one_in(2))
        DEVICE(GetSwapChain, mostly(0), MAYBE_NULL(&made));
    else if (!chain || one_in(8))
        DEVICE(CreateAdditionalSwapChain, MAYBE_NULL(&parameters), MAYBE_NULL(&made));
    else if (one_in(3))
        TRY(chain, GetBackBuffer, mostly_below(2), mostly(0), MAYBE_NULL(&surface));
    else if (one_in(4))
        read_front_buffer(chain);
    else if (one_in(4))
        TRY(chain, GetPresentParameters, MAYBE_NULL(&parameters));
    else
        TRY(chain, Present, any_rect(&rects[0], 32, 32), any_rect(&rects[1], 64, 64), NULL, NULL,
            mostly_below(4));
    hold(KIND_SWAP_CHAIN, made);
    hold(KIND_TARGET, surface);
}

void act_extended(void)
{
    IDirect3DDevice9Ex *device = session.device_ex;
    if (!device)
        return;
    IDirect3DSurface9 *surface = NULL;
    IDirect3DResource9 *resources[] = {held(KIND_TEXTURE), held(KIND_VERTEX_BUFFER)};
    D3DDISPLAYMODEEX mode = {.Size = mostly(sizeof(mode))};
    switch (below(6)) {
    case 0:
        TRY(device, SetMaximumFrameLatency, mostly_below(5));
        TRY(device, SetGPUThreadPriority, (INT)mostly_below(8));
        break;
    case 1:
        TRY(device, PresentEx, NULL, NULL, NULL, NULL, mostly_below(4));
        break;
    case 2:
        TRY(device, CheckResourceResidency, MAYBE_NULL(resources), below(3));
        TRY(device, CheckDeviceState, MAYBE_NULL(session.window));
        break;
    case 3:
        TRY(device, GetDisplayModeEx, mostly(0), MAYBE_NULL(&mode), NULL);
        break;
    case 4:
        TRY(device, ComposeRects, held_surface(), held_surface(), held(KIND_VERTEX_BUFFER),
            mostly_below(3), held(KIND_VERTEX_BUFFER), mostly_between(1, 4), 0, 0);
        break;
    default:
        TRY(device, CreateRenderTargetEx, any_extent(), any_extent(), any_target_format(),
            any_samples(), mostly(0), one_in(4), MAYBE_NULL(&surface), NULL, mostly(0));
        hold(KIND_TARGET, surface);
    }
}

static void use_lost_device(void)
{
    act_create_texture();
    act_create_surface();
    act_lock_surface();
    act_lock_buffer();
    act_bind_target();
    act_get_object();
    act_state_block();
    act_copy();
    act_clear();
    act_draw();
    act_query();
    act_display();
    act_swap_chain();
}

void act_reset(void)
{
    if (one_in(2))
        release_all();
    D3DPRESENT_PARAMETERS parameters = any_present_parameters(one_in(2));
    if (DEVICE(Reset, MAYBE_NULL(&parameters)))
        return;
    for (unsigned i = below(4); i > 0; i--)
        use_lost_device();
    release_all();
    parameters = any_present_parameters(true);
    session.unrecovered += !DEVICE(Reset, &parameters);
}
