/* The library's functions: those that create IDirect3D9, and those that serve Microsoft's tools. */
#include "exports/exports.h"

#include "adapter/adapter.h"

EXPORTED HOOKABLE IDirect3D9 *WINAPI Direct3DCreate9(UINT sdk_version)
{
    struct direct3d *direct3d = direct3d_create(false);

    (void)sdk_version;
    return direct3d ? (IDirect3D9 *)&direct3d->iface : NULL;
}

EXPORTED HOOKABLE HRESULT WINAPI Direct3DCreate9Ex(UINT sdk_version, IDirect3D9Ex **out)
{
    (void)sdk_version;
    CHECK(out);
    *out = NULL;

    struct direct3d *direct3d = direct3d_create(true);
    if (!direct3d)
        return E_OUTOFMEMORY;
    if (!direct3d->adapters[0].gpu) {
        object_release(&direct3d->object);
        return D3DERR_NOTAVAILABLE;
    }
    *out = &direct3d->iface;
    return D3D_OK;
}

/* There is no Direct3D 12 beneath, so these give the usual object, without IDirect3DDevice9On12. */
IDirect3D9 *WINAPI Direct3DCreate9On12(UINT sdk_version, void *overrides, UINT override_count)
{
    (void)overrides, (void)override_count;
    return Direct3DCreate9(sdk_version);
}

HRESULT WINAPI Direct3DCreate9On12Ex(UINT sdk_version, void *overrides, UINT override_count,
                                     IDirect3D9Ex **out)
{
    (void)overrides, (void)override_count;
    return Direct3DCreate9Ex(sdk_version, out);
}

/* The rest steer parts of Microsoft's runtime that have no counterpart here: its debug output, its
 * software vertex pipeline, and its compatibility shims. They exist so that imports resolve. */

void WINAPI Direct3D9ForceHybridEnumeration(UINT mode)
{
    (void)mode;
}

int WINAPI Direct3D9EnableMaximizedWindowedModeShim(UINT enable)
{
    (void)enable;
    return 0;
}

void WINAPI PSGPError(void *pipeline, UINT error, UINT detail)
{
    (void)pipeline, (void)error, (void)detail;
}

void WINAPI PSGPSampleTexture(void *pipeline, UINT stage, float (*coordinates)[4], UINT count,
                              float (*colours)[4])
{
    (void)pipeline, (void)stage, (void)coordinates, (void)count, (void)colours;
}

int WINAPI DebugSetLevel(void)
{
    return 0;
}

void WINAPI DebugSetMute(void)
{
}
