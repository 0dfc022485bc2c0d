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

    set_pixel_constant(7, 1, 0, 0, 1);
    set_pixel_constant(8, 0, 1, 0, 1);
    FOR_EACH_CASE (edit, edits) {
        REQUIRE(file_write(path, edit->text, strlen(edit->text)), "cannot write %s", path);
        use_pixel_shader(original);
        draw_quad(.z = 0);
        expect_all(edit->color, 0);
    }
}
