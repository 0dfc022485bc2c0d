/* The birth and death of a device, and the methods that tell how it was made. */
#include "present/create_device.h"

#include "adapter/adapter.h"
#include "base/fpu.h"
#include "gpu/adapter.h"
#include "gpu/context.h"
#include "present/hud.h"
#include "present/methods.h"
#include "present/present.h"
#include "present/swap_chain.h"

#include <stdlib.h>

/* Single precision, rounding to nearest, every exception masked. */
enum {
    DIRECT3D_X87_CONTROL = 0x007f
};

static void destroy_device(struct object *object)
{
    struct device *device = OBJECT_OF(object, struct device, object);
    struct present_state *present = &device->present;
    struct direct3d *direct3d = present->direct3d;

    /* The workers are dead by now, and the system takes back the rest, display modes included. */
    if (process_is_exiting())
        return;
    device_unbind_all(device);
    outputs_close_all(device);
    fullscreen_leave(device);
    hud_destroy(device->present.hud);
    cursor_finish(device);
    gamma_finish(device);
    object_drop(OBJECT_IN(present->auto_depth_stencil));
    object_drop(OBJECT_IN(present->swap_chain));
    device_finish(device);

    /* Only now, since the game's own code runs above, as its private data is released. */
    FPU_GUARD();
    resource_state_finish(&device->resources);
    gpu_destroy(device->gpu);
    free(device);
    object_release(&direct3d->object);
}

static const struct object_class plain_class = {{&IID_IDirect3DDevice9}, destroy_device};
static const struct object_class ex_class = {{&IID_IDirect3DDevice9, &IID_IDirect3DDevice9Ex},
                                             destroy_device};

static HRESULT check_behaviour(DWORD behaviour)
{
    const DWORD processing =
        behaviour & (D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_HARDWARE_VERTEXPROCESSING |
                     D3DCREATE_MIXED_VERTEXPROCESSING);

    CHECK(is_power_of_two(processing));
    CHECK(!(behaviour & D3DCREATE_PUREDEVICE) || processing == D3DCREATE_HARDWARE_VERTEXPROCESSING);
    return D3D_OK;
}

static HRESULT build_device(struct direct3d *direct3d,
                            const D3DDEVICE_CREATION_PARAMETERS *creation,
                            const struct presentation *presentation, IDirect3DDevice9Ex **out)
{
    struct adapter *adapter = &direct3d->adapters[creation->AdapterOrdinal];
    struct device *device = calloc(1, sizeof(*device));

    if (!device)
        return E_OUTOFMEMORY;
    const struct device_params params = {
        .gpu = gpu_create(adapter->gpu),
        .adapter = adapter->gpu,
        .behaviour = creation->BehaviorFlags,
        .ex = direct3d->ex,
    };
    if (!params.gpu) {
        free(device);
        return D3DERR_NOTAVAILABLE;
    }
    object_add_ref(&direct3d->object);
    device->present.direct3d = direct3d;
    device->present.adapter = adapter;
    device->present.creation = *creation;
    device->present.frame_latency = DEFAULT_FRAME_LATENCY;
    resource_state_init(&device->resources);
    gamma_init(device);
    const bool ready = device_init(device, &params);
    device->present.hud = hud_create(device->gpu, gpu_adapter_info(device->adapter)->name);
    object_init(&device->object, direct3d->ex ? &ex_class : &plain_class, &device->iface, NULL);

    const HRESULT result = ready ? present_start(device, presentation) : E_OUTOFMEMORY;
    if (FAILED(result))
        object_release(&device->object);
    else
        *out = &device->iface;
    return result;
}

HRESULT create_device(struct direct3d *direct3d, const D3DDEVICE_CREATION_PARAMETERS *creation,
                      D3DPRESENT_PARAMETERS *parameters, const D3DDISPLAYMODEEX *mode,
                      IDirect3DDevice9Ex **out)
{
    FPU_GUARD();
    /* A device that never shows anything gets by with any parameters. */
    D3DPRESENT_PARAMETERS minimal = {
        .BackBufferWidth = 1,
        .BackBufferHeight = 1,
        .SwapEffect = D3DSWAPEFFECT_DISCARD,
        .Windowed = TRUE,
    };
    const struct presentation_request request = {
        .adapter = direct3d_adapter(&direct3d->iface, creation->AdapterOrdinal),
        .focus_window = creation->hFocusWindow,
        .ex = direct3d->ex,
        .mode = mode,
    };
    const bool shows_nothing = creation->DeviceType == D3DDEVTYPE_NULLREF;
    struct presentation presentation;

    HRESULT result = adapter_check_type(request.adapter, creation->DeviceType);
    if (SUCCEEDED(result) && !shows_nothing)
        result = check_behaviour(creation->BehaviorFlags);
    if (FAILED(result))
        return result;
    result = presentation_resolve(&request, parameters, &presentation);
    if (shows_nothing && (FAILED(result) || !parameters->Windowed))
        result = presentation_resolve(&request, &minimal, &presentation);
    if (SUCCEEDED(result))
        result = build_device(direct3d, creation, &presentation, out);
    if (SUCCEEDED(result) && sizeof(void *) == 4 &&
        !(creation->BehaviorFlags & D3DCREATE_FPU_PRESERVE))
        caller_fpu.x87 = DIRECT3D_X87_CONTROL;
    return result;
}

HRESULT WINAPI device_GetDirect3D(IDirect3DDevice9Ex *iface, IDirect3D9 **out)
{
    CHECK(out);
    *out = object_give(&device_from(iface)->present.direct3d->object);
    return D3D_OK;
}

HRESULT WINAPI device_GetDeviceCaps(IDirect3DDevice9Ex *iface, D3DCAPS9 *caps)
{
    const struct device *device = device_from(iface);
    const struct caps_request request = {
        .type = device->present.creation.DeviceType,
        .behaviour = device->behaviour,
    };

    CHECK(caps);
    adapter_caps(device->present.adapter, &request, caps);
    return D3D_OK;
}

HRESULT WINAPI device_GetCreationParameters(IDirect3DDevice9Ex *iface,
                                            D3DDEVICE_CREATION_PARAMETERS *parameters)
{
    CHECK(parameters);
    *parameters = device_from(iface)->present.creation;
    return D3D_OK;
}
