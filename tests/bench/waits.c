/* Start-up, and the stutter of a level that streams in. */
#include "waits.h"

#include "base/clock.h"
#include "scenes.h"

#include <stdio.h>

enum {
    NEW_MATERIALS = 200,
    MATERIALS_PER_FRAME = 2,
    /* A game makes a shader a little before it draws with it. */
    LEAD_FRAMES = 10,
    FRAME_NANOSECONDS = NANOSECONDS_PER_SECOND / 60,
};

/* A layer with a thread of its own has only queued the frame when Present returns. */
static double milliseconds_until_idle(const struct assets *assets, uint64_t start)
{
    app_wait_for_gpu(assets->app);
    return (double)(clock_now() - start) / NANOSECONDS_PER_MILLISECOND;
}

double wait_for_start(struct assets *assets)
{
    scene_frame(&scenes[0], assets, 1);
    return milliseconds_until_idle(assets, assets->app->load_time);
}

/* A lit and bumped material, whose literals make it unlike any other. */
static void make_material(struct assets *assets, size_t index)
{
    char text[1024];
    snprintf(text, sizeof(text),
             "vs_2_0\n def c20, %u, 1, 0, 0\n dcl_position v0\n dcl_normal v1\n dcl_texcoord v2\n"
             "m4x4 oPos, v0, c0\n m4x3 r0.xyz, v0, c4\n m3x3 r1.xyz, v1, c4\n nrm r2.xyz, r1\n"
             "sub r3.xyz, c7, r0\n sub r4.xyz, c8, r0\n dp3 r5.x, r2, c9\n max r5.x, r5.x, c20.z\n"
             "mad oD0, r5.x, c10, c11\n mul oT0, v2, c20\n mov oT1.xyz, r3\n mov oT2.xyz, r4\n",
             (unsigned)index + 2);
    assets->extras[2 * index].vertex_shader = app_vertex_shader(assets->app, text);
    snprintf(
        text, sizeof(text),
        "ps_2_0\n def c20, %u, 2, -1, 0\n dcl t0.xy\n dcl t1.xyz\n dcl t2.xyz\n dcl v0\n"
        "dcl_2d s0\n dcl_2d s1\n texld r0, t0, s0\n texld r1, t0, s1\n"
        "mad r1.xyz, r1, c20.y, c20.z\n nrm r2.xyz, t1\n nrm r3.xyz, t2\n add r3.xyz, r2, r3\n"
        "nrm r4.xyz, r3\n dp3_sat r2.w, r1, r2\n dp3_sat r4.w, r1, r4\n pow r3.w, r4.w, c20.x\n"
        "mad r5, r2.w, c0, v0\n mul r0, r0, r5\n mad r0.xyz, r3.w, c1, r0\n mov oC0, r0\n",
        (unsigned)index + 2);
    assets->extras[2 * index + 1].pixel_shader = app_pixel_shader(assets->app, text);
}

static void draw_material(const struct assets *assets, uint32_t number)
{
    static const struct {
        D3DRENDERSTATETYPE state;
        DWORD off, on;
    } choices[] = {
        {D3DRS_ALPHABLENDENABLE, FALSE, TRUE},
        {D3DRS_ALPHATESTENABLE, FALSE, TRUE},
        {D3DRS_FOGENABLE, FALSE, TRUE},
        {D3DRS_ZWRITEENABLE, TRUE, FALSE},
        {D3DRS_CULLMODE, D3DCULL_CCW, D3DCULL_NONE},
        {D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA, D3DBLEND_ONE},
        {D3DRS_ALPHAFUNC, D3DCMP_GREATER, D3DCMP_GREATEREQUAL},
        {D3DRS_COLORWRITEENABLE, 0xf, 0x7},
    };
    const union extra *shaders = &assets->extras[2 * (size_t)number];
    for (size_t i = 0; i < ARRAY_COUNT(choices); i++)
        IDirect3DDevice9_SetRenderState(assets->device, choices[i].state,
                                        number >> i & 1 ? choices[i].on : choices[i].off);
    IDirect3DDevice9_SetVertexShader(assets->device, shaders[0].vertex_shader);
    IDirect3DDevice9_SetPixelShader(assets->device, shaders[1].pixel_shader);
    set_matrix_constants(assets, number);
    draw_quad(assets);
}

double wait_for_new_shaders(struct assets *assets)
{
    static const struct scene level = {.draw = draw_material};
    wait_for_start(assets);
    /* What the device itself has started belongs to the loading screen. */
    clock_sleep(NANOSECONDS_PER_SECOND / 2);

    double worst = 0;
    uint32_t made = 0, shown = 0;
    for (uint32_t frame = 0; shown < NEW_MATERIALS; frame++) {
        uint64_t start = clock_now();
        for (uint32_t i = 0; i < MATERIALS_PER_FRAME && made < NEW_MATERIALS; i++)
            make_material(assets, made++);
        if (frame >= LEAD_FRAMES)
            shown += MATERIALS_PER_FRAME;
        scene_frame(&level, assets, shown);
        double took = milliseconds_until_idle(assets, start);
        worst = MAX(worst, took);
        uint64_t spent = clock_now() - start;
        if (spent < FRAME_NANOSECONDS)
            clock_sleep(FRAME_NANOSECONDS - spent);
    }
    return worst;
}
