/* Pixels in CPU memory: how they are laid out, and copying, converting and filling them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum pixel_coding {
    PIXEL_OPAQUE, /* has a size, but no layout that a program can see */
    PIXEL_FIELDS, /* one bit field for each channel */
    PIXEL_NORMAL, /* two signed fields; the third channel completes a unit vector */
    PIXEL_INDEXED,
    PIXEL_BC1,
    PIXEL_BC2,
    PIXEL_BC3,
    PIXEL_BC4,
    PIXEL_BC5,
    PIXEL_PAIR_YUV, /* two pixels in four bytes, sharing their chroma */
    PIXEL_PAIR_RGB, /* the same with green for luma, red for U and blue for V */
    PIXEL_YV12,
    PIXEL_NV12,
};

/* A channel that a format lacks reads as one unless it says otherwise. */
enum pixel_type {
    PIXEL_ONE,
    PIXEL_ZERO,
    PIXEL_UNORM,
    PIXEL_SNORM,
    PIXEL_FLOAT,
};

/* No field crosses a 32-bit boundary. Luminance is three channels on one field. */
struct pixel_field {
    enum pixel_type type;
    uint8_t offset, bits;
};

struct pixel_layout {
    enum pixel_coding coding;
    uint8_t block_width, block_height, block_bytes;
    /* Red, green, blue, alpha. For pairs: first luma, second luma, U, V. */
    struct pixel_field fields[4];
};

/* Half-open, in pixels. */
struct box {
    uint32_t left, top, front;
    uint32_t right, bottom, back;
};

struct origin {
    uint32_t x, y, z;
};

/* A borrowed picture. A row is a row of blocks. */
struct pixels {
    const struct pixel_layout *layout;
    uint8_t *data;
    size_t row_pitch, slice_pitch;
    uint32_t height;         /* places the chroma planes of planar layouts */
    const uint32_t *palette; /* 256 ARGB colours, for reading indexed layouts */
};

static inline bool box_is_empty(const struct box *box)
{
    return box->left >= box->right || box->top >= box->bottom || box->front >= box->back;
}

static inline bool pixels_are_compressed(const struct pixel_layout *layout)
{
    return layout->block_height > 1;
}

static inline bool pixels_are_planar(const struct pixel_layout *layout)
{
    return layout->coding == PIXEL_YV12 || layout->coding == PIXEL_NV12;
}

/* Bytes in one row of blocks, without padding. */
size_t pixels_row_size(const struct pixel_layout *layout, uint32_t width);

/* Rows that a picture of this height takes up, its chroma planes included. */
uint32_t pixels_row_count(const struct pixel_layout *layout, uint32_t height);

bool pixels_can_convert(const struct pixel_layout *to, const struct pixel_layout *from);

/*
 * Copies a box of `from` to a place in `to`, converting when the layouts differ, which
 * pixels_can_convert must allow. Equal layouts move whole blocks, and may overlap.
 */
void pixels_copy(const struct pixels *to, struct origin at, const struct pixels *from,
                 const struct box *box);

/* Fills every block that the box touches with the nearest colour that the layout can hold. */
void pixels_fill(const struct pixels *to, const struct box *box, uint32_t argb);

void pixels_unpack_colour(uint32_t argb, float rgba[4]);
