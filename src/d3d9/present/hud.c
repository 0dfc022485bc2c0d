/* Gathers the HUD's figures, and keeps its picture on the GPU. */
#include "present/hud.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/settings.h"
#include "base/thread.h"

#define FIGURES_INTERVAL (500 * NANOSECONDS_PER_MILLISECOND)
#define GRAPH_INTERVAL (33 * NANOSECONDS_PER_MILLISECOND)
/* The picture is enlarged once more for each this many rows of the window. */
#define ROWS_PER_SCALE 720
#define CORNER 8

struct hud {
    struct gpu *gpu;
    uint32_t items;
    struct hud_figures figures;
    uint64_t last_frame, last_figures, last_picture;
    uint64_t draws_before;
    uint32_t frames; /* since the figures were taken */
    struct gpu_image *image;
    uint32_t pixels[HUD_WIDTH * HUD_MAX_HEIGHT];
};

struct hud *hud_create(struct gpu *gpu, const char *gpu_name)
{
    const uint32_t items = hud_items(settings_get()->hud);
    struct hud *hud = items ? calloc(1, sizeof(*hud)) : NULL;
    if (!hud)
        return NULL;
    hud->gpu = gpu;
    hud->items = items;
    hud->draws_before = gpu_statistics(gpu).draws;
    hud->figures.gpu_name = gpu_name;
    hud->last_frame = hud->last_figures = clock_now();
    return hud;
}

void hud_destroy(struct hud *hud)
{
    if (hud)
        gpu_image_destroy(hud->gpu, hud->image);
    free(hud);
}

static void take_figures(struct hud *hud, uint64_t now)
{
    const struct gpu_statistics statistics = gpu_statistics(hud->gpu);
    struct hud_figures *figures = &hud->figures;
    figures->frames_per_second = (float)(hud->frames * 1e9 / (double)(now - hud->last_figures + 1));
    figures->draws = (uint32_t)((statistics.draws - hud->draws_before) / hud->frames);
    figures->pipelines_compiling = statistics.pipelines_compiling;
    figures->memory = statistics.memory;
    figures->address_space = process_address_space();
    hud->draws_before = statistics.draws;
    hud->last_figures = now;
    hud->frames = 0;
}

static void repaint(struct hud *hud)
{
    const struct gpu_box box = {
        0, 0, 0, HUD_WIDTH, hud_paint(hud->items, &hud->figures, hud->pixels), 1};
    const struct gpu_image_desc desc = {
        .format = GPU_FORMAT_BGRA8,
        .width = box.width,
        .height = box.height,
        .depth = 1,
        .levels = 1,
        .samples = 1,
        .usage = GPU_USAGE_TEXTURE | GPU_USAGE_ZEROED,
    };
    if (!hud->image)
        hud->image = gpu_image_create(hud->gpu, &desc);
    void *data = hud->image
                     ? gpu_image_upload(hud->gpu, &(struct gpu_surface){.image = hud->image}, &box)
                     : NULL;
    if (data)
        memcpy(data, hud->pixels, sizeof(*hud->pixels) * box.width * box.height);
}

void hud_add_to_frame(struct hud *hud, struct gpu_present *frame)
{
    const uint64_t now = clock_now();
    float *times = hud->figures.milliseconds;
    memmove(times, times + 1, sizeof(*times) * (HUD_GRAPH_FRAMES - 1));
    times[HUD_GRAPH_FRAMES - 1] = (float)(now - hud->last_frame) / 1e6f;
    hud->last_frame = now;
    hud->frames++;

    const bool new_figures = !hud->image || now - hud->last_figures >= FIGURES_INTERVAL;
    if (new_figures)
        take_figures(hud, now);
    if (new_figures ||
        ((hud->items & HUD_FRAME_TIMES) && now - hud->last_picture >= GRAPH_INTERVAL)) {
        repaint(hud);
        hud->last_picture = now;
    }
    if (!hud->image)
        return;
    const uint32_t scale = 1 + frame->window_height / ROWS_PER_SCALE;
    const struct gpu_image_desc *desc = gpu_image_desc(hud->image);
    frame->overlays[frame->overlay_count++] = (struct gpu_overlay){
        hud->image, {CORNER, CORNER, desc->width * scale, desc->height * scale}};
}
