/* The device of a small program, and what it makes on it. */
#include "system.h"

#include "base/clock.h"
#include "shader/assemble.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void app_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

bool app_number_option(const char *argument, const char *prefix, double least, double greatest,
                       double *value)
{
    if (strncmp(argument, prefix, strlen(prefix)) != 0)
        return false;
    const char *text = argument + strlen(prefix);
    char *end;
    *value = strtod(text, &end);
    if (end == text || *end || !(*value >= least && *value <= greatest))
        app_fail("%s: give a number from %g to %g", argument, least, greatest);
    return true;
}

static bool can_multisample(const struct app *app, D3DFORMAT format)
{
    return IDirect3D9_CheckDeviceMultiSampleType(app->direct3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL,
                                                 format, TRUE, D3DMULTISAMPLE_4_SAMPLES,
                                                 NULL) == D3D_OK;
}

void app_start(struct app *app, const struct app_description *description)
{
    *app = (struct app){.window = app_open_window(description)};
    if (!app->window)
        app_fail("could not open a window; this program needs a display");
    app->load_time = clock_now();
    app->direct3d = app_load_direct3d();
    if (!app->direct3d)
        app_fail("Direct3D 9 did not start; its log says what is missing");

    app->parameters = (D3DPRESENT_PARAMETERS){
        .BackBufferWidth = description->width,
        .BackBufferHeight = description->height,
        .BackBufferFormat = D3DFMT_X8R8G8B8,
        .SwapEffect = D3DSWAPEFFECT_DISCARD,
        .Windowed = TRUE,
        .EnableAutoDepthStencil = TRUE,
        .AutoDepthStencilFormat = D3DFMT_D24S8,
        .PresentationInterval =
            description->vsync ? D3DPRESENT_INTERVAL_ONE : D3DPRESENT_INTERVAL_IMMEDIATE,
    };
    if (description->smooth_edges && can_multisample(app, D3DFMT_X8R8G8B8) &&
        can_multisample(app, D3DFMT_D24S8))
        app->parameters.MultiSampleType = D3DMULTISAMPLE_4_SAMPLES;
    DWORD flags = D3DCREATE_HARDWARE_VERTEXPROCESSING |
                  (description->multithreaded ? D3DCREATE_MULTITHREADED : 0);
    APP_CHECK(IDirect3D9_CreateDevice(app->direct3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL,
                                      app->window, flags, &app->parameters, &app->device));
}

void app_finish(struct app *app)
{
    if (IDirect3DDevice9_Release(app->device) != 0)
        app_fail("the device is still referenced");
    IDirect3D9_Release(app->direct3d);
    app_close_window(app->window);
}

void app_wait_for_gpu(const struct app *app)
{
    IDirect3DQuery9 *event;
    APP_CHECK(IDirect3DDevice9_CreateQuery(app->device, D3DQUERYTYPE_EVENT, &event));
    APP_CHECK(IDirect3DQuery9_Issue(event, D3DISSUE_END));
    /* Spinning would take a processor from the threads that do the work. */
    while (IDirect3DQuery9_GetData(event, NULL, 0, D3DGETDATA_FLUSH) == S_FALSE)
        clock_sleep(NANOSECONDS_PER_MILLISECOND);
    IDirect3DQuery9_Release(event);
}

uint32_t *app_read_back(const struct app *app)
{
    IDirect3DDevice9 *device = app->device;
    UINT width = app->parameters.BackBufferWidth, height = app->parameters.BackBufferHeight;
    D3DFORMAT format = app->parameters.BackBufferFormat;
    IDirect3DSurface9 *back_buffer, *resolved, *copy;

    APP_CHECK(IDirect3DDevice9_GetBackBuffer(device, 0, 0, D3DBACKBUFFER_TYPE_MONO, &back_buffer));
    APP_CHECK(IDirect3DDevice9_CreateRenderTarget(device, width, height, format,
                                                  D3DMULTISAMPLE_NONE, 0, FALSE, &resolved, NULL));
    APP_CHECK(IDirect3DDevice9_CreateOffscreenPlainSurface(device, width, height, format,
                                                           D3DPOOL_SYSTEMMEM, &copy, NULL));
    APP_CHECK(
        IDirect3DDevice9_StretchRect(device, back_buffer, NULL, resolved, NULL, D3DTEXF_NONE));
    APP_CHECK(IDirect3DDevice9_GetRenderTargetData(device, resolved, copy));

    uint32_t *pixels = calloc((size_t)width * height, sizeof(*pixels));
    if (!pixels)
        app_fail("out of memory");
    D3DLOCKED_RECT locked;
    APP_CHECK(IDirect3DSurface9_LockRect(copy, &locked, NULL, D3DLOCK_READONLY));
    for (size_t y = 0; y < height; y++)
        memcpy(pixels + y * width, (char *)locked.pBits + y * (size_t)locked.Pitch,
               width * sizeof(*pixels));
    APP_CHECK(IDirect3DSurface9_UnlockRect(copy));

    IDirect3DSurface9_Release(copy);
    IDirect3DSurface9_Release(resolved);
    IDirect3DSurface9_Release(back_buffer);
    return pixels;
}

static DWORD *assemble(const char *text)
{
    struct shader_text_error error;
    void *tokens = shader_assemble(text, strlen(text), NULL, &error);
    if (!tokens)
        app_fail("shader line %u: %s", (unsigned)error.line, error.message);
    return tokens;
}

IDirect3DVertexShader9 *app_vertex_shader(const struct app *app, const char *text)
{
    DWORD *tokens = assemble(text);
    IDirect3DVertexShader9 *shader;
    APP_CHECK(IDirect3DDevice9_CreateVertexShader(app->device, tokens, &shader));
    free(tokens);
    return shader;
}

IDirect3DPixelShader9 *app_pixel_shader(const struct app *app, const char *text)
{
    DWORD *tokens = assemble(text);
    IDirect3DPixelShader9 *shader;
    APP_CHECK(IDirect3DDevice9_CreatePixelShader(app->device, tokens, &shader));
    free(tokens);
    return shader;
}

IDirect3DVertexBuffer9 *app_vertex_buffer(const struct app *app, const void *data, uint32_t size)
{
    IDirect3DVertexBuffer9 *buffer;
    void *contents;
    APP_CHECK(IDirect3DDevice9_CreateVertexBuffer(app->device, size, D3DUSAGE_WRITEONLY, 0,
                                                  D3DPOOL_MANAGED, &buffer, NULL));
    APP_CHECK(IDirect3DVertexBuffer9_Lock(buffer, 0, 0, &contents, 0));
    memcpy(contents, data, size);
    APP_CHECK(IDirect3DVertexBuffer9_Unlock(buffer));
    return buffer;
}

IDirect3DIndexBuffer9 *app_index_buffer(const struct app *app, const void *data, uint32_t size)
{
    IDirect3DIndexBuffer9 *buffer;
    void *contents;
    APP_CHECK(IDirect3DDevice9_CreateIndexBuffer(app->device, size, D3DUSAGE_WRITEONLY,
                                                 D3DFMT_INDEX16, D3DPOOL_MANAGED, &buffer, NULL));
    APP_CHECK(IDirect3DIndexBuffer9_Lock(buffer, 0, 0, &contents, 0));
    memcpy(contents, data, size);
    APP_CHECK(IDirect3DIndexBuffer9_Unlock(buffer));
    return buffer;
}
