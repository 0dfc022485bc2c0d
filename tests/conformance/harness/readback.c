/* Turns a surface of any plain colour format into a picture of floats. */
#define CONFORM_HARNESS
#include <math.h>
#include <string.h>

#include "objects.h"
#include "picture.h"
#include "scope.h"

struct texel_layout {
    D3DFORMAT format;
    unsigned size;
    bool is_float;
    struct {
        uint8_t first_bit, bits;
    } channels[4];
};

static const struct texel_layout layouts[] = {
    {D3DFMT_A8R8G8B8, 4, false, {{16, 8}, {8, 8}, {0, 8}, {24, 8}}},
    {D3DFMT_X8R8G8B8, 4, false, {{16, 8}, {8, 8}, {0, 8}}},
    {D3DFMT_A8B8G8R8, 4, false, {{0, 8}, {8, 8}, {16, 8}, {24, 8}}},
    {D3DFMT_X8B8G8R8, 4, false, {{0, 8}, {8, 8}, {16, 8}}},
    {D3DFMT_R8G8B8, 3, false, {{16, 8}, {8, 8}, {0, 8}}},
    {D3DFMT_R5G6B5, 2, false, {{11, 5}, {5, 6}, {0, 5}}},
    {D3DFMT_A1R5G5B5, 2, false, {{10, 5}, {5, 5}, {0, 5}, {15, 1}}},
    {D3DFMT_X1R5G5B5, 2, false, {{10, 5}, {5, 5}, {0, 5}}},
    {D3DFMT_A4R4G4B4, 2, false, {{8, 4}, {4, 4}, {0, 4}, {12, 4}}},
    {D3DFMT_X4R4G4B4, 2, false, {{8, 4}, {4, 4}, {0, 4}}},
    {D3DFMT_A2R10G10B10, 4, false, {{20, 10}, {10, 10}, {0, 10}, {30, 2}}},
    {D3DFMT_A2B10G10R10, 4, false, {{0, 10}, {10, 10}, {20, 10}, {30, 2}}},
    {D3DFMT_A8, 1, false, {[3] = {0, 8}}},
    {D3DFMT_L8, 1, false, {{0, 8}, {0, 8}, {0, 8}}},
    {D3DFMT_A8L8, 2, false, {{0, 8}, {0, 8}, {0, 8}, {8, 8}}},
    {D3DFMT_L16, 2, false, {{0, 16}, {0, 16}, {0, 16}}},
    {D3DFMT_G16R16, 4, false, {{0, 16}, {16, 16}}},
    {D3DFMT_A16B16G16R16, 8, false, {{0, 16}, {16, 16}, {32, 16}, {48, 16}}},
    {D3DFMT_R16F, 2, true, {{0, 16}}},
    {D3DFMT_G16R16F, 4, true, {{0, 16}, {16, 16}}},
    {D3DFMT_A16B16G16R16F, 8, true, {{0, 16}, {16, 16}, {32, 16}, {48, 16}}},
    {D3DFMT_R32F, 4, true, {{0, 32}}},
    {D3DFMT_G32R32F, 8, true, {{0, 32}, {32, 32}}},
    {D3DFMT_A32B32G32R32F, 16, true, {{0, 32}, {32, 32}, {64, 32}, {96, 32}}},
};

static const struct texel_layout *layout_of(D3DFORMAT format)
{
    for (size_t i = 0; i < ARRAY_COUNT(layouts); i++)
        if (layouts[i].format == format)
            return &layouts[i];
    FAIL("the harness cannot read format %#x", (unsigned)format);
}

static float half_to_float(uint32_t half)
{
    const int exponent = (int)(half >> 10 & 0x1f);
    const uint32_t fraction = half & 0x3ff;
    float magnitude = 0;
    if (exponent == 0x1f)
        magnitude = fraction ? NAN : INFINITY;
    else if (exponent == 0)
        magnitude = ldexpf((float)fraction, -24);
    else
        magnitude = ldexpf((float)(fraction | 0x400), exponent - 25);
    return half & 0x8000 ? -magnitude : magnitude;
}

static struct vec4 decode_texel(const struct texel_layout *layout, const uint8_t *texel)
{
    uint32_t words[4] = {0};
    memcpy(words, texel, layout->size);
    float values[4] = {1, 1, 1, 1};
    for (unsigned i = 0; i < 4; i++) {
        const unsigned first = layout->channels[i].first_bit;
        const unsigned bits = layout->channels[i].bits;
        if (!bits)
            continue;
        const uint32_t largest = UINT32_MAX >> (32 - bits);
        const uint32_t field = words[first / 32] >> first % 32 & largest;
        if (!layout->is_float)
            values[i] = (float)field / (float)largest;
        else
            values[i] = bits == 32 ? float_from_bits(field) : half_to_float(field);
    }
    return VEC4(values[0], values[1], values[2], values[3]);
}

static void decode_surface(struct picture *picture, IDirect3DSurface9 *surface, D3DFORMAT format)
{
    const struct texel_layout *layout = layout_of(format);
    D3DLOCKED_RECT locked;
    DO(surface, LockRect, &locked, NULL, D3DLOCK_READONLY);
    struct vec4 *out = picture->pixels;
    for (size_t y = 0; y < picture->height; y++) {
        const uint8_t *row = (const uint8_t *)locked.pBits + y * (size_t)locked.Pitch;
        for (size_t x = 0; x < picture->width; x++)
            *out++ = decode_texel(layout, row + x * layout->size);
    }
    DO(surface, UnlockRect);
}

static void decode_target(struct picture *picture, IDirect3DSurface9 *target,
                          const D3DSURFACE_DESC *desc)
{
    IDirect3DSurface9 *resolved = NULL;
    if (desc->MultiSampleType != D3DMULTISAMPLE_NONE) {
        resolved = make_target(desc->Width, desc->Height, desc->Format, D3DMULTISAMPLE_NONE);
        DEVICE(StretchRect, target, NULL, resolved, NULL, D3DTEXF_NONE);
    }
    IDirect3DSurface9 *copy =
        make_plain_surface(desc->Width, desc->Height, desc->Format, D3DPOOL_SYSTEMMEM);
    DEVICE(GetRenderTargetData, resolved ? resolved : target, copy);
    decode_surface(picture, copy, desc->Format);
    release(copy);
    if (resolved)
        release(resolved);
}

const struct picture *picture_read(IDirect3DSurface9 *surface)
{
    IDirect3DSurface9 *source = surface ? surface : current_target();
    D3DSURFACE_DESC desc;
    DO(source, GetDesc, &desc);

    struct picture *picture =
        scratch(sizeof(*picture) + (size_t)desc.Width * desc.Height * sizeof(struct vec4));
    *picture = (struct picture){desc.Width, desc.Height, (struct vec4 *)(picture + 1)};
    if (desc.Usage & D3DUSAGE_RENDERTARGET)
        decode_target(picture, source, &desc);
    else
        decode_surface(picture, source, desc.Format);
    if (!surface)
        release(source);
    return picture;
}
