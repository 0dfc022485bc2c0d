/* The file of pipelines: what it keeps, and what it refuses to read. */
#include "scratch.h"

#include "base/file.h"
#include "pipeline/history.h"

#define IDENTITY 9

static struct history_record record(uint64_t vertex, uint64_t pixel, uint32_t word)
{
    return (struct history_record){.shaders = {{.hash = {vertex}}, {.hash = {pixel}}},
                                   .words = {word}};
}

static size_t records_naming(uint64_t shader, uint64_t identity)
{
    struct history history;
    size_t count;
    history_open(&history, "cache/deep", "/games/a.exe", identity);
    history_find(&history, shader, &count);
    history_close(&history);
    return count;
}

UNIT_TEST(two_processes_add_to_one_file_without_repeats)
{
    struct history first, second;
    history_open(&first, "cache/deep", "/games/a.exe", IDENTITY);
    history_open(&second, "cache/deep", "/games/a.exe", IDENTITY);
    const struct history_record records[] = {record(1, 2, 10), record(1, 3, 11), record(4, 3, 12)};
    assert_true(history_save(&first, &records[0], 2));
    assert_true(history_save(&second, &records[1], 2));
    history_close(&first);
    history_close(&second);

    size_t count;
    history_open(&first, "cache/deep", "/games/a.exe", IDENTITY);
    const struct history_entry *entries = history_find(&first, 3, &count);
    assert_int_equal(count, 2);
    assert_memory_equal(entries[0].record, &records[1], sizeof(records[1]));
    assert_memory_equal(entries[1].record, &records[2], sizeof(records[2]));
    history_close(&first);
    assert_int_equal(records_naming(1, IDENTITY), 2);
    assert_int_equal(records_naming(5, IDENTITY), 0);
    assert_int_equal(records_naming(1, IDENTITY + 1), 0);
}

UNIT_TEST(any_damaged_byte_or_cut_makes_the_file_empty_until_it_is_rebuilt)
{
    struct history history;
    const struct history_record one = record(1, 2, 3);
    history_open(&history, "cache/deep", "/games/a.exe", IDENTITY);
    assert_true(history_save(&history, &one, 1));
    size_t size;
    uint8_t *bytes = file_read(history.path, &size);
    for (size_t i = 0; i < size; i += i < 40 ? 1 : 37) {
        bytes[i] ^= 1;
        assert_true(file_write(history.path, bytes, size));
        assert_int_equal(records_naming(2, IDENTITY), 0);
        bytes[i] ^= 1;
        assert_true(file_write(history.path, bytes, i));
        assert_int_equal(records_naming(2, IDENTITY), 0);
    }
    assert_true(history_save(&history, &one, 1));
    assert_int_equal(records_naming(2, IDENTITY), 1);
    free(bytes);
    history_close(&history);
}

UNIT_TEST(the_oldest_records_make_room)
{
    struct history history;
    struct history_record *records = calloc(MAX_HISTORY_RECORDS + 1, sizeof(*records));
    for (uint32_t i = 0; i <= MAX_HISTORY_RECORDS; i++)
        records[i] = record(i + 2, 1, 0);
    history_open(&history, "cache/deep", "/games/a.exe", IDENTITY);
    assert_true(history_save(&history, records, MAX_HISTORY_RECORDS + 1));
    assert_int_equal(records_naming(2, IDENTITY), 0);
    assert_int_equal(records_naming(3, IDENTITY), 1);
    assert_int_equal(records_naming(1, IDENTITY), MAX_HISTORY_RECORDS);
    free(records);
    history_close(&history);
}

UNIT_TEST(a_folder_that_cannot_be_made_costs_only_the_save)
{
    struct history history;
    const struct history_record one = record(1, 2, 3);
    assert_true(file_write("cache", "x", 1));
    history_open(&history, "cache/deep", "/games/a.exe", IDENTITY);
    assert_false(history_save(&history, &one, 1));
    assert_int_equal(file_kind("cache"), FILE_KIND_REGULAR);
    history_close(&history);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(two_processes_add_to_one_file_without_repeats),
        SCRATCH_TEST(any_damaged_byte_or_cut_makes_the_file_empty_until_it_is_rebuilt),
        SCRATCH_TEST(the_oldest_records_make_room),
        SCRATCH_TEST(a_folder_that_cannot_be_made_costs_only_the_save),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
