/* Creating textures and surfaces, their levels and containers, and the memory that they use. */
#include "texels.h"

static const struct {
    const char *name;
    UINT width, height, levels;
    DWORD usage;
    D3DFORMAT format;
    D3DPOOL pool;
} refusals[] = {
    {"no_width", 0, 4, 1, 0, ARGB, D3DPOOL_MANAGED},
    {OWN_ROW "too_wide", 1 << 20, 1, 1, 0, ARGB, D3DPOOL_DEFAULT},
    {"no_format", 4, 4, 1, 0, D3DFMT_UNKNOWN, D3DPOOL_SCRATCH},
    {"write_only", 4, 4, 1, D3DUSAGE_WRITEONLY, ARGB, D3DPOOL_DEFAULT},
    {"dynamic_managed", 4, 4, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_MANAGED},
    {"dynamic_target", 4, 4, 1, D3DUSAGE_DYNAMIC | D3DUSAGE_RENDERTARGET, ARGB, D3DPOOL_DEFAULT},
    {"managed_target", 4, 4, 1, D3DUSAGE_RENDERTARGET, ARGB, D3DPOOL_MANAGED},
    {"managed_depth", 4, 4, 1, 0, D3DFMT_D16, D3DPOOL_MANAGED},
    {"part_of_a_block", 6, 4, 1, 0, D3DFMT_DXT1, D3DPOOL_SCRATCH},
    {"autogen_with_levels", 8, 8, 3, D3DUSAGE_AUTOGENMIPMAP, ARGB, D3DPOOL_DEFAULT},
    {"autogen_in_system_memory", 8, 8, 1, D3DUSAGE_AUTOGENMIPMAP, ARGB, D3DPOOL_SYSTEMMEM},
};

TEST_EACH(refused, refusals, "An impossible texture is refused, and the pointer cleared.",
          "D3DPOOL; D3DUSAGE; Wine's test_resource_access and test_mipmap_gen")
{
    IDirect3DTexture9 *texture = (IDirect3DTexture9 *)device;

    if (!EXPECT_INVALID(device, CreateTexture, row->width, row->height, row->levels, row->usage,
                        row->format, row->pool, &texture, NULL))
        own(texture);
    EXPECT_PTR(texture, NULL);
}

TEST(no_managed_pool, "Plain surfaces are never managed, and on 9Ex nothing is.",
     "D3DPOOL; Wine's test_resource_access")
{
    IDirect3DSurface9 *surface = NULL;
    IDirect3DTexture9 *texture = NULL;

    EXPECT_INVALID(device, CreateOffscreenPlainSurface, 4, 4, ARGB, D3DPOOL_MANAGED, &surface,
                   NULL);
    use_device(.ex = true);
    EXPECT_INVALID(device, CreateTexture, 4, 4, 1, 0, ARGB, D3DPOOL_MANAGED, &texture, NULL);
}

TEST(full_chain, "Zero levels asks for a chain that halves, rounding down, until every side is 1.",
     "IDirect3DDevice9::CreateTexture")
{
    IDirect3DTexture9 *flat = make_texture(21, 5, 0, 0, ARGB, D3DPOOL_SCRATCH);
    IDirect3DVolumeTexture9 *volume = make_volume_texture(2, 4, 32, 0, 0, ARGB, D3DPOOL_SCRATCH);
    D3DSURFACE_DESC level;
    D3DVOLUME_DESC box;

    EXPECT_EQ(CALL(flat, GetLevelCount), 5);
    DO(flat, GetLevelDesc, 3, &level);
    EXPECT_EQ(level.Width, 2);
    EXPECT_EQ(level.Height, 1);
    EXPECT_EQ(level.Type, D3DRTYPE_SURFACE);
    EXPECT_INVALID(flat, GetLevelDesc, 5, &level);

    EXPECT_EQ(CALL(volume, GetLevelCount), 6);
    DO(volume, GetLevelDesc, 2, &box);
    EXPECT_EQ(box.Width, 1);
    EXPECT_EQ(box.Depth, 8);
    EXPECT_EQ(box.Type, D3DRTYPE_VOLUME);
}

TEST(levels_share_the_count,
     "A texture's surfaces and volumes share its reference count, and it is their container.",
     "Wine's test_refcount and test_volume_resource")
{
    IDirect3DCubeTexture9 *cube = make_cube_texture(4, 0, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DSurface9 *face = cube_face(cube, D3DCUBEMAP_FACE_NEGATIVE_Y, 1);
    IDirect3DVolumeTexture9 *texture = make_volume_texture(4, 4, 4, 0, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DVolume9 *volume = NULL;
    void *container = NULL;

    EXPECT_EQ(reference_count(cube), 2);
    EXPECT_EQ(release(cube), 1);
    DO(face, GetContainer, &IID_IDirect3DCubeTexture9, &container);
    EXPECT_PTR(own(container), cube);
    EXPECT_EQ(reference_count(face), 2);
    EXPECT_CALL(E_NOINTERFACE, face, GetContainer, &IID_IDirect3DDevice9, &container);

    DO(texture, GetVolumeLevel, 2, &volume);
    EXPECT_EQ(reference_count(own(volume)), 2);
    DO(volume, GetContainer, &IID_IDirect3DBaseTexture9, &container);
    EXPECT_PTR(own(container), texture);
    EXPECT_CALL(E_NOINTERFACE, volume, QueryInterface, &IID_IDirect3DResource9, &container);
}

TEST(lone_surface_container, "The container of a surface of its own is the device.",
     "IDirect3DSurface9::GetContainer")
{
    IDirect3DSurface9 *surface = make_plain_surface(4, 4, ARGB, D3DPOOL_SCRATCH);
    void *container = NULL;

    DO(surface, GetContainer, &IID_IDirect3DDevice9, &container);
    EXPECT_PTR(own(container), device);
}

TEST(priority, "Only a managed texture keeps a priority.", "IDirect3DResource9::SetPriority")
{
    IDirect3DTexture9 *managed = make_texture(4, 4, 1, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DTexture9 *other = make_texture(4, 4, 1, 0, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *level = texture_level(managed, 0);

    EXPECT_EQ(CALL(managed, SetPriority, 9), 0);
    EXPECT_EQ(CALL(managed, SetPriority, 4), 9);
    EXPECT_EQ(CALL(level, GetPriority), 0);
    CALL(other, SetPriority, 9);
    EXPECT_EQ(CALL(other, GetPriority), 0);
}

TEST(lod,
     "SetLOD hides a managed texture's larger levels, even while it is bound, and is clamped to "
     "the last.",
     "IDirect3DBaseTexture9::SetLOD; Wine's test_lod")
{
    IDirect3DTexture9 *texture = make_texture(4, 4, 0, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DTexture9 *other = make_texture(4, 4, 0, 0, ARGB, D3DPOOL_DEFAULT);

    fill_surface(texture_level(texture, 0), RED);
    fill_surface(texture_level(texture, 2), BLUE);
    CALL(texture, PreLoad);
    show_texture(texture);
    expect_all(RED, 0);
    EXPECT_EQ(CALL(texture, SetLOD, 40), 0);
    EXPECT_EQ(CALL(texture, GetLOD), 2);
    draw_quad(.diffuse = WHITE);
    expect_all(BLUE, 0);
    CALL(other, SetLOD, 1);
    EXPECT_EQ(CALL(other, GetLOD), 0);
}

TEST(large_texture, "Every row of a texture of several megabytes arrives in its place.",
     "IDirect3DTexture9::LockRect")
{
    enum {
        WIDTH = 1500,
        HEIGHT = 601
    };
    IDirect3DTexture9 *texture = make_texture(WIDTH, HEIGHT, 1, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DSurface9 *level = texture_level(texture, 0);

    for (LONG y = 0; y < HEIGHT; y++)
        paint(level, AREA(WIDTH / 4, y, WIDTH, y + 1), 0, BLACK | (D3DCOLOR)y);
    use_target(1, HEIGHT, ARGB);
    show_texture(texture);

    const struct picture *column = read_target();
    for (unsigned y = 0; y < HEIGHT; y++)
        expect_pixel_in(column, 0, y, BLACK | y, 0);
}

TEST(cube_faces, "Each face of a cube lies in the direction that it is named for.",
     "Cubic Environment Mapping")
{
    static const struct vec4 directions[] = {{1, 0, 0, 1},  {-1, 0, 0, 1}, {0, 1, 0, 1},
                                             {0, -1, 0, 1}, {0, 0, 1, 1},  {0, 0, -1, 1}};
    IDirect3DCubeTexture9 *cube = make_cube_texture(4, 2, 0, ARGB, D3DPOOL_MANAGED);

    for (unsigned face = 0; face < 6; face++)
        fill_surface(cube_face(cube, (D3DCUBEMAP_FACES)face, 0), BLACK | 0x202020 * (face + 1));
    set_texture(0, cube);
    for (unsigned face = 0; face < 6; face++) {
        draw_quad(.diffuse = WHITE, .coord = &directions[face], .coord_size = 3);
        expect_all(BLACK | 0x202020 * (face + 1), 0);
    }
}

TEST(cube_clamps, "A cube map clamps at the edge of a face, whatever the address mode.",
     "Wine's test_cube_wrap")
{
    IDirect3DCubeTexture9 *cube = make_cube_texture(2, 1, 0, ARGB, D3DPOOL_MANAGED);
    IDirect3DSurface9 *front = cube_face(cube, D3DCUBEMAP_FACE_POSITIVE_Z, 0);

    fill_surface(cube_face(cube, D3DCUBEMAP_FACE_POSITIVE_X, 0), GREEN);
    fill_surface(front, RED);
    paint(front, AREA(1, 0, 2, 2), 0, GREEN);
    set_texture(0, cube);
    set_sampler(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    draw_quad(.diffuse = WHITE, .coord = &VEC4(0.99f, 0, 1, 1), .coord_size = 3);
    expect_all(GREEN, 0);
}

TEST(volume_slices,
     "The third coordinate chooses a volume's slice, and a lock's box changes only what it covers.",
     "Volume Texture Resources")
{
    IDirect3DVolumeTexture9 *texture = make_volume_texture(2, 2, 4, 1, 0, ARGB, D3DPOOL_MANAGED);
    D3DLOCKED_BOX locked;

    DO(texture, LockBox, 0, &locked, NULL, 0);
    memset(locked.pBits, 0xff, (size_t)locked.SlicePitch * 4);
    DO(texture, UnlockBox, 0);
    show_texture(texture);
    DO(texture, LockBox, 0, &locked, (&(D3DBOX){1, 0, 2, 1, 2, 3}), 0);
    memcpy(locked.pBits, &(D3DCOLOR){GREEN}, sizeof(D3DCOLOR));
    DO(texture, UnlockBox, 0);
    draw_quad(.area = {0, 0, 32, 64}, .diffuse = WHITE, .coord = &VEC4(0.75f, 0.25f, 0.6f, 1),
              .coord_size = 3);
    draw_quad(.area = {32, 0, 64, 64}, .diffuse = WHITE, .coord = &VEC4(0.75f, 0.25f, 0.4f, 1),
              .coord_size = 3);
    expect_only(AREA(0, 0, 32, 64), GREEN, WHITE, 0);
}

/* Shrinks the texture to one pixel, which shows its last level. */
static void expect_average(IDirect3DTexture9 *texture, D3DCOLOR average)
{
    DEVICE(SetRenderTarget, 0, back_buffer());
    set_texture(0, texture);
    set_sampler(0, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
    draw_quad(.area = {0, 0, 1, 1}, .diffuse = WHITE);
    expect_pixel(0, 0, average, 2);
}

TEST(autogen_after_lock,
     "An automatic mipmap shows one level, and the others follow each change to it.",
     "Automatic Generation of Mipmaps")
{
    IDirect3DTexture9 *texture =
        make_texture(16, 16, 0, D3DUSAGE_AUTOGENMIPMAP, ARGB, D3DPOOL_MANAGED);
    IDirect3DSurface9 *top = texture_level(texture, 0), *second = NULL;

    EXPECT_EQ(CALL(texture, GetLevelCount), 1);
    EXPECT_INVALID(texture, GetSurfaceLevel, 1, &second);
    fill_surface(top, RED);
    paint(top, AREA(0, 0, 8, 8), 0, BLUE);
    expect_average(texture, 0xffbf0040);
    paint(top, AREA(8, 0, 16, 8), 0, GREEN);
    expect_average(texture, 0xff804040);
}

TEST(autogen_after_drawing,
     "A target's automatic mipmaps follow a clear, a draw, a fill and a copy.",
     "Automatic Generation of Mipmaps; TrackMania United")
{
    IDirect3DTexture9 *texture = make_texture(
        16, 16, 1, D3DUSAGE_AUTOGENMIPMAP | D3DUSAGE_RENDERTARGET, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *top = texture_level(texture, 0);

    DEVICE(SetRenderTarget, 0, top);
    clear_target(RED);
    expect_average(texture, RED);
    set_texture(0, NULL);
    DEVICE(SetRenderTarget, 0, top);
    draw_quad(.area = {0, 0, 8, 8}, .diffuse = BLUE);
    expect_average(texture, 0xffbf0040);
    DEVICE(ColorFill, top, &AREA(8, 0, 16, 8), GREEN);
    expect_average(texture, 0xff804040);
    DEVICE(StretchRect, back_buffer(), &AREA(32, 32, 48, 48), top, NULL, D3DTEXF_NONE);
    expect_average(texture, BACKGROUND);
}

TEST(autogen_while_sampled,
     "A target's automatic mipmaps follow a draw that had the same texture bound.",
     OWN_PROMISE "the documentation is silent")
{
    IDirect3DTexture9 *texture = make_texture(
        16, 16, 1, D3DUSAGE_AUTOGENMIPMAP | D3DUSAGE_RENDERTARGET, ARGB, D3DPOOL_DEFAULT);

    DEVICE(SetRenderTarget, 0, texture_level(texture, 0));
    clear_target(WHITE);
    set_texture(0, texture);
    draw_quad(.diffuse = GREEN);
    expect_average(texture, GREEN);
}

TEST(autogen_is_a_hint,
     "A format that has no automatic mipmaps can still be created with the flag.",
     "Automatic Generation of Mipmaps; Demon Stone")
{
    IDirect3DTexture9 *texture =
        make_texture(16, 16, 0, D3DUSAGE_AUTOGENMIPMAP, D3DFMT_DXT1, D3DPOOL_MANAGED);

    EXPECT_EQ(CALL(texture, GetLevelCount), 1);
    EXPECT_EQ(CALL(texture, GetAutoGenFilterType), D3DTEXF_LINEAR);
    EXPECT_INVALID(texture, SetAutoGenFilterType, D3DTEXF_NONE);
    DO(texture, SetAutoGenFilterType, D3DTEXF_POINT);
    EXPECT_EQ(CALL(texture, GetAutoGenFilterType), D3DTEXF_POINT);
}

TEST(managed_survives,
     "A managed texture keeps its contents through eviction, even while bound, and through Reset.",
     "Managing Resources")
{
    IDirect3DTexture9 *texture = make_color_texture(GREEN);

    show_texture(texture);
    DEVICE(EvictManagedResources);
    clear_target(RED);
    draw_quad(.diffuse = WHITE);
    expect_all(GREEN, 0);
    DEVICE(Reset, &present_parameters);
    set_render(D3DRS_LIGHTING, FALSE);
    clear_depth(1.0f);
    show_texture(texture);
    expect_all(GREEN, 0);
}

enum {
    MEGABYTE = 1 << 20
};

TEST(memory_falls,
     "Available memory is in whole megabytes, and falls while default-pool resources live.",
     "IDirect3DDevice9::GetAvailableTextureMem")
{
    const UINT before = CALL(device, GetAvailableTextureMem);
    IDirect3DTexture9 *texture = make_texture(2048, 1024, 1, 0, ARGB, D3DPOOL_DEFAULT);

    EXPECT_EQ(before % MEGABYTE, 0);
    EXPECT_NEAR(before - CALL(device, GetAvailableTextureMem), 8 * MEGABYTE, MEGABYTE);
    release(texture);
    make_texture(2048, 1024, 1, 0, ARGB, D3DPOOL_SYSTEMMEM);
    EXPECT_NEAR(CALL(device, GetAvailableTextureMem), before, MEGABYTE);
}

TEST(memory_runs_out, "A game that allocates until it is refused does get refused.",
     OWN_PROMISE "Soldiers: Heroes of World War II; Dark Messiah")
{
    HRESULT result = D3D_OK;

    /* 64 MiB each, and 256 GiB in all. */
    for (int i = 0; i < 4096 && SUCCEEDED(result); i++) {
        IDirect3DSurface9 *surface = NULL;

        result = CALL(device, CreateOffscreenPlainSurface, 4096, 4096, ARGB, D3DPOOL_DEFAULT,
                      &surface, NULL);
        own(surface);
    }
    EXPECT_TRUE(result == D3DERR_OUTOFVIDEOMEMORY || result == E_OUTOFMEMORY);
}

TEST(memory_is_virtual, "On 9Ex the available memory does not fall.",
     "Wine's test_vidmem_accounting")
{
    use_device(.ex = true);

    const UINT before = CALL(device, GetAvailableTextureMem);
    make_texture(2048, 1024, 1, 0, ARGB, D3DPOOL_DEFAULT);
    EXPECT_NEAR(CALL(device, GetAvailableTextureMem), before, MEGABYTE);
}

TEST(sharing_needs_ex, "A plain device refuses a share handle.", "Wine's test_shared_handle")
{
    IDirect3DTexture9 *texture = NULL;
    HANDLE handle = NULL;
    const HRESULT result =
        CALL(device, CreateTexture, 4, 4, 1, 0, ARGB, D3DPOOL_DEFAULT, &texture, &handle);

    /* Windows XP and Windows 7 differ. */
    EXPECT(result == E_NOTIMPL || result == D3DERR_INVALIDCALL,
           "CreateTexture gave %s, expected E_NOTIMPL or D3DERR_INVALIDCALL", result_name(result));
}

TEST(shared_target, "A target opened by its share handle has the same contents.",
     "Feature Summary (Direct3D 9 for Windows Vista)")
{
    IDirect3DSurface9 *first = NULL, *second = NULL;
    HANDLE handle = NULL;

    use_device(.ex = true);
    DEVICE(CreateRenderTarget, 8, 8, ARGB, D3DMULTISAMPLE_NONE, 0, FALSE, &first, &handle);
    own(first);
    REQUIRE(handle, "there is no share handle");
    DEVICE(CreateRenderTarget, 8, 8, ARGB, D3DMULTISAMPLE_NONE, 0, FALSE, &second, &handle);
    own(second);
    DEVICE(ColorFill, first, NULL, GREEN);
    /* Nothing says that the second outlives the first. */
    if (own_promises)
        release(first);
    expect_all_in(read_surface(second), GREEN, 0);
}

TEST(user_memory,
     "On 9Ex a system-memory texture can lie in the application's own bytes, with no padding.",
     "Feature Summary (Direct3D 9 for Windows Vista)")
{
    uint8_t *bytes = scratch(6);
    HANDLE handle = bytes;
    IDirect3DTexture9 *wrapped = NULL, *refused = NULL;
    D3DLOCKED_RECT locked;

    use_device(.ex = true);
    EXPECT_INVALID(device, CreateTexture, 3, 2, 2, 0, D3DFMT_L8, D3DPOOL_SYSTEMMEM, &refused,
                   &handle);
    DEVICE(CreateTexture, 3, 2, 1, 0, D3DFMT_L8, D3DPOOL_SYSTEMMEM, &wrapped, &handle);
    own(wrapped);
    DO(wrapped, LockRect, 0, &locked, NULL, 0);
    EXPECT_PTR(locked.pBits, bytes);
    EXPECT_EQ(locked.Pitch, 3);
    DO(wrapped, UnlockRect, 0);

    IDirect3DTexture9 *texture = make_texture(3, 2, 1, 0, D3DFMT_L8, D3DPOOL_DEFAULT);
    bytes[3] = 0x80;
    DEVICE(UpdateTexture, BASE(wrapped), BASE(texture));
    show_texture(texture);
    expect_pixel(8, 48, 0xff808080, 0);
}

TEST(ex_usage, "The Ex methods that create surfaces take no usage but content protection.",
     "Wine's test_resource_access for 9Ex")
{
    IDirect3DSurface9 *surface = NULL;
    D3DSURFACE_DESC desc;

    use_device(.ex = true);
    EXPECT_INVALID(device_ex, CreateRenderTargetEx, 8, 8, ARGB, D3DMULTISAMPLE_NONE, 0, FALSE,
                   &surface, NULL, D3DUSAGE_RENDERTARGET);
    DO(device_ex, CreateRenderTargetEx, 8, 8, ARGB, D3DMULTISAMPLE_NONE, 0, FALSE, &surface, NULL,
       0);
    own(surface);
    DO(surface, GetDesc, &desc);
    EXPECT_EQ(desc.Usage, D3DUSAGE_RENDERTARGET);
}

TEST(memory_comes_back, "Releasing a default-pool resource of any kind gives its memory back.",
     OWN_PROMISE "drivers count buffers, and give memory back, as they please")
{
    const UINT before = CALL(device, GetAvailableTextureMem);
    const struct {
        void *object;
        UINT megabytes;
    } resources[] = {
        {make_vertex_buffer(NULL, MEGABYTE, 0, D3DPOOL_DEFAULT), 1},
        {make_vertex_buffer(NULL, 2 * MEGABYTE, D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT), 2},
        {make_index_buffer(NULL, MEGABYTE, 0, D3DFMT_INDEX16, D3DPOOL_DEFAULT), 1},
        {make_cube_texture(512, 1, 0, ARGB, D3DPOOL_DEFAULT), 6},
        {make_volume_texture(64, 64, 64, 1, 0, ARGB, D3DPOOL_DEFAULT), 1},
        {make_plain_surface(512, 512, ARGB, D3DPOOL_DEFAULT), 1},
        {make_target(512, 512, ARGB, D3DMULTISAMPLE_NONE), 1},
        {make_depth(512, 512, D3DFMT_D24S8, D3DMULTISAMPLE_NONE), 1},
    };

    FOR_EACH_CASE (resource, resources) {
        const UINT with = CALL(device, GetAvailableTextureMem);
        release(resource->object);
        EXPECT_EQ(CALL(device, GetAvailableTextureMem) - with, resource->megabytes * MEGABYTE);
    }
    EXPECT_EQ(CALL(device, GetAvailableTextureMem), before);
}
