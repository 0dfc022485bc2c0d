/* Interfaces and reference counts of every COM object. */
#include "core/object.h"

#include "device/device.h"

#include <string.h>

void object_init_held(struct object *object, const struct object_class *class, void *iface,
                      struct device *device)
{
    *object = (struct object){
        .counted = object, .holds = 1, .class = class, .iface = iface, .device = device};
}

void object_init(struct object *object, const struct object_class *class, void *iface,
                 struct device *device)
{
    object_init_held(object, class, iface, device);
    atomic_init(&object->references, 1);
    if (device)
        object_add_ref(&device->object);
}

void object_init_part(struct object *object, const struct object_class *class, void *iface,
                      struct object *container)
{
    *object = (struct object){
        .counted = container, .class = class, .iface = iface, .device = container->device};
}

void object_block_reset(struct object *object)
{
    if (!object->blocks_reset)
        object->device->reset_blockers++;
    object->blocks_reset = true;
}

void object_destroy(struct object *object)
{
    if (object->blocks_reset)
        object->device->reset_blockers--;
    object_finish(object);
    object->class->destroy(object);
}

static bool has_interface(const struct object_class *class, const IID *iid)
{
    for (const IID *const *known = class->interfaces; *known; known++)
        if (!memcmp(*known, iid, sizeof *iid))
            return true;
    return !memcmp(&IID_IUnknown, iid, sizeof *iid);
}

HRESULT object_query_interface(struct object *object, const IID *iid, void **out)
{
    CHECK_OR(out, E_POINTER);
    *out = iid && has_interface(object->class, iid) ? object_give(object) : NULL;
    return *out ? S_OK : E_NOINTERFACE;
}

ULONG object_add_ref(struct object *object)
{
    object = object->counted;
    const ULONG count = atomic_fetch_add_explicit(&object->references, 1, memory_order_relaxed) + 1;
    struct device *device = object->device;
    if (count == 1 && device) {
        DEVICE_LOCK(device);
        object->holds++;
        atomic_fetch_add_explicit(&device->object.references, 1, memory_order_relaxed);
    }
    return count;
}

/* Returns the count as it was. Games release bound objects once too often, so zero stays zero. */
static uint32_t count_down(struct object *object)
{
    uint32_t count = atomic_load_explicit(&object->references, memory_order_relaxed);
    while (count && !atomic_compare_exchange_weak(&object->references, &count, count - 1))
        continue;
    return count;
}

ULONG object_release(struct object *object)
{
    object = object->counted;
    const uint32_t before = count_down(object);
    if (before != 1)
        return before ? before - 1 : 0;

    struct device *device = object->device;
    if (!device) {
        object_drop(object);
        return 0;
    }
    {
        DEVICE_LOCK(device);
        object_drop(object);
    }
    if (count_down(&device->object) == 1)
        object_drop(&device->object);
    return 0;
}

HRESULT object_get_device(struct object *object, IDirect3DDevice9 **out)
{
    CHECK(out);
    *out = object_give(&object->device->object);
    return D3D_OK;
}
