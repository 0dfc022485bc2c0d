/* Draws a test's pictures as embedded PNG files, and its curves as SVG. */
#include "figures.h"

#include <math.h>
#include <stdlib.h>

#include "../harness/text.h"

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image_write.h>

enum view {
    VIEW_EXPECTED,
    VIEW_ACTUAL,
    VIEW_DIFFERENCE,
    VIEW_COUNT
};
enum {
    HEX_PER_PIXEL = 8,
    LEAST_VISIBLE = 64
};

/* Channel 0 is alpha. */
static int channel_at(const char *hex, size_t pixel, size_t channel)
{
    const char *digits = hex + pixel * HEX_PER_PIXEL + 2 * channel;
    return (int)strtoul((const char[]){digits[0], digits[1], '\0'}, NULL, 16);
}

/* A difference shows as red, alpha's too, and even the smallest is bright enough to see. */
static void render_view(uint8_t *rgb, const char *hex, size_t count, enum view view)
{
    for (size_t i = 0; i < count; i++, rgb += 3) {
        int difference = 0;
        for (size_t channel = 0; channel < 4; channel++) {
            const int expected = channel_at(hex, i, channel);
            const int actual = channel_at(hex, count + i, channel);
            difference = MAX(difference, abs(expected - actual));
            if (channel > 0)
                rgb[channel - 1] = (uint8_t)(view == VIEW_EXPECTED ? expected : actual);
        }
        if (view == VIEW_DIFFERENCE) {
            rgb[0] = (uint8_t)(difference ? MIN(LEAST_VISIBLE + difference, 255) : 0);
            rgb[1] = rgb[2] = 0;
        }
    }
}

static void put_png(void *out, void *data, int size)
{
    put_base64(out, data, (size_t)size);
}

void put_pictures(struct writer *out, const char *pictures)
{
    static const char *const captions[VIEW_COUNT] = {"expected", "actual", "difference"};
    char *hex = NULL;
    const size_t width = strtoul(pictures, &hex, 10);
    const size_t height = strtoul(hex, &hex, 10);
    const size_t count = width * height;
    if (!count || strlen(hex) != 1 + 2 * count * HEX_PER_PIXEL)
        return;

    uint8_t *rgb = must_resize(NULL, count * 3);
    for (enum view view = 0; view < VIEW_COUNT; view++) {
        render_view(rgb, hex + 1, count, view);
        put(out, "<figure><img alt=\"%s\" src=\"data:image/png;base64,", captions[view]);
        stbi_write_png_to_func(put_png, out, (int)width, (int)height, 3, rgb, 0);
        put(out, "\"><figcaption>%s</figcaption></figure>", captions[view]);
    }
    free(rgb);
}

enum {
    PLOT_LEFT = 50,
    PLOT_TOP = 10,
    PLOT_WIDTH = 480,
    PLOT_HEIGHT = 200,
    DECADES = 8
};

/* Errors span many powers of ten, so the scale is logarithmic, down from 0.1. */
static double height_of(double value)
{
    const double decades_down = -1.0 - log10(fmax(value, 1e-30));
    return PLOT_TOP + PLOT_HEIGHT * CLAMP(decades_down / DECADES, 0.0, 1.0);
}

/* Returns where the values end. */
static const char *put_points(struct writer *out, const char *values)
{
    size_t count = 0;
    for (const char *at = values; *at && *at != ';' && *at != '\n'; at++)
        count += *at == ' ';
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        const double value = strtod(values, &end);
        put(out, "%.1f,%.1f ", PLOT_LEFT + PLOT_WIDTH * (double)i / (double)MAX(count - 1, 1),
            height_of(value));
        values = end;
    }
    return values;
}

static void put_axes(struct writer *out, double low, double high)
{
    for (int decade = 1; decade <= DECADES + 1; decade++) {
        const double y = height_of(pow(10, -decade));
        put(out, "<path d=\"M%d %.1fh%d\" stroke=\"#8884\"/><text x=\"8\" y=\"%.1f\">1e-%d</text>",
            PLOT_LEFT, y, PLOT_WIDTH, y + 4, decade);
    }
    for (int step = 0; step <= 4; step++)
        put(out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%.2f</text>",
            PLOT_LEFT + PLOT_WIDTH * step / 4, PLOT_TOP + PLOT_HEIGHT + 18,
            low + (high - low) * step / 4);
}

void put_plot(struct writer *out, const char *curves)
{
    static const char *const colors[] = {"#d22", "#7ab", "#05c", "#d9a441", "#080", "#a3c"};
    put(out, "<svg role=\"img\" viewBox=\"0 0 740 240\">");
    for (size_t index = 0; *curves; index++) {
        char *values = NULL;
        const double low = strtod(curves, &values);
        const double high = strtod(values, &values);
        if (index == 0)
            put_axes(out, low, high);

        const char *color = colors[index % ARRAY_COUNT(colors)];
        put(out, "<polyline fill=\"none\" stroke=\"%s\" points=\"", color);
        const char *label = put_points(out, values);
        label += *label == ';';
        put(out, "\"/><text x=\"%d\" y=\"%zu\" style=\"fill:%s\">", PLOT_LEFT + PLOT_WIDTH + 16,
            PLOT_TOP + 10 + 18 * index, color);
        put_markup(out, label, strcspn(label, "\n"));
        put(out, "</text>");
        curves += strcspn(curves, "\n") + 1;
    }
    put(out, "</svg>");
}
