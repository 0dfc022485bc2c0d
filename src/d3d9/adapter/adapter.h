/* IDirect3D9 and its adapters. An adapter is a display; all of them draw with the same GPU. */
#pragma once

#include "core/object.h"
#include "window/window.h"

struct gpu_adapter;

enum {
    MAX_ADAPTERS = 16
};

struct adapter {
    struct window_display display;
    UINT ordinal;
    /* NULL without a usable Vulkan driver. Displays can then be asked about, and no more. */
    const struct gpu_adapter *gpu;
    /* Listing modes is slow, so it waits until they are wanted. */
    _Atomic(struct mode_list *) modes;
    /* What a fullscreen device has made of the display, or D3DFMT_UNKNOWN. */
    _Atomic(D3DFORMAT) fullscreen_format;
};

struct direct3d {
    IDirect3D9Ex iface;
    struct object object;
    bool ex;
    UINT adapter_count;
    struct adapter adapters[MAX_ADAPTERS];
};

/* Returns NULL when memory has run out. */
struct direct3d *direct3d_create(bool ex);

static inline struct direct3d *direct3d_from(IDirect3D9Ex *iface)
{
    return OBJECT_OF(iface, struct direct3d, iface);
}

/* NULL for an ordinal that names none. */
static inline struct adapter *direct3d_adapter(IDirect3D9Ex *iface, UINT ordinal)
{
    struct direct3d *direct3d = direct3d_from(iface);

    return ordinal < direct3d->adapter_count ? &direct3d->adapters[ordinal] : NULL;
}

/* Whether the adapter, which may be NULL, has a device of this type. */
HRESULT adapter_check_type(const struct adapter *adapter, D3DDEVTYPE type);

/* modes.c */

struct mode_filter {
    D3DFORMAT format;
    bool progressive;
    bool interlaced;
};

UINT adapter_mode_count(struct adapter *adapter, const struct mode_filter *filter);
HRESULT adapter_mode(struct adapter *adapter, const struct mode_filter *filter, UINT index,
                     D3DDISPLAYMODEEX *mode);
/* Finds the listed mode of this size whose refresh rate is nearest; a rate of zero stays zero. */
bool adapter_match_mode(struct adapter *adapter, struct window_mode *mode);
void adapter_free_modes(struct adapter *adapter);

/* The mode in effect now. The second takes NULL for either output. */
HRESULT adapter_current_mode(const struct adapter *adapter, D3DDISPLAYMODE *mode);
HRESULT adapter_current_mode_ex(const struct adapter *adapter, D3DDISPLAYMODEEX *mode,
                                D3DDISPLAYROTATION *rotation);
D3DFORMAT adapter_current_format(const struct adapter *adapter);

/* The display format that shows such a back buffer, or D3DFMT_UNKNOWN if none does. */
D3DFORMAT display_format_of(D3DFORMAT back_buffer);
bool display_format_has_modes(D3DFORMAT format);

/* identity.c */

void adapter_identify(const struct adapter *adapter, D3DADAPTER_IDENTIFIER9 *identifier);
LUID adapter_luid(const struct adapter *adapter);
#define VENDOR_NVIDIA 0x10de

/* The PCI vendor that games are told of. */
uint32_t adapter_vendor(const struct adapter *adapter);

/* caps.c */

struct caps_request {
    D3DDEVTYPE type;
    DWORD behaviour; /* the device's D3DCREATE_* flags; zero for the adapter's own caps */
};

void adapter_caps(const struct adapter *adapter, const struct caps_request *request,
                  D3DCAPS9 *caps);
