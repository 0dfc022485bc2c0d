/* The device's methods that set and get state. */
#pragma once

#include <d3d9.h>

HRESULT WINAPI device_SetRenderState(IDirect3DDevice9Ex *iface, D3DRENDERSTATETYPE state,
                                     DWORD value);
HRESULT WINAPI device_GetRenderState(IDirect3DDevice9Ex *iface, D3DRENDERSTATETYPE state,
                                     DWORD *value);
HRESULT WINAPI device_SetSamplerState(IDirect3DDevice9Ex *iface, DWORD sampler,
                                      D3DSAMPLERSTATETYPE state, DWORD value);
HRESULT WINAPI device_GetSamplerState(IDirect3DDevice9Ex *iface, DWORD sampler,
                                      D3DSAMPLERSTATETYPE state, DWORD *value);
HRESULT WINAPI device_SetTextureStageState(IDirect3DDevice9Ex *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD value);
HRESULT WINAPI device_GetTextureStageState(IDirect3DDevice9Ex *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD *value);
HRESULT WINAPI device_SetTexture(IDirect3DDevice9Ex *iface, DWORD stage,
                                 IDirect3DBaseTexture9 *texture);
HRESULT WINAPI device_GetTexture(IDirect3DDevice9Ex *iface, DWORD stage,
                                 IDirect3DBaseTexture9 **texture);
HRESULT WINAPI device_SetViewport(IDirect3DDevice9Ex *iface, const D3DVIEWPORT9 *viewport);
HRESULT WINAPI device_GetViewport(IDirect3DDevice9Ex *iface, D3DVIEWPORT9 *viewport);
HRESULT WINAPI device_SetScissorRect(IDirect3DDevice9Ex *iface, const RECT *rect);
HRESULT WINAPI device_GetScissorRect(IDirect3DDevice9Ex *iface, RECT *rect);
HRESULT WINAPI device_SetClipPlane(IDirect3DDevice9Ex *iface, DWORD index, const float *plane);
HRESULT WINAPI device_GetClipPlane(IDirect3DDevice9Ex *iface, DWORD index, float *plane);
HRESULT WINAPI device_SetClipStatus(IDirect3DDevice9Ex *iface, const D3DCLIPSTATUS9 *clip_status);
HRESULT WINAPI device_GetClipStatus(IDirect3DDevice9Ex *iface, D3DCLIPSTATUS9 *clip_status);
HRESULT WINAPI device_SetRenderTarget(IDirect3DDevice9Ex *iface, DWORD index,
                                      IDirect3DSurface9 *surface);
HRESULT WINAPI device_GetRenderTarget(IDirect3DDevice9Ex *iface, DWORD index,
                                      IDirect3DSurface9 **surface);
HRESULT WINAPI device_SetDepthStencilSurface(IDirect3DDevice9Ex *iface,
                                             IDirect3DSurface9 *depth_stencil);
HRESULT WINAPI device_GetDepthStencilSurface(IDirect3DDevice9Ex *iface,
                                             IDirect3DSurface9 **depth_stencil);
HRESULT WINAPI device_SetSoftwareVertexProcessing(IDirect3DDevice9Ex *iface, BOOL software);
BOOL WINAPI device_GetSoftwareVertexProcessing(IDirect3DDevice9Ex *iface);
HRESULT WINAPI device_SetNPatchMode(IDirect3DDevice9Ex *iface, float segment_count);
float WINAPI device_GetNPatchMode(IDirect3DDevice9Ex *iface);
HRESULT WINAPI device_SetVertexDeclaration(IDirect3DDevice9Ex *iface,
                                           IDirect3DVertexDeclaration9 *declaration);
HRESULT WINAPI device_GetVertexDeclaration(IDirect3DDevice9Ex *iface,
                                           IDirect3DVertexDeclaration9 **declaration);
HRESULT WINAPI device_SetFVF(IDirect3DDevice9Ex *iface, DWORD fvf);
HRESULT WINAPI device_GetFVF(IDirect3DDevice9Ex *iface, DWORD *fvf);
HRESULT WINAPI device_SetStreamSource(IDirect3DDevice9Ex *iface, UINT stream,
                                      IDirect3DVertexBuffer9 *buffer, UINT offset, UINT stride);
HRESULT WINAPI device_GetStreamSource(IDirect3DDevice9Ex *iface, UINT stream,
                                      IDirect3DVertexBuffer9 **buffer, UINT *offset, UINT *stride);
HRESULT WINAPI device_SetStreamSourceFreq(IDirect3DDevice9Ex *iface, UINT stream, UINT frequency);
HRESULT WINAPI device_GetStreamSourceFreq(IDirect3DDevice9Ex *iface, UINT stream, UINT *frequency);
HRESULT WINAPI device_SetIndices(IDirect3DDevice9Ex *iface, IDirect3DIndexBuffer9 *buffer);
HRESULT WINAPI device_GetIndices(IDirect3DDevice9Ex *iface, IDirect3DIndexBuffer9 **buffer);
HRESULT WINAPI device_SetVertexShader(IDirect3DDevice9Ex *iface, IDirect3DVertexShader9 *shader);
HRESULT WINAPI device_GetVertexShader(IDirect3DDevice9Ex *iface, IDirect3DVertexShader9 **shader);
HRESULT WINAPI device_SetPixelShader(IDirect3DDevice9Ex *iface, IDirect3DPixelShader9 *shader);
HRESULT WINAPI device_GetPixelShader(IDirect3DDevice9Ex *iface, IDirect3DPixelShader9 **shader);
HRESULT WINAPI device_SetVertexShaderConstantF(IDirect3DDevice9Ex *iface, UINT first,
                                               const float *data, UINT count);
HRESULT WINAPI device_GetVertexShaderConstantF(IDirect3DDevice9Ex *iface, UINT first, float *data,
                                               UINT count);
HRESULT WINAPI device_SetVertexShaderConstantI(IDirect3DDevice9Ex *iface, UINT first,
                                               const int *data, UINT count);
HRESULT WINAPI device_GetVertexShaderConstantI(IDirect3DDevice9Ex *iface, UINT first, int *data,
                                               UINT count);
HRESULT WINAPI device_SetVertexShaderConstantB(IDirect3DDevice9Ex *iface, UINT first,
                                               const BOOL *data, UINT count);
HRESULT WINAPI device_GetVertexShaderConstantB(IDirect3DDevice9Ex *iface, UINT first, BOOL *data,
                                               UINT count);
HRESULT WINAPI device_SetPixelShaderConstantF(IDirect3DDevice9Ex *iface, UINT first,
                                              const float *data, UINT count);
HRESULT WINAPI device_GetPixelShaderConstantF(IDirect3DDevice9Ex *iface, UINT first, float *data,
                                              UINT count);
HRESULT WINAPI device_SetPixelShaderConstantI(IDirect3DDevice9Ex *iface, UINT first,
                                              const int *data, UINT count);
HRESULT WINAPI device_GetPixelShaderConstantI(IDirect3DDevice9Ex *iface, UINT first, int *data,
                                              UINT count);
HRESULT WINAPI device_SetPixelShaderConstantB(IDirect3DDevice9Ex *iface, UINT first,
                                              const BOOL *data, UINT count);
HRESULT WINAPI device_GetPixelShaderConstantB(IDirect3DDevice9Ex *iface, UINT first, BOOL *data,
                                              UINT count);
HRESULT WINAPI device_BeginScene(IDirect3DDevice9Ex *iface);
HRESULT WINAPI device_EndScene(IDirect3DDevice9Ex *iface);
HRESULT WINAPI device_CreateStateBlock(IDirect3DDevice9Ex *iface, D3DSTATEBLOCKTYPE type,
                                       IDirect3DStateBlock9 **block);
HRESULT WINAPI device_BeginStateBlock(IDirect3DDevice9Ex *iface);
HRESULT WINAPI device_EndStateBlock(IDirect3DDevice9Ex *iface, IDirect3DStateBlock9 **block);
