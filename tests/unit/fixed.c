/* Fixed function's state words: state with no effect must make no new pipeline. */
#include "unit.h"

#include <stdlib.h>

#include "draw/declaration.h"
#include "draw/fvf.h"
#include "fixed/stages.h"
#include "fixed/vertex.h"
#include "texture/texture.h"

static struct device device;
static struct texture texture;

/* One stage that modulates a texture, on lit vertices with a normal and two sets of coordinates. */
static int set_up(__attribute__((unused)) void **state)
{
    struct declaration *declaration =
        calloc(1, sizeof *declaration + FVF_MAX_ELEMENTS * sizeof(D3DVERTEXELEMENT9));
    if (!declaration)
        return -1;
    declaration->count =
        fvf_to_elements(D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX2, declaration->elements);
    for (uint32_t i = 0; i < declaration->count; i++) {
        const D3DVERTEXELEMENT9 *element = &declaration->elements[i];
        declaration->semantics[element->Usage][element->UsageIndex] = (uint8_t)(i + 1);
    }

    memset(&device, 0, sizeof device);
    device.state.declaration = declaration;
    device.state.render[D3DRS_LIGHTING] = TRUE;
    device.state.render[D3DRS_COLORVERTEX] = TRUE;
    device.state.textures[0] = &texture;
    device.state.stages[0][D3DTSS_COLOROP] = D3DTOP_MODULATE;
    device.state.stages[0][D3DTSS_COLORARG1] = D3DTA_TEXTURE;
    device.state.stages[1][D3DTSS_COLOROP] = D3DTOP_DISABLE;
    return 0;
}

static int tear_down(__attribute__((unused)) void **state)
{
    free(device.state.declaration);
    return 0;
}

struct words {
    struct stage_program pixel;
    struct vertex_key vertex;
};

static struct words current_words(void)
{
    struct words words;
    stages_reduce(&device.state, &words.pixel);
    vertex_key_make(&device, &(struct vertex_request){.texcoords = words.pixel.samplers},
                    &words.vertex);
    return words;
}

static bool changes_words(DWORD *setting, DWORD value)
{
    const struct words before = current_words();
    const DWORD old = *setting;
    *setting = value;
    const struct words after = current_words();
    *setting = old;
    return memcmp(&before, &after, sizeof before) != 0;
}

UNIT_TEST(unused_stage_state_is_left_out)
{
    DWORD(*stages)[STAGE_STATE_COUNT] = device.state.stages;
    assert_true(changes_words(&stages[0][D3DTSS_COLORARG2], D3DTA_TFACTOR));
    assert_true(changes_words(&stages[0][D3DTSS_TEXCOORDINDEX], 1));
    assert_false(changes_words(&stages[0][D3DTSS_COLORARG0], D3DTA_TFACTOR));
    assert_false(changes_words(&stages[1][D3DTSS_ALPHAOP], D3DTOP_ADD));
    assert_false(changes_words(&stages[1][D3DTSS_TEXTURETRANSFORMFLAGS], D3DTTFF_COUNT2));
    assert_false(changes_words(&stages[2][D3DTSS_COLOROP], D3DTOP_ADD));

    stages[0][D3DTSS_COLOROP] = D3DTOP_SELECTARG1;
    stages[0][D3DTSS_COLORARG2] = D3DTA_TEXTURE;
    assert_false(changes_words(&stages[0][D3DTSS_COLOROP], D3DTOP_SELECTARG2));
}

UNIT_TEST(unused_render_state_is_left_out)
{
    DWORD *render = device.state.render;
    assert_true(changes_words(&render[D3DRS_LIGHTING], FALSE));
    assert_false(changes_words(&render[D3DRS_NORMALIZENORMALS], TRUE));
    assert_false(changes_words(&render[D3DRS_LOCALVIEWER], TRUE));
    assert_false(changes_words(&render[D3DRS_DIFFUSEMATERIALSOURCE], D3DMCS_COLOR1));
    assert_false(changes_words(&render[D3DRS_VERTEXBLEND], D3DVBF_2WEIGHTS));
    assert_false(changes_words(&render[D3DRS_POINTSCALEENABLE], TRUE));
    assert_false(changes_words(&render[D3DRS_FOGVERTEXMODE], D3DFOG_EXP));

    render[D3DRS_FOGENABLE] = TRUE;
    assert_true(changes_words(&render[D3DRS_FOGVERTEXMODE], D3DFOG_EXP));
    render[D3DRS_FOGTABLEMODE] = D3DFOG_LINEAR;
    assert_false(changes_words(&render[D3DRS_FOGVERTEXMODE], D3DFOG_EXP));
}

UNIT_TEST(order_of_lights_is_left_out)
{
    struct light lights[] = {
        {.index = 0, .enabled = true, .values.Type = D3DLIGHT_POINT},
        {.index = 1, .enabled = true, .values.Type = D3DLIGHT_DIRECTIONAL},
    };
    device.fixed.lights =
        (struct lights){.all = lights, .count = 2, .enabled_count = 2, .active = {0, 1}};
    const struct words before = current_words();
    assert_int_equal(vertex_light_count(before.vertex.words), 2);
    device.fixed.lights.active[0] = 1;
    device.fixed.lights.active[1] = 0;
    const struct words after = current_words();
    assert_memory_equal(&before, &after, sizeof before);
}

UNIT_TEST(inverse_transpose_undoes_a_matrix)
{
    const mat4 matrix = {{{2, 1, 0, 0.5f}, {-1, 3, 1, 0}, {0.5f, 0, 1, 1}, {4, -2, 1, 3}}};
    const mat4 result = matrix_inverse_transpose(&matrix);
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            const vec4 product = matrix.rows[i] * result.rows[j];
            assert_float_equal(product[0] + product[1] + product[2] + product[3], i == j, 1e-5);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(unused_stage_state_is_left_out, set_up, tear_down),
        cmocka_unit_test_setup_teardown(unused_render_state_is_left_out, set_up, tear_down),
        cmocka_unit_test_setup_teardown(order_of_lights_is_left_out, set_up, tear_down),
        cmocka_unit_test(inverse_transpose_undoes_a_matrix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
