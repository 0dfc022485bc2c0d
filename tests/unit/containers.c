/* The containers and bit helpers of the base room. */
#include "unit.h"

#include "base/arena.h"
#include "base/hash.h"
#include "base/list.h"
#include "base/map.h"
#include "base/slab.h"

#include <stdlib.h>

UNIT_TEST(bits_are_counted_and_visited_in_order)
{
    uint32_t digits = 0;
    FOR_EACH_BIT (bit, 0x80000112) {
        if (bit == 4)
            continue;
        digits = digits * 100 + bit;
    }
    assert_int_equal(digits, 10831);
    assert_int_equal(bit_count(0xf0000000001), 5);
    assert_int_equal(lowest_bit(0x30000000000), 40);
    assert_int_equal(highest_bit(0x30000000000), 41);
    assert_int_equal(align_up(257, 256), 512);
    assert_int_equal(align_up(256, 256), 256);
    assert_int_equal(divide_up(UINT32_MAX, 2), 0x80000000);
    assert_int_equal(float_to_bits(-2), 0xc0000000);
}

UNIT_TEST(an_array_keeps_its_items_when_it_grows_or_cannot)
{
    uint32_t *items = NULL;
    size_t capacity = 0;
    for (uint32_t i = 0; i < 1000; i++) {
        if (ARRAY_RESERVE(items, capacity, i + 1) && items)
            items[i] = i;
    }
    assert_false(ARRAY_RESERVE(items, capacity, SIZE_MAX / 4 + 2));
    assert_in_range(capacity, 1000, 2000);
    for (uint32_t i = 0; items && i < 1000; i++)
        assert_int_equal(items[i], i);
    free(items);
}

UNIT_TEST(a_list_allows_removal_while_it_is_walked)
{
    struct item {
        int value;
        struct list link;
    } items[] = {{.value = 1}, {.value = 2}, {.value = 3}, {.value = 4}};
    struct list head;
    list_init(&head);
    assert_null(LIST_FIRST_ITEM(&head, struct item, link));
    for (size_t i = 0; i < 3; i++)
        list_append(&head, &items[i].link);
    list_prepend(&head, &items[3].link);

    int digits = 0;
    LIST_FOR_EACH (item, &head, struct item, link) {
        digits = digits * 10 + item->value;
        if (item->value != 2)
            list_remove(&item->link);
    }
    assert_int_equal(digits, 4123);
    assert_ptr_equal(LIST_FIRST_ITEM(&head, struct item, link), &items[1]);
}

UNIT_TEST(arena_memory_is_zeroed_aligned_and_apart)
{
    struct arena arena = {0};
    uint8_t *blocks[200];
    for (size_t i = 0; i < ARRAY_COUNT(blocks); i++) {
        blocks[i] = arena_alloc(&arena, i * i + 1);
        assert_int_equal((uintptr_t)blocks[i] % 16, 0);
        assert_int_equal(blocks[i][0] | blocks[i][i * i], 0);
        memset(blocks[i], (int)i, i * i + 1);
    }
    for (size_t i = 0; i < ARRAY_COUNT(blocks); i++)
        assert_int_equal(blocks[i][0] + blocks[i][i * i], 2 * i);
    assert_null(arena_alloc(&arena, SIZE_MAX));
    assert_null(arena_alloc_array(&arena, SIZE_MAX / 2 + 2, 2));
    arena_finish(&arena);
}

UNIT_TEST(an_arena_formats_and_copies)
{
    struct arena arena = {0};
    char *first = arena_printf(&arena, "%s-%d", "nine", 9);
    char *second = arena_copy(&arena, "fold", 5);
    assert_string_equal(first, "nine-9");
    assert_string_equal(second, "fold");
    arena_finish(&arena);
}

static bool is_same(const void *value, const void *key)
{
    return value == key;
}

/* Few hashes, near the table's end, so that chains are long and wrap round. */
static uint64_t crowded_hash(size_t index)
{
    return (uint64_t)0 - index % 37 * 3;
}

UNIT_TEST(a_map_agrees_with_an_array_of_flags)
{
    struct map map = {0};
    bool present[200] = {0};
    size_t count = 0;
    for (uint64_t step = 0; step < 20000; step++) {
        size_t index = hash_u64(step) % ARRAY_COUNT(present);
        bool *flag = &present[index];
        assert_ptr_equal(map_find(&map, crowded_hash(index), is_same, flag), *flag ? flag : NULL);
        assert_int_equal(map_remove(&map, crowded_hash(index), flag), *flag);
        *flag = !*flag;
        if (*flag)
            assert_true(map_insert(&map, crowded_hash(index), flag));
        count = *flag ? count + 1 : count - 1;
    }
    assert_int_equal(map.count, count);
    MAP_FOR_EACH (entry, &map)
        count -= *(bool *)entry->value;
    assert_int_equal(count, 0);
    map_finish(&map);
    assert_null(map_next(&map, NULL));
}

UNIT_TEST(a_slab_gives_zeroed_objects_that_do_not_overlap)
{
    enum {
        COUNT = 1000,
        SIZE = 2 * CACHE_LINE + 1
    };
    static const uint8_t zeros[SIZE];
    struct slab slab = {0};
    uint8_t *objects[COUNT];
    for (size_t round = 1; round <= 2; round++) {
        /* The second round replaces every other object. */
        for (size_t i = 0; i < COUNT; i += round) {
            if (round > 1)
                slab_free(&slab, objects[i]);
            objects[i] = slab_alloc(&slab, SIZE);
            assert_memory_equal(objects[i], zeros, SIZE);
            memset(objects[i], (int)(i % 255 + 1), SIZE);
        }
    }
    for (size_t i = 0; i < COUNT; i++) {
        assert_int_equal(objects[i][0], i % 255 + 1);
        assert_int_equal(objects[i][SIZE - 1], i % 255 + 1);
        slab_free(&slab, objects[i]);
    }
    slab_finish(&slab);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bits_are_counted_and_visited_in_order),
        cmocka_unit_test(an_array_keeps_its_items_when_it_grows_or_cannot),
        cmocka_unit_test(a_list_allows_removal_while_it_is_walked),
        cmocka_unit_test(arena_memory_is_zeroed_aligned_and_apart),
        cmocka_unit_test(an_arena_formats_and_copies),
        cmocka_unit_test(a_map_agrees_with_an_array_of_flags),
        cmocka_unit_test(a_slab_gives_zeroed_objects_that_do_not_overlap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
