/* Sampler variables: whichever kinds are kept, the module is valid and each binding has one. */
#include "shader_text.h"

#include "spirv/amend.h"
#include "spirv/packed.h"
#include "spirv/samplers.h"

#include <spirv-tools/libspirv.h>
#include <spirv/unified1/spirv.h>

#include "fixed_pixel.packed.h"

enum {
    HEADER_WORDS = 5,
    KINDS = SPIRV_SAMPLER_SHADOW + 1,
};

static const char pixel_text[] =
    "ps_3_0\n dcl_texcoord v0\n dcl_2d s0\n dcl_cube s1\n dcl_volume s15\n texld r0, v0, s0\n"
    "texldb r1, r0, s1\n texldl r2, r1, s15\n texldd r3, r2, s0, r0, r1\n texld oC0, r3, s15";
static const char vertex_text[] =
    "vs_3_0\n dcl_position v0\n dcl_position o0\n dcl_cube s3\n texldl o0, v0, s3";

/* The definition of an id whose instruction has it in word `place`. */
static const uint32_t *find(const uint32_t *words, size_t count, SpvOp op, unsigned place,
                            uint32_t id)
{
    for (size_t i = HEADER_WORDS; i < count; i += words[i] >> SpvWordCountShift) {
        if ((words[i] & SpvOpCodeMask) == op && words[i + place] == id)
            return &words[i];
    }
    fail_msg("no instruction %d defines %u", op, id);
    return NULL;
}

/* Expects valid SPIR-V with exactly one variable, of the wanted kind, at each of these bindings. */
static void expect_variables(const uint32_t *words, size_t count, uint32_t bindings,
                             const struct spirv_samplers *wanted)
{
    static const SpvDim dimensions[KINDS] = {SpvDim2D, SpvDimCube, SpvDim3D, SpvDim2D};
    spv_context context = spvContextCreate(SPV_ENV_VULKAN_1_1);
    spv_diagnostic diagnostic = NULL;
    if (spvValidateBinary(context, words, count, &diagnostic) != SPV_SUCCESS)
        fail_msg("%s", diagnostic->error);
    spvContextDestroy(context);

    for (size_t i = HEADER_WORDS; i < count; i += words[i] >> SpvWordCountShift) {
        const uint32_t *at = &words[i];
        if ((at[0] & SpvOpCodeMask) != SpvOpDecorate || at[2] != SpvDecorationBinding)
            continue;
        const uint32_t *variable = find(words, count, SpvOpVariable, 2, at[1]);
        if (variable[3] != SpvStorageClassUniformConstant)
            continue;
        uint32_t sampled = find(words, count, SpvOpTypePointer, 1, variable[1])[3];
        uint32_t image = find(words, count, SpvOpTypeSampledImage, 1, sampled)[2];
        const uint32_t *type = find(words, count, SpvOpTypeImage, 1, image);
        assert_true(bindings >> at[3] & 1);
        bindings &= ~(1u << at[3]);
        assert_int_equal(type[3], dimensions[wanted->kinds[at[3]]]);
        assert_int_equal(type[4], wanted->kinds[at[3]] == SPIRV_SAMPLER_SHADOW);
    }
    assert_int_equal(bindings, 0);
}

static void keep_every_mix(const uint32_t *words, size_t count, uint32_t bindings)
{
    for (uint32_t mix = 0; mix < 1u << 2 * bit_count(bindings); mix++) {
        struct spirv_samplers kept = {{0}};
        uint32_t rest = mix;
        FOR_EACH_BIT (binding, bindings) {
            kept.kinds[binding] = rest % KINDS;
            rest /= KINDS;
        }
        size_t length = count;
        uint32_t *trimmed = spirv_keep_samplers(words, &length, &kept);
        assert_non_null(trimmed);
        expect_variables(trimmed, length, bindings, &kept);
        assert_null(spirv_keep_samplers(trimmed, &length, &kept));
        free(trimmed);
    }
}

static void keep_with_and_without_amendments(const uint32_t *words, size_t count, uint32_t bindings)
{
    struct amendments amendments = {0};
    amendments.lookups[lowest_bit(bindings)] = AMEND_BORDER | AMEND_BIAS;
    keep_every_mix(words, count, bindings);
    uint32_t *amended = spirv_amend(words, &count, &amendments);
    assert_non_null(amended);
    keep_every_mix(amended, count, bindings);
    free(amended);
}

static void keep_in_text(const char *text, uint32_t bindings)
{
    ninefold_module *module = translate_text(text, 0, 0);
    size_t count;
    const uint32_t *words = ninefold_module_words(module, &count);
    keep_with_and_without_amendments(words, count, bindings);
    ninefold_module_free(module);
}

UNIT_TEST(translated_shaders_keep_any_mix_of_kinds)
{
    keep_in_text(pixel_text, 1 << 0 | 1 << 1 | 1 << 15);
    keep_in_text(vertex_text, 1 << (NINEFOLD_PIXEL_SAMPLERS + 3));
}

UNIT_TEST(fixed_function_keeps_any_mix_of_kinds)
{
    size_t count;
    uint32_t *words = spirv_unpack(fixed_pixel, sizeof(fixed_pixel), &count);
    assert_non_null(words);
    keep_with_and_without_amendments(words, count, 1 << 0 | 1 << 1);
    free(words);
}

UNIT_TEST(the_flag_gives_declared_kinds_and_reads_no_sampler_field)
{
    const struct spirv_samplers declared = {
        {[1] = SPIRV_SAMPLER_CUBE, [15] = SPIRV_SAMPLER_VOLUME}};
    ninefold_module *module = translate_text(pixel_text, 0, NINEFOLD_DECLARED_SAMPLERS);
    size_t count;
    const uint32_t *words = ninefold_module_words(module, &count);

    expect_variables(words, count, 1 << 0 | 1 << 1 | 1 << 15, &declared);
    assert_int_equal(ninefold_module_state_mask(module, NINEFOLD_WORD_PIXEL_SAMPLERS), 0);
    assert_int_equal(ninefold_module_state_mask(module, NINEFOLD_WORD_PIXEL_SAMPLERS + 1), 0);
    ninefold_module_free(module);
}

UNIT_TEST(with_the_flag_a_reflection_in_ps_1_1_reads_a_cube)
{
    ninefold_module *module =
        translate_text("ps_1_1\n tex t0\n texm3x3pad t1, t0\n texm3x3pad t2, t0\n"
                       "texm3x3vspec t3, t0\n mov r0, t3",
                       0, NINEFOLD_DECLARED_SAMPLERS);
    size_t count;
    const uint32_t *words = ninefold_module_words(module, &count);

    expect_variables(words, count, 1 << 0 | 1 << 3,
                     &(struct spirv_samplers){{[3] = SPIRV_SAMPLER_CUBE}});
    assert_int_equal(ninefold_module_sampler(module, 1)->type, NINEFOLD_TEXTURE_CUBE);
    ninefold_module_free(module);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(translated_shaders_keep_any_mix_of_kinds),
        cmocka_unit_test(fixed_function_keeps_any_mix_of_kinds),
        cmocka_unit_test(the_flag_gives_declared_kinds_and_reads_no_sampler_field),
        cmocka_unit_test(with_the_flag_a_reflection_in_ps_1_1_reads_a_cube),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
