/* Moves an image's pixels between its CPU copy and the GPU, converting them on the way. */
#include "device/device.h"
#include "texture/image.h"

/* A large upload goes in bands, so that it never needs one large piece of address space. */
enum {
    BAND_BYTES = 1 << 20
};

static struct gpu_box gpu_box_of(const struct box *box)
{
    return (struct gpu_box){box->left,      box->top,        box->front,
                            box_width(box), box_height(box), box->back - box->front};
}

/* A box's pixels as the GPU gives and takes them, with no padding. */
static struct pixels packed_pixels(const struct pixel_layout *layout, const struct box *box,
                                   const void *data)
{
    const size_t row_size = pixels_row_size(layout, box_width(box));

    return (struct pixels){
        .layout = layout,
        .data = (uint8_t *)data,
        .row_pitch = row_size,
        .slice_pitch = row_size * pixels_row_count(layout, box_height(box)),
        .height = box_height(box),
    };
}

static struct pixels part_pixels(const struct image_part *part, uint8_t *copy)
{
    const struct image *image = part->image;
    const struct palette *palette = resource_palette(&image->device->resources);
    struct pixels pixels = {
        .layout = &image->format->layout,
        .data = copy + part->offset,
        .row_pitch = part->row_pitch,
        .slice_pitch = (size_t)part->slice_pitch,
        .height = part->whole.bottom,
        .palette = palette ? palette->colours : NULL,
    };

    /* Whatever the lock reports, games pack the blocks tightly. */
    if (format_has(image->format, FORMAT_BYTE_PITCH))
        pixels.row_pitch = pixels_row_size(pixels.layout, part->whole.right);
    return pixels;
}

static bool upload_band(struct image_part *part, struct origin at, const struct pixels *from,
                        const struct box *box)
{
    const struct box target = box_moved(box, at);
    const struct gpu_surface surface = image_gpu_surface(part);
    const struct gpu_box gpu_box = gpu_box_of(&target);
    void *staging = gpu_image_upload(part->image->device->gpu, &surface, &gpu_box);

    if (!staging)
        return false;

    const struct pixels to = packed_pixels(&part->image->storage->layout, &target, staging);
    pixels_copy(&to, (struct origin){0}, from, box);
    return true;
}

static bool upload(struct image_part *part, struct origin at, const struct pixels *from,
                   const struct box *box)
{
    struct image *image = part->image;

    if (!image->gpu || !pixels_can_convert(&image->storage->layout, from->layout))
        return true;

    /* Bands are a multiple of four rows high, so that none cuts a block. */
    const struct pixel_layout *layout = &image->storage->layout;
    const size_t four_rows = pixels_row_size(layout, box_width(box)) * pixels_row_count(layout, 4) *
                             (box->back - box->front);
    const uint32_t rows = 4 * (uint32_t)MAX(BAND_BYTES / four_rows, 1);
    struct box band = *box;

    image->levels_stale = image->gpu_levels > image->desc.levels;
    for (; band.top < box->bottom; band.top += rows, at.y += rows) {
        band.bottom = MIN(band.top + rows, box->bottom);
        if (!upload_band(part, at, from, &band))
            return false;
    }
    return true;
}

static bool upload_own(struct image_part *part, const struct box *changed)
{
    const struct box box = box_on_blocks(changed, &part->image->format->layout, &part->whole);
    struct pixels pixels;

    if (!image_map(part, part->image->gpu_owned ? NULL : &box, &pixels))
        return false;

    const bool uploaded = upload(part, box_origin(&box), &pixels, &box);
    image_unmap(part);
    return uploaded;
}

bool image_send_unsent(struct image *image)
{
    for (uint32_t i = 0; i < image->face_count * image->desc.levels; i++) {
        struct image_part *part = &image->parts[i];
        if (!box_is_empty(&part->unsent) && !upload_own(part, &part->unsent)) {
            /* If it is a target, the next draw tries again. */
            image->device->dirty |= DIRTY_TARGETS;
            return false;
        }
        part->unsent = (struct box){0};
    }
    image->has_unsent = false;
    return true;
}

static struct gpu_download *start_download(struct image_part *part, const struct box *box)
{
    const struct gpu_surface surface = image_gpu_surface(part);
    const struct gpu_box gpu_box = gpu_box_of(box);

    return gpu_image_download(part->image->device->gpu, &surface, &gpu_box);
}

static void finish_download(struct gpu *gpu, struct gpu_download *download,
                            const struct pixel_layout *layout, const struct box *box,
                            const struct pixels *to)
{
    const struct pixels from = packed_pixels(layout, box, gpu_download_read(gpu, download));
    const struct box all = box_moved(box, (struct origin){0});

    if (from.data)
        pixels_copy(to, box_origin(box), &from, &all);
    gpu_download_destroy(gpu, download);
}

/* What the GPU holds converted, and cannot be converted back, stays as the CPU last had it. */
static bool read_back(struct image_part *part, const struct box *needed, const struct pixels *to)
{
    const struct image *image = part->image;

    if (!image->gpu || !pixels_can_convert(to->layout, &image->storage->layout))
        return true;

    const struct box box = box_on_blocks(needed, to->layout, &part->whole);
    struct gpu_download *download = start_download(part, &box);
    if (download)
        finish_download(image->device->gpu, download, &image->storage->layout, &box, to);
    return download != NULL;
}

static bool make_current(struct image_part *part, const struct box *needed,
                         const struct pixels *pixels)
{
    struct gpu *gpu = part->image->device->gpu;

    if (part->incoming && needed)
        finish_download(gpu, part->incoming, part->incoming_layout, &part->whole, pixels);
    else if (part->incoming)
        gpu_download_destroy(gpu, part->incoming);
    part->incoming = NULL;

    if (needed && part->image->gpu_owned)
        return image_settle(part->image) && read_back(part, needed, pixels);
    if (needed && part->gpu_is_newer && !read_back(part, &part->whole, pixels))
        return false;
    part->gpu_is_newer = false;
    return true;
}

bool image_map(struct image_part *part, const struct box *needed, struct pixels *pixels)
{
    struct image *image = part->image;

    if (!cpu_copy_exists(&image->copy) && !cpu_copy_allocate(&image->copy, NULL, image->size))
        return false;

    uint8_t *copy = cpu_copy_map(&image->copy);
    if (!copy)
        return false;
    *pixels = part_pixels(part, copy);
    if (make_current(part, needed, pixels))
        return true;
    image_unmap(part);
    return false;
}

void image_unmap(struct image_part *part)
{
    cpu_copy_unmap(&part->image->copy);
}

void image_mark_stale(struct image *image)
{
    image->stale = true;
    if (image->texture)
        device_texture_changed(image->device, image->texture);
}

static void add_to_region(struct region *region, const struct image_part *part,
                          const struct box *box, uint32_t levels)
{
    const struct box top = box_scaled(box, &part->whole, &part->image->parts[0].whole);

    region_add(region, &top, levels);
}

void image_cpu_wrote(struct image_part *part, const struct box *box)
{
    struct image *image = part->image;

    if (image->gpu_owned) {
        /* The map has sent what was unsent, unless this write replaces everything. */
        part->unsent = *box;
        image->has_unsent = true;
        image_send_unsent(image);
    } else {
        add_to_region(&image->faces[part->face].to_upload, part, box, 1u << part->level);
    }
    image_mark_stale(image);
}

void image_add_dirty(struct image_part *part, const struct box *box)
{
    struct image_face *face = &part->image->faces[part->face];
    const uint32_t levels = part->level ? 1u << part->level : UINT32_MAX;

    add_to_region(&face->to_upload, part, box, levels);
    add_to_region(&face->to_update, part, box, levels);
    image_mark_stale(part->image);
}

void image_gpu_wrote(struct image_part *part)
{
    struct image *image = part->image;

    part->gpu_is_newer = !image->gpu_owned;
    if (image->gpu_levels > image->desc.levels) {
        image->levels_stale = true;
        image_mark_stale(image);
    }
}

static bool write_pixels(struct image_part *part, struct origin at, const struct pixels *from,
                         const struct box *box)
{
    const struct box target = box_moved(box, at);
    struct pixels to;

    if (part->image->gpu_owned) {
        if (!image_settle(part->image) || !upload(part, at, from, box))
            return false;
        image_gpu_wrote(part);
        return true;
    }
    if (!image_map(part, &target, &to))
        return false;
    pixels_copy(&to, at, from, box);
    image_unmap(part);
    if (part->image->desc.pool == D3DPOOL_DEFAULT)
        image_cpu_wrote(part, &target);
    else
        image_add_dirty(part, &target);
    return true;
}

bool image_copy(struct image_part *to, struct origin at, struct image_part *from,
                const struct box *box)
{
    /* A level smaller than a block still holds a whole one. */
    const struct box held = box_on_blocks(&from->whole, &to->image->format->layout, &BOX_UNBOUNDED);
    const struct box inside = box_intersection(box, &held);
    struct pixels pixels;

    if (box_is_empty(&inside))
        return true;
    if (!image_map(from, &inside, &pixels))
        return false;

    const bool written = write_pixels(to, at, &pixels, &inside);
    image_unmap(from);
    return written;
}

bool image_receive(struct image_part *part, struct image_part *from)
{
    struct image *image = part->image;
    struct pixels pixels;

    if (!image_flush(from->image))
        return false;

    struct gpu_download *download = start_download(from, &from->whole);
    if (!download)
        return false;
    if (part->incoming)
        gpu_download_destroy(image->device->gpu, part->incoming);
    part->incoming = download;
    part->incoming_layout = &from->image->storage->layout;
    image_add_dirty(part, &part->whole);

    /* An application that already has the address will read it with no lock to wait in. */
    if (image->user_memory || part->locked) {
        if (!image_map(part, &part->whole, &pixels))
            return false;
        image_unmap(part);
    }
    return true;
}

static bool flush_face(struct image *image, uint32_t face)
{
    struct region *region = &image->faces[face].to_upload;
    bool uploaded = true;

    for (uint32_t level = 0; region->count && level < image->desc.levels; level++) {
        struct image_part *part = image_part(image, face, level);

        for (uint32_t i = 0; (region->levels >> level & 1) && i < region->count; i++) {
            const struct box box =
                box_scaled(&region->boxes[i], &image->parts[0].whole, &part->whole);

            uploaded = upload_own(part, &box) && uploaded;
        }
    }
    if (uploaded)
        region->count = region->levels = 0;
    return uploaded;
}

/* Paletted textures hold the colours of the palette with which they were last drawn. */
static void follow_palette(struct image *image)
{
    const struct palette *palette = resource_palette(&image->device->resources);
    const uint64_t serial = palette ? palette->serial : 0;

    if (image->palette_serial == serial)
        return;
    image->palette_serial = serial;
    image_upload_all_next(image);
}

bool image_flush(struct image *image)
{
    if (!image_create_gpu(image) || !image_settle(image))
        return false;
    if (image->format->layout.coding == PIXEL_INDEXED)
        follow_palette(image);
    for (uint32_t face = 0; face < image->face_count; face++) {
        if (!flush_face(image, face))
            return false;
    }
    return true;
}

void image_refresh(struct image *image)
{
    if (!image_flush(image)) {
        /* The next draw tries again. */
        if (image->storage)
            image_mark_stale(image);
        return;
    }
    if (image->levels_stale)
        gpu_image_generate_levels(image->device->gpu, image->gpu,
                                  image->level_filter != D3DTEXF_POINT);
    image->levels_stale = false;
    image->stale = image->format->layout.coding == PIXEL_INDEXED;
}
