/* Pixel conversion and boxes, against values worked out from the formats' definitions. */
#include "base/common.h"
#include "format/format.h"
#include "texture/box.h"

#include "unit.h"

static struct pixels picture(D3DFORMAT format, void *data, uint32_t width, uint32_t height)
{
    const struct pixel_layout *layout = &format_find(format)->layout;
    const size_t pitch = pixels_row_size(layout, width);

    return (struct pixels){layout, data, pitch, pitch * pixels_row_count(layout, height),
                           height, NULL};
}

static void convert_row(D3DFORMAT to_format, void *to_data, D3DFORMAT from_format, void *from_data,
                        uint32_t width)
{
    const struct pixels to = picture(to_format, to_data, width, 1);
    const struct pixels from = picture(from_format, from_data, width, 1);

    pixels_copy(&to, (struct origin){0}, &from, &(struct box){0, 0, 0, width, 1, 1});
}

/* A GPU that stores these in 32 bits must give back what a lock wrote. */
UNIT_TEST(small_formats_survive_their_fallback)
{
    static const D3DFORMAT formats[] = {D3DFMT_R5G6B5, D3DFMT_A1R5G5B5, D3DFMT_A4R4G4B4,
                                        D3DFMT_A8R3G3B2, D3DFMT_A8L8};

    for (size_t i = 0; i < ARRAY_COUNT(formats); i++) {
        for (uint32_t value = 0; value <= UINT16_MAX; value++) {
            uint16_t small = (uint16_t)value, back = 0;
            uint32_t wide = 0;

            convert_row(D3DFMT_A8R8G8B8, &wide, formats[i], &small, 1);
            convert_row(formats[i], &back, D3DFMT_A8R8G8B8, &wide, 1);
            assert_int_equal(back, value);
        }
    }
}

UNIT_TEST(fields_widen_to_the_nearest_byte)
{
    for (uint16_t green = 0; green < 64; green++) {
        uint16_t small = (uint16_t)(green << 5 | green / 2);
        uint32_t wide = 0;

        convert_row(D3DFMT_A8R8G8B8, &wide, D3DFMT_R5G6B5, &small, 1);
        assert_int_equal(wide, 0xff000000u | (green * 510u + 63) / 126 << 8 |
                                   (green / 2 * 510u + 31) / 62);
    }
}

UNIT_TEST(halves_round_to_nearest_even)
{
    float values[] = {1.0f,     -2.5f,      65504.0f,   65520.0f,   0x1p-24f,
                      0x1p-25f, 0x1.8p-24f, 0x1.002p0f, 0x1.006p0f, 0x1.ffep-15f};
    const uint16_t expected[] = {0x3c00, 0xc100, 0x7bff, 0x7c00, 0x0001,
                                 0x0000, 0x0002, 0x3c00, 0x3c02, 0x0400};
    uint16_t halves[ARRAY_COUNT(values)];

    convert_row(D3DFMT_R16F, halves, D3DFMT_R32F, values, ARRAY_COUNT(values));
    assert_memory_equal(halves, expected, sizeof(expected));
}

UNIT_TEST(every_half_survives_a_float)
{
    for (uint32_t value = 0; value <= UINT16_MAX; value++) {
        uint16_t half = (uint16_t)value, back = 0;
        float wide = 0;

        convert_row(D3DFMT_R32F, &wide, D3DFMT_R16F, &half, 1);
        convert_row(D3DFMT_R16F, &back, D3DFMT_R32F, &wide, 1);
        if ((value & 0x7fff) <= 0x7c00)
            assert_int_equal(back, value);
    }
}

UNIT_TEST(blocks_decode)
{
    /* The colours run from red to blue; the ramps' first row picks values 0, 2, 6 and 7. */
    static const struct {
        D3DFORMAT format;
        uint8_t block[16];
        uint32_t row[4];
    } cases[] = {
        {D3DFMT_DXT1, {0, 0xf8, 0x1f, 0, 0xe4}, {0xffff0000, 0xff0000ff, 0xffaa0055, 0xff5500aa}},
        {D3DFMT_DXT1, {0x1f, 0, 0, 0xf8, 0xe4}, {0xff0000ff, 0xffff0000, 0xff800080, 0x00000000}},
        {D3DFMT_DXT3,
         {0x3f, 0xc0, [8] = 0x1f, 0, 0, 0xf8, 0xe4},
         {0xff0000ff, 0x33ff0000, 0x005500aa, 0xccaa0055}},
        {D3DFMT_DXT5, {140, 0, 0x90, 0x0f}, {0x8c000000, 0x78000000, 0x28000000, 0x14000000}},
        {D3DFMT_ATI1, {50, 100, 0x90, 0x0f}, {0xff320000, 0xff3c0000, 0xff000000, 0xffff0000}},
        {D3DFMT_ATI2, {0x11, [8] = 0x22}, {0xff2211ff, 0xff2211ff, 0xff2211ff, 0xff2211ff}},
    };

    for (size_t i = 0; i < ARRAY_COUNT(cases); i++) {
        uint8_t block[16];
        uint32_t row[4];

        memcpy(block, cases[i].block, sizeof(block));
        convert_row(D3DFMT_A8R8G8B8, row, cases[i].format, block, 4);
        assert_memory_equal(row, cases[i].row, sizeof(row));
    }
}

UNIT_TEST(pairs_share_red_and_blue)
{
    uint8_t pair[] = {0x11, 0x22, 0x33, 0x44};
    uint32_t row[2];

    convert_row(D3DFMT_X8R8G8B8, row, D3DFMT_G8R8_G8B8, pair, 2);
    assert_memory_equal(row, ((uint32_t[]){0xff112233, 0xff114433}), sizeof(row));
    convert_row(D3DFMT_X8R8G8B8, row, D3DFMT_R8G8_B8G8, pair, 2);
    assert_memory_equal(row, ((uint32_t[]){0xff221144, 0xff223344}), sizeof(row));
}

enum {
    WIDTH = 150,
    HEIGHT = 12
};

static const D3DFORMAT coded_formats[] = {D3DFMT_DXT1, D3DFMT_DXT3,   D3DFMT_DXT5,
                                          D3DFMT_YUY2, D3DFMT_UYVY,   D3DFMT_YV12,
                                          D3DFMT_NV12, D3DFMT_R8G8B8, D3DFMT_R8G8_B8G8};

UNIT_TEST(any_box_converts_as_the_whole_does)
{
    static uint8_t bytes[WIDTH * HEIGHT * 4];
    static uint32_t whole[HEIGHT][WIDTH], piece[HEIGHT][WIDTH];
    const struct pixels all = picture(D3DFMT_A8R8G8B8, whole, WIDTH, HEIGHT);
    const struct pixels some = picture(D3DFMT_A8R8G8B8, piece, WIDTH, HEIGHT);
    uint32_t seed = 1;

    for (size_t i = 0; i < sizeof(bytes); i++)
        bytes[i] = (uint8_t)next_random(&seed);
    for (uint32_t round = 0; round < 400; round++) {
        const struct pixels from =
            picture(coded_formats[round % ARRAY_COUNT(coded_formats)], bytes, WIDTH, HEIGHT);
        struct box box = {
            .left = next_random(&seed) % WIDTH, .top = next_random(&seed) % HEIGHT, .back = 1};

        box.right = box.left + 1 + next_random(&seed) % (WIDTH - box.left);
        box.bottom = box.top + 1 + next_random(&seed) % (HEIGHT - box.top);
        memset(piece, 0x5a, sizeof(piece));
        pixels_copy(&all, (struct origin){0}, &from, &(struct box){0, 0, 0, WIDTH, HEIGHT, 1});
        pixels_copy(&some, (struct origin){0}, &from, &box);
        for (uint32_t y = 0; y < HEIGHT; y++) {
            for (uint32_t x = 0; x < WIDTH; x++) {
                const bool inside = x < box_width(&box) && y < box_height(&box);

                assert_int_equal(piece[y][x],
                                 inside ? whole[box.top + y][box.left + x] : 0x5a5a5a5a);
            }
        }
    }
}

UNIT_TEST(a_fill_survives_a_copy_and_decoding)
{
    const struct box corner = {4, 4, 0, 8, 8, 1};

    for (size_t i = 0; i < ARRAY_COUNT(coded_formats); i++) {
        uint8_t filled[256] = {0}, copied[256] = {0};
        uint32_t colour = 0;
        const struct pixels first = picture(coded_formats[i], filled, 8, 8);
        const struct pixels second = picture(coded_formats[i], copied, 8, 8);
        const struct pixels result = picture(D3DFMT_A8R8G8B8, &colour, 1, 1);

        pixels_fill(&first, &corner, 0xffc68242);
        pixels_copy(&second, (struct origin){0, 4, 0}, &first, &corner);
        pixels_copy(&result, (struct origin){0}, &second, &(struct box){3, 7, 0, 4, 8, 1});
        assert_int_equal(colour >> 24, 0xff);
        assert_in_range(colour >> 16 & 255, 0xc4, 0xc8);
        assert_in_range(colour >> 8 & 255, 0x80, 0x84);
        assert_in_range(colour & 255, 0x40, 0x44);
    }
}

UNIT_TEST(a_copy_may_overlap_itself)
{
    uint8_t bytes[] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    const struct pixels pixels = picture(D3DFMT_L8, bytes, 3, 3);

    pixels_copy(&pixels, (struct origin){1, 1, 0}, &pixels, &(struct box){0, 0, 0, 2, 2, 1});
    assert_memory_equal(bytes, ((uint8_t[]){1, 2, 3, 4, 1, 2, 7, 4, 5}), sizeof(bytes));
}

UNIT_TEST(a_region_covers_every_box_of_every_level)
{
    const struct box top = {0, 0, 0, 257, 100, 1};
    uint32_t seed = 7;

    for (int round = 0; round < 200; round++) {
        const uint32_t shift = next_random(&seed) % 9;
        const struct box level = {0, 0, 0, 257u >> shift, MAX(100u >> shift, 1u), 1};
        struct region region = {0};
        struct box added[10];

        for (size_t i = 0; i < ARRAY_COUNT(added); i++) {
            const uint32_t x = next_random(&seed) % level.right,
                           y = next_random(&seed) % level.bottom;

            added[i] = (struct box){x, y, 0, x + 1, y + 1, 1};

            const struct box scaled = box_scaled(&added[i], &level, &top);
            region_add(&region, &scaled, 1u << shift);
        }
        for (size_t i = 0; i < ARRAY_COUNT(added); i++) {
            bool covered = false;

            for (uint32_t j = 0; j < region.count; j++) {
                const struct box scaled = box_scaled(&region.boxes[j], &top, &level);

                assert_true(box_contains(&level, &scaled));
                covered = covered || box_contains(&scaled, &added[i]);
            }
            assert_true(covered);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_formats_survive_their_fallback),
        cmocka_unit_test(fields_widen_to_the_nearest_byte),
        cmocka_unit_test(halves_round_to_nearest_even),
        cmocka_unit_test(every_half_survives_a_float),
        cmocka_unit_test(blocks_decode),
        cmocka_unit_test(pairs_share_red_and_blue),
        cmocka_unit_test(any_box_converts_as_the_whole_does),
        cmocka_unit_test(a_fill_survives_a_copy_and_decoding),
        cmocka_unit_test(a_copy_may_overlap_itself),
        cmocka_unit_test(a_region_covers_every_box_of_every_level),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
