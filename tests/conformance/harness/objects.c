/* Makes the Direct3D objects that tests ask for. */
#define CONFORM_HARNESS
#include "objects.h"

#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "scope.h"
#include "shader/assemble.h"
#include "system.h"

IDirect3DTexture9 *objects_texture(UINT width, UINT height, UINT levels, DWORD usage,
                                   D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DTexture9 *texture = NULL;
    const HRESULT result =
        CALL(device, CreateTexture, width, height, levels, usage, format, pool, &texture, NULL);
    REQUIRE(SUCCEEDED(result), "CreateTexture returned %s", result_name(result));
    return own(texture);
}

IDirect3DCubeTexture9 *objects_cube_texture(UINT size, UINT levels, DWORD usage, D3DFORMAT format,
                                            D3DPOOL pool)
{
    IDirect3DCubeTexture9 *texture = NULL;
    DEVICE(CreateCubeTexture, size, levels, usage, format, pool, &texture, NULL);
    return own(texture);
}

IDirect3DVolumeTexture9 *objects_volume_texture(UINT width, UINT height, UINT depth, UINT levels,
                                                DWORD usage, D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DVolumeTexture9 *texture = NULL;
    DEVICE(CreateVolumeTexture, width, height, depth, levels, usage, format, pool, &texture, NULL);
    return own(texture);
}

IDirect3DSurface9 *objects_plain_surface(UINT width, UINT height, D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DSurface9 *surface = NULL;
    DEVICE(CreateOffscreenPlainSurface, width, height, format, pool, &surface, NULL);
    return own(surface);
}

IDirect3DSurface9 *objects_target(UINT width, UINT height, D3DFORMAT format,
                                  D3DMULTISAMPLE_TYPE samples)
{
    IDirect3DSurface9 *surface = NULL;
    DEVICE(CreateRenderTarget, width, height, format, samples, 0, FALSE, &surface, NULL);
    return own(surface);
}

IDirect3DSurface9 *objects_depth(UINT width, UINT height, D3DFORMAT format,
                                 D3DMULTISAMPLE_TYPE samples)
{
    IDirect3DSurface9 *surface = NULL;
    DEVICE(CreateDepthStencilSurface, width, height, format, samples, 0, FALSE, &surface, NULL);
    return own(surface);
}

static bool is_block_format(D3DFORMAT format)
{
    const DWORD prefix = (DWORD)format & 0xffffff;
    return prefix == MAKEFOURCC('D', 'X', 'T', 0) || prefix == MAKEFOURCC('A', 'T', 'I', 0);
}

void objects_write_surface(IDirect3DSurface9 *surface, const void *data, size_t size)
{
    D3DSURFACE_DESC desc;
    DO(surface, GetDesc, &desc);
    const size_t rows = is_block_format(desc.Format) ? (desc.Height + 3) / 4 : desc.Height;
    const size_t row_size = size / rows;

    D3DLOCKED_RECT locked;
    DO(surface, LockRect, &locked, NULL, 0);
    /* The ATI formats report the pitch of a format with a byte a texel, whatever they hold. */
    const bool packed = (size_t)locked.Pitch < row_size && is_block_format(desc.Format);
    const size_t pitch = packed ? row_size : (size_t)locked.Pitch;
    if (EXPECT(pitch >= row_size, "rows of %zu bytes do not fit the pitch %zu", row_size, pitch))
        for (size_t y = 0; y < rows; y++)
            memcpy((char *)locked.pBits + y * pitch, (const char *)data + y * row_size, row_size);
    DO(surface, UnlockRect);
}

void objects_fill_surface(IDirect3DSurface9 *surface, uint32_t texel)
{
    D3DSURFACE_DESC desc;
    DO(surface, GetDesc, &desc);
    const size_t count = (size_t)desc.Width * desc.Height;
    uint32_t *texels = scratch(count * sizeof(*texels));
    for (size_t i = 0; i < count; i++)
        texels[i] = texel;
    objects_write_surface(surface, texels, count * sizeof(*texels));
    undefer(texels);
}

IDirect3DTexture9 *objects_texture_from(UINT width, UINT height, D3DFORMAT format, const void *data,
                                        size_t size)
{
    IDirect3DTexture9 *texture = objects_texture(width, height, 1, 0, format, D3DPOOL_MANAGED);
    IDirect3DSurface9 *level = objects_texture_level(texture, 0);
    objects_write_surface(level, data, size);
    release(level);
    return texture;
}

IDirect3DSurface9 *objects_texture_level(IDirect3DTexture9 *texture, UINT level)
{
    IDirect3DSurface9 *surface = NULL;
    DO(texture, GetSurfaceLevel, level, &surface);
    return own(surface);
}

IDirect3DSurface9 *objects_cube_face(IDirect3DCubeTexture9 *texture, D3DCUBEMAP_FACES face,
                                     UINT level)
{
    IDirect3DSurface9 *surface = NULL;
    DO(texture, GetCubeMapSurface, face, level, &surface);
    return own(surface);
}

IDirect3DSurface9 *objects_current_target(void)
{
    IDirect3DSurface9 *surface = NULL;
    DEVICE(GetRenderTarget, 0, &surface);
    return own(surface);
}

IDirect3DSurface9 *objects_current_depth(void)
{
    IDirect3DSurface9 *surface = NULL;
    DEVICE(GetDepthStencilSurface, &surface);
    return own(surface);
}

IDirect3DSurface9 *objects_back_buffer(void)
{
    IDirect3DSurface9 *surface = NULL;
    DEVICE(GetBackBuffer, 0, 0, D3DBACKBUFFER_TYPE_MONO, &surface);
    return own(surface);
}

IDirect3DSurface9 *objects_use_target(UINT width, UINT height, D3DFORMAT format)
{
    need_format(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, format);
    IDirect3DSurface9 *target = objects_target(width, height, format, D3DMULTISAMPLE_NONE);
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(SetRenderTarget, 0, target);
    DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET, 0, 1.0f, 0);
    return target;
}

IDirect3DVertexBuffer9 *objects_vertex_buffer(const void *data, size_t size, DWORD usage,
                                              D3DPOOL pool)
{
    IDirect3DVertexBuffer9 *buffer = NULL;
    DEVICE(CreateVertexBuffer, (UINT)size, usage, 0, pool, &buffer, NULL);
    own(buffer);
    if (data) {
        void *mapped = NULL;
        DO(buffer, Lock, 0, 0, &mapped, 0);
        memcpy(mapped, data, size);
        DO(buffer, Unlock);
    }
    return buffer;
}

IDirect3DIndexBuffer9 *objects_index_buffer(const void *data, size_t size, DWORD usage,
                                            D3DFORMAT format, D3DPOOL pool)
{
    IDirect3DIndexBuffer9 *buffer = NULL;
    DEVICE(CreateIndexBuffer, (UINT)size, usage, format, pool, &buffer, NULL);
    own(buffer);
    if (data) {
        void *mapped = NULL;
        DO(buffer, Lock, 0, 0, &mapped, 0);
        memcpy(mapped, data, size);
        DO(buffer, Unlock);
    }
    return buffer;
}

IDirect3DVertexDeclaration9 *objects_declaration(const D3DVERTEXELEMENT9 *elements, bool bind)
{
    IDirect3DVertexDeclaration9 *declaration = NULL;
    DEVICE(CreateVertexDeclaration, elements, &declaration);
    own(declaration);
    if (bind)
        DEVICE(SetVertexDeclaration, declaration);
    return declaration;
}

const DWORD *objects_assemble(const char *text)
{
    struct shader_text_error error;
    void *tokens = shader_assemble(text, strlen(text), NULL, &error);
    REQUIRE(tokens, "line %u of the shader: %s", error.line, error.message);
    defer(free, tokens);
    return tokens;
}

IDirect3DVertexShader9 *objects_vertex_shader(const char *text)
{
    IDirect3DVertexShader9 *shader = NULL;
    DEVICE(CreateVertexShader, objects_assemble(text), &shader);
    own(shader);
    DEVICE(SetVertexShader, shader);
    return shader;
}

IDirect3DPixelShader9 *objects_pixel_shader(const char *text, bool bind)
{
    IDirect3DPixelShader9 *shader = NULL;
    DEVICE(CreatePixelShader, objects_assemble(text), &shader);
    own(shader);
    if (bind)
        DEVICE(SetPixelShader, shader);
    return shader;
}

IDirect3DQuery9 *objects_query(D3DQUERYTYPE type)
{
    SKIP_UNLESS(CALL(device, CreateQuery, type, NULL) == D3D_OK, "query type %d is not offered",
                (int)type);
    IDirect3DQuery9 *query = NULL;
    DEVICE(CreateQuery, type, &query);
    return own(query);
}

void objects_wait_for_query(IDirect3DQuery9 *query, void *data, DWORD size)
{
    HRESULT result = CALL(query, GetData, data, size, D3DGETDATA_FLUSH);
    const uint64_t end = system_milliseconds() + patience_milliseconds;
    while (result == S_FALSE) {
        REQUIRE(system_milliseconds() < end, "the query has no result after %u ms",
                patience_milliseconds);
        system_sleep(1);
        result = CALL(query, GetData, data, size, D3DGETDATA_FLUSH);
    }
    conform_do(result, "GetData");
}

IDirect3DStateBlock9 *objects_state_block(D3DSTATEBLOCKTYPE type)
{
    IDirect3DStateBlock9 *block = NULL;
    DEVICE(CreateStateBlock, type, &block);
    return own(block);
}
