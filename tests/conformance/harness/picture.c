/* Compares pictures with what a test expects, and keeps the evidence when they differ. */
#define CONFORM_HARNESS
#include "picture.h"

#include <math.h>
#include <stdlib.h>

#include "journal.h"
#include "scope.h"

static D3DCOLOR channel_byte(float value)
{
    return (D3DCOLOR)(fminf(fmaxf(value, 0.0f), 1.0f) * 255.0f + 0.5f);
}

struct vec4 picture_value(const struct picture *picture, unsigned x, unsigned y)
{
    REQUIRE(x < picture->width && y < picture->height, "pixel (%u, %u) lies outside %ux%u", x, y,
            picture->width, picture->height);
    return picture->pixels[(size_t)y * picture->width + x];
}

D3DCOLOR picture_color(const struct picture *picture, unsigned x, unsigned y)
{
    const struct vec4 value = picture_value(picture, x, y);
    return channel_byte(value.w) << 24 | channel_byte(value.x) << 16 | channel_byte(value.y) << 8 |
           channel_byte(value.z);
}

bool colors_match(D3DCOLOR a, D3DCOLOR b, unsigned tolerance)
{
    for (unsigned shift = 0; shift < 32; shift += 8)
        if ((unsigned)abs((int)(a >> shift & 0xff) - (int)(b >> shift & 0xff)) > tolerance)
            return false;
    return true;
}

unsigned picture_count(const struct picture *picture, D3DCOLOR color, unsigned tolerance)
{
    unsigned count = 0;
    for (unsigned y = 0; y < picture->height; y++)
        for (unsigned x = 0; x < picture->width; x++)
            count += colors_match(picture_color(picture, x, y), color, tolerance);
    return count;
}

static uint32_t *colors_of(const struct picture *picture)
{
    uint32_t *colors = scratch((size_t)picture->width * picture->height * sizeof(*colors));
    for (unsigned y = 0; y < picture->height; y++)
        for (unsigned x = 0; x < picture->width; x++)
            colors[(size_t)y * picture->width + x] = picture_color(picture, x, y);
    return colors;
}

/* Takes over both arrays. */
static bool compare_colors(const struct picture *picture, uint32_t *actual, uint32_t *expected,
                           unsigned tolerance)
{
    size_t wrong = 0;
    size_t first = 0;
    for (size_t i = (size_t)picture->width * picture->height; i-- > 0;) {
        if (colors_match(actual[i], expected[i], tolerance))
            continue;
        wrong++;
        first = i;
    }
    if (wrong)
        journal_write_pictures(picture->width, picture->height, expected, actual);
    EXPECT(!wrong, "pixel (%zu, %zu) is %08x, expected %08x within %u%s", first % picture->width,
           first / picture->width, (unsigned)actual[first], (unsigned)expected[first], tolerance,
           wrong > 1 ? format_text("; %zu pixels differ", wrong) : "");
    undefer(actual);
    undefer(expected);
    return !wrong;
}

static void forget(const struct picture *picture)
{
    undefer((void *)picture);
}

bool picture_expect(const struct picture *picture, const struct pattern *pattern)
{
    const struct picture *seen = picture ? picture : picture_read(NULL);
    const RECT *area = &pattern->area;
    const LONG width = (LONG)seen->width;
    const LONG height = (LONG)seen->height;
    REQUIRE(pattern->check_outside ||
                (area->left >= 0 && area->left < area->right && area->right <= width &&
                 area->top >= 0 && area->top < area->bottom && area->bottom <= height),
            "the expected area is empty or leaves the %ux%u picture", seen->width, seen->height);

    const uint32_t kept = pattern->ignore_alpha ? 0xff000000 : 0;
    uint32_t *actual = colors_of(seen);
    uint32_t *expected = scratch((size_t)seen->width * seen->height * sizeof(*expected));
    size_t i = 0;
    for (LONG y = 0; y < height; y++) {
        for (LONG x = 0; x < width; x++, i++) {
            if (x >= area->left && x < area->right && y >= area->top && y < area->bottom)
                expected[i] = (pattern->inside & ~kept) | (actual[i] & kept);
            else
                expected[i] = pattern->check_outside ? pattern->outside : actual[i];
        }
    }
    const bool held = compare_colors(seen, actual, expected, pattern->tolerance);
    if (!picture)
        forget(seen);
    return held;
}

bool picture_expect_pixel(const struct picture *picture, unsigned x, unsigned y, D3DCOLOR color,
                          unsigned tolerance, bool ignore_alpha)
{
    return picture_expect(picture, &(struct pattern){
                                       .area = {(LONG)x, (LONG)y, (LONG)x + 1, (LONG)y + 1},
                                       .inside = color,
                                       .tolerance = tolerance,
                                       .ignore_alpha = ignore_alpha,
                                   });
}

bool picture_expect_same(const struct picture *actual, const struct picture *expected,
                         unsigned tolerance)
{
    REQUIRE(actual->width == expected->width && actual->height == expected->height,
            "the picture is %ux%u, expected %ux%u", actual->width, actual->height, expected->width,
            expected->height);
    return compare_colors(actual, colors_of(actual), colors_of(expected), tolerance);
}

static bool floats_match(double a, double b, double tolerance)
{
    return a == b || (isnan(a) && isnan(b)) || fabs(a - b) <= tolerance;
}

bool picture_expect_value(const struct picture *picture, unsigned x, unsigned y, struct vec4 value,
                          double tolerance)
{
    const struct picture *seen = picture ? picture : picture_read(NULL);
    const struct vec4 got = picture_value(seen, x, y);
    if (!picture)
        forget(seen);
    return EXPECT(
        floats_match(got.x, value.x, tolerance) && floats_match(got.y, value.y, tolerance) &&
            floats_match(got.z, value.z, tolerance) && floats_match(got.w, value.w, tolerance),
        "pixel (%u, %u) is (%.9g, %.9g, %.9g, %.9g), expected (%.9g, %.9g, %.9g, %.9g) "
        "within %g",
        x, y, (double)got.x, (double)got.y, (double)got.z, (double)got.w, (double)value.x,
        (double)value.y, (double)value.z, (double)value.w, tolerance);
}

bool picture_expect_xyz(unsigned x, unsigned y, struct vec4 value, double tolerance)
{
    const struct picture *seen = picture_read(NULL);
    value.w = picture_value(seen, x, y).w;
    return picture_expect_value(seen, x, y, value, tolerance);
}
