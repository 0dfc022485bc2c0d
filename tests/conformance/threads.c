/* Several threads on one device that was created with D3DCREATE_MULTITHREADED. */
#include "geometry.h"

#include <stdatomic.h>

enum {
    THREADS = 4,
    ROUNDS = 60,
    SIDE = 16
};

#define SOURCE "D3DCREATE; Multithreading Issues"

/* The harness's expectations are for one thread, so workers only note their first fault here. */
static _Atomic(const char *) first_fault;

static bool note(bool held, const char *what)
{
    const char *none = NULL;
    if (!held)
        atomic_compare_exchange_strong(&first_fault, &none, what);
    return held;
}

#define HOLDS(condition) note(condition, #condition)
#define TRY(object, method, ...) \
    note((object)->lpVtbl->method(object, ##__VA_ARGS__) == D3D_OK, #method)
#define DROP(object) ((object) ? (void)(object)->lpVtbl->Release(object) : (void)0)

static void run_workers(void (*work)(unsigned index, void *data), void *data)
{
    atomic_store(&first_fault, NULL);
    run_threads(THREADS, work, data);
    const char *fault = atomic_load(&first_fault);
    EXPECT(!fault, "a thread failed at %s", fault);
}

static D3DCOLOR color_of(unsigned thread, unsigned round)
{
    return D3DCOLOR_ARGB(255, 60 * thread + 20, round, 255 - round);
}

static void write_color(IDirect3DTexture9 *texture, D3DCOLOR color)
{
    D3DLOCKED_RECT locked;
    if (!TRY(texture, LockRect, 0, &locked, NULL, 0))
        return;
    for (size_t y = 0; y < SIDE; y++)
        for (size_t x = 0; x < SIDE; x++)
            memcpy((char *)locked.pBits + y * (size_t)locked.Pitch + x * sizeof(color), &color,
                   sizeof(color));
    TRY(texture, UnlockRect, 0);
}

static void check_color(IDirect3DSurface9 *target, D3DCOLOR color)
{
    IDirect3DSurface9 *copy = NULL;
    D3DLOCKED_RECT locked;
    if (TRY(device, CreateOffscreenPlainSurface, SIDE, SIDE, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM,
            &copy, NULL) &&
        TRY(device, GetRenderTargetData, target, copy) &&
        TRY(copy, LockRect, &locked, NULL, D3DLOCK_READONLY)) {
        HOLDS(memcmp(locked.pBits, &color, sizeof(color)) == 0);
        TRY(copy, UnlockRect);
    }
    DROP(copy);
}

/* System memory to a texture, to a target, and back: each step a new object. */
static void copy_round_trip(D3DCOLOR color)
{
    IDirect3DTexture9 *source = NULL;
    IDirect3DTexture9 *middle = NULL;
    IDirect3DSurface9 *level = NULL;
    IDirect3DSurface9 *target = NULL;
    if (TRY(device, CreateTexture, SIDE, SIDE, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, &source,
            NULL) &&
        TRY(device, CreateTexture, SIDE, SIDE, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8,
            D3DPOOL_DEFAULT, &middle, NULL) &&
        TRY(middle, GetSurfaceLevel, 0, &level) &&
        TRY(device, CreateRenderTarget, SIDE, SIDE, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE, 0, FALSE,
            &target, NULL)) {
        write_color(source, color);
        TRY(device, UpdateTexture, (IDirect3DBaseTexture9 *)source,
            (IDirect3DBaseTexture9 *)middle);
        TRY(device, StretchRect, level, NULL, target, NULL, D3DTEXF_NONE);
        check_color(target, color);
    }
    DROP(source);
    DROP(middle);
    DROP(level);
    DROP(target);
}

static void copy_worker(unsigned index, void *data)
{
    (void)data;
    for (unsigned round = 0; round < ROUNDS; round++)
        copy_round_trip(color_of(index, round));
}

TEST(copies_stay_apart, "Threads that create, lock, copy and read back each get their own data.",
     SOURCE)
{
    use_device(.behavior = D3DCREATE_MULTITHREADED);
    run_workers(copy_worker, NULL);
}

static RECT stripe_of(unsigned thread)
{
    const LONG width = TARGET_SIZE / THREADS;
    return AREA((LONG)thread * width, 0, ((LONG)thread + 1) * width, TARGET_SIZE);
}

static void stripe_vertices(struct screen_vertex corners[4], unsigned thread, D3DCOLOR color)
{
    const RECT area = stripe_of(thread);
    for (unsigned i = 0; i < 4; i++)
        corners[i] =
            (struct screen_vertex){(float)(i & 1 ? area.right : area.left) - 0.5f,
                                   (float)(i & 2 ? area.bottom : area.top) - 0.5f, 0, 1, color};
}

static void draw_worker(unsigned index, void *data)
{
    (void)data;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct screen_vertex corners[4];
        stripe_vertices(corners, index, color_of(index, round));
        TRY(device, SetRenderState, D3DRS_ZFUNC, round & 1 ? D3DCMP_ALWAYS : D3DCMP_LESSEQUAL);
        TRY(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(corners[0]));
    }
}

static void expect_last_stripes(void)
{
    const struct picture *picture = read_target();
    for (unsigned thread = 0; thread < THREADS; thread++)
        expect_area_in(picture, stripe_of(thread), color_of(thread, ROUNDS - 1), 0);
}

TEST(draws_keep_their_order, "Each thread's draws land whole, in the order that it made them.",
     SOURCE)
{
    use_device(.behavior = D3DCREATE_MULTITHREADED);
    DEVICE(SetFVF, SCREEN_FVF);
    DEVICE(BeginScene);
    run_workers(draw_worker, NULL);
    DEVICE(EndScene);
    expect_last_stripes();
}

static void buffer_worker(unsigned index, void *data)
{
    IDirect3DVertexBuffer9 *buffer = data;
    for (unsigned round = 0; round < ROUNDS; round++) {
        /* Each draw has a part of the buffer to itself, as NOOVERWRITE promises. */
        const UINT first = (index * ROUNDS + round) * 4;
        void *mapped = NULL;
        if (!TRY(buffer, Lock, first * sizeof(struct screen_vertex),
                 4 * sizeof(struct screen_vertex), &mapped, D3DLOCK_NOOVERWRITE))
            return;
        stripe_vertices(mapped, index, color_of(index, round));
        TRY(buffer, Unlock);
    }
}

TEST(one_buffer_is_filled_together, "Threads may lock separate parts of one buffer.", SOURCE)
{
    use_device(.behavior = D3DCREATE_MULTITHREADED);
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(NULL, sizeof(struct screen_vertex) * 4 * THREADS * ROUNDS,
                           D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, D3DPOOL_DEFAULT);
    run_workers(buffer_worker, buffer);
    DEVICE(SetFVF, SCREEN_FVF);
    DEVICE(SetStreamSource, 0, buffer, 0, sizeof(struct screen_vertex));
    for (unsigned quad = 0; quad < THREADS * ROUNDS; quad++)
        DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, quad * 4, 2);
    expect_last_stripes();
}

static void count_worker(unsigned index, void *data)
{
    IDirect3DTexture9 *texture = data;
    for (unsigned round = 0; round < 50 * ROUNDS; round++) {
        IDirect3DSurface9 *level = NULL;
        IDirect3DBaseTexture9 *bound = NULL;
        IDirect3DDevice9 *owner = NULL;
        TRY(texture, GetSurfaceLevel, 0, &level);
        TRY(device, SetTexture, index, (IDirect3DBaseTexture9 *)texture);
        TRY(device, GetTexture, (index + 1) % THREADS, &bound);
        TRY(texture, GetDevice, &owner);
        TRY(device, SetTexture, index, NULL);
        DROP(level);
        DROP(bound);
        DROP(owner);
    }
}

TEST(reference_counts_balance, "References taken and dropped by many threads are all counted.",
     SOURCE)
{
    use_device(.behavior = D3DCREATE_MULTITHREADED);
    IDirect3DTexture9 *texture = make_color_texture(RED);
    run_workers(count_worker, texture);
    EXPECT_EQ(release(texture), 0);
    EXPECT_EQ(reference_count(device), 1);
}

struct game {
    const DWORD *pixel_code;
    IDirect3DQuery9 *query;
};

static void render_frame(const struct game *game)
{
    struct screen_vertex corners[4];
    stripe_vertices(corners, 0, GREEN);
    TRY(device, Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, BLACK, 1.0f, 0);
    TRY(device, BeginScene);
    TRY(device, SetFVF, SCREEN_FVF);
    TRY(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, corners, sizeof(corners[0]));
    TRY(device, EndScene);
    TRY(game->query, Issue, D3DISSUE_END);
    HOLDS(SUCCEEDED(IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL)));
}

/* Leaves the device with the last references, which a draw on another thread may be using. */
static void load_and_bind(const struct game *game, D3DCOLOR color)
{
    IDirect3DPixelShader9 *shader = NULL;
    IDirect3DTexture9 *texture = NULL;
    IDirect3DStateBlock9 *block = NULL;
    if (TRY(device, CreatePixelShader, game->pixel_code, &shader) &&
        TRY(device, CreateTexture, SIDE, SIDE, 0, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture,
            NULL) &&
        TRY(device, CreateStateBlock, D3DSBT_PIXELSTATE, &block)) {
        write_color(texture, color);
        TRY(block, Apply);
        TRY(device, SetTexture, 0, (IDirect3DBaseTexture9 *)texture);
        TRY(device, SetPixelShader, shader);
    }
    HOLDS(SUCCEEDED(IDirect3DQuery9_GetData(game->query, NULL, 0, D3DGETDATA_FLUSH)));
    DROP(shader);
    DROP(texture);
    DROP(block);
}

static void game_worker(unsigned index, void *data)
{
    for (unsigned round = 0; round < ROUNDS; round++) {
        if (index == 0)
            render_frame(data);
        else
            load_and_bind(data, color_of(index, round));
    }
}

TEST(loading_beside_rendering, "Threads may create, bind and release while another presents.",
     SOURCE)
{
    use_device(.behavior = D3DCREATE_MULTITHREADED);
    struct game game = {
        .pixel_code = assemble("ps_2_0\ndcl t0\ndcl_2d s0\ntexld r0, t0, s0\nmov oC0, r0"),
        .query = make_query(D3DQUERYTYPE_EVENT),
    };
    run_workers(game_worker, &game);

    set_texture(0, make_color_texture(BLUE));
    draw_quad(.diffuse = WHITE);
    expect_all(BLUE, 0);
}
