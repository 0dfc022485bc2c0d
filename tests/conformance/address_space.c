/* How much of a 32-bit process's address space its textures take. */
#include "texels.h"

enum {
    MEGABYTE = 1 << 20,
    SIDE = 1024,
    TEXTURE_MEGABYTES = 4,
    TEXTURE_COUNT = 3072 / TEXTURE_MEGABYTES,
    TEXTURES_IN_A_SCENE = 16,
    MOST_MEGABYTES = 300
};

static int64_t free_megabytes(void)
{
    MEMORY_BASIC_INFORMATION range;
    uint64_t bytes = 0;

    for (const char *at = NULL; VirtualQuery(at, &range, sizeof(range)); at += range.RegionSize) {
        if (range.State == MEM_FREE)
            bytes += range.RegionSize;
    }
    return (int64_t)(bytes / MEGABYTE);
}

static void draw_numbered(IDirect3DTexture9 *texture, LONG number)
{
    const LONG x = number % TARGET_SIZE, y = number / TARGET_SIZE;

    set_texture(0, texture);
    draw_quad(.area = {x, y, x + 1, y + 1}, .diffuse = WHITE, .coord = &VEC4(0.9f, 0.9f, 0, 1));
}

TEST(three_gigabytes,
     "A 32-bit game can create, fill and draw more managed textures than it has address space.",
     OWN_PROMISE "Borderlands 2; Saints Row 2; World in Conflict")
{
    SKIP_UNLESS(sizeof(void *) == 4, "the process has 64 bits");
    /* What the driver takes for its first draw is not the textures'. */
    draw_numbered(make_color_texture(RED), 0);
    read_target();

    IDirect3DTexture9 **textures = scratch(TEXTURE_COUNT * sizeof(void *));
    int64_t most_used = 0;
    const int64_t before = free_megabytes();
    for (LONG i = 0; i < TEXTURE_COUNT; i++) {
        D3DLOCKED_RECT locked;

        textures[i] = make_texture(SIDE, SIDE, 1, 0, ARGB, D3DPOOL_MANAGED);
        DO(textures[i], LockRect, 0, &locked, NULL, 0);
        memset(locked.pBits, (int)(i % 251), (size_t)locked.Pitch * SIDE);
        DO(textures[i], UnlockRect, 0);
    }
    for (LONG i = 0; i < TEXTURE_COUNT; i++) {
        draw_numbered(textures[i], i);
        if ((i + 1) % TEXTURES_IN_A_SCENE)
            continue;
        expect_pixel(i % TARGET_SIZE, i / TARGET_SIZE, 0x01010101u * (i % 251), 0);

        const int64_t used = before - free_megabytes();
        most_used = MAX(most_used, used);
        /* A driver that draws on the CPU keeps its video memory in this address space too. */
        DEVICE(EvictManagedResources);
    }

    const struct picture *picture = read_target();
    for (LONG i = 0; i < TEXTURE_COUNT; i++)
        expect_pixel_in(picture, i % TARGET_SIZE, i / TARGET_SIZE, 0x01010101u * (i % 251), 0);
    remark("the textures took at most %d MiB of address space", (int)most_used);
    EXPECT_TRUE(most_used < MOST_MEGABYTES);
}
