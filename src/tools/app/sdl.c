/* The window on SDL2. */
#include "system.h"

#include <SDL.h>

HWND app_open_window(const struct app_description *description)
{
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        app_fail("SDL found no display: %s", SDL_GetError());
    Uint32 flags = SDL_WINDOW_VULKAN | SDL_WINDOW_RESIZABLE;
    return SDL_CreateWindow(description->title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                            (int)description->width, (int)description->height,
                            flags | (description->hidden ? SDL_WINDOW_HIDDEN : 0));
}

void app_close_window(HWND window)
{
    SDL_DestroyWindow(window);
    SDL_Quit();
}

bool app_poll(const struct app *app)
{
    (void)app;
    SDL_Event event;
    while (SDL_PollEvent(&event)) {
        if (event.type == SDL_QUIT ||
            (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE))
            return false;
    }
    return true;
}

void app_client_size(const struct app *app, uint32_t *width, uint32_t *height)
{
    int across, down;
    SDL_GetWindowSize(app->window, &across, &down);
    *width = (uint32_t)across;
    *height = (uint32_t)down;
}

IDirect3D9 *app_load_direct3d(void)
{
    return Direct3DCreate9(D3D_SDK_VERSION);
}
