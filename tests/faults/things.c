/* Makes and fills the game's resources. */
#include "game.h"

#include "base/common.h"
#include "shader/assemble.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    SIZE = 4,
    CUBE_FACES = 6,
};

const struct game_vertex game_strip[4] = {
    {-2, 2, 0, 0, 0}, {2, 2, 0, 1, 0}, {-2, -2, 0, 0, 1}, {2, -2, 0, 1, 1}};

static DWORD *vertex_code, *pixel_code;

static DWORD *assemble(const char *text)
{
    struct shader_text_error error;
    void *code = shader_assemble(text, strlen(text), NULL, &error);
    if (!code) {
        fprintf(stderr, "line %u of a shader: %s\n", error.line, error.message);
        exit(2);
    }
    return code;
}

void things_assemble(void)
{
    vertex_code = assemble("vs_2_0\n dcl_position v0\n mov oPos, v0\n mov oT0, c0");
    pixel_code = assemble("ps_2_0\n dcl t0\n dcl_2d s0\n dcl_cube s1\n dcl_volume s2\n"
                          "texld r0, t0, s0\n texld r1, t0, s1\n texld r2, t0, s2\n"
                          "add r0, r0, r1\n add r0, r0, r2\n mov oC0, r0");
}

void things_free_code(void)
{
    free(vertex_code);
    free(pixel_code);
}

/* Rows of four 32-bit pixels have no gap between them. */
static void fill(void *memory, uint32_t word, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ((uint32_t *)memory)[i] = word;
}

HRESULT things_fill_texture(IDirect3DTexture9 *texture, uint32_t word, DWORD flags)
{
    D3DLOCKED_RECT locked;
    TRY(texture, LockRect, 0, &locked, NULL, flags);
    fill(locked.pBits, word, (size_t)SIZE * SIZE);
    return IDirect3DTexture9_UnlockRect(texture, 0);
}

HRESULT things_fill_vertices(IDirect3DVertexBuffer9 *buffer, DWORD flags)
{
    void *data;
    TRY(buffer, Lock, 0, 0, &data, flags);
    memcpy(data, game_strip, sizeof(game_strip));
    return IDirect3DVertexBuffer9_Unlock(buffer);
}

static HRESULT make_texture(IDirect3DDevice9 *device, DWORD usage, D3DFORMAT format, D3DPOOL pool,
                            void **out)
{
    return IDirect3DDevice9_CreateTexture(device, SIZE, SIZE, 1, usage, format, pool,
                                          (IDirect3DTexture9 **)out, NULL);
}

static HRESULT make_filled(IDirect3DDevice9 *device, D3DPOOL pool, D3DCOLOR colour, void **out)
{
    const HRESULT result = make_texture(device, pool == D3DPOOL_DEFAULT ? D3DUSAGE_DYNAMIC : 0,
                                        D3DFMT_A8R8G8B8, pool, out);
    if (FAILED(result))
        return result;
    TRY((IDirect3DTexture9 *)*out, SetPrivateData, &IID_IUnknown, &colour, sizeof(colour), 0);
    return things_fill_texture(*out, colour, 0);
}

static HRESULT make_compressed(IDirect3DDevice9 *device, D3DPOOL pool, void **out)
{
    static const uint16_t all_blue[4] = {0x001f};
    D3DLOCKED_RECT locked;
    const HRESULT result = make_texture(device, pool == D3DPOOL_DEFAULT ? D3DUSAGE_DYNAMIC : 0,
                                        D3DFMT_DXT1, pool, out);
    if (FAILED(result))
        return result;
    IDirect3DTexture9 *texture = *out;
    TRY(texture, LockRect, 0, &locked, NULL, 0);
    memcpy(locked.pBits, all_blue, sizeof(all_blue));
    return IDirect3DTexture9_UnlockRect(texture, 0);
}

static HRESULT make_cube(IDirect3DDevice9 *device, D3DPOOL pool, IDirect3DCubeTexture9 **out)
{
    D3DLOCKED_RECT locked;
    TRY(device, CreateCubeTexture, SIZE, 1, pool == D3DPOOL_DEFAULT ? D3DUSAGE_DYNAMIC : 0,
        D3DFMT_A8R8G8B8, pool, out, NULL);
    for (unsigned face = 0; face < CUBE_FACES; face++) {
        TRY(*out, LockRect, face, 0, &locked, NULL, 0);
        fill(locked.pBits, CUBE_COLOUR, (size_t)SIZE * SIZE);
        TRY(*out, UnlockRect, face, 0);
    }
    return D3D_OK;
}

static HRESULT make_volume(IDirect3DDevice9 *device, D3DPOOL pool, IDirect3DVolumeTexture9 **out)
{
    D3DLOCKED_BOX locked;
    TRY(device, CreateVolumeTexture, SIZE, SIZE, SIZE, 1,
        pool == D3DPOOL_DEFAULT ? D3DUSAGE_DYNAMIC : 0, D3DFMT_A8R8G8B8, pool, out, NULL);
    TRY(*out, LockBox, 0, &locked, NULL, 0);
    fill(locked.pBits, VOLUME_COLOUR, (size_t)SIZE * SIZE * SIZE);
    return IDirect3DVolumeTexture9_UnlockBox(*out, 0);
}

static HRESULT make_vertices(IDirect3DDevice9 *device, DWORD usage, D3DPOOL pool, void **out)
{
    TRY(device, CreateVertexBuffer, sizeof(game_strip), usage, GAME_FVF, pool,
        (IDirect3DVertexBuffer9 **)out, NULL);
    return things_fill_vertices(*out, 0);
}

static HRESULT make_indices(IDirect3DDevice9 *device, D3DPOOL pool, IDirect3DIndexBuffer9 **out)
{
    static const uint16_t indices[] = {0, 1, 2, 2, 1, 3};
    void *data;
    TRY(device, CreateIndexBuffer, sizeof(indices), 0, D3DFMT_INDEX16, pool, out, NULL);
    TRY(*out, Lock, 0, 0, &data, 0);
    memcpy(data, indices, sizeof(indices));
    return IDirect3DIndexBuffer9_Unlock(*out);
}

static HRESULT make_lasting(struct game *game, enum thing thing, void *out)
{
    static const D3DVERTEXELEMENT9 elements[] = {
        {0, 0, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_POSITION, 0}, D3DDECL_END()};
    IDirect3DDevice9 *device = game->device;
    /* 9Ex has no managed pool. */
    const D3DPOOL pool = game->ex ? D3DPOOL_DEFAULT : D3DPOOL_MANAGED;

    switch (thing) {
    case THING_TEXTURE:
        return make_filled(device, pool, TEXTURE_COLOUR, out);
    case THING_COMPRESSED:
        return make_compressed(device, pool, out);
    case THING_CUBE:
        return make_cube(device, pool, out);
    case THING_VOLUME:
        return make_volume(device, pool, out);
    case THING_SYSTEM_TEXTURE:
        return make_filled(device, D3DPOOL_SYSTEMMEM, SYSTEM_COLOUR, out);
    case THING_READBACK:
        return IDirect3DDevice9_CreateOffscreenPlainSurface(
            device, GAME_WIDTH, GAME_HEIGHT, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM, out, NULL);
    case THING_VERTICES:
        return make_vertices(device, 0, pool, out);
    case THING_INDICES:
        return make_indices(device, pool, out);
    case THING_SYSTEM_VERTICES:
        return make_vertices(device, D3DUSAGE_DYNAMIC, D3DPOOL_SYSTEMMEM, out);
    case THING_PROCESSED:
        return IDirect3DDevice9_CreateVertexBuffer(device, sizeof(float[4][4]), 0, D3DFVF_XYZRHW,
                                                   D3DPOOL_SYSTEMMEM, out, NULL);
    case THING_DECLARATION:
        return IDirect3DDevice9_CreateVertexDeclaration(device, elements, out);
    case THING_VERTEX_SHADER:
        return IDirect3DDevice9_CreateVertexShader(device, vertex_code, out);
    case THING_PIXEL_SHADER:
        return IDirect3DDevice9_CreatePixelShader(device, pixel_code, out);
    case THING_EVENT:
        return IDirect3DDevice9_CreateQuery(device, D3DQUERYTYPE_EVENT, out);
    case THING_OCCLUSION:
        return IDirect3DDevice9_CreateQuery(device, D3DQUERYTYPE_OCCLUSION, out);
    default:
        return IDirect3DDevice9_CreateQuery(device, D3DQUERYTYPE_TIMESTAMP, out);
    }
}

static HRESULT make_updated(struct game *game, void **out)
{
    IDirect3DTexture9 *source = game->things[THING_SYSTEM_TEXTURE];
    const HRESULT result = make_texture(game->device, 0, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, out);
    if (FAILED(result))
        return result;
    TRY(source, AddDirtyRect, NULL);
    return IDirect3DDevice9_UpdateTexture(game->device, (IDirect3DBaseTexture9 *)source, *out);
}

static HRESULT make_plain_surface(IDirect3DDevice9 *device, IDirect3DSurface9 **out)
{
    TRY(device, CreateOffscreenPlainSurface, 2, 2, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, out, NULL);
    return IDirect3DDevice9_ColorFill(device, *out, NULL, PLAIN_COLOUR);
}

static HRESULT make_default(struct game *game, enum thing thing, void *out)
{
    IDirect3DDevice9 *device = game->device;
    D3DPRESENT_PARAMETERS parameters = game_parameters();

    switch (thing) {
    case THING_DEFAULT_TEXTURE:
        return make_updated(game, out);
    case THING_DYNAMIC_TEXTURE:
        return make_texture(device, D3DUSAGE_DYNAMIC, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, out);
    case THING_TARGET_TEXTURE:
        return make_texture(device, D3DUSAGE_RENDERTARGET | D3DUSAGE_AUTOGENMIPMAP, D3DFMT_A8R8G8B8,
                            D3DPOOL_DEFAULT, out);
    case THING_MULTISAMPLED:
        return IDirect3DDevice9_CreateRenderTarget(device, SIZE, SIZE, D3DFMT_A8R8G8B8,
                                                   D3DMULTISAMPLE_4_SAMPLES, 0, FALSE, out, NULL);
    case THING_MULTISAMPLED_DEPTH:
        return IDirect3DDevice9_CreateDepthStencilSurface(
            device, SIZE, SIZE, D3DFMT_D24S8, D3DMULTISAMPLE_4_SAMPLES, 0, FALSE, out, NULL);
    case THING_PLAIN_SURFACE:
        return make_plain_surface(device, out);
    case THING_DEFAULT_VERTICES:
        return make_vertices(device, D3DUSAGE_WRITEONLY, D3DPOOL_DEFAULT, out);
    case THING_DYNAMIC_VERTICES:
        return make_vertices(device, D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT, out);
    case THING_STATE_BLOCK:
        return IDirect3DDevice9_CreateStateBlock(device, D3DSBT_ALL, out);
    default:
        return IDirect3DDevice9_CreateAdditionalSwapChain(device, &parameters, out);
    }
}

static void release(void **thing)
{
    if (*thing)
        IUnknown_Release((IUnknown *)*thing);
    *thing = NULL;
}

HRESULT things_make(struct game *game)
{
    for (enum thing thing = 0; thing < THING_COUNT; thing++) {
        void **made = &game->things[thing];
        if (*made)
            continue;
        const HRESULT result = thing < THING_FIRST_DEFAULT ? make_lasting(game, thing, made)
                                                           : make_default(game, thing, made);
        if (FAILED(result)) {
            release(made);
            return result;
        }
    }
    return D3D_OK;
}

void things_release(struct game *game, enum thing first)
{
    for (enum thing thing = first; thing < THING_COUNT; thing++)
        release(&game->things[thing]);
}
