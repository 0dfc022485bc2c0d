/* The rules of D3DPRESENT_PARAMETERS. */
#pragma once

#include "window/window.h"

#include <d3d9.h>

struct adapter;

/* Parameters that have been checked, with nothing left open. */
struct presentation {
    D3DPRESENT_PARAMETERS parameters;
    struct window_mode mode; /* for fullscreen */
};

struct presentation_request {
    struct adapter *adapter;
    HWND focus_window;
    bool ex;
    const D3DDISPLAYMODEEX *mode; /* may be NULL */
};

/* As Windows does, writes the size, format and count that it chose back into `parameters`, but not
 * the window. */
HRESULT presentation_resolve(const struct presentation_request *request,
                             D3DPRESENT_PARAMETERS *parameters, struct presentation *presentation);

/* Vertical blanks to a frame; zero for no waiting. */
uint32_t presentation_interval(const D3DPRESENT_PARAMETERS *parameters, DWORD present_flags);

/* Games leave the quality set when they turn multisampling off. */
static inline DWORD presentation_quality(const D3DPRESENT_PARAMETERS *parameters)
{
    return parameters->MultiSampleType != D3DMULTISAMPLE_NONE ? parameters->MultiSampleQuality : 0;
}

static inline struct window *window_from(HWND handle)
{
    return (struct window *)handle;
}
