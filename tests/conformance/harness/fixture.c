/* The shared device, and the devices and windows that tests ask for. */
#define CONFORM_HARNESS
#include "fixture.h"

#include <stdlib.h>
#include <string.h>

#include "journal.h"
#include "scope.h"
#include "system.h"

IDirect3D9 *direct3d;
IDirect3DDevice9 *device;
IDirect3DDevice9Ex *device_ex;
HWND window;
D3DCAPS9 caps;
D3DPRESENT_PARAMETERS present_parameters;
enum sincos_promise sincos_promise;
unsigned patience_milliseconds;

static struct {
    IDirect3D9 *direct3d;
    IDirect3DDevice9 *device;
    HWND window;
    bool has_worked, renewed;
} shared;

static IDirect3D9 *create_direct3d(void)
{
    IDirect3D9 *(WINAPI * create)(UINT) = NULL;
    LIBRARY_FUNCTION(create, "Direct3DCreate9");
    REQUIRE(create, "the library does not export Direct3DCreate9");
    IDirect3D9 *made = create(D3D_SDK_VERSION);
    REQUIRE(made, "Direct3DCreate9 failed");
    return made;
}

IDirect3D9Ex *fixture_make_direct3d_ex(void)
{
    HRESULT(WINAPI * create)(UINT, IDirect3D9Ex **) = NULL;
    LIBRARY_FUNCTION(create, "Direct3DCreate9Ex");
    SKIP_UNLESS(create, "the library has no Direct3D 9Ex");
    IDirect3D9Ex *made = NULL;
    conform_do(create(D3D_SDK_VERSION, &made), "Direct3DCreate9Ex");
    return own(made);
}

static void close_window(void *handle)
{
    system_close_window(handle);
}

HWND fixture_make_window(unsigned width, unsigned height, bool visible)
{
    HWND made = system_open_window(width, height, visible);
    REQUIRE(made, "no window could be opened");
    defer(close_window, made);
    return made;
}

static D3DPRESENT_PARAMETERS parameters_for(const struct device_request *request)
{
    D3DDISPLAYMODE mode = {TARGET_SIZE, TARGET_SIZE, 0, D3DFMT_A8R8G8B8};
    if (request->fullscreen)
        DO(direct3d, GetAdapterDisplayMode, D3DADAPTER_DEFAULT, &mode);
    return (D3DPRESENT_PARAMETERS){
        .BackBufferWidth = request->width ? request->width : mode.Width,
        .BackBufferHeight = request->height ? request->height : mode.Height,
        .BackBufferFormat = request->format ? request->format : mode.Format,
        .BackBufferCount = request->back_buffers ? request->back_buffers : 1,
        .MultiSampleType = request->samples,
        .SwapEffect = request->swap_effect ? request->swap_effect : D3DSWAPEFFECT_DISCARD,
        .Windowed = !request->fullscreen,
        .EnableAutoDepthStencil = !request->no_depth,
        .AutoDepthStencilFormat = request->depth_format ? request->depth_format : D3DFMT_D24S8,
        .Flags = request->flags,
        .PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE,
    };
}

static void prepare_device(void)
{
    DWORD buffers = D3DCLEAR_TARGET;
    if (present_parameters.EnableAutoDepthStencil) {
        buffers |= D3DCLEAR_ZBUFFER;
        if (present_parameters.AutoDepthStencilFormat == D3DFMT_D24S8)
            buffers |= D3DCLEAR_STENCIL;
    }
    DEVICE(SetRenderState, D3DRS_LIGHTING, FALSE);
    DEVICE(Clear, 0, NULL, buffers, BACKGROUND, 1.0f, 0);
}

static DWORD behavior_for(const struct device_request *request)
{
    const DWORD processing = D3DCREATE_HARDWARE_VERTEXPROCESSING |
                             D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_MIXED_VERTEXPROCESSING;
    if (request->behavior & processing)
        return request->behavior;
    return request->behavior | D3DCREATE_HARDWARE_VERTEXPROCESSING;
}

IDirect3DDevice9 *fixture_use_device(const struct device_request *request)
{
    if (request->fullscreen)
        drop_shared_device();
    IDirect3D9Ex *direct3d_ex = request->ex ? fixture_make_direct3d_ex() : NULL;
    direct3d = direct3d_ex ? (IDirect3D9 *)direct3d_ex : shared.direct3d;

    D3DPRESENT_PARAMETERS parameters = parameters_for(request);
    window = request->window;
    if (!window)
        window = fixture_make_window(parameters.BackBufferWidth, parameters.BackBufferHeight,
                                     request->fullscreen);
    parameters.hDeviceWindow = window;
    present_parameters = parameters;

    device_ex = NULL;
    if (direct3d_ex) {
        D3DDISPLAYMODEEX mode = {sizeof(mode),
                                 parameters.BackBufferWidth,
                                 parameters.BackBufferHeight,
                                 0,
                                 parameters.BackBufferFormat,
                                 D3DSCANLINEORDERING_PROGRESSIVE};
        DO(direct3d_ex, CreateDeviceEx, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, window,
           behavior_for(request), &parameters, request->fullscreen ? &mode : NULL, &device_ex);
        device = (IDirect3DDevice9 *)device_ex;
    } else {
        DO(direct3d, CreateDevice, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, window,
           behavior_for(request), &parameters, &device);
    }
    own(device);
    DEVICE(GetDeviceCaps, &caps);
    if (!request->untouched)
        prepare_device();
    return device;
}

void drop_shared_device(void)
{
    if (device == shared.device)
        device = NULL;
    if (shared.device)
        CALL(shared.device, Release);
    shared.device = NULL;
}

bool has_format(DWORD usage, D3DRESOURCETYPE type, D3DFORMAT format)
{
    return CALL(direct3d, CheckDeviceFormat, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, D3DFMT_X8R8G8B8,
                usage, type, format) == D3D_OK;
}

void fixture_need_format(DWORD usage, D3DRESOURCETYPE type, D3DFORMAT format)
{
    SKIP_UNLESS(has_format(usage, type, format),
                "format %#x is not offered for resource type %d with usage %#x", (unsigned)format,
                (int)type, (unsigned)usage);
}

void fixture_need_samples(D3DMULTISAMPLE_TYPE samples)
{
    SKIP_UNLESS(CALL(direct3d, CheckDeviceMultiSampleType, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL,
                     D3DFMT_A8R8G8B8, TRUE, samples, NULL) == D3D_OK,
                "%d samples are not offered", (int)samples);
}

void fixture_need_shader_model(unsigned major)
{
    SKIP_UNLESS(D3DSHADER_VERSION_MAJOR(caps.VertexShaderVersion) >= major &&
                    D3DSHADER_VERSION_MAJOR(caps.PixelShaderVersion) >= major,
                "the device lacks shader model %u", major);
}

static void record_adapter(void)
{
    D3DADAPTER_IDENTIFIER9 identifier = {0};
    DO(shared.direct3d, GetAdapterIdentifier, D3DADAPTER_DEFAULT, 0, &identifier);
    uint16_t version[4];
    memcpy(version, &identifier.DriverVersion, sizeof(version));
    char *name =
        text_append(NULL, "%.*s (%.*s %u.%u.%u.%u, device %04x:%04x)", MAX_DEVICE_IDENTIFIER_STRING,
                    identifier.Description, MAX_DEVICE_IDENTIFIER_STRING, identifier.Driver,
                    version[3], version[2], version[1], version[0], (unsigned)identifier.VendorId,
                    (unsigned)identifier.DeviceId);
    journal_write(RECORD_ADAPTER, name);
    free(name);
}

/* Reset brings back the default state far faster than a new device does. */
static void renew_shared_device(void)
{
    D3DPRESENT_PARAMETERS parameters = present_parameters;
    shared.renewed = shared.device && CALL(shared.device, Reset, &parameters) == D3D_OK;
    if (shared.renewed)
        return;
    drop_shared_device();
    parameters = present_parameters;
    const HRESULT result =
        CALL(shared.direct3d, CreateDevice, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, shared.window,
             D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &shared.device);
    /* After a driver has been restarted, only a new IDirect3D9 finds its adapter. */
    if (FAILED(result)) {
        CALL(shared.direct3d, Release);
        shared.direct3d = NULL;
    }
    conform_do(result, "CreateDevice");
    shared.has_worked = true;
}

void fixture_begin(void)
{
    if (!shared.window)
        shared.window = system_open_window(TARGET_SIZE, TARGET_SIZE, false);
    REQUIRE(shared.window, "no window could be opened");
    if (!shared.direct3d) {
        shared.direct3d = create_direct3d();
        record_adapter();
    }
    direct3d = shared.direct3d;
    window = shared.window;
    present_parameters = parameters_for(&(struct device_request){0});
    present_parameters.hDeviceWindow = window;

    renew_shared_device();
    device = shared.device;
    device_ex = NULL;
    DEVICE(GetDeviceCaps, &caps);
    prepare_device();
}

void fixture_end(bool failed)
{
    if (shared.device && !failed) {
        CALL(shared.device, EndScene);
        const unsigned count = reference_count(shared.device);
        failed =
            !EXPECT(count == 1, "the device has %u references after the test, expected 1", count);
    }
    if (failed)
        drop_shared_device();
    pump_messages(0);
}

bool fixture_was_renewed(void)
{
    return shared.renewed;
}

bool fixture_has_worked(void)
{
    return shared.has_worked;
}

void fixture_close(void)
{
    drop_shared_device();
    if (shared.direct3d)
        CALL(shared.direct3d, Release);
    if (shared.window)
        system_close_window(shared.window);
    shared.direct3d = NULL;
    shared.window = NULL;
}
