/*
 * The device that a test starts with, and devices and windows of its own.
 *
 * The shared device is windowed, with hardware vertex processing, a 64x64 A8R8G8B8 back buffer and
 * a D24S8 depth buffer. Each test finds it cleared to BACKGROUND, depth 1 and stencil 0, outside a
 * scene, and in Direct3D's default state except that D3DRS_LIGHTING is off.
 */
#pragma once

#include "expect.h"

enum {
    TARGET_SIZE = 64
};

#define BACKGROUND ((D3DCOLOR)0xff102030)
#define BLACK ((D3DCOLOR)0xff000000)
#define WHITE ((D3DCOLOR)0xffffffff)
#define RED ((D3DCOLOR)0xffff0000)
#define GREEN ((D3DCOLOR)0xff00ff00)
#define BLUE ((D3DCOLOR)0xff0000ff)
#define YELLOW ((D3DCOLOR)0xffffff00)

/* What every helper works on. use_device changes them until the test ends. */
extern IDirect3D9 *direct3d;
extern IDirect3DDevice9 *device;
extern IDirect3DDevice9Ex *device_ex; /* NULL unless the device was asked for with `.ex`. */
extern HWND window;
extern D3DCAPS9 caps;
extern D3DPRESENT_PARAMETERS present_parameters; /* As the device was asked for; good for Reset. */

/* What the command line says of the library under test. */
extern enum sincos_promise {
    SINCOS_DOCUMENTED, /* Only what Direct3D asks of every driver. */
    SINCOS_NATIVE,     /* It also keeps what shader model 2 leaves undefined. */
    SINCOS_MACRO,      /* It also equals the reference macro in every bit. */
} sincos_promise;

/* How long a test waits for the GPU: a quarter of --timeout. */
extern unsigned patience_milliseconds;

/* Calls a method of the device that must succeed: DEVICE(SetFVF, D3DFVF_XYZ). */
#define DEVICE(method, ...) DO(device, method, ##__VA_ARGS__)

/* Fields left zero are as for the shared device. */
struct device_request {
    bool ex;
    DWORD behavior; /* D3DCREATE flags; hardware vertex processing is added if none is named. */
    UINT width, height;
    D3DFORMAT format;
    D3DFORMAT depth_format;
    bool no_depth;
    D3DMULTISAMPLE_TYPE samples;
    UINT back_buffers;
    D3DSWAPEFFECT swap_effect;
    DWORD flags;     /* D3DPRESENTFLAG values. */
    bool fullscreen; /* Defaults to the desktop's mode, and ends the shared device. */
    HWND window;     /* By default a new one, which is hidden unless the device is fullscreen. */
    bool untouched;  /* Neither clear it nor turn lighting off. */
};

/* Makes a device of the test's own, and the current one: use_device(.ex = true). Owned. */
#define use_device(...) HERE(fixture_use_device(&(struct device_request){__VA_ARGS__}))

/* Owned by the test. */
#define make_direct3d_ex() HERE(fixture_make_direct3d_ex())

/* An owned window with a client area of this size. undefer(window) destroys it early. */
#define make_window(width, height, visible) HERE(fixture_make_window(width, height, visible))

/* Ends the shared device, for a test that needs the process to have none. `device` is then NULL. */
void drop_shared_device(void);

/* Skips the test unless CheckDeviceFormat offers this. */
#define need_format(usage, type, format) HERE(fixture_need_format(usage, type, format))
bool has_format(DWORD usage, D3DRESOURCETYPE type, D3DFORMAT format);

/* Skips the test unless A8R8G8B8 targets can have these samples. */
#define need_samples(samples) HERE(fixture_need_samples(samples))

/* Skips the test unless the current device has this shader model, 1 to 3, in both stages. */
#define need_shader_model(major) HERE(fixture_need_shader_model(major))

IDirect3DDevice9 *fixture_use_device(const struct device_request *request);
IDirect3D9Ex *fixture_make_direct3d_ex(void);
HWND fixture_make_window(unsigned width, unsigned height, bool visible);
void fixture_need_format(DWORD usage, D3DRESOURCETYPE type, D3DFORMAT format);
void fixture_need_samples(D3DMULTISAMPLE_TYPE samples);
void fixture_need_shader_model(unsigned major);

/* For the runner. A device that a test has failed on is not used again. */
void fixture_begin(void);
void fixture_end(bool failed);
void fixture_close(void);
/* Whether the last test began on a device that an earlier one had used. */
bool fixture_was_renewed(void);
/* Whether the library has made a device yet. */
bool fixture_has_worked(void);
