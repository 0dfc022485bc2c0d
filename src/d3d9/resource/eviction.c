/* Chooses what to evict: the longest idle first, and among those the lowest priority. */
#include "resource/eviction.h"

#include "device/device.h"
#include "draw/buffer.h"
#include "gpu/buffer.h"
#include "gpu/context.h"
#include "resource/methods.h"
#include "texture/image.h"

enum {
    /* Frames without a use. To take what each frame draws would only have it uploaded again. */
    LONG_IDLE = MAX_FRAME_LATENCY,
    IDLE = 1,
};

#define NO_PRIORITY UINT64_MAX

/* One walk over the resources. Those that it may take at `priority` are evicted. */
struct round {
    const void *spared;
    uint64_t last_use; /* nothing that a later batch has used is taken */
    uint64_t priority;
    uint64_t lowest; /* the lowest priority among those that it may take */
};

static bool image_is_bound(const struct device *device, const struct image *image)
{
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++) {
        if (device->state.textures[slot] == image->texture)
            return true;
    }
    /* This one stands in for others, and no slot names it. */
    return device->draw.zeros == image->texture;
}

static bool buffer_is_bound(const struct state *state, const struct buffer *buffer)
{
    for (uint32_t i = 0; i < STREAM_COUNT; i++) {
        if (state->streams[i].source == buffer)
            return true;
    }
    return state->index_source == buffer;
}

static bool takes(struct round *round, const void *object, uint64_t last_use, DWORD priority)
{
    if (object == round->spared || last_use > round->last_use)
        return false;
    round->lowest = MIN(round->lowest, priority);
    return priority == round->priority;
}

static void walk(struct device *device, struct round *round)
{
    LIST_FOR_EACH (image, &device->resources.images, struct image, link) {
        if (image->gpu && image->desc.pool != D3DPOOL_DEFAULT && !image_is_bound(device, image) &&
            takes(round, image->gpu, gpu_image_last_use(image->gpu), image->priority))
            image_evict(image);
    }
    LIST_FOR_EACH (buffer, &device->resources.buffers, struct buffer, link) {
        if (buffer->gpu && buffer->pool != D3DPOOL_DEFAULT &&
            !buffer_is_bound(&device->state, buffer) &&
            takes(round, buffer->gpu, gpu_buffer_last_use(buffer->gpu), buffer->priority))
            buffer_evict(buffer);
    }
}

static bool evict_unused_since(struct device *device, uint64_t sequence, const void *spared)
{
    struct round round = {spared, sequence, NO_PRIORITY, NO_PRIORITY};
    walk(device, &round);
    if (round.lowest == NO_PRIORITY)
        return false;
    round.priority = round.lowest;
    walk(device, &round);
    return true;
}

/* The last batch before that many whole frames, or zero. */
static uint64_t batch_before(const struct present_state *present, uint64_t frames)
{
    if (present->frame_count <= frames)
        return 0;
    return present->frames[(present->frame_count - frames - 1) % ARRAY_COUNT(present->frames)];
}

static bool evict(void *context, bool urgent, const void *spared)
{
    struct device *device = context;
    return evict_unused_since(device, batch_before(&device->present, LONG_IDLE), spared) ||
           evict_unused_since(device, batch_before(&device->present, IDLE), spared) ||
           (urgent && evict_unused_since(device, UINT64_MAX, spared));
}

bool eviction_has_priorities(const struct device *device, D3DPOOL pool)
{
    /* 9Ex has no managed pool, and manages the default one. */
    return pool == (device->ex ? D3DPOOL_DEFAULT : D3DPOOL_MANAGED);
}

void eviction_start(struct device *device)
{
    gpu_set_evictor(device->gpu, &(struct gpu_evictor){evict, device});
}

void eviction_take_all(struct device *device)
{
    LIST_FOR_EACH (image, &device->resources.images, struct image, link) {
        if (image->desc.pool != D3DPOOL_DEFAULT)
            image_evict(image);
    }
    LIST_FOR_EACH (buffer, &device->resources.buffers, struct buffer, link) {
        if (buffer->pool != D3DPOOL_DEFAULT)
            buffer_evict(buffer);
    }
    device_mark_all_dirty(device);
}

HRESULT WINAPI device_EvictManagedResources(IDirect3DDevice9Ex *iface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);

    eviction_take_all(device);
    return D3D_OK;
}
