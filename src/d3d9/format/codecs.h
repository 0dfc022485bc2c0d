/* The coder of each family of pixel layouts, for pixels.c. Colours are ARGB words or RGBA floats.
 */
#pragma once

#include "format/pixels.h"

enum {
    BLOCK_SIDE = 4,
    BLOCK_PIXELS = 16,
    BLOCK_MAX_BYTES = 16
};

static inline uint32_t argb_pack(uint32_t a, uint32_t r, uint32_t g, uint32_t b)
{
    return a << 24 | r << 16 | g << 8 | b;
}

void fields_read(const struct pixel_layout *layout, const uint8_t *pixel, float rgba[4]);
void fields_write(const struct pixel_layout *layout, uint8_t *pixel, const float rgba[4]);

/* Whether every field is unsigned and at most 8 bits wide, so that ARGB words lose nothing. */
bool fields_fit_argb(const struct pixel_layout *layout);
void fields_read_argb(const struct pixel_layout *layout, const uint8_t *row, uint32_t count,
                      uint32_t *argb);

void compressed_read_block(enum pixel_coding coding, const uint8_t *block,
                           uint32_t argb[BLOCK_PIXELS]);
void compressed_write_solid_block(enum pixel_coding coding, uint8_t *block, uint32_t argb);

/* Reads `count` pixels of one row of a pair or planar layout. */
void video_read_argb(const struct pixels *from, struct origin at, uint32_t count, uint32_t *argb);
void video_write_solid_pair(const struct pixel_layout *layout, uint8_t *pair, uint32_t argb);
void video_fill_planes(const struct pixels *to, const struct box *box, uint32_t argb);
void video_copy_chroma(const struct pixels *to, struct origin at, const struct pixels *from,
                       const struct box *box);
