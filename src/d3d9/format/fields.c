/* Reads and writes pixels whose channels are bit fields. */
#include "base/common.h"
#include "format/codecs.h"

#include <math.h>
#include <string.h>

static float float_from_half(uint32_t half)
{
    const uint32_t sign = (half & 0x8000) << 16;
    const uint32_t magnitude = half & 0x7fff;

    if (magnitude < 0x0400)
        return float_from_bits(sign | float_to_bits((float)magnitude * 0x1p-24f));
    if (magnitude >= 0x7c00)
        return float_from_bits(sign | 0x7f800000 | magnitude << 13);
    return float_from_bits(sign | ((magnitude << 13) + ((127 - 15) << 23)));
}

/* Rounds to nearest, ties to even. */
static uint32_t half_from_float(float value)
{
    const uint32_t sign = float_to_bits(value) >> 16 & 0x8000;
    const uint32_t magnitude = float_to_bits(value) & 0x7fffffff;

    if (isnan(value))
        return 0x7e00;
    if (fabsf(value) >= 0x1p16f)
        return sign | 0x7c00;
    if (fabsf(value) < 0x1p-14f)
        return sign | (uint32_t)lrintf(fabsf(value) * 0x1p24f);
    return sign | (magnitude - ((127 - 15) << 23) + 0xfff + (magnitude >> 13 & 1)) >> 13;
}

static uint32_t field_mask(const struct pixel_field *field)
{
    return field->bits ? UINT32_MAX >> (32 - field->bits) : 0;
}

static float field_value(const struct pixel_field *field, uint32_t bits)
{
    const uint32_t mask = field_mask(field);
    const uint32_t positive = mask >> 1;

    switch (field->type) {
    case PIXEL_ONE:
        return 1.0f;
    case PIXEL_UNORM:
        return (float)bits / (float)mask;
    case PIXEL_SNORM:
        if (bits <= positive)
            return (float)bits / (float)positive;
        return fmaxf(-(float)(mask - bits + 1) / (float)positive, -1.0f);
    case PIXEL_FLOAT:
        return field->bits == 16 ? float_from_half(bits) : float_from_bits(bits);
    default:
        return 0.0f;
    }
}

static uint32_t field_bits(const struct pixel_field *field, float value)
{
    const uint32_t mask = field_mask(field);

    switch (field->type) {
    case PIXEL_UNORM:
        return (uint32_t)lroundf(fminf(fmaxf(value, 0.0f), 1.0f) * (float)mask);
    case PIXEL_SNORM:
        return (uint32_t)lroundf(fminf(fmaxf(value, -1.0f), 1.0f) * (float)(mask >> 1)) & mask;
    case PIXEL_FLOAT:
        return field->bits == 16 ? half_from_float(value) : float_to_bits(value);
    default:
        return 0;
    }
}

void fields_read(const struct pixel_layout *layout, const uint8_t *pixel, float rgba[4])
{
    uint32_t words[4] = {0};

    memcpy(words, pixel, layout->block_bytes);
    for (int i = 0; i < 4; i++) {
        const struct pixel_field *field = &layout->fields[i];
        const uint32_t bits = words[field->offset / 32] >> field->offset % 32;

        rgba[i] = field_value(field, bits & field_mask(field));
    }
    if (layout->coding == PIXEL_NORMAL)
        rgba[2] = sqrtf(fmaxf(1.0f - rgba[0] * rgba[0] - rgba[1] * rgba[1], 0.0f));
}

void fields_write(const struct pixel_layout *layout, uint8_t *pixel, const float rgba[4])
{
    /* Unused bits are set, so that an X channel read as alpha is opaque. */
    uint32_t words[4] = {UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX};

    /* Red goes last: it is the one that a luminance field keeps. */
    for (int i = 3; i >= 0; i--) {
        const struct pixel_field *field = &layout->fields[i];
        uint32_t *word = &words[field->offset / 32];

        *word &= ~(field_mask(field) << field->offset % 32);
        *word |= field_bits(field, rgba[i]) << field->offset % 32;
    }
    memcpy(pixel, words, layout->block_bytes);
}

bool fields_fit_argb(const struct pixel_layout *layout)
{
    for (int i = 0; i < 4; i++) {
        if (layout->fields[i].type > PIXEL_UNORM || layout->fields[i].bits > 8)
            return false;
    }
    return true;
}

void fields_read_argb(const struct pixel_layout *layout, const uint8_t *row, uint32_t count,
                      uint32_t *argb)
{
    uint32_t mask[4], scale[4], bias[4];

    /* 16.16 fixed point takes a field to 0..255; the bias rounds, or supplies a missing one. */
    for (int i = 0; i < 4; i++) {
        mask[i] = field_mask(&layout->fields[i]);
        scale[i] = mask[i] ? (255u << 16) / mask[i] : 0;
        bias[i] = layout->fields[i].type == PIXEL_ONE ? 255u << 16 : 0x8000;
    }
    for (uint32_t x = 0; x < count; x++) {
        uint32_t word = 0, value[4];

        for (unsigned byte = 0; byte < layout->block_bytes; byte++)
            word |= (uint32_t)*row++ << 8 * byte;
        for (int i = 0; i < 4; i++)
            value[i] = ((word >> layout->fields[i].offset & mask[i]) * scale[i] + bias[i]) >> 16;
        argb[x] = argb_pack(value[3], value[0], value[1], value[2]);
    }
}
