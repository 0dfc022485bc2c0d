/* The calls of each scene. */
#include "scenes.h"

#include "base/clock.h"
#include "base/thread.h"

enum {
    RING_QUADS = 512,
    BLOCK_COUNT = 8,
    UPLOAD_SIZE = 64,
    TARGET_COUNT = 8,
    SKIN_CONSTANTS = 200,
    DRAWS_PER_QUERY = 20,
    QUERY_COUNT = 250,
};

static void draw_constants(const struct assets *assets, uint32_t number)
{
    set_matrix_constants(assets, number);
    draw_quad(assets);
}

static void set_pass(const struct assets *assets, uint32_t number)
{
    BOOL blended = number % 3 == 0;
    set_shaders(assets, number);
    IDirect3DDevice9_SetRenderState(assets->device, D3DRS_ALPHABLENDENABLE, blended);
    IDirect3DDevice9_SetRenderState(assets->device, D3DRS_ZWRITEENABLE, !blended);
}

static void draw_materials(const struct assets *assets, uint32_t number)
{
    IDirect3DDevice9 *device = assets->device;
    if (number % 8 == 0)
        set_pass(assets, number / 8);
    /* Of 64 textures every pair occurs, so that no cache is flattered. */
    set_texture(assets, 0, number);
    set_texture(assets, 1, number * 7 + number / assets->texture_count);
    IDirect3DDevice9_SetStreamSource(device, 0, assets->buffers[number * 5 % BUFFER_COUNT], 0,
                                     sizeof(struct vertex));
    IDirect3DDevice9_SetSamplerState(device, 0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    set_matrix_constants(assets, number);
    const float tint[4] = {place(number), 1, 1, 1};
    IDirect3DDevice9_SetPixelShaderConstantF(device, 0, tint, 1);
    draw_quad(assets);
}

static void prepare_fixed(struct assets *assets)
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

static void prepare_dynamic(struct assets *assets)
{
    IDirect3DVertexBuffer9 **ring = &assets->extras[0].buffer;
    APP_CHECK(IDirect3DDevice9_CreateVertexBuffer(assets->device, RING_QUADS * sizeof(quad),
                                                  D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY, 0,
                                                  D3DPOOL_DEFAULT, ring, NULL));
    IDirect3DDevice9_SetStreamSource(assets->device, 0, *ring, 0, sizeof(struct vertex));
}

static void draw_dynamic(const struct assets *assets, uint32_t number)
{
    IDirect3DVertexBuffer9 *ring = assets->extras[0].buffer;
    uint32_t slot = number % RING_QUADS;
    void *vertices;
    APP_CHECK(IDirect3DVertexBuffer9_Lock(ring, slot * sizeof(quad), sizeof(quad), &vertices,
                                          slot ? D3DLOCK_NOOVERWRITE : D3DLOCK_DISCARD));
    memcpy(vertices, quad, sizeof(quad));
    IDirect3DVertexBuffer9_Unlock(ring);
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

/* Recorded blocks, as the passes of an effect are, and then one that holds everything. */
static void prepare_state_blocks(struct assets *assets)
{
    IDirect3DDevice9 *device = assets->device;
    for (uint32_t i = 0; i < BLOCK_COUNT; i++) {
        APP_CHECK(IDirect3DDevice9_BeginStateBlock(device));
        set_pass(assets, i);
        IDirect3DDevice9_SetRenderState(device, D3DRS_CULLMODE, i % 2 ? D3DCULL_NONE : D3DCULL_CCW);
        for (DWORD stage = 0; stage < 2; stage++) {
            set_texture(assets, stage, 2 * i + stage);
            IDirect3DDevice9_SetSamplerState(device, stage, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
            IDirect3DDevice9_SetSamplerState(device, stage, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
            IDirect3DDevice9_SetSamplerState(device, stage, D3DSAMP_ADDRESSU,
                                             i / 4 ? D3DTADDRESS_CLAMP : D3DTADDRESS_WRAP);
        }
        APP_CHECK(IDirect3DDevice9_EndStateBlock(device, &assets->extras[i].block));
    }
    APP_CHECK(
        IDirect3DDevice9_CreateStateBlock(device, D3DSBT_ALL, &assets->extras[BLOCK_COUNT].block));
}

static void draw_state_blocks(const struct assets *assets, uint32_t number)
{
    IDirect3DStateBlock9 *saved = number % 100 ? NULL : assets->extras[BLOCK_COUNT].block;
    if (saved)
        APP_CHECK(IDirect3DStateBlock9_Capture(saved));
    APP_CHECK(IDirect3DStateBlock9_Apply(assets->extras[number % BLOCK_COUNT].block));
    draw_constants(assets, number);
    if (saved)
        APP_CHECK(IDirect3DStateBlock9_Apply(saved));
}

/* A dynamic texture, then a managed one. */
static void prepare_uploads(struct assets *assets)
{
    for (DWORD i = 0; i < 2; i++) {
        IDirect3DTexture9 **texture = &assets->extras[i].texture;
        APP_CHECK(IDirect3DDevice9_CreateTexture(
            assets->device, UPLOAD_SIZE, UPLOAD_SIZE, 1, i ? 0 : D3DUSAGE_DYNAMIC, D3DFMT_A8R8G8B8,
            i ? D3DPOOL_MANAGED : D3DPOOL_DEFAULT, texture, NULL));
        IDirect3DDevice9_SetTexture(assets->device, i, (IDirect3DBaseTexture9 *)*texture);
    }
}

static void draw_uploads(const struct assets *assets, uint32_t number)
{
    if (number % 50 == 0)
        fill_texture(assets->extras[0].texture, UPLOAD_SIZE, number, D3DLOCK_DISCARD);
    if (number % 250 == 0)
        fill_texture(assets->extras[1].texture, UPLOAD_SIZE, number, 0);
    draw_constants(assets, number);
}

/* The textures, then their surfaces. */
static void prepare_targets(struct assets *assets)
{
    for (uint32_t i = 0; i < TARGET_COUNT; i++) {
        APP_CHECK(IDirect3DDevice9_CreateTexture(
            assets->device, TARGET_SIZE, TARGET_SIZE, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8,
            D3DPOOL_DEFAULT, &assets->extras[i].texture, NULL));
        APP_CHECK(IDirect3DTexture9_GetSurfaceLevel(assets->extras[i].texture, 0,
                                                    &assets->extras[TARGET_COUNT + i].surface));
    }
}

static void draw_targets(const struct assets *assets, uint32_t number)
{
    if (number % 50 == 0) {
        uint32_t last = number / 50 % TARGET_COUNT, next = (last + 1) % TARGET_COUNT;
        APP_CHECK(IDirect3DDevice9_SetRenderTarget(assets->device, 0,
                                                   assets->extras[TARGET_COUNT + next].surface));
        IDirect3DDevice9_SetTexture(assets->device, 0,
                                    (IDirect3DBaseTexture9 *)assets->extras[last].texture);
    }
    draw_constants(assets, number);
}

static void prepare_skinning(struct assets *assets)
{
    assets->extras[0].vertex_shader = app_vertex_shader(
        assets->app, "vs_2_0\n dcl_position v0\n dcl_texcoord v1\n mova a0.xy, v1\n"
                     "m4x3 r0.xyz, v0, c[a0.x + 4]\n m4x3 r1.xyz, v0, c[a0.y + 7]\n"
                     "add r0.xyz, r0, r1\n mov r0.w, v0.w\n m4x4 oPos, r0, c0\n mov oT0, v1\n");
    IDirect3DDevice9_SetVertexShader(assets->device, assets->extras[0].vertex_shader);
}

static void draw_skinning(const struct assets *assets, uint32_t number)
{
    static float bones[SKIN_CONSTANTS][4];
    bones[0][3] = bones[SKIN_CONSTANTS - 1][3] = place(number);
    IDirect3DDevice9_SetVertexShaderConstantF(assets->device, 0, bones[0], SKIN_CONSTANTS);
    draw_quad(assets);
}

/* Enough for two frames of the usual length. */
static void prepare_queries(struct assets *assets)
{
    for (uint32_t i = 0; i < 2 * QUERY_COUNT; i++) {
        IDirect3DQuery9 **query = &assets->extras[i].query;
        APP_CHECK(IDirect3DDevice9_CreateQuery(assets->device, D3DQUERYTYPE_OCCLUSION, query));
        APP_CHECK(IDirect3DQuery9_Issue(*query, D3DISSUE_END));
    }
}

static void wait_for_samples(IDirect3DQuery9 *query)
{
    DWORD samples;
    uint64_t limit = 0;
    while (IDirect3DQuery9_GetData(query, &samples, sizeof(samples), D3DGETDATA_FLUSH) == S_FALSE) {
        if (!limit)
            limit = clock_now() + 20 * NANOSECONDS_PER_SECOND;
        else if (clock_now() > limit)
            app_fail("an occlusion query never finished");
        thread_yield();
    }
}

/* A query is read just before it is used again, as engines do so as not to wait. */
static void draw_queries(const struct assets *assets, uint32_t number)
{
    static uint32_t issued;
    IDirect3DQuery9 *query = NULL;
    if (number % DRAWS_PER_QUERY == 0) {
        query = assets->extras[issued++ % (2 * QUERY_COUNT)].query;
        wait_for_samples(query);
        APP_CHECK(IDirect3DQuery9_Issue(query, D3DISSUE_BEGIN));
    }
    draw_constants(assets, number);
    if (query)
        APP_CHECK(IDirect3DQuery9_Issue(query, D3DISSUE_END));
}

static void prepare_read_back(struct assets *assets)
{
    APP_CHECK(IDirect3DDevice9_GetRenderTarget(assets->device, 0, &assets->extras[0].surface));
    APP_CHECK(IDirect3DDevice9_CreateOffscreenPlainSurface(assets->device, TARGET_SIZE, TARGET_SIZE,
                                                           D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM,
                                                           &assets->extras[1].surface, NULL));
}

static void draw_read_back(const struct assets *assets, uint32_t number)
{
    draw_constants(assets, number);
    if (number % 1000 != 499)
        return;
    IDirect3DSurface9 *copy = assets->extras[1].surface;
    D3DLOCKED_RECT locked;
    APP_CHECK(
        IDirect3DDevice9_GetRenderTargetData(assets->device, assets->extras[0].surface, copy));
    APP_CHECK(IDirect3DSurface9_LockRect(copy, &locked, NULL, D3DLOCK_READONLY));
    APP_CHECK(IDirect3DSurface9_UnlockRect(copy));
}

const struct scene scenes[] = {
    {"constants", NULL, draw_constants, false},
    {"materials", NULL, draw_materials, false},
    {"fixed", prepare_fixed, draw_fixed, false},
    {"dynamic", prepare_dynamic, draw_dynamic, false},
    {"up", NULL, draw_up, false},
    {"state_blocks", prepare_state_blocks, draw_state_blocks, false},
    {"uploads", prepare_uploads, draw_uploads, false},
    {"targets", prepare_targets, draw_targets, false},
    {"skinning", prepare_skinning, draw_skinning, false},
    {"queries", prepare_queries, draw_queries, false},
    {"read_back", prepare_read_back, draw_read_back, false},
    {"multithreaded", NULL, draw_materials, true},
};
const size_t scene_count = ARRAY_COUNT(scenes);

void scene_frame(const struct scene *scene, const struct assets *assets, uint32_t draws)
{
    IDirect3DDevice9 *device = assets->device;
    APP_CHECK(IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0));
    APP_CHECK(IDirect3DDevice9_BeginScene(device));
    for (uint32_t number = 0; number < draws; number++)
        scene->draw(assets, number);
    APP_CHECK(IDirect3DDevice9_EndScene(device));
    APP_CHECK(IDirect3DDevice9_Present(device, NULL, NULL, NULL, NULL));
}
