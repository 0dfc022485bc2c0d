/* Matrices and one-vertex draws for the tests of fixed function. */
#pragma once

#include "harness/conform.h"

enum {
    CENTRE = TARGET_SIZE / 2
};

struct vec3 {
    float x, y, z;
};

#define MATRIX(...) ((D3DMATRIX){.m = {__VA_ARGS__}})
#define SCALING(x, y, z) MATRIX({x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z, 0}, {0, 0, 0, 1})
#define TRANSLATION(x, y, z) MATRIX({1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {x, y, z, 1})
#define IDENTITY SCALING(1, 1, 1)

#define set_transform(state, matrix) DEVICE(SetTransform, state, &matrix)

/* The nearest colour of 8 bits a channel. */
static inline D3DCOLOR color_of(float red, float green, float blue, float alpha)
{
    return D3DCOLOR_ARGB(lroundf(alpha * 255), lroundf(red * 255), lroundf(green * 255),
                         lroundf(blue * 255));
}

/*
 * Shows what the vertex stage makes of one vertex, wherever it lies: the projection takes it to the
 * centre of the target, where it is drawn as a point. An `fvf` of zero keeps the declaration.
 */
#define draw_probe(fvf, vertex) HERE(draw_as_point(fvf, &(vertex), sizeof(vertex)))
#define expect_centre(color) expect_pixel(CENTRE, CENTRE, color, 2)
#define expect_centre_rgb(color) expect_rgb(CENTRE, CENTRE, color, 2)

static inline void draw_as_point(DWORD fvf, const void *vertex, size_t size)
{
    set_transform(D3DTS_PROJECTION, MATRIX({0}, {0}, {0}, {0, 0, 0.5f, 1}));
    set_render_float(D3DRS_POINTSIZE, 5);
    draw_array(D3DPT_POINTLIST, fvf, vertex, 1, size);
}

/* Makes the target hold floats, and the pixel stage show the coordinates of one stage. */
static inline void show_coordinates(unsigned stage)
{
    use_target(TARGET_SIZE, TARGET_SIZE, D3DFMT_A32B32G32R32F);
    use_pixel_shader(format_text("ps_2_0\ndcl t%u\nmov oC0, t%u\n", stage, stage));
}

/* A 4x4 texture in which each texel's colour tells where it is. */
#define GRID_TEXEL(x, y) D3DCOLOR_XRGB(0x20 + 0x40 * (x), 0x20 + 0x40 * (y), 0)

static inline IDirect3DTexture9 *make_grid_texture(void)
{
    D3DCOLOR texels[16];
    for (unsigned i = 0; i < ARRAY_COUNT(texels); i++)
        texels[i] = GRID_TEXEL(i % 4, i / 4);
    return make_texture_from(4, 4, D3DFMT_A8R8G8B8, texels, sizeof(texels));
}

#define PASS_POSITION "vs_2_0\ndcl_position v0\nmov oPos, v0\n"
#define PASS_COLORS                                                                               \
    "vs_2_0\ndcl_position v0\ndcl_color0 v1\ndcl_color1 v2\nmov oPos, v0\nmov oD0, v1\nmov oD1, " \
    "v2\n"
#define SHOW_DIFFUSE "ps_2_0\ndcl v0\nmov oC0, v0\n"
