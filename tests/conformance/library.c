/* The DLL's life on Win32: under another name, unloaded, and at the end of the process. */
#include "harness/conform.h"

/* Names the DLL to a child process that is to do nothing but exit while using it. */
#define EXIT_VARIABLE L"CONFORM_EXIT_WITH"

static WCHAR copy_path[MAX_PATH];

/* Returns a device that is busy with a frame, or NULL. */
static IDirect3DDevice9 *start_device(HMODULE module, HWND target)
{
    typedef IDirect3D9 *(WINAPI * create_function)(UINT);
    const create_function create =
        (create_function)(void (*)(void))GetProcAddress(module, "Direct3DCreate9");
    IDirect3D9 *owner = create ? create(D3D_SDK_VERSION) : NULL;
    D3DPRESENT_PARAMETERS parameters = {.SwapEffect = D3DSWAPEFFECT_DISCARD, .Windowed = TRUE};
    IDirect3DDevice9 *made = NULL;

    if (!owner)
        return NULL;
    IDirect3D9_CreateDevice(owner, 0, D3DDEVTYPE_HAL, target, D3DCREATE_HARDWARE_VERTEXPROCESSING,
                            &parameters, &made);
    IDirect3D9_Release(owner);
    if (made) {
        IDirect3DDevice9_Clear(made, 0, NULL, D3DCLEAR_TARGET, BLUE, 0, 0);
        IDirect3DDevice9_Present(made, NULL, NULL, NULL, NULL);
    }
    return made;
}

static void delete_file(void *path)
{
    DeleteFileW(path);
}

static HMODULE library_module(void)
{
    const WCHAR *inside = NULL;
    HMODULE module = NULL;

    LIBRARY_FUNCTION(inside, "Direct3DCreate9");
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                           GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       inside, &module);
    return module;
}

/* Copies the library under test to `copy_path`, as a proxy d3d9.dll would have it renamed. */
static void copy_library(void)
{
    WCHAR original[MAX_PATH];
    WCHAR folder[MAX_PATH];

    GetModuleFileNameW(library_module(), original, MAX_PATH);
    GetTempPathW(MAX_PATH, folder);
    REQUIRE(GetTempFileNameW(folder, L"d3d", 0, copy_path), "there is no temporary folder");
    defer(delete_file, copy_path);
    REQUIRE(CopyFileW(original, copy_path, FALSE), "the library could not be copied");
}

TEST(unloads_cleanly,
     "The DLL works under another name, and unloads once its objects are released.",
     "ENB's ProxyLibrary; FreeLibrary")
{
    copy_library();
    for (unsigned round = 0; round < 2; round++) {
        HMODULE module = LoadLibraryW(copy_path);

        SKIP_UNLESS(module, "the library does not load from a copy");
        IDirect3DDevice9 *made = start_device(module, make_window(64, 64, true));
        REQUIRE(made, "no device was made");
        EXPECT_EQ(CALL(made, Release), 0);
        FreeLibrary(module);
        EXPECT_PTR(GetModuleHandleW(copy_path), NULL);
    }
}

static HRESULT(WINAPI *hooked_present)(IDirect3DDevice9 *, const RECT *, const RECT *, HWND,
                                       const RGNDATA *);

/* Draws over each frame, as an overlay does. */
static HRESULT WINAPI overlay_present(IDirect3DDevice9 *presenting, const RECT *source,
                                      const RECT *destination, HWND target, const RGNDATA *dirty)
{
    IDirect3DDevice9_Clear(presenting, 1, &((D3DRECT){2, 2, 10, 6}), D3DCLEAR_TARGET, GREEN, 0, 0);
    return hooked_present(presenting, source, destination, target, dirty);
}

static void swap_present(void *vtable)
{
    struct IDirect3DDevice9Vtbl *methods = vtable;
    const bool hooked = methods->Present == overlay_present;
    DWORD protection;

    VirtualProtect(methods, sizeof(*methods), PAGE_EXECUTE_READWRITE, &protection);
    if (!hooked)
        hooked_present = methods->Present;
    methods->Present = hooked ? hooked_present : overlay_present;
    VirtualProtect(methods, sizeof(*methods), protection, &protection);
}

TEST(vtable_can_be_hooked,
     "An overlay can replace Present in the device's vtable, and draw from it.",
     OWN_PROMISE "Steam's overlay")
{
    use_device(.swap_effect = D3DSWAPEFFECT_COPY);
    void *vtable = (void *)device->lpVtbl;

    swap_present(vtable);
    defer(swap_present, vtable);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    expect_only(AREA(2, 2, 10, 6), GREEN, BACKGROUND, 0);
}

#ifdef __i386__
TEST(methods_can_be_patched,
     "The methods that overlays patch start with Microsoft's hot-patch prologue.",
     OWN_PROMISE "Steam's overlay")
{
    /* mov edi, edi; push ebp; mov ebp, esp */
    static const BYTE prologue[] = {0x8b, 0xff, 0x55, 0x8b, 0xec};

    EXPECT_BYTES(device->lpVtbl->Present, prologue, sizeof(prologue));
    EXPECT_BYTES(device->lpVtbl->Reset, prologue, sizeof(prologue));
    EXPECT_BYTES(device->lpVtbl->EndScene, prologue, sizeof(prologue));
    EXPECT_BYTES(device->lpVtbl->Release, prologue, sizeof(prologue));
    EXPECT_BYTES(direct3d->lpVtbl->CreateDevice, prologue, sizeof(prologue));
}

TEST(vtable_can_be_found,
     "The first code like Microsoft's constructor in the DLL names the device's vtable.",
     OWN_PROMISE "BFME Online Arena")
{
    const BYTE *image = (const BYTE *)library_module();
    const IMAGE_NT_HEADERS *headers =
        (const void *)(image + ((const IMAGE_DOS_HEADER *)image)->e_lfanew);
    const IDirect3DDevice9Vtbl *found = NULL;

    /* mov [esi], vtable; mov [esi + x], eax; mov [esi + y], eax */
    for (const BYTE *at = image; !found && at + 14 <= image + headers->OptionalHeader.SizeOfImage;
         at++) {
        if (!memcmp(at, "\xc7\x06", 2) && !memcmp(at + 6, "\x89\x86", 2) &&
            !memcmp(at + 12, "\x89\x86", 2))
            memcpy((void *)&found, at + 2, sizeof(void *));
    }
    REQUIRE(found, "there is no such code");
    EXPECT_TRUE(found->Present == device->lpVtbl->Present);
}
#endif

static void WINAPI release_device(void *made)
{
    IDirect3DDevice9_Release((IDirect3DDevice9 *)made);
}

/* Leaks one device and frees its library, and has another released after ExitProcess has killed
 * every other thread, as a game's own DLL does. */
__attribute__((constructor)) static void exit_if_asked(void)
{
    WCHAR path[MAX_PATH];

    if (!GetEnvironmentVariableW(EXIT_VARIABLE, path, MAX_PATH))
        return;
    HMODULE module = LoadLibraryW(path);
    IDirect3DDevice9 *leaked = start_device(module, system_open_window(64, 64, true));
    FreeLibrary(module);
    Sleep(200);

    IDirect3DDevice9 *late = start_device(LoadLibraryW(path), system_open_window(64, 64, true));
    FlsSetValue(FlsAlloc(release_device), late);
    ExitProcess(leaked && late ? EXIT_SUCCESS : EXIT_FAILURE);
}

TEST(exit_with_devices, "A process may free the DLL and exit while its devices are at work.",
     OWN_PROMISE "games that leak their devices")
{
    uint32_t status = 0;

    copy_library();
    SetEnvironmentVariableW(EXIT_VARIABLE, copy_path);
    struct child *child = system_spawn((const char *[]){NULL});
    SetEnvironmentVariableW(EXIT_VARIABLE, NULL);
    if (!system_wait(child, 25000, &status)) {
        system_kill(child);
        FAIL("the process did not end");
    }
    EXPECT_EQ(status, 0);
}
