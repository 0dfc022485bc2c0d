/* Ninefold's settings for drawing. meson.build switches them on. */
#include "../geometry.h"

#include "base/file.h"
#include "base/hash.h"

#include <inttypes.h>
#include <stdlib.h>

#define SOURCE "docs/settings.md"

TEST(whole_buffer_locks, "What is written outside a lock's range reaches the draw.", SOURCE)
{
    const struct strip before[] = {tile_strip(0, RED), tile_strip(1, RED)};
    IDirect3DVertexBuffer9 *buffer = make_vertex_buffer(NULL, 1 << 20, 0, D3DPOOL_MANAGED);
    use_screen_vertices(buffer);
    struct strip *strips = NULL;
    DO(buffer, Lock, 0, sizeof before, (void **)&strips, 0);
    memcpy(strips, before, sizeof before);
    DO(buffer, Unlock);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);

    DO(buffer, Lock, 0, 4, (void **)&strips, 0);
    strips[1] = tile_strip(1, GREEN);
    DO(buffer, Unlock);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    expect_only(tile(1), GREEN, BACKGROUND, 0);
}

TEST(discard_keeps_contents, "A buffer in use still has its contents after a discard.", SOURCE)
{
    const struct strip strips[] = {tile_strip(0, GREEN), tile_strip(1, GREEN)};
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(strips, sizeof strips, D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT);
    use_screen_vertices(buffer);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    void *data = NULL;
    DO(buffer, Lock, 0, 0, &data, D3DLOCK_DISCARD);
    DO(buffer, Unlock);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    expect_only(AREA(0, 0, 16, 8), GREEN, BACKGROUND, 0);
}

TEST(overwritten_in_use,
     "With discard_keeps_contents, a draw is safe from a NOOVERWRITE that lies.", "Injustice")
{
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(NULL, sizeof(struct strip), D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT);
    use_screen_vertices(buffer);
    for (unsigned i = 0; i < 2; i++) {
        struct strip *data = NULL;
        DO(buffer, Lock, 0, 0, (void **)&data, D3DLOCK_NOOVERWRITE);
        *data = tile_strip(i, GREEN);
        DO(buffer, Unlock);
        DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    }
    expect_only(AREA(0, 0, 16, 8), GREEN, BACKGROUND, 0);
}

/* Draws a texture with a green top level and a red chain over the whole target. */
static D3DCOLOR squeezed_color(UINT width, UINT height, D3DTEXTUREFILTERTYPE filter)
{
    IDirect3DTexture9 *texture =
        make_texture(width, height, 4, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
    for (UINT level = 0; level < 4; level++)
        fill_surface(texture_level(texture, level), level ? RED : GREEN);
    set_texture(0, texture);
    set_sampler(0, D3DSAMP_MINFILTER, filter);
    set_sampler(0, D3DSAMP_MAGFILTER, filter);
    set_sampler(0, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
    draw_quad(.diffuse = WHITE);
    return read_pixel(32, 32);
}

TEST(anisotropy,
     "A linear filter keeps the detail of a slanted texture, and a point filter is left alone.",
     SOURCE)
{
    SKIP_UNLESS(caps.MaxAnisotropy >= 8, "no anisotropic filtering");
    EXPECT_TRUE(colors_match(squeezed_color(64, 512, D3DTEXF_LINEAR), GREEN, 8));
    EXPECT_TRUE(colors_match(squeezed_color(64, 512, D3DTEXF_POINT), RED, 0));
}

TEST(lod_bias, "A bias of -1 takes the next larger level, and a point filter is left alone.",
     SOURCE)
{
    EXPECT_TRUE(colors_match(squeezed_color(128, 128, D3DTEXF_LINEAR), GREEN, 8));
    EXPECT_TRUE(colors_match(squeezed_color(128, 128, D3DTEXF_POINT), RED, 0));
}

TEST(nvidia_has_no_raw_depth,
     "An adapter that says it is NVIDIA's offers INTZ, and not AMD's DF formats.", SOURCE)
{
    EXPECT_TRUE(
        has_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, MAKEFOURCC('I', 'N', 'T', 'Z')));
    EXPECT_TRUE(
        !has_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, MAKEFOURCC('D', 'F', '1', '6')));
    EXPECT_TRUE(
        !has_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, MAKEFOURCC('D', 'F', '2', '4')));
}

TEST(nvidia_has_a_vertex_cache, "An adapter that says it is NVIDIA's answers the VCACHE query.",
     "D3DDEVINFO_VCACHE")
{
    IDirect3DQuery9 *query = NULL;
    D3DDEVINFO_VCACHE hints = {0};
    DEVICE(CreateQuery, D3DQUERYTYPE_VCACHE, &query);
    own(query);
    DO(query, Issue, D3DISSUE_END);
    wait_for_query(query, &hints, sizeof hints);
    EXPECT_EQ(hints.Pattern, MAKEFOURCC('C', 'A', 'C', 'H'));
    EXPECT_TRUE(hints.OptMethod == 1 && hints.CacheSize >= 8);
}

TEST(formats_as_set, "Depth cubes can be shown, and A8 targets and X4R4G4B4 hidden.",
     "SimCity Societies: Destinations; The Sims 2")
{
    IDirect3DCubeTexture9 *cube =
        make_cube_texture(64, 1, D3DUSAGE_DEPTHSTENCIL, D3DFMT_D24S8, D3DPOOL_DEFAULT);
    DEVICE(SetDepthStencilSurface, cube_face(cube, D3DCUBEMAP_FACE_NEGATIVE_Y, 0));
    clear_depth(0.5f);
    draw_quad(.diffuse = GREEN, .z = 0.4f);
    draw_quad(.diffuse = RED, .z = 0.6f);
    expect_all(GREEN, 0);

    EXPECT_TRUE(has_format(0, D3DRTYPE_TEXTURE, D3DFMT_A8));
    EXPECT_TRUE(!has_format(D3DUSAGE_RENDERTARGET, D3DRTYPE_TEXTURE, D3DFMT_A8));
    EXPECT_TRUE(!has_format(0, D3DRTYPE_TEXTURE, D3DFMT_X4R4G4B4));
}

TEST(wrong_textures,
     "A cube map in a 2D sampler reads as zeros, and as itself under a shader that wants it.",
     "Alpha Protocol")
{
    static const struct {
        const char *kind;
        D3DCOLOR color;
    } declarations[] = {{"2d", 0}, {"cube", GREEN}, {"volume", 0}};
    IDirect3DCubeTexture9 *cube = make_cube_texture(1, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
    fill_surface(cube_face(cube, D3DCUBEMAP_FACE_POSITIVE_X, 0), GREEN);
    set_texture(2, cube);
    FOR_EACH_CASE (declared, declarations) {
        use_pixel_shader(format_text("ps_2_0\n dcl t0\n dcl_%s s2\n texld r0, t0, s2\n mov oC0, r0",
                                     declared->kind));
        draw_quad(.coord = &VEC4(1, 0, 0, 1));
        expect_all(declared->color, 0);
    }
}

TEST(video_memory, "A game is told of 512 MiB, and is refused once it has used them.",
     "Vampire: The Masquerade - Bloodlines")
{
    unsigned made = 0;
    EXPECT_NEAR(CALL(device, GetAvailableTextureMem) >> 20, 511, 1);
    for (IDirect3DSurface9 *surface = NULL; made < 100; made++) {
        if (FAILED(CALL(device, CreateOffscreenPlainSurface, 4096, 4096, D3DFMT_A8R8G8B8,
                        D3DPOOL_DEFAULT, &surface, NULL)))
            break;
        own(surface);
    }
    /* Each takes a little over 64 MiB. */
    EXPECT_EQ(made, 7);
}

TEST(shader_files, "A dumped shader can be edited and put back; one that is wrong is passed over.",
     SOURCE)
{
    static const char original[] = "ps_2_0\n mov oC0, c7";
    static const struct {
        const char *text;
        D3DCOLOR color;
    } edits[] = {{"ps_2_0\n mov oC0, c8", GREEN},
                 {"ps_2_0\n mov oC0,", RED},
                 {"vs_2_0\n mov oPos, c8", RED},
                 {"ps_2_0\n mov oC0, c99", RED}};
    const char *folder = getenv("NINEFOLD_SHADER_DUMP");
    REQUIRE(folder, "NINEFOLD_SHADER_DUMP is not set");
    const char *path = format_text("%s/%016" PRIx64 ".asm", folder,
                                   hash_bytes(assemble(original), 5 * sizeof(DWORD)));
    file_remove(path);
    use_pixel_shader(original);
    size_t size = 0;
    char *dumped = file_read(path, &size);
    EXPECT(dumped && strstr(dumped, "mov oC0, c7"), "%s is not the shader", path);
    free(dumped);
    /* A module begins with SPIR-V's magic number, and ends with OpFunctionEnd. */
    uint32_t *words = file_read(format_text("%.*sspv", (int)strlen(path) - 3, path), &size);
    EXPECT_TRUE(words && size > 20 && words[0] == 0x07230203 && words[size / 4 - 1] == 0x10038);
    free(words);

    set_pixel_constant(7, 1, 0, 0, 1);
    set_pixel_constant(8, 0, 1, 0, 1);
    FOR_EACH_CASE (edit, edits) {
        REQUIRE(file_write(path, edit->text, strlen(edit->text)), "cannot write %s", path);
        use_pixel_shader(original);
        draw_quad(.z = 0);
        expect_all(edit->color, 0);
    }
}
