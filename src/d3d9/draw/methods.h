/* The device's methods that draw, and that create what draws use. */
#pragma once

#include <d3d9.h>

HRESULT WINAPI device_CreateVertexBuffer(IDirect3DDevice9Ex *iface, UINT size, DWORD usage,
                                         DWORD fvf, D3DPOOL pool, IDirect3DVertexBuffer9 **buffer,
                                         HANDLE *shared_handle);
HRESULT WINAPI device_CreateIndexBuffer(IDirect3DDevice9Ex *iface, UINT size, DWORD usage,
                                        D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DIndexBuffer9 **buffer, HANDLE *shared_handle);
HRESULT WINAPI device_CreateVertexDeclaration(IDirect3DDevice9Ex *iface,
                                              const D3DVERTEXELEMENT9 *elements,
                                              IDirect3DVertexDeclaration9 **declaration);
HRESULT WINAPI device_CreateVertexShader(IDirect3DDevice9Ex *iface, const DWORD *code,
                                         IDirect3DVertexShader9 **shader);
HRESULT WINAPI device_CreatePixelShader(IDirect3DDevice9Ex *iface, const DWORD *code,
                                        IDirect3DPixelShader9 **shader);
HRESULT WINAPI device_CreateQuery(IDirect3DDevice9Ex *iface, D3DQUERYTYPE type,
                                  IDirect3DQuery9 **query);
HRESULT WINAPI device_Clear(IDirect3DDevice9Ex *iface, DWORD rect_count, const D3DRECT *rects,
                            DWORD flags, D3DCOLOR colour, float z, DWORD stencil);
HRESULT WINAPI device_ValidateDevice(IDirect3DDevice9Ex *iface, DWORD *pass_count);
HRESULT WINAPI device_DrawPrimitive(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                    UINT start_vertex, UINT primitive_count);
HRESULT WINAPI device_DrawIndexedPrimitive(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                           INT base_vertex, UINT min_vertex, UINT vertex_count,
                                           UINT start_index, UINT primitive_count);
HRESULT WINAPI device_DrawPrimitiveUP(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                      UINT primitive_count, const void *data, UINT stride);
HRESULT WINAPI device_DrawIndexedPrimitiveUP(IDirect3DDevice9Ex *iface, D3DPRIMITIVETYPE type,
                                             UINT min_vertex, UINT vertex_count,
                                             UINT primitive_count, const void *index_data,
                                             D3DFORMAT index_format, const void *data, UINT stride);
HRESULT WINAPI device_DrawRectPatch(IDirect3DDevice9Ex *iface, UINT handle,
                                    const float *segment_count,
                                    const D3DRECTPATCH_INFO *patch_info);
HRESULT WINAPI device_DrawTriPatch(IDirect3DDevice9Ex *iface, UINT handle,
                                   const float *segment_count, const D3DTRIPATCH_INFO *patch_info);
HRESULT WINAPI device_DeletePatch(IDirect3DDevice9Ex *iface, UINT handle);
