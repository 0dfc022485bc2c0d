/* SDL2 displays and their modes. */
#include "sdl.h"

#include <stdio.h>
#include <stdlib.h>

#include "../modes.h"

static size_t display_count(void)
{
    const int count = sdl_has_video() ? SDL_GetNumVideoDisplays() : 0;

    return count > 0 ? (size_t)count : 1;
}

static struct window_mode mode_from_sdl(const SDL_DisplayMode *mode)
{
    return (struct window_mode){
        .size = {(uint32_t)mode->w, (uint32_t)mode->h},
        .refresh_rate = modes_refresh_rate((uint32_t)mode->refresh_rate),
    };
}

size_t window_list_displays(struct window_display *displays, size_t capacity)
{
    const size_t count = SDL_min(display_count(), capacity);

    for (int i = 0; i < (int)count; i++) {
        displays[i].index = i;
        (void)snprintf(displays[i].name, sizeof(displays[i].name), "\\\\.\\DISPLAY%d", i + 1);
    }
    return count;
}

void *window_display_monitor(const struct window_display *display)
{
    if ((size_t)display->index >= display_count())
        return NULL;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a monitor's handle is SDL's index plus one. */
    return (void *)((uintptr_t)display->index + 1);
}

struct window_point window_display_origin(const struct window_display *display)
{
    SDL_Rect bounds = {0};

    if (sdl_has_video())
        SDL_GetDisplayBounds(display->index, &bounds);
    return (struct window_point){bounds.x, bounds.y};
}

struct window_mode window_display_mode(const struct window_display *display)
{
    SDL_DisplayMode mode;

    if (!sdl_has_video() || SDL_GetCurrentDisplayMode(display->index, &mode) != 0)
        return modes_stand_in;
    return mode_from_sdl(&mode);
}

struct window_mode *window_display_modes(const struct window_display *display, size_t *count)
{
    const int listed = sdl_has_video() ? SDL_GetNumDisplayModes(display->index) : 0;
    struct window_mode *modes = calloc((size_t)SDL_max(listed, 0) + 1, sizeof(*modes));
    size_t used = 0;

    if (!modes)
        return NULL;
    modes[used++] = window_display_mode(display);
    for (int i = 0; i < listed; i++) {
        SDL_DisplayMode mode;

        if (SDL_GetDisplayMode(display->index, i, &mode) == 0)
            modes[used++] = mode_from_sdl(&mode);
    }
    *count = modes_sort(modes, used);
    return modes;
}
