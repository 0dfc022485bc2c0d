/* The checker: for each documented rule, a shader that breaks it and one like it that does not. */
#include "shader_text.h"

#include "base/common.h"
#include "shader/check.h"

#include <stdio.h>
#include <stdlib.h>

#define VS_1 "vs_1_1 mov oPos, c0 mov r0, c0 mov r1, c0 "
#define VS_2 "vs_2_0 mov oPos, c0 mov r0, c0 mov r1, c0 "
#define VS_2X "vs_2_x mov oPos, c0 mov r0, c0 mov r1, c0 setp_gt p0, r0, r1 "
#define VS_3 "vs_3_0 dcl_position o0 dcl_2d s0 mov r0, c0 mov r1, c0 setp_gt p0, r0, r1 "
#define PS_2 "ps_2_0 dcl t0.xy dcl_2d s0 dcl_cube s1 mov r0, c0 mov r1, c0 mov oC0, r0 "
#define PS_2X "ps_2_x mov r0, c0 setp_gt p0, r0, c1 "
#define PS_3 "ps_3_0 dcl_texcoord v0 dcl_2d s0 dcl_cube s1 mov r0, c0 "
#define RESULT " mov r0, c0"
#define K1 "-1.5500992e-06, -2.1701389e-05, 0.0026041667, 0.00026041668 "
#define K2 "-0.020833334, -0.125, 1, 0.5 "

struct rule {
    const char *before, *broken, *kept, *after;
    const char *message; /* a part of it; a leading ? marks a warning */
};

static const struct rule sincos_rules[] = {
    {VS_3 "sincos ", "o0.xy", "r1.xy", ", r0.x", "must write a temporary"},
    {VS_3 "sincos r1.", "xyz", "y", ", r0.x", ".x, .y or .xy"},
    {VS_3 "sincos r1.x, r0", "", ".z", "", "name one"},
    {VS_2 "sincos r1.x, r0", ".xy", ".z", ", c1, c2", "name one"},
    {VS_3 "sincos r", "0", "1", ".x, r0.y", "?holds its angle"},
    {VS_3 "sincos", "_sat", "", " r1.x, r0.x", "cannot take _sat"},
    {VS_3 "def c9, 0, -3.", "1416", "14159274", ", 0, 0 sincos r1.x, c9.y", "-pi and pi"},
    {VS_2 "sincos r1.x, r0.x, c1, c", "1", "2", "", "different registers"},
    {"vs_2_0 dcl_position v0 mov oPos, v0 mov r0, v0 mov r2, v0 sincos r1.x, r0.x, c1, ", "v0",
     "r2", "", "constant or temporary"},
    {VS_2 "def c1, " K1 "def c2, " K2 "sincos r1.x, r0.x, ", "c2, c3", "c1, c2", "", "CONST1"},
    {VS_2 "def c2, -0.020833334, ", "-0.0625", "-0.125", ", 1, 0.5 sincos r1.x, r0.x, c1, c2",
     "CONST2"},
    {VS_2 "sincos r1.x, r0.x, ", "-", "", "c1, c2", "unmodified"},
    {VS_2X "(p0", "", ".y", ") sincos r1.x, r0.x, c1, c2", "predicate of sincos"},
    {VS_3 "(p0.yxzw) ", "mov r1, r0", "sincos r1.xy, r0.x", "", "no swizzle"},
    {VS_2 "sincos r1.x, r0.x, c1, c2 mov oT0, r1.", "z", "xw", "", "r1.z is read before"},
};

static const struct rule operand_rules[] = {
    {VS_2 "mov r", "12", "11", ", r0", "r0 to r11"},
    {PS_2 "mov r", "12", "11", ", r0", "?r0 to r11"},
    {VS_2 "mov r0, c", "256", "255", "", "?software vertex processing"},
    {VS_2 "add r0, c1, c", "2", "1.x", "", "1 register like c2"},
    {"vs_2_", "x", "sw", " add oPos, c1, c2", "1 register like c2"},
    {VS_2 "mad r0, c1, c1, ", "c1", "r0", "", "at most twice"},
    {"ps_1_1 mad r0, c0, c1, c", "2", "0", "", "2 registers like c2"},
    {VS_3 "add r0, c1_abs, c1", "", "_abs", "", "every constant"},
    {VS_2 "mov r0, ", "r1_abs", "-r1", "", "modifier on r1"},
    {"ps_1_", "3", "4", " mov r0, v0_x2", "modifier on v0"},
    {"ps_1_", "3", "4", " mov_x8 r0, v0", "cannot scale"},
    {"ps_1_4 mov r0, -", "c0", "v0", "", "modifier on the constant"},
    {VS_2 "mov", "_sat", "", " r0, r1", "no _sat"},
    {VS_3 "mov", "_pp", "", " r0, r1", "_pp"},
    {PS_2 "mov r0, r1.", "xzyw", "yzxw", "", "ps_2_0 swizzles"},
    {"ps_1_1 mov r0, v0 mov r0.", "rgb", "a", ", v0.b", "select only .a"},
    {"ps_1_1 mov r0, v0 mov r0.", "r", "rgb", ", v0", "can write only"},
    {VS_2 "mov oFog", ".xy", "", ", r0.x", "scalar"},
    {VS_1 "mov a0", "", ".x", ", r0", "mov a0.x"},
    {PS_3 "loop aL, i0 mov r0, ", "c", "v", "0[aL] endloop", "only its inputs"},
};

static const struct rule instruction_rules[] = {
    {VS_2 "rcp r0, r1", "", ".x", "", "name one"},
    {VS_2 "m4x3 r2", "", ".xyz", ", r0, c0", "must write .xyz"},
    {VS_2 "m4x4 r", "0", "2", ", r0, c0", "while reading"},
    {VS_2 "m3x2 r", "1", "2", ".xy, c0, r0", "row of its matrix"},
    {VS_2 "m4x4 r2, r0, ", "-", "", "c0", "no swizzle or modifier"},
    {VS_2 "crs r2", "", ".xz", ", r0, r1", "cannot write w"},
    {VS_2 "crs r2.x, r0", ".y", "", ", r1", "no swizzle"},
    {VS_2 "nrm ", "oT0", "r1", ", r0", "temporary"},
    {VS_2 "pow r", "1", "0", ", r0.x, r1.x", "?exponent"},
    {VS_2 "sgn r0, r1, r2, r", "2", "3", "", "two different"},
    {VS_1 "frc r0.", "x", "y", ", r1", ".y or .xy"},
    {PS_2 "dp2add r0, r0, r1, c0", "", ".x", "", "name one"},
    {PS_2 "texld r0", ".xy", "", ", t0, s0", "no write mask"},
    {PS_2 "texld r0, ", "c0", "r1", ", s0", "r# or t#"},
    {PS_2 "texld r0, r1", ".x", "", ", s0", "no swizzle"},
    {PS_3 "texldl ", "oC1", "r0", ", v0, s0 mov oC0, r0", "?should write a temporary"},
    {PS_2, "abs", "mov", " oC1, r0", "only by a mov"},
    {PS_2 "mov oC1, r0", ".x", "", "", "whole"},
    {PS_2 "mov oC", "0", "1", ", r0", "only once"},
    {PS_2 "mov oC", "2", "1", ", r0", "oC1 must be too"},
    {PS_2 "mov oDepth, r0", "", ".z", "", "name one"},
};

static const struct rule dataflow_rules[] = {
    {VS_2 "mov r2.xy, r0 mov r0.xy, r2.", "xz", "yx", "", "r2.z is read before"},
    {VS_2 "mov r2.xyz, r0 dp", "4", "3", " r0, r2, r1", "r2.w is read before"},
    {VS_2 "mova a0.x, r0 mov r0, c[a0.", "y", "x", "]", "a0.y is read before"},
    {"vs_2_0 dcl_position v0 mov oPos, v", "1", "0", "", "v1 is used but not declared"},
    {PS_2 "texld r0, t0, s", "1", "0", "", "t0.z is used but not declared"},
    {PS_2 "texld r0, r0, s", "2", "1", "", "s2 is used but not declared"},
    {VS_3 "mov o", "1", "0", ", r0", "o1 is used but not declared"},
    {"vs_2_0 ", "nop", "", " dcl_position v0 mov oPos, v0", "before the first"},
    {"ps_3_0 dcl_color v0.xy dcl_fog v0.", "y", "z", "", "declared twice"},
    {"ps_3_0 dcl_color v0 dcl_color", "", "1", " v1", "usage and index"},
    {"vs_3_0 dcl_position o0", ".xyz", "", "", "whole register"},
    {"ps_3_0 dcl vPos", "", ".xy", "", ".x, .y or .xy"},
    {"vs_1_1 mov oPos", ".xyz", "", ", c0", "all four components of oPos"},
    {"ps_1_1 mov r", "1", "0", ", c0", "r0, its result"},
    {"ps_2_0 mov ", "r0", "oC0", ", c0", "must write oC0"},
    {"ps_1_4 mov r1, c0 phase mov r0, r1.", "a", "b", "", "r1.w is read before"},
};

static const struct rule flow_rules[] = {
    {VS_2 "rep i0 ", "rep i0 endrep", "", " endrep", "loops only 1 deep"},
    {VS_2 "call l0 ret label l0 ", "call l1", "", " ret label l1 ret", "calls only 1 deep"},
    {VS_2 "rep i0 call l0 endrep ret label l0 ", "rep i0 endrep", "", " ret", "loops only 1"},
    {VS_3 "rep i0 rep i0 rep i0 rep i0 ", "rep i0 endrep", "", " endrep endrep endrep endrep",
     "loops only 4 deep"},
    {VS_2 "ret label l", "16", "15", " ret", "l0 to l15"},
    {VS_2 "call l0 ", "", "ret", " label l0 ret", "directly follow a ret"},
    {VS_2 "ret ", "nop", "", "", "only a label"},
    {VS_2 "loop aL, i0 call l0 endloop ", "call l0", "", " ret label l0 mov r0, c[aL] ret",
     "inside a loop"},
    {VS_2 "defi i0, ", "256", "255", ", 0, -128, 0", "0 to 255"},
    {VS_2X "if p0", "", ".x", " endif", "one component"},
    {PS_3 "if_gt r0.x, c0.x texld r0, ", "r0", "v0", ", s0 endif", "gradient"},
    {PS_3 "rep i0 ", "break_gt r0.x, c0.x", "", " dsx r0, r0 endrep", "gradient"},
    {PS_3 "if", "_gt r0.x, c0.x", " b0", " call l0 endif ret label l0 dsx r0, r0 ret", "gradient"},
    {PS_3 "setp_gt p0, r0, c1 callnz l0, ", "p0.x", "b0", " ret label l0 dsy r0, r0 ret",
     "gradient"},
    {PS_2X "mov oC0, r0 ", "call l0", "", " ret label l0 mov oDepth, r0.x ret", "oDepth cannot"},
    {PS_2X "if ", "p0.x", "b0", " mov oC0, r0 endif", "dynamic flow control"},
    {VS_2 "if b0 ", "", "endif", "", "ends inside"},
};

static const struct rule pixel_1_rules[] = {
    {"ps_1_1 ", "mov r1, c0", "", " tex t0" RESULT, "before the arithmetic"},
    {"ps_1_1 tex t1 tex t", "0", "2", RESULT, "in order"},
    {"ps_1_1 tex t0 mov r0, t", "1", "0", "", "t1 is read before"},
    {"ps_1_1 tex t0 texbem t1, t0 mov r0, t", "0", "1", "", "only texbem"},
    {"ps_1_", "1", "2", " tex t0 texbem t1, t0_bx2" RESULT, "no modifier"},
    {"ps_1_1 tex t0 texm3x2pad t1, t0 ", "", "texm3x2tex t2, t0", RESULT, "rest of its matrix"},
    {"ps_1_1 tex t0 texm3x2pad t1, t0 texm3x2tex t", "3", "2", ", t0" RESULT, "must follow 1"},
    {"ps_1_1 mov r0, c0 mov r0.rgb, c0 + mov r0", "", ".a", ", c1", "only alpha"},
    {"ps_1_1 mov r1.a, c0 ", "+", "", " mov r0.rgb, r1.a mov r0.a, c0", "r1 is read before"},
    {"ps_1_1 tex t0 texm3x2pad t1, t0 texm3x2tex t2, t0 mov r0, t", "1", "2", "", "t1 is read"},
    {"ps_1_1 mov r0, c0 mov r1, c0 cnd r0, r", "1", "0", ".a, c0, c1", "r0.a"},
    {"ps_1_2 mov r0, c0 mov r1, c0 cmp r0, r", "0", "1", ", c0, c1", "one of its sources"},
    {"ps_1_4 mov r1, ", "v0", "c0", " phase" RESULT, "after the phase marker"},
    {"ps_1_4 ", "mov r0, t0", "texld r0, t0", "", "only texld"},
    {"ps_1_4 texld r1, t0 ", "", "phase", " texld r0, r1", "after a phase marker"},
    {"ps_1_4 texld r0, t0.xyw texld r1, t0", "", "_dw.xyw", "", "every time"},
    {"ps_1_4 texcrd r1", "", ".rgb", ", t0" RESULT, "texcrd must write"},
    {"ps_1_4 bem r1.rg, c0, c1 ", "", "phase", RESULT, "before a phase marker"},
    {"ps_1_4 mov r4, c0 mov r5, c0 phase texdepth r", "4", "5", RESULT, "r5"},
    {"ps_1_4 mov r5.", "r", "rg", ", c0 phase texdepth r5" RESULT, "before anything is written"},
};

static void collect(void *context, const struct shader_finding *finding)
{
    char *found = context;
    snprintf(found + strlen(found), 1024 - strlen(found), "%s\n", finding->message);
}

static struct shader_check_result check_text(const char *text, char found[1024])
{
    struct shader_program program;
    uint32_t *tokens = decode_text(text, &program);
    found[0] = 0;
    struct shader_check_result result = shader_check(&program, collect, found);
    shader_program_free(&program);
    free(tokens);
    return result;
}

static void try_rules(const struct rule *rules, size_t count)
{
    for (const struct rule *rule = rules; rule < rules + count; rule++) {
        char text[512], found[1024];
        bool warns = rule->message[0] == '?';
        snprintf(text, sizeof(text), "%s%s%s", rule->before, rule->broken, rule->after);
        struct shader_check_result result = check_text(text, found);
        if (!strstr(found, rule->message + warns) || warns != !result.errors)
            fail_msg("%s: expected \"%s\", got %u errors: %s", text, rule->message, result.errors,
                     found);
        snprintf(text, sizeof(text), "%s%s%s", rule->before, rule->kept, rule->after);
        check_text(text, found);
        if (found[0])
            fail_msg("%s: %s", text, found);
    }
}

UNIT_TEST(rules_of_sincos)
{
    try_rules(sincos_rules, ARRAY_COUNT(sincos_rules));
}

UNIT_TEST(rules_of_operands)
{
    try_rules(operand_rules, ARRAY_COUNT(operand_rules));
}

UNIT_TEST(rules_of_instructions)
{
    try_rules(instruction_rules, ARRAY_COUNT(instruction_rules));
}

UNIT_TEST(rules_of_declaring_and_writing)
{
    try_rules(dataflow_rules, ARRAY_COUNT(dataflow_rules));
}

UNIT_TEST(rules_of_flow_control)
{
    try_rules(flow_rules, ARRAY_COUNT(flow_rules));
}

UNIT_TEST(rules_of_ps_1_x)
{
    try_rules(pixel_1_rules, ARRAY_COUNT(pixel_1_rules));
}

UNIT_TEST(each_limit_is_met_exactly)
{
    static const struct {
        const char *start, *repeated;
        unsigned most;
        const char *end;
    } limits[] = {
        {"vs_1_1", "exp oPos, c0.x", 12, ""},
        {"vs_2_0 mov r0, c0", "sincos r1.x, r0.x, c1, c2", 31, "mov oPos, r0"},
        {"vs_2_x mov oPos, c0 setp_gt p0, c0, c0", "(p0) mov r0, c0", 127, ""},
        {"vs_2_0 mov oPos, c0", "if b0 else endif", 8, ""},
        {"ps_1_1", "mov r0.rgb, c0 + mov r0.a, c0", 8, ""},
        {"ps_1_2", "dp4 r0, c0, c1", 4, ""},
        {"ps_1_1 tex t0 texbeml t1, t0", "mov r0, c0", 7, ""},
        {"ps_1_4 mov r0, c0 phase", "mov r0, c0", 8, ""},
        {"ps_1_4 texld r0, t0 phase", "texkill t0", 6, "mov r0, c0"},
        {"ps_1_4", "texkill t0", 6, "phase texld r0, t0"},
        {"ps_2_0", "nrm r0, c0", 21, "mov oC0, r0"},
        {"ps_2_0 dcl t0 dcl_2d s0", "texld r0, t0, s0", 32, "mov oC0, r0"},
        {"ps_2_0 dcl t0 dcl_2d s0 texld r0, t0, s0", "texld r0, r0, s0", 3, "mov oC0, r0"},
        {"ps_2_x", "mov r0, c0", 511, "mov oC0, r0"},
        {"ps_3_0 dcl_texcoord v0 dcl_cube s0", "texld r0, v0, s0", 128, ""},
    };
    for (size_t i = 0; i < ARRAY_COUNT(limits); i++) {
        for (unsigned extra = 0; extra < 2; extra++) {
            static char text[16384];
            char found[1024];
            int used = snprintf(text, sizeof(text), "%s ", limits[i].start);
            for (unsigned n = 0; n < limits[i].most + extra; n++)
                used += snprintf(text + used, 64, "%s ", limits[i].repeated);
            snprintf(text + used, 64, "%s", limits[i].end);
            struct shader_check_result result = check_text(text, found);
            if (result.errors + result.warnings != extra)
                fail_msg("%u of '%s': %s", limits[i].most + extra, limits[i].repeated, found);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_of_sincos),
        cmocka_unit_test(rules_of_operands),
        cmocka_unit_test(rules_of_instructions),
        cmocka_unit_test(rules_of_declaring_and_writing),
        cmocka_unit_test(rules_of_flow_control),
        cmocka_unit_test(rules_of_ps_1_x),
        cmocka_unit_test(each_limit_is_met_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
