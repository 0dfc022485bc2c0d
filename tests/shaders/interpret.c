/* Runs the shader cases on the interpreter, and shows that they leave nothing of the language out.
 * ninefold-conform runs the same cases on a GPU. */
#include "runner/case.h"
#include "runner/generate.h"

#include "shader/check.h"
#include "shader/decode.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

/* What has been executed, a bit for each. */
struct coverage {
    bool rows[SHADER_STAGE_COUNT][128];
    uint32_t files, relative_files, source_modifiers, result_modifiers, shifts, comparisons;
    bool coissue, predication;
    enum shader_stage stage;
};

static struct case_list cases;
static struct scene scene;

static void cover_register(struct coverage *coverage, const struct shader_register *reg)
{
    coverage->files |= 1u << reg->file;
    if (reg->relative_file)
        coverage->relative_files |= 1u << reg->file | 1u << reg->relative_file;
}

static void cover(void *context, const struct interpreter_step *step)
{
    struct coverage *coverage = context;
    const struct shader_instruction *instruction = step->instruction;
    const struct shader_opcode_row *row = instruction->row;
    coverage->rows[coverage->stage][row - shader_opcode_table] = true;
    coverage->coissue |= instruction->coissue;
    coverage->predication |= instruction->predicated;
    if (row->flags & SHADER_ROW_COMPARES)
        coverage->comparisons |= 1u << instruction->control;
    if (row->dst_count) {
        cover_register(coverage, &instruction->dst.reg);
        coverage->result_modifiers |= instruction->dst.modifiers;
        coverage->shifts |= 1u << (instruction->dst.shift + 8);
    }
    for (unsigned i = 0; i < row->src_count; i++) {
        cover_register(coverage, &instruction->src[i].reg);
        coverage->source_modifiers |= 1u << instruction->src[i].modifier;
    }
}

static void evaluate(void *context, const struct scene *played, struct probe *probes,
                     unsigned count)
{
    struct coverage *coverage = context;
    coverage->stage = scene_last(played)->stage;
    bool one_stage = scene_first(played) == scene_last(played);
    struct scene_run run = {.trace = one_stage ? cover : NULL, .context = coverage};
    scene_interpret(played, &run, probes, count);
    assert_false(run.doubtful);
}

static void say(void *context, const char *message)
{
    (void)context;
    print_error("%s\n", message);
}

static unsigned play_all(const struct case_list *list, struct coverage *coverage)
{
    struct case_backend backend = {evaluate, say, coverage};
    unsigned failures = 0;
    for (const struct shader_case *test = list->first; test; test = test->next) {
        for (unsigned i = 0; i < test->variant_count; i++)
            failures += !case_play(test, &test->variants[i], &scene, &backend);
    }
    return failures;
}

static void the_interpreter_gives_the_expected_values(void **state)
{
    (void)state;
    assert_int_equal(play_all(&cases, &(struct coverage){.files = 0}), 0);
}

static void every_row_runs_in_each_stage_that_has_it(void **state)
{
    (void)state;
    struct coverage coverage = {.files = 0};
    assert_in_range(shader_opcode_table_size, 1, ARRAY_COUNT(coverage.rows[0]));
    play_all(&cases, &coverage);

    unsigned missing = 0;
    for (size_t i = 0; i < shader_opcode_table_size; i++) {
        for (unsigned stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
            const struct shader_opcode_row *row = &shader_opcode_table[i];
            if (!row->versions[stage].first || coverage.rows[stage][i])
                continue;
            print_error("no case runs %s in %s or later\n", row->name,
                        shader_profile_name(stage, row->versions[stage].first));
            missing++;
        }
    }
    assert_int_equal(missing, 0);
}

static void every_register_and_modifier_is_used(void **state)
{
    (void)state;
    struct coverage coverage = {.files = 0};
    play_all(&cases, &coverage);
    for (unsigned file = 0; file < SHADER_FILE_COUNT; file++) {
        bool exists = shader_register_count(SHADER_VERTEX, SHADER_2_X, file, false) ||
                      shader_register_count(SHADER_PIXEL, SHADER_2_X, file, false) ||
                      shader_register_count(SHADER_PIXEL, SHADER_3_0, file, false);
        assert_int_equal(coverage.files >> file & 1, exists);
    }
    assert_int_equal(coverage.relative_files, 1 << SHADER_FILE_CONST | 1 << SHADER_FILE_INPUT |
                                                  1 << SHADER_FILE_OUTPUT |
                                                  1 << SHADER_FILE_ADDRESS | 1 << SHADER_FILE_LOOP);
    assert_int_equal(coverage.source_modifiers, (2 << SHADER_MOD_NOT) - 1);
    assert_int_equal(coverage.result_modifiers, 2 * SHADER_RESULT_CENTROID - 1);
    assert_int_equal(coverage.shifts, 0x7f << (8 - 3));
    assert_int_equal(coverage.comparisons, (2 << SHADER_COMPARE_LE) - 2);
    assert_true(coverage.coissue && coverage.predication);
}

static void say_finding(void *context, const struct shader_finding *finding)
{
    const struct shader_case *test = context;
    if (finding->is_error)
        print_error("%s:%u: %s\n", test->file, test->line, finding->message);
}

static unsigned count_broken_rules(const struct case_list *list)
{
    unsigned errors = 0;
    for (struct shader_case *test = list->first; test; test = test->next) {
        for (unsigned i = 0; i < test->variant_count * SHADER_STAGE_COUNT; i++) {
            const struct case_variant *variant = &test->variants[i / SHADER_STAGE_COUNT];
            unsigned stage = i % SHADER_STAGE_COUNT;
            struct shader_program program;
            struct shader_error error;
            if (!variant->code[stage] || strstr(test->name, "lenient"))
                continue;
            assert_true(
                shader_decode(variant->code[stage], variant->sizes[stage], &program, &error));
            errors += shader_check(&program, say_finding, test).errors;
            shader_program_free(&program);
        }
    }
    return errors;
}

/* Windows would refuse a case that broke one. Those that do so on purpose say "lenient". */
static void cases_keep_the_rules_of_their_profiles(void **state)
{
    (void)state;
    assert_int_equal(count_broken_rules(&cases), 0);
}

static void generated_cases_are_valid_and_use_the_whole_language(void **state)
{
    (void)state;
    struct case_list generated = {0};
    for (uint32_t seed = 0; seed < 1000; seed++) {
        char *text = generate_case(seed);
        if (!case_list_parse(&generated, "generated", text, strlen(text)))
            fail_msg("%s\n%s", generated.error, text);
        free(text);
    }
    struct coverage coverage = {.files = 0};
    assert_int_equal(play_all(&generated, &coverage), 0);
    assert_int_equal(count_broken_rules(&generated), 0);
    arena_finish(&generated.arena);

    for (size_t i = 0; i < shader_opcode_table_size; i++) {
        enum shader_opcode opcode = shader_opcode_table[i].opcode;
        bool has_no_color = opcode == SHADER_OP_NOP || opcode == SHADER_OP_LABEL ||
                            opcode == SHADER_OP_TEXDEPTH || opcode == SHADER_OP_TEXM3X2DEPTH;
        if (!has_no_color && !coverage.rows[0][i] && !coverage.rows[1][i])
            fail_msg("%s is never generated", shader_opcode_table[i].name);
    }
}

static void ignore(void *context, const char *message)
{
    (void)context;
    (void)message;
}

static void a_wrong_expectation_fails(void **state)
{
    static const char *const endings[] = {"r0 = 1, 0, 0, 0.001", "r0.x = 1.1 within 0.05",
                                          "r0.y = nan", "killed"};
    (void)state;
    for (size_t i = 0; i < ARRAY_COUNT(endings); i++) {
        struct case_list list = {0};
        const char *text = arena_printf(
            &list.arena, "case x\nin ps_2_0\nmov r0, c0\nset c0 = 1\nexpect %s", endings[i]);
        assert_true(case_list_parse(&list, "x", text, strlen(text)));
        assert_false(
            case_play(list.first, list.first->variants, &scene,
                      &(struct case_backend){evaluate, ignore, &(struct coverage){.files = 0}}));
        arena_finish(&list.arena);
    }
}

static void mistakes_in_a_case_name_their_line(void **state)
{
    static const char *const mistakes[][2] = {
        {"vs_2_0", "x:1: expected a line such as"},
        {"case a\nps_2_0\nmov oC0, c0", "x:1: a case needs"},
        {"case a\nin ps_2_0\n\nmov r0, c0\n// c\nmvo r0\nexpect killed",
         "x:6: unknown instruction"},
        {"case a\nin ps_2_0\nnop\nset c0 = 1;2\nset c99 = 1\nexpect killed", "x:5: ps_2_0: c99"},
        {"case a\nin ps_2_0\nnop\nexpect r0 = 0,5, 1, 1, 1", "x:4: ps_2_0: expected a number"},
        {"case a\nin ps_2_0\nnop\nexpect r1 = 0, 0, 0, 0", "x:4: ps_2_0: 'r1' is not an output"},
    };
    (void)state;
    for (size_t i = 0; i < ARRAY_COUNT(mistakes); i++) {
        struct case_list list = {0};
        assert_false(case_list_parse(&list, "x", mistakes[i][0], strlen(mistakes[i][0])));
        if (!strstr(list.error, mistakes[i][1]))
            fail_msg("%s", list.error);
        arena_finish(&list.arena);
    }
}

/* With a path, only runs those cases. */
int main(int argc, char **argv)
{
    if (!case_list_load(&cases, argc > 1 ? argv[1] : CASES_FOLDER)) {
        print_error("%s\n", cases.error);
        return 2;
    }
    const struct CMUnitTest given[] = {
        cmocka_unit_test(the_interpreter_gives_the_expected_values),
    };
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_interpreter_gives_the_expected_values),
        cmocka_unit_test(every_row_runs_in_each_stage_that_has_it),
        cmocka_unit_test(every_register_and_modifier_is_used),
        cmocka_unit_test(cases_keep_the_rules_of_their_profiles),
        cmocka_unit_test(generated_cases_are_valid_and_use_the_whole_language),
        cmocka_unit_test(a_wrong_expectation_fails),
        cmocka_unit_test(mistakes_in_a_case_name_their_line),
    };
    return argc > 1 ? cmocka_run_group_tests(given, NULL, NULL)
                    : cmocka_run_group_tests(tests, NULL, NULL);
}
