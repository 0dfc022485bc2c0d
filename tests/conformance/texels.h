/* What the areas about textures share: the vendors' formats, and short ways to see texels. */
#pragma once

#include "harness/conform.h"

#define FOURCC(a, b, c, d) ((D3DFORMAT)MAKEFOURCC(a, b, c, d))
#define FORMAT_ATI1 FOURCC('A', 'T', 'I', '1')
#define FORMAT_ATI2 FOURCC('A', 'T', 'I', '2')
#define FORMAT_DF16 FOURCC('D', 'F', '1', '6')
#define FORMAT_DF24 FOURCC('D', 'F', '2', '4')
#define FORMAT_INTZ FOURCC('I', 'N', 'T', 'Z')
#define FORMAT_NULL FOURCC('N', 'U', 'L', 'L')
#define FORMAT_NV12 FOURCC('N', 'V', '1', '2')
#define FORMAT_YV12 FOURCC('Y', 'V', '1', '2')

#define ARGB D3DFMT_A8R8G8B8
#define BASE(texture) ((IDirect3DBaseTexture9 *)(texture))

/* Covers the target with the texture, unlit and unfiltered. */
#define show_texture(texture) (set_texture(0, texture), draw_quad(.diffuse = WHITE))

/* The same with one level of it. */
#define show_level(texture, level)                                                                 \
    (set_sampler(0, D3DSAMP_MIPFILTER, D3DTEXF_POINT), set_sampler(0, D3DSAMP_MAXMIPLEVEL, level), \
     show_texture(texture))

/* Locks a rectangle of a 32-bit surface with these flags, and gives each texel one value. */
static inline void paint(IDirect3DSurface9 *surface, RECT area, DWORD flags, uint32_t texel)
{
    D3DLOCKED_RECT locked;

    DO(surface, LockRect, &locked, &area, flags);
    for (ptrdiff_t y = 0; y < area.bottom - area.top; y++) {
        for (ptrdiff_t x = 0; x < area.right - area.left; x++)
            memcpy((char *)locked.pBits + y * locked.Pitch + x * 4, &texel, sizeof(texel));
    }
    DO(surface, UnlockRect);
}
