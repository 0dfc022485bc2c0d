/* The base of every COM object: interfaces, the two reference counts and private data.
 *
 * `references` is the application's count, which AddRef and Release return. While it is above zero
 * the object keeps its device alive. `holds` counts the device's own uses (bindings, state blocks,
 * a swap chain's back buffers), plus one for all of the application's references together. The
 * object is destroyed when `holds` reaches zero. */
#pragma once

#include "core/check.h"

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

struct device;
struct object;
struct private_data;

#define OBJECT_OF(pointer, type, member) CONTAINER_OF(pointer, type, member)
/* The member `object` of a struct, or NULL for NULL. */
#define OBJECT_IN(pointer) ((pointer) ? &(pointer)->object : NULL)

struct object_class {
    /* What QueryInterface accepts beside IUnknown; ends with NULL. */
    const IID *interfaces[5];
    /* Frees the object, after its private data is gone. A child of a device is destroyed under the
     * device's lock. A container calls object_finish on each of its parts. */
    void (*destroy)(struct object *object);
};

struct object {
    /* Whose counts are used: the object itself, or the texture of a surface or volume. */
    struct object *counted;
    uint32_t holds;
    _Atomic uint32_t references;
    const struct object_class *class;
    void *iface;
    /* NULL for the device itself and for IDirect3D9. */
    struct device *device;
    struct private_data *private_data;
    bool blocks_reset;
};

/* Starts an object with one reference, for the application. */
void object_init(struct object *object, const struct object_class *class, void *iface,
                 struct device *device);
/* Starts an object with no reference and one hold, such as an implicit swap chain. */
void object_init_held(struct object *object, const struct object_class *class, void *iface,
                      struct device *device);
/* Starts a part that shares both counts of `container`. Its class's `destroy` is never called. */
void object_init_part(struct object *object, const struct object_class *class, void *iface,
                      struct object *container);
/* Frees the private data. Only parts need it: other objects get it before `destroy`. */
void object_finish(struct object *object);
/* Counts the object in its device's `reset_blockers` for as long as it lives. */
void object_block_reset(struct object *object);

/* These take the device's lock where they need it. */
HRESULT object_query_interface(struct object *object, const IID *iid, void **out);
ULONG object_add_ref(struct object *object);
ULONG object_release(struct object *object);
HRESULT object_get_device(struct object *object, IDirect3DDevice9 **out);
HRESULT object_set_private_data(struct object *object, const GUID *guid, const void *data,
                                DWORD size, DWORD flags);
HRESULT object_get_private_data(struct object *object, const GUID *guid, void *data, DWORD *size);
HRESULT object_free_private_data(struct object *object, const GUID *guid);

void object_destroy(struct object *object);

/* Holds need the device's lock. Both functions let NULL through. */
static inline void object_hold(struct object *object)
{
    if (object)
        object->counted->holds++;
}

static inline void object_drop(struct object *object)
{
    if (object && UNLIKELY(!--object->counted->holds))
        object_destroy(object->counted);
}

/* Whether an argument is NULL or a child of this device. */
static inline bool object_belongs(const struct object *object, const struct device *device)
{
    return !object || object->device == device;
}

/* Gives the application a new reference, as a getter does, and returns the interface. Lets NULL
 * through. */
static inline void *object_give(struct object *object)
{
    if (!object)
        return NULL;
    object_add_ref(object);
    return object->iface;
}

/* The macros below define typed methods named prefix_Method for `Interface`. `type` is the struct
 * that has the interface as its member `iface` and a struct object at the member path `base`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and member names. */
#define OBJECT_UNKNOWN_METHODS(prefix, Interface, type, base)                               \
    static HRESULT WINAPI prefix##_QueryInterface(Interface *iface, REFIID iid, void **out) \
    {                                                                                       \
        return object_query_interface(&OBJECT_OF(iface, type, iface)->base, iid, out);      \
    }                                                                                       \
    static ULONG WINAPI prefix##_AddRef(Interface *iface)                                   \
    {                                                                                       \
        return object_add_ref(&OBJECT_OF(iface, type, iface)->base);                        \
    }                                                                                       \
    static HOOKABLE ULONG WINAPI prefix##_Release(Interface *iface)                         \
    {                                                                                       \
        return object_release(&OBJECT_OF(iface, type, iface)->base);                        \
    }

/* IUnknown and GetDevice. */
#define OBJECT_CHILD_METHODS(prefix, Interface, type, base)                            \
    OBJECT_UNKNOWN_METHODS(prefix, Interface, type, base)                              \
    static HRESULT WINAPI prefix##_GetDevice(Interface *iface, IDirect3DDevice9 **out) \
    {                                                                                  \
        return object_get_device(&OBJECT_OF(iface, type, iface)->base, out);           \
    }

#define OBJECT_PRIVATE_DATA_METHODS(prefix, Interface, type, base)                              \
    static HRESULT WINAPI prefix##_SetPrivateData(Interface *iface, REFGUID guid,               \
                                                  const void *data, DWORD size, DWORD flags)    \
    {                                                                                           \
        return object_set_private_data(&OBJECT_OF(iface, type, iface)->base, guid, data, size,  \
                                       flags);                                                  \
    }                                                                                           \
    static HRESULT WINAPI prefix##_GetPrivateData(Interface *iface, REFGUID guid, void *data,   \
                                                  DWORD *size)                                  \
    {                                                                                           \
        return object_get_private_data(&OBJECT_OF(iface, type, iface)->base, guid, data, size); \
    }                                                                                           \
    static HRESULT WINAPI prefix##_FreePrivateData(Interface *iface, REFGUID guid)              \
    {                                                                                           \
        return object_free_private_data(&OBJECT_OF(iface, type, iface)->base, guid);            \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* The vtable rows for the methods above. */
#define OBJECT_UNKNOWN_ROWS(prefix)                                       \
    .QueryInterface = prefix##_QueryInterface, .AddRef = prefix##_AddRef, \
    .Release = prefix##_Release
#define OBJECT_CHILD_ROWS(prefix) OBJECT_UNKNOWN_ROWS(prefix), .GetDevice = prefix##_GetDevice
#define OBJECT_PRIVATE_DATA_ROWS(prefix)                                                  \
    .SetPrivateData = prefix##_SetPrivateData, .GetPrivateData = prefix##_GetPrivateData, \
    .FreePrivateData = prefix##_FreePrivateData
