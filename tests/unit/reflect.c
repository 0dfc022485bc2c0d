/* What a module says about itself, its options, and linking two modules. */
#include "ninefold/layout.h"
#include "shader_text.h"

#define EXPECT_ITEM(pointer, type, ...)                                     \
    do {                                                                    \
        assert_non_null(pointer);                                           \
        assert_memory_equal(pointer, &((type){__VA_ARGS__}), sizeof(type)); \
    } while (0)

UNIT_TEST(a_vertex_shader_lists_the_inputs_that_it_reads)
{
    ninefold_module *module = translate_text("vs_2_0\n dcl_position v0\n dcl_normal v1\n"
                                             "dcl_texcoord3 v5\n mov oPos, v0\n mov oT2.xy, v5",
                                             0, 0);

    assert_int_equal(ninefold_module_info(module)->input_mask, 0x21);
    EXPECT_ITEM(ninefold_module_input(module, 1), ninefold_semantic, NINEFOLD_USAGE_TEXCOORD, 3, 5,
                15);
    assert_null(ninefold_module_input(module, 2));
    EXPECT_ITEM(ninefold_module_output(module, 0), ninefold_semantic, NINEFOLD_USAGE_POSITION, 0,
                NINEFOLD_NO_LOCATION, 15);
    EXPECT_ITEM(ninefold_module_output(module, 1), ninefold_semantic, NINEFOLD_USAGE_TEXCOORD, 2, 2,
                15);
    ninefold_module_free(module);
}

UNIT_TEST(direct3d_8_inputs_take_their_meaning_from_their_number)
{
    ninefold_module *module =
        translate_text("vs_1_1\n mov oPos, v0\n mov oD1, v6\n mov oT0, v9", 0, 0);

    EXPECT_ITEM(ninefold_module_input(module, 1), ninefold_semantic, NINEFOLD_USAGE_COLOR, 1, 6,
                15);
    EXPECT_ITEM(ninefold_module_input(module, 2), ninefold_semantic, NINEFOLD_USAGE_TEXCOORD, 2, 9,
                15);
    ninefold_module_free(module);
}

UNIT_TEST(constants_are_packed_on_request)
{
    const char *text = "vs_2_0\n def c200, 1, 2, 0, 0\n m4x4 r0, c2, c4\n mad oPos, r0, c90, c200";
    ninefold_module *plain = translate_text(text, 0, 0);
    ninefold_module *packed = translate_text(text, 0, NINEFOLD_PACK_CONSTANTS);

    EXPECT_ITEM(ninefold_module_range(plain, 0), ninefold_range, 0, 91, 0);
    assert_null(ninefold_module_range(plain, 1));
    EXPECT_ITEM(ninefold_module_range(packed, 0), ninefold_range, 2, 6, 0);
    EXPECT_ITEM(ninefold_module_range(packed, 1), ninefold_range, 90, 1, 6);
    assert_int_equal(ninefold_module_info(packed)->float_count, 7);
    EXPECT_ITEM(ninefold_module_definition(packed, 0), ninefold_definition,
                NINEFOLD_REGISTERS_FLOAT, 200, {0x3f800000, 0x40000000, 0, 0});
    ninefold_module_free(plain);
    ninefold_module_free(packed);
}

UNIT_TEST(relative_addressing_needs_every_constant)
{
    ninefold_module *module = translate_text("vs_2_0\n mova a0.x, c9\n mov oPos, c[a0.x + 3]", 0,
                                             NINEFOLD_PACK_CONSTANTS);

    EXPECT_ITEM(ninefold_module_range(module, 0), ninefold_range, 0, 256, 0);
    assert_int_equal(ninefold_module_info(module)->direct_float_count, 10);
    ninefold_module_free(module);
}

UNIT_TEST(definitions_are_copied_only_for_relative_reads)
{
    const uint32_t flag = NINEFOLD_COPY_DEFINITIONS;
    ninefold_module *relative =
        translate_text("vs_2_0\n def c40, 1, 1, 1, 1\n mov oPos, c3[a0.x]", 0, flag);
    ninefold_module *direct =
        translate_text("vs_2_0\n def c40, 1, 1, 1, 1\n mov oPos, c40", 0, flag);

    assert_int_equal(ninefold_module_info(relative)->flags, flag);
    assert_int_equal(ninefold_module_info(relative)->direct_float_count, 41);
    assert_int_equal(ninefold_module_info(direct)->flags, 0);
    ninefold_module_free(relative);
    ninefold_module_free(direct);
}

UNIT_TEST(registers_past_the_hardware_imply_software_constants)
{
    static const struct {
        const char *text;
        bool software;
    } cases[] = {
        {"vs_3_0\n mov r0, c255\n rep i15\n endrep\n if b15\n endif", false},
        {"vs_1_1\n def c256, 0, 0, 0, 0", true},
        {"vs_3_0\n rep i16\n endrep", true},
        {"vs_3_0\n if b16\n endif", true},
        {"vs_2_sw\n mov r0, c0", true},
    };

    for (size_t i = 0; i < ARRAY_COUNT(cases); i++) {
        ninefold_module *module = translate_text(cases[i].text, 0, 0);

        assert_int_equal(ninefold_module_info(module)->flags,
                         cases[i].software ? NINEFOLD_SOFTWARE_CONSTANTS : 0);
        ninefold_module_free(module);
    }
}

UNIT_TEST(only_the_state_that_is_read_is_reported)
{
    ninefold_module *old = translate_text("ps_1_1\n tex t0\n texbem t2, t0\n mov r0, t2", 0, 0);
    ninefold_module *module =
        translate_text("ps_3_0\n dcl_cube s9\n dcl_2d s1\n defb b1, true\n"
                       "if b1\n if b5\n texldl oC2, c0, s9\n endif\n endif\n mov oDepth, c0.x",
                       0, 0);
    const ninefold_info *info = ninefold_module_info(module);

    assert_int_equal(ninefold_module_state_mask(old, NINEFOLD_WORD_PIXEL), 0x003300ff);
    assert_int_equal(ninefold_module_info(old)->bump_mask, 4);
    assert_int_equal(ninefold_module_state_mask(module, NINEFOLD_WORD_PIXEL), 0);
    assert_int_equal(ninefold_module_state_mask(module, NINEFOLD_WORD_PIXEL_BOOLEANS), 1 << 5);
    assert_int_equal(ninefold_module_state_mask(module, NINEFOLD_WORD_PIXEL_SAMPLERS), 0);
    assert_int_equal(ninefold_module_state_mask(module, NINEFOLD_WORD_PIXEL_SAMPLERS + 1), 0xf0);
    assert_true(info->sampler_mask == 1 << 9 && info->color_mask == 4 && info->writes_depth);
    assert_int_equal(ninefold_module_sampler(module, 0)->type, NINEFOLD_TEXTURE_CUBE);
    ninefold_module_free(old);
    ninefold_module_free(module);
}

UNIT_TEST(names_come_from_the_constant_table)
{
    /* clang-format off */
    uint32_t code[] = {
        0xffff0101, 0x001afffe, 0x42415443,
        28, 0, 0xffff0101, 2, 28, 0, 0,                 /* header: two entries at 28 */
        84, 0x00030002, 1, 68, 0,                       /* a float in c3 */
        92, 0x00010003, 1, 68, 0,                       /* a sampler in s1 */
        0x00030001, 0x00040001, 1, 0,                   /* a vector of floats, 1 by 4 */
        0x746e6974, 0, 0x6e696b73, 0,                   /* "tint", "skin" */
        0x00000042, 0xb00f0001,                         /* tex t1 */
        0x00000005, 0x800f0000, 0xb0e40001, 0xa0e40003, /* mul r0, t1, c3 */
        0x0000ffff,
    };
    /* clang-format on */
    enum {
        FIRST_NAME_OFFSET = 10
    };
    ninefold_module *module;
    size_t count;

    assert_int_equal(ninefold_translate(code, sizeof(code), NULL, &module), NINEFOLD_OK);

    const uint32_t *words = ninefold_module_words(module, &count);
    const ninefold_constant *tint = ninefold_module_constant(module, 0);
    assert_non_null(memmem(words, count * sizeof(*words), "tint", 5));
    assert_non_null(memmem(words, count * sizeof(*words), "skin", 5));
    ninefold_module_free_words(module);
    assert_null(ninefold_module_words(module, NULL));
    assert_string_equal(tint->name, "tint");
    assert_true(tint->set == NINEFOLD_REGISTERS_FLOAT && tint->first == 3 && tint->columns == 4);
    assert_string_equal(ninefold_module_sampler(module, 0)->name, "skin");
    assert_null(ninefold_module_diagnostic(module, 0));
    ninefold_module_free(module);

    code[FIRST_NAME_OFFSET] = 0xfffffff0;
    assert_int_equal(ninefold_translate(code, sizeof(code), NULL, &module), NINEFOLD_OK);
    assert_false(ninefold_module_diagnostic(module, 0)->is_error);
    assert_string_equal(ninefold_module_constant(module, 0)->name, "skin");
    ninefold_module_free(module);
}

UNIT_TEST(options_from_a_later_version_work_while_they_are_zero)
{
    static const uint32_t code[] = {0xfffe0101, 0x0000ffff};
    struct {
        ninefold_options known;
        uint32_t later;
    } options = {{.size = sizeof(options)}, 0};
    ninefold_module *module;

    assert_int_equal(ninefold_translate(code, sizeof(code), &options.known, &module), NINEFOLD_OK);
    ninefold_module_free(module);
    options.later = 1;
    assert_int_equal(ninefold_translate(code, sizeof(code), &options.known, &module),
                     NINEFOLD_ERROR_ARGUMENT);
    assert_null(module);
    options.known.size = 0;
    assert_int_equal(ninefold_translate(code, sizeof(code), &options.known, &module),
                     NINEFOLD_ERROR_ARGUMENT);
    assert_int_equal(ninefold_translate(NULL, 8, NULL, &module), NINEFOLD_ERROR_ARGUMENT);
}

/* The routes of one location, a hex digit each with x lowest, or 0 if the pair needs none. */
static uint32_t routes_at(const char *vertex_text, const char *pixel_text, unsigned location)
{
    ninefold_module *vertex = vertex_text ? translate_text(vertex_text, 0, 0) : NULL;
    ninefold_module *pixel = pixel_text ? translate_text(pixel_text, 0, 0) : NULL;
    const uint32_t routed = 1u << NINEFOLD_ROUTED_SHIFT;
    uint32_t words[NINEFOLD_WORD_COUNT];

    memset(words, 0xff, sizeof(words));
    ninefold_link(vertex, pixel, words);
    ninefold_module_free(vertex);
    ninefold_module_free(pixel);
    assert_int_equal(words[NINEFOLD_WORD_VERTEX] | routed, UINT32_MAX);
    assert_int_equal(words[NINEFOLD_WORD_PIXEL], UINT32_MAX);
    if (!(words[NINEFOLD_WORD_VERTEX] & routed))
        return 0;
    return words[NINEFOLD_WORD_ROUTES + location / 2] >> location % 2 * 16 & 0xffff;
}

UNIT_TEST(linking_matches_semantics_a_component_at_a_time)
{
    const char *vertex =
        "vs_3_0\n dcl_texcoord0 o0\n dcl_position o1\n dcl_normal o2.xy\n dcl_texcoord5 o7.zw";
    const char *straight = "ps_3_0\n dcl_texcoord0 v0\n dcl_normal v1.xy\n add oC0, v0, v1.xyxy";
    const char *packed =
        "ps_3_0\n dcl_normal v3.xy\n dcl_texcoord5 v3.zw\n dcl_color0 v4\n add oC0, v3, v4";

    assert_int_equal(routes_at("vs_2_0", "ps_2_0", 0), 0);
    assert_int_equal(routes_at(vertex, straight, 0), 0);
    assert_int_equal(routes_at(vertex, packed, 3), 0x2211);
    assert_int_equal(routes_at(vertex, packed, 4), 0x1111 * NINEFOLD_ROUTE_ONE);
    assert_int_equal(routes_at(vertex, NULL, 5), 0x2200 | 0x11 * NINEFOLD_ROUTE_ZERO);
    assert_int_equal(routes_at(NULL, packed, 4), 0x1111 * NINEFOLD_VARYING_COLOR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_vertex_shader_lists_the_inputs_that_it_reads),
        cmocka_unit_test(direct3d_8_inputs_take_their_meaning_from_their_number),
        cmocka_unit_test(constants_are_packed_on_request),
        cmocka_unit_test(relative_addressing_needs_every_constant),
        cmocka_unit_test(definitions_are_copied_only_for_relative_reads),
        cmocka_unit_test(registers_past_the_hardware_imply_software_constants),
        cmocka_unit_test(only_the_state_that_is_read_is_reported),
        cmocka_unit_test(names_come_from_the_constant_table),
        cmocka_unit_test(options_from_a_later_version_work_while_they_are_zero),
        cmocka_unit_test(linking_matches_semantics_a_component_at_a_time),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
