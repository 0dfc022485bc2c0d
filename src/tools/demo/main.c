/* ninefold-demo: an animated scene in plain Direct3D 9, in a window or to a PNG. */
#include "scene.h"

#include "base/clock.h"
#include "base/console.h"
#include "base/file.h"

#include <errno.h>
#include <stdlib.h>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image_write.h>

static const char usage[] =
    "Usage: ninefold-demo [OPTION...]\n"
    "Draws a scene that sincos moves and colours, on whichever Direct3D 9 it is given.\n"
    "\n"
    "  --png=FILE    write one frame to a file and show no window\n"
    "  --time=N      start N seconds into the animation\n"
    "  --frames=N    close the window after N frames; Escape closes it too\n"
    "  --width=N     the picture's size (default 960 by 540)\n"
    "  --height=N\n";

struct options {
    const char *png;
    double time, frames, width, height;
};

static struct options read_options(int argc, char **argv)
{
    struct options options = {.time = 2, .width = 960, .height = 540};
    for (int i = 1; i < argc; i++) {
        const char *argument = argv[i];
        if (strcmp(argument, "--help") == 0) {
            fputs(usage, stdout);
            exit(EXIT_SUCCESS);
        }
        if (strncmp(argument, "--png=", 6) == 0)
            options.png = argument + 6;
        else if (!app_number_option(argument, "--time=", 0, 1e5, &options.time) &&
                 !app_number_option(argument, "--frames=", 1, 1e9, &options.frames) &&
                 !app_number_option(argument, "--width=", 1, 8192, &options.width) &&
                 !app_number_option(argument, "--height=", 1, 8192, &options.height))
            app_fail("\"%s\" is no option; see --help", argument);
    }
    return options;
}

static void save_png(const struct app *app, const char *path)
{
    size_t width = app->parameters.BackBufferWidth, height = app->parameters.BackBufferHeight;
    uint32_t *pixels = app_read_back(app);
    uint8_t *rgb = (uint8_t *)pixels;
    for (size_t i = 0; i < width * height; i++) {
        const uint8_t colour[3] = {pixels[i] >> 16, pixels[i] >> 8, pixels[i]};
        memcpy(rgb + i * sizeof(colour), colour, sizeof(colour));
    }
    int size;
    void *png = stbi_write_png_to_mem(rgb, 0, (int)width, (int)height, 3, &size);
    if (!png || !file_write(path, png, (size_t)size))
        app_fail("could not write %s: %s", path, strerror(errno));
    free(png);
    free(pixels);
}

/* Resets the device after a resize or a loss. False while there is nothing to draw on. */
static bool follow_window(struct app *app, struct scene *scene)
{
    uint32_t width, height;
    app_client_size(app, &width, &height);
    HRESULT state = IDirect3DDevice9_TestCooperativeLevel(app->device);
    if (!width || !height || state == D3DERR_DEVICELOST)
        return false;
    if (state == D3D_OK && width == app->parameters.BackBufferWidth &&
        height == app->parameters.BackBufferHeight)
        return true;
    scene_release_targets(scene);
    app->parameters.BackBufferWidth = width;
    app->parameters.BackBufferHeight = height;
    APP_CHECK(IDirect3DDevice9_Reset(app->device, &app->parameters));
    return true;
}

static void animate(struct app *app, struct scene *scene, const struct options *options)
{
    uint64_t start = clock_now(), frames = 0;
    while (app_poll(app) && (!options->frames || frames < (uint64_t)options->frames)) {
        if (!follow_window(app, scene)) {
            clock_sleep(50 * NANOSECONDS_PER_MILLISECOND);
            continue;
        }
        double seconds = (double)(clock_now() - start) / NANOSECONDS_PER_SECOND;
        scene_draw(scene, (float)(options->time + seconds));
        HRESULT result = IDirect3DDevice9_Present(app->device, NULL, NULL, NULL, NULL);
        if (result != D3DERR_DEVICELOST)
            app_check(result, "Present");
        frames++;
    }
}

int main(int argc, char **argv)
{
    argv = console_start(&argc, argv);
    struct options options = read_options(argc, argv);
    struct app app;
    struct scene scene;
    app_start(&app, &(struct app_description){
                        .title = "Ninefold",
                        .width = (uint32_t)options.width,
                        .height = (uint32_t)options.height,
                        .vsync = true,
                        .hidden = options.png != NULL,
                        .smooth_edges = true,
                    });
    scene_create(&scene, &app);
    if (options.png) {
        scene_draw(&scene, (float)options.time);
        save_png(&app, options.png);
    } else {
        animate(&app, &scene, &options);
    }
    scene_release(&scene);
    app_finish(&app);
    return EXIT_SUCCESS;
}
