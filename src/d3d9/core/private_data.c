/* Data that the application attaches to a resource under a GUID. */
#include "core/object.h"

#include "device/device.h"

#include <stdlib.h>
#include <string.h>

struct private_data {
    struct private_data *next;
    GUID guid;
    /* Set when the data is an interface pointer, on which a reference is held. */
    IUnknown *unknown;
    DWORD size;
    unsigned char bytes[];
};

/* The link that points at the entry for `guid`, or the list's last, empty link. */
static struct private_data **find_link(struct object *object, const GUID *guid)
{
    struct private_data **link = &object->private_data;
    while (*link && memcmp(&(*link)->guid, guid, sizeof *guid) != 0)
        link = &(*link)->next;
    return link;
}

static void remove_entry(struct private_data **link)
{
    struct private_data *entry = *link;
    *link = entry->next;
    if (entry->unknown)
        entry->unknown->lpVtbl->Release(entry->unknown);
    free(entry);
}

void object_finish(struct object *object)
{
    while (object->private_data)
        remove_entry(&object->private_data);
}

HRESULT object_set_private_data(struct object *object, const GUID *guid, const void *data,
                                DWORD size, DWORD flags)
{
    DEVICE_LOCK(object->device);
    const bool is_unknown = flags & D3DSPD_IUNKNOWN;
    CHECK(guid && (data || !size));
    CHECK(!is_unknown || size == sizeof(IUnknown *));
    CHECK_OR(size <= INT32_MAX, E_OUTOFMEMORY);

    struct private_data *entry = malloc(sizeof *entry + size);
    CHECK_OR(entry, E_OUTOFMEMORY);
    entry->guid = *guid;
    entry->size = size;
    entry->unknown = is_unknown ? (IUnknown *)data : NULL;
    if (size)
        memcpy(entry->bytes, is_unknown ? (const void *)&entry->unknown : data, size);
    if (entry->unknown)
        entry->unknown->lpVtbl->AddRef(entry->unknown);

    struct private_data **old = find_link(object, guid);
    if (*old)
        remove_entry(old);
    entry->next = object->private_data;
    object->private_data = entry;
    return D3D_OK;
}

HRESULT object_get_private_data(struct object *object, const GUID *guid, void *data, DWORD *size)
{
    DEVICE_LOCK(object->device);
    CHECK(guid);
    const struct private_data *entry = *find_link(object, guid);
    if (!entry)
        return D3DERR_NOTFOUND;
    CHECK(size);

    const DWORD room = *size;
    *size = entry->size;
    if (!data)
        return D3D_OK;
    if (room < entry->size)
        return D3DERR_MOREDATA;
    memcpy(data, entry->bytes, entry->size);
    if (entry->unknown)
        entry->unknown->lpVtbl->AddRef(entry->unknown);
    return D3D_OK;
}

HRESULT object_free_private_data(struct object *object, const GUID *guid)
{
    DEVICE_LOCK(object->device);
    CHECK(guid);
    struct private_data **link = find_link(object, guid);
    if (!*link)
        return D3DERR_NOTFOUND;
    remove_entry(link);
    return D3D_OK;
}
