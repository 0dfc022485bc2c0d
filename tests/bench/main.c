/* ninefold-bench: the CPU time that a draw costs, on any d3d9.dll. */
#include "scenes.h"
#include "waits.h"

#include "base/clock.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const char usage[] =
    "Usage: ninefold-bench [--seconds=N] [--draws=N] [--textures=N] [--list] [SCENE...]\n"
    "Draws each scene for N seconds (default 1) after a tenth of that to warm up, and prints the\n"
    "nanoseconds a draw took: of the calling thread, of the whole process, and by the clock.\n"
    "A frame has 5000 draws and there are 64 textures, unless the options say otherwise.\n"
    "The scenes \"start\" and \"stutter\" print milliseconds: to the first frame, of the worst.\n"
    "scripts/bench compares DLLs with the driver's own work left out.\n";

struct options {
    double seconds, draws, textures;
};

/* These run before the other scenes, so that "start" finds the DLL not yet loaded. */
static const struct wait {
    const char *name;
    double (*measure)(struct assets *assets);
} waits[] = {
    {"start", wait_for_start},
    {"stutter", wait_for_new_shaders},
};

/* Draws whole frames for about this long, waits for the GPU, and returns how many there were. */
static uint64_t draw_for(const struct scene *scene, const struct assets *assets, uint32_t draws,
                         double seconds)
{
    uint64_t end = clock_now() + (uint64_t)(seconds * NANOSECONDS_PER_SECOND), frames = 0;
    do {
        scene_frame(scene, assets, draws);
        frames++;
    } while (clock_now() < end);
    free(app_read_back(assets->app));
    return frames;
}

static void measure_draws(const struct scene *scene, struct assets *assets,
                          const struct options *options)
{
    uint32_t frame_draws = (uint32_t)options->draws;
    if (scene->prepare)
        scene->prepare(assets);

    /* The first frame, which compiles the pipelines, is not part of the warm-up's time. */
    uint64_t warm_up = draw_for(scene, assets, frame_draws, 0);
    warm_up += draw_for(scene, assets, frame_draws, options->seconds / 10);

    uint64_t thread = clock_thread_time(), process = clock_process_time(), wall = clock_now();
    uint64_t frames = draw_for(scene, assets, frame_draws, options->seconds);
    thread = clock_thread_time() - thread;
    process = clock_process_time() - process;
    wall = clock_now() - wall;
    double draws = (double)(frames * frame_draws);
    printf("scene=%s thread=%.1f process=%.1f wall=%.1f draws=%" PRIu64 "\n", scene->name,
           (double)thread / draws, (double)process / draws, (double)wall / draws,
           (warm_up + frames) * frame_draws);
}

static const char *name_of(size_t index)
{
    return index < ARRAY_COUNT(waits) ? waits[index].name : scenes[index - ARRAY_COUNT(waits)].name;
}

static void measure(size_t index, const struct options *options)
{
    const struct scene *scene =
        index < ARRAY_COUNT(waits) ? NULL : &scenes[index - ARRAY_COUNT(waits)];
    struct app app;
    struct assets assets;
    app_start(&app, &(struct app_description){.title = "ninefold-bench",
                                              .width = TARGET_SIZE,
                                              .height = TARGET_SIZE,
                                              .multithreaded = scene && scene->multithreaded});
    assets_create(&assets, &app, (uint32_t)options->textures);
    app_poll(&app);
    if (scene)
        measure_draws(scene, &assets, options);
    else
        printf("scene=%s milliseconds=%.2f\n", name_of(index), waits[index].measure(&assets));
    fflush(stdout);
    assets_release(&assets);
    app_finish(&app);
}

int main(int argc, char **argv)
{
    const size_t count = ARRAY_COUNT(waits) + scene_count;
    struct options options = {.seconds = 1, .draws = 5000, .textures = 64};
    uint32_t chosen = 0;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0) {
            fputs(usage, stdout);
            return EXIT_SUCCESS;
        }
        if (strcmp(argv[i], "--list") == 0) {
            for (size_t index = 0; index < count; index++)
                puts(name_of(index));
            return EXIT_SUCCESS;
        }
        if (app_number_option(argv[i], "--seconds=", 0, 3600, &options.seconds) ||
            app_number_option(argv[i], "--draws=", 1, 1e6, &options.draws) ||
            app_number_option(argv[i], "--textures=", 1, 1e5, &options.textures))
            continue;
        size_t index = 0;
        while (index < count && strcmp(name_of(index), argv[i]) != 0)
            index++;
        if (index == count)
            app_fail("\"%s\" is no scene or option; see --list and --help", argv[i]);
        chosen |= 1u << index;
    }
    FOR_EACH_BIT (index, chosen ? chosen : (1u << count) - 1)
        measure(index, &options);
    return EXIT_SUCCESS;
}
