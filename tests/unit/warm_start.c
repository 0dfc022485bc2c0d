/* A second start compiles the first one's pipelines as soon as their shaders exist. */
#include "scratch.h"
#include "shader_text.h"

#include "base/clock.h"
#include "pipeline/build.h"

#include <stdatomic.h>

/* Last, since the room's headers have parameters named `device`. */
#include "windowed.h"

static atomic_uint compiled;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap needs these names. */
__typeof__(pipeline_compile) __real_pipeline_compile, __wrap_pipeline_compile;
VkPipeline __wrap_pipeline_compile(const struct vulkan *vulkan,
                                   const struct dynamic_states *dynamic,
                                   const struct pipeline_key *key, VkRenderPass render_pass)
{
    compiled += key->kind == PIPELINE_SPECIALISED;
    return __real_pipeline_compile(vulkan, dynamic, key, render_pass);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void start_game(void)
{
    IDirect3DVertexShader9 *vertex;
    IDirect3DPixelShader9 *pixel;
    size_t count;
    uint32_t *vertex_code = assemble_text("vs_2_0\n dcl_position v0\n mov oPos, v0", &count);
    uint32_t *pixel_code = assemble_text("ps_2_0\n mov oC0, c0", &count);

    compiled = 0;
    assert_int_equal(start(NULL), 0);
    assert_int_equal(create(small), D3D_OK);
    assert_int_equal(IDirect3DDevice9_CreateVertexShader(device, vertex_code, &vertex), D3D_OK);
    assert_int_equal(IDirect3DDevice9_CreatePixelShader(device, pixel_code, &pixel), D3D_OK);
    IDirect3DDevice9_SetVertexShader(device, vertex);
    IDirect3DDevice9_SetPixelShader(device, pixel);
    IDirect3DVertexShader9_Release(vertex);
    IDirect3DPixelShader9_Release(pixel);
    free(vertex_code);
    free(pixel_code);
}

/* Two pipelines: one differs in a state word of its shaders, and the other in its blending. */
static void play_game(void)
{
    static const float triangle[3][3] = {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}};

    IDirect3DDevice9_SetFVF(device, D3DFVF_XYZ);
    IDirect3DDevice9_SetRenderState(device, D3DRS_ALPHAFUNC, D3DCMP_LESS);
    IDirect3DDevice9_BeginScene(device);
    for (DWORD blends = 0; blends <= 1; blends++) {
        IDirect3DDevice9_SetRenderState(device, D3DRS_ALPHATESTENABLE, !blends);
        IDirect3DDevice9_SetRenderState(device, D3DRS_ALPHABLENDENABLE, blends);
        IDirect3DDevice9_SetRenderState(device, D3DRS_DESTBLEND, D3DBLEND_ONE);
        IDirect3DDevice9_DrawPrimitiveUP(device, D3DPT_TRIANGLELIST, 1, triangle,
                                         sizeof(*triangle));
    }
    IDirect3DDevice9_EndScene(device);
    finish(NULL);
}

UNIT_TEST(the_draws_of_a_second_start_compile_nothing)
{
    start_game();
    play_game();
    assert_int_equal(compiled, 2);

    start_game();
    while (compiled < 2)
        clock_sleep(NANOSECONDS_PER_MILLISECOND);
    play_game();
    assert_int_equal(compiled, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {SCRATCH_TEST(the_draws_of_a_second_start_compile_nothing)};

    setenv("NINEFOLD_TIER", "baseline", 1);
    setenv("NINEFOLD_CACHE", "cache", 1);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
