/* The device's palettes. A paletted texture takes the current one's colours when it is drawn. */
#include "device/device.h"
#include "resource/methods.h"
#include "state/state_block.h"
#include "texture/texture.h"

#include <stdlib.h>

enum {
    MAX_PALETTES = 1 << 16
};

static struct palette *find_palette(const struct resource_state *state, UINT number)
{
    return number < state->palette_count ? state->palettes[number] : NULL;
}

static struct palette *make_palette(struct resource_state *state, UINT number)
{
    const size_t before = state->palette_count;

    if (!ARRAY_RESERVE(state->palettes, state->palette_count, number + 1))
        return NULL;
    for (size_t i = before; i < state->palette_count; i++)
        state->palettes[i] = NULL;
    if (!state->palettes[number])
        state->palettes[number] = calloc(1, sizeof(struct palette));
    return state->palettes[number];
}

static void recolour_bound_textures(struct device *device)
{
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++) {
        const struct texture *texture = device->state.textures[slot];

        if (texture && texture->image.format->layout.coding == PIXEL_INDEXED)
            device_texture_changed(device, texture);
    }
}

HRESULT WINAPI device_SetPaletteEntries(IDirect3DDevice9Ex *iface, UINT number,
                                        const PALETTEENTRY *entries)
{
    struct device *device = device_from(iface);
    struct resource_state *state = &device->resources;
    bool changed = false;
    DEVICE_LOCK(device);

    CHECK(entries && number < MAX_PALETTES);

    struct palette *palette = make_palette(state, number);
    CHECK_OR(palette, E_OUTOFMEMORY);
    for (uint32_t i = 0; i < PALETTE_ENTRIES; i++) {
        const uint32_t colour = (uint32_t)entries[i].peFlags << 24 |
                                (uint32_t)entries[i].peRed << 16 |
                                (uint32_t)entries[i].peGreen << 8 | entries[i].peBlue;

        changed = changed || palette->colours[i] != colour;
        palette->colours[i] = colour;
    }
    if (changed || !palette->serial)
        palette->serial = ++state->palette_serial;
    if (palette == resource_palette(state))
        recolour_bound_textures(device);
    return D3D_OK;
}

HRESULT WINAPI device_GetPaletteEntries(IDirect3DDevice9Ex *iface, UINT number,
                                        PALETTEENTRY *entries)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const struct palette *palette = find_palette(&device->resources, number);

    CHECK(entries && palette);
    for (uint32_t i = 0; i < PALETTE_ENTRIES; i++) {
        const uint32_t colour = palette->colours[i];

        entries[i] = (PALETTEENTRY){.peRed = (BYTE)(colour >> 16),
                                    .peGreen = (BYTE)(colour >> 8),
                                    .peBlue = (BYTE)colour,
                                    .peFlags = (BYTE)(colour >> 24)};
    }
    return D3D_OK;
}

HRESULT WINAPI device_SetCurrentTexturePalette(IDirect3DDevice9Ex *iface, UINT number)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(find_palette(&device->resources, number));
    if (device->recording)
        return state_block_record_palette(device->recording, number);
    device->resources.current_palette = number;
    device->resources.has_current_palette = true;
    recolour_bound_textures(device);
    return D3D_OK;
}

HRESULT WINAPI device_GetCurrentTexturePalette(IDirect3DDevice9Ex *iface, UINT *number)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    CHECK(number && device->resources.has_current_palette);
    *number = device->resources.current_palette;
    return D3D_OK;
}
