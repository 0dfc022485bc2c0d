/* Fullscreen on Win32: the window, its messages, and losing the focus. */
#include "switching.h"

#include "base/library.h"

static WNDPROC earlier_procedure;
static unsigned size_messages, mouse_moves;
static bool leave_at_mode_change;

static LRESULT CALLBACK observe(HWND handle, UINT message, WPARAM wparam, LPARAM lparam)
{
    size_messages += message == WM_SIZE;
    mouse_moves += message == WM_MOUSEMOVE;
    if (message == WM_DISPLAYCHANGE && leave_at_mode_change) {
        leave_at_mode_change = false;
        SetForegroundWindow(GetDesktopWindow());
    }
    return CallWindowProcW(earlier_procedure, handle, message, wparam, lparam);
}

static void watch(HWND handle)
{
    earlier_procedure = (WNDPROC)SetWindowLongPtrW(handle, GWLP_WNDPROC, (LONG_PTR)observe);
    size_messages = mouse_moves = 0;
    leave_at_mode_change = false;
}

TEST(window_covers_display, "The device window covers the display, and keeps its style.",
     "Wine's test_window_style")
{
    const D3DDISPLAYMODE mode = other_mode();
    HWND handle = make_window(200, 100, true);
    const LONG style = GetWindowLongW(handle, GWL_STYLE);
    RECT rect;

    use_device(.fullscreen = true, .width = mode.Width, .height = mode.Height, .window = handle);
    GetWindowRect(handle, &rect);
    EXPECT_BYTES(&rect, &AREA(0, 0, (LONG)mode.Width, (LONG)mode.Height), sizeof(rect));
    /* Some releases of Windows 10 take the frame's bits away. */
    const LONG now = GetWindowLongW(handle, GWL_STYLE);
    if (own_promises || now != (style & ~WS_OVERLAPPEDWINDOW))
        EXPECT_EQ(now, style);
}

TEST(window_left_alone, "With NOWINDOWCHANGES the window is neither moved nor minimised.",
     "D3DCREATE; Wine's test_window_style and test_wndproc")
{
    HWND handle = make_window(200, 100, true);
    RECT rect;

    use_device(.fullscreen = true, .window = handle, .behavior = D3DCREATE_NOWINDOWCHANGES);
    GetClientRect(handle, &rect);
    EXPECT_BYTES(&rect, &AREA(0, 0, 200, 100), sizeof(rect));
    switch_away();
    EXPECT_TRUE(!IsIconic(handle));
    EXPECT_CALL(D3DERR_DEVICELOST, device, TestCooperativeLevel);
}

TEST(own_resize_is_hidden,
     "The focus window hears no WM_SIZE from a mode change, and gets its procedure back.",
     "Wine's device tests")
{
    const D3DDISPLAYMODE mode = other_mode();
    HWND handle = make_window(200, 100, true);

    watch(handle);
    use_device(.fullscreen = true, .width = mode.Width, .height = mode.Height, .window = handle);
    EXPECT_EQ(size_messages, 0);
    release(device);
    EXPECT_EQ(GetWindowLongPtrW(handle, GWLP_WNDPROC), (LONG_PTR)observe);
}

TEST(later_procedure_stays,
     "A window procedure set after the device's stays, and its chain works on.",
     "Wine's device tests")
{
    use_device(.fullscreen = true);
    watch(window);
    release(device);
    EXPECT_EQ(GetWindowLongPtrW(window, GWLP_WNDPROC), (LONG_PTR)observe);
    EXPECT_TRUE(SendMessageW(window, WM_GETTEXTLENGTH, 0, 0) > 0);
}

TEST(lost_with_focus,
     "Without the focus a device is lost, minimised and out of its mode; with it back, it can be "
     "reset.",
     "Lost Devices; Wine's test_lost_device and test_wndproc")
{
    const D3DDISPLAYMODE desktop = current_mode();
    const D3DDISPLAYMODE mode = use_other_mode(false);

    DEVICE(Present, NULL, NULL, NULL, NULL);
    switch_away();
    EXPECT_CALL(D3DERR_DEVICELOST, device, TestCooperativeLevel);
    EXPECT_CALL(D3DERR_DEVICELOST, device, Present, NULL, NULL, NULL, NULL);
    EXPECT_CALL(D3DERR_DEVICELOST, device, Reset, &present_parameters);
    draw_quad(.diffuse = RED);
    EXPECT_TRUE(IsIconic(window));
    EXPECT_EQ(current_mode().Width, desktop.Width);

    switch_back();
    /* The mode is still the desktop's, and no source gives the window's size on Windows. */
    if (own_promises)
        expect_window_covers(desktop);
    EXPECT_CALL(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    EXPECT_CALL(D3DERR_DEVICELOST, device, Present, NULL, NULL, NULL, NULL);
    DEVICE(Reset, &present_parameters);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    EXPECT_EQ(current_mode().Width, mode.Width);
    expect_window_covers(mode);
}

TEST(lost_during_mode_change,
     "A device is lost as well if the focus goes while it changes the mode.",
     OWN_PROMISE "Lost Devices does not say")
{
    const D3DDISPLAYMODE desktop = current_mode();
    use_other_mode(false);
    watch(window);

    leave_at_mode_change = true;
    present_parameters.BackBufferWidth = desktop.Width;
    present_parameters.BackBufferHeight = desktop.Height;
    CALL(device, Reset, &present_parameters);
    pump_messages(0);
    SKIP_UNLESS(!leave_at_mode_change, "the window did not hear of the mode");
    EXPECT_CALL(D3DERR_DEVICELOST, device, TestCooperativeLevel);
}

TEST(desktop_returns_under_wine,
     "The desktop's mode comes back even if Wine has stored the game's in its place.",
     OWN_PROMISE "Wine 8 does that now and then")
{
    SKIP_UNLESS(library_system_is_wine(), "Windows does not");
    const D3DDISPLAYMODE desktop = current_mode();
    DEVMODEW settings = {.dmSize = sizeof(settings)};

    use_other_mode(false);
    EXPECT_TRUE(EnumDisplaySettingsW(NULL, ENUM_CURRENT_SETTINGS, &settings));
    EXPECT_EQ(ChangeDisplaySettingsW(&settings, CDS_UPDATEREGISTRY | CDS_NORESET),
              DISP_CHANGE_SUCCESSFUL);
    release(device);
    EXPECT_EQ(current_mode().Width, desktop.Width);
}

TEST(extended_is_only_occluded,
     "A 9Ex device is occluded without the focus, and resumes with no reset.",
     "Device Behavior Changes; Wine's test_lost_device")
{
    const D3DDISPLAYMODE mode = use_other_mode(true);

    DO(device_ex, CheckDeviceState, window);
    switch_away();
    DEVICE(TestCooperativeLevel);
    EXPECT_CALL(S_PRESENT_OCCLUDED, device_ex, CheckDeviceState, window);
    const HRESULT presented = CALL(device_ex, PresentEx, NULL, NULL, NULL, NULL, 0);
    if (own_promises || presented != S_PRESENT_MODE_CHANGED)
        EXPECT_HR(presented, S_PRESENT_OCCLUDED);
    switch_back();
    DO(device_ex, PresentEx, NULL, NULL, NULL, NULL, 0);
    EXPECT_EQ(current_mode().Width, mode.Width);
}

TEST(windowed_is_never_lost, "A windowed device works on while minimised.", "Lost Devices")
{
    use_device(.window = make_window(120, 80, true));
    for (unsigned round = 0; round < 3; round++) {
        DEVICE(Present, NULL, NULL, NULL, NULL);
        ShowWindow(window, SW_MINIMIZE);
        DEVICE(TestCooperativeLevel);
        DEVICE(Present, NULL, NULL, NULL, NULL);
        ShowWindow(window, SW_RESTORE);
    }
}

/* Waits a while for the colour, since a frame reaches the screen some time after Present. */
static void expect_on_screen(int x, int y, COLORREF expected)
{
    const uint64_t end = system_milliseconds() + 5000;
    POINT point = {x, y};
    COLORREF seen;

    ClientToScreen(window, &point);
    do {
        HDC screen = GetDC(NULL);

        seen = GetPixel(screen, point.x, point.y);
        ReleaseDC(NULL, screen);
        pump_messages(10);
    } while (seen != expected && system_milliseconds() < end);
    EXPECT(seen == expected, "the screen has %06lx at (%d, %d), expected %06lx", seen, x, y,
           expected);
}

TEST(rectangles_on_screen,
     "Present puts the source rectangle into the destination, and leaves the rest.",
     "IDirect3DDevice9::Present")
{
    use_device(.window = make_window(128, 128, true), .swap_effect = D3DSWAPEFFECT_COPY);
    clear_target(RED);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    expect_on_screen(100, 100, RGB(255, 0, 0));
    clear_target(BLUE);
    DEVICE(Clear, 1, &(D3DRECT){32, 0, 64, 32}, D3DCLEAR_TARGET, GREEN, 0, 0);
    DEVICE(Present, &AREA(32, 0, 64, 32), &AREA(0, 64, 64, 128), NULL, NULL);
    expect_on_screen(30, 100, RGB(0, 255, 0));
    expect_on_screen(100, 100, RGB(255, 0, 0));
}

TEST(partial_present_spares_gdi, "A present into part of a window leaves what GDI drew beside it.",
     OWN_PROMISE "WPF launchers and visual novels")
{
    use_device(.window = make_window(128, 128, true), .swap_effect = D3DSWAPEFFECT_COPY);
    HDC dc = GetDC(window);

    FillRect(dc, &AREA(0, 0, 128, 128), GetStockObject(WHITE_BRUSH));
    ReleaseDC(window, dc);
    clear_target(BLUE);
    DEVICE(Present, NULL, &AREA(10, 10, 50, 50), NULL, NULL);
    expect_on_screen(30, 30, RGB(0, 0, 255));
    expect_on_screen(90, 90, RGB(255, 255, 255));
}

TEST(cursor_stays_put,
     "Moving the cursor to where it is sends no message, so a game may answer each move with one.",
     OWN_PROMISE "Games that call SetCursorPosition from WM_MOUSEMOVE")
{
    POINT middle = {60, 60}, seen;
    use_device(.window = make_window(128, 128, true));
    DEVICE(SetCursorProperties, 0, 0, make_plain_surface(32, 32, D3DFMT_A8R8G8B8, D3DPOOL_SCRATCH));
    CALL(device, ShowCursor, TRUE);
    switch_back();
    ClientToScreen(window, &middle);
    CALL(device, SetCursorPosition, middle.x, middle.y, 0);
    pump_messages(300);
    GetCursorPos(&seen);
    EXPECT_BYTES(&seen, &middle, sizeof(seen));

    watch(window);
    for (unsigned i = 0; i < 20; i++) {
        CALL(device, SetCursorPosition, middle.x, middle.y, 0);
        pump_messages(5);
    }
    /* The first move's own message may still have been on its way. */
    EXPECT(mouse_moves <= 2, "the window heard of %u moves", mouse_moves);
}

TEST(adapters_are_displays, "There is an adapter for each display, the primary one first.",
     OWN_PROMISE "WPF")
{
    EXPECT_EQ(CALL(direct3d, GetAdapterCount), GetSystemMetrics(SM_CMONITORS));
    EXPECT_PTR(CALL(direct3d, GetAdapterMonitor, 0),
               MonitorFromPoint((POINT){0, 0}, MONITOR_DEFAULTTOPRIMARY));
}

TEST(
    second_device_takes_the_window,
    "A new device presents to a window whose old device is still alive, and the old one can again.",
    OWN_PROMISE "games that leak a reference to their first device")
{
    HWND handle = make_window(128, 128, true);
    IDirect3DDevice9 *devices[] = {use_device(.window = handle), use_device(.window = handle)};

    for (unsigned turn = 0; turn < 3; turn++) {
        const BYTE grey = (BYTE)(0x40 * (turn + 1));
        /* The change of owner may have the window repainted, over the first frame. */
        for (unsigned frame = 0; frame < 2; frame++) {
            pump_messages(200);
            DO(devices[turn % 2], Clear, 0, NULL, D3DCLEAR_TARGET, D3DCOLOR_XRGB(grey, grey, grey),
               0, 0);
            DO(devices[turn % 2], Present, NULL, NULL, NULL, NULL);
        }
        expect_on_screen(60, 60, RGB(grey, grey, grey));
    }
}

TEST(window_stays_unicode, "A device leaves its focus window's kind of text as it was.",
     "IsWindowUnicode")
{
    use_device(.fullscreen = true);
    EXPECT_TRUE(IsWindowUnicode(window));
    release(device);
    EXPECT_TRUE(IsWindowUnicode(window));
}

TEST(former_window_is_lowered,
     "When a 9Ex device moves to another window, only that one stays topmost.",
     OWN_PROMISE "as when the device is released")
{
    use_device(.fullscreen = true, .ex = true);
    EXPECT_TRUE(GetWindowLongW(window, GWL_EXSTYLE) & WS_EX_TOPMOST);
    HWND other = make_window(200, 100, false);
    present_parameters.hDeviceWindow = other;
    DEVICE(Reset, &present_parameters);
    EXPECT_TRUE(GetWindowLongW(other, GWL_EXSTYLE) & WS_EX_TOPMOST);
    EXPECT_TRUE(!(GetWindowLongW(window, GWL_EXSTYLE) & WS_EX_TOPMOST));
    release(device);
}

static D3DCOLOR cursor_pixel(HBITMAP bitmap, int x, int y)
{
    HDC context = CreateCompatibleDC(NULL);
    SelectObject(context, bitmap);
    const COLORREF color = GetPixel(context, x, y);
    DeleteDC(context);
    return D3DCOLOR_XRGB(GetRValue(color), GetGValue(color), GetBValue(color));
}

TEST(cursor_has_its_shape, "The system's cursor takes the given hot spot, colours and outline.",
     OWN_PROMISE "Windows may draw the cursor by other means")
{
    static const D3DCOLOR texels[32][32] = {[2][9] = RED};
    ICONINFO info;
    use_device(.window = make_window(128, 128, true));
    IDirect3DSurface9 *shape = make_plain_surface(32, 32, D3DFMT_A8R8G8B8, D3DPOOL_SCRATCH);
    write_surface(shape, texels, sizeof(texels));
    DEVICE(SetCursorProperties, 3, 20, shape);
    CALL(device, ShowCursor, TRUE);

    REQUIRE(GetIconInfo(GetCursor(), &info), "no cursor is shown");
    EXPECT_EQ(info.xHotspot, 3);
    EXPECT_EQ(info.yHotspot, 20);
    EXPECT_EQ(cursor_pixel(info.hbmColor, 9, 2), RED);
    EXPECT_EQ(cursor_pixel(info.hbmMask, 9, 2), BLACK);
    EXPECT_EQ(cursor_pixel(info.hbmMask, 2, 9), WHITE);
    DeleteObject(info.hbmColor);
    DeleteObject(info.hbmMask);
}
