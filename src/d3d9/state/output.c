/* Where draws go: render targets, viewport, scissor, clip planes and scenes. */
#include "state/change.h"
#include "state/entry.h"
#include "state/methods.h"
#include "texture/surface.h"

static void replace_surface(struct device *device, struct surface **bound, struct surface *surface)
{
    struct surface *old = *bound;
    if (old == surface)
        return;
    *bound = surface;
    device->dirty |= DIRTY_TARGETS;
    /* A last draw that also sampled it has left its automatic mipmaps looking current. */
    if (old)
        surface_rendered(old);
    object_hold(OBJECT_IN(surface));
    object_drop(OBJECT_IN(old));
}

void state_change_target(struct device *device, uint32_t index, struct surface *surface)
{
    replace_surface(device, &device->state.targets[index], surface);
}

void state_change_depth_stencil(struct device *device, struct surface *surface)
{
    replace_surface(device, &device->state.depth_stencil, surface);
}

HRESULT WINAPI device_SetRenderTarget(IDirect3DDevice9Ex *iface, DWORD index,
                                      IDirect3DSurface9 *surface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct surface *target = surface_from(surface);
    CHECK(index < TARGET_COUNT && (target || index != 0));
    CHECK(object_belongs(OBJECT_IN(target), device));
    CHECK(!target || (target->image->desc.usage & D3DUSAGE_RENDERTARGET));

    state_change_target(device, index, target);
    if (index == 0) {
        state_change_viewport(
            device,
            &(D3DVIEWPORT9){.Width = target->width, .Height = target->height, .MaxZ = 1.0f});
        state_change_scissor(device,
                             &(RECT){.right = (LONG)target->width, .bottom = (LONG)target->height});
    }
    return D3D_OK;
}

HRESULT WINAPI device_GetRenderTarget(IDirect3DDevice9Ex *iface, DWORD index,
                                      IDirect3DSurface9 **surface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(surface && index < TARGET_COUNT);
    *surface = object_give(OBJECT_IN(device->state.targets[index]));
    return *surface ? D3D_OK : D3DERR_NOTFOUND;
}

HRESULT WINAPI device_SetDepthStencilSurface(IDirect3DDevice9Ex *iface,
                                             IDirect3DSurface9 *depth_stencil)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct surface *surface = surface_from(depth_stencil);
    CHECK(object_belongs(OBJECT_IN(surface), device));
    CHECK(!surface || (surface->image->desc.usage & D3DUSAGE_DEPTHSTENCIL));
    state_change_depth_stencil(device, surface);
    return D3D_OK;
}

HRESULT WINAPI device_GetDepthStencilSurface(IDirect3DDevice9Ex *iface,
                                             IDirect3DSurface9 **depth_stencil)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(depth_stencil);
    *depth_stencil = object_give(OBJECT_IN(device->state.depth_stencil));
    return *depth_stencil ? D3D_OK : D3DERR_NOTFOUND;
}

static void replace_bytes(struct device *device, void *stored, const void *value, size_t size,
                          enum dirty group)
{
    if (memcmp(stored, value, size) != 0) {
        memcpy(stored, value, size);
        device->dirty |= group;
    }
}

void state_change_viewport(struct device *device, const D3DVIEWPORT9 *viewport)
{
    replace_bytes(device, &device->state.viewport, viewport, sizeof *viewport, DIRTY_VIEWPORT);
}

HRESULT WINAPI device_SetViewport(IDirect3DDevice9Ex *iface, const D3DVIEWPORT9 *viewport)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(viewport);
    if (device->recording)
        return state_block_record_bytes(device->recording, ENTRY_VIEWPORT, 0, viewport);
    state_change_viewport(device, viewport);
    return D3D_OK;
}

HRESULT WINAPI device_GetViewport(IDirect3DDevice9Ex *iface, D3DVIEWPORT9 *viewport)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(viewport);
    *viewport = device->state.viewport;
    return D3D_OK;
}

void state_change_scissor(struct device *device, const RECT *rect)
{
    replace_bytes(device, &device->state.scissor, rect, sizeof *rect, DIRTY_SCISSOR);
}

HRESULT WINAPI device_SetScissorRect(IDirect3DDevice9Ex *iface, const RECT *rect)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(rect);
    if (device->recording)
        return state_block_record_bytes(device->recording, ENTRY_SCISSOR, 0, rect);
    state_change_scissor(device, rect);
    return D3D_OK;
}

HRESULT WINAPI device_GetScissorRect(IDirect3DDevice9Ex *iface, RECT *rect)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(rect);
    *rect = device->state.scissor;
    return D3D_OK;
}

void state_change_clip_plane(struct device *device, uint32_t index, const float *plane)
{
    replace_bytes(device, device->state.clip_planes[index], plane, 4 * sizeof *plane,
                  DIRTY_CLIP_PLANES);
}

/* On Windows an index past the last plane means the last plane. */
static uint32_t clamp_plane(DWORD index)
{
    return index < CLIP_PLANE_COUNT ? index : CLIP_PLANE_COUNT - 1;
}

HRESULT WINAPI device_SetClipPlane(IDirect3DDevice9Ex *iface, DWORD index, const float *plane)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(plane);
    index = clamp_plane(index);
    if (device->recording)
        return state_block_record_bytes(device->recording, ENTRY_CLIP_PLANE, index, plane);
    state_change_clip_plane(device, index, plane);
    return D3D_OK;
}

HRESULT WINAPI device_GetClipPlane(IDirect3DDevice9Ex *iface, DWORD index, float *plane)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(plane);
    memcpy(plane, device->state.clip_planes[clamp_plane(index)], 4 * sizeof *plane);
    return D3D_OK;
}

HRESULT WINAPI device_SetClipStatus(IDirect3DDevice9Ex *iface, const D3DCLIPSTATUS9 *clip_status)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(clip_status);
    device->state.clip_status = *clip_status;
    return D3D_OK;
}

HRESULT WINAPI device_GetClipStatus(IDirect3DDevice9Ex *iface, D3DCLIPSTATUS9 *clip_status)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(clip_status);
    *clip_status = device->state.clip_status;
    return D3D_OK;
}

HRESULT WINAPI device_BeginScene(IDirect3DDevice9Ex *iface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(!device->state.in_scene);
    device->state.in_scene = true;
    return D3D_OK;
}

HOOKABLE HRESULT WINAPI device_EndScene(IDirect3DDevice9Ex *iface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(device->state.in_scene);
    device->state.in_scene = false;
    return D3D_OK;
}
