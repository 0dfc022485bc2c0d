/* Swap chains: their buffers, and presenting them. The caller holds the device's lock. */
#pragma once

#include "core/object.h"
#include "texture/surface.h"

/* Each is held. */
struct chain_buffers {
    UINT count;
    struct surface *back[D3DPRESENT_BACK_BUFFERS_MAX_EX];
    /* The last frame presented, with one sample. */
    struct surface *front;
};

struct swap_chain {
    IDirect3DSwapChain9Ex iface;
    struct object object;
    D3DPRESENT_PARAMETERS parameters;
    struct chain_buffers buffers;
    D3DPRESENTSTATS statistics;
};

struct present_call {
    const RECT *source;
    const RECT *destination;
    HWND window;
    DWORD flags;
};

/* Has one hold, and no buffers yet. NULL when memory has run out. */
struct swap_chain *swap_chain_create(struct device *device);
HRESULT swap_chain_give_back_buffer(struct swap_chain *chain, UINT index, IDirect3DSurface9 **out);

/* buffers.c */

/* After a failure there is nothing to drop. */
HRESULT chain_buffers_create(struct swap_chain *chain, const D3DPRESENT_PARAMETERS *parameters,
                             struct chain_buffers *buffers);
/* Surfaces that the game still holds live on as the device's. */
void chain_buffers_drop(struct chain_buffers *buffers);
/* Moves the first back buffer's contents to the front, and the others as the swap effect says. */
HRESULT swap_chain_swap(struct swap_chain *chain);

/* frame.c */

HRESULT swap_chain_present(struct swap_chain *chain, const struct present_call *call);

/* screenshot.c */

HRESULT swap_chain_read_front(struct swap_chain *chain, IDirect3DSurface9 *destination);
