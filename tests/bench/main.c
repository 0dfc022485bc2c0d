/* ninefold-bench: the CPU time that a draw costs, on any d3d9.dll. */
#include "scenes.h"

#include "base/clock.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    TARGET_SIZE = 32
};

static const char usage[] =
    "Usage: ninefold-bench [--seconds=N] [--list] [SCENE...]\n"
    "Draws each scene for N seconds (default 1) after a tenth of that to warm up, and prints the\n"
    "nanoseconds a draw took: of the calling thread, of the whole process, and by the clock.\n"
    "scripts/bench compares DLLs with the driver's own work left out.\n";

/* Draws whole frames for about this long, waits for the GPU, and returns how many draws it made. */
static uint64_t draw_for(const struct app *app, const struct assets *assets,
                         const struct scene *scene, double seconds)
{
    uint64_t end = clock_now() + (uint64_t)(seconds * NANOSECONDS_PER_SECOND), draws = 0;
    do {
        APP_CHECK(IDirect3DDevice9_Clear(app->device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER,
                                         0, 1, 0));
        APP_CHECK(IDirect3DDevice9_BeginScene(app->device));
        for (uint32_t number = 0; number < DRAWS_PER_FRAME; number++)
            scene->draw(assets, number);
        APP_CHECK(IDirect3DDevice9_EndScene(app->device));
        APP_CHECK(IDirect3DDevice9_Present(app->device, NULL, NULL, NULL, NULL));
        draws += DRAWS_PER_FRAME;
    } while (clock_now() < end);
    free(app_read_back(app));
    return draws;
}

static void measure(const struct scene *scene, double seconds)
{
    struct app app;
    struct assets assets;
    app_start(&app, &(struct app_description){
                        .title = "ninefold-bench", .width = TARGET_SIZE, .height = TARGET_SIZE});
    assets_create(&assets, &app);
    if (scene->prepare)
        scene->prepare(&assets);
    app_poll(&app);

    /* The first frame, which compiles the pipelines, is not part of the warm-up's time. */
    uint64_t warm_up = draw_for(&app, &assets, scene, 0);
    warm_up += draw_for(&app, &assets, scene, seconds / 10);

    uint64_t thread = clock_thread_time(), process = clock_process_time(), wall = clock_now();
    uint64_t draws = draw_for(&app, &assets, scene, seconds);
    thread = clock_thread_time() - thread;
    process = clock_process_time() - process;
    wall = clock_now() - wall;
    printf("scene=%s thread=%.1f process=%.1f wall=%.1f draws=%" PRIu64 "\n", scene->name,
           (double)thread / (double)draws, (double)process / (double)draws,
           (double)wall / (double)draws, warm_up + draws);
    fflush(stdout);

    assets_release(&assets);
    app_finish(&app);
}

static uint32_t scene_bit(const char *name)
{
    for (size_t i = 0; i < scene_count; i++) {
        if (strcmp(scenes[i].name, name) == 0)
            return 1u << i;
    }
    app_fail("\"%s\" is no scene or option; see --list and --help", name);
}

int main(int argc, char **argv)
{
    double seconds = 1;
    uint32_t chosen = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0) {
            fputs(usage, stdout);
            return EXIT_SUCCESS;
        }
        if (strcmp(argv[i], "--list") == 0) {
            for (size_t scene = 0; scene < scene_count; scene++)
                puts(scenes[scene].name);
            return EXIT_SUCCESS;
        }
        if (!app_number_option(argv[i], "--seconds=", 0, 3600, &seconds))
            chosen |= scene_bit(argv[i]);
    }
    FOR_EACH_BIT (scene, chosen ? chosen : (1u << scene_count) - 1)
        measure(&scenes[scene], seconds);
    return EXIT_SUCCESS;
}
