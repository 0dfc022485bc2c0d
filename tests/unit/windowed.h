/* A cmocka fixture with a window and Direct3D, in which a test may create a device. */
#pragma once

#include "unit.h"

#include <SDL.h>
#include <d3d9.h>

static IDirect3D9 *direct3d;
static IDirect3DDevice9 *device;
static SDL_Window *window;

static const D3DPRESENT_PARAMETERS small = {
    .BackBufferWidth = 640,
    .BackBufferHeight = 480,
    .BackBufferFormat = D3DFMT_X8R8G8B8,
    .SwapEffect = D3DSWAPEFFECT_DISCARD,
    .Windowed = TRUE,
};

static inline HRESULT create(D3DPRESENT_PARAMETERS parameters)
{
    return IDirect3D9_CreateDevice(direct3d, 0, D3DDEVTYPE_HAL, window,
                                   D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, &device);
}

static inline int start(void **state)
{
    (void)state;
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return -1;
    window = SDL_CreateWindow("presenting", 0, 0, 100, 100, 0);
    direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    return window && direct3d ? 0 : -1;
}

static inline int finish(void **state)
{
    (void)state;
    if (device)
        IDirect3DDevice9_Release(device);
    IDirect3D9_Release(direct3d);
    if (window)
        SDL_DestroyWindow(window);
    device = NULL;
    window = NULL;
    return 0;
}

#define WINDOWED_TEST(name) cmocka_unit_test_setup_teardown(name, start, finish)
