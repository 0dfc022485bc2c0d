/* The HUD's items and its picture. */
#include "unit.h"

#include "base/common.h"
#include "present/hud.h"

UNIT_TEST(hud_words_are_read_in_any_case_and_unknown_ones_skipped)
{
    assert_int_equal(hud_items(""), 0);
    assert_int_equal(hud_items("off"), 0);
    assert_int_equal(hud_items("1"), HUD_GPU | HUD_FPS);
    assert_int_equal(hud_items(" FPS, drawcalls,,fp memory,fpsx"),
                     HUD_FPS | HUD_DRAWS | HUD_MEMORY);
    assert_int_equal(hud_items("full"), HUD_ALL);
}

static uint32_t pixels[HUD_WIDTH * HUD_MAX_HEIGHT];

static uint32_t opaque_pixels(void)
{
    uint32_t count = 0;
    for (size_t i = 0; i < ARRAY_COUNT(pixels); i++)
        count += pixels[i] >> 24 == 0xff;
    return count;
}

UNIT_TEST(the_graph_has_a_pixel_for_each_millisecond_up_to_fifty)
{
    struct hud_figures figures = {
        .milliseconds = {[0] = 7, [1] = 0.1f, [HUD_GRAPH_FRAMES - 1] = 1e9f}};
    hud_paint(HUD_FRAME_TIMES, &figures, pixels);
    assert_int_equal(opaque_pixels(), 7 + 1 + 50);
}

UNIT_TEST(everything_fits_whatever_the_gpu_is_called)
{
    struct hud_figures figures = {
        .gpu_name = "\xe2\x84\xa2\n\x01WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW",
        .frames_per_second = 1e30f,
        .memory = UINT64_MAX,
    };
    assert_in_range(hud_paint(HUD_ALL, &figures, pixels), 100, HUD_MAX_HEIGHT);
    assert_true(opaque_pixels() > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hud_words_are_read_in_any_case_and_unknown_ones_skipped),
        cmocka_unit_test(the_graph_has_a_pixel_for_each_millisecond_up_to_fifty),
        cmocka_unit_test(everything_fits_whatever_the_gpu_is_called),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
