/* Ninefold's settings for fullscreen on Win32. scripts/test switches on each test's own. */
#include "../switching.h"
#include "../texels.h"

#define SOURCE "docs/settings.md"

TEST(lenient_loss,
     "With device_loss = false, a device comes back from another program with no Reset.", SOURCE)
{
    const D3DDISPLAYMODE mode = use_other_mode(false);
    make_target(8, 8, ARGB, D3DMULTISAMPLE_NONE);
    switch_away();
    EXPECT_TRUE(IsIconic(window));
    DEVICE(TestCooperativeLevel);
    EXPECT_TRUE(SUCCEEDED(CALL(device, Present, NULL, NULL, NULL, NULL)));

    switch_back();
    DEVICE(TestCooperativeLevel);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    EXPECT_EQ(current_mode().Width, mode.Width);
    expect_window_covers(mode);
}

TEST(lenient_hides_formats, "With df_formats = false, INTZ is the only raw depth format.", SOURCE)
{
    EXPECT_TRUE(has_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, FORMAT_INTZ));
    EXPECT_TRUE(!has_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, FORMAT_DF16));
    EXPECT_TRUE(!has_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, FORMAT_DF24));
}

TEST(borderless_stays,
     "A borderless window covers the desktop in its mode, with or without the focus.", SOURCE)
{
    const D3DDISPLAYMODE desktop = current_mode();
    use_device(.fullscreen = true, .width = 640, .height = 480);
    switch_back();
    switch_away();
    DEVICE(Present, NULL, NULL, NULL, NULL);
    EXPECT_TRUE(!IsIconic(window));
    EXPECT_EQ(current_mode().Width, desktop.Width);
    expect_window_covers(desktop);
}

TEST(borderless_modes, "With display_modes = 16:9, every listed mode has that shape.", SOURCE)
{
    D3DDISPLAYMODE mode;
    UINT count = 0;
    while (CALL(direct3d, EnumAdapterModes, 0, D3DFMT_X8R8G8B8, count, &mode) == D3D_OK) {
        EXPECT_NEAR(mode.Width * 9.0 / 16, mode.Height, 1);
        count++;
    }
    SKIP_UNLESS(count, "the display has no wide mode");
}
