/* The adapter's modes and identity as the settings give them, and a machine with no driver. */
#include "windowed.h"

#include "../../src/window/modes.h"

UNIT_TEST(modes_are_listed_once_by_size_and_then_fastest_first)
{
    struct window_mode modes[] = {{.size = {800, 600}, .refresh_rate = 60},
                                  {.size = {640, 480}, .refresh_rate = 60},
                                  {.size = {800, 600}, .refresh_rate = 144},
                                  {.size = {800, 600}, .refresh_rate = 60}};
    assert_int_equal(modes_sort(modes, 4), 3);
    assert_int_equal(modes[0].size.width, 640);
    assert_int_equal(modes[1].refresh_rate, 144);
    assert_int_equal(modes[2].refresh_rate, 60);
}

UNIT_TEST(identity_is_as_set)
{
    D3DADAPTER_IDENTIFIER9 identifier;

    assert_int_equal(IDirect3D9_GetAdapterIdentifier(direct3d, 0, 0, &identifier), D3D_OK);
    assert_int_equal(identifier.VendorId, 0x1002);
    assert_int_equal(identifier.DeviceId, 0x6810);
    assert_string_equal(identifier.Description, "Radeon");
    assert_memory_equal(identifier.Driver, "aticfx", 6);
}

UNIT_TEST(few_modes_are_offered)
{
    const UINT count = IDirect3D9_GetAdapterModeCount(direct3d, 0, D3DFMT_X8R8G8B8);

    assert_in_range(count, 2, 7);
    assert_true((int)count < SDL_GetNumDisplayModes(0));
}

UNIT_TEST(fails_cleanly_with_no_driver)
{
    IDirect3D9Ex *extended;
    D3DCAPS9 caps;

    setenv("VK_DRIVER_FILES", "/nonexistent.json", 1);
    setenv("VK_ICD_FILENAMES", "/nonexistent.json", 1);
    direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    assert_int_equal(IDirect3D9_GetDeviceCaps(direct3d, 0, D3DDEVTYPE_HAL, &caps),
                     D3DERR_NOTAVAILABLE);
    assert_int_equal(create(small), D3DERR_NOTAVAILABLE);
    assert_null(device);
    assert_int_equal(Direct3DCreate9Ex(D3D_SDK_VERSION, &extended), D3DERR_NOTAVAILABLE);
    assert_null(extended);
}

int main(void)
{
    /* The last takes the driver away for good. */
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modes_are_listed_once_by_size_and_then_fastest_first),
        WINDOWED_TEST(identity_is_as_set),
        WINDOWED_TEST(few_modes_are_offered),
        cmocka_unit_test_teardown(fails_cleanly_with_no_driver, finish),
    };

    setenv("NINEFOLD_VENDOR_ID", "0x1002", 1);
    setenv("NINEFOLD_DEVICE_ID", "0x6810", 1);
    setenv("NINEFOLD_DEVICE_NAME", "Radeon", 1);
    setenv("NINEFOLD_DISPLAY_MODES", "few", 1);
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    SDL_Quit();
    return failed;
}
