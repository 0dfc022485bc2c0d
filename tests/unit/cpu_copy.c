/* CPU copies that leave the address space, against a model of what each one holds. */
#include "texture/cpu_copy.h"

#include "unit.h"

enum {
    KILOBYTE = 1024,
    BUDGET = 1024 * KILOBYTE,
    COPIES = 150
};

static void assert_holds(struct cpu_copy *copy, size_t size, uint8_t value)
{
    const uint8_t *bytes = cpu_copy_map(copy);

    assert_non_null(bytes);
    assert_int_equal((uintptr_t)bytes % 64, 0);
    assert_int_equal(bytes[0], value);
    assert_int_equal(memcmp(bytes, bytes + 1, size - 1), 0);
    cpu_copy_unmap(copy);
}

UNIT_TEST(contents_survive_within_the_budget)
{
    static const size_t sizes[] = {100, 4096, 5000, 22000, 23000, 65536, 300000};
    static struct {
        struct cpu_copy copy;
        size_t size;
        uint8_t value;
    } model[COPIES];
    struct cpu_store store;
    uint32_t seed = 3;

    cpu_store_init(&store, BUDGET);
    for (uint32_t step = 0; step < 4000; step++) {
        const uint32_t choice = next_random(&seed);
        __typeof__(*model) *entry = &model[choice % COPIES];
        if (!cpu_copy_exists(&entry->copy)) {
            entry->size = sizes[step % ARRAY_COUNT(sizes)];
            entry->value = 0;
            assert_true(cpu_copy_allocate(&entry->copy, &store, entry->size));
        }
        assert_holds(&entry->copy, entry->size, entry->value);
        entry->value = (uint8_t)(step | 1);
        memset(cpu_copy_map(&entry->copy), entry->value, entry->size);
        if (choice >> 22)
            cpu_copy_unmap(&entry->copy);
        else
            cpu_copy_free(&entry->copy);
        assert_true(store.used <= BUDGET);
    }
    for (size_t i = 0; i < COPIES; i++)
        cpu_copy_free(&model[i].copy);
    assert_int_equal(store.used, 0);
    assert_true(list_empty(&store.slabs_with_room) && list_empty(&store.idle));
}

UNIT_TEST(a_mapped_copy_stays_whatever_the_budget)
{
    const size_t size = (size_t)2 * BUDGET;
    struct cpu_copy held = {0}, other = {0};
    struct cpu_store store;

    cpu_store_init(&store, BUDGET);
    assert_true(cpu_copy_allocate(&held, &store, size));
    assert_true(cpu_copy_allocate(&other, &store, size));
    assert_int_equal(store.used, 0);

    uint8_t *bytes = cpu_copy_map(&held);
    assert_ptr_equal(cpu_copy_map(&held), bytes);
    cpu_copy_unmap(&held);
    assert_holds(&other, size, 0);
    memset(bytes, 7, size);
    cpu_copy_unmap(&held);
    assert_holds(&held, size, 7);
    cpu_copy_free(&held);
    cpu_copy_free(&other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(contents_survive_within_the_budget),
        cmocka_unit_test(a_mapped_copy_stays_whatever_the_budget),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
