/* The account of video memory that games see. */
#include "resource/memory.h"

#include "base/settings.h"
#include "device/device.h"
#include "gpu/adapter.h"
#include "resource/methods.h"

#include <stdlib.h>

#define MEGABYTE (UINT64_C(1) << 20)
#define MAX_REPORTED (4095 * MEGABYTE)

enum {
    MAX_RESIDENCY_CHECKS = 65535
};

void resource_state_init(struct resource_state *state)
{
    list_init(&state->images);
    list_init(&state->buffers);
    cpu_store_init(&state->store,
                   sizeof(void *) == 4 ? (size_t)(settings_get()->mapped_textures * MEGABYTE) : 0);
}

void resource_state_finish(struct resource_state *state)
{
    for (size_t i = 0; i < state->palette_count; i++)
        free(state->palettes[i]);
    free((void *)state->palettes);
    slab_finish(&state->textures);
}

static uint64_t total_memory(const struct device *device)
{
    const struct gpu_info *info = gpu_adapter_info(device->adapter);

    return info->video_memory + info->shared_memory;
}

static uint64_t most_reported(void)
{
    return MIN(settings_get()->video_memory * MEGABYTE, MAX_REPORTED);
}

/* Some old games allocate until they are refused, so a 32-bit one gets no more than it was told
 * of. 9Ex has virtual video memory, and keeps no account. */
bool resource_memory_charge(struct device *device, uint64_t bytes)
{
    const uint64_t told = most_reported();
    const bool held_to_it = sizeof(void *) == 4 || told < MAX_REPORTED;
    const uint64_t limit = MIN(total_memory(device), held_to_it ? told : UINT64_MAX);

    if (device->ex)
        return true;
    if (bytes > limit - device->resources.memory_used)
        return false;
    device->resources.memory_used += bytes;
    return true;
}

void resource_memory_refund(struct device *device, uint64_t bytes)
{
    if (!device->ex)
        device->resources.memory_used -= bytes;
}

UINT WINAPI device_GetAvailableTextureMem(IDirect3DDevice9Ex *iface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const uint64_t total = MIN(total_memory(device), most_reported());

    return (UINT)((total - MIN(total, device->resources.memory_used)) & ~(MEGABYTE - 1));
}

/* Vulkan does not say where memory is paged to, and nothing of 9Ex's is evicted here. */
HRESULT WINAPI device_CheckResourceResidency(IDirect3DDevice9Ex *iface,
                                             IDirect3DResource9 **resources, UINT32 count)
{
    (void)iface;
    CHECK(count <= MAX_RESIDENCY_CHECKS && (resources || !count));
    return D3D_OK;
}
