/* A tiny game that uses every kind of resource, checks each result, and resets when it is told to.
 * Its picture is a row of tiles, each of whose colours comes from other resources. */
#pragma once

#include <d3d9.h>

#include <stdbool.h>
#include <stdint.h>

enum {
    TILE_SIZE = 4,
    TILE_COUNT = 8,
    GAME_WIDTH = TILE_SIZE * TILE_COUNT,
    GAME_HEIGHT = TILE_SIZE,
    GAME_DRAWS = 7,
};

/* In the order in which they are made. */
enum thing {
    THING_TEXTURE,
    THING_COMPRESSED,
    THING_CUBE,
    THING_VOLUME,
    THING_SYSTEM_TEXTURE,
    THING_READBACK,
    THING_VERTICES,
    THING_INDICES,
    THING_SYSTEM_VERTICES,
    THING_PROCESSED,
    THING_DECLARATION,
    THING_VERTEX_SHADER,
    THING_PIXEL_SHADER,
    THING_EVENT,
    THING_OCCLUSION,
    THING_TIMESTAMP,
    /* These must go before a plain device is reset. */
    THING_DEFAULT_TEXTURE,
    THING_DYNAMIC_TEXTURE,
    THING_TARGET_TEXTURE,
    THING_MULTISAMPLED,
    THING_MULTISAMPLED_DEPTH,
    THING_PLAIN_SURFACE,
    THING_DEFAULT_VERTICES,
    THING_DYNAMIC_VERTICES,
    THING_STATE_BLOCK,
    THING_SWAP_CHAIN,
    THING_COUNT,
    THING_FIRST_DEFAULT = THING_DEFAULT_TEXTURE,
};

struct game {
    bool ex;
    IDirect3D9 *direct3d;
    IDirect3DDevice9 *device;
    void *things[THING_COUNT];
    unsigned resets;
    /* What the last frame read back. */
    D3DCOLOR pixels[GAME_HEIGHT][GAME_WIDTH];
    DWORD samples;
};

struct game_vertex {
    float x, y, z, u, v;
};

#define GAME_FVF (D3DFVF_XYZ | D3DFVF_TEX1)

/* The colours that things are filled with. The cube's and the volume's are added to textures. */
#define TEXTURE_COLOUR 0xff400000u
#define COMPRESSED_COLOUR 0xff0000ffu
#define CUBE_COLOUR 0x00001000u
#define VOLUME_COLOUR 0x00000200u
#define SYSTEM_COLOUR 0xff200020u
#define PLAIN_COLOUR 0xff336699u

/* Returns a failure from the calling function. */
#define TRY(object, method, ...)                                               \
    do {                                                                       \
        const HRESULT tried = (object)->lpVtbl->method(object, ##__VA_ARGS__); \
        if (FAILED(tried))                                                     \
            return tried;                                                      \
    } while (0)

/* Opens the window and assembles the shaders, for the whole process. Exits on failure. */
void games_start(void);
void games_finish(void);

D3DPRESENT_PARAMETERS game_parameters(void);

/* Makes what is missing, the device included, and resets it if need be. */
HRESULT game_prepare(struct game *game);
/* Prepares, draws, reads back and presents. */
HRESULT game_frame(struct game *game);
/* Waits until all that a prepared game has asked for is done. */
void game_settle(struct game *game);
HRESULT game_reset(struct game *game);
/* NULL if the last frame was right, or else words that last until the next call. */
const char *game_mistake(const struct game *game);
/* Releases everything. The game may then start again. */
void game_end(struct game *game);

/* things.c */

void things_assemble(void);
void things_free_code(void);
/* Makes and fills those that are missing. One that fails stays missing. */
HRESULT things_make(struct game *game);
void things_release(struct game *game, enum thing first);
/* A triangle strip that covers the viewport. */
HRESULT things_fill_vertices(IDirect3DVertexBuffer9 *buffer, DWORD flags);
HRESULT things_fill_texture(IDirect3DTexture9 *texture, uint32_t word, DWORD flags);
extern const struct game_vertex game_strip[4];
