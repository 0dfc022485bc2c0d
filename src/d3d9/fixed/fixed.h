/* Fixed function, as the rest of the device sees it. */
#pragma once

#include <ninefold/layout.h>

#include "device/device.h"

/* The dirty groups that fixed_flush acts on. */
#define FIXED_DIRTY                                                                                \
    (DIRTY_DECLARATION | DIRTY_VERTEX_SHADER | DIRTY_PIXEL_SHADER | DIRTY_VIEWPORT |               \
     DIRTY_CLIP_PLANES | DIRTY_FOG | DIRTY_POINTS | DIRTY_BUMP | DIRTY_TRANSFORMS | DIRTY_LIGHTS | \
     DIRTY_MATERIAL | DIRTY_FIXED_VERTEX | DIRTY_TEXCOORDS | DIRTY_FIXED_PIXEL |                   \
     DIRTY_FIXED_COLOURS)

/* What fixed_flush leaves for its caller to pass on. */
enum fixed_changed {
    FIXED_CHANGED_VERTEX_STATE = 1 << 0,
    FIXED_CHANGED_PIXEL_STATE = 1 << 1,
    FIXED_CHANGED_INPUTS = 1 << 2,   /* the device's `fixed.inputs` */
    FIXED_CHANGED_SAMPLERS = 1 << 3, /* the device's `fixed.samplers` */
};

/* Gives transforms, lights and the material their defaults. The first call starts the shaders
 * compiling. */
void fixed_reset(struct device *device);
void fixed_finish(struct device *device);

/* The lights that exist, for state blocks: `n` is below the count. */
uint32_t fixed_light_count(const struct device *device);
DWORD fixed_light_index(const struct device *device, uint32_t n);

/* Call between gpu_begin_draw and gpu_draw, with a declaration bound. Each stage that has no shader
 * gets fixed function's, with its state words and blocks. Fog, bump mapping, points and clip planes
 * reach translated shaders too, and go into the caller's two structs. Returns enum fixed_changed
 * bits. */
uint32_t fixed_flush(struct device *device, uint32_t dirty, ninefold_vertex_state *vertex_state,
                     ninefold_pixel_state *pixel_state);

/* Makes the next flush write its blocks again. */
static inline void fixed_blocks_lost(struct device *device)
{
    device->fixed.stale = FIXED_STALE_ALL;
    device->dirty |= DIRTY_TRANSFORMS;
}

/* Says whether the coming draw is of points. */
static inline void fixed_set_points(struct device *device, bool points)
{
    if (device->fixed.points != points) {
        device->fixed.points = points;
        device->dirty |= DIRTY_POINTS;
    }
}

HRESULT WINAPI device_SetTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE state,
                                   const D3DMATRIX *matrix);
HRESULT WINAPI device_GetTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE state,
                                   D3DMATRIX *matrix);
HRESULT WINAPI device_MultiplyTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE state,
                                        const D3DMATRIX *matrix);
HRESULT WINAPI device_SetMaterial(IDirect3DDevice9Ex *iface, const D3DMATERIAL9 *material);
HRESULT WINAPI device_GetMaterial(IDirect3DDevice9Ex *iface, D3DMATERIAL9 *material);
HRESULT WINAPI device_SetLight(IDirect3DDevice9Ex *iface, DWORD index, const D3DLIGHT9 *light);
HRESULT WINAPI device_GetLight(IDirect3DDevice9Ex *iface, DWORD index, D3DLIGHT9 *light);
HRESULT WINAPI device_LightEnable(IDirect3DDevice9Ex *iface, DWORD index, BOOL enable);
HRESULT WINAPI device_GetLightEnable(IDirect3DDevice9Ex *iface, DWORD index, BOOL *enable);
HRESULT WINAPI device_ProcessVertices(IDirect3DDevice9Ex *iface, UINT source_start,
                                      UINT target_start, UINT count, IDirect3DVertexBuffer9 *target,
                                      IDirect3DVertexDeclaration9 *declaration, DWORD flags);
