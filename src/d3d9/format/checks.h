/* The answers of IDirect3D9's Check methods. The caller checks the adapter and the device type. */
#pragma once

#include <d3d9.h>

#include <stdbool.h>

struct gpu_adapter;

HRESULT format_check_device_format(const struct gpu_adapter *adapter, D3DFORMAT display,
                                   DWORD usage, D3DRESOURCETYPE type, D3DFORMAT id);

/* In fullscreen the caller also checks that the display has modes in its format. */
HRESULT format_check_device_type(const struct gpu_adapter *adapter, D3DFORMAT display,
                                 D3DFORMAT back_buffer, bool windowed);

HRESULT format_check_multisample(const struct gpu_adapter *adapter, D3DFORMAT id,
                                 D3DMULTISAMPLE_TYPE type, DWORD *quality_levels);

HRESULT format_check_depth_match(const struct gpu_adapter *adapter, D3DFORMAT display,
                                 D3DFORMAT target, D3DFORMAT depth);

HRESULT format_check_conversion(const struct gpu_adapter *adapter, D3DFORMAT from, D3DFORMAT to);
