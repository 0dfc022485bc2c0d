/* The form of the SPIR-V: valid for whatever is accepted, and with the properties promised. */
#include "shader/decode.h"
#include "shader_text.h"

#include <stdio.h>

#include <spirv-tools/libspirv.h>
#include <spirv/unified1/GLSL.std.450.h>
#include <spirv/unified1/spirv.h>

enum {
    ALL_FLAGS = 2 * NINEFOLD_DECLARED_SAMPLERS - 1,
    HEADER_WORDS = 5,
    ANY = -1,
    DEFAULT_MUTANTS = 6000
};

/* Between them these hold every row of the opcode table. */
static const char *const samples[] = {
    "vs_1_1\n dcl_position v0\n def c3, 1, 0, 2, 3\n def c4, 1, 1, 1, 1\n def c9, 0, 0, 0, 0\n"
    "nop\n mov a0.x, v0\n m4x4 oPos, v0, c[a0.x + 1]\n m4x3 r0.xyz, v0, c0\n m3x4 r1, r0, c0\n"
    "m3x3 r2.xyz, r1, c0\n m3x2 r3.xy, r2, c0\n expp r4, r3.x\n logp r5, r4.y\n lit oD0, r5\n"
    "dst oT0, r4, r5\n slt oT1.xz, r0, r1\n sge oD1, r0, -r1\n exp oFog, r0.x\n log oPts, r0.y",

    "vs_2_x\n dcl_position v0\n defi i1, 3, 0, 1, 0\n defb b2, true\n mova a0.yz, v0\n"
    "sincos r0.xy, v0.x, c0, c1\n sgn r1, r0, r8, r9\n setp_ge p0.xz, r0, r1\n"
    "(!p0.z) add r1.yw, -r0, c2[a0.z]\n loop aL, i0\n rep i1\n if_lt r0.x, r1.y\n break\n else\n"
    "call l1\n endif\n break_ne r0.y, c0[aL].x\n breakp p0.x\n endrep\n callnz l2, b2\n endloop\n"
    "if b3\n frc r0, r1\n endif\n mov oPos, r0\n ret\n label l1\n callnz l2, !p0.z\n"
    "crs r0.xyz, r1, c7[aL]\n ret\n label l2\n nrm oT3, r1\n pow r0.w, r0.x, r1.y\n ret",

    "vs_3_0\n dcl_position v0\n dcl_color v1\n dcl_cube s1\n dcl_position o0\n dcl_psize o1\n"
    "dcl_texcoord o2.xy\n dcl_color o2.zw\n dcl_fog o3.x\n texldl r0, v0, s1\n sincos r1.y, r0.x\n"
    "setp_eq p0, r0, r1\n loop aL, i2\n (p0) abs_sat o2[aL].xyw, v0[aL]\n endloop\n min o0, r0, "
    "r1\n"
    "max o1, r0, r1_abs",

    "vs_3_sw\n dcl_position o0\n rep i100\n if b200\n mad r0, c5000, r0, c4[a0.x]\n endif\n"
    "endrep\n mov o0, r0",

    "ps_1_1\n def c0, 2, -3, 0.5, 0\n tex t0\n texbem t1, t0\n texbeml t2, t0\n texkill t3\n"
    "sub_x2 r0.rgb, t1_bx2, 1-t2\n +mul_d2_sat r0.a, v0_bias, c0\n cnd r0, r0.a, c1, -v1",
    "ps_1_2\n texcoord t0\n texreg2ar t1, t0\n texreg2gb t2, t0\n texreg2rgb t3, t0\n cmp r0, t1, "
    "t2, t3",
    "ps_1_3\n tex t0\n texdp3 t1, t0\n texm3x2pad t2, t0_bx2\n texm3x2depth t3, t0_bx2\n dp4 r0, "
    "t1, v0",
    "ps_1_3\n tex t0\n texdp3tex t1, t0\n texm3x2pad t2, t0\n texm3x2tex t3, t0\n dp3 r0, t1, t3",
    "ps_1_3\n tex t0\n texm3x3pad t1, t0\n texm3x3pad t2, t0\n texm3x3 t3, t0\n texm3x3tex t3, t0\n"
    "texm3x3spec t3, t0, c0\n texm3x3vspec t3, t0\n lrp r0, v0, t3, t0",

    "ps_1_4\n texcrd r0.xy, t0_dw.xyw\n texld r1, t1\n bem r5.xy, r0, r1_x2\n phase\n"
    "texld r0, r5_dz\n texkill r1\n texdepth r5",

    "ps_2_x\n dcl_centroid t0\n dcl v1\n dcl_2d s0\n dcl_volume s15\n texld r0, t0, s0.wzyx\n"
    "texldp r1, t0, s15\n texldb r2, r1, s0\n dsx r3, r0\n dsy r4.xy, r0\n texldd r5, t0, s15, r3, "
    "r4\n"
    "dp2add r0.z, r5, r2, v1.w\n rcp r0.x, r0.z\n rsq r0.y, r0.x\n if b0\n texkill r0\n endif\n"
    "mov oC0, r0\n mov oC3, r1\n mov oDepth, r2.x",

    "ps_3_0\n dcl vPos.xy\n dcl vFace\n dcl_texcoord v0.xy\n dcl_color v0.zw\n dcl_color1 v9\n"
    "cmp r0, -vFace, vPos.xyxy, v0\n loop aL, i0\n add r0, r0, v0[aL]\n call l0\n endloop\n"
    "mov oC0, r0\n ret\n label l0\n setp_gt p0, r0, v9\n (p0) texkill r0\n ret",
};

static spv_context context;

static void expect_valid(const ninefold_module *module, const uint32_t *code, size_t token_count)
{
    spv_diagnostic diagnostic = NULL;
    size_t count;
    const uint32_t *words = ninefold_module_words(module, &count);

    if (spvValidateBinary(context, words, count, &diagnostic) == SPV_SUCCESS)
        return;
    for (size_t i = 0; i < token_count; i++)
        print_error("%08x%c", code[i], i + 1 < token_count ? ' ' : '\n');
    fail_msg("%s", diagnostic->error);
}

/* Counts the instructions with an opcode and, unless it is ANY, that value in one word. */
static unsigned count_of(const ninefold_module *module, SpvOp op, unsigned word, int value)
{
    size_t count;
    const uint32_t *words = ninefold_module_words(module, &count);
    unsigned found = 0;

    for (size_t i = HEADER_WORDS; i < count; i += words[i] >> SpvWordCountShift)
        found += (words[i] & SpvOpCodeMask) == op &&
                 (value == ANY || words[i + word] == (uint32_t)value);
    return found;
}

static unsigned glsl_calls(const ninefold_module *module, enum GLSLstd450 function)
{
    return count_of(module, SpvOpExtInst, 4, (int)function);
}

static unsigned decorations(const ninefold_module *module, SpvDecoration decoration)
{
    return count_of(module, SpvOpDecorate, 2, (int)decoration);
}

UNIT_TEST(every_row_gives_valid_spirv_under_every_option)
{
    bool *seen = calloc(shader_opcode_table_size, sizeof(*seen));

    for (size_t i = 0; i < ARRAY_COUNT(samples); i++) {
        struct shader_program program;
        uint32_t *code = decode_text(samples[i], &program);

        for (uint32_t j = 0; j < program.count; j++)
            seen[program.instructions[j].row - shader_opcode_table] = true;
        for (uint32_t options = 0; options <= 2 * ALL_FLAGS + 1; options += 37) {
            ninefold_module *module = translate_text(samples[i], options & 1, options >> 1);

            expect_valid(module, code, program.size / sizeof(*code));
            ninefold_module_free(module);
        }
        shader_program_free(&program);
        free(code);
    }
    for (size_t i = 0; i < shader_opcode_table_size; i++) {
        if (!seen[i])
            fail_msg("no sample has row %zu, %s", i, shader_opcode_table[i].name);
    }
    free(seen);
}

static uint32_t random_word(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(*seed >> 32);
}

/* A driver may do anything with invalid SPIR-V, so what is not refused has to be valid. */
UNIT_TEST(damaged_bytecode_is_refused_or_gives_valid_spirv)
{
    const char *asked = getenv("MUTANTS");
    unsigned long mutants = asked ? strtoul(asked, NULL, 10) : DEFAULT_MUTANTS, accepted = 0;
    uint64_t seed = 9;

    for (unsigned long i = 0; i < mutants; i++) {
        ninefold_options options = {sizeof(options), i & 1, random_word(&seed) & ALL_FLAGS};
        ninefold_module *module;
        size_t count;
        uint32_t *code = assemble_text(samples[i % ARRAY_COUNT(samples)], &count);

        for (uint32_t changes = 1 + random_word(&seed) % 4; changes; changes--) {
            uint32_t *token = &code[random_word(&seed) % count], choice = random_word(&seed);

            *token = choice & 3 ? *token ^ 1u << (choice >> 27) : code[(choice >> 2) % count];
        }
        if (ninefold_translate(code, count * sizeof(*code), &options, &module) == NINEFOLD_OK) {
            expect_valid(module, code, count);
            accepted++;
        }
        ninefold_module_free(module);
        free(code);
    }
    assert_true(accepted > mutants / 10);
}

/* The linker sends the library's allocations here. Zero lets all succeed. */
static unsigned allocations_to_failure;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);

void *__wrap_malloc(size_t size)
{
    return allocations_to_failure && !--allocations_to_failure ? NULL : __real_malloc(size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

UNIT_TEST(any_allocation_may_fail)
{
    enum {
        MATRICES = 600,
        TOKENS_EACH = 4,
        LEAST_ALLOCATIONS = 7
    };
    static uint32_t code[1 + MATRICES * TOKENS_EACH + 1] = {0xfffe03ff};
    ninefold_module *module;
    unsigned failing = 0;

    /* m4x4 r0, r0, cN, which outgrows the first guess at every section and table. */
    for (uint32_t i = 0; i < MATRICES; i++)
        memcpy(&code[1 + i * TOKENS_EACH],
               (uint32_t[]){0x03000014, 0x800f0000, 0x80e40000, 0xa0e40000 + 3 * i},
               TOKENS_EACH * sizeof(*code));
    code[ARRAY_COUNT(code) - 1] = SHADER_OP_END;
    for (;;) {
        allocations_to_failure = ++failing;

        ninefold_status status = ninefold_translate(code, sizeof(code), NULL, &module);
        if (allocations_to_failure)
            break;
        assert_int_equal(status, NINEFOLD_ERROR_MEMORY);
        assert_null(module);
    }
    allocations_to_failure = 0;
    assert_true(failing > LEAST_ALLOCATIONS);
    expect_valid(module, code, 0);
    ninefold_module_free(module);
}

UNIT_TEST(native_sincos_computes_only_what_the_mask_needs)
{
    ninefold_module *cosine = translate_text("ps_3_0\n sincos r0.x, c0.x\n mov oC1, r0", 0, 0);
    ninefold_module *sine =
        translate_text("ps_2_0\n sincos r0.y, c0.x, c1, c2\n mov oC1, r0", 0, 0);

    assert_true(glsl_calls(cosine, GLSLstd450Cos) == 1 && glsl_calls(cosine, GLSLstd450Sin) == 0);
    assert_true(glsl_calls(sine, GLSLstd450Cos) == 0 && glsl_calls(sine, GLSLstd450Sin) == 1);
    ninefold_module_free(cosine);
    ninefold_module_free(sine);
}

static void expect_no_contraction(const ninefold_module *module)
{
    unsigned operations = count_of(module, SpvOpFMul, 0, ANY) +
                          count_of(module, SpvOpFAdd, 0, ANY) + count_of(module, SpvOpFSub, 0, ANY);

    assert_true(operations > 0);
    assert_int_equal(decorations(module, SpvDecorationNoContraction), operations);
    assert_int_equal(glsl_calls(module, GLSLstd450Fma) + count_of(module, SpvOpDot, 0, ANY), 0);
}

UNIT_TEST(the_macro_is_never_fused_and_asks_for_round_to_even)
{
    const char *text = "ps_3_0\n sincos r0.xy, c0.x\n mov oC1, r0";
    ninefold_module *plain = translate_text(text, NINEFOLD_SINCOS_MACRO, 0);
    ninefold_module *even = translate_text(text, NINEFOLD_SINCOS_MACRO, NINEFOLD_ROUND_TO_EVEN);

    expect_no_contraction(plain);
    assert_int_equal(glsl_calls(plain, GLSLstd450Cos) + glsl_calls(plain, GLSLstd450Sin), 0);
    assert_int_equal(count_of(plain, SpvOpExtension, 0, ANY), 0);
    assert_int_equal(count_of(even, SpvOpExecutionMode, 2, SpvExecutionModeRoundingModeRTE), 1);
    ninefold_module_free(plain);
    ninefold_module_free(even);
}

UNIT_TEST(position_is_invariant_and_straight_code_has_no_variables)
{
    ninefold_module *module = translate_text("vs_2_0\n dcl_position v0\n mad r0, v0, c0, c1\n"
                                             "lrp r1.xy, r0, v0, c2\n m4x4 oPos, r1, c4",
                                             0, 0);

    expect_no_contraction(module);
    assert_int_equal(decorations(module, SpvDecorationInvariant), 1);
    assert_int_equal(count_of(module, SpvOpVariable, 3, SpvStorageClassPrivate), 0);
    ninefold_module_free(module);
}

UNIT_TEST(only_what_leads_to_the_position_is_kept_from_fusing)
{
    /* Each has three additions. */
    static const struct {
        const char *body;
        unsigned fusable;
    } cases[] = {
        {"add r0, v0, c0\n add oPos, r0, c1\n add oT0, r0, c2", 1},
        {"add r0, v0, c0\n mov oT0, r0\n add r0, v0, c1\n add oPos, r0, c2", 1},
        {"add r0.xy, v0, c0\n add r0.zw, v0, c1\n add oPos, r0.xyxy, c2\n mov oT0, r0", 1},
        {"add r0, v0, c0\n if b0\n add r0, v0, c1\n endif\n add oPos, r0, c2", 0},
        {"mov r0, v0\n mov r1, v0\n rep i0\n add r0, r0, r1\n add r1, r1, c0\n endrep\n"
         "add oPos, r0, c2",
         0},
        {"add r0, v0, c0\n mov r1, v0\n if_lt r0.x, c0.x\n add r1, v0, c1\n endif\n add oPos, r1, "
         "c2",
         0},
        {"add r0, v0, c0\n if_lt r0.x, c0.x\n add oT0, v0, c1\n endif\n add oPos, v0, c2", 2},
        {"add r0, v0, c0\n mova a0.x, r0\n add oPos, v0, c[a0.x]\n add oT0, v0, c1", 1},
        {"add r0, v0, c0\n add r0, r0, c1\n mova a0.y, r0\n add oPos, v0, c[a0.y]", 0},
        {"add r0, v0, c0\n call l0\n add oPos, r0, c1\n ret\n label l0\n add r0, r0, c2\n ret", 0},
    };

    for (size_t i = 0; i < ARRAY_COUNT(cases); i++) {
        char text[256];
        snprintf(text, sizeof(text), "vs_2_x\n dcl_position v0\n %s", cases[i].body);
        ninefold_module *module = translate_text(text, 0, NINEFOLD_NO_CLIP_DISTANCES);

        assert_int_equal(count_of(module, SpvOpFAdd, 0, ANY) -
                             decorations(module, SpvDecorationNoContraction),
                         cases[i].fusable);
        ninefold_module_free(module);
    }
}

UNIT_TEST(each_flag_changes_what_it_names)
{
    const char *pixel = "ps_2_0\n dcl v0\n dcl t0\n texkill t0\n mov oC1, v0";
    ninefold_module *modules[] = {
        translate_text(pixel, 0, 0),
        translate_text(pixel, 0, NINEFOLD_DEMOTE | NINEFOLD_FLAT_COLORS),
        translate_text("vs_2_0\n mov oPos, c0", 0, 0),
        translate_text("vs_2_0\n mov oPos, c0", 0,
                       NINEFOLD_NO_CLIP_DISTANCES | NINEFOLD_SOFTWARE_CONSTANTS),
    };

    for (unsigned set = 0; set < 2; set++) {
        const ninefold_module *fragment = modules[set], *vertex = modules[2 + set];

        assert_int_equal(count_of(fragment, SpvOpKill, 0, ANY), !set);
        assert_int_equal(count_of(fragment, SpvOpDemoteToHelperInvocation, 0, ANY), set);
        assert_int_equal(decorations(fragment, SpvDecorationCentroid), !set);
        assert_int_equal(decorations(fragment, SpvDecorationFlat), set);
        assert_int_equal(count_of(vertex, SpvOpCapability, 1, SpvCapabilityClipDistance), !set);
        assert_int_equal(count_of(vertex, SpvOpVariable, 3, SpvStorageClassStorageBuffer), set);
    }
    for (size_t i = 0; i < ARRAY_COUNT(modules); i++)
        ninefold_module_free(modules[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_gives_valid_spirv_under_every_option),
        cmocka_unit_test(damaged_bytecode_is_refused_or_gives_valid_spirv),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(native_sincos_computes_only_what_the_mask_needs),
        cmocka_unit_test(the_macro_is_never_fused_and_asks_for_round_to_even),
        cmocka_unit_test(position_is_invariant_and_straight_code_has_no_variables),
        cmocka_unit_test(only_what_leads_to_the_position_is_kept_from_fusing),
        cmocka_unit_test(each_flag_changes_what_it_names),
    };

    context = spvContextCreate(SPV_ENV_VULKAN_1_1);

    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    spvContextDestroy(context);
    return failed;
}
