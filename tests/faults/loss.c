/* A lost device or surface, a stale swap chain and slow fences, as a game sees them. */
#include "played.h"

#include "device/device.h"

#include <stdlib.h>

#define FOR_EVER "1000000000"

static int start(void **state)
{
    game = (struct game){.ex = *state != NULL};
    assert_right_frame();
    return 0;
}

static int finish(void **state)
{
    (void)state;
    driver_arm(NULL);
    game_end(&game);
    return driver->objects() != 0;
}

static HRESULT present(void)
{
    return IDirect3DDevice9_Present(game.device, NULL, NULL, NULL, NULL);
}

/* Returns the result with which Present tells of it. */
static HRESULT lose_device(void)
{
    HRESULT result = D3D_OK;

    driver_arm("DEVICE_LOST 1 1 vkQueueSubmit");
    for (unsigned i = 0; result == D3D_OK && i < MAX_FRAME_LATENCY; i++)
        result = present();
    return result;
}

static unsigned long calls_of(const char *name)
{
    for (size_t i = 0; i < driver->command_count; i++) {
        if (strcmp(driver->commands[i].name, name) == 0)
            return driver->commands[i].calls;
    }
    abort();
}

UNIT_TEST(reset_draws_the_same_picture)
{
    for (unsigned losses = 1; losses <= 2; losses++) {
        assert_int_equal(lose_device(), D3DERR_DEVICELOST);
        assert_int_equal(IDirect3DDevice9_TestCooperativeLevel(game.device), D3DERR_DEVICENOTRESET);
        memset(game.pixels, 0, sizeof(game.pixels));
        assert_right_frame();
        assert_int_equal(game.resets, losses);
        assert_int_equal(calls_of("vkCreateDevice"), 1);
    }
}

UNIT_TEST(lost_device_still_locks_and_creates)
{
    D3DPRESENT_PARAMETERS parameters = game_parameters();
    IDirect3DQuery9 *event = game.things[THING_EVENT];

    assert_int_equal(lose_device(), D3DERR_DEVICELOST);
    assert_int_equal(things_fill_vertices(game.things[THING_DYNAMIC_VERTICES], 0), D3D_OK);
    assert_int_equal(things_fill_texture(game.things[THING_DYNAMIC_TEXTURE], 0, 0), D3D_OK);
    assert_int_equal(IDirect3DQuery9_Issue(event, D3DISSUE_END), D3D_OK);
    assert_int_equal(IDirect3DQuery9_GetData(event, NULL, 0, D3DGETDATA_FLUSH), D3DERR_DEVICELOST);
    assert_int_equal(IDirect3DDevice9_Reset(game.device, &parameters), D3DERR_INVALIDCALL);

    things_release(&game, 0);
    assert_int_equal(things_make(&game), D3D_OK);
    assert_right_frame();
}

UNIT_TEST(read_back_outlasts_the_loss)
{
    IDirect3DSurface9 *target, *readback = game.things[THING_READBACK];
    D3DLOCKED_RECT locked;

    IDirect3DDevice9_GetBackBuffer(game.device, 0, 0, D3DBACKBUFFER_TYPE_MONO, &target);
    IDirect3DDevice9_ColorFill(game.device, target, NULL, 0x12345678);
    assert_int_equal(IDirect3DDevice9_GetRenderTargetData(game.device, target, readback), D3D_OK);
    IDirect3DSurface9_Release(target);
    for (unsigned i = 0; i <= DEFAULT_FRAME_LATENCY; i++)
        present();
    lose_device();
    assert_int_equal(game_reset(&game), D3D_OK);
    assert_int_equal(IDirect3DSurface9_LockRect(readback, &locked, NULL, D3DLOCK_READONLY), D3D_OK);
    assert_int_equal(*(const D3DCOLOR *)locked.pBits, 0x12345678);
    IDirect3DSurface9_UnlockRect(readback);
}

UNIT_TEST(reset_is_tried_until_the_gpu_is_back)
{
    lose_device();
    driver_arm("DEVICE_LOST 1 2 vkCreateDevice");
    for (unsigned i = 0; i < 2; i++) {
        assert_int_equal(game_reset(&game), D3DERR_DEVICELOST);
        assert_int_equal(present(), D3DERR_DEVICELOST);
        assert_int_equal(IDirect3DDevice9_TestCooperativeLevel(game.device), D3DERR_DEVICENOTRESET);
    }
    assert_right_frame();
}

UNIT_TEST(gpu_that_stays_away_ends_the_wait)
{
    HRESULT level = D3DERR_DEVICENOTRESET;

    lose_device();
    driver_arm("DEVICE_LOST 1 " FOR_EVER " vkCreateDevice");
    /* Spares most of the pauses between attempts. */
    device_from((IDirect3DDevice9Ex *)game.device)->failed_recoveries = 98;
    for (unsigned i = 0; level == D3DERR_DEVICENOTRESET && i < 3; i++) {
        game_reset(&game);
        level = IDirect3DDevice9_TestCooperativeLevel(game.device);
    }
    assert_int_equal(level, D3DERR_DRIVERINTERNALERROR);
}

UNIT_TEST(extended_device_hangs_and_keeps_its_objects)
{
    IDirect3DDevice9Ex *device = (IDirect3DDevice9Ex *)game.device;
    D3DPRESENT_PARAMETERS parameters = game_parameters();
    DWORD factor = 0;

    IDirect3DDevice9Ex_SetRenderState(device, D3DRS_TEXTUREFACTOR, 0x1234);
    assert_int_equal(lose_device(), D3DERR_DEVICEHUNG);
    assert_int_equal(IDirect3DDevice9Ex_CheckDeviceState(device, NULL), D3DERR_DEVICEHUNG);
    assert_int_equal(IDirect3DDevice9Ex_TestCooperativeLevel(device), D3D_OK);
    assert_int_equal(IDirect3DDevice9Ex_ResetEx(device, &parameters, NULL), D3D_OK);
    IDirect3DDevice9Ex_GetRenderState(device, D3DRS_TEXTUREFACTOR, &factor);
    assert_int_equal(factor, 0x1234);

    /* This one has no copy in system memory. */
    IDirect3DTexture9 *source = game.things[THING_SYSTEM_TEXTURE];
    assert_int_equal(game_frame(&game), D3D_OK);
    assert_string_equal(game_mistake(&game), "tile 2 has 00001200, not ff201220");
    IDirect3DTexture9_AddDirtyRect(source, NULL);
    IDirect3DDevice9Ex_UpdateTexture(device, (IDirect3DBaseTexture9 *)source,
                                     game.things[THING_DEFAULT_TEXTURE]);
    assert_right_frame();
    assert_int_equal(game.resets, 0);
}

UNIT_TEST(swap_chain_is_rebuilt_unseen)
{
    static const struct {
        const char *plan;
        unsigned long swap_chains, surfaces;
    } cases[] = {
        {"OUT_OF_DATE_KHR 1 1 vkAcquireNextImageKHR", 1, 0},
        {"OUT_OF_DATE_KHR 1 1 vkQueuePresentKHR", 1, 0},
        {"SURFACE_LOST_KHR 1 1 vkAcquireNextImageKHR", 1, 1},
        {"SURFACE_LOST_KHR 1 1 vkQueuePresentKHR", 1, 1},
        {"SUBOPTIMAL_KHR 1 " FOR_EVER, 0, 0},
    };

    for (size_t i = 0; i < ARRAY_COUNT(cases); i++) {
        driver_arm(cases[i].plan);
        for (unsigned frame = 0; frame < 4; frame++)
            assert_right_frame();
        assert_true(driver->faults());
        assert_int_equal(calls_of("vkCreateSwapchainKHR"), cases[i].swap_chains);
        assert_int_equal(calls_of("vkCreateXcbSurfaceKHR") + calls_of("vkCreateXlibSurfaceKHR"),
                         cases[i].surfaces);
    }
    assert_int_equal(game.resets, 0);
}

UNIT_TEST(slow_fences_only_delay)
{
    static const char *const plans[] = {
        "NOT_READY 1 200 vkGetFenceStatus",
        "TIMEOUT 1 50 vkWaitForFences",
        "OUT_OF_HOST_MEMORY 1 5 vkWaitForFences",
        "TIMEOUT 1 " FOR_EVER " vkAcquireNextImageKHR",
    };

    for (size_t i = 0; i < ARRAY_COUNT(plans); i++) {
        driver_arm(plans[i]);
        /* A frame that the GPU finishes at once waits for nothing. */
        for (unsigned frame = 0; frame < 2 || (!driver->faults() && frame < 1000); frame++)
            assert_right_frame();
        assert_true(driver->faults());
    }
    /* With no poll ever answered, more batches pile up than there are fences. */
    driver_arm("NOT_READY 1 " FOR_EVER " vkGetFenceStatus");
    for (unsigned frame = 0; frame < 40; frame++)
        assert_int_equal(present(), D3D_OK);
    assert_int_equal(game.resets, 0);
}

UNIT_TEST(lost_device_ignores_a_discard)
{
    IDirect3DVertexBuffer9 *buffer = game.things[THING_DYNAMIC_VERTICES];
    D3DPRESENT_PARAMETERS parameters = game_parameters();
    void *before, *after;

    IDirect3DVertexBuffer9_Lock(buffer, 0, 0, &before, D3DLOCK_NOOVERWRITE);
    IDirect3DVertexBuffer9_Unlock(buffer);
    /* Only a buffer that the GPU has yet to read would be exchanged. */
    IDirect3DDevice9_SetFVF(game.device, GAME_FVF);
    IDirect3DDevice9_SetStreamSource(game.device, 0, buffer, 0, sizeof(game_strip[0]));
    assert_int_equal(IDirect3DDevice9_DrawPrimitive(game.device, D3DPT_TRIANGLESTRIP, 0, 2),
                     D3D_OK);
    assert_int_equal(IDirect3DDevice9_Reset(game.device, &parameters), D3DERR_INVALIDCALL);
    assert_int_equal(IDirect3DDevice9_TestCooperativeLevel(game.device), D3DERR_DEVICENOTRESET);

    assert_int_equal(IDirect3DVertexBuffer9_Lock(buffer, 0, 0, &after, D3DLOCK_DISCARD), D3D_OK);
    assert_ptr_equal(after, before);
    assert_memory_equal(after, game_strip, sizeof(game_strip));
    IDirect3DVertexBuffer9_Unlock(buffer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GAME_TEST(reset_draws_the_same_picture),
        GAME_TEST(lost_device_still_locks_and_creates),
        GAME_TEST(read_back_outlasts_the_loss),
        GAME_TEST(reset_is_tried_until_the_gpu_is_back),
        GAME_TEST(gpu_that_stays_away_ends_the_wait),
        cmocka_unit_test_prestate_setup_teardown(extended_device_hangs_and_keeps_its_objects, start,
                                                 finish, &game),
        GAME_TEST(swap_chain_is_rebuilt_unseen),
        GAME_TEST(slow_fences_only_delay),
        GAME_TEST(lost_device_ignores_a_discard),
    };

    setenv("NINEFOLD_HUD", "fps", 1);
    driver_start(NULL);
    games_start();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    games_finish();
    return failed;
}
