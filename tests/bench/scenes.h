/* The benchmark's scenes: each repeats one pattern of calls that games make before a draw. */
#pragma once

#include "app/app.h"

enum {
    DRAWS_PER_FRAME = 5000,
    TEXTURE_COUNT = 64,
    BUFFER_COUNT = 64,
    SHADER_COUNT = 4,
};

struct assets {
    IDirect3DDevice9 *device;
    IDirect3DTexture9 *textures[TEXTURE_COUNT];
    IDirect3DVertexBuffer9 *buffers[BUFFER_COUNT], *ring;
    IDirect3DIndexBuffer9 *indices;
    IDirect3DVertexShader9 *vertex_shaders[SHADER_COUNT];
    IDirect3DPixelShader9 *pixel_shaders[SHADER_COUNT];
};

struct scene {
    const char *name;
    void (*prepare)(const struct assets *assets); /* may be NULL */
    void (*draw)(const struct assets *assets, uint32_t number);
};

extern const struct scene scenes[];
extern const size_t scene_count;

/* Also binds them, which is the state that each scene starts from. */
void assets_create(struct assets *assets, const struct app *app);
void assets_release(struct assets *assets);
