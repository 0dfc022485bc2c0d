/* IDirect3D9 and IDirect3D9Ex. */
#include "adapter/adapter.h"

#include "base/fpu.h"
#include "base/settings.h"
#include "base/thread.h"
#include "format/checks.h"
#include "format/format.h"
#include "gpu/adapter.h"
#include "present/create_device.h"

#include <stdlib.h>

OBJECT_UNKNOWN_METHODS(direct3d, IDirect3D9Ex, struct direct3d, object)

/* Starting Vulkan is slow and games make many of these objects, so those alive share one. */
static struct {
    struct mutex mutex;
    struct gpu_adapter *gpu;
    uint32_t users;
} shared = {.mutex = MUTEX_INIT};

static const struct gpu_adapter *acquire_gpu(void)
{
    FPU_GUARD();

    mutex_lock(&shared.mutex);
    if (!shared.users++)
        shared.gpu = gpu_adapter_open();
    const struct gpu_adapter *gpu = shared.gpu;
    mutex_unlock(&shared.mutex);
    return gpu;
}

static void release_gpu(void)
{
    FPU_GUARD();

    mutex_lock(&shared.mutex);
    if (!--shared.users)
        gpu_adapter_close(shared.gpu);
    mutex_unlock(&shared.mutex);
}

HRESULT adapter_check_type(const struct adapter *adapter, D3DDEVTYPE type)
{
    CHECK(adapter);
    CHECK(type >= D3DDEVTYPE_HAL && type <= D3DDEVTYPE_NULLREF);
    /* The reference types are served by the GPU. No software device can be registered. */
    CHECK_OR(type != D3DDEVTYPE_SW && adapter->gpu, D3DERR_NOTAVAILABLE);
    return D3D_OK;
}

static HRESULT WINAPI direct3d_RegisterSoftwareDevice(IDirect3D9Ex *iface, void *initialise)
{
    (void)iface;
    CHECK(initialise);
    return D3DERR_NOTAVAILABLE;
}

static UINT WINAPI direct3d_GetAdapterCount(IDirect3D9Ex *iface)
{
    return direct3d_from(iface)->adapter_count;
}

static HRESULT WINAPI direct3d_GetAdapterIdentifier(IDirect3D9Ex *iface, UINT ordinal, DWORD flags,
                                                    D3DADAPTER_IDENTIFIER9 *identifier)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);

    CHECK(adapter && identifier);
    adapter_identify(adapter, identifier);
    if (!(flags & D3DENUM_WHQL_LEVEL) && !direct3d_from(iface)->ex)
        identifier->WHQLLevel = 0;
    return D3D_OK;
}

static UINT WINAPI direct3d_GetAdapterModeCount(IDirect3D9Ex *iface, UINT ordinal, D3DFORMAT format)
{
    struct adapter *adapter = direct3d_adapter(iface, ordinal);
    const struct mode_filter filter = {.format = format, .progressive = true};

    return adapter ? adapter_mode_count(adapter, &filter) : 0;
}

static HRESULT WINAPI direct3d_EnumAdapterModes(IDirect3D9Ex *iface, UINT ordinal, D3DFORMAT format,
                                                UINT index, D3DDISPLAYMODE *mode)
{
    struct adapter *adapter = direct3d_adapter(iface, ordinal);
    const struct mode_filter filter = {.format = format, .progressive = true};
    D3DDISPLAYMODEEX found;

    CHECK(adapter && mode);
    const HRESULT result = adapter_mode(adapter, &filter, index, &found);
    if (SUCCEEDED(result))
        *mode = (D3DDISPLAYMODE){found.Width, found.Height, found.RefreshRate, found.Format};
    return result;
}

static HRESULT WINAPI direct3d_GetAdapterDisplayMode(IDirect3D9Ex *iface, UINT ordinal,
                                                     D3DDISPLAYMODE *mode)
{
    return adapter_current_mode(direct3d_adapter(iface, ordinal), mode);
}

static HRESULT WINAPI direct3d_CheckDeviceType(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type,
                                               D3DFORMAT display, D3DFORMAT back_buffer,
                                               BOOL windowed)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);
    const HRESULT result = adapter_check_type(adapter, type);

    if (FAILED(result))
        return result;
    if (!windowed && !display_format_has_modes(display))
        return D3DERR_NOTAVAILABLE;
    return format_check_device_type(adapter->gpu, display, back_buffer, windowed);
}

static HRESULT WINAPI direct3d_CheckDeviceFormat(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type,
                                                 D3DFORMAT display, DWORD usage,
                                                 D3DRESOURCETYPE resource, D3DFORMAT format)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);
    const HRESULT result = adapter_check_type(adapter, type);

    CHECK(display != D3DFMT_UNKNOWN);
    if (FAILED(result))
        return result;
    /* Games take these for proof of an AMD card, whatever the vendor says, and change path. */
    if ((format == D3DFMT_DF16 || format == D3DFMT_DF24) &&
        (adapter_vendor(adapter) == VENDOR_NVIDIA || !settings_get()->df_formats))
        return D3DERR_NOTAVAILABLE;
    return format_check_device_format(adapter->gpu, display, usage, resource, format);
}

static HRESULT WINAPI direct3d_CheckDeviceMultiSampleType(IDirect3D9Ex *iface, UINT ordinal,
                                                          D3DDEVTYPE type, D3DFORMAT format,
                                                          BOOL windowed,
                                                          D3DMULTISAMPLE_TYPE multisample,
                                                          DWORD *quality_levels)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);
    const HRESULT result = adapter_check_type(adapter, type);

    (void)windowed;
    if (FAILED(result))
        return result;
    return format_check_multisample(adapter->gpu, format, multisample, quality_levels);
}

static HRESULT WINAPI direct3d_CheckDepthStencilMatch(IDirect3D9Ex *iface, UINT ordinal,
                                                      D3DDEVTYPE type, D3DFORMAT display,
                                                      D3DFORMAT target, D3DFORMAT depth_stencil)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);
    const HRESULT result = adapter_check_type(adapter, type);

    if (FAILED(result))
        return result;
    return format_check_depth_match(adapter->gpu, display, target, depth_stencil);
}

static HRESULT WINAPI direct3d_CheckDeviceFormatConversion(IDirect3D9Ex *iface, UINT ordinal,
                                                           D3DDEVTYPE type, D3DFORMAT source,
                                                           D3DFORMAT target)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);
    const HRESULT result = adapter_check_type(adapter, type);

    if (FAILED(result))
        return result;
    return format_check_conversion(adapter->gpu, source, target);
}

static HRESULT WINAPI direct3d_GetDeviceCaps(IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type,
                                             D3DCAPS9 *caps)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);
    const HRESULT result = adapter_check_type(adapter, type);

    CHECK(caps);
    if (SUCCEEDED(result))
        adapter_caps(adapter, &(struct caps_request){.type = type}, caps);
    return result;
}

static HMONITOR WINAPI direct3d_GetAdapterMonitor(IDirect3D9Ex *iface, UINT ordinal)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);

    return adapter ? window_display_monitor(&adapter->display) : NULL;
}

static HOOKABLE HRESULT WINAPI direct3d_CreateDevice(IDirect3D9Ex *iface, UINT ordinal,
                                                     D3DDEVTYPE type, HWND focus_window,
                                                     DWORD behaviour,
                                                     D3DPRESENT_PARAMETERS *parameters,
                                                     IDirect3DDevice9 **out)
{
    const D3DDEVICE_CREATION_PARAMETERS creation = {ordinal, type, focus_window, behaviour};
    IDirect3DDevice9Ex *device = NULL;

    CHECK(out);
    const HRESULT result =
        create_device(direct3d_from(iface), &creation, parameters, NULL, &device);
    *out = (IDirect3DDevice9 *)device;
    return result;
}

static bool read_filter(const D3DDISPLAYMODEFILTER *given, struct mode_filter *filter)
{
    if (!given || given->Size != sizeof(*given))
        return false;
    *filter = (struct mode_filter){
        .format = given->Format,
        .progressive = given->ScanLineOrdering != D3DSCANLINEORDERING_INTERLACED,
        .interlaced = given->ScanLineOrdering != D3DSCANLINEORDERING_PROGRESSIVE,
    };
    return true;
}

static UINT WINAPI direct3d_GetAdapterModeCountEx(IDirect3D9Ex *iface, UINT ordinal,
                                                  const D3DDISPLAYMODEFILTER *given)
{
    struct adapter *adapter = direct3d_adapter(iface, ordinal);
    struct mode_filter filter;

    return adapter && read_filter(given, &filter) ? adapter_mode_count(adapter, &filter) : 0;
}

static HRESULT WINAPI direct3d_EnumAdapterModesEx(IDirect3D9Ex *iface, UINT ordinal,
                                                  const D3DDISPLAYMODEFILTER *given, UINT index,
                                                  D3DDISPLAYMODEEX *mode)
{
    struct adapter *adapter = direct3d_adapter(iface, ordinal);
    struct mode_filter filter;

    CHECK(adapter && mode);
    CHECK(read_filter(given, &filter));
    return adapter_mode(adapter, &filter, index, mode);
}

static HRESULT WINAPI direct3d_GetAdapterDisplayModeEx(IDirect3D9Ex *iface, UINT ordinal,
                                                       D3DDISPLAYMODEEX *mode,
                                                       D3DDISPLAYROTATION *rotation)
{
    return adapter_current_mode_ex(direct3d_adapter(iface, ordinal), mode, rotation);
}

static HOOKABLE HRESULT WINAPI direct3d_CreateDeviceEx(
    IDirect3D9Ex *iface, UINT ordinal, D3DDEVTYPE type, HWND focus_window, DWORD behaviour,
    D3DPRESENT_PARAMETERS *parameters, D3DDISPLAYMODEEX *mode, IDirect3DDevice9Ex **out)
{
    const D3DDEVICE_CREATION_PARAMETERS creation = {ordinal, type, focus_window, behaviour};

    CHECK(out);
    *out = NULL;
    return create_device(direct3d_from(iface), &creation, parameters, mode, out);
}

static HRESULT WINAPI direct3d_GetAdapterLUID(IDirect3D9Ex *iface, UINT ordinal, LUID *luid)
{
    const struct adapter *adapter = direct3d_adapter(iface, ordinal);

    CHECK(adapter && luid);
    *luid = adapter_luid(adapter);
    return D3D_OK;
}

/* Not const, as the typedef is: overlays replace its entries. */
static struct IDirect3D9ExVtbl direct3d_vtable = {
    OBJECT_UNKNOWN_ROWS(direct3d),
    /* IDirect3D9 */
    .RegisterSoftwareDevice = direct3d_RegisterSoftwareDevice,
    .GetAdapterCount = direct3d_GetAdapterCount,
    .GetAdapterIdentifier = direct3d_GetAdapterIdentifier,
    .GetAdapterModeCount = direct3d_GetAdapterModeCount,
    .EnumAdapterModes = direct3d_EnumAdapterModes,
    .GetAdapterDisplayMode = direct3d_GetAdapterDisplayMode,
    .CheckDeviceType = direct3d_CheckDeviceType,
    .CheckDeviceFormat = direct3d_CheckDeviceFormat,
    .CheckDeviceMultiSampleType = direct3d_CheckDeviceMultiSampleType,
    .CheckDepthStencilMatch = direct3d_CheckDepthStencilMatch,
    .CheckDeviceFormatConversion = direct3d_CheckDeviceFormatConversion,
    .GetDeviceCaps = direct3d_GetDeviceCaps,
    .GetAdapterMonitor = direct3d_GetAdapterMonitor,
    .CreateDevice = direct3d_CreateDevice,
    /* IDirect3D9Ex */
    .GetAdapterModeCountEx = direct3d_GetAdapterModeCountEx,
    .EnumAdapterModesEx = direct3d_EnumAdapterModesEx,
    .GetAdapterDisplayModeEx = direct3d_GetAdapterDisplayModeEx,
    .CreateDeviceEx = direct3d_CreateDeviceEx,
    .GetAdapterLUID = direct3d_GetAdapterLUID,
};

static void destroy_direct3d(struct object *object)
{
    struct direct3d *direct3d = OBJECT_OF(object, struct direct3d, object);

    /* The driver may have been shut down already. */
    if (process_is_exiting())
        return;
    for (UINT i = 0; i < direct3d->adapter_count; i++)
        adapter_free_modes(&direct3d->adapters[i]);
    free(direct3d);
    release_gpu();
}

static const struct object_class plain_class = {{&IID_IDirect3D9}, destroy_direct3d};
static const struct object_class ex_class = {{&IID_IDirect3D9, &IID_IDirect3D9Ex},
                                             destroy_direct3d};

struct direct3d *direct3d_create(bool ex)
{
    struct direct3d *direct3d = calloc(1, sizeof(*direct3d));
    struct window_display displays[MAX_ADAPTERS] = {0};

    if (!direct3d)
        return NULL;
    settings_get(); /* for the log's level */
    const struct gpu_adapter *gpu = acquire_gpu();
    direct3d->iface.lpVtbl = &direct3d_vtable;
    object_init(&direct3d->object, ex ? &ex_class : &plain_class, &direct3d->iface, NULL);
    direct3d->ex = ex;
    direct3d->adapter_count = (UINT)window_list_displays(displays, MAX_ADAPTERS);
    for (UINT i = 0; i < direct3d->adapter_count; i++)
        direct3d->adapters[i] = (struct adapter){.display = displays[i], .ordinal = i, .gpu = gpu};
    return direct3d;
}
