/* Render, sampler and texture stage states, and the textures of the samplers. */
#include "draw/vendor.h"
#include "state/change.h"
#include "state/entry.h"
#include "state/methods.h"
#include "state/rules.h"
#include "texture/texture.h"

/* Drivers take commands in the point size. They leave the size of points as it is. */
static void change_point_size(struct device *device, DWORD value)
{
    struct state *state = &device->state;
    state->render[D3DRS_POINTSIZE] = value;
    if (value == VENDOR_RESOLVE_DEPTH) {
        vendor_resolve_depth(device);
    } else if (value == VENDOR_COVERAGE_ON || value == VENDOR_COVERAGE_OFF) {
        state->alpha_to_coverage = value == VENDOR_COVERAGE_ON;
        device->dirty |= DIRTY_ALPHA_TEST;
    } else if (!vendor_is_ignored_command(value) && state->point_size != value) {
        state->point_size = value;
        device->dirty |= render_rules[D3DRS_POINTSIZE].dirty;
    }
}

void state_change_render(struct device *device, uint32_t state, DWORD value)
{
    if (UNLIKELY(state == D3DRS_POINTSIZE)) {
        change_point_size(device, value);
    } else if (device->state.render[state] != value) {
        device->state.render[state] = value;
        device->dirty |= render_rules[state].dirty;
    }
}

HRESULT WINAPI device_SetRenderState(IDirect3DDevice9Ex *iface, D3DRENDERSTATETYPE state,
                                     DWORD value)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    if (UNLIKELY((uint32_t)state >= RENDER_STATE_COUNT))
        return D3D_OK;
    if (UNLIKELY(device->recording))
        return state_block_record_word(device->recording, ENTRY_RENDER, 0, state, value);
    state_change_render(device, state, value);
    return D3D_OK;
}

HRESULT WINAPI device_GetRenderState(IDirect3DDevice9Ex *iface, D3DRENDERSTATETYPE state,
                                     DWORD *value)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(value && (uint32_t)state <= UINT8_MAX);
    *value = state < (D3DRENDERSTATETYPE)RENDER_STATE_COUNT ? device->state.render[state] : 0;
    return D3D_OK;
}

/* SLOT_COUNT for a number that names no sampler. Windows accepts those, and so do we. */
static uint32_t slot_of(DWORD sampler)
{
    if (LIKELY(sampler < SLOT_FIRST_VERTEX))
        return sampler;
    if (sampler >= D3DVERTEXTEXTURESAMPLER0 && sampler <= D3DVERTEXTEXTURESAMPLER3)
        return SLOT_FIRST_VERTEX + sampler - D3DVERTEXTEXTURESAMPLER0;
    return sampler == D3DDMAPSAMPLER ? SLOT_DISPLACEMENT : SLOT_COUNT;
}

void state_change_sampler(struct device *device, uint32_t slot, uint32_t state, DWORD value)
{
    DWORD *stored = &device->state.samplers[slot][state];
    if (*stored == value)
        return;
    *stored = value;
    if (state == D3DSAMP_MIPMAPLODBIAS && value == VENDOR_FETCH4_ON)
        device->state.fetch4_slots |= 1u << slot;
    else if (state == D3DSAMP_MIPMAPLODBIAS && value == VENDOR_FETCH4_OFF)
        device->state.fetch4_slots &= ~(1u << slot);
    device->dirty_samplers |= 1u << slot;
    device->dirty |= sampler_rules[state].dirty;
}

HRESULT WINAPI device_SetSamplerState(IDirect3DDevice9Ex *iface, DWORD sampler,
                                      D3DSAMPLERSTATETYPE state, DWORD value)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const uint32_t slot = slot_of(sampler);
    if (UNLIKELY(slot == SLOT_COUNT || (uint32_t)state >= SAMPLER_STATE_COUNT))
        return D3D_OK;
    if (UNLIKELY(device->recording))
        return state_block_record_word(device->recording, ENTRY_SAMPLER, slot, state, value);
    state_change_sampler(device, slot, state, value);
    return D3D_OK;
}

HRESULT WINAPI device_GetSamplerState(IDirect3DDevice9Ex *iface, DWORD sampler,
                                      D3DSAMPLERSTATETYPE state, DWORD *value)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(value);
    const uint32_t slot = slot_of(sampler);
    const bool exists = slot < SLOT_COUNT && (uint32_t)state < SAMPLER_STATE_COUNT;
    *value = exists ? device->state.samplers[slot][state] : 0;
    return D3D_OK;
}

void state_change_stage(struct device *device, uint32_t stage, uint32_t state, DWORD value)
{
    DWORD *stored = &device->state.stages[stage][state];
    if (*stored == value)
        return;
    *stored = value;
    device->dirty |= stage_rules[state].dirty;
}

/* Games rely on a stage past the last one meaning the last one. */
static uint32_t clamp_stage(DWORD stage)
{
    return stage < STAGE_COUNT ? stage : STAGE_COUNT - 1;
}

HRESULT WINAPI device_SetTextureStageState(IDirect3DDevice9Ex *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD value)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    if (UNLIKELY((uint32_t)state >= STAGE_STATE_COUNT))
        return D3D_OK;
    stage = clamp_stage(stage);
    if (UNLIKELY(device->recording))
        return state_block_record_word(device->recording, ENTRY_STAGE, stage, state, value);
    state_change_stage(device, stage, state, value);
    return D3D_OK;
}

HRESULT WINAPI device_GetTextureStageState(IDirect3DDevice9Ex *iface, DWORD stage,
                                           D3DTEXTURESTAGESTATETYPE state, DWORD *value)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(value);
    const bool exists = (uint32_t)state < STAGE_STATE_COUNT;
    *value = exists ? device->state.stages[clamp_stage(stage)][state] : 0;
    return D3D_OK;
}

void state_change_texture(struct device *device, uint32_t slot, struct texture *texture)
{
    struct texture *old = device->state.textures[slot];
    if (old == texture)
        return;
    device->state.textures[slot] = texture;
    device->dirty_textures |= 1u << slot;
    device->dirty |= old && texture ? DIRTY_TEXTURES : DIRTY_TEXTURES | DIRTY_FIXED_PIXEL;
    /* The next draw wants it, and with thousands of textures it is seldom in the cache. */
    if (texture)
        __builtin_prefetch(texture->image.gpu, 1);
    object_hold(OBJECT_IN(texture));
    object_drop(OBJECT_IN(old));
}

HRESULT WINAPI device_SetTexture(IDirect3DDevice9Ex *iface, DWORD stage,
                                 IDirect3DBaseTexture9 *texture)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const uint32_t slot = slot_of(stage);
    if (UNLIKELY(slot == SLOT_COUNT))
        return D3D_OK;
    struct texture *chosen = texture_from(texture);
    CHECK(object_belongs(OBJECT_IN(chosen), device));
    if (UNLIKELY(device->recording))
        return state_block_record_object(device->recording, ENTRY_TEXTURE, slot, OBJECT_IN(chosen));
    state_change_texture(device, slot, chosen);
    return D3D_OK;
}

HRESULT WINAPI device_GetTexture(IDirect3DDevice9Ex *iface, DWORD stage,
                                 IDirect3DBaseTexture9 **texture)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(texture);
    const uint32_t slot = slot_of(stage);
    *texture = slot < SLOT_COUNT ? object_give(OBJECT_IN(device->state.textures[slot])) : NULL;
    return D3D_OK;
}
