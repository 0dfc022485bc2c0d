/* Makes the textures, buffers and shaders that every scene starts with. */
#include "assets.h"

#include <stdio.h>
#include <stdlib.h>

#define VERTEX_FORMAT (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1)
#define TEXTURE_SIZE 16

const struct vertex quad[4] = {
    {{0, 0, 0.5f}, {0, 0, -1}, {0, 0}},
    {{0, 0.125f, 0.5f}, {0, 0, -1}, {0, 1}},
    {{0.125f, 0, 0.5f}, {0, 0, -1}, {1, 0}},
    {{0.125f, 0.125f, 0.5f}, {0, 0, -1}, {1, 1}},
};

void fill_texture(IDirect3DTexture9 *texture, uint32_t size, D3DCOLOR colour, DWORD lock_flags)
{
    D3DLOCKED_RECT locked;
    APP_CHECK(IDirect3DTexture9_LockRect(texture, 0, &locked, NULL, lock_flags));
    for (size_t y = 0; y < size; y++) {
        D3DCOLOR *row = (D3DCOLOR *)locked.pBits + y * (size_t)locked.Pitch / sizeof(colour);
        for (size_t x = 0; x < size; x++)
            row[x] = colour;
    }
    APP_CHECK(IDirect3DTexture9_UnlockRect(texture, 0));
}

static void make_textures(struct assets *assets)
{
    assets->textures = calloc(assets->texture_count, sizeof(IDirect3DTexture9 *));
    if (!assets->textures)
        app_fail("out of memory");
    for (uint32_t i = 0; i < assets->texture_count; i++) {
        APP_CHECK(IDirect3DDevice9_CreateTexture(assets->device, TEXTURE_SIZE, TEXTURE_SIZE, 1, 0,
                                                 D3DFMT_A8R8G8B8, D3DPOOL_MANAGED,
                                                 &assets->textures[i], NULL));
        fill_texture(assets->textures[i], TEXTURE_SIZE, D3DCOLOR_XRGB(i * 4, 128, 255 - i * 4), 0);
    }
}

static void make_shaders(struct assets *assets, uint32_t index)
{
    char text[512];
    snprintf(text, sizeof(text),
             "vs_2_0\n def c8, %u, 1, 1, 1\n dcl_position v0\n dcl_texcoord v1\n"
             "m4x4 oPos, v0, c0\n mul oT0, v1, c8\n",
             index + 1);
    assets->vertex_shaders[index] = app_vertex_shader(assets->app, text);
    snprintf(text, sizeof(text),
             "ps_2_0\n def c8, 0.%u, 0, 0, 0\n dcl t0.xy\n dcl_2d s0\n dcl_2d s1\n"
             "texld r0, t0, s0\n texld r1, t0, s1\n mad r0, r0, c0, r1\n add r0, r0, c8\n"
             "mov oC0, r0\n",
             index);
    assets->pixel_shaders[index] = app_pixel_shader(assets->app, text);
}

void assets_create(struct assets *assets, const struct app *app, uint32_t texture_count)
{
    static const uint16_t indices[] = {0, 1, 2, 2, 1, 3};
    IDirect3DDevice9 *device = app->device;
    *assets = (struct assets){.app = app, .device = device, .texture_count = texture_count};

    make_textures(assets);
    for (uint32_t i = 0; i < BUFFER_COUNT; i++)
        assets->buffers[i] = app_vertex_buffer(app, quad, sizeof(quad));
    for (uint32_t i = 0; i < SHADER_COUNT; i++)
        make_shaders(assets, i);
    assets->indices = app_index_buffer(app, indices, sizeof(indices));

    IDirect3DDevice9_SetFVF(device, VERTEX_FORMAT);
    IDirect3DDevice9_SetStreamSource(device, 0, assets->buffers[0], 0, sizeof(struct vertex));
    IDirect3DDevice9_SetIndices(device, assets->indices);
    IDirect3DDevice9_SetRenderState(device, D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
    IDirect3DDevice9_SetRenderState(device, D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
    set_texture(assets, 0, 0);
    set_texture(assets, 1, 1);
    set_shaders(assets, 0);
    set_matrix_constants(assets, 0);
}

void assets_release(struct assets *assets)
{
    for (uint32_t i = 0; i < EXTRA_COUNT; i++) {
        if (assets->extras[i].object)
            IUnknown_Release(assets->extras[i].object);
    }
    for (uint32_t i = 0; i < assets->texture_count; i++)
        IDirect3DTexture9_Release(assets->textures[i]);
    free(assets->textures);
    for (uint32_t i = 0; i < BUFFER_COUNT; i++)
        IDirect3DVertexBuffer9_Release(assets->buffers[i]);
    for (uint32_t i = 0; i < SHADER_COUNT; i++) {
        IDirect3DVertexShader9_Release(assets->vertex_shaders[i]);
        IDirect3DPixelShader9_Release(assets->pixel_shaders[i]);
    }
    IDirect3DIndexBuffer9_Release(assets->indices);
}
