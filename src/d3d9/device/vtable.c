/* The device's table of methods, grouped by the folder that implements them. */
#include "device/device.h"
#include "present/methods.h"
#include "resource/methods.h"

OBJECT_UNKNOWN_METHODS(device, IDirect3DDevice9Ex, struct device, object)

IDirect3DDevice9ExVtbl device_vtable = {
    OBJECT_UNKNOWN_ROWS(device),

    /* present */
    .GetDirect3D = device_GetDirect3D, .GetDeviceCaps = device_GetDeviceCaps,
    .GetCreationParameters = device_GetCreationParameters, .Reset = device_Reset,
    .ResetEx = device_ResetEx, .TestCooperativeLevel = device_TestCooperativeLevel,
    .CheckDeviceState = device_CheckDeviceState, .SetDialogBoxMode = device_SetDialogBoxMode,
    .GetSwapChain = device_GetSwapChain, .GetNumberOfSwapChains = device_GetNumberOfSwapChains,
    .Present = device_Present, .PresentEx = device_PresentEx, .GetBackBuffer = device_GetBackBuffer,
    .GetFrontBufferData = device_GetFrontBufferData, .GetRasterStatus = device_GetRasterStatus,
    .GetDisplayMode = device_GetDisplayMode, .GetDisplayModeEx = device_GetDisplayModeEx,
    .CreateAdditionalSwapChain = device_CreateAdditionalSwapChain,
    .SetCursorProperties = device_SetCursorProperties,
    .SetCursorPosition = device_SetCursorPosition, .ShowCursor = device_ShowCursor,
    .SetGammaRamp = device_SetGammaRamp, .GetGammaRamp = device_GetGammaRamp,
    .WaitForVBlank = device_WaitForVBlank, .SetMaximumFrameLatency = device_SetMaximumFrameLatency,
    .GetMaximumFrameLatency = device_GetMaximumFrameLatency,
    .SetGPUThreadPriority = device_SetGPUThreadPriority,
    .GetGPUThreadPriority = device_GetGPUThreadPriority,

    /* resource */
    .CreateTexture = device_CreateTexture, .CreateVolumeTexture = device_CreateVolumeTexture,
    .CreateCubeTexture = device_CreateCubeTexture, .CreateRenderTarget = device_CreateRenderTarget,
    .CreateRenderTargetEx = device_CreateRenderTargetEx,
    .CreateDepthStencilSurface = device_CreateDepthStencilSurface,
    .CreateDepthStencilSurfaceEx = device_CreateDepthStencilSurfaceEx,
    .CreateOffscreenPlainSurface = device_CreateOffscreenPlainSurface,
    .CreateOffscreenPlainSurfaceEx = device_CreateOffscreenPlainSurfaceEx,
    .UpdateSurface = device_UpdateSurface, .UpdateTexture = device_UpdateTexture,
    .GetRenderTargetData = device_GetRenderTargetData, .StretchRect = device_StretchRect,
    .ColorFill = device_ColorFill, .ComposeRects = device_ComposeRects,
    .SetConvolutionMonoKernel = device_SetConvolutionMonoKernel,
    .GetAvailableTextureMem = device_GetAvailableTextureMem,
    .EvictManagedResources = device_EvictManagedResources,
    .CheckResourceResidency = device_CheckResourceResidency,
    .SetPaletteEntries = device_SetPaletteEntries, .GetPaletteEntries = device_GetPaletteEntries,
    .SetCurrentTexturePalette = device_SetCurrentTexturePalette,
    .GetCurrentTexturePalette = device_GetCurrentTexturePalette,

    /* fixed */

    /* state */

    /* draw */
};
