/* What the benchmark's scenes draw with, and the calls that they share. */
#pragma once

#include "app/app.h"

enum {
    TARGET_SIZE = 32,
    BUFFER_COUNT = 64,
    SHADER_COUNT = 4,
    EXTRA_COUNT = 512,
};

struct vertex {
    float position[3], normal[3], uv[2];
};

/* Two pixels across on the target. */
extern const struct vertex quad[4];

struct assets {
    const struct app *app;
    IDirect3DDevice9 *device;
    IDirect3DTexture9 **textures;
    uint32_t texture_count;
    IDirect3DVertexBuffer9 *buffers[BUFFER_COUNT];
    IDirect3DIndexBuffer9 *indices;
    IDirect3DVertexShader9 *vertex_shaders[SHADER_COUNT];
    IDirect3DPixelShader9 *pixel_shaders[SHADER_COUNT];
    /* What one scene makes for itself, in its own order. Each is released with the rest. */
    union extra {
        IUnknown *object;
        IDirect3DVertexBuffer9 *buffer;
        IDirect3DTexture9 *texture;
        IDirect3DSurface9 *surface;
        IDirect3DStateBlock9 *block;
        IDirect3DQuery9 *query;
        IDirect3DVertexShader9 *vertex_shader;
        IDirect3DPixelShader9 *pixel_shader;
    } extras[EXTRA_COUNT];
};

/* Also binds them, which is the state that each scene starts from. */
void assets_create(struct assets *assets, const struct app *app, uint32_t texture_count);
void assets_release(struct assets *assets);

void fill_texture(IDirect3DTexture9 *texture, uint32_t size, D3DCOLOR colour, DWORD lock_flags);

static inline void set_texture(const struct assets *assets, DWORD stage, uint32_t number)
{
    IDirect3DDevice9_SetTexture(
        assets->device, stage,
        (IDirect3DBaseTexture9 *)assets->textures[number % assets->texture_count]);
}

static inline void set_shaders(const struct assets *assets, uint32_t number)
{
    IDirect3DDevice9_SetVertexShader(assets->device, assets->vertex_shaders[number % SHADER_COUNT]);
    IDirect3DDevice9_SetPixelShader(assets->device, assets->pixel_shaders[number % SHADER_COUNT]);
}

/* A different place for each of a thousand draws in a row. */
static inline float place(uint32_t number)
{
    return (float)(number % 1024) / 1024 - 0.5f;
}

static inline void set_matrix_constants(const struct assets *assets, uint32_t number)
{
    const float rows[16] = {1, 0, 0, place(number), 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    IDirect3DDevice9_SetVertexShaderConstantF(assets->device, 0, rows, 4);
}

static inline void draw_quad(const struct assets *assets)
{
    APP_CHECK(
        IDirect3DDevice9_DrawIndexedPrimitive(assets->device, D3DPT_TRIANGLELIST, 0, 0, 4, 0, 2));
}
