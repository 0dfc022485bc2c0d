/* Managed buffers in a process that is short of address space. */
#include "device/device.h"
#include "draw/buffer.h"

/* Last, since the room's headers have parameters named `device`. */
#include "windowed.h"

UNIT_TEST(managed_buffers_leave_the_address_space_and_keep_their_contents)
{
    enum {
        SIZE = 1 << 20
    };
    IDirect3DVertexBuffer9 *buffers[16];
    uint8_t *data;
    assert_int_equal(create(small), D3D_OK);
    /* As in a 32-bit process. */
    struct cpu_store *store = &device_from((IDirect3DDevice9Ex *)device)->resources.store;
    cpu_store_init(store, 4 * (size_t)SIZE);

    for (size_t i = 0; i < SDL_arraysize(buffers); i++) {
        IDirect3DDevice9_CreateVertexBuffer(device, SIZE, 0, 0, D3DPOOL_MANAGED, &buffers[i], NULL);
        assert_int_equal(IDirect3DVertexBuffer9_Lock(buffers[i], 0, 0, (void **)&data, 0), D3D_OK);
        memset(data, (int)i, SIZE);
        IDirect3DVertexBuffer9_Unlock(buffers[i]);
    }
    for (size_t i = 0; i < SDL_arraysize(buffers); i++) {
        IDirect3DVertexBuffer9_PreLoad(buffers[i]);
        assert_int_equal(buffer_from_vertices(buffers[i])->stale_end, 0);
    }
    assert_in_range(store->used, SIZE, 4 * SIZE);
    for (size_t i = 0; i < SDL_arraysize(buffers); i++) {
        IDirect3DVertexBuffer9_Lock(buffers[i], 0, 0, (void **)&data, D3DLOCK_READONLY);
        assert_int_equal(data[SIZE - 1], i);
        IDirect3DVertexBuffer9_Unlock(buffers[i]);
        IDirect3DVertexBuffer9_Release(buffers[i]);
    }
    assert_int_equal(store->used, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        WINDOWED_TEST(managed_buffers_leave_the_address_space_and_keep_their_contents),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    SDL_Quit();
    return failed;
}
