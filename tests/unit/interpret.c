/* What the interpreter promises its callers. The shader cases cover the instructions. */
#include "shader_text.h"

#include "shader/interpret.h"

static void run_text(const char *text, const struct interpreter_state *state,
                     struct interpreter_lane *lane)
{
    struct shader_program program;
    uint32_t *tokens = decode_text(text, &program);
    struct interpreter *interpreter = interpreter_create(&program);

    assert_true(interpreter_run(interpreter, state, lane, 1));
    interpreter_destroy(interpreter);
    shader_program_free(&program);
    free(tokens);
}

UNIT_TEST(a_constant_past_its_count_reads_as_zero)
{
    static const char text[] = "vs_2_0\n def c9, 1, 0, 0, 0\n mov r0, c9.y\n mov r0.x, c1\n"
                               "rep i1\n add r0.y, r0, c9.x\n endrep\n"
                               "if b1\n mov r0.z, c9.x\n endif\n mov oPos, r0";
    static const float floats[8] = {[4] = 5};
    static const int32_t integers[8] = {[4] = 3};
    static const uint32_t booleans = 1 << 1;

    for (uint32_t count = 1; count <= 2; count++) {
        const struct interpreter_state given = {.floats = floats,
                                                .float_count = count,
                                                .integers = integers,
                                                .integer_count = count,
                                                .booleans = &booleans,
                                                .boolean_count = count};
        static const float expected[2][4] = {{0, 0, 0, 0}, {5, 3, 1, 0}};
        struct interpreter_lane lane = {0};

        run_text(text, &given, &lane);
        assert_memory_equal(lane.raster[0], expected[count - 1], sizeof(expected[0]));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_constant_past_its_count_reads_as_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
