/* A discrete card whose video memory runs out: eviction, then system memory, then an error. */
#include "placement.h"
#include "played.h"

#include "draw/buffer.h"
#include "driver/adapter.h"
#include "texture/texture.h"

#define MEBIBYTE (UINT32_C(1) << 20)

enum {
    VIDEO_HEAP = 0,
    SYSTEM_HEAP = 1,
    /* Seven eighths of it are ours. The game's own things take 8 at most. */
    VIDEO_MEBIBYTES = 64,
    /* Too large to share a block, so that the sums are plain: there is room for one. */
    BIG_SIDE = 3072,
    BIG_SIZE = 36 * MEBIBYTE,
};

static struct gpu_adapter *adapter;
static IUnknown *owned[8];
static size_t owned_count;

static int start(void **state)
{
    (void)state;
    game = (struct game){0};
    assert_right_frame();
    return 0;
}

static int finish(void **state)
{
    (void)state;
    driver_arm(NULL);
    for (; owned_count; owned_count--)
        IUnknown_Release(owned[owned_count - 1]);
    game_end(&game);
    return 0;
}

static const struct image *preloaded_texture(DWORD priority)
{
    IDirect3DTexture9 *texture;
    assert_int_equal(IDirect3DDevice9_CreateTexture(game.device, BIG_SIDE, BIG_SIDE, 1, 0,
                                                    D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture,
                                                    NULL),
                     D3D_OK);
    owned[owned_count++] = (IUnknown *)texture;
    IDirect3DTexture9_SetPriority(texture, priority);
    IDirect3DTexture9_PreLoad(texture);
    return &texture_from((IDirect3DBaseTexture9 *)texture)->image;
}

static HRESULT create_buffer(D3DPOOL pool, UINT size, const struct buffer **out)
{
    IDirect3DVertexBuffer9 *buffer;
    TRY(game.device, CreateVertexBuffer, size, D3DUSAGE_WRITEONLY, 0, pool, &buffer, NULL);
    owned[owned_count++] = (IUnknown *)buffer;
    IDirect3DVertexBuffer9_PreLoad(buffer);
    *out = buffer_from_vertices(buffer);
    return D3D_OK;
}

static const struct buffer *preloaded_buffer(D3DPOOL pool, UINT size)
{
    const struct buffer *buffer = NULL;
    assert_int_equal(create_buffer(pool, size, &buffer), D3D_OK);
    return buffer;
}

static const struct gpu_image *games_texture(void)
{
    return texture_from(game.things[THING_TEXTURE])->image.gpu;
}

UNIT_TEST(idle_resources_make_way)
{
    const struct image *texture = preloaded_texture(0);
    assert_int_equal(heap_of_image(adapter, texture->gpu), VIDEO_HEAP);

    const struct buffer *buffer = preloaded_buffer(D3DPOOL_MANAGED, BIG_SIZE);
    assert_null(texture->gpu);
    assert_int_equal(heap_of_buffer(adapter, buffer->gpu), VIDEO_HEAP);

    texture = preloaded_texture(0);
    assert_null(buffer->gpu);
    assert_int_equal(heap_of_image(adapter, texture->gpu), VIDEO_HEAP);
    assert_non_null(games_texture());
    assert_right_frame();
}

UNIT_TEST(low_priority_goes_first)
{
    const struct image *precious = preloaded_texture(1);
    const struct buffer *cheap = preloaded_buffer(D3DPOOL_MANAGED, 12 * MEBIBYTE);
    const struct buffer *wanted = preloaded_buffer(D3DPOOL_DEFAULT, 12 * MEBIBYTE);

    assert_non_null(precious->gpu);
    assert_null(cheap->gpu);
    assert_int_equal(heap_of_buffer(adapter, wanted->gpu), VIDEO_HEAP);
}

UNIT_TEST(system_memory_comes_before_what_is_in_use)
{
    const struct buffer *first = preloaded_buffer(D3DPOOL_DEFAULT, BIG_SIZE);
    const struct buffer *second = preloaded_buffer(D3DPOOL_DEFAULT, BIG_SIZE);

    assert_int_equal(heap_of_buffer(adapter, first->gpu), VIDEO_HEAP);
    assert_int_equal(heap_of_buffer(adapter, second->gpu), SYSTEM_HEAP);
    assert_int_equal(heap_of_image(adapter, preloaded_texture(0)->gpu), SYSTEM_HEAP);
    assert_non_null(games_texture());
    assert_right_frame();
}

UNIT_TEST(error_comes_last_and_does_no_harm)
{
    const struct buffer *buffer;
    IDirect3DSurface9 *target = NULL;

    driver_arm("OUT_OF_DEVICE_MEMORY 1 1000000 vkAllocateMemory");
    assert_int_equal(create_buffer(D3DPOOL_DEFAULT, BIG_SIZE, &buffer), D3DERR_OUTOFVIDEOMEMORY);
    assert_null(games_texture());
    assert_null(buffer_from_vertices(game.things[THING_VERTICES])->gpu);
    assert_int_equal(IDirect3DDevice9_CreateRenderTarget(game.device, BIG_SIDE, BIG_SIDE,
                                                         D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE, 0,
                                                         FALSE, &target, NULL),
                     D3DERR_OUTOFVIDEOMEMORY);
    /* A managed one needs no video memory to exist. */
    assert_null(preloaded_buffer(D3DPOOL_MANAGED, BIG_SIZE)->gpu);
    driver_arm(NULL);
    assert_right_frame();
    assert_int_equal(game.resets, 0);
}

UNIT_TEST(allocations_are_counted)
{
    const struct buffer *buffer;
    const uint32_t limit = adapter->limits.maxMemoryAllocationCount;

    preloaded_buffer(D3DPOOL_DEFAULT, BIG_SIZE);
    adapter->limits.maxMemoryAllocationCount = 1;
    const HRESULT result = create_buffer(D3DPOOL_DEFAULT, BIG_SIZE, &buffer);
    adapter->limits.maxMemoryAllocationCount = limit;
    assert_int_equal(result, D3DERR_OUTOFVIDEOMEMORY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GAME_TEST(idle_resources_make_way),
        GAME_TEST(low_priority_goes_first),
        GAME_TEST(system_memory_comes_before_what_is_in_use),
        GAME_TEST(error_comes_last_and_does_no_harm),
        GAME_TEST(allocations_are_counted),
    };

    driver_start("discrete");
    games_start();
    /* Every device of the process is made on this one. */
    adapter = gpu_adapter_open();
    if (!adapter)
        return 1;
    adapter->memory.memoryHeaps[VIDEO_HEAP].size = (uint64_t)VIDEO_MEBIBYTES * MEBIBYTE;
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    gpu_adapter_close(adapter);
    games_finish();
    return failed;
}
