/* Gamma ramps. They are applied to each fullscreen frame, so the desktop's own never changes. */
#include "present/bitmap.h"
#include "present/methods.h"
#include "present/present.h"

enum {
    RAMP_SIZE = 256,
    BYTE_TO_WORD = 0x101
};

void gamma_init(struct device *device)
{
    D3DGAMMARAMP *ramp = &device->present.gamma.ramp;

    for (size_t i = 0; i < RAMP_SIZE; i++)
        ramp->red[i] = ramp->green[i] = ramp->blue[i] = (WORD)(i * BYTE_TO_WORD);
}

void gamma_finish(struct device *device)
{
    gpu_image_destroy(device->gpu, device->present.gamma.table);
    device->present.gamma.table = NULL;
}

/* Some games fill the ramp with bytes, which taken as words would black out the screen. */
static uint32_t ramp_scale(const D3DGAMMARAMP *ramp)
{
    for (size_t i = 0; i < RAMP_SIZE; i++) {
        if ((ramp->red[i] | ramp->green[i] | ramp->blue[i]) > UINT8_MAX)
            return 1;
    }
    return BYTE_TO_WORD;
}

/* Returns whether the table changes any colour. */
static bool make_table(const D3DGAMMARAMP *ramp, uint8_t table[RAMP_SIZE][4])
{
    const WORD *const channels[] = {ramp->red, ramp->green, ramp->blue};
    const uint32_t scale = ramp_scale(ramp);
    bool changes = false;

    for (size_t i = 0; i < RAMP_SIZE; i++) {
        for (size_t channel = 0; channel < ARRAY_COUNT(channels); channel++) {
            table[i][channel] = (uint8_t)(channels[channel][i] * scale >> 8);
            changes |= table[i][channel] != i;
        }
        table[i][3] = UINT8_MAX;
    }
    return changes;
}

void gamma_upload(struct device *device)
{
    struct gamma *gamma = &device->present.gamma;
    uint8_t table[RAMP_SIZE][4];

    gamma_finish(device);
    if (make_table(&gamma->ramp, table))
        gamma->table =
            bitmap_upload(device, GPU_FORMAT_RGBA8, (struct window_size){RAMP_SIZE, 1}, table);
}

void WINAPI device_SetGammaRamp(IDirect3DDevice9Ex *iface, UINT chain, DWORD flags,
                                const D3DGAMMARAMP *ramp)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    (void)flags; /* There is no calibrator. */
    if (chain != 0 || !ramp)
        return;
    device->present.gamma.ramp = *ramp;
    gamma_upload(device);
}

void WINAPI device_GetGammaRamp(IDirect3DDevice9Ex *iface, UINT chain, D3DGAMMARAMP *ramp)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    if (chain == 0 && ramp)
        *ramp = device->present.gamma.ramp;
}
