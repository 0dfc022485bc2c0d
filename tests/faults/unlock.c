/* Memory that runs out just as a lockable target is unlocked: the write is late, but not lost. */
#include "played.h"

enum {
    /* More than the staging memory that the game has by then. */
    SIDE = 2048,
};

#define WRITTEN 0xff123456u
#define LATER 0xff654321u

static IDirect3DSurface9 *target;

static void write_without_memory(IDirect3DSurface9 *surface)
{
    D3DLOCKED_RECT locked;

    assert_int_equal(IDirect3DSurface9_LockRect(surface, &locked, NULL, D3DLOCK_DISCARD), D3D_OK);
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++)
        ((D3DCOLOR *)locked.pBits)[i] = WRITTEN;
    driver_arm("OUT_OF_DEVICE_MEMORY 1 1000000 vkAllocateMemory");
    assert_int_equal(IDirect3DSurface9_UnlockRect(surface), D3D_OK);
    assert_true(driver->faults());
    driver_arm(NULL);
}

static int start(void **state)
{
    D3DPRESENT_PARAMETERS parameters = game_parameters();

    (void)state;
    parameters.BackBufferWidth = parameters.BackBufferHeight = SIDE;
    parameters.SwapEffect = D3DSWAPEFFECT_FLIP;
    parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
    game = (struct game){.direct3d = Direct3DCreate9(D3D_SDK_VERSION)};
    TRY(game.direct3d, CreateDevice, 0, D3DDEVTYPE_HAL, parameters.hDeviceWindow,
        D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &game.device);
    TRY(game.device, GetRenderTarget, 0, &target);
    return 0;
}

static int finish(void **state)
{
    (void)state;
    driver_arm(NULL);
    IDirect3DSurface9_Release(target);
    game_end(&game);
    return 0;
}

/* An upload goes from the top down, so the last row is the one that is missed. */
static void assert_last_row(D3DCOLOR first, D3DCOLOR last)
{
    const RECT row = {0, SIDE - 1, SIDE, SIDE};
    D3DLOCKED_RECT locked;

    assert_int_equal(IDirect3DSurface9_LockRect(target, &locked, &row, D3DLOCK_READONLY), D3D_OK);
    assert_int_equal(((const D3DCOLOR *)locked.pBits)[0], first);
    assert_int_equal(((const D3DCOLOR *)locked.pBits)[SIDE - 1], last);
    IDirect3DSurface9_UnlockRect(target);
}

UNIT_TEST(next_lock_sees_it)
{
    write_without_memory(target);
    assert_last_row(WRITTEN, WRITTEN);
}

UNIT_TEST(fill_comes_after_it)
{
    const RECT column = {0, 0, 1, SIDE};

    write_without_memory(target);
    IDirect3DDevice9_ColorFill(game.device, target, &column, LATER);
    assert_last_row(LATER, WRITTEN);
}

UNIT_TEST(clear_comes_after_it)
{
    const D3DRECT column = {0, 0, 1, SIDE};

    write_without_memory(target);
    IDirect3DDevice9_Clear(game.device, 1, &column, D3DCLEAR_TARGET, LATER, 0, 0);
    assert_last_row(LATER, WRITTEN);
}

static void draw_corner(void)
{
    static const struct {
        float x, y, z, rhw;
        D3DCOLOR colour;
    } point = {0, SIDE - 1, 0, 1, LATER};

    IDirect3DDevice9_SetFVF(game.device, D3DFVF_XYZRHW | D3DFVF_DIFFUSE);
    IDirect3DDevice9_DrawPrimitiveUP(game.device, D3DPT_POINTLIST, 1, &point, sizeof(point));
}

UNIT_TEST(draw_comes_after_it)
{
    /* So that the target is bound already. */
    draw_corner();
    write_without_memory(target);
    draw_corner();
    assert_last_row(LATER, WRITTEN);
}

UNIT_TEST(update_comes_after_it)
{
    IDirect3DSurface9 *black;

    IDirect3DDevice9_CreateOffscreenPlainSurface(game.device, 1, SIDE, D3DFMT_A8R8G8B8,
                                                 D3DPOOL_SYSTEMMEM, &black, NULL);
    write_without_memory(target);
    assert_int_equal(IDirect3DDevice9_UpdateSurface(game.device, black, NULL, target, NULL),
                     D3D_OK);
    IDirect3DSurface9_Release(black);
    assert_last_row(0, WRITTEN);
}

UNIT_TEST(flip_takes_it_along)
{
    write_without_memory(target);
    assert_int_equal(IDirect3DDevice9_Present(game.device, NULL, NULL, NULL, NULL), D3D_OK);
    assert_last_row(0, 0);
    assert_int_equal(IDirect3DDevice9_Present(game.device, NULL, NULL, NULL, NULL), D3D_OK);
    assert_last_row(WRITTEN, WRITTEN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GAME_TEST(next_lock_sees_it),     GAME_TEST(fill_comes_after_it),
        GAME_TEST(clear_comes_after_it),  GAME_TEST(draw_comes_after_it),
        GAME_TEST(update_comes_after_it), GAME_TEST(flip_takes_it_along),
    };

    driver_start(NULL);
    games_start();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    games_finish();
    return failed;
}
