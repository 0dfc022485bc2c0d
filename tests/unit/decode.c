/* The opcode table, the decoder, and what translation refuses. */
#include "shader/decode.h"
#include "shader_text.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#define END 0x0000ffff

static void expect_refusal(ninefold_status status, ninefold_module *module, ninefold_status wanted,
                           uint32_t offset, const char *words)
{
    const ninefold_diagnostic *diagnostic = ninefold_module_diagnostic(module, 0);
    size_t count = 1;

    if (status != wanted || !strstr(diagnostic->message, words) || diagnostic->offset != offset)
        fail_msg("wanted \"%s\" at %u, got status %d: \"%s\" at %u", words, offset, status,
                 diagnostic ? diagnostic->message : "", diagnostic ? diagnostic->offset : 0);
    assert_true(diagnostic->is_error);
    assert_null(ninefold_module_words(module, &count));
    assert_int_equal(count, 0);
    ninefold_module_free(module);
}

UNIT_TEST(every_row_is_found_in_each_of_its_profiles)
{
    for (size_t i = 0; i < shader_opcode_table_size; i++) {
        const struct shader_opcode_row *row = &shader_opcode_table[i];
        uint32_t token = row->opcode | (uint32_t)row->control << 16;

        for (enum shader_stage stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
            for (unsigned version = SHADER_1_0; version <= SHADER_3_SW; version++) {
                if (shader_profile_name(stage, version) &&
                    shader_opcode_in_profile(row, stage, version))
                    assert_ptr_equal(shader_opcode_find(token, stage, version), row);
            }
        }
    }
    assert_null(shader_opcode_first_row(49));
    assert_null(shader_opcode_first_row(SHADER_OP_END));
}

UNIT_TEST(operands_come_out_of_their_bits)
{
    /* (!p0.y) mad_sat o3[aL].xz, -c2050[a0.w].wzyx, r7_abs, v1 */
    static const uint32_t code[] = {0xfffe03ff, 0x17000004, 0xe0152003, 0xf0e40800, 0xbd551000,
                                    0xb11b2802, 0xb0ff0000, 0x8be40007, 0x90e40001, END};
    struct shader_program program;
    struct shader_error error;

    assert_true(shader_decode(code, sizeof(code), &program, &error));
    assert_int_equal(program.count, 1);

    const struct shader_instruction *mad = program.instructions;
    assert_true(mad->predicated && mad->predicate.modifier == SHADER_MOD_NOT);
    assert_int_equal(mad->dst.reg.relative_file, SHADER_FILE_LOOP);
    assert_int_equal(mad->dst.mask, SHADER_MASK_X | SHADER_MASK_Z);
    assert_int_equal(mad->dst.modifiers, SHADER_RESULT_SATURATE);
    assert_int_equal(mad->src[0].reg.file, SHADER_FILE_CONST);
    assert_int_equal(mad->src[0].reg.index, 2050);
    assert_int_equal(mad->src[0].reg.relative_swizzle & 3, 3);
    assert_int_equal(shader_swizzle_lane(mad->src[0].swizzle, 1), 2);
    assert_int_equal(mad->src[1].modifier, SHADER_MOD_ABS);
    assert_int_equal(mad->src[2].reg.file, SHADER_FILE_INPUT);
    shader_program_free(&program);
}

UNIT_TEST(malformed_tokens_are_named_with_their_offset)
{
    static const struct {
        uint32_t code[8];
        uint32_t offset;
        const char *words;
    } cases[] = {
        {{0x43425844, END}, 0, "not the version token"},
        {{0xfffe0104, END}, 0, "not the version token"},
        {{0xffff0200, 0x00000033, END}, 4, "no opcode 51"},
        {{0xfffe0101, 0x00000025, 0x80030000, 0x80000001, END},
         4,
         "sincos is not available in vs_1_1"},
        {{0xffff0200, 0x03000001, 0x800f0000, 0xa0e40000, END}, 4, "length field says 3"},
        {{0xffff0200, 0x02000001, 0x800f0000, END}, 12, "operand is missing"},
        {{0xffff0101, 0x00000001, 0x800f0000, 0xa0e40000, 0xa0e40000, END}, 16, "parameter token"},
        {{0xffff0200, 0x02000001, 0x800f0000, 0xaee40000, END}, 12, "no source modifier 14"},
        {{0xffff0200, 0x02000001, 0x800f0000, 0xf0e41800, END}, 12, "no register type 31"},
        {{0xfffe0200, 0x03000001, 0x800f0000, 0xa0e42000, 0x80000000, END}, 16, "a0 or aL"},
        {{0xfffe0300, 0x02070029, 0xa0000000, 0xa0000000, END}, 4, "no comparison 7"},
        {{0xffff0200, 0x0100fffe, END}, 4, "comment of 1024 bytes"},
    };

    for (size_t i = 0; i < ARRAY_COUNT(cases); i++) {
        ninefold_module *module;
        ninefold_status status =
            ninefold_translate(cases[i].code, sizeof(cases[i].code), NULL, &module);

        expect_refusal(status, module, NINEFOLD_ERROR_MALFORMED, cases[i].offset, cases[i].words);
    }
}

UNIT_TEST(programs_without_a_meaning_are_refused)
{
    static const struct {
        const char *text;
        uint32_t offset;
        const char *words;
    } cases[] = {
        {"ps_1_1\n mov r0, c8", 4, "register 8, and the last in ps_1_1 is 7"},
        {"ps_2_0\n def c32, 0, 0, 0, 0", 4, "the last in ps_2_0 is 31"},
        {"ps_3_0\n m4x4 r0, r1, c221", 4, "register 224"},
        {"ps_3_0\n dcl_position v0", 4, "vPos"},
        {"vs_2_0\n mov c0, r0", 4, "destination of mov"},
        {"vs_2_0\n mov r0, oPos", 4, "first source of mov"},
        {"vs_2_0\n mov r0, v0[a0.x]", 4, "relatively"},
        {"vs_2_0\n nop\n else", 8, "else has no open if"},
        {"vs_2_0\n rep i0\n endloop", 12, "endloop has no open loop"},
        {"vs_2_0\n if b0", 12, "ends inside an open if"},
        {"vs_3_0\n if b0\n break\n endif", 12, "outside any loop"},
        {"vs_2_0\n if b0\n ret\n endif", 12, "ret is inside"},
        {"vs_2_0\n call l1\n ret", 4, "no label l1"},
        {"vs_2_0\n ret\n label l1\n call l1\n ret", 16, "only go forward"},
        {"vs_2_0\n ret\n label l1\n ret\n label l1\n ret", 8, "defined twice"},
        {"ps_1_1\n tex t0\n texm3x3tex t1, t0", 12, "2 stages before"},
    };

    for (size_t i = 0; i < ARRAY_COUNT(cases); i++) {
        ninefold_module *module;
        ninefold_status status = try_text(cases[i].text, 0, 0, &module);

        expect_refusal(status, module, NINEFOLD_ERROR_MALFORMED, cases[i].offset, cases[i].words);
    }
}

/* The bytecode ends at a page that cannot be read, and at every alignment. */
UNIT_TEST(nothing_is_read_past_the_end)
{
    /* A literal and a comment that look like the end token. */
    static const uint32_t code[] = {0xffff0101, 0x0001fffe, END, 0x00000051, 0xa00f0000,
                                    END,        END,        END, END,        0x00000001,
                                    0x800f0000, 0xa0e40000, END};
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *memory = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    assert_int_equal(mprotect(memory + page, page, PROT_NONE), 0);
    for (size_t size = 0; size <= sizeof(code); size++) {
        const char *start = memcpy(memory + page - size, code, size);
        bool whole = size == sizeof(code);
        ninefold_module *module;

        assert_int_equal(ninefold_bytecode_size(start, whole ? SIZE_MAX : size), whole ? size : 0);
        assert_int_equal(ninefold_translate(start, size, NULL, &module),
                         whole ? NINEFOLD_OK : NINEFOLD_ERROR_MALFORMED);
        ninefold_module_free(module);
    }
    munmap(memory, 2 * page);
}

/* `body` is a printf format, given its number and the next, twice. */
static ninefold_status try_repeated(const char *head, const char *body, const char *tail,
                                    unsigned count)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    ninefold_module *module;

    fputs(head, stream);
    for (unsigned i = 0; i < count; i++)
        fprintf(stream, body, i, i + 1, i + 1);
    for (unsigned i = 0; i < count && !strchr(tail, '%'); i++)
        fputs(tail, stream);
    if (strchr(tail, '%'))
        fprintf(stream, tail, count);
    fclose(stream);

    ninefold_status status = try_text(text, 0, 0, &module);
    ninefold_module_free(module);
    free(text);
    return status;
}

UNIT_TEST(limits_are_exact)
{
    static const struct {
        const char *head, *body, *tail;
        unsigned most;
    } cases[] = {
        {"vs_3_0\n", "if b0\n", "endif\n", SHADER_MAX_NESTING},
        {"vs_3_0\n call l0\n ret\n", "label l%u\n call l%u\n ret\n", "label l%u\n ret\n",
         SHADER_MAX_CALL_DEPTH - 1},
        /* Each level doubles: n of them expand to 6 * 2^n - 4 instructions. */
        {"vs_3_0\n call l0\n ret\n", "label l%u\n call l%u\n call l%u\n ret\n", "label l%u\n ret\n",
         17},
    };

    for (size_t i = 0; i < ARRAY_COUNT(cases); i++) {
        assert_int_equal(try_repeated(cases[i].head, cases[i].body, cases[i].tail, cases[i].most),
                         NINEFOLD_OK);
        assert_int_equal(
            try_repeated(cases[i].head, cases[i].body, cases[i].tail, cases[i].most + 1),
            NINEFOLD_ERROR_LIMIT);
    }
}

UNIT_TEST(the_limit_on_instructions_is_exact)
{
    /* A token of zero is a nop. */
    static uint32_t code[SHADER_MAX_INSTRUCTIONS + 3] = {0xfffe0300};
    ninefold_module *module;

    code[SHADER_MAX_INSTRUCTIONS + 2] = END;

    ninefold_status status = ninefold_translate(code, sizeof(code), NULL, &module);
    expect_refusal(status, module, NINEFOLD_ERROR_LIMIT, 0, "65536 instructions");
    code[SHADER_MAX_INSTRUCTIONS + 1] = END;
    assert_int_equal(ninefold_translate(code, sizeof(code), NULL, &module), NINEFOLD_OK);
    ninefold_module_free(module);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_is_found_in_each_of_its_profiles),
        cmocka_unit_test(operands_come_out_of_their_bits),
        cmocka_unit_test(malformed_tokens_are_named_with_their_offset),
        cmocka_unit_test(programs_without_a_meaning_are_refused),
        cmocka_unit_test(nothing_is_read_past_the_end),
        cmocka_unit_test(limits_are_exact),
        cmocka_unit_test(the_limit_on_instructions_is_exact),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
