/* Layouts whose pixels share chroma: packed pairs and planar YUV, in BT.601's studio range. */
#include "format/codecs.h"

#include <string.h>

struct yuv {
    uint8_t y, u, v;
};

/* Chroma at half the size in both directions. */
struct chroma_planes {
    uint8_t *u, *v;
    size_t pitch, step;
};

static uint32_t to_byte(int32_t fixed)
{
    return fixed < 0 ? 0 : fixed > 0xffff ? 255 : (uint32_t)fixed >> 8;
}

static uint32_t argb_from_yuv(int32_t y, int32_t u, int32_t v)
{
    const int32_t luma = 298 * (y - 16) + 128;

    u -= 128;
    v -= 128;
    return argb_pack(255, to_byte(luma + 409 * v), to_byte(luma - 100 * u - 208 * v),
                     to_byte(luma + 516 * u));
}

static struct yuv yuv_from_argb(uint32_t argb)
{
    const int32_t r = (uint8_t)(argb >> 16), g = (uint8_t)(argb >> 8), b = (uint8_t)argb;

    return (struct yuv){
        .y = (uint8_t)to_byte(66 * r + 129 * g + 25 * b + 0x1080),
        .u = (uint8_t)to_byte(-38 * r - 74 * g + 112 * b + 0x8080),
        .v = (uint8_t)to_byte(112 * r - 94 * g - 18 * b + 0x8080),
    };
}

static struct chroma_planes find_chroma(const struct pixels *pixels)
{
    uint8_t *start = pixels->data + pixels->row_pitch * pixels->height;
    const size_t half_pitch = pixels->row_pitch / 2;

    if (pixels->layout->coding == PIXEL_NV12)
        return (struct chroma_planes){start, start + 1, pixels->row_pitch, 2};
    return (struct chroma_planes){start + half_pitch * ((pixels->height + 1) / 2), start,
                                  half_pitch, 1};
}

static size_t chroma_offset(const struct chroma_planes *planes, uint32_t x, uint32_t y)
{
    return y / 2 * planes->pitch + x / 2 * planes->step;
}

static void read_planes(const struct pixels *from, struct origin at, uint32_t count, uint32_t *argb)
{
    const struct chroma_planes chroma = find_chroma(from);
    const uint8_t *luma = from->data + at.y * from->row_pitch;

    for (uint32_t x = at.x; x < at.x + count; x++) {
        const size_t offset = chroma_offset(&chroma, x, at.y);

        *argb++ = argb_from_yuv(luma[x], chroma.u[offset], chroma.v[offset]);
    }
}

static void read_pairs(const struct pixels *from, struct origin at, uint32_t count, uint32_t *argb)
{
    const struct pixel_field *fields = from->layout->fields;
    const uint8_t *row = from->data + at.z * from->slice_pitch + at.y * from->row_pitch;
    const bool is_yuv = from->layout->coding == PIXEL_PAIR_YUV;

    for (uint32_t x = at.x; x < at.x + count; x++) {
        const uint8_t *pair = row + (size_t)(x / 2) * 4;
        const uint8_t y = pair[fields[x % 2].offset / 8];
        const uint8_t u = pair[fields[2].offset / 8], v = pair[fields[3].offset / 8];

        *argb++ = is_yuv ? argb_from_yuv(y, u, v) : argb_pack(255, u, y, v);
    }
}

void video_read_argb(const struct pixels *from, struct origin at, uint32_t count, uint32_t *argb)
{
    if (pixels_are_planar(from->layout))
        read_planes(from, at, count, argb);
    else
        read_pairs(from, at, count, argb);
}

void video_write_solid_pair(const struct pixel_layout *layout, uint8_t *pair, uint32_t argb)
{
    struct yuv colour = {(uint8_t)(argb >> 8), (uint8_t)(argb >> 16), (uint8_t)argb};

    if (layout->coding == PIXEL_PAIR_YUV)
        colour = yuv_from_argb(argb);
    pair[layout->fields[0].offset / 8] = colour.y;
    pair[layout->fields[1].offset / 8] = colour.y;
    pair[layout->fields[2].offset / 8] = colour.u;
    pair[layout->fields[3].offset / 8] = colour.v;
}

void video_fill_planes(const struct pixels *to, const struct box *box, uint32_t argb)
{
    const struct chroma_planes chroma = find_chroma(to);
    const struct yuv colour = yuv_from_argb(argb);

    for (uint32_t y = box->top; y < box->bottom; y++) {
        memset(to->data + y * to->row_pitch + box->left, colour.y, box->right - box->left);
        for (uint32_t x = box->left; x < box->right; x++) {
            chroma.u[chroma_offset(&chroma, x, y)] = colour.u;
            chroma.v[chroma_offset(&chroma, x, y)] = colour.v;
        }
    }
}

void video_copy_chroma(const struct pixels *to, struct origin at, const struct pixels *from,
                       const struct box *box)
{
    const struct chroma_planes source = find_chroma(from), target = find_chroma(to);

    for (uint32_t y = 0; y < box->bottom - box->top; y += 2) {
        for (uint32_t x = 0; x < box->right - box->left; x += 2) {
            const size_t in = chroma_offset(&source, box->left + x, box->top + y);
            const size_t out = chroma_offset(&target, at.x + x, at.y + y);

            target.u[out] = source.u[in];
            target.v[out] = source.v[in];
        }
    }
}
