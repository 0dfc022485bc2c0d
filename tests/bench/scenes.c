/* What the scenes draw with, and their calls. */
#include "scenes.h"

#include <stdio.h>

#define VERTEX_FORMAT (D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1)

enum {
    RING_QUADS = 512,
    TEXTURE_SIZE = 16,
};

struct vertex {
    float position[3], normal[3], uv[2];
};

/* Two pixels across on the 32x32 target. */
static const struct vertex quad[4] = {
    {{0, 0, 0.5f}, {0, 0, -1}, {0, 0}},
    {{0, 0.125f, 0.5f}, {0, 0, -1}, {0, 1}},
    {{0.125f, 0, 0.5f}, {0, 0, -1}, {1, 0}},
    {{0.125f, 0.125f, 0.5f}, {0, 0, -1}, {1, 1}},
};

static IDirect3DTexture9 *make_texture(IDirect3DDevice9 *device, D3DCOLOR colour)
{
    IDirect3DTexture9 *texture;
    D3DLOCKED_RECT locked;
    APP_CHECK(IDirect3DDevice9_CreateTexture(device, TEXTURE_SIZE, TEXTURE_SIZE, 1, 0,
                                             D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, &texture, NULL));
    APP_CHECK(IDirect3DTexture9_LockRect(texture, 0, &locked, NULL, 0));
    for (size_t y = 0; y < TEXTURE_SIZE; y++) {
        for (size_t x = 0; x < TEXTURE_SIZE; x++)
            ((D3DCOLOR *)locked.pBits)[y * (size_t)locked.Pitch / sizeof(colour) + x] = colour;
    }
    APP_CHECK(IDirect3DTexture9_UnlockRect(texture, 0));
    return texture;
}

static void make_shaders(struct assets *assets, const struct app *app, uint32_t index)
{
    char text[512];
    snprintf(text, sizeof(text),
             "vs_2_0\n def c8, %u, 1, 1, 1\n dcl_position v0\n dcl_texcoord v1\n"
             "m4x4 oPos, v0, c0\n mul oT0, v1, c8\n",
             index + 1);
    assets->vertex_shaders[index] = app_vertex_shader(app, text);
    snprintf(text, sizeof(text),
             "ps_2_0\n def c8, 0.%u, 0, 0, 0\n dcl t0.xy\n dcl_2d s0\n dcl_2d s1\n"
             "texld r0, t0, s0\n texld r1, t0, s1\n mad r0, r0, c0, r1\n add r0, r0, c8\n"
             "mov oC0, r0\n",
             index);
    assets->pixel_shaders[index] = app_pixel_shader(app, text);
}

static void set_texture(const struct assets *assets, DWORD stage, uint32_t number)
{
    IDirect3DDevice9_SetTexture(assets->device, stage,
                                (IDirect3DBaseTexture9 *)assets->textures[number % TEXTURE_COUNT]);
}

static void set_shaders(const struct assets *assets, uint32_t number)
{
    IDirect3DDevice9_SetVertexShader(assets->device, assets->vertex_shaders[number % SHADER_COUNT]);
    IDirect3DDevice9_SetPixelShader(assets->device, assets->pixel_shaders[number % SHADER_COUNT]);
}

/* A different place for each of a thousand draws in a row. */
static float place(uint32_t number)
{
    return (float)(number % 1024) / 1024 - 0.5f;
}

static void set_matrix_constants(const struct assets *assets, uint32_t number)
{
    const float rows[16] = {1, 0, 0, place(number), 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    IDirect3DDevice9_SetVertexShaderConstantF(assets->device, 0, rows, 4);
}

static void draw_quad(const struct assets *assets)
{
    APP_CHECK(
        IDirect3DDevice9_DrawIndexedPrimitive(assets->device, D3DPT_TRIANGLELIST, 0, 0, 4, 0, 2));
}

void assets_create(struct assets *assets, const struct app *app)
{
    static const uint16_t indices[] = {0, 1, 2, 2, 1, 3};
    IDirect3DDevice9 *device = assets->device = app->device;

    for (uint32_t i = 0; i < TEXTURE_COUNT; i++)
        assets->textures[i] = make_texture(device, D3DCOLOR_XRGB(i * 4, 128, 255 - i * 4));
    for (uint32_t i = 0; i < BUFFER_COUNT; i++)
        assets->buffers[i] = app_vertex_buffer(app, quad, sizeof(quad));
    for (uint32_t i = 0; i < SHADER_COUNT; i++)
        make_shaders(assets, app, i);
    assets->indices = app_index_buffer(app, indices, sizeof(indices));
    APP_CHECK(IDirect3DDevice9_CreateVertexBuffer(device, RING_QUADS * sizeof(quad),
                                                  D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, 0,
                                                  D3DPOOL_DEFAULT, &assets->ring, NULL));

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
    for (uint32_t i = 0; i < TEXTURE_COUNT; i++)
        IDirect3DTexture9_Release(assets->textures[i]);
    for (uint32_t i = 0; i < BUFFER_COUNT; i++)
        IDirect3DVertexBuffer9_Release(assets->buffers[i]);
    for (uint32_t i = 0; i < SHADER_COUNT; i++) {
        IDirect3DVertexShader9_Release(assets->vertex_shaders[i]);
        IDirect3DPixelShader9_Release(assets->pixel_shaders[i]);
    }
    IDirect3DIndexBuffer9_Release(assets->indices);
    IDirect3DVertexBuffer9_Release(assets->ring);
}

static void draw_constants(const struct assets *assets, uint32_t number)
{
    set_matrix_constants(assets, number);
    draw_quad(assets);
}

static void draw_materials(const struct assets *assets, uint32_t number)
{
    IDirect3DDevice9 *device = assets->device;
    if (number % 8 == 0) {
        BOOL blended = number / 8 % 3 == 0;
        set_shaders(assets, number / 8);
        IDirect3DDevice9_SetRenderState(device, D3DRS_ALPHABLENDENABLE, blended);
        IDirect3DDevice9_SetRenderState(device, D3DRS_ZWRITEENABLE, !blended);
    }
    /* Every pair of textures occurs, so that no cache is flattered. */
    set_texture(assets, 0, number);
    set_texture(assets, 1, number * 7 + number / TEXTURE_COUNT);
    IDirect3DDevice9_SetStreamSource(device, 0, assets->buffers[number * 5 % BUFFER_COUNT], 0,
                                     sizeof(struct vertex));
    IDirect3DDevice9_SetSamplerState(device, 0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    set_matrix_constants(assets, number);
    const float tint[4] = {place(number), 1, 1, 1};
    IDirect3DDevice9_SetPixelShaderConstantF(device, 0, tint, 1);
    draw_quad(assets);
}

static void prepare_fixed(const struct assets *assets)
{
    static const D3DLIGHT9 light = {
        .Type = D3DLIGHT_DIRECTIONAL,
        .Diffuse = {1, 1, 1, 1},
        .Direction = {0, 0, 1},
    };
    IDirect3DDevice9_SetVertexShader(assets->device, NULL);
    IDirect3DDevice9_SetPixelShader(assets->device, NULL);
    APP_CHECK(IDirect3DDevice9_SetLight(assets->device, 0, &light));
    APP_CHECK(IDirect3DDevice9_LightEnable(assets->device, 0, TRUE));
}

static void draw_fixed(const struct assets *assets, uint32_t number)
{
    const D3DMATRIX world = {
        .m = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {place(number), 0, 0, 1}}};
    const D3DMATERIAL9 material = {.Diffuse = {place(number) + 0.5f, 1, 1, 1}};
    IDirect3DDevice9_SetTransform(assets->device, D3DTS_WORLD, &world);
    IDirect3DDevice9_SetMaterial(assets->device, &material);
    set_texture(assets, 0, number);
    IDirect3DDevice9_SetTextureStageState(assets->device, 0, D3DTSS_COLOROP,
                                          number % 2 ? D3DTOP_ADD : D3DTOP_MODULATE);
    draw_quad(assets);
}

static void prepare_dynamic(const struct assets *assets)
{
    IDirect3DDevice9_SetStreamSource(assets->device, 0, assets->ring, 0, sizeof(struct vertex));
}

static void draw_dynamic(const struct assets *assets, uint32_t number)
{
    uint32_t slot = number % RING_QUADS;
    void *vertices;
    APP_CHECK(IDirect3DVertexBuffer9_Lock(assets->ring, slot * sizeof(quad), sizeof(quad),
                                          &vertices, slot ? D3DLOCK_NOOVERWRITE : D3DLOCK_DISCARD));
    memcpy(vertices, quad, sizeof(quad));
    IDirect3DVertexBuffer9_Unlock(assets->ring);
    if (number % 4 == 0)
        set_texture(assets, 0, number / 4);
    APP_CHECK(IDirect3DDevice9_DrawPrimitive(assets->device, D3DPT_TRIANGLESTRIP, slot * 4, 2));
}

static void draw_up(const struct assets *assets, uint32_t number)
{
    if (number % 4 == 0)
        set_texture(assets, 0, number / 4);
    APP_CHECK(IDirect3DDevice9_DrawPrimitiveUP(assets->device, D3DPT_TRIANGLESTRIP, 2, quad,
                                               sizeof(struct vertex)));
}

const struct scene scenes[] = {
    {"constants", NULL, draw_constants},
    {"materials", NULL, draw_materials},
    {"fixed", prepare_fixed, draw_fixed},
    {"dynamic", prepare_dynamic, draw_dynamic},
    {"up", NULL, draw_up},
};
const size_t scene_count = ARRAY_COUNT(scenes);
