/* Text encodings, and the distance between words. */
#include "unit.h"

#include "base/common.h"
#include "base/text.h"

#include <stdlib.h>

UNIT_TEST(every_encoding_gives_utf8)
{
#define BYTES(literal) literal, sizeof(literal) - 1
    static const struct {
        const char *data;
        size_t size;
        const char *expected;
    } rows[] = {
        {BYTES(""), ""},
        {BYTES("x"), "x"},
        {BYTES("\xef\xbb\xbfx\xc3\xa9\xf0\x9f\x8e\xae"), "xé\U0001f3ae"},
        {BYTES("\xff\xfex\0\xe9\0\x3c\xd8\xae\xdf"), "xé\U0001f3ae"},
        {BYTES("\xfe\xff\0x\0\xe9\xd8\x3c\xdf\xae"), "xé\U0001f3ae"},
        {BYTES("x\0\xe9\0"), "xé"},
        {BYTES("\0x\0\xe9"), "xé"},
        {BYTES("\xff\xfe\0\0\xae\xf3\x01\0"), "\U0001f3ae"},
        {BYTES("x\xe9 \x99\xc3"), "xé ™Ã"},
        {BYTES("\xff\xfe\x3c\xd8x\0y"), "\ufffdx"},
    };
    for (size_t i = 0; i < ARRAY_COUNT(rows); i++) {
        char *text = text_decode(rows[i].data, rows[i].size);
        assert_string_equal(text, rows[i].expected);
        free(text);
    }
}

UNIT_TEST(distance_counts_edits)
{
    assert_int_equal(text_distance("kitten", "sitting"), 3);
    assert_int_equal(text_distance("", "tier"), 4);
    assert_int_equal(text_distance("tier", "tier"), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_gives_utf8),
        cmocka_unit_test(distance_counts_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
