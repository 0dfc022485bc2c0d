/* D3DCAPS9: what the device does, within the limits of the GPU. */
#include "adapter/adapter.h"

#include "base/common.h"
#include "fixed/fixed_state.h"
#include "gpu/adapter.h"
#include "state/state.h"

#include <float.h>
#include <ninefold/layout.h>

enum {
    /* The most that Direct3D 9 drivers give. Games size tables by these. */
    MAX_TEXTURE_SIZE = 16384,
    MAX_VOLUME_SIZE = 2048,
    MAX_ANISOTROPY = 16,
    HARDWARE_MATRIX_INDEX = 8,
    MAX_STREAM_STRIDE = 508,
    MAX_VERTEX_INDEX = 0xffffff,
    MAX_PRIMITIVES = 0x555555,
};

static DWORD only_if(bool condition, DWORD flags)
{
    return condition ? flags : 0;
}

static void describe_device(D3DCAPS9 *caps)
{
    caps->Caps = D3DCAPS_READ_SCANLINE;
    caps->Caps2 = D3DCAPS2_FULLSCREENGAMMA | D3DCAPS2_DYNAMICTEXTURES | D3DCAPS2_CANAUTOGENMIPMAP;
    caps->Caps3 = D3DCAPS3_ALPHA_FULLSCREEN_FLIP_OR_DISCARD | D3DCAPS3_COPY_TO_VIDMEM |
                  D3DCAPS3_COPY_TO_SYSTEMMEM;
    caps->PresentationIntervals = D3DPRESENT_INTERVAL_IMMEDIATE | D3DPRESENT_INTERVAL_ONE |
                                  D3DPRESENT_INTERVAL_TWO | D3DPRESENT_INTERVAL_THREE |
                                  D3DPRESENT_INTERVAL_FOUR;
    caps->CursorCaps = D3DCURSORCAPS_COLOR | D3DCURSORCAPS_LOWRES;
    caps->DevCaps = D3DDEVCAPS_EXECUTESYSTEMMEMORY | D3DDEVCAPS_EXECUTEVIDEOMEMORY |
                    D3DDEVCAPS_TLVERTEXSYSTEMMEMORY | D3DDEVCAPS_TLVERTEXVIDEOMEMORY |
                    D3DDEVCAPS_TEXTUREVIDEOMEMORY | D3DDEVCAPS_DRAWPRIMTLVERTEX |
                    D3DDEVCAPS_CANRENDERAFTERFLIP | D3DDEVCAPS_TEXTURENONLOCALVIDMEM |
                    D3DDEVCAPS_DRAWPRIMITIVES2 | D3DDEVCAPS_DRAWPRIMITIVES2EX |
                    D3DDEVCAPS_HWTRANSFORMANDLIGHT | D3DDEVCAPS_CANBLTSYSTONONLOCAL |
                    D3DDEVCAPS_HWRASTERIZATION | D3DDEVCAPS_PUREDEVICE;
    caps->DevCaps2 = D3DDEVCAPS2_STREAMOFFSET | D3DDEVCAPS2_CAN_STRETCHRECT_FROM_TEXTURES |
                     D3DDEVCAPS2_VERTEXELEMENTSCANSHARESTREAMOFFSET;
    caps->StretchRectFilterCaps = D3DPTFILTERCAPS_MINFPOINT | D3DPTFILTERCAPS_MINFLINEAR |
                                  D3DPTFILTERCAPS_MAGFPOINT | D3DPTFILTERCAPS_MAGFLINEAR;
}

static void describe_rasteriser(const struct gpu_info *gpu, D3DCAPS9 *caps)
{
    caps->PrimitiveMiscCaps =
        D3DPMISCCAPS_MASKZ | D3DPMISCCAPS_CULLNONE | D3DPMISCCAPS_CULLCW | D3DPMISCCAPS_CULLCCW |
        D3DPMISCCAPS_COLORWRITEENABLE | D3DPMISCCAPS_CLIPTLVERTS | D3DPMISCCAPS_TSSARGTEMP |
        D3DPMISCCAPS_BLENDOP | D3DPMISCCAPS_PERSTAGECONSTANT | D3DPMISCCAPS_FOGANDSPECULARALPHA |
        D3DPMISCCAPS_SEPARATEALPHABLEND | D3DPMISCCAPS_MRTINDEPENDENTBITDEPTHS |
        D3DPMISCCAPS_MRTPOSTPIXELSHADERBLENDING | D3DPMISCCAPS_FOGVERTEXCLAMPED |
        D3DPMISCCAPS_POSTBLENDSRGBCONVERT | D3DPMISCCAPS_INDEPENDENTWRITEMASKS;
    /* Dithering is a hint that every driver claims, and games refuse to start without. */
    caps->RasterCaps = D3DPRASTERCAPS_DITHER | D3DPRASTERCAPS_ZTEST | D3DPRASTERCAPS_FOGVERTEX |
                       D3DPRASTERCAPS_FOGTABLE | D3DPRASTERCAPS_MIPMAPLODBIAS |
                       D3DPRASTERCAPS_FOGRANGE | D3DPRASTERCAPS_WFOG | D3DPRASTERCAPS_ZFOG |
                       D3DPRASTERCAPS_COLORPERSPECTIVE | D3DPRASTERCAPS_SCISSORTEST |
                       D3DPRASTERCAPS_SLOPESCALEDEPTHBIAS | D3DPRASTERCAPS_DEPTHBIAS |
                       only_if(gpu->max_anisotropy > 1, D3DPRASTERCAPS_ANISOTROPY);
    caps->ShadeCaps = D3DPSHADECAPS_COLORGOURAUDRGB | D3DPSHADECAPS_SPECULARGOURAUDRGB |
                      D3DPSHADECAPS_ALPHAGOURAUDBLEND | D3DPSHADECAPS_FOGGOURAUD;
    caps->LineCaps = D3DLINECAPS_TEXTURE | D3DLINECAPS_ZTEST | D3DLINECAPS_BLEND |
                     D3DLINECAPS_ALPHACMP | D3DLINECAPS_FOG;
    caps->MaxVertexW = 1e10f;
    /* Vulkan clips everything, so any band is safe; this is the one that drivers report. */
    caps->GuardBandLeft = caps->GuardBandTop = -32768.0f;
    caps->GuardBandRight = caps->GuardBandBottom = 32768.0f;
    caps->MaxPointSize = gpu->max_point_size;
}

static void describe_output(D3DCAPS9 *caps)
{
    caps->ZCmpCaps = D3DPCMPCAPS_NEVER | D3DPCMPCAPS_LESS | D3DPCMPCAPS_EQUAL |
                     D3DPCMPCAPS_LESSEQUAL | D3DPCMPCAPS_GREATER | D3DPCMPCAPS_NOTEQUAL |
                     D3DPCMPCAPS_GREATEREQUAL | D3DPCMPCAPS_ALWAYS;
    caps->AlphaCmpCaps = caps->ZCmpCaps;
    caps->SrcBlendCaps =
        D3DPBLENDCAPS_ZERO | D3DPBLENDCAPS_ONE | D3DPBLENDCAPS_SRCCOLOR |
        D3DPBLENDCAPS_INVSRCCOLOR | D3DPBLENDCAPS_SRCALPHA | D3DPBLENDCAPS_INVSRCALPHA |
        D3DPBLENDCAPS_DESTALPHA | D3DPBLENDCAPS_INVDESTALPHA | D3DPBLENDCAPS_DESTCOLOR |
        D3DPBLENDCAPS_INVDESTCOLOR | D3DPBLENDCAPS_SRCALPHASAT | D3DPBLENDCAPS_BOTHSRCALPHA |
        D3DPBLENDCAPS_BOTHINVSRCALPHA | D3DPBLENDCAPS_BLENDFACTOR;
    caps->DestBlendCaps = caps->SrcBlendCaps;
    caps->StencilCaps = D3DSTENCILCAPS_KEEP | D3DSTENCILCAPS_ZERO | D3DSTENCILCAPS_REPLACE |
                        D3DSTENCILCAPS_INCRSAT | D3DSTENCILCAPS_DECRSAT | D3DSTENCILCAPS_INVERT |
                        D3DSTENCILCAPS_INCR | D3DSTENCILCAPS_DECR | D3DSTENCILCAPS_TWOSIDED;
    caps->NumSimultaneousRTs = TARGET_COUNT;
}

static void describe_textures(const struct gpu_info *gpu, D3DCAPS9 *caps)
{
    const DWORD filters = caps->StretchRectFilterCaps;

    caps->TextureCaps = D3DPTEXTURECAPS_PERSPECTIVE | D3DPTEXTURECAPS_ALPHA |
                        D3DPTEXTURECAPS_ALPHAPALETTE | D3DPTEXTURECAPS_TEXREPEATNOTSCALEDBYSIZE |
                        D3DPTEXTURECAPS_PROJECTED | D3DPTEXTURECAPS_CUBEMAP |
                        D3DPTEXTURECAPS_VOLUMEMAP | D3DPTEXTURECAPS_MIPMAP |
                        D3DPTEXTURECAPS_MIPVOLUMEMAP | D3DPTEXTURECAPS_MIPCUBEMAP;
    caps->TextureFilterCaps = filters | D3DPTFILTERCAPS_MIPFPOINT | D3DPTFILTERCAPS_MIPFLINEAR |
                              only_if(gpu->max_anisotropy > 1, D3DPTFILTERCAPS_MINFANISOTROPIC |
                                                                   D3DPTFILTERCAPS_MAGFANISOTROPIC);
    caps->CubeTextureFilterCaps = caps->TextureFilterCaps;
    caps->VolumeTextureFilterCaps = caps->TextureFilterCaps;
    caps->VertexTextureFilterCaps = filters;
    caps->TextureAddressCaps = D3DPTADDRESSCAPS_WRAP | D3DPTADDRESSCAPS_MIRROR |
                               D3DPTADDRESSCAPS_CLAMP | D3DPTADDRESSCAPS_INDEPENDENTUV |
                               D3DPTADDRESSCAPS_BORDER | D3DPTADDRESSCAPS_MIRRORONCE;
    caps->VolumeTextureAddressCaps = caps->TextureAddressCaps;
    caps->MaxTextureWidth = MIN(gpu->max_image_size, MAX_TEXTURE_SIZE);
    caps->MaxTextureHeight = caps->MaxTextureWidth;
    caps->MaxTextureAspectRatio = caps->MaxTextureWidth;
    caps->MaxVolumeExtent = MIN(gpu->max_volume_size, MAX_VOLUME_SIZE);
    caps->MaxTextureRepeat = 8192;
    caps->MaxAnisotropy = CLAMP(gpu->max_anisotropy, 1, MAX_ANISOTROPY);
}

static void describe_fixed_function(bool software, D3DCAPS9 *caps)
{
    caps->FVFCaps = D3DFVFCAPS_PSIZE | STAGE_COUNT;
    caps->TextureOpCaps =
        D3DTEXOPCAPS_DISABLE | D3DTEXOPCAPS_SELECTARG1 | D3DTEXOPCAPS_SELECTARG2 |
        D3DTEXOPCAPS_MODULATE | D3DTEXOPCAPS_MODULATE2X | D3DTEXOPCAPS_MODULATE4X |
        D3DTEXOPCAPS_ADD | D3DTEXOPCAPS_ADDSIGNED | D3DTEXOPCAPS_ADDSIGNED2X |
        D3DTEXOPCAPS_SUBTRACT | D3DTEXOPCAPS_ADDSMOOTH | D3DTEXOPCAPS_BLENDDIFFUSEALPHA |
        D3DTEXOPCAPS_BLENDTEXTUREALPHA | D3DTEXOPCAPS_BLENDFACTORALPHA |
        D3DTEXOPCAPS_BLENDTEXTUREALPHAPM | D3DTEXOPCAPS_BLENDCURRENTALPHA |
        D3DTEXOPCAPS_PREMODULATE | D3DTEXOPCAPS_MODULATEALPHA_ADDCOLOR |
        D3DTEXOPCAPS_MODULATECOLOR_ADDALPHA | D3DTEXOPCAPS_MODULATEINVALPHA_ADDCOLOR |
        D3DTEXOPCAPS_MODULATEINVCOLOR_ADDALPHA | D3DTEXOPCAPS_BUMPENVMAP |
        D3DTEXOPCAPS_BUMPENVMAPLUMINANCE | D3DTEXOPCAPS_DOTPRODUCT3 | D3DTEXOPCAPS_MULTIPLYADD |
        D3DTEXOPCAPS_LERP;
    caps->MaxTextureBlendStages = STAGE_COUNT;
    caps->MaxSimultaneousTextures = STAGE_COUNT;
    caps->VertexProcessingCaps = D3DVTXPCAPS_TEXGEN | D3DVTXPCAPS_MATERIALSOURCE7 |
                                 D3DVTXPCAPS_DIRECTIONALLIGHTS | D3DVTXPCAPS_POSITIONALLIGHTS |
                                 D3DVTXPCAPS_LOCALVIEWER | D3DVTXPCAPS_TWEENING |
                                 D3DVTXPCAPS_TEXGEN_SPHEREMAP;
    caps->MaxActiveLights = software ? FIXED_MAX_LIGHTS : FIXED_HARDWARE_LIGHTS;
    caps->MaxUserClipPlanes = NINEFOLD_CLIP_PLANES;
    caps->MaxVertexBlendMatrices = 4;
    caps->MaxVertexBlendMatrixIndex = software ? FIXED_WORLD_MATRICES - 1 : HARDWARE_MATRIX_INDEX;
}

static void describe_vertex_input(const struct gpu_info *gpu, D3DCAPS9 *caps)
{
    caps->MaxPrimitiveCount = MAX_PRIMITIVES;
    caps->MaxVertexIndex = MIN(gpu->max_vertex_index, MAX_VERTEX_INDEX);
    caps->MaxStreams = STREAM_COUNT;
    caps->MaxStreamStride = MIN(gpu->max_vertex_stride, MAX_STREAM_STRIDE);
    caps->DeclTypes = D3DDTCAPS_UBYTE4 | D3DDTCAPS_UBYTE4N | D3DDTCAPS_SHORT2N | D3DDTCAPS_SHORT4N |
                      D3DDTCAPS_USHORT2N | D3DDTCAPS_USHORT4N | D3DDTCAPS_UDEC3 | D3DDTCAPS_DEC3N |
                      D3DDTCAPS_FLOAT16_2 | D3DDTCAPS_FLOAT16_4;
}

static void describe_shaders(bool software, D3DCAPS9 *caps)
{
    caps->VertexShaderVersion = D3DVS_VERSION(3, 0);
    caps->PixelShaderVersion = D3DPS_VERSION(3, 0);
    caps->MaxVertexShaderConst = software ? SOFTWARE_FLOAT_COUNT : VERTEX_FLOAT_COUNT;
    caps->PixelShader1xMaxValue = FLT_MAX;
    caps->VS20Caps = (D3DVSHADERCAPS2_0){
        .Caps = D3DVS20CAPS_PREDICATION,
        .DynamicFlowControlDepth = D3DVS20_MAX_DYNAMICFLOWCONTROLDEPTH,
        .NumTemps = D3DVS20_MAX_NUMTEMPS,
        .StaticFlowControlDepth = D3DVS20_MAX_STATICFLOWCONTROLDEPTH,
    };
    caps->PS20Caps = (D3DPSHADERCAPS2_0){
        .Caps = D3DPS20CAPS_ARBITRARYSWIZZLE | D3DPS20CAPS_GRADIENTINSTRUCTIONS |
                D3DPS20CAPS_PREDICATION | D3DPS20CAPS_NODEPENDENTREADLIMIT |
                D3DPS20CAPS_NOTEXINSTRUCTIONLIMIT,
        .DynamicFlowControlDepth = D3DPS20_MAX_DYNAMICFLOWCONTROLDEPTH,
        .NumTemps = D3DPS20_MAX_NUMTEMPS,
        .StaticFlowControlDepth = D3DPS20_MAX_STATICFLOWCONTROLDEPTH,
        .NumInstructionSlots = D3DPS20_MAX_NUMINSTRUCTIONSLOTS,
    };
    caps->MaxVShaderInstructionsExecuted = UINT32_MAX;
    caps->MaxPShaderInstructionsExecuted = UINT32_MAX;
    caps->MaxVertexShader30InstructionSlots = D3DMAX30SHADERINSTRUCTIONS;
    caps->MaxPixelShader30InstructionSlots = D3DMAX30SHADERINSTRUCTIONS;
}

void adapter_caps(const struct adapter *adapter, const struct caps_request *request, D3DCAPS9 *caps)
{
    const struct gpu_info *gpu = gpu_adapter_info(adapter->gpu);
    const bool software = request->behaviour & D3DCREATE_SOFTWARE_VERTEXPROCESSING;

    /* No device drives several displays, so each adapter is a group of its own. */
    *caps = (D3DCAPS9){
        .DeviceType = request->type,
        .AdapterOrdinal = adapter->ordinal,
        .MasterAdapterOrdinal = adapter->ordinal,
        .NumberOfAdaptersInGroup = 1,
    };
    describe_device(caps);
    describe_rasteriser(gpu, caps);
    describe_output(caps);
    describe_textures(gpu, caps);
    describe_fixed_function(software, caps);
    describe_vertex_input(gpu, caps);
    describe_shaders(software, caps);
}
