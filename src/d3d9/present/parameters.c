/* The rules of D3DPRESENT_PARAMETERS. */
#include "present/parameters.h"

#include "adapter/adapter.h"
#include "base/settings.h"
#include "format/checks.h"

/* A 9Ex flag that older MinGW headers lack. */
#ifndef D3DPRESENT_FORCEIMMEDIATE
#define D3DPRESENT_FORCEIMMEDIATE 0x100
#endif

uint32_t presentation_interval(const D3DPRESENT_PARAMETERS *parameters, DWORD present_flags)
{
    const enum setting_vsync vsync = settings_get()->vsync;
    const UINT interval = parameters->PresentationInterval;

    if (vsync == SETTING_VSYNC_OFF)
        return 0;
    if (interval == D3DPRESENT_INTERVAL_IMMEDIATE || (present_flags & D3DPRESENT_FORCEIMMEDIATE))
        return vsync == SETTING_VSYNC_ON;
    return interval == D3DPRESENT_INTERVAL_DEFAULT ? 1 : lowest_bit(interval) + 1;
}

static HRESULT check_swapping(const D3DPRESENT_PARAMETERS *parameters, bool ex)
{
    const D3DSWAPEFFECT effect = parameters->SwapEffect;
    const UINT interval = parameters->PresentationInterval;

    /* Overlays need D3DCAPS_OVERLAY. */
    CHECK(effect == D3DSWAPEFFECT_DISCARD || effect == D3DSWAPEFFECT_FLIP ||
          effect == D3DSWAPEFFECT_COPY || (ex && effect == D3DSWAPEFFECT_FLIPEX));
    CHECK(parameters->BackBufferCount <=
          (ex ? D3DPRESENT_BACK_BUFFERS_MAX_EX : D3DPRESENT_BACK_BUFFERS_MAX));
    CHECK(effect != D3DSWAPEFFECT_COPY || parameters->BackBufferCount <= 1);
    CHECK(interval == D3DPRESENT_INTERVAL_DEFAULT || interval == D3DPRESENT_INTERVAL_IMMEDIATE ||
          (is_power_of_two(interval) && interval <= D3DPRESENT_INTERVAL_FOUR));
    CHECK(parameters->MultiSampleType == D3DMULTISAMPLE_NONE || effect == D3DSWAPEFFECT_DISCARD);
    return D3D_OK;
}

static void fill_from_window(const struct adapter *adapter, D3DPRESENT_PARAMETERS *parameters)
{
    const struct window_size client = window_client_size(window_from(parameters->hDeviceWindow));

    if (!parameters->BackBufferWidth)
        parameters->BackBufferWidth = MAX(client.width, 1);
    if (!parameters->BackBufferHeight)
        parameters->BackBufferHeight = MAX(client.height, 1);
    if (parameters->BackBufferFormat == D3DFMT_UNKNOWN)
        parameters->BackBufferFormat = adapter_current_format(adapter);
}

static HRESULT choose_mode(const struct presentation_request *request,
                           struct presentation *presentation)
{
    const D3DPRESENT_PARAMETERS *parameters = &presentation->parameters;
    const D3DDISPLAYMODEEX *given = request->mode;
    struct window_mode *mode = &presentation->mode;

    mode->size = (struct window_size){parameters->BackBufferWidth, parameters->BackBufferHeight};
    mode->refresh_rate = parameters->FullScreen_RefreshRateInHz;
    if (given) {
        CHECK(given->Width == mode->size.width && given->Height == mode->size.height);
        mode->refresh_rate = given->RefreshRate;
        mode->interlaced = given->ScanLineOrdering == D3DSCANLINEORDERING_INTERLACED;
    }
    CHECK(window_exists(window_from(parameters->hDeviceWindow)));
    CHECK(adapter_match_mode(request->adapter, mode));
    return D3D_OK;
}

/* Only where the depth buffer can follow, and the game could have asked for it itself. */
static void force_multisampling(const struct gpu_adapter *gpu, D3DPRESENT_PARAMETERS *parameters)
{
    if (parameters->MultiSampleType != D3DMULTISAMPLE_NONE || !parameters->EnableAutoDepthStencil ||
        parameters->SwapEffect != D3DSWAPEFFECT_DISCARD ||
        (parameters->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER))
        return;
    for (int32_t samples = settings_get()->samples; samples > 1; samples--) {
        const D3DMULTISAMPLE_TYPE type = (D3DMULTISAMPLE_TYPE)samples;

        if (SUCCEEDED(format_check_multisample(gpu, parameters->BackBufferFormat, type, NULL)) &&
            SUCCEEDED(
                format_check_multisample(gpu, parameters->AutoDepthStencilFormat, type, NULL))) {
            parameters->MultiSampleType = type;
            parameters->MultiSampleQuality = 0;
            return;
        }
    }
}

HRESULT presentation_resolve(const struct presentation_request *request,
                             D3DPRESENT_PARAMETERS *parameters, struct presentation *presentation)
{
    D3DPRESENT_PARAMETERS *resolved = &presentation->parameters;

    CHECK(parameters);
    HRESULT result = check_swapping(parameters, request->ex);
    if (FAILED(result))
        return result;

    *presentation = (struct presentation){.parameters = *parameters};
    resolved->BackBufferCount = MAX(resolved->BackBufferCount, 1);
    if (!resolved->hDeviceWindow)
        resolved->hDeviceWindow = request->focus_window;
    if (resolved->Windowed)
        fill_from_window(request->adapter, resolved);
    else
        result = choose_mode(request, presentation);
    if (FAILED(result))
        return result;
    CHECK(display_format_of(resolved->BackBufferFormat) != D3DFMT_UNKNOWN);
    force_multisampling(request->adapter->gpu, resolved);

    parameters->BackBufferWidth = resolved->BackBufferWidth;
    parameters->BackBufferHeight = resolved->BackBufferHeight;
    parameters->BackBufferFormat = resolved->BackBufferFormat;
    parameters->BackBufferCount = resolved->BackBufferCount;
    return D3D_OK;
}
