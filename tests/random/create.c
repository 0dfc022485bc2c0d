/* Random calls that create resources, reach their parts, and use what all resources share. */
#include "session.h"

static DWORD any_texture_usage(void)
{
    return mostly(ONE_OF(0, 0, 0, 0, D3DUSAGE_DYNAMIC, D3DUSAGE_RENDERTARGET, D3DUSAGE_RENDERTARGET,
                         D3DUSAGE_DEPTHSTENCIL, D3DUSAGE_AUTOGENMIPMAP,
                         D3DUSAGE_AUTOGENMIPMAP | D3DUSAGE_RENDERTARGET));
}

static D3DFORMAT format_for(DWORD usage)
{
    if (usage & D3DUSAGE_DEPTHSTENCIL)
        return any_depth_format();
    return usage & D3DUSAGE_RENDERTARGET ? any_target_format() : any_format();
}

void act_create_texture(void)
{
    const DWORD usage = any_texture_usage();
    const D3DFORMAT format = format_for(usage);
    const D3DPOOL pool = usage && !one_in(4) ? D3DPOOL_DEFAULT : any_pool();
    const UINT levels = mostly(ONE_OF(0, 0, 1, 1, 2, 3));
    const UINT width = any_extent();
    const UINT height = one_in(2) ? width : any_extent();

    if (one_in(4)) {
        IDirect3DCubeTexture9 *cube = NULL;
        DEVICE(CreateCubeTexture, width, levels, usage, format, pool, MAYBE_NULL(&cube), NULL);
        hold(KIND_CUBE, cube);
    } else if (one_in(3)) {
        IDirect3DVolumeTexture9 *volume = NULL;
        DEVICE(CreateVolumeTexture, width, height, misbehave() ? any_extent() : 1 + below(4),
               levels, usage, format, pool, MAYBE_NULL(&volume), NULL);
        hold(KIND_VOLUME_TEXTURE, volume);
    } else {
        IDirect3DTexture9 *texture = NULL;
        DEVICE(CreateTexture, width, height, levels, usage, format, pool, MAYBE_NULL(&texture),
               NULL);
        hold(KIND_TEXTURE, texture);
    }
}

void act_create_surface(void)
{
    const UINT width = any_extent();
    const UINT height = one_in(4) ? any_extent() : width;
    IDirect3DSurface9 *surface = NULL;
    const enum kind kind = ONE_OF(KIND_SURFACE, KIND_SURFACE, KIND_TARGET, KIND_DEPTH);
    if (kind == KIND_TARGET)
        DEVICE(CreateRenderTarget, width, height, any_target_format(), any_samples(), mostly(0),
               one_in(4), MAYBE_NULL(&surface), NULL);
    else if (kind == KIND_DEPTH)
        DEVICE(CreateDepthStencilSurface, width, height, any_depth_format(), any_samples(),
               mostly(0), one_in(4), MAYBE_NULL(&surface), NULL);
    else
        DEVICE(CreateOffscreenPlainSurface, width, height, any_format(), any_pool(),
               MAYBE_NULL(&surface), NULL);
    hold(kind, surface);
}

void act_create_buffer(void)
{
    const UINT size = misbehave() ? ONE_OF(0, 1, 3, 0xfffffff0, 0xffffffff) : 1 + below(4096);
    const DWORD usage = mostly(some_of(D3DUSAGE_DYNAMIC | D3DUSAGE_WRITEONLY |
                                       (one_in(4) ? D3DUSAGE_SOFTWAREPROCESSING : 0)));
    if (one_in(3)) {
        IDirect3DIndexBuffer9 *buffer = NULL;
        DEVICE(CreateIndexBuffer, size, usage, mostly(ONE_OF(D3DFMT_INDEX16, D3DFMT_INDEX32)),
               any_pool(), MAYBE_NULL(&buffer), NULL);
        hold(KIND_INDEX_BUFFER, buffer);
    } else {
        IDirect3DVertexBuffer9 *buffer = NULL;
        DEVICE(CreateVertexBuffer, size, usage, one_in(2) ? any_fvf() : 0, any_pool(),
               MAYBE_NULL(&buffer), NULL);
        hold(KIND_VERTEX_BUFFER, buffer);
    }
}

void act_create_declaration(void)
{
    D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 8];
    const unsigned count = misbehave() ? below(ARRAY_COUNT(elements)) : 1 + below(5);
    unsigned stream = 0;
    unsigned offset = 0;
    for (unsigned i = 0; i < count; i++) {
        if (i && one_in(4)) {
            stream++;
            offset = 0;
        }
        const unsigned usage =
            i ? ONE_OF(D3DDECLUSAGE_TEXCOORD, D3DDECLUSAGE_COLOR, below(14))
              : ONE_OF(D3DDECLUSAGE_POSITION, D3DDECLUSAGE_POSITION, D3DDECLUSAGE_POSITIONT);
        const bool odd = one_in(4);
        elements[i] = (D3DVERTEXELEMENT9){
            .Stream = (WORD)(odd ? mostly(stream) : stream),
            .Offset = (WORD)(odd ? mostly(offset) : offset),
            .Type = (BYTE)(odd ? mostly_below(D3DDECLTYPE_UNUSED) : below(D3DDECLTYPE_UBYTE4)),
            .Method = (BYTE)(odd ? mostly(0) : 0),
            .Usage = (BYTE)(odd ? mostly(usage) : usage),
            .UsageIndex = (BYTE)(odd ? mostly_below(3) : 0),
        };
        offset += 16;
    }
    elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();
    IDirect3DVertexDeclaration9 *declaration = NULL;
    DEVICE(CreateVertexDeclaration, MAYBE_NULL(elements), MAYBE_NULL(&declaration));
    hold(KIND_DECLARATION, declaration);
}

static void hold_surface(IDirect3DSurface9 *surface)
{
    D3DSURFACE_DESC desc;
    if (!surface || !TRY(surface, GetDesc, &desc))
        return;
    if (desc.Usage & D3DUSAGE_RENDERTARGET)
        hold(KIND_TARGET, surface);
    else
        hold(desc.Usage & D3DUSAGE_DEPTHSTENCIL ? KIND_DEPTH : KIND_SURFACE, surface);
}

void act_take_child(void)
{
    IDirect3DTexture9 *texture = held(KIND_TEXTURE);
    IDirect3DCubeTexture9 *cube = held(KIND_CUBE);
    IDirect3DVolumeTexture9 *volume_texture = held(KIND_VOLUME_TEXTURE);
    IDirect3DSurface9 *whole = held_surface();
    const UINT level = mostly(one_in(2) ? 0 : below(4));
    IDirect3DSurface9 *surface = NULL;
    IDirect3DVolume9 *volume = NULL;
    void *container = NULL;

    if (texture && one_in(2))
        TRY(texture, GetSurfaceLevel, level, MAYBE_NULL(&surface));
    else if (cube && one_in(2))
        TRY(cube, GetCubeMapSurface, mostly_below(6), level, MAYBE_NULL(&surface));
    else if (volume_texture && one_in(2))
        TRY(volume_texture, GetVolumeLevel, level, MAYBE_NULL(&volume));
    else if (whole)
        TRY(whole, GetContainer, &IID_IDirect3DTexture9, MAYBE_NULL(&container));
    hold_surface(surface);
    hold(KIND_VOLUME, volume);
    hold(KIND_TEXTURE, container);
}

static void use_private_data(IDirect3DResource9 *resource)
{
    const GUID key = {.Data1 = below(3)};
    char data[32] = {0};
    DWORD size = below(sizeof(data) + 1);
    /* Objects that hold no others, so that no cycle of references is made. */
    IUnknown *object = held(KIND_DECLARATION);
    switch (below(4)) {
    case 0:
        TRY(resource, SetPrivateData, &key, MAYBE_NULL(data), size, 0);
        break;
    case 1:
        if (object)
            TRY(resource, SetPrivateData, &key, object, mostly(sizeof(void *)), D3DSPD_IUNKNOWN);
        TRY(resource, FreePrivateData, &key);
        break;
    case 2:
        TRY(resource, GetPrivateData, &key, MAYBE_NULL(data), MAYBE_NULL(&size));
        break;
    default:
        TRY(resource, FreePrivateData, &key);
    }
}

static void use_base_texture(IDirect3DBaseTexture9 *texture)
{
    switch (below(4)) {
    case 0:
        TELL(texture, SetLOD, mostly_below(4));
        break;
    case 1:
        TRY(texture, SetAutoGenFilterType, mostly_below(4));
        break;
    case 2:
        TELL(texture, GenerateMipSubLevels);
        break;
    default:
        TELL(texture, PreLoad);
    }
}

void act_on_resource(void)
{
    static const GUID *const interfaces[] = {
        &IID_IUnknown,          &IID_IDirect3DResource9, &IID_IDirect3DBaseTexture9,
        &IID_IDirect3DTexture9, &IID_IDirect3DSurface9,  &IID_IDirect3DDevice9,
    };
    const enum kind kind = ONE_OF(KIND_TEXTURE, KIND_CUBE, KIND_VOLUME_TEXTURE, KIND_SURFACE,
                                  KIND_TARGET, KIND_VERTEX_BUFFER, KIND_INDEX_BUFFER);
    IDirect3DResource9 *resource = held(kind);
    if (!resource)
        return;
    void *other = NULL;
    IDirect3DDevice9 *owner = NULL;
    if (kind <= KIND_VOLUME_TEXTURE && one_in(2))
        use_base_texture((IDirect3DBaseTexture9 *)resource);
    else if (one_in(2))
        use_private_data(resource);
    else if (one_in(3))
        TRY(resource, QueryInterface, interfaces[below(ARRAY_COUNT(interfaces))], &other);
    else if (one_in(3))
        TRY(resource, GetDevice, MAYBE_NULL(&owner));
    else if (one_in(2))
        TELL(resource, SetPriority, any_bits());
    else
        TELL(resource, PreLoad);
    if (other)
        TELL((IUnknown *)other, Release);
    if (owner)
        TELL(owner, Release);
}
