/* Decodes DXT and ATI blocks, for GPUs that cannot sample them. */
#include "format/codecs.h"

#include <string.h>

static uint64_t read_bytes(const uint8_t *bytes, unsigned count)
{
    uint64_t value = 0;

    memcpy(&value, bytes, count);
    return value;
}

static uint32_t argb_from_565(uint32_t colour)
{
    const uint32_t r = colour >> 11, g = colour >> 5 & 63, b = colour & 31;

    return argb_pack(255, r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2);
}

/* The value `step` of `steps` of the way from one end to the other. */
static uint32_t between(uint32_t from, uint32_t to, uint32_t step, uint32_t steps)
{
    return (from * (steps - step) + to * step + steps / 2) / steps;
}

static uint32_t argb_between(uint32_t from, uint32_t to, uint32_t step, uint32_t steps)
{
    uint32_t argb = 0;

    for (unsigned shift = 0; shift < 32; shift += 8)
        argb |= between(from >> shift & 255, to >> shift & 255, step, steps) << shift;
    return argb;
}

/* Only DXT1 has the three-colour mode with a transparent fourth. */
static void read_colours(const uint8_t *block, bool may_cut_out, uint32_t argb[BLOCK_PIXELS])
{
    const uint32_t first = (uint32_t)read_bytes(block, 2);
    const uint32_t second = (uint32_t)read_bytes(block + 2, 2);
    const uint64_t choices = read_bytes(block + 4, 4);
    uint32_t colours[4] = {argb_from_565(first), argb_from_565(second)};

    if (first > second || !may_cut_out) {
        colours[2] = argb_between(colours[0], colours[1], 1, 3);
        colours[3] = argb_between(colours[0], colours[1], 2, 3);
    } else {
        colours[2] = argb_between(colours[0], colours[1], 1, 2);
    }
    for (unsigned i = 0; i < BLOCK_PIXELS; i++)
        argb[i] = colours[choices >> 2 * i & 3];
}

static void set_channel(uint32_t *argb, unsigned shift, uint32_t value)
{
    *argb = (*argb & ~(255u << shift)) | value << shift;
}

/* One interpolated channel, put at `shift` in each colour. */
static void read_ramp(const uint8_t *block, unsigned shift, uint32_t argb[BLOCK_PIXELS])
{
    const uint64_t choices = read_bytes(block + 2, 6);
    const uint32_t steps = block[0] > block[1] ? 7 : 5;
    uint32_t values[8] = {block[0], block[1], [6] = 0, [7] = 255};

    for (uint32_t step = 1; step < steps; step++)
        values[step + 1] = between(block[0], block[1], step, steps);
    for (unsigned i = 0; i < BLOCK_PIXELS; i++)
        set_channel(&argb[i], shift, values[choices >> 3 * i & 7]);
}

static void set_all(uint32_t argb[BLOCK_PIXELS], uint32_t colour)
{
    for (unsigned i = 0; i < BLOCK_PIXELS; i++)
        argb[i] = colour;
}

void compressed_read_block(enum pixel_coding coding, const uint8_t *block,
                           uint32_t argb[BLOCK_PIXELS])
{
    switch (coding) {
    case PIXEL_BC1:
        read_colours(block, true, argb);
        break;
    case PIXEL_BC2:
        read_colours(block + 8, false, argb);
        for (unsigned i = 0; i < BLOCK_PIXELS; i++)
            set_channel(&argb[i], 24, (block[i / 2] >> 4 * (i % 2) & 15) * 17);
        break;
    case PIXEL_BC3:
        read_colours(block + 8, false, argb);
        read_ramp(block, 24, argb);
        break;
    case PIXEL_BC4:
        set_all(argb, 0xff000000);
        read_ramp(block, 16, argb);
        break;
    default:
        /* ATI2 holds green before red. */
        set_all(argb, 0xff0000ff);
        read_ramp(block, 8, argb);
        read_ramp(block + 8, 16, argb);
        break;
    }
}

static void write_solid_colour(uint8_t *block, uint32_t argb)
{
    const uint16_t colour = (argb >> 8 & 0xf800) | (argb >> 5 & 0x07e0) | (argb >> 3 & 0x001f);

    memcpy(block, &colour, sizeof(colour));
}

void compressed_write_solid_block(enum pixel_coding coding, uint8_t *block, uint32_t argb)
{
    /* With every choice zero, each pixel takes the first end point. */
    memset(block, 0, BLOCK_MAX_BYTES);
    switch (coding) {
    case PIXEL_BC1:
        write_solid_colour(block, argb);
        break;
    case PIXEL_BC2:
        memset(block, (int)(argb >> 28) * 17, 8);
        write_solid_colour(block + 8, argb);
        break;
    case PIXEL_BC3:
        block[0] = (uint8_t)(argb >> 24);
        write_solid_colour(block + 8, argb);
        break;
    case PIXEL_BC4:
        block[0] = (uint8_t)(argb >> 16);
        break;
    default:
        block[0] = (uint8_t)(argb >> 8);
        block[8] = (uint8_t)(argb >> 16);
        break;
    }
}
