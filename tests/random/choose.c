/* Seeded arguments: mostly sensible, sometimes nonsense. */
#include "choose.h"

#include <math.h>

enum {
    MISBEHAVIOUR_ODDS = 24
};

static uint64_t state;

void choose_seed(uint64_t seed)
{
    state = seed;
}

/* SplitMix64. */
uint32_t any_bits(void)
{
    uint64_t bits = state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)(bits ^ bits >> 31);
}

uint32_t below(uint32_t limit)
{
    return limit ? any_bits() % limit : 0;
}

bool one_in(uint32_t odds)
{
    return below(odds) == 0;
}

bool misbehave(void)
{
    return one_in(MISBEHAVIOUR_ODDS);
}

uint32_t mostly(uint32_t good)
{
    if (!misbehave())
        return good;
    return ONE_OF(0, good + 1, good - 1, below(20), below(300), 0x10000, 0x7fffffff, 0x80000000,
                  0xfffffffe, 0xffffffff, any_bits());
}

uint32_t mostly_below(uint32_t limit)
{
    return misbehave() ? limit : mostly(below(limit));
}

uint32_t mostly_between(uint32_t low, uint32_t high)
{
    return low + mostly_below(high - low + 1);
}

uint32_t some_of(uint32_t flags)
{
    uint32_t chosen = 0;
    FOR_EACH_BIT (bit, flags)
        chosen |= (uint32_t)one_in(3) << bit;
    return chosen;
}

float any_float(void)
{
    static const float extremes[] = {0.0f, -0.0f, 1e-40f, 1e9f, -3e38f, INFINITY, -INFINITY, NAN};
    if (one_in(100))
        return extremes[below(ARRAY_COUNT(extremes))];
    return (float)below(2001) / 1000.0f - 1.0f;
}

void fill_floats(void *memory, size_t size)
{
    for (size_t at = 0; at < size; at += sizeof(float)) {
        const float value = any_float();
        memcpy((char *)memory + at, &value, MIN(sizeof(value), size - at));
    }
}

UINT any_extent(void)
{
    /* Large sizes that are valid would only make the test slow. */
    if (misbehave())
        return ONE_OF(0, 0, 0x100000, 0x7fffffff, 0x80000000, 0xffffffff);
    return ONE_OF(1, 2, 4, 8, 16, 16, 16, 16, 32, 32, 64, 1 + below(40));
}

D3DPOOL any_pool(void)
{
    return mostly(ONE_OF(D3DPOOL_DEFAULT, D3DPOOL_DEFAULT, D3DPOOL_DEFAULT, D3DPOOL_MANAGED,
                         D3DPOOL_MANAGED, D3DPOOL_SYSTEMMEM, D3DPOOL_SYSTEMMEM, D3DPOOL_SCRATCH));
}

D3DFORMAT any_target_format(void)
{
    if (one_in(2))
        return D3DFMT_A8R8G8B8;
    return mostly(ONE_OF(D3DFMT_X8R8G8B8, D3DFMT_R5G6B5, D3DFMT_A1R5G5B5, D3DFMT_X1R5G5B5,
                         D3DFMT_A4R4G4B4, D3DFMT_A8, D3DFMT_L8, D3DFMT_A8B8G8R8, D3DFMT_G16R16,
                         D3DFMT_A2R10G10B10, D3DFMT_A16B16G16R16, D3DFMT_R16F, D3DFMT_R32F,
                         D3DFMT_A16B16G16R16F, D3DFMT_A32B32G32R32F,
                         MAKEFOURCC('N', 'U', 'L', 'L')));
}

D3DFORMAT any_depth_format(void)
{
    return mostly(ONE_OF(D3DFMT_D24S8, D3DFMT_D24S8, D3DFMT_D24S8, D3DFMT_D24X8, D3DFMT_D16,
                         D3DFMT_D16_LOCKABLE, D3DFMT_D32F_LOCKABLE, D3DFMT_D24FS8, D3DFMT_D32,
                         MAKEFOURCC('I', 'N', 'T', 'Z'), MAKEFOURCC('D', 'F', '1', '6'),
                         MAKEFOURCC('D', 'F', '2', '4')));
}

D3DFORMAT any_format(void)
{
    switch (below(10)) {
    case 0:
        return any_depth_format();
    case 1:
    case 2:
        return ONE_OF(D3DFMT_DXT1, D3DFMT_DXT1, D3DFMT_DXT2, D3DFMT_DXT3, D3DFMT_DXT5, D3DFMT_UYVY,
                      D3DFMT_YUY2, D3DFMT_R8G8_B8G8, MAKEFOURCC('A', 'T', 'I', '1'),
                      MAKEFOURCC('A', 'T', 'I', '2'), MAKEFOURCC('Y', 'V', '1', '2'),
                      MAKEFOURCC('N', 'V', '1', '2'));
    case 3:
        return D3DFMT_R8G8B8 + below(D3DFMT_A2W10V10U10 - D3DFMT_R8G8B8 + 1);
    case 4:
        return ONE_OF(D3DFMT_P8, D3DFMT_V8U8, D3DFMT_L6V5U5, D3DFMT_R8G8B8, D3DFMT_L16,
                      D3DFMT_VERTEXDATA + below(20));
    default:
        return any_target_format();
    }
}

D3DMULTISAMPLE_TYPE any_samples(void)
{
    return mostly(one_in(4) ? ONE_OF(1, 2, 4, 4, 8) : D3DMULTISAMPLE_NONE);
}

DWORD any_sampler(void)
{
    return mostly(ONE_OF(0, 0, 0, 1, 1, 2, below(16), D3DDMAPSAMPLER + below(5)));
}

DWORD any_fvf(void)
{
    const DWORD position =
        ONE_OF(D3DFVF_XYZ, D3DFVF_XYZ, D3DFVF_XYZRHW, D3DFVF_XYZW, D3DFVF_XYZB1 + 2 * below(5),
               D3DFVF_XYZB3 | D3DFVF_LASTBETA_UBYTE4);
    const DWORD sets = one_in(8) ? below(9) : below(3);
    const DWORD sizes = one_in(4) ? any_bits() & 0xffff0000 : 0;
    return mostly(position | sets << D3DFVF_TEXCOUNT_SHIFT | sizes |
                  some_of(D3DFVF_NORMAL | D3DFVF_PSIZE | D3DFVF_DIFFUSE | D3DFVF_SPECULAR));
}

const RECT *any_rect(RECT *storage, UINT width, UINT height)
{
    if (one_in(2))
        return NULL;
    const UINT alignment = one_in(2) ? ~3u : ~0u;
    const UINT left = below(width) & alignment;
    const UINT top = below(height) & alignment;
    storage->left = (LONG)mostly(left);
    storage->top = (LONG)mostly(top);
    storage->right = (LONG)mostly(one_in(2) ? width : left + 1 + below(width - left));
    storage->bottom = (LONG)mostly(one_in(2) ? height : top + 1 + below(height - top));
    return storage;
}

bool rect_is_inside(const RECT *rect, UINT width, UINT height)
{
    return rect->left >= 0 && rect->left < rect->right && rect->right <= (LONG)width &&
           rect->top >= 0 && rect->top < rect->bottom && rect->bottom <= (LONG)height;
}
