/* The contents of a texture or a surface: a GPU image, a CPU copy, and which of them is current.
 *
 * One side owns the contents. The CPU owns those outside the default pool and those that only
 * locks can change; its changes are recorded as regions and uploaded when the GPU next needs them.
 * The GPU owns the rest, targets above all: a lock reads them back, and the unlock uploads.
 * Everything here needs the device's lock. */
#pragma once

#include "base/list.h"
#include "format/format.h"
#include "gpu/image.h"
#include "texture/box.h"
#include "texture/cpu_copy.h"
#include "window/window.h"

struct device;
struct object;
struct texture;

struct image_desc {
    D3DRESOURCETYPE type; /* D3DRTYPE_SURFACE, or a type of texture */
    D3DFORMAT format;
    D3DPOOL pool;
    DWORD usage;
    UINT width, height, depth;
    UINT levels; /* as the application sees them; zero asks for a full chain */
    D3DMULTISAMPLE_TYPE multisample;
    DWORD quality;
    bool lockable;  /* a render target that can be locked */
    bool discard;   /* a depth buffer that need not keep its contents */
    HANDLE *shared; /* 9Ex: a share handle, or in system memory the application's own bytes */
};

/* One level of one face. */
struct image_part {
    struct image *image;
    uint32_t face, level;
    struct box whole;
    /* Its place in the CPU copy, with the pitches that locks report. */
    uint64_t offset, slice_pitch;
    uint32_t row_pitch;

    bool locked;
    DWORD lock_flags;
    struct box lock_box;

    /* The GPU has written to a part that the CPU owns. */
    bool gpu_is_newer;
    /* What the CPU wrote to a part that the GPU owns, and there was no memory to upload. */
    struct box unsent;
    /* Another image's contents on their way here, and their layout. */
    struct gpu_download *incoming;
    const struct pixel_layout *incoming_layout;
};

struct image_face {
    struct region to_upload; /* where the GPU image is behind the CPU copy */
    struct region to_update; /* what UpdateTexture has yet to copy */
};

struct image {
    /* NULL until it is first needed, and always for a format that keeps nothing. */
    struct gpu_image *gpu;
    const struct format *format;
    /* Sampling must call image_refresh first. */
    bool stale;
    bool levels_stale;
    bool has_unsent; /* in some part */
    bool gpu_owned;
    bool lockable;
    bool drawable; /* the GPU image can be stretched into */
    struct image_desc desc;

    struct device *device;
    struct object *owner;
    const struct texture *texture; /* NULL for a surface of its own */
    /* The row in whose layout the GPU holds the pixels; NULL if it cannot. */
    const struct format *storage;
    uint32_t face_count, gpu_levels, samples;
    D3DTEXTUREFILTERTYPE level_filter;
    uint64_t palette_serial;
    DWORD priority;

    struct image_part *parts;
    struct image_face *faces;
    struct cpu_copy copy;
    uint64_t size, charged;
    bool user_memory;
    uint32_t lock_count;
    /* The part that GetDC has locked, which locks out all the others. */
    struct image_part *dc_part;
    struct window_dc dc;

    uintptr_t share_id;
    struct image *shared_from;
    struct list link;
    struct gpu_image *successor; /* only while a lost Vulkan device is being replaced */
};

/* Checks a description as Windows does, and fills in the level count. */
HRESULT image_check(const struct device *device, struct image_desc *desc);

/* Checks the description and starts a zeroed image. The caller then sets `owner`.
 * image_finish accepts the image either way. */
HRESULT image_init(struct image *image, struct device *device, const struct image_desc *desc);
void image_finish(struct image *image);

static inline struct image_part *image_part(const struct image *image, uint32_t face,
                                            uint32_t level)
{
    return &image->parts[face * image->desc.levels + level];
}

static inline bool image_is_target(const struct image *image)
{
    return (image->desc.usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL)) != 0;
}

static inline bool image_is_plain(const struct image *image)
{
    return image->desc.type == D3DRTYPE_SURFACE && !image_is_target(image);
}

static inline struct gpu_surface image_gpu_surface(const struct image_part *part)
{
    return (struct gpu_surface){part->image->gpu, part->level, part->face};
}

static inline struct gpu_rect image_gpu_rect(const struct box *box)
{
    return (struct gpu_rect){(int32_t)box->left, (int32_t)box->top, box_width(box),
                             box_height(box)};
}

enum gpu_image_kind image_kind(const struct image_desc *desc);

/* SetPriority: returns the old one. */
DWORD image_swap_priority(struct image *image, DWORD priority);

/* Makes the GPU image, if there is none. Fails when memory has run out. */
bool image_create_gpu(struct image *image);
/* Frees the GPU image of one that the CPU owns. Its next use uploads everything. */
void image_evict(struct image *image);

/* Has the next flush upload the whole CPU copy. */
void image_upload_all_next(struct image *image);
/* Uploads what is unsent. While that fails, nothing may use the GPU image of one that it owns. */
bool image_send_unsent(struct image *image);

static inline bool image_settle(struct image *image)
{
    return LIKELY(!image->has_unsent) || image_send_unsent(image);
}

/* Brings the GPU image's visible levels up to date. False if there is no GPU image to be had,
 * or if memory ran out on the way. */
bool image_flush(struct image *image);
/* The same, and generates the levels below them if those are stale. */
void image_refresh(struct image *image);
/* Has the next draw that samples the image refresh it. */
void image_mark_stale(struct image *image);

/* Gives the whole part's pixels in the CPU copy, until image_unmap. `needed` is the box that must
 * be current, or NULL if the caller replaces everything. May wait for the GPU, and fails when
 * memory has run out. */
bool image_map(struct image_part *part, const struct box *needed, struct pixels *pixels);
void image_unmap(struct image_part *part);

/* Records a write through image_map, and one by the GPU. */
void image_cpu_wrote(struct image_part *part, const struct box *box);
void image_gpu_wrote(struct image_part *part);
/* Records a change as a lock does: one of the top level stands for the levels below it too. */
void image_add_dirty(struct image_part *part, const struct box *box);

/* Copies and converts a box by way of the source's CPU copy, to whichever side owns `to`. What
 * lies outside the source is left out. Fails when memory has run out. */
bool image_copy(struct image_part *to, struct origin at, struct image_part *from,
                const struct box *box);

/* Starts copying the whole of `from` to a part of equal size that the CPU owns, without waiting. */
bool image_receive(struct image_part *part, struct image_part *from);

/* `box` may be NULL, or be any nonsense that the application passed. */
HRESULT image_lock(struct image_part *part, const struct box *box, DWORD flags, D3DLOCKED_BOX *out);
/* Fails if the part is not locked. */
HRESULT image_unlock(struct image_part *part);

/* A device context that draws into the part's CPU copy. */
HRESULT image_get_dc(struct image_part *part, HDC *out);
HRESULT image_release_dc(struct image_part *part, HDC dc);
