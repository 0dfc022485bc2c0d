/* The device's methods that this folder implements. */
#pragma once

#include <d3d9.h>

/* create_device.c */
HRESULT WINAPI device_GetDirect3D(IDirect3DDevice9Ex *iface, IDirect3D9 **out);
HRESULT WINAPI device_GetDeviceCaps(IDirect3DDevice9Ex *iface, D3DCAPS9 *caps);
HRESULT WINAPI device_GetCreationParameters(IDirect3DDevice9Ex *iface,
                                            D3DDEVICE_CREATION_PARAMETERS *parameters);

/* reset.c */
HRESULT WINAPI device_Reset(IDirect3DDevice9Ex *iface, D3DPRESENT_PARAMETERS *parameters);
HRESULT WINAPI device_ResetEx(IDirect3DDevice9Ex *iface, D3DPRESENT_PARAMETERS *parameters,
                              D3DDISPLAYMODEEX *mode);

/* status.c */
HRESULT WINAPI device_TestCooperativeLevel(IDirect3DDevice9Ex *iface);
HRESULT WINAPI device_CheckDeviceState(IDirect3DDevice9Ex *iface, HWND window);
HRESULT WINAPI device_SetDialogBoxMode(IDirect3DDevice9Ex *iface, BOOL enable);

/* implicit_chain.c */
HRESULT WINAPI device_GetSwapChain(IDirect3DDevice9Ex *iface, UINT chain,
                                   IDirect3DSwapChain9 **out);
UINT WINAPI device_GetNumberOfSwapChains(IDirect3DDevice9Ex *iface);
HRESULT WINAPI device_Present(IDirect3DDevice9Ex *iface, const RECT *source,
                              const RECT *destination, HWND window, const RGNDATA *dirty);
HRESULT WINAPI device_PresentEx(IDirect3DDevice9Ex *iface, const RECT *source,
                                const RECT *destination, HWND window, const RGNDATA *dirty,
                                DWORD flags);
HRESULT WINAPI device_GetBackBuffer(IDirect3DDevice9Ex *iface, UINT chain, UINT index,
                                    D3DBACKBUFFER_TYPE type, IDirect3DSurface9 **out);
HRESULT WINAPI device_GetFrontBufferData(IDirect3DDevice9Ex *iface, UINT chain,
                                         IDirect3DSurface9 *destination);
HRESULT WINAPI device_GetRasterStatus(IDirect3DDevice9Ex *iface, UINT chain,
                                      D3DRASTER_STATUS *status);
HRESULT WINAPI device_GetDisplayMode(IDirect3DDevice9Ex *iface, UINT chain, D3DDISPLAYMODE *mode);
HRESULT WINAPI device_GetDisplayModeEx(IDirect3DDevice9Ex *iface, UINT chain,
                                       D3DDISPLAYMODEEX *mode, D3DDISPLAYROTATION *rotation);

/* swap_chain.c */
HRESULT WINAPI device_CreateAdditionalSwapChain(IDirect3DDevice9Ex *iface,
                                                D3DPRESENT_PARAMETERS *parameters,
                                                IDirect3DSwapChain9 **out);

/* cursor.c */
HRESULT WINAPI device_SetCursorProperties(IDirect3DDevice9Ex *iface, UINT hot_x, UINT hot_y,
                                          IDirect3DSurface9 *bitmap);
void WINAPI device_SetCursorPosition(IDirect3DDevice9Ex *iface, int x, int y, DWORD flags);
BOOL WINAPI device_ShowCursor(IDirect3DDevice9Ex *iface, BOOL show);

/* gamma.c */
void WINAPI device_SetGammaRamp(IDirect3DDevice9Ex *iface, UINT chain, DWORD flags,
                                const D3DGAMMARAMP *ramp);
void WINAPI device_GetGammaRamp(IDirect3DDevice9Ex *iface, UINT chain, D3DGAMMARAMP *ramp);

/* timing.c */
HRESULT WINAPI device_WaitForVBlank(IDirect3DDevice9Ex *iface, UINT chain);
HRESULT WINAPI device_SetMaximumFrameLatency(IDirect3DDevice9Ex *iface, UINT latency);
HRESULT WINAPI device_GetMaximumFrameLatency(IDirect3DDevice9Ex *iface, UINT *latency);
HRESULT WINAPI device_SetGPUThreadPriority(IDirect3DDevice9Ex *iface, INT priority);
HRESULT WINAPI device_GetGPUThreadPriority(IDirect3DDevice9Ex *iface, INT *priority);
