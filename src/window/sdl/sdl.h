/* What the SDL2 back end's files share. The program starts SDL's video; without it there are no
 * windows, and one display stands in. */
#pragma once

#include <SDL.h>

#include "window/window.h"

static inline bool sdl_has_video(void)
{
    return SDL_WasInit(SDL_INIT_VIDEO) != 0;
}

/* Returns NULL unless SDL still has this window. */
SDL_Window *sdl_handle(struct window *window);
