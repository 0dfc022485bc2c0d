/* StretchRect, ColorFill, UpdateSurface, UpdateTexture and GetRenderTargetData. */
#include "texels.h"

#define make_flat_target(width, height, format) \
    make_target(width, height, format, D3DMULTISAMPLE_NONE)

/* A 2x2 plain surface: red and green above, blue and yellow below. */
static IDirect3DSurface9 *make_quarters(void)
{
    static const D3DCOLOR texels[] = {RED, GREEN, BLUE, YELLOW};
    IDirect3DSurface9 *surface = make_plain_surface(2, 2, ARGB, D3DPOOL_DEFAULT);

    write_surface(surface, texels, sizeof(texels));
    return surface;
}

TEST(stretch_rectangles, "StretchRect takes one rectangle onto another and touches nothing else.",
     "IDirect3DDevice9::StretchRect")
{
    DEVICE(StretchRect, make_quarters(), &AREA(1, 0, 2, 1), back_buffer(), &AREA(5, 9, 40, 20),
           D3DTEXF_POINT);
    expect_only(AREA(5, 9, 40, 20), GREEN, BACKGROUND, 0);
}

TEST(stretch_filters,
     "Shrinking with the linear filter averages; enlarging with the point filter repeats.",
     "IDirect3DDevice9::StretchRect")
{
    IDirect3DSurface9 *quarters = make_quarters();

    DEVICE(StretchRect, quarters, NULL, back_buffer(), NULL, D3DTEXF_POINT);
    expect_area(AREA(0, 32, 32, 64), BLUE, 0);
    DEVICE(StretchRect, quarters, NULL, back_buffer(), &AREA(0, 0, 1, 1), D3DTEXF_LINEAR);
    expect_pixel(0, 0, 0xff808040, 2);
    EXPECT_INVALID(device, StretchRect, quarters, NULL, back_buffer(), NULL, D3DTEXF_ANISOTROPIC);
}

TEST(stretch_converts, "StretchRect converts between the formats of targets.",
     "IDirect3D9::CheckDeviceFormatConversion")
{
    IDirect3DSurface9 *small = make_flat_target(4, 4, D3DFMT_R5G6B5);

    clear_target(0x00ff8200);
    DEVICE(StretchRect, back_buffer(), NULL, small, NULL, D3DTEXF_NONE);
    expect_all_in(read_surface(small), 0xffff8200, 1);
    DEVICE(StretchRect, small, NULL, back_buffer(), NULL, D3DTEXF_NONE);
    expect_all(0xffff8200, 1);
}

TEST(stretch_bad_rectangles, "A rectangle that is flipped or reaches outside is refused.",
     "Wine's stretchrect_test")
{
    static const RECT rectangles[] = {{0, 2, 2, 0}, {2, 0, 0, 2}, {-1, 0, 1, 1}, {0, 0, 65, 2}};
    IDirect3DSurface9 *quarters = make_quarters();

    FOR_EACH_CASE (rectangle, rectangles) {
        EXPECT_INVALID(device, StretchRect, quarters, rectangle, back_buffer(), NULL, D3DTEXF_NONE);
        EXPECT_INVALID(device, StretchRect, quarters, NULL, back_buffer(), rectangle, D3DTEXF_NONE);
    }
    expect_all(BACKGROUND, 0);
}

TEST(stretch_empty_rectangle, "An empty rectangle copies nothing, and succeeds.",
     OWN_PROMISE "Mirror's Edge")
{
    DEVICE(StretchRect, make_quarters(), NULL, back_buffer(), &AREA(8, 8, 8, 20), D3DTEXF_NONE);
    expect_all(BACKGROUND, 0);
}

TEST(stretch_destinations,
     "Only a target takes any copy; a plain surface takes an unstretched one from another.",
     "IDirect3DDevice9::StretchRect; Wine's test_stretch_rect")
{
    IDirect3DSurface9 *quarters = make_quarters(), *target = make_flat_target(2, 2, ARGB);
    IDirect3DSurface9 *plain = make_plain_surface(4, 4, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *system = make_plain_surface(2, 2, ARGB, D3DPOOL_SYSTEMMEM);
    IDirect3DSurface9 *level = texture_level(make_texture(2, 2, 1, 0, ARGB, D3DPOOL_DEFAULT), 0);

    EXPECT_INVALID(device, StretchRect, system, NULL, target, NULL, D3DTEXF_NONE);
    EXPECT_INVALID(device, StretchRect, target, NULL, system, NULL, D3DTEXF_NONE);
    EXPECT_INVALID(device, StretchRect, target, NULL, level, NULL, D3DTEXF_NONE);
    EXPECT_INVALID(device, StretchRect, target, NULL, quarters, NULL, D3DTEXF_NONE);
    EXPECT_INVALID(device, StretchRect, quarters, NULL, plain, NULL, D3DTEXF_NONE);
    fill_surface(plain, WHITE);
    DEVICE(StretchRect, quarters, &AREA(0, 1, 1, 2), plain, &AREA(2, 3, 3, 4), D3DTEXF_NONE);
    expect_only_in(read_surface(plain), AREA(2, 3, 3, 4), BLUE, WHITE, 0);
}

TEST(stretch_into_texture, "9Ex allows a simple copy into a texture that is no target.",
     "Feature Summary (Direct3D 9 for Windows Vista); Team Fortress 2")
{
    use_device(.ex = true);

    IDirect3DTexture9 *texture =
        make_texture(TARGET_SIZE, TARGET_SIZE, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *level = texture_level(texture, 0);
    clear_target(GREEN);
    DEVICE(StretchRect, back_buffer(), NULL, level, NULL, D3DTEXF_NONE);
    EXPECT_INVALID(device, StretchRect, make_quarters(), NULL, level, NULL, D3DTEXF_NONE);
    paint(level, AREA(8, 8, 16, 16), 0, BLUE);
    clear_target(RED);
    show_texture(texture);
    expect_only(AREA(8, 8, 16, 16), BLUE, GREEN, 0);
    expect_only_in(read_surface(level), AREA(8, 8, 16, 16), BLUE, GREEN, 0);
}

TEST(stretch_into_plain, "9Ex stretches into a plain surface, and a lock then shows the result.",
     "Wine's d3d9ex tests; AQUARIUM")
{
    use_device(.ex = true);

    IDirect3DSurface9 *plain = make_plain_surface(8, 8, ARGB, D3DPOOL_DEFAULT);
    fill_surface(plain, WHITE);
    DEVICE(StretchRect, make_quarters(), &AREA(1, 1, 2, 2), plain, &AREA(2, 2, 6, 5),
           D3DTEXF_POINT);
    expect_only_in(read_surface(plain), AREA(2, 2, 6, 5), YELLOW, WHITE, 0);
}

TEST(stretch_within_a_surface, "A surface can be copied within itself, but not stretched.",
     OWN_PROMISE "StretchRect only forbids stretching")
{
    IDirect3DSurface9 *target = back_buffer();

    DEVICE(ColorFill, target, &AREA(0, 0, 8, 8), GREEN);
    EXPECT_INVALID(device, StretchRect, target, &AREA(0, 0, 8, 8), target, &AREA(8, 0, 64, 8),
                   D3DTEXF_NONE);
    DEVICE(StretchRect, target, &AREA(0, 0, 8, 8), target, &AREA(8, 0, 16, 8), D3DTEXF_NONE);
    expect_only(AREA(0, 0, 16, 8), GREEN, BACKGROUND, 0);
}

TEST(stretch_samples, "StretchRect fills and resolves a multisampled target, stretching both ways.",
     "IDirect3DDevice9::StretchRect")
{
    need_samples(D3DMULTISAMPLE_4_SAMPLES);

    IDirect3DSurface9 *sampled = make_target(16, 16, ARGB, D3DMULTISAMPLE_4_SAMPLES);
    DEVICE(StretchRect, make_quarters(), NULL, sampled, NULL, D3DTEXF_POINT);
    DEVICE(StretchRect, sampled, &AREA(10, 10, 14, 14), back_buffer(), &AREA(4, 4, 20, 36),
           D3DTEXF_POINT);
    expect_only(AREA(4, 4, 20, 36), YELLOW, BACKGROUND, 0);
}

static const struct {
    const char *name;
    D3DMULTISAMPLE_TYPE samples;
} depth_sources[] = {{"copy", D3DMULTISAMPLE_NONE}, {"resolve", D3DMULTISAMPLE_4_SAMPLES}};

TEST_EACH(stretch_depth, depth_sources,
          "A whole depth buffer is copied or resolved to one of its size and format.",
          "IDirect3DDevice9::StretchRect")
{
    need_samples(row->samples);

    IDirect3DSurface9 *from = make_depth(TARGET_SIZE, TARGET_SIZE, D3DFMT_D24S8, row->samples);
    IDirect3DSurface9 *to = make_depth(TARGET_SIZE, TARGET_SIZE, D3DFMT_D24S8, D3DMULTISAMPLE_NONE);
    DEVICE(SetRenderTarget, 0, make_target(TARGET_SIZE, TARGET_SIZE, ARGB, row->samples));
    DEVICE(SetDepthStencilSurface, from);
    clear_depth(1.0f);
    DEVICE(Clear, 1, (&(D3DRECT){8, 8, 24, 40}), D3DCLEAR_ZBUFFER, 0, 0.25f, 0);
    EXPECT_INVALID(device, StretchRect, from, &AREA(0, 0, 8, 8), to, &AREA(0, 0, 8, 8),
                   D3DTEXF_NONE);
    EXPECT_INVALID(device, StretchRect, from, NULL, back_buffer(), NULL, D3DTEXF_NONE);
    DEVICE(StretchRect, from, NULL, to, NULL, D3DTEXF_NONE);
    DEVICE(SetRenderTarget, 0, back_buffer());
    DEVICE(SetDepthStencilSurface, to);
    draw_quad(.z = 0.5f, .diffuse = GREEN);
    expect_only(AREA(8, 8, 24, 40), BACKGROUND, GREEN, 0);
}

TEST(fill_target, "ColorFill fills a rectangle of a target, whatever the scissor and write mask.",
     "IDirect3DDevice9::ColorFill")
{
    DEVICE(SetScissorRect, &AREA(0, 0, 1, 1));
    set_render(D3DRS_SCISSORTESTENABLE, TRUE);
    set_render(D3DRS_COLORWRITEENABLE, 0);
    DEVICE(ColorFill, back_buffer(), &AREA(3, 7, 30, 9), 0x80123456);
    expect_only(AREA(3, 7, 30, 9), 0x80123456, BACKGROUND, 0);
}

static const struct {
    const char *name;
    D3DFORMAT format;
    struct vec4 value;
} fills[] = {
    {"A8R8G8B8", ARGB, {1, 0.4f, 0, 0.8f}},
    {"R5G6B5", D3DFMT_R5G6B5, {1, 0.4f, 0, 1}},
    {"A2B10G10R10", D3DFMT_A2B10G10R10, {1, 0.4f, 0, 2 / 3.0f}},
    {"A16B16G16R16F", D3DFMT_A16B16G16R16F, {1, 0.4f, 0, 0.8f}},
    {"G32R32F", D3DFMT_G32R32F, {1, 0.4f, 1, 1}},
};

TEST_EACH(fill_plain, fills, "ColorFill converts its colour to a plain surface's format.",
          "IDirect3DDevice9::ColorFill")
{
    need_format(0, D3DRTYPE_SURFACE, row->format);

    IDirect3DSurface9 *surface = make_plain_surface(5, 4, row->format, D3DPOOL_DEFAULT);
    DEVICE(ColorFill, surface, NULL, 0);
    DEVICE(ColorFill, surface, &AREA(1, 1, 4, 3), 0xccff6600);

    const struct picture *picture = read_surface(surface);
    expect_value_in(picture, 3, 2, row->value, 0.01);
    EXPECT_NEAR(picture_value(picture, 4, 2).x, 0, 0);
    EXPECT_NEAR(picture_value(picture, 3, 3).x, 0, 0);
}

TEST(fill_refusals, "ColorFill takes only a target or a plain surface in the default pool.",
     "IDirect3DDevice9::ColorFill")
{
    IDirect3DTexture9 *texture = make_texture(4, 4, 1, 0, ARGB, D3DPOOL_DEFAULT);

    EXPECT_INVALID(device, ColorFill, NULL, NULL, RED);
    EXPECT_INVALID(device, ColorFill, texture_level(texture, 0), NULL, RED);
    EXPECT_INVALID(device, ColorFill, current_depth(), NULL, RED);
    EXPECT_INVALID(device, ColorFill, make_plain_surface(4, 4, ARGB, D3DPOOL_SYSTEMMEM), NULL, RED);
}

TEST(update_surface,
     "UpdateSurface copies a rectangle from system memory to a point, as it is at the call.",
     "IDirect3DDevice9::UpdateSurface")
{
    IDirect3DSurface9 *source = make_plain_surface(16, 16, ARGB, D3DPOOL_SYSTEMMEM);

    fill_surface(source, RED);
    paint(source, AREA(3, 4, 10, 6), 0, GREEN);
    DEVICE(UpdateSurface, source, &AREA(3, 4, 10, 6), back_buffer(), (&(POINT){40, 50}));
    fill_surface(source, BLUE);
    expect_only(AREA(40, 50, 47, 52), GREEN, BACKGROUND, 0);
}

TEST(update_surface_refusals,
     "UpdateSurface needs equal formats, the right pools, room, and no lock.",
     "IDirect3DDevice9::UpdateSurface")
{
    IDirect3DSurface9 *source = make_plain_surface(16, 16, ARGB, D3DPOOL_SYSTEMMEM);
    IDirect3DSurface9 *target = back_buffer();
    D3DLOCKED_RECT locked;

    EXPECT_INVALID(device, UpdateSurface, source, NULL, target, (&(POINT){49, 0}));
    EXPECT_INVALID(device, UpdateSurface, source, NULL, target, (&(POINT){-1, 0}));
    EXPECT_INVALID(device, UpdateSurface, source, &AREA(0, 0, 17, 1), target, NULL);
    EXPECT_INVALID(device, UpdateSurface, make_quarters(), NULL, target, NULL);
    EXPECT_INVALID(device, UpdateSurface,
                   make_plain_surface(4, 4, D3DFMT_R5G6B5, D3DPOOL_SYSTEMMEM), NULL, target, NULL);
    DO(source, LockRect, &locked, NULL, 0);
    EXPECT_INVALID(device, UpdateSurface, source, NULL, target, NULL);
    DO(source, UnlockRect);
    expect_all(BACKGROUND, 0);
}

TEST(update_surface_blocks, "UpdateSurface moves whole compressed blocks.",
     "Wine's update_surface_test")
{
    static const uint8_t red_then_green[] = {0x00, 0xf8, 0, 0, 0, 0, 0, 0,
                                             0xe0, 0x07, 0, 0, 0, 0, 0, 0};
    IDirect3DSurface9 *source =
        texture_level(make_texture(8, 4, 1, 0, D3DFMT_DXT1, D3DPOOL_SYSTEMMEM), 0);
    IDirect3DTexture9 *texture = make_texture(8, 8, 1, 0, D3DFMT_DXT1, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *level = texture_level(texture, 0);

    write_surface(source, red_then_green, sizeof(red_then_green));
    EXPECT_INVALID(device, UpdateSurface, source, &AREA(2, 0, 6, 4), level, NULL);
    EXPECT_INVALID(device, UpdateSurface, source, NULL, level, (&(POINT){0, 2}));
    DEVICE(UpdateSurface, source, &AREA(4, 0, 8, 4), level, (&(POINT){0, 4}));
    show_texture(texture);
    expect_area(AREA(0, 32, 32, 64), GREEN, 0);
}

TEST(update_texture_dirty,
     "UpdateTexture copies what has been marked since the last one, in every level.",
     "IDirect3DDevice9::UpdateTexture")
{
    IDirect3DTexture9 *source = make_texture(64, 64, 2, 0, ARGB, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture9 *texture = make_texture(64, 64, 2, 0, ARGB, D3DPOOL_DEFAULT);

    fill_surface(texture_level(source, 0), RED);
    fill_surface(texture_level(source, 1), RED);
    DEVICE(UpdateTexture, BASE(source), BASE(texture));
    paint(texture_level(source, 0), AREA(0, 0, 64, 64), D3DLOCK_NO_DIRTY_UPDATE, GREEN);
    paint(texture_level(source, 1), AREA(0, 0, 32, 32), D3DLOCK_NO_DIRTY_UPDATE, BLUE);
    DEVICE(UpdateTexture, BASE(source), BASE(texture));
    show_texture(texture);
    expect_all(RED, 0);

    DO(source, AddDirtyRect, &AREA(16, 8, 32, 48));
    DEVICE(UpdateTexture, BASE(source), BASE(texture));
    show_level(texture, 0);
    expect_only(AREA(16, 8, 32, 48), GREEN, RED, 0);
    show_level(texture, 1);
    expect_only(AREA(16, 8, 32, 48), BLUE, RED, 0);
}

TEST(update_texture_chains, "A longer source gives the levels whose sizes match the destination's.",
     "IDirect3DDevice9::UpdateTexture")
{
    static const D3DCOLOR colors[] = {RED, GREEN, BLUE, YELLOW};
    IDirect3DTexture9 *source = make_texture(8, 4, 4, 0, ARGB, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture9 *texture = make_texture(2, 1, 2, 0, ARGB, D3DPOOL_DEFAULT);

    for (UINT level = 0; level < 4; level++)
        fill_surface(texture_level(source, level), colors[level]);
    DEVICE(UpdateTexture, BASE(source), BASE(texture));
    show_level(texture, 0);
    expect_all(BLUE, 0);
    show_level(texture, 1);
    expect_all(YELLOW, 0);
}

TEST(update_texture_sizes,
     "A smaller texture of one level goes to the top left, or is refused as on WARP.",
     "Wine's test_updatetexture")
{
    IDirect3DTexture9 *source = make_texture(4, 4, 1, 0, ARGB, D3DPOOL_SYSTEMMEM);
    IDirect3DTexture9 *texture = make_texture(8, 8, 1, 0, ARGB, D3DPOOL_DEFAULT);

    fill_surface(texture_level(source, 0), GREEN);
    const HRESULT result = CALL(device, UpdateTexture, BASE(source), BASE(texture));
    if (FAILED(result) && !own_promises)
        return;
    EXPECT_HR(result, D3D_OK);
    show_texture(texture);
    expect_area(AREA(0, 0, 32, 8), GREEN, 0);
}

TEST(update_texture_kinds,
     "UpdateTexture goes from system memory to the default pool, between textures of one kind.",
     "IDirect3DDevice9::UpdateTexture")
{
    IDirect3DCubeTexture9 *source = make_cube_texture(4, 1, 0, ARGB, D3DPOOL_SYSTEMMEM);
    IDirect3DCubeTexture9 *cube = make_cube_texture(4, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);

    EXPECT_INVALID(device, UpdateTexture, BASE(cube), BASE(source));
    EXPECT_INVALID(device, UpdateTexture, BASE(source),
                   BASE(make_cube_texture(4, 1, 0, ARGB, D3DPOOL_MANAGED)));
    EXPECT_INVALID(device, UpdateTexture, BASE(source),
                   BASE(make_texture(4, 4, 1, 0, ARGB, D3DPOOL_DEFAULT)));
    fill_surface(cube_face(source, D3DCUBEMAP_FACE_NEGATIVE_Y, 0), GREEN);
    DEVICE(UpdateTexture, BASE(source), BASE(cube));
    set_texture(0, cube);
    draw_quad(.diffuse = WHITE, .coord = &VEC4(0, -1, 0, 1), .coord_size = 3);
    expect_all(GREEN, 0);
    expect_all_in(read_surface(cube_face(cube, D3DCUBEMAP_FACE_NEGATIVE_Y, 0)), GREEN, 0);
}

TEST(read_back_is_a_snapshot,
     "GetRenderTargetData gives the target as it was at the call, however late the lock.",
     "IDirect3DDevice9::GetRenderTargetData; TrackMania United")
{
    IDirect3DSurface9 *early =
        make_plain_surface(TARGET_SIZE, TARGET_SIZE, ARGB, D3DPOOL_SYSTEMMEM);
    IDirect3DSurface9 *late = make_plain_surface(TARGET_SIZE, TARGET_SIZE, ARGB, D3DPOOL_SYSTEMMEM);

    DEVICE(GetRenderTargetData, back_buffer(), late);
    clear_target(GREEN);
    DEVICE(GetRenderTargetData, back_buffer(), early);
    clear_target(BLUE);
    DEVICE(GetRenderTargetData, back_buffer(), late);
    clear_target(RED);
    expect_all_in(read_surface(late), BLUE, 0);
    DEVICE(UpdateSurface, early, NULL, back_buffer(), NULL);
    expect_all(GREEN, 0);
}

TEST(read_back_refusals, "GetRenderTargetData needs equal sizes and formats, and one sample.",
     "IDirect3DDevice9::GetRenderTargetData; MySims")
{
    IDirect3DSurface9 *target = make_flat_target(8, 8, ARGB);
    IDirect3DSurface9 *fitting = make_plain_surface(8, 8, ARGB, D3DPOOL_SYSTEMMEM);

    EXPECT_INVALID(device, GetRenderTargetData, back_buffer(), fitting);
    EXPECT_INVALID(device, GetRenderTargetData, target,
                   make_plain_surface(8, 8, D3DFMT_R5G6B5, D3DPOOL_SYSTEMMEM));
    need_samples(D3DMULTISAMPLE_4_SAMPLES);
    EXPECT_INVALID(device, GetRenderTargetData, make_target(8, 8, ARGB, D3DMULTISAMPLE_4_SAMPLES),
                   fitting);
}

TEST(read_back_to_user_memory, "A target can be read back into the application's own bytes.",
     "Wine's test_user_memory")
{
    D3DCOLOR *pixels = scratch(sizeof(D3DCOLOR) * TARGET_SIZE * TARGET_SIZE);
    HANDLE handle = pixels;
    IDirect3DSurface9 *wrapped = NULL;

    use_device(.ex = true);
    DEVICE(CreateOffscreenPlainSurface, TARGET_SIZE, TARGET_SIZE, ARGB, D3DPOOL_SYSTEMMEM, &wrapped,
           &handle);
    DEVICE(GetRenderTargetData, back_buffer(), own(wrapped));
    /* Games do not wait for the copy with a lock. */
    if (!own_promises)
        read_surface(wrapped);
    EXPECT_EQ(pixels[TARGET_SIZE * TARGET_SIZE - 1], BACKGROUND);
}

TEST(update_depth, "On 9Ex, UpdateSurface copies a depth buffer into one that can be locked.",
     OWN_PROMISE "Feature Summary (Direct3D 9 for Windows Vista)")
{
    D3DLOCKED_RECT locked;

    use_device(.ex = true);
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE, D3DFMT_D32F_LOCKABLE);

    IDirect3DSurface9 *copy =
        make_depth(TARGET_SIZE, TARGET_SIZE, D3DFMT_D32F_LOCKABLE, D3DMULTISAMPLE_NONE);
    clear_depth(0.375f);
    DEVICE(UpdateSurface, current_depth(), NULL, copy, NULL);
    DO(copy, LockRect, &locked, NULL, D3DLOCK_READONLY);
    EXPECT_NEAR(*(const float *)locked.pBits, 0.375, 1e-6);
    DO(copy, UnlockRect);
}
