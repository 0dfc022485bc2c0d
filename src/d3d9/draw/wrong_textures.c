/* Replaces a texture of the wrong kind with one texel of zeros. */
#include "draw/wrong_textures.h"

#include "base/settings.h"
#include "device/device.h"
#include "texture/texture.h"

enum {
    KIND_BITS = 2
};

uint32_t wrong_textures_declared(const ninefold_module *module)
{
    const ninefold_info *info = ninefold_module_info(module);
    if (settings_get()->wrong_textures != SETTING_WRONG_TEXTURES_ZERO ||
        info->stage != NINEFOLD_STAGE_PIXEL || info->major < 2)
        return 0;

    uint32_t kinds = 0;
    const ninefold_sampler *sampler;
    for (size_t i = 0; (sampler = ninefold_module_sampler(module, i)); i++) {
        const uint32_t kind = sampler->type == NINEFOLD_TEXTURE_CUBE     ? GPU_IMAGE_CUBE
                              : sampler->type == NINEFOLD_TEXTURE_VOLUME ? GPU_IMAGE_VOLUME
                                                                         : GPU_IMAGE_2D;
        kinds |= (kind + 1) << sampler->index * KIND_BITS;
    }
    return kinds;
}

static struct texture *zeros(struct device *device)
{
    const struct image_desc desc = {.type = D3DRTYPE_TEXTURE,
                                    .format = D3DFMT_A8R8G8B8,
                                    .pool = D3DPOOL_SYSTEMMEM,
                                    .width = 1,
                                    .height = 1,
                                    .depth = 1,
                                    .levels = 1};
    struct texture **kept = &device->draw.zeros;
    if (!*kept && SUCCEEDED(texture_create(device, &desc, kept))) {
        object_hold(&(*kept)->object);
        object_release(&(*kept)->object);
    }
    return *kept;
}

struct texture *wrong_textures_replace(struct device *device, uint32_t slot)
{
    struct texture *texture = device->state.textures[slot];
    if (!texture || slot >= SLOT_FIRST_VERTEX)
        return texture;
    const uint32_t declared =
        device->draw.texture_kinds >> slot * KIND_BITS & ((1 << KIND_BITS) - 1);
    return !declared || declared == texture->kind + 1u ? texture : zeros(device);
}

void wrong_textures_finish(struct device *device)
{
    object_drop(OBJECT_IN(device->draw.zeros));
    device->draw.zeros = NULL;
}
