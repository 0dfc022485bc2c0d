/* Walks boxes of pixels to copy, convert and fill them. */
#include "format/pixels.h"

#include "base/common.h"
#include "format/codecs.h"

#include <string.h>

/* Conversion goes through a tile this wide and one block high, small enough for any stack. */
enum {
    TILE_WIDTH = 64
};

size_t pixels_row_size(const struct pixel_layout *layout, uint32_t width)
{
    return (size_t)divide_up(width, layout->block_width) * layout->block_bytes;
}

uint32_t pixels_row_count(const struct pixel_layout *layout, uint32_t height)
{
    if (pixels_are_planar(layout))
        return height + divide_up(height, 2);
    return divide_up(height, layout->block_height);
}

static uint8_t *block_at(const struct pixels *pixels, struct origin at)
{
    const struct pixel_layout *layout = pixels->layout;

    return pixels->data + at.z * pixels->slice_pitch +
           at.y / layout->block_height * pixels->row_pitch +
           (size_t)(at.x / layout->block_width) * layout->block_bytes;
}

static bool same_fields(const struct pixel_field *a, const struct pixel_field *b, int count)
{
    for (int i = 0; i < count; i++) {
        if (a[i].type != b[i].type || a[i].offset != b[i].offset || a[i].bits != b[i].bits)
            return false;
    }
    return true;
}

static bool same_layout(const struct pixel_layout *a, const struct pixel_layout *b)
{
    return a == b || (a->coding == b->coding && a->block_bytes == b->block_bytes &&
                      same_fields(a->fields, b->fields, 4));
}

static bool stores_argb_words(const struct pixel_layout *layout)
{
    static const struct pixel_field rgb[] = {
        {PIXEL_UNORM, 16, 8}, {PIXEL_UNORM, 8, 8}, {PIXEL_UNORM, 0, 8}};

    return layout->block_bytes == 4 && same_fields(layout->fields, rgb, 3);
}

bool pixels_can_convert(const struct pixel_layout *to, const struct pixel_layout *from)
{
    return from->coding != PIXEL_OPAQUE && (to->coding == PIXEL_FIELDS || same_layout(to, from));
}

static void move_blocks(const struct pixels *to, struct origin at, const struct pixels *from,
                        const struct box *box)
{
    const size_t size = pixels_row_size(from->layout, box->right - box->left);
    const uint32_t rows = divide_up(box->bottom - box->top, from->layout->block_height);

    for (uint32_t z = box->front; z < box->back; z++, at.z++) {
        const uint8_t *in = block_at(from, (struct origin){box->left, box->top, z});
        uint8_t *out = block_at(to, at);
        const bool bottom_up = to->data == from->data && out > in;

        if (size == from->row_pitch && size == to->row_pitch) {
            memmove(out, in, size * rows);
            continue;
        }
        for (uint32_t i = 0; i < rows; i++) {
            const uint32_t row = bottom_up ? rows - 1 - i : i;

            memmove(out + row * to->row_pitch, in + row * from->row_pitch, size);
        }
    }
}

static void read_indexed(const struct pixels *from, const uint8_t *in, uint32_t count,
                         uint32_t *argb)
{
    const size_t step = from->layout->block_bytes;

    for (uint32_t x = 0; x < count; x++, in += step) {
        argb[x] = from->palette ? from->palette[in[0]] : UINT32_MAX;
        if (step == 2)
            argb[x] = (argb[x] & 0x00ffffff) | (uint32_t)in[1] << 24;
    }
}

/* Reads one block row of the tile whose corner, on a block's corner, is `at`. */
static void read_tile(const struct pixels *from, struct origin at, uint32_t count,
                      uint32_t tile[BLOCK_SIDE][TILE_WIDTH])
{
    const struct pixel_layout *layout = from->layout;
    const uint8_t *in = block_at(from, at);

    if (layout->coding == PIXEL_FIELDS) {
        fields_read_argb(layout, in, count, tile[0]);
    } else if (layout->coding == PIXEL_INDEXED) {
        read_indexed(from, in, count, tile[0]);
    } else if (!pixels_are_compressed(layout)) {
        video_read_argb(from, at, count, tile[0]);
    } else {
        for (uint32_t x = 0; x < count; x += BLOCK_SIDE, in += layout->block_bytes) {
            uint32_t block[BLOCK_PIXELS];

            compressed_read_block(layout->coding, in, block);
            for (size_t y = 0; y < BLOCK_SIDE; y++)
                memcpy(&tile[y][x], &block[y * BLOCK_SIDE], BLOCK_SIDE * sizeof(*block));
        }
    }
}

static void write_argb(const struct pixel_layout *layout, uint8_t *out, const uint32_t *argb,
                       uint32_t count)
{
    if (stores_argb_words(layout)) {
        memcpy(out, argb, count * sizeof(*argb));
        return;
    }
    for (uint32_t x = 0; x < count; x++, out += layout->block_bytes) {
        float rgba[4];

        pixels_unpack_colour(argb[x], rgba);
        fields_write(layout, out, rgba);
    }
}

static void convert_slice_by_words(const struct pixels *to, struct origin at,
                                   const struct pixels *from, const struct box *box, uint32_t z)
{
    const uint32_t tile_height = from->layout->block_height;
    const uint32_t first_x = box->left - box->left % from->layout->block_width;
    uint32_t tile[BLOCK_SIDE][TILE_WIDTH] = {0};

    for (uint32_t top = box->top - box->top % tile_height; top < box->bottom; top += tile_height) {
        for (uint32_t left = first_x; left < box->right; left += TILE_WIDTH) {
            const uint32_t x = MAX(left, box->left);
            const uint32_t right = MIN(left + TILE_WIDTH, box->right);
            const uint32_t bottom = MIN(top + tile_height, box->bottom);

            read_tile(from, (struct origin){left, top, z}, right - left, tile);
            for (uint32_t y = MAX(top, box->top); y < bottom; y++) {
                const struct origin out = {at.x + x - box->left, at.y + y - box->top, at.z};

                write_argb(to->layout, block_at(to, out), &tile[y - top][x - left], right - x);
            }
        }
    }
}

static void convert_slice_by_floats(const struct pixels *to, struct origin at,
                                    const struct pixels *from, const struct box *box, uint32_t z)
{
    for (uint32_t y = box->top; y < box->bottom; y++, at.y++) {
        const uint8_t *in = block_at(from, (struct origin){box->left, y, z});
        uint8_t *out = block_at(to, at);

        for (uint32_t x = box->left; x < box->right; x++) {
            float rgba[4];

            fields_read(from->layout, in, rgba);
            fields_write(to->layout, out, rgba);
            in += from->layout->block_bytes;
            out += to->layout->block_bytes;
        }
    }
}

static bool needs_floats(const struct pixel_layout *to, const struct pixel_layout *from)
{
    if (from->coding == PIXEL_FIELDS)
        return !fields_fit_argb(from) || !stores_argb_words(to);
    return from->coding == PIXEL_NORMAL;
}

void pixels_copy(const struct pixels *to, struct origin at, const struct pixels *from,
                 const struct box *box)
{
    if (box_is_empty(box))
        return;
    if (same_layout(to->layout, from->layout)) {
        move_blocks(to, at, from, box);
        if (pixels_are_planar(from->layout))
            video_copy_chroma(to, at, from, box);
        return;
    }
    for (uint32_t z = box->front; z < box->back; z++, at.z++) {
        if (needs_floats(to->layout, from->layout))
            convert_slice_by_floats(to, at, from, box, z);
        else
            convert_slice_by_words(to, at, from, box, z);
    }
}

void pixels_unpack_colour(uint32_t argb, float rgba[4])
{
    rgba[0] = (float)(argb >> 16 & 255) / 255.0f;
    rgba[1] = (float)(argb >> 8 & 255) / 255.0f;
    rgba[2] = (float)(argb & 255) / 255.0f;
    rgba[3] = (float)(argb >> 24) / 255.0f;
}

static void write_solid_block(const struct pixel_layout *layout, uint8_t *block, uint32_t argb)
{
    if (pixels_are_compressed(layout)) {
        compressed_write_solid_block(layout->coding, block, argb);
    } else if (layout->block_width == 2) {
        video_write_solid_pair(layout, block, argb);
    } else if (layout->coding == PIXEL_INDEXED) {
        /* Drivers take the colour's low byte as the index. */
        block[0] = (uint8_t)argb;
        block[1] = (uint8_t)(argb >> 24);
    } else {
        write_argb(layout, block, &argb, 1);
    }
}

void pixels_fill(const struct pixels *to, const struct box *box, uint32_t argb)
{
    const struct pixel_layout *layout = to->layout;
    const size_t size = pixels_row_size(layout, box->right) -
                        (size_t)(box->left / layout->block_width) * layout->block_bytes;
    uint8_t block[BLOCK_MAX_BYTES], *first;

    if (box_is_empty(box))
        return;
    if (pixels_are_planar(layout)) {
        video_fill_planes(to, box, argb);
        return;
    }
    write_solid_block(layout, block, argb);
    first = block_at(to, (struct origin){box->left, box->top, box->front});
    for (size_t offset = 0; offset < size; offset += layout->block_bytes)
        memcpy(first + offset, block, layout->block_bytes);
    for (uint32_t z = box->front; z < box->back; z++) {
        for (uint32_t y = box->top; y < box->bottom; y++)
            memmove(block_at(to, (struct origin){box->left, y, z}), first, size);
    }
}
