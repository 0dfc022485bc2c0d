/* Fullscreen on every system: modes, and the desktop's coming back. */
#include "harness/conform.h"
#include "other_mode.h"

static void expect_mode(const D3DDISPLAYMODE *expected)
{
    D3DDISPLAYMODE mode;

    DO(direct3d, GetAdapterDisplayMode, 0, &mode);
    EXPECT_EQ(mode.Width, expected->Width);
    EXPECT_EQ(mode.Height, expected->Height);
    EXPECT_EQ(mode.Format, expected->Format);
}

TEST(release_restores_desktop,
     "The display is in the device's mode for as long as the device lives.",
     "Windowed vs Full-Screen Mode")
{
    const D3DDISPLAYMODE desktop = current_mode();
    const D3DDISPLAYMODE other = other_mode();

    use_device(.fullscreen = true, .width = other.Width, .height = other.Height);
    expect_mode(&other);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    EXPECT_EQ(release(device), 0);
    expect_mode(&desktop);
}

TEST(reset_switches_modes, "Reset goes from a window to fullscreen, between modes, and back.",
     "IDirect3DDevice9::Reset")
{
    const D3DDISPLAYMODE desktop = current_mode();
    const D3DDISPLAYMODE modes[] = {other_mode(), desktop, other_mode()};

    drop_shared_device();
    use_device(.window = make_window(200, 100, true));
    FOR_EACH_CASE (mode, modes) {
        D3DPRESENT_PARAMETERS parameters = present_parameters;

        parameters.Windowed = FALSE;
        parameters.BackBufferWidth = mode->Width;
        parameters.BackBufferHeight = mode->Height;
        DEVICE(Reset, &parameters);
        expect_mode(mode);
        DEVICE(Present, NULL, NULL, NULL, NULL);
    }
    DEVICE(Reset, &present_parameters);
    expect_mode(&desktop);
}

TEST(unlisted_mode_refused, "A fullscreen back buffer has the size of a listed mode.",
     "D3DPRESENT_PARAMETERS")
{
    const D3DDISPLAYMODE desktop = current_mode();
    D3DPRESENT_PARAMETERS parameters = present_parameters;

    parameters.Windowed = FALSE;
    parameters.BackBufferWidth = desktop.Width - 3;
    parameters.BackBufferHeight = desktop.Height;
    EXPECT_INVALID(device, Reset, &parameters);
    EXPECT_CALL(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    expect_mode(&desktop);
}

TEST(sixteen_bits, "A 16-bit back buffer makes the display's format the same.",
     "D3DPRESENT_PARAMETERS")
{
    const D3DDISPLAYMODE desktop = current_mode();

    SKIP_UNLESS(CALL(direct3d, CheckDeviceType, 0, D3DDEVTYPE_HAL, D3DFMT_R5G6B5, D3DFMT_R5G6B5,
                     FALSE) == D3D_OK,
                "there are no 16-bit modes");
    use_device(.fullscreen = true, .format = D3DFMT_R5G6B5, .no_depth = true);
    EXPECT_EQ(current_mode().Format, D3DFMT_R5G6B5);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    release(device);
    expect_mode(&desktop);
}

TEST(single_swap_chain, "A fullscreen device has no additional swap chains.",
     "IDirect3DDevice9::CreateAdditionalSwapChain")
{
    D3DPRESENT_PARAMETERS parameters = present_parameters;
    IDirect3DSwapChain9 *chain = NULL;

    use_device(.fullscreen = true);
    EXPECT_INVALID(device, CreateAdditionalSwapChain, &parameters, &chain);
}

TEST(front_buffer_ignores_gamma,
     "The gamma ramp reads back as set, and is not in the front buffer.", "Gamma")
{
    const D3DDISPLAYMODE mode = other_mode();
    D3DGAMMARAMP *ramps = scratch(2 * sizeof(*ramps));

    use_device(.fullscreen = true, .width = mode.Width, .height = mode.Height);
    for (WORD i = 0; i < 256; i++)
        ramps[0].red[i] = ramps[0].green[i] = ramps[0].blue[i] = (WORD)(i * 200);
    CALL(device, SetGammaRamp, 0, D3DSGR_NO_CALIBRATION, &ramps[0]);
    CALL(device, GetGammaRamp, 0, &ramps[1]);
    if (caps.Caps2 & D3DCAPS2_FULLSCREENGAMMA)
        EXPECT_BYTES(&ramps[1], &ramps[0], sizeof(*ramps));

    IDirect3DSurface9 *shot =
        make_plain_surface(mode.Width, mode.Height, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM);
    clear_target(0xff80c040);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    clear_target(RED);
    DEVICE(GetFrontBufferData, 0, shot);
    const struct picture *picture = read_surface(shot);
    expect_rgb_in(picture, mode.Width / 2, mode.Height / 2, 0xff80c040, 0);
    if (own_promises)
        expect_all_in(picture, 0xff80c040, 0);
}
