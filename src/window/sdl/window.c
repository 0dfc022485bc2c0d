/* SDL2 windows and their geometry. There is no GDI. */
#include "sdl.h"

#include <stdatomic.h>

/* How many windows a program may create between two that it shows to us. */
enum {
    WINDOW_ID_SPAN = 4096
};

SDL_Window *sdl_handle(struct window *window)
{
    static _Atomic Uint32 highest_id;
    SDL_Window *wanted = (SDL_Window *)window;

    if (!wanted || !sdl_has_video())
        return NULL;
    /* Programs destroy their window before their device, and SDL's own check of a handle would read
     * the freed memory. Its identifiers count up from 1, so look for the window among those. */
    const Uint32 highest = highest_id;
    if (SDL_GetWindowFromID(highest) == wanted)
        return wanted;
    for (Uint32 id = 1; id <= highest + WINDOW_ID_SPAN; id++) {
        if (SDL_GetWindowFromID(id) != wanted)
            continue;
        if (id > highest)
            highest_id = id;
        return wanted;
    }
    return NULL;
}

static bool has_flag(struct window *window, Uint32 flag)
{
    SDL_Window *handle = sdl_handle(window);

    return handle && (SDL_GetWindowFlags(handle) & flag);
}

bool window_exists(struct window *window)
{
    return sdl_handle(window) != NULL;
}

bool window_is_visible(struct window *window)
{
    return has_flag(window, SDL_WINDOW_SHOWN | SDL_WINDOW_MINIMIZED);
}

bool window_has_focus(struct window *window)
{
    return has_flag(window, SDL_WINDOW_INPUT_FOCUS);
}

bool window_is_minimised(struct window *window)
{
    return has_flag(window, SDL_WINDOW_MINIMIZED);
}

struct window_size window_client_size(struct window *window)
{
    SDL_Window *handle = sdl_handle(window);
    int width = 0;
    int height = 0;

    if (handle)
        SDL_GetWindowSizeInPixels(handle, &width, &height);
    return (struct window_size){(uint32_t)width, (uint32_t)height};
}

struct window_point window_client_origin(struct window *window)
{
    SDL_Window *handle = sdl_handle(window);
    struct window_point origin = {0, 0};

    if (handle)
        SDL_GetWindowPosition(handle, &origin.x, &origin.y);
    return origin;
}

bool window_can_paint(void)
{
    return false;
}

bool window_paint(struct window *window, const struct window_pixels *pixels,
                  const struct window_rect *target)
{
    (void)window, (void)pixels, (void)target;
    return false;
}

bool window_dc_create(const struct window_dc_desc *desc, struct window_dc *dc)
{
    (void)desc, (void)dc;
    return false;
}

void window_dc_destroy(struct window_dc *dc)
{
    *dc = (struct window_dc){0};
}
