/* What the HUD can show, and its picture. */
#include "present/hud.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

#include <stb/stb_easy_font.h>

#include "base/log.h"

#define MARGIN 6
#define LINE_HEIGHT 12
#define GRAPH_HEIGHT 50 /* a pixel for each millisecond */
#define MAX_STROKES 256

#define BACKDROP UINT32_C(0xb0101018)
#define TEXT_COLOR UINT32_C(0xffffffff)
#define SMOOTH UINT32_C(0xff50d070)
#define SLOW UINT32_C(0xfff0c030)
#define STUTTER UINT32_C(0xfff04040)

/* The words after the first eight are DXVK's. */
static const struct {
    const char *word;
    uint32_t items;
} words[] = {
    {"gpu", HUD_GPU},
    {"fps", HUD_FPS},
    {"frametimes", HUD_FRAME_TIMES},
    {"draws", HUD_DRAWS},
    {"pipelines", HUD_PIPELINES},
    {"memory", HUD_MEMORY},
    {"address_space", HUD_ADDRESS_SPACE},
    {"full", HUD_ALL},
    {"devinfo", HUD_GPU},
    {"drawcalls", HUD_DRAWS},
    {"compiler", HUD_PIPELINES},
    {"1", HUD_GPU | HUD_FPS},
    {"on", HUD_GPU | HUD_FPS},
    {"true", HUD_GPU | HUD_FPS},
    {"yes", HUD_GPU | HUD_FPS},
    {"0", 0},
    {"off", 0},
    {"false", 0},
    {"no", 0},
};

static uint32_t items_of(const char *word, size_t length)
{
    for (size_t i = 0; i < ARRAY_COUNT(words); i++) {
        size_t same = 0;
        while (same < length && tolower((unsigned char)word[same]) == words[i].word[same])
            same++;
        if (same == length && !words[i].word[length])
            return words[i].items;
    }
    LOG_WARNING("The HUD has no \"%.*s\"; use gpu, fps, frametimes, draws, pipelines, memory, "
                "address_space or full.",
                (int)length, word);
    return 0;
}

uint32_t hud_items(const char *list)
{
    uint32_t items = 0;
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        const size_t length = strcspn(list, ", ");
        items |= items_of(list, length);
        list += length;
    }
    return items;
}

struct canvas {
    uint32_t *pixels;
    uint32_t y; /* where the next item goes */
};

static void fill(const struct canvas *canvas, int left, int top, int right, int bottom,
                 uint32_t color)
{
    for (int y = MAX(top, 0); y < MIN(bottom, HUD_MAX_HEIGHT); y++) {
        for (int x = MAX(left, 0); x < MIN(right, HUD_WIDTH); x++)
            canvas->pixels[y * HUD_WIDTH + x] = color;
    }
}

static PRINTF_LIKE(2, 3) void print(struct canvas *canvas, const char *format, ...)
{
    char text[32];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);
    for (char *letter = text; *letter; letter++) {
        if (*letter < ' ' || *letter > '~')
            *letter = '?';
    }

    /* Each stroke of the font is a rectangle. */
    struct {
        float x, y, z;
        uint32_t color;
    } strokes[MAX_STROKES][4];
    const int count =
        stb_easy_font_print(MARGIN, (float)canvas->y, text, NULL, strokes, sizeof(strokes));
    for (int i = 0; i < count; i++)
        fill(canvas, (int)strokes[i][0].x, (int)strokes[i][0].y, (int)strokes[i][2].x,
             (int)strokes[i][2].y, TEXT_COLOR);
    canvas->y += LINE_HEIGHT;
}

static void plot(struct canvas *canvas, const float *milliseconds)
{
    const int bottom = (int)canvas->y + GRAPH_HEIGHT;
    for (int i = 0; i < HUD_GRAPH_FRAMES; i++) {
        const float time = milliseconds[i];
        const int height = (int)MIN(time + 0.999f, GRAPH_HEIGHT);
        /* Slower than 55 and than 28 frames a second. */
        fill(canvas, MARGIN + i, bottom - height, MARGIN + i + 1, bottom,
             time < 18   ? SMOOTH
             : time < 36 ? SLOW
                         : STUTTER);
    }
    canvas->y = (uint32_t)bottom + MARGIN;
}

uint32_t hud_paint(uint32_t items, const struct hud_figures *figures, uint32_t *pixels)
{
    struct canvas canvas = {.y = MARGIN};
    canvas.pixels = pixels;
    fill(&canvas, 0, 0, HUD_WIDTH, HUD_MAX_HEIGHT, BACKDROP);
    if (items & HUD_GPU)
        print(&canvas, "%s", figures->gpu_name);
    if (items & HUD_FPS)
        print(&canvas, "%.1f frames a second", figures->frames_per_second);
    if (items & HUD_FRAME_TIMES)
        plot(&canvas, figures->milliseconds);
    if (items & HUD_DRAWS)
        print(&canvas, "%u draws a frame", figures->draws);
    if (items & HUD_PIPELINES)
        print(&canvas, "%u pipelines compiling", figures->pipelines_compiling);
    if (items & HUD_MEMORY)
        print(&canvas, "%u MiB of GPU memory", (unsigned)(figures->memory >> 20));
    if (items & HUD_ADDRESS_SPACE)
        print(&canvas, "%u MiB of address space", (unsigned)(figures->address_space >> 20));
    return canvas.y + MARGIN / 2;
}
