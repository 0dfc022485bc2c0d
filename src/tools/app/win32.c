/* The window on Win32. */
#include "system.h"

#include "base/library.h"

static LRESULT CALLBACK handle_message(HWND window, UINT message, WPARAM word, LPARAM wide)
{
    if (message == WM_CLOSE || (message == WM_KEYDOWN && word == VK_ESCAPE)) {
        PostQuitMessage(0);
        return 0;
    }
    return DefWindowProcA(window, message, word, wide);
}

HWND app_open_window(const struct app_description *description)
{
    WNDCLASSA window_class = {
        .lpfnWndProc = handle_message,
        .hInstance = GetModuleHandleA(NULL),
        .hCursor = LoadCursor(NULL, IDC_ARROW),
        .lpszClassName = "ninefold-app",
    };
    RegisterClassA(&window_class);

    /* A frame has a least width, which a tiny window would not reach. */
    DWORD style = description->width < 200 ? WS_POPUP : WS_OVERLAPPEDWINDOW;
    RECT frame = {0, 0, (LONG)description->width, (LONG)description->height};
    AdjustWindowRect(&frame, style, FALSE);
    return CreateWindowA(window_class.lpszClassName, description->title,
                         style | (description->hidden ? 0 : WS_VISIBLE), CW_USEDEFAULT,
                         CW_USEDEFAULT, frame.right - frame.left, frame.bottom - frame.top, NULL,
                         NULL, window_class.hInstance, NULL);
}

void app_close_window(HWND window)
{
    DestroyWindow(window);
}

bool app_poll(const struct app *app)
{
    (void)app;
    MSG message;
    while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE)) {
        if (message.message == WM_QUIT)
            return false;
        DispatchMessageA(&message);
    }
    return true;
}

void app_client_size(const struct app *app, uint32_t *width, uint32_t *height)
{
    RECT client = {0};
    GetClientRect(app->window, &client);
    *width = (uint32_t)client.right;
    *height = (uint32_t)client.bottom;
}

/* By hand, so that the benchmark can time it. */
IDirect3D9 *app_load_direct3d(void)
{
    struct library *library = library_open("d3d9.dll");
    library_function create = library ? library_find(library, "Direct3DCreate9") : NULL;
    if (!create)
        app_fail("d3d9.dll did not load; it must be for the same processor as this program");
    return ((IDirect3D9 * (WINAPI *)(UINT)) create)(D3D_SDK_VERSION);
}
