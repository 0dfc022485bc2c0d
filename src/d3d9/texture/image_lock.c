/* Locks and device contexts: each pool's rules, and what a lock marks as changed. */
#include "device/device.h"
#include "texture/image.h"

static bool lies_within(const struct box *box, const struct image_part *part)
{
    return !box_is_empty(box) && box_contains(&part->whole, box);
}

/* Windows XP lets a surface be locked with any rectangle, and games rely on it. Only volumes, and
 * the block formats that a driver holds, are checked. */
static HRESULT check_box(const struct image_part *part, const struct box *box)
{
    const struct image *image = part->image;
    const struct pixel_layout *layout = &image->format->layout;

    if (image->desc.type != D3DRTYPE_VOLUMETEXTURE &&
        (image->desc.pool != D3DPOOL_DEFAULT || layout->block_width == 1))
        return D3D_OK;
    CHECK(lies_within(box, part));
    CHECK(box_is_on_blocks(box, layout, &part->whole));
    return D3D_OK;
}

/* Signed, because the rectangle may start before the surface. */
static intptr_t offset_of_box(const struct image_part *part, const struct box *box)
{
    const struct format *format = part->image->format;
    int64_t x = (int32_t)box->left, y = (int32_t)box->top;

    if (!format_has(format, FORMAT_BYTE_PITCH)) {
        x = x / format->layout.block_width * format->layout.block_bytes;
        y = y / format->layout.block_height;
    }
    return (intptr_t)((int64_t)(box->front * part->slice_pitch) + y * part->row_pitch + x);
}

static void mark_locked_box(struct image_part *part)
{
    if (part->lock_flags & D3DLOCK_READONLY)
        return;
    if (part->image->desc.pool == D3DPOOL_DEFAULT)
        image_cpu_wrote(part, &part->lock_box);
    else if (!(part->lock_flags & D3DLOCK_NO_DIRTY_UPDATE))
        image_add_dirty(part, &part->lock_box);
    else if (part->image->desc.pool == D3DPOOL_SYSTEMMEM)
        /* Drawing straight from system memory always sees what is there. */
        image_cpu_wrote(part, &part->lock_box);
}

HRESULT image_lock(struct image_part *part, const struct box *box, DWORD flags, D3DLOCKED_BOX *out)
{
    struct image *image = part->image;
    struct pixels pixels;

    CHECK(image->lockable && !part->locked && !image->dc_part);
    if (box && FAILED(check_box(part, box)))
        return D3DERR_INVALIDCALL;

    /* Where the box does not say which bytes the application will touch, any of them may be. */
    const bool is_exact =
        box && lies_within(box, part) && !format_has(image->format, FORMAT_BYTE_PITCH);
    const struct box touched = is_exact ? *box : part->whole;
    const bool discards = (flags & (D3DLOCK_DISCARD | D3DLOCK_READONLY)) == D3DLOCK_DISCARD &&
                          image->desc.pool == D3DPOOL_DEFAULT &&
                          (!box || box_contains(box, &part->whole));
    CHECK_OR(image_map(part, discards ? NULL : &touched, &pixels), E_OUTOFMEMORY);

    part->locked = true;
    part->lock_flags = flags;
    part->lock_box = touched;
    image->lock_count++;
    /* Marked now as well as at the unlock, which some games give to the wrong level. */
    if (!image->gpu_owned)
        mark_locked_box(part);

    const uintptr_t address =
        (uintptr_t)pixels.data + (box ? (uintptr_t)offset_of_box(part, box) : 0);
    memcpy((void *)&out->pBits, &address, sizeof address);
    out->RowPitch = (INT)part->row_pitch;
    out->SlicePitch = (INT)part->slice_pitch;
    return D3D_OK;
}

HRESULT image_unlock(struct image_part *part)
{
    CHECK(part->locked);
    part->locked = false;
    part->image->lock_count--;
    mark_locked_box(part);
    image_unmap(part);
    return D3D_OK;
}

HRESULT image_get_dc(struct image_part *part, HDC *out)
{
    struct image *image = part->image;
    D3DLOCKED_BOX locked;

    CHECK(out && format_has(image->format, FORMAT_GDI) && !image->lock_count);

    const HRESULT result = image_lock(part, NULL, D3DLOCK_READONLY, &locked);
    if (FAILED(result))
        return result;

    const struct window_dc_desc desc = {
        .memory = locked.pBits,
        .d3d_format = image->desc.format,
        .size = {part->whole.right, part->whole.bottom},
        .pitch = part->row_pitch,
    };
    if (!window_dc_create(&desc, &image->dc)) {
        image_unlock(part);
        return D3DERR_INVALIDCALL;
    }
    part->lock_flags = 0;
    image->dc_part = part;
    *out = image->dc.context;
    return D3D_OK;
}

HRESULT image_release_dc(struct image_part *part, HDC dc)
{
    struct image *image = part->image;

    CHECK(image->dc_part == part && image->dc.context == dc);
    window_dc_destroy(&image->dc);
    image->dc_part = NULL;
    return image_unlock(part);
}
