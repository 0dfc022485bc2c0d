/* Locking textures and surfaces: who may, what the lock gives, and what it marks as changed. */
#include "texels.h"

static const struct {
    const char *name;
    D3DFORMAT format;
    UINT width;
    INT pitch;
} pitches[] = {
    {"L8", D3DFMT_L8, 7, 8},       {"R5G6B5", D3DFMT_R5G6B5, 9, 20}, {"A8R8G8B8", ARGB, 13, 52},
    {"DXT1", D3DFMT_DXT1, 20, 40}, {"DXT5", D3DFMT_DXT5, 20, 80},    {"ATI1", FORMAT_ATI1, 20, 20},
    {"ATI2", FORMAT_ATI2, 20, 20},
};

TEST_EACH(pitch, pitches,
          "The pitch is a row, of texels or of blocks, rounded up to 4 bytes; ATI formats count a "
          "byte a texel.",
          "Wine's test_surface_alignment and test_lockrect_offset")
{
    D3DLOCKED_RECT locked;

    need_format(0, D3DRTYPE_TEXTURE, row->format);

    IDirect3DTexture9 *texture = make_texture(row->width, 8, 1, 0, row->format, D3DPOOL_SYSTEMMEM);
    DO(texture, LockRect, 0, &locked, NULL, 0);
    EXPECT_EQ(locked.Pitch, row->pitch);
    DO(texture, UnlockRect, 0);
}

static const struct {
    const char *name;
    DWORD usage;
    D3DPOOL pool;
    HRESULT result;
} pools[] = {
    {"default", 0, D3DPOOL_DEFAULT, D3DERR_INVALIDCALL},
    {"target", D3DUSAGE_RENDERTARGET, D3DPOOL_DEFAULT, D3DERR_INVALIDCALL},
    {"dynamic", D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT, D3D_OK},
    {"managed", 0, D3DPOOL_MANAGED, D3D_OK},
    {"system", 0, D3DPOOL_SYSTEMMEM, D3D_OK},
    {"scratch", 0, D3DPOOL_SCRATCH, D3D_OK},
};

TEST_EACH(pool, pools, "In the default pool only dynamic textures can be locked.",
          "D3DPOOL; Wine's test_resource_access")
{
    IDirect3DTexture9 *texture = make_texture(4, 4, 1, row->usage, ARGB, row->pool);
    D3DLOCKED_RECT locked;

    EXPECT_CALL(row->result, texture, LockRect, 0, &locked, NULL, D3DLOCK_DONOTWAIT);
    EXPECT_CALL(row->result, texture, UnlockRect, 0);
}

TEST(twice, "A second lock fails. A second unlock fails on a plain surface, but not on a texture.",
     "Wine's test_lockrect_invalid")
{
    IDirect3DSurface9 *plain = make_plain_surface(4, 4, ARGB, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture9 *texture = make_texture(4, 4, 1, 0, ARGB, D3DPOOL_MANAGED);
    D3DLOCKED_RECT locked;

    DO(plain, LockRect, &locked, NULL, 0);

    void *first = locked.pBits;
    EXPECT_INVALID(plain, LockRect, &locked, &AREA(1, 1, 2, 2), 0);
    EXPECT_PTR(locked.pBits, first);
    DO(plain, UnlockRect);
    EXPECT_INVALID(plain, UnlockRect);
    EXPECT_CALL(D3D_OK, texture, UnlockRect, 0);
    EXPECT_INVALID(texture, UnlockRect, 1);
}

TEST(any_rectangle, "Outside the default pool any rectangle can be locked, as on Windows XP.",
     OWN_PROMISE "Command & Conquer 3; Legends of Eisenwald")
{
    static const RECT rectangles[] = {{3, 2, 3, 2}, {6, 5, 1, 1}, {4, 4, 90, 90}, {-2, 1, 4, 4}};
    IDirect3DSurface9 *surface = make_plain_surface(8, 8, ARGB, D3DPOOL_SYSTEMMEM);
    D3DLOCKED_RECT whole, locked;

    DO(surface, LockRect, &whole, NULL, 0);
    DO(surface, UnlockRect);
    FOR_EACH_CASE (rectangle, rectangles) {
        DO(surface, LockRect, &locked, rectangle, 0);
        EXPECT_EQ((char *)locked.pBits - (char *)whole.pBits,
                  rectangle->top * 32 + rectangle->left * 4);
        DO(surface, UnlockRect);
    }
}

TEST(whole_blocks, "Only in the default pool must a compressed surface be locked in whole blocks.",
     "IDirect3DTexture9::LockRect; Wine's test_surface_blocks")
{
    IDirect3DTexture9 *texture =
        make_texture(16, 16, 1, D3DUSAGE_DYNAMIC, D3DFMT_DXT5, D3DPOOL_DEFAULT);
    D3DLOCKED_RECT locked;

    EXPECT_INVALID(texture, LockRect, 0, &locked, &AREA(4, 4, 10, 8), 0);
    EXPECT_INVALID(texture, LockRect, 0, &locked, &AREA(4, 4, 20, 8), 0);
    DO(texture, LockRect, 0, &locked, &AREA(4, 4, 12, 8), 0);
    DO(texture, UnlockRect, 0);

    texture = make_texture(16, 16, 1, 0, D3DFMT_DXT5, D3DPOOL_MANAGED);
    DO(texture, LockRect, 0, &locked, &AREA(4, 4, 10, 8), 0);
    DO(texture, UnlockRect, 0);
}

TEST(boxes_are_checked, "A volume's box must lie inside it and not be empty.",
     "Wine's test_lockbox_invalid")
{
    IDirect3DVolumeTexture9 *texture =
        make_volume_texture(3, 5, 4, 1, 0, D3DFMT_L8, D3DPOOL_SCRATCH);
    D3DLOCKED_BOX whole, locked;

    EXPECT_INVALID(texture, LockBox, 0, &locked, (&(D3DBOX){0, 0, 3, 5, 1, 5}), 0);
    EXPECT_INVALID(texture, LockBox, 0, &locked, (&(D3DBOX){1, 0, 1, 5, 0, 4}), 0);
    DO(texture, LockBox, 0, &whole, NULL, 0);
    DO(texture, UnlockBox, 0);
    DO(texture, LockBox, 0, &locked, (&(D3DBOX){1, 2, 3, 5, 3, 4}), 0);
    EXPECT_EQ(locked.SlicePitch, 20);
    EXPECT_EQ((char *)locked.pBits - (char *)whole.pBits, 3 * 20 + 2 * 4 + 1);
    DO(texture, UnlockBox, 0);
    EXPECT_INVALID(texture, UnlockBox, 0);
}

TEST(chain_through_one_lock,
     "A managed texture's levels follow each other in memory, and a lock of the first marks them "
     "all.",
     "Texture Dirty Regions; Wine's test_miptree_layout and add_dirty_rect_test")
{
    static const D3DCOLOR colors[] = {RED, GREEN, BLUE, YELLOW};
    IDirect3DTexture9 *texture = make_texture(8, 8, 0, 0, ARGB, D3DPOOL_MANAGED);
    D3DLOCKED_RECT locked;

    show_texture(texture);
    DO(texture, LockRect, 0, &locked, NULL, 0);

    D3DCOLOR *texel = locked.pBits;
    for (unsigned level = 0; level < 4; level++) {
        for (unsigned i = 0; i < 64u >> 2 * level; i++)
            *texel++ = colors[level];
    }
    DO(texture, UnlockRect, 0);
    for (unsigned level = 0; level < 4; level++) {
        show_level(texture, level);
        expect_all(colors[level], 0);
    }
}

TEST(small_ati_levels,
     "The levels of an ATI2 texture that are smaller than a block each hold a whole one.",
     OWN_PROMISE "Games ship whole ATI2 chains")
{
    need_format(0, D3DRTYPE_TEXTURE, FORMAT_ATI2);

    IDirect3DTexture9 *texture = make_texture(4, 4, 0, 0, FORMAT_ATI2, D3DPOOL_MANAGED);
    for (uint8_t level = 0; level < 3; level++) {
        const uint8_t block[16] = {[0] = 0x10 + level * 0x20, [8] = 0x80 + level * 0x20};
        D3DLOCKED_RECT locked;

        DO(texture, LockRect, level, &locked, NULL, 0);
        memcpy(locked.pBits, block, sizeof(block));
        DO(texture, UnlockRect, level);
    }
    for (unsigned level = 0; level < 3; level++) {
        show_level(texture, level);
        expect_all(0xff8010ff + level * 0x202000, 1);
    }
}

TEST(uneven_ati_levels,
     "An ATI2 level that ends inside a block is its height times its pitch long, and holds it.",
     OWN_PROMISE "Wine's test_miptree_layout gives the length, but not the room")
{
    need_format(0, D3DRTYPE_TEXTURE, FORMAT_ATI2);

    IDirect3DTexture9 *texture = make_texture(40, 40, 0, 0, FORMAT_ATI2, D3DPOOL_MANAGED);
    D3DLOCKED_RECT levels[2];
    /* Level 2 is 10x10, or nine blocks of 16 bytes. */
    for (UINT i = 0; i < 2; i++) {
        DO(texture, LockRect, 2 + i, &levels[i], NULL, 0);
        DO(texture, UnlockRect, 2 + i);
    }
    const intptr_t length = (intptr_t)levels[1].pBits - (intptr_t)levels[0].pBits;
    EXPECT_EQ(length, (intptr_t)levels[0].Pitch * 10);
    EXPECT(length >= (intptr_t)9 * 16, "the level has %d bytes", (int)length);
}

TEST(unlock_of_another_level,
     "What is written through a lock is drawn, even if another level is unlocked in its place.",
     OWN_PROMISE "Nekopara")
{
    IDirect3DTexture9 *texture = make_texture(2, 2, 2, 0, ARGB, D3DPOOL_MANAGED);
    D3DLOCKED_RECT locked;

    DO(texture, LockRect, 1, &locked, NULL, 0);
    memcpy(locked.pBits, &(D3DCOLOR){GREEN}, sizeof(D3DCOLOR));
    DO(texture, UnlockRect, 0);
    show_level(texture, 1);
    expect_all(GREEN, 0);
    DO(texture, UnlockRect, 1);
}

TEST(managed_dirty_regions,
     "A managed texture is uploaded only once a lock, AddDirtyRect or eviction has marked it.",
     "Texture Dirty Regions; Wine's add_dirty_rect_test")
{
    IDirect3DTexture9 *texture =
        make_texture(TARGET_SIZE, TARGET_SIZE, 1, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DSurface9 *level = texture_level(texture, 0);

    fill_surface(level, RED);
    show_texture(texture);
    paint(level, AREA(0, 0, 64, 64), D3DLOCK_NO_DIRTY_UPDATE, GREEN);
    draw_quad(.diffuse = WHITE);
    expect_all(RED, 0);
    DO(texture, AddDirtyRect, &AREA(8, 16, 24, 20));
    draw_quad(.diffuse = WHITE);
    expect_area(AREA(8, 16, 24, 20), GREEN, 0);
    /* A driver may upload more than was marked. */
    if (own_promises)
        expect_only(AREA(8, 16, 24, 20), GREEN, RED, 0);
    EXPECT_INVALID(texture, AddDirtyRect, &AREA(8, 16, 65, 20));
    DEVICE(EvictManagedResources);
    draw_quad(.diffuse = WHITE);
    expect_all(GREEN, 0);
}

TEST(many_small_locks, "Every one of many small locks between two draws is seen.",
     "Texture Dirty Regions")
{
    IDirect3DTexture9 *texture =
        make_texture(TARGET_SIZE, TARGET_SIZE, 1, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DSurface9 *level = texture_level(texture, 0);

    fill_surface(level, RED);
    show_texture(texture);
    for (LONG i = 0; i < 20; i++)
        paint(level, AREA(3 * i, i * 37 % 64, 3 * i + 2, i * 37 % 64 + 1), 0, GREEN);
    draw_quad(.diffuse = WHITE);
    EXPECT_EQ(picture_count(read_target(), GREEN, 0), 40);
}

TEST(dynamic_between_draws,
     "Each draw sees a dynamic texture as it was at the time, and NO_DIRTY_UPDATE makes no "
     "difference.",
     "Performance Optimizations; Senren Banka")
{
    IDirect3DTexture9 *texture = make_texture(2, 2, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *level = texture_level(texture, 0);

    set_texture(0, texture);
    paint(level, AREA(0, 0, 2, 2), D3DLOCK_DISCARD, RED);
    draw_quad(.area = {0, 0, 16, 64}, .diffuse = WHITE);
    paint(level, AREA(0, 0, 2, 2), D3DLOCK_NO_DIRTY_UPDATE, GREEN);
    draw_quad(.area = {16, 0, 64, 64}, .diffuse = WHITE);
    expect_only(AREA(0, 0, 16, 64), RED, GREEN, 0);
}

TEST(partial_discard, "DISCARD on part of a texture leaves the rest as it was.",
     OWN_PROMISE "games do this, though LockRect forbids it")
{
    IDirect3DTexture9 *texture = make_texture(2, 2, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *level = texture_level(texture, 0);

    fill_surface(level, RED);
    show_texture(texture);
    paint(level, AREA(1, 0, 2, 1), D3DLOCK_DISCARD, GREEN);
    draw_quad(.diffuse = WHITE);
    expect_only(AREA(32, 0, 64, 32), GREEN, RED, 0);
}

TEST(lockable_target,
     "A lockable target shows what was drawn, and draws go on from what was written.",
     "IDirect3DDevice9::CreateRenderTarget")
{
    IDirect3DSurface9 *target = NULL, *refused = NULL;
    D3DLOCKED_RECT locked;

    if (own_promises)
        EXPECT_INVALID(device, CreateRenderTarget, 8, 8, ARGB, D3DMULTISAMPLE_4_SAMPLES, 0, TRUE,
                       &refused, NULL);
    own(refused);
    DEVICE(CreateRenderTarget, TARGET_SIZE, TARGET_SIZE, ARGB, D3DMULTISAMPLE_NONE, 0, TRUE,
           &target, NULL);
    DEVICE(SetRenderTarget, 0, own(target));
    clear_target(RED);
    draw_quad(.area = {8, 8, 16, 16}, .diffuse = GREEN);
    DO(target, LockRect, &locked, &AREA(15, 15, 17, 16), D3DLOCK_READONLY);
    EXPECT_BYTES(locked.pBits, ((D3DCOLOR[]){GREEN, RED}), 2 * sizeof(D3DCOLOR));
    DO(target, UnlockRect);
    paint(target, AREA(16, 8, 24, 16), 0, GREEN);
    draw_quad(.area = {24, 8, 32, 16}, .diffuse = GREEN);
    expect_only(AREA(8, 8, 32, 16), GREEN, RED, 0);
}

TEST(lockable_depth,
     "D16_LOCKABLE can be read and written as 16-bit fractions; other depth buffers cannot be "
     "locked.",
     "D3DFORMAT")
{
    IDirect3DSurface9 *usual = current_depth();
    D3DLOCKED_RECT locked;

    EXPECT_INVALID(usual, LockRect, &locked, NULL, 0);
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE, D3DFMT_D16_LOCKABLE);

    IDirect3DSurface9 *depth =
        make_depth(TARGET_SIZE, TARGET_SIZE, D3DFMT_D16_LOCKABLE, D3DMULTISAMPLE_NONE);
    DEVICE(SetDepthStencilSurface, depth);
    clear_depth(0.75f);
    DO(depth, LockRect, &locked, &AREA(5, 9, 6, 10), 0);

    uint16_t *value = locked.pBits;
    EXPECT_NEAR(*value, 0xc000, 1);
    *value = 0x4000;
    DO(depth, UnlockRect);
    draw_quad(.z = 0.5f, .diffuse = GREEN);
    expect_only(AREA(5, 9, 6, 10), BACKGROUND, GREEN, 0);
}

TEST(never_asks_to_wait,
     "DONOTWAIT does not keep a texture that a draw is using from being locked.",
     OWN_PROMISE "Beyond Good and Evil")
{
    IDirect3DTexture9 *texture = make_texture(4, 4, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *surface = texture_level(texture, 0);
    fill_surface(surface, RED);
    show_texture(texture);
    paint(surface, AREA(0, 0, 4, 4), D3DLOCK_DONOTWAIT, GREEN);
    show_texture(texture);
    expect_all(GREEN, 0);
}

TEST(small_overrun, "Writing a row past the end of a managed texture harms no other.",
     OWN_PROMISE "Medieval: Total War")
{
    IDirect3DTexture9 *textures[8];
    for (size_t i = 0; i < ARRAY_COUNT(textures); i++)
        textures[i] = make_texture(32, 32, 1, 0, ARGB, D3DPOOL_MANAGED);
    for (size_t i = ARRAY_COUNT(textures); i--;) {
        D3DLOCKED_RECT locked;
        DO(textures[i], LockRect, 0, &locked, NULL, 0);
        memset(locked.pBits, (int)(0x11 * i), (size_t)locked.Pitch * 33);
        DO(textures[i], UnlockRect, 0);
    }
    for (size_t i = 0; i < ARRAY_COUNT(textures); i++) {
        show_texture(textures[i]);
        expect_all(0x11111111 * i, 0);
    }
}

TEST(partial_discard_after_a_copy,
     "DISCARD on part of a surface keeps what the GPU put in the rest.",
     OWN_PROMISE "games do this, though LockRect forbids it")
{
    /* Only 9Ex copies from a target to a plain surface. */
    use_device(.ex = true);
    IDirect3DSurface9 *plain = make_plain_surface(8, 8, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *source = make_target(8, 8, ARGB, D3DMULTISAMPLE_NONE);

    fill_surface(plain, BLUE);
    DEVICE(ColorFill, source, NULL, RED);
    DEVICE(StretchRect, source, NULL, plain, NULL, D3DTEXF_NONE);
    paint(plain, AREA(2, 2, 4, 4), D3DLOCK_DISCARD, GREEN);
    expect_only_in(read_surface(plain), AREA(2, 2, 4, 4), GREEN, RED, 0);
}
