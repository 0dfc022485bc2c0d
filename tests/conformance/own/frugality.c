/* What a call may read, use of the stack, and keep in memory. Linux only. */
#include "../geometry.h"

#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    MEGABYTE = 1 << 20,
    SMALL_STACK = 48 << 10,
};

TEST(only_used_vertices_are_read,
     "A draw from a large buffer in system memory copies no more than it uses.", "Shank 2")
{
    const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    const UINT size = 4 * MEGABYTE, place = size / 2 / sizeof(struct strip);
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(NULL, size, D3DUSAGE_DYNAMIC, D3DPOOL_SYSTEMMEM);
    struct strip *strips = NULL;
    DO(buffer, Lock, 0, 0, (void **)&strips, D3DLOCK_DISCARD);
    strips[place] = tile_strip(0, GREEN);
    DO(buffer, Unlock);
    use_screen_vertices(buffer);

    /* A read of the first or the last megabyte is now a fault. */
    char *first = (char *)strips + (-(uintptr_t)strips & (page - 1));
    char *unused[] = {first, first + size - MEGABYTE - page};
    for (size_t i = 0; i < ARRAY_COUNT(unused); i++)
        REQUIRE(!mprotect(unused[i], MEGABYTE, PROT_NONE), "the buffer cannot be protected");
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, place * 4, 2);
    for (size_t i = 0; i < ARRAY_COUNT(unused); i++)
        mprotect(unused[i], MEGABYTE, PROT_READ | PROT_WRITE);
    expect_only(tile(0), GREEN, BACKGROUND, 0);
}

static void *create_and_draw(void *code)
{
    const struct strip strip = tile_strip(0, RED);
    IDirect3DPixelShader9 *shader = NULL;
    IDirect3DDevice9_CreatePixelShader(device, code, &shader);
    IDirect3DDevice9_SetPixelShader(device, shader);
    IDirect3DDevice9_SetFVF(device, SCREEN_FVF);
    IDirect3DDevice9_DrawPrimitiveUP(device, D3DPT_TRIANGLESTRIP, 2, &strip,
                                     sizeof strip.corners[0]);
    return shader;
}

TEST(little_stack, "A shader is created and drawn with on a thread with 48 KiB of stack.",
     "Games that call from fibres")
{
    const DWORD *code = assemble("ps_3_0\n def c0, 0, 0.25, 0, 0.25\n defi i0, 2, 0, 0, 0\n"
                                 "mov r0, c0.x\n rep i0\n rep i0\n add r0, r0, c0\n endrep\n"
                                 "endrep\n mov oC0, r0");
    pthread_attr_t attributes;
    pthread_t thread;
    void *shader = NULL;
    pthread_attr_init(&attributes);
    const bool started = !pthread_attr_setstacksize(&attributes, SMALL_STACK) &&
                         !pthread_create(&thread, &attributes, create_and_draw, (void *)code);
    pthread_attr_destroy(&attributes);
    SKIP_UNLESS(started, "no thread here can have so small a stack");
    pthread_join(thread, &shader);
    own(shader);
    expect_only(tile(0), GREEN, BACKGROUND, 0);
}

/* On a CPU driver the heap holds the GPU's memory too. */
static long heap_megabytes(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return (long)((heap.uordblks + heap.hblkhd) / MEGABYTE);
}

TEST(loading_is_bounded, "Discards and uploads of 1 GiB each, with no Present, hold under 400 MiB.",
     "Loading screens")
{
    enum {
        SIDE = 1024,
        BYTES = SIDE * SIDE * 4,
        ROUNDS = 256
    };
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(NULL, BYTES, D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT);
    IDirect3DTexture9 *texture = make_texture(SIDE, SIDE, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
    fill_surface(texture_level(texture, 0), WHITE);
    set_texture(0, texture);
    use_screen_vertices(buffer);

    const long before = heap_megabytes();
    long most = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct strip *data = NULL;
        DO(buffer, Lock, 0, 0, (void **)&data, D3DLOCK_DISCARD);
        *data = tile_strip(round % 64, GREEN);
        DO(buffer, Unlock);
        DO(texture, AddDirtyRect, NULL);
        DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
        const long held = heap_megabytes() - before;
        most = MAX(most, held);
    }
    remark("the heap grew by %ld MiB at most", most);
    EXPECT_TRUE(most < 400);
    expect_all(GREEN, 0);
}
