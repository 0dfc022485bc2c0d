/* Fullscreen through SDL2, which itself minimises the window and swaps the modes as the focus goes
 * and comes. So nothing is ever lost here; a minimised window is merely away. */
#include "sdl.h"

#include <stdlib.h>

struct window_fullscreen {
    struct window *window; /* the one that we made fullscreen, if any */
    struct window_mode desktop_mode;
    bool resumes;
    bool applied;
};

struct window_fullscreen *window_fullscreen_create(struct window *focus_window)
{
    (void)focus_window;
    return calloc(1, sizeof(struct window_fullscreen));
}

static void give_back_window(struct window_fullscreen *fullscreen)
{
    SDL_Window *handle = sdl_handle(fullscreen->window);

    if (handle)
        SDL_SetWindowFullscreen(handle, 0);
    fullscreen->window = NULL;
}

static bool cover_display(SDL_Window *handle, const struct window_fullscreen_desc *desc,
                          bool changes_mode)
{
    const int centred = (int)SDL_WINDOWPOS_CENTERED_DISPLAY((Uint32)desc->display.index);
    const SDL_DisplayMode mode = {
        .w = (int)desc->mode.size.width,
        .h = (int)desc->mode.size.height,
        .refresh_rate = (int)desc->mode.refresh_rate,
    };

    if (SDL_GetWindowDisplayIndex(handle) != desc->display.index)
        SDL_SetWindowPosition(handle, centred, centred);
    SDL_ShowWindow(handle);
    if (SDL_GetWindowFlags(handle) & SDL_WINDOW_MINIMIZED)
        SDL_RestoreWindow(handle);
    if (!changes_mode)
        return SDL_SetWindowFullscreen(handle, SDL_WINDOW_FULLSCREEN_DESKTOP) == 0;
    return SDL_SetWindowDisplayMode(handle, &mode) == 0 &&
           SDL_SetWindowFullscreen(handle, SDL_WINDOW_FULLSCREEN) == 0;
}

bool window_fullscreen_apply(struct window_fullscreen *fullscreen,
                             const struct window_fullscreen_desc *desc)
{
    SDL_Window *handle = sdl_handle(desc->device_window);
    const struct window_mode *desktop = &fullscreen->desktop_mode;

    if (!fullscreen->applied)
        fullscreen->desktop_mode = window_display_mode(&desc->display);
    fullscreen->applied = true;
    fullscreen->resumes = desc->resumes;
    /* SDL changes a fullscreen window's mode reliably only by way of a plain window. */
    give_back_window(fullscreen);
    /* SDL has no mode without a window, so a program that keeps its window sets the mode too. */
    if (!handle || desc->leave_window_alone)
        return true;
    fullscreen->window = desc->device_window;
    return cover_display(
        handle, desc,
        !window_same_size(desktop->size, desc->mode.size) ||
            (desc->mode.refresh_rate && desc->mode.refresh_rate != desktop->refresh_rate));
}

void window_fullscreen_reveal(struct window_fullscreen *fullscreen)
{
    (void)fullscreen;
}

enum window_fullscreen_status window_fullscreen_status(const struct window_fullscreen *fullscreen)
{
    /* A device that cannot resume would have to be reset, which SDL makes needless. */
    if (fullscreen->resumes && window_is_minimised(fullscreen->window))
        return WINDOW_FULLSCREEN_AWAY;
    return WINDOW_FULLSCREEN_ACTIVE;
}

void window_fullscreen_destroy(struct window_fullscreen *fullscreen)
{
    if (!fullscreen)
        return;
    give_back_window(fullscreen);
    free(fullscreen);
}
