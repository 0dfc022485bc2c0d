/* Vertices in screen space, for tests that draw from buffers. */
#pragma once

#include "harness/conform.h"

#define SCREEN_FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE)

struct screen_vertex {
    float x, y, z, rhw;
    D3DCOLOR color;
};

struct strip {
    struct screen_vertex corners[4];
};

/* The area of tile `n` of a grid of eight by eight. */
static inline RECT tile(unsigned n)
{
    const LONG left = (LONG)(n % 8) * 8, top = (LONG)(n / 8) * 8;
    return AREA(left, top, left + 8, top + 8);
}

/* A triangle strip that covers the tile. */
static inline struct strip tile_strip(unsigned n, D3DCOLOR color)
{
    const RECT area = tile(n);
    const float left = (float)area.left - 0.5f, top = (float)area.top - 0.5f;
    return (struct strip){{{left, top, 0, 1, color},
                           {left + 8, top, 0, 1, color},
                           {left, top + 8, 0, 1, color},
                           {left + 8, top + 8, 0, 1, color}}};
}

static inline void use_screen_vertices(IDirect3DVertexBuffer9 *buffer)
{
    DEVICE(SetFVF, SCREEN_FVF);
    DEVICE(SetStreamSource, 0, buffer, 0, sizeof(struct screen_vertex));
}
