/*
 * Makes seeded random Direct3D calls, valid and invalid, for sanitizers and the validation layer to
 * watch. Each device has a seed of its own, so a fault is repeated with that seed and one device.
 */
#include <SDL.h>
#include <stdio.h>
#include <stdlib.h>

#include "session.h"

enum {
    CALLS_PER_DEVICE = 2500,
    DEFAULT_CALLS = 10000
};

static const struct action {
    void (*run)(void);
    unsigned weight;
} actions[] = {
    {act_create_texture, 50},
    {act_create_surface, 40},
    {act_create_buffer, 25},
    {act_create_declaration, 10},
    {act_create_shader, 12},
    {act_take_child, 30},
    {act_on_resource, 40},
    {release_one, 25},
    {act_set_render_state, 140},
    {act_set_texture_state, 90},
    {act_set_fixed_function, 40},
    {act_set_constants, 30},
    {act_bind, 120},
    {act_bind_target, 40},
    {act_get_value, 15},
    {act_get_object, 15},
    {act_state_block, 40},
    {act_lock_surface, 25},
    {act_lock_texture, 25},
    {act_lock_volume, 12},
    {act_lock_buffer, 30},
    {act_copy, 45},
    {act_update_texture, 15},
    {act_clear, 15},
    {act_draw, 35},
    {act_process_vertices, 8},
    {act_query, 30},
    {act_ask_adapter, 6},
    {act_display, 12},
    {act_swap_chain, 6},
    {act_extended, 6},
    {act_reset, 1},
};

static void act(void)
{
    unsigned total = 0;
    for (size_t i = 0; i < ARRAY_COUNT(actions); i++)
        total += actions[i].weight;
    const struct action *action = actions;
    for (unsigned ticket = below(total); ticket >= action->weight; action++)
        ticket -= action->weight;
    action->run();
}

static bool open_device(void)
{
    const DWORD behavior =
        ONE_OF(D3DCREATE_HARDWARE_VERTEXPROCESSING, D3DCREATE_HARDWARE_VERTEXPROCESSING,
               D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_PUREDEVICE,
               D3DCREATE_MIXED_VERTEXPROCESSING, D3DCREATE_SOFTWARE_VERTEXPROCESSING) |
        some_of(D3DCREATE_MULTITHREADED | D3DCREATE_FPU_PRESERVE);
    D3DPRESENT_PARAMETERS parameters = any_present_parameters(true);
    session.device_ex = NULL;
    if (!one_in(3)) {
        session.direct3d = Direct3DCreate9(D3D_SDK_VERSION);
        return session.direct3d && TRY(session.direct3d, CreateDevice, 0, D3DDEVTYPE_HAL,
                                       session.window, behavior, &parameters, &session.device);
    }
    IDirect3D9Ex *direct3d = NULL;
    if (FAILED(Direct3DCreate9Ex(D3D_SDK_VERSION, &direct3d)) ||
        !TRY(direct3d, CreateDeviceEx, 0, D3DDEVTYPE_HAL, session.window, behavior, &parameters,
             NULL, &session.device_ex))
        return false;
    session.direct3d = (IDirect3D9 *)direct3d;
    session.device = (IDirect3DDevice9 *)session.device_ex;
    return true;
}

/* Returns what went wrong, or NULL. */
static const char *exercise_device(unsigned long seed, unsigned long calls)
{
    choose_seed(seed);
    if (!open_device())
        return "no device could be created";
    const unsigned long end = session.calls + calls;
    session.unrecovered = 0;
    while (session.calls < end)
        act();
    SDL_PumpEvents();

    release_all();
    if (IDirect3DDevice9_Release(session.device) != 0)
        return "the device outlived its last reference";
    if (IDirect3D9_Release(session.direct3d) != 0)
        return "the Direct3D object outlived its last reference";
    return session.unrecovered ? "a sound Reset failed" : NULL;
}

static bool parse_options(int argc, char **argv, unsigned long *seed, unsigned long *calls)
{
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--trace")) {
            session.trace = true;
            continue;
        }
        const bool is_seed = !strcmp(argv[i], "--seed");
        if ((!is_seed && strcmp(argv[i], "--calls") != 0) || ++i == argc)
            return false;
        char *end = NULL;
        *(is_seed ? seed : calls) = strtoul(argv[i], &end, 10);
        if (end == argv[i] || *end)
            return false;
    }
    return *calls > 0;
}

int main(int argc, char **argv)
{
    unsigned long seed = 1;
    unsigned long calls = DEFAULT_CALLS;
    if (!parse_options(argc, argv, &seed, &calls)) {
        fputs("usage: ninefold-random-calls [--seed N] [--calls N] [--trace]\n", stderr);
        return 2;
    }
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (SDL_Init(SDL_INIT_VIDEO) == 0)
        session.window = SDL_CreateWindow("ninefold-random-calls", 0, 0, 64, 64, SDL_WINDOW_VULKAN);
    if (!session.window) {
        fprintf(stderr, "ninefold-random-calls: no window (%s); set DISPLAY\n", SDL_GetError());
        return 2;
    }

    unsigned passed = 0;
    unsigned failed = 0;
    for (unsigned long done = 0; done < calls; done += CALLS_PER_DEVICE, seed++) {
        printf("seed %lu\n", seed);
        fflush(stdout);
        const char *fault = exercise_device(seed, MIN(calls - done, CALLS_PER_DEVICE));
        if (fault)
            printf("FAIL: %s\n", fault);
        failed += fault != NULL;
        passed += fault == NULL;
    }
    SDL_DestroyWindow(session.window);
    SDL_Quit();
    printf("%lu calls, of which %lu were refused and %lu drew\n", session.calls, session.refused,
           session.draws);
    printf("%u passed, %u failed\n", passed, failed);
    return failed > 0;
}
