/* A d3d9.dll that passes every call on to the DLL that PROXY_TARGET names, as a mod's does. */
#include <d3d9.h>

typedef void (*any_function)(void);

static any_function find(const char *name)
{
    WCHAR path[MAX_PATH];

    if (!GetEnvironmentVariableW(L"PROXY_TARGET", path, MAX_PATH))
        return NULL;
    return (any_function)GetProcAddress(LoadLibraryW(path), name);
}

IDirect3D9 *WINAPI Direct3DCreate9(UINT sdk_version)
{
    typedef IDirect3D9 *(WINAPI * create_function)(UINT);
    const create_function create = (create_function)find("Direct3DCreate9");

    return create ? create(sdk_version) : NULL;
}

HRESULT WINAPI Direct3DCreate9Ex(UINT sdk_version, IDirect3D9Ex **out)
{
    typedef HRESULT(WINAPI * create_function)(UINT, IDirect3D9Ex **);
    const create_function create = (create_function)find("Direct3DCreate9Ex");

    return create ? create(sdk_version, out) : D3DERR_NOTAVAILABLE;
}
