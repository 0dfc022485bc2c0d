/* The device object. Each part of it is defined, with its methods, in that part's folder. */
#pragma once

#include "core/lock.h"
#include "core/object.h"
#include "draw/draw_state.h"
#include "fixed/fixed_state.h"
#include "present/present_state.h"
#include "resource/resource_state.h"
#include "state/state.h"

struct gpu;
struct gpu_adapter;
struct state_block;

struct device {
    IDirect3DDevice9Ex iface;
    /* The open state block, between BeginStateBlock and EndStateBlock. */
    struct state_block *recording;
    struct gpu *gpu;
    const struct gpu_adapter *adapter;
    /* Bits of enum dirty. */
    uint32_t dirty;
    /* Sampler slots whose texture must be made ready and bound again, and whose sampler changed. */
    uint32_t dirty_textures;
    uint32_t dirty_samplers;
    uint32_t dirty_streams;
    struct device_lock lock;
    struct draw_state draw;
    struct state state;
    struct fixed_state fixed;
    struct resource_state resources;
    struct present_state present;
    struct object object;
    /* Live objects that make a plain Reset fail; see object_block_reset. */
    uint32_t reset_blockers;
    /* Attempts in a row that could not replace a lost Vulkan device. */
    uint32_t failed_recoveries;
    /* D3DCREATE_* flags. */
    DWORD behaviour;
    bool ex;
    /* Set while a plain device is lost. Draws then succeed and do nothing. */
    bool lost;
};

struct device_params {
    struct gpu *gpu;
    const struct gpu_adapter *adapter;
    DWORD behaviour;
    bool ex;
};

/* Not const, as the typedef is: overlays replace its entries. */
extern struct IDirect3DDevice9ExVtbl device_vtable;

static inline struct device *device_from(IDirect3DDevice9Ex *iface)
{
    return OBJECT_OF(iface, struct device, iface);
}

/* Starts a zeroed device: its vtable, lock and state storage, but not its `object`. Returns false
 * when out of memory. device_finish accepts the device either way. */
bool device_init(struct device *device, const struct device_params *params);
/* Has the next draw give all state to the gpu room again. */
void device_mark_all_dirty(struct device *device);
/* Drops everything that is bound, render targets included, and any open state block. */
void device_unbind_all(struct device *device);
/* Unbinds everything and gives all state its default, fixed function's too. The caller then binds
 * the back buffer and depth buffer with SetRenderTarget and SetDepthStencilSurface. */
void device_reset_state(struct device *device, bool depth_enabled);
/* Unbinds everything and frees what device_init and the draws made. The gpu must still exist. */
void device_finish(struct device *device);

/* Makes the next draw prepare the texture again, wherever it is bound. Call it when the texture
 * gets contents that wait for upload, stale mipmaps, another LOD or another image. */
static inline void device_texture_changed(struct device *device, const struct texture *texture)
{
    for (uint32_t slot = 0; slot < SLOT_DISPLACEMENT; slot++) {
        if (device->state.textures[slot] == texture) {
            device->dirty_textures |= 1u << slot;
            device->dirty |= DIRTY_TEXTURES;
        }
    }
}
