/* The assembler and disassembler, against tokens worked out from Microsoft's token format. */
#include "scratch.h"

#include "base/file.h"
#include "shader/assemble.h"
#include "shader/decode.h"
#include "shader/disassemble.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    END = 0xffff
};

static void expect_tokens(const void *text, size_t size, const uint32_t *expected)
{
    struct shader_text_error error;
    size_t count;
    uint32_t *tokens = shader_assemble(text, size, &count, &error);
    if (!tokens)
        fail_msg("%s: %u:%u: %s", (const char *)text, error.line, error.column, error.message);
    for (size_t i = 0; tokens && i < count; i++) {
        if (tokens[i] != expected[i])
            fail_msg("%s: token %zu is %08x, not %08x", (const char *)text, i, tokens[i],
                     expected[i]);
    }
    free(tokens);
}

/* The first spelling is the one that the disassembler prints. */
static const struct {
    const char *spellings[5];
    uint32_t tokens[12];
} samples[] = {
    {{"vs_1_1 mov oPos, v0", "VS.1.1\nMOV OPOS.XYZW, V0.RGBA", "vs_1_1 mov oPos , v[0];"},
     {0xfffe0101, 1, 0xc00f0000, 0x90e40000, END}},
    {{"vs_1_1 mov oT1.xy, -c3[a0.x].zyyy", "vs.1.1 mov ot1.rg, - c[a0.x+3].bg",
      "vs_1_1 mov oT1.xy, -c1[1 + a0.x + 2 - 1].zy"},
     {0xfffe0101, 1, 0xe0030001, 0xa1562003, END}},
    {{"vs_2_x mov oFog, c3[a0.y].w", "vs.2.x mov oFog, c[3+a0.y].a", "vs_2_a mov oFog, c3[a0.g].w"},
     {0xfffe0201, 0x03000001, 0xc00f0001, 0xa0ff2003, 0xb0550000, END}},
    {{"vs_2_sw mov r0, c4097", "vs.2.sw mov r0, c[4097]"},
     {0xfffe02ff, 0x02000001, 0x800f0000, 0xc0e40801, END}},
    {{"vs_3_0 mov_sat o2[aL], -v1_abs[aL].x", "vs_3_0 mov_sat o[aL+2], -v[al+1]_abs.x"},
     {0xfffe0300, 0x04000001, 0xe01f2002, 0xf0e40800, 0x9c002001, 0xf0e40800, END}},
    {{"vs_3_0 dcl_texcoord3 o4.yz"}, {0xfffe0300, 0x0200001f, 0x80030005, 0xe0060004, END}},
    {{"vs_3_0 (!p0.y) add r1, r2, r3", "vs_3_0 ( ! p0.g )add r1,r2,r3"},
     {0xfffe0300, 0x14000002, 0x800f0001, 0xbd551000, 0x80e40002, 0x80e40003, END}},
    {{"vs_3_0 breakp !p0.z", "vs_3_0 break !p0.z", "vs_3_0 break_pred !p0.z"},
     {0xfffe0300, 0x01000060, 0xbdaa1000, END}},
    {{"vs_3_0 break_le r0.x, c1.y"}, {0xfffe0300, 0x0206002d, 0x80000000, 0xa0550001, END}},
    {{"vs_2_0 callnz l3, b2"}, {0xfffe0200, 0x0200001a, 0xa0e41003, 0xe0e40802, END}},
    {{"vs_2_0 defi i1, 255, -3, 16, 0", "vs_2_0 defi i1 0xff, - 3, +16, 0"},
     {0xfffe0200, 0x05000030, 0xf00f0001, 255, 0xfffffffd, 16, 0, END}},
    {{"vs_2_0 defb b1, true", "vs_2_0 defb b1, TRUE"},
     {0xfffe0200, 0x0200002f, 0xe00f0801, 1, END}},
    {{"ps_1_1 def c0, 0.5, -0, 1e+10, -1.#INF", "ps_1_1 def c0, .5f, -0.0, 1e+010, -1.#INF00"},
     {0xffff0101, 0x51, 0xa00f0000, 0x3f000000, 0x80000000, 0x501502f9, 0xff800000, END}},
    {{"ps_2_0 def c0, 1.#QNAN, -1.#NAN_000123, 1.4013e-45, 0.33333334"},
     {0xffff0200, 0x05000051, 0xa00f0000, 0x7fc00000, 0xff800123, 1, 0x3eaaaaab, END}},
    {{"ps_1_1 + mul_d2_sat r0.w, 1-t1.z, -v0_bx2", "ps.1.1 +mul_sat_d2 r0.a, 1 - t1.b, -v0_BX2"},
     {0xffff0101, 0x40000005, 0x8f180000, 0xb6aa0001, 0x95e40000, END}},
    {{"ps_1_4 texld r1, t0_dw.xyww phase", "ps.1.4 texld r1, t0.rga_da phase"},
     {0xffff0104, 0x42, 0x800f0001, 0xbaf40000, 0xfffd, END}},
    {{"ps_2_0 dcl_pp_centroid t1.xy dcl_cube s3"},
     {0xffff0200, 0x0200001f, 0x80000000, 0xb0630001, 0x0200001f, 0x98000000, 0xa00f0803, END}},
    {{"ps_2_x texldb r0, t0, s1", "ps_2_b texldb r0, t0, s1"},
     {0xffff0201, 0x03020042, 0x800f0000, 0xb0e40000, 0xa0e40801, END}},
    {{"ps_3_0 dcl vFace mov oDepth, vPos.y"},
     {0xffff0300, 0x0200001f, 0x80000000, 0x900f1001, 0x02000001, 0x900f0800, 0x90551000, END}},
};

UNIT_TEST(every_spelling_gives_the_documented_tokens)
{
    for (size_t i = 0; i < ARRAY_COUNT(samples); i++) {
        for (const char *const *text = samples[i].spellings; *text; text++)
            expect_tokens(*text, strlen(*text), samples[i].tokens);
    }
}

UNIT_TEST(disassembly_is_the_first_spelling)
{
    for (size_t i = 0; i < ARRAY_COUNT(samples); i++) {
        struct shader_program program;
        struct shader_error error;
        assert_true(shader_decode(samples[i].tokens, sizeof(samples[i].tokens), &program, &error));
        char *text = shader_disassemble(&program);
        char joined[256] = "";
        for (char *word = strtok(text, " \n"); word; word = strtok(NULL, " \n"))
            snprintf(joined + strlen(joined), sizeof(joined) - strlen(joined), " %s", word);
        assert_string_equal(joined + 1, samples[i].spellings[0]);
        free(text);
        shader_program_free(&program);
    }
}

UNIT_TEST(surroundings_change_nothing)
{
    static const char *const texts[] = {
        "\xef\xbb\xbfvs_1_1\r\nmov oPos, v0\r\n\x1a",
        "; caf\xe9\rvs_1_1 // one\rmov\xc2\xa0oPos, /* two\n */ v0 ; three",
        "preshader\n mul r0.x, c0.x, (0.5)\n rsq c3, r0.x\n// 2 used\n vs_1_1\n mov oPos, v0",
        "technique T { pass P { vertexshader = asm { preshader neg c0, c1 };\n"
        " vertexshader = \n asm {\n vs_1_1\n mov oPos, v0\n };\n } }",
        "#if 0\n// fxc /Fh\n vs_1_1\n mov oPos, v0\n#endif\n\nconst BYTE g_main[] = { 1, 1 };",
        "#define IN v[BASE] // why\n#define BASE 0\n#define oPos oPos\nvs_1_1\nmov oPos, IN",
        "#define A 2\n#line 9\nvs_1_1\n#if A > 2 || !defined(A)\nnop\n#elif A == 2 && 1\n"
        "#ifndef A\nnop\n#else\nmov oPos, v0\n#endif\n#else\nnop\n#endif",
    };
    for (size_t i = 0; i < ARRAY_COUNT(texts); i++)
        expect_tokens(texts[i], strlen(texts[i]), samples[0].tokens);
}

UNIT_TEST(wide_encodings_are_read_with_or_without_a_mark)
{
    static const uint16_t text[] = u"\ufeffvs_1_1 ; \u00e9\U0001f600\r\nmov oPos, v0";
    for (size_t width = 2; width <= 4; width += 2) {
        for (unsigned big_endian = 0; big_endian < 2; big_endian++) {
            uint8_t bytes[2 * sizeof(text)] = {0};
            size_t size = ARRAY_COUNT(text) * width;
            for (size_t i = 0; i < ARRAY_COUNT(text); i++) {
                bytes[i * width + (big_endian ? width - 1 : 0)] = (uint8_t)text[i];
                bytes[i * width + (big_endian ? width - 2 : 1)] = (uint8_t)(text[i] >> 8);
            }
            expect_tokens(bytes, size, samples[0].tokens);
            expect_tokens(bytes + width, size - width, samples[0].tokens);
        }
    }
}

UNIT_TEST(errors_point_at_the_mistake)
{
    static const struct {
        const char *text;
        unsigned line, column;
        const char *message;
    } mistakes[] = {
        {"", 1, 1, "empty"},
        {"\n  mov r0, r1", 2, 3, "expected a version"},
        {"vs_1_4", 1, 1, "no profile 'vs_1_4'"},
        {"ps_4_0", 1, 1, "Direct3D 10"},
        {"vs_1_1\r\n\tmvo r0, r1", 2, 2, "unknown instruction 'mvo'"},
        {"ps_1_1\nTEXCORD t0", 2, 1, "is it 'texcoord'?"},
        {"vs_1_1\nsincos r0.x, r1.x", 2, 1, "vs_1_1 has no 'sincos'"},
        {"vs_2_0\nsincos r0.x, r1.x\nnop", 2, 18, "takes 4 operands"},
        {"vs_3_0\nsincos r0.x, r1.x, c0, c1", 2, 18, "takes 2 operands"},
        {"vs_2_0\nadd r0, r1,\nnop", 2, 12, "expected a register"},
        {"vs_2_0\n/* \xc3\xa9 */ mov r0, t0", 2, 17, "'t0' is not a register of vs_2_0"},
        {"vs_3_0\nmov oT0, r0", 2, 5, "'oT0' is not a register"},
        {"vs_2_0\nmov r0.yx, r1", 2, 8, "xyzw order"},
        {"vs_2_0\nmov r0, r1.xq", 2, 12, "not 'xq'"},
        {"vs_2_0\nmov r0, 0.5", 2, 9, "def"},
        {"vs_2_0\nmov_stat r0, r1", 2, 4, "no '_stat'"},
        {"vs_2_0\nmov r0, c[a0.x - 1]", 2, 11, "between 0 and 8191"},
        {"vs_1_1\nmov r0, c[a0.y]", 2, 11, "only by a0.x"},
        {"vs_2_0\ndef c0[a0.x], 0, 0, 0, 0", 2, 1, "index register"},
        {"vs_2_0\ndcl v0", 2, 1, "needs a usage"},
        {"vs_2_0\ndef c0, 1, 2, 3x, 4", 2, 15, "not '3x'"},
        {"vs_2_0\ndef c0, 1,5, 2,5, 3,5, 4,5", 2, 17, "takes 5 operands"},
        {"vs_3_0\nsetp p0, r0, r1", 2, 1, "needs a comparison"},
        {"ps_1_1\nmov r0, 1-t0_bias", 2, 13, "cannot be combined"},
        {"ps_2_0\n+mov r0, r1", 2, 1, "co-issue"},
        {"ps_2_0\nnop /* open", 2, 5, "no closing"},
        {"ps_2_0\n#ifdef X\nnop", 2, 1, "no #endif"},
        {"ps_2_0\n#include \"x.inl\"", 2, 10, "cannot open"},
        {"#define R q0\nps_2_0\nmov r0, R", 3, 9, "'q0'"},
    };
    for (size_t i = 0; i < ARRAY_COUNT(mistakes); i++) {
        struct shader_text_error error = {0};
        assert_null(shader_assemble(mistakes[i].text, strlen(mistakes[i].text), NULL, &error));
        if (error.line != mistakes[i].line || error.column != mistakes[i].column ||
            error.caret + 1 != error.column || !strstr(error.message, mistakes[i].message))
            fail_msg("%s: got %u:%u: %s", mistakes[i].text, error.line, error.column,
                     error.message);
    }
}

UNIT_TEST(macros_that_multiply_are_refused)
{
    char text[2048] = "#define M0\n";
    for (int i = 1; i < 20; i++)
        snprintf(text + strlen(text), 64, "#define M%d M%d M%d M%d M%d\n", i, i - 1, i - 1, i - 1,
                 i - 1);
    snprintf(text + strlen(text), 64, "vs_1_1 M19");
    struct shader_text_error error;
    assert_null(shader_assemble(text, strlen(text), NULL, &error));
    assert_non_null(strstr(error.message, "MiB"));
}

/* No such locale need be installed, so the test makes one from the C library's own. */
UNIT_TEST(numbers_keep_their_point_in_a_locale_with_a_decimal_comma)
{
    size_t size;
    char *numeric = file_read("/usr/lib/locale/C.utf8/LC_NUMERIC", &size);
    if (!numeric)
        skip();
    for (size_t i = 0; numeric && i < size; i++)
        numeric[i] = numeric[i] == '.' ? ',' : numeric[i];
    assert_true(file_make_folders("comma") && file_write("comma/LC_NUMERIC", numeric, size));
    free(numeric);
    setenv("LOCPATH", ".", true);
    assert_non_null(setlocale(LC_NUMERIC, "comma"));
    assert_string_equal(localeconv()->decimal_point, ",");

    float value = 0;
    bool reads_point = shader_parse_float("1.5", 3, &value);
    struct shader_text text = shader_format_float(0.1f);
    setlocale(LC_NUMERIC, "C");
    assert_true(reads_point && value == 1.5f);
    assert_string_equal(text.text, "0.1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_documented_tokens),
        cmocka_unit_test(disassembly_is_the_first_spelling),
        cmocka_unit_test(surroundings_change_nothing),
        cmocka_unit_test(wide_encodings_are_read_with_or_without_a_mark),
        cmocka_unit_test(errors_point_at_the_mistake),
        cmocka_unit_test(macros_that_multiply_are_refused),
        SCRATCH_TEST(numbers_keep_their_point_in_a_locale_with_a_decimal_comma),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
