/* Sampling the CPU's copy of a 2D or volume texture, at the nearest level. */
#include "process/sample.h"

#include "base/common.h"
#include "base/log.h"
#include "device/device.h"
#include "texture/texture.h"

enum {
    AXES = 3,
    /* Beyond this a float has no fraction left to address a texel with. */
    FARTHEST_TEXEL = 1 << 24,
};

static const struct pixel_layout float_layout = {
    PIXEL_FIELDS,
    1,
    1,
    sizeof(vec4),
    {{PIXEL_FLOAT, 0, 32}, {PIXEL_FLOAT, 32, 32}, {PIXEL_FLOAT, 64, 32}, {PIXEL_FLOAT, 96, 32}},
};

struct level {
    struct pixels pixels;
    int32_t sizes[AXES];
    const DWORD *sampler;
};

/* Returns -1 for the border. */
static int32_t address(DWORD mode, int32_t texel, int32_t size)
{
    const int32_t mirrored = texel < 0 ? -1 - texel : texel;
    switch (mode) {
    case D3DTADDRESS_CLAMP:
        return CLAMP(texel, 0, size - 1);
    case D3DTADDRESS_BORDER:
        return texel >= 0 && texel < size ? texel : -1;
    case D3DTADDRESS_MIRROR:
        return mirrored / size % 2 ? size - 1 - mirrored % size : mirrored % size;
    case D3DTADDRESS_MIRRORONCE:
        return MIN(mirrored, size - 1);
    default:
        return (texel % size + size) % size;
    }
}

static vec4 fetch(const struct level *level, const int32_t texel[AXES])
{
    uint32_t at[AXES];
    for (uint32_t axis = 0; axis < AXES; axis++) {
        const int32_t place =
            address(level->sampler[D3DSAMP_ADDRESSU + axis], texel[axis], level->sizes[axis]);
        if (place < 0)
            return vector_from_color(level->sampler[D3DSAMP_BORDERCOLOR]);
        at[axis] = (uint32_t)place;
    }
    float color[4];
    const struct pixels one = {.layout = &float_layout, .data = (uint8_t *)color, .height = 1};
    pixels_copy(&one, (struct origin){0}, &level->pixels,
                &(struct box){at[0], at[1], at[2], at[0] + 1, at[1] + 1, at[2] + 1});
    return vector_load(color);
}

static vec4 filter(const struct level *level, const float *coordinates, uint32_t axes, bool linear)
{
    int32_t first[AXES] = {0};
    float fractions[AXES] = {0};
    for (uint32_t axis = 0; axis < axes; axis++) {
        float place = coordinates[axis] * (float)level->sizes[axis] - (linear ? 0.5f : 0);
        place = fminf(fmaxf(place, -FARTHEST_TEXEL), FARTHEST_TEXEL);
        first[axis] = (int32_t)floorf(place);
        fractions[axis] = linear ? place - floorf(place) : 0;
    }

    vec4 sum = {0};
    for (uint32_t corner = 0; corner < (linear ? 1u << axes : 1); corner++) {
        int32_t texel[AXES];
        float weight = 1;
        for (uint32_t axis = 0; axis < AXES; axis++) {
            const bool far_side = corner >> axis & 1;
            texel[axis] = first[axis] + far_side;
            weight *= far_side ? fractions[axis] : 1 - fractions[axis];
        }
        sum += weight * fetch(level, texel);
    }
    return sum;
}

void process_sample(void *context, const struct interpreter_lookup *lookup, float color[4])
{
    const struct state *state = &((const struct device *)context)->state;
    const uint32_t slot = SLOT_FIRST_VERTEX + lookup->sampler % NINEFOLD_VERTEX_SAMPLERS;
    const struct texture *texture = state->textures[slot];
    memcpy(color, (const float[4]){0, 0, 0, 1}, sizeof(vec4));
    if (!texture)
        return;

    struct level level = {.sampler = state->samplers[slot]};
    const float last = (float)texture->image.desc.levels - 1;
    const float wanted = level.sampler[D3DSAMP_MIPFILTER] == D3DTEXF_NONE ? 0 : lookup->level;
    const float chosen = fminf(fmaxf(roundf(wanted), (float)texture->lod), last);
    struct image_part *part = image_part(&texture->image, 0, (uint32_t)chosen);
    if (texture->kind == GPU_IMAGE_CUBE || !image_map(part, &part->whole, &level.pixels)) {
        LOG_ONCE(LOG_LEVEL_WARNING, "ProcessVertices cannot read a vertex texture, so it is black");
        return;
    }
    if (pixels_can_convert(&float_layout, level.pixels.layout)) {
        level.sizes[0] = (int32_t)part->whole.right;
        level.sizes[1] = (int32_t)part->whole.bottom;
        level.sizes[2] = (int32_t)part->whole.back;
        const DWORD mode = level.sampler[lookup->level > 0 ? D3DSAMP_MINFILTER : D3DSAMP_MAGFILTER];
        const vec4 value =
            filter(&level, lookup->coordinates, texture->kind == GPU_IMAGE_VOLUME ? 3 : 2,
                   mode >= D3DTEXF_LINEAR);
        memcpy(color, &value, sizeof value);
    }
    image_unmap(part);
}
