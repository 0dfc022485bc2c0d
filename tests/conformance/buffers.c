/* Vertex and index buffers: pools, locks, and what draws see of them. */
#include "geometry.h"

static const struct kind {
    const char *name;
    D3DPOOL pool;
    DWORD usage;
} kinds[] = {
    {"default", D3DPOOL_DEFAULT, 0},
    {"dynamic", D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC},
    {"managed", D3DPOOL_MANAGED, 0},
    {"system", D3DPOOL_SYSTEMMEM, 0},
    {"system_dynamic", D3DPOOL_SYSTEMMEM, D3DUSAGE_DYNAMIC},
};

static void write_strip(IDirect3DVertexBuffer9 *buffer, UINT place, struct strip strip, DWORD flags)
{
    void *data = NULL;
    DO(buffer, Lock, place * sizeof strip, sizeof strip, &data, flags);
    memcpy(data, &strip, sizeof strip);
    DO(buffer, Unlock);
}

static D3DCOLOR tile_color(unsigned n)
{
    return D3DCOLOR_XRGB(4 * n, 255 - n, 7);
}

static void expect_tiles(unsigned count)
{
    const struct picture *picture = read_target();
    for (unsigned n = 0; n < count; n++)
        expect_area_in(picture, tile(n), tile_color(n), 0);
}

TEST_EACH(rewritten_between_draws, kinds,
          "A draw uses the vertices that the buffer held when it was called.",
          "Accessing the Contents of a Vertex Buffer")
{
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(NULL, 3 * sizeof(struct strip), row->usage, row->pool);
    use_screen_vertices(buffer);
    for (unsigned n = 0; n < 20; n++) {
        write_strip(buffer, 1, tile_strip(n, tile_color(n)), 0);
        DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    }
    expect_tiles(20);
}

TEST_EACH(ring, kinds, "Appending with NOOVERWRITE and starting over with DISCARD loses no draw.",
          "Performance Optimizations")
{
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(NULL, 5 * sizeof(struct strip), row->usage, row->pool);
    use_screen_vertices(buffer);
    for (unsigned n = 0; n < 64; n++) {
        write_strip(buffer, n % 5, tile_strip(n, tile_color(n)),
                    n % 5 ? D3DLOCK_NOOVERWRITE : D3DLOCK_DISCARD);
        DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, n % 5 * 4, 2);
    }
    expect_tiles(64);
}

TEST_EACH(indices_rewritten, kinds,
          "A draw uses the indices that the buffer held when it was called.",
          "Accessing the Contents of an Index Buffer")
{
    struct strip strips[20];
    for (unsigned n = 0; n < ARRAY_COUNT(strips); n++)
        strips[n] = tile_strip(n, tile_color(n));
    use_screen_vertices(make_vertex_buffer(strips, sizeof strips, row->usage, row->pool));
    IDirect3DIndexBuffer9 *buffer =
        make_index_buffer(NULL, 16, row->usage, D3DFMT_INDEX16, row->pool);
    DEVICE(SetIndices, buffer);
    for (unsigned n = 0; n < ARRAY_COUNT(strips); n++) {
        void *data = NULL;
        DO(buffer, Lock, 0, 0, &data, D3DLOCK_DISCARD);
        for (unsigned i = 0; i < 4; i++)
            ((uint16_t *)data)[3 + i] = (uint16_t)(2 * n + i);
        DO(buffer, Unlock);
        DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, (INT)(2 * n), 2 * n, 4, 3, 2);
    }
    expect_tiles(ARRAY_COUNT(strips));
}

TEST_EACH(reads_back, kinds,
          "A lock gives the buffer's contents, aligned to 16 bytes, also after a draw.",
          "Wine's test_vertex_buffer_read_write")
{
    const struct strip strip = tile_strip(0, RED);
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(&strip, sizeof strip, row->usage, row->pool);
    use_screen_vertices(buffer);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    void *data = NULL;
    DO(buffer, Lock, 0, 0, &data, D3DLOCK_READONLY);
    EXPECT_EQ((uintptr_t)data % 16, 0);
    EXPECT_BYTES(data, &strip, sizeof strip);
    DO(buffer, Unlock);
}

static const struct kind drawn_while_locked[] = {
    {OWN_ROW "default", D3DPOOL_DEFAULT, 0},
    {"dynamic", D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC},
    {"managed", D3DPOOL_MANAGED, 0},
    {"system", D3DPOOL_SYSTEMMEM, 0},
    {OWN_ROW "system_dynamic", D3DPOOL_SYSTEMMEM, D3DUSAGE_DYNAMIC},
};

TEST_EACH(draw_while_locked, drawn_while_locked,
          "A draw sees what has been written to a buffer that is still locked.",
          "Wine's test_draw_mapped_buffer")
{
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(NULL, 2 * sizeof(struct strip), row->usage, row->pool);
    use_screen_vertices(buffer);
    struct strip *strips = NULL;
    DO(buffer, Lock, 0, 0, (void **)&strips, 0);
    strips[0] = tile_strip(0, tile_color(0));
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    strips[1] = tile_strip(1, tile_color(1));
    DO(buffer, Unlock);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    /* The second was written after a draw, which Wine does not try. */
    expect_tiles(own_promises ? 2 : 1);
}

TEST(discard_outside_default_pool,
     "Outside the default pool DISCARD keeps the contents and their address.",
     "Wine's test_pinned_buffers")
{
    static const D3DPOOL pools[] = {D3DPOOL_MANAGED, D3DPOOL_SYSTEMMEM};
    const struct strip strip = tile_strip(0, RED);
    FOR_EACH_CASE (pool, pools) {
        IDirect3DVertexBuffer9 *buffer = make_vertex_buffer(&strip, sizeof strip, 0, *pool);
        use_screen_vertices(buffer);
        void *first = NULL, *later = NULL;
        DO(buffer, Lock, 0, 0, &first, 0);
        DO(buffer, Unlock);
        for (int i = 0; i < 12; i++) {
            DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
            DO(buffer, Lock, 0, 0, &later, D3DLOCK_DISCARD);
            EXPECT_PTR(later, first);
            EXPECT_BYTES(later, &strip, sizeof strip);
            DO(buffer, Unlock);
        }
    }
}

TEST(creation_rules, "A buffer is not in the scratch pool, a target, or both managed and dynamic.",
     "D3DPOOL; Wine's test_resource_access")
{
    IDirect3DVertexBuffer9 *vertices = NULL;

    EXPECT_INVALID(device, CreateVertexBuffer, 64, 0, 0, D3DPOOL_SCRATCH, &vertices, NULL);
    EXPECT_INVALID(device, CreateVertexBuffer, 64, D3DUSAGE_RENDERTARGET, 0, D3DPOOL_DEFAULT,
                   &vertices, NULL);
    EXPECT_INVALID(device, CreateVertexBuffer, 64, D3DUSAGE_DYNAMIC, 0, D3DPOOL_MANAGED, &vertices,
                   NULL);
}

TEST(description, "GetDesc gives back what the buffer was created with.", "D3DINDEXBUFFER_DESC")
{
    IDirect3DIndexBuffer9 *buffer =
        make_index_buffer(NULL, 36, D3DUSAGE_WRITEONLY, D3DFMT_INDEX32, D3DPOOL_MANAGED);
    const D3DINDEXBUFFER_DESC expected = {D3DFMT_INDEX32, D3DRTYPE_INDEXBUFFER, D3DUSAGE_WRITEONLY,
                                          D3DPOOL_MANAGED, 36};
    D3DINDEXBUFFER_DESC desc;
    DO(buffer, GetDesc, &desc);
    EXPECT_BYTES(&desc, &expected, sizeof desc);
}

TEST_EACH(written_after_unlock, kinds,
          "What is written through a lock's pointer just after Unlock reaches the next draw.",
          OWN_PROMISE "Counter-Strike: Global Offensive; Insurgency")
{
    const struct strip before = tile_strip(0, RED);
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(&before, sizeof before, row->usage, row->pool);
    struct strip *data = NULL;
    use_screen_vertices(buffer);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);

    DO(buffer, Lock, 0, 0, (void **)&data, 0);
    DO(buffer, Unlock);
    *data = tile_strip(0, GREEN);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    expect_only(tile(0), GREEN, BACKGROUND, 0);
}

TEST_EACH(write_only_is_readable, kinds,
          "A WRITEONLY buffer that a draw is using can be read, through a READONLY lock too.",
          OWN_PROMISE "Tomb Raider: Legend; NosTale")
{
    const struct strip strip = tile_strip(0, GREEN);
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(&strip, sizeof strip, row->usage | D3DUSAGE_WRITEONLY, row->pool);
    void *data = NULL;
    use_screen_vertices(buffer);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    DO(buffer, Lock, 0, 0, &data, D3DLOCK_READONLY | D3DLOCK_DONOTWAIT);
    EXPECT_BYTES(data, &strip, sizeof strip);
    DO(buffer, Unlock);
}

TEST(discard_yields_to_other_flags,
     "With NOOVERWRITE or READONLY beside it, DISCARD keeps the contents.",
     OWN_PROMISE "Games that pass both")
{
    static const DWORD others[] = {D3DLOCK_NOOVERWRITE, D3DLOCK_READONLY};
    const struct strip strip = tile_strip(0, GREEN);
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(&strip, sizeof strip, D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT);
    use_screen_vertices(buffer);
    FOR_EACH_CASE (other, others) {
        void *data = NULL;
        DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
        DO(buffer, Lock, 0, 0, &data, D3DLOCK_DISCARD | *other);
        EXPECT_BYTES(data, &strip, sizeof strip);
        DO(buffer, Unlock);
    }
}

TEST_EACH(starts_as_zeros, kinds, "The part of a new buffer that was never written holds zeros.",
          OWN_PROMISE "Ridge Racer Unbounded; Dawn of War")
{
    static const struct strip zeros[16];
    struct strip used[ARRAY_COUNT(zeros)];
    void *data = NULL;
    memset(used, 0x5a, sizeof used);
    release(make_vertex_buffer(used, sizeof used, row->usage, row->pool));

    IDirect3DVertexBuffer9 *buffer = make_vertex_buffer(NULL, sizeof zeros, row->usage, row->pool);
    DO(buffer, Lock, 0, 0, &data, 0);
    EXPECT_BYTES(data, zeros, sizeof zeros);
    DO(buffer, Unlock);
}

TEST_EACH(several_locks_before_a_draw, kinds,
          "A draw sees every range that was written since the last, in whatever order.",
          "Accessing the Contents of a Vertex Buffer")
{
    static const unsigned orders[][3] = {{0, 1, 2}, {2, 1, 0}, {1, 0, 2}, {0, 2, 1}};
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(NULL, 3 * sizeof(struct strip), row->usage, row->pool);
    use_screen_vertices(buffer);
    for (unsigned round = 0; round < ARRAY_COUNT(orders); round++) {
        for (unsigned i = 0; i < 3; i++) {
            const unsigned place = orders[round][i], n = 3 * round + place;
            write_strip(buffer, place, tile_strip(n, tile_color(n)), 0);
        }
        for (unsigned place = 0; place < 3; place++)
            DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4 * place, 2);
        /* Each round, since a buffer that is still in use may be sent again whole. */
        expect_tiles(3 * round + 3);
    }
}
