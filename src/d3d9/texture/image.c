/* The life of an image: its layout in memory, its GPU image, and sharing. */
#include "texture/image.h"

#include "base/log.h"
#include "device/device.h"
#include "resource/eviction.h"
#include "resource/memory.h"

#include <stdlib.h>

enum {
    PITCH_ALIGNMENT = 4,
    FACE_ALIGNMENT = 16,
    /* Beyond one spare row, for games that write a little past the end. */
    OVERRUN_BYTES = 256,
};

/* The pitch that Windows reports, which games assume. */
static uint32_t row_pitch_of(const struct image *image, const struct box *level)
{
    const struct pixel_layout *layout = &image->format->layout;
    const uint32_t size = (uint32_t)pixels_row_size(layout, level->right);

    if (!format_has(image->format, FORMAT_BYTE_PITCH))
        return image->user_memory ? size : (uint32_t)align_up(size, PITCH_ALIGNMENT);
    /* At a byte a pixel, a level that ends inside a row of blocks would run into the next one. */
    const uint64_t blocks = (uint64_t)size * pixels_row_count(layout, level->bottom);
    const uint64_t least = (blocks + level->bottom - 1) / level->bottom;
    return (uint32_t)align_up(MAX(level->right, least), PITCH_ALIGNMENT);
}

/* Levels follow each other with no gap: games write a whole chain through the first one's lock. */
static void lay_out_parts(struct image *image)
{
    const struct image_desc *desc = &image->desc;
    uint64_t offset = 0;

    for (uint32_t face = 0; face < image->face_count; face++) {
        for (uint32_t level = 0; level < desc->levels; level++) {
            struct image_part *part = image_part(image, face, level);
            const struct box whole = {.right = MAX(desc->width >> level, 1u),
                                      .bottom = MAX(desc->height >> level, 1u),
                                      .back = MAX(desc->depth >> level, 1u)};
            const uint32_t rows = format_has(image->format, FORMAT_BYTE_PITCH)
                                      ? whole.bottom
                                      : pixels_row_count(&image->format->layout, whole.bottom);

            *part = (struct image_part){
                .image = image, .face = face, .level = level, .whole = whole, .offset = offset};
            part->row_pitch = row_pitch_of(image, &whole);
            part->slice_pitch = (uint64_t)part->row_pitch * rows;
            offset += part->slice_pitch * whole.back;
        }
        offset = align_up(offset, FACE_ALIGNMENT);
    }
    image->size = offset + pixels_row_size(&image->format->layout, desc->width) + OVERRUN_BYTES;
}

static void choose_storage(struct image *image)
{
    const struct image_desc *desc = &image->desc;
    const struct gpu_adapter *adapter = image->device->adapter;
    const struct format *format = image->format;

    image->samples = format_sample_count(adapter, format, desc->multisample, desc->quality);
    image->gpu_levels = desc->levels;
    image->drawable = image_is_target(image) || format_is_depth(format);
    if (desc->pool == D3DPOOL_SCRATCH || format_has(format, FORMAT_NO_STORAGE))
        return;

    /* 9Ex lets StretchRect draw to a plain surface. */
    if (image->device->ex && image_is_plain(image) && desc->pool == D3DPOOL_DEFAULT) {
        image->storage = format_offered(adapter, format, desc->type, D3DUSAGE_RENDERTARGET);
        image->drawable = image->storage != NULL;
    }
    if (!image->storage)
        image->storage = format_offered(adapter, format, desc->type, desc->usage);
    if ((desc->usage & D3DUSAGE_AUTOGENMIPMAP) &&
        format_generates_levels(adapter, format, image->storage))
        image->gpu_levels = highest_bit(MAX(desc->width, desc->height)) + 1;
}

static void choose_owner(struct image *image)
{
    const struct image_desc *desc = &image->desc;
    /* The GPU holds the colours of one palette only, so the indices must be kept. */
    const bool is_indexed = image->format->layout.coding == PIXEL_INDEXED;

    image->lockable = desc->pool != D3DPOOL_DEFAULT || (desc->usage & D3DUSAGE_DYNAMIC) ||
                      desc->lockable || image_is_plain(image) ||
                      format_has(image->format, FORMAT_LOCKABLE);
    image->gpu_owned = desc->pool == D3DPOOL_DEFAULT && !is_indexed &&
                       (!image->lockable || image->drawable || desc->shared);
    /* Plain surfaces are locked far more often than they are drawn to. */
    if (image_is_plain(image) && !desc->shared)
        image->gpu_owned = false;
}

DWORD image_swap_priority(struct image *image, DWORD priority)
{
    const DWORD before = image->priority;

    if (eviction_has_priorities(image->device, image->desc.pool))
        image->priority = priority;
    return before;
}

enum gpu_image_kind image_kind(const struct image_desc *desc)
{
    if (desc->type == D3DRTYPE_CUBETEXTURE)
        return GPU_IMAGE_CUBE;
    return desc->type == D3DRTYPE_VOLUMETEXTURE ? GPU_IMAGE_VOLUME : GPU_IMAGE_2D;
}

void image_upload_all_next(struct image *image)
{
    for (uint32_t face = 0; face < image->face_count; face++)
        region_add(&image->faces[face].to_upload, &image->parts[0].whole, UINT32_MAX);
    image->stale = true;
}

bool image_create_gpu(struct image *image)
{
    if (image->gpu || !image->storage)
        return image->gpu != NULL;

    const struct gpu_format_support support =
        gpu_format_support(image->device->adapter, image->storage->gpu);
    struct gpu_image_desc desc = {
        .kind = image_kind(&image->desc),
        .format = image->storage->gpu,
        .width = image->desc.width,
        .height = image->desc.height,
        .depth = image->desc.depth,
        .levels = image->gpu_levels,
        .samples = image->samples,
    };

    if (image->desc.type != D3DRTYPE_SURFACE)
        desc.usage |= GPU_USAGE_TEXTURE;
    if (image->drawable)
        desc.usage |= GPU_USAGE_TARGET;
    if (format_has(image->format, FORMAT_SRGB) && (support.features & GPU_FEATURE_SRGB))
        desc.usage |= GPU_USAGE_SRGB;
    if (image->gpu_owned || !cpu_copy_exists(&image->copy))
        desc.usage |= GPU_USAGE_ZEROED;
    format_swizzle(image->format, image->storage, desc.swizzle);

    image->gpu = gpu_image_create(image->device->gpu, &desc);
    if (image->gpu && !(desc.usage & GPU_USAGE_ZEROED))
        image_upload_all_next(image);
    return image->gpu != NULL;
}

void image_evict(struct image *image)
{
    if (!image->gpu)
        return;
    gpu_image_destroy(image->device->gpu, image->gpu);
    image->gpu = NULL;
    image_mark_stale(image);
}

static bool made_alike(const struct image_desc *a, const struct image_desc *b)
{
    return a->type == b->type && a->format == b->format && a->usage == b->usage &&
           a->width == b->width && a->height == b->height && a->depth == b->depth &&
           a->levels == b->levels && a->multisample == b->multisample && a->quality == b->quality;
}

static HRESULT open_shared(struct image *image, uintptr_t id)
{
    LIST_FOR_EACH (other, &image->device->resources.images, struct image, link) {
        if (other->share_id == id) {
            CHECK(made_alike(&image->desc, &other->desc));
            object_hold(other->owner);
            image->shared_from = other;
            image->gpu = other->gpu;
            return D3D_OK;
        }
    }
    LOG_ONCE(LOG_LEVEL_WARNING, "Opening another device's shared resource is not supported");
    return D3DERR_INVALIDCALL;
}

static HRESULT place_in_video_memory(struct image *image, HANDLE *shared)
{
    static _Atomic uintptr_t share_count;
    const uint64_t bytes = image->storage ? image->size * image->samples : 0;

    if (shared && *shared)
        return open_shared(image, (uintptr_t)*shared);
    CHECK_OR(resource_memory_charge(image->device, bytes), D3DERR_OUTOFVIDEOMEMORY);
    image->charged = bytes;
    /* Most plain surfaces are never drawn from, and need no GPU image. */
    if (image->storage && (shared || !image_is_plain(image)))
        CHECK_OR(image_create_gpu(image), D3DERR_OUTOFVIDEOMEMORY);
    if (shared) {
        /* Far above any kernel handle, so a game that closes this one closes nothing. */
        image->share_id = 0x40000000u + 4 * atomic_fetch_add(&share_count, 1);
        memcpy((void *)shared, &image->share_id, sizeof *shared);
    }
    return D3D_OK;
}

/* Plain surfaces stay on the heap: games keep their addresses, to decode video into them. */
static struct cpu_store *store_for(const struct image *image)
{
    return image_is_plain(image) ? NULL : &image->device->resources.store;
}

HRESULT image_init(struct image *image, struct device *device, const struct image_desc *desc)
{
    image->device = device;
    image->desc = *desc;
    list_init(&image->link);

    const HRESULT result = image_check(device, &image->desc);
    if (FAILED(result))
        return result;

    void *user_memory = desc->shared && desc->pool == D3DPOOL_SYSTEMMEM ? *desc->shared : NULL;
    image->format = format_find(desc->format);
    image->face_count = desc->type == D3DRTYPE_CUBETEXTURE ? 6 : 1;
    image->level_filter = D3DTEXF_LINEAR;
    image->user_memory = user_memory != NULL;
    image->parts = calloc((size_t)image->face_count * image->desc.levels, sizeof *image->parts);
    image->faces = calloc(image->face_count, sizeof *image->faces);
    CHECK_OR(image->parts && image->faces, E_OUTOFMEMORY);
    lay_out_parts(image);
    choose_storage(image);
    choose_owner(image);
    image->desc.shared = NULL;
    image->stale = true;
    list_append(&device->resources.images, &image->link);

    if (desc->pool == D3DPOOL_DEFAULT)
        return place_in_video_memory(image, desc->shared);
    for (uint32_t face = 0; face < image->face_count; face++)
        region_add(&image->faces[face].to_update, &image->parts[0].whole, UINT32_MAX);
    if (user_memory)
        cpu_copy_wrap(&image->copy, user_memory);
    else
        CHECK_OR(cpu_copy_allocate(&image->copy, store_for(image), image->size), E_OUTOFMEMORY);
    return D3D_OK;
}

void image_finish(struct image *image)
{
    struct gpu *gpu = image->device->gpu;

    list_remove(&image->link);
    if (image->dc_part)
        window_dc_destroy(&image->dc);
    for (uint32_t i = 0; image->parts && i < image->face_count * image->desc.levels; i++) {
        if (image->parts[i].incoming)
            gpu_download_destroy(gpu, image->parts[i].incoming);
    }
    if (image->shared_from)
        object_drop(image->shared_from->owner);
    else
        gpu_image_destroy(gpu, image->gpu);
    resource_memory_refund(image->device, image->charged);
    cpu_copy_free(&image->copy);
    free(image->parts);
    free(image->faces);
}
