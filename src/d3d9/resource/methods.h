/* The device's methods that create, copy and manage textures and surfaces. */
#pragma once

#include <d3d9.h>

/* create.c */
HRESULT WINAPI device_CreateTexture(IDirect3DDevice9Ex *iface, UINT width, UINT height, UINT levels,
                                    DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                    IDirect3DTexture9 **out, HANDLE *shared);
HRESULT WINAPI device_CreateVolumeTexture(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                          UINT depth, UINT levels, DWORD usage, D3DFORMAT format,
                                          D3DPOOL pool, IDirect3DVolumeTexture9 **out,
                                          HANDLE *shared);
HRESULT WINAPI device_CreateCubeTexture(IDirect3DDevice9Ex *iface, UINT side, UINT levels,
                                        DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                        IDirect3DCubeTexture9 **out, HANDLE *shared);
HRESULT WINAPI device_CreateRenderTarget(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                         D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                         DWORD quality, BOOL lockable, IDirect3DSurface9 **out,
                                         HANDLE *shared);
HRESULT WINAPI device_CreateRenderTargetEx(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                           D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                           DWORD quality, BOOL lockable, IDirect3DSurface9 **out,
                                           HANDLE *shared, DWORD usage);
HRESULT WINAPI device_CreateDepthStencilSurface(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                                D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                                DWORD quality, BOOL discard,
                                                IDirect3DSurface9 **out, HANDLE *shared);
HRESULT WINAPI device_CreateDepthStencilSurfaceEx(IDirect3DDevice9Ex *iface, UINT width,
                                                  UINT height, D3DFORMAT format,
                                                  D3DMULTISAMPLE_TYPE multisample, DWORD quality,
                                                  BOOL discard, IDirect3DSurface9 **out,
                                                  HANDLE *shared, DWORD usage);
HRESULT WINAPI device_CreateOffscreenPlainSurface(IDirect3DDevice9Ex *iface, UINT width,
                                                  UINT height, D3DFORMAT format, D3DPOOL pool,
                                                  IDirect3DSurface9 **out, HANDLE *shared);
HRESULT WINAPI device_CreateOffscreenPlainSurfaceEx(IDirect3DDevice9Ex *iface, UINT width,
                                                    UINT height, D3DFORMAT format, D3DPOOL pool,
                                                    IDirect3DSurface9 **out, HANDLE *shared,
                                                    DWORD usage);

/* update.c */
HRESULT WINAPI device_UpdateSurface(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
                                    const RECT *rect, IDirect3DSurface9 *destination,
                                    const POINT *point);
HRESULT WINAPI device_UpdateTexture(IDirect3DDevice9Ex *iface, IDirect3DBaseTexture9 *source,
                                    IDirect3DBaseTexture9 *destination);
HRESULT WINAPI device_GetRenderTargetData(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
                                          IDirect3DSurface9 *destination);

/* stretch.c */
HRESULT WINAPI device_StretchRect(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
                                  const RECT *source_rect, IDirect3DSurface9 *destination,
                                  const RECT *destination_rect, D3DTEXTUREFILTERTYPE filter);
HRESULT WINAPI device_ColorFill(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *destination,
                                const RECT *rect, D3DCOLOR colour);
HRESULT WINAPI device_ComposeRects(IDirect3DDevice9Ex *iface, IDirect3DSurface9 *source,
                                   IDirect3DSurface9 *destination,
                                   IDirect3DVertexBuffer9 *source_rects, UINT count,
                                   IDirect3DVertexBuffer9 *destination_rects,
                                   D3DCOMPOSERECTSOP operation, INT x, INT y);
HRESULT WINAPI device_SetConvolutionMonoKernel(IDirect3DDevice9Ex *iface, UINT width, UINT height,
                                               float *rows, float *columns);

/* eviction.c */
HRESULT WINAPI device_EvictManagedResources(IDirect3DDevice9Ex *iface);

/* memory.c */
UINT WINAPI device_GetAvailableTextureMem(IDirect3DDevice9Ex *iface);
HRESULT WINAPI device_CheckResourceResidency(IDirect3DDevice9Ex *iface,
                                             IDirect3DResource9 **resources, UINT32 count);

/* palette.c */
HRESULT WINAPI device_SetPaletteEntries(IDirect3DDevice9Ex *iface, UINT number,
                                        const PALETTEENTRY *entries);
HRESULT WINAPI device_GetPaletteEntries(IDirect3DDevice9Ex *iface, UINT number,
                                        PALETTEENTRY *entries);
HRESULT WINAPI device_SetCurrentTexturePalette(IDirect3DDevice9Ex *iface, UINT number);
HRESULT WINAPI device_GetCurrentTexturePalette(IDirect3DDevice9Ex *iface, UINT *number);
