/* The exports that <d3d9.h> does not declare. */
#pragma once

#include "base/common.h"

#include <d3d9.h>

struct shader_validator;

EXPORTED struct shader_validator *WINAPI Direct3DShaderValidatorCreate9(void);

EXPORTED HRESULT WINAPI Direct3DCreate9On12Ex(UINT sdk_version, void *overrides,
                                              UINT override_count, IDirect3D9Ex **out);
EXPORTED IDirect3D9 *WINAPI Direct3DCreate9On12(UINT sdk_version, void *overrides,
                                                UINT override_count);
EXPORTED void WINAPI Direct3D9ForceHybridEnumeration(UINT mode);
EXPORTED int WINAPI Direct3D9EnableMaximizedWindowedModeShim(UINT enable);
EXPORTED void WINAPI PSGPError(void *pipeline, UINT error, UINT detail);
EXPORTED void WINAPI PSGPSampleTexture(void *pipeline, UINT stage, float (*coordinates)[4],
                                       UINT count, float (*colours)[4]);
EXPORTED int WINAPI DebugSetLevel(void);
EXPORTED void WINAPI DebugSetMute(void);
