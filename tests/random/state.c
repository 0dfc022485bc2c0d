/* Random calls that set and get the device's state. */
#include "session.h"

enum {
    LAST_RENDER_STATE = D3DRS_BLENDOPALPHA,
    MOST_CONSTANTS = 256
};

/* Most states are flags, small enumerations, masks or floats. */
static DWORD any_state_value(void)
{
    return mostly(
        ONE_OF(0, 0, 1, 1, below(4), below(9), below(18), any_bits(), float_to_bits(any_float())));
}

void act_set_render_state(void)
{
    if (one_in(30)) {
        /* The values with which games reach drivers' extensions. */
        DEVICE(SetRenderState, ONE_OF(D3DRS_POINTSIZE, D3DRS_ADAPTIVETESS_X, D3DRS_ADAPTIVETESS_Y),
               ONE_OF(0x7fa05000, MAKEFOURCC('A', 'T', 'O', 'C'), MAKEFOURCC('A', '2', 'M', '1'),
                      MAKEFOURCC('A', '2', 'M', '0'), MAKEFOURCC('N', 'V', 'D', 'B'),
                      MAKEFOURCC('I', 'N', 'S', 'T')));
        return;
    }
    const DWORD state = one_in(2) ? mostly_between(D3DRS_ZENABLE, D3DRS_TEXTUREFACTOR)
                                  : mostly_between(D3DRS_WRAP0, LAST_RENDER_STATE);
    DEVICE(SetRenderState, state, any_state_value());
}

void act_set_texture_state(void)
{
    PALETTEENTRY palette[256];
    if (one_in(20)) {
        fill_floats(palette, sizeof(palette));
        DEVICE(SetPaletteEntries, mostly_below(3), MAYBE_NULL(palette));
    } else if (one_in(20)) {
        DEVICE(SetCurrentTexturePalette, mostly_below(3));
    } else if (one_in(30)) {
        DEVICE(SetSamplerState, any_sampler(), D3DSAMP_MIPMAPLODBIAS,
               ONE_OF(MAKEFOURCC('G', 'E', 'T', '4'), MAKEFOURCC('G', 'E', 'T', '1')));
    } else if (one_in(2)) {
        DEVICE(SetSamplerState, any_sampler(), mostly_between(1, D3DSAMP_DMAPOFFSET),
               any_state_value());
    } else {
        DEVICE(SetTextureStageState, mostly(one_in(4) ? below(8) : below(2)),
               ONE_OF(D3DTSS_COLOROP, D3DTSS_ALPHAOP, mostly_between(1, D3DTSS_CONSTANT)),
               ONE_OF(any_state_value(), below(27), below(5) << 16 | below(8), 0x100 | below(5)));
    }
}

static D3DTRANSFORMSTATETYPE any_transform(void)
{
    return mostly(ONE_OF(D3DTS_VIEW, D3DTS_PROJECTION, D3DTS_WORLD, D3DTS_TEXTURE0 + below(8),
                         D3DTS_WORLD + below(256)));
}

void act_set_fixed_function(void)
{
    union {
        D3DMATRIX matrix;
        D3DLIGHT9 light;
        D3DMATERIAL9 material;
        D3DCLIPSTATUS9 clip_status;
        float plane[4];
    } value;
    fill_floats(&value, sizeof(value));
    switch (below(9)) {
    case 0:
    case 1:
        DEVICE(SetTransform, any_transform(), MAYBE_NULL(&value.matrix));
        break;
    case 2:
        DEVICE(MultiplyTransform, any_transform(), MAYBE_NULL(&value.matrix));
        break;
    case 3:
        value.light.Type = mostly_between(D3DLIGHT_POINT, D3DLIGHT_DIRECTIONAL);
        if (!misbehave())
            value.light.Attenuation0 = value.light.Attenuation1 = value.light.Attenuation2 = 0.5f;
        DEVICE(SetLight, mostly_below(12), MAYBE_NULL(&value.light));
        break;
    case 4:
        DEVICE(LightEnable, mostly_below(12), !one_in(4));
        break;
    case 5:
        DEVICE(SetMaterial, MAYBE_NULL(&value.material));
        break;
    case 6:
        DEVICE(SetClipPlane, mostly_below(6), MAYBE_NULL(value.plane));
        break;
    case 7:
        DEVICE(SetSoftwareVertexProcessing, one_in(2));
        break;
    default:
        DEVICE(SetClipStatus, MAYBE_NULL(&value.clip_status));
        DEVICE(SetNPatchMode, one_in(2) ? 0.0f : any_float());
    }
}

/* Room for the largest count that any device accepts. */
static union {
    float floats[4 * 8192];
    int integers[4 * 8192];
} constants;

void act_set_constants(void)
{
    const UINT first = mostly(one_in(2) ? below(4) : below(MOST_CONSTANTS));
    const UINT small_first = mostly_below(one_in(2) ? 2 : 16);
    const UINT count = mostly_below(5);
    const unsigned which = below(6);
    if (which < 2)
        fill_floats(constants.floats, 16 * sizeof(float));
    else
        for (unsigned i = 0; i < 16; i++)
            constants.integers[i] = (int)mostly_below(4);

    switch (which) {
    case 0:
        DEVICE(SetVertexShaderConstantF, first, MAYBE_NULL(constants.floats), count);
        break;
    case 1:
        DEVICE(SetPixelShaderConstantF, first, MAYBE_NULL(constants.floats), count);
        break;
    case 2:
        DEVICE(SetVertexShaderConstantI, small_first, MAYBE_NULL(constants.integers), count);
        break;
    case 3:
        DEVICE(SetPixelShaderConstantI, small_first, MAYBE_NULL(constants.integers), count);
        break;
    case 4:
        DEVICE(SetVertexShaderConstantB, small_first, MAYBE_NULL(constants.integers), count);
        break;
    default:
        DEVICE(SetPixelShaderConstantB, small_first, MAYBE_NULL(constants.integers), count);
    }
}

static UINT any_stream(void)
{
    return mostly(ONE_OF(0, 0, 0, 1, 1, 2, below(16)));
}

void act_bind(void)
{
    switch (below(12)) {
    case 0:
    case 1:
    case 2:
        DEVICE(SetTexture, any_sampler(), held_texture());
        break;
    case 3:
    case 4:
    case 5:
        DEVICE(SetStreamSource, any_stream(), held(KIND_VERTEX_BUFFER),
               mostly(one_in(2) ? 0 : 4 * below(64)), mostly(4 * below(24)));
        break;
    case 6:
        DEVICE(SetIndices, held(KIND_INDEX_BUFFER));
        break;
    case 7:
        DEVICE(SetVertexDeclaration, held(KIND_DECLARATION));
        break;
    case 8:
        DEVICE(SetFVF, any_fvf());
        break;
    case 9:
        DEVICE(SetVertexShader, one_in(4) ? NULL : held(KIND_VERTEX_SHADER));
        break;
    case 10:
        DEVICE(SetPixelShader, one_in(4) ? NULL : held(KIND_PIXEL_SHADER));
        break;
    default:
        /* Millions of instances are valid, and would only be slow. */
        DEVICE(SetStreamSourceFreq, any_stream(),
               below(5) | some_of(D3DSTREAMSOURCE_INDEXEDDATA | D3DSTREAMSOURCE_INSTANCEDATA));
    }
}

void act_bind_target(void)
{
    RECT rect;
    const D3DVIEWPORT9 viewport = {mostly_below(4),
                                   mostly_below(4),
                                   mostly_below(64),
                                   mostly_below(64),
                                   one_in(4) ? any_float() : 0.0f,
                                   one_in(4) ? any_float() : 1.0f};
    switch (below(6)) {
    case 0:
    case 1:
        DEVICE(SetRenderTarget, mostly(one_in(3) ? below(4) : 0),
               misbehave() ? held_surface() : held(KIND_TARGET));
        break;
    case 2:
        DEVICE(SetRenderTarget, 1 + below(3), NULL);
        break;
    case 3:
        DEVICE(SetDepthStencilSurface, misbehave() ? held_surface() : held(KIND_DEPTH));
        break;
    case 4:
        DEVICE(SetViewport, MAYBE_NULL(&viewport));
        break;
    default:
        DEVICE(SetScissorRect, any_rect(&rect, 64, 64));
    }
}

static void get_constants(void)
{
    const UINT first = mostly_below(16);
    const UINT count = mostly_below(5);
    DEVICE(GetVertexShaderConstantF, first, MAYBE_NULL(constants.floats), count);
    DEVICE(GetPixelShaderConstantF, first, MAYBE_NULL(constants.floats), count);
    DEVICE(GetVertexShaderConstantI, first, MAYBE_NULL(constants.integers), count);
    DEVICE(GetPixelShaderConstantI, first, MAYBE_NULL(constants.integers), count);
    DEVICE(GetVertexShaderConstantB, first, MAYBE_NULL(constants.integers), count);
    DEVICE(GetPixelShaderConstantB, first, MAYBE_NULL(constants.integers), count);
}

#define OUT_OF(type) MAYBE_NULL((type[1]){0})

void act_get_value(void)
{
    PALETTEENTRY palette[256];
    float plane[4];
    switch (below(8)) {
    case 0:
        DEVICE(GetRenderState, mostly_below(LAST_RENDER_STATE + 1), OUT_OF(DWORD));
        DEVICE(GetFVF, OUT_OF(DWORD));
        break;
    case 1:
        DEVICE(GetSamplerState, any_sampler(), mostly_below(14), OUT_OF(DWORD));
        DEVICE(GetTextureStageState, mostly_below(8), mostly_below(33), OUT_OF(DWORD));
        break;
    case 2:
        DEVICE(GetTransform, any_transform(), OUT_OF(D3DMATRIX));
        DEVICE(GetMaterial, OUT_OF(D3DMATERIAL9));
        DEVICE(GetClipPlane, mostly_below(6), MAYBE_NULL(plane));
        break;
    case 3:
        DEVICE(GetLight, mostly_below(12), OUT_OF(D3DLIGHT9));
        DEVICE(GetLightEnable, mostly_below(12), OUT_OF(BOOL));
        break;
    case 4:
        DEVICE(GetViewport, OUT_OF(D3DVIEWPORT9));
        DEVICE(GetScissorRect, OUT_OF(RECT));
        DEVICE(GetStreamSourceFreq, any_stream(), OUT_OF(UINT));
        break;
    case 5:
        DEVICE(GetPaletteEntries, mostly_below(3), MAYBE_NULL(palette));
        DEVICE(GetCurrentTexturePalette, OUT_OF(UINT));
        break;
    case 6:
        DEVICE(ValidateDevice, OUT_OF(DWORD));
        DEVICE(GetClipStatus, OUT_OF(D3DCLIPSTATUS9));
        break;
    default:
        get_constants();
    }
}

static void hold_any_texture(IDirect3DBaseTexture9 *texture)
{
    if (!texture)
        return;
    const D3DRESOURCETYPE type = IDirect3DBaseTexture9_GetType(texture);
    if (type == D3DRTYPE_TEXTURE)
        hold(KIND_TEXTURE, texture);
    else
        hold(type == D3DRTYPE_CUBETEXTURE ? KIND_CUBE : KIND_VOLUME_TEXTURE, texture);
}

/* These bring back objects that only the device still holds. */
void act_get_object(void)
{
    union {
        IDirect3DBaseTexture9 *texture;
        IDirect3DSurface9 *surface;
        IDirect3DVertexBuffer9 *vertices;
        IDirect3DIndexBuffer9 *indices;
        IDirect3DVertexDeclaration9 *declaration;
        IDirect3DVertexShader9 *vertex_shader;
        IDirect3DPixelShader9 *pixel_shader;
        void *any;
    } got = {0};
    const enum kind kind =
        ONE_OF(KIND_TEXTURE, KIND_TARGET, KIND_DEPTH, KIND_VERTEX_BUFFER, KIND_INDEX_BUFFER,
               KIND_DECLARATION, KIND_VERTEX_SHADER, KIND_PIXEL_SHADER);
    switch (kind) {
    case KIND_TEXTURE:
        DEVICE(GetTexture, any_sampler(), MAYBE_NULL(&got.texture));
        hold_any_texture(got.texture);
        return;
    case KIND_TARGET:
        DEVICE(GetRenderTarget, mostly_below(2), MAYBE_NULL(&got.surface));
        break;
    case KIND_DEPTH:
        DEVICE(GetDepthStencilSurface, MAYBE_NULL(&got.surface));
        break;
    case KIND_VERTEX_BUFFER:
        DEVICE(GetStreamSource, any_stream(), MAYBE_NULL(&got.vertices), OUT_OF(UINT),
               OUT_OF(UINT));
        break;
    case KIND_INDEX_BUFFER:
        DEVICE(GetIndices, MAYBE_NULL(&got.indices));
        break;
    case KIND_DECLARATION:
        DEVICE(GetVertexDeclaration, MAYBE_NULL(&got.declaration));
        break;
    case KIND_VERTEX_SHADER:
        DEVICE(GetVertexShader, MAYBE_NULL(&got.vertex_shader));
        break;
    default:
        DEVICE(GetPixelShader, MAYBE_NULL(&got.pixel_shader));
    }
    hold(kind, got.any);
}

void act_state_block(void)
{
    IDirect3DStateBlock9 *old = held(KIND_STATE_BLOCK);
    IDirect3DStateBlock9 *made = NULL;
    /* Recording is ended far more often than begun, since it swallows every other setter. */
    if (one_in(12))
        DEVICE(BeginStateBlock);
    else if (one_in(2))
        DEVICE(EndStateBlock, MAYBE_NULL(&made));
    else if (!old || one_in(4))
        DEVICE(CreateStateBlock, mostly_between(D3DSBT_ALL, D3DSBT_VERTEXSTATE), MAYBE_NULL(&made));
    else if (one_in(2))
        TRY(old, Capture);
    else
        TRY(old, Apply);
    hold(KIND_STATE_BLOCK, made);
}
