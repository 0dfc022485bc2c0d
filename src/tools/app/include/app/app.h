/* A window with a Direct3D 9 device, for the demo and the benchmark. It uses the public API only,
 * and a failure ends the program with a message. */
#pragma once

#include "base/common.h"

#include <d3d9.h>

struct app_description {
    const char *title;
    uint32_t width, height;
    bool vsync;
    bool hidden;
    bool multithreaded;
    bool smooth_edges; /* multisampling, where the device has it */
};

struct app {
    HWND window;
    IDirect3D9 *direct3d;
    IDirect3DDevice9 *device;
    D3DPRESENT_PARAMETERS parameters;
    uint64_t load_time; /* of clock_now, just before Direct3D was loaded */
};

void app_start(struct app *app, const struct app_description *description);
/* The caller has released everything that it made on the device. */
void app_finish(struct app *app);

/* Handles waiting events. False once the user has closed the window or pressed Escape. */
bool app_poll(const struct app *app);
void app_client_size(const struct app *app, uint32_t *width, uint32_t *height);

/* Returns once the GPU has done all that has been asked of it. */
void app_wait_for_gpu(const struct app *app);

/* The back buffer as rows of 0xAARRGGBB with no padding, to free(). Waits for the GPU. */
uint32_t *app_read_back(const struct app *app);

/* Shaders from assembly text. */
IDirect3DVertexShader9 *app_vertex_shader(const struct app *app, const char *text);
IDirect3DPixelShader9 *app_pixel_shader(const struct app *app, const char *text);

/* Write-only managed buffers that hold a copy of `data`. Indices have 16 bits. */
IDirect3DVertexBuffer9 *app_vertex_buffer(const struct app *app, const void *data, uint32_t size);
IDirect3DIndexBuffer9 *app_index_buffer(const struct app *app, const void *data, uint32_t size);

/* Reads an argument such as "--name=3". False if it does not start with `prefix`. */
bool app_number_option(const char *argument, const char *prefix, double least, double greatest,
                       double *value);

_Noreturn void app_fail(const char *format, ...) PRINTF_LIKE(1, 2);

static inline void app_check(HRESULT result, const char *call)
{
    if (FAILED(result))
        app_fail("%s failed with 0x%08x", call, (unsigned)result);
}

#define APP_CHECK(call) app_check(call, #call)
