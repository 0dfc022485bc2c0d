/* The builds of the fixed-function shaders, and what each reads. */
#include "fixed/shaders.h"

#include "base/common.h"
#include "fixed/words.h"
#include "gpu/draw.h"
#include "spirv/packed.h"

#include <stdlib.h>

#include "fixed_pixel.packed.h"
#include "fixed_pixel_all_stages.packed.h"
#include "fixed_pixel_flat.packed.h"
#include "fixed_pixel_flat_all_stages.packed.h"
#include "fixed_vertex.packed.h"
#include "fixed_vertex_clipped.packed.h"

struct build {
    const uint8_t *packed;
    size_t size;
    /* Zero for a vertex shader. */
    uint32_t stage_count;
};

#define SPIRV(name) name, ARRAY_COUNT(name)

static const struct build builds[FIXED_SHADER_COUNT] = {
    [FIXED_SHADER_VERTEX] = {SPIRV(fixed_vertex), 0},
    [FIXED_SHADER_VERTEX_CLIPPED] = {SPIRV(fixed_vertex_clipped), 0},
    [FIXED_SHADER_PIXEL] = {SPIRV(fixed_pixel), FIXED_FEW_STAGES},
    [FIXED_SHADER_PIXEL_ALL_STAGES] = {SPIRV(fixed_pixel_all_stages), STAGE_COUNT},
    [FIXED_SHADER_PIXEL_FLAT] = {SPIRV(fixed_pixel_flat), FIXED_FEW_STAGES},
    [FIXED_SHADER_PIXEL_FLAT_ALL_STAGES] = {SPIRV(fixed_pixel_flat_all_stages), STAGE_COUNT},
};

static void read_words(struct gpu_shader_desc *desc, uint32_t first, uint32_t count)
{
    for (uint32_t i = first; i < first + count; i++)
        desc->state_bits[i] = UINT32_MAX;
}

static void create(struct device *device, enum fixed_shader shader)
{
    const struct build *build = &builds[shader];
    struct gpu_shader_desc desc = {
        .stage = build->stage_count ? GPU_STAGE_PIXEL : GPU_STAGE_VERTEX,
        .samplers = word_mask(0, build->stage_count),
    };
    if (desc.stage == GPU_STAGE_PIXEL) {
        read_words(&desc, NINEFOLD_WORD_PIXEL, 1);
        read_words(&desc, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_WRAP, 1);
        read_words(&desc, NINEFOLD_WORD_FIXED_PIXEL, 2 * build->stage_count);
        desc.state_bits[NINEFOLD_WORD_PIXEL_SAMPLERS] =
            UINT32_MAX >> (STAGE_COUNT - build->stage_count) * NINEFOLD_SAMPLER_BITS;
    } else {
        read_words(&desc, NINEFOLD_WORD_ROUTES, ROUTE_WORD_COUNT);
        read_words(&desc, NINEFOLD_WORD_FIXED_VERTEX, FIXED_VERTEX_WORDS);
        desc.state_bits[NINEFOLD_WORD_VERTEX] =
            word_mask(NINEFOLD_CLIP_COUNT_SHIFT, NINEFOLD_CLIP_COUNT_BITS) |
            1 << NINEFOLD_ROUTED_SHIFT;
    }
    uint32_t *words = spirv_unpack(build->packed, build->size, &desc.word_count);
    desc.words = words;
    if (words)
        device->fixed.shaders[shader] = gpu_shader_create(device->gpu, &desc);
    free(words);
}

void fixed_shaders_prepare(struct device *device)
{
    for (enum fixed_shader shader = 0; shader < FIXED_SHADER_COUNT; shader++) {
        if (!device->fixed.shaders[shader])
            create(device, shader);
    }
}

void fixed_shaders_destroy(struct device *device)
{
    for (size_t i = 0; i < FIXED_SHADER_COUNT; i++) {
        if (device->fixed.shaders[i])
            gpu_shader_destroy(device->gpu, device->fixed.shaders[i]);
        device->fixed.shaders[i] = NULL;
    }
}

void fixed_shader_bind(struct device *device, enum fixed_shader shader)
{
    /* Memory had run out when it was prepared. */
    if (UNLIKELY(!device->fixed.shaders[shader]))
        create(device, shader);
    gpu_set_shader(device->gpu, builds[shader].stage_count ? GPU_STAGE_PIXEL : GPU_STAGE_VERTEX,
                   device->fixed.shaders[shader]);
}
