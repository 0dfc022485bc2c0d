/* The methods for transforms and the material. */
#include "core/check.h"
#include "fixed/fixed.h"
#include "state/state_block.h"

/* Returns NULL for a number that names no transform. */
static mat4 *find_transform(struct fixed_state *fixed, DWORD state)
{
    if (state - D3DTS_WORLD < FIXED_WORLD_MATRICES)
        return &fixed->worlds[state - D3DTS_WORLD];
    if (state - D3DTS_TEXTURE0 < NINEFOLD_STAGES)
        return &fixed->texture_matrices[state - D3DTS_TEXTURE0];
    if (state == D3DTS_VIEW)
        return &fixed->view;
    return state == D3DTS_PROJECTION ? &fixed->projection : NULL;
}

static inline void store_transform(struct device *device, DWORD state, mat4 *slot,
                                   const void *matrix)
{
    struct fixed_state *fixed = &device->fixed;
    /* A world matrix is nearly always new, and the others are often set again unchanged. */
    if (state != D3DTS_WORLD && memcmp(slot, matrix, sizeof *slot) == 0)
        return;
    memcpy(slot, matrix, sizeof *slot);

    device->dirty |= DIRTY_TRANSFORMS;
    if (state >= D3DTS_WORLD) {
        fixed->stale |= FIXED_STALE_OBJECT | FIXED_STALE_PALETTE;
        if (state - D3DTS_WORLD >= fixed->world_count)
            fixed->world_count = state - D3DTS_WORLD + 1;
    } else if (state == D3DTS_VIEW) {
        fixed->stale |= FIXED_STALE_OBJECT | FIXED_STALE_SCENE;
        if (device->state.render[D3DRS_CLIPPLANEENABLE])
            device->dirty |= DIRTY_CLIP_PLANES;
    } else if (state == D3DTS_PROJECTION) {
        fixed->stale |= FIXED_STALE_OBJECT;
        /* The projection chooses the distance that table fog goes by. */
        if (device->state.render[D3DRS_FOGENABLE])
            device->dirty |= DIRTY_FOG;
    } else {
        fixed->stale |= FIXED_STALE_SCENE;
    }
}

HRESULT WINAPI device_SetTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE state,
                                   const D3DMATRIX *matrix)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    mat4 *slot = find_transform(&device->fixed, state);
    CHECK(slot);
    CHECK(matrix);
    if (UNLIKELY(device->recording))
        return state_block_record_transform(device->recording, state, matrix);
    store_transform(device, state, slot, matrix);
    return D3D_OK;
}

HRESULT WINAPI device_GetTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE state,
                                   D3DMATRIX *matrix)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const mat4 *slot = find_transform(&device->fixed, state);
    CHECK(slot);
    CHECK(matrix);
    memcpy(matrix, slot, sizeof *matrix);
    return D3D_OK;
}

/* An open state block does not record this: it acts on the device at once. */
HRESULT WINAPI device_MultiplyTransform(IDirect3DDevice9Ex *iface, D3DTRANSFORMSTATETYPE state,
                                        const D3DMATRIX *matrix)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    mat4 *slot = find_transform(&device->fixed, state);
    CHECK(slot);
    CHECK(matrix);
    mat4 first;
    memcpy(&first, matrix, sizeof first);
    const mat4 product = matrix_multiply(&first, slot);
    store_transform(device, state, slot, &product);
    return D3D_OK;
}

HRESULT WINAPI device_SetMaterial(IDirect3DDevice9Ex *iface, const D3DMATERIAL9 *material)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(material);
    if (UNLIKELY(device->recording))
        return state_block_record_material(device->recording, material);
    device->fixed.material = *material;
    device->dirty |= DIRTY_MATERIAL;
    return D3D_OK;
}

HRESULT WINAPI device_GetMaterial(IDirect3DDevice9Ex *iface, D3DMATERIAL9 *material)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(material);
    *material = device->fixed.material;
    return D3D_OK;
}
