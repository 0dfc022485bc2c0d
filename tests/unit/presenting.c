/* What the conformance tests cannot see: the presenting settings, the pixels that reach a
 * fullscreen window, and a machine with no display. */
#include <SDL_syswm.h>
#include <X11/Xutil.h>

#include "present/parameters.h"
#include "present/present.h"

/* Last, since the room's headers have parameters named `device`. */
#include "windowed.h"

/* Presents a colour until the window shows the expected one there, for a few seconds at most. */
static void assert_shown(D3DCOLOR drawn, int x, int y, uint32_t expected)
{
    const uint64_t end = SDL_GetTicks64() + 20000;
    SDL_SysWMinfo system;
    uint32_t seen;

    SDL_VERSION(&system.version);
    assert_true(SDL_GetWindowWMInfo(window, &system) && system.subsystem == SDL_SYSWM_X11);
    do {
        Display *display = system.info.x11.display;

        SDL_PumpEvents();
        IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET, drawn, 0, 0);
        assert_int_equal(IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL), D3D_OK);
        XImage *image =
            XGetImage(display, DefaultRootWindow(display), x, y, 1, 1, AllPlanes, ZPixmap);
        seen = XGetPixel(image, 0, 0) & 0xffffff;
        XDestroyImage(image);
    } while (seen != expected && SDL_GetTicks64() < end);
    assert_int_equal(seen, expected);
}

static D3DDISPLAYMODE go_fullscreen(void)
{
    D3DPRESENT_PARAMETERS parameters = small;
    D3DDISPLAYMODE mode;

    parameters.Windowed = FALSE;
    assert_int_equal(create(parameters), D3D_OK);
    assert_int_equal(IDirect3D9_GetAdapterDisplayMode(direct3d, 0, &mode), D3D_OK);
    return mode;
}

UNIT_TEST(draws_with_no_display)
{
    direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    assert_int_equal(IDirect3D9_GetAdapterCount(direct3d), 1);
    assert_int_equal(create(small), D3D_OK);
    assert_int_equal(IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL), D3D_OK);
}

UNIT_TEST(borderless_keeps_mode_and_shape)
{
    const D3DDISPLAYMODE mode = go_fullscreen();

    /* A 4:3 picture on the 5:4 test display is 960 lines high, between bars of 32. */
    assert_int_equal(mode.Width, 1280);
    assert_int_equal(mode.Height, 1024);
    assert_shown(0x2080c0, 1279, 991, 0x2080c0);
    assert_shown(0x2080c0, 0, 32, 0x2080c0);
    assert_shown(0x2080c0, 0, 31, 0);
    assert_shown(0x2080c0, 1279, 992, 0);
}

UNIT_TEST(gamma_maps_each_channel)
{
    D3DGAMMARAMP ramp;

    go_fullscreen();
    for (int i = 0; i < 256; i++) {
        ramp.red[i] = (WORD)((255 - i) * 257);
        ramp.green[i] = (WORD)(i / 2 * 257);
        ramp.blue[i] = (WORD)(i * 257);
    }
    IDirect3DDevice9_SetGammaRamp(device, 0, 0, &ramp);
    assert_shown(0x2080c0, 600, 500, 0xdf40c0);
}

UNIT_TEST(a_ramp_of_bytes_is_taken_for_one_of_words)
{
    D3DGAMMARAMP ramp;

    go_fullscreen();
    for (int i = 0; i < 256; i++)
        ramp.red[i] = ramp.green[i] = ramp.blue[i] = (WORD)(255 - i);
    IDirect3DDevice9_SetGammaRamp(device, 0, 0, &ramp);
    assert_shown(0x2080c0, 600, 500, 0xdf7f3f);
}

UNIT_TEST(a_program_may_keep_its_window_as_it_is)
{
    const DWORD behaviour = D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_NOWINDOWCHANGES;
    D3DPRESENT_PARAMETERS parameters = small;

    parameters.Windowed = FALSE;
    assert_int_equal(IDirect3D9_CreateDevice(direct3d, 0, D3DDEVTYPE_HAL, window, behaviour,
                                             &parameters, &device),
                     D3D_OK);
    assert_false(SDL_GetWindowFlags(window) & SDL_WINDOW_FULLSCREEN);
}

/* Yellow on the left, and clear on the right. */
static void set_cursor(LONG width, LONG height)
{
    IDirect3DSurface9 *shape;

    assert_int_equal(IDirect3DDevice9_CreateOffscreenPlainSurface(
                         device, width, height, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &shape, NULL),
                     D3D_OK);
    IDirect3DDevice9_ColorFill(device, shape, NULL, 0x00ff0000);
    IDirect3DDevice9_ColorFill(device, shape, &((RECT){0, 0, width / 2, height}), 0xffffff00);
    assert_int_equal(IDirect3DDevice9_SetCursorProperties(device, 10, 20, shape), D3D_OK);
    IDirect3DSurface9_Release(shape);
}

UNIT_TEST(large_cursor_is_drawn)
{
    go_fullscreen();
    for (LONG width = 32; width <= 64; width *= 2) {
        set_cursor(width, 96 - width);
        IDirect3DDevice9_SetCursorPosition(device, 310, 220, 0);
        IDirect3DDevice9_ShowCursor(device, TRUE);
        assert_shown(0x0000ff, 300, 200, 0xffff00);
        assert_shown(0x0000ff, 299, 200, 0x0000ff);
        assert_shown(0x0000ff, 300 + width / 2, 210, 0x0000ff);
        IDirect3DDevice9_ShowCursor(device, FALSE);
        assert_shown(0x0000ff, 300, 200, 0x0000ff);
    }
}

static D3DMULTISAMPLE_TYPE samples_after_reset(D3DPRESENT_PARAMETERS parameters)
{
    IDirect3DSurface9 *target;
    D3DSURFACE_DESC desc;

    assert_int_equal(IDirect3DDevice9_Reset(device, &parameters), D3D_OK);
    IDirect3DDevice9_GetRenderTarget(device, 0, &target);
    IDirect3DSurface9_GetDesc(target, &desc);
    IDirect3DSurface9_Release(target);
    return desc.MultiSampleType;
}

UNIT_TEST(multisampling_is_forced_where_safe)
{
    D3DPRESENT_PARAMETERS parameters = small;

    assert_int_equal(create(small), D3D_OK);
    assert_int_equal(samples_after_reset(parameters), D3DMULTISAMPLE_NONE);
    parameters.EnableAutoDepthStencil = TRUE;
    parameters.AutoDepthStencilFormat = D3DFMT_D16;
    assert_int_equal(samples_after_reset(parameters), D3DMULTISAMPLE_4_SAMPLES);
    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    assert_int_equal(samples_after_reset(parameters), D3DMULTISAMPLE_NONE);
}

UNIT_TEST(a_multisampled_frame_is_shown)
{
    D3DPRESENT_PARAMETERS parameters = small;

    go_fullscreen();
    parameters.Windowed = FALSE;
    parameters.MultiSampleType = D3DMULTISAMPLE_4_SAMPLES;
    assert_int_equal(samples_after_reset(parameters), D3DMULTISAMPLE_4_SAMPLES);
    assert_shown(0xc04080, 640, 512, 0xc04080);
}

UNIT_TEST(vsync_is_forced)
{
    D3DPRESENT_PARAMETERS parameters = {.PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE};

    assert_int_equal(presentation_interval(&parameters, 0), 1);
    parameters.PresentationInterval = D3DPRESENT_INTERVAL_THREE;
    assert_int_equal(presentation_interval(&parameters, 0), 3);
}

UNIT_TEST(lenient_reset_keeps_resources)
{
    IDirect3DSurface9 *held;

    assert_int_equal(create(small), D3D_OK);
    IDirect3DDevice9_GetRenderTarget(device, 0, &held);
    samples_after_reset(small);
    assert_int_equal(IDirect3DDevice9_ColorFill(device, held, NULL, 0), D3D_OK);
    IDirect3DSurface9_Release(held);
}

UNIT_TEST(a_window_is_taken_at_its_first_present_and_kept)
{
    SDL_Window *other = SDL_CreateWindow("other", 200, 0, 50, 50, 0);
    assert_int_equal(create(small), D3D_OK);
    struct device *inside = device_from((IDirect3DDevice9Ex *)device);
    IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET, 0, 0, 0);
    assert_null(output_find(inside, window_from(window)));

    IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL);
    const struct gpu_presenter *first = output_find(inside, window_from(window));
    assert_non_null(first);
    IDirect3DDevice9_Present(device, NULL, NULL, other, NULL);
    assert_non_null(output_find(inside, window_from(other)));
    assert_ptr_equal(output_find(inside, window_from(window)), first);

    IDirect3DDevice9_Release(device);
    device = NULL;
    SDL_DestroyWindow(other);
}

/* The game asked for one sample, so it reads the back buffer as if it had that. */
UNIT_TEST(forced_samples_can_be_read_back)
{
    D3DPRESENT_PARAMETERS parameters = small;
    IDirect3DSurface9 *target, *copy;
    D3DSURFACE_DESC desc;
    D3DLOCKED_RECT locked;

    parameters.EnableAutoDepthStencil = TRUE;
    parameters.AutoDepthStencilFormat = D3DFMT_D16;
    assert_int_equal(create(parameters), D3D_OK);
    IDirect3DDevice9_GetRenderTarget(device, 0, &target);
    IDirect3DSurface9_GetDesc(target, &desc);
    assert_int_equal(desc.MultiSampleType, D3DMULTISAMPLE_4_SAMPLES);
    IDirect3DDevice9_CreateOffscreenPlainSurface(device, desc.Width, desc.Height, desc.Format,
                                                 D3DPOOL_SYSTEMMEM, &copy, NULL);
    IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET, 0xff336699, 0, 0);
    assert_int_equal(IDirect3DDevice9_GetRenderTargetData(device, target, copy), D3D_OK);
    IDirect3DSurface9_LockRect(copy, &locked, NULL, D3DLOCK_READONLY);
    assert_int_equal(*(const D3DCOLOR *)locked.pBits & 0xffffff, 0x336699);
    IDirect3DSurface9_UnlockRect(copy);
    IDirect3DSurface9_Release(copy);
    IDirect3DSurface9_Release(target);
}

int main(void)
{
    /* The first runs before SDL has started. */
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(draws_with_no_display, finish),
        WINDOWED_TEST(borderless_keeps_mode_and_shape),
        WINDOWED_TEST(gamma_maps_each_channel),
        WINDOWED_TEST(a_ramp_of_bytes_is_taken_for_one_of_words),
        WINDOWED_TEST(a_program_may_keep_its_window_as_it_is),
        WINDOWED_TEST(large_cursor_is_drawn),
        WINDOWED_TEST(multisampling_is_forced_where_safe),
        WINDOWED_TEST(forced_samples_can_be_read_back),
        WINDOWED_TEST(a_multisampled_frame_is_shown),
        cmocka_unit_test(vsync_is_forced),
        WINDOWED_TEST(lenient_reset_keeps_resources),
        WINDOWED_TEST(a_window_is_taken_at_its_first_present_and_kept),
    };

    setenv("NINEFOLD_BORDERLESS", "true", 1);
    setenv("NINEFOLD_SAMPLES", "5", 1);
    setenv("NINEFOLD_VSYNC", "on", 1);
    setenv("NINEFOLD_STRICT_RESET", "false", 1);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    SDL_Quit();
    return failed;
}
