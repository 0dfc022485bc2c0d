/*
 * Reading surfaces back, and expectations of their pixels.
 *
 * Colours are compared in 8 bits a channel, each within `tolerance`; values are compared as floats,
 * where a NaN equals a NaN. A channel that the format lacks reads as 1, or 255.
 */
#pragma once

#include "draw.h"

struct picture {
    unsigned width, height;
    struct vec4 *pixels; /* Red, green, blue, alpha; row after row. */
};

/* Owned copies. A render target is resolved and read back; any other surface is locked. */
#define read_surface(surface) HERE(picture_read(surface))
#define read_target() HERE(picture_read(NULL))

D3DCOLOR picture_color(const struct picture *picture, unsigned x, unsigned y);
struct vec4 picture_value(const struct picture *picture, unsigned x, unsigned y);
/* How many pixels have the colour. */
unsigned picture_count(const struct picture *picture, D3DCOLOR color, unsigned tolerance);
bool colors_match(D3DCOLOR a, D3DCOLOR b, unsigned tolerance);

/* These read render target 0 afresh. For many looks at one frame, use the `_in` forms below. */
#define read_pixel(x, y) picture_color(read_target(), x, y)
#define expect_pixel(x, y, color, tolerance) expect_pixel_in(NULL, x, y, color, tolerance)
#define expect_rgb(x, y, color, tolerance) expect_rgb_in(NULL, x, y, color, tolerance)
#define expect_area(area, color, tolerance) expect_area_in(NULL, area, color, tolerance)
#define expect_all(color, tolerance) expect_all_in(NULL, color, tolerance)
#define expect_value(x, y, value, tolerance) expect_value_in(NULL, x, y, value, tolerance)
/* For x, y and z alone. */
#define expect_xyz(x, y, value, tolerance) HERE(picture_expect_xyz(x, y, value, tolerance))
/* The area has one colour and the rest of the target another. */
#define expect_only(area, inside, outside, tolerance) \
    expect_only_in(NULL, area, inside, outside, tolerance)

#define expect_pixel_in(picture, x, y, color, tolerance) \
    HERE(picture_expect_pixel(picture, x, y, color, tolerance, false))
#define expect_rgb_in(picture, x, y, color, tolerance) \
    HERE(picture_expect_pixel(picture, x, y, color, tolerance, true))
#define expect_area_in(picture, area, color, tolerance) \
    HERE(picture_expect(picture, &(struct pattern){area, color, 0, false, tolerance, false}))
#define expect_all_in(picture, color, tolerance) \
    HERE(picture_expect(picture, &(struct pattern){{0}, 0, color, true, tolerance, false}))
#define expect_only_in(picture, area, inside, outside, tolerance) \
    HERE(picture_expect(picture, &(struct pattern){area, inside, outside, true, tolerance, false}))
#define expect_value_in(picture, x, y, value, tolerance) \
    HERE(picture_expect_value(picture, x, y, value, tolerance))
/* Two pictures of one size agree in every pixel. */
#define expect_same_picture(actual, expected, tolerance) \
    HERE(picture_expect_same(actual, expected, tolerance))

struct pattern {
    RECT area;
    D3DCOLOR inside, outside;
    bool check_outside;
    unsigned tolerance;
    bool ignore_alpha;
};

/* A NULL surface or picture stands for render target 0. */
const struct picture *picture_read(IDirect3DSurface9 *surface);
bool picture_expect(const struct picture *picture, const struct pattern *pattern);
bool picture_expect_pixel(const struct picture *picture, unsigned x, unsigned y, D3DCOLOR color,
                          unsigned tolerance, bool ignore_alpha);
bool picture_expect_value(const struct picture *picture, unsigned x, unsigned y, struct vec4 value,
                          double tolerance);
bool picture_expect_xyz(unsigned x, unsigned y, struct vec4 value, double tolerance);
bool picture_expect_same(const struct picture *actual, const struct picture *expected,
                         unsigned tolerance);
