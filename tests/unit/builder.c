/* The SPIR-V builder. */
#include "spirv/builder.h"
#include "unit.h"

UNIT_TEST(constants_are_declared_once_however_many)
{
    enum {
        COUNT = 5000,
        WORDS_PER_CONSTANT = 4
    };
    static uint32_t ids[COUNT];
    struct arena arena = {0};
    struct spirv_builder builder;

    assert_true(spirv_init(&builder, &arena, 0));
    spirv_type(&builder, SPIRV_FLOAT, 1);

    size_t before = spirv_word_count(&builder);
    for (uint32_t i = 0; i < COUNT; i++)
        ids[i] = spirv_constant(&builder, SPIRV_FLOAT, i << 12);
    for (uint32_t i = 0; i < COUNT; i++)
        assert_int_equal(spirv_constant(&builder, SPIRV_FLOAT, i << 12), ids[i]);
    assert_int_equal(spirv_word_count(&builder) - before, COUNT * WORDS_PER_CONSTANT);
    assert_int_not_equal(spirv_constant(&builder, SPIRV_UINT, 1 << 12), ids[1]);
    arena_finish(&arena);
}

UNIT_TEST(arrays_with_a_stride_are_not_shared)
{
    struct arena arena = {0};
    struct spirv_builder builder;

    assert_true(spirv_init(&builder, &arena, 0));

    uint32_t element = spirv_type(&builder, SPIRV_FLOAT, 4);
    uint32_t plain = spirv_array(&builder, element, 3, 0);
    assert_int_not_equal(spirv_array(&builder, element, 3, 16), plain);
    assert_int_equal(spirv_array(&builder, element, 3, 0), plain);
    arena_finish(&arena);
}

UNIT_TEST(sections_join_in_the_order_of_the_specification)
{
    /* clang-format off */
    static const uint32_t expected[] = {
        0x07230203, 0x00010300, 0, 3, 0,
        0x00020011, 1,                                        /* OpCapability Shader */
        0x00020011, 32,                                       /* OpCapability ClipDistance */
        0x0006000b, 1, 0x4c534c47, 0x6474732e, 0x3035342e, 0, /* OpExtInstImport */
        0x0003000e, 0, 1,                                     /* OpMemoryModel */
        0x00040005, 2, 0x64636261, 0,                         /* OpName "abcd" */
        0x00020014, 2,                                        /* OpTypeBool */
    };
    /* clang-format on */
    uint32_t words[ARRAY_COUNT(expected)];
    struct arena arena = {0};
    struct spirv_builder builder;

    assert_true(spirv_init(&builder, &arena, 0));
    spirv_name(&builder, spirv_type(&builder, SPIRV_BOOL, 1), "abcd");
    spirv_capability(&builder, SpvCapabilityClipDistance);
    spirv_capability(&builder, SpvCapabilityClipDistance);
    assert_int_equal(spirv_word_count(&builder), ARRAY_COUNT(expected));
    spirv_join(&builder, words);
    assert_memory_equal(words, expected, sizeof(expected));
    arena_finish(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constants_are_declared_once_however_many),
        cmocka_unit_test(arrays_with_a_stride_are_not_shared),
        cmocka_unit_test(sections_join_in_the_order_of_the_specification),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
