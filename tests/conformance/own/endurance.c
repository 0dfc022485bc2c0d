/* Memory and handles over a long run. Linux only; NINEFOLD_TEST_FRAMES makes the run longer. */
#include "../geometry.h"

#include <dirent.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FRAMES_BETWEEN_RESETS = 100,
    DEFAULT_FRAMES = 600,
};

struct usage {
    /* On a CPU driver the heap holds the GPU's memory too. */
    long heap_kilobytes;
    long files;
};

static long count_entries(const char *path)
{
    DIR *folder = opendir(path);
    REQUIRE(folder, "cannot list %s", path);
    long count = 0;
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

static struct usage measure(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return (struct usage){(long)((heap.uordblks + heap.hblkhd) / 1024),
                          count_entries("/proc/self/fd")};
}

static void draw_frame(unsigned frame)
{
    const UINT size = 8 + frame % 5 * 8;
    const struct strip strip = tile_strip(frame % 64, WHITE);
    IDirect3DSurface9 *screen = current_target();
    IDirect3DTexture9 *target =
        make_texture(size, size, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT);
    IDirect3DSurface9 *level = texture_level(target, 0);
    IDirect3DTexture9 *texture = make_color_texture(GREEN);
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(&strip, sizeof strip, frame % 2 ? D3DUSAGE_DYNAMIC : 0, D3DPOOL_DEFAULT);
    IDirect3DQuery9 *query = make_query(D3DQUERYTYPE_OCCLUSION);
    IDirect3DStateBlock9 *block = make_state_block(D3DSBT_ALL);
    /* A shader each tenth frame, so that pipelines come and go too. */
    IDirect3DPixelShader9 *shader =
        frame % 10 ? NULL
                   : use_pixel_shader(
                         format_text("ps_2_0\n def c0, %u, 1, 0, 1\n mov oC0, c0", frame % 70));

    DEVICE(SetRenderTarget, 0, level);
    set_texture(0, texture);
    draw_quad(.diffuse = WHITE);
    DEVICE(SetRenderTarget, 0, screen);
    set_texture(0, target);
    use_screen_vertices(buffer);
    DO(query, Issue, D3DISSUE_BEGIN);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    DO(query, Issue, D3DISSUE_END);
    DO(block, Apply);
    DEVICE(Present, NULL, NULL, NULL, NULL);

    void *const objects[] = {shader, block, query, buffer, texture, level, target, screen};
    for (size_t i = 0; i < ARRAY_COUNT(objects); i++)
        if (objects[i])
            release(objects[i]);
}

static struct usage run_until_reset(unsigned *frame)
{
    set_render(D3DRS_LIGHTING, FALSE);
    for (unsigned i = 0; i < FRAMES_BETWEEN_RESETS; i++)
        draw_frame((*frame)++);
    present_parameters.BackBufferWidth = TARGET_SIZE + *frame / FRAMES_BETWEEN_RESETS % 2 * 16;
    DEVICE(Reset, &present_parameters);
    IDirect3DQuery9 *idle = make_query(D3DQUERYTYPE_EVENT);
    DO(idle, Issue, D3DISSUE_END);
    wait_for_query(idle, NULL, 0);
    release(idle);
    return measure();
}

TEST(usage_stays_flat,
     "Frames that create and destroy resources, with Resets, leave memory and handles flat.",
     "docs/drawing.md")
{
    const char *wanted = getenv("NINEFOLD_TEST_FRAMES");
    const unsigned frames = wanted ? (unsigned)strtoul(wanted, NULL, 10) : DEFAULT_FRAMES;
    use_device(.width = TARGET_SIZE, .height = TARGET_SIZE);
    unsigned frame = 0;
    /* The peaks of the two halves, since caches fill and are emptied in turn. */
    struct usage warm = {0}, last = {0};
    while (frame < frames) {
        const struct usage now = run_until_reset(&frame);
        struct usage *peak = frame <= frames / 2 ? &warm : &last;
        peak->heap_kilobytes = MAX(peak->heap_kilobytes, now.heap_kilobytes);
        peak->files = MAX(peak->files, now.files);
    }
    remark("heap %ld to %ld KB, files %ld to %ld", warm.heap_kilobytes, last.heap_kilobytes,
           warm.files, last.files);
    EXPECT(last.heap_kilobytes <= warm.heap_kilobytes + warm.heap_kilobytes / 20,
           "the heap grew by more than a twentieth");
    EXPECT_EQ(last.files, warm.files);
}
