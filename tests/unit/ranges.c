/* The range allocator, against a plain map of which granules are taken. */
#include "unit.h"

#include "memory/ranges.h"

#define BLOCK_SIZE (1 << 20)
#define GRANULES (BLOCK_SIZE / RANGE_GRANULE)
#define HOLDERS 300

static void mark(bool *taken, const struct range *range, bool now)
{
    assert_true(range->offset + range->size <= BLOCK_SIZE);
    for (uint32_t at = range->offset; at < range->offset + range->size; at += RANGE_GRANULE) {
        assert_int_equal(taken[at / RANGE_GRANULE], !now);
        taken[at / RANGE_GRANULE] = now;
    }
}

UNIT_TEST(ranges_never_overlap_and_merge_back_into_the_block)
{
    static bool taken[GRANULES];
    struct range *held[HOLDERS] = {0};
    struct ranges ranges;
    ranges_init(&ranges);
    struct range *whole = ranges_add_block(&ranges, taken, BLOCK_SIZE);
    uint32_t seed = 1, allocated = 0;
    for (int step = 0; step < 50000; step++) {
        struct range **holder = &held[next_random(&seed) % HOLDERS];
        if (*holder) {
            mark(taken, *holder, false);
            ranges_free(&ranges, *holder);
            *holder = NULL;
            continue;
        }
        uint32_t size = 1 + next_random(&seed) % (4u << next_random(&seed) % 15);
        uint32_t alignment = 1u << next_random(&seed) % 13;
        *holder = ranges_allocate(&ranges, size, alignment);
        if (!*holder)
            continue;
        allocated++;
        assert_int_equal((*holder)->size, align_up(size, RANGE_GRANULE));
        assert_int_equal((*holder)->offset % alignment, 0);
        mark(taken, *holder, true);
    }
    assert_true(allocated > 20000);

    for (size_t i = 0; i < HOLDERS; i++)
        whole = held[i] ? ranges_free(&ranges, held[i]) : whole;
    assert_true(range_is_whole_block(whole));
    assert_int_equal(whole->size, BLOCK_SIZE);
    ranges_remove_block(&ranges, whole);
    assert_null(ranges_allocate(&ranges, 1, 1));
    ranges_finish(&ranges);
}

UNIT_TEST(a_block_is_used_to_its_last_byte_and_no_further)
{
    struct ranges ranges;
    ranges_init(&ranges);
    ranges_add_block(&ranges, &ranges, 4096);
    assert_null(ranges_allocate(&ranges, 4097, 1));
    assert_null(ranges_allocate(&ranges, UINT32_MAX, 1));
    struct range *first = ranges_allocate(&ranges, 3072, 1);
    struct range *second = ranges_allocate(&ranges, 1024, 1);
    assert_int_equal(second->offset, 3072);
    assert_null(ranges_allocate(&ranges, 1, 1));
    assert_false(range_is_whole_block(ranges_free(&ranges, first)));
    ranges_remove_block(&ranges, ranges_free(&ranges, second));
    ranges_finish(&ranges);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranges_never_overlap_and_merge_back_into_the_block),
        cmocka_unit_test(a_block_is_used_to_its_last_byte_and_no_further),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
