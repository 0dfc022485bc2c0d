/* Chooses the cheapest way to do a blit: a copy, a resolve or a draw. */
#include "front/images.h"

/* Whether the stored bits mean the same in both images. */
static bool stores_alike(const struct gpu_image *from, const struct gpu_image *to)
{
    if (from->desc.format != to->desc.format)
        return false;
    for (size_t i = 0; i < ARRAY_COUNT(from->desc.swizzle); i++) {
        bool never_read =
            to->desc.swizzle[i] == GPU_SWIZZLE_ZERO || to->desc.swizzle[i] == GPU_SWIZZLE_ONE;
        if (from->desc.swizzle[i] != to->desc.swizzle[i] && !never_read && !image_is_depth(from))
            return false;
    }
    return true;
}

static bool is_plain_copy(const struct gpu_blit *blit)
{
    const struct gpu_image *from = blit->source.image, *to = blit->destination.image;
    if (!(to->desc.usage & GPU_USAGE_TARGET))
        return true;
    return stores_alike(from, to) && blit->source_rect.width == blit->destination_rect.width &&
           blit->source_rect.height == blit->destination_rect.height &&
           (from->desc.samples == to->desc.samples ||
            (to->desc.samples == 1 && !image_is_depth(from)));
}

bool gpu_image_blit(struct gpu *gpu, const struct gpu_blit *blit)
{
    struct quad quad = {.blit = *blit};
    struct gpu_surface *source = &quad.blit.source;
    bool multisampled = source->image->desc.samples > 1;
    bool onto_itself = surface_equal(source, &blit->destination);
    /* Direct3D copies depth only whole, and so such a copy changes nothing. */
    if (onto_itself &&
        (image_is_depth(source->image) || rect_equal(blit->source_rect, blit->destination_rect)))
        return true;
    if (onto_itself || (multisampled && !image_is_depth(source->image) && !is_plain_copy(blit)))
        *source = images_copy_aside(gpu, source, blit->source_rect);
    if (!source->image)
        return false;

    if (is_plain_copy(&quad.blit)) {
        images_copy(gpu, &blit->destination, blit->destination_rect, source, blit->source_rect);
        return true;
    }
    if (!quad_prepare(gpu, &quad))
        return false;
    quad_draw(gpu, &quad);
    return true;
}
