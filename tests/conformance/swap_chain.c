/* Swap chains in a window: their buffers, swap effects, and what Present shows. */
#include "harness/conform.h"

static void present(void)
{
    DEVICE(Present, NULL, NULL, NULL, NULL);
}

static IDirect3DSwapChain9 *implicit_chain(void)
{
    IDirect3DSwapChain9 *chain = NULL;

    DEVICE(GetSwapChain, 0, &chain);
    return own(chain);
}

static IDirect3DSwapChain9 *additional_chain(HWND target)
{
    D3DPRESENT_PARAMETERS parameters = {
        .BackBufferFormat = D3DFMT_A8R8G8B8,
        .SwapEffect = D3DSWAPEFFECT_COPY,
        .hDeviceWindow = target,
        .Windowed = TRUE,
    };
    IDirect3DSwapChain9 *chain = NULL;

    DEVICE(CreateAdditionalSwapChain, &parameters, &chain);
    return own(chain);
}

static IDirect3DSurface9 *buffer_of(IDirect3DSwapChain9 *chain, UINT index)
{
    IDirect3DSurface9 *surface = NULL;

    DO(chain, GetBackBuffer, index, D3DBACKBUFFER_TYPE_MONO, &surface);
    return own(surface);
}

/* Nothing says what alpha a display has. */
static unsigned count_shown(const struct picture *picture, D3DCOLOR color)
{
    const D3DCOLOR compared = own_promises ? 0xffffffff : 0x00ffffff;
    unsigned count = 0;
    for (unsigned y = 0; y < picture->height; y++)
        for (unsigned x = 0; x < picture->width; x++)
            count += !((picture_color(picture, x, y) ^ color) & compared);
    return count;
}

/* A desktop shows a frame some time after Present, and may round the window's corners. */
static void expect_on_display(IDirect3DSwapChain9 *chain, D3DCOLOR color, unsigned pixels)
{
    const uint64_t end = system_milliseconds() + (own_promises ? 0 : 3000);
    const unsigned least = own_promises ? pixels : pixels - pixels / 20;
    D3DDISPLAYMODE mode;
    unsigned seen;

    DO(chain, GetDisplayMode, &mode);
    IDirect3DSurface9 *shot =
        make_plain_surface(mode.Width, mode.Height, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM);
    do {
        pump_messages(0);
        DO(chain, GetFrontBufferData, shot);
        const struct picture *picture = read_surface(shot);
        seen = count_shown(picture, color);
        undefer((void *)picture);
    } while (seen < least && system_milliseconds() < end);
    EXPECT(seen >= least && seen <= pixels, "the display has %u pixels of %08x, expected %u", seen,
           (unsigned)color, pixels);
}

static const struct {
    const char *name;
    D3DSWAPEFFECT effect;
} keeping[] = {{"copy", D3DSWAPEFFECT_COPY}, {OWN_ROW "discard", D3DSWAPEFFECT_DISCARD}};

TEST_EACH(lone_buffer_survives, keeping, "In a window, a lone back buffer keeps its contents.",
          "D3DSWAPEFFECT; ZUSI 3")
{
    use_device(.swap_effect = row->effect);
    clear_target(RED);
    present();
    DEVICE(Clear, 1, &(D3DRECT){4, 4, 20, 12}, D3DCLEAR_TARGET, BLUE, 0, 0);
    present();
    expect_only(AREA(4, 4, 20, 12), BLUE, RED, 0);
}

TEST(flip_rotates_contents,
     "A flip moves contents along a ring through the front buffer; the surfaces stay.",
     "D3DSWAPEFFECT")
{
    use_device(.swap_effect = D3DSWAPEFFECT_FLIP, .back_buffers = 2);
    IDirect3DSwapChain9 *chain = implicit_chain();
    IDirect3DSurface9 *first = buffer_of(chain, 0);
    IDirect3DSurface9 *second = buffer_of(chain, 1);

    DEVICE(ColorFill, first, NULL, YELLOW);
    DEVICE(ColorFill, second, NULL, BLUE);
    present();
    EXPECT_PTR(buffer_of(chain, 0), first);
    EXPECT_PTR(current_target(), first);
    expect_all(BLUE, 0);
    draw_quad(.diffuse = GREEN);
    expect_all(GREEN, 0);
    present();
    expect_all_in(read_surface(second), YELLOW, 0);
}

TEST(missing_buffer_output,
     "For a buffer that is not there, the device clears the output and the swap chain leaves it.",
     "Wine's device tests")
{
    IDirect3DSurface9 *const marker = back_buffer();
    IDirect3DSurface9 *surface = marker;

    EXPECT_INVALID(implicit_chain(), GetBackBuffer, 1, D3DBACKBUFFER_TYPE_MONO, &surface);
    EXPECT_PTR(surface, marker);
    EXPECT_INVALID(device, GetBackBuffer, 0, 1, D3DBACKBUFFER_TYPE_MONO, &surface);
    EXPECT_PTR(surface, NULL);
}

TEST(buffer_outlives_chain,
     "A back buffer's container is its swap chain, which it does not keep alive.",
     "IDirect3DSurface9::GetContainer; L.A. Noire")
{
    IDirect3DSwapChain9 *chain = additional_chain(window);
    IDirect3DSurface9 *surface = buffer_of(chain, 0);
    void *container = NULL;

    DO(surface, GetContainer, &IID_IDirect3DSwapChain9, &container);
    EXPECT_PTR(own(container), chain);
    release(container);
    EXPECT_EQ(release(chain), 0);
    if (!own_promises)
        return;
    EXPECT_CALL(E_NOINTERFACE, surface, GetContainer, &IID_IDirect3DSwapChain9, &container);
    DEVICE(ColorFill, surface, NULL, RED);
    expect_all_in(read_surface(surface), RED, 0);
}

TEST(additional_chains_are_apart,
     "Additional swap chains have their own window and buffers, and are not counted.",
     "Presenting Multiple Views in Windowed Mode; IDirect3DSwapChain9::GetFrontBufferData")
{
    IDirect3DSwapChain9 *chain = additional_chain(make_window(150, 90, true));
    IDirect3DSurface9 *surface = buffer_of(chain, 0);

    EXPECT_EQ(CALL(device, GetNumberOfSwapChains), 1);
    DEVICE(ColorFill, surface, NULL, 0xff123456);
    DO(chain, Present, NULL, NULL, NULL, NULL, 0);
    expect_on_display(chain, 0xff123456, 150 * 90);
    expect_all(BACKGROUND, 0);
}

TEST(front_buffer_is_last_frame,
     "The front buffer is the display, with the last frame stretched over its window.",
     "IDirect3DDevice9::GetFrontBufferData")
{
    use_device(.window = make_window(160, 96, true));
    clear_target(0xff654321);
    present();
    clear_target(RED);
    expect_on_display(implicit_chain(), 0xff654321, 160 * 96);
    if (own_promises)
        EXPECT_INVALID(device, GetFrontBufferData, 0,
                       make_plain_surface(160, 96, D3DFMT_R5G6B5, D3DPOOL_SYSTEMMEM));
}

TEST(window_may_change,
     "Present goes on working while its window is resized, and after it is destroyed.",
     "Wine's device tests")
{
    static const unsigned sizes[][2] = {{300, 40}, {17, 230}, {1, 1}, {128, 128}};

    use_device(.window = make_window(90, 90, true),
               .swap_effect = own_promises ? D3DSWAPEFFECT_DISCARD : D3DSWAPEFFECT_COPY);
    FOR_EACH_CASE (size, sizes) {
        resize_window(window, (*size)[0], (*size)[1]);
        present();
        present();
    }
    undefer(window);
    present();
    expect_all(BACKGROUND, 0);
}

TEST(override_windows, "One swap chain can present to many windows, whole or in part.",
     "IDirect3DDevice9::Present")
{
    const HWND others[] = {make_window(70, 50, true), make_window(40, 120, true)};

    use_device(.swap_effect = D3DSWAPEFFECT_COPY);
    for (unsigned frame = 0; frame < 6; frame++)
        DEVICE(Present, NULL, NULL, others[frame % 2], NULL);
    DEVICE(Present, &AREA(-5, 8, 900, 24), &AREA(-10, 10, 30, 500), others[0], NULL);
    expect_all(BACKGROUND, 0);
}

TEST(raster_moves, "The beam moves down the display, and is on no line during the blank.",
     "D3DRASTER_STATUS")
{
    const uint64_t end = system_milliseconds() + 2000;
    D3DRASTER_STATUS first, status;
    D3DDISPLAYMODE mode;

    SKIP_UNLESS(caps.Caps & D3DCAPS_READ_SCANLINE, "the scan line cannot be read");
    DEVICE(GetDisplayMode, 0, &mode);
    DEVICE(GetRasterStatus, 0, &first);
    do {
        DEVICE(GetRasterStatus, 0, &status);
        REQUIRE(status.InVBlank || status.ScanLine < mode.Height, "line %u", status.ScanLine);
    } while (status.InVBlank == first.InVBlank && system_milliseconds() < end);
    EXPECT_TRUE(status.InVBlank != first.InVBlank);
    EXPECT_INVALID(device, GetRasterStatus, 1, &status);
}

TEST(frame_latency, "The frame latency starts at 3, and goes up to 30.",
     "Wine's test_frame_latency")
{
    UINT latency = 0;

    use_device(.ex = true);
    DO(device_ex, GetMaximumFrameLatency, &latency);
    EXPECT_EQ(latency, 3);
    DO(device_ex, SetMaximumFrameLatency, 1);
    EXPECT_INVALID(device_ex, SetMaximumFrameLatency, 31);
    DO(device_ex, GetMaximumFrameLatency, &latency);
    EXPECT_EQ(latency, 1);
    for (unsigned frame = 0; frame < 40; frame++)
        DO(device_ex, PresentEx, NULL, NULL, NULL, NULL, 0);
}

TEST(waits_for_blank, "WaitForVBlank succeeds.", "IDirect3DDevice9Ex::WaitForVBlank")
{
    use_device(.ex = true);
    DO(device_ex, WaitForVBlank, 0);
    if (own_promises)
        EXPECT_INVALID(device_ex, WaitForVBlank, 1);
}

TEST(gpu_priority, "The GPU thread's priority is kept, from -7 to 7.",
     "IDirect3DDevice9Ex::SetGPUThreadPriority")
{
    INT priority = 1;

    use_device(.ex = true);
    DO(device_ex, GetGPUThreadPriority, &priority);
    if (own_promises)
        EXPECT_EQ(priority, 0);
    DO(device_ex, SetGPUThreadPriority, -4);
    EXPECT_INVALID(device_ex, SetGPUThreadPriority, 8);
    DO(device_ex, GetGPUThreadPriority, &priority);
    EXPECT_EQ(priority, -4);
}

TEST(presents_are_counted, "A FLIPEX swap chain counts its presents.",
     "IDirect3DSwapChain9Ex::GetLastPresentCount")
{
    IDirect3DSwapChain9Ex *chain = NULL;
    D3DPRESENTSTATS statistics;
    UINT before = 0, after = 0;

    use_device(.ex = true, .swap_effect = D3DSWAPEFFECT_FLIPEX, .back_buffers = 2,
               .window = make_window(64, 64, true));
    DO(implicit_chain(), QueryInterface, &IID_IDirect3DSwapChain9Ex, (void **)&chain);
    own(chain);
    DO(chain, GetLastPresentCount, &before);
    for (unsigned frame = 0; frame < 5; frame++)
        DO(device_ex, PresentEx, NULL, NULL, NULL, NULL, 0);
    DO(chain, GetLastPresentCount, &after);
    EXPECT_EQ(after - before, 5);
    DO(chain, GetPresentStats, &statistics);
    EXPECT_TRUE(statistics.PresentCount <= after);
}

TEST(cursor_needs_a_shape,
     "The cursor shows only once it has a shape, of A8R8G8B8 and powers of two.",
     "IDirect3DDevice9::SetCursorProperties")
{
    use_device(.no_depth = true);
    EXPECT_EQ(CALL(device, ShowCursor, TRUE), FALSE);
    EXPECT_EQ(CALL(device, ShowCursor, TRUE), FALSE);
    EXPECT_INVALID(device, SetCursorProperties, 0, 0, NULL);
    EXPECT_INVALID(device, SetCursorProperties, 0, 0,
                   make_plain_surface(32, 24, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM));
    EXPECT_INVALID(device, SetCursorProperties, 0, 0,
                   make_plain_surface(32, 32, D3DFMT_R5G6B5, D3DPOOL_SYSTEMMEM));
    DEVICE(SetCursorProperties, 3, 5,
           make_plain_surface(16, 32, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM));
    EXPECT_EQ(CALL(device, ShowCursor, TRUE), FALSE);
    EXPECT_EQ(CALL(device, ShowCursor, FALSE), TRUE);
    EXPECT_EQ(CALL(device, ShowCursor, FALSE), FALSE);
}
