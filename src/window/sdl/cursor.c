/* The mouse cursor through SDL2. */
#include "sdl.h"

#include <string.h>

struct window_cursor *window_cursor_create(const struct window_pixels *pixels,
                                           struct window_point hot_spot)
{
    const size_t row_size = pixels->size.width * sizeof(*pixels->data);

    if (!sdl_has_video())
        return NULL;
    SDL_Surface *image = SDL_CreateRGBSurfaceWithFormat(
        0, (int)pixels->size.width, (int)pixels->size.height, 32, SDL_PIXELFORMAT_ARGB8888);
    if (!image)
        return NULL;
    for (size_t y = 0; y < pixels->size.height; y++)
        memcpy((char *)image->pixels + y * (size_t)image->pitch,
               pixels->data + y * pixels->size.width, row_size);
    SDL_Cursor *cursor = SDL_CreateColorCursor(image, SDL_clamp(hot_spot.x, 0, image->w - 1),
                                               SDL_clamp(hot_spot.y, 0, image->h - 1));
    SDL_FreeSurface(image);
    return (struct window_cursor *)cursor;
}

void window_cursor_destroy(struct window_cursor *cursor)
{
    /* Stopping SDL's video has freed every cursor. */
    if (cursor && sdl_has_video())
        SDL_FreeCursor((SDL_Cursor *)cursor);
}

void window_cursor_show(struct window_cursor *cursor)
{
    if (!sdl_has_video())
        return;
    if (cursor)
        SDL_SetCursor((SDL_Cursor *)cursor);
    SDL_ShowCursor(cursor ? SDL_ENABLE : SDL_DISABLE);
}

void window_cursor_move(struct window_point position)
{
    struct window_point now;

    if (!sdl_has_video())
        return;
    SDL_GetGlobalMouseState(&now.x, &now.y);
    if (now.x != position.x || now.y != position.y)
        SDL_WarpMouseGlobal(position.x, position.y);
}
