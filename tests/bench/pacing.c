/* bench-pacing: how evenly a frame limiter spaces frames, and what its waiting costs. */
#include "app/app.h"
#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    TARGET_SIZE = 32,
    WARM_UP_FRAMES = 60,
};

static const char usage[] =
    "Usage: bench-pacing [--rate=N] [--frames=N]\n"
    "Presents tiny frames with no vsync (default 1200), under a limit that you set to the same\n"
    "rate (default 60), as with NINEFOLD_FRAME_LIMIT=60. Prints how far the times between frames\n"
    "are from the rate's, and the share of a core that the calling thread and the process used.\n";

static void present(const struct app *app)
{
    app_poll(app);
    APP_CHECK(IDirect3DDevice9_Clear(app->device, 0, NULL, D3DCLEAR_TARGET, 0, 1, 0));
    APP_CHECK(IDirect3DDevice9_Present(app->device, NULL, NULL, NULL, NULL));
}

static int compare(const void *a, const void *b)
{
    const double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

static void measure(const struct app *app, double rate, size_t frames)
{
    double *errors = calloc(frames, sizeof(*errors));
    if (!errors)
        app_fail("out of memory");
    for (unsigned i = 0; i < WARM_UP_FRAMES; i++)
        present(app);

    uint64_t thread = clock_thread_time(), process = clock_process_time(), last = clock_now();
    const uint64_t start = last;
    size_t punctual = 0;
    for (size_t i = 0; i < frames; i++) {
        present(app);
        const uint64_t now = clock_now();
        errors[i] = fabs((double)(now - last) / 1e6 - 1000 / rate);
        punctual += errors[i] <= 1;
        last = now;
    }
    thread = clock_thread_time() - thread;
    process = clock_process_time() - process;

    const double wall = (double)(last - start);
    qsort(errors, frames, sizeof(*errors), compare);
    printf("rate=%.3f within_1ms=%.2f%% median=%.3fms p99=%.3fms worst=%.3fms thread=%.2f%% "
           "process=%.2f%%\n",
           (double)frames * 1e9 / wall, 100.0 * (double)punctual / (double)frames,
           errors[frames / 2], errors[frames * 99 / 100], errors[frames - 1],
           100 * (double)thread / wall, 100 * (double)process / wall);
    free(errors);
}

int main(int argc, char **argv)
{
    double rate = 60, frames = 1200;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0) {
            fputs(usage, stdout);
            return EXIT_SUCCESS;
        }
        if (!app_number_option(argv[i], "--rate=", 1, 10000, &rate) &&
            !app_number_option(argv[i], "--frames=", 1, 1e7, &frames))
            app_fail("\"%s\" is no option; see --help", argv[i]);
    }

    struct app app;
    app_start(&app, &(struct app_description){
                        .title = "bench-pacing", .width = TARGET_SIZE, .height = TARGET_SIZE});
    measure(&app, rate, (size_t)frames);
    app_finish(&app);
    return EXIT_SUCCESS;
}
