/* The game's device and its frame. */
#include "game.h"

#include "base/common.h"

#include <SDL.h>
#include <stdio.h>

#define CLEAR_COLOUR 0xff112233u
#define DYNAMIC_COLOUR 0xff600060u
#define LIT_COLOUR 0xffff00ffu

/* The first tiles are drawn with shaders. */
static const struct tile {
    enum thing texture, vertices;
    D3DCOLOR colour;
} drawn_tiles[] = {
    {THING_TEXTURE, THING_VERTICES, TEXTURE_COLOUR},
    {THING_COMPRESSED, THING_SYSTEM_VERTICES, COMPRESSED_COLOUR},
    {THING_DEFAULT_TEXTURE, THING_DEFAULT_VERTICES, SYSTEM_COLOUR},
    {THING_DYNAMIC_TEXTURE, THING_DYNAMIC_VERTICES, DYNAMIC_COLOUR},
    {THING_TARGET_TEXTURE, THING_VERTICES, LIT_COLOUR},
    {THING_SYSTEM_TEXTURE, THING_DYNAMIC_VERTICES, SYSTEM_COLOUR},
};

enum {
    DRAWN_TILES = ARRAY_COUNT(drawn_tiles),
    STRETCHED_TILE = DRAWN_TILES,
};

static SDL_Window *window;

void games_start(void)
{
    if (SDL_Init(SDL_INIT_VIDEO) == 0)
        window = SDL_CreateWindow("faults", 0, 0, GAME_WIDTH, GAME_WIDTH, 0);
    if (!window) {
        fprintf(stderr, "there is no window: %s\n", SDL_GetError());
        exit(2);
    }
    things_assemble();
}

void games_finish(void)
{
    things_free_code();
    SDL_DestroyWindow(window);
    SDL_Quit();
}

D3DPRESENT_PARAMETERS game_parameters(void)
{
    return (D3DPRESENT_PARAMETERS){
        .BackBufferWidth = GAME_WIDTH,
        .BackBufferHeight = GAME_HEIGHT,
        .BackBufferFormat = D3DFMT_A8R8G8B8,
        .SwapEffect = D3DSWAPEFFECT_DISCARD,
        .hDeviceWindow = window,
        .Windowed = TRUE,
        .PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE,
    };
}

static HRESULT create_device(struct game *game)
{
    D3DPRESENT_PARAMETERS parameters = game_parameters();

    if (game->ex)
        Direct3DCreate9Ex(D3D_SDK_VERSION, (IDirect3D9Ex **)&game->direct3d);
    else
        game->direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    if (!game->direct3d)
        return E_OUTOFMEMORY;
    IDirect3D9_GetAdapterModeCount(game->direct3d, 0, D3DFMT_X8R8G8B8);
    return IDirect3D9_CreateDevice(game->direct3d, 0, D3DDEVTYPE_HAL, window,
                                   D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &game->device);
}

HRESULT game_reset(struct game *game)
{
    D3DPRESENT_PARAMETERS parameters = game_parameters();

    things_release(game, THING_FIRST_DEFAULT);
    game->resets++;
    return IDirect3DDevice9_Reset(game->device, &parameters);
}

HRESULT game_prepare(struct game *game)
{
    HRESULT result = game->device ? D3D_OK : create_device(game);

    if (SUCCEEDED(result))
        result = game->ex ? IDirect3DDevice9Ex_CheckDeviceState((IDirect3DDevice9Ex *)game->device,
                                                                window)
                          : IDirect3DDevice9_TestCooperativeLevel(game->device);
    if (result == D3DERR_DEVICENOTRESET || result == D3DERR_DEVICEHUNG)
        result = game_reset(game);
    if (SUCCEEDED(result))
        result = things_make(game);
    /* A format that the driver could not be asked about is missing until Direct3D starts again. */
    if (!game->device || result == D3DERR_INVALIDCALL)
        game_end(game);
    return result;
}

/* With fixed function, into the multisampled target. */
static HRESULT draw_lit(struct game *game)
{
    static const D3DMATERIAL9 material = {.Diffuse.a = 1, .Ambient = {1, 1, 1, 1}};
    static const D3DLIGHT9 light = {
        .Type = D3DLIGHT_DIRECTIONAL, .Ambient = {1, 0, 1, 1}, .Direction.z = 1};
    IDirect3DDevice9 *device = game->device;

    TRY(device, SetRenderTarget, 0, game->things[THING_MULTISAMPLED]);
    TRY(device, SetDepthStencilSurface, game->things[THING_MULTISAMPLED_DEPTH]);
    TRY(device, Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, CLEAR_COLOUR, 1, 0);
    TRY(device, SetMaterial, &material);
    TRY(device, SetLight, 0, &light);
    TRY(device, LightEnable, 0, TRUE);
    TRY(device, SetFVF, GAME_FVF);
    TRY(device, DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, game_strip, sizeof(game_strip[0]));

    IDirect3DSurface9 *level;
    TRY((IDirect3DTexture9 *)game->things[THING_TARGET_TEXTURE], GetSurfaceLevel, 0, &level);
    const HRESULT result = IDirect3DDevice9_StretchRect(device, game->things[THING_MULTISAMPLED],
                                                        NULL, level, NULL, D3DTEXF_NONE);
    IDirect3DSurface9_Release(level);
    return result;
}

static HRESULT draw_tile(struct game *game, unsigned index)
{
    const struct tile *tile = &drawn_tiles[index];
    const D3DVIEWPORT9 viewport = {index * TILE_SIZE, 0, TILE_SIZE, TILE_SIZE, 0, 1};
    IDirect3DDevice9 *device = game->device;
    HRESULT result = D3D_OK;

    if (tile->vertices == THING_DYNAMIC_VERTICES)
        result = things_fill_vertices(game->things[tile->vertices], D3DLOCK_DISCARD);
    if (SUCCEEDED(result) && tile->texture == THING_DYNAMIC_TEXTURE)
        result = things_fill_texture(game->things[tile->texture], tile->colour, D3DLOCK_DISCARD);
    if (FAILED(result))
        return result;
    TRY(device, SetViewport, &viewport);
    TRY(device, SetTexture, 0, game->things[tile->texture]);
    TRY(device, SetStreamSource, 0, game->things[tile->vertices], 0, sizeof(game_strip[0]));
    return IDirect3DDevice9_DrawIndexedPrimitive(device, D3DPT_TRIANGLELIST, 0, 0, 4, 0, 2);
}

static HRESULT draw_tiles(struct game *game, IDirect3DSurface9 *target)
{
    static const float middle[4] = {0.5f, 0.25f, 0.25f, 1};
    const RECT stretched = {STRETCHED_TILE * TILE_SIZE, 0, (STRETCHED_TILE + 1) * TILE_SIZE,
                            TILE_SIZE};
    IDirect3DDevice9 *device = game->device;
    IDirect3DQuery9 *occlusion = game->things[THING_OCCLUSION];
    HRESULT result = D3D_OK;

    TRY(device, SetRenderTarget, 0, target);
    TRY(device, SetDepthStencilSurface, NULL);
    TRY(device, Clear, 0, NULL, D3DCLEAR_TARGET, CLEAR_COLOUR, 1, 0);
    TRY(device, SetVertexDeclaration, game->things[THING_DECLARATION]);
    TRY(device, SetVertexShader, game->things[THING_VERTEX_SHADER]);
    TRY(device, SetPixelShader, game->things[THING_PIXEL_SHADER]);
    TRY(device, SetVertexShaderConstantF, 0, middle, 1);
    TRY(device, SetTexture, 1, game->things[THING_CUBE]);
    TRY(device, SetTexture, 2, game->things[THING_VOLUME]);
    TRY(device, SetIndices, game->things[THING_INDICES]);
    TRY(occlusion, Issue, D3DISSUE_BEGIN);
    for (unsigned i = 0; SUCCEEDED(result) && i < DRAWN_TILES; i++)
        result = draw_tile(game, i);
    TRY(occlusion, Issue, D3DISSUE_END);
    TRY(device, StretchRect, game->things[THING_PLAIN_SURFACE], NULL, target, &stretched,
        D3DTEXF_POINT);
    TRY(device, GetRenderTargetData, target, game->things[THING_READBACK]);
    return result;
}

/* What allocates without changing the picture. */
static HRESULT use_the_rest(struct game *game)
{
    static const PALETTEENTRY palette[256] = {{0, 0, 0, 0xff}};
    static const D3DGAMMARAMP dark;
    IDirect3DDevice9 *device = game->device;
    IDirect3DStateBlock9 *block;

    IDirect3DDevice9_SetGammaRamp(device, 0, 0, &dark);
    TRY(device, SetCursorProperties, 0, 0, game->things[THING_PLAIN_SURFACE]);
    if (IDirect3DDevice9_SetPaletteEntries(device, 0, palette) == E_OUTOFMEMORY)
        return E_OUTOFMEMORY;
    TRY(device, SetFVF, GAME_FVF);
    TRY(device, SetStreamSource, 0, game->things[THING_VERTICES], 0, sizeof(game_strip[0]));
    TRY(device, ProcessVertices, 0, 0, 4, game->things[THING_PROCESSED], NULL, 0);
    TRY(device, BeginStateBlock);
    IDirect3DDevice9_SetRenderState(device, D3DRS_TEXTUREFACTOR, 0);
    TRY(device, EndStateBlock, &block);
    IDirect3DStateBlock9_Release(block);
    return D3D_OK;
}

static HRESULT draw(struct game *game)
{
    IDirect3DSurface9 *target;

    TRY(game->device, GetBackBuffer, 0, 0, D3DBACKBUFFER_TYPE_MONO, &target);
    IDirect3DDevice9_BeginScene(game->device);
    HRESULT result = draw_lit(game);
    if (SUCCEEDED(result))
        result = draw_tiles(game, target);
    IDirect3DDevice9_EndScene(game->device);
    IDirect3DSurface9_Release(target);
    TRY((IDirect3DStateBlock9 *)game->things[THING_STATE_BLOCK], Apply);
    return result;
}

static HRESULT wait_for(IDirect3DQuery9 *query, void *data, DWORD size)
{
    HRESULT result;

    while ((result = IDirect3DQuery9_GetData(query, data, size, D3DGETDATA_FLUSH)) == S_FALSE)
        SDL_Delay(1);
    return result;
}

void game_settle(struct game *game)
{
    IDirect3DQuery9_Issue((IDirect3DQuery9 *)game->things[THING_EVENT], D3DISSUE_END);
    wait_for(game->things[THING_EVENT], NULL, 0);
}

static HRESULT read_results(struct game *game)
{
    IDirect3DSurface9 *readback = game->things[THING_READBACK];
    D3DLOCKED_RECT locked;

    TRY((IDirect3DQuery9 *)game->things[THING_TIMESTAMP], Issue, D3DISSUE_END);
    TRY((IDirect3DQuery9 *)game->things[THING_EVENT], Issue, D3DISSUE_END);
    TRY(readback, LockRect, &locked, NULL, D3DLOCK_READONLY);
    memcpy(game->pixels, locked.pBits, sizeof(game->pixels));
    TRY(readback, UnlockRect);
    const HRESULT result = wait_for(game->things[THING_EVENT], NULL, 0);
    if (FAILED(result))
        return result;
    return wait_for(game->things[THING_OCCLUSION], &game->samples, sizeof(game->samples));
}

HRESULT game_frame(struct game *game)
{
    SDL_PumpEvents();
    HRESULT result = game_prepare(game);

    if (SUCCEEDED(result))
        result = use_the_rest(game);
    if (SUCCEEDED(result))
        result = draw(game);
    if (SUCCEEDED(result))
        result = read_results(game);
    if (FAILED(result))
        return result;
    return IDirect3DDevice9_Present(game->device, NULL, NULL, NULL, NULL);
}

static D3DCOLOR tile_colour(unsigned index)
{
    if (index < DRAWN_TILES)
        return drawn_tiles[index].colour + CUBE_COLOUR + VOLUME_COLOUR;
    return index == STRETCHED_TILE ? PLAIN_COLOUR : CLEAR_COLOUR;
}

const char *game_mistake(const struct game *game)
{
    static char words[80];
    const unsigned samples = DRAWN_TILES * TILE_SIZE * TILE_SIZE;

    for (unsigned y = 0; y < GAME_HEIGHT; y++) {
        for (unsigned x = 0; x < GAME_WIDTH; x++) {
            if (game->pixels[y][x] == tile_colour(x / TILE_SIZE))
                continue;
            snprintf(words, sizeof(words), "tile %u has %08x, not %08x", x / TILE_SIZE,
                     (unsigned)game->pixels[y][x], (unsigned)tile_colour(x / TILE_SIZE));
            return words;
        }
    }
    snprintf(words, sizeof(words), "%u samples passed, not %u", (unsigned)game->samples, samples);
    return game->samples == samples ? NULL : words;
}

void game_end(struct game *game)
{
    things_release(game, 0);
    if (game->device)
        IDirect3DDevice9_Release(game->device);
    if (game->direct3d)
        IDirect3D9_Release(game->direct3d);
    game->device = NULL;
    game->direct3d = NULL;
}
