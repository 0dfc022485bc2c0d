/* The one vendor extension that is an action and not a state. */
#include "draw/vendor.h"

#include "device/device.h"
#include "texture/surface.h"
#include "texture/texture.h"

void vendor_resolve_depth(struct device *device)
{
    const struct surface *source = device->state.depth_stencil;
    struct texture *texture = device->state.textures[0];
    if (!source || !texture || source->texture == texture || device->lost ||
        !(texture->image.desc.usage & D3DUSAGE_DEPTHSTENCIL))
        return;

    const struct gpu_rect rect = {.width = MIN(source->width, texture->image.desc.width),
                                  .height = MIN(source->height, texture->image.desc.height)};
    const struct gpu_blit blit = {.destination = {.image = texture_prepare(texture)},
                                  .destination_rect = rect,
                                  .source = surface_target(source),
                                  .source_rect = rect};
    if (blit.destination.image && blit.source.image)
        gpu_image_blit(device->gpu, &blit);
}
