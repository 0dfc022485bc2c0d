/* Random calls that lock and copy resources. Whatever a lock grants is written to. */
#include "session.h"

static DWORD any_lock_flags(void)
{
    return mostly(ONE_OF(0, 0, 0, D3DLOCK_READONLY, D3DLOCK_DISCARD, D3DLOCK_NOOVERWRITE,
                         some_of(D3DLOCK_READONLY | D3DLOCK_DISCARD | D3DLOCK_NOOVERWRITE |
                                 D3DLOCK_DONOTWAIT | D3DLOCK_NO_DIRTY_UPDATE | D3DLOCK_NOSYSLOCK)));
}

static void touch(void *memory, size_t size, DWORD flags)
{
    static volatile uint8_t sink;
    if (!(flags & D3DLOCK_READONLY))
        fill_floats(memory, size);
    else if (size)
        sink = sink ^ ((uint8_t *)memory)[0] ^ ((uint8_t *)memory)[size - 1];
}

/* Of a part, only each row's first byte is known to be there without a table of formats. */
static void touch_rows(void *bits, INT pitch, D3DFORMAT format, UINT height, bool whole,
                       DWORD flags)
{
    const bool maybe_blocks = (DWORD)format > 0xff;
    const UINT rows = maybe_blocks ? (height + 3) / 4 : height;
    for (size_t y = 0; bits && pitch > 0 && y < rows; y++)
        touch((char *)bits + y * (size_t)pitch, whole && y + 1 < rows ? (size_t)pitch : 1, flags);
}

static void touch_rect(const D3DLOCKED_RECT *locked, const D3DSURFACE_DESC *desc, const RECT *rect,
                       DWORD flags)
{
    if (!rect || rect_is_inside(rect, desc->Width, desc->Height))
        touch_rows(locked->pBits, locked->Pitch, desc->Format,
                   rect ? (UINT)(rect->bottom - rect->top) : desc->Height, !rect, flags);
}

void act_lock_surface(void)
{
    IDirect3DSurface9 *surface = held_surface();
    D3DSURFACE_DESC desc;
    if (!surface || !TRY(surface, GetDesc, &desc))
        return;
    RECT storage;
    const RECT *rect = any_rect(&storage, desc.Width, desc.Height);
    const DWORD flags = any_lock_flags();
    D3DLOCKED_RECT locked = {0};
    HDC context = NULL;
    if (one_in(16)) {
        TRY(surface, GetDC, MAYBE_NULL(&context));
        TRY(surface, ReleaseDC, context);
    } else if (TRY(surface, LockRect, MAYBE_NULL(&locked), rect, flags)) {
        touch_rect(&locked, &desc, rect, flags);
    }
    if (!misbehave())
        TRY(surface, UnlockRect);
}

static void lock_cube(IDirect3DCubeTexture9 *cube, UINT level, DWORD flags)
{
    D3DSURFACE_DESC desc = {0};
    TRY(cube, GetLevelDesc, level, &desc);
    const D3DCUBEMAP_FACES face = mostly_below(6);
    RECT storage;
    const RECT *rect = any_rect(&storage, desc.Width, desc.Height);
    D3DLOCKED_RECT locked = {0};
    if (one_in(5))
        TRY(cube, AddDirtyRect, face, rect);
    else if (TRY(cube, LockRect, face, level, MAYBE_NULL(&locked), rect, flags))
        touch_rect(&locked, &desc, rect, flags);
    if (!misbehave())
        TRY(cube, UnlockRect, face, level);
}

void act_lock_texture(void)
{
    IDirect3DTexture9 *texture = held(KIND_TEXTURE);
    IDirect3DCubeTexture9 *cube = held(KIND_CUBE);
    const UINT level = mostly(one_in(2) ? 0 : below(4));
    const DWORD flags = any_lock_flags();
    if (cube && one_in(3)) {
        lock_cube(cube, level, flags);
    } else if (texture) {
        D3DSURFACE_DESC desc = {0};
        TRY(texture, GetLevelDesc, level, &desc);
        RECT storage;
        const RECT *rect = any_rect(&storage, desc.Width, desc.Height);
        D3DLOCKED_RECT locked = {0};
        if (one_in(5))
            TRY(texture, AddDirtyRect, rect);
        else if (TRY(texture, LockRect, level, MAYBE_NULL(&locked), rect, flags))
            touch_rect(&locked, &desc, rect, flags);
        if (!misbehave())
            TRY(texture, UnlockRect, level);
    }
}

static const D3DBOX *any_box(D3DBOX *storage, const D3DVOLUME_DESC *desc)
{
    RECT rect;
    if (!any_rect(&rect, desc->Width, desc->Height))
        return NULL;
    const UINT front = below(desc->Depth);
    *storage = (D3DBOX){(UINT)rect.left,   (UINT)rect.top, (UINT)rect.right,
                        (UINT)rect.bottom, mostly(front),  mostly(desc->Depth)};
    return storage;
}

static void touch_box(const D3DLOCKED_BOX *locked, const D3DVOLUME_DESC *desc, const D3DBOX *box,
                      DWORD flags)
{
    const UINT depth = box ? box->Back - box->Front : desc->Depth;
    for (size_t z = 0; locked->pBits && z < depth; z++)
        touch_rows((char *)locked->pBits + z * (size_t)locked->SlicePitch, locked->RowPitch,
                   desc->Format, box ? box->Bottom - box->Top : desc->Height, !box, flags);
}

void act_lock_volume(void)
{
    IDirect3DVolumeTexture9 *texture = held(KIND_VOLUME_TEXTURE);
    IDirect3DVolume9 *volume = held(KIND_VOLUME);
    const DWORD flags = any_lock_flags();
    D3DVOLUME_DESC desc = {0};
    D3DBOX storage;
    D3DLOCKED_BOX locked = {0};
    if (volume && one_in(3)) {
        TRY(volume, GetDesc, &desc);
        const D3DBOX *box = any_box(&storage, &desc);
        if (TRY(volume, LockBox, MAYBE_NULL(&locked), box, flags))
            touch_box(&locked, &desc, box, flags);
        if (!misbehave())
            TRY(volume, UnlockBox);
    } else if (texture) {
        const UINT level = mostly_below(2);
        TRY(texture, GetLevelDesc, level, &desc);
        const D3DBOX *box = any_box(&storage, &desc);
        if (one_in(5))
            TRY(texture, AddDirtyBox, box);
        else if (TRY(texture, LockBox, level, MAYBE_NULL(&locked), box, flags))
            touch_box(&locked, &desc, box, flags);
        if (!misbehave())
            TRY(texture, UnlockBox, level);
    }
}

struct span {
    UINT offset, size;
    size_t writable;
};

/* Windows grants a lock that reaches past the end, so only what exists is written. */
static struct span any_span(UINT buffer_size)
{
    struct span span = {.offset = mostly(one_in(2) ? 0 : below(buffer_size))};
    span.size = mostly(one_in(2) ? 0 : below(buffer_size - span.offset));
    if (span.offset < buffer_size && (span.size || !span.offset))
        span.writable = MIN(span.size ? span.size : UINT32_MAX, buffer_size - span.offset);
    span.writable = MIN(span.writable, 8192);
    return span;
}

void act_lock_buffer(void)
{
    IDirect3DVertexBuffer9 *vertices = held(KIND_VERTEX_BUFFER);
    IDirect3DIndexBuffer9 *indices = held(KIND_INDEX_BUFFER);
    const DWORD flags = any_lock_flags();
    void *mapped = NULL;
    if (indices && one_in(3)) {
        D3DINDEXBUFFER_DESC desc = {0};
        TRY(indices, GetDesc, &desc);
        const struct span span = any_span(desc.Size);
        if (TRY(indices, Lock, span.offset, span.size, MAYBE_NULL(&mapped), flags) && mapped &&
            !(flags & D3DLOCK_READONLY))
            for (size_t i = 0; i < span.writable; i++)
                ((uint8_t *)mapped)[i] =
                    (uint8_t)((span.offset + i) % 4 && !one_in(200) ? 0 : below(16));
        if (!misbehave())
            TRY(indices, Unlock);
    } else if (vertices) {
        D3DVERTEXBUFFER_DESC desc = {0};
        TRY(vertices, GetDesc, &desc);
        const struct span span = any_span(desc.Size);
        if (TRY(vertices, Lock, span.offset, span.size, MAYBE_NULL(&mapped), flags) && mapped)
            touch(mapped, span.writable, flags);
        if (!misbehave())
            TRY(vertices, Unlock);
    }
}

static D3DSURFACE_DESC describe(IDirect3DSurface9 *surface)
{
    D3DSURFACE_DESC desc = {0};
    if (surface)
        IDirect3DSurface9_GetDesc(surface, &desc);
    return desc;
}

/* Two surfaces drawn by chance seldom agree in size and format, so one is often made to. */
static IDirect3DSurface9 *partner_for(IDirect3DSurface9 *surface)
{
    const D3DSURFACE_DESC desc = describe(surface);
    IDirect3DSurface9 *partner = NULL;
    if (one_in(3) || !DEVICE(CreateOffscreenPlainSurface, desc.Width, desc.Height, desc.Format,
                             D3DPOOL_SYSTEMMEM, &partner, NULL)) {
        partner = held_surface();
        if (partner)
            TELL(partner, AddRef);
    }
    return partner;
}

void act_copy(void)
{
    IDirect3DSurface9 *surface = held_surface();
    const D3DSURFACE_DESC desc = describe(surface);
    RECT storage[2];
    const RECT *rect = any_rect(&storage[0], desc.Width, desc.Height);
    IDirect3DSurface9 *partner = NULL;
    if (one_in(2)) {
        IDirect3DSurface9 *other = held(desc.Usage & D3DUSAGE_DEPTHSTENCIL
                                            ? KIND_DEPTH
                                            : ONE_OF(KIND_TARGET, KIND_TARGET, KIND_SURFACE));
        const D3DSURFACE_DESC other_desc = describe(other);
        DEVICE(StretchRect, surface, rect, other,
               any_rect(&storage[1], other_desc.Width, other_desc.Height), mostly_below(3));
    } else if (one_in(3)) {
        DEVICE(ColorFill, surface, rect, any_bits());
    } else if (one_in(2)) {
        const POINT point = {(LONG)mostly(4 * below(2)), (LONG)mostly(0)};
        partner = partner_for(surface);
        DEVICE(UpdateSurface, partner, rect, surface, one_in(2) ? NULL : &point);
    } else {
        partner = partner_for(surface);
        DEVICE(GetRenderTargetData, surface, partner);
    }
    hold(KIND_SURFACE, partner);
}

/* A texture in system memory that could update `texture`, or NULL. */
static IDirect3DBaseTexture9 *source_for(IDirect3DBaseTexture9 *texture, enum kind kind)
{
    union {
        IDirect3DTexture9 *flat;
        IDirect3DCubeTexture9 *cube;
        IDirect3DVolumeTexture9 *volume;
        IDirect3DBaseTexture9 *base;
    } old = {.base = texture}, made = {0};
    const UINT scale = 1 + one_in(3);
    const UINT levels = below(2);
    D3DSURFACE_DESC desc;
    D3DVOLUME_DESC volume;
    if (kind == KIND_TEXTURE && TRY(old.flat, GetLevelDesc, 0, &desc) && desc.Width < 128)
        DEVICE(CreateTexture, desc.Width * scale, desc.Height * scale, levels, 0, desc.Format,
               D3DPOOL_SYSTEMMEM, &made.flat, NULL);
    else if (kind == KIND_CUBE && TRY(old.cube, GetLevelDesc, 0, &desc) && desc.Width < 128)
        DEVICE(CreateCubeTexture, desc.Width * scale, levels, 0, desc.Format, D3DPOOL_SYSTEMMEM,
               &made.cube, NULL);
    else if (kind == KIND_VOLUME_TEXTURE && TRY(old.volume, GetLevelDesc, 0, &volume))
        DEVICE(CreateVolumeTexture, volume.Width, volume.Height, volume.Depth, levels, 0,
               volume.Format, D3DPOOL_SYSTEMMEM, &made.volume, NULL);
    return made.base;
}

void act_update_texture(void)
{
    const enum kind kind = ONE_OF(KIND_TEXTURE, KIND_TEXTURE, KIND_CUBE, KIND_VOLUME_TEXTURE);
    IDirect3DBaseTexture9 *destination = held(kind);
    IDirect3DBaseTexture9 *made = destination && one_in(2) ? source_for(destination, kind) : NULL;
    IDirect3DBaseTexture9 *old = misbehave() ? held_texture() : held(kind);
    DEVICE(UpdateTexture, made ? made : old, destination);
    hold(kind, made);
}
